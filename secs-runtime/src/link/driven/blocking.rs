//! Links for programs without async. Each runs on a thread of its own.
//!
//! The methods block, and otherwise behave like the async methods of the same names. They panic if
//! they are called from async code.

use alloc::sync::Arc;
use core::net::SocketAddr;
use core::time::Duration;
use std::io;

use tokio::runtime::{self, Runtime};

use crate::link::{self, LinkError, LinkErrorKind, Outgoing, OutgoingRequest, Refusal, State};
use crate::{Dialect, Envelope, Header, RawMessage};

/// Shuts the link down cleanly when the last handle is dropped, because that also stops its thread.
#[derive(Debug)]
struct Owner {
    link: link::Link,
    runtime: Runtime,
}

impl Drop for Owner {
    fn drop(&mut self) {
        self.runtime.block_on(self.link.shutdown());
    }
}

/// A blocking [`link::Link`].
#[derive(Debug, Clone)]
pub struct Link(Arc<Owner>);

/// Starts the link that `start` makes, as in `blocking::open(|| Link::host().connect(address))`.
///
/// # Errors
///
/// Returns the error from `start`, or an error if the tokio runtime cannot be created.
pub fn open<D>(
    start: impl FnOnce() -> io::Result<(link::Link, link::Inbox<D>)>,
) -> io::Result<(Link, Inbox<D>)> {
    let mut builder = runtime::Builder::new_multi_thread();
    let runtime = builder.worker_threads(1).thread_name("secs-link").enable_all().build()?;
    let (link, inbox) = runtime.block_on(async { start() })?;
    let link = Link(Arc::new(Owner { link, runtime }));
    Ok((link.clone(), Inbox { inbox, link }))
}

impl Link {
    /// See [`link::Link::request`].
    pub fn request<M: OutgoingRequest>(&self, message: &M) -> Result<M::Answer, LinkError> {
        self.run(self.0.link.request(message))
    }

    /// See [`link::Link::send`].
    pub fn send<M: Outgoing>(&self, message: &M) -> Result<(), LinkError> {
        self.run(self.0.link.send(message))
    }

    /// See [`link::Link::request_raw`].
    pub fn request_raw(&self, message: RawMessage) -> Result<Envelope, LinkError> {
        self.run(self.0.link.request_raw(message))
    }

    /// See [`link::Link::send_raw`].
    pub fn send_raw(&self, message: RawMessage) -> Result<(), LinkError> {
        self.run(self.0.link.send_raw(message))
    }

    /// Waits up to `patience` until messages can be sent.
    ///
    /// # Errors
    ///
    /// Returns [`NotUp`](LinkErrorKind::NotUp) if the time runs out or the link has closed. The
    /// error has the reason for the latest failure, if there was one.
    pub fn wait_until_up(&self, patience: Duration) -> Result<(), LinkError> {
        self.run_for(patience, self.0.link.wait_until_up()).unwrap_or_else(|| {
            let reason = match self.state() {
                State::Up => return Ok(()),
                State::Starting => None,
                State::Down(reason) | State::Closed(reason) => Some(reason),
            };
            Err(LinkError::new(LinkErrorKind::NotUp(reason), None))
        })
    }

    /// See [`link::Link::state`]. To follow changes, use a [`Monitor`](link::Monitor).
    pub fn state(&self) -> State {
        self.0.link.state()
    }

    /// See [`link::Link::local_addr`].
    pub fn local_addr(&self) -> Option<SocketAddr> {
        self.0.link.local_addr()
    }

    /// See [`link::Link::shutdown`]. Dropping the last handle does this too.
    pub fn shutdown(&self) {
        self.run(self.0.link.shutdown());
    }

    fn run<T>(&self, future: impl Future<Output = T>) -> T {
        self.0.runtime.block_on(future)
    }

    fn run_for<T>(&self, patience: Duration, future: impl Future<Output = T>) -> Option<T> {
        self.run(async { tokio::time::timeout(patience, future).await.ok() })
    }
}

/// A blocking [`link::Inbox`].
#[derive(Debug)]
pub struct Inbox<D = RawMessage> {
    inbox: link::Inbox<D>,
    link: Link,
}

impl<D: Dialect> Inbox<D> {
    /// See [`link::Inbox::recv`].
    pub fn recv(&mut self) -> Option<Result<(D, Responder), LinkError>> {
        self.recv_timeout(Duration::MAX)
    }

    /// [`recv`](Self::recv), but also `None` if nothing comes within `patience`.
    pub fn recv_timeout(
        &mut self,
        patience: Duration,
    ) -> Option<Result<(D, Responder), LinkError>> {
        let next = self.link.run_for(patience, self.inbox.recv())??;
        Some(next.map(|(message, responder)| {
            (message, Responder { responder, link: self.link.clone() })
        }))
    }
}

/// A blocking [`link::Responder`].
#[derive(Debug)]
pub struct Responder {
    responder: link::Responder,
    link: Link,
}

impl Responder {
    /// See [`link::Responder::header`].
    pub fn header(&self) -> Header {
        self.responder.header()
    }

    /// See [`link::Responder::reply`].
    pub fn reply<M: Outgoing>(self, reply: &M) -> Result<(), LinkError> {
        self.link.run(self.responder.reply(reply))
    }

    /// See [`link::Responder::reply_raw`].
    pub fn reply_raw(self, reply: RawMessage) -> Result<(), LinkError> {
        self.link.run(self.responder.reply_raw(reply))
    }

    /// See [`link::Responder::refuse`].
    pub fn refuse(self, refusal: Refusal) {
        self.responder.refuse(refusal);
    }
}
