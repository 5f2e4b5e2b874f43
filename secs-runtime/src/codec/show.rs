//! Typed values in the plain form that `secs decode` gives them: no format tags, and codes by name.

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde::{Serialize, Serializer};

use super::{
    Array, Field, List, Nested, Number, Omissible, Optional, Parameter, Quantity, Reported, Rules,
    Scalar, Word, Words,
};
use crate::dictionary::{Id, Reading};
use crate::item::match_item;
use crate::{Clock, Encoding, Format, Item, LocalizedText, Text};

#[derive(Debug, Clone, PartialEq)]
pub enum Plain {
    Null,
    Boolean(bool),
    Integer(i128),
    Float(f64),
    Text(String),
    List(Vec<Plain>),
    Map(Vec<(Cow<'static, str>, Plain)>),
}

/// A generated record, choice, report or command.
pub trait Show {
    fn show(&self) -> Plain;
}

/// A codec that can show its values. The Rust type alone is not enough, because `Vec<u8>` can be
/// bytes or a list.
pub trait Shows<T> {
    fn show(&self, value: &T) -> Plain;
}

impl Plain {
    /// Builds a map. A repeated key with the same value is kept once. With a different value, the
    /// key gets a number: `Temperature (2)`.
    pub fn map(entries: impl IntoIterator<Item = (Cow<'static, str>, Self)>) -> Self {
        let mut kept: Vec<(Cow<'static, str>, Self)> = Vec::new();
        let mut places = BTreeMap::<_, Vec<usize>>::new();
        for (key, value) in entries {
            let earlier = places.entry(key.clone()).or_default();
            if earlier.iter().all(|&place| kept[place].1 != value) {
                earlier.push(kept.len());
                let count = earlier.len();
                kept.push((
                    if count == 1 { key } else { format!("{key} ({count})").into() },
                    value,
                ));
            }
        }
        Self::Map(kept)
    }

    /// The entries of several maps in one.
    pub fn joined(maps: impl IntoIterator<Item = Self>) -> Self {
        let entries = |map| if let Self::Map(entries) = map { entries } else { Vec::new() };
        Self::map(maps.into_iter().flat_map(entries))
    }

    /// An event or a command.
    pub fn named(id: Option<&Id>, name: Option<&str>, values: Self) -> Self {
        let id =
            id.map(|id| id.as_number().map_or_else(|| Self::Text(id.to_string()), Self::Integer));
        let name = name.map_or(Self::Null, |name| Self::Text(name.into()));
        let entries = [("id", id), ("name", Some(name)), ("values", Some(values))].into_iter();
        Self::map(entries.filter_map(|(key, value)| Some((key.into(), value?))))
    }

    pub fn scalar<T: Scalar>(value: T) -> Self {
        let number = Self::number(value.number());
        let Some(name) = value.code_name() else { return number };
        let name = name.map_or(Self::Null, |name| Self::Text(name.into()));
        Self::map([("code".into(), number), ("name".into(), name)])
    }

    fn number<T: Number>(number: T) -> Self {
        match number.quantity() {
            Quantity::Integer(truth) if T::FORMAT == Format::Boolean => Self::Boolean(truth != 0),
            Quantity::Integer(integer) => Self::Integer(integer),
            // JSON cannot represent NaN or infinity.
            Quantity::Float(float) if !float.is_finite() => Self::Text(float.to_string()),
            // Convert through decimal text, so that an `F4` of 0.1 does not become 0.10000000149.
            Quantity::Float(float) => Self::Float(number.to_string().parse().unwrap_or(float)),
        }
    }

    /// Converts an item. A single number becomes a scalar, or a list if `many` is true.
    pub(crate) fn item(item: &Item, many: bool) -> Self {
        match item {
            Item::Binary(bytes) => Self::bytes(bytes),
            _ => match_item!(item,
                values => match **values {
                    [value] if !many => Self::number(value),
                    _ => Self::List(values.iter().map(|&value| Self::number(value)).collect()),
                },
                Item::List(items) => {
                    Self::List(items.iter().map(|child| Self::item(child, false)).collect())
                },
                Item::Ascii(text) => Self::text(text.decode(Encoding::UTF8), text.as_bytes()),
                Item::Jis8(text) => Self::text(text.decode(Encoding::JIS8), text.as_bytes()),
                Item::Localized(text) => {
                    let is_utf8 = text.code() == Some(LocalizedText::UTF8);
                    Self::text(text.decode().filter(|_| is_utf8), text.as_bytes())
                },
            ),
        }
    }

    fn text(characters: Option<Cow<'_, str>>, bytes: &[u8]) -> Self {
        let hex = || Self::map([("hex".into(), Self::bytes(bytes))]);
        characters.map_or_else(hex, |characters| Self::Text(characters.into()))
    }

    fn bytes(bytes: &[u8]) -> Self {
        Self::Text(bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" "))
    }
}

impl Serialize for Plain {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Boolean(truth) => serializer.serialize_bool(*truth),
            Self::Integer(integer) => Id::number(*integer).serialize(serializer),
            Self::Float(float) => serializer.serialize_f64(*float),
            Self::Text(text) => serializer.serialize_str(text),
            Self::List(elements) => serializer.collect_seq(elements),
            Self::Map(entries) => serializer.collect_map(entries.iter().map(|(k, v)| (k, v))),
        }
    }
}

impl<C> Field<C> {
    pub fn show<T>(&self, value: &T) -> (Cow<'static, str>, Plain)
    where
        C: Shows<T>,
    {
        (self.name.into(), self.codec.show(value))
    }
}

macro_rules! shows {
    ($(
        [$($bounds:tt)*] $codec:ty, $value:ty: |$this:pat_param, $shown:pat_param| $plain:expr;
    )+) => {$(
        impl<$($bounds)*> Shows<$value> for $codec {
            fn show(&self, $shown: &$value) -> Plain {
                let $this = self;
                $plain
            }
        }
    )+};
}

shows! {
    [T: Scalar] Rules<'_>, T: |_, value| Plain::scalar(*value);
    [] Rules<'_>, Text: |rules, text| Plain::item(&Item::from_data(rules.format, text.as_bytes()), false);
    [] Rules<'_>, Clock: |rules, clock| rules.show(clock.text());
    [] Rules<'_>, LocalizedText: |_, text| Plain::item(&text.clone().into(), false);
    [] Rules<'_>, Vec<u8>: |_, bytes| Plain::bytes(bytes);
    [] Rules<'_>, Item: |_, item| Plain::item(item, false);
    [W: Word] Words<'_>, W: |words, word| words.0.show(&word.text());
    [T: Show] Nested, T: |_, value| value.show();
    [] Array<'_>, Item: |_, item| Plain::item(item, true);
    [T: Scalar] Array<'_>, Vec<T>: |array, values| List::new(array.element).show(values);
    [T, C: Shows<T>] List<C>, Vec<T>:
        |list, values| Plain::List(values.iter().map(|value| list.element.show(value)).collect());
    [T, C: Shows<T>] Optional<C>, Option<T>:
        |optional, value| value.as_ref().map_or(Plain::Null, |value| optional.present.show(value));
    [T, C: Shows<T>] Parameter<'_, C>, T: |parameter, value| parameter.value.show(value);
    [T, C: Shows<T>] Omissible<'_, C>, Option<T>:
        |omissible, value| value.as_ref().map_or(Plain::Null, |value| omissible.0.show(value));
    [T, C: Shows<T>] Reported<C>, Reading<T>: |reported, reading| match reading {
        Reading::Value(value) => reported.0.show(value),
        Reading::Missing => Plain::Null,
        Reading::Wrong(wrong) => Plain::item(&wrong.item, false),
    };
}

impl Show for () {
    fn show(&self) -> Plain {
        Plain::Map(Vec::new())
    }
}
