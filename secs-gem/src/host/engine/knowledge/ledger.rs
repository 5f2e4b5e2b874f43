//! The parts of the set-up that the host wants, each with its status and its next attempt.

use std::collections::BTreeMap;
use std::time::Duration;

use secs_runtime::codec::gem::{GemEncoder, id};

use super::is_in_schema;
use crate::Error;
use crate::host::engine::Options;
use crate::host::{Part, PartStatus};

/// The pause after a first failure. It doubles with each one.
const FIRST_RETRY: Duration = Duration::from_secs(1);

/// The longest pause for a tool that does not answer, and for one that refuses.
const LONGEST_RETRY_AFTER_SILENCE: Duration = Duration::from_secs(60);
const LONGEST_RETRY_AFTER_REFUSAL: Duration = Duration::from_secs(3600);

/// How often a report or an event may go unanswered before the host is ready without it.
const ATTEMPTS_BEFORE_READY: u32 = 3;

pub struct Ledger(BTreeMap<Part, Entry>);

struct Entry {
    status: PartStatus,
    /// When to work on it next.
    due: Option<Duration>,
    /// The failures since it was last in force, on this connection.
    failures: u32,
    is_unanswered: bool,
    /// Whether the part has been in force in this run, and the host has not removed it since.
    was_in_force: bool,
}

impl Entry {
    const NEW: Self = Self {
        status: PartStatus::Unconfirmed,
        due: Some(Duration::ZERO),
        failures: 0,
        is_unanswered: false,
        was_in_force: false,
    };
}

impl Ledger {
    pub fn new(encoder: &GemEncoder, options: Options) -> Self {
        // Even a host that changes nothing has to know how the reports are defined.
        let mut parts: Vec<_> =
            encoder.reports.iter().map(|report| Part::Report(report.id.clone())).collect();
        if options.sets_up {
            let events = encoder.events.iter();
            let events =
                events.filter(|event| options.takes_every_event || !event.reports.is_empty());
            parts.extend(events.map(|event| Part::Event(event.id.clone())));
            parts.extend(encoder.traces.iter().map(|trace| Part::Trace(trace.id.clone())));
            parts.extend(is_in_schema(encoder, id(6, 23)).then_some(Part::Spool));
            parts.extend(encoder.tool.spool.is_some().then_some(Part::SpoolSelection));
            parts.extend(is_in_schema(encoder, id(5, 3)).then_some(Part::Alarms));
        }
        Self(parts.into_iter().map(|part| (part, Entry::NEW)).collect())
    }

    pub fn statuses(&self) -> Vec<(Part, PartStatus)> {
        self.0.iter().map(|(part, entry)| (part.clone(), entry.status.clone())).collect()
    }

    /// `None` for a part that is not wanted.
    pub fn status(&self, part: &Part) -> Option<&PartStatus> {
        self.0.get(part).map(|entry| &entry.status)
    }

    pub fn is_in_force(&self, part: &Part) -> bool {
        self.status(part) == Some(&PartStatus::InForce)
    }

    pub fn is_due(&self, part: &Part, now: Duration) -> bool {
        self.0.get(part).and_then(|entry| entry.due).is_some_and(|due| due <= now)
    }

    /// Whether the latest attempt at a part got no answer.
    pub fn is_unanswered(&self, part: &Part) -> bool {
        self.0.get(part).is_some_and(|entry| entry.is_unanswered)
    }

    pub fn next_due(&self) -> Option<Duration> {
        self.0.values().filter_map(|entry| entry.due).min()
    }

    /// Whether the reports and events are settled: in force, refused or unanswered too often.
    pub fn is_settled(&self) -> bool {
        let is_unsettled = |entry: &Entry| {
            entry.status == PartStatus::Unconfirmed
                || entry.is_unanswered && entry.failures < ATTEMPTS_BEFORE_READY
        };
        let mut entries = self.0.iter();
        !entries.any(|(part, entry)| {
            matches!(part, Part::Report(_) | Part::Event(_)) && is_unsettled(entry)
        })
    }

    pub fn confirm(&mut self, part: &Part) {
        if let Some(entry) = self.0.get_mut(part) {
            let status = PartStatus::InForce;
            *entry = Entry { status, due: None, was_in_force: true, ..Entry::NEW };
        }
    }

    pub fn schedule(&mut self, part: &Part, due: Duration) {
        if let Some(entry) = self.0.get_mut(part) {
            entry.due = Some(due);
        }
    }

    /// Schedules the next attempt, and returns whether the error differs from the previous one.
    pub fn fail(&mut self, part: &Part, error: &Error, now: Duration) -> bool {
        let Some(entry) = self.0.get_mut(part) else { return false };
        entry.is_unanswered = matches!(error, Error::NoAnswer(_));
        let longest = match error {
            Error::Refused(_) | Error::Link(_) => LONGEST_RETRY_AFTER_REFUSAL,
            _ => LONGEST_RETRY_AFTER_SILENCE,
        };
        let pause = FIRST_RETRY.saturating_mul(2_u32.saturating_pow(entry.failures));
        entry.due = Some(now + pause.min(longest));
        entry.failures = entry.failures.saturating_add(1);
        let status = PartStatus::Failed(error.summary());
        std::mem::replace(&mut entry.status, status) != entry.status
    }

    /// Makes the next pauses long ones, for a part whose attempts disturb the tool.
    pub fn slow_down(&mut self, part: &Part) {
        const FAILURES_FOR_A_MINUTE: u32 = 6;
        if let Some(entry) = self.0.get_mut(part) {
            entry.failures = entry.failures.max(FAILURES_FOR_A_MINUTE);
        }
    }

    /// Marks a part as failed and schedules no retry, because a retry cannot succeed until
    /// something else changes.
    pub fn block(&mut self, part: &Part, reason: String) {
        if let Some(entry) = self.0.get_mut(part) {
            *entry = Entry { status: PartStatus::Failed(reason), due: None, ..Entry::NEW };
        }
    }

    /// Marks the selected parts as unconfirmed, so that they are set up again.
    pub fn unconfirm(&mut self, is_meant: impl Fn(&Part) -> bool) {
        for (_, entry) in self.0.iter_mut().filter(|(part, _)| is_meant(part)) {
            *entry = Entry { was_in_force: entry.was_in_force, ..Entry::NEW };
        }
    }

    pub fn unconfirm_all(&mut self) {
        self.unconfirm(|_| true);
    }

    /// Makes every part due, except for traces and for parts that are already scheduled.
    pub fn check_again(&mut self) {
        for (part, entry) in &mut self.0 {
            if !matches!(part, Part::Trace(_)) {
                entry.due.get_or_insert(Duration::ZERO);
            }
        }
    }

    pub fn take_was_in_force(&mut self, part: &Part) -> bool {
        self.0.get_mut(part).is_some_and(|entry| std::mem::take(&mut entry.was_in_force))
    }

    pub fn remove(&mut self, is_meant: impl Fn(&Part) -> bool) {
        self.0.retain(|part, _| !is_meant(part));
    }
}
