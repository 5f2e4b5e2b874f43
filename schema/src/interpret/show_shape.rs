//! Expands one level of a [`Shown`] value, by its shape.

use secs_runtime::codec::Formats;

use super::shown::{Part, Scalar, Shown, Sink};
use super::{GENERIC_FIELD, Node, Value, has_value, show_item};
use crate::model::{Field, Shape};

impl<'a> Shown<'a> {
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
