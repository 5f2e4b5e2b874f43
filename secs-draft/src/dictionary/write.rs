//! From a dictionary to the sections of a schema.

use std::collections::HashSet;
use std::fmt;

use secs_runtime::dictionary::Id;
use secs_schema::model::{self, Class, Model, OTHER_VARIANT, position};
use secs_schema::wording::counted;

use super::names::Names;
use super::rows::{Alarm, Dictionary, Event, Row, Table, Variable};
use super::writer::{Precedence, Warning, Writer};
use super::{ids, keys, repair};
use crate::draft::{Draft, Entry, MAX_MEMBERS, Scope, Yaml};

/// The limit on data variables in all events. Each event repeats the data variables of its reports,
/// so a small table can produce very many.
const MAX_DATA: usize = 500_000;

/// What was written. It displays as `2 variables, 1 event`.
#[derive(Default)]
pub struct Written {
    /// The number of rows in each non-empty table, with the noun for a row.
    pub rows: Vec<(String, usize)>,
    pub warnings: Vec<Warning>,
}

impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts: Vec<_> = self.rows.iter().map(|(noun, count)| counted(*count, noun)).collect();
        f.write_str(&counts.join(", "))
    }
}

impl Dictionary {
    /// Adds this dictionary to a draft whose model is `parent`. Fails only if the schema's size
    /// limits are exceeded.
    pub(crate) fn write(
        mut self,
        draft: &mut Draft,
        parent: &Model,
        precedence: Precedence,
    ) -> Result<Written, String> {
        let mut writer = Writer::new(parent, precedence);
        self.fold_constants();
        self.drop_unusable(&mut writer);
        self.add_missing(parent);
        ids::widen(&mut draft.items, &self, parent);
        // A table comes after those that it refers to.
        let (variables, overlaps) = writer.variables(&self);
        let sections = [
            ("equipment", writer.equipment(&self, overlaps)),
            ("variables", Yaml::Map(variables)),
            ("reports", writer.reports(&self)),
            ("events", writer.events(&self)?),
            ("alarms", writer.alarms(&self)),
            ("commands", writer.commands(&self)),
            ("traces", writer.traces(&self)),
            ("spool", writer.spool(&self).unwrap_or(Yaml::EMPTY)),
        ];
        // This frees memory, which loading a large draft needs.
        drop((self, std::mem::take(&mut writer.index)));
        draft.dictionary = sections.map(|(key, rows)| Entry::new(key, rows)).into();
        repair::repair(draft, &mut writer)?;
        let count = |section: &Entry| {
            let noun = section.name().strip_suffix('s')?;
            Some((noun.to_owned(), section.value.entries().len()))
        };
        Ok(Written {
            rows: draft.dictionary.iter().filter_map(count).collect(),
            warnings: writer.warnings,
        })
    }

    /// Drops the reports that a schema cannot hold, and the links to reports that do not exist.
    fn drop_unusable(&mut self, writer: &mut Writer<'_>) {
        let old = &writer.parent.dictionary.reports;
        self.reports.retain(|id, row| {
            let count = row.own.variables.len();
            let is_usable = count <= MAX_MEMBERS && (count > 0 || position(old, id).is_some());
            if !is_usable {
                let why = format!("it has {count} variables, and needs from 1 to {MAX_MEMBERS}");
                writer.warn(row, format!("report {id} is left out, as {why}"));
            }
            is_usable
        });
        for row in self.events.values_mut() {
            let is_known = |id: &Id| self.reports.contains_key(id) || position(old, id).is_some();
            let unknown: Vec<_> = row.own.reports.extract_if(.., |id| !is_known(id)).collect();
            for id in unknown {
                writer.warn(
                    row,
                    format!("the link to report {id} is dropped, as nothing defines it"),
                );
            }
        }
    }

