//! The peer's blocks, from its ENQ to our ACK or NAK.

use core::mem;
use core::time::Duration;

use super::{LONGEST_BLOCK, Line, State};
use crate::secs1::reassembler::same_message;
use crate::secs1::{ACK, Assembly, AssemblyError, Block, BlockError, EOT, NAK};
use crate::transport::{Port, SendFailure, Signal};
use crate::{Header, Role};

/// A peer has at most this many attempts at a block, so more bad blocks in a row are noise.
const MAX_BAD_BLOCKS: u8 = 32;

impl Line {
    pub(super) fn on_enq(&mut self, port: &mut Port) {
        // In contention the equipment is master, and the host gives way.
        let yields = self.state == State::AwaitingEot && self.settings.role == Role::Host;
        if self.paused {
            self.asked = Some(port.now);
        } else if self.state == State::Idle || yields {
            self.block.clear();
            self.handshake(port, EOT, State::AwaitingLength(port.now));
        }
    }

    /// Handles ENQ in place of a length byte. ENQ (5) is not a valid length, so the peer has
    /// repeated its request, and its block may still follow.
    pub(super) fn on_repeated_enq(&mut self, port: &Port, since: Duration) {
        // After T1 the peer has probably missed our EOT, and needs an idle line for its next
        // attempt.
        if port.now.saturating_sub(since) > self.settings.t1 {
            self.timeout = self.timeout.min(port.after(self.settings.t1));
        }
    }

    pub(super) fn on_block_byte(&mut self, port: &mut Port, byte: u8) {
        self.block.push(byte);
        self.state = State::Receiving;
        self.timeout = port.after(self.settings.t1);
        if self.block.len() > 1 && self.block.len() < usize::from(self.block[0]) + 3 {
            return;
        }
        match Block::parse(&self.block) {
            Ok(block) => {
                let header = block.header();
                let again = mem::take(&mut self.fresh) && self.block == port.unconfirmed;
                let assemblies = self.reassembler.push_at(&block, port.now);
                if again && self.settings.detect_duplicates {
                    port.signal(Signal::Duplicate(header));
                } else {
                    port.signals(assemblies.map(|assembly| report(assembly, header)));
                }
                // A partial message is lost with the connection, so its blocks may come again.
                port.unconfirmed.clear();
                if block.is_last() {
                    port.unconfirmed.extend_from_slice(&self.block);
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
            postponed.bad_blocks = 0;
            // The host had to yield in contention, so the retry count of its block is reset.
            if self.settings.role == Role::Host {
                postponed.failures = 0;
            }
        }
        self.expire_partials(port);
        self.release(port);
    }

    pub(super) fn reject(&mut self, port: &mut Port) {
        self.handshake(port, NAK, State::Idle);
        if let Some(postponed) = self.queue.front_mut() {
            postponed.bad_blocks += 1;
            if postponed.bad_blocks > MAX_BAD_BLOCKS {
                self.give_up(port, SendFailure::Noise);
            }
        }
        self.release(port);
    }

    /// T4 does not expire while a block is arriving, because on a slow line that may be the
    /// expected block.
    pub(super) fn t4_deadline(&self) -> Option<Duration> {
        let touched = self.reassembler.stalest().filter(|_| self.state != State::Receiving)?;
        Some(touched.saturating_add(self.settings.t4))
    }

    pub(super) fn expire_partials(&mut self, port: &mut Port) {
        while self.t4_deadline().is_some_and(|deadline| deadline <= port.now) {
            let lost = self.reassembler.abandon_stalest();
            port.signals(lost.map(Signal::Expired));
        }
    }
}

/// Converts the result for the block with this header into a signal for the transaction layer.
fn report(assembly: Assembly, block: Header) -> Signal {
    match assembly {
        Assembly::Started(header) => Signal::Started(header),
        Assembly::Complete(envelope) => Signal::Message(envelope),
        Assembly::Duplicate(header) => Signal::Duplicate(header),
        Assembly::Dropped(AssemblyError::TooLong { header, limit }) => {
            Signal::TooLong { header, limit }
        }
        // A message that begins again may yet be completed.
        Assembly::Dropped(error) if same_message(error.header(), block) => Signal::Stray(error),
        Assembly::Dropped(error) => Signal::Abandoned(error),
    }
}
