use core::fmt;
use core::future::poll_fn;
use core::marker::PhantomData;
use core::task::{Context, Poll};
use core::time::Duration;

use super::Link;
use super::backlog::Arrival;
use super::waiters::Sending;
use crate::link::{Endpoint, LinkError, LinkErrorKind, Outgoing, Refusal, State, refusal};
use crate::{Dialect, Envelope, Header, MessageId, RawMessage};

/// The receiving side of a link: the peer's primaries, in order, as `D`.
///
/// While the inbox is full, the link stops accepting messages from the peer. If the inbox is
/// dropped, primaries are logged and aborted.
pub struct Inbox<D = RawMessage> {
    link: Link,
    refuse_unknown: bool,
    dialect: PhantomData<fn() -> D>,
}

impl<D: Dialect> Inbox<D> {
    pub(super) fn new(link: Link, refuse_unknown: bool) -> Self {
        Self {
            link,
            refuse_unknown: refuse_unknown && !D::MESSAGES.is_empty(),
            dialect: PhantomData,
        }
    }

    /// Returns the next primary and its [`Responder`], or `None` once the link has closed and the
    /// inbox is empty.
    ///
    /// # Errors
    ///
    /// An error describes input that could not be used, such as a body that does not decode or a
    /// late reply. The peer has been notified where the protocol allows that. The error does not
    /// close the link, so keep calling `recv`.
    ///
    /// # Cancel safety
    ///
    /// This method is cancel safe. If the future is dropped before it completes, no message is
    /// removed from the inbox.
    pub async fn recv(&mut self) -> Option<Result<(D, Responder), LinkError>> {
        tokio::task::coop::consume_budget().await;
        let Arrival { connection, content } = poll_fn(|cx| self.poll_arrival(cx)).await?;
        Some(content.and_then(|envelope| self.open(envelope, connection)))
    }

    fn poll_arrival(&self, cx: &Context<'_>) -> Poll<Option<Arrival>> {
        let mut core = self.link.lock();
        let was_full = core.backlog.is_full(false);
        match core.backlog.pop() {
            Some(arrival) => {
                if was_full {
                    let now = core.now();
                    core.settle_and_wake(now);
                }
                Poll::Ready(Some(arrival))
            }
            None if matches!(core.state, State::Closed(_)) => Poll::Ready(None),
            None => {
                core.backlog.reader = Some(cx.waker().clone());
                Poll::Pending
            }
        }
    }

    /// Decoding happens here, in the caller's task, so a large body never holds up the reader.
    fn open(&self, envelope: Envelope, connection: u64) -> Result<(D, Responder), LinkError> {
        let header = envelope.header();
        let responder =
            Responder { link: self.link.clone(), header, connection, owed: header.wait() };
        let (kind, refusal) = match self.unknown(header.id()) {
            Some(refusal) => (LinkErrorKind::UnknownMessage, refusal),
            None => match D::decode(envelope.message(), Some(self.link.role().peer())) {
                Ok(message) => return Ok((message, responder)),
                Err(error) => (LinkErrorKind::Body(error), Refusal::IllegalData),
            },
        };
        let error = LinkError::about(kind, envelope);
        self.link.lock().report(&error);
        responder.refuse(refusal);
        Err(error)
    }

    fn unknown(&self, id: MessageId) -> Option<Refusal> {
        let sender = self.link.role().peer();
        let known = || D::info(id).is_some_and(|info| info.direction().allows(sender));
        if !self.refuse_unknown || id.stream() == refusal::STREAM || known() {
            None
        } else if D::MESSAGES.iter().any(|info| info.id().stream() == id.stream()) {
            Some(Refusal::UnknownFunction)
        } else {
            Some(Refusal::UnknownStream)
        }
    }
}

