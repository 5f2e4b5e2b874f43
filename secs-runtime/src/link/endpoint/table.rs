use alloc::collections::VecDeque;
use core::time::Duration;

use crate::transport::{Ticket, trim};
use crate::{Header, MessageId, limits};

/// Our messages that are not yet sent or not yet answered, oldest first.
///
/// Sends finish in order and T3 is the same for all, so deadlines are in order too.
#[derive(Default)]
pub(super) struct Table {
    entries: VecDeque<Entry>,
    next_ticket: u64,
    requests: usize,
    /// The time T3 after sending the latest long message without the W-bit. The peer may be busy
    /// with that message until then.
    peer_busy_until: Option<Duration>,
}

pub(super) struct Entry {
    pub(super) ticket: Ticket,
    pub(super) header: Header,
    stage: Stage,
    /// Whether the peer may take a while to read and store it.
    long: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Sending,
    /// T3 runs until this time.
    Waiting(Duration),
    /// The reply has begun, so T4 applies instead of T3.
    Receiving,
}

impl Entry {
    fn deadline(&self) -> Option<Duration> {
        match self.stage {
            Stage::Waiting(deadline) => Some(deadline),
            Stage::Sending | Stage::Receiving => None,
        }
    }
}

impl Table {
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn has_requests(&self) -> bool {
        self.requests > 0
    }

    /// The ticket that the next [`push`](Self::push) is for.
    pub(super) fn next_ticket(&self) -> Ticket {
        Ticket(self.next_ticket)
    }

    pub(super) fn push(&mut self, header: Header, size: usize) {
        let (ticket, long) = (self.next_ticket(), size > limits::SINGLE_BLOCK);
        self.entries.push_back(Entry { ticket, header, stage: Stage::Sending, long });
        self.next_ticket += 1;
        self.requests += usize::from(header.wait());
    }

    /// Starts T3 for a request. Any other message is finished, so it is removed and returned.
    pub(super) fn mark_sent(&mut self, ticket: Ticket, deadline: Duration) -> Option<Entry> {
        let index = self.sending(ticket)?;
        if !self.entries[index].header.wait() {
            if self.entries[index].long {
                self.peer_busy_until = Some(deadline);
            }
            return self.remove(index);
        }
        self.entries[index].stage = Stage::Waiting(deadline);
        None
    }

    pub(super) fn take_unsent(&mut self, ticket: Ticket) -> Option<Entry> {
        self.remove(self.sending(ticket)?)
    }

    /// Stops T3 for the request that `reply` answers.
    pub(super) fn mark_receiving(&mut self, reply: Header) {
        if let Some(index) = self.request(|request| answers(reply, request)) {
            self.entries[index].stage = Stage::Receiving;
        }
    }

    /// A request may be answered before it counts as sent, if its ACK was lost.
    pub(super) fn take_answered(&mut self, reply: Header) -> Option<Entry> {
        self.take_request(|request| answers(reply, request))
    }

    pub(super) fn take_request(&mut self, wanted: impl Fn(Header) -> bool) -> Option<Entry> {
        self.remove(self.request(wanted)?)
    }

    pub(super) fn deadline(&self) -> Option<Duration> {
        Some(self.first_waiting()?.1)
    }

    /// The time until which the peer may be busy with the messages that were sent.
    pub(super) fn excused_until(&self) -> Option<Duration> {
        self.entries.iter().rev().find_map(Entry::deadline).max(self.peer_busy_until)
    }

    pub(super) fn pop_expired(&mut self, now: Duration) -> Option<Entry> {
        let (index, _) = self.first_waiting().filter(|&(_, deadline)| deadline <= now)?;
        self.remove(index)
    }

    pub(super) fn take_all(&mut self) -> VecDeque<Entry> {
        (self.requests, self.peer_busy_until) = (0, None);
        core::mem::take(&mut self.entries)
    }

    fn first_waiting(&self) -> Option<(usize, Duration)> {
        let index = self.entries.iter().position(|entry| entry.stage != Stage::Receiving)?;
        Some((index, self.entries[index].deadline()?))
    }

    fn sending(&self, ticket: Ticket) -> Option<usize> {
        let index = self.entries.binary_search_by_key(&ticket, |entry| entry.ticket).ok()?;
        (self.entries[index].stage == Stage::Sending).then_some(index)
    }

    fn request(&self, wanted: impl Fn(Header) -> bool) -> Option<usize> {
        self.entries.iter().position(|entry| entry.header.wait() && wanted(entry.header))
    }

    fn remove(&mut self, index: usize) -> Option<Entry> {
        let entry = self.entries.remove(index)?;
        self.requests -= usize::from(entry.header.wait());
        trim(&mut self.entries);
        Some(entry)
    }
}

/// Each end numbers its own primaries, so equal system bytes alone do not identify a reply.
fn answers(reply: Header, request: Header) -> bool {
    reply.system() == request.system() && is_reply(reply.id(), request.id())
}

/// Whether `reply` is the next function after `primary`, or function 0 of its stream.
pub(super) fn is_reply(reply: MessageId, primary: MessageId) -> bool {
    primary.reply() == Some(reply) || reply.function() == 0 && reply.stream() == primary.stream()
}
