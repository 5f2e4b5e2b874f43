//! Tracks and reports the periods in which the host may have missed data.

use std::collections::BTreeSet;
use std::time::{Duration, SystemTime};

use secs_runtime::MessageId;
use secs_runtime::codec::gem::{GemEncoder, SpoolSelection, id};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::EventMessage;

use super::Knowledge;
use crate::host::engine::Output;
use crate::host::{Gap, GapCause, Missing, Part, PartStatus};

pub struct Gaps {
    /// The latest time at which the tool was known to report. `None` before the first set-up.
    reporting_at: Option<Duration>,
    outage: Option<Outage>,
    /// The gaps in particular events that have been reported, and have not ended.
    open: Vec<OpenGap>,
    /// The message that the tool's events come in, once that is known.
    event_message: Option<MessageId>,
}

/// A time in which the tool could not report to this host.
struct Outage {
    from: Duration,
    cause: GapCause,
    /// Whether the tool had been told to spool, and whether it turned out to have a spool.
    should_spool: bool,
    has_spooled: bool,
}

struct OpenGap {
    events: BTreeSet<Id>,
    cause: GapCause,
    from: Option<SystemTime>,
}

impl Gaps {
    pub fn new(encoder: &GemEncoder) -> Self {
        let told = encoder.departures.event_message;
        let event_message = (told != EventMessage::default()).then(|| told.id());
        Self { reporting_at: None, outage: None, open: Vec::new(), event_message }
    }

    pub fn on_report(&mut self, now: Duration) {
        self.reporting_at = self.reporting_at.map(|_| now);
    }

    pub fn on_event(&mut self, message: MessageId) {
        self.event_message = Some(message);
    }
}

impl Knowledge {
    pub fn has_been_ready(&self) -> bool {
        self.gaps.reporting_at.is_some()
    }

    /// Starts an outage at the time of the tool's last report. After lost communication, the host
    /// knows only at the end of the outage whether data is missing. For any other cause, the gap is
    /// reported at once.
    pub fn begin_outage(&mut self, cause: GapCause) {
        let Some(from) = self.gaps.reporting_at else { return };
        let should_spool = self.ledger.is_in_force(&Part::SpoolSelection);
        let new = Outage { from, cause: GapCause::NotSpooled, should_spool, has_spooled: false };
        let outage = self.gaps.outage.get_or_insert(new);
        if cause != GapCause::NotSpooled && outage.cause == GapCause::NotSpooled {
            (outage.cause, outage.should_spool) = (cause, false);
            let from = outage.from;
            let (from, missing) = (Some(self.time_of(from)), Missing::Anything);
            self.news.push(Output::Gap(Gap { missing, cause, from, to: None }));
        }
    }

    /// An event has come without a report. After an outage, that may be the only sign that the
    /// tool's set-up has been changed.
    pub(super) fn on_incomplete_event(&mut self) {
        if self.gaps.outage.is_some() {
            self.begin_outage(GapCause::SetUpLost);
        }
    }

    pub fn on_spool_found(&mut self) {
        if let Some(outage) = &mut self.gaps.outage {
            outage.has_spooled = true;
        }
    }

    fn is_outage_reported(&self) -> bool {
        self.gaps.outage.as_ref().is_some_and(|outage| outage.cause != GapCause::NotSpooled)
    }

    /// Reports the data that may be missing after an outage, now that the set-up is complete.
    pub fn end_outage(&mut self) {
        self.gaps.reporting_at.get_or_insert(self.now);
        // The check that is still to come may find that the tool has lost its set-up.
        if self.is_outage_reported() && self.recheck.due().is_some() {
            return;
        }
        let Some(outage) = self.gaps.outage.take() else { return };
        self.gaps.reporting_at = Some(self.now);
        let selection = SpoolSelection::of(&self.encoder);
        let is_spooled =
            |message| outage.should_spool && outage.has_spooled && selection.selects(message);
        let has_events = match self.gaps.event_message {
            Some(message) => is_spooled(message),
            None => [3, 9, 11, 13].into_iter().all(|function| is_spooled(id(6, function))),
        };
        // Gaps in traces are detected separately, from the sample numbers.
        let missing = match (has_events, is_spooled(id(5, 1))) {
            (true, true) => return,
            (true, false) => Missing::AnyAlarm,
            (false, true) => Missing::AnyEvent,
            (false, false) => Missing::Anything,
        };
        self.report_gap(missing, outage.cause, Some(outage.from));
    }

    /// Reports a gap that ends now, and began with the tool's last report before `cause`.
    pub fn report_gap_since_last_report(&mut self, cause: GapCause) {
        let outage = self.gaps.outage.as_ref().map(|outage| outage.from);
        self.report_gap(Missing::Anything, cause, outage.or(self.gaps.reporting_at));
    }

    /// Reports a gap that ends now.
    pub(super) fn report_gap(&mut self, missing: Missing, cause: GapCause, from: Option<Duration>) {
        let (from, to) = (from.map(|from| self.time_of(from)), Some(self.time_of(self.now)));
        self.news.push(Output::Gap(Gap { missing, cause, from, to }));
    }

    /// Reports that these events will be missed, or will lack reports, until they are in force.
    pub fn before_interrupting(&mut self, events: impl IntoIterator<Item = Id>) {
        let is_in_a_gap = self.is_outage_reported();
        // A tool that has never been set up had nothing to send.
        let had_nothing = self.is_blank && !self.has_been_ready();
        if !is_in_a_gap && !had_nothing {
            self.open_gap(events, GapCause::SetUpChanged, Some(self.now));
        }
    }

    /// Ends the gaps of the events that are in force, and opens one for those that have failed.
    pub fn update_event_gaps(&mut self) {
        let to = Some(self.time_of(self.now));
        for OpenGap { events, cause, from } in &mut self.gaps.open {
            let is_in_force = |event: &Id| self.ledger.is_in_force(&Part::Event(event.clone()));
            let ended: Vec<_> = events.extract_if(.., is_in_force).collect();
            if !ended.is_empty() {
                let gap = Gap { missing: Missing::Events(ended), cause: *cause, from: *from, to };
                self.news.push(Output::Gap(gap));
            }
        }
        self.gaps.open.retain(|gap| !gap.events.is_empty());
        let has_failed = |event: &Id| {
            matches!(self.ledger.status(&Part::Event(event.clone())), Some(PartStatus::Failed(_)))
        };
        let events = self.encoder.events.iter().map(|event| event.id.clone());
        let failed: Vec<_> = events.filter(has_failed).collect();
        self.open_gap(failed, GapCause::SetUpFailed, self.gaps.reporting_at);
    }

    fn open_gap(
        &mut self,
        events: impl IntoIterator<Item = Id>,
        cause: GapCause,
        from: Option<Duration>,
    ) {
        let is_new = |event: &Id| !self.gaps.open.iter().any(|gap| gap.events.contains(event));
        let events: BTreeSet<_> = events.into_iter().filter(is_new).collect();
        if !events.is_empty() {
            let from = from.map(|from| self.time_of(from));
            let missing = Missing::Events(events.iter().cloned().collect());
            self.news.push(Output::Gap(Gap { missing, cause, from, to: None }));
            self.gaps.open.push(OpenGap { events, cause, from });
        }
    }

    /// Converts an earlier time on the link's clock to the time of day.
    fn time_of(&self, time: Duration) -> SystemTime {
        let now = crate::time::system_time(&self.wall_clock, self.now);
        now.checked_sub(self.now.saturating_sub(time)).unwrap_or(now)
    }
}
