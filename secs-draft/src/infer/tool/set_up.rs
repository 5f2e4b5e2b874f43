//! The reports, links, traces and spooling that the tool accepted.
//!
//! A host deletes its set-up before it makes another, and often as it leaves. So nothing is deleted
//! here, and the latest definition of each is kept.

use secs_runtime::RawMessage;
use secs_runtime::codec::gem::{EventReports, IdTable, SpoolSelection, TraceRequest, parse};
use secs_runtime::dictionary::Id;
use secs_schema::model::Model;

use super::{Room, Tool};
use crate::dictionary::{Dictionary, Trace};
use crate::draft::MAX_MEMBERS;

impl Tool {
    pub(super) fn accepted(&mut self, request: &RawMessage) -> Option<()> {
        let function = Some(request.id()).filter(|id| id.stream() == 2)?.function();
        let body = parse::body(request).ok()?;
        match function {
            33 => {
                for report in IdTable::read(&body).ok()?.entries().flatten() {
                    self.report(&report.id, report.listed().unwrap_or_default());
                }
            }
            35 => {
                for event in IdTable::read(&body).ok()?.entries().flatten() {
                    let row = self.room.row(&mut self.dictionary.events, &event.id, &self.place)?;
                    self.room.replace(&mut row.own.reports, event.listed().unwrap_or_default());
                }
            }
            23 => self.trace(&TraceRequest::read(&body).ok()?)?,
            43 if !body.is_empty() => {
                let streams = SpoolSelection::read(&body).ok()?.0.into_iter().take(128);
                let streams = streams.map(|spooled| (spooled.stream, spooled.functions));
                self.dictionary.spool = Some(streams.collect());
            }
            _ => {}
        }
        Some(())
    }

    fn report(&mut self, id: &Id, variables: Vec<Id>) -> Option<()> {
        let id = Some(id).filter(|_| !variables.is_empty())?;
        let row = self.room.row(&mut self.dictionary.reports, id, &self.place)?;
        let old = row.own.variables.clone();
        self.room.replace(&mut row.own.variables, variables);
        if !old.is_empty() && old != row.own.variables {
            row.comment = Some("guess: the latest of several definitions".into());
            // The links referred to an earlier report with this ID, which no longer exists.
            self.dictionary
                .events
                .values_mut()
                .for_each(|event| event.own.reports.retain(|report| report != id));
        }
        Some(())
    }

    /// An event that carries a report is linked to it, though the link may be older than the log.
    pub(super) fn event(&mut self, id: &Id, message: &RawMessage) {
        self.room.row(&mut self.dictionary.events, id, &self.place);
        let Ok(mut reports) = EventReports::open(message) else { return };
        for (report, _) in reports.remaining().flatten() {
            if !self.dictionary.reports.contains_key(&report) {
                self.note_early("report", &report);
            } else if let Some(event) = self.dictionary.events.get_mut(id) {
                let linked = &mut event.own.reports;
                if !linked.contains(&report)
                    && linked.len() < MAX_MEMBERS
                    && self.room.admits(&report)
                {
                    linked.push(report);
                }
            }
        }
    }

    pub(super) fn note_early(&mut self, noun: &'static str, id: &Id) {
        let key = (noun, id.clone());
        if !self.early.contains(&key) && self.room.admits(id) {
            self.early.insert(key);
        }
    }

    /// A warning if variables have no format only because their values came before the set-up.
    /// Those values are not used, as the report may have had other variables then.
    pub(super) fn early_values(&self, base: &Model) -> Option<String> {
        let Dictionary { reports, traces, .. } = &self.dictionary;
        let lacks_format = |id: &Id| {
            !self.values.contains_key(&(id.clone(), false))
                && base.dictionary.variable(id, false).is_none()
        };
        let mut wasted = self.early.iter().filter(|(noun, id)| {
            let variables = match *noun {
                "report" => reports.get(id).map(|report| &report.own.variables),
                _ => traces.get(id).map(|trace| &trace.own.variables),
            };
            variables.is_some_and(|variables| variables.iter().any(lacks_format))
        });
        let (noun, id) = wasted.next()?;
        let others = match wasted.count() {
            0 => String::new(),
            count => format!(" and {count} more"),
        };
        Some(format!(
            "the values of {noun} {id}{others} came only before the set-up, so they gave no formats; \
             if the set-up was the same then, run `infer` again with this result as --schema"
        ))
    }

    fn trace(&mut self, request: &TraceRequest<'_>) -> Option<()> {
        let count = |count: u64| u32::try_from(count).ok().filter(|count| *count > 0);
        let (samples, period) = (count(request.total().ok()?)?, request.period().ok()??);
        let variables = request.variables().ok().filter(|variables| !variables.is_empty())?;
        let trace = &mut self.room.row(&mut self.dictionary.traces, &request.id, &self.place)?.own;
        let (group, samples) =
            (request.group().ok().and_then(count).map(|group| group.min(samples)), Some(samples));
        *trace = Trace { period, samples, group, variables: std::mem::take(&mut trace.variables) };
        self.room.replace(&mut trace.variables, variables);
        Some(())
    }
}

impl Room {
    /// Replaces a list of IDs with `new` ones, if there are any and there is room.
    pub(super) fn replace(&mut self, list: &mut Vec<Id>, new: Vec<Id>) {
        let size = |ids: &[Id]| -> usize {
            ids.iter().map(|id| 4 * size_of::<Id>() + id.as_text().map_or(0, str::len)).sum()
        };
        if !new.is_empty() && self.spend(size(&new).saturating_sub(size(list))) {
            *list = new;
        }
    }
}
