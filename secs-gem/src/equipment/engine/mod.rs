//! GEM equipment as a state machine over an endpoint. This is not public API.
//!
//! A host's message passes `communication` and `control`, and `dispatch` gives it to the file of
//! its subject, which returns the reply. What the tool sends unasked goes through the `outbox`, in
//! order and after that reply; the `spool` is the same queue while it is held back. A change that
//! must survive a restart is `saved` first, and made only if that worked.

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

mod alarms;
mod clock;
mod commands;
mod communication;
mod control;
mod departures;
mod dispatch;
mod events;
mod limits;
mod outbox;
mod programs;
mod reports;
mod saved;
mod spool;
mod terminal;
mod traces;
mod values;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;
use std::time::Duration;

use jiff::SignedDuration;
use secs_runtime::codec::gem::GemEncoder;
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::Tables;
use secs_runtime::link::{Endpoint, Event, Layer, LinkErrorKind, State};
use secs_runtime::{Item, MessageId, RawMessage, Text};

pub use self::commands::{Pending, Ruling};
use super::state::{Control, Status};
use crate::outlet::{Outlet, Watchers};
use crate::responder::Owed;
use crate::store::Store;
use crate::{Error, WallClock};

pub struct Options {
    pub is_simulated: bool,
    pub starts_enabled: bool,
    pub spool_capacity: usize,
    /// The primaries that go to the program, whatever GEM says of them.
    pub intercepted: Vec<MessageId>,
}

/// What the engine has for the program, not yet typed.
#[derive(Debug)]
pub enum Output {
    Command(RawMessage, Pending),
    Constants(Vec<Id>),
    Program(Text),
    Text(Text),
    Message(RawMessage, Owed),
    Status(Status),
    Problem(Error),
}

pub struct Engine {
    encoder: GemEncoder,
    options: Options,
    wall_clock: WallClock,
    /// The link's time at the latest call.
    now: Duration,
    t3: Duration,
    /// Changes whenever the link comes up or communication is lost.
    connection: u64,
    store: Option<Box<dyn Store>>,
    pub outlet: Outlet<Output>,
    pub(super) watchers: Watchers,
    is_closed: bool,
    /// The status that the program was last told.
    told: Option<Status>,
    variable_roles: HashMap<String, usize>,
    event_roles: HashMap<String, usize>,

    communication: communication::Communication,
    control: control::Panel,
    /// Each variable's value, encoded.
    values: Vec<Vec<u8>>,
    locked_constants: BTreeSet<usize>,
    set_up: reports::SetUp,
    last_dataid: u64,
    alarms: alarms::Alarms,
    traces: BTreeMap<Id, traces::Trace>,
    limits: limits::Limits,
    outbox: outbox::Outbox,
    spool: spool::Spool,
    programs: programs::Programs,
    clock_offset: SignedDuration,
    shows_text: bool,
    /// When a message that was granted has to have come, its id, and what it was to be about.
    promised: Option<(Duration, MessageId, Item)>,
    /// How often each command has been accepted.
    accepted: Vec<u64>,
    delays: departures::Delays,
}

