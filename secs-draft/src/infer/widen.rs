//! Finds the smallest change that makes an item accept all the values that were seen.

use std::cmp::Reverse;

use secs_runtime::Format;
use secs_runtime::codec::{Formats, Length, Range};
use secs_schema::model::{CodeDef, Codes, ItemDef, ItemKind, integer_bounds};

use super::leaf::{Leaf, Leaves, union};
use crate::draft::{self, ONE, Scope, span};

/// How to judge an item's values.
#[derive(Clone, Copy, Default)]
pub struct Terms {
    /// Whether the item is the element of an `array`.
    pub many: bool,
    /// The values are known to be valid, which a summary of them cannot always show.
    pub valid: bool,
    /// The format that is sent has been chosen, and stays unless it cannot hold the values.
    pub settled: bool,
}

pub struct Widened {
    pub item: ItemDef,
    /// Whether it is a completely different kind of item, to which the old rules do not apply.
    pub is_new: bool,
}

/// Formats that can share rules and convert to each other.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Integer,
    Float,
    Text,
    Alone(Format),
}

fn family(format: Format, is_byte: bool) -> Family {
    match format {
        Format::Binary if is_byte => Family::Integer,
        Format::Ascii | Format::Jis8 => Family::Text,
        _ if format.is_integer() => Family::Integer,
        _ if format.is_float() => Family::Float,
        _ => Family::Alone(format),
    }
}

/// An item for values that no definition covers.
pub fn fresh(leaves: &Leaves) -> ItemDef {
    let is_byte = leaves.get(&Format::Binary).is_some_and(|leaf| leaf.length == ONE);
    let seen: Formats = leaves.keys().copied().collect();
    let Some(format) = sent_format(None, leaves, is_byte) else {
        return ItemDef {
            formats: seen,
            ..ItemDef::plain(seen.iter().next().unwrap_or(Format::List))
        };
    };
    let item = ItemDef::plain(format);
    let length = if format == Format::Binary && is_byte { ONE } else { Length::ANY };
    ItemDef { accept: seen.without(item.formats), length, ..item }
}

pub fn widen(old: &ItemDef, leaves: &Leaves, terms: Terms) -> Widened {
    let seen: Formats = leaves.keys().copied().collect();
    let mut item = old.clone();
    if old.kind() == ItemKind::Open {
        item.formats = item.formats.or(seen);
    } else if !seen.is_empty() {
        let is_number = old.kind() == ItemKind::Number;
        let bytes = leaves.get(&Format::Binary);
        let is_byte = is_number && bytes.is_none_or(|leaf| terms.many || leaf.length == ONE);
        let kept = (terms.settled || seen.contains(old.format)).then_some(old.format);
        let same_family = |new: &Format| family(*new, is_byte) == family(old.format, is_number);
        match sent_format(kept, leaves, is_byte).filter(same_family) {
            Some(format) => reformat(&mut item, format, seen),
            None if terms.valid => {}
            None => {
                return Widened { item: ItemDef { doc: item.doc, ..fresh(leaves) }, is_new: true };
            }
        }
    }
    if !terms.valid {
        widen_text(&mut item, leaves);
        widen_length(&mut item, leaves);
        widen_range(&mut item, leaves);
        add_codes(&mut item, leaves);
    }
    Widened { item, is_new: false }
}

/// Returns the first format that holds every value: `kept`, a format that was seen, or a wider
/// integer.
fn sent_format(kept: Option<Format>, leaves: &Leaves, is_byte: bool) -> Option<Format> {
    let mut seen: Vec<_> = leaves.keys().copied().collect();
    seen.sort_by_key(|format| Reverse(leaves[format].tally.count));
    let holds = |target: Format, source: Format, leaf: &Leaf| match family(target, is_byte) {
        _ if target == source => true,
        own if own != family(source, is_byte) => false,
        Family::Integer => integer_bounds(target)
            .is_some_and(|(min, max)| min <= leaf.integers.0 && leaf.integers.1 <= max),
        Family::Float => target == Format::F8,
        _ => true,
    };
    let mut candidates = kept.into_iter().chain(seen).chain([Format::I4, Format::I8]);
    candidates.find(|&target| leaves.iter().all(|(source, leaf)| holds(target, *source, leaf)))
}

