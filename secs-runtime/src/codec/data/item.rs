//! One item from [`Data`].

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::{Data, parse_bool, parse_hex, parse_integer, parse_whole};
use crate::codec::{Formats, Number, Quantity, Result, with_number};
use crate::limits::MAX_DEPTH;
use crate::{Encoding, Error, ErrorKind, Format, Item, LocalizedText, Step, Text};

/// What the reader needs to know of an item.
pub struct ItemForm<'a, C> {
    /// The format that is sent.
    pub format: Format,
    /// The allowed formats. This is only `format`, unless the item is open.
    pub formats: Formats,
    /// Other formats that convert to `format`.
    pub accept: Formats,
    /// Whether it is a number, a truth value, one byte or a code.
    pub is_number: bool,
    pub codes: &'a [C],
}

pub trait NamedCode {
    fn value(&self) -> i128;
    /// The code's name in the schema, and its name in Rust.
    fn names(&self) -> [&str; 2];
}

/// The key under which bytes that are not text are written.
pub const HEX: &str = "hex";

/// The formats of numbers and of text, in the order in which they are assumed.
const NUMBERS: &[Format] = {
    use Format::*;
    &[U4, I4, U8, I8, U2, I2, U1, I1, F8, F4, Binary, Boolean]
};
const TEXT: &[Format] = &[Format::Ascii, Format::Jis8, Format::Localized, Format::Binary];

pub(super) fn mismatch(expected: impl fmt::Display, found: &Data) -> Error {
    let found = match found {
        Data::Null => "nothing".into(),
        Data::Bare(text) => text.chars().take(40).collect(),
        Data::Text(text) => format!("{:?}", text.chars().take(40).collect::<String>()),
        Data::List(elements) => format!("a list of {}", elements.len()),
        Data::Map(_) => "a map".into(),
    };
    Error::new(ErrorKind::Mismatch, expected, found)
}

/// Parses the value of an item, which holds `many` numbers or one.
pub(super) fn parse(
    item: &ItemForm<'_, impl NamedCode>,
    data: &Data,
    many: bool,
    encoding: Encoding,
) -> Result<Item> {
    if item.formats != Formats::of(&[item.format]) {
        return parse_open(item.formats, data, many, encoding, 0);
    }
    let data = match tagged(data) {
        Some((format, value)) if format == item.format || item.accept.contains(format) => value,
        Some((format, _)) => return Err(Error::new(ErrorKind::Mismatch, item.format, format)),
        None => data,
    };
    if !item.is_number {
        return parse_as(item.format, data, encoding, 0);
    }
    match data {
        Data::List(values) if many => {
            let numbers = each(values, |value| parse_code(item.codes, value))?;
            parse_numbers(item.format, &Data::List(numbers))
        }
        Data::Text(_) if many && item.format == Format::Binary => parse_bytes(data),
        _ if many => Err(mismatch(format_args!("a list of {}", item.format), data)),
        Data::List(_) => Err(mismatch(format_args!("one {}", item.format), data)),
        _ => parse_numbers(item.format, &parse_code(item.codes, data)?),
    }
}

/// Parses a value that may be anything.
pub fn parse_any(data: &Data, encoding: Encoding) -> Result<Item> {
    parse_open(Formats::ANY, data, false, encoding, 0)
}

/// Converts each element, naming the one that fails.
pub(super) fn each<T>(values: &[Data], convert: impl Fn(&Data) -> Result<T>) -> Result<Vec<T>> {
    let convert = |(index, value)| convert(value).map_err(|error| error.within(Step::Index(index)));
    values.iter().enumerate().map(convert).collect()
}

/// The parts of `{FORMAT: value}`.
fn tagged(data: &Data) -> Option<(Format, &Data)> {
    data.only_entry().and_then(|(name, value)| Some((Format::from_name(name)?, value)))
}

