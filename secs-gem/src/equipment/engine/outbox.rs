//! The one queue of what the tool sends unasked. One transaction is open at a time.
//!
//! A message that would be spooled is stored before it is taken, even while the host is there. So
//! a lost link or a restart only has to stop the queue, and loses nothing.

use std::collections::VecDeque;
use std::time::Duration;

use secs_runtime::codec::gem::id;
use secs_runtime::link::{Endpoint, LinkError, LinkErrorKind, Protocol, Ticket};
use secs_runtime::{MessageId, RawMessage};

use super::saved::Key;
use super::{Engine, Output};
use crate::Error;
use crate::equipment::state::Delivery;
use crate::request::{check_grant, check_not_reshaped};

const MAX_BYTES: usize = 64 << 20;

/// The most messages that are kept after T3, in case the link was dead.
const MAX_DOUBTFUL: usize = 1000;

/// How long a delivered message may stay stored, so that removing it costs no write of its own.
const FORGET_AFTER: Duration = Duration::from_millis(100);

#[derive(Default)]
pub struct Outbox {
    pub queue: VecDeque<Entry>,
    /// Those of the queue's bodies.
    pub bytes: usize,
    pub open: Option<Open>,
    /// Those that got no reply within T3. A reply to a later one shows that the host has them.
    pub doubtful: VecDeque<Entry>,
    pub next_number: u64,
    /// The numbers of messages that are done with, and still stored.
    pub delivered: Vec<u64>,
    pub forget_at: Option<Duration>,
    /// The number of the Off-line event. The rest of the queue waits until the tool is on-line.
    off_line_event: Option<u64>,
}

pub struct Entry {
    pub number: u64,
    pub message: RawMessage,
    /// Whether it has to survive a lost link.
    pub is_kept: bool,
}

pub struct Open {
    pub entry: Entry,
    ticket: Ticket,
    /// Whether the ticket is that of the S6F5 before it.
    is_inquiry: bool,
}

impl Outbox {
    pub fn len(&self) -> usize {
        self.queue.len() + usize::from(self.open.is_some())
    }

    pub fn push(&mut self, entry: Entry) {
        self.bytes += entry.message.body().len();
        self.next_number = entry.number + 1;
        self.queue.push_back(entry);
    }

    pub fn put_back(&mut self, entry: Entry) {
        self.bytes += entry.message.body().len();
        self.queue.push_front(entry);
    }

    /// Moves the Off-line event to the front, if it was queued with this number.
    pub fn let_through_off_line(&mut self, number: u64) {
        if let Some(event) = self.queue.pop_back_if(|entry| entry.number == number) {
            self.queue.push_front(event);
            self.off_line_event = Some(number);
        }
    }

    pub fn pop(&mut self) -> Option<Entry> {
        self.queue.pop_front().inspect(|entry| self.bytes -= entry.message.body().len())
    }
}

impl Engine {
    /// Takes a primary of the program's own.
    pub fn send(&mut self, message: RawMessage) -> Result<Delivery, Error> {
        match message.id() {
            id if !id.is_primary() => Err(Error::other(format_args!("{id} is a reply"))),
            _ if !self.is_on_line() => Ok(Delivery::OffLine),
            _ => self.take(message),
        }
    }

    /// Takes one of GEM's primaries, whatever the control state.
    pub(super) fn submit(&mut self, id: MessageId, body: Vec<u8>) -> Result<Delivery, Error> {
        check_not_reshaped(&self.encoder, id)?;
        self.take(self.encoder.primary(id, body))
    }

    fn take(&mut self, message: RawMessage) -> Result<Delivery, Error> {
        if self.is_closed {
            return Err(Error::NotReady("shut down".into()));
        }
        let is_selected = self.spool.selects(message.id());
        let is_kept = is_selected && (self.spool.is_active || self.may_spool());
        let waits_for_host = self.encoder.departures.keeps_queue && !is_kept;
        let is_live =
            (self.communication.is_established() || waits_for_host) && !self.spool.is_active;
        if self.communication.is_disabled() || !is_live && !is_kept {
            return Ok(Delivery::Discarded);
        }
        if !is_live {
            return self.append(message).map(|()| Delivery::Spooled);
        }
        if self.excess(&message) > 0 {
            return Err(Error::Full("the queue of messages for the host"));
        }
        let entry = Entry { number: self.outbox.next_number, message, is_kept };
        if is_kept && self.store.is_some() {
            self.commit(vec![entry.saved()])?;
        }
        self.outbox.push(entry);
        Ok(Delivery::Queued)
    }

    /// How many of the oldest messages would have to go for this one to fit.
    pub(super) fn excess(&self, message: &RawMessage) -> usize {
        let (mut count, mut bytes) =
            (self.outbox.len() + 1, self.outbox.bytes + message.body().len());
        let mut oldest = self.outbox.queue.iter();
        std::iter::from_fn(|| {
            let is_over = count > self.options.spool_capacity || bytes > MAX_BYTES;
            let size =
                is_over.then(|| oldest.next().map_or(bytes, |it| it.message.body().len()))?;
            (count, bytes) = (count.saturating_sub(1), bytes - size);
            Some(())
        })
        .count()
    }

    /// Whether all that the host is to get now has gone.
    pub fn is_idle(&self) -> bool {
        self.outbox.open.is_none() && (self.outbox.queue.is_empty() || !self.may_send())
    }

