//! Linking and enabling events.
//!
//! Linking disables an event, so links that are right are left alone, and an event that is linked
//! is enabled again in the very next message.

use secs_runtime::codec::gem::VariableRole;
use secs_runtime::codec::gem::codes::Lrack;
use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{DataItem, EnableEvents, EventReports, IdTable, bytes, id};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Event;
use secs_runtime::limits::SINGLE_BLOCK;
use secs_runtime::link::{LinkErrorKind, Refusal};
use secs_runtime::{MessageId, RawMessage};

use crate::Error;
use crate::host::engine::conversation::Conversation;
use crate::host::engine::knowledge::Knowledge;
use crate::host::{Change, Part};
use crate::request::Requester;

const LINK_EVENT: MessageId = id(2, 35);
const ENABLE_EVENTS: MessageId = id(2, 37);
const EVENT_REPORT: MessageId = id(6, 15);

impl Conversation {
    /// Asks for the links and the enabled state of each event that is due or has a report that is
    /// due. This changes nothing on the tool.
    pub(super) async fn check_events(&self) {
        let reports: Vec<_> =
            self.reports_to_define().into_iter().map(|(index, _)| index).collect();
        let events = self.wanted_events(|known, event| {
            known.is_due(&part(event))
                || event.reports.iter().any(|report| reports.contains(report))
        });
        self.with(|known| known.links.listed.clear());
        for &(index, event) in &events {
            let Some(listed) = self.list_links(event).await else { continue };
            self.with(|known| {
                let is_fixed = |id| {
                    self.encoder.report(id).is_some_and(|index| self.encoder.reports[index].fixed)
                };
                known.is_blank &= listed.iter().all(is_fixed);
                if !self.reports_of(known, event).iter().all(|report| listed.contains(report)) {
                    known.found_missing(&part(event));
                }
                known.links.listed.insert(index, listed);
            });
        }
        if !events.is_empty() && self.with(|known| known.has_been_ready()) {
            self.check_enabled(&events).await;
        }
    }

    fn wanted_events(&self, is_meant: impl Fn(&Knowledge, &Event) -> bool) -> Vec<(usize, &Event)> {
        self.with(|known| {
            let is_wanted = |event: &Event| known.ledger.status(&part(event)).is_some();
            let events = self.encoder.events.iter().enumerate();
            events.filter(|(_, event)| is_wanted(event) && is_meant(known, event)).collect()
        })
    }

    /// The RPTIDs that are linked to an event, if the tool can say.
    async fn list_links(&self, event: &Event) -> Option<Vec<Id>> {
        if event.reports.is_empty() || !self.may_send(EVENT_REPORT) {
            return None;
        }
        let read = |reply: &RawMessage| -> Parsed<Vec<Id>> {
            if parse::body(reply)?.is_empty() {
                return Ok(Vec::new());
            }
            EventReports::open(reply)?.remaining().map(|report| Ok(report?.0)).collect()
        };
        let ceid = self.encoder.id(DataItem::CEID, &event.id);
        let listed = self.ask_raw(EVENT_REPORT, Some(&ceid), read).await;
        listed.inspect_err(|error| self.note_if_lacking(EVENT_REPORT, error)).ok()
    }

    /// Only the variable EventsEnabled can show that an event has been disabled.
    async fn check_enabled(&self, events: &[(usize, &Event)]) {
        let Some([enabled]) = self.read_roles([VariableRole::EventsEnabled]).await else { return };
        let Ok(mut enabled) = parse::ids(&enabled) else { return };
        enabled.sort();
        for (_, event) in
            events.iter().filter(|(_, event)| enabled.binary_search(&event.id).is_err())
        {
            self.with(|known| known.found_missing(&part(event)));
        }
    }

    /// The IDs of the event's reports that the tool defines in the same way as the schema.
    fn reports_of(&self, known: &Knowledge, event: &Event) -> Vec<Id> {
        let usable = event.reports.iter().filter(|&&report| known.layouts.is_ours(report));
        usable.map(|&report| self.encoder.reports[report].id.clone()).collect()
    }

