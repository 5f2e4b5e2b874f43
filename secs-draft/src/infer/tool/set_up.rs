//! The reports, links, traces and spooling that the tool accepted.
//!
//! A host deletes its set-up before it makes another, and often as it leaves. So nothing is deleted
//! here, and the latest definition of each is kept.

use secs_runtime::RawMessage;
use secs_runtime::codec::gem::{EventReports, IdTable, SpoolSelection, TraceRequest, parse};
use secs_runtime::dictionary::Id;

use super::{Room, Tool};
use crate::dictionary::Trace;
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
            // The links were to a report that is no more.
            self.dictionary.events.values_mut().for_each(|it| it.own.reports.retain(|it| it != id));
        }
        Some(())
    }

    /// An event that carries a report is linked to it, though the link may be older than the log.
    pub(super) fn event(&mut self, id: &Id, message: &RawMessage) {
        let Some(row) = self.room.row(&mut self.dictionary.events, id, &self.place) else { return };
        let Ok(mut reports) = EventReports::open(message) else { return };
        for (report, _) in reports.remaining().flatten() {
            let is_new =
                self.dictionary.reports.contains_key(&report) && !row.own.reports.contains(&report);
            if is_new && row.own.reports.len() < MAX_MEMBERS && self.room.admits(&report) {
                row.own.reports.push(report);
            }
        }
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
