//! Resolves an item's keys into its definition.

use secs_runtime::Format;
use secs_runtime::codec::{Formats, Length, Range};

use super::{bounds, codes, names, size, tolerance};
use crate::load::{Entry, Keys, Node};
use crate::model::{Home, ItemDef, ItemKind, Words, integer_bounds};
use crate::report::{Report, Span};

const BYTES: Formats = Formats::of(&[Format::Binary]);
const PLAIN_TEXT: Formats = Formats::of(&[Format::Ascii, Format::Jis8]);

const CODE_TABLES: [&str; 2] = ["codes", "add_codes"];

/// Resolves the item at `span`. `type_name` is the default name for an enum of its values.
pub fn resolve(
    keys: &Keys<'_>,
    span: Span,
    type_name: &str,
    home: Home,
    report: &mut Report,
) -> Option<ItemDef> {
    let Some(format) = keys.entry("format") else {
        report.error(span, "this item has no `format`").help("add one, such as `format: U4`");
        return None;
    };
    let formats = bounds::formats(format.value, report)?;
    let doc = keys.text("doc", report);
    let item = ItemDef { formats, doc, home, ..ItemDef::plain(usual(formats)) };
    let mut builder = Builder { item, keys, format, report };
    builder.length();
    builder.codes(type_name);
    builder.vendor_codes();
    builder.range();
    builder.text_rules();
    builder.words(type_name);
    builder.accept();
    tolerance::widen_item(&mut builder.item, keys, builder.report);
    Some(builder.item)
}

/// The format to use when a value gives no hint.
fn usual(formats: Formats) -> Format {
    let mut candidates = [Format::Ascii, Format::U4].into_iter().chain(Format::ALL);
    let found = candidates.find(|&format| format != Format::List && formats.contains(format));
    found.filter(|_| formats != Formats::ANY).unwrap_or(Format::List)
}

struct Builder<'a, 'k> {
    item: ItemDef,
    keys: &'a Keys<'k>,
    format: Entry<'k>,
    report: &'a mut Report,
}

