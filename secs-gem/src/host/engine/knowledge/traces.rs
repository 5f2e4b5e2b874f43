//! Which samples belong to a trace that this host started. Traces are given by their indices.
//!
//! No message asks how a trace is defined. But a new definition counts its samples from 1 again, so
//! their numbers show whether a trace is still the one that the host started.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use secs_runtime::RawMessage;
use secs_runtime::codec::gem::{DataItem, GemEncoder, TraceData};
use secs_runtime::dictionary::tables::Trace;

use super::{Knowledge, Naming};
use crate::host::{GapCause, Missing, Part};

#[derive(Default)]
pub struct Traces {
    running: BTreeMap<usize, Running>,
    /// The traces whose TRID has arrived with samples of another definition.
    foreign: BTreeSet<usize>,
    /// For each trace that this host started, when it was last known to be running.
    heard_at: BTreeMap<usize, Duration>,
}

struct Running {
    started: Duration,
    /// The number of its latest sample, or 0.
    last_sample: u64,
    /// Whether the host has waited for its samples on this connection.
    is_awaited: bool,
}

impl Traces {
    pub fn forget_connection(&mut self) {
        self.distrust_unproven();
        self.running.values_mut().for_each(|running| running.is_awaited = false);
    }

    pub fn forget_all(&mut self) {
        self.running.clear();
    }

    pub fn forget(&mut self, trace: usize) {
        self.running.remove(&trace);
    }

    /// Forgets the traces that have sent no sample yet. The first samples of an older trace may be
    /// stuck in the tool's queue, and would be mistaken for theirs.
    pub fn distrust_unproven(&mut self) {
        self.running.retain(|_, running| running.last_sample > 0);
    }

    /// Whether a trace may have continued while the link was down. Returns `true` at most once for
    /// each connection.
    pub fn may_still_run(&mut self, trace: usize) -> bool {
        let running = self.running.get_mut(&trace);
        running.is_some_and(|running| !std::mem::replace(&mut running.is_awaited, true))
    }

    /// Whether the tool runs a trace with this TRID that this host never started.
    pub fn is_another_hosts(&self, trace: usize) -> bool {
        self.foreign.contains(&trace) && !self.heard_at.contains_key(&trace)
    }
}

impl Knowledge {
    pub fn on_trace_started(&mut self, index: usize) {
        let running = Running { started: self.now, last_sample: 0, is_awaited: true };
        self.traces.running.insert(index, running);
        if let Some(heard_at) = self.traces.heard_at.insert(index, self.now) {
            self.report_missing_samples(index, heard_at);
        }
        self.ledger.confirm(&Part::Trace(self.encoder.traces[index].id.clone()));
        self.await_samples(index);
    }

    /// The trace is started again if its next samples do not come in time.
    pub fn await_samples(&mut self, index: usize) {
        let trace = &self.encoder.traces[index];
        let between = period(trace).saturating_mul(trace.group);
        let timeout = between.saturating_add(between / 2 + Duration::from_secs(1));
        self.ledger.schedule(&Part::Trace(trace.id.clone()), self.now.saturating_add(timeout));
    }

    pub(super) fn on_samples(&mut self, message: &RawMessage) -> Naming {
        // The schema has no names for any other samples.
        let Ok(data) = TraceData::read(message) else { return Naming::Known };
        let Some(index) = self.encoder.trace(&data.id) else { return Naming::Known };
        let encoder = self.encoder.clone();
        let (trace, number) = (&encoder.traces[index], data.last_sample.unwrap_or(0));
        let running = self.traces.running.get_mut(&index);
        let Some(running) = running.filter(|running| running.could_send(trace, number, self.now))
        else {
            self.traces.foreign.insert(index);
            return Naming::Doubtful(format!(
                "the values have no names, as these samples may be of another definition of trace \
                 {} ({}) than the schema's",
                trace.name, trace.id
            ));
        };
        let is_jump = number > running.last_sample + u64::from(trace.group);
        (running.last_sample, running.is_awaited) = (running.last_sample.max(number), true);
        if let Some(heard_at) = self.traces.heard_at.insert(index, self.now).filter(|_| is_jump) {
            self.report_missing_samples(index, heard_at);
        }
        let part = Part::Trace(trace.id.clone());
        self.ledger.confirm(&part);
        if number < total_samples(&encoder, trace) {
            self.await_samples(index);
        } else {
            self.traces.running.remove(&index);
            self.traces.heard_at.remove(&index);
            self.traces.foreign.remove(&index);
            if trace.samples.is_none() {
                self.ledger.schedule(&part, self.now);
                self.has_work = true;
            }
        }
        Naming::Known
    }

    fn report_missing_samples(&mut self, index: usize, since: Duration) {
        let missing = Missing::Samples(self.encoder.traces[index].id.clone());
        self.report_gap(missing, GapCause::TraceInterrupted, Some(since));
    }
}

impl Running {
    /// Whether a sample follows the last one, or else has about the number that is due by now.
    fn could_send(&self, trace: &Trace, number: u64, now: Duration) -> bool {
        let group = u64::from(trace.group);
        let due = ((now - self.started).as_nanos() / period(trace).as_nanos()) as u64;
        // The tool's clock may differ from the host's by 5%.
        let tolerance = group + 1 + due / 20;
        number >= self.last_sample
            && (number <= self.last_sample.saturating_add(group)
                || number.abs_diff(due) <= tolerance)
    }
}

fn period(trace: &Trace) -> Duration {
    Duration::from_millis(10) * trace.hundredths
}

/// Returns TOTSMP. An endless trace gets as many whole groups as fit in that item.
pub fn total_samples(encoder: &GemEncoder, trace: &Trace) -> u64 {
    let most = encoder.largest(DataItem::TOTSMP).min(encoder.largest(DataItem::SMPLN));
    let group = u64::from(trace.group);
    trace.samples.map_or((most / group).max(1) * group, u64::from)
}
