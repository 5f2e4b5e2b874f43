//! Our blocks, from the peer's EOT to its ACK.

use core::time::Duration;

use super::{Heard, LONGEST_BLOCK, Line, Outgoing, State};
use crate::secs1::NAK;
use crate::transport::{Port, SendFailure, Signal, trim};

impl Line {
    pub(super) fn transmit(&mut self, port: &mut Port) {
        let Some(outgoing) = self.queue.front() else { return };
        self.asked = None;
        if !self.fresh {
            // The peer has heard the ENQ that followed our latest ACK.
            port.unconfirmed.clear();
        }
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

    pub(super) fn on_ack(&mut self, port: &mut Port) {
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

    /// More bytes may follow an answer that is not ACK, such as a block from the peer. They could
    /// be mistaken for EOT or for more refusals, so the next attempt waits for silence.
    pub(super) fn on_refusal(&mut self, port: &mut Port, byte: u8) {
        let (cause, heard) = match byte {
            NAK => (SendFailure::Nak, Heard::OnlyNak),
            _ => (SendFailure::Answer(byte), Heard::last(byte)),
        };
        self.count_failure(port, cause);
        self.settle(port, port.after(self.patience(LONGEST_BLOCK)), heard);
    }

    pub(super) fn settle(&mut self, port: &Port, limit: Duration, heard: Heard) {
        self.state = State::Settling(limit, heard);
        self.timeout = limit.min(port.after(self.settings.t1));
    }

    /// Ends the wait for silence. If the peer sent ENQ during the wait, it sends first.
    pub(super) fn end_settling(&mut self, port: &mut Port, heard: Heard) {
        self.state = State::Idle;
        if heard == Heard::Enq {
            self.on_enq(port);
        }
        if self.state == State::Idle {
            self.release(port);
        }
    }

    pub(super) fn retry(&mut self, port: &mut Port, cause: SendFailure) {
        self.count_failure(port, cause);
        self.release(port);
    }

    fn count_failure(&mut self, port: &mut Port, cause: SendFailure) {
        let Some(outgoing) = self.queue.front_mut() else { return };
        outgoing.failures += 1;
        if outgoing.failures > self.settings.retries.into() {
            self.give_up(port, cause);
        }
    }

    pub(super) fn give_up(&mut self, port: &mut Port, cause: SendFailure) {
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
