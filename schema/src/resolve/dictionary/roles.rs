//! `gem:`, which gives a variable or an event one of GEM's roles.

use std::collections::HashMap;

use crate::load::{Keys, Node};
use crate::report::{Report, Span};
use crate::resolve::keys;
use crate::resolve::overlay::Definitions;
use crate::resolve::tables::Table;

pub struct Roles<'a> {
    file: Option<&'a Node>,
    taken: HashMap<&'a str, Span>,
}

impl<'a> Roles<'a> {
    pub fn new(file: Option<&'a Node>) -> Self {
        Self { file, taken: HashMap::new() }
    }

    fn of(&self, table: Table) -> impl Iterator<Item = (&'a str, &'a Node)> + use<'a> {
        let roles = self.file.and_then(|file| file.get(table.key())?.as_map()).unwrap_or_default();
        roles.iter().filter_map(|(name, definition)| Some((name.as_text()?, definition)))
    }

    fn definition(&self, table: Table, role: &str) -> Option<&'a Node> {
        self.of(table).find(|(name, _)| *name == role).map(|(_, definition)| definition)
    }

    /// Returns the role that `node` names, and reports an error if another row has it. Case and
    /// spaces are ignored, because manuals differ in them.
    pub fn claim(&mut self, table: Table, node: &Node, report: &mut Report) -> Option<&'a str> {
        let written = node.text(report)?;
        let letters = written.replace(|character: char| !character.is_alphanumeric(), "");
        let names: Vec<_> = self.of(table).map(|(name, _)| name).collect();
        let Some(&role) = names.iter().find(|name| name.eq_ignore_ascii_case(&letters)) else {
            let message = format!("GEM has no {} called `{written}`", table.noun());
            report.error(node.span, message).choices(&letters, &names);
            return None;
        };
        if let Some(first) = self.taken.insert(role, node.span) {
            report
                .error(node.span, format!("two {} have the role `{role}`", table.key()))
                .related(first, "also given here");
        }
        Some(role)
    }

    /// Returns the keys that a variable gets from its role. If the role's shape uses an item that
    /// the dialect does not define, the variable may hold any value.
    pub fn variable(&self, role: &str, defined: &Definitions<'_>, report: &mut Report) -> Keys<'a> {
        let Some(definition) = self.definition(Table::Variables, role) else {
            return Keys::default();
        };
        let mut keys = Keys::of(definition, report);
        let item = keys.get("list").or(keys.get("item")).and_then(Node::as_text);
        if item.is_some_and(|item| !defined.items.contains_key(item)) {
            keys.split_off(keys::VARIABLE);
        }
        keys
    }

    /// The roles of the variables that an event sets.
    pub fn data_of(&self, role: &str) -> Vec<&'a str> {
        let data = self.definition(Table::Events, role).and_then(Node::as_list);
        data.unwrap_or_default().iter().filter_map(Node::as_text).collect()
    }
}
