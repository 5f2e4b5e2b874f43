//! Puts what was seen into the words of a comment.

use secs_runtime::Format;
use secs_schema::model::ItemDef;

use super::leaf::{Leaf, Leaves};
use super::seen::Seen;
use super::tally::Tally;
use crate::draft::{Entry, Yaml};

/// The most kinds of item that one comment lists.
const MAX_LISTED: usize = 4;

/// Such as `U2 3 times, first at line 7; L[0] once, at line 9`.
pub fn sightings(seen: &Seen, files: &[String]) -> String {
    let leaves = seen.leaves.iter().map(|(format, leaf)| (leaf_kind(*format, leaf), leaf.tally));
    let empties = seen.empties.iter().map(|(format, tally)| (format!("{format}[0]"), *tally));
    let lists = seen.list_length().filter(|_| !seen.lists.is_empty()).map(|_| {
        let ends = seen.lists.iter().flat_map(|lists| [lists.length.min, lists.length.max]);
        let kind = format!("L[{}]", between(ends.clone().min(), ends.max()));
        (kind, seen.lists.iter().map(|lists| lists.tally).sum::<Tally>())
    });
    let kinds: Vec<_> = leaves.chain(lists).chain(empties).collect();
    if kinds.len() > MAX_LISTED {
        return format!("{} kinds of item, {}", kinds.len(), seen.tally().describe(files));
    }
    let each = kinds.iter().map(|(kind, tally)| format!("{kind} {}", tally.describe(files)));
    each.collect::<Vec<_>>().join("; ")
}

fn leaf_kind(format: Format, leaf: &Leaf) -> String {
    let length = between(Some(leaf.length.min), Some(leaf.length.max));
    let (Leaf { integers, floats, .. }, single) = (leaf, leaf.length.max == 1);
    let values = match format {
        _ if !single => None,
        Format::F4 => Some(between(Some(floats.0 as f32), Some(floats.1 as f32))),
        Format::F8 => Some(between(Some(floats.0), Some(floats.1))),
        _ if format.is_text() || format == Format::Boolean => None,
        _ => Some(between(Some(integers.0), Some(integers.1))),
    };
    values.map_or(format!("{format}[{length}]"), |values| format!("{format} ({values})"))
}

fn between<T: PartialEq + std::fmt::Debug>(min: Option<T>, max: Option<T>) -> String {
    match min.zip(max) {
        Some((min, max)) if min == max => format!("{min:?}"),
        Some((min, max)) => format!("{min:?} to {max:?}"),
        None => String::new(),
    }
}

/// Why `old` changes by `keys`. It also says, beside each new code, where that was seen.
pub fn item_change(old: &ItemDef, keys: &mut [Entry], leaves: &Leaves, files: &[String]) -> String {
    let codes = Leaf::of(leaves, |_| true).and_then(|leaf| leaf.codes).unwrap_or_default();
    let tables = keys.iter_mut().filter(|entry| entry.name() == "codes");
    for entry in tables.flat_map(|table| table.value.entries_mut()) {
        let value = match entry.name().strip_prefix("0x") {
            Some(digits) => i128::from_str_radix(digits, 16).ok(),
            None => entry.name().parse().ok(),
        };
        let new = value.filter(|value| old.code(*value).is_none()).and_then(|new| codes.get(&new));
        entry.comment = new.map(|tally| format!("{}; guess: not a success", tally.describe(files)));
    }
    let changes =
        |key: &str| keys.iter().any(|entry| entry.name() == key && entry.value != Yaml::null());
    let is_accepted = leaves.keys().all(|format| old.accept.contains(*format));
    let guess = match () {
        () if changes("format") && is_accepted => "; guess: the tool wants it back that way",
        () if changes("length") || changes("range") => "; guess: the real limit may be wider",
        () => "",
    };
    let seen = Seen { leaves: leaves.clone(), ..Seen::default() };
    format!("{}{guess}", sightings(&seen, files))
}