/// A code's number, from its number, its name or both.
fn parse_code(codes: &[impl NamedCode], data: &Data) -> Result<Data> {
    if codes.is_empty() {
        return Ok(data.clone());
    }
    let number = |data: &Data| {
        let text = data.as_scalar().unwrap_or_default();
        let named = || codes.iter().find(|code| code.names().contains(&text));
        parse_whole(text).or_else(|| Some(named()?.value())).ok_or_else(|| {
            let names: Vec<_> = codes.iter().map(|code| code.names()[0]).collect();
            mismatch(format_args!("a number or one of {}", names.join(", ")), data)
        })
    };
    let given = |key| data.get(key).filter(|value| **value != Data::Null);
    let value = number(given("code").or(given("name")).unwrap_or(data))?;
    if let Some(name) = given("name").filter(|name| number(name) != Ok(value)) {
        return Err(mismatch(format_args!("the name of code {value}"), name));
    }
    Ok(Data::Bare(value.to_string()))
}

fn parse_open(
    formats: Formats,
    data: &Data,
    many: bool,
    encoding: Encoding,
    depth: usize,
) -> Result<Item> {
    if let Some((format, value)) = tagged(data) {
        return parse_as(format, value, encoding, depth);
    }
    match plain_format(formats, data, many) {
        Some(format) => parse_as(format, data, encoding, depth),
        None => Err(mismatch(formats, data)),
    }
}

/// The format that a value with no tag stands for, out of those allowed.
fn plain_format(formats: Formats, data: &Data, many: bool) -> Option<Format> {
    let number = || {
        let format = |fits: &dyn Fn(Format) -> bool| match data {
            Data::List(_) => list_format(formats, many, fits),
            _ => number_format(formats, fits),
        };
        let holds = |format| parse_numbers(format, data).is_ok();
        // Where no float is allowed, `2.0` is the integer.
        format(&|format| suits(format, data) && holds(format))
            .or_else(|| format(&|format| format.is_integer() && holds(format)))
    };
    match data {
        Data::List(_) => number(),
        Data::Bare(_) => number().or(text_format(formats)),
        Data::Text(_) => text_format(formats).or_else(number),
        Data::Map(_) if data.get(HEX).is_some() => text_format(formats),
        _ => None,
    }
}

/// The format that is assumed for text.
#[inline]
pub fn text_format(formats: Formats) -> Option<Format> {
    first_allowed(formats, TEXT, |_| true)
}

/// The format that is assumed for a number, given which ones it `fits`.
fn number_format(formats: Formats, fits: impl Fn(Format) -> bool) -> Option<Format> {
    first_allowed(formats, NUMBERS, fits)
}

/// Whether `number_format` gives this one, for a number that fits all of `formats`.
#[inline]
pub fn is_first_number_format(format: Format, formats: Formats) -> bool {
    /// For each format code, the set of that format and the formats before it in `NUMBERS`.
    const UP_TO: [Formats; 64] = {
        let (mut table, mut index) = ([Formats::NONE; 64], 0);
        while index < NUMBERS.len() {
            table[NUMBERS[index].code() as usize] = Formats::of(NUMBERS.split_at(index + 1).0);
            index += 1;
        }
        table
    };
    formats.and(UP_TO[usize::from(format.code())]) == Formats::of(&[format])
}

/// The format that is assumed for a list, given which ones `all_fit`.
pub fn list_format(
    formats: Formats,
    many: bool,
    all_fit: impl Fn(Format) -> bool,
) -> Option<Format> {
    if formats == Formats::ANY {
        return Some(Format::List);
    }
    number_format(formats, |format| (many || formats.contains(Format::Binary)) && all_fit(format))
        .or(formats.contains(Format::List).then_some(Format::List))
}

#[inline]
fn first_allowed(
    formats: Formats,
    order: &[Format],
    test: impl Fn(Format) -> bool,
) -> Option<Format> {
    order.iter().copied().find(|&format| formats.contains(format) && test(format))
}

