//! Fits the fields of a record, and the variants of a `one_of`.

use secs_schema::model::{Field, Shape, TypeDef, TypeKind};

use super::{Change, Fit, Fitter};
use crate::draft::{self, Entry, Scope, Yaml};
use crate::infer::evidence;
use crate::infer::invent::field_name;
use crate::infer::seen::Seen;

/// A record's fields or a `one_of`'s variants, as they are fitted.
#[derive(Default)]
struct Members {
    all: Vec<Entry>,
    /// The entries for a `change` map.
    edits: Vec<Entry>,
}

impl Members {
    fn push(&mut self, field: &Field, fit: Fit) {
        let name = &field.name.written;
        let entry = Entry::new(name, draft::documented(fit.shape, field.doc.as_deref()));
        match fit.change {
            Change::None => self.all.push(entry),
            Change::Whole(reason) => self.add(entry.because(reason)),
            Change::Fields(edits) => {
                let inside = |edit: Entry| Entry {
                    key: Yaml::Text(format!("{name}.{}", edit.name())),
                    ..edit
                };
                self.edits.extend(edits.into_iter().map(inside));
                self.all.push(entry);
            }
        }
    }

    fn add(&mut self, entry: Entry) {
        self.edits.push(entry.clone());
        self.all.push(entry);
    }

    fn into_fit(self, kind: fn(Vec<Entry>) -> Yaml) -> Fit {
        let change = if self.edits.is_empty() { Change::None } else { Change::Fields(self.edits) };
        Fit { shape: kind(self.all), change }
    }
}

/// Splits off the lists that correspond to a record of `count` fields from everything else.
pub(super) fn split_record(count: usize, mut others: Seen) -> (Seen, Seen) {
    let exact =
        others.lists.iter().position(|lists| lists.fields().is_some_and(|all| all.len() == count));
    let only = (others.lists.len() == 1 && others.lists[0].fields().is_some()).then_some(0);
    let lists = exact.or(only).map(|index| others.lists.remove(index)).into_iter().collect();
    (Seen { lists, ..Seen::default() }, others)
}