    /// Whether the queue is short, or else is the spool, which waits for no host.
    pub fn is_keeping_up(&self) -> bool {
        !self.may_send() || self.outbox.len() < self.options.spool_capacity.min(1000)
    }

    fn may_send(&self) -> bool {
        let is_transmitting =
            self.spool.transmitting.is_some() && self.delays.spool_starts_at.is_none();
        let next = self.outbox.queue.front().map(|entry| entry.number);
        let is_off_line_event = next.is_some() && next == self.outbox.off_line_event;
        self.communication.is_established()
            && (!self.spool.is_active || is_transmitting)
            && (self.may_report() || is_off_line_event)
    }

    pub(super) fn send_next(&mut self, endpoint: &mut Endpoint) {
        while self.outbox.open.is_none() && self.may_send() && endpoint.has_room() {
            self.check_transmission();
            let Some(entry) = self.may_send().then(|| self.outbox.pop()).flatten() else { return };
            let has_blocks = endpoint.protocol() == Protocol::Secs1;
            let inquiry = has_blocks.then(|| self.encoder.inquiry(&entry.message)).flatten();
            if !self.open(endpoint, entry, inquiry) {
                return;
            }
        }
    }

    /// Sends a message or its inquiry, and says whether the link is fit for more.
    fn open(&mut self, endpoint: &mut Endpoint, entry: Entry, inquiry: Option<RawMessage>) -> bool {
        let is_inquiry = inquiry.is_some();
        match endpoint.send(self.now, inquiry.unwrap_or_else(|| entry.message.clone())) {
            Ok(ticket) => self.outbox.open = Some(Open { entry, ticket, is_inquiry }),
            Err(error) if matches!(error.kind(), LinkErrorKind::NotUp(_) | LinkErrorKind::Busy) => {
                self.outbox.put_back(entry);
                return false;
            }
            Err(error) => {
                self.tell(Output::Problem(error.into()));
                self.complete(entry);
            }
        }
        true
    }

    /// The end of any transaction of ours, with the reply if there is one.
    pub(super) fn sent(
        &mut self,
        endpoint: &mut Endpoint,
        ticket: Ticket,
        outcome: Result<Option<RawMessage>, &LinkError>,
    ) {
        let Some(Open { entry, is_inquiry, .. }) =
            self.outbox.open.take_if(|it| it.ticket == ticket)
        else {
            return;
        };
        match outcome.map_err(LinkError::kind) {
            Err(LinkErrorKind::Lost(_) | LinkErrorKind::Undelivered { .. }) => {
                self.outbox.put_back(entry);
                self.link_failed(endpoint);
            }
            Ok(Some(reply)) if is_inquiry => {
                match check_grant(&self.encoder, id(6, 5), &reply, entry.message.id()) {
                    Ok(()) => self.send_granted(endpoint, entry),
                    Err(error) => {
                        self.tell(Output::Problem(error));
                        self.complete(entry);
                    }
                }
            }
            // A host that does not know the inquiry may still take the message.
            _ if is_inquiry => self.send_granted(endpoint, entry),
            Ok(_) | Err(LinkErrorKind::Aborted | LinkErrorKind::Refused(_)) => {
                while let Some(earlier) = self.outbox.doubtful.pop_front() {
                    self.forget(&earlier);
                }
                self.complete(entry);
            }
            Err(_) => {
                self.count_transmitted();
                self.outbox.doubtful.extend(Some(entry).filter(|entry| entry.is_kept));
                if self.outbox.doubtful.len() > MAX_DOUBTFUL {
                    self.outbox.doubtful.pop_front().inspect(|oldest| self.forget(oldest));
                }
            }
        }
    }

    /// Sends a message after its inquiry, unless the tool has gone off-line since.
    fn send_granted(&mut self, endpoint: &mut Endpoint, entry: Entry) {
        if self.may_report() || self.outbox.off_line_event == Some(entry.number) {
            self.open(endpoint, entry, None);
        } else {
            // The Off-line event stays at the front.
            let has_off_line_event = self.may_send();
            self.outbox.put_back(entry);
            if has_off_line_event {
                self.outbox.queue.swap(0, 1);
            }
        }
    }

    fn complete(&mut self, entry: Entry) {
        self.count_transmitted();
        self.forget(&entry);
    }

    pub(super) fn forget(&mut self, entry: &Entry) {
        if entry.is_kept && self.store.is_some() {
            self.outbox.delivered.push(entry.number);
            self.outbox.forget_at.get_or_insert(self.now + FORGET_AFTER);
        }
    }

    pub(super) fn forget_delivered(&mut self) {
        if self.outbox.forget_at.take_if(|at| *at <= self.now).is_some() {
            let committed = self.commit(Vec::new());
            self.note(committed);
        }
    }
}

impl Entry {
    pub fn saved(&self) -> crate::store::Change {
        let (id, wait) = (self.message.id(), self.message.wait());
        let head = [id.stream() | u8::from(wait) << 7, id.function()];
        (Key::Message(self.number).bytes(), Some([&head, self.message.body()].concat()))
    }

    pub fn restored(number: u64, saved: &[u8]) -> Option<Self> {
        let (&[stream, function], body) = saved.split_first_chunk()?;
        let message = RawMessage::new(id(stream & 0x7F, function), stream > 0x7F, body.into());
        Some(Self { number, message, is_kept: true })
    }
}
