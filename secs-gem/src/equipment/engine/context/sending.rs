//! Sends the tool's own primaries through the outbox, and raises the events of the spool.

use secs_runtime::codec::gem::EventRole;
use secs_runtime::link::Endpoint;
use secs_runtime::{MessageId, RawMessage};

use super::Context;
use super::outbox::Route;
use crate::Error;
use crate::equipment::state::Delivery;
use crate::request::check_not_reshaped;

impl Context {
    /// Queues or spools a primary of the program's own.
    pub fn send(&mut self, message: RawMessage) -> Result<Delivery, Error> {
        match message.id() {
            id if !id.is_primary() => Err(Error::invalid(format_args!("{id} is a reply"))),
            _ if !self.tool.is_on_line() => Ok(Delivery::OffLine),
            _ => self.queue_or_spool(message),
        }
    }

    /// Queues or spools one of GEM's primaries, whatever the control state.
    pub(crate) fn submit(&mut self, id: MessageId, body: Vec<u8>) -> Result<Delivery, Error> {
        check_not_reshaped(&self.encoder, id)?;
        self.queue_or_spool(self.encoder.primary(id, body))
    }

    fn queue_or_spool(&mut self, message: RawMessage) -> Result<Delivery, Error> {
        self.tool.storage.check_open()?;
        match self.outbox.route(&self.tool, message.id()) {
            Route::Discard => Ok(Delivery::Discarded),
            Route::Queue { is_kept } => {
                self.outbox.add_to_queue(&mut self.tool, message, is_kept)?;
                Ok(Delivery::Queued)
            }
            Route::Spool => {
                self.activate_spool();
                self.outbox.add_to_spool(&mut self.tool, message)?;
                Ok(Delivery::Spooled)
            }
        }
    }

    pub(crate) fn activate_spool(&mut self) {
        if !self.outbox.spool().is_active {
            self.outbox.activate_spool(&mut self.tool);
            self.raise_role(EventRole::SpoolingActivated, &[]);
        }
    }

    /// Sends the next message, if the one before it has been answered.
    pub(crate) fn send_next(&mut self, endpoint: &mut Endpoint) {
        while self.outbox.is_ready_to_send(&self.tool) && endpoint.has_room() {
            if self.outbox.has_emptied_spool() {
                self.outbox.deactivate_spool(&mut self.tool);
                self.raise_role(EventRole::SpoolingDeactivated, &[]);
            }
            if self.outbox.send_first(&mut self.tool, endpoint).is_break() {
                return;
            }
        }
    }

    /// Whether the host has answered every message that can be sent in the current state.
    pub fn is_idle(&self) -> bool {
        self.outbox.is_idle(&self.tool)
    }

    /// Whether the queue is short, or is not being sent at all.
    pub fn is_keeping_up(&self) -> bool {
        self.outbox.is_keeping_up(&self.tool)
    }
}
