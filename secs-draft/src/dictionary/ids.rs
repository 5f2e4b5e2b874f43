//! Widens the formats of ID items, such as `CEID`, when the parent's formats cannot hold the IDs.

use secs_runtime::Format;
use secs_runtime::dictionary::Id;
use secs_schema::model::{self, Class, Model, integer_bounds};

use super::rows::Dictionary;
use crate::draft::{Entry, Yaml};

/// Adds what is needed to the `items` of a draft.
pub fn widen(items: &mut Vec<Entry>, dictionary: &Dictionary, parent: &Model) {
    let Dictionary { variables, constants, reports, events, alarms, commands, traces, .. } =
        dictionary;
    let old = &parent.dictionary;
    let traced = traces.values().flat_map(|trace| &trace.own.variables);
    let status = variables.iter().filter(|(_, row)| row.own.class != Some(Class::Data));
    let parameters = commands.values().flat_map(|command| &command.own.parameters);
    let old_parameters = old.commands.iter().flat_map(|command| ids(&command.parameters));
    let carriers: [(&str, Vec<&Id>, Vec<&Id>); 9] = [
        ("SVID", status.map(|(id, _)| id).chain(traced).collect(), ids(&old.variables)),
        ("VID", variables.keys().chain(constants.keys()).collect(), ids(&old.variables)),
        ("ECID", constants.keys().collect(), ids(&old.variables)),
        ("RPTID", reports.keys().collect(), ids(&old.reports)),
        ("CEID", events.keys().collect(), ids(&old.events)),
        ("ALID", alarms.keys().collect(), ids(&old.alarms)),
        ("TRID", traces.keys().collect(), ids(&old.traces)),
        ("RCMD", commands.keys().collect(), ids(&old.commands)),
        ("CPNAME", parameters.map(|parameter| &parameter.id).collect(), old_parameters.collect()),
    ];
    for (item, new, old) in carriers {
        let notation = parent.notation(item);
        let Some(misfit) = new.iter().find(|id| notation.item(id).is_none()) else { continue };
        let held = old.into_iter().filter(|id| notation.item(id).is_some());
        let format = format_for(&held.chain(new.iter().copied()).collect::<Vec<_>>());
        let why = format!("guess: {} cannot hold the ID {misfit}", notation.formats);
        let keys = Yaml::map("format", format.clone());
        match items.iter_mut().find(|entry| entry.name() == item) {
            Some(entry) => {
                let replace = entry.value.get("replace").cloned();
                let keys = keys.with_some("doc", entry.value.get("doc").cloned());
                *entry = Entry::new(item, keys.with_some("replace", replace)).because(why);
            }
            None => items.push(Entry::new(item, keys).because(why)),
        }
    }
}

fn ids(table: &[impl model::Row]) -> Vec<&Id> {
    table.iter().map(|row| &row.heading().id).collect()
}

fn format_for(ids: &[&Id]) -> Yaml {
    let numbers: Vec<_> = ids.iter().filter_map(|id| id.as_number()).collect();
    let holds = |format: &Format| {
        let bounds = integer_bounds(*format);
        bounds.is_some_and(|(min, max)| numbers.iter().all(|number| (min..=max).contains(number)))
    };
    match [Format::U4, Format::I4, Format::U8, Format::I8].into_iter().find(holds) {
        _ if numbers.is_empty() => "A".into(),
        Some(format) if numbers.len() == ids.len() => format.name().into(),
        _ => Yaml::List(vec!["A".into(), "integer".into()]),
    }
}
