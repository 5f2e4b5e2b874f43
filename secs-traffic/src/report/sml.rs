//! A checked message as SML. All that is not the message itself is a comment.

use std::cell::RefCell;
use std::fmt::{self, Display};

use anstyle::Style;
use secs_runtime::{Direction, sml};

use super::{Checked, ERROR, Hex, Printer, WARNING, explain, printable};

pub(super) struct Message<'a> {
    pub printer: &'a Printer,
    pub checked: &'a Checked<'a>,
}

pub(super) fn comment(printer: &Printer, style: Style, title: &str, text: impl Display) -> String {
    let style = if printer.colour { style } else { Style::new() };
    format!("* {style}{title}{style:#}{}", printable(text))
}

impl Message<'_> {
    /// The facts about the message, in the forms that the SML parser picks up.
    fn facts(&self) -> String {
        let (recorded, place) = (self.checked.recorded, self.checked.recorded.place);
        let encoding = self.checked.needs_encoding().then(|| self.printer.encoding.name());
        let facts = [
            self.checked.inspection.name().map(Into::into),
            recorded.sender.map(|sender| Direction::from(sender).to_string()),
            recorded.device.map(|device| format!("device={device}")),
            recorded.system.map(|system| format!("system={system:#010X}")),
            encoding.map(|name| format!("encoding={name}")),
            recorded.has_place().then(|| place.to_string()),
            place.when().map(|time| time.to_string()),
            place.route.map(|route| route.to_string()),
            recorded.request.map(|request| format!("answers {}", request.id)),
        ];
        facts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    fn body(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let labels = RefCell::new(self.checked.inspection.each_label().peekable());
        let notes = |offset| {
            Some(labels.borrow_mut().next_if(|label| label.offset() == offset)?.to_string())
        };
        let printer = sml::Printer::new().encoding(self.printer.encoding).notes(&notes);
        printer.write_body(f, self.checked.recorded.message.body())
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
        match self.facts().as_str() {
            "" => writeln!(f)?,
            facts => writeln!(f, "  * {}", printable(facts))?,
        }
        if !message.body().is_empty() {
            self.body(f)?;
            writeln!(f)?;
        }
        // Before the dot, so that they cannot be taken as facts about the next message.
        self.remarks(f)?;
        f.write_str(".\n\n")
    }
}
