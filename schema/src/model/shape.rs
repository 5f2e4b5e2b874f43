use secs_runtime::Format;
use secs_runtime::codec::{Formats, Length};

use super::{ItemId, TypeId};

/// A name as written in the schema, and in Rust's case convention. The emitter escapes keywords.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Name {
    pub written: String,
    pub rust: String,
}

/// Where an item or a type is written. Each place is a scope of its own for Rust names.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Home {
    /// Under `items`, `shapes` or `messages`.
    Messages,
    Variables,
    Commands,
}

impl Home {
    /// The public module of its generated types, unless they are at the top.
    pub fn module(self) -> Option<&'static str> {
        match self {
            Self::Messages => None,
            Self::Variables => Some("variables"),
            Self::Commands => Some("commands"),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Shape {
    Item(ItemId),
    /// A record or a `one_of`.
    Type(TypeId),
    /// `record: {}`. As a field it has no Rust field and no JSON key.
    Empty,
    List(Box<Repeat>),
    /// The element is always an item: a number, or one of several formats.
    Array(Box<Repeat>),
    Optional(Box<Optional>),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Repeat {
    pub element: Shape,
    pub length: Length,
    /// The meaning of an empty list or array.
    pub empty: Option<String>,
    /// Whether a list is also read as an array, or an array as a list.
    pub either_way: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Optional {
    pub present: Shape,
    /// The format of the zero-length item that is sent for "absent".
    pub sent: Format,
    /// The formats in which a zero-length item is read as "absent".
    pub absent: Formats,
    /// What absence means.
    pub empty: Option<String>,
}

#[derive(Debug, Clone)]
pub struct TypeDef {
    pub name: Name,
    pub doc: Option<String>,
    pub kind: TypeKind,
    /// A record's fields, or a `one_of`'s variants.
    pub fields: Vec<Field>,
    /// Whether it is defined under `shapes`.
    pub shared: bool,
    pub home: Home,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TypeKind {
    Record,
    OneOf,
}

#[derive(Debug, Clone)]
pub struct Field {
    pub name: Name,
    /// The field's own description. Its item or type has a separate one.
    pub doc: Option<String>,
    pub shape: Shape,
}

impl Shape {
    /// What a list, an array or an `optional` holds.
    pub fn inner(&self) -> Option<&Self> {
        match self {
            Self::List(repeat) | Self::Array(repeat) => Some(&repeat.element),
            Self::Optional(optional) => Some(&optional.present),
            _ => None,
        }
    }

    /// This shape, what it holds, what that holds, and so on.
    pub fn layers(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |shape| shape.inner())
    }

    /// The item, type or empty list inside any lists, arrays and `optional`s.
    pub fn innermost(&self) -> &Self {
        self.layers().last().unwrap_or(self)
    }

    /// What it means for the shape to be empty or absent.
    pub fn empty_meaning(&self) -> Option<&str> {
        match self {
            Self::List(repeat) | Self::Array(repeat) => repeat.empty.as_deref(),
            Self::Optional(optional) => optional.empty.as_deref(),
            _ => None,
        }
    }

    pub(crate) fn innermost_mut(&mut self) -> &mut Self {
        match self {
            Self::List(repeat) | Self::Array(repeat) => repeat.element.innermost_mut(),
            Self::Optional(optional) => optional.present.innermost_mut(),
            other => other,
        }
    }
}
