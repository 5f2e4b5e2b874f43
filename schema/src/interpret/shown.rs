//! A borrowed view of a body's values, which is expanded one level at a time.
//!
//! As [`Data`](crate::Data), the values can take 100 times the memory of the body. So a [`Sink`]
//! receives them one by one, each in its own type.

use secs_runtime::{Encoding, Item};

use super::Node;
use crate::model::{Field, ItemDef, Model, Shape};

/// Receives one value: a scalar, a list or a map.
pub trait Sink {
    type Output;

    fn scalar(self, scalar: Scalar<'_>) -> Self::Output;
    fn list<'a>(self, elements: impl ExactSizeIterator<Item = Shown<'a>>) -> Self::Output;
    fn map<'a>(self, entries: impl Iterator<Item = (&'a str, Shown<'a>)>) -> Self::Output;
}

#[derive(Clone, Copy)]
pub struct Shown<'a> {
    pub model: &'a Model,
    /// The encoding of `A` items.
    pub encoding: Encoding,
    /// Whether a value gets a format tag when the parser could not assume its format.
    pub tagged: bool,
    pub part: Part<'a>,
}

#[derive(Clone, Copy)]
pub enum Part<'a> {
    /// The body of a message that the schema lacks.
    Generic(Option<&'a Item>),
    Record(&'a [Field], &'a [Node]),
    Node(&'a Shape, &'a Node),
    /// An item that may have any format.
    Any(&'a Item),
    /// An item without its format, and whether even one number in it is a list.
    Untagged(&'a Item, bool),
    /// The number at this index of an item, which may be a code.
    Number(&'a ItemDef, &'a Item, usize),
    Scalar(Scalar<'a>),
}

#[derive(Clone, Copy)]
pub enum Scalar<'a> {
    Null,
    Boolean(bool),
    Signed(i64),
    Unsigned(u64),
    /// Floats are finite.
    F4(f32),
    F8(f64),
    Text(&'a str),
    /// Shown as text, in hex.
    Bytes(&'a [u8]),
}

impl<'a> Shown<'a> {
    #[inline]
    pub fn of(self, part: Part<'a>) -> Self {
        Self { part, ..self }
    }
}
