//! Writes the rows of variables. It matches each to the parent's row, and finds its role in GEM and
//! its keys.

use std::collections::HashSet;

use secs_runtime::codec::Length;
use secs_runtime::dictionary::Id;
use secs_schema::Data;
use secs_schema::model::{Class, Home, VariableDef, formats_named};

use super::names::Names;
use super::rows::{Dictionary, Row, Shape, Variable};
use super::writer::{Precedence, Writer};
use super::{keys, values};
use crate::draft::{Entry, Scope, Yaml};

impl<'a> Writer<'a> {
    /// Returns the entries of the variables, and whether a constant shares its ID with another
    /// variable.
    pub fn variables(&mut self, dictionary: &Dictionary) -> (Vec<Entry>, bool) {
        let parent = self.parent;
        let old = &parent.dictionary.variables;
        let mut rows: Vec<_> = dictionary.variables.iter().chain(&dictionary.constants).collect();
        rows.sort_by_key(|(id, _)| *id);
        let mut names =
            Names::reserving(old.iter().map(|variable| variable.heading.name.written.as_str()));
        let types = parent.types().filter(|(_, definition)| definition.home == Home::Variables);
        let mut types = Scope::reserving(types.map(|(_, definition)| &definition.name.rust));
        let mut roles: HashSet<_> =
            old.iter().filter_map(|variable| variable.role.clone()).collect();
        // If a constant and another variable share an ID, a report means the other variable.
        for VariableDef { heading, class, .. } in old.iter().rev() {
            self.index.variables.insert(heading.id.clone(), (heading.name.written.clone(), *class));
        }
        let (mut entries, mut overlaps) = (Vec::new(), false);
        for (id, row) in rows {
            let is_shared =
                dictionary.variables.contains_key(id) && dictionary.constants.contains_key(id);
            let old = self.same_variable(id, row, is_shared);
            let kind = if row.own.class == Some(Class::Constant) { "Constant" } else { "Variable" };
            let name = match old {
                Some(old) => old.heading.name.written.clone(),
                None => names.claim(row.name.as_deref(), kind, id),
            };
            let (mut own, class, before) = match old {
                Some(old) => self.changed_variable(row, old),
                None => self.new_variable(row, &mut roles),
            };
            if own.get("gem").or(own.get("range")).is_some() && !row.own.examples.is_empty() {
                self.examples.insert(name.clone(), row.own.examples.clone());
            }
            types.name_shape(&mut own, &secs_schema::rust_names(&name)[0]);
            let other = self.index.variables.get(id).filter(|(other, _)| *other != name);
            overlaps |= other.is_some();
            if other.is_none() || class != Class::Constant {
                self.index.variables.insert(id.clone(), (name.clone(), class));
            }
            entries.extend(self.entry("variables", &name, id, row, own, before));
        }
        (entries, overlaps)
    }

    /// Finds the parent's row for a variable. A constant and another variable with the same ID are
    /// different rows, unless their names match too.
    fn same_variable(
        &self,
        id: &Id,
        row: &Row<Variable>,
        is_shared: bool,
    ) -> Option<&'a VariableDef> {
        let is_constant = row.own.class == Some(Class::Constant);
        let old = self.parent.dictionary.variable(id, is_constant)?;
        let is_named_alike = match &row.name {
            Some(name) => name == old.heading.spelling(),
            None => !self.parent.dictionary.equipment.overlapping_ids,
        };
        let may_change_class = !is_shared && (row.own.class.is_none() || is_named_alike);
        (is_constant == (old.class == Class::Constant) || may_change_class).then_some(old)
    }

    fn new_variable(
        &mut self,
        row: &Row<Variable>,
        roles: &mut HashSet<String>,
    ) -> (Yaml, Class, Option<Yaml>) {
        let role = self.role("variables", row, roles);
        let text = |key| match role.as_ref()?.1.get(key)? {
            Data::Text(text) => Some(text.as_str()),
            _ => None,
        };
        let usual = Class::WORDS.iter().find(|(word, _)| Some(*word) == text("class"));
        let usual = usual.map_or(Class::Status, |(_, class)| *class);
        let class = row.own.class.unwrap_or(usual);
        let beneath = match (text("format").and_then(formats_named), text("item"), text("list")) {
            (Some(formats), ..) => Shape::Item(formats, Length::ANY),
            (_, Some(item), _) => Shape::Item(self.parent.notation(item).formats, Length::ANY),
            (.., Some(_)) => Shape::any_list(),
            _ => Shape::Unknown,
        };
        let mut variable = row.own.clone();
        variable.class = Some(class).filter(|_| (class, usual) != (Class::Status, Class::Status));
        // The role defines the list's elements. The observed shape is dropped, because lists that
        // always have the same length look like records.
        let is_list = matches!(&variable.shape, Shape::Other(keys) if keys.get("list").or(keys.get("record")).is_some());
        if text("list").is_some() && is_list {
            variable.shape = Shape::Unknown;
        }
        let keys = Yaml::EMPTY.with_some("gem", role.as_ref().map(|(role, _)| role.as_str()));
        (keys.and(self.values(row, &variable, &beneath)), class, None)
    }

    fn changed_variable(
        &mut self,
        row: &Row<Variable>,
        old: &VariableDef,
    ) -> (Yaml, Class, Option<Yaml>) {
        let (mut new, was) = (row.own.clone(), values::inherited(old, self.parent));
        let keeps = self.precedence == Precedence::Parent;
        if keeps && was.shape != Shape::Unknown || new.shape == was.shape {
            new.shape = Shape::Unknown;
        }
        let class = new.class.filter(|_| !keeps).unwrap_or(old.class);
        let before = keys::inherited(&old.heading, ());
        let before =
            before.keys(&old.heading.name.written, spell(&was, &Shape::Unknown, &mut drop));
        let mut own = self.values(row, &new, &was.shape);
        if new.shape != Shape::Unknown
            && before.get("length").is_some()
            && own.get("length").is_none()
        {
            own = own.with("length", Yaml::null());
        }
        (own, class, Some(before))
    }

    fn values(&mut self, row: &Row<Variable>, variable: &Variable, beneath: &Shape) -> Yaml {
        spell(variable, beneath, &mut |text| self.warn(row, text))
    }
}

fn spell(variable: &Variable, beneath: &Shape, warn: &mut dyn FnMut(String)) -> Yaml {
    Yaml::EMPTY
        .with_some("class", variable.class.map(Class::word))
        .and(values::keys(variable, beneath, warn))
        .with_some("units", variable.units.as_deref())
}
