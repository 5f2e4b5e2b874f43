//! Starting the schema's traces, and starting one again when its samples stop.

use secs_runtime::codec::gem::{TraceRequest, id};

use crate::Error;
use crate::host::engine::conversation::Conversation;
use crate::host::engine::knowledge::total_samples;
use crate::host::{Change, Part};
use crate::request::Requester;

impl Conversation {
    pub(super) async fn start_traces(&self) {
        for (index, trace) in self.encoder.traces.iter().enumerate() {
            let part = Part::Trace(trace.id.clone());
            let must_start = self.with(|known| {
                if !known.is_due(&part) {
                    return false;
                }
                // Starting a trace that is running would lose samples. The tool may also be
                // waiting with them for an acknowledgement, or have them in its spool.
                let may_be_waiting = known.traffic.held_since.is_some() || known.spool_has_more;
                if known.traces.may_still_run(index)
                    || may_be_waiting && known.ledger.is_in_force(&part)
                {
                    known.await_samples(index);
                    return false;
                }
                true
            });
            if must_start && let Err(error) = self.start_trace(index).await {
                let subject = format!("trace {} ({})", trace.name, trace.id);
                self.with(|known| known.fail([part], error.about(subject)));
            }
        }
    }

    async fn start_trace(&self, index: usize) -> Result<(), Error> {
        let (encoder, trace) = (&self.encoder, &self.encoder.traces[index]);
        // The first samples of an older trace could not be distinguished from those of the new
        // trace.
        self.await_old_reports(&[]).await?;
        // Its samples may have come meanwhile.
        if !self.with(|known| known.is_due(&Part::Trace(trace.id.clone()))) {
            return Ok(());
        }
        self.with(|known| known.traces.forget(index));
        let body = TraceRequest::write(encoder, trace, total_samples(encoder, trace));
        self.order(id(2, 23), &body).await?;
        self.with(|known| {
            if known.traces.is_another_hosts(index) {
                known.report_replacement(Change::ReplacedTrace(trace.id.clone()));
            }
            known.on_trace_started(index);
        });
        Ok(())
    }
}