fn reformat(item: &mut ItemDef, format: Format, seen: Formats) {
    let own = Formats::of(&[format]);
    if format == Format::Binary && item.format != format && item.codes.is_none() {
        item.length = ONE;
    }
    if !item.accept.includes(seen.without(own)) {
        item.accept = item.accept.or(seen).without(own);
    }
    (item.format, item.formats) = (format, own);
}

fn is_string(item: &ItemDef, format: Format) -> bool {
    format.is_text() || format == Format::Binary && item.kind() != ItemKind::Number
}

fn widen_length(item: &mut ItemDef, leaves: &Leaves) {
    for (format, leaf) in leaves {
        if is_string(item, *format) {
            let pad = if family(*format, false) == Family::Text { item.pad } else { 0 };
            let Length { min, max } = leaf.length;
            item.length = span(item.length, Length { min: min.max(pad), max: max.max(pad) });
        }
    }
}

fn widen_text(item: &mut ItemDef, leaves: &Leaves) {
    let Some(leaf) = Leaf::of(leaves, |format| family(format, false) == Family::Text) else {
        return;
    };
    if !item.clock.is_empty() {
        item.clock = leaf.clocks.map_or_else(Vec::new, |forms| union(item.clock.clone(), &forms));
    }
    let Some(texts) = leaf.texts.filter(|_| !item.values.is_empty()) else {
        return item.values.clear();
    };
    let compared = |text: &str| {
        let text = if item.pad > 0 { text.trim_end_matches(' ') } else { text };
        if item.ignore_case { text.to_ascii_lowercase() } else { text.to_owned() }
    };
    let is_new = |text: &String| item.values.iter().all(|value| compared(value) != compared(text));
    let added: Vec<_> = texts.into_iter().filter(is_new).collect();
    item.values.extend(added);
}

fn widen_range(item: &mut ItemDef, leaves: &Leaves) {
    let is_number = |format| format != Format::Boolean && !is_string(item, format);
    let Some((range, leaf)) = item.range.zip(Leaf::of(leaves, is_number)) else { return };
    let (Leaf { integers, floats, .. }, (low, high)) = (leaf, range.as_floats());
    // For `F4`, the bounds are rounded to `f32` as the values were.
    let rounded = |end: f64| if item.format == Format::F4 { f64::from(end as f32) } else { end };
    let floats_fit = floats.0 >= rounded(low) && floats.1 <= rounded(high);
    let is_finite = floats.0 > f64::NEG_INFINITY && floats.1 < f64::INFINITY;
    item.range = match range {
        _ if !is_finite => None,
        Range::Integer(min, max) if floats_fit && min <= integers.0 && integers.1 <= max => {
            Some(range)
        }
        Range::Integer(min, max) if floats_fit => {
            let bounds = integer_bounds(item.format).filter(|_| item.kind() == ItemKind::Number);
            let (least, greatest) = bounds.unwrap_or((i128::MIN, i128::MAX));
            Some(Range::Integer(min.min(integers.0).max(least), max.max(integers.1).min(greatest)))
        }
        Range::Float(..) if integers.0 > integers.1 => Some(if floats_fit {
            range
        } else {
            Range::Float(low.min(floats.0), high.max(floats.1))
        }),
        _ => None,
    };
}

fn add_codes(item: &mut ItemDef, leaves: &Leaves) {
    let Some(Codes { name, mut table, .. }) = item.codes.take() else { return };
    let Some(seen) = Leaf::of(leaves, |_| true).unwrap_or_default().codes else { return };
    let is_new = |value: &i128| {
        !item.is_vendor_code(*value) && table.iter().all(|code| code.value != *value)
    };
    let added: Vec<_> = seen.into_keys().filter(is_new).collect();
    if let Some((min, max)) = integer_bounds(item.format).filter(|_| !added.is_empty()) {
        table.retain(|code| (min..=max).contains(&code.value));
    }
    let mut names = Scope::reserving(table.iter().map(|code| &code.name.rust));
    for value in added {
        let name = draft::name(names.claim(&format!("Code{value}").replace('-', "Minus")));
        table.push(CodeDef { value, name, doc: None, success: false });
    }
    item.codes = Some(Codes::new(name, table));
}
