//! The block transfer protocol: handshakes, retries, contention, T1, T2 and T4.

mod receiving;
mod sending;

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::time::Duration;

use super::{ACK, Block, ENQ, EOT, Reassembler};
use crate::transport::{Port, Reason, SendFailure, Settings, Signal, Ticket, Transport, earliest};
use crate::{Header, Role};

/// The most bytes that a block takes on the line.
const LONGEST_BLOCK: usize = Header::LEN + Block::MAX_DATA + 3;

pub(crate) struct Line {
    settings: Settings,
    state: State,
    /// When any state but `Idle` times out.
    timeout: Duration,
    queue: VecDeque<Outgoing>,
    queued_bytes: usize,
    /// The block that is arriving.
    block: Vec<u8>,
    reassembler: Reassembler,
    /// Whether no valid block has yet arrived on this connection.
    fresh: bool,
    paused: bool,
    /// When the peer sent an ENQ that a pause left unanswered.
    asked: Option<Duration>,
    closing: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Idle,
    AwaitingEot,
    AwaitingAck,
    /// We sent EOT at this time.
    AwaitingLength(Duration),
    Receiving,
    /// Waiting for silence after a bad block, but not past this time.
    Discarding(Duration),
    /// Waiting for silence after our block was refused, but not past this time.
    Settling(Duration, Heard),
}

/// What the peer has sent since our block.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Heard {
    OnlyNak,
    /// The last byte was ENQ. If silence follows, it was a request to send and not data.
    Enq,
    Other,
}

impl Heard {
    fn last(byte: u8) -> Self {
        if byte == ENQ { Self::Enq } else { Self::Other }
    }
}

struct Outgoing {
    ticket: Ticket,
    header: Header,
    body: Vec<u8>,
    /// The number of the block that is being sent.
    number: u16,
    failures: u16,
    bad_blocks: u8,
    /// When the block before it was acknowledged.
    acknowledged: Option<Duration>,
}

impl Outgoing {
    fn block(&self, sender: Role) -> Block<'_> {
        Block::of(sender, self.header, &self.body, self.number)
    }
}

impl Line {
    pub(crate) fn new(settings: Settings, port: &mut Port) -> Self {
        port.signal(Signal::Up);
        let reassembler = Reassembler::new().detect_duplicates(settings.detect_duplicates);
        Self {
            settings,
            state: State::Idle,
            timeout: Duration::ZERO,
            queue: VecDeque::new(),
            queued_bytes: 0,
            block: Vec::new(),
            reassembler: reassembler.max_body(settings.max_body),
            fresh: true,
            paused: false,
            asked: None,
            closing: false,
        }
    }

    fn on_byte(&mut self, port: &mut Port, byte: u8) {
        match (self.state, byte) {
            (State::Idle | State::AwaitingEot, ENQ) => self.on_enq(port),
            (State::AwaitingEot, EOT) => self.transmit(port),
            (State::Idle | State::AwaitingEot, _) => {}
            (State::AwaitingAck, ACK) => self.on_ack(port),
            // It came before our block went out, so it answers an earlier ENQ.
            (State::AwaitingAck, EOT) if !port.output().is_empty() => {}
            (State::AwaitingAck, _) => self.on_refusal(port, byte),
            (State::AwaitingLength(since), ENQ) => self.on_repeated_enq(port, since),
            (State::AwaitingLength(_) | State::Receiving, _) => self.on_block_byte(port, byte),
            (State::Discarding(limit), _) => self.timeout = limit.min(port.after(self.settings.t1)),
            (State::Settling(_, Heard::OnlyNak), ENQ) => self.end_settling(port, Heard::Enq),
            (State::Settling(limit, _), _) => self.settle(port, limit, Heard::last(byte)),
        }
    }

    /// The timeout for a response to `bytes` bytes: T2 plus their transmission time. A write
    /// returns before the bytes have left the port.
    fn patience(&self, bytes: usize) -> Duration {
        self.settings.t2.saturating_add(self.settings.time_on_line(bytes))
    }

    fn handshake(&mut self, port: &mut Port, byte: u8, next: State) {
        port.write(None, |out| out.push(byte));
        self.state = next;
        self.timeout = port.after(self.patience(1));
    }

    /// Returns to the idle state, and sends ENQ if a message is queued.
    fn release(&mut self, port: &mut Port) {
        self.state = State::Idle;
        if !self.queue.is_empty() {
            self.handshake(port, ENQ, State::AwaitingEot);
        }
    }
}

impl Transport for Line {
    fn receive(&mut self, port: &mut Port, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.on_byte(port, byte));
    }

    fn send(&mut self, port: &mut Port, ticket: Ticket, header: Header, body: Vec<u8>) -> Header {
        let header = Block::of(self.settings.role, header, &body, 1).header();
        self.queued_bytes += body.len();
        self.queue.push_back(Outgoing {
            ticket,
            header,
            body,
            number: 1,
            failures: 0,
            bad_blocks: 0,
            acknowledged: None,
        });
        if self.state == State::Idle {
            self.release(port);
        }
        header
    }

    fn tick(&mut self, port: &mut Port, _: Option<Duration>) {
        match self.state {
            _ if port.now < self.timeout => {}
            State::Idle => {}
            State::AwaitingEot => self.retry(port, SendFailure::NoEot),
            State::AwaitingAck => self.retry(port, SendFailure::NoAck),
            State::AwaitingLength(_) | State::Receiving | State::Discarding(_) => self.reject(port),
            State::Settling(_, heard) => self.end_settling(port, heard),
        }
        self.expire_partials(port);
    }

    fn deadline(&self) -> Option<Duration> {
        earliest((self.state != State::Idle).then_some(self.timeout), self.t4_deadline())
    }

    fn pause(&mut self, port: &mut Port, paused: bool) {
        self.paused = paused;
        let asked = self.asked.take_if(|_| !paused);
        if asked.is_some_and(|at| port.now.saturating_sub(at) < self.settings.t2) {
            self.on_enq(port);
        }
    }

    fn close(&mut self, _: &mut Port) {
        self.closing = true;
    }

    fn end(&mut self, port: &mut Port, reason: Reason) -> Reason {
        port.signals(self.reassembler.finish().map(Signal::Stray));
        reason
    }

    fn is_busy(&self) -> bool {
        self.state != State::Idle || !self.closing && self.reassembler.stalest().is_some()
    }

    fn queued_bytes(&self) -> usize {
        self.queued_bytes
    }
}
