//! The code that all tables share. It finds a row's name and role, and keeps only the keys that the
//! parent does not have.

use std::collections::{HashMap, HashSet};

use secs_runtime::dictionary::Id;
use secs_schema::Data;
use secs_schema::model::Model;

use super::keys::{self, Index};
use super::rows::Row;
use crate::draft::{Entry, Yaml};

/// Which one wins when a draft and its parent disagree.
#[derive(Clone, Copy, PartialEq)]
pub enum Precedence {
    /// Only what the parent lacks is written.
    Parent,
    /// Every difference is written.
    Draft,
}

/// Something that was dropped from a row.
pub struct Warning {
    /// Where the row comes from.
    pub origin: String,
    pub text: String,
}

pub struct Writer<'a> {
    pub parent: &'a Model,
    pub precedence: Precedence,
    pub index: Index,
    pub warnings: Vec<Warning>,
    /// Where each row that was written comes from, by its table and its name.
    pub origins: HashMap<(String, String), String>,
    /// The values that each variable with a role or a range must accept, by the variable's name.
    pub examples: HashMap<String, Vec<Vec<u8>>>,
    /// Each of GEM's roles with its keys, by its table and its letters.
    roles: HashMap<(&'static str, String), (String, Data)>,
}

impl<'a> Writer<'a> {
    pub fn new(parent: &'a Model, precedence: Precedence) -> Self {
        let (file, mut roles) = (secs_schema::gem_roles(), HashMap::new());
        for table in ["variables", "events"] {
            if let Some(Data::Map(rows)) = file.get(table) {
                roles.extend(
                    rows.iter().map(|role| ((table, letters(&role.0).collect()), role.clone())),
                );
            }
        }
        let (index, warnings, origins, examples) = Default::default();
        Self { parent, precedence, index, warnings, origins, examples, roles }
    }

    pub fn warn<T>(&mut self, row: &Row<T>, text: String) {
        self.warnings.push(Warning { origin: row.origin.clone(), text });
    }

    /// The role that a row is named after, unless another row has `taken` it.
    pub fn role<T>(
        &self,
        table: &'static str,
        row: &Row<T>,
        taken: &mut HashSet<String>,
    ) -> Option<(String, Data)> {
        let role = self.roles.get(&(table, letters(row.name.as_deref()?).collect()))?;
        taken.insert(role.0.clone()).then(|| role.clone())
    }

    /// Returns the entry for a row with its `own` keys, or `None` if it adds nothing to the
    /// parent's keys, `before`.
    pub fn entry<T>(
        &mut self,
        table: &'static str,
        name: &str,
        id: &Id,
        row: &Row<T>,
        own: Yaml,
        before: Option<Yaml>,
    ) -> Option<Entry> {
        let mut keys = row.keys(name, own);
        if !["variables", "events", "alarms"].contains(&table) {
            // The other tables have no `label` key.
            let label = keys.get("label").filter(|_| table != "commands" && row.doc.is_none());
            keys = keys.clone().with_some("doc", label.cloned());
            keys.remove("label");
        }
        let keys = match before {
            Some(before) => {
                Some(self.changes(&before, &keys)).filter(|changes| *changes != Yaml::EMPTY)?
            }
            None if table == "commands" && id.as_text() == Some(name) => keys,
            None => Yaml::map("id", keys::id(id)).and(keys),
        };
        self.origins.insert((table.into(), name.into()), row.origin.clone());
        Some(Entry::new(name, keys).because(row.comment.clone()).packed())
    }

    pub fn changes(&self, before: &Yaml, after: &Yaml) -> Yaml {
        // An event's lists only ever grow.
        let may_differ =
            |key: &str| self.precedence == Precedence::Draft || ["data", "reports"].contains(&key);
        let is_changed = |entry: &&Entry| {
            let old = before.get(entry.name());
            old.is_none_or(|old| *old != entry.value && may_differ(entry.name()))
        };
        Yaml::Map(after.entries().iter().filter(is_changed).cloned().collect())
    }
}

impl<T> Row<T> {
    /// The row's label, followed by its `own` keys and its description.
    pub(super) fn keys(&self, name: &str, own: Yaml) -> Yaml {
        let label = self.name.as_deref().filter(|label| *label != name);
        Yaml::EMPTY.with_some("label", label).and(own).with_some("doc", self.doc.as_deref())
    }
}

/// Whether a tool's name for a row is that of this role.
pub fn is_named_after(name: &str, role: &str) -> bool {
    letters(name).eq(letters(role))
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|each| each.is_alphanumeric()).map(|each| each.to_ascii_lowercase())
}
