//! Merges the dictionary of each dialect in a chain with its parent's.

use indexmap::IndexMap;

use super::keys;
use crate::load::{Keys, Node};
use crate::report::{Report, Span};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Table {
    Variables,
    Reports,
    Events,
    Alarms,
    Commands,
    Traces,
}

impl Table {
    pub const ALL: [Self; 6] =
        [Self::Variables, Self::Reports, Self::Events, Self::Alarms, Self::Commands, Self::Traces];

    /// Its key in a file.
    pub fn key(self) -> &'static str {
        ["variables", "reports", "events", "alarms", "commands", "traces"][self as usize]
    }

    /// The singular noun for a row, such as `variable`.
    pub fn noun(self) -> &'static str {
        self.key().trim_end_matches('s')
    }

    fn row_keys(self) -> Vec<&'static str> {
        let own = match self {
            Self::Variables => &with_shape_keys(keys::VARIABLE),
            Self::Reports => keys::REPORT,
            Self::Events => keys::EVENT,
            Self::Alarms => keys::ALARM,
            Self::Commands => keys::COMMAND,
            Self::Traces => keys::TRACE,
        };
        [own, &[keys::REPLACE]].concat()
    }
}

/// These keys, and those of every shape.
pub fn with_shape_keys(own: &[&'static str]) -> Vec<&'static str> {
    let mut all = own.to_vec();
    for (kind, more) in keys::SHAPES {
        for key in [kind].into_iter().chain(*more) {
            if !all.contains(key) {
                all.push(key);
            }
        }
    }
    all
}

/// A chain's dictionary, still as YAML.
#[derive(Debug, Default)]
pub struct Tables<'a> {
    pub is_given: bool,
    pub equipment: Keys<'a>,
    pub departures: Keys<'a>,
    pub spool: Option<&'a Node>,
    rows: [IndexMap<&'a str, Written<'a>>; 6],
}

/// What the dialects of a chain say about one row.
#[derive(Debug)]
pub struct Written<'a> {
    /// The span of the row's name in the last dialect that wrote the row.
    pub span: Span,
    /// The keys from each dialect, oldest first. They are not merged yet, because a role's keys may
    /// have to be applied before them.
    versions: Vec<Keys<'a>>,
}

impl<'a> Written<'a> {
    /// The newest value of a key.
    pub fn get(&self, key: &str) -> Option<&'a Node> {
        self.versions.iter().rfind(|keys| keys.has(key))?.get(key)
    }

    /// Merges all the row's keys over `base`. When the kind of shape changes, the keys of the old
    /// shape are dropped.
    pub fn over(&self, base: &Keys<'a>) -> Keys<'a> {
        let mut all = Keys::default();
        for later in [base].into_iter().chain(&self.versions) {
            if let Some((old, new)) = shape_kind(&all).zip(shape_kind(later))
                && old != new
                && (old, new) != ("item", "format")
            {
                all.split_off(keys::VARIABLE);
            }
            all.overlay(later);
        }
        all
    }
}

/// Returns the key that determines the kind of shape, such as `list`.
pub fn shape_kind(keys: &Keys<'_>) -> Option<&'static str> {
    keys::SHAPES.iter().map(|(kind, _)| *kind).find(|kind| keys.has(kind))
}

impl<'a> Tables<'a> {
    pub fn rows(&self, table: Table) -> &IndexMap<&'a str, Written<'a>> {
        &self.rows[table as usize]
    }

    /// Adds one dialect's `header`, and what `section` gives for each of the other keys.
    pub fn overlay(
        &mut self,
        header: &Keys<'a>,
        mut section: impl FnMut(&'static str) -> Option<Keys<'a>>,
        report: &mut Report,
    ) {
        if header.has("spool") {
            (self.spool, self.is_given) = (header.get("spool"), true);
        }
        if let Some(equipment) = section("equipment") {
            self.equipment.overlay(&equipment.allow(keys::EQUIPMENT, "`equipment`", report));
            self.is_given = true;
        }
        if let Some(departures) = section("departures") {
            self.departures.overlay(&departures.allow(keys::DEPARTURES, "`departures`", report));
            self.is_given = true;
        }
        for table in Table::ALL {
            if let Some(rows) = section(table.key()) {
                self.overlay_rows(table, &rows, report);
                self.is_given = true;
            }
        }
    }

    fn overlay_rows(&mut self, table: Table, rows: &Keys<'a>, report: &mut Report) {
        let (allowed, place) = (table.row_keys(), format!("this {}", table.noun()));
        for entry in rows.iter() {
            let mut later = Keys::or_short_for("id", entry.value, report);
            if entry.value.is_null() {
                later.remove("id");
            }
            let mut later = later.allow(&allowed, &place, report);
            let new = || Written { span: entry.span, versions: Vec::with_capacity(1) };
            let written = self.rows[table as usize].entry(entry.name).or_insert_with(new);
            if later.flag(keys::REPLACE, report) {
                written.versions.clear();
            }
            later.remove(keys::REPLACE);
            written.span = entry.span;
            written.versions.push(later);
        }
    }

    /// The rows that `remove` could mean by `Door` or by `variables.Door`.
    pub fn named<'n>(&self, name: &'n str) -> Vec<(Table, &'n str)> {
        let in_table = |table: Table| {
            let qualified = name.strip_prefix(table.key()).and_then(|rest| rest.strip_prefix('.'));
            let name = qualified.unwrap_or(name);
            self.rows(table).contains_key(name).then_some((table, name))
        };
        Table::ALL.into_iter().filter_map(in_table).collect()
    }

    pub fn names(&self) -> impl Iterator<Item = &&'a str> {
        self.rows.iter().flat_map(IndexMap::keys)
    }

    /// Rows are sorted later, so their order here need not be kept.
    pub fn remove(&mut self, table: Table, name: &str) {
        self.rows[table as usize].swap_remove(name);
    }
}
