//! Defines, links and enables what the tool lacks, and leaves the rest in place.
//!
//! Linking disables an event and deleting a report unlinks it, so either would open a gap.

use std::collections::BTreeSet;

use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::{Event, Report};
use secs_runtime::{Item, MessageId};

use super::conversation::{Conversation, Interrupted, Outcome};
use super::survey::{Finding, Survey};
use crate::Error;
use crate::speech::{Code, id};

const DEFINE: MessageId = id(2, 33);
const LINK: MessageId = id(2, 35);
const ENABLE: MessageId = id(2, 37);

/// The most events that are enabled in one message.
const BATCH: usize = 200;

impl Conversation {
    /// Says whether the tool lacked any of the reports.
    pub async fn set_up_events(&self, survey: Survey) -> Result<bool, Interrupted> {
        let (mut renewed, mut failed) = (BTreeSet::new(), BTreeSet::new());
        for (index, finding) in survey {
            let report = &self.speech.reports[index];
            match self.define(index, report, finding).await? {
                Ok(is_new) => renewed.extend(is_new.then_some(index)),
                Err(error) => {
                    self.problem(error);
                    failed.insert(index);
                }
            }
        }
        let mut can_say = self.may_send(id(6, 15));
        for (index, event) in self.wanted_events() {
            let wanted = event.reports.iter().filter(|report| !failed.contains(report));
            let wanted: Vec<_> = wanted.map(|&report| &self.speech.reports[report]).collect();
            if wanted.is_empty() {
                continue;
            }
            let found = if can_say { self.links(event).await? } else { None };
            can_say &= found.is_some();
            let is_intact = match &found {
                Some(found) => wanted.iter().all(|report| found.contains(&report.id)),
                None if wanted.iter().all(|report| report.fixed) => true,
                None => {
                    self.with(|it| it.linked.contains(&index))
                        && !event.reports.iter().any(|it| renewed.contains(it))
                }
            };
            if !is_intact {
                self.with(|it| it.linked.remove(&index));
                match self.link(event, &wanted, found.unwrap_or_default()).await? {
                    Ok(_) => drop(self.with(|it| it.linked.insert(index))),
                    Err(error) => self
                        .problem(error.about(format_args!("event {} ({})", event.name, event.id))),
                }
            }
        }
        self.enable_events().await?;
        Ok(!renewed.is_empty())
    }

    /// Says whether it had to be defined.
    async fn define(&self, index: usize, report: &Report, finding: Finding) -> Outcome<bool> {
        if report.fixed || finding == Finding::Same {
            self.with(|it| it.defined.insert(index));
            return Ok(Ok(false));
        }
        let variables: Vec<_> =
            report.variables.iter().map(|&it| &self.speech.variables[it].id).collect();
        let mut outcome = Ok(0);
        if finding != Finding::Different {
            outcome = self.entry(DEFINE, &report.id, &variables).await?;
        }
        let is_taken = self.is_refused(&outcome, ("AlreadyDefined", 3));
        if is_taken && self.with(|it| it.defined.contains(&index)) {
            return Ok(Ok(false));
        }
        self.with(|it| it.defined.remove(&index));
        if is_taken || finding == Finding::Different {
            self.entry(DEFINE, &report.id, &[]).await?.ok();
            outcome = self.entry(DEFINE, &report.id, &variables).await?;
        }
        let mut subject = format!("report {} ({})", report.name, report.id);
        if self.is_refused(&outcome, ("UnknownVid", 4)) {
            subject += &self.unknown_variables(report).await?;
        }
        Ok(outcome.map_err(|error| error.about(subject)).map(|_| {
            self.with(|it| (it.stale.remove(&report.id), it.defined.insert(index)));
            true
        }))
    }

