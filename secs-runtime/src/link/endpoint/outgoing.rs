//! Sends primaries, replies, aborts and stream 9 messages.

use alloc::vec::Vec;
use core::time::Duration;

use super::table::is_reply;
use super::{Endpoint, Event, Phase};
use crate::hsms::Frame;
use crate::link::{LinkError, LinkErrorKind, MAX_OPEN, Protocol, Refusal, Ticket, refusal};
use crate::{Envelope, Header, MessageId, RawMessage, Role, secs1};

/// With this many bytes unsent, another primary has to wait.
const MAX_UNSENT_BYTES: usize = 16 << 20;

impl Endpoint {
    /// Whether [`send`](Self::send) would take another message, and not be
    /// [busy](LinkErrorKind::Busy).
    pub fn has_room(&self) -> bool {
        let Some(transport) = &self.transport else { return true };
        let unsent = transport.queued_bytes() + self.port.output().len();
        self.table.len() < MAX_OPEN && unsent < MAX_UNSENT_BYTES
    }

    /// Sends a message with new system bytes. With the W-bit it opens a transaction.
    ///
    /// # Errors
    ///
    /// - [`Usage`](LinkErrorKind::Usage): the W-bit is set, but the function is even or 255.
    /// - [`TooLong`](LinkErrorKind::TooLong): the body is too long for the protocol.
    /// - [`NotUp`](LinkErrorKind::NotUp): the link is not up.
    /// - [`Busy`](LinkErrorKind::Busy): [`has_room`](Self::has_room) is false.
    ///
    /// A failure after the message is queued is reported as [`Event::Failed`].
    pub fn send(&mut self, now: Duration, message: RawMessage) -> Result<Ticket, LinkError> {
        let (id, wait) = (message.id(), message.wait());
        if wait && id.reply().is_none() {
            return Err(LinkError::usage(format_args!("{id} cannot have a reply")));
        }
        self.check_size(&message)?;
        self.check_up()?;
        if !self.has_room() {
            return Err(LinkError::new(LinkErrorKind::Busy, None));
        }
        let header = Header::new(self.settings.device, id, wait, self.port.fresh_system());
        Ok(self.submit(now, header, message.into_body()))
    }

    /// Answers a primary that arrived on the current connection. If the primary had no W-bit,
    /// nothing is sent and the result is `None`, unless
    /// [`always_reply`](crate::link::Builder::always_reply) is set.
    ///
    /// # Errors
    ///
    /// - [`Usage`](LinkErrorKind::Usage): `reply` is neither the primary's reply nor function 0 of
    ///   its stream.
    /// - [`TooLong`](LinkErrorKind::TooLong): the body is too long for the protocol.
    /// - [`NotUp`](LinkErrorKind::NotUp): the link is not up.
    pub fn reply(
        &mut self,
        now: Duration,
        primary: Header,
        reply: RawMessage,
    ) -> Result<Option<Ticket>, LinkError> {
        let (id, asked) = (reply.id(), primary.id());
        if !self.replies_to(primary) {
            return Ok(None);
        }
        if !is_reply(id, asked) {
            return Err(LinkError::usage(format_args!("{id} does not answer {asked}")));
        }
        self.check_size(&reply)?;
        self.check_up()?;
        let header = Header::new(primary.device(), id, false, primary.system());
        Ok(Some(self.submit(now, header, reply.into_body())))
    }

    pub(in crate::link) fn replies_to(&self, primary: Header) -> bool {
        primary.wait() || self.settings.always_reply
    }

    /// Ends the peer's transaction with function 0, if the message had the W-bit.
    pub fn abort(&mut self, now: Duration, primary: Header) {
        self.port.now = now;
        self.send_abort(primary);
        self.settle();
    }

    /// Tells the peer that its message cannot be used. Equipment does so in stream 9. A host has
    /// no stream 9, so it [aborts](Self::abort).
    pub fn refuse(&mut self, now: Duration, offender: Header, refusal: Refusal) {
        self.port.now = now;
        self.send_refusal(offender, refusal);
        self.settle();
    }

    pub(super) fn send_refusal(&mut self, offender: Header, refusal: Refusal) {
        match self.settings.role {
            // Never refuse a stream 9 message: the two ends could exchange refusals forever.
            Role::Equipment if offender.id().stream() == refusal::STREAM => {}
            Role::Equipment if self.phase == Phase::Up => {
                let system = self.port.fresh_system();
                let header = Header::new(self.settings.device, refusal.id(), false, system);
                self.enqueue(header, Refusal::body(offender));
            }
            Role::Host if refusal != Refusal::Timeout => self.send_abort(offender),
            _ => {}
        }
    }

    fn send_abort(&mut self, primary: Header) {
        if primary.wait() && primary.id().is_primary() && self.phase == Phase::Up {
            let id = MessageId::new(primary.id().stream(), 0);
            self.enqueue(Header::new(primary.device(), id, false, primary.system()), Vec::new());
        }
    }

    fn check_size(&self, message: &RawMessage) -> Result<(), LinkError> {
        let limit = match self.settings.protocol {
            Protocol::Hsms => Frame::MAX_BODY,
            Protocol::Secs1 => secs1::MAX_BODY,
        };
        if message.body().len() > limit {
            return Err(LinkError::new(LinkErrorKind::TooLong { limit }, None));
        }
        Ok(())
    }

    fn submit(&mut self, now: Duration, header: Header, body: Vec<u8>) -> Ticket {
        self.port.now = now;
        let ticket = self.table.next_ticket();
        self.enqueue(header, body);
        self.settle();
        ticket
    }

    fn enqueue(&mut self, header: Header, body: Vec<u8>) {
        let Some(transport) = &mut self.transport else { return };
        let copy = self.report_traffic.then(|| body.clone());
        let size = body.len();
        let header = transport.send(&mut self.port, self.table.next_ticket(), header, body);
        self.table.push(header, size);
        if let Some(body) = copy {
            self.events.push_back(Event::Traffic(self.settings.role, Envelope::new(header, body)));
        }
    }
}
