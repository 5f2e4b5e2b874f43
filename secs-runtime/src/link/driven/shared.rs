//! What a link's handles and its task share.

use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::pin::Pin;
use core::task::{Context, Poll, Waker};
use core::time::Duration;
use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};

use tokio::io::{AsyncRead, AsyncWrite};
use tokio::sync::broadcast;
use tokio::time::Instant;

use super::backlog::Backlog;
use super::monitor::{Activity, Tap};
use super::waiters::Waiters;
use crate::Role;
use crate::link::{Endpoint, Layer, LinkError, Reason, State};
use crate::transport::earliest;

/// How many changes a watcher may fall behind before it skips the oldest.
const KEPT_STATES: usize = 16;

pub(super) trait Duplex: AsyncRead + AsyncWrite + Send {}
impl<T: AsyncRead + AsyncWrite + Send> Duplex for T {}

pub(super) type Stream = Pin<Box<dyn Duplex>>;

/// A connection that is over, and the last bytes for it.
pub(super) struct Ended {
    pub(super) stream: Stream,
    pub(super) output: Vec<u8>,
    pub(super) reason: Reason,
}

#[derive(Clone)]
pub(super) struct Shared(Arc<Mutex<Core>>);

impl Shared {
    pub(super) fn new(core: Core) -> Self {
        Self(Arc::new(Mutex::new(core)))
    }

    /// No code awaits while it holds the lock. Only a panic in a caller's own stream could poison
    /// it.
    pub(super) fn lock(&self) -> MutexGuard<'_, Core> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) struct Core {
    pub(super) endpoint: Endpoint,
    pub(super) backlog: Backlog,
    pub(super) epoch: Instant,
    pub(super) stream: Option<Stream>,
    pub(super) ended: Option<Ended>,
    /// Why a write failed. What the peer had already sent is read before the link goes down.
    pub(super) broken: Option<Reason>,
    pub(super) connection: u64,
    pub(super) closing: bool,
    pub(super) reconnects: bool,
    pub(super) state: State,
    pub(super) states: broadcast::Sender<State>,
    pub(super) task: Task,
    /// The waker of the next caller that waits for room to send.
    pub(super) sender: Option<Waker>,
    pub(super) waiters: Waiters,
    pub(super) layer: Option<Box<dyn Layer>>,
    pub(super) role: Role,
    pub(super) unflushed: bool,
    pub(super) tap: Option<Tap>,
}

/// The events that the background task already waits for. Callers wake the task only if it must
/// wait for something else.
pub(super) struct Task {
    pub(super) waker: Waker,
    pub(super) alarm: Option<Duration>,
    pub(super) reading: bool,
}

impl Core {
    pub(super) fn new(mut endpoint: Endpoint, role: Role, inbox: usize, tap: Option<Tap>) -> Self {
        endpoint.report_traffic(tap.is_some());
        Self {
            endpoint,
            backlog: Backlog::new(inbox),
            epoch: Instant::now(),
            stream: None,
            ended: None,
            broken: None,
            connection: 0,
            closing: false,
            reconnects: true,
            state: State::Starting,
            states: broadcast::Sender::new(KEPT_STATES),
            task: Task { waker: Waker::noop().clone(), alarm: None, reading: false },
            sender: None,
            role,
            unflushed: false,
            waiters: Waiters::default(),
            layer: None,
            tap,
        }
    }

    pub(super) fn now(&self) -> Duration {
        self.epoch.elapsed()
    }

    /// Runs `action` on the endpoint, then writes the resulting output and dispatches the events.
    pub(super) fn act(&mut self, action: impl FnOnce(&mut Endpoint, Duration)) {
        let now = self.now();
        action(&mut self.endpoint, now);
        self.settle_and_wake(now);
    }

    /// Like [`act`](Self::act), but does nothing if a later connection has begun. On that
    /// connection the same system bytes may belong to another transaction, or to another peer.
    pub(super) fn act_on(&mut self, connection: u64, action: impl FnOnce(&mut Endpoint, Duration)) {
        if connection == self.connection {
            self.act(action);
        }
    }

    /// Starts on a new stream, of which `head` has already been read.
    pub(super) fn adopt(&mut self, stream: Stream, head: &[u8]) {
        self.act(|endpoint, now| endpoint.disconnected(now, Reason::Replaced));
        if !self.closing {
            self.stream = Some(stream);
            self.connection += 1;
            self.act(|endpoint, now| {
                endpoint.connected(now);
                endpoint.receive(now, head);
            });
        }
    }

    pub(super) fn close(&mut self) {
        self.closing = true;
        self.act(Endpoint::close);
        self.task.waker.wake_by_ref();
    }

