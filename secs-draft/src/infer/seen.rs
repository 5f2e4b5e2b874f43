//! A summary of all the items that were seen at one place in a body.

use std::collections::BTreeMap;

use secs_runtime::codec::{Formats, Length};
use secs_runtime::{Format, Item};

use super::leaf::{Leaf, Leaves};
use super::tally::{Origin, Tally};
use crate::draft::{LIST, span};

/// The most fields that a record is thought to have.
const MAX_FIELDS: usize = 64;
/// With more list lengths than this at one place, the positions in the lists are no longer tracked.
const MAX_LENGTHS: usize = 8;

#[derive(Clone, Default)]
pub struct Seen {
    /// The items that hold values.
    pub leaves: Leaves,
    /// The zero-length items, lists included.
    pub empties: BTreeMap<Format, Tally>,
    /// The lists that have children: a group for each length, or one group for all.
    pub lists: Vec<Lists>,
}

#[derive(Clone)]
pub struct Lists {
    pub tally: Tally,
    pub length: Length,
    /// One for each position, or one for all of them.
    pub children: Vec<Seen>,
}

impl Lists {
    /// What was seen at each position, if these lists could be records.
    pub fn fields(&self) -> Option<&[Seen]> {
        let count = self.children.len();
        (self.length == Length { min: count, max: count }).then_some(&self.children)
    }
}

impl Seen {
    /// Adds an item, and says whether any part of it had a format or a length that was new there.
    pub fn add(&mut self, item: &Item, origin: Origin) -> bool {
        let format = item.format();
        if item.is_empty() {
            return self.empties.entry(format).or_default().add(origin);
        }
        let Some(children) = item.as_list() else {
            return self.leaves.entry(format).or_default().add(item, origin);
        };
        let lists = self.group(children.len());
        let mut novel = lists.tally.add(origin);
        let last = lists.children.len() - 1;
        for (index, child) in children.iter().enumerate() {
            novel |= lists.children[index.min(last)].add(child, origin);
        }
        novel
    }

    pub fn merge(&mut self, other: &Self) {
        for (format, leaf) in &other.leaves {
            self.leaves.entry(*format).or_default().merge(leaf);
        }
        for (format, tally) in &other.empties {
            self.empties.entry(*format).or_default().merge(*tally);
        }
        for theirs in &other.lists {
            let ours = match theirs.fields() {
                Some(fields) => self.group(fields.len()),
                None => self.collapse(theirs.length),
            };
            ours.tally.merge(theirs.tally);
            let last = ours.children.len() - 1;
            for (index, child) in theirs.children.iter().enumerate() {
                ours.children[index.min(last)].merge(child);
            }
        }
    }

    /// The group that lists of this length belong to.
    fn group(&mut self, count: usize) -> &mut Lists {
        let length = Length { min: count, max: count };
        if let Some(index) = self.lists.iter().position(|lists| lists.length == length) {
            return &mut self.lists[index];
        }
        let collapsed = self.lists.iter().any(|lists| lists.fields().is_none());
        if collapsed || count > MAX_FIELDS || self.lists.len() == MAX_LENGTHS {
            return self.collapse(length);
        }
        let index = self.lists.partition_point(|lists| lists.length.min < count);
        let children = vec![Self::default(); count];
        self.lists.insert(index, Lists { tally: Tally::default(), length, children });
        &mut self.lists[index]
    }

    /// Forgets the positions in lists, and leaves one group that also covers `length`.
    fn collapse(&mut self, length: Length) -> &mut Lists {
        let length = self.lists.iter().fold(length, |all, lists| span(all, lists.length));
        if !matches!(self.lists.as_slice(), [only] if only.children.len() == 1) {
            let tally = self.lists.iter().map(|lists| lists.tally).sum();
            self.lists = vec![Lists { tally, length, children: vec![self.elements()] }];
        }
        self.lists[0].length = length;
        &mut self.lists[0]
    }

    /// Drops the lists of observed values, which use the most memory. Returns the number of places.
    pub fn forget_values(&mut self) -> usize {
        self.leaves.values_mut().for_each(|leaf| (leaf.codes, leaf.texts) = (None, None));
        let children = self.lists.iter_mut().flat_map(|lists| &mut lists.children);
        1 + children.map(Self::forget_values).sum::<usize>()
    }

