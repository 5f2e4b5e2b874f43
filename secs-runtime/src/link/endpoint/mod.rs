//! The transaction layer, over either protocol.

mod event;
mod incoming;
mod outgoing;
mod table;

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use core::fmt;
use core::time::Duration;

pub use event::Event;

use self::table::Table;
use super::{LinkError, LinkErrorKind, MAX_OPEN, Protocol, Reason, Refusal};
use crate::hsms::Session;
use crate::secs1::Line;
use crate::transport::{Port, Settings, Transport, earliest, trim};

/// With this many messages unsent, the endpoint stops accepting input until the peer reads some.
/// Our own primaries stop at the lower `MAX_OPEN`, so two ends that both send a lot cannot
/// deadlock.
const MAX_UNSENT: usize = 4 * MAX_OPEN;

/// One end of a link as a state machine: bytes and the time go in; bytes, events and the next
/// deadline come out. [`Builder::endpoint`](super::Builder::endpoint) makes one.
///
/// `now` is the time since any fixed moment, and must not go back. After each call that takes it,
/// write the [`output`](Self::output), take the [events](Self::next_event), and arrange a
/// [`tick`](Self::tick) for the [`deadline`](Self::deadline).
///
/// ```
/// use core::time::Duration;
/// use secs_runtime::link::{Builder, Event, Protocol};
/// use secs_runtime::{MessageId, RawMessage, Role};
///
/// let mut host = Builder::new(Role::Host).protocol(Protocol::Secs1).endpoint()?;
/// let now = Duration::ZERO;
/// host.connected(now);
/// assert_eq!(host.next_event(), Some(Event::Up));
///
/// host.send(now, RawMessage::new(MessageId::new(1, 1), true, Vec::new()))?;
/// assert_eq!(host.output(), [0x05]); // ENQ
/// host.written(now, 1);
/// host.receive(now, &[0x04]); // EOT
/// assert_eq!(host.output(), [0x0A, 0, 0, 0x81, 1, 0x80, 1, 0, 0, 0, 1, 0x01, 0x04]);
/// # Ok::<(), secs_runtime::link::LinkError>(())
/// ```
pub struct Endpoint {
    settings: Settings,
    transport: Option<Box<dyn Transport>>,
    port: Port,
    table: Table,
    events: VecDeque<Event>,
    phase: Phase,
    last_reason: Option<Reason>,
    /// Whether the caller has no room for messages.
    paused: bool,
    /// Whether the transport is paused, because of `paused` or because too much output is unsent.
    holding: bool,
    report_traffic: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Phase {
    Down,
    Up,
    Closing,
}

impl Endpoint {
    pub(super) fn new(settings: Settings) -> Self {
        Self {
            settings,
            transport: None,
            port: Port::new(settings.first_system.unwrap_or(1)),
            table: Table::default(),
            events: VecDeque::new(),
            phase: Phase::Down,
            last_reason: None,
            paused: false,
            holding: false,
            report_traffic: false,
        }
    }

    /// Starts on a stream that has just opened. SECS-I is up at once, and HSMS once selected.
    pub fn connected(&mut self, now: Duration) {
        self.disconnected(now, Reason::Replaced);
        self.transport = Some(match self.settings.protocol {
            Protocol::Hsms => Box::new(Session::new(self.settings, &mut self.port)),
            Protocol::Secs1 => Box::new(Line::new(self.settings, &mut self.port)),
        });
        self.holding = false;
        self.settle();
    }

    /// Records that the stream has ended. All unsent messages and open transactions fail.
    pub fn disconnected(&mut self, now: Duration, reason: Reason) {
        self.port.now = now;
        self.port.discard_output();
        self.go_down(reason);
        self.settle();
    }

    /// Processes bytes from the stream, which may be split at any point. If a tick is late, first
    /// pass in any bytes that have already arrived.
    pub fn receive(&mut self, now: Duration, bytes: &[u8]) {
        self.drive(now, |transport, port| transport.receive(port, bytes));
    }

    /// The bytes to write to the stream.
    pub fn output(&self) -> &[u8] {
        self.port.output()
    }

    /// Records that the first `count` bytes of the [`output`](Self::output) have been written.
    pub fn written(&mut self, now: Duration, count: usize) {
        self.port.now = now;
        self.port.advance(count);
        self.settle();
    }

    /// Returns the next event.
    pub fn next_event(&mut self) -> Option<Event> {
        trim(&mut self.events);
        self.events.pop_front()
    }

    /// When [`tick`](Self::tick) is next needed.
    pub fn deadline(&self) -> Option<Duration> {
        let own = earliest(self.table.deadline(), self.stall_deadline());
        earliest(self.transport.as_ref()?.deadline(), own)
    }

