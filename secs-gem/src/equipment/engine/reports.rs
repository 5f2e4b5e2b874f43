//! The host's set-up of reports, links and enabled events.

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::Item;
use secs_runtime::codec::gem::parse::Parsed;
use secs_runtime::codec::gem::{Code, EnableEvents, GemEncoder, IdEntry, IdTable, bytes};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Tables;

use super::Engine;
use super::saved::Key;

const MAX_REPORTS: usize = 10_000;
/// In all reports together.
const MAX_VALUES: usize = 200_000;
const MAX_LINKS: usize = 100_000;
/// The longest RPTID or TRID in text.
pub const LONGEST_ID: usize = 80;

const NO_SPACE: Code = ("NoSpace", 1);
const INVALID_FORMAT: Code = ("InvalidFormat", 2);

#[derive(Clone, Default)]
pub struct SetUp {
    pub reports: BTreeMap<Id, Report>,
    /// By the event's index, and never empty.
    pub links: BTreeMap<usize, Vec<Id>>,
    pub enabled: BTreeSet<usize>,
    /// The schema's fixed reports that the tool has been given, even if a host has deleted them.
    pub shipped: BTreeSet<Id>,
}

#[derive(Clone)]
pub struct Report {
    /// Its RPTID, as an encoded item.
    pub id: Vec<u8>,
    pub variables: Vec<usize>,
}

impl SetUp {
    /// Adds the fixed reports that are new, with their links.
    pub fn ship(&mut self, encoder: &GemEncoder) {
        let mut new = BTreeSet::new();
        for (index, report) in encoder.reports.iter().enumerate().filter(|(_, it)| it.fixed) {
            if self.shipped.insert(report.id.clone()) && !self.reports.contains_key(&report.id) {
                let (id, variables) =
                    (bytes(&encoder.id("RPTID", &report.id)), report.variables.clone());
                self.reports.insert(report.id.clone(), Report { id, variables });
                new.insert(index);
            }
        }
        for (index, event) in encoder.events.iter().enumerate() {
            for report in event.reports.iter().filter(|report| new.contains(report)) {
                self.links.entry(index).or_default().push(encoder.reports[*report].id.clone());
            }
        }
    }

    fn define(&mut self, encoder: &GemEncoder, table: &IdTable<'_>) -> Result<(), Code> {
        if table.is_empty() {
            self.reports.clear();
            self.links.clear();
        }
        let mut deleted = BTreeSet::new();
        for entry in table.entries() {
            let (IdEntry { id, id_item, .. }, listed) = checked(entry)?;
            if listed.is_empty() {
                self.reports.remove(&id);
                deleted.insert(id);
                continue;
            }
            if self.reports.contains_key(&id) && !encoder.departures.overwrites_reports {
                return Err(("AlreadyDefined", 3));
            }
            let variables = listed.iter().map(|id| encoder.variable(id, false));
            let variables = variables.collect::<Option<_>>().ok_or(("UnknownVid", 4))?;
            let sent = bytes(&encoder.echo("RPTID", &id, id_item));
            self.reports.insert(id, Report { id: sent, variables });
        }
        self.links.retain(|_, reports| {
            reports.retain(|report| !deleted.contains(report));
            !reports.is_empty()
        });
        let values: usize = self.reports.values().map(|report| report.variables.len()).sum();
        if self.reports.len() > MAX_REPORTS || values > MAX_VALUES { Err(NO_SPACE) } else { Ok(()) }
    }

    fn link(&mut self, tables: &Tables, table: &IdTable<'_>) -> Result<(), Code> {
        const ALREADY_LINKED: Code = ("AlreadyLinked", 3);
        for entry in table.entries() {
            let (entry, reports) = checked(entry)?;
            let event = tables.event(&entry.id).ok_or(("UnknownCeid", 4))?;
            if reports.is_empty() {
                self.links.remove(&event);
                continue;
            }
            if self.links.contains_key(&event)
                || BTreeSet::from_iter(&reports).len() < reports.len()
            {
                return Err(ALREADY_LINKED);
            }
            if !reports.iter().all(|report| self.reports.contains_key(report)) {
                return Err(("UnknownRptid", 5));
            }
            if tables.departures.max_links.is_some_and(|most| reports.len() > most) {
                return Err(NO_SPACE);
            }
            self.links.insert(event, reports);
            self.enabled.remove(&event);
        }
        if self.links.values().map(Vec::len).sum::<usize>() > MAX_LINKS {
            Err(NO_SPACE)
        } else {
            Ok(())
        }
    }

    fn enable(&mut self, tables: &Tables, request: &EnableEvents) -> Result<(), Code> {
        let events: Vec<_> = match &request.events[..] {
            [] => (0..tables.events.len()).collect(),
            ids => ids
                .iter()
                .map(|id| tables.event(id))
                .collect::<Option<_>>()
                .ok_or(("UnknownCeid", 1))?,
        };
        for event in events {
            if request.enable {
                self.enabled.insert(event)
            } else {
                self.enabled.remove(&event)
            };
        }
        Ok(())
    }
}

/// An entry with the IDs that it lists, if they are all readable and its own is not too long.
fn checked(entry: Parsed<IdEntry<'_>>) -> Result<(IdEntry<'_>, Vec<Id>), Code> {
    let entry = entry.ok().filter(|entry| entry.id_item.len() <= LONGEST_ID);
    let entry = entry.ok_or(INVALID_FORMAT)?;
    let listed = entry.listed().map_err(|_| INVALID_FORMAT)?;
    Ok((entry, listed))
}

impl Engine {
    /// S2F33
    pub(super) fn define_reports(&mut self, body: &Item) -> Parsed<Item> {
        let table = IdTable::read(body)?;
        Ok(self.change_set_up("DRACK", |set_up, encoder| set_up.define(encoder, &table)))
    }

    /// S2F35
    pub(super) fn link_reports(&mut self, body: &Item) -> Parsed<Item> {
        let table = IdTable::read(body)?;
        Ok(self.change_set_up("LRACK", |set_up, encoder| set_up.link(encoder, &table)))
    }

    /// S2F37
    pub(super) fn enable_events(&mut self, body: &Item) -> Parsed<Item> {
        let request = EnableEvents::read(body)?;
        Ok(self.change_set_up("ERACK", |set_up, encoder| set_up.enable(encoder, &request)))
    }

    /// Returns to the set-up that the tool was shipped with.
    pub(super) fn forget_set_up(&mut self) {
        self.change_set_up("DRACK", |set_up, encoder| {
            *set_up = SetUp::default();
            set_up.ship(encoder);
            Ok(())
        });
    }

    /// Makes a change to a copy, so that it is made wholly or not at all.
    fn change_set_up(
        &mut self,
        ack: &str,
        change: impl FnOnce(&mut SetUp, &GemEncoder) -> Result<(), Code>,
    ) -> Item {
        let mut set_up = self.set_up.clone();
        let outcome = change(&mut set_up, &self.encoder).and_then(|()| {
            let saved = self.store.is_some().then(|| bytes(&self.saved_set_up(&set_up)));
            self.commit_or(NO_SPACE, vec![(Key::SetUp.bytes(), saved)])
        });
        if outcome.is_ok() {
            self.set_up = set_up;
        }
        self.encoder.ack(ack, outcome)
    }

    pub fn is_enabled(&self, event: usize) -> bool {
        self.set_up.enabled.contains(&event)
    }
}
