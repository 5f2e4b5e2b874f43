//! The schema's names for the items of a body.

use std::fmt;

use secs_runtime::codec::Quantity;

use super::codec::Filled;
use super::{Node, Value};
use crate::model::{Field, ItemDef, Model, Shape};

/// What the schema calls one item of a body. It displays as `hcack: Done` or `vids[2] (VID)`.
#[derive(Debug, Clone, Copy)]
pub struct Label<'a> {
    offset: usize,
    field: &'a str,
    index: Option<usize>,
    pub(super) item: Option<&'a ItemDef>,
    pub(super) code: Option<i128>,
    meaning: Option<&'a str>,
}

/// Makes the labels one at a time, as a body may have millions.
pub(super) struct Labels<'a, 'n> {
    model: &'a Model,
    /// The lists that are open, each with its children and the index of the next.
    open: Vec<(Parent<'a>, &'n [Node], usize)>,
    latest: Option<usize>,
}

#[derive(Clone, Copy)]
enum Parent<'a> {
    Record(&'a [Field]),
    /// A list in this field, of elements in this shape.
    List(&'a str, &'a Shape),
}

impl<'a, 'n> Labels<'a, 'n> {
    pub(super) fn new(filled: &'n Filled<'a>) -> Self {
        let open = vec![(Parent::Record(&filled.body.fields), &filled.nodes[..], 0)];
        Self { model: filled.model, open, latest: None }
    }

    /// Labels a node, and opens it if it has children.
    fn label(
        &mut self,
        field: &'a str,
        index: Option<usize>,
        shape: &'a Shape,
        node: &'n Node,
    ) -> Label<'a> {
        let model = self.model;
        let offset = node.offset.unwrap_or(0);
        let label = Label { offset, field, index, item: None, code: None, meaning: None };
        let meaning = |is_empty: bool| shape.empty_meaning().filter(|_| is_empty);
        match (shape, &node.value) {
            (Shape::Optional(optional), Value::Optional(present)) => match &**present {
                Some(node) => self.label(field, index, &optional.present, node),
                None => Label { meaning: meaning(true), ..label },
            },
            (Shape::Type(id), Value::Variant(variant, node)) => {
                self.label(field, index, &model[*id].fields[*variant].shape, node)
            }
            (Shape::Type(id), Value::Many(nodes)) => {
                self.open.push((Parent::Record(&model[*id].fields), nodes, 0));
                label
            }
            (Shape::List(repeat), Value::Many(nodes)) => {
                self.open.push((Parent::List(field, &repeat.element), nodes, 0));
                Label { meaning: meaning(nodes.is_empty()), ..label }
            }
            (_, Value::Leaf(value)) => {
                let Shape::Item(id) = shape.innermost() else { return label };
                let item = &model[*id];
                let code =
                    match value.quantity(0).filter(|_| item.codes.is_some() && value.len() == 1) {
                        Some(Quantity::Integer(code)) => Some(code),
                        _ => None,
                    };
                Label { item: Some(item), code, meaning: meaning(value.is_empty()), ..label }
            }
            _ => label,
        }
    }
}

impl<'a> Iterator for Labels<'a, '_> {
    type Item = Label<'a>;

    fn next(&mut self) -> Option<Label<'a>> {
        loop {
            let (parent, nodes, index) = self.open.pop()?;
            let Some(node) = nodes.get(index) else { continue };
            self.open.push((parent, nodes, index + 1));
            let label = match parent {
                Parent::Record(fields) => {
                    self.label(&fields[index].name.written, None, &fields[index].shape, node)
                }
                Parent::List(field, element) => self.label(field, Some(index), element, node),
            };
            // A list that came packed in one item labels that item once.
            if self.latest.replace(label.offset) != Some(label.offset) {
                return Some(label);
            }
        }
    }
}

impl<'a> Label<'a> {
    /// Where the item starts in the body.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The field that it is, or is an element of.
    pub fn field(&self) -> &'a str {
        self.field
    }

    /// The name of the schema's item, such as `HCACK`.
    pub fn item(&self) -> Option<&'a str> {
        self.item?.name.as_deref()
    }

    /// The name of its code, if it is one that the schema lists.
    pub fn code_name(&self) -> Option<&'a str> {
        Some(&self.item?.code(self.code?)?.name.written)
    }
}

impl fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.field)?;
        if let Some(index) = self.index {
            write!(f, "[{index}]")?;
        }
        if let Some(item) = self.item().filter(|item| !item.eq_ignore_ascii_case(self.field)) {
            write!(f, " ({item})")?;
        }
        match (self.code_name(), self.code, self.meaning) {
            (Some(name), ..) => write!(f, ": {name}"),
            (_, Some(code), _) => write!(f, ": unknown code {code}"),
            (.., Some(meaning)) => write!(f, ": {}", secs_runtime::Text::from(meaning)),
            _ => Ok(()),
        }
    }
}
