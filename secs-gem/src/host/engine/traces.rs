//! Starts the schema's traces, and starts one again if its samples stop.
//!
//! No message asks whether a trace is running, and to start one that is would lose samples.

use std::time::Duration;

use secs_runtime::Item;
use secs_runtime::dictionary::tables::Trace;

use super::conversation::{Conversation, Interrupted};
use crate::speech::{Speech, id};

/// How long after a message of samples the next should have come.
pub fn patience(trace: &Trace) -> Duration {
    let between =
        Duration::from_millis(u64::from(trace.hundredths) * 10).saturating_mul(trace.group);
    between.saturating_add(between / 2 + Duration::from_secs(1))
}

/// TOTSMP. An endless trace gets as many whole groups as that holds.
pub fn total(speech: &Speech, trace: &Trace) -> u64 {
    let (most, group) =
        (speech.largest("TOTSMP").min(speech.largest("SMPLN")), u64::from(trace.group));
    trace.samples.map_or((most / group).max(1) * group, u64::from)
}

fn period(hundredths: u32) -> String {
    let (seconds, rest) = (hundredths / 100, hundredths % 100);
    let whole = format!("{:02}{:02}{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    if rest == 0 { whole } else { format!("{whole}{rest:02}") }
}

impl Conversation {
    /// A tool that `has_forgotten` its reports has forgotten its traces too.
    pub async fn start_traces(&self, has_forgotten: bool) -> Result<(), Interrupted> {
        for (index, trace) in self.speech.traces.iter().enumerate() {
            let may_be_running = self.with(|it| {
                let due = it.now.saturating_add(patience(trace));
                it.traces.get_mut(&index).map(|old| *old = due).is_some()
            });
            if has_forgotten || !may_be_running {
                self.start_trace(index).await?;
            }
        }
        Ok(())
    }

    pub async fn keep_traces(&self) {
        loop {
            self.pause_until(|it| it.traces.values().min().copied()).await;
            let late = self
                .with(|it| it.traces.iter().min_by_key(|(_, due)| **due).map(|(index, _)| *index));
            let Some(index) = late else { continue };
            let is_holding = self.with(|it| {
                it.traces
                    .insert(index, it.now.saturating_add(patience(&self.speech.traces[index])));
                it.is_holding
            });
            // The tool may be waiting with its samples. One that is off-line is asked again later.
            if !is_holding {
                self.start_trace(index).await.ok();
            }
        }
    }

    async fn start_trace(&self, index: usize) -> Result<(), Interrupted> {
        let (speech, trace, request) = (&self.speech, &self.speech.traces[index], id(2, 23));
        let variables = trace.variables.iter().map(|&index| &speech.variables[index].id);
        let body = Item::list([
            speech.id("TRID", &trace.id),
            speech.text("DSPER", period(trace.hundredths)),
            speech.number("TOTSMP", total(speech, trace)),
            speech.number("REPGSZ", trace.group.into()),
            speech.ids(request, "SVID", variables),
        ]);
        let outcome = self.order(request, &body, "TIAACK").await?;
        self.with(|it| match outcome.is_ok() && trace.samples.is_none() {
            true => it.traces.insert(index, it.now.saturating_add(patience(trace))),
            false => it.traces.remove(&index),
        });
        outcome
            .map_err(|error| {
                self.problem(error.about(format_args!("trace {} ({})", trace.name, trace.id)))
            })
            .ok();
        Ok(())
    }
}
