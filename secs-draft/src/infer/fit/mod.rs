//! Compares a shape of the base schema with the items that were seen there, and finds what must
//! change.
//!
//! This module dispatches on the kind of shape. `items` fits values and sequences of values,
//! `members` fits records and choices, and `restate` writes out the parts that do not change.

mod items;
mod members;
mod restate;

use std::collections::BTreeSet;

use secs_runtime::Format;
use secs_runtime::codec::Formats;
use secs_schema::model::{ItemId, ItemKind, Model, Optional, Shape, TypeKind};

use super::evidence;
use super::invent::Inventor;
use super::leaf::{Leaves, is_numeric};
use super::seen::Seen;
use crate::draft::{self, Entry, Yaml};

/// The limit on steps for one message. Nested choices are tried repeatedly, which could take very
/// long.
const MAX_STEPS: usize = 200_000;

/// A shape that accepts everything that was seen.
pub struct Fit {
    /// The complete shape, which is needed if an enclosing shape must be rewritten.
    pub shape: Yaml,
    pub change: Change,
}

/// How a shape differs from the base's.
pub enum Change {
    None,
    /// Only these fields differ. They are keyed by their paths.
    Fields(Vec<Entry>),
    /// The shape itself differs, for this reason.
    Whole(String),
}

/// The values that one place holds of one item.
pub struct Use {
    pub item: ItemId,
    pub leaves: Leaves,
    pub many: bool,
}

/// Fits the bodies of one message.
pub struct Fitter<'a> {
    model: &'a Model,
    files: &'a [String],
    /// Whether the bodies are known to be valid, which their summary cannot always show.
    valid: bool,
    /// The items whose format has been chosen for the whole dialect.
    settled: &'a BTreeSet<String>,
    /// Whether this is inside a named shape, whose types other messages still use.
    shared: bool,
    steps: usize,
    pub uses: Vec<Use>,
}

impl<'a> Fitter<'a> {
    pub fn new(
        model: &'a Model,
        files: &'a [String],
        valid: bool,
        settled: &'a BTreeSet<String>,
    ) -> Self {
        Self { model, files, valid, settled, shared: false, steps: 0, uses: Vec::new() }
    }

    pub fn fit(&mut self, shape: &Shape, seen: &Seen) -> Fit {
        let mark = self.uses.len();
        self.adapt(shape, seen).unwrap_or_else(|| {
            self.uses.truncate(mark);
            self.invent(seen)
        })
    }

    pub fn invent(&self, seen: &Seen) -> Fit {
        let invention = self.inventor().shape(seen);
        Fit { change: Change::Whole(invention.comment(seen, self.files)), shape: invention.shape }
    }

