//! Converts one item for output. The output always parses back to the same format and value.

use std::borrow::Cow;

use secs_runtime::codec::data::item::{HEX, is_first_number_format, list_format, text_format};
use secs_runtime::codec::{Formats, Quantity};
use secs_runtime::{Encoding, Format, Item, LocalizedText};

use super::shown::{Part, Scalar, Shown, Sink};
use crate::model::{ItemDef, ItemKind};

const NUMERIC: Formats = Formats::NUMBER.or(Formats::of(&[Format::Boolean]));

/// Shows the value of an item, which holds `many` numbers or one.
#[inline(always)]
pub fn show<'a, S: Sink>(
    shown: Shown<'a>,
    item: &'a ItemDef,
    value: &'a Item,
    many: bool,
    sink: S,
) -> S::Output {
    match item.kind() {
        ItemKind::Open => open(shown, item.formats, value, many, sink),
        ItemKind::Number if many => {
            sink.list((0..value.len()).map(|index| shown.of(Part::Number(item, value, index))))
        }
        ItemKind::Number => number(shown, item, value, 0, sink),
        _ => untagged(shown, value, false, sink),
    }
}

/// Shows one number of an item, with its name if the item has codes.
pub fn number<'a, S: Sink>(
    shown: Shown<'a>,
    item: &'a ItemDef,
    value: &Item,
    index: usize,
    sink: S,
) -> S::Output {
    let number = scalar(value, index);
    let (Some(_), Some(Quantity::Integer(code))) = (&item.codes, value.quantity(index)) else {
        return sink.scalar(number);
    };
    let name = item.code(code).map_or(Scalar::Null, |code| Scalar::Text(&code.name.written));
    let entries = [("code", number), ("name", name)].into_iter();
    sink.map(entries.map(|(key, scalar)| (key, shown.of(Part::Scalar(scalar)))))
}

/// Shows an item that may have any of `formats`. It gets a format tag unless the parser would
/// assume the right format without one.
pub fn open<'a, S: Sink>(
    shown: Shown<'a>,
    formats: Formats,
    value: &'a Item,
    many: bool,
    sink: S,
) -> S::Output {
    if !shown.tagged {
        return untagged(shown, value, many, sink);
    }
    let format = value.format();
    let part = if many || value.len() != 1 || !NUMERIC.contains(format) {
        if assumed_format(formats, value, many) == Some(format) {
            return untagged(shown, value, many, sink);
        }
        Part::Untagged(value, many)
    } else {
        let number = scalar(value, 0);
        let is_text = matches!(number, Scalar::Text(_)) && text_format(formats).is_some();
        if !is_text && is_first_number_format(format, formats.and(number.fitting())) {
            return sink.scalar(number);
        }
        Part::Scalar(number)
    };
    sink.map([(format.name(), shown.of(part))].into_iter())
}

/// The format that anything but one number would be parsed as, if it had no tag.
fn assumed_format(formats: Formats, value: &Item, many: bool) -> Option<Format> {
    match value {
        // Hex with no tag would be taken for text by anyone reading it.
        Item::Binary(_) => None,
        Item::List(_) => (formats == Formats::ANY).then_some(Format::List),
        Item::Ascii(_) | Item::Jis8(_) | Item::Localized(_) => text_format(formats),
        _ => list_format(formats, many, |format| {
            (0..value.len()).all(|index| scalar(value, index).fitting().contains(format))
        }),
    }
}

/// Shows an item without its format. A single number is shown as a list only if `many` is set.
pub fn untagged<'a, S: Sink>(shown: Shown<'a>, value: &'a Item, many: bool, sink: S) -> S::Output {
    let (characters, bytes): (Option<Cow<'_, str>>, _) = match value {
        Item::List(items) => return sink.list(items.iter().map(|item| shown.of(Part::Any(item)))),
        Item::Binary(bytes) => return sink.scalar(Scalar::Bytes(bytes)),
        Item::Ascii(text) => (shown.encoding.decode_exactly(text.as_bytes()), text.as_bytes()),
        Item::Jis8(text) => (text.decode(Encoding::JIS8), text.as_bytes()),
        Item::Localized(text) => {
            (text.decode().filter(|_| text.code() == Some(LocalizedText::UTF8)), text.as_bytes())
        }
        _ if value.len() == 1 && !many => return sink.scalar(scalar(value, 0)),
        _ => {
            let number = |index| shown.of(Part::Scalar(scalar(value, index)));
            return sink.list((0..value.len()).map(number));
        }
    };
    match characters {
        Some(characters) => sink.scalar(Scalar::Text(&characters)),
        None => sink.map([(HEX, shown.of(Part::Scalar(Scalar::Bytes(bytes))))].into_iter()),
    }
}

/// The number at an index of an item.
#[inline(always)]
fn scalar(value: &Item, index: usize) -> Scalar<'static> {
    match value {
        Item::Boolean(truths) => Scalar::Boolean(truths[index]),
        Item::I1(values) => Scalar::Signed(values[index].into()),
        Item::I2(values) => Scalar::Signed(values[index].into()),
        Item::I4(values) => Scalar::Signed(values[index].into()),
        Item::I8(values) => Scalar::Signed(values[index]),
        Item::U1(values) | Item::Binary(values) => Scalar::Unsigned(values[index].into()),
        Item::U2(values) => Scalar::Unsigned(values[index].into()),
        Item::U4(values) => Scalar::Unsigned(values[index].into()),
        Item::U8(values) => Scalar::Unsigned(values[index]),
        Item::F4(values) => not_finite(values[index].into()).unwrap_or(Scalar::F4(values[index])),
        Item::F8(values) => not_finite(values[index]).unwrap_or(Scalar::F8(values[index])),
        Item::List(_) | Item::Ascii(_) | Item::Jis8(_) | Item::Localized(_) => Scalar::Null,
    }
}

/// Returns text for an infinite or NaN float, because JSON has no such numbers.
fn not_finite(float: f64) -> Option<Scalar<'static>> {
    let name = match float {
        f64::INFINITY => "inf",
        f64::NEG_INFINITY => "-inf",
        _ => "NaN",
    };
    (!float.is_finite()).then_some(Scalar::Text(name))
}

impl Scalar<'_> {
    /// The formats in which this number could be parsed back.
    #[inline]
    fn fitting(self) -> Formats {
        let integer = match self {
            Self::Boolean(_) => return const { Formats::of(&[Format::Boolean]) },
            Self::Signed(integer) => i128::from(integer),
            Self::Unsigned(integer) => i128::from(integer),
            _ => return Formats::FLOAT,
        };
        macro_rules! holding {
            ($($type:ty: $($format:ident)+),+) => {
                Formats::FLOAT$(.or(match <$type>::try_from(integer) {
                    Ok(_) => const { Formats::of(&[$(Format::$format),+]) },
                    Err(_) => Formats::NONE,
                }))+
            };
        }
        holding!(u8: U1 Binary, u16: U2, u32: U4, u64: U8, i8: I1, i16: I2, i32: I4, i64: I8)
    }
}
