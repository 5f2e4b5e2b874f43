//! Events, and the alarms that raise them.

use std::collections::{HashMap, HashSet};

use super::rows::Row;
use super::{Index, Roles};
use crate::model::{AlarmDef, Class, Dictionary, EventDef};
use crate::report::Span;
use crate::resolve::tables::Table;
use crate::resolve::{Resolver, bounds};

const ALARM_DATA: [&str; 1] = ["AlarmID"];
const LIMIT_DATA: [&str; 3] = ["LimitVariable", "EventLimit", "TransitionType"];

impl Resolver<'_> {
    pub(super) fn alarms(&mut self, index: &Index<'_>) {
        for Row { heading, keys, .. } in index.rows(Table::Alarms) {
            let [set, clear] =
                ["set", "clear"].map(|key| index.find(Table::Events, keys.get(key)?, self.report));
            let category = keys.get("category");
            let category = category.and_then(|node| bounds::within(node, 0..=127, self.report));
            self.model.dictionary.alarms.push(AlarmDef {
                heading: heading.clone(),
                text: keys.text("text", self.report),
                category: category.unwrap_or(0),
                set,
                clear,
            });
        }
    }

    pub(super) fn events(&mut self, index: &Index<'_>, roles: &Roles<'_>) {
        let implied = implied_data(&self.model.dictionary, index, roles);
        for (row, implied) in index.rows(Table::Events).iter().zip(implied) {
            let errors = self.report.error_count();
            let listed = index.find_distinct(Table::Variables, row.keys.get("data"), self.report);
            let is_sound = self.report.error_count() == errors;
            let mut known = HashSet::new();
            let data = listed.into_iter().map(|(place, _)| place).chain(implied);
            let data = data.filter(|place| known.insert(*place)).collect();
            let reports = index.find_distinct(Table::Reports, row.keys.get("reports"), self.report);
            for &(report, span) in reports.iter().filter(|_| is_sound) {
                self.check_data(row, &known, report, span);
            }
            self.model.dictionary.events.push(EventDef {
                heading: row.heading.clone(),
                data,
                reports: reports.into_iter().map(|(place, _)| place).collect(),
                role: row.role.map(str::to_owned),
            });
        }
    }

    /// A data variable has a value only at the events that set it.
    fn check_data(&mut self, event: &Row<'_>, data: &HashSet<usize>, report: usize, span: Span) {
        let Dictionary { variables, reports, .. } = &self.model.dictionary;
        let is_unset =
            |place: &&usize| variables[**place].class == Class::Data && !data.contains(place);
        if let Some(&unset) = reports[report].variables.iter().find(is_unset) {
            let [event, report, variable] =
                [&event.heading, &reports[report].heading, &variables[unset].heading]
                    .map(|heading| &heading.name.written);
            self.report
                .error(span, format!("`{report}` has the data variable `{variable}`, which `{event}` does not set"))
                .help(format!("add `{variable}` to the event's `data`, or leave the report out"));
        }
    }
}

/// Returns, for each event, the variables that GEM requires it to set.
fn implied_data(dictionary: &Dictionary, index: &Index<'_>, roles: &Roles<'_>) -> Vec<Vec<usize>> {
    let variables = dictionary.variables.iter().enumerate();
    let by_role: HashMap<_, _> = variables
        .filter_map(|(place, variable)| Some((variable.role.as_deref()?, place)))
        .collect();
    let mut implied = vec![Vec::new(); index.rows(Table::Events).len()];
    let mut imply = |event: usize, roles: &[&str]| {
        implied[event].extend(roles.iter().filter_map(|role| by_role.get(role)));
    };
    for (event, row) in index.rows(Table::Events).iter().enumerate() {
        row.role.inspect(|role| imply(event, &roles.data_of(role)));
    }
    for event in dictionary.alarms.iter().flat_map(|alarm| [alarm.set, alarm.clear]).flatten() {
        imply(event, &ALARM_DATA);
    }
    for event in dictionary.variables.iter().filter_map(|variable| variable.limits) {
        imply(event, &LIMIT_DATA);
    }
    implied
}
