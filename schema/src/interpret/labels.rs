//! The schema's names for the items of a body.

use std::fmt;

use secs_runtime::codec::Quantity;

use super::codec::Filled;
use super::{Node, Value};
use crate::model::{Field, ItemDef, Model, Shape};

/// The schema's name for one item of a body. It is displayed as `hcack: Done` or `vids[2] (VID)`.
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
    /// A list, with the name of its field and the shape of its elements.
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

    /// Returns the next label if it belongs to the item at this offset.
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
            // If a list was received as one array item, only its first element gets a label.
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

    /// Adds a node's details to its label. If the node has children, they are visited next.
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
    /// The byte offset of the item in the body.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The name of the field that holds the item, directly or as an element of a list.
    pub fn field(&self) -> &'a str {
        self.field
    }

    /// The name of the schema's item, such as `HCACK`.
    #[inline]
    pub fn item(&self) -> Option<&'a str> {
        self.item?.name.as_deref()
    }

    /// The name of the item's value, if the schema lists that value as a code.
    #[inline]
    pub fn code_name(&self) -> Option<&'a str> {
        Some(&self.item?.code(self.code?)?.name.written)
    }

    /// Writes the same text as `Display`, without the cost of a formatter.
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
