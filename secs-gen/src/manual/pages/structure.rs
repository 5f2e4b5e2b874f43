//! A body's structure in SML notation.

use std::collections::HashMap;

use secs_runtime::Format;
use secs_runtime::codec::Length;
use secs_schema::model::{Body, Field, ItemDef, Layout, MessageDef, Shape, TypeId, TypeKind};

use super::{Context, front};
use crate::diff::words;
use crate::manual::document::{Block, Language, Line, aside, text};

/// Comments line up after the longest line that is no longer than this.
const COMMENT_COLUMN: usize = 36;

impl Context<'_> {
    pub(super) fn structure(&self, message: &MessageDef, body: &Body) -> Block {
        let mut writer = Writer { context: self, rows: Vec::new(), shown: HashMap::new() };
        let head = format!("{}{}", message.id, front::wait_mark(message.reply));
        writer.plain(0, &head, if body.layout == Layout::HeaderOnly { "header only" } else { "" });
        match body.layout {
            Layout::HeaderOnly => {}
            Layout::Bare => writer.field(0, &body.fields[0]),
            Layout::Record => writer.record(0, &body.fields, ""),
        }
        writer.plain(0, ".", "");
        commented(writer.rows)
    }
}

/// A listing of SML, from each line and its comment, which may be empty.
pub fn commented(rows: Vec<(Line, String)>) -> Block {
    let width = |line: &Line| line.iter().map(|span| span.plain().chars().count()).sum::<usize>();
    let widths =
        rows.iter().filter(|(_, comment)| !comment.is_empty()).map(|(line, _)| width(line));
    let column = widths.filter(|width| *width <= COMMENT_COLUMN).max().unwrap_or(0);
    let row = |(mut line, comment): (Line, String)| {
        if !comment.is_empty() {
            let gap = " ".repeat(column.saturating_sub(width(&line)) + 2);
            line.extend([text(gap), aside(format!("* {comment}"))]);
        }
        line
    };
    Block::Listing(Language::Sml, rows.into_iter().map(row).collect())
}

/// A count as SML writes it between brackets: `6`, `1..20`, `1..n` or `n`.
pub fn bounds(Length { min, max }: Length) -> String {
    match (min, max) {
        (0, usize::MAX) => "n".into(),
        (_, usize::MAX) => format!("{min}..n"),
        _ if min == max => min.to_string(),
        _ => format!("{min}..{max}"),
    }
}

struct Writer<'a> {
    context: &'a Context<'a>,
    rows: Vec<(Line, String)>,
    /// The row on which each type starts. Each type is expanded only once, so that recursion ends.
    shown: HashMap<TypeId, usize>,
}

impl Writer<'_> {
    fn plain(&mut self, depth: usize, content: &str, comment: &str) {
        self.rows.push((vec![text("  ".repeat(depth) + content)], comment.into()));
    }

    fn field(&mut self, depth: usize, field: &Field) {
        self.shape(depth, &field.shape, &field.name.written);
    }

    fn record(&mut self, depth: usize, fields: &[Field], comment: &str) {
        if fields.is_empty() {
            return self.plain(depth, "<L [0]>", comment);
        }
        self.plain(depth, &format!("<L [{}]", fields.len()), comment);
        fields.iter().for_each(|field| self.field(depth + 1, field));
        self.plain(depth, ">", "");
    }

    fn shape(&mut self, depth: usize, shape: &Shape, comment: &str) {
        let model = self.context.model;
        match shape {
            Shape::Empty => self.record(depth, &[], comment),
            Shape::Item(id) => self.item(depth, &model[*id], None, comment),
            Shape::Type(id) => self.definition(depth, *id, comment),
            Shape::Array(repeat) => {
                if let Shape::Item(id) = repeat.element {
                    self.item(depth, &model[id], Some(repeat.length), comment);
                }
            }
            Shape::List(repeat) => {
                self.plain(depth, &format!("<L [{}]", bounds(repeat.length)), comment);
                self.shape(depth + 1, &repeat.element, "");
                self.plain(depth + 1, "...", "");
                self.plain(depth, ">", "");
            }
            Shape::Optional(optional) => {
                let absent = format!("or <{} [0]>", optional.sent);
                self.shape(depth, &optional.present, &extend(comment, &absent));
            }
        }
    }

    fn item(&mut self, depth: usize, item: &ItemDef, array: Option<Length>, comment: &str) {
        let is_byte = item.codes.is_some() && item.format == Format::Binary;
        let own = if is_byte { Length { min: 1, max: 1 } } else { item.length };
        let size = array.or(Some(own).filter(|length| *length != Length::ANY));
        let size = size.map(|length| format!(" [{}]", bounds(length))).unwrap_or_default();
        let mut line =
            vec![text(format!("{}<{}{size}", "  ".repeat(depth), words::formats(item.formats)))];
        if let Some(name) = &item.name {
            line.extend([text(" "), text(name).to(self.context.target_of(item))]);
        }
        line.push(text(">"));
        self.rows.push((line, comment.into()));
    }

    fn definition(&mut self, depth: usize, id: TypeId, comment: &str) {
        let definition = &self.context.model[id];
        let name = &definition.name.written;
        if let Some(&first) = self.shown.get(&id) {
            let (earlier, naming) = (&mut self.rows[first].1, format!("this is {name}"));
            if !earlier.ends_with(&naming) {
                *earlier = extend(earlier, &naming);
            }
            return self.plain(depth, &format!("{name}, as above"), comment);
        }
        self.shown.insert(id, self.rows.len());
        if definition.kind == TypeKind::Record {
            return self.record(depth, &definition.fields, comment);
        }
        self.plain(depth, "one of", comment);
        for (index, variant) in definition.fields.iter().enumerate() {
            if index > 0 {
                self.plain(depth, "or", "");
            }
            self.field(depth + 1, variant);
        }
    }
}

fn extend(comment: &str, more: &str) -> String {
    if comment.is_empty() { more.into() } else { format!("{comment}, {more}") }
}
