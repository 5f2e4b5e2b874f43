//! Reading GEM's messages by position, with IDs and numbers in any format.

use secs_runtime::codec::{Number, Quantity};
use secs_runtime::dictionary::Id;
use secs_runtime::{Format, Item, RawMessage, Text};

/// The most IDs in one list.
pub const MAX_IDS: usize = 100_000;

/// A message that cannot be used.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    Malformed,
    TooLong,
}

pub type Parsed<T> = Result<T, Fault>;

/// The body. Tools and hosts send none and an empty list for each other.
pub fn body(message: &RawMessage) -> Parsed<Item> {
    let item = message.item().map_err(|error| match error.kind() {
        secs_runtime::ErrorKind::Limit => Fault::TooLong,
        _ => Fault::Malformed,
    })?;
    Ok(item.unwrap_or(Item::List(Vec::new())))
}

pub fn list(item: &Item) -> Parsed<&[Item]> {
    let list = item.as_list().ok_or(Fault::Malformed)?;
    if list.len() > MAX_IDS { Err(Fault::TooLong) } else { Ok(list) }
}

pub fn record<const N: usize>(item: &Item) -> Parsed<&[Item; N]> {
    item.as_list().and_then(|list| list.try_into().ok()).ok_or(Fault::Malformed)
}

pub fn id(item: &Item) -> Parsed<Id> {
    Id::from_item(item).ok_or(Fault::Malformed)
}

/// A list of IDs, or any number of them packed in one item. Each comes with an item of its own.
pub fn ids(item: &Item) -> Parsed<Vec<(Id, Item)>> {
    if !item.format().is_integer() {
        let list = if item.is_empty() { &[] } else { list(item)? };
        return list.iter().map(|item| Ok((id(item)?, item.clone()))).collect();
    }
    if item.len() > MAX_IDS {
        return Err(Fault::TooLong);
    }
    let formats = secs_runtime::codec::Formats::of(&[item.format()]);
    let notation = secs_runtime::dictionary::Notation { formats, pad: 0 };
    let one = |index| match item.quantity(index) {
        Some(Quantity::Integer(number)) => {
            let id = Id::number(number);
            notation.item(&id).map(|item| (id, item)).ok_or(Fault::Malformed)
        }
        _ => Err(Fault::Malformed),
    };
    (0..item.len()).map(one).collect()
}

/// The code in a reply that is one, or starts with one.
pub fn code(reply: &Item) -> &Item {
    reply.as_list().and_then(<[_]>::first).unwrap_or(reply)
}

/// E5 lets a count be text too.
pub fn number<T: Number>(item: &Item) -> Parsed<T> {
    item.to_number().or_else(|| Id::from_item(item)?.to_number()).ok_or(Fault::Malformed)
}

/// Text, or bytes that stand for it.
pub fn text(item: &Item) -> Parsed<Text> {
    match item {
        Item::Ascii(text) | Item::Jis8(text) => Ok(text.clone()),
        Item::Localized(text) => Ok(text.content().into()),
        Item::Binary(bytes) | Item::U1(bytes) => Ok(Text::from_bytes(bytes)),
        _ if item.is_empty() && item.format() != Format::List => Ok(Text::new()),
        _ => Err(Fault::Malformed),
    }
}

/// The error for a reply or a primary that could not be read.
pub fn unreadable(message: &RawMessage) -> crate::Error {
    let shown = message.to_string();
    let cut = if shown.chars().nth(200).is_some() { "…" } else { "" };
    crate::Error::other(format_args!("this is not as GEM has it: {shown:.200}{cut}"))
}
