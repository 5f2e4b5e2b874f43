//! Sends the first message of the queue, and deals with the outcome.

use std::ops::ControlFlow;

use secs_runtime::RawMessage;
use secs_runtime::codec::gem::id;
use secs_runtime::link::{Endpoint, LinkError, LinkErrorKind, Protocol, Ticket};

use super::queue::Entry;
use super::{OpenTransaction, Outbox, forget};
use crate::equipment::engine::context::signal::Signal;
use crate::equipment::engine::context::tool_state::ToolState;
use crate::request::check_grant;

/// The most messages that are kept after T3, in case the link was dead.
const MAX_TIMED_OUT: usize = 1000;

impl Outbox {
    /// Sends the first message or its S6F5. Returns `Break` if nothing more can be sent now.
    pub fn send_first(&mut self, tool: &mut ToolState, endpoint: &mut Endpoint) -> ControlFlow<()> {
        self.transmission.take_if(|transmission| transmission.remaining == 0);
        if !self.may_send(tool) {
            return ControlFlow::Break(());
        }
        let Some(entry) = self.queue.pop_front() else { return ControlFlow::Break(()) };
        let has_blocks = endpoint.protocol() == Protocol::Secs1;
        let inquiry = if has_blocks { tool.encoder.inquiry(&entry.message) } else { None };
        self.open_transaction(tool, endpoint, entry, inquiry)
    }

    fn open_transaction(
        &mut self,
        tool: &mut ToolState,
        endpoint: &mut Endpoint,
        entry: Entry,
        inquiry: Option<RawMessage>,
    ) -> ControlFlow<()> {
        let is_inquiry = inquiry.is_some();
        match endpoint.send(tool.now, inquiry.unwrap_or_else(|| entry.message.clone())) {
            Ok(ticket) => self.open = Some(OpenTransaction { entry, ticket, is_inquiry }),
            Err(error) if matches!(error.kind(), LinkErrorKind::NotUp(_) | LinkErrorKind::Busy) => {
                self.queue.push_front(entry);
                return ControlFlow::Break(());
            }
            Err(error) => {
                tool.report_problem(error.into());
                self.complete(tool, &entry);
            }
        }
        ControlFlow::Continue(())
    }

    /// Any transaction of the tool's has ended, with a reply if the primary asked for one.
    pub fn on_transaction_end(
        &mut self,
        tool: &mut ToolState,
        endpoint: &mut Endpoint,
        ticket: Ticket,
        outcome: Result<Option<&RawMessage>, &LinkError>,
    ) {
        let Some(open) = self.open.take_if(|open| open.ticket == ticket) else { return };
        let OpenTransaction { entry, is_inquiry, .. } = open;
        match outcome.map_err(LinkError::kind) {
            Err(LinkErrorKind::Lost(_) | LinkErrorKind::Undelivered { .. }) => {
                self.queue.push_front(entry);
                tool.signal(Signal::LinkFailed);
            }
            Ok(Some(reply)) if is_inquiry => {
                match check_grant(&tool.encoder, id(6, 5), reply, entry.message.id()) {
                    Ok(()) => self.send_after_inquiry(tool, endpoint, entry),
                    Err(error) => {
                        tool.report_problem(error);
                        self.complete(tool, &entry);
                    }
                }
            }
            // A host that does not know the inquiry may still take the message.
            _ if is_inquiry => self.send_after_inquiry(tool, endpoint, entry),
            Ok(_) | Err(LinkErrorKind::Aborted | LinkErrorKind::Refused(_)) => {
                for earlier in self.timed_out.drain(..) {
                    forget(tool, &earlier);
                }
                self.complete(tool, &entry);
            }
            Err(_) => self.time_out(tool, entry),
        }
    }

    /// Sends the message, or queues it again if the tool has gone off-line since the inquiry.
    fn send_after_inquiry(&mut self, tool: &mut ToolState, endpoint: &mut Endpoint, entry: Entry) {
        if tool.may_report() || self.off_line_event == Some(entry.number) {
            let _ = self.open_transaction(tool, endpoint, entry, None);
        } else {
            // Only the Off-line event may be sent now, and it stays at the front.
            let has_off_line_event = self.may_send(tool);
            self.queue.insert(usize::from(has_off_line_event), entry);
        }
    }

    fn complete(&mut self, tool: &mut ToolState, entry: &Entry) {
        self.count_transmitted();
        forget(tool, entry);
    }

    fn time_out(&mut self, tool: &mut ToolState, entry: Entry) {
        self.count_transmitted();
        if entry.is_kept {
            self.timed_out.push_back(entry);
        }
        if self.timed_out.len() > MAX_TIMED_OUT
            && let Some(oldest) = self.timed_out.pop_front()
        {
            forget(tool, &oldest);
        }
    }

    fn count_transmitted(&mut self) {
        if let Some(transmission) = &mut self.transmission {
            transmission.remaining = transmission.remaining.saturating_sub(1);
        }
    }
}
