//! Resolves the tool's tables.
//!
//! `rows` first gives each row its heading and its index in order of ID, so that any table can then
//! refer to any other. A row with a mistake keeps its index, so references to it cause no further
//! errors.

mod commands;
mod equipment;
mod events;
mod reports;
mod roles;
mod rows;
mod variables;

use super::Resolver;
use crate::load::Node;
use crate::model::Home;
use roles::Roles;
use rows::Index;
pub use variables::Unchecked;

impl<'a> Resolver<'a> {
    /// Returns the defaults, which can be checked only once the shapes are known to be finite.
    pub(super) fn dictionary(&mut self, roles: Option<&'a Node>) -> Vec<Unchecked<'a>> {
        if !self.definitions.tables.is_given {
            return Vec::new();
        }
        self.model.dictionary.is_given = true;
        self.equipment();
        self.departures();
        self.spool();
        let mut roles = Roles::new(roles);
        let index = self.index(&mut roles);
        self.home = Home::Variables;
        let defaults = self.variables(&index);
        self.home = Home::Commands;
        self.commands(&index);
        self.reports(&index);
        self.traces(&index);
        self.alarms(&index);
        self.events(&index, &roles);
        defaults
    }
}