    /// Gives a row to each variable and event that is only referred to.
    fn add_missing(&mut self, parent: &Model) {
        let old = &parent.dictionary;
        let mut add = |ids: &[Id], origin: &String, class| {
            let is_known =
                |id: &Id| self.constants.contains_key(id) || old.variable(id, false).is_some();
            for id in ids.iter().filter(|id| !is_known(id)) {
                let own = Variable { class, ..Variable::default() };
                let new = || Row { origin: origin.clone(), own, ..Row::default() };
                let variable = &mut self.variables.entry(id.clone()).or_insert_with(new).own;
                variable.class = variable.class.or(class);
            }
        };
        self.reports.values().for_each(|row| add(&row.own.variables, &row.origin, None));
        self.traces.values().for_each(|row| add(&row.own.variables, &row.origin, None));
        self.events.values().for_each(|row| add(&row.own.data, &row.origin, Some(Class::Data)));
        let raised = self.alarms.values().flat_map(|row| [&row.own.set, &row.own.clear]).flatten();
        // The parent's events are included, because a changed report may add data variables to
        // them.
        for id in raised.chain(old.events.iter().map(|event| &event.heading.id)) {
            self.events.entry(id.clone()).or_default();
        }
    }
}

/// Each row with its name, and with the parent's row of its ID.
fn named<'t, T, Old: model::Row>(
    table: &'t Table<T>,
    parent: &'t [Old],
    kind: &'t str,
) -> impl Iterator<Item = (&'t Id, &'t Row<T>, String, Option<&'t Old>)> {
    let reserved = ["Event", "Command"].contains(&kind).then_some(OTHER_VARIANT);
    let taken = parent.iter().map(|old| old.heading().name.written.as_str());
    let mut names = Names::reserving(taken.chain(reserved));
    table.iter().map(move |(id, row)| match position(parent, id).map(|at| &parent[at]) {
        Some(old) => (id, row, old.heading().name.written.clone(), Some(old)),
        None => (id, row, names.claim(row.name.as_deref(), kind, id), None),
    })
}

fn ids_at(places: &[usize], table: &[impl model::Row]) -> Vec<Id> {
    places.iter().map(|place| table[*place].heading().id.clone()).collect()
}

fn before(old: &impl model::Row, own: Yaml) -> Yaml {
    keys::inherited(old.heading(), ()).keys(&old.heading().name.written, own)
}

