//! What a schema says about one item, and the checks of it.

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;

use super::formats::Either;
use super::{Formats, Length, Number, Quantity, Range, Scalar, header};
use crate::item::match_item;
use crate::text::trim_padding;
use crate::{
    ClockForm, Error, ErrorKind, Format, Item, LocalizedText, Text, Validation, ack, clock,
};

/// The rules of one item. It is the [`Codec`](super::Codec) of every type that is one item.
#[derive(Debug, Clone, Copy)]
pub struct Rules<'a> {
    /// The format that a typed value is sent in.
    pub(super) format: Format,
    /// The formats that an [`Item`] may be in.
    pub(super) formats: Formats,
    /// Other formats that convert to a typed value.
    pub(super) accept: Formats,
    pub(super) pad: usize,
    length: Length,
    range: Option<Range>,
    codes: &'a [i128],
    /// The inclusive range of vendor-defined codes.
    vendor_codes: Option<&'a [i128; 2]>,
    success: &'a [i128],
    values: &'a [&'a str],
    ignore_case: bool,
    clock: &'a [ClockForm],
    or_empty: bool,
}

impl<'a> Rules<'a> {
    pub const ANY: Self = Self::open(Formats::ANY);

    pub const fn new(format: Format) -> Self {
        Self {
            format,
            formats: Formats::of(&[format]),
            accept: Formats::NONE,
            pad: 0,
            length: Length::ANY,
            range: None,
            codes: &[],
            vendor_codes: None,
            success: &[],
            values: &[],
            ignore_case: false,
            clock: &[],
            or_empty: false,
        }
    }

    /// The rules for an item that may be in any of `formats`, and keeps the format that it was
    /// received in.
    pub const fn open(formats: Formats) -> Self {
        Self { formats, ..Self::new(Format::List) }
    }

    pub const fn accept(self, accept: Formats) -> Self {
        Self { accept, ..self }
    }

    pub const fn length(self, min: usize, max: usize) -> Self {
        Self { length: Length { min, max }, ..self }
    }

    pub const fn range(self, range: Range) -> Self {
        Self { range: Some(range), ..self }
    }

    /// The codes, in order of value.
    pub const fn codes(self, codes: &'a [i128]) -> Self {
        Self { codes, ..self }
    }

    pub const fn vendor_codes(self, bounds: &'a [i128; 2]) -> Self {
        Self { vendor_codes: Some(bounds), ..self }
    }

    pub const fn success(self, success: &'a [i128]) -> Self {
        Self { success, ..self }
    }