    /// Acts on the timers that have run out. Calling it early does no harm.
    pub fn tick(&mut self, now: Duration) {
        let excused = self.table.excused_until();
        self.drive(now, |transport, port| transport.tick(port, excused));
        if self.stall_deadline().is_some_and(|deadline| deadline <= now) {
            self.disconnected(now, Reason::Stalled);
        }
        while let Some(expired) = self.table.pop_expired(now) {
            if self.paused {
                self.fail(&expired, LinkErrorKind::InboxFull, None);
            } else {
                self.fail(&expired, LinkErrorKind::Timeout, None);
                self.send_refusal(expired.header, Refusal::Timeout);
            }
        }
        self.settle();
    }

    /// Stops or resumes taking messages, for a caller that has no room for them.
    ///
    /// While paused, SECS-I leaves ENQ unanswered. For HSMS, [`wants_input`](Self::wants_input)
    /// returns false, and T6 and T8 are suspended.
    pub fn pause(&mut self, now: Duration, paused: bool) {
        self.port.now = now;
        self.paused = paused;
        self.settle();
    }

    /// Whether the caller should read from the stream. If the caller reads while this is false,
    /// memory use is no longer bounded.
    pub fn wants_input(&self) -> bool {
        let held = self.holding && self.settings.protocol == Protocol::Hsms;
        !held && self.port.unwritten_units() < MAX_UNSENT
    }

    /// Whether a [pause](Self::pause) would delay input that this end is waiting for, such as a
    /// reply.
    pub fn is_expecting(&self) -> bool {
        self.table.has_requests()
            || self.transport.as_ref().is_some_and(|transport| transport.is_busy())
    }

    /// Finishes the queued sends, sends Separate.req (HSMS), and then reports [`Event::Down`].
    pub fn close(&mut self, now: Duration) {
        if self.transport.is_some() && self.phase != Phase::Closing {
            self.phase = Phase::Closing;
            self.drive(now, |transport, port| transport.close(port));
        }
    }

    /// Whether to give a copy of every data message as [`Event::Traffic`]. Off by default.
    pub fn report_traffic(&mut self, report: bool) {
        self.report_traffic = report;
    }

    #[doc(hidden)]
    pub fn protocol(&self) -> Protocol {
        self.settings.protocol
    }

    #[doc(hidden)]
    pub fn t3(&self) -> Duration {
        self.settings.t3
    }

    #[cfg(feature = "tokio")]
    pub(super) fn is_paused(&self) -> bool {
        self.paused
    }

    /// The reason why the most recent connection ended.
    #[cfg(feature = "tokio")]
    pub(super) fn last_reason(&self) -> Reason {
        self.last_reason.clone().unwrap_or(Reason::Replaced)
    }

    fn drive(&mut self, now: Duration, action: impl FnOnce(&mut dyn Transport, &mut Port)) {
        self.port.now = now;
        if let Some(transport) = &mut self.transport {
            action(transport.as_mut(), &mut self.port);
        }
        self.settle();
    }

    /// Handles the transport's pending signals, updates backpressure, and completes a close if
    /// possible.
    fn settle(&mut self) {
        while let Some(signal) = self.port.signals.pop_front() {
            self.on_signal(signal);
        }
        trim(&mut self.port.signals);
        let Some(transport) = &mut self.transport else { return };
        let hold = self.paused || self.table.len().max(self.port.unwritten_units()) >= MAX_UNSENT;
        if hold != self.holding {
            self.holding = hold;
            transport.pause(&mut self.port, hold);
        }
        if self.phase == Phase::Closing && !transport.is_busy() && self.port.output().is_empty() {
            self.go_down(Reason::Shutdown);
            self.settle();
        }
    }

    fn go_down(&mut self, reason: Reason) {
        let Some(mut transport) = self.transport.take() else { return };
        let reason = transport.end(&mut self.port, reason);
        self.phase = Phase::Down;
        for open in self.table.take_all() {
            self.fail(&open, LinkErrorKind::Lost(reason.clone()), None);
        }
        self.last_reason = Some(reason.clone());
        self.events.push_back(Event::Down(reason));
    }

    fn stall_deadline(&self) -> Option<Duration> {
        Some(self.port.blocked_since()?.saturating_add(self.settings.t3))
    }

    fn check_up(&self) -> Result<(), LinkError> {
        let reason = match self.phase {
            Phase::Up => return Ok(()),
            Phase::Closing => Some(Reason::Shutdown),
            Phase::Down => self.last_reason.clone(),
        };
        Err(LinkError::new(LinkErrorKind::NotUp(reason), None))
    }
}

impl fmt::Debug for Endpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Endpoint").field("phase", &self.phase).finish_non_exhaustive()
    }
}
