//! The host's set-up of reports, links and enabled events. Events go by their indices.

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::codec::gem::codes::{Drack, Erack, Lrack};
use secs_runtime::codec::gem::parse::Parsed;
use secs_runtime::codec::gem::{DataItem, EnableEvents, GemEncoder, IdEntry, IdTable, bytes};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Tables;

const MAX_REPORTS: usize = 10_000;
/// In all reports together.
const MAX_VALUES: usize = 200_000;
const MAX_LINKS: usize = 100_000;
/// The longest RPTID or TRID in text.
pub const LONGEST_ID: usize = 80;

#[derive(Clone, Default)]
pub struct SetUp {
    pub reports: BTreeMap<Id, Report>,
    /// The reports of each event that has any.
    pub links: BTreeMap<usize, Vec<Id>>,
    pub enabled: BTreeSet<usize>,
    /// The schema's fixed reports that have been added, even if a host has since deleted them.
    pub fixed_reports: BTreeSet<Id>,
}

#[derive(Clone)]
pub struct Report {
    /// Its RPTID, as an encoded item.
    pub id: Vec<u8>,
    pub variables: Vec<usize>,
}

impl SetUp {
    /// Adds the schema's fixed reports that are new, with their links.
    pub fn add_fixed_reports(&mut self, encoder: &GemEncoder) {
        let mut added = BTreeSet::new();
        for (index, report) in encoder.reports.iter().enumerate() {
            if report.fixed
                && self.fixed_reports.insert(report.id.clone())
                && !self.reports.contains_key(&report.id)
            {
                let id = bytes(&encoder.id(DataItem::RPTID, &report.id));
                let variables = report.variables.clone();
                self.reports.insert(report.id.clone(), Report { id, variables });
                added.insert(index);
            }
        }
        for (index, event) in encoder.events.iter().enumerate() {
            for report in event.reports.iter().filter(|report| added.contains(report)) {
                self.links.entry(index).or_default().push(encoder.reports[*report].id.clone());
            }
        }
    }

    /// S2F33
    pub fn define(&mut self, encoder: &GemEncoder, table: &IdTable<'_>) -> Result<(), Drack> {
        if table.is_empty() {
            self.reports.clear();
            self.links.clear();
        }
        let mut deleted = BTreeSet::new();
        for entry in table.entries() {
            let (IdEntry { id, id_item, .. }, vids) = checked(entry).ok_or(Drack::InvalidFormat)?;
            if vids.is_empty() {
                self.reports.remove(&id);
                deleted.insert(id);
                continue;
            }
            if self.reports.contains_key(&id) && !encoder.departures.overwrites_reports {
                return Err(Drack::AlreadyDefined);
            }
            let variables = vids.iter().map(|vid| encoder.variable(vid, false));
            let variables = variables.collect::<Option<_>>().ok_or(Drack::UnknownVid)?;
            let rptid = bytes(&encoder.echo(DataItem::RPTID, &id, id_item));
            self.reports.insert(id, Report { id: rptid, variables });
        }
        self.links.retain(|_, reports| {
            reports.retain(|report| !deleted.contains(report));
            !reports.is_empty()
        });
        let values: usize = self.reports.values().map(|report| report.variables.len()).sum();
        if self.reports.len() > MAX_REPORTS || values > MAX_VALUES {
            return Err(Drack::NoSpace);
        }
        Ok(())
    }

    /// S2F35
    pub fn link(&mut self, tables: &Tables, table: &IdTable<'_>) -> Result<(), Lrack> {
        for entry in table.entries() {
            let (entry, reports) = checked(entry).ok_or(Lrack::InvalidFormat)?;
            let event = tables.event(&entry.id).ok_or(Lrack::UnknownCeid)?;
            if reports.is_empty() {
                self.links.remove(&event);
                continue;
            }
            let has_repeats = BTreeSet::from_iter(&reports).len() < reports.len();
            if self.links.contains_key(&event) || has_repeats {
                return Err(Lrack::AlreadyLinked);
            }
            if !reports.iter().all(|report| self.reports.contains_key(report)) {
                return Err(Lrack::UnknownRptid);
            }
            if tables.departures.max_links.is_some_and(|most| reports.len() > most) {
                return Err(Lrack::NoSpace);
            }
            self.links.insert(event, reports);
            self.enabled.remove(&event);
        }
        if self.links.values().map(Vec::len).sum::<usize>() > MAX_LINKS {
            return Err(Lrack::NoSpace);
        }
        Ok(())
    }

    /// S2F37
    pub fn enable(&mut self, tables: &Tables, request: &EnableEvents) -> Result<(), Erack> {
        let events: Vec<_> = if request.events.is_empty() {
            (0..tables.events.len()).collect()
        } else {
            let events = request.events.iter().map(|ceid| tables.event(ceid));
            events.collect::<Option<_>>().ok_or(Erack::UnknownCeid)?
        };
        for event in events {
            if request.enable {
                self.enabled.insert(event);
            } else {
                self.enabled.remove(&event);
            }
        }
        Ok(())
    }
}

/// An entry with the IDs that it lists, if they are all readable and its own is not too long.
fn checked(entry: Parsed<IdEntry<'_>>) -> Option<(IdEntry<'_>, Vec<Id>)> {
    let entry = entry.ok().filter(|entry| entry.id_item.len() <= LONGEST_ID)?;
    let listed = entry.listed().ok()?;
    Some((entry, listed))
}