impl Engine {
    pub fn new(
        tables: Arc<Tables>,
        options: Options,
        wall_clock: WallClock,
        store: Option<Box<dyn Store>>,
    ) -> Result<Self, Error> {
        fn roles<'a>(all: impl Iterator<Item = &'a Option<String>>) -> HashMap<String, usize> {
            all.enumerate().filter_map(|(index, role)| Some((role.clone()?, index))).collect()
        }
        let mut engine = Self {
            wall_clock,
            now: Duration::ZERO,
            t3: Duration::ZERO,
            connection: 0,
            store,
            outlet: Outlet::default(),
            watchers: Watchers::default(),
            is_closed: false,
            told: None,
            variable_roles: roles(tables.variables.iter().map(|it| &it.role)),
            event_roles: roles(tables.events.iter().map(|it| &it.role)),
            communication: communication::Communication::new(options.starts_enabled),
            control: control::Panel::new(&tables.tool),
            values: Vec::new(),
            locked_constants: BTreeSet::new(),
            set_up: reports::SetUp::default(),
            last_dataid: 0,
            alarms: alarms::Alarms::default(),
            traces: BTreeMap::new(),
            limits: limits::Limits::default(),
            outbox: outbox::Outbox::default(),
            spool: spool::Spool::default(),
            programs: programs::Programs::default(),
            clock_offset: SignedDuration::ZERO,
            shows_text: false,
            promised: None,
            accepted: vec![0; tables.commands.len()],
            delays: departures::Delays::default(),
            options,
            encoder: GemEncoder(tables),
        };
        engine.first_values();
        engine.restore()?;
        Ok(engine)
    }

    /// Every call from outside goes through here, so that what it sets off is sent.
    pub fn act<T>(
        &mut self,
        endpoint: &mut Endpoint,
        now: Duration,
        action: impl FnOnce(&mut Self, &mut Endpoint) -> T,
    ) -> T {
        (self.now, self.t3) = (now, endpoint.t3());
        let result = action(self, endpoint);
        self.admit_waiting(endpoint);
        self.send_next(endpoint);
        let status = self.status();
        if self.told.replace(status) != Some(status) {
            self.tell(Output::Status(status));
        }
        self.watchers.wake();
        result
    }

    pub fn status(&self) -> Status {
        Status {
            is_communicating: self.communication.is_established(),
            control: self.control.state,
            is_spooling: self.spool.is_active,
        }
    }

    pub(super) fn is_closed(&self) -> bool {
        self.is_closed
    }

    fn is_on_line(&self) -> bool {
        matches!(self.control.state, Control::Local | Control::Remote)
    }

    /// Whether events, alarms and samples may be sent.
    fn may_report(&self) -> bool {
        self.is_on_line() || self.encoder.departures.reports_off_line
    }

    /// News that needs no answer is left out while the program is far behind.
    fn tell(&mut self, output: Output) {
        if self.outlet.has_room() {
            let size = match &output {
                Output::Text(text) | Output::Program(text) => text.len(),
                Output::Constants(ids) => size_of_val(&ids[..]),
                Output::Problem(Error::Link(error)) => {
                    error.received().map_or(0, |it| it.message().body().len())
                }
                _ => 0,
            };
            self.outlet.push(output, size);
            if self.outlet.is_full() {
                self.outlet.push(Output::Problem(Error::Full("the queue of requests")), 0);
            }
        }
    }

    fn note<T>(&mut self, result: Result<T, Error>) {
        if let Err(error) = result {
            self.tell(Output::Problem(error));
        }
    }

    fn on_event(&mut self, endpoint: &mut Endpoint, event: Event) {
        match event {
            Event::Up => self.link_up(endpoint),
            Event::Down(_) => self.link_down(endpoint),
            Event::Primary(envelope) => self.admit(endpoint, envelope),
            Event::Sent(ticket) => self.sent(endpoint, ticket, Ok(None)),
            Event::Replied(ticket, reply) => {
                let reply = reply.into_message();
                self.greeted(endpoint, ticket, Some(&reply));
                self.attempted(ticket, true);
                self.sent(endpoint, ticket, Ok(Some(reply)));
            }
            Event::Failed(ticket, error) => {
                let kind = error.kind().clone();
                self.greeted(endpoint, ticket, None);
                self.attempted(ticket, false);
                self.sent(endpoint, ticket, Err(&error));
                if matches!(kind, LinkErrorKind::Undelivered { .. }) {
                    self.link_failed(endpoint);
                }
                if !matches!(kind, LinkErrorKind::Lost(_)) {
                    self.tell(Output::Problem(error.into()));
                }
            }
            Event::Dropped(error) => {
                self.heard_something(endpoint);
                self.tell(Output::Problem(error.into()));
            }
            _ => {}
        }
    }
}

impl Layer for Engine {
    fn event(&mut self, endpoint: &mut Endpoint, now: Duration, event: Event) {
        self.act(endpoint, now, |engine, endpoint| engine.on_event(endpoint, event));
    }

    fn tick(&mut self, endpoint: &mut Endpoint, now: Duration) {
        self.act(endpoint, now, |engine, endpoint| {
            engine.retry_greeting(endpoint);
            engine.sample();
            engine.give_up_on_promise(endpoint);
            engine.forget_delivered();
            engine.end_delays(endpoint);
        });
    }

    fn deadline(&self) -> Option<Duration> {
        let promised = self.promised.as_ref().map(|(deadline, ..)| *deadline);
        let own = [
            self.communication.deadline(),
            promised,
            self.outbox.forget_at,
            self.delays.deadline(),
        ];
        own.into_iter().flatten().chain(self.traces.values().map(traces::Trace::due)).min()
    }

    fn link_state(&mut self, state: &State) {
        if let State::Closed(_) = state {
            self.close_store();
            self.is_closed = true;
            self.outlet.close();
            self.watchers.wake();
        }
    }
}
