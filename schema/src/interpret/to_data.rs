//! A body as [`Data`].

use secs_runtime::Encoding;

use super::shown::Shown;
use super::{Node, Value, has_value, show_item};
use crate::Data;
use crate::model::{Field, Model, Shape};

pub fn record<'a>(
    model: &'a Model,
    fields: &'a [Field],
    nodes: &'a [Node],
    encoding: Encoding,
) -> Shown<'a> {
    let shown = fields.iter().zip(nodes).filter(|(field, _)| has_value(&field.shape));
    Shown::Map(shown.map(|(field, node)| entry(model, field, node, encoding)).collect())
}

fn entry<'a>(
    model: &'a Model,
    field: &'a Field,
    node: &'a Node,
    encoding: Encoding,
) -> (&'a str, Shown<'a>) {
    (&field.name.written, value(model, &field.shape, node, encoding))
}

fn value<'a>(model: &'a Model, shape: &'a Shape, node: &'a Node, encoding: Encoding) -> Shown<'a> {
    match (shape, &node.value) {
        (_, Value::Leaf(item)) => match shape.innermost() {
            Shape::Item(id) => {
                show_item::show(&model[*id], item, shape.inner().is_some(), encoding)
            }
            _ => Shown::Whole(Data::Null),
        },
        (Shape::List(repeat), Value::Many(nodes)) => {
            Shown::list(nodes.iter().map(move |node| value(model, &repeat.element, node, encoding)))
        }
        (Shape::Optional(optional), Value::Optional(node)) => match &**node {
            Some(node) => value(model, &optional.present, node, encoding),
            None => Shown::Whole(Data::Null),
        },
        (Shape::Type(id), Value::Many(nodes)) => record(model, &model[*id].fields, nodes, encoding),
        (Shape::Type(id), Value::Variant(index, node)) => {
            Shown::Map(vec![entry(model, &model[*id].fields[*index], node, encoding)])
        }
        _ => Shown::Map(Vec::new()),
    }
}
