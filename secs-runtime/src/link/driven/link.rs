use alloc::sync::Arc;
use core::any::Any;
use core::fmt;
use core::future::poll_fn;
use core::net::SocketAddr;
use core::pin::Pin;
use core::task::{Context, Poll};
use core::time::Duration;
use std::sync::MutexGuard;

use tokio::sync::broadcast::error::RecvError;
use tokio::sync::{Mutex, broadcast};

use super::shared::{Core, Shared};
use super::waiters::{Outcome, Sending};
use crate::link::{
    Builder, Endpoint, Layer, LinkError, LinkErrorKind, Outgoing, OutgoingRequest, Reason, Refusal,
    State, Ticket,
};
use crate::message::Erased;
use crate::{Envelope, MessageId, RawMessage, ReplyRule, Role};

/// The sending side of a link. Clones share it, and any number may send at once.
///
/// The future of a send or a request may be dropped at any point: the peer never gets only part of
/// a message because of that. The link shuts down when every clone, its [`Inbox`](super::Inbox) and
/// its [`Responder`](super::Responder)s have been dropped.
#[derive(Clone)]
pub struct Link(Arc<Handle>);

struct Handle {
    shared: Shared,
    role: Role,
    address: Option<SocketAddr>,
    /// Makes callers wait in order while the send queue is full.
    send_order: Mutex<()>,
}

impl Drop for Handle {
    fn drop(&mut self) {
        self.shared.lock().close();
    }
}

impl Link {
    /// The settings for a link on which this program is the host.
    pub fn host() -> Builder {
        Builder::new(Role::Host)
    }

    /// The settings for a link on which this program is the equipment.
    pub fn equipment() -> Builder {
        Builder::new(Role::Equipment)
    }

    pub(super) fn new(shared: Shared, role: Role, address: Option<SocketAddr>) -> Self {
        Self(Arc::new(Handle { shared, role, address, send_order: Mutex::new(()) }))
    }

    /// Sends a message with the W-bit, and waits for its reply.
    ///
    /// # Errors
    ///
    /// The [`kind`](LinkError::kind) of the error tells what failed. The usual kinds are:
    ///
    /// - [`Usage`](LinkErrorKind::Usage): the message has no reply, or this end may not send it.
    /// - [`Body`](LinkErrorKind::Body): the message is invalid and was not sent, or the reply does
    ///   not decode. In the second case [`LinkError::received`] returns the reply, and equipment
    ///   also sends S9F7.
    /// - [`NotUp`](LinkErrorKind::NotUp): nothing was sent. This method does not wait for a
    ///   connection; [`wait_until_up`](Self::wait_until_up) does.
    /// - [`Lost`](LinkErrorKind::Lost) or [`Undelivered`](LinkErrorKind::Undelivered): the
    ///   connection or the transfer failed. The peer may have received the message.
    /// - [`Timeout`](LinkErrorKind::Timeout): no reply began within T3.
    /// - [`Aborted`](LinkErrorKind::Aborted), [`Refused`](LinkErrorKind::Refused) or
    ///   [`Rejected`](LinkErrorKind::Rejected): the peer answered with function 0, a stream 9
    ///   message or Reject.req.
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe. If the future is dropped before the message is queued,
    /// nothing is sent. The first poll normally queues the message, unless the send queue is full.
    ///
    /// A queued message is still sent, and its transaction stays open until the reply arrives or T3
    /// expires. A reply that arrives after the drop goes to the [`Inbox`](super::Inbox) as an
    /// [`UnexpectedReply`](LinkErrorKind::UnexpectedReply) error, and a later failure is only
    /// logged and reported to the [`Monitor`](super::Monitor). A result that was already waiting
    /// for the next poll is lost.
    pub async fn request<M: OutgoingRequest>(&self, message: &M) -> Result<M::Answer, LinkError> {
        self.request_and_inspect(message, |_| ()).await
    }

    /// As [`request`](Self::request). `inspect` is given the reply before it is decoded.
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe: see [`request`](Self::request). If the future is dropped
    /// before it completes, `inspect` is not called.
    #[doc(hidden)]
    pub async fn request_and_inspect<M: OutgoingRequest>(
        &self,
        message: &M,
        inspect: impl FnOnce(&RawMessage),
    ) -> Result<M::Answer, LinkError> {
        if let (id, ReplyRule::None) = reply_rule(message) {
            return Err(LinkError::usage(format_args!("{id} has no reply: use `send`")));
        }
        let queued = self.queue(self.encode(message)?.with_wait(true)).await?;
        let connection = queued.connection;
        let reply = queued.await?.ok_or_else(closed)?;
        inspect(reply.message());
        M::read_answer(reply.message(), self.role().peer()).map_err(|error| {
            let header = reply.header();
            self.lock().act_on(connection, |endpoint, now| {
                endpoint.refuse(now, header, Refusal::IllegalData)
            });
            LinkError::about(LinkErrorKind::Body(error), reply)
        })
    }

