//! The block transfer protocol: handshakes, retries, contention, T1, T2 and T4.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::time::Duration;

use super::reassembler::same_message;
use super::{ACK, Assembly, AssemblyError, Block, BlockError, ENQ, EOT, NAK, Reassembler};
use crate::transport::{
    Port, Reason, SendFailure, Settings, Signal, Ticket, Transport, earliest, trim,
};
use crate::{Header, Role};

/// A peer has at most this many attempts at a block, so more bad blocks in a row are noise.
const MAX_BAD_BLOCKS: u8 = 32;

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
    AwaitingLength,
    Receiving,
    /// Waiting for silence after a bad block, but not past this time.
    Discarding(Duration),
}

struct Outgoing {
    ticket: Ticket,
    header: Header,
    body: Vec<u8>,
    /// The block that is being offered.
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
            (State::AwaitingAck, NAK) => self.retry(port, SendFailure::Nak),
            (State::AwaitingAck, _) => self.retry(port, SendFailure::Answer(byte)),
            (State::AwaitingLength | State::Receiving, _) => self.on_block_byte(port, byte),
            (State::Discarding(limit), _) => self.timeout = limit.min(port.after(self.settings.t1)),
        }
    }

    /// A write returns before the bytes have left, so T2 starts only once they can have.
    fn patience(&self, bytes: usize) -> Duration {
        let on_line = Duration::from_secs(10 * bytes as u64) / self.settings.baud;
        self.settings.t2.saturating_add(on_line)
    }

    fn handshake(&mut self, port: &mut Port, byte: u8, next: State) {
        port.write(None, |out| out.push(byte));
        self.state = next;
        self.timeout = port.after(self.patience(1));
    }

    /// Frees the line, and bids for it if there is something to send.
    fn release(&mut self, port: &mut Port) {
        self.state = State::Idle;
        if !self.queue.is_empty() {
            self.handshake(port, ENQ, State::AwaitingEot);
        }
    }
}

/// Sending.
impl Line {
    fn transmit(&mut self, port: &mut Port) {
        let Some(outgoing) = self.queue.front() else { return };
        self.asked = None;
        // After T4 the peer has dropped the message, yet it would acknowledge the other blocks.
        if outgoing.acknowledged.is_some_and(|at| port.now.saturating_sub(at) > self.settings.t4) {
            self.give_up(port, SendFailure::Interrupted);
            return self.release(port);
        }
        let block = outgoing.block(self.settings.role);
        port.write(None, |out| block.encode_into(out));
        self.timeout = port.after(self.patience(block.encoded_len()));
        self.state = State::AwaitingAck;
    }

    fn on_ack(&mut self, port: &mut Port) {
        let Some(outgoing) = self.queue.front_mut() else { return };
        if outgoing.block(self.settings.role).is_last() {
            port.signal(Signal::Sent(outgoing.ticket));
            self.dequeue();
        } else {
            outgoing.number += 1;
            (outgoing.failures, outgoing.bad_blocks) = (0, 0);
            outgoing.acknowledged = Some(port.now);
        }
        self.release(port);
    }

    fn retry(&mut self, port: &mut Port, cause: SendFailure) {
        let Some(outgoing) = self.queue.front_mut() else { return };
        outgoing.failures += 1;
        if outgoing.failures > self.settings.retries.into() {
            self.give_up(port, cause);
        }
        self.release(port);
    }

    fn give_up(&mut self, port: &mut Port, cause: SendFailure) {
        let Some(Outgoing { ticket, number: block, failures, .. }) = self.dequeue() else { return };
        port.signal(Signal::Unsent { ticket, block, attempts: failures, cause });
        if self.closing {
            // Each of the other messages would take as long to fail.
            self.queue.clear();
            self.queued_bytes = 0;
        }
    }

    fn dequeue(&mut self) -> Option<Outgoing> {
        let outgoing = self.queue.pop_front()?;
        self.queued_bytes -= outgoing.body.len();
        trim(&mut self.queue);
        Some(outgoing)
    }
}

/// Receiving.
impl Line {
    fn on_enq(&mut self, port: &mut Port) {
        // In contention the equipment is master, and the host gives way.
        let yields = self.state == State::AwaitingEot && self.settings.role == Role::Host;
        if self.paused {
            self.asked = Some(port.now);
        } else if self.state == State::Idle || yields {
            self.block.clear();
            self.handshake(port, EOT, State::AwaitingLength);
        }
    }

    fn on_block_byte(&mut self, port: &mut Port, byte: u8) {
        self.block.push(byte);
        self.state = State::Receiving;
        self.timeout = port.after(self.settings.t1);
        if self.block.len() > 1 && self.block.len() < usize::from(self.block[0]) + 3 {
            return;
        }
        match Block::parse(&self.block) {
            Ok(block) => {
                for assembly in self.reassembler.push_at(&block, port.now) {
                    port.signals(report(assembly, block.header()));
                }
                self.accept(port);
            }
            Err(BlockError::Truncated { .. }) => {}
            Err(_) => self.state = State::Discarding(port.after(self.patience(LONGEST_BLOCK))),
        }
    }

    fn accept(&mut self, port: &mut Port) {
        self.handshake(port, ACK, State::Idle);
        if let Some(postponed) = self.queue.front_mut() {
            (postponed.failures, postponed.bad_blocks) = (0, 0);
        }
        self.expire_partials(port);
        self.release(port);
    }

    fn reject(&mut self, port: &mut Port) {
        self.handshake(port, NAK, State::Idle);
        if let Some(postponed) = self.queue.front_mut() {
            postponed.bad_blocks += 1;
            if postponed.bad_blocks > MAX_BAD_BLOCKS {
                self.give_up(port, SendFailure::Noise);
            }
        }
        self.release(port);
    }

    /// T4 waits while a block arrives: on a slow line that may be the one that is due.
    fn t4_deadline(&self) -> Option<Duration> {
        let touched = self.reassembler.stalest().filter(|_| self.state != State::Receiving)?;
        Some(touched.saturating_add(self.settings.t4))
    }

    fn expire_partials(&mut self, port: &mut Port) {
        while self.t4_deadline().is_some_and(|deadline| deadline <= port.now) {
            let lost = self.reassembler.abandon_stalest();
            port.signals(lost.map(Signal::Expired));
        }
    }
}

/// What the layer above should hear of the block that has this header.
fn report(assembly: Assembly, block: Header) -> Option<Signal> {
    Some(match assembly {
        Assembly::Started(header) => Signal::Started(header),
        Assembly::Complete(envelope) => Signal::Message(envelope),
        Assembly::Duplicate(_) => return None,
        Assembly::Dropped(AssemblyError::TooLong { header, limit }) => {
            Signal::TooLong { header, limit }
        }
        // A message that begins again may yet be completed.
        Assembly::Dropped(error) if same_message(error.header(), block) => Signal::Stray(error),
        Assembly::Dropped(error) => Signal::Abandoned(error),
    })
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

    fn tick(&mut self, port: &mut Port) {
        match self.state {
            _ if port.now < self.timeout => {}
            State::Idle => {}
            State::AwaitingEot => self.retry(port, SendFailure::NoEot),
            State::AwaitingAck => self.retry(port, SendFailure::NoAck),
            State::AwaitingLength | State::Receiving | State::Discarding(_) => self.reject(port),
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
