//! A summary, of bounded size, of the values that were seen in one format.

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::codec::{Length, Quantity};
use secs_runtime::{Clock, ClockForm, Format, Item, Text};

use super::tally::{Origin, Tally};
use crate::draft::span;

/// Beyond these limits, numbers are not treated as codes, and texts are not treated as a fixed set.
const MAX_CODES: usize = 256;
const MAX_TEXTS: usize = 16;
const MAX_TEXT: usize = 80;

pub type Leaves = BTreeMap<Format, Leaf>;

#[derive(Clone)]
pub struct Leaf {
    pub tally: Tally,
    /// In values, or in bytes of text.
    pub length: Length,
    /// The minimum and the maximum. Before any value is seen, the minimum is above the maximum.
    pub integers: (i128, i128),
    /// The same for floats. A NaN makes both infinite.
    pub floats: (f64, f64),
    /// Each of these is `None` once there are too many, or one that cannot be listed.
    pub codes: Option<BTreeMap<i128, Tally>>,
    pub texts: Option<BTreeSet<String>>,
    pub clocks: Option<Vec<ClockForm>>,
}

impl Default for Leaf {
    fn default() -> Self {
        Self {
            tally: Tally::default(),
            length: Length { min: usize::MAX, max: 0 },
            integers: (i128::MAX, i128::MIN),
            floats: (f64::INFINITY, f64::NEG_INFINITY),
            codes: Some(BTreeMap::new()),
            texts: Some(BTreeSet::new()),
            clocks: Some(Vec::new()),
        }
    }
}

impl Leaf {
    /// Zero-length items.
    pub fn empty(tally: Tally) -> Self {
        let (length, texts) = (Length { min: 0, max: 0 }, Some([String::new()].into()));
        Self { tally, length, texts, clocks: None, ..Self::default() }
    }

    /// Adds an item, and says whether it is the first.
    pub fn add(&mut self, item: &Item, origin: Origin) -> bool {
        let length =
            if let Item::Localized(text) = item { text.content().len() } else { item.len() };
        self.length = span(self.length, Length { min: length, max: length });
        if let Some(text) = item.as_text() {
            self.add_text(text);
        }
        self.codes.take_if(|_| item.len() > MAX_CODES);
        for quantity in (0..item.len()).map_while(|index| item.quantity(index)) {
            self.add_number(quantity, origin);
        }
        self.tally.add(origin)
    }

    fn add_number(&mut self, quantity: Quantity, origin: Origin) {
        match quantity {
            Quantity::Integer(value) => {
                self.integers = (self.integers.0.min(value), self.integers.1.max(value));
                if let Some(codes) = &mut self.codes {
                    codes.entry(value).or_default().add(origin);
                }
                self.codes.take_if(|codes| codes.len() > MAX_CODES);
            }
            Quantity::Float(value) if value.is_nan() => {
                self.floats = (f64::NEG_INFINITY, f64::INFINITY);
            }
            Quantity::Float(value) => {
                self.floats = (self.floats.0.min(value), self.floats.1.max(value));
            }
        }
    }

    fn add_text(&mut self, text: &Text) {
        let listed = str::from_utf8(text.as_bytes()).ok().filter(|text| text.len() <= MAX_TEXT);
        self.texts = self.texts.take().zip(listed).and_then(|(mut texts, text)| {
            if !texts.contains(text) {
                texts.insert(text.into());
            }
            (texts.len() <= MAX_TEXTS).then_some(texts)
        });
        self.clocks = self.clocks.take().and_then(|forms| {
            let clock = Clock::from(text.clone());
            let form = clock.date().and(clock.time()).and(clock.form())?;
            Some(union(forms, &[form]))
        });
    }

    pub fn merge(&mut self, other: &Self) {
        self.tally.merge(other.tally);
        self.length = span(self.length, other.length);
        self.integers =
            (self.integers.0.min(other.integers.0), self.integers.1.max(other.integers.1));
        self.floats = (self.floats.0.min(other.floats.0), self.floats.1.max(other.floats.1));
        self.codes = self.codes.take().zip(other.codes.as_ref()).and_then(|(mut ours, theirs)| {
            theirs.iter().for_each(|(code, tally)| ours.entry(*code).or_default().merge(*tally));
            (ours.len() <= MAX_CODES).then_some(ours)
        });
        self.texts = (self.texts.take().zip(other.texts.as_ref()))
            .map(|(ours, theirs)| &ours | theirs)
            .filter(|texts| texts.len() <= MAX_TEXTS);
        self.clocks = self.clocks.take().zip(other.clocks.as_deref()).map(|(a, b)| union(a, b));
    }

    /// The leaves in the formats that `wanted` picks, as one. `None` if there are none.
    pub fn of(leaves: &Leaves, wanted: impl Fn(Format) -> bool) -> Option<Self> {
        let mut picked = leaves.iter().filter(|(format, _)| wanted(**format)).map(|(_, leaf)| leaf);
        let mut all = picked.next()?.clone();
        picked.for_each(|leaf| all.merge(leaf));
        Some(all)
    }
}

pub fn merge_leaves(all: &mut Leaves, more: &Leaves) {
    more.iter().for_each(|(format, leaf)| all.entry(*format).or_default().merge(leaf));
}

/// Whether a format holds numbers or truth values. `B` is left out, as it is often a string.
pub fn is_numeric(format: Format) -> bool {
    format.is_integer() || format.is_float() || format == Format::Boolean
}

pub fn union<T: PartialEq + Clone>(mut all: Vec<T>, more: &[T]) -> Vec<T> {
    for each in more {
        if !all.contains(each) {
            all.push(each.clone());
        }
    }
    all
}