    /// Sends a primary without the W-bit, and waits until it is acknowledged (SECS-I) or written
    /// (HSMS).
    ///
    /// # Errors
    ///
    /// The usual kinds of error are:
    ///
    /// - [`Usage`](LinkErrorKind::Usage): the schema requires a reply to the message, the message
    ///   is itself a reply, or this end may not send it.
    /// - [`Body`](LinkErrorKind::Body): the message is invalid and was not sent.
    /// - [`NotUp`](LinkErrorKind::NotUp): nothing was sent, because the link is not up.
    /// - [`Lost`](LinkErrorKind::Lost) or [`Undelivered`](LinkErrorKind::Undelivered): the
    ///   connection or the transfer failed. The peer may have received the message.
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe. If the future is dropped before the message is queued,
    /// nothing is sent. The first poll normally queues the message, unless the send queue is full.
    /// A queued message is still sent, but the result is lost: a later failure is only logged and
    /// reported to the [`Monitor`](super::Monitor).
    pub async fn send<M: Outgoing>(&self, message: &M) -> Result<(), LinkError> {
        let (id, rule) = reply_rule(message);
        if rule == ReplyRule::Required {
            return Err(LinkError::usage(format_args!("{id} requires a reply: use `request`")));
        }
        if !id.is_primary() {
            return Err(LinkError::usage(format_args!("{id} is a reply: use a `Responder`")));
        }
        self.send_raw(self.encode(message)?).await
    }

    /// Like [`request`](Self::request), but without a schema. It sets the W-bit and validates
    /// neither body.
    ///
    /// # Errors
    ///
    /// The errors are those of [`request`](Self::request), without the schema's checks.
    /// [`Usage`](LinkErrorKind::Usage) means that the function is even or 255, so no reply is
    /// possible.
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe. As with [`request`](Self::request), a queued message is
    /// still sent, and the caller does not get its reply.
    pub async fn request_raw(&self, message: RawMessage) -> Result<Envelope, LinkError> {
        self.queue(message.with_wait(true)).await?.await?.ok_or_else(closed)
    }

    /// Like [`send`](Self::send), but without a schema. It clears the W-bit and does not validate
    /// the message.
    ///
    /// # Errors
    ///
    /// The errors are those of [`send`](Self::send), without the schema's checks.
    ///
    /// # Cancel safety
    ///
    /// This method is not cancel safe. As with [`send`](Self::send), a queued message is still
    /// sent, and the result is lost.
    pub async fn send_raw(&self, message: RawMessage) -> Result<(), LinkError> {
        self.queue(message.with_wait(false)).await?.await.map(drop)
    }

    /// Waits until messages can be sent, however many connection attempts fail first.
    ///
    /// # Errors
    ///
    /// Returns [`NotUp`](LinkErrorKind::NotUp) if the link has closed permanently.
    ///
    /// # Cancel safety
    ///
    /// This method is cancel safe. It only watches the state, so dropping the future does not
    /// affect the link.
    pub async fn wait_until_up(&self) -> Result<(), LinkError> {
        let mut states = self.states();
        loop {
            match states.next().await.ok_or_else(closed)? {
                State::Up => return Ok(()),
                State::Closed(reason) => return Err(not_up(reason)),
                State::Starting | State::Down(_) => {}
            }
        }
    }

    /// The present state.
    pub fn state(&self) -> State {
        self.lock().state.clone()
    }

    /// The present state and each later one. Watching does not keep the link open.
    pub fn states(&self) -> StateChanges {
        let core = self.lock();
        StateChanges { first: Some(core.state.clone()), later: Some(core.states.subscribe()) }
    }

    /// Whether this end is the host or the equipment.
    pub fn role(&self) -> Role {
        self.0.role
    }

    /// The address that the link listens on, if it listens.
    pub fn local_addr(&self) -> Option<SocketAddr> {
        self.0.address
    }

    /// Sends what is queued, sends HSMS's Separate.req, and closes the link for every clone.
    ///
    /// Requests that still await replies fail. What is in the inbox can still be read.
    ///
    /// # Cancel safety
    ///
    /// The first poll starts the shutdown. If the future is dropped after that, the shutdown
    /// continues in the background, and another call waits for it to finish. If the future is never
    /// polled, the link stays open.
    pub async fn shutdown(&self) {
        let mut states = self.states();
        self.lock().close();
        while states.next().await.is_some() {}
    }

