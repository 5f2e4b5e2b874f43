//! The one queue of the tool's own primaries. One transaction is open at a time.
//!
//! The spool is the same queue while it is held back. A message that would be spooled is stored
//! before it is queued, even while the host is there. So a lost link or a restart only has to stop
//! the queue, and loses nothing.

mod queue;
mod spool;
mod transactions;

use std::collections::VecDeque;
use std::time::Duration;

use secs_runtime::link::Ticket;
use secs_runtime::{MessageId, RawMessage};

pub use self::queue::MESSAGE_KEY;
use self::queue::{Entry, Queue};
pub use self::spool::SPOOL_KEY;
use self::spool::{Spool, Transmission};
use super::tool_state::ToolState;
use crate::Error;

const MAX_BYTES: usize = 64 << 20;

/// The length at which a script waits for the queue.
const LONG_QUEUE: usize = 1000;

#[derive(Default)]
pub struct Outbox {
    queue: Queue,
    open: Option<OpenTransaction>,
    /// The kept messages that got no reply within T3. A reply to a later one shows that the link
    /// was alive, and so that the host has them.
    timed_out: VecDeque<Entry>,
    /// The number of the Off-line event. The rest of the queue waits until the tool is on-line.
    off_line_event: Option<u64>,
    spool: Spool,
    /// Set while the host's S6F23 is being served.
    transmission: Option<Transmission>,
}

struct OpenTransaction {
    entry: Entry,
    ticket: Ticket,
    /// Whether the ticket is that of the S6F5 before the message.
    is_inquiry: bool,
}

/// Where a new message goes.
pub enum Route {
    Discard,
    Queue { is_kept: bool },
    Spool,
}

impl Outbox {
    pub fn route(&self, tool: &ToolState, message: MessageId) -> Route {
        let is_kept =
            self.spool.selection.selects(message) && (self.spool.is_active || self.may_spool(tool));
        let waits_for_host = tool.encoder.departures.keeps_queue && !is_kept;
        if tool.is_communication_disabled() {
            Route::Discard
        } else if !self.spool.is_active && (tool.is_communicating() || waits_for_host) {
            Route::Queue { is_kept }
        } else if is_kept {
            Route::Spool
        } else {
            Route::Discard
        }
    }

    pub fn add_to_queue(
        &mut self,
        tool: &mut ToolState,
        message: RawMessage,
        is_kept: bool,
    ) -> Result<(), Error> {
        if self.excess(tool, &message) > 0 {
            return Err(Error::Full("the queue of messages for the host"));
        }
        let entry = Entry { number: self.queue.next_number(), message, is_kept };
        if is_kept && tool.storage.is_persistent() {
            tool.storage.commit(vec![entry.saved()])?;
        }
        self.queue.push_back(entry);
        Ok(())
    }

    /// How many of the oldest messages would have to go for this one to fit. It is more than the
    /// queue's length if the message can never fit.
    fn excess(&self, tool: &ToolState, message: &RawMessage) -> usize {
        let mut count = self.len() + 1;
        let mut bytes = self.queue.bytes() + message.body().len();
        let mut oldest = self.queue.entries().iter();
        let mut excess = 0;
        while count > tool.options.spool_capacity || bytes > MAX_BYTES {
            bytes -= oldest.next().map_or(bytes, Entry::size);
            count = count.saturating_sub(1);
            excess += 1;
        }
        excess
    }

    /// The number that the next message will get.
    pub fn next_number(&self) -> u64 {
        self.queue.next_number()
    }

    /// Lets the Off-line event pass the rest of the queue, if it was queued with this number.
    pub fn send_off_line_event_first(&mut self, number: u64) {
        if self.queue.move_last_to_front(number) {
            self.off_line_event = Some(number);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    fn len(&self) -> usize {
        self.queue.entries().len() + usize::from(self.open.is_some())
    }

    pub fn has_open_transaction(&self) -> bool {
        self.open.is_some()
    }

    pub fn is_ready_to_send(&self, tool: &ToolState) -> bool {
        self.open.is_none() && self.may_send(tool)
    }

    pub fn is_idle(&self, tool: &ToolState) -> bool {
        self.open.is_none() && (self.is_empty() || !self.may_send(tool))
    }

    pub fn is_keeping_up(&self, tool: &ToolState) -> bool {
        !self.may_send(tool) || self.len() < tool.options.spool_capacity.min(LONG_QUEUE)
    }

    /// Whether the current states allow the first message of the queue to be sent.
    fn may_send(&self, tool: &ToolState) -> bool {
        let is_transmitting =
            self.transmission.is_some_and(|transmission| transmission.starts_at.is_none());
        let first = self.queue.entries().front().map(|entry| entry.number);
        let is_off_line_event = first.is_some() && first == self.off_line_event;
        tool.is_communicating()
            && (!self.spool.is_active || is_transmitting)
            && (tool.may_report() || is_off_line_event)
    }

    pub fn deadline(&self) -> Option<Duration> {
        self.transmission?.starts_at
    }

    pub fn tick(&mut self, now: Duration) {
        if let Some(transmission) = &mut self.transmission {
            transmission.starts_at.take_if(|start| *start <= now);
        }
    }
}

/// Schedules the removal of a message from the state folder.
fn forget(tool: &mut ToolState, entry: &Entry) {
    if entry.is_kept && tool.storage.is_persistent() {
        tool.storage.remove_later(entry.key(), tool.now);
    }
}
