//! An endpoint, and what must hold for it whatever is done to it.

use std::collections::BTreeSet;
use std::time::Duration;

use secs_runtime::hsms::Deframer;
use secs_runtime::link::{Builder, Endpoint, Event, Protocol, Ticket};
use secs_runtime::secs1::{ACK, Block, BlockError, ENQ, EOT, NAK};
use secs_runtime::{Envelope, Header, MessageId, RawMessage};

use crate::memory;

pub struct Rig {
    pub end: Endpoint,
    pub now: Duration,
    pub protocol: Protocol,
    max_body: usize,
    up: bool,
    /// The bytes each way on this connection.
    heard: Vec<u8>,
    said: Vec<u8>,
    open: BTreeSet<Ticket>,
    ended: BTreeSet<Ticket>,
    delivered: usize,
    /// The heap that the calls so far can account for.
    allowance: usize,
}

impl Rig {
    pub fn new(settings: Builder, protocol: Protocol, max_body: usize) -> Self {
        let mut rig = Self {
            end: settings.max_body(max_body).endpoint().unwrap(),
            now: Duration::ZERO,
            protocol,
            max_body,
            up: false,
            heard: Vec::new(),
            said: Vec::new(),
            open: BTreeSet::new(),
            ended: BTreeSet::new(),
            delivered: 0,
            allowance: memory::in_use() + (256 << 10),
        };
        rig.connect();
        rig
    }

    pub fn is_up(&self) -> bool {
        self.up
    }

    pub fn connect(&mut self) {
        self.check_output();
        self.end.connected(self.now);
        self.heard.clear();
        self.said.clear();
    }

    pub fn hear(&mut self, bytes: &[u8]) {
        self.allowance += 16 * bytes.len();
        self.heard.extend(bytes);
        self.end.receive(self.now, bytes);
    }

    pub fn send(&mut self, message: RawMessage) {
        self.allowance += 8 * message.body().len();
        self.open.extend(self.end.send(self.now, message).ok());
    }

    pub fn reply(&mut self, primary: Header) {
        let reply = RawMessage::new(MessageId::new(1, 2), false, vec![1, 0]);
        self.open.extend(self.end.reply(self.now, primary, reply).ok().flatten());
    }

    pub fn write(&mut self, most: usize) {
        let count = most.min(self.end.output().len());
        self.said.extend(&self.end.output()[..count]);
        self.end.written(self.now, count);
    }

    pub fn tick(&mut self) {
        self.end.tick(self.now);
        let deadline = self.end.deadline();
        assert!(deadline.is_none_or(|deadline| deadline > self.now), "a timer is stuck");
    }

    /// Returns whether there was one.
    pub fn wait_for_deadline(&mut self) -> bool {
        let Some(deadline) = self.end.deadline() else { return false };
        self.now = self.now.max(deadline);
        self.tick();
        true
    }

    /// With a peer that takes all bytes and sends none, every ticket ends and every timer stops.
    pub fn fall_silent(&mut self) {
        self.end.pause(self.now, false);
        for turn in 0.. {
            assert!(turn < 20_000, "the timers never stop");
            self.write(usize::MAX);
            self.check();
            if !self.wait_for_deadline() && self.end.output().is_empty() {
                break;
            }
        }
        assert!(self.open.is_empty(), "{:?} never ended", self.open);
        self.check_output();
    }

    pub fn expect_delivery(&mut self, bytes: &[u8]) {
        let before = self.delivered;
        self.hear(bytes);
        self.check();
        assert_eq!(self.delivered, before + 1, "an idle line did not take a sound message");
    }

    pub fn check(&mut self) {
        self.allowance += 512;
        while let Some(event) = self.end.next_event() {
            self.check_event(event);
        }
        assert!(memory::in_use() <= self.allowance, "memory is held for bytes that never came");
    }

    fn check_event(&mut self, event: Event) {
        match &event {
            Event::Up => assert!(!std::mem::replace(&mut self.up, true), "up twice"),
            Event::Down(_) => self.up = false,
            Event::Primary(envelope) | Event::Replied(_, envelope) => self.check_message(envelope),
            _ => {}
        }
        if let Event::Sent(ticket) | Event::Replied(ticket, _) | Event::Failed(ticket, _) = event {
            assert!(self.ended.insert(ticket), "{ticket:?} ended twice");
            self.open.remove(&ticket);
        }
    }

    /// Only what the peer wrote is delivered.
    fn check_message(&mut self, envelope: &Envelope) {
        let body = envelope.message().body();
        assert!(self.up && body.len() <= self.max_body);
        let start = [&envelope.header().to_bytes(), &body[..body.len().min(1)]].concat();
        let first_block_may_be_empty = self.protocol == Protocol::Secs1;
        let start = if first_block_may_be_empty { &start[..Header::LEN] } else { &start };
        assert!(self.heard.windows(start.len()).any(|bytes| bytes == start), "{envelope:?}");
        self.delivered += 1;
    }

    /// All that it wrote is well formed, though the end of a connection may cut it off.
    fn check_output(&self) {
        let mut rest = &self.said[..];
        if self.protocol == Protocol::Hsms {
            let mut deframer = Deframer::new(1000);
            while deframer.next_frame(&mut rest).unwrap().is_some() {}
            return;
        }
        while let Some(first) = rest.first() {
            // No body in a script has the length that would make a block start like NAK.
            let length = match Block::parse(rest) {
                _ if [ENQ, EOT, ACK, NAK].contains(first) => 1,
                Err(BlockError::Truncated { .. }) => return,
                block => block.unwrap().encoded_len(),
            };
            rest = &rest[length..];
        }
    }
}
