//! Values as people write them, in examples, JSON and scripts. Only `Data` is public API, as
//! `secs_schema::Data`.
//!
//! [`shape`] and [`item`] are the one reader of such values. It is here, and not with the schemas,
//! because equipment with generated code plays scripts and has no schema.

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

pub mod item;
#[cfg(feature = "serde-data")]
mod serde;
pub mod shape;

use alloc::string::String;
use alloc::vec::Vec;

/// A message's values, written as in a schema's examples. It goes to and from JSON with serde.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Data {
    /// An absent value.
    Null,
    /// A number, `true` or `false`, as it was spelled: the schema decides what it means, so that
    /// `1.10` can be a software revision.
    Bare(String),
    /// A string.
    Text(String),
    /// A list.
    List(Vec<Data>),
    /// Values by name, in order.
    Map(Vec<(String, Data)>),
}

impl Data {
    /// The value under a key of a map.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Map(entries) = self else { return None };
        entries.iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    /// The key and value of a map that has only one.
    #[doc(hidden)]
    pub fn only_entry(&self) -> Option<(&str, &Self)> {
        let Self::Map(entries) = self else { return None };
        let [(key, value)] = entries.as_slice() else { return None };
        Some((key, value))
    }

    pub(crate) fn as_scalar(&self) -> Option<&str> {
        match self {
            Self::Bare(text) | Self::Text(text) => Some(text),
            _ => None,
        }
    }
}

/// A whole number in decimal, or with `0x`, `0o` or `0b`.
pub fn parse_integer(text: &str) -> Option<i128> {
    let text = text.trim();
    let (negative, unsigned) = match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    };
    let (radix, digits) = match unsigned.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, unsigned),
    };
    let value =
        i128::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with(['+', '-']))?;
    Some(if negative { -value } else { value })
}

/// Like [`parse_integer`], but also accepts `60.0`, which is how spreadsheets and pandas write an
/// integer.
pub fn parse_whole(text: &str) -> Option<i128> {
    match text.split_once('.') {
        Some((whole, zeros)) if !zeros.is_empty() && zeros.bytes().all(|digit| digit == b'0') => {
            whole.parse().ok()
        }
        _ => parse_integer(text),
    }
}

pub fn parse_bool(text: &str) -> Option<bool> {
    text.to_ascii_lowercase().parse().ok()
}

/// Reads pairs of digits in either case, run together or spaced, with or without `0x` after a
/// space. It fails with the number of bytes before the mistake.
pub fn parse_hex(text: &str) -> Result<Vec<u8>, usize> {
    let digit = |digit: u8| char::from(digit).to_digit(16);
    let mut bytes = Vec::with_capacity(text.len().div_ceil(3));
    for run in text.split_whitespace() {
        let (pairs, []) = run.strip_prefix("0x").unwrap_or(run).as_bytes().as_chunks() else {
            return Err(bytes.len());
        };
        for &[high, low] in pairs {
            let (high, low) = digit(high).zip(digit(low)).ok_or(bytes.len())?;
            bytes.push((high << 4 | low) as u8);
        }
    }
    Ok(bytes)
}
