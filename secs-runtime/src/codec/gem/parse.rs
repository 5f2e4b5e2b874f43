//! Reading items by position, with IDs and numbers in any format.

use alloc::vec::Vec;
use core::fmt;

use crate::codec::{Formats, Number, Quantity};
use crate::dictionary::{Id, Notation};
use crate::{Error, ErrorKind, Format, Item, RawMessage, Text};

/// The most IDs in one list.
pub const MAX_IDS: usize = 100_000;

/// A message that cannot be used.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// An item is not what its position requires. It has this format and length.
    Unexpected(Expected, Format, usize),
    Malformed,
    TooLong,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Expected {
    List,
    ListOf(usize),
    Id,
    Number,
    Text,
}

impl Fault {
    pub fn unexpected(expected: Expected, found: &Item) -> Self {
        Self::Unexpected(expected, found.format(), found.len())
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unexpected(expected @ Expected::ListOf(_), Format::List, length) => {
                write!(f, "expected {expected}, found {length}")
            }
            Self::Unexpected(expected, format, length) => {
                write!(f, "expected {expected}, found <{format} [{length}]>")
            }
            Self::Malformed => f.write_str("the body does not have the structure that GEM defines"),
            Self::TooLong => f.write_str("the body is too long"),
        }
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::List => f.write_str("a list"),
            Self::ListOf(1) => f.write_str("a list of 1 item"),
            Self::ListOf(length) => write!(f, "a list of {length} items"),
            Self::Id => f.write_str("an ID"),
            Self::Number => f.write_str("one number within its range"),
            Self::Text => f.write_str("text"),
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        if error.kind() == ErrorKind::Limit { Self::TooLong } else { Self::Malformed }
    }
}

pub type Parsed<T> = Result<T, Fault>;

/// Decodes the body. A missing body is read as an empty list, because tools and hosts use the two
/// interchangeably.
pub fn body(message: &RawMessage) -> Parsed<Item> {
    Ok(message.item()?.unwrap_or(Item::List(Vec::new())))
}

pub fn list(item: &Item) -> Parsed<&[Item]> {
    let list = item.as_list().ok_or_else(|| Fault::unexpected(Expected::List, item))?;
    if list.len() > MAX_IDS { Err(Fault::TooLong) } else { Ok(list) }
}

/// Tools send any zero-length item for an empty list.
pub fn list_or_empty(item: &Item) -> Parsed<&[Item]> {
    if item.is_empty() { Ok(&[]) } else { list(item) }
}

pub fn record<const N: usize>(item: &Item) -> Parsed<&[Item; N]> {
    let fields = item.as_list().and_then(|list| list.try_into().ok());
    fields.ok_or_else(|| Fault::unexpected(Expected::ListOf(N), item))
}

pub fn id(item: &Item) -> Parsed<Id> {
    Id::from_item(item).ok_or_else(|| Fault::unexpected(Expected::Id, item))
}

/// A list of IDs, or any number of them packed in one item.
pub fn ids(item: &Item) -> Parsed<Vec<Id>> {
    if !item.format().is_integer() {
        return list_or_empty(item)?.iter().map(id).collect();
    }
    if item.len() > MAX_IDS {
        return Err(Fault::TooLong);
    }
    let packed_id = |index| match item.quantity(index) {
        Some(Quantity::Integer(number)) => Ok(Id::number(number)),
        _ => Err(Fault::Malformed),
    };
    (0..item.len()).map(packed_id).collect()
}

/// As [`ids`], each with an item that holds it in the format that it came in.
pub fn ids_as_sent(item: &Item) -> Parsed<Vec<(Id, Item)>> {
    let packed = Notation { formats: Formats::of(&[item.format()]), pad: 0 };
    let with_item = |(index, id): (usize, Id)| {
        let sent = match item.as_list() {
            Some(list) => list[index].clone(),
            None => packed.item(&id).ok_or(Fault::Malformed)?,
        };
        Ok((id, sent))
    };
    ids(item)?.into_iter().enumerate().map(with_item).collect()
}

/// Reads a number. It may be text, because E5 allows that for a count.
pub fn number<T: Number>(item: &Item) -> Parsed<T> {
    let number = item.to_number().or_else(|| Id::from_item(item)?.to_number());
    number.ok_or_else(|| Fault::unexpected(Expected::Number, item))
}

/// Text, or bytes that stand for it.
pub fn text(item: &Item) -> Parsed<Text> {
    match item {
        Item::Ascii(text) | Item::Jis8(text) => Ok(text.clone()),
        Item::Localized(text) => Ok(text.content().into()),
        Item::Binary(bytes) | Item::U1(bytes) => Ok(Text::from_bytes(bytes)),
        _ if item.is_empty() && item.format() != Format::List => Ok(Text::new()),
        _ => Err(Fault::unexpected(Expected::Text, item)),
    }
}
