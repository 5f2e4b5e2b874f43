//! The IDs and names of all rows, in the tables and in the parent, for the cells that refer to them.

use std::collections::{HashMap, HashSet};

use secs_runtime::dictionary::Id;
use secs_schema::model::{self, Class};

use super::cells;
use super::table::Table;
use super::vocabulary::{Column, Kind};

#[derive(Default)]
pub struct Index {
    variables: Rows,
    reports: Rows,
    events: Rows,
    /// The variables that are known to be status variables or constants.
    not_data: HashSet<Id>,
}

/// The rows of one kind.
#[derive(Default)]
pub struct Rows {
    /// Each ID, with the first name that was given for it.
    ids: HashMap<Id, Option<String>>,
    /// `None` for a name that several rows have.
    names: HashMap<String, Option<Id>>,
}

impl Index {
    pub fn new(tables: &[Table], parent: &model::Dictionary) -> Self {
        let mut index = Self::default();
        for table in tables {
            index.add_table(table);
        }
        index.variables.add_inherited(&parent.variables);
        index.reports.add_inherited(&parent.reports);
        index.events.add_inherited(&parent.events);
        let not_data = parent.variables.iter().filter(|variable| variable.class != Class::Data);
        index.not_data.extend(not_data.map(|variable| variable.heading.id.clone()));
        index
    }

    fn add_table(&mut self, table: &Table) {
        for layout in table.layouts() {
            let ids = table.id_spelling(layout);
            for line in &table.block.lines {
                let id = layout.cell(line, Column::Id).and_then(|cell| ids.read(cell));
                let (Some(id), Some(kind)) = (id, layout.kind_of(line)) else { continue };
                let rows = match kind {
                    Kind::Variables(_) => &mut self.variables,
                    Kind::Reports => &mut self.reports,
                    Kind::Events => &mut self.events,
                    _ => continue,
                };
                rows.add(&id, layout.cell(line, Column::Name));
                if kind.class().is_some_and(|class| class != Class::Data) {
                    self.not_data.insert(id);
                }
            }
        }
    }

    /// The rows that the cells of this column refer to.
    pub fn targets(&self, column: Column) -> &Rows {
        match column {
            Column::Variables => &self.variables,
            Column::Reports => &self.reports,
            _ => &self.events,
        }
    }

    pub fn may_be_data(&self, variable: &Id) -> bool {
        !self.not_data.contains(variable)
    }
}

impl Rows {
    fn add(&mut self, id: &Id, name: Option<&str>) {
        self.ids.entry(id.clone()).or_insert_with(|| name.map(String::from));
        if let Some(name) = name {
            let known = self.names.entry(name.into()).or_insert_with(|| Some(id.clone()));
            known.take_if(|known| known != id);
        }
    }

    fn add_inherited(&mut self, table: &[impl model::Row]) {
        for heading in table.iter().map(model::Row::heading) {
            self.add(&heading.id, Some(&heading.name.written));
            self.add(&heading.id, heading.label.as_deref());
        }
    }

    pub fn has(&self, id: &Id) -> bool {
        self.ids.contains_key(id)
    }

    pub fn name_of(&self, id: &Id) -> Option<&str> {
        self.ids.get(id)?.as_deref()
    }

    /// Whether a reference is to a row that exists.
    pub fn knows(&self, reference: &str) -> bool {
        self.find(reference).is_ok_and(|id| self.has(&id))
    }

    /// The ID that `7`, `SVID7`, `LotId` or `7 (LotId)` stands for. A number need not have a row.
    pub fn find(&self, reference: &str) -> Result<Id, String> {
        let found = self.find_exactly(reference);
        let found = found.or_else(|| self.find_exactly(cells::before_remark(reference)));
        match found {
            Some(Some(id)) => Ok(id),
            Some(None) => Err(format!("several rows are named `{reference:.40}`")),
            None => Err(format!("`{reference:.40}` is not the ID or the name of any row")),
        }
    }

    /// `Some(None)` for a name that several rows have.
    fn find_exactly(&self, reference: &str) -> Option<Option<Id>> {
        let numbered = cells::numbered(reference).map(Id::number);
        let known = [Some(Id::from(reference)), numbered.clone()]
            .into_iter()
            .flatten()
            .find(|id| self.has(id));
        known.map(Some).or_else(|| self.names.get(reference).cloned()).or(numbered.map(Some))
    }
}
