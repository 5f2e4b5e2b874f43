//! Conversions between items and Rust's own types, or a schema's.

use alloc::string::String;
use alloc::vec::Vec;

use super::Item;
use crate::codec::{self, Decoder, Nested, Number, Wire};
use crate::{Clock, Error, ErrorKind, LocalizedText, Text};

impl Item {
    /// Converts the item to a generated or derived record, choice or code.
    ///
    /// Like decoding, this fails only if `T` cannot hold the value. A number may be in any format.
    pub fn to_typed<T: Wire>(&self) -> Result<T, Error> {
        let bytes = self.encode()?;
        let mut decoder = Decoder::new(&bytes, None);
        let value = codec::any_width(&Nested, &mut decoder)?;
        decoder.end().map(|()| value)
    }

    /// Converts a record, a choice or a code to an item. Like encoding, this fails if the value has
    /// a validation error.
    pub fn from_typed<T: Wire>(value: &T) -> Result<Self, Error> {
        let (bytes, findings) = codec::encode_with(&Nested, value)?;
        findings.into_result()?;
        Self::decode(&bytes)
    }

    fn is_not(&self, expected: impl core::fmt::Display) -> Error {
        match self.quantity(0).filter(|_| self.len() == 1) {
            Some(_) => Error::new(ErrorKind::Mismatch, expected, self),
            None => {
                let found = format_args!("{}[{}]", self.format(), self.len());
                Error::new(ErrorKind::Mismatch, expected, found)
            }
        }
    }
}

macro_rules! try_from_item {
    ($(#[$doc:meta])* $target:ty, |$item:ident| $convert:expr) => {
        $(#[$doc])*
        impl TryFrom<&Item> for $target {
            type Error = Error;

            fn try_from($item: &Item) -> Result<Self, Error> {
                $convert
            }
        }

        $(#[$doc])*
        impl TryFrom<Item> for $target {
            type Error = Error;

            fn try_from(item: Item) -> Result<Self, Error> {
                Self::try_from(&item)
            }
        }
    };
}

try_from_item! {
    /// The bytes of an `A` or `J` item.
    Text, |item| item.as_text().cloned().ok_or_else(|| item.is_not("text"))
}

try_from_item! {
    /// The characters of an `A` item in UTF-8, or of a `J` or `W` item in its own encoding.
    String, |item| {
        let characters = match item {
            Item::Ascii(text) => return Self::try_from(text),
            Item::Jis8(text) => text.decode(crate::Encoding::JIS8),
            Item::Localized(text) => text.decode(),
            _ => None,
        };
        characters.map(Self::from).ok_or_else(|| item.is_not("text in a known encoding"))
    }
}

macro_rules! numbers {
    ($($number:ty => $variant:ident),+) => {$(
        impl From<$number> for Item {
            #[inline]
            fn from(value: $number) -> Self {
                Self::$variant(value.into())
            }
        }

        try_from_item! {
            /// As [`Item::to_number`].
            $number, |item| item.to_number().ok_or_else(|| {
                item.is_not(format_args!("one value that fits {}", <$number>::FORMAT))
            })
        }

        impl From<Vec<$number>> for Item {
            fn from(values: Vec<$number>) -> Self {
                Self::$variant(values.into())
            }
        }

        impl<const N: usize> From<[$number; N]> for Item {
            fn from(values: [$number; N]) -> Self {
                Self::$variant(values.into())
            }
        }
    )+};
}

numbers! {
    bool => Boolean,
    i8 => I1, i16 => I2, i32 => I4, i64 => I8,
    u8 => U1, u16 => U2, u32 => U4, u64 => U8,
    f32 => F4, f64 => F8
}

impl From<Vec<Item>> for Item {
    fn from(items: Vec<Item>) -> Self {
        Self::List(items)
    }
}

impl From<Text> for Item {
    fn from(text: Text) -> Self {
        Self::Ascii(text)
    }
}

impl From<&str> for Item {
    fn from(text: &str) -> Self {
        Self::Ascii(text.into())
    }
}

impl From<String> for Item {
    fn from(text: String) -> Self {
        Self::Ascii(text.into())
    }
}

impl From<Clock> for Item {
    fn from(clock: Clock) -> Self {
        Self::Ascii(clock.text().clone())
    }
}

impl From<LocalizedText> for Item {
    fn from(text: LocalizedText) -> Self {
        Self::Localized(text)
    }
}