    pub(super) async fn link_and_enable_events(&self) {
        let due = self.wanted_events(|known, event| known.is_due(&part(event)));
        if due.is_empty() {
            return;
        }
        let (linked, unlinked): (Vec<_>, Vec<_>) = self.with(|known| {
            due.into_iter().partition(|&(index, event)| self.has_links(known, index, event))
        });
        self.with(|known| {
            known.before_interrupting(unlinked.iter().map(|(_, event)| event.id.clone()))
        });
        // The linked events are enabled first, because a lost link may have interrupted a change
        // and left one disabled.
        self.enable(&linked.iter().map(|(_, event)| *event).collect::<Vec<_>>()).await;
        for (index, event) in unlinked {
            let outcome = self.link(index, event).await;
            self.with(Knowledge::postpone_recheck);
            match outcome {
                Ok(()) => self.enable(&[event]).await,
                Err(error) => {
                    // The event is enabled anyway, so that the tool sends it with its current
                    // links.
                    self.send_s2f37(&[event]).await.ok();
                    self.with(|known| known.fail([part(event)], error.about(subject(event))));
                }
            }
        }
        self.with(Knowledge::update_event_gaps);
    }

    fn has_links(&self, known: &mut Knowledge, index: usize, event: &Event) -> bool {
        let wanted = self.reports_of(known, event);
        match known.links.listed.get(&index) {
            Some(listed) if wanted.iter().all(|report| listed.contains(report)) => {
                known.links.believed.insert(index);
                true
            }
            Some(_) => false,
            None => wanted.is_empty() || known.links.believed.contains(&index),
        }
    }

    /// Links an event's reports, and keeps the links to any others that it is known to have.
    async fn link(&self, index: usize, event: &Event) -> Result<(), Error> {
        let (wanted, listed, old) = self.with(|known| {
            known.links.believed.remove(&index);
            known.ledger.take_was_in_force(&part(event));
            let listed = known.links.listed.remove(&index);
            let unrestored = known.links.to_restore.get(&index);
            let old = unrestored.or(listed.as_ref()).or(known.links.seen.get(&index));
            let old = old.cloned().unwrap_or_default();
            (self.reports_of(known, event), listed, old)
        });
        let others: Vec<_> = old.iter().filter(|id| !wanted.contains(id)).cloned().collect();
        let all = [&wanted[..], &others].concat();
        if self.encoder.departures.max_links.is_some_and(|most| all.len() > most) {
            return Err(Error::SetUp("the tool takes no more reports for it".into()));
        }

        let is_known_linked = listed.as_ref().is_some_and(|listed| !listed.is_empty());
        let mut outcome = if is_known_linked { Ok(()) } else { self.send_s2f35(event, &all).await };
        let must_unlink = is_known_linked || self.is_refusal(&outcome, Lrack::AlreadyLinked);
        if must_unlink {
            self.with(|known| {
                known.is_blank = false;
                known.before_interrupting([event.id.clone()]);
                known.links.to_restore.insert(index, old.clone());
                if !is_known_linked {
                    let event = event.id.clone();
                    known.report_replacement(Change::ReplacedLinks { event, reports: None });
                }
            });
            self.send_s2f35(event, &[]).await?;
            outcome = self.send_s2f35(event, &all).await;
        }
        // The other reports may have been deleted since they were seen.
        if self.is_refusal(&outcome, Lrack::UnknownRptid) && !others.is_empty() {
            outcome = self.send_s2f35(event, &wanted).await;
            if outcome.is_ok() {
                self.report_unlinked(event, others);
            }
        }
        match &outcome {
            // The next attempt finds out what the tool has done.
            Err(Error::NoAnswer(_)) => return outcome,
            Err(_) => self.restore_links(index, event).await,
            Ok(()) => self.with(|known| _ = known.links.believed.insert(index)),
        }
        self.with(|known| known.links.to_restore.remove(&index));
        outcome
    }