/// Whether a value is written in the notation of this format. `1.0` is not an integer, and `1` is
/// not a Boolean.
fn suits(format: Format, data: &Data) -> bool {
    match data {
        Data::List(values) => values.iter().all(|value| suits(format, value)),
        _ => data.as_scalar().is_some_and(|text| match format {
            Format::Boolean => parse_bool(text).is_some(),
            Format::F4 | Format::F8 => parse_bool(text).is_none(),
            _ => parse_integer(text).is_some(),
        }),
    }
}

fn parse_as(format: Format, data: &Data, encoding: Encoding, depth: usize) -> Result<Item> {
    match (format, data) {
        (Format::List, _) if depth == MAX_DEPTH => Err(Error::too_deep()),
        (Format::List, Data::List(items)) => {
            each(items, |item| parse_open(Formats::ANY, item, false, encoding, depth + 1))
                .map(Item::List)
        }
        (Format::List, _) => Err(mismatch("a list", data)),
        (Format::Ascii, _) => parse_text(data, encoding).map(Item::Ascii),
        (Format::Jis8, _) => parse_text(data, Encoding::JIS8).map(Item::Jis8),
        (Format::Localized, Data::Bare(text) | Data::Text(text)) => {
            Ok(LocalizedText::from(&**text).into())
        }
        (Format::Localized, _) => LocalizedText::from_bytes(parse_text(data, encoding)?.as_bytes())
            .map(Item::Localized)
            .ok_or_else(|| mismatch("a two-byte encoding code", data)),
        (Format::Binary, _) => parse_bytes(data),
        _ => parse_numbers(format, data),
    }
}

fn parse_text(data: &Data, encoding: Encoding) -> Result<Text> {
    match (data.as_scalar(), data.only_entry()) {
        (Some(text), _) => Text::encode(text, encoding).ok_or_else(|| {
            mismatch(format_args!("text that {} can express", encoding.name()), data)
        }),
        (_, Some((HEX, hex))) => hex_bytes(hex).map(Text::from),
        _ => Err(mismatch("text", data)),
    }
}

fn parse_bytes(data: &Data) -> Result<Item> {
    match (data, data.only_entry()) {
        (hex @ Data::Text(_), _) | (_, Some((HEX, hex))) => hex_bytes(hex).map(Item::binary),
        _ => parse_numbers(Format::Binary, data),
    }
}

fn hex_bytes(data: &Data) -> Result<Vec<u8>> {
    let bytes = data.as_scalar().and_then(|text| parse_hex(text).ok());
    bytes.ok_or_else(|| mismatch("hex bytes such as \"1A 2B\"", data))
}

/// One number, or a list of them.
fn parse_numbers(format: Format, data: &Data) -> Result<Item> {
    with_number!(format, |Type, wrap| {
        let one = |data: &Data| {
            let number = data.as_scalar().and_then(|text| parse_quantity(text, format));
            number
                .and_then(Type::from_quantity)
                .ok_or_else(|| mismatch(format_args!("a value that fits {format}"), data))
        };
        match data {
            Data::List(values) => each(values, one).map(|values| wrap(values.into())),
            _ => one(data).map(|value| wrap(value.into())),
        }
    })
}

fn parse_quantity(text: &str, format: Format) -> Option<Quantity> {
    if format == Format::Boolean
        && let Some(truth) = parse_bool(text)
    {
        return Some(truth.quantity());
    }
    if !format.is_float() {
        return parse_whole(text).map(Quantity::Integer);
    }
    let integer = parse_integer(text).map(Quantity::Integer);
    // YAML spells these `.nan` and `.inf`.
    let text = text.trim().to_ascii_lowercase().replace(".nan", "nan").replace(".inf", "inf");
    let rounded = match format {
        Format::F4 => text.parse::<f32>().ok().map(f64::from),
        _ => text.parse().ok(),
    };
    rounded
        .filter(|value| !value.is_infinite() || text.contains("inf"))
        .map(Quantity::Float)
        .or(integer)
}
