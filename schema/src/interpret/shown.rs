//! A borrowed view of a body's values, which is expanded one level at a time.
//!
//! As [`Data`](crate::Data), the values can take 100 times the memory of the body. So a [`Sink`]
//! receives them one by one, each in its own type.

use secs_runtime::codec::Formats;
use secs_runtime::{Encoding, Item};

use super::show_item::{self, Scalar};
use super::{GENERIC_FIELD, Node, Value, has_value};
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

impl<'a> Shown<'a> {
    #[inline]
    pub fn of(self, part: Part<'a>) -> Self {
        Self { part, ..self }
    }

    #[inline(always)]
    pub fn show<S: Sink>(self, sink: S) -> S::Output {
        match self.part {
            Part::Generic(body) => {
                sink.map(body.map(|body| (GENERIC_FIELD, self.of(Part::Any(body)))).into_iter())
            }
            Part::Record(fields, nodes) => self.record(fields, nodes, sink),
            Part::Node(shape, node) => self.node(shape, node, sink),
            Part::Any(value) => show_item::open(self, Formats::ANY, value, false, sink),
            Part::Untagged(value, many) => show_item::untagged(self, value, many, sink),
            Part::Number(item, value, index) => show_item::number(self, item, value, index, sink),
            Part::Scalar(scalar) => sink.scalar(scalar),
        }
    }

    #[inline]
    fn entry(self, field: &'a Field, node: &'a Node) -> (&'a str, Self) {
        (&field.name.written, self.of(Part::Node(&field.shape, node)))
    }

    fn record<S: Sink>(self, fields: &'a [Field], nodes: &'a [Node], sink: S) -> S::Output {
        let shown = fields.iter().zip(nodes).filter(|(field, _)| has_value(&field.shape));
        sink.map(shown.map(|(field, node)| self.entry(field, node)))
    }

    fn node<S: Sink>(self, shape: &'a Shape, node: &'a Node, sink: S) -> S::Output {
        let model = self.model;
        match (shape, &node.value) {
            (Shape::Item(id), Value::Leaf(value)) => {
                show_item::show(self, &model[*id], value, false, sink)
            }
            (Shape::Array(repeat), Value::Leaf(value)) => {
                let Shape::Item(id) = repeat.element else {
                    unreachable!("an array is of an item")
                };
                show_item::show(self, &model[id], value, true, sink)
            }
            (Shape::List(repeat), Value::Many(nodes)) => {
                sink.list(nodes.iter().map(|node| self.of(Part::Node(&repeat.element, node))))
            }
            (Shape::Optional(optional), Value::Optional(node)) => match &**node {
                Some(node) => self.node(&optional.present, node, sink),
                None => sink.scalar(Scalar::Null),
            },
            (Shape::Type(id), Value::Many(nodes)) => self.record(&model[*id].fields, nodes, sink),
            (Shape::Type(id), Value::Variant(index, node)) => {
                sink.map([self.entry(&model[*id].fields[*index], node)].into_iter())
            }
            _ => self.record(&[], &[], sink),
        }
    }
}
