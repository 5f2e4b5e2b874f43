//! The host's set-up of reports, links and enabled events.

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::Item;
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Tables;

use super::Engine;
use super::saved::Key;
use crate::parse::{self, Parsed};
use crate::speech::{Code, Speech, bytes};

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
    pub fn ship(&mut self, speech: &Speech) {
        let mut new = BTreeSet::new();
        for (index, report) in speech.reports.iter().enumerate().filter(|(_, it)| it.fixed) {
            if self.shipped.insert(report.id.clone()) && !self.reports.contains_key(&report.id) {
                let (id, variables) =
                    (bytes(&speech.id("RPTID", &report.id)), report.variables.clone());
                self.reports.insert(report.id.clone(), Report { id, variables });
                new.insert(index);
            }
        }
        for (index, event) in speech.events.iter().enumerate() {
            for report in event.reports.iter().filter(|report| new.contains(report)) {
                self.links.entry(index).or_default().push(speech.reports[*report].id.clone());
            }
        }
    }

    fn define(&mut self, speech: &Speech, entries: &[Item]) -> Result<(), Code> {
        if entries.is_empty() {
            self.reports.clear();
            self.links.clear();
        }
        let mut deleted = BTreeSet::new();
        for entry in entries {
            let ((id, came), listed) = entry_of(entry).map_err(|_| INVALID_FORMAT)?;
            if listed.is_empty() {
                self.reports.remove(&id);
                deleted.insert(id);
                continue;
            }
            if self.reports.contains_key(&id) {
                return Err(("AlreadyDefined", 3));
            }
            let variables = listed.iter().map(|(id, _)| speech.variable(id, false));
            let variables = variables.collect::<Option<_>>().ok_or(("UnknownVid", 4))?;
            let sent = bytes(&speech.echo("RPTID", &id, came));
            self.reports.insert(id, Report { id: sent, variables });
        }
        self.links.retain(|_, reports| {
            reports.retain(|report| !deleted.contains(report));
            !reports.is_empty()
        });
        let values: usize = self.reports.values().map(|report| report.variables.len()).sum();
        if self.reports.len() > MAX_REPORTS || values > MAX_VALUES { Err(NO_SPACE) } else { Ok(()) }
    }

    fn link(&mut self, tables: &Tables, entries: &[Item]) -> Result<(), Code> {
        const ALREADY_LINKED: Code = ("AlreadyLinked", 3);
        for entry in entries {
            let ((id, _), listed) = entry_of(entry).map_err(|_| INVALID_FORMAT)?;
            let event = tables.event(&id).ok_or(("UnknownCeid", 4))?;
            let reports: Vec<_> = listed.into_iter().map(|(id, _)| id).collect();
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
            self.links.insert(event, reports);
            self.enabled.remove(&event);
        }
        if self.links.values().map(Vec::len).sum::<usize>() > MAX_LINKS {
            Err(NO_SPACE)
        } else {
            Ok(())
        }
    }

    fn enable(&mut self, tables: &Tables, enable: bool, ids: &[(Id, Item)]) -> Result<(), Code> {
        let events: Vec<_> = match ids {
            [] => (0..tables.events.len()).collect(),
            _ => ids
                .iter()
                .map(|(id, _)| tables.event(id))
                .collect::<Option<_>>()
                .ok_or(("UnknownCeid", 1))?,
        };
        for event in events {
            if enable {
                self.enabled.insert(event)
            } else {
                self.enabled.remove(&event)
            };
        }
        Ok(())
    }
}

type Listed = Vec<(Id, Item)>;

/// An ID with its item, and the IDs that are listed for it.
fn entry_of(entry: &Item) -> Parsed<((Id, &Item), Listed)> {
    let [id, listed] = parse::record(entry)?;
    let is_short = id.len() <= LONGEST_ID;
    let id =
        parse::id(id).ok().filter(|_| is_short).zip(Some(id)).ok_or(parse::Fault::Malformed)?;
    Ok((id, parse::ids(listed)?))
}

impl Engine {
    /// S2F33
    pub(super) fn define_reports(&mut self, body: &Item) -> Parsed<Item> {
        let [_, entries] = parse::record(body)?;
        let entries = parse::list(entries)?;
        Ok(self.change_set_up("DRACK", |set_up, speech| set_up.define(speech, entries)))
    }

    /// S2F35
    pub(super) fn link_reports(&mut self, body: &Item) -> Parsed<Item> {
        let [_, entries] = parse::record(body)?;
        let entries = parse::list(entries)?;
        Ok(self.change_set_up("LRACK", |set_up, speech| set_up.link(speech, entries)))
    }

    /// S2F37
    pub(super) fn enable_events(&mut self, body: &Item) -> Parsed<Item> {
        let [enable, ids] = parse::record(body)?;
        let (enable, ids) = (parse::number(enable)?, parse::ids(ids)?);
        Ok(self.change_set_up("ERACK", |set_up, speech| set_up.enable(speech, enable, &ids)))
    }

    /// Makes a change to a copy, so that it is made wholly or not at all.
    fn change_set_up(
        &mut self,
        ack: &str,
        change: impl FnOnce(&mut SetUp, &Speech) -> Result<(), Code>,
    ) -> Item {
        let mut set_up = self.set_up.clone();
        let outcome = change(&mut set_up, &self.speech).and_then(|()| {
            let saved = self.store.is_some().then(|| bytes(&self.saved_set_up(&set_up)));
            self.commit_or(NO_SPACE, vec![(Key::SetUp.bytes(), saved)])
        });
        if outcome.is_ok() {
            self.set_up = set_up;
        }
        self.speech.ack(ack, outcome)
    }

    pub fn is_enabled(&self, event: usize) -> bool {
        self.set_up.enabled.contains(&event)
    }
}
