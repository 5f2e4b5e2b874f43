//! Settles what the cells of reports, events and alarms refer to: by ID, by name, or as `SVID7`.

use std::collections::{HashMap, HashSet};

use secs_runtime::dictionary::Id;
use secs_schema::model;

use super::cells;
use crate::dictionary::{Dictionary, Table};
use crate::import::remarks::Remarks;

/// The rows of one table, in the draft and in its parent.
#[derive(Default)]
struct Targets {
    ids: HashSet<Id>,
    /// `None` for a name that several rows have.
    names: HashMap<String, Option<Id>>,
}

impl Targets {
    fn add(&mut self, id: &Id, name: Option<&str>) {
        self.ids.insert(id.clone());
        if let Some(name) = name {
            let known = self.names.entry(name.into()).or_insert_with(|| Some(id.clone()));
            known.take_if(|known| known != id);
        }
    }

    fn with<T>(mut self, table: &Table<T>, parent: &[impl model::Row]) -> Self {
        table.iter().for_each(|(id, row)| self.add(id, row.name.as_deref()));
        for heading in parent.iter().map(model::Row::heading) {
            self.add(&heading.id, Some(&heading.name.written));
            self.add(&heading.id, heading.label.as_deref());
        }
        self
    }

    fn find(&self, written: &Id) -> Result<Id, String> {
        let Some(text) = written.as_text().filter(|_| !self.ids.contains(written)) else {
            return Ok(written.clone());
        };
        let numbered = cells::numbered(text).map(Id::number);
        match (numbered, self.names.get(text)) {
            (Some(id), _) if self.ids.contains(&id) => Ok(id),
            (_, Some(Some(id))) => Ok(id.clone()),
            (_, Some(None)) => Err(format!("several rows are named `{text:.40}`")),
            (numbered, None) => {
                numbered.ok_or(format!("`{text:.40}` is no ID or name that is known"))
            }
        }
    }
}

pub fn settle(dictionary: &mut Dictionary, parent: &model::Dictionary, remarks: &mut Remarks) {
    let variables = Targets::default().with(&dictionary.variables, &parent.variables);
    let variables = variables.with(&dictionary.constants, &parent.variables[..0]);
    let reports = Targets::default().with(&dictionary.reports, &parent.reports);
    let events = Targets::default().with(&dictionary.events, &parent.events);
    // With one variable less, a report would give the wrong names to the values after it.
    dictionary.reports.retain(|_, row| {
        let found: Result<_, _> = row.own.variables.iter().map(|it| variables.find(it)).collect();
        let left_out =
            |why| remarks.error(0, format!("{}: this row is left out, as {why}", row.origin));
        found.map(|ids| row.own.variables = ids).map_err(left_out).is_ok()
    });
    let mut find = |targets: &Targets, written: &Id, origin: &str| {
        let dropped = |why| remarks.warn(0, format!("{origin}: a link is dropped, as {why}"));
        targets.find(written).map_err(dropped).ok()
    };
    for row in dictionary.events.values_mut() {
        for (list, targets) in [(&mut row.own.data, &variables), (&mut row.own.reports, &reports)] {
            *list = list.iter().filter_map(|written| find(targets, written, &row.origin)).collect();
        }
    }
    for row in dictionary.alarms.values_mut() {
        for event in [&mut row.own.set, &mut row.own.clear] {
            *event = event.take().and_then(|written| find(&events, &written, &row.origin));
        }
    }
}
