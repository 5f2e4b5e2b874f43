//! Converts a template's items, as they are written, to a `Form`.

use secs_runtime::codec::{Length, Quantity, Range};
use secs_runtime::{Format, Item};
use secs_schema::model::{ItemDef, ItemKind};

use super::form::{Form, Leaf, Member, any};
use super::merge::merge;
use super::remarks::Remarks;
use super::template::{Count, Kind, Node, Standing, clock_form};
use crate::draft::{self, MAX_DEPTH, MAX_MEMBERS, ONE};

/// A list's comment is its name if it has no more words than this.
const MAX_NAME_WORDS: usize = 3;

pub struct Lowering<'a> {
    pub standing: Standing,
    pub remarks: &'a mut Remarks,
}

impl Lowering<'_> {
    pub fn member(&mut self, node: &Node, depth: usize) -> Member {
        let name = node.name.as_deref().and_then(|written| self.name(written, node.line));
        let form = match &node.kind {
            Kind::Leaf { format, value } => self.leaf(node, name.clone(), *format, value.as_ref()),
            Kind::List { .. } if depth >= MAX_DEPTH => {
                self.remarks
                    .warn(node.line, "this list nests too deeply, so any item will do here");
                any(node.line)
            }
            Kind::List { children, repeats } => self.list(node, children, *repeats, depth),
        };
        let summary = node.doc.as_deref().and_then(|doc| doc.split(['(', ',', ';']).next());
        let summary = summary.filter(|words| words.split_whitespace().count() <= MAX_NAME_WORDS);
        let name = form.natural_name().filter(|_| matches!(node.kind, Kind::Leaf { .. })).or(name);
        let name = name.or(form.natural_name()).or(summary.and_then(draft::identifier));
        Member { name, doc: node.doc.clone(), form }
    }

    /// Whether a value is the only one allowed, rather than an example.
    fn has_constants(&self) -> bool {
        self.standing == Standing::Structure
    }

    fn name(&mut self, written: &str, line: usize) -> Option<String> {
        let name = draft::identifier(written);
        if !written.is_ascii() {
            let kept = name
                .as_ref()
                .map_or("it is left out".into(), |name| format!("it becomes `{name}`"));
            self.remarks.warn(line, format!("`{written}` cannot be a name in Rust, so {kept}"));
        }
        name
    }

    fn list(&mut self, node: &Node, children: &[Node], repeats: bool, depth: usize) -> Form {
        let members: Vec<_> = children.iter().map(|child| self.member(child, depth + 1)).collect();
        let list =
            |element, length| Form::List { element: Box::new(element), length, also_array: false };
        let is_open = repeats || matches!(node.count, Count::Within(_));
        let Some(first) = members.first() else {
            let is_empty = node.constant().is_some();
            return if is_empty {
                Form::Record(members)
            } else {
                list(any(node.line), node.count.length())
            };
        };
        let is_uniform = |named| {
            let signature = first.form.signature(named);
            members[1..].iter().all(|each| each.form.signature(named) == signature)
        };
        if is_open && is_uniform(false) {
            return list(first.form.clone(), node.count.length());
        }
        if is_open {
            self.remarks.warn(
                node.line,
                "this list repeats unlike items, so each element may be any of them",
            );
            return list(merge(members, node.line, self.remarks).form, node.count.length());
        }
        if let Count::Exact(count) = node.count
            && count != members.len()
        {
            self.remarks.warn(
                node.line,
                format!("L is marked [{count}] but holds {}; the items count", members.len()),
            );
        }
        // Two similar values are a record and not a list, unless they are numbers and the whole
        // body.
        let is_pair = members.len() == 2
            && matches!(&first.form, Form::Item(leaf) if depth > 0 || leaf.item.kind() != ItemKind::Number);
        let is_run = !self.has_constants() && is_uniform(true) && !is_pair;
        if is_run && members.iter().all(|each| each.name == first.name) {
            return list(first.form.clone(), Length::ANY);
        }
        let count = members.len();
        if count > MAX_MEMBERS {
            let text = format!("a record has at most {MAX_MEMBERS} fields, so this is a list");
            self.remarks.warn(node.line, text);
            return list(any(node.line), Length { min: count, max: count });
        }
        Form::Record(members)
    }

    fn leaf(
        &mut self,
        node: &Node,
        name: Option<String>,
        format: Option<Format>,
        value: Option<&Item>,
    ) -> Form {
        let plain = format.map_or_else(ItemDef::any, ItemDef::plain);
        let mut item = ItemDef { name, doc: node.doc.clone(), ..plain };
        let count = self.checked_count(node, value);
        // A library gives a count of "at most one" to a number that may be empty.
        let may_be_empty = |format: &Format| {
            self.standing == Standing::Library
                && !format.is_text()
                && count == Count::Within(Length { min: 0, max: 1 })
        };
        if let Some(format) = format.filter(may_be_empty) {
            let one = Node { count: Count::Exact(1), ..node.clone() };
            return Form::Optional(
                Box::new(self.leaf(&one, item.name, Some(format), None)),
                format,
            );
        }
        let mut array = None;
        match (format, count) {
            (None, _) => {}
            (Some(Format::Binary), Count::Absent)
                if value.is_some_and(|value| value.len() == 1) =>
            {
                item.length = ONE
            }
            (Some(Format::Binary), count) => item.length = count.length(),
            // For text, a count is usually a maximum and not an exact size. A count beside a value
            // is ignored.
            (Some(text), Count::Exact(_)) if text.is_text() && value.is_some() => {}
            (Some(text), Count::Exact(max)) if text.is_text() => {
                item.length = Length { min: 0, max }
            }
            (Some(text), count) if text.is_text() => item.length = count.length(),
            (_, Count::Exact(1)) => {}
            (_, Count::Absent)
                if value.map_or(node.constant().is_none() || self.has_constants(), |value| {
                    value.len() == 1
                }) => {}
            (_, Count::Exact(_)) if value.is_some() && !self.has_constants() => {
                array = Some(Length::ANY)
            }
            (_, count) => array = Some(count.length()),
        }
        let clock = value.and_then(clock_form);
        item.clock.extend(clock);
        let value = value.filter(|_| self.has_constants() && clock.is_none());
        let fixed = value.and_then(|value| self.fix(&item, value, node.line));
        let leaf = Box::new(Leaf { line: node.line, item, fixed });
        match array {
            Some(length) => Form::Array(leaf, length),
            None => Form::Item(leaf),
        }
    }

    /// Returns the item's count, unless the item's own value contradicts it.
    fn checked_count(&mut self, node: &Node, value: Option<&Item>) -> Count {
        let Length { min, max } = node.count.length();
        let Some(value) = value.filter(|value| !(min..=max).contains(&value.len())) else {
            return node.count;
        };
        let is_limit = value.format().is_text() && value.len() < max;
        let in_bytes = node.count == Count::Exact(value.len() * value.format().width());
        if !is_limit && !in_bytes {
            let (format, marked) = (value.format(), node.count.length());
            self.remarks.warn(
                node.line,
                format!(
                    "{format} is marked [{marked}] but holds {}; the value counts",
                    value.len()
                ),
            );
        }
        if is_limit { Count::Within(Length { min: 0, max }) } else { Count::Absent }
    }

    /// The item with `value` as its only value, if a schema can say that.
    fn fix(&mut self, item: &ItemDef, value: &Item, line: usize) -> Option<ItemDef> {
        let text = value.as_text().and_then(|text| str::from_utf8(text.as_bytes()).ok());
        let is_number =
            item.kind() == ItemKind::Number && value.len() == 1 && item.format != Format::Boolean;
        let range = match value.quantity(0).filter(|_| is_number) {
            Some(Quantity::Integer(only)) => Some(Range::Integer(only, only)),
            Some(Quantity::Float(only)) => only.is_finite().then_some(Range::Float(only, only)),
            None => None,
        };
        if text.is_none() && range.is_none() {
            self.remarks
                .warn(line, format!("a schema cannot require the value {value}, so any will do"));
            return None;
        }
        Some(ItemDef {
            range,
            values: text.into_iter().map(String::from).collect(),
            ..item.clone()
        })
    }
}
