//! A body as [`Data`].

use secs_runtime::Encoding;

use super::{Node, Value, has_value, show_item};
use crate::Data;
use crate::model::{Field, Model, Shape};

pub fn record(model: &Model, fields: &[Field], nodes: &[Node], encoding: Encoding) -> Data {
    let shown = fields.iter().zip(nodes).filter(|(field, _)| has_value(&field.shape));
    let entry = |(field, node): (&Field, _)| {
        (field.name.written.clone(), value(model, &field.shape, node, encoding))
    };
    Data::Map(shown.map(entry).collect())
}

fn value(model: &Model, shape: &Shape, node: &Node, encoding: Encoding) -> Data {
    match (shape, &node.value) {
        (_, Value::Leaf(item)) => match shape.innermost() {
            Shape::Item(id) => {
                show_item::show(&model[*id], item, shape.inner().is_some(), encoding)
            }
            _ => Data::Null,
        },
        (Shape::List(repeat), Value::Many(nodes)) => Data::List(
            nodes.iter().map(|node| value(model, &repeat.element, node, encoding)).collect(),
        ),
        (Shape::Optional(optional), Value::Optional(node)) => (**node)
            .as_ref()
            .map_or(Data::Null, |node| value(model, &optional.present, node, encoding)),
        (Shape::Type(id), Value::Many(nodes)) => record(model, &model[*id].fields, nodes, encoding),
        (Shape::Type(id), Value::Variant(index, node)) => {
            let variant = &model[*id].fields[*index];
            Data::map(&variant.name.written, value(model, &variant.shape, node, encoding))
        }
        _ => Data::Map(Vec::new()),
    }
}