    fn inventor(&self) -> Inventor<'a> {
        Inventor { files: self.files, depth: 0 }
    }

    /// Adapts `shape` to what was seen. Returns `None` if no part of it can be kept.
    fn adapt(&mut self, shape: &Shape, seen: &Seen) -> Option<Fit> {
        self.steps += 1;
        if seen.is_empty() || self.valid && self.steps > MAX_STEPS {
            return Some(Fit { shape: self.restate(shape), change: Change::None });
        }
        let odd =
            seen.empty_formats().iter().filter(|format| !self.takes_empty(shape, *format, seen));
        let (odd, mut seen) = (odd.collect::<Formats>(), seen.clone());
        let absences = seen.take_empties(odd);
        match shape {
            _ if self.steps > MAX_STEPS => None,
            Shape::Optional(optional) => self.optional(optional, seen, &absences),
            _ if odd.is_empty() => self.present(shape, seen),
            Shape::Empty => None,
            _ => {
                let present = self.adapt(shape, &seen)?;
                Some(self.around(present, &absences, |shape| draft::optional(shape, odd)))
            }
        }
    }

    fn optional(&mut self, optional: &Optional, mut seen: Seen, odd: &Seen) -> Option<Fit> {
        seen.take_empties(optional.absent);
        let present = self.adapt(&optional.present, &seen)?;
        let absent = optional.absent.or(odd.empty_formats());
        Some(self.around(present, odd, |shape| self.restate_optional(optional, shape, absent)))
    }

    /// Keeps `shape` for the items that have its structure, and adds variants for any others.
    fn present(&mut self, shape: &Shape, seen: Seen) -> Option<Fit> {
        let (usual, others) = self.split(shape, seen);
        if usual.is_empty() {
            return None;
        }
        let model = self.model;
        let fit = match shape {
            Shape::Item(id) => self.item(*id, &usual),
            Shape::Array(repeat) => self.array(repeat, &usual)?,
            Shape::List(repeat) => self.list(repeat, &usual)?,
            Shape::Type(id) => self.in_type(&model[*id], &usual)?,
            Shape::Empty | Shape::Optional(_) => {
                Fit { shape: self.restate(shape), change: Change::None }
            }
        };
        match shape {
            _ if others.is_empty() => Some(fit),
            Shape::Empty => None,
            _ => Some(self.beside(fit, &others)),
        }
    }

    /// A choice between a shape and whatever else was seen in its place.
    fn beside(&self, usual: Fit, others: &Seen) -> Fit {
        let variants = self.inventor().variants(others);
        let choice = |shape| draft::one_of([vec![Entry::new("usual", shape)], variants].concat());
        self.around(usual, others, choice)
    }

    /// Wraps a shape. This counts as a change unless `cause` is empty.
    fn around(&self, inner: Fit, cause: &Seen, wrap: impl FnOnce(Yaml) -> Yaml) -> Fit {
        let reason = || evidence::sightings(cause, self.files);
        let change = match inner.change {
            change if cause.is_empty() => change,
            Change::Whole(inside) => Change::Whole(evidence::joined(&reason(), &inside)),
            _ => Change::Whole(reason()),
        };
        Fit { shape: wrap(inner.shape), change }
    }

    /// The items that have the structure of `shape`, and those that do not.
    fn split(&self, shape: &Shape, mut usual: Seen) -> (Seen, Seen) {
        let mut others = Seen::default();
        let (takes_leaves, takes_lists) = match shape {
            Shape::Item(id) => (true, self.model[*id].formats == Formats::ANY),
            Shape::Array(repeat) => (true, self.valid || self.can_unpack(repeat, &usual)),
            Shape::List(repeat) => (self.valid || self.can_pack(repeat, &usual), true),
            Shape::Type(id) if self.model[*id].kind == TypeKind::OneOf => (true, true),
            Shape::Type(id) => return members::split_record(self.model[*id].fields.len(), usual),
            Shape::Empty | Shape::Optional(_) => (false, false),
        };
        if !takes_leaves {
            others.leaves = std::mem::take(&mut usual.leaves);
        }
        if !takes_lists {
            others.lists = std::mem::take(&mut usual.lists);
        }
        (usual, others)
    }

    /// Whether a zero-length item is a value of `shape`, and not the absence of one.
    fn takes_empty(&self, shape: &Shape, format: Format, seen: &Seen) -> bool {
        let is_list = format == Format::List;
        match shape {
            Shape::Item(id) => {
                let item = &self.model[*id];
                let is_own = item.formats.or(item.accept).contains(format);
                item.formats == Formats::ANY
                    || !is_numeric(format) && is_own && item.kind() != ItemKind::Number
                    || format.is_text() && seen.leaves.contains_key(&format)
            }
            Shape::Array(repeat) if is_list => repeat.either_way,
            Shape::Array(repeat) => {
                let item = self.element_item(repeat);
                item.is_some_and(|item| item.formats.or(item.accept).contains(format))
                    || seen.leaves.contains_key(&format)
            }
            Shape::List(repeat) => {
                is_list
                    || Formats::NUMBER.contains(format)
                        && (self.valid || repeat.either_way && self.can_pack(repeat, seen))
            }
            Shape::Empty => is_list,
            Shape::Optional(optional) => {
                optional.absent.contains(format)
                    || self.takes_empty(&optional.present, format, seen)
            }
            // A `one_of` passes the question on to its variants.
            Shape::Type(id) => self.model[*id].kind == TypeKind::OneOf,
        }
    }
}
