//! A message's values and IDs under the names of the tool's dictionary, for both outputs.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fmt::Write;
use std::iter::Peekable;

use secs_runtime::codec::Decoder;
use secs_runtime::{Encoding, Text};
use secs_schema::Label;
use secs_schema::model::Model;
use serde::{Serialize, Serializer};

use crate::meaning::{Cell, Kind, Meaning, Run};

/// Serializes as the map of `values`, or as the list of `samples`.
pub struct Values<'r, 'a> {
    pub model: &'r Model,
    pub encoding: Encoding,
    pub runs: &'r [Run<'a>],
    pub is_sampled: bool,
}

impl Serialize for Values<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !self.is_sampled {
            return self.map(self.runs.iter().flat_map(Run::cells), serializer);
        }
        serializer.collect_seq(self.samples())
    }
}

struct Sample<'s, 'r, 'a>(&'s Values<'r, 'a>, Vec<Cell<'r, 'a>>);

impl Serialize for Sample<'_, '_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.map(self.1.iter().cloned(), serializer)
    }
}

impl<'r, 'a> Values<'r, 'a> {
    /// Each serializes as a map of values.
    pub fn samples(&self) -> impl Iterator<Item = impl Serialize> {
        let mut cells = self.runs.iter().flat_map(Run::cells);
        let width = self.runs.first().map_or(0, |run| run.columns.len());
        let samples =
            std::iter::repeat_with(move || cells.by_ref().take(width).collect::<Vec<_>>());
        samples.take_while(|values| !values.is_empty()).map(move |values| Sample(self, values))
    }

    /// A variable that comes again with the same value is shown once. With another value, its key
    /// gets a number: `Temperature (2)`.
    fn map<S: Serializer>(
        &self,
        cells: impl Iterator<Item = Cell<'r, 'a>>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        let Self { model, encoding, runs, .. } = self;
        let (mut counts, mut shown) = (HashMap::new(), HashSet::new());
        let may_repeat = runs.len() > 1 || runs.iter().any(Run::has_repeats);
        let mut key_of = |cell: &Cell<'r, 'a>| {
            let key = &*cell.column.key;
            if !may_repeat {
                return Some(Cow::from(key));
            }
            let (count, first) = counts.entry(key).or_insert_with(|| (0, cell.clone()));
            if *count > 0 && (first.bytes() == cell.bytes() || !shown.insert((key, cell.bytes()))) {
                return None;
            }
            *count += 1;
            Some(if *count == 1 { key.into() } else { format!("{key} ({count})").into() })
        };
        serializer.collect_map(cells.filter_map(|cell| {
            Some((key_of(&cell)?, cell.value(model).map(|value| value.plain(*encoding))))
        }))
    }
}

/// Adds names to the comments of SML, item by item.
pub struct Notes<'r, 'a, I: Iterator<Item = Cell<'r, 'a>>> {
    model: &'r Model,
    meaning: &'r Meaning<'a>,
    body: &'r [u8],
    has_names: bool,
    cells: Peekable<I>,
}

pub fn notes<'r, 'a>(
    model: &'r Model,
    meaning: &'r Meaning<'a>,
    body: &'r [u8],
) -> Notes<'r, 'a, impl Iterator<Item = Cell<'r, 'a>>> {
    let cells = meaning.runs.iter().flatten().flat_map(Run::cells).peekable();
    Notes { model, meaning, body, has_names: meaning.has_names(model), cells }
}

impl<'r, 'a, I: Iterator<Item = Cell<'r, 'a>>> Notes<'r, 'a, I> {
    /// Writes the comment of the item at `offset`, and says whether it has one.
    #[inline]
    pub fn write(&mut self, offset: usize, label: Option<Label<'_>>, text: &mut String) -> bool {
        if let Some(cell) = self.cells.next_if(|cell| cell.offset() == offset) {
            self.value(&cell, text);
            return true;
        }
        let Some(label) = label else { return false };
        label.write_to(text).ok();
        if self.has_names
            && let Some(kind) = label.item().and_then(Kind::of_item)
            && let Ok(id) = Decoder::new(&self.body[offset..], None).id()
            && let Some(name) = self.meaning.name(self.model, kind, &id)
        {
            write!(text, ": {}", Text::from(name)).ok();
        }
        true
    }

    fn value(&self, cell: &Cell<'_, '_>, text: &mut String) {
        let column = cell.column;
        if !column.is_named {
            text.push_str("ID ");
        }
        if column.key.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            text.push_str(&column.key);
        } else {
            text.extend([Text::from(&*column.key).to_string()]);
        }
        if let Some(code) =
            column.has_codes(self.model).then(|| cell.value(self.model)?.code_name()).flatten()
        {
            text.extend([": ", code]);
        } else if let Some(units) = column.units(self.model) {
            write!(text, " ({})", Text::from(units)).ok();
        }
    }
}
