//! Changes to an item's formats and rules.

use std::collections::BTreeSet;

use secs_runtime::Format;
use secs_runtime::codec::{Formats, Length, Range};
use secs_schema::model::{ItemDef, ItemId, ItemKind, Model, OTHER_VARIANT, Shape};

use super::shape::{ONE, narrows};
use super::walker::{Place, Walker};
use super::{Breaks, Subject, numbers, words};
use crate::codec::number_type;

/// The formats that `length` applies to.
const STRINGS: Formats = Formats::TEXT.or(Formats::of(&[Format::Binary]));

const ANY_TEXT: &str = "any text";

impl Walker<'_> {
    pub fn item(&mut self, place: &Place, old_id: ItemId, new_id: ItemId) {
        let (before, after) = (self.old, self.new);
        let (old, new) = (&before[old_id], &after[new_id]);
        let subject =
            |item: &ItemDef| item.name.clone().filter(|_| !item.inline).map(Subject::Item);
        let place = &match (subject(old), subject(new)) {
            (Some(was), Some(is)) if self.is_same(&was, &is) => {
                if self.postpones([&was, &is], [old_id, new_id].map(Shape::Item)) {
                    return;
                }
                Place::of(is)
            }
            _ => place.clone(),
        };
        self.compare(place, "item", old.name.clone(), new.name.clone());

        let start = self.changes.len();
        self.formats(place, old, new);
        self.strings(place, old, new);
        self.range(place, old, new);
        let tolerated = [old, new].map(|item| item.tolerates_empty.then(|| "empty".to_string()));
        self.check(place, "tolerate", tolerated, Breaks::wire_if(old.tolerates_empty));
        self.codes(place, old, new);
        self.variants(place, start, old, new);
        let mut types = (rust_type(before, old_id), rust_type(after, new_id));
        if types.0 == types.1 && old.codes.is_some() && new.codes.is_some() {
            // The enum is the same, except for the integer type of its `Other` variant.
            let other = |item: &ItemDef| format!("{OTHER_VARIANT}({})", number_type(item.format));
            types = (other(old), other(new));
        }
        self.retype(place, start, types);
        // Descriptions are compared only if both belong to the same item.
        if old.name == new.name {
            self.doc(place, &old.doc, &new.doc);
        }
    }

    /// Attributes a change of Rust type to the change that caused it, among those from index
    /// `start`.
    fn retype(&mut self, place: &Place, start: usize, (old, new): (String, String)) {
        if old == new {
            return;
        }
        let changes = &self.changes[start..];
        let cause = ["format", "codes", "clock"]
            .iter()
            .find_map(|aspect| changes.iter().position(|change| change.aspect == *aspect));
        let is_byte = [&old, &new].iter().any(|name| *name == "u8");
        let length = || changes.iter().position(|change| is_byte && change.aspect == "length");
        // An enum appears or disappears only when the whole list of allowed texts is added or
        // removed.
        let is_any = |side: &Option<String>| side.as_deref() == Some(ANY_TEXT);
        let values =
            || changes.iter().position(|change| is_any(&change.old) || is_any(&change.new));
        match cause.or_else(length).or_else(values) {
            Some(position) => self.changes[start + position].retyping(&old, &new),
            None => self.check(place, "type", [old, new], Breaks::RUST),
        }
    }

    /// If an enum of texts loses a variant, attributes that to the removal of a text, among the
    /// changes from index `start`.
    fn variants(&mut self, place: &Place, start: usize, old: &ItemDef, new: &ItemDef) {
        let (Some(old), Some(new)) = (&old.words, &new.words) else { return };
        let kept: BTreeSet<_> = new.variants.iter().collect();
        let Some(lost) = old.variants.iter().find(|variant| !kept.contains(variant)) else {
            return;
        };
        let mut changes = self.changes[start..].iter_mut();
        match changes.find(|change| change.aspect == "values" && change.new.is_none()) {
            Some(change) => change.breaking(Breaks::RUST),
            None => self.report(place, "variant", lost.clone(), None).breaking(Breaks::RUST),
        };
    }

    fn formats(&mut self, place: &Place, old: &ItemDef, new: &ItemDef) {
        let fit = numbers::fit(old, new).filter(|_| self.in_dictionary);
        let sent = [old, new].map(|item| words::formats(item.formats));
        let is_kept = fit.unwrap_or(new.formats.includes(old.formats));
        self.check(place, "format", sent, Breaks::wire_if(!is_kept));

        let [was_read, is_read] = [old, new].map(|item| item.formats.or(item.accept));
        let is_narrower = fit.is_none() && !is_read.includes(was_read);
        // In the other cases, the change of format is enough to report.
        if old.formats == new.formats || (is_narrower && !old.accept.is_empty()) {
            let read = [was_read, is_read].map(words::formats);
            self.check(place, "accept", read, Breaks::wire_if(is_narrower));
        } else if was_read != is_read && !new.accept.is_empty() {
            self.report(place, "accept", None, words::formats(is_read));
        }
    }

    /// Compares the rules for text and bytes. A rule that is added together with those formats is
    /// not a restriction.
    fn strings(&mut self, place: &Place, old: &ItemDef, new: &ItemDef) {
        let has = |formats: Formats| [old, new].iter().all(|i| !i.formats.and(formats).is_empty());
        let (is_string, is_text) = (has(STRINGS), has(Formats::TEXT));

        let [was, is] = [old, new].map(length_in_bytes);
        let lengths = if is_string { [was, is] } else { [old.length, new.length] };
        let breaks = Breaks::wire_if(is_string && narrows(was, is));
        self.check(place, "length", lengths.map(words::length), breaks);

        let values =
            [old, new].map(|item| item.values.iter().map(|value| format!("{value:?}")).collect());
        let is_allowed = |value: &String| {
            let is_same = |other: &String| {
                if new.ignore_case { other.eq_ignore_ascii_case(value) } else { other == value }
            };
            new.values.iter().any(is_same)
        };
        let is_narrower = narrows_set(&old.values, &new.values, is_allowed);
        self.allowed(place, "values", values, is_text && is_narrower);

        let cases = [old, new].map(|item| item.ignore_case.to_string());
        self.check(place, "ignore_case", cases, Breaks::wire_if(is_text && old.ignore_case));

        let pads = [old, new].map(|item| (item.pad > 0).then(|| item.pad.to_string()));
        self.check(place, "pad", pads, Breaks::wire_if(is_text));

        let forms = [old, new].map(|item| item.clock.iter().map(ToString::to_string).collect());
        let is_narrower = narrows_set(&old.clock, &new.clock, |form| new.clock.contains(form));
        self.allowed(place, "clock", forms, is_text && is_narrower);
    }

    /// Compares two lists of allowed values, and reports only those that were added or removed.
    fn allowed(
        &mut self,
        place: &Place,
        aspect: &'static str,
        [old, new]: [BTreeSet<String>; 2],
        is_narrower: bool,
    ) {
        let beyond = |set: &BTreeSet<String>, other| {
            let members: Vec<_> = set.difference(other).map(String::as_str).collect();
            (!members.is_empty()).then(|| members.join(", "))
        };
        let (gone, come) = (beyond(&old, &new), beyond(&new, &old));
        if old.is_empty() != new.is_empty() {
            let sides = [gone, come].map(|side| side.unwrap_or_else(|| ANY_TEXT.into()));
            return self.check(place, aspect, sides, Breaks::wire_if(is_narrower));
        }
        self.check(place, aspect, [gone, None], Breaks::wire_if(is_narrower));
        self.compare(place, aspect, None, come);
    }

    fn range(&mut self, place: &Place, old: &ItemDef, new: &ItemDef) {
        let ranges = [old, new].map(|item| item.range.map(|range| range.to_string()));
        let is_narrower = match (numbers::values_held(old), new.range) {
            (None, _) | (_, None) => false,
            (Some(Range::Integer(was_min, was_max)), Some(Range::Integer(min, max))) => {
                min > was_min || max < was_max
            }
            (Some(was), Some(is)) => {
                is.as_floats().0 > was.as_floats().0 || is.as_floats().1 < was.as_floats().1
            }
        };
        self.check(place, "range", ranges, Breaks::wire_if(is_narrower));
    }
}

fn rust_type(model: &Model, id: ItemId) -> String {
    let name = model[id].words.as_ref().map(|words| words.name.rust.clone());
    name.unwrap_or_else(|| words::rust_type(model, &Shape::Item(id)))
}

/// The item's length. A `B` item with codes is always one byte, even without a `length`.
fn length_in_bytes(item: &ItemDef) -> Length {
    let is_byte = item.format == Format::Binary && item.kind() == ItemKind::Number;
    if is_byte { ONE } else { item.length }
}

/// Whether the new list of allowed values is more restrictive. An empty list allows everything.
fn narrows_set<T>(old: &[T], new: &[T], is_allowed: impl Fn(&T) -> bool) -> bool {
    !new.is_empty() && (old.is_empty() || !old.iter().all(is_allowed))
}
