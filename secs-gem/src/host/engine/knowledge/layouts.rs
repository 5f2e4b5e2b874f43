//! How the tool defines each of the schema's reports, and so which values may have names.
//!
//! A report carries no sign of the definition that it was captured under, and it may have waited in
//! the tool's queue or spool. So the host never defines an RPTID while reports of an older
//! definition may still be on their way. Because of that rule, a tool that has the schema's
//! definition now also had it for every report that it still holds.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use secs_runtime::codec::gem::GemEncoder;
use secs_runtime::dictionary::Id;

use super::Knowledge;
use crate::host::Part;

/// What is known of the tool's definition of one RPTID.
#[derive(Debug, Clone, PartialEq)]
pub enum Layout {
    /// The host is about to ask. `was_ours` says whether the tool had the schema's definition
    /// earlier on this connection.
    Unchecked {
        was_ours: bool,
    },
    /// The tool cannot list the definition.
    Unknown,
    Absent,
    /// It is not the schema's, or cannot be trusted to be. These are its VIDs, if they are known.
    Other(Option<Vec<Id>>),
    /// It is the schema's.
    Ours,
}

/// Whether a message's values may be read by the schema's definitions.
pub enum Naming {
    Known,
    /// The values may be named if the reports with these indices have the schema's definitions.
    Pending(Vec<usize>),
    /// The values must not be named, for this reason.
    Doubtful(String),
}

/// Reports are given by their indices.
pub struct Layouts {
    layouts: Vec<Layout>,
    /// Definitions that are not ours, and whose reports may still be on their way.
    old: BTreeMap<usize, OldReports>,
    /// The reports that were defined after the latest message from the tool's queue. The queue may
    /// only have looked empty, because the tool was waiting for an acknowledgement that it missed.
    /// If the link is lost before the time that is kept with a report, that report is distrusted.
    unproven: BTreeMap<usize, Option<Duration>>,
    /// A tool may keep a report that has timed out, for its spool, until a later report has been
    /// acknowledged. This counts the reports that must arrive before the host knows that the tool
    /// has released it.
    reports_until_released: u8,
    /// The reports that turned out to be defined too early. They have to be replaced.
    distrusted: BTreeSet<usize>,
    /// The reports that this host has defined at some time.
    defined: BTreeSet<usize>,
}

#[derive(Default)]
struct OldReports {
    /// When an old report last arrived, or when the definition was deleted.
    last_sign: Duration,
    /// The events that carried them.
    events: BTreeSet<Id>,
    /// Whether such an event has come without the report.
    have_ended: bool,
}

impl Layouts {
    pub fn new(encoder: &GemEncoder) -> Self {
        let layouts = vec![Layout::Unchecked { was_ours: false }; encoder.reports.len()];
        let (old, unproven, distrusted, defined) = Default::default();
        Self { layouts, old, unproven, reports_until_released: 0, distrusted, defined }
    }

    pub fn get(&self, report: usize) -> &Layout {
        &self.layouts[report]
    }

    pub fn is_ours(&self, report: usize) -> bool {
        self.layouts[report] == Layout::Ours
    }

    pub fn on_defined(&mut self, report: usize) {
        self.defined.insert(report);
    }

    pub fn was_defined_by_us(&self, report: usize) -> bool {
        self.defined.contains(&report)
    }

    pub fn set(&mut self, report: usize, layout: Layout) {
        self.layouts[report] = match layout {
            Layout::Ours if self.distrusted.contains(&report) => Layout::Other(None),
            Layout::Ours => {
                self.old.remove(&report);
                Layout::Ours
            }
            Layout::Absent => {
                self.distrusted.remove(&report);
                self.unproven.remove(&report);
                Layout::Absent
            }
            other => other,
        };
    }

    /// The host has deleted a report, which these `events` were linked to.
    pub fn on_deleted(&mut self, report: usize, events: Vec<Id>, now: Duration) {
        self.set(report, Layout::Absent);
        let old = self.old.entry(report).or_default();
        old.events.extend(events);
        (old.last_sign, old.have_ended) = (now, false);
    }

    /// When a report of an older definition last came, or that definition was deleted.
    pub fn last_old_sign(&self, report: usize) -> Option<Duration> {
        self.old.get(&report).map(|old| old.last_sign)
    }

    pub fn have_old_ended(&self, report: usize) -> bool {
        self.old.get(&report).is_some_and(|old| old.have_ended)
    }