    /// Puts back the links that were removed for new ones that the tool has refused.
    async fn restore_links(&self, index: usize, event: &Event) {
        let old = self.with(|known| known.links.to_restore.get(&index).cloned());
        let Some(old) = old.filter(|old| !old.is_empty()) else { return };
        self.with(|known| known.ledger.slow_down(&part(event)));
        let outcome = self.send_s2f35(event, &old).await;
        if outcome.is_err() && !self.is_refusal(&outcome, Lrack::AlreadyLinked) {
            self.report_unlinked(event, old);
        }
    }

    fn report_unlinked(&self, event: &Event, reports: Vec<Id>) {
        let change = Change::ReplacedLinks { event: event.id.clone(), reports: Some(reports) };
        self.with(|known| known.report_replacement(change));
    }

    fn is_refusal(&self, outcome: &Result<(), Error>, code: Lrack) -> bool {
        outcome.as_ref().is_err_and(|error| error.is_code(&self.encoder, code))
    }

    async fn send_s2f35(&self, event: &Event, reports: &[Id]) -> Result<(), Error> {
        self.order(LINK_EVENT, &IdTable::write(&self.encoder, LINK_EVENT, &event.id, reports)).await
    }

    /// Enables events in batches. A batch is halved until it fits in one block, as E5 requires. One
    /// bad ID makes the tool refuse the whole batch, so a refused batch is halved too.
    async fn enable(&self, events: &[&Event]) {
        let longest =
            self.encoder.departures.longest_s2f37.unwrap_or(SINGLE_BLOCK).min(SINGLE_BLOCK);
        let mut batches = vec![events];
        while let Some(batch) = batches.pop_if(|batch| !batch.is_empty()) {
            let (first, second) = batch.split_at(batch.len() / 2);
            if batch.len() > 1 && bytes(&self.s2f37(batch)).len() > longest {
                batches.extend([second, first]);
                continue;
            }
            match (self.send_s2f37(batch).await, batch) {
                (Ok(()), _) => {
                    self.with(|known| batch.iter().for_each(|event| self.confirm(known, event)))
                }
                (Err(error), [only]) if is_about_the_batch(&error) => {
                    self.with(|known| known.fail([part(only)], error.about(subject(only))));
                }
                (Err(error), _) if is_about_the_batch(&error) => batches.extend([second, first]),
                (Err(error), _) => {
                    let rest = batches.iter().copied().chain([batch]).flatten();
                    return self.with(|known| known.fail(rest.map(|event| part(event)), error));
                }
            }
        }
    }

    fn s2f37(&self, events: &[&Event]) -> secs_runtime::Item {
        let events = events.iter().map(|event| event.id.clone()).collect();
        EnableEvents { enable: true, events }.write(&self.encoder)
    }

    async fn send_s2f37(&self, events: &[&Event]) -> Result<(), Error> {
        self.order(ENABLE_EVENTS, &self.s2f37(events)).await
    }

    /// An event that is enabled is in force if it has all of its reports.
    fn confirm(&self, known: &mut Knowledge, event: &Event) {
        match event.reports.iter().find(|&&report| !known.layouts.is_ours(report)) {
            Some(&report) => {
                let reason =
                    format!("report {} is not in force", self.encoder.reports[report].name);
                known.ledger.block(&part(event), reason);
            }
            None => known.ledger.confirm(&part(event)),
        }
    }
}

/// Whether a smaller batch might be accepted.
fn is_about_the_batch(error: &Error) -> bool {
    use LinkErrorKind::{Aborted, Refused};
    matches!(error, Error::Refused(_))
        || matches!(
            error.link_kind(),
            Some(Aborted | Refused(Refusal::IllegalData | Refusal::TooLong))
        )
}

fn part(event: &Event) -> Part {
    Part::Event(event.id.clone())
}

fn subject(event: &Event) -> String {
    format!("event {} ({})", event.name, event.id)
}
