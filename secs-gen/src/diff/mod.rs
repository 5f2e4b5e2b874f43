//! Finds the changes between two dialects, and what each change breaks. Not public API.
//!
//! The two models are compared one message at a time. A change to a definition that several
//! messages share is found once for each message, and the results are then merged. `dictionary`
//! compares one row at a time, and compares the definitions that rows share last.
//!
//! `walker` holds the state of the comparison and records each `change`. The other files compare
//! one level each, from the outside in: `message`, `fields`, `shape`, `item`, and an item's
//! `numbers` and `codes`. `words` formats the results.

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

mod change;
mod codes;
mod dictionary;
mod fields;
mod item;
mod message;
mod numbers;
mod shape;
mod walker;
pub mod words;

use std::collections::{BTreeMap, BTreeSet};

pub use change::{Breaks, Change, Subject};
use secs_runtime::MessageId;
use secs_schema::model::{Model, Sequence, Shape};
use walker::{Place, Side, Walker};

use crate::tables::Table;

/// Every change from one dialect to another, in order of subject.
#[derive(Debug, Clone)]
pub struct Diff {
    pub changes: Vec<Change>,
}

impl Diff {
    pub fn new(old: &Model, new: &Model) -> Self {
        let (old, new) = (Side::new(old), Side::new(new));
        let mut changes = messages(&old, &new);
        let reported: BTreeSet<_> = changes.iter().map(|change| change.subject.clone()).collect();
        changes.extend(definitions(&old, &new, &reported));
        changes.extend(prose(&old, &new));
        add_dictionary(&old, &new, &mut changes);
        // Changes to unused definitions matter least, so they go last.
        changes.sort_by_cached_key(|change| (change.is_idle(), change.subject.clone()));
        Self { changes }
    }

    /// Everything that the changes break, combined.
    pub fn breaks(&self) -> Breaks {
        self.changes.iter().fold(Breaks::NOTHING, |all, change| all | change.breaks)
    }

    /// The messages that only the new dialect has.
    pub fn added_messages(&self) -> Vec<MessageId> {
        self.whole_messages(|change| change.old.is_none())
    }

    /// The messages that only the old dialect has.
    pub fn removed_messages(&self) -> Vec<MessageId> {
        self.whole_messages(|change| change.new.is_none())
    }

    /// The changes, except editorial ones and the addition or removal of a whole message or row.
    pub fn details(&self) -> impl Iterator<Item = &Change> {
        let is_whole = |change: &Change| change.is_whole_message() || change.whole_row().is_some();
        self.changes.iter().filter(move |change| !change.is_editorial() && !is_whole(change))
    }

    /// The rows that were added to a table if `added` is true, or else those that were removed.
    pub fn whole_rows(&self, table: Table, added: bool) -> Vec<&Change> {
        let whole = self.changes.iter().filter(|change| change.whole_row() == Some(table));
        whole.filter(|change| change.old.is_none() == added).collect()
    }

    fn whole_messages(&self, wanted: impl Fn(&Change) -> bool) -> Vec<MessageId> {
        let whole = self.changes.iter().filter(|change| change.is_whole_message());
        whole.filter(|change| wanted(change)).filter_map(|each| each.subject.message()).collect()
    }
}

fn messages(old: &Side<'_>, new: &Side<'_>) -> Vec<Change> {
    let ids: BTreeSet<_> = old.messages.iter().chain(&new.messages).map(|each| each.id).collect();
    let mut merged: Vec<Change> = Vec::new();
    let mut positions = BTreeMap::new();
    for id in ids {
        let mut walker = Walker::new(old, new);
        walker.message(id);
        for change in walker.changes {
            let position = *positions.entry(change.clone()).or_insert(merged.len());
            if position == merged.len() {
                merged.push(change);
            }
            let Change { subject, used_by, .. } = &mut merged[position];
            if subject.message().is_none() && used_by.last() != Some(&id) {
                used_by.push(id);
            }
        }
    }
    merged
}

