//! What the tool's own messages say of its set-up, and when they are a reason to check it again.

use std::time::Duration;

use secs_runtime::codec::gem::EventRole;
use secs_runtime::codec::gem::{EventReports, annotated_ids, id};
use secs_runtime::dictionary::Id;
use secs_runtime::link::{LinkError, LinkErrorKind, Refusal};
use secs_runtime::{Header, MessageId, RawMessage};

use super::layouts::not_confirmed;
use super::{Knowledge, Naming};
use crate::Error;
use crate::host::engine::Output;
use crate::host::{GapCause, Part, PartStatus};

/// The first and the longest pause between two checks.
const FIRST_PAUSE: Duration = Duration::from_secs(1);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);

/// After this time with no reason to check, the pause is reset to `FIRST_PAUSE`.
const BACKOFF_RESET: Duration = Duration::from_secs(120);

/// The most reports of other hosts that are remembered for one event.
const MAX_SEEN: usize = 100;

/// Checks of the whole set-up. They back off, as some tools give a reason every few seconds.
#[derive(Default)]
pub struct Recheck {
    is_requested: bool,
    not_before: Duration,
    pause: Duration,
    /// When the tool last sent S1F1.
    last_s1f1: Option<Duration>,
}

impl Recheck {
    pub fn due(&self) -> Option<Duration> {
        self.is_requested.then_some(self.not_before)
    }

    pub fn reset_back_off(&mut self) {
        self.pause = Duration::ZERO;
    }
}

/// Whether a primary is an event, an alarm, samples or text.
pub fn is_report(message: MessageId) -> bool {
    matches!((message.stream(), message.function()), (5, 1) | (6, 1 | 3 | 9 | 11 | 13) | (10, 1))
}

impl Knowledge {
    pub(super) fn request_recheck(&mut self) {
        (self.recheck.is_requested, self.has_work) = (true, true);
    }

    /// The whole set-up is about to be checked, so every earlier reason is dealt with.
    pub fn cancel_recheck(&mut self) {
        self.recheck.is_requested = false;
    }

    /// Events that were captured during a change lack reports. They are no reason for a check.
    pub fn postpone_recheck(&mut self) {
        self.recheck.not_before = self.recheck.not_before.max(self.now + FIRST_PAUSE);
    }

    pub fn start_recheck_if_due(&mut self) {
        let (recheck, now) = (&mut self.recheck, self.now);
        if recheck.due().is_none_or(|due| now < due) {
            return;
        }
        if now > recheck.not_before + BACKOFF_RESET {
            recheck.reset_back_off();
        }
        recheck.pause = (2 * recheck.pause).clamp(FIRST_PAUSE, LONGEST_PAUSE);
        (recheck.is_requested, recheck.not_before) = (false, now + recheck.pause);
        self.ledger.check_again();
        for (index, report) in self.encoder.reports.iter().enumerate() {
            if self.ledger.is_due(&Part::Report(report.id.clone()), now) {
                self.layouts.check_again(index);
            }
        }
    }

    /// A tool sends S1F1 when it goes on-line, so it has been off-line or has started again.
    pub fn on_s1f1(&mut self) {
        self.traffic.s1f1s += 1;
        self.has_work = true;
        let since_last = self.recheck.last_s1f1.replace(self.now).map(|last| self.now - last);
        let is_heartbeat = self.encoder.departures.heartbeat.is_some_and(|period| {
            since_last.is_some_and(|since_last| since_last.abs_diff(period) <= period / 4)
        });
        if !is_heartbeat {
            self.is_suspended = false;
            self.begin_outage(GapCause::OffLine);
            self.request_recheck();
        }
    }

    /// Stream 9 about something other than an open request.
    pub fn on_stream_9(&mut self, message: &RawMessage) {
        self.news.push(Output::Problem(Error::Stream9(message.clone().into())));
        if message.id() != Refusal::Timeout.id() {
            return;
        }
        let timed_out = Refusal::quoted(message.body());
        let has_arrived =
            timed_out.zip(self.traffic.latest).is_some_and(|(header, (latest, _))| {
                (header.id(), header.system()) == (latest.id(), latest.system())
            });
        // S6F5 asks about a report, and holds up the tool's queue in the same way.
        if timed_out.is_none_or(|header| header.id().stream() != 1) {
            self.on_report_timed_out();
        }
        if !has_arrived && timed_out.is_none_or(|header| is_report(header.id())) {
            self.report_gap_since_last_report(GapCause::ReportLost);
        }
        self.request_recheck();
    }