    /// Notes an event with these of the schema's reports.
    pub fn on_event(&mut self, event: &Id, reports: &[usize], now: Duration) {
        const MAX_EVENTS: usize = 10_000;
        for (report, old) in &mut self.old {
            let is_deleted = self.layouts[*report] == Layout::Absent;
            old.have_ended |= is_deleted && old.events.contains(event) && !reports.contains(report);
        }
        for &report in reports.iter().filter(|&&report| self.layouts[report] != Layout::Ours) {
            let old = self.old.entry(report).or_default();
            (old.last_sign, old.have_ended) = (now, false);
            if old.events.len() < MAX_EVENTS {
                old.events.insert(event.clone());
            }
        }
    }

    /// A message has come from the tool's queue with no S9F9 before it, so the queue was not stuck.
    pub fn on_report(&mut self) {
        self.reports_until_released = self.reports_until_released.saturating_sub(1);
        if self.reports_until_released == 0 {
            self.unproven.clear();
        }
    }

    pub fn forget_connection(&mut self, now: Duration) {
        let unproven = std::mem::take(&mut self.unproven).into_iter();
        let at_risk = unproven.filter(|(_, until)| until.is_some_and(|until| now <= until));
        self.distrusted.extend(at_risk.map(|(report, _)| report));
        self.reports_until_released = 0;
        self.layouts.fill(Layout::Unchecked { was_ours: false });
    }

    pub fn check_again(&mut self, report: usize) {
        self.layouts[report] = Layout::Unchecked { was_ours: self.is_ours(report) };
    }
}

impl Knowledge {
    /// Whether the host has yet to learn how some report is defined.
    pub fn is_checking(&self) -> bool {
        self.layouts.layouts.iter().any(|layout| matches!(layout, Layout::Unchecked { .. }))
    }

    /// Settles a pending `naming`, if enough is known by now.
    pub fn decide(&self, naming: &mut Naming) {
        let Naming::Pending(reports) = naming else { return };
        reports.retain(|&report| !self.layouts.is_ours(report));
        let is_checked =
            |report: &&usize| !matches!(self.layouts.get(**report), Layout::Unchecked { .. });
        if let Some(&report) = reports.iter().find(is_checked) {
            *naming = Naming::Doubtful(not_confirmed(&self.encoder, report));
        } else if reports.is_empty() {
            *naming = Naming::Known;
        }
    }

    /// The host is about to define a report.
    pub fn before_defining(&mut self, report: usize) {
        let was_queue_used = self.traffic.reports > 0 || self.layouts.old.contains_key(&report);
        // The tool's T3 may be longer than ours.
        let at_risk_until = match self.layouts.reports_until_released {
            0 => was_queue_used.then(|| self.now.saturating_add(2 * self.t3)),
            _ => Some(Duration::MAX),
        };
        self.layouts.unproven.insert(report, at_risk_until);
    }

    /// The tool's queue was stuck, so the latest definitions may have been made too early.
    pub(super) fn on_report_timed_out(&mut self) {
        self.layouts.reports_until_released = 2;
        self.layouts.old.values_mut().for_each(|old| old.last_sign = self.now);
        (self.traffic.unstuck_at, self.traffic.is_idle) = (self.now, false);
        // The spool is part of that queue, and may have seemed empty too.
        self.spool_has_more = self.ledger.status(&Part::Spool).is_some();
        self.ledger.schedule(&Part::Spool, self.now);
        self.traces.distrust_unproven();
        for report in std::mem::take(&mut self.layouts.unproven).into_keys() {
            self.distrust(report);
        }
    }

    /// Stops naming a report's values until the host has replaced it.
    pub fn distrust(&mut self, report: usize) {
        self.layouts.distrusted.insert(report);
        self.layouts.set(report, Layout::Other(None));
        let part = Part::Report(self.encoder.reports[report].id.clone());
        self.ledger.unconfirm(|other| *other == part);
        self.ledger.take_was_in_force(&part);
        self.has_work = true;
    }
}

impl Naming {
    /// Returns the reason why the values must not be named, if any. A pending decision counts as a
    /// reason.
    pub fn doubt(self, encoder: &GemEncoder) -> Option<String> {
        match self {
            Self::Known => None,
            Self::Pending(reports) => reports.first().map(|&report| not_confirmed(encoder, report)),
            Self::Doubtful(reason) => Some(reason),
        }
    }
}

pub fn not_confirmed(encoder: &GemEncoder, report: usize) -> String {
    let report = &encoder.reports[report];
    format!(
        "the values have no names, as the tool may have captured report {} ({}) under another \
         definition than the schema's",
        report.name, report.id
    )
}