impl Writer<'_> {
    fn equipment(&self, dictionary: &Dictionary, overlaps: bool) -> Yaml {
        let keys = |mdln: &Option<String>, softrev: &Option<String>, overlaps: bool| {
            Yaml::EMPTY
                .with_some("mdln", mdln.as_deref())
                .with_some("softrev", softrev.as_deref())
                .with_some("overlapping_ids", overlaps.then(|| Yaml::bare(true)))
        };
        let old = &self.parent.dictionary.equipment;
        let before = keys(&old.mdln, &old.softrev, old.overlapping_ids);
        self.changes(&before, &keys(&dictionary.mdln, &dictionary.softrev, overlaps))
    }

    fn reports(&mut self, dictionary: &Dictionary) -> Yaml {
        let (parent, mut entries) = (&self.parent.dictionary, Vec::new());
        for old in &parent.reports {
            let known =
                (old.heading.name.written.clone(), ids_at(&old.variables, &parent.variables));
            self.index.reports.insert(old.heading.id.clone(), known);
        }
        for (id, row, name, old) in named(&dictionary.reports, &parent.reports, "Report") {
            let was = old.map(|old| before(old, self.index.report(&self.index.reports[id].1)));
            let variables = &row.own.variables;
            if old.is_none() || self.precedence == Precedence::Draft && !variables.is_empty() {
                self.index.reports.insert(id.clone(), (name.clone(), variables.clone()));
            }
            entries.extend(self.entry(
                "reports",
                &name,
                id,
                row,
                self.index.report(variables),
                was,
            ));
        }
        Yaml::Map(entries)
    }

    fn events(&mut self, dictionary: &Dictionary) -> Result<Yaml, String> {
        let (parent, mut entries, mut data) = (&self.parent.dictionary, Vec::new(), 0);
        let mut roles: HashSet<_> =
            parent.events.iter().filter_map(|event| event.role.clone()).collect();
        for (id, row, name, old) in named(&dictionary.events, &parent.events, "Event") {
            let was = old.map_or_else(Event::default, |old| Event {
                data: ids_at(&old.data, &parent.variables),
                reports: ids_at(&old.reports, &parent.reports),
            });
            let role = old.is_none().then(|| self.role("events", row, &mut roles)).flatten();
            let event = self.index.completed(&was, &row.own);
            data += event.data.len();
            if data > MAX_DATA {
                return Err(format!("the events set more than {MAX_DATA} variables in all"));
            }
            let own = Yaml::EMPTY
                .with_some("gem", role.as_ref().map(|(role, _)| role.as_str()))
                .and(self.index.event(&event));
            let was = old.map(|old| before(old, self.index.event(&was)));
            entries.extend(self.entry("events", &name, id, row, own, was));
            self.index.events.insert(id.clone(), name);
        }
        Ok(Yaml::Map(entries))
    }

    fn alarms(&mut self, dictionary: &Dictionary) -> Yaml {
        let (parent, mut entries) = (&self.parent.dictionary, Vec::new());
        let event = |place: Option<usize>| place.map(|at| parent.events[at].heading.id.clone());
        for (id, row, name, old) in named(&dictionary.alarms, &parent.alarms, "Alarm") {
            let was = old.map(|old| {
                let (text, category) = (old.text.clone(), Some(old.category));
                let was = Alarm { text, category, set: event(old.set), clear: event(old.clear) };
                before(old, self.index.alarm(&was))
            });
            entries.extend(self.entry("alarms", &name, id, row, self.index.alarm(&row.own), was));
        }
        Yaml::Map(entries)
    }

    /// A command that the parent has is left as it is there.
    fn commands(&mut self, dictionary: &Dictionary) -> Yaml {
        let (parent, mut entries) = (&self.parent.dictionary, Vec::new());
        let rows: Vec<_> = named(&dictionary.commands, &parent.commands, "Command").collect();
        let mut types = Scope::reserving(rows.iter().map(|(_, _, name, _)| name));
        for (id, row, name, _) in &rows {
            let Some(old) = parent.command(id) else {
                let own = keys::command(&row.own, name, &mut types);
                entries.extend(self.entry("commands", name, id, row, own, None));
                continue;
            };
            let has = |id| {
                old.parameters.iter().any(|parameter| parameter.heading.id.is_spelled_like(id))
            };
            for parameter in row.own.parameters.iter().filter(|parameter| !has(&parameter.id)) {
                let (name, new) = (&old.heading.name.written, &parameter.id);
                self.warn(
                    row,
                    format!("the parent's `{name}` has no parameter {new}; add it there"),
                );
            }
        }
        Yaml::Map(entries)
    }

    fn traces(&mut self, dictionary: &Dictionary) -> Yaml {
        let rows = named(&dictionary.traces, &self.parent.dictionary.traces, "Trace");
        let entries = rows.filter(|(.., old)| old.is_none()).filter_map(|(id, row, name, _)| {
            self.entry("traces", &name, id, row, self.index.trace(&row.own), None)
        });
        Yaml::Map(entries.collect())
    }

    fn spool(&self, dictionary: &Dictionary) -> Option<Yaml> {
        let streams =
            dictionary.spool.as_ref().filter(|_| self.parent.dictionary.spool.is_none())?;
        let selectors = streams.iter().flat_map(|&(stream, ref functions)| {
            let whole = functions.is_empty().then(|| format!("S{stream}"));
            functions.iter().map(move |function| format!("S{stream}F{function}")).chain(whole)
        });
        Some(Yaml::List(selectors.map(Yaml::Text).collect()))
    }
}