    /// Handles a received message that the link could not use.
    pub fn on_dropped(&mut self, error: LinkError) {
        let message = error.header().map(|header| header.id());
        let is_late_reply = *error.kind() == LinkErrorKind::UnexpectedReply;
        self.news.push(Output::Problem(error.into()));
        if message.is_some_and(is_report) {
            self.report_gap_since_last_report(GapCause::ReportLost);
        } else if is_late_reply && [Some(id(2, 34)), Some(id(2, 36))].contains(&message) {
            // The tool may have made the change only now, and so undone a later one.
            self.request_recheck();
        }
    }

    /// Learns from a report, and says whether its values may have names.
    pub fn on_report(&mut self, header: Header, message: &RawMessage) -> Naming {
        self.traffic.count(self.now, header);
        self.layouts.on_report();
        self.is_blank = false;
        let naming = match EventReports::open(message) {
            Ok(reports) => self.on_event(message.id(), reports),
            Err(_) if message.id() == id(6, 1) => self.on_samples(message),
            Err(_) => Naming::Known,
        };
        self.gaps.on_report(self.now);
        naming
    }

    fn on_event(&mut self, message: MessageId, mut received: EventReports<'_>) -> Naming {
        let encoder = self.encoder.clone();
        let (event, is_annotated) = (received.event.clone(), received.annotated);
        let (mut ours, mut others, mut misfit) = (Vec::new(), Vec::new(), None);
        for (id, values) in received.remaining().map_while(Result::ok) {
            let Some(index) = encoder.report(&id) else {
                others.extend((others.len() < MAX_SEEN).then_some(id));
                continue;
            };
            let variables = &encoder.reports[index].variables;
            let fits = if is_annotated {
                annotated_ids(&values) == Ok(encoder.variable_ids(variables))
            } else {
                values.clone().begin_list() == Ok(variables.len())
            };
            misfit = misfit.or((!fits).then_some(index));
            ours.push(index);
        }
        self.gaps.on_event(message);
        self.layouts.on_event(&event, &ours, self.now);
        self.check_links(&event, &ours, others);
        // The tool's definition is not what the host believes, or a host that sets nothing up has
        // yet to learn of one.
        let is_unexpected = |&report: &usize| {
            if self.layouts.is_ours(report) {
                misfit == Some(report)
            } else {
                !self.options.sets_up
            }
        };
        if ours.iter().any(is_unexpected) && !self.is_checking() {
            self.request_recheck();
        }
        // An annotated report includes its VIDs, so it shows its own definition.
        if is_annotated {
            let doubt = misfit.map(|report| not_confirmed(&encoder, report));
            return doubt.map_or(Naming::Known, Naming::Doubtful);
        }
        let mut naming = Naming::Pending(ours);
        self.decide(&mut naming);
        naming
    }

    /// Compares the reports of an event with those that it should have.
    fn check_links(&mut self, event: &Id, ours: &[usize], others: Vec<Id>) {
        let Some(index) = self.encoder.event(event) else { return };
        let row = &self.encoder.events[index];
        let is_complete = row.reports.iter().all(|report| ours.contains(report));
        let is_off_line = row.role.as_deref() == Some(EventRole::EquipmentOffLine.name());
        if others.is_empty() {
            self.links.seen.remove(&index);
        } else {
            self.links.seen.insert(index, others);
        }
        let status = self.ledger.status(&Part::Event(event.clone())).cloned();
        if status == Some(PartStatus::Unconfirmed) && !is_complete {
            self.links.believed.remove(&index);
            self.on_incomplete_event();
        }
        if status == Some(PartStatus::InForce) {
            if is_complete {
                self.links.believed.insert(index);
            } else {
                self.links.believed.remove(&index);
                self.request_recheck();
            }
        }
        if is_off_line {
            self.begin_outage(GapCause::OffLine);
        }
    }
}
