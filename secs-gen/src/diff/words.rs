//! Short descriptions of parts of a model, for the comparison and the manual.

use quote::quote;
use secs_runtime::codec::{Formats, Length};
use secs_runtime::{Format, MessageId};
use secs_schema::model::{
    Body, FORMAT_GROUPS, Field, ItemDef, Layout, Model, Shape, TypeId, TypeKind,
};

use crate::codec;
use crate::tables::{Row, Table};

/// Types nested deeper than this in an outline are given by name, which also ends a recursive one.
const OUTLINE_DEPTH: usize = 2;

/// The formats by their names in a schema: `U4`, `A|integer` or `any`.
pub fn formats(mut formats: Formats) -> String {
    let mut groups = Vec::new();
    for (name, group) in FORMAT_GROUPS {
        if formats.includes(group) {
            formats = formats.without(group);
            groups.push(name);
        }
    }
    formats.iter().map(Format::name).chain(groups).collect::<Vec<_>>().join("|")
}

/// Formats sorted IDs, with three or more consecutive ones as a range: `S2F1-12`, `S2F19`, `S2F20`.
pub fn runs(ids: &[MessageId]) -> Vec<String> {
    let follows = |a: &MessageId, b: &MessageId| {
        a.stream() == b.stream() && a.function().checked_add(1) == Some(b.function())
    };
    let words = |run: &[MessageId]| match run {
        [first, _, .., last] => vec![format!("{first}-{}", last.function())],
        _ => run.iter().map(ToString::to_string).collect(),
    };
    ids.chunk_by(follows).flat_map(words).collect()
}

/// Lines of at most `columns`, broken at spaces where there are any.
pub fn wrap(text: &str, columns: usize) -> Vec<String> {
    // East Asian scripts start here, and take two columns.
    let columns_of = |character: char| if character >= '\u{1100}' { 2 } else { 1 };
    let width = |text: &str| text.chars().map(columns_of).sum::<usize>();
    let (mut lines, mut line) = (Vec::new(), String::new());
    for word in text.split_whitespace() {
        match width(&line) {
            0 => {}
            used if used + 1 + width(word) <= columns => line.push(' '),
            _ => lines.push(std::mem::take(&mut line)),
        }
        for character in word.chars() {
            if width(&line) + columns_of(character) > columns {
                lines.push(std::mem::take(&mut line));
            }
            line.push(character);
        }
    }
    lines.extend((!line.is_empty()).then_some(line));
    lines
}

/// Describes a row, except for its ID, name and `doc`: `status`, `F4`, `units: degC`.
pub fn row(model: &Model, row: Row) -> Vec<String> {
    let (dictionary, mut words) = (&model.dictionary, Vec::new());
    let list = |key: &str, members: Vec<String>| {
        (!members.is_empty()).then(|| format!("{key}: {}", members.join(", ")))
    };
    match row.table {
        Table::Variables(class) => {
            words.extend([class.word().into(), outline(model, row.shapes(dictionary)[0])]);
        }
        Table::Commands => {
            let parameters = dictionary.commands[row.index].parameters.iter().map(|parameter| {
                let mark = if parameter.required { "" } else { "?" };
                format!("{}{mark} {}", parameter.heading.id, outline(model, &parameter.shape))
            });
            words.extend(list("parameters", parameters.collect()));
        }
        _ => {}
    }
    for (key, value) in row.facts(dictionary) {
        words.extend(list(key, Vec::from_iter(value)));
    }
    for (key, rows) in row.references(dictionary) {
        words.extend(list(key, rows.iter().map(|row| row.name(dictionary).into()).collect()));
    }
    words
}

/// The generated type, without its path: `Vec<u32>`.
pub fn rust_type(model: &Model, shape: &Shape) -> String {
    let tokens = codec::generated_type(model, shape, &quote!(Option));
    tokens.to_string().replace("wire ::", "").replace("secs ::", "").replace(' ', "")
}

pub(super) fn length(length: Length) -> Option<String> {
    (length != Length::ANY).then(|| length.to_string())
}

/// A shape on one line: `L[2]{DATAID, L[n]{VID}}`.
pub fn outline(model: &Model, shape: &Shape) -> String {
    outline_to(model, shape, OUTLINE_DEPTH)
}

pub(super) fn field(model: &Model, field: &Field) -> String {
    format!("{} {}", field.name.written, outline(model, &field.shape))
}

pub(super) fn body(model: &Model, body: &Body) -> String {
    match body.layout {
        Layout::HeaderOnly => "header only".into(),
        Layout::Bare => outline(model, &body.fields[0].shape),
        Layout::Record => record(model, &body.fields, OUTLINE_DEPTH),
    }
}

/// What a named item or shape is.
pub(super) fn definition(model: &Model, shape: &Shape) -> String {
    match shape {
        Shape::Item(id) => formats(model[*id].formats),
        _ => outline(model, shape),
    }
}

fn outline_to(model: &Model, shape: &Shape, depth: usize) -> String {
    let inner = shape.inner().map(|inner| outline_to(model, inner, depth)).unwrap_or_default();
    match shape {
        Shape::Item(id) => model[*id].name.clone().unwrap_or_else(|| formats(model[*id].formats)),
        Shape::Empty => "L[0]".into(),
        Shape::List(_) => format!("L[n]{{{inner}}}"),
        Shape::Array(_) => format!("{inner}[n]"),
        Shape::Optional(_) => format!("optional {inner}"),
        Shape::Type(id) => type_outline(model, *id, depth),
    }
}

fn type_outline(model: &Model, id: TypeId, depth: usize) -> String {
    let definition = &model[id];
    match (depth.checked_sub(1), definition.kind) {
        (None, _) => definition.name.written.clone(),
        (Some(depth), TypeKind::Record) => record(model, &definition.fields, depth),
        (Some(depth), TypeKind::OneOf) => {
            format!("one of {{{}}}", members(model, &definition.fields, depth))
        }
    }
}

fn record(model: &Model, fields: &[Field], depth: usize) -> String {
    match fields.len() {
        0 => "L[0]".into(),
        count => format!("L[{count}]{{{}}}", members(model, fields, depth)),
    }
}

fn members(model: &Model, fields: &[Field], depth: usize) -> String {
    let outlines = fields.iter().map(|field| outline_to(model, &field.shape, depth));
    outlines.collect::<Vec<_>>().join(", ")
}

/// Whether the shape is `any`, without any rules.
pub(super) fn is_anything(model: &Model, shape: &Shape) -> bool {
    let is_free = |item: &ItemDef| item.formats == Formats::ANY && item.rules_in_words().is_empty();
    matches!(shape, Shape::Item(id) if is_free(&model[*id]))
}

/// The format of a shape that is one item.
pub(super) fn leading_format(model: &Model, shape: &Shape) -> Option<Format> {
    match shape {
        Shape::Item(id) => Some(model[*id].format),
        Shape::Array(repeat) => leading_format(model, &repeat.element),
        _ => None,
    }
}