/// Adds the dictionary's changes. A change that affects both messages and rows is listed once, with
/// everything that it breaks in either.
fn add_dictionary(old: &Side<'_>, new: &Side<'_>, changes: &mut Vec<Change>) {
    let mut walker = Walker::new(old, new);
    walker.in_dictionary = true;
    walker.dictionary();
    let bare = |change: &Change| Change {
        breaks: Breaks::NOTHING,
        used_by: Vec::new(),
        in_dictionary: true,
        ..change.clone()
    };
    let known: BTreeMap<_, usize> = changes.iter().map(bare).zip(0..).collect();
    for change in walker.changes {
        match known.get(&bare(&change)) {
            Some(&at) => changes[at].breaking(change.breaks).in_dictionary = true,
            None => changes.push(change),
        }
    }
}

/// Finds the named items and shapes that were added or removed, or whose changes have not been
/// reported yet.
fn definitions(old: &Side<'_>, new: &Side<'_>, reported: &BTreeSet<Subject>) -> Vec<Change> {
    let subjects: BTreeSet<_> = old.named.keys().chain(new.named.keys()).collect();
    let mut changes = Vec::new();
    for subject in subjects.into_iter().filter(|subject| !reported.contains(subject)) {
        let mut walker = Walker::new(old, new);
        let shapes = (old.named.get(subject), new.named.get(subject));
        if let (Some(before), Some(after)) = shapes {
            walker.only = Some(subject.clone());
            walker.shape(&Place::of(subject.clone()), before, after);
            walker.changes.retain(|change| change.subject == *subject);
        } else {
            let before = shapes.0.map(|shape| words::definition(old, shape));
            let after = shapes.1.map(|shape| words::definition(new, shape));
            walker.report(&Place::of(subject.clone()), subject.kind(), before, after);
        }
        if walker.changes.is_empty() {
            continue;
        }
        let ids = old.messages.iter().map(|message| message.id);
        let used_by: Vec<_> =
            ids.filter(|&id| uses(old, id, shapes.0) && uses(new, id, shapes.1)).collect();
        changes.extend(walker.changes.into_iter().map(|change| {
            let breaks = if used_by.is_empty() { Breaks::NOTHING } else { change.breaks };
            Change { breaks, used_by: used_by.clone(), ..change }
        }));
    }
    changes
}

fn uses(model: &Model, message: MessageId, shape: Option<&Shape>) -> bool {
    let message = model.message(message);
    match shape {
        Some(Shape::Item(id)) => model.used_by(message).items.contains(id),
        Some(Shape::Type(id)) => model.used_by(message).types.contains(id),
        _ => false,
    }
}

/// Compares the dialects' descriptions, stream titles and sequences.
fn prose(old: &Side<'_>, new: &Side<'_>) -> Vec<Change> {
    let mut walker = Walker::new(old, new);
    walker.doc(&Place::of(Subject::Dialect), &old.doc, &new.doc);
    for stream in BTreeSet::from_iter(old.stream_titles.keys().chain(new.stream_titles.keys())) {
        let title =
            |model: &Model| Some(format!("S{stream}: {}", model.stream_titles.get(stream)?));
        walker.compare(&Place::of(Subject::Dialect), "streams", title(old), title(new));
    }
    let names: BTreeSet<_> =
        old.sequences.iter().chain(&new.sequences).map(|each| &each.name).collect();
    for name in names {
        let told = |model: &Model| {
            model.sequences.iter().find(|each| each.name == *name).map(describe_sequence)
        };
        walker.compare(
            &Place::of(Subject::Sequence(name.clone())),
            "sequence",
            told(old),
            told(new),
        );
    }
    walker.changes
}

fn describe_sequence(sequence: &Sequence) -> String {
    let steps = sequence.steps.iter().map(|step| {
        let message = step.message.map(|id| format!(" sends {id}"));
        let note = step.note.as_ref().map(|note| format!(" ({note})"));
        format!("{}{}{}", step.from, message.unwrap_or_default(), note.unwrap_or_default())
    });
    let parts = [sequence.title.clone()].into_iter().chain(sequence.doc.clone()).chain(steps);
    parts.collect::<Vec<_>>().join("; ")
}
