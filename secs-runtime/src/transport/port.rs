use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::time::Duration;

use super::signal::{Signal, Ticket};

/// An idle link keeps no more output buffer than this.
const KEPT_BYTES: usize = 8 << 10;

/// An empty queue keeps capacity for at most this many entries.
const KEPT_ENTRIES: usize = 32;

/// The inputs and outputs of a transport: the time, the bytes to write, and the signals for the
/// transaction layer.
pub(crate) struct Port {
    pub(crate) now: Duration,
    pub(crate) signals: VecDeque<Signal>,
    /// The SECS-I block that ended the peer's latest message, until the peer shows that it got our
    /// ACK. It is here because it must outlast the connection.
    pub(crate) unconfirmed: Vec<u8>,
    output: Vec<u8>,
    /// How much of `output` has been written.
    cursor: usize,
    /// The unwritten size of each frame, block or handshake, and the send that it completes.
    units: VecDeque<(usize, Option<Ticket>)>,
    progress: Duration,
    next_system: u32,
}

impl Port {
    pub(crate) fn new(next_system: u32) -> Self {
        Self {
            now: Duration::ZERO,
            signals: VecDeque::new(),
            unconfirmed: Vec::new(),
            output: Vec::new(),
            cursor: 0,
            units: VecDeque::new(),
            progress: Duration::ZERO,
            next_system,
        }
    }

    pub(crate) fn after(&self, delay: Duration) -> Duration {
        self.now.saturating_add(delay)
    }

    pub(crate) fn signal(&mut self, signal: Signal) {
        self.signals.push_back(signal);
    }

    pub(crate) fn signals(&mut self, signals: impl IntoIterator<Item = Signal>) {
        self.signals.extend(signals);
    }

    /// Returns new system bytes. Data and control messages share one counter, so the system bytes
    /// in a Reject.req identify one message.
    pub(crate) fn fresh_system(&mut self) -> u32 {
        let system = self.next_system;
        self.next_system = system.wrapping_add(1);
        system
    }

    /// Appends to the output. `completes` counts as sent once those bytes are written.
    pub(crate) fn write(&mut self, completes: Option<Ticket>, fill: impl FnOnce(&mut Vec<u8>)) {
        if self.output().is_empty() {
            self.progress = self.now;
        }
        let start = self.output.len();
        fill(&mut self.output);
        self.units.push_back((self.output.len() - start, completes));
    }

    pub(crate) fn output(&self) -> &[u8] {
        &self.output[self.cursor..]
    }

    pub(crate) fn unwritten_units(&self) -> usize {
        self.units.len()
    }

    pub(crate) fn has_unwritten_message(&self) -> bool {
        self.units.iter().any(|(_, completes)| completes.is_some())
    }

    /// The time since which no pending output has been written, or `None` if there is no output.
    pub(crate) fn blocked_since(&self) -> Option<Duration> {
        (!self.output().is_empty()).then_some(self.progress)
    }

    pub(crate) fn advance(&mut self, count: usize) {
        let mut count = count.min(self.output().len());
        if count > 0 {
            self.progress = self.now;
        }
        self.cursor += count;
        while let Some((left, completes)) = self.units.front_mut() {
            if count < *left {
                *left -= count;
                break;
            }
            count -= *left;
            if let Some(ticket) = *completes {
                self.signals.push_back(Signal::Sent(ticket));
            }
            self.units.pop_front();
        }
        self.compact();
    }

    pub(crate) fn discard_output(&mut self) {
        self.units.clear();
        self.cursor = self.output.len();
        self.compact();
    }

    /// Removes written bytes from the buffer. To limit copying, it waits until they are at least as
    /// many as the unwritten bytes.
    fn compact(&mut self) {
        if self.cursor >= self.output().len() {
            self.output.drain(..self.cursor);
            self.cursor = 0;
        }
        if self.output.is_empty() && self.output.capacity() > KEPT_BYTES {
            self.output = Vec::new();
        }
        trim(&mut self.units);
    }
}

/// Frees the memory of an empty queue that grew large during a burst.
pub(crate) fn trim<T>(queue: &mut VecDeque<T>) {
    if queue.is_empty() && queue.capacity() > KEPT_ENTRIES {
        *queue = VecDeque::new();
    }
}

/// The sooner of two deadlines.
pub(crate) fn earliest(a: Option<Duration>, b: Option<Duration>) -> Option<Duration> {
    a.into_iter().chain(b).min()
}
