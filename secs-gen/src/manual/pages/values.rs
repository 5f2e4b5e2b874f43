//! Describes the values of variables and parameters, and makes the page of the named shapes that
//! they share.
//!
//! An inline definition is shown in its row. A named item or shape is only linked to.

use secs_schema::model::{CommandDef, Field, ItemDef, Shape, TypeId, TypeKind};

use super::places::Holder;
use super::wording::{doc_lines, folded, labelled, links};
use super::{Context, fields, front, items};
use crate::diff::words;
use crate::manual::document::{
    Block, Entry, Line, Page, PageId, Span, Target, aside, code, join, paragraphs, stack, text,
};
use crate::manual::nesting;

impl Context<'_> {
    pub(super) fn shapes_page(&self) -> Option<Page> {
        let shapes = self.places.shapes.values();
        let blocks: Vec<_> = shapes.map(|(id, target)| self.shape(*id, target)).collect();
        let (id, title) = (PageId::Shapes, String::from("Shapes of values"));
        (!blocks.is_empty()).then(|| Page { id, label: title.clone(), title, blocks })
    }

    pub(super) fn shape_entries(&self) -> impl Iterator<Item = Entry> {
        self.places.shapes.iter().map(|(name, (id, target))| {
            let fields = nesting::of_type(self.model, *id).into_iter();
            let fields: Vec<_> = fields.map(|(_, field)| &*field.name.written).collect();
            Entry {
                title: name.to_string(),
                summary: front::summary(self.model[*id].doc.as_deref()).into(),
                keywords: fields.join(" "),
                target: target.clone(),
            }
        })
    }

    pub(super) fn shape_target(&self, name: &str) -> Option<Target> {
        Some(self.places.shapes.get(name)?.1.clone())
    }

    pub(super) fn holder_links(&self, holders: &[Holder]) -> Line {
        let link = |holder: &Holder| match *holder {
            Holder::Row(row) => self.row_link(row),
            Holder::Shape(id) => self.holds(&Shape::Type(id)),
        };
        links(holders.iter().map(link).collect())
    }

    fn shape(&self, id: TypeId, target: &Target) -> Block {
        let definition = &self.model[id];
        let holders = self.places.shape_holders.get(&id).map_or(&[][..], Vec::as_slice);
        let row = |(depth, field): (usize, &Field)| {
            let name = vec![Span::Indent(depth), code(&field.name.written)];
            vec![name, self.value_holds(&field.shape), stack(self.field_lines(field))]
        };
        let rows = nesting::of_type(self.model, id).into_iter().map(row).collect();
        let mut blocks: Vec<_> = paragraphs(definition.doc.as_deref()).collect();
        blocks.extend([
            Block::Facts(vec![
                ("Holds", vec![text(self.kind_of(id))]),
                ("Used by", self.holder_links(holders)),
            ]),
            Block::table("fields", &["Field", "Holds", "Description"], rows),
        ]);
        let (anchor, key) = (target.anchor.clone().unwrap_or_default(), String::new());
        Block::Section { anchor, key, title: definition.name.written.clone(), blocks }
    }

    fn kind_of(&self, id: TypeId) -> String {
        match (self.model[id].kind, self.model[id].fields.len()) {
            (TypeKind::Record, count) => format!("L[{count}]"),
            (TypeKind::OneOf, count) => format!("one of {count}"),
        }
    }

    /// Describes a value's type. An inline type is shown by its kind and not its name, because its
    /// fields follow.
    pub(super) fn value_holds(&self, shape: &Shape) -> Line {
        let mut line = self.holds(shape);
        if let Shape::Type(id) = *shape.innermost()
            && !self.model[id].shared
        {
            line.pop();
            line.push(text(self.kind_of(id)));
        }
        line
    }

    /// The rules, codes and fields of a variable or a parameter.
    pub(super) fn value_lines(&self, shape: &Shape, depth: usize) -> Vec<Line> {
        let mut lines = indented(depth, self.own_rules(shape));
        for (deeper, field) in nesting::of_value(self.model, shape) {
            let name = vec![Span::Indent(depth + deeper), code(&field.name.written), text(" ")];
            lines.push([name, self.value_holds(&field.shape)].concat());
            lines.extend(indented(depth + deeper + 1, self.field_lines(field)));
        }
        lines
    }

    pub(super) fn parameters(&self, command: &CommandDef) -> Vec<Line> {
        let mut lines = Vec::new();
        for parameter in &command.parameters {
            let (heading, id) = (&parameter.heading, parameter.heading.id.to_string());
            let mut line = vec![aside("Parameter "), code(&heading.name.written)];
            if id != heading.name.written {
                line.extend([aside(", sent as "), code(id)]);
            }
            line.extend((!parameter.required).then(|| aside(", not required")));
            lines.push([line, vec![aside(": ")], self.value_holds(&parameter.shape)].concat());
            lines.extend(indented(1, doc_lines(heading.doc.as_deref())));
            lines.extend(self.value_lines(&parameter.shape, 1));
        }
        lines
    }

    fn field_lines(&self, field: &Field) -> Vec<Line> {
        let inner = match *field.shape.innermost() {
            Shape::Item(id) if self.model[id].name.is_none() => self.model[id].doc.as_ref(),
            Shape::Type(id) if !self.model[id].shared => self.model[id].doc.as_ref(),
            _ => None,
        };
        let doc = field.doc.as_ref().or(inner).map(String::as_str);
        [doc_lines(doc), self.own_rules(&field.shape)].concat()
    }

    fn own_rules(&self, shape: &Shape) -> Vec<Line> {
        let mut lines = fields::layer_rules(shape);
        if let Shape::Item(id) = *shape.innermost()
            && self.model[id].inline
        {
            // A modified copy has the name of its original but may have another format, so the
            // format is shown.
            let format = vec![code(words::formats(self.model[id].formats))];
            let format = self.model[id].name.is_some().then_some(("Format", format));
            let rules = format.into_iter().chain(items::rules(&self.model[id]));
            lines.extend(rules.map(|(name, value)| labelled(name, value)));
            lines.extend(self.own_codes(&self.model[id]));
        }
        lines
    }

    /// Lists an item's codes, unless it is a modified copy with the same codes as its original.
    fn own_codes(&self, item: &ItemDef) -> Option<Line> {
        let table = &item.codes.as_ref()?.table;
        let original = item.name.as_deref().and_then(|name| self.items.get(name));
        let original = original.and_then(|listed| self.model[listed.id].codes.as_ref());
        if original.is_some_and(|codes| codes.table == *table) {
            return None;
        }
        let codes = table.iter().map(|entry| {
            let meaning = entry.doc.iter().map(|doc| aside(format!("({})", doc.trim()))).collect();
            join(items::code_cells(item, entry).into_iter().chain([meaning]), " ")
        });
        Some(labelled("Codes", folded(codes.collect(), "code")))
    }
}

fn indented(depth: usize, lines: Vec<Line>) -> Vec<Line> {
    lines.into_iter().map(|line| [vec![Span::Indent(depth)], line].concat()).collect()
}
