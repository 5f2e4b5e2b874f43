//! What a capability of the equipment implements.

use std::time::Duration;

use secs_runtime::codec::gem::bytes;
use secs_runtime::codec::gem::parse::{self, Fault, Parsed};
use secs_runtime::link::{Endpoint, Ticket};
use secs_runtime::{Item, RawMessage};

use super::context::{Context, Signal};
use crate::responder::Owed;

/// One of GEM's capabilities. It implements only the methods that it needs.
#[allow(unused_variables, reason = "the default methods do nothing")]
pub trait Service {
    /// Answers a host's primary, if that is one of this service's. An error is sent in stream 9.
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        Ok(Served::NotMine)
    }

    fn on_signal(&mut self, cx: &mut Context, endpoint: &mut Endpoint, signal: &Signal) {}

    /// A transaction of the tool's has ended, with this reply or with none. The ticket shows
    /// whether it is one that this service started.
    fn on_transaction_end(&mut self, cx: &mut Context, ticket: Ticket, reply: Option<&RawMessage>) {
    }

    /// When it next needs a [`tick`](Self::tick).
    fn deadline(&self) -> Option<Duration> {
        None
    }

    /// Does what is due. It is also called at the deadlines of other services.
    fn tick(&mut self, cx: &mut Context, endpoint: &mut Endpoint) {}

    /// The letters that its keys in the state folder start with.
    fn key_letters(&self) -> &'static [u8] {
        &[]
    }

    /// Reads one of its stored entries, whose key is a letter and then any bytes.
    fn restore(&mut self, cx: &mut Context, key: (u8, &[u8]), value: Vec<u8>) -> Parsed<()> {
        Err(Fault::Malformed)
    }

    /// Called once, when every service has restored its entries.
    fn start(&mut self, cx: &mut Context) {}
}

/// A message from the host that has passed the checks of the communication and control states.
pub struct Primary<'a> {
    pub message: &'a RawMessage,
    pub owed: Owed,
}

impl Primary<'_> {
    /// The stream and the function.
    pub fn id(&self) -> (u8, u8) {
        (self.message.id().stream(), self.message.id().function())
    }

    pub fn body(&self) -> Parsed<Item> {
        parse::body(self.message)
    }

    /// Fails unless there is no body, or an empty list.
    pub fn expect_no_body(&self) -> Parsed<()> {
        parse::record::<0>(&self.body()?).map(drop)
    }
}

/// What a service has done with a primary.
pub enum Served {
    /// The encoded body of the reply.
    Reply(Vec<u8>),
    /// The program has been asked, and will answer.
    Deferred,
    NotMine,
}

impl From<Item> for Served {
    fn from(body: Item) -> Self {
        Self::Reply(bytes(&body))
    }
}

impl From<Vec<u8>> for Served {
    fn from(body: Vec<u8>) -> Self {
        Self::Reply(body)
    }
}
