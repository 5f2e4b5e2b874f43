//! What the program's own requests change on the tool.

use secs_runtime::RawMessage;
use secs_runtime::codec::gem::{IdTable, TraceRequest, parse};

use super::{Knowledge, Layout};
use crate::host::{GapCause, Part};
use crate::request::accepted;

impl Knowledge {
    /// It is called before the request is sent, and again with the `reply`.
    pub fn on_program_request(&mut self, request: &RawMessage, reply: Option<&RawMessage>) {
        let message = request.id();
        let is_accepted =
            reply.is_some_and(|reply| accepted(&self.encoder, message, reply).is_ok());
        match (message.stream(), message.function()) {
            (1, 15) if is_accepted => {
                self.is_suspended = true;
                self.begin_outage(GapCause::OffLine);
            }
            (1, 17) if is_accepted && self.is_suspended => {
                self.is_suspended = false;
                self.request_recheck();
            }
            (2, 23) => _ = self.on_program_trace(request, reply.is_some(), is_accepted),
            (2, 33) => _ = self.on_program_reports(request, reply.is_some(), is_accepted),
            _ => {}
        }
    }

    fn on_program_reports(
        &mut self,
        request: &RawMessage,
        is_answered: bool,
        is_accepted: bool,
    ) -> parse::Parsed<()> {
        let (encoder, body) = (self.encoder.clone(), parse::body(request)?);
        for entry in IdTable::read(&body)?.entries() {
            let entry = entry?;
            let Some(index) = encoder.report(&entry.id) else { continue };
            let (variables, part) = (entry.listed()?, Part::Report(entry.id));
            if variables == encoder.variable_ids(&encoder.reports[index].variables) {
                if is_accepted {
                    self.layouts.set(index, Layout::Ours);
                    self.ledger.confirm(&part);
                }
            } else if variables.is_empty() {
                // Reports that were captured before a deletion keep their names.
            } else if !is_answered {
                self.layouts.set(index, Layout::Other(Some(variables)));
                self.ledger.block(&part, "the program has given it other variables".into());
            } else if !is_accepted {
                self.request_recheck();
            }
        }
        Ok(())
    }

    fn on_program_trace(
        &mut self,
        request: &RawMessage,
        is_answered: bool,
        is_accepted: bool,
    ) -> parse::Parsed<()> {
        let (encoder, body) = (self.encoder.clone(), parse::body(request)?);
        let request = TraceRequest::read(&body)?;
        let Some(index) = encoder.trace(&request.id) else { return Ok(()) };
        if request.total()? == 0 {
            return Ok(());
        }
        let is_the_schemas =
            request.variables()? == encoder.variable_ids(&encoder.traces[index].variables);
        if is_the_schemas && is_accepted {
            self.on_trace_started(index);
        } else if !is_the_schemas && !is_answered {
            self.traces.forget(index);
        }
        Ok(())
    }
}