    /// All the children of all the lists.
    pub fn elements(&self) -> Self {
        self.lists.iter().flat_map(|lists| &lists.children).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.leaves.is_empty() && self.empties.is_empty() && self.lists.is_empty()
    }

    /// Whether there was nothing but empty lists, if anything.
    pub fn is_only_empty_lists(&self) -> bool {
        self.leaves.is_empty() && self.lists.is_empty() && LIST.includes(self.empty_formats())
    }

    pub fn tally(&self) -> Tally {
        let leaves = self.leaves.values().map(|leaf| leaf.tally);
        let lists = self.lists.iter().map(|lists| lists.tally);
        leaves.chain(lists).chain(self.empties.values().copied()).sum()
    }

    pub fn leaf_formats(&self) -> Formats {
        self.leaves.keys().copied().collect()
    }

    pub fn empty_formats(&self) -> Formats {
        self.empties.keys().copied().collect()
    }

    /// Whether any of it is a list, with or without children.
    pub fn has_lists(&self) -> bool {
        !self.lists.is_empty() || self.empties.contains_key(&Format::List)
    }

    /// The lengths of the lists, empty ones included.
    pub fn list_length(&self) -> Option<Length> {
        let empty = self.empties.contains_key(&Format::List).then_some(Length { min: 0, max: 0 });
        self.lists.iter().map(|lists| lists.length).chain(empty).reduce(span)
    }

    /// Moves out the zero-length items in these formats.
    pub fn take_empties(&mut self, formats: Formats) -> Self {
        let (empties, kept) =
            self.empties.iter().partition(|(format, _)| formats.contains(**format));
        self.empties = kept;
        Self { empties, ..Self::default() }
    }

    /// Everything but lists, with a zero-length item as one that has no values.
    pub fn leaves_and_empties(&self) -> Leaves {
        let mut leaves = self.leaves.clone();
        for (format, tally) in self.empties.iter().filter(|(format, _)| **format != Format::List) {
            leaves.entry(*format).or_default().merge(&Leaf::empty(*tally));
        }
        leaves
    }

    /// Its parts: one for each format, and one for each length of list.
    pub fn groups(&self) -> Vec<Self> {
        let leaves = self.leaves.iter().map(|(format, leaf)| Self {
            leaves: [(*format, leaf.clone())].into(),
            ..Self::default()
        });
        let empties = (self.empties.iter())
            .map(|(format, tally)| Self { empties: [(*format, *tally)].into(), ..Self::default() });
        let lists =
            self.lists.iter().map(|lists| Self { lists: vec![lists.clone()], ..Self::default() });
        leaves.chain(empties).chain(lists).collect()
    }

    /// Whether both look like elements of one list.
    pub fn resembles(&self, other: &Self) -> bool {
        let formats = |seen: &Self| seen.leaf_formats().or(seen.empty_formats());
        let has_values = |seen: &Self| !seen.leaves.is_empty() || !seen.lists.is_empty();
        match (self.lists.as_slice(), other.lists.as_slice()) {
            _ if !has_values(self) || !has_values(other) => {
                !formats(self).and(formats(other)).is_empty()
                    || self.has_lists() && other.has_lists()
            }
            ([], _) | (_, []) => !self.leaf_formats().and(other.leaf_formats()).is_empty(),
            ([ours], [theirs]) if ours.length == theirs.length => {
                let alike =
                    ours.children.iter().zip(&theirs.children).filter(|(a, b)| a.resembles(b));
                // Half is enough, so that pairs of a name and a value match whatever the value's
                // format.
                alike.count() * 2 >= ours.children.len()
            }
            _ => self.elements().resembles(&other.elements()),
        }
    }
}

impl<'a> FromIterator<&'a Seen> for Seen {
    fn from_iter<I: IntoIterator<Item = &'a Seen>>(parts: I) -> Self {
        let mut all = Self::default();
        parts.into_iter().for_each(|part| all.merge(part));
        all
    }
}
