//! The reports, links, traces and spooling that the tool accepted.
//!
//! A host deletes its set-up before it makes another, and often as it leaves. So nothing is deleted
//! here, and the latest definition of each is kept.

use secs_runtime::codec::Quantity;
use secs_runtime::dictionary::Id;
use secs_runtime::{Item, RawMessage};

use super::{Room, Tool, children};
use crate::dictionary::Trace;
use crate::draft::MAX_MEMBERS;

impl Tool {
    pub(super) fn accepted(&mut self, request: &RawMessage) -> Option<()> {
        let function = Some(request.id()).filter(|id| id.stream() == 2)?.function();
        let body = request.item().ok()??;
        match (function, children(&body)) {
            (33, [_, reports]) => {
                for (id, variables) in pairs(reports) {
                    self.report(&id, variables);
                }
            }
            (35, [_, events]) => {
                for (id, reports) in pairs(events) {
                    let row = self.room.row(&mut self.dictionary.events, &id, &self.place)?;
                    self.room.replace(&mut row.own.reports, reports);
                }
            }
            (23, fields) => self.trace(fields)?,
            (43, [_, ..]) => {
                let function = |id: Id| id.to_number::<u8>();
                let stream = |(id, functions): (Id, &Item)| {
                    Some((
                        id.to_number()?,
                        ids(functions).into_iter().filter_map(function).collect(),
                    ))
                };
                self.dictionary.spool = Some(pairs(&body).filter_map(stream).take(128).collect());
            }
            _ => {}
        }
        Some(())
    }

    fn report(&mut self, id: &Id, variables: &Item) -> Option<()> {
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
    pub(super) fn event(&mut self, id: &Id, body: &Item) {
        let Some(row) = self.room.row(&mut self.dictionary.events, id, &self.place) else { return };
        for (report, _) in children(body).get(2).into_iter().flat_map(pairs) {
            let is_new =
                self.dictionary.reports.contains_key(&report) && !row.own.reports.contains(&report);
            if is_new && row.own.reports.len() < MAX_MEMBERS && self.room.admits(&report) {
                row.own.reports.push(report);
            }
        }
    }

    fn trace(&mut self, fields: &[Item]) -> Option<()> {
        let [id, period, samples, group, variables] = fields else { return None };
        let count = |item| Id::from_item(item)?.to_number::<u32>().filter(|count| *count > 0);
        let (id, samples) = (Id::from_item(id)?, count(samples)?);
        let period = hundredths(&self.text(period)?).filter(|_| !variables.is_empty())?;
        let trace = &mut self.room.row(&mut self.dictionary.traces, &id, &self.place)?.own;
        let (group, samples) = (count(group).map(|group| group.min(samples)), Some(samples));
        *trace = Trace { period, samples, group, variables: std::mem::take(&mut trace.variables) };
        self.room.replace(&mut trace.variables, variables);
        Some(())
    }
}

impl Room {
    /// Replaces a list of IDs with those in an item, if it has any and there is room.
    pub(super) fn replace(&mut self, list: &mut Vec<Id>, item: &Item) {
        let new = ids(item);
        let size = |ids: &[Id]| -> usize {
            ids.iter().map(|id| 4 * size_of::<Id>() + id.as_text().map_or(0, str::len)).sum()
        };
        if !new.is_empty() && self.spend(size(&new).saturating_sub(size(list))) {
            *list = new;
        }
    }
}

/// The entries of a list that are an ID and one thing more.
fn pairs(list: &Item) -> impl Iterator<Item = (Id, &Item)> {
    children(list).iter().filter_map(|entry| match children(entry) {
        [id, other] => Some((Id::from_item(id)?, other)),
        _ => None,
    })
}

/// A list of IDs, or several that are packed in one item. None at all if one is no ID.
pub(super) fn ids(item: &Item) -> Vec<Id> {
    let id = |index: usize| match (item.as_list(), item.quantity(index)) {
        (Some(list), _) => Id::from_item(&list[index]),
        (_, Some(Quantity::Integer(id))) => Some(Id::number(id)),
        _ => None,
    };
    (0..item.len().min(100 * MAX_MEMBERS)).map(id).collect::<Option<_>>().unwrap_or_default()
}

/// A period of `hhmmss` or `hhmmsscc`.
fn hundredths(period: &str) -> Option<u32> {
    let digits = period.parse::<u32>().ok().filter(|_| [6, 8].contains(&period.len()))?;
    let digits = if period.len() == 6 { digits * 100 } else { digits };
    let [hours, minutes] = [1_000_000, 10_000].map(|place| digits / place % 100);
    Some((hours * 60 + minutes) * 6000 + digits % 10_000).filter(|period| *period > 0)
}
