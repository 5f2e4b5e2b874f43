//! One item as [`Data`]. Whatever is shown parses back to the same format and value.

use std::fmt::Write;

use secs_runtime::codec::{Formats, Quantity};
use secs_runtime::{Encoding, Format, Item, LocalizedText};

use super::parse_item::{HEX, plain_format};
use crate::Data;
use crate::model::{ItemDef, ItemKind};

/// Shows the value of an item, which holds `many` numbers or one.
pub fn show(item: &ItemDef, value: &Item, many: bool, encoding: Encoding) -> Data {
    match item.kind() {
        ItemKind::Open => show_open(item.formats, value, many, encoding),
        ItemKind::Number => {
            let mut numbers = (0..value.len()).map(|index| show_code(item, value, index));
            if many { Data::List(numbers.collect()) } else { numbers.next().unwrap_or(Data::Null) }
        }
        _ => show_as(value, false, encoding),
    }
}

fn show_code(item: &ItemDef, value: &Item, index: usize) -> Data {
    let number = show_number(value, index);
    let (Some(_), Some(Quantity::Integer(code))) = (&item.codes, value.quantity(index)) else {
        return number;
    };
    let name = item.code(code).map_or(Data::Null, |code| Data::Text(code.name.written.clone()));
    Data::Map(vec![("code".into(), number), ("name".into(), name)])
}

fn show_open(formats: Formats, value: &Item, many: bool, encoding: Encoding) -> Data {
    let plain = show_as(value, many, encoding);
    // Hex with no tag would be taken for text by anyone reading it.
    if value.format() != Format::Binary
        && plain_format(formats, &plain, many) == Some(value.format())
    {
        return plain;
    }
    Data::map(value.format().name(), plain)
}

fn show_as(value: &Item, many: bool, encoding: Encoding) -> Data {
    let text = |text: Option<std::borrow::Cow<'_, str>>, bytes| match text {
        Some(text) => Data::Text(text.into()),
        None => Data::map(HEX, show_hex(bytes)),
    };
    match value {
        Item::List(items) => Data::List(
            items.iter().map(|item| show_open(Formats::ANY, item, false, encoding)).collect(),
        ),
        Item::Ascii(own) => text(encoding.decode_exactly(own.as_bytes()), own.as_bytes()),
        Item::Jis8(own) => text(own.decode(Encoding::JIS8), own.as_bytes()),
        Item::Localized(own) => {
            text(own.decode().filter(|_| own.code() == Some(LocalizedText::UTF8)), own.as_bytes())
        }
        Item::Binary(bytes) => show_hex(bytes),
        _ if value.len() == 1 && !many => show_number(value, 0),
        _ => Data::List((0..value.len()).map(|index| show_number(value, index)).collect()),
    }
}

fn show_hex(bytes: &[u8]) -> Data {
    let mut hex = String::with_capacity(bytes.len() * 3);
    bytes.iter().for_each(|byte| write!(hex, "{byte:02X} ").expect("a string takes any text"));
    hex.pop();
    Data::Text(hex)
}

fn show_number(value: &Item, index: usize) -> Data {
    match (value, value.quantity(index)) {
        (_, None) => Data::Null,
        (Item::Boolean(truths), _) => Data::Bare(truths[index].to_string()),
        (_, Some(Quantity::Integer(integer))) => Data::Bare(integer.to_string()),
        // JSON has no spelling for these.
        (_, Some(Quantity::Float(float))) if !float.is_finite() => Data::Text(float.to_string()),
        // Through f64, so that the spelling is the one that comes back from JSON.
        (Item::F4(floats), Some(Quantity::Float(float))) => {
            Data::Bare(format!("{:?}", floats[index].to_string().parse().unwrap_or(float)))
        }
        (_, Some(Quantity::Float(float))) => Data::Bare(format!("{float:?}")),
    }
}
