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
pub struct Labels<'a, 'n> {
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
    pub(super) fn new(model: &'a Model, filled: Option<&'n Filled<'a>>) -> Self {
        let mut open = Vec::with_capacity(8);
        open.extend(
            filled.map(|filled| (Parent::Record(&filled.body.fields), &filled.nodes[..], 0)),
        );
        Self { model, open, latest: None }
    }

    /// The next label, if it is of the item at this offset.
    #[inline(always)]
    pub fn at(&mut self, offset: usize) -> Option<Label<'a>> {
        self.next_if(|own| own == offset)
    }

    #[inline(always)]
    fn next_if(&mut self, wanted: impl Fn(usize) -> bool) -> Option<Label<'a>> {
        loop {
            let &mut (parent, nodes, ref mut next) = self.open.last_mut()?;
            let Some(node) = nodes.get(*next) else {
                self.open.pop();
                continue;
            };
            let (index, offset) = (*next, node.offset.unwrap_or(0));
            // A list that came packed in one item labels that item once.
            if self.latest == Some(offset) {
                *next += 1;
                continue;
            } else if !wanted(offset) {
                return None;
            }
            (*next, self.latest) = (index + 1, Some(offset));
            let (field, index, shape) = match parent {
                Parent::Record(fields) => {
                    (&*fields[index].name.written, None, &fields[index].shape)
                }
                Parent::List(field, element) => (field, Some(index), element),
            };
            let mut label = Label { offset, field, index, item: None, code: None, meaning: None };
            self.describe(&mut label, shape, node);
            return Some(label);
        }
    }

    /// Adds what a node says to its label, and opens it if it has children.
    fn describe(&mut self, label: &mut Label<'a>, shape: &'a Shape, node: &'n Node) {
        let model = self.model;
        match (shape, &node.value) {
            (Shape::Optional(optional), Value::Optional(present)) => match &**present {
                Some(node) => self.describe(label, &optional.present, node),
                None => label.meaning = shape.empty_meaning(),
            },
            (Shape::Type(id), Value::Variant(variant, node)) => {
                self.describe(label, &model[*id].fields[*variant].shape, node);
            }
            (Shape::Type(id), Value::Many(nodes)) => {
                self.open.push((Parent::Record(&model[*id].fields), nodes, 0));
            }
            (Shape::List(repeat), Value::Many(nodes)) => {
                self.open.push((Parent::List(label.field, &repeat.element), nodes, 0));
                label.meaning = shape.empty_meaning().filter(|_| nodes.is_empty());
            }
            (_, Value::Leaf(value)) => {
                let Shape::Item(id) = shape.inner().unwrap_or(shape) else { return };
                label.item = Some(&model[*id]);
                label.meaning = shape.empty_meaning().filter(|_| value.is_empty());
                if model[*id].codes.is_some()
                    && value.len() == 1
                    && let Some(Quantity::Integer(code)) = value.quantity(0)
                {
                    label.code = Some(code);
                }
            }
            _ => {}
        }
    }
}

impl<'a> Iterator for Labels<'a, '_> {
    type Item = Label<'a>;

    fn next(&mut self) -> Option<Label<'a>> {
        self.next_if(|_| true)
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
    #[inline]
    pub fn item(&self) -> Option<&'a str> {
        self.item?.name.as_deref()
    }

    /// The name of its code, if it is one that the schema lists.
    #[inline]
    pub fn code_name(&self) -> Option<&'a str> {
        Some(&self.item?.code(self.code?)?.name.written)
    }

    /// Writes it as it displays, with no formatter between.
    #[doc(hidden)]
    #[inline(always)]
    pub fn write_to(&self, out: &mut impl fmt::Write) -> fmt::Result {
        out.write_str(self.field)?;
        if let Some(index) = self.index {
            out.write_str("[")?;
            out.write_str(itoa::Buffer::new().format(index))?;
            out.write_str("]")?;
        }
        if let Some(item) = self.item().filter(|item| !item.eq_ignore_ascii_case(self.field)) {
            out.write_str(" (")?;
            out.write_str(item)?;
            out.write_str(")")?;
        }
        match (self.code_name(), self.code, self.meaning) {
            (Some(name), ..) => write!(out, ": {name}"),
            (_, Some(code), _) => write!(out, ": unknown code {code}"),
            (.., Some(meaning)) => write!(out, ": {}", secs_runtime::Text::from(meaning)),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_to(f)
    }
}
