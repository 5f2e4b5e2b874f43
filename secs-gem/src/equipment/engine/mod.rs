//! GEM equipment as a state machine over an endpoint. This is not public API.
//!
//! Each of GEM's capabilities is a `service`, with its own state, messages, timers and stored keys.
//! No service uses another. They share a `context`, which holds the variables, raises events and
//! queues messages, and they tell each other of changes through signals. `dispatch` checks a host's
//! primary and gives it to the service that answers it.

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

mod context;
mod dispatch;
mod service;
mod services;

use std::sync::Arc;
use std::time::Duration;

use secs_runtime::RawMessage;
use secs_runtime::codec::gem::GemEncoder;
use secs_runtime::codec::gem::parse::{Fault, Parsed};
use secs_runtime::dictionary::tables::Tables;
use secs_runtime::link::{Endpoint, Event, Layer, LinkError, LinkErrorKind, State, Ticket};

use self::context::Signal;
pub use self::context::{Context, Options, Output, PendingCommand};
use self::dispatch::Dispatcher;
pub use self::services::{CommandAnswer, Services};
use super::state::Status;
use crate::outlet::Watchers;
use crate::store::Store;
use crate::{Error, WallClock};

pub struct Engine {
    pub(super) services: Services,
    pub(super) context: Context,
    dispatcher: Dispatcher,
    pub(super) watchers: Watchers,
    /// The status that the program was last told.
    reported_status: Option<Status>,
}

impl Engine {
    pub fn new(
        tables: Arc<Tables>,
        options: Options,
        wall_clock: WallClock,
        store: Option<Box<dyn Store>>,
    ) -> Result<Self, Error> {
        let mut engine = Self {
            services: Services::default(),
            context: Context::new(GemEncoder(tables), options, wall_clock, store),
            dispatcher: Dispatcher::default(),
            watchers: Watchers::default(),
            reported_status: None,
        };
        for (key, value) in engine.context.tool.storage.load()? {
            engine.restore(&key, value).map_err(|_| {
                Error::Store(format!(
                    "the state folder's entry `{}` is damaged; restore the folder, or move it away",
                    key.escape_ascii()
                ))
            })?;
        }
        for service in engine.services.all_mut() {
            service.start(&mut engine.context);
        }
        Ok(engine)
    }

    /// Gives a stored entry to the service that wrote it.
    fn restore(&mut self, key: &[u8], value: Vec<u8>) -> Parsed<()> {
        let (letter, rest) = key.split_first().ok_or(Fault::Malformed)?;
        let mut services = self.services.all_mut().into_iter();
        let owner = services.find(|service| service.key_letters().contains(letter));
        owner.ok_or(Fault::Malformed)?.restore(&mut self.context, (*letter, rest), value)
    }

    /// Runs a call of the program's, and then sends whatever it has caused.
    pub fn act<T>(
        &mut self,
        endpoint: &mut Endpoint,
        now: Duration,
        action: impl FnOnce(&mut Services, &mut Context, &mut Endpoint) -> T,
    ) -> T {
        self.begin_step(endpoint, now);
        let result = action(&mut self.services, &mut self.context, endpoint);
        self.end_step(endpoint);
        result
    }

    fn begin_step(&mut self, endpoint: &Endpoint, now: Duration) {
        self.context.tool.now = now;
        self.context.tool.t3 = endpoint.t3();
    }

    fn end_step(&mut self, endpoint: &mut Endpoint) {
        self.deliver_signals(endpoint);
        while let Some(primary) = self.dispatcher.next_waiting(&self.context) {
            dispatch::receive(&mut self.services, &mut self.context, endpoint, primary);
            self.deliver_signals(endpoint);
        }
        self.context.send_next(endpoint);
        let status = self.context.status();
        if self.reported_status.replace(status) != Some(status) {
            self.context.tool.tell(Output::Status(status));
        }
        self.watchers.wake();
    }

    fn deliver_signals(&mut self, endpoint: &mut Endpoint) {
        while let Some(signal) = self.context.tool.next_signal() {
            self.dispatcher.on_signal(&signal);
            for service in self.services.all_mut() {
                service.on_signal(&mut self.context, endpoint, &signal);
            }
        }
    }

    fn signal(&mut self, endpoint: &mut Endpoint, signal: Signal) {
        self.context.tool.signal(signal);
        self.deliver_signals(endpoint);
    }

    fn on_event(&mut self, endpoint: &mut Endpoint, event: Event) {
        match event {
            Event::Up => self.signal(endpoint, Signal::LinkUp),
            Event::Down(_) => self.signal(endpoint, Signal::LinkDown),
            Event::Primary(primary) => {
                if let Some(primary) = self.dispatcher.admit(&self.context, endpoint, primary) {
                    dispatch::receive(&mut self.services, &mut self.context, endpoint, primary);
                }
            }
            Event::Sent(ticket) => self.end_transaction(endpoint, ticket, Ok(None)),
            Event::Replied(ticket, reply) => {
                self.end_transaction(endpoint, ticket, Ok(Some(reply.message())));
            }
            Event::Failed(ticket, error) => {
                self.end_transaction(endpoint, ticket, Err(&error));
                if matches!(error.kind(), LinkErrorKind::Undelivered { .. }) {
                    self.signal(endpoint, Signal::LinkFailed);
                }
                if !matches!(error.kind(), LinkErrorKind::Lost(_)) {
                    self.context.tool.report_problem(error.into());
                }
            }
            Event::Dropped(error) => {
                self.signal(endpoint, Signal::MessageDropped);
                self.context.tool.report_problem(error.into());
            }
            _ => {}
        }
    }

    fn end_transaction(
        &mut self,
        endpoint: &mut Endpoint,
        ticket: Ticket,
        outcome: Result<Option<&RawMessage>, &LinkError>,
    ) {
        for service in self.services.all_mut() {
            service.on_transaction_end(&mut self.context, ticket, outcome.ok().flatten());
        }
        let Context { outbox, tool, .. } = &mut self.context;
        outbox.on_transaction_end(tool, endpoint, ticket, outcome);
        self.deliver_signals(endpoint);
    }
}

impl Layer for Engine {
    fn event(&mut self, endpoint: &mut Endpoint, now: Duration, event: Event) {
        self.begin_step(endpoint, now);
        self.on_event(endpoint, event);
        self.end_step(endpoint);
    }

    fn tick(&mut self, endpoint: &mut Endpoint, now: Duration) {
        self.act(endpoint, now, |services, cx, endpoint| {
            for service in services.all_mut() {
                service.tick(cx, endpoint);
            }
            cx.tick(endpoint);
        });
    }

    fn deadline(&self) -> Option<Duration> {
        let of_services = self.services.all().into_iter().filter_map(|service| service.deadline());
        of_services.chain(self.context.deadline()).min()
    }

    fn link_state(&mut self, state: &State) {
        if let State::Closed(_) = state {
            self.context.tool.close();
            self.watchers.wake();
        }
    }
}
