//! Flattens nested fields into the rows of a table.

use std::collections::HashSet;

use secs_schema::model::{Field, Model, Shape, TypeId};

/// Lists each field with its depth. If `opens` accepts a field's type, the type's own fields follow
/// its first occurrence.
pub fn fields<'a>(
    model: &'a Model,
    fields: &'a [Field],
    opens: impl Fn(TypeId) -> bool,
) -> Vec<(usize, &'a Field)> {
    let (mut all, mut shown) = (Vec::new(), HashSet::new());
    let mut pending: Vec<_> = fields.iter().rev().map(|field| (0, field)).collect();
    while let Some((depth, field)) = pending.pop() {
        all.push((depth, field));
        if let Shape::Type(id) = *field.shape.innermost()
            && opens(id)
            && shown.insert(id)
        {
            pending.extend(model[id].fields.iter().rev().map(|field| (depth + 1, field)));
        }
    }
    all
}

/// The fields of a type, down to any named shapes, which have tables of their own.
pub fn of_type(model: &Model, id: TypeId) -> Vec<(usize, &Field)> {
    fields(model, &model[id].fields, |id| !model[id].shared)
}

/// The fields that are written in a variable or a parameter itself.
pub fn of_value<'a>(model: &'a Model, shape: &Shape) -> Vec<(usize, &'a Field)> {
    match *shape.innermost() {
        Shape::Type(id) if !model[id].shared => of_type(model, id),
        _ => Vec::new(),
    }
}

/// The shape of a variable or a parameter, and those of its own fields.
pub fn shapes<'a>(model: &'a Model, shape: &'a Shape) -> impl Iterator<Item = &'a Shape> {
    [shape].into_iter().chain(of_value(model, shape).into_iter().map(|(_, field)| &field.shape))
}
