//! The names and the structure of each shape, with which a script's values are read.

use alloc::string::String;
use alloc::vec::Vec;

use super::text::{self, Cell, rows};
use crate::codec::Formats;
use crate::codec::data::item::{ItemForm, NamedCode};
use crate::codec::data::shape::{Form, Shapes};
use crate::dictionary::Id;
use crate::{Format, Item};

/// One layer of a shape, as [`Form`] describes it. An inner layer is given by its index.
#[derive(Debug, Clone, PartialEq)]
pub enum Skeleton {
    Item(Leaf),
    Array(Leaf),
    List(usize),
    Optional(usize, Format),
    Record(Vec<Field>),
    OneOf(Vec<Field>),
}

rows! {
    /// See [`ItemForm`].
    pub struct Leaf {
        pub format: Format,
        pub formats: Formats,
        pub accept: Formats,
        pub is_number: bool,
        pub codes: Vec<Code>,
    }

    pub struct Code {
        pub value: Id,
        pub written: String,
        pub rust: String,
    }

    pub struct Field {
        pub name: String,
        pub skeleton: usize,
    }
}

impl Shapes for [Skeleton] {
    type Shape = usize;
    type Field = Field;
    type Code = Code;
    type Value = Item;

    fn form<'a>(&'a self, index: &usize) -> Form<'a, Self> {
        match &self[*index] {
            Skeleton::Item(leaf) => Form::Item(leaf.form()),
            Skeleton::Array(leaf) => Form::Array(leaf.form()),
            Skeleton::List(element) => Form::List(element),
            Skeleton::Optional(present, absent) => Form::Optional(present, *absent),
            Skeleton::Record(fields) => Form::Record(fields),
            Skeleton::OneOf(variants) => Form::OneOf(variants),
        }
    }

    fn field(field: &Field) -> (&str, &usize) {
        (&field.name, &field.skeleton)
    }
}

impl Leaf {
    fn form(&self) -> ItemForm<'_, Code> {
        let Self { format, formats, accept, is_number, ref codes } = *self;
        ItemForm { format, formats, accept, is_number, codes }
    }
}

impl NamedCode for Code {
    fn value(&self) -> i128 {
        self.value.as_number().expect("a code is a number")
    }

    fn names(&self) -> [&str; 2] {
        [&self.written, &self.rust]
    }
}

impl Cell for Skeleton {
    fn to_item(&self) -> Item {
        match self {
            Self::Item(leaf) => Item::list(["item".into(), leaf.to_item()]),
            Self::Array(leaf) => Item::list(["array".into(), leaf.to_item()]),
            Self::List(element) => Item::list(["list".into(), element.to_item()]),
            Self::Optional(present, absent) => {
                Item::list(["optional".into(), present.to_item(), absent.to_item()])
            }
            Self::Record(fields) => Item::list(["record".into(), fields.to_item()]),
            Self::OneOf(variants) => Item::list(["one_of".into(), variants.to_item()]),
        }
    }

    fn from_item(item: &Item) -> Option<Self> {
        let [kind, first, rest @ ..] = item.as_list()? else { return None };
        Some(match String::from_item(kind)?.as_str() {
            "item" => Self::Item(Cell::from_item(first)?),
            "array" => Self::Array(Cell::from_item(first)?),
            "list" => Self::List(Cell::from_item(first)?),
            "optional" => Self::Optional(Cell::from_item(first)?, Cell::from_item(rest.first()?)?),
            "record" => Self::Record(Cell::from_item(first)?),
            "one_of" => Self::OneOf(Cell::from_item(first)?),
            _ => return None,
        })
    }
}

impl Cell for Format {
    fn to_item(&self) -> Item {
        self.name().into()
    }

    fn from_item(item: &Item) -> Option<Self> {
        Self::from_name(&String::from_item(item)?)
    }
}
