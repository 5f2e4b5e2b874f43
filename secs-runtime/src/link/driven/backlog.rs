use alloc::collections::VecDeque;
use core::task::Waker;

use crate::Envelope;
use crate::link::LinkError;
use crate::transport::trim;

/// How far the inbox may exceed its capacity while an expected reply may be behind other messages.
const RESERVE_BYTES: usize = 16 << 20;

/// The approximate memory that a queued message uses in addition to its body, in bytes.
pub(super) const OVERHEAD: usize = 128;

/// The queue behind an [`Inbox`](super::Inbox).
pub(super) struct Backlog {
    queue: VecDeque<Arrival>,
    bytes: usize,
    capacity: usize,
    pub(super) reader: Option<Waker>,
    /// Whether the inbox has been dropped.
    pub(super) abandoned: bool,
}

pub(super) struct Arrival {
    /// The number of the connection that delivered the message, counted from the link's start.
    pub(super) connection: u64,
    pub(super) content: Result<Envelope, LinkError>,
}

impl Arrival {
    fn size(&self) -> usize {
        let envelope = self.content.as_ref().map_or_else(LinkError::received, Some);
        OVERHEAD + envelope.map_or(0, |envelope| envelope.message().body().len())
    }
}

impl Backlog {
    pub(super) fn new(capacity: usize) -> Self {
        Self { queue: VecDeque::new(), bytes: 0, capacity, reader: None, abandoned: false }
    }

    pub(super) fn push(&mut self, arrival: Arrival) {
        self.bytes += arrival.size();
        self.queue.push_back(arrival);
        self.wake_reader();
    }

    pub(super) fn pop(&mut self) -> Option<Arrival> {
        let arrival = self.queue.pop_front()?;
        self.bytes -= arrival.size();
        trim(&mut self.queue);
        Some(arrival)
    }

    pub(super) fn wake_reader(&mut self) {
        if let Some(reader) = self.reader.take() {
            reader.wake();
        }
    }

    /// Whether to stop taking messages. A program that is `expecting` something from the peer may
    /// not read its inbox until that comes.
    pub(super) fn is_full(&self, expecting: bool) -> bool {
        self.bytes >= self.capacity.saturating_add(if expecting { RESERVE_BYTES } else { 0 })
    }
}