impl Fitter<'_> {
    /// Fits a body whose fields are the children of a list.
    pub fn record_body(&mut self, fields: &[Field], seen: &Seen) -> Fit {
        let mut seen = seen.clone();
        let absent = seen.empty_formats();
        let absences = seen.take_empties(absent);
        let (usual, others) = split_record(fields.len(), seen.clone());
        let fit = if !usual.is_empty() {
            self.record(fields, &usual)
        } else if others.is_empty() {
            Some(Fit { shape: draft::record(self.restate_members(fields)), change: Change::None })
        } else {
            None
        };
        let Some(mut fit) = fit else {
            return self.invent(&[&seen, &absences].into_iter().collect());
        };
        if !others.is_empty() {
            fit = self.beside(fit, &others);
        }
        if absent.is_empty() {
            fit
        } else {
            self.around(fit, &absences, |shape| draft::optional(shape, absent))
        }
    }

    /// Fits a body that is one field.
    pub fn bare_body(&mut self, field: &Field, seen: &Seen) -> Fit {
        let (fit, mut members) = (self.fit(&field.shape, seen), Members::default());
        let shape = match fit.shape.clone() {
            shape if shape.get("record").is_some() && matches!(fit.change, Change::Whole(_)) => {
                return fit;
            }
            shape @ Yaml::Map(_) => shape,
            name => Yaml::map("shape", name),
        };
        members.push(field, fit);
        let name = shape.get("record").is_none().then_some(field.name.written.as_str());
        Fit { shape: shape.with_some("field", name), ..members.into_fit(draft::record) }
    }

    pub(super) fn in_type(&mut self, definition: &TypeDef, seen: &Seen) -> Option<Fit> {
        let outer = self.shared;
        self.shared |= definition.shared;
        let fit = match definition.kind {
            TypeKind::Record => self.record(&definition.fields, seen),
            TypeKind::OneOf => Some(self.choice(&definition.fields, seen)),
        };
        let fit = fit.map(|Fit { shape, change }| match change {
            Change::None if definition.shared => {
                Fit { shape: definition.name.written.as_str().into(), change }
            }
            _ => Fit { shape: self.named(shape, definition), change },
        });
        self.shared = outer;
        fit
    }

    /// Fits lists that all have one length. If that differs from the record's, consecutive fields
    /// were added or removed.
    fn record(&mut self, fields: &[Field], seen: &Seen) -> Option<Fit> {
        let children = seen.lists.first()?.fields()?;
        let common = fields.len().min(children.len());
        let gap = self.likeliest_gap(fields, children)?;
        let (dropped, added) =
            (gap..gap + fields.len() - common, gap..gap + children.len() - common);
        let mut members = Members::default();
        let mut names = Scope::reserving(fields.iter().map(|field| &field.name.rust));
        for (field, child) in fields[..gap].iter().zip(children) {
            members.push(field, self.fit(&field.shape, child));
        }
        for field in &fields[dropped.clone()] {
            let reason =
                format!("{}; guess: which field is missing", evidence::sightings(seen, self.files));
            members.edits.push(Entry::new(&field.name.written, Yaml::null()).because(reason));
        }
        for index in added.clone() {
            members.add(self.inventor().field(&names.claim(&field_name(index)), &children[index]));
        }
        for (field, child) in fields[dropped.end..].iter().zip(&children[added.end..]) {
            members.push(field, self.fit(&field.shape, child));
        }
        let fit = members.into_fit(draft::record);
        // `change` adds fields only at the end.
        let is_inserted = !added.is_empty() && gap < common;
        Some(if is_inserted { self.around(fit, seen, |shape| shape) } else { fit })
    }

    /// The position at which fields were added or removed, if enough of the other fields match.
    fn likeliest_gap(&self, fields: &[Field], children: &[Seen]) -> Option<usize> {
        let common = fields.len().min(children.len());
        if fields.len() == children.len() {
            return Some(common);
        }
        let score = |gap: usize| {
            let before = fields.iter().zip(children).take(gap);
            let after = fields.iter().rev().zip(children.iter().rev()).take(common - gap);
            before
                .chain(after)
                .filter(|(field, child)| self.looks_like(&field.shape, child))
                .count()
        };
        (0..=common).max_by_key(|gap| score(*gap)).filter(|gap| score(*gap) * 2 > common)
    }

    /// Whether the outermost item is of the right sort.
    fn looks_like(&self, shape: &Shape, seen: &Seen) -> bool {
        match shape {
            Shape::Item(id) => {
                let formats = self.model[*id].formats.or(self.model[*id].accept);
                let lists = seen.lists.is_empty() || formats.contains(secs_runtime::Format::List);
                lists && formats.includes(seen.leaf_formats())
            }
            Shape::Array(repeat) => self.looks_like(&repeat.element, seen),
            Shape::Optional(optional) => self.looks_like(&optional.present, seen),
            Shape::Type(id) if self.model[*id].kind == TypeKind::OneOf => true,
            _ => seen.leaves.is_empty(),
        }
    }

    /// Assigns each kind of item to the first variant that accepts it, or else to the closest
    /// variant.
    fn choice(&mut self, variants: &[Field], seen: &Seen) -> Fit {
        let (mut shares, mut strays) = (vec![Seen::default(); variants.len()], Seen::default());
        for group in seen.groups() {
            match self.variant_for(variants, &group) {
                Some(index) => shares[index].merge(&group),
                None if self.valid => {}
                None => strays.merge(&group),
            }
        }
        let mut members = Members::default();
        for (variant, share) in variants.iter().zip(&shares) {
            members.push(variant, self.fit(&variant.shape, share));
        }
        if !strays.is_empty() {
            let mut names = Scope::reserving(variants.iter().map(|variant| &variant.name.rust));
            members.add(self.inventor().field(&names.claim("unusual"), &strays));
        }
        members.into_fit(draft::one_of)
    }

    fn variant_for(&mut self, variants: &[Field], group: &Seen) -> Option<usize> {
        let (mark, valid) = (self.uses.len(), std::mem::take(&mut self.valid));
        // A valid body is not necessarily valid for each single variant.
        let changes: Vec<_> = variants
            .iter()
            .map(|each| self.adapt(&each.shape, group).map(|fit| fit.change))
            .collect();
        self.uses.truncate(mark);
        self.valid = valid;
        let exact = changes.iter().position(|change| matches!(change, Some(Change::None)));
        let is_near = |index: &usize| {
            let is_bent = matches!(variants[*index].shape, Shape::Type(_))
                && !self.split(&variants[*index].shape, group.clone()).1.is_empty();
            changes[*index].is_some() && !is_bent && self.looks_like(&variants[*index].shape, group)
        };
        exact.or_else(|| {
            (0..variants.len()).find(is_near).filter(|_| !valid && group.empties.is_empty())
        })
    }
}