    pub const fn values(self, values: &'a [&'a str], ignore_case: bool) -> Self {
        Self { values, ignore_case, ..self }
    }

    pub const fn pad(self, pad: usize) -> Self {
        Self { pad, ..self }
    }

    pub const fn clock(self, clock: &'a [ClockForm]) -> Self {
        Self { clock, ..self }
    }

    /// Lets an [`Item`] be a number with no value.
    pub const fn or_empty(self) -> Self {
        Self { or_empty: true, ..self }
    }

    #[inline(always)]
    pub(super) fn check_number<T: Scalar>(&self, scalar: T, findings: &mut Validation) {
        let value = scalar.number();
        if (!self.success.is_empty() || self.format == Format::Boolean) && findings.wants_verdicts()
        {
            judge(self.success, value.quantity(), scalar.code_name().flatten(), findings);
        }
        if let Some(range) = self.range
            && !value.is_within(range)
        {
            findings.invalid(range, value);
        }
        if !self.codes.is_empty()
            && let Quantity::Integer(code) = value.quantity()
            && !self.has_code(code)
            && !self.vendor_codes.is_some_and(|&[min, max]| (min..=max).contains(&code))
        {
            findings.push(Error::new(ErrorKind::Warning, "a known code", code));
        }
    }

    /// The compiler turns the search of a short table into a few comparisons.
    #[inline(always)]
    fn has_code(&self, code: i128) -> bool {
        match self.codes.len() {
            ..=64 => self.codes.contains(&code),
            _ => self.codes.binary_search(&code).is_ok(),
        }
    }

    #[inline(always)]
    pub(super) fn check_numbers<T: Scalar>(&self, values: &[T], findings: &mut Validation) {
        if self.range.is_none() && self.codes.is_empty() {
            return;
        }
        for (index, value) in values.iter().enumerate() {
            let mark = findings.mark();
            self.check_number(*value, findings);
            findings.in_element(mark, index);
        }
    }

    /// Checks a byte string, and returns the item's size.
    #[inline(always)]
    pub(super) fn check_bytes(&self, length: usize, findings: &mut Validation) -> usize {
        self.length.check(length, "byte", findings);
        header::size(length, findings) + length
    }

    /// Checks text as it will be sent, padding included, and returns the item's size.
    #[inline(always)]
    pub(super) fn check_text(&self, text: &[u8], findings: &mut Validation) -> usize {
        let content = if self.pad == 0 { text } else { trim_padding(text) };
        if !self.values.is_empty() {
            self.check_values(content, findings);
        }
        if !self.clock.is_empty() {
            self.check_clock(content, findings);
        }
        self.check_bytes(text.len().max(self.pad), findings)
    }

    /// Checks the length without the encoding code, and returns the item's size.
    pub(super) fn check_localized(&self, text: &LocalizedText, findings: &mut Validation) -> usize {
        self.length.check(text.content().len(), "byte", findings);
        header::size(text.as_bytes().len(), findings) + text.as_bytes().len()
    }

    /// Returns the index of `text` among the allowed values.
    pub fn value_index(&self, text: &[u8]) -> Option<usize> {
        let content = |text| if self.pad == 0 { text } else { trim_padding(text) };
        self.values.iter().position(|value| {
            let (value, text) = (content(value.as_bytes()), content(text));
            if self.ignore_case { value.eq_ignore_ascii_case(text) } else { value == text }
        })
    }

    fn check_values(&self, text: &[u8], findings: &mut Validation) {
        if self.value_index(text).is_none() {
            if self.values.len() > 20 {
                let expected = format_args!("one of {} values", self.values.len());
                return findings.invalid(expected, Quoted(text));
            }
            let values: Vec<_> = self.values.iter().map(|value| Quoted(value.as_bytes())).collect();
            findings.invalid(Either(&values), Quoted(text));
        }
    }

    fn check_clock(&self, text: &[u8], findings: &mut Validation) {
        let found = Quoted(text);
        match clock::parse(text).filter(|reading| self.clock.contains(&reading.form)) {
            None => findings.invalid(format_args!("a time as {}", Either(self.clock)), found),
            Some(reading) if reading.date.is_none() => findings.invalid("a real date", found),
            Some(reading) if reading.time.is_none() => {
                findings.invalid("a real time of day", found)
            }
            Some(_) => {}
        }
    }

    /// Checks an item that keeps its received format, and returns its size. `many` tells whether it
    /// may hold more than one number.
    #[inline(always)]
    pub(super) fn check_item(&self, item: &Item, many: bool, findings: &mut Validation) -> usize {
        let unruled = self.length == Length::ANY && self.pad == 0 && self.values.is_empty();
        if self.formats == Formats::ANY && unruled && self.range.is_none() {
            return item.measure(findings, 0);
        }
        self.check_ruled_item(item, many, findings)
    }

    fn check_ruled_item(&self, item: &Item, many: bool, findings: &mut Validation) -> usize {
        let format = item.format();
        if !self.formats.contains(format) {
            findings.invalid(self.formats, format_args!("{format}[{}]", item.len()));
            return item.measure(findings, 0);
        }
        match item {
            Item::Ascii(text) | Item::Jis8(text) => {
                return self.check_text(text.as_bytes(), findings);
            }
            Item::Localized(text) => return self.check_localized(text, findings),
            Item::Binary(bytes) if !self.is_single_byte() => {
                return self.check_bytes(bytes.len(), findings);
            }
            Item::List(_) => {}
            _ if self.or_empty && item.is_empty() => {}
            _ if !many && item.len() != 1 && self.formats != Formats::ANY => {
                findings.invalid("one value", format_args!("{format}[{}]", item.len()));
            }
            _ => match_item!(item,
                values => match **values {
                    [value] if !many => self.check_number(value, findings),
                    _ => self.check_numbers(values, findings),
                },
                _ => {},
            ),
        }
        item.measure(findings, 0)
    }

    /// Whether `B` is a number here, and not a byte string.
    fn is_single_byte(&self) -> bool {
        self.format == Format::Binary
            && (!self.codes.is_empty() || self.length == Length { min: 1, max: 1 })
    }
}

/// Records for [`ack`] whether a code means success. If `success` is empty, the value is treated as
/// a `BOOLEAN`.
#[cold]
fn judge(success: &[i128], value: Quantity, name: Option<&str>, verdicts: &mut Validation) {
    let Quantity::Integer(value) = value else { return };
    if success.is_empty() {
        return verdicts.verdict(value != 0, ack::TRUE, &(value != 0));
    }
    let found = name.map_or_else(|| value.to_string(), |name| format!("{name} ({value})"));
    verdicts.verdict(ack::is_success(value, success.iter().copied()), "a success", &found);
}

/// Text in an error: quoted, escaped and cut short.
struct Quoted<'a>(&'a [u8]);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 40;
        let shown = Text::from_bytes(&self.0[..self.0.len().min(SHOWN)]);
        write!(f, "\"{shown}{}\"", if self.0.len() > SHOWN { "..." } else { "" })
    }
}
