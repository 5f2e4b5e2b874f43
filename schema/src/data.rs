use std::fmt;

use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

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
    pub(crate) fn only_entry(&self) -> Option<(&str, &Self)> {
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
pub(crate) fn parse_integer(text: &str) -> Option<i128> {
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

/// Also `60.0`, as spreadsheets and pandas write an integer.
pub(crate) fn parse_whole(text: &str) -> Option<i128> {
    match text.split_once('.') {
        Some((whole, zeros)) if !zeros.is_empty() && zeros.bytes().all(|digit| digit == b'0') => {
            whole.parse().ok()
        }
        _ => parse_integer(text),
    }
}

pub(crate) fn parse_bool(text: &str) -> Option<bool> {
    text.to_ascii_lowercase().parse().ok()
}

impl Serialize for Data {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Bare(text) => serialize_bare(text, serializer),
            Self::Text(text) => serializer.serialize_str(text),
            Self::List(elements) => serializer.collect_seq(elements),
            Self::Map(entries) => serializer.collect_map(entries.iter().map(|(k, v)| (k, v))),
        }
    }
}

fn serialize_bare<S: Serializer>(text: &str, serializer: S) -> Result<S::Ok, S::Error> {
    let integer = parse_integer(text);
    if let Some(value) = integer.and_then(|value| i64::try_from(value).ok()) {
        serializer.serialize_i64(value)
    } else if let Some(value) = integer.and_then(|value| u64::try_from(value).ok()) {
        serializer.serialize_u64(value)
    } else if let Some(value) = parse_bool(text) {
        serializer.serialize_bool(value)
    } else if let Some(value) = text.parse().ok().filter(|value: &f64| value.is_finite()) {
        serializer.serialize_f64(value)
    } else {
        serializer.serialize_str(text)
    }
}

impl<'de> Deserialize<'de> for Data {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(DataVisitor)
    }
}

struct DataVisitor;

macro_rules! visit_bare {
    ($($method:ident: $type:ty),+) => {$(
        fn $method<E>(self, value: $type) -> Result<Data, E> {
            Ok(Data::Bare(format!("{value:?}")))
        }
    )+};
}

impl<'de> Visitor<'de> for DataVisitor {
    type Value = Data;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a message's values")
    }

    visit_bare!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64);

    fn visit_str<E>(self, text: &str) -> Result<Data, E> {
        Ok(Data::Text(text.into()))
    }

    fn visit_unit<E>(self) -> Result<Data, E> {
        Ok(Data::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Data, A::Error> {
        let elements = std::iter::from_fn(|| access.next_element().transpose());
        elements.collect::<Result<_, _>>().map(Data::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Data, A::Error> {
        let entries = std::iter::from_fn(|| access.next_entry().transpose());
        entries.collect::<Result<_, _>>().map(Data::Map)
    }
}
