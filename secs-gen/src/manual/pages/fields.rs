//! The table that says what each field of a body means.

use secs_runtime::codec::{Formats, Length};
use secs_schema::model::{
    Body, Field, ItemDef, MessageDef, Optional, Repeat, Shape, TypeKind, Used,
};

use super::wording::labelled;
use super::{Context, items};
use crate::diff::words;
use crate::manual::document::{Block, Line, Span, aside, code, prose, text};
use crate::manual::nesting;
use crate::manual::size::is_only_in_dictionary;

impl Context<'_> {
    pub(super) fn fields(&self, body: &Body) -> Option<Block> {
        let row = |(depth, field): (usize, &Field)| {
            let name = vec![Span::Indent(depth), code(&field.name.written)];
            vec![name, self.holds(&field.shape), self.describe(field)]
        };
        let fields = nesting::fields(self.model, &body.fields, |_| true);
        let rows: Vec<_> = fields.into_iter().map(row).collect();
        (!rows.is_empty()).then(|| Block::table("fields", &["Field", "Holds", "Description"], rows))
    }

    /// The table of each item that has codes, in the order of the fields.
    pub(super) fn code_tables(&self, message: &MessageDef) -> Vec<Block> {
        let (mut tables, mut shown) = (Vec::new(), Used::default());
        let mut pending: Vec<_> = message.fields().collect();
        pending.reverse();
        while let Some(field) = pending.pop() {
            match *field.shape.innermost() {
                Shape::Type(id) if shown.types.insert(id) => {
                    pending.extend(self.model[id].fields.iter().rev());
                }
                Shape::Item(id)
                    if shown.items.insert(id) && !is_only_in_dictionary(&self.model[id]) =>
                {
                    let name = self.model[id].name.as_ref().unwrap_or(&field.name.written);
                    let titled = |table| [Block::Heading(format!("{name} codes")), table];
                    tables.extend(items::codes(&self.model[id]).into_iter().flat_map(titled));
                }
                _ => {}
            }
        }
        tables
    }

    pub(super) fn holds(&self, shape: &Shape) -> Line {
        let layer = |shape: &Shape| match shape {
            Shape::List(_) => aside("list of "),
            Shape::Array(_) => aside("array of "),
            Shape::Optional(_) => aside("optional "),
            Shape::Empty => aside("an empty list"),
            Shape::Type(id) => {
                let (name, is_named) = (&self.model[*id].name.written, self.model[*id].shared);
                text(name).to(self.shape_target(name).filter(|_| is_named))
            }
            Shape::Item(id) => {
                let item = &self.model[*id];
                let name = item.name.clone().unwrap_or_else(|| words::formats(item.formats));
                text(name).to(self.target_of(item))
            }
        };
        shape.layers().map(layer).collect()
    }

    fn describe(&self, field: &Field) -> Line {
        let (doc, rules) = match field.shape.innermost() {
            Shape::Item(id) => (&self.model[*id].doc, self.item_rules(&self.model[*id])),
            Shape::Type(id) => {
                let is_choice = self.model[*id].kind == TypeKind::OneOf;
                (&self.model[*id].doc, Vec::from_iter(is_choice.then(|| prose("One of these:"))))
            }
            _ => (&None, Vec::new()),
        };
        // For a list, the description of the item or type applies to each element.
        let is_list = field.shape.layers().any(|shape| matches!(shape, Shape::List(_)));
        let each = (is_list && field.doc.is_none()).then(|| aside("Each: "));
        let doc = field.doc.as_ref().or(doc.as_ref());
        let doc = doc.map(|doc| each.into_iter().chain([text(doc.trim())]).collect());
        let layers = layer_rules(&field.shape);
        doc.into_iter().chain(layers).chain(rules).collect::<Vec<_>>().join(&Span::Break)
    }

    /// The rules that the structure does not show.
    fn item_rules(&self, item: &ItemDef) -> Vec<Line> {
        let rules = items::rules(item).into_iter().filter(|(name, _)| *name != "Length");
        let rule = |(name, value)| labelled(name, value);
        let is_variant = item.inline && item.name.is_some();
        let variant = is_variant.then(|| prose("Here the item has rules of its own."));
        variant.into_iter().chain(rules.map(rule)).collect()
    }
}

/// The rules of a shape's lists, arrays and `optional`s.
pub fn layer_rules(shape: &Shape) -> Vec<Line> {
    let rules = shape.layers().enumerate().flat_map(|(depth, shape)| match shape {
        Shape::List(repeat) => repetition(repeat, depth, "Also accepted packed in one item."),
        Shape::Array(repeat) => repetition(repeat, depth, "Also accepted as a list."),
        Shape::Optional(optional) => absence(optional),
        _ => Vec::new(),
    });
    rules.collect()
}

fn repetition(repeat: &Repeat, depth: usize, other_way: &'static str) -> Vec<Line> {
    let (count, empty) = match depth {
        0 => ("Elements: ", "If empty: "),
        _ => ("Elements of the inner list: ", "If the inner list is empty: "),
    };
    let bounded = (repeat.length != Length::ANY).then(|| repeat.length.to_string());
    [
        bounded.map(|length| vec![aside(count), text(length)]),
        repeat.empty.as_deref().map(|meaning| vec![aside(empty), text(meaning.trim())]),
        repeat.either_way.then(|| prose(other_way)),
    ]
    .into_iter()
    .flatten()
    .collect()
}

fn absence(optional: &Optional) -> Vec<Line> {
    let meaning =
        optional.empty.as_deref().map(|meaning| vec![aside("If absent: "), text(meaning.trim())]);
    let others = optional.absent.without(Formats::of(&[optional.sent]));
    let forms = (!others.is_empty() && optional.absent != Formats::ANY)
        .then(|| vec![aside("Also absent: "), text(format!("a zero-length {others}"))]);
    meaning.into_iter().chain(forms).collect()
}
