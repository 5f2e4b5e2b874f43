//! [`Data`] to and from JSON.

use alloc::format;
use core::fmt;

use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Data, parse_bool, parse_integer};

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
        let elements = core::iter::from_fn(|| access.next_element().transpose());
        elements.collect::<Result<_, _>>().map(Data::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Data, A::Error> {
        let entries = core::iter::from_fn(|| access.next_entry().transpose());
        entries.collect::<Result<_, _>>().map(Data::Map)
    }
}
