use alloc::string::String;
use alloc::vec::Vec;

use super::Item;
use crate::{Clock, LocalizedText, Text};

macro_rules! from_numbers {
    ($($number:ty => $variant:ident),+) => {$(
        impl From<$number> for Item {
            #[inline]
            fn from(value: $number) -> Self {
                Self::$variant(value.into())
            }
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

from_numbers! {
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
