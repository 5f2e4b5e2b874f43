//! One item as [`Data`]. Whatever is shown parses back to the same format and value.

use secs_runtime::codec::{Formats, Quantity};
use secs_runtime::{Encoding, Format, Item, LocalizedText};

use super::parse_item::{HEX, fits, plain_format, plain_list_format};
use super::shown::Shown;
use crate::Data;
use crate::model::{ItemDef, ItemKind};

/// Shows the value of an item, which holds `many` numbers or one.
pub fn show<'a>(item: &'a ItemDef, value: &'a Item, many: bool, encoding: Encoding) -> Shown<'a> {
    let code = move |index| show_code(item, value, index);
    match item.kind() {
        ItemKind::Open => show_open(item.formats, value, many, encoding),
        ItemKind::Number if many => Shown::list((0..value.len()).map(code)),
        ItemKind::Number => code(0),
        _ => show_as(value, false, encoding),
    }
}

fn show_code<'a>(item: &ItemDef, value: &Item, index: usize) -> Shown<'a> {
    let number = Shown::Whole(show_number(value, index));
    let (Some(_), Some(Quantity::Integer(code))) = (&item.codes, value.quantity(index)) else {
        return number;
    };
    let name = item.code(code).map_or(Data::Null, |code| Data::Text(code.name.written.clone()));
    Shown::Map(vec![("code", number), ("name", Shown::Whole(name))])
}

/// Shows an item that may have any of `formats`, with a tag unless its own is the one assumed.
pub fn show_open(formats: Formats, value: &Item, many: bool, encoding: Encoding) -> Shown<'_> {
    let plain = show_as(value, many, encoding);
    let assumed = match (&plain, value) {
        // Hex with no tag would be taken for text by anyone reading it.
        (_, Item::Binary(_)) => None,
        (Shown::Whole(data), _) => plain_format(formats, data, many),
        (_, Item::List(_)) => Some(Format::List).filter(|&list| formats.contains(list)),
        _ => plain_list_format(formats, many, |format| {
            (0..value.len()).all(|index| fits(format, &show_number(value, index)))
        }),
    };
    match assumed == Some(value.format()) {
        true => plain,
        false => Shown::Map(vec![(value.format().name(), plain)]),
    }
}

fn show_as(value: &Item, many: bool, encoding: Encoding) -> Shown<'_> {
    let text = |text: Option<std::borrow::Cow<'_, str>>, bytes| match text {
        Some(text) => Shown::Whole(Data::Text(text.into())),
        None => Shown::Whole(Data::map(HEX, show_hex(bytes))),
    };
    let number = move |index| Shown::Whole(show_number(value, index));
    match value {
        Item::List(items) => Shown::list(
            items.iter().map(move |item| show_open(Formats::ANY, item, false, encoding)),
        ),
        Item::Ascii(own) => text(encoding.decode_exactly(own.as_bytes()), own.as_bytes()),
        Item::Jis8(own) => text(own.decode(Encoding::JIS8), own.as_bytes()),
        Item::Localized(own) => {
            text(own.decode().filter(|_| own.code() == Some(LocalizedText::UTF8)), own.as_bytes())
        }
        Item::Binary(bytes) => Shown::Whole(show_hex(bytes)),
        _ if value.len() == 1 && !many => number(0),
        _ => Shown::list((0..value.len()).map(number)),
    }
}

fn show_hex(bytes: &[u8]) -> Data {
    let mut hex = String::with_capacity(bytes.len() * 3);
    let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)]);
    bytes.iter().for_each(|byte| hex.extend([digit(byte >> 4), digit(byte & 15), ' ']));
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
