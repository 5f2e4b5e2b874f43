//! A checked message as SML. All that is not the message itself is a comment.

use std::fmt::{self, Display};

use anstyle::Style;
use secs_runtime::{Direction, Text, sml};

use super::{Address, Checked, ERROR, Hex, Printer, WARNING, explain, named, printable};

pub(super) struct Message<'a> {
    pub printer: &'a Printer,
    pub checked: &'a Checked<'a>,
}

pub(super) fn comment(printer: &Printer, style: Style, title: &str, text: impl Display) -> String {
    let style = if printer.colour { style } else { Style::new() };
    format!("* {style}{title}{style:#}{}", printable(text))
}

/// The comment on a header's line. Text from a file must be made [`printable`] for it.
struct Facts<'a, 'f> {
    f: &'a mut fmt::Formatter<'f>,
    separator: &'static str,
}

impl Facts<'_, '_> {
    fn add(&mut self, title: &str, fact: Option<impl Display>) -> fmt::Result {
        let Some(fact) = fact else { return Ok(()) };
        self.f.write_str(std::mem::replace(&mut self.separator, ", "))?;
        self.f.write_str(title)?;
        fact.fmt(self.f)
    }
}

impl Message<'_> {
    /// The facts about the message, in the forms that the SML parser picks up.
    fn facts(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (recorded, place) = (self.checked.recorded, &self.checked.recorded.place);
        let encoding = self.checked.needs_encoding().then(|| self.printer.encoding.name());
        let mut facts = Facts { f, separator: "  * " };
        facts.add("", self.checked.inspection.name().map(Text::from))?;
        facts.add("", recorded.sender.map(Direction::from))?;
        facts.add("device=", recorded.device)?;
        facts.add(
            "system=",
            recorded.system.map(|system| fmt::from_fn(move |f| write!(f, "{system:#010X}"))),
        )?;
        facts.add("encoding=", encoding)?;
        facts.add("", recorded.has_place().then_some(place))?;
        facts.add("", place.when())?;
        if let Some(route) = place.route {
            let [source, destination] = [route.source, route.destination].map(Address);
            facts.add("", Some(format_args!("{source} to {destination}")))?;
        }
        facts.add("answers ", recorded.reply_to)
    }

    fn body(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut labels = self.checked.inspection.each_label();
        let Checked { schema, meaning, recorded, .. } = self.checked;
        let mut names = named::notes(schema.model(), meaning, recorded.message.body());
        let mut notes = |offset, text: &mut String| names.write(offset, labels.at(offset), text);
        let printer = sml::Printer::new().encoding(self.printer.encoding);
        printer.write_noted_body(f, recorded.message.body(), &mut notes)
    }

    fn remarks(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { printer, checked } = self;
        let mut remark =
            |style, title, text| writeln!(f, "{}", comment(printer, style, title, text));
        checked.refusal().into_iter().try_for_each(|text| remark(WARNING, "refused: ", text))?;
        checked.warnings().try_for_each(|text| remark(WARNING, "warning: ", text))?;
        checked.errors().try_for_each(|text| remark(ERROR, "error: ", text))?;
        if printer.explain {
            for row in explain::rows(checked, printer.encoding) {
                let offset = row.offset.map(|offset| offset.to_string()).unwrap_or_default();
                let line = format!(
                    "{offset:>6}  {:23}  {}",
                    Hex(&row.bytes).to_string(),
                    printable(row.meaning)
                );
                writeln!(f, "* {}", line.trim_end())?;
            }
        }
        Ok(())
    }
}

impl Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = &self.checked.recorded.message;
        let bold = if self.printer.colour { Style::new().bold() } else { Style::new() };
        write!(f, "{bold}{}{}{bold:#}", message.id(), if message.wait() { " W" } else { "" })?;
        self.facts(f)?;
        writeln!(f)?;
        if !message.body().is_empty() {
            self.body(f)?;
            writeln!(f)?;
        }
        // The remarks go before the dot, so that the parser does not attach them to the next
        // message.
        self.remarks(f)?;
        f.write_str(".\n\n")
    }
}
