//! Traces: S2F23 and S6F1. Each keeps to a schedule that counts from its start.

use std::collections::BTreeMap;
use std::time::Duration;

use secs_runtime::Item;
use secs_runtime::codec::gem::codes::Tiaack;
use secs_runtime::codec::gem::parse::{Fault, Parsed};
use secs_runtime::codec::gem::{Body, DataItem, GemEncoder, TraceData, TraceRequest, id};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Class;
use secs_runtime::link::Endpoint;

use crate::Error;
use crate::equipment::engine::context::{Context, LONGEST_ID, Signal};
use crate::equipment::engine::service::{Primary, Served, Service};

const MAX_TRACES: usize = 64;
const MAX_VARIABLES: usize = 1000;
/// In one message.
const MAX_VALUES: usize = 10_000;

/// A process that was held up for more samples than this skips them.
const MAX_BEHIND: u32 = 1000;

#[derive(Default)]
pub struct Traces {
    running: BTreeMap<Id, Trace>,
}

impl Service for Traces {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        Ok(match primary.id() {
            (2, 23) => cx.encoder.code(self.on_s2f23(cx, &primary.body()?)?).into(),
            _ => Served::NotMine,
        })
    }

    fn on_signal(&mut self, _: &mut Context, _: &mut Endpoint, signal: &Signal) {
        if let Signal::ForgetSetUp = signal {
            self.running.clear();
        }
    }

    fn deadline(&self) -> Option<Duration> {
        self.running.values().map(Trace::next_sample_at).min()
    }

    fn tick(&mut self, cx: &mut Context, _: &mut Endpoint) {
        self.running.retain(|_, trace| {
            trace.take_due_samples(cx);
            trace.taken < trace.total
        });
    }
}

impl Traces {
    fn on_s2f23(&mut self, cx: &Context, body: &Item) -> Parsed<Tiaack> {
        let request = TraceRequest::read(body)?;
        if request.id_item.len() > LONGEST_ID {
            return Err(Fault::Malformed);
        }
        let total = request.total()?.try_into().unwrap_or(u32::MAX);
        if total == 0 {
            self.running.remove(&request.id);
            return Ok(Tiaack::Accepted);
        }
        let trid = cx.encoder.echo(DataItem::TRID, &request.id, request.id_item);
        let (period, group, svids) = (request.period()?, request.group()?, request.variables()?);
        let trace = match Trace::new(cx, trid, period, total, group, &svids) {
            Ok(trace) => trace,
            Err(refusal) => return Ok(refusal),
        };
        if self.running.len() >= MAX_TRACES && !self.running.contains_key(&request.id) {
            return Ok(Tiaack::NoMoreTraces);
        }
        self.running.insert(request.id, trace);
        Ok(Tiaack::Accepted)
    }
}

struct Trace {
    /// Its TRID, as it is sent.
    trid: Item,
    start: Duration,
    period: Duration,
    /// TOTSMP and REPGSZ.
    total: u32,
    group: u32,
    variables: Vec<usize>,
    taken: u32,
    /// The values of the samples that have not been sent, and the number of those samples.
    unsent_values: Body,
    unsent: u32,
}

impl Trace {
    /// `hundredths` is the period, if DSPER holds a valid one.
    fn new(
        cx: &Context,
        trid: Item,
        hundredths: Option<u32>,
        total: u32,
        group: u64,
        svids: &[Id],
    ) -> Result<Self, Tiaack> {
        if svids.len() > MAX_VARIABLES {
            return Err(Tiaack::TooManySvids);
        }
        let period = Duration::from_millis(10) * hundredths.ok_or(Tiaack::InvalidPeriod)?;
        let variables: Option<Vec<_>> =
            svids.iter().map(|svid| traceable_variable(&cx.encoder, svid)).collect();
        let variables = variables.filter(|_| !svids.is_empty()).ok_or(Tiaack::UnknownSvid)?;
        let largest_group = total.min((MAX_VALUES / variables.len()) as u32);
        let group = u32::try_from(group).ok().filter(|group| (1..=largest_group).contains(group));
        Ok(Self {
            trid,
            start: cx.tool.now,
            period,
            total,
            group: group.ok_or(Tiaack::InvalidRepgsz)?,
            variables,
            taken: 0,
            unsent_values: Body::default(),
            unsent: 0,
        })
    }

    fn next_sample_at(&self) -> Duration {
        self.start.saturating_add(self.period.saturating_mul(self.taken + 1))
    }

    fn take_due_samples(&mut self, cx: &mut Context) {
        let periods = cx.tool.now.saturating_sub(self.start).as_nanos() / self.period.as_nanos();
        let due = u32::try_from(periods).unwrap_or(u32::MAX).min(self.total);
        if due - self.taken > MAX_BEHIND {
            self.send_samples(cx);
            let skipped = due - 1 - self.taken;
            self.taken = due - 1;
            let text = format!("trace {} skipped {skipped} samples", self.trid);
            cx.tool.report_problem(Error::Dropped(text));
        }
        while self.taken < due {
            for &variable in &self.variables {
                self.unsent_values.encoded(&cx.value(variable));
            }
            self.taken += 1;
            self.unsent += 1;
            if self.taken.is_multiple_of(self.group) || self.taken == self.total {
                self.send_samples(cx);
            }
        }
    }

    fn send_samples(&mut self, cx: &mut Context) {
        let values = std::mem::take(&mut self.unsent_values);
        let count = std::mem::take(&mut self.unsent) as usize * self.variables.len();
        if count == 0 || !cx.tool.may_report() {
            return;
        }
        let time = cx.tool.time(DataItem::STIME);
        let body = values.finish().and_then(|values| {
            TraceData::write(&cx.encoder, &self.trid, self.taken.into(), &time, (count, &values))
        });
        let sent = match body {
            Ok(body) => cx.submit(id(6, 1), body),
            Err(_) => {
                Err(Error::Dropped(format!("the samples of trace {} are too long", self.trid)))
            }
        };
        cx.tool.report_if_failed(sent);
    }
}

/// Any status variable can be traced. The schema's own traces show which others can.
fn traceable_variable(encoder: &GemEncoder, svid: &Id) -> Option<usize> {
    encoder.variable(svid, false).filter(|variable| {
        encoder.variables[*variable].class == Class::Status
            || encoder.traces.iter().any(|trace| trace.variables.contains(variable))
    })
}
