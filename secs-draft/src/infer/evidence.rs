//! Describes the observed traffic, for the comments in the YAML.

use secs_runtime::Format;
use secs_schema::model::ItemDef;

use super::leaf::{Leaf, Leaves};
use super::seen::Seen;
use super::tally::Tally;
use crate::draft::{Entry, ONE, Yaml, span};

/// The most kinds of item that one comment lists.
const MAX_LISTED: usize = 4;

/// Such as `U2 3 times, first at line 7; L[0] once, at line 9`.
pub fn sightings(seen: &Seen, files: &[String]) -> String {
    let leaves = seen.leaves.iter().map(|(format, leaf)| (leaf_kind(*format, leaf), leaf.tally));
    let empties = seen.empties.iter().filter(|(_, tally)| tally.any());
    let empties = empties.map(|(format, tally)| (format!("{format}[0]"), *tally));
    let lists = seen.lists.iter().map(|lists| lists.length).reduce(span).map(|length| {
        let kind = format!("L[{}]", between(length.min, length.max));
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
    let Leaf { length, integers, floats: (low, high), .. } = *leaf;
    let values = match format {
        _ if length != ONE || format.is_text() || format == Format::Boolean => None,
        // These bounds may stand for a NaN.
        _ if (low, high) == (f64::NEG_INFINITY, f64::INFINITY) => None,
        Format::F4 => Some(between(low as f32, high as f32)),
        Format::F8 => Some(between(low, high)),
        _ => Some(between(integers.0, integers.1)),
    };
    let lengths = || format!("{format}[{}]", between(length.min, length.max));
    values.map_or_else(lengths, |values| format!("{format} ({values})"))
}

fn between<T: PartialEq + std::fmt::Debug>(min: T, max: T) -> String {
    if min == max { format!("{min:?}") } else { format!("{min:?} to {max:?}") }
}

/// Reasons as one comment, without those that are empty.
pub fn joined(first: &str, second: &str) -> String {
    let joint = if first.is_empty() || second.is_empty() { "" } else { "; " };
    [first, joint, second].concat()
}

/// Returns the reason why `keys` change `old`. Also adds a comment to each new code, with where it
/// was seen.
pub fn item_change(old: &ItemDef, keys: &mut [Entry], leaves: &Leaves, files: &[String]) -> String {
    let codes = Leaf::of(leaves, |_| true).and_then(|leaf| leaf.codes).unwrap_or_default();
    let tables = keys.iter_mut().filter(|entry| entry.name().ends_with("codes"));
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
