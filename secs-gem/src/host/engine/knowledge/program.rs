//! What the program's own requests change on the tool.

use secs_runtime::RawMessage;
use secs_runtime::codec::gem::{IdTable, TraceRequest, parse};

use super::{Knowledge, Layout};
use crate::host::{GapCause, Part};
use crate::request::accepted;

/// How far a request has come.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    NotYetSent,
    Accepted,
    Refused,
}

impl Knowledge {
    /// It is called before the request is sent, and again with the `reply`.
    pub fn on_program_request(&mut self, request: &RawMessage, reply: Option<&RawMessage>) {
        let message = request.id();
        let stage = match reply {
            None => Stage::NotYetSent,
            Some(reply) if accepted(&self.encoder, message, reply).is_ok() => Stage::Accepted,
            Some(_) => Stage::Refused,
        };
        match (message.stream(), message.function()) {
            (1, 15) if stage == Stage::Accepted => {
                self.is_suspended = true;
                self.begin_outage(GapCause::OffLine);
            }
            (1, 17) if stage == Stage::Accepted && self.is_suspended => {
                self.is_suspended = false;
                self.request_recheck();
            }
            (2, 23) => _ = self.on_program_trace(request, stage),
            (2, 33) => _ = self.on_program_reports(request, stage),
            _ => {}
        }
    }

    fn on_program_reports(&mut self, request: &RawMessage, stage: Stage) -> parse::Parsed<()> {
        let (encoder, body) = (self.encoder.clone(), parse::body(request)?);
        for entry in IdTable::read(&body)?.entries() {
            let entry = entry?;
            let Some(index) = encoder.report(&entry.id) else { continue };
            let (variables, part) = (entry.listed()?, Part::Report(entry.id));
            if variables == encoder.variable_ids(&encoder.reports[index].variables) {
                if stage == Stage::Accepted {
                    self.layouts.set(index, Layout::Ours);
                    self.ledger.confirm(&part);
                }
            } else if variables.is_empty() {
                // Reports that were captured before a deletion keep their names.
            } else if stage == Stage::NotYetSent {
                self.layouts.set(index, Layout::Other(Some(variables)));
                self.ledger.block(&part, "the program has given it other variables".into());
            } else if stage == Stage::Refused {
                self.request_recheck();
            }
        }
        Ok(())
    }

    fn on_program_trace(&mut self, request: &RawMessage, stage: Stage) -> parse::Parsed<()> {
        let (encoder, body) = (self.encoder.clone(), parse::body(request)?);
        let request = TraceRequest::read(&body)?;
        let Some(index) = encoder.trace(&request.id) else { return Ok(()) };
        if request.total()? == 0 {
            return Ok(());
        }
        let is_the_schemas =
            request.variables()? == encoder.variable_ids(&encoder.traces[index].variables);
        if is_the_schemas && stage == Stage::Accepted {
            self.on_trace_started(index);
        } else if !is_the_schemas && stage == Stage::NotYetSent {
            self.traces.forget(index);
        }
        Ok(())
    }
}
