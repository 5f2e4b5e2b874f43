//! The skeletons of a dictionary's shapes.

use std::collections::BTreeMap;

use secs_runtime::codec::data::item::ItemForm;
use secs_runtime::codec::data::shape::{Form, Shapes};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::skeleton::{self as rows, Skeleton};

use crate::interpret::from_data::Modelled;
use crate::model::{CodeDef, Field, ItemId, Model, Shape, TypeId};

/// Returns a skeleton for each of these distinct shapes, followed by the skeletons of the shapes
/// nested in them.
pub fn skeletons(model: &Model, shapes: &[&Shape]) -> Vec<Skeleton> {
    let (model, mut queue) = (Modelled(model), Queue::default());
    for shape in shapes {
        queue.place(shape);
    }
    let mut skeletons = Vec::new();
    while let Some(shape) = queue.shapes.get(skeletons.len()) {
        skeletons.push(match model.form(shape) {
            Form::Item(form) => Skeleton::Item(leaf(&form)),
            Form::Array(form) => Skeleton::Array(leaf(&form)),
            Form::List(element) => Skeleton::List(queue.place(element)),
            Form::Optional(present, absent) => Skeleton::Optional(queue.place(present), absent),
            Form::Record(fields) => Skeleton::Record(queue.fields(fields)),
            Form::OneOf(variants) => Skeleton::OneOf(queue.fields(variants)),
        });
    }
    skeletons
}

#[derive(Default)]
struct Queue<'a> {
    /// The shape at each index. An item or a type is added only once, so that recursion ends.
    shapes: Vec<&'a Shape>,
    items: BTreeMap<ItemId, usize>,
    types: BTreeMap<TypeId, usize>,
}

impl<'a> Queue<'a> {
    /// The index that the skeleton of a shape will have.
    fn place(&mut self, shape: &'a Shape) -> usize {
        let next = self.shapes.len();
        let index = match shape {
            Shape::Item(id) => *self.items.entry(*id).or_insert(next),
            Shape::Type(id) => *self.types.entry(*id).or_insert(next),
            _ => next,
        };
        if index == next {
            self.shapes.push(shape);
        }
        index
    }

    fn fields(&mut self, fields: &'a [Field]) -> Vec<rows::Field> {
        let row = |field: &'a Field| rows::Field {
            name: field.name.written.clone(),
            skeleton: self.place(&field.shape),
        };
        fields.iter().map(row).collect()
    }
}

fn leaf(form: &ItemForm<'_, CodeDef>) -> rows::Leaf {
    let ItemForm { format, formats, accept, is_number, codes } = *form;
    let code = |code: &CodeDef| rows::Code {
        value: Id::number(code.value),
        written: code.name.written.clone(),
        rust: code.name.rust.clone(),
    };
    rows::Leaf { format, formats, accept, is_number, codes: codes.iter().map(code).collect() }
}
