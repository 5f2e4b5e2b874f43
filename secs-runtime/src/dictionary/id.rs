use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use core::fmt;

use crate::codec::{Number, Quantity};
use crate::text::trim_padding;
use crate::{Format, Item, Text};

/// The ID of a variable, report, event, alarm or trace, or the name that a command is sent under.
///
/// The format does not affect equality: `<U2 310>`, `<I4 310>` and `<A "310">` are the same ID.
/// Trailing spaces in text are ignored. Numbers sort before text.
///
/// ```
/// use secs_runtime::Item;
/// use secs_runtime::dictionary::Id;
///
/// assert_eq!(Id::from_item(&Item::from(310_u16)), Some(Id::from("310")));
/// assert_eq!(Id::from(310).to_number::<u32>(), Some(310));
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(Form);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Form {
    Number(i128),
    /// Text that is not the canonical decimal form of a number.
    Text(Cow<'static, str>),
}

impl Id {
    #[doc(hidden)]
    pub const fn number(number: i128) -> Self {
        Self(Form::Number(number))
    }

    /// Creates an ID from text that [`Id::as_text`] returned. The text is not normalised.
    #[doc(hidden)]
    pub const fn text(text: &'static str) -> Self {
        Self(Form::Text(Cow::Borrowed(text)))
    }

    /// The ID that an item holds, if it is one whole number or text.
    pub fn from_item(item: &Item) -> Option<Self> {
        match (item.as_text(), item.quantity(0)) {
            (Some(text), _) => Some(Self::from_bytes(text.as_bytes())),
            (_, Some(Quantity::Integer(number)))
                if item.len() == 1 && item.format() != Format::Boolean =>
            {
                Some(Self::number(number))
            }
            _ => None,
        }
    }

    /// The ID as a number, if it is one that `T` holds.
    pub fn to_number<T: Number>(&self) -> Option<T> {
        T::from_quantity(Quantity::Integer(self.as_number()?))
    }

    #[doc(hidden)]
    pub fn as_number(&self) -> Option<i128> {
        if let Form::Number(number) = self.0 { Some(number) } else { None }
    }

    /// The ID as text, if it is not a number.
    pub fn as_text(&self) -> Option<&str> {
        if let Form::Text(text) = &self.0 { Some(text) } else { None }
    }

    /// Compares two IDs and ignores ASCII case, as for the names of commands and parameters.
    #[doc(hidden)]
    pub fn is_spelled_like(&self, other: &Self) -> bool {
        match self.as_text().zip(other.as_text()) {
            Some((own, other)) => own.eq_ignore_ascii_case(other),
            None => self == other,
        }
    }

    /// Bytes that are not UTF-8 are escaped, so that different bytes give different IDs.
    fn from_bytes(bytes: &[u8]) -> Self {
        match str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) => Text::from_bytes(trim_padding(bytes)).to_string().as_str().into(),
        }
    }
}

impl From<&str> for Id {
    fn from(text: &str) -> Self {
        let text = text.trim_end_matches(' ');
        let number =
            text.parse::<i128>().ok().filter(|&number| itoa::Buffer::new().format(number) == text);
        number.map_or_else(|| Self(Form::Text(String::from(text).into())), Self::number)
    }
}

macro_rules! from_integers {
    ($($type:ty),+) => {$(
        impl From<$type> for Id {
            fn from(number: $type) -> Self {
                Self::number(number.into())
            }
        }
    )+};
}

from_integers!(u8, u16, u32, u64, i8, i16, i32, i64);

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Number(number) => number.fmt(f),
            Form::Text(text) => Text::from(&**text).fmt(f),
        }
    }
}

impl fmt::Debug for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Number(number) => number.fmt(f),
            Form::Text(text) => text.fmt(f),
        }
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Id {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (self.to_number(), self.to_number(), self.as_text()) {
            (Some(number), ..) => serializer.serialize_i64(number),
            (_, Some(number), _) => serializer.serialize_u64(number),
            (.., Some(text)) => serializer.serialize_str(text),
            _ => serializer.collect_str(self),
        }
    }
}
