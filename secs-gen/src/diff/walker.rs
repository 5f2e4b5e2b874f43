//! The state of a walk over two models.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;
use std::ops::Deref;

use secs_schema::model::{MessageDef, Model, Shape, TypeId};

use super::{Breaks, Change, Subject};

/// One of the two models.
pub struct Side<'a> {
    model: &'a Model,
    /// What is defined under `items` and `shapes`.
    pub named: BTreeMap<Subject, Shape>,
    /// The types that have a definition of their own, or that several fields hold.
    pub shared: BTreeSet<TypeId>,
}

impl<'a> Side<'a> {
    pub fn new(model: &'a Model) -> Self {
        let items = model
            .named_items()
            .filter_map(|(id, item)| Some((Subject::Item(item.name.clone()?), Shape::Item(id))));
        let shapes = || model.types().filter(|(_, definition)| definition.shared);
        let named = shapes()
            .map(|(id, shape)| (Subject::Shape(shape.name.written.clone()), Shape::Type(id)))
            .chain(items)
            .collect();

        let mut shared: BTreeSet<_> = shapes().map(|(id, _)| id).collect();
        let mut held = BTreeSet::new();
        let nested = model.types().flat_map(|(_, definition)| &definition.fields);
        for field in model.messages.iter().flat_map(MessageDef::fields).chain(nested) {
            if let Shape::Type(id) = *field.shape.innermost()
                && !held.insert(id)
            {
                shared.insert(id);
            }
        }
        Self { model, named, shared }
    }
}

impl Deref for Side<'_> {
    type Target = Model;

    fn deref(&self) -> &Model {
        self.model
    }
}

/// The current position of the comparison.
#[derive(Clone)]
pub struct Place {
    pub subject: Subject,
    path: String,
}

impl Place {
    pub fn of(subject: Subject) -> Self {
        Self { path: subject.to_string(), subject }
    }

    pub fn field(&self, name: impl Display) -> Self {
        self.with(format_args!(".{name}"))
    }

    pub fn with(&self, suffix: impl Display) -> Self {
        Self { subject: self.subject.clone(), path: format!("{}{suffix}", self.path) }
    }
}

pub struct Walker<'a> {
    pub old: &'a Side<'a>,
    pub new: &'a Side<'a>,
    pub changes: Vec<Change>,
    /// If set, no other definition is entered.
    pub only: Option<Subject>,
    /// Whether the walk is of the dictionary, where a number is read from any format.
    pub in_dictionary: bool,
    /// The old and new definitions that a walk of the dictionary has reached and not entered.
    pub postponed: Vec<([Subject; 2], [Shape; 2])>,
    /// The pairs of types that have been entered. This ends the recursion for recursive shapes.
    visited: Vec<(TypeId, TypeId)>,
}

impl<'a> Walker<'a> {
    pub fn new(old: &'a Side<'a>, new: &'a Side<'a>) -> Self {
        let (changes, postponed, visited) = Default::default();
        Self { old, new, changes, only: None, in_dictionary: false, postponed, visited }
    }

    /// Restricts the comparison to one subject, so that no other definition is entered.
    pub fn confine(&mut self, subject: Subject) {
        self.only = Some(subject);
        self.visited.clear();
    }

    /// Whether a definition is left for later, as thousands of rows may share it.
    pub fn postpones(&mut self, subjects: [&Subject; 2], shapes: [Shape; 2]) -> bool {
        let postpones = self.in_dictionary && self.only.as_ref() != Some(subjects[1]);
        self.postponed.extend(postpones.then(|| (subjects.map(Subject::clone), shapes)));
        postpones
    }

    /// Records a change. It counts as compatible unless the caller marks it as breaking.
    pub fn report(
        &mut self,
        place: &Place,
        aspect: &'static str,
        old: impl Into<Option<String>>,
        new: impl Into<Option<String>>,
    ) -> &mut Change {
        let Place { subject, path } = place.clone();
        let position = self.changes.len();
        self.changes.push(Change {
            in_dictionary: self.in_dictionary && !subject.is_of_dictionary(),
            subject,
            path,
            aspect,
            old: old.into(),
            new: new.into(),
            note: None,
            breaks: Breaks::NOTHING,
            used_by: Vec::new(),
        });
        &mut self.changes[position]
    }

    /// Records a change if the two differ.
    pub fn compare(
        &mut self,
        place: &Place,
        aspect: &'static str,
        old: impl Into<Option<String>>,
        new: impl Into<Option<String>>,
    ) -> Option<&mut Change> {
        let (old, new) = (old.into(), new.into());
        (old != new).then(|| self.report(place, aspect, old, new))
    }

    /// If the two values differ, records a change with these `breaks`.
    pub fn check(
        &mut self,
        place: &Place,
        aspect: &'static str,
        [old, new]: [impl Into<Option<String>>; 2],
        breaks: Breaks,
    ) {
        if let Some(change) = self.compare(place, aspect, old, new) {
            change.breaking(breaks);
        }
    }

    pub fn doc(&mut self, place: &Place, old: &Option<String>, new: &Option<String>) {
        self.compare(place, "doc", old.clone(), new.clone());
    }

    /// Whether this pair of types is new to the walk.
    pub fn enter(&mut self, old: TypeId, new: TypeId) -> bool {
        let is_new = !self.visited.contains(&(old, new));
        self.visited.extend(is_new.then_some((old, new)));
        is_new
    }

    /// Runs `guess`, which compares two parts that may correspond. If that finds a wire break in
    /// the subject of `place`, its changes are discarded and the result is false.
    pub fn attempt(&mut self, place: &Place, guess: impl FnOnce(&mut Self)) -> bool {
        let (changes, visited) = (self.changes.len(), self.visited.len());
        let postponed = self.postponed.len();
        guess(self);
        let is_break = |change: &Change| change.breaks.wire && change.subject == place.subject;
        let holds = !self.changes[changes..].iter().any(is_break);
        if !holds {
            self.changes.truncate(changes);
            self.visited.truncate(visited);
            self.postponed.truncate(postponed);
        }
        holds
    }

    /// Whether two definitions correspond: they have the same name, or one was renamed to the
    /// other.
    pub fn is_same(&self, old: &Subject, new: &Subject) -> bool {
        old == new || !(self.new.named.contains_key(old) || self.old.named.contains_key(new))
    }
}