    /// The refusal names none, so halves of the report are tried. It has no links yet.
    async fn unknown_variables(&self, report: &Report) -> Result<String, Interrupted> {
        let (mut named, mut suspects) = (String::new(), vec![&report.variables[..]]);
        while let Some(some) = suspects.pop() {
            let ids: Vec<_> = some.iter().map(|&it| &self.speech.variables[it].id).collect();
            match (self.entry(DEFINE, &report.id, &ids).await?, some) {
                (Ok(_), _) => drop(self.entry(DEFINE, &report.id, &[]).await?),
                (Err(_), &[only]) => {
                    named +=
                        &format!(", variable {} ({})", self.speech.variables[only].name, ids[0])
                }
                (Err(_), _) => suspects.extend([&some[some.len() / 2..], &some[..some.len() / 2]]),
            }
        }
        Ok(named)
    }

    /// Links the `wanted` reports, and keeps any others that were `found` there.
    async fn link(&self, event: &Event, wanted: &[&Report], found: Vec<Id>) -> Outcome<i64> {
        let others = found.iter().filter(|id| !wanted.iter().any(|report| report.id == **id));
        let all: Vec<_> = wanted.iter().map(|report| &report.id).chain(others).collect();
        if found.is_empty() {
            let outcome = self.entry(LINK, &event.id, &all).await?;
            if !self.is_refused(&outcome, ("AlreadyLinked", 3)) {
                return Ok(outcome);
            }
        }
        self.entry(LINK, &event.id, &[]).await?.ok();
        self.entry(LINK, &event.id, &all).await
    }

    /// An S2F33 or an S2F35 of one entry, so that a refusal says which.
    async fn entry(&self, message: MessageId, own: &Id, listed: &[&Id]) -> Outcome<i64> {
        let (speech, listed) = (&self.speech, listed.iter().copied());
        let (own_item, listed_item, ack) =
            if message == DEFINE { ("RPTID", "VID", "DRACK") } else { ("CEID", "RPTID", "LRACK") };
        let entry =
            Item::list([speech.id(own_item, own), speech.ids(message, listed_item, listed)]);
        self.order(message, &Item::list([speech.number("DATAID", 0), Item::list([entry])]), ack)
            .await
    }

    fn is_refused<T>(&self, outcome: &Result<T, Error>, code: Code) -> bool {
        matches!(outcome, Err(Error::Refused(it)) if self.speech.is_code(it.item, code, it.code))
    }

    /// One bad ID refuses all that came with it, so a batch that is refused is halved.
    async fn enable_events(&self) -> Result<(), Interrupted> {
        let events: Vec<_> = self.wanted_events().map(|(_, event)| event).collect();
        let mut batches: Vec<_> = events.chunks(BATCH).rev().collect();
        while let Some(batch) = batches.pop() {
            let ids = self.speech.ids(ENABLE, "CEID", batch.iter().map(|event| &event.id));
            match (self.order(ENABLE, &Item::list([true.into(), ids]), "ERACK").await?, batch) {
                (Ok(_), _) => {}
                (Err(error @ Error::Refused(_)), [only]) => {
                    self.problem(error.about(format_args!("event {} ({})", only.name, only.id)));
                }
                (Err(Error::Refused(_)), _) => {
                    batches.extend([&batch[batch.len() / 2..], &batch[..batch.len() / 2]])
                }
                (Err(error), _) => {
                    self.problem(error);
                    break;
                }
            }
        }
        Ok(())
    }

    /// All at once, or else each that the schema has.
    pub async fn enable_alarms(&self) -> Result<(), Interrupted> {
        let (speech, request) = (&self.speech, id(5, 3));
        let body = |which| Item::list([speech.code("ALED", ("Enable", 0x80)), which]);
        let all = Item::empty(speech.number("ALID", 0).format());
        if !self.may_send(request) || self.order(request, &body(all), "ACKC5").await?.is_ok() {
            return Ok(());
        }
        for alarm in &speech.alarms {
            match self.order(request, &body(speech.id("ALID", &alarm.id)), "ACKC5").await? {
                Ok(_) => {}
                Err(error @ Error::Refused(_)) => {
                    self.problem(error.about(format_args!("alarm {} ({})", alarm.name, alarm.id)))
                }
                Err(error) => {
                    self.problem(error);
                    break;
                }
            }
        }
        Ok(())
    }
}
