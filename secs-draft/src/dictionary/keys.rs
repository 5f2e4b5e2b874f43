//! Writes the YAML keys of each kind of row. A parent's row is written the same way, so that the
//! two can be compared.

use std::collections::{BTreeMap, HashSet};

use secs_runtime::MessageId;
use secs_runtime::dictionary::Id;
use secs_schema::model::{Class, Heading};

use super::names::Names;
use super::rows::{Alarm, Command, Event, Parameter, Row, Shape, Trace};
use super::values::shape_keys;
use crate::draft::{Entry, Scope, Yaml};

/// The rows that IDs refer to, from both the parent and the draft.
#[derive(Default)]
pub struct Index {
    pub variables: BTreeMap<Id, (String, Class)>,
    pub reports: BTreeMap<Id, (String, Vec<Id>)>,
    pub events: BTreeMap<Id, String>,
}

pub fn id(id: &Id) -> Yaml {
    id.as_text().map_or_else(|| Yaml::bare(id), Yaml::from)
}

/// Converts a parent's row to a draft's row.
pub fn inherited<T>(heading: &Heading, own: T) -> Row<T> {
    let (name, doc) = (heading.label.clone(), heading.doc.clone());
    Row { name, doc, origin: String::new(), comment: None, own }
}

fn names<'a>(names: impl Iterator<Item = &'a String>) -> Option<Yaml> {
    let names: Vec<_> = names.map(|name| name.as_str().into()).collect();
    (!names.is_empty()).then_some(Yaml::List(names))
}

impl Index {
    fn variables<'a>(&self, ids: impl IntoIterator<Item = &'a Id>) -> Option<Yaml> {
        names(ids.into_iter().filter_map(|id| Some(&self.variables.get(id)?.0)))
    }

    pub fn report(&self, variables: &[Id]) -> Yaml {
        Yaml::EMPTY.with_some("variables", self.variables(variables))
    }

    /// Merges two versions of an event, and adds the data variables of its reports, which an event
    /// must set.
    pub fn completed(&self, old: &Event, new: &Event) -> Event {
        let is_data =
            |id: &&Id| self.variables.get(id).is_some_and(|variable| variable.1 == Class::Data);
        let reports = distinct(old.reports.iter().chain(&new.reports));
        let reported =
            reports.iter().filter_map(|id| self.reports.get(id)).flat_map(|report| &report.1);
        let data = distinct(old.data.iter().chain(new.data.iter().chain(reported).filter(is_data)));
        Event { data, reports }
    }

    pub fn event(&self, event: &Event) -> Yaml {
        let reports = event.reports.iter().filter_map(|id| Some(&self.reports.get(id)?.0));
        Yaml::EMPTY
            .with_some("data", self.variables(&event.data))
            .with_some("reports", names(reports))
    }

    pub fn alarm(&self, alarm: &Alarm) -> Yaml {
        let event = |id: &Option<Id>| self.events.get(id.as_ref()?).map(String::as_str);
        Yaml::EMPTY
            .with_some("text", alarm.text.as_deref())
            .with_some("category", alarm.category.filter(|category| *category != 0).map(Yaml::bare))
            .with_some("set", event(&alarm.set))
            .with_some("clear", event(&alarm.clear))
    }

    pub fn trace(&self, trace: &Trace) -> Yaml {
        Yaml::map("period", Yaml::bare(f64::from(trace.period) / 100.0))
            .with_some("variables", self.variables(&trace.variables))
            .with_some("samples", trace.samples.map(Yaml::bare))
            .with_some("group", trace.group.filter(|group| *group > 1).map(Yaml::bare))
    }
}

fn distinct<'a>(ids: impl Iterator<Item = &'a Id>) -> Vec<Id> {
    let mut seen = HashSet::new();
    ids.filter(|id| seen.insert(*id)).cloned().collect()
}

/// Writes a command's keys. `types` holds the type names that all commands have used so far.
pub fn command(command: &Command, name: &str, types: &mut Scope) -> Yaml {
    let mut names = Names::reserving([]);
    let mut by_id: Vec<_> = command.parameters.iter().map(|parameter| &parameter.id).collect();
    by_id.sort();
    let names: BTreeMap<_, _> =
        by_id.into_iter().map(|id| (id, names.claim(id.as_text(), "Parameter", id))).collect();
    let parameter = |Parameter { id: sent, doc, comment, shape, required }: &Parameter| {
        let own = &names[sent];
        let mut keys = Yaml::EMPTY
            .with_some("id", (sent.as_text() != Some(own)).then(|| id(sent)))
            .and(shape_keys(shape))
            .with_some("format", (*shape == Shape::Unknown).then_some("any"))
            .with_some("required", (!required).then(|| Yaml::bare(false)))
            .with_some("doc", doc.as_deref());
        let [command, parameter] = [name, own].map(|name| secs_schema::rust_names(name)[0].clone());
        types.name_shape(&mut keys, &(command + &parameter));
        Entry::new(own, keys).because(comment.clone())
    };
    let parameters: Vec<_> = command.parameters.iter().map(parameter).collect();
    let message = command.message.filter(|message| *message != MessageId::new(2, 41));
    Yaml::EMPTY
        .with_some("message", message.map(|message| Yaml::Text(message.to_string())))
        .with_some("object", command.object.as_deref())
        .with_some("parameters", (!parameters.is_empty()).then_some(Yaml::Map(parameters)))
}
