//! What the other modules share.

use std::time::Duration;

use secs_runtime::link::{Builder, Endpoint, Event, LinkError, Protocol, Reason, Ticket};
use secs_runtime::{RawMessage, Role};

pub const SELECT_REQ: &str = "00 00 00 0A FF FF 00 00 00 01 00 00 00 70";
pub const SELECT_RSP: &str = "00 00 00 0A FF FF 00 00 00 02 00 00 00 70";

pub fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

pub fn seconds(seconds: f64) -> Duration {
    Duration::from_secs_f64(seconds)
}

/// A message from its id, with ` W` after it for the W-bit.
pub fn message(name: &str, body: impl Into<Vec<u8>>) -> RawMessage {
    let id = name.trim_end_matches(" W");
    RawMessage::new(id.parse().unwrap(), id != name, body.into())
}

/// An HSMS control frame.
pub fn control(stype: u8, system: u8) -> String {
    format!("00 00 00 0A FF FF 00 00 00 {stype:02X} 00 00 00 {system:02X}")
}

pub fn settings(role: Role) -> Builder {
    Builder::new(role).device(1)
}

/// An endpoint on a simulated clock, with the test as its peer.
pub struct Rig {
    pub end: Endpoint,
    pub now: Duration,
    output: Vec<u8>,
}

impl Rig {
    pub fn connected(settings: Builder) -> Self {
        let mut end = settings.endpoint().unwrap();
        end.connected(Duration::ZERO);
        Self { end, now: Duration::ZERO, output: Vec::new() }
    }

    pub fn secs1(settings: Builder) -> Self {
        let mut rig = Self::connected(settings.protocol(Protocol::Secs1));
        assert_eq!(rig.events(), [Event::Up]);
        rig
    }

    /// A passive end that the test has selected.
    pub fn selected(settings: Builder) -> Self {
        let mut rig = Self::connected(settings.active(false));
        rig.select();
        rig
    }

    pub fn select(&mut self) {
        self.exchange(SELECT_REQ, SELECT_RSP);
        assert_eq!(self.events(), [Event::Up]);
    }

    pub fn send(&mut self, message: RawMessage) -> Ticket {
        self.end.send(self.now, message).unwrap()
    }

    pub fn hear(&mut self, bytes: &[u8]) {
        self.end.receive(self.now, bytes);
    }

    /// All that it has written since this was last called.
    pub fn said(&mut self) -> Vec<u8> {
        self.flush();
        std::mem::take(&mut self.output)
    }

    #[track_caller]
    pub fn expect(&mut self, output: &str) {
        assert_eq!(format!("{:02X?}", self.said()), format!("{:02X?}", hex(output)));
    }

    #[track_caller]
    pub fn exchange(&mut self, input: &str, output: &str) {
        self.hear(&hex(input));
        self.expect(output);
    }

    /// Lets time pass, ticking only at the deadlines that the endpoint gives.
    pub fn wait(&mut self, time: f64) {
        let until = self.now + seconds(time);
        self.flush();
        while let Some(deadline) = self.end.deadline().filter(|&deadline| deadline <= until) {
            self.now = self.now.max(deadline);
            self.end.tick(self.now);
            self.flush();
        }
        self.now = until;
    }

    pub fn events(&mut self) -> Vec<Event> {
        std::iter::from_fn(|| self.end.next_event()).collect()
    }

    /// The error in the only event, which must be the failure of `ticket`.
    #[track_caller]
    pub fn failure(&mut self, ticket: Ticket) -> LinkError {
        match &self.events()[..] {
            [Event::Failed(failed, error)] if *failed == ticket => error.clone(),
            events => panic!("{events:?}"),
        }
    }

    /// The error in the first event, which must be a drop. Any others must be sends.
    #[track_caller]
    pub fn dropped(&mut self) -> LinkError {
        match &self.events()[..] {
            [Event::Dropped(error)] | [Event::Dropped(error), Event::Sent(_)] => error.clone(),
            events => panic!("{events:?}"),
        }
    }

    /// The message in the only event, which must be a primary.
    #[track_caller]
    pub fn primary(&mut self) -> RawMessage {
        match &self.events()[..] {
            [Event::Primary(envelope)] => envelope.message().clone(),
            events => panic!("{events:?}"),
        }
    }

    /// Checks that the connection ends `time` seconds from now, and not sooner.
    #[track_caller]
    pub fn ends_after(&mut self, time: f64, reason: Reason) {
        self.wait(time - 0.01);
        assert_eq!(self.events(), []);
        self.wait(0.02);
        assert_eq!(self.events(), [Event::Down(reason)]);
    }

    fn flush(&mut self) {
        self.output.extend_from_slice(self.end.output());
        self.end.written(self.now, self.end.output().len());
    }
}
