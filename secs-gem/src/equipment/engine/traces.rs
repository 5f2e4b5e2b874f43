//! Traces. Each keeps to a schedule that counts from its start.

use std::time::Duration;

use secs_runtime::Item;
use secs_runtime::codec::gem::parse::{Fault, Parsed};
use secs_runtime::codec::gem::{Body, Code, TraceData, TraceRequest, id};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Class;

use super::Engine;
use super::reports::LONGEST_ID;
use crate::Error;

const MAX_TRACES: usize = 64;
const MAX_VARIABLES: usize = 1000;
/// In one message.
const MAX_VALUES: usize = 10_000;

/// A process that was held up for more samples than this skips them.
const MAX_BEHIND: u32 = 1000;

pub struct Trace {
    /// Its TRID, as it is sent.
    id: Item,
    start: Duration,
    period: Duration,
    total: u32,
    group: u32,
    variables: Vec<usize>,
    taken: u32,
    /// The samples that have not been sent, and their number.
    values: Body,
    held: u32,
}

impl Trace {
    pub fn due(&self) -> Duration {
        self.start.saturating_add(self.period.saturating_mul(self.taken + 1))
    }
}

impl Engine {
    /// S2F23
    pub(super) fn start_trace(&mut self, body: &Item) -> Parsed<Item> {
        let request = TraceRequest::read(body)?;
        if request.id_item.len() > LONGEST_ID {
            return Err(Fault::Malformed);
        }
        let total = request.total()?.try_into().unwrap_or(u32::MAX);
        if total == 0 {
            self.traces.remove(&request.id);
            return Ok(self.encoder.ack("TIAACK", Ok(())));
        }
        let sent = self.encoder.echo("TRID", &request.id, request.id_item);
        let trace =
            self.plan(sent, request.period()?, total, request.group()?, &request.variables()?);
        let outcome = trace.and_then(|trace| {
            if self.traces.len() >= MAX_TRACES && !self.traces.contains_key(&request.id) {
                return Err(("NoMoreTraces", 2));
            }
            self.traces.insert(request.id, trace);
            Ok(())
        });
        Ok(self.encoder.ack("TIAACK", outcome))
    }

    fn plan(
        &self,
        id: Item,
        hundredths: Option<u32>,
        total: u32,
        group: u64,
        ids: &[Id],
    ) -> Result<Trace, Code> {
        const UNKNOWN_SVID: Code = ("UnknownSvid", 4);
        if ids.len() > MAX_VARIABLES {
            return Err(("TooManySvids", 1));
        }
        let period = Duration::from_millis(10) * hundredths.ok_or(("InvalidPeriod", 3))?;
        let encoder = &self.encoder;
        // The schema's own traces show which other variables this tool can trace.
        let is_traceable = |index: &usize| {
            encoder.variables[*index].class == Class::Status
                || encoder.traces.iter().any(|trace| trace.variables.contains(index))
        };
        let variables = ids.iter().map(|id| encoder.variable(id, false).filter(is_traceable));
        let variables: Vec<_> =
            variables.collect::<Option<_>>().filter(|_| !ids.is_empty()).ok_or(UNKNOWN_SVID)?;
        let most = total.min((MAX_VALUES / variables.len()) as u32);
        let group = u32::try_from(group)
            .ok()
            .filter(|it| (1..=most).contains(it))
            .ok_or(("InvalidRepgsz", 5))?;
        let (start, values) = (self.now, Body::default());
        Ok(Trace { id, start, period, total, group, variables, taken: 0, values, held: 0 })
    }

    /// Takes the samples that are due.
    pub(super) fn sample(&mut self) {
        let mut traces = std::mem::take(&mut self.traces);
        traces.retain(|_, trace| {
            let passed = self.now.saturating_sub(trace.start).as_nanos() / trace.period.as_nanos();
            let passed = u32::try_from(passed).unwrap_or(u32::MAX).min(trace.total);
            if passed - trace.taken > MAX_BEHIND {
                self.send_samples(trace);
                let skipped = passed - 1 - std::mem::replace(&mut trace.taken, passed - 1);
                self.note::<()>(Err(Error::other(format_args!(
                    "trace {} skipped {skipped} samples",
                    trace.id
                ))));
            }
            while trace.taken < passed {
                for &index in &trace.variables {
                    trace.values.encoded(&self.value(index));
                }
                (trace.taken, trace.held) = (trace.taken + 1, trace.held + 1);
                if trace.taken % trace.group == 0 || trace.taken == trace.total {
                    self.send_samples(trace);
                }
            }
            trace.taken < trace.total
        });
        self.traces = traces;
    }

    fn send_samples(&mut self, trace: &mut Trace) {
        let (values, held) = (std::mem::take(&mut trace.values), std::mem::take(&mut trace.held));
        if held == 0 || !self.may_report() {
            return;
        }
        let (time, count) = (self.time("STIME"), held as usize * trace.variables.len());
        let body = values.finish().and_then(|values| {
            TraceData::write(&self.encoder, &trace.id, trace.taken.into(), &time, (count, &values))
        });
        let too_long =
            |_| Error::other(format_args!("the samples of trace {} are too long", trace.id));
        let sent = body.map_err(too_long).and_then(|body| self.submit(id(6, 1), body));
        self.note(sent);
    }
}
