//! A shape for items that the base does not describe.

use secs_runtime::Format;
use secs_runtime::codec::{Formats, Length};
use secs_schema::model::ItemKind;

use super::leaf::is_numeric;
use super::seen::Seen;
use super::{evidence, widen};
use crate::draft::{self, Entry, LIST, MAX_DEPTH, Yaml};

/// The maximum number of different list lengths that are treated as variants of a record.
const MAX_VARIANTS: usize = 3;

pub struct Invention {
    pub shape: Yaml,
    /// What was decided without proof.
    guess: Option<&'static str>,
}

impl Invention {
    fn wrapped(self, wrap: impl FnOnce(Yaml) -> Yaml) -> Self {
        Self { shape: wrap(self.shape), ..self }
    }

    /// The comment on a shape that was invented for `seen`.
    pub fn comment(&self, seen: &Seen, files: &[String]) -> String {
        let guess = self.guess.map_or(String::new(), |guess| format!("guess: {guess}"));
        evidence::joined(&evidence::sightings(seen, files), &guess)
    }
}

impl From<Yaml> for Invention {
    fn from(shape: Yaml) -> Self {
        Self { shape, guess: None }
    }
}

#[derive(Clone, Copy)]
pub struct Inventor<'a> {
    pub files: &'a [String],
    pub depth: usize,
}

impl Inventor<'_> {
    pub fn field(self, name: &str, seen: &Seen) -> Entry {
        let invention = self.deeper().shape(seen);
        let comment = invention.comment(seen, self.files);
        Entry::new(name, invention.shape).because(comment)
    }

    /// The variants that a `one_of` needs for these items, of which none is zero-length.
    pub fn variants(self, seen: &Seen) -> Vec<Entry> {
        let leaves = Seen { leaves: seen.leaves.clone(), ..Seen::default() };
        let lists = Seen { lists: seen.lists.clone(), ..Seen::default() };
        let parts = [("single", leaves), ("nested", lists)];
        let present = parts.iter().filter(|(_, part)| !part.is_empty());
        present.map(|(name, part)| self.field(name, part)).collect()
    }

    pub fn shape(self, seen: &Seen) -> Invention {
        let has_values = !seen.leaves.is_empty();
        let is_mixed = has_values && widen::fresh(&seen.leaves).kind() == ItemKind::Open;
        let kinds = seen.leaves.len() + usize::from(!seen.lists.is_empty());
        match (has_values, !seen.lists.is_empty()) {
            _ if self.depth >= MAX_DEPTH || is_mixed && kinds > 2 => draft::any().into(),
            (false, false) => only_empty(seen.empty_formats()),
            (true, false) => values(seen),
            (false, true) => self.lists(seen),
            (true, true) => {
                or_absent(draft::one_of(self.variants(seen)).into(), seen.empty_formats())
            }
        }
    }

    fn deeper(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }

    fn lists(self, seen: &Seen) -> Invention {
        let absent = seen.empty_formats();
        let records: Option<Vec<_>> = seen.lists.iter().map(|lists| lists.fields()).collect();
        let is_uniform = |fields: &[Seen]| fields.iter().all(|field| field.resembles(&fields[0]));
        let (list, guess) = match records.as_deref() {
            Some([fields]) if !is_uniform(fields) => {
                return or_absent(self.record(fields).into(), absent);
            }
            Some([fields @ [first, _]])
                if first.lists.is_empty() && !absent.contains(Format::List) =>
            {
                let guess = Some("a record, though it could be a list");
                return or_absent(Invention { shape: self.record(fields), guess }, absent);
            }
            Some([_]) if !absent.contains(Format::List) => {
                (self.list(seen), Some("a list, though its length never varied"))
            }
            Some(records @ [_, _, ..]) if are_kinds_of_record(seen, records) => {
                let variant = |fields: &&[Seen]| {
                    Entry::new(&format!("with{}", fields.len()), self.deeper().record(fields))
                };
                let shape = draft::one_of(records.iter().map(variant).collect());
                let guess = Some("a record for each length, though it could be one list");
                return or_absent(Invention { shape, guess }, absent);
            }
            _ => (self.list(seen), None),
        };
        or_absent(Invention { guess: guess.or(list.guess), ..list }, absent.without(LIST))
    }

    fn list(self, seen: &Seen) -> Invention {
        let element = self.deeper().shape(&seen.elements());
        element.wrapped(|element| draft::repeat("list", element, Length::ANY))
    }

    fn record(self, fields: &[Seen]) -> Yaml {
        let field = |(index, seen)| self.field(&field_name(index), seen);
        draft::record(fields.iter().enumerate().map(field).collect())
    }
}

pub fn field_name(index: usize) -> String {
    format!("field{}", index + 1)
}

/// Whether the lists look like a few kinds of record: each length recurs, each position keeps its
/// format, and the positions differ from each other.
fn are_kinds_of_record(seen: &Seen, records: &[&[Seen]]) -> bool {
    let is_steady = |field: &Seen| field.leaves.len() + usize::from(!field.lists.is_empty()) <= 1;
    let is_varied = |fields: &&[Seen]| fields.iter().any(|field| !field.resembles(&fields[0]));
    records.len() <= MAX_VARIANTS
        && seen.lists.iter().all(|lists| lists.tally.count > 1)
        && records.iter().all(|fields| fields.iter().all(is_steady))
        && records.iter().any(is_varied)
}

fn values(seen: &Seen) -> Invention {
    let many = seen.leaves.iter().any(|(format, leaf)| is_numeric(*format) && leaf.length.max > 1);
    let item = widen::fresh(&seen.leaves);
    let may_be_empty = |format: &Format| match item.kind() {
        ItemKind::Number => many,
        _ => many || !is_numeric(*format),
    };
    let taken = item.formats.iter().filter(may_be_empty).collect();
    let shape = match draft::plain_item(&item) {
        shape if many => draft::repeat("array", shape, Length::ANY),
        shape => shape,
    };
    or_absent(shape.into(), seen.empty_formats().without(taken))
}

fn only_empty(formats: Formats) -> Invention {
    let shape = match formats.iter().collect::<Vec<_>>()[..] {
        [Format::List] => draft::repeat("list", draft::any(), Length::ANY),
        [format] if is_numeric(format) => draft::repeat("array", format.name().into(), Length::ANY),
        [format] => format.name().into(),
        _ => draft::any(),
    };
    Invention { shape, guess: Some("what it holds when it is not empty") }
}

fn or_absent(present: Invention, absent: Formats) -> Invention {
    if absent.is_empty() {
        present
    } else {
        present.wrapped(|shape| draft::optional(shape, absent))
    }
}
