//! The standard conversions of generated types. Macros keep each to a line of generated code.
//!
//! Derived types do not get these conversions, so that users can implement their own.

use alloc::vec::Vec;

use super::{Number, Quantity, Result, Wire};
use crate::{Code, Error, ErrorKind, Item, Text};

/// `TryFrom` between a record or a choice and an [`Item`].
#[doc(hidden)]
#[macro_export]
macro_rules! __shape_conversions {
    ($shape:ty) => {
        $crate::__shape_conversions!($crate::Item => $shape, $crate::Item::to_typed);
        $crate::__shape_conversions!($shape => $crate::Item, $crate::Item::from_typed);
    };
    ($from:ty => $to:ty, $convert:path) => {
        $crate::__shape_conversions!(@one $from => $to, |value| $convert(&value));
        $crate::__shape_conversions!(@one &$from => $to, |value| $convert(value));
    };
    (@one $from:ty => $to:ty, |$value:ident| $result:expr) => {
        impl ::core::convert::TryFrom<$from> for $to {
            type Error = $crate::Error;

            fn try_from($value: $from) -> $crate::codec::Result<Self> {
                $result
            }
        }
    };
}

/// The conversions between a code and its number, its name and an [`Item`].
#[doc(hidden)]
#[macro_export]
macro_rules! __code_conversions {
    ($code:ty, $raw:ty) => {
        $crate::__code_conversions!($raw => $code, $crate::Code::from_raw);
        $crate::__code_conversions!($code => $raw, $crate::Code::raw);
        $crate::__code_conversions!($code => $crate::Item, $crate::codec::code_item);
        $crate::__shape_conversions!($crate::Item => $code, $crate::Item::to_typed);

        impl ::core::str::FromStr for $code {
            type Err = $crate::Error;

            fn from_str(text: &str) -> $crate::codec::Result<Self> {
                $crate::codec::parse_code(text)
            }
        }
    };
    ($from:ty => $to:ty, $convert:path) => {
        impl ::core::convert::From<$from> for $to {
            fn from(value: $from) -> Self {
                $convert(value)
            }
        }
    };
}

/// `From` each message for a dialect's enum, whose variants are named as the messages' aliases.
#[doc(hidden)]
#[macro_export]
macro_rules! __dialect_conversions {
    ($dialect:ty: $($id:ident),*) => {
        $($crate::__code_conversions!($id => $dialect, Self::$id);)*

        impl $crate::link::Outgoing for $dialect {
            fn as_erased(&self) -> &(impl $crate::codec::Erased + ?::core::marker::Sized) {
                $crate::Dialect::erased(self)
            }
        }

        impl $crate::link::OutgoingRequest for $dialect {
            type Answer = Self;

            fn read_answer(
                raw: &$crate::RawMessage,
                sender: $crate::Role,
            ) -> $crate::codec::Result<Self> {
                $crate::Dialect::decode(raw, ::core::option::Option::Some(sender))
            }
        }
    };
}

/// Gives a reply the methods of an [`ack`](crate::ack) trait through `Deref`. That module explains
/// why.
#[doc(hidden)]
#[macro_export]
macro_rules! __lend_methods {
    ($reply:ty, $object:ty) => {
        impl ::core::ops::Deref for $reply {
            type Target = $object;

            fn deref(&self) -> &Self::Target {
                self
            }
        }
    };
}

pub use {
    __code_conversions as code_conversions, __dialect_conversions as dialect_conversions,
    __lend_methods as lend_methods, __shape_conversions as shape_conversions,
};

pub fn code_item<C: Code>(code: C) -> Item {
    let mut bytes = Vec::new();
    code.write(&mut bytes);
    Item::decode(&bytes).expect("one number is an item")
}

/// The code with this name in the schema, or with this number in decimal or after `0x`.
pub fn parse_code<C: Code>(text: &str) -> Result<C> {
    let named = C::NAMES.iter().find(|(_, name)| *name == text).map(|&(raw, _)| raw);
    let number = match text.strip_prefix("0x") {
        Some(digits) => i128::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    };
    let raw = named.or_else(|| Number::from_quantity(Quantity::Integer(number?)));
    raw.map(C::from_raw).ok_or_else(|| {
        let found = format_args!("\"{}\"", Text::from(text));
        Error::new(ErrorKind::Mismatch, "the name or the number of a code", found)
    })
}