impl<D> Drop for Inbox<D> {
    fn drop(&mut self) {
        let mut core = self.link.lock();
        let now = core.now();
        core.backlog.abandoned = true;
        while let Some(arrival) = core.backlog.pop() {
            core.abort_undelivered(now, arrival);
        }
        core.settle_and_wake(now);
    }
}

impl<D> fmt::Debug for Inbox<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Inbox").field(&self.link).finish()
    }
}

/// A handle for answering one primary. If the primary has the W-bit and the handle is dropped
/// unused, for example because a handler fails, the peer gets function 0.
#[derive(Debug)]
pub struct Responder {
    link: Link,
    header: Header,
    connection: u64,
    owed: bool,
}

impl Responder {
    /// The primary's header, with the W-bit as it was received.
    pub fn header(&self) -> Header {
        self.header
    }

    /// Sends the reply, and waits until it is acknowledged (SECS-I) or written (HSMS).
    ///
    /// If the primary had no W-bit, nothing is sent, unless the link is to
    /// [always reply](crate::link::Builder::always_reply). If `reply` is invalid, or is not the
    /// primary's reply, the peer gets function 0.
    ///
    /// If both ends send so much that the inbox and its reserve are full, this method returns with
    /// the reply still queued, so that the caller can continue to read. A later failure is then
    /// only logged and reported to the [`Monitor`](super::Monitor).
    ///
    /// # Errors
    ///
    /// The usual kinds of error are:
    ///
    /// - [`Usage`](LinkErrorKind::Usage): `reply` does not answer the primary, or this end may not
    ///   send it.
    /// - [`Body`](LinkErrorKind::Body): `reply` is invalid.
    /// - [`NotUp`](LinkErrorKind::NotUp) or [`Lost`](LinkErrorKind::Lost): the connection that
    ///   delivered the primary has closed. A reply is never sent on a later connection.
    /// - [`Undelivered`](LinkErrorKind::Undelivered): a SECS-I block was not acknowledged.
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe, because the future owns the responder. If the future is
    /// dropped before its first poll, the reply is not sent, and a peer that waits gets function 0.
    /// The first poll queues the reply. If the future is dropped after that, the reply is still
    /// sent and only the result is lost.
    pub async fn reply<M: Outgoing>(self, reply: &M) -> Result<(), LinkError> {
        let reply = self.link.encode(reply)?;
        self.reply_raw(reply).await
    }

    /// Like [`reply`](Self::reply), but without a schema. The body is not validated.
    ///
    /// # Errors
    ///
    /// The errors are those of [`reply`](Self::reply), without the schema's checks.
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe. As with [`reply`](Self::reply), a peer that waits gets
    /// function 0 if the future is dropped before its first poll. After that poll, the reply is
    /// still sent.
    pub async fn reply_raw(mut self, reply: RawMessage) -> Result<(), LinkError> {
        let queued = {
            let mut core = self.link.lock();
            // The same system bytes may mean another transaction on a later connection.
            if core.connection != self.connection && core.endpoint.replies_to(self.header) {
                let reason = core.endpoint.last_reason();
                return Err(LinkError::new(LinkErrorKind::Lost(reason), Some(self.header)));
            }
            let now = core.now();
            let Some(ticket) = core.endpoint.reply(now, self.header, reply)? else { return Ok(()) };
            self.owed = false;
            self.link.follow(core, now, Sending::Reply, ticket)
        };
        queued.await.map(drop)
    }

    /// Tells the peer that its message cannot be used. Equipment sends a stream 9 message, and a
    /// host sends function 0.
    pub fn refuse(mut self, refusal: Refusal) {
        self.owed = false;
        self.act(|endpoint, now| endpoint.refuse(now, self.header, refusal));
    }

    fn act(&self, action: impl FnOnce(&mut Endpoint, Duration)) {
        self.link.lock().act_on(self.connection, action);
    }
}

impl Drop for Responder {
    fn drop(&mut self) {
        if self.owed {
            self.act(|endpoint, now| endpoint.abort(now, self.header));
        }
    }
}