    /// Closes the link permanently. This also runs if the background task was cancelled.
    pub(super) fn finish(&mut self, reason: Reason) {
        self.closing = true;
        self.act(|endpoint, now| endpoint.disconnected(now, reason.clone()));
        self.ended = None;
        self.publish(State::Closed(reason));
        self.backlog.wake_reader();
        self.tap = None;
    }

    pub(super) fn publish(&mut self, state: State) {
        if state != self.state {
            tracing::info!(role = %self.role, "{state}");
            self.record(|| Activity::State(state.clone()));
            self.layer.iter_mut().for_each(|layer| layer.link_state(&state));
            // Sending fails only if there is no receiver, which is not an error.
            self.states.send(state.clone()).ok();
            self.state = state;
        }
    }

    /// Logs an error that no waiting call will return, and reports it to the monitor.
    pub(super) fn report(&mut self, error: &LinkError) {
        tracing::warn!(role = %self.role, "{error}");
        self.record(|| Activity::Problem(error.clone()));
    }

    /// Writes the endpoint's output and dispatches its events, until neither makes progress.
    pub(super) fn settle(&mut self, now: Duration) {
        loop {
            if self.unflushed || !self.endpoint.output().is_empty() {
                self.write(now);
            }
            let unwritten = self.endpoint.output().len();
            while let Some(event) = self.endpoint.next_event() {
                self.dispatch(now, event);
            }
            if !self.hold_back_peer(now) && self.endpoint.output().len() == unwritten {
                break;
            }
        }
        if let Some(sender) = self.sender.take_if(|_| self.endpoint.has_room()) {
            sender.wake();
        }
    }

    /// Pauses the endpoint while the inbox is full, and says whether that has changed.
    fn hold_back_peer(&mut self, now: Duration) -> bool {
        let expecting = self.backlog.is_full(false) && self.endpoint.is_expecting();
        let full =
            self.backlog.is_full(expecting) || self.layer.iter().any(|layer| layer.is_full());
        // The peer may also have stopped reading until it has written a reply of its own. If our
        // receive loop kept waiting for its reply to be written, the two ends would deadlock.
        if full && expecting {
            self.waiters.release_replies();
        }
        let changed = full != self.endpoint.is_paused();
        if changed {
            self.endpoint.pause(now, full);
        }
        changed
    }

    pub(super) fn settle_and_wake(&mut self, now: Duration) {
        self.settle(now);
        let may_read = !self.task.reading && self.endpoint.wants_input();
        if may_read || self.alarm_is_late() || self.ended.is_some() || self.broken.is_some() {
            self.task.waker.wake_by_ref();
        }
    }

    pub(super) fn deadline(&self) -> Option<Duration> {
        earliest(self.endpoint.deadline(), self.layer.as_ref().and_then(|layer| layer.deadline()))
    }

    pub(super) fn tick(&mut self, now: Duration) {
        self.endpoint.tick(now);
        self.settle(now);
        if let Some(layer) = &mut self.layer {
            layer.tick(&mut self.endpoint, now);
            self.settle(now);
        }
    }

    /// Whether the timer must be moved to an earlier deadline. A timer that is too early is left to
    /// fire, which is cheaper than resetting it each time.
    pub(super) fn alarm_is_late(&self) -> bool {
        self.deadline().is_some_and(|deadline| self.task.alarm.is_none_or(|alarm| deadline < alarm))
    }

    fn write(&mut self, now: Duration) {
        if self.broken.is_none()
            && let Poll::Ready(Err(error)) = self.poll_write(now)
        {
            self.broken = Some(Reason::from(error));
        }
    }

    /// Uses the background task's waker, so that this task writes the rest even if a caller began.
    fn poll_write(&mut self, now: Duration) -> Poll<io::Result<()>> {
        let Some(stream) = &mut self.stream else { return Poll::Pending };
        let mut cx = Context::from_waker(&self.task.waker);
        while !self.endpoint.output().is_empty() {
            match core::task::ready!(stream.as_mut().poll_write(&mut cx, self.endpoint.output()))? {
                0 => return Poll::Ready(Err(io::ErrorKind::WriteZero.into())),
                count => self.endpoint.written(now, count),
            }
            self.unflushed = true;
        }
        if self.unflushed {
            core::task::ready!(stream.as_mut().poll_flush(&mut cx))?;
            self.unflushed = false;
        }
        Poll::Ready(Ok(()))
    }

    pub(super) fn record(&mut self, activity: impl FnOnce() -> Activity) {
        if let Some(tap) = &mut self.tap {
            tap.record(activity());
        }
    }
}

impl From<io::Error> for Reason {
    fn from(error: io::Error) -> Self {
        use io::ErrorKind::{BrokenPipe, ConnectionReset};
        match error.kind() {
            BrokenPipe | ConnectionReset => Self::PeerClosed,
            _ => Self::Io(error.to_string()),
        }
    }
}