impl<'k> Builder<'_, 'k> {
    /// Returns the key if it `applies` to this item. A key that does not apply is an error, unless
    /// it was inherited from before the format changed.
    fn key(&mut self, name: &str, applies: bool, needs: &str) -> Option<Entry<'k>> {
        let entry = self.keys.entry(name)?;
        if !applies && !self.is_older(entry) {
            let message =
                format!("`{name}` does not apply to this item, which is {}", self.item.formats);
            self.report.error(entry.span, message).help(needs);
        }
        applies.then_some(entry)
    }

    fn is_older(&self, entry: Entry<'_>) -> bool {
        entry.age < self.format.age
    }

    fn may_be(&self, formats: Formats) -> bool {
        !self.item.formats.and(formats).is_empty()
    }

    fn length(&mut self) {
        let Some(node) = self.keys.get("length") else { return };
        let Some(length) = bounds::length(node, self.report) else { return };
        let applies = self.may_be(Formats::TEXT.or(BYTES));
        // Manuals write a single number as `U4[1]`, and there is no harm in copying that.
        if applies || length != (Length { min: 1, max: 1 }) {
            let needs = "a number is one value; for more, use `{array: ITEM, length: ...}`";
            if self.key("length", applies, needs).is_some() {
                self.item.length = length;
            }
        }
    }

    fn codes(&mut self, type_name: &str) {
        let format = self.item.format;
        let bounds = integer_bounds(format).filter(|_| self.item.kind() != ItemKind::Open);
        let needs = "codes need `B` or one integer format; list any others under `accept`";
        for key in CODE_TABLES {
            self.key(key, bounds.is_some(), needs);
        }
        let (keys, format_age) = (self.keys, self.format.age);
        let source = bounds.map(|bounds| codes::Source { keys, format, format_age, bounds });
        match source.and_then(|source| source.resolve(type_name, self.report)) {
            Some(codes) => (self.item.codes, self.item.length) = (Some(codes), Length::ANY),
            None if !self.mentions_codes() => {
                self.key("success", false, "it picks from `codes`");
            }
            None => {}
        }
    }

    /// Reads `vendor_codes`. A later `codes` table is the tool's complete list, so it cancels an
    /// inherited range.
    fn vendor_codes(&mut self) {
        let Some(entry) = self.keys.entry("vendor_codes") else { return };
        if self.keys.is_rewritten_since("codes", entry) {
            return;
        }
        if self.key("vendor_codes", self.mentions_codes(), "it goes with `codes`").is_some()
            && let Some(Range::Integer(min, max)) =
                bounds::range(entry.value, Formats::INTEGER, self.report)
        {
            self.item.vendor_codes = self.item.codes.is_some().then_some([min, max]);
        }
    }

    fn mentions_codes(&self) -> bool {
        CODE_TABLES.iter().any(|key| self.keys.has(key))
    }

    fn range(&mut self) {
        let is_byte = self.item.format == Format::Binary && self.item.kind() == ItemKind::Number;
        let applies = self.may_be(Formats::NUMBER) || is_byte;
        let Some(entry) = self.key("range", applies, "for text and bytes, use `length`") else {
            return;
        };
        let formats = self.item.formats.without(Formats::TEXT);
        if self.is_older(entry) {
            self.item.range = bounds::range(entry.value, formats, &mut Report::default());
            return;
        }
        self.item.range = bounds::range(entry.value, formats, self.report);
        if let Some(Range::Integer(min, max)) = self.item.range
            && let Some((least, greatest)) = integer_bounds(self.item.format)
            && self.item.kind() == ItemKind::Number
            && [min, max].iter().any(|end| {
                ![i128::MIN, i128::MAX].contains(end) && !(least..=greatest).contains(end)
            })
        {
            let message = format!("{} holds only {least} to {greatest}", self.item.format);
            self.report.error(entry.value.span, message);
        }
    }

    fn text_rules(&mut self) {
        let (is_text, needs) = (self.may_be(PLAIN_TEXT), "it is for `A` and `J`");
        if self.key("ignore_case", is_text, needs).is_some() {
            self.item.ignore_case = self.keys.flag("ignore_case", self.report);
        }
        if let Some(entry) = self.key("pad", is_text, needs) {
            self.item.pad = bounds::count(entry.value, self.report).unwrap_or(0);
            if self.item.pad > self.item.length.max {
                let message = format!("padded text would not be {} bytes long", self.item.length);
                self.report.error(entry.value.span, message);
            }
        }
        if let Some(entry) = self.key("values", is_text, "for numbers, use `codes` or `range`") {
            let values = self.at_least_one(entry.value);
            size::allows(values.len(), size::VALUES, entry.value, self.report);
            self.item.values = values.iter().filter_map(|node| self.allowed_value(node)).collect();
        }
        let is_ascii = self.item.formats == Formats::of(&[Format::Ascii]);
        if let Some(entry) = self.key("clock", is_ascii, "a clock is `format: A`") {
            let forms = self.at_least_one(entry.value).iter();
            self.item.clock =
                forms.filter_map(|node| node.word(&bounds::CLOCK_FORMS, self.report)).collect();
        }
    }

    /// Makes an enum of an item's allowed texts, for dictionary items only. The items of messages
    /// stay `Text`, for compatibility with released code.
    fn words(&mut self, type_name: &str) {
        let in_dictionary = self.item.home != Home::Messages;
        if in_dictionary && !self.item.values.is_empty() && self.item.kind() == ItemKind::Text {
            let name = names::enum_name(self.keys, type_name, self.report);
            self.item.words = Some(Words { name, variants: names::variants(&self.item.values) });
        } else if !self.mentions_codes() {
            let needs = if in_dictionary {
                "it names the enum of `codes` or `values`; the tool's spelling is `label`"
            } else {
                "it names the enum of an item's `codes`"
            };
            self.key("name", false, needs);
        }
    }

    fn at_least_one(&mut self, node: &'k Node) -> &'k [Node] {
        if node.one_or_many().is_empty() {
            node.unexpected::<()>("at least one value", self.report);
        }
        node.one_or_many()
    }

    fn allowed_value(&mut self, node: &Node) -> Option<String> {
        let value = node.text(self.report)?;
        let Length { min, max } = self.item.length;
        if !(min..=max).contains(&value.len().max(self.item.pad)) {
            let message = format!("`{value}` is not {} bytes long", self.item.length);
            self.report.error(node.span, message);
        }
        Some(value.into())
    }

    fn accept(&mut self) {
        let Some(node) = self.keys.get("accept") else { return };
        let Some(accept) = bounds::formats(node, self.report) else { return };
        let convertible = self.item.convertible();
        let needs = format!(
            "{} cannot be converted to it; to keep several formats as received, list them in `format`",
            accept.without(convertible)
        );
        if self.key("accept", convertible.includes(accept), &needs).is_some() {
            self.item.accept = accept.without(self.item.formats);
        }
    }
}
