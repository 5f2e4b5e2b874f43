//! The communication state.

use std::time::Duration;

use secs_runtime::codec::gem::parse;
use secs_runtime::codec::gem::{ACCEPTED, bytes, id};
use secs_runtime::link::{Endpoint, Ticket};
use secs_runtime::{Item, RawMessage};

use super::Engine;
use crate::request::accepted;

/// For a tool with no EstablishCommunicationsTimeout.
const USUAL_DELAY: u32 = 10;

pub struct Communication {
    state: State,
    is_link_up: bool,
    /// Our S1F13, while it is open.
    greeting: Option<Ticket>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Disabled,
    /// Also while there is no link to send S1F13 on.
    WaitCra,
    WaitDelay(Duration),
    Communicating,
}

impl Communication {
    pub fn new(is_enabled: bool) -> Self {
        let state = if is_enabled { State::WaitCra } else { State::Disabled };
        Self { state, is_link_up: false, greeting: None }
    }

    pub fn is_established(&self) -> bool {
        self.state == State::Communicating
    }

    pub fn is_disabled(&self) -> bool {
        self.state == State::Disabled
    }

    pub fn deadline(&self) -> Option<Duration> {
        if let State::WaitDelay(end) = self.state { Some(end) } else { None }
    }
}

impl Engine {
    /// The operator's switch.
    pub fn enable_communication(&mut self, endpoint: &mut Endpoint, enable: bool) {
        if enable && self.communication.is_disabled() {
            self.greet(endpoint);
        } else if !enable {
            self.communication.state = State::Disabled;
            self.lose_host();
        }
    }

    pub(super) fn link_up(&mut self, endpoint: &mut Endpoint) {
        (self.communication.is_link_up, self.connection) = (true, self.connection + 1);
        if !self.communication.is_disabled() {
            self.greet(endpoint);
        }
    }

    pub(super) fn link_down(&mut self, endpoint: &mut Endpoint) {
        self.communication.is_link_up = false;
        self.link_failed(endpoint);
    }

    pub(super) fn link_failed(&mut self, endpoint: &mut Endpoint) {
        if self.communication.is_established() {
            self.greet(endpoint);
            self.lose_host();
        }
    }

    /// Whatever the host had asked is no longer answered.
    fn lose_host(&mut self) {
        (self.connection, self.promised) = (self.connection + 1, None);
        self.delays.forget_host();
        self.fail_attempt();
        self.hold_back();
    }

    pub(super) fn identity(&self) -> Item {
        let (encoder, tool) = (&self.encoder, &self.encoder.tool);
        Item::list([encoder.text("MDLN", &tool.mdln), encoder.text("SOFTREV", &tool.softrev)])
    }

    fn greet(&mut self, endpoint: &mut Endpoint) {
        self.communication.state = State::WaitCra;
        if self.communication.is_link_up && self.communication.greeting.is_none() {
            let greeting = RawMessage::new(id(1, 13), true, bytes(&self.identity()));
            match endpoint.send(self.now, greeting) {
                Ok(ticket) => self.communication.greeting = Some(ticket),
                Err(_) => self.wait_to_greet(),
            }
        }
    }

    /// The end of any transaction of ours, with the reply if there is one.
    pub(super) fn greeted(
        &mut self,
        endpoint: &mut Endpoint,
        ticket: Ticket,
        reply: Option<&RawMessage>,
    ) {
        let was_ours = self.communication.greeting.take_if(|own| *own == ticket).is_some();
        if !was_ours || self.communication.state != State::WaitCra {
            return;
        }
        let is_whole = |reply: &&RawMessage| {
            parse::body(reply).is_ok_and(|body| parse::record::<2>(&body).is_ok())
        };
        let reply = reply.filter(is_whole);
        if reply.is_some_and(|reply| accepted(&self.encoder, id(1, 13), reply).is_ok()) {
            self.establish(endpoint);
        } else {
            self.wait_to_greet();
            self.lose_host();
        }
    }

    fn wait_to_greet(&mut self) {
        let seconds = self.setting("EstablishCommunicationsTimeout").unwrap_or(USUAL_DELAY);
        // With no pause at all, a host that refuses would be asked as fast as it answers.
        let delay = Duration::from_secs(seconds.into()).max(Duration::from_millis(100));
        self.communication.state = State::WaitDelay(self.now + delay);
    }

    pub(super) fn retry_greeting(&mut self, endpoint: &mut Endpoint) {
        if self.communication.deadline().is_some_and(|end| end <= self.now) {
            self.greet(endpoint);
        }
    }

    /// A host that sends anything is worth asking again at once.
    pub(super) fn heard_something(&mut self, endpoint: &mut Endpoint) {
        if self.communication.deadline().is_some() {
            self.greet(endpoint);
        }
    }

    /// The reply to a host's S1F13.
    pub(super) fn welcome(&self) -> Item {
        Item::list([self.encoder.code("COMMACK", ACCEPTED), self.identity()])
    }

    pub(super) fn establish(&mut self, endpoint: &mut Endpoint) {
        self.communication.state = State::Communicating;
        self.schedule_heartbeat();
        self.attempt(endpoint);
    }
}