    /// Runs `action` on the link's layer, then writes the resulting output and dispatches the
    /// events.
    ///
    /// # Panics
    ///
    /// If the link was not given an `L`.
    #[doc(hidden)]
    pub fn with_layer<L: Layer, T>(
        &self,
        action: impl FnOnce(&mut L, &mut Endpoint, Duration) -> T,
    ) -> T {
        let mut core = self.lock();
        let (now, Core { layer, endpoint, .. }) = (core.now(), &mut *core);
        let layer = layer.as_deref_mut().and_then(|layer| (layer as &mut dyn Any).downcast_mut());
        let result = action(layer.expect("the link has this layer"), endpoint, now);
        core.settle_and_wake(now);
        result
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Core> {
        self.0.shared.lock()
    }

    pub(super) fn encode(&self, message: &impl Outgoing) -> Result<RawMessage, LinkError> {
        let (message, role) = (message.as_erased(), self.role());
        let (id, (direction, _)) = (message.erased_id(), message.erased_rules());
        if !direction.allows(role) {
            return Err(LinkError::usage(format_args!("this {id} is not for the {role} to send")));
        }
        message.erased_raw().map_err(LinkError::from)
    }

    /// Waits for room, and queues a primary.
    async fn queue(&self, message: RawMessage) -> Result<Queued<'_>, LinkError> {
        let _turn = self.0.send_order.lock().await;
        let mut message = Some(message);
        poll_fn(|cx| {
            let mut core = self.lock();
            let Some(message) = message.take_if(|_| core.endpoint.has_room()) else {
                core.sender = Some(cx.waker().clone());
                return Poll::Pending;
            };
            tracing::debug!(role = %self.role(), "sending {}", message.id());
            let now = core.now();
            let ticket = core.endpoint.send(now, message)?;
            Poll::Ready(Ok(self.follow(core, now, Sending::Primary, ticket)))
        })
        .await
    }

    /// Starts to write a message that the endpoint has just queued, and returns a future for the
    /// result.
    pub(super) fn follow(
        &self,
        mut core: MutexGuard<'_, Core>,
        now: Duration,
        sending: Sending,
        ticket: Ticket,
    ) -> Queued<'_> {
        core.waiters.add(sending, ticket);
        core.settle_and_wake(now);
        Queued { link: self, ticket, connection: core.connection, ended: false }
    }
}

/// A future for the result of a queued message.
pub(super) struct Queued<'a> {
    link: &'a Link,
    ticket: Ticket,
    connection: u64,
    ended: bool,
}

impl Future for Queued<'_> {
    type Output = Outcome;

    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Outcome> {
        let outcome = self.link.lock().waiters.poll(self.ticket, cx);
        self.ended = outcome.is_ready();
        outcome
    }
}

impl Drop for Queued<'_> {
    fn drop(&mut self) {
        if !self.ended {
            self.link.lock().waiters.forget(self.ticket);
        }
    }
}

fn reply_rule(message: &impl Outgoing) -> (MessageId, ReplyRule) {
    let message = message.as_erased();
    (message.erased_id(), message.erased_rules().1)
}

fn not_up(reason: Reason) -> LinkError {
    LinkError::new(LinkErrorKind::NotUp(Some(reason)), None)
}

fn closed() -> LinkError {
    not_up(Reason::Shutdown)
}

impl fmt::Debug for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Link").field("role", &self.role()).field("state", &self.state()).finish()
    }
}

/// The states of a link, from [`Link::states`]. A receiver that is more than 16 states behind skips
/// the oldest ones.
#[derive(Debug)]
pub struct StateChanges {
    first: Option<State>,
    later: Option<broadcast::Receiver<State>>,
}

impl StateChanges {
    /// Returns the next state, or `None` after [`State::Closed`].
    ///
    /// # Cancel safety
    ///
    /// This method is cancel safe. If the future is dropped before it completes, no state is
    /// consumed.
    pub async fn next(&mut self) -> Option<State> {
        let state = match self.first.take() {
            Some(state) => state,
            None => loop {
                match self.later.as_mut()?.recv().await {
                    Ok(state) => break state,
                    Err(RecvError::Lagged(_)) => {}
                    Err(RecvError::Closed) => return None,
                }
            },
        };
        if matches!(state, State::Closed(_)) {
            self.later = None;
        }
        Some(state)
    }
}
