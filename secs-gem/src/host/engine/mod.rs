//! A GEM host as a state machine over an endpoint. This is not public API.
//!
//! What the host asks on each connection is one long `procedure`: an async function that no runtime
//! ever sees. The engine polls it, and carries its requests and pauses through a `conversation`.
//! It takes a `survey` of the tool, and makes the `set_up` that is missing and the `traces`. What
//! the tool sends unasked is answered in `incoming`.

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

mod conversation;
mod incoming;
mod procedure;
mod set_up;
mod survey;
mod traces;

use std::collections::VecDeque;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Waker};
use std::time::Duration;

use secs_runtime::dictionary::tables::Tables;
use secs_runtime::link::{self, Endpoint, Event, Layer, LinkErrorKind, Protocol, Ticket};
use secs_runtime::{Header, RawMessage};

use self::conversation::Conversation;
use super::State;
use crate::outlet::{Outlet, Watchers};
use crate::responder::Owed;
use crate::speech::Speech;
use crate::{Error, WallClock};

#[derive(Clone, Copy)]
pub struct Options {
    pub goes_on_line: bool,
    pub sets_up: bool,
    pub takes_every_event: bool,
    pub holds_acknowledgements: bool,
}

/// Why an [`Output::Stale`] is not read.
pub const STALE: &str = "the tool has defined a report of this event otherwise than the schema";

/// What the engine has for the program, not yet typed.
#[derive(Debug)]
pub enum Output {
    /// An event, an alarm, samples or text. With a number, its acknowledgement is being held.
    Report(RawMessage, Option<u64>),
    /// The same for an event with a report that the tool has defined otherwise than the schema.
    Stale(RawMessage, Option<u64>),
    Message(RawMessage, Owed),
    State(State),
    Problem(Error),
}

pub struct Engine {
    speech: Speech,
    options: Options,
    pub(super) wall_clock: WallClock,
    pub outlet: Outlet<Output>,
    pub(super) watchers: Watchers,
    state: State,
    /// Counts the times that the link has come up.
    connection: u64,
    conversation: Conversation,
    procedure: Option<Pin<Box<dyn Future<Output = ()> + Send>>>,
    /// The procedure's open transaction.
    asking: Option<Ticket>,
    /// When the procedure's pause ends.
    wake_at: Option<Duration>,
    /// The tool's S1F13 that has crossed ours, and when it has to be answered at the latest.
    crossed: Option<(Header, Duration)>,
    /// The reports that came before the survey could say what their values are.
    withheld: Outlet<(RawMessage, Option<u64>)>,
    /// The acknowledgements that are held, by their numbers.
    held: VecDeque<(u64, Header)>,
    last_held: u64,
}

impl Engine {
    pub fn new(tables: Arc<Tables>, options: Options, wall_clock: WallClock) -> Self {
        Self {
            conversation: Conversation::new(Speech(tables.clone()), options),
            speech: Speech(tables),
            options,
            wall_clock,
            outlet: Outlet::default(),
            watchers: Watchers::default(),
            state: State::Starting,
            connection: 0,
            procedure: None,
            asking: None,
            wake_at: None,
            crossed: None,
            withheld: Outlet::default(),
            held: VecDeque::new(),
            last_held: 0,
        }
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    fn enter(&mut self, state: State) {
        if state != self.state {
            self.state = state.clone();
            self.outlet.push(Output::State(state), 0);
            self.watchers.wake();
        }
    }

    fn problem(&mut self, error: impl Into<Error>) {
        let error = error.into();
        let size = match &error {
            Error::Link(error) => error.received().map_or(0, |it| it.message().body().len()),
            _ => 0,
        };
        self.outlet.push(Output::Problem(error), size);
    }

    /// Starts the procedure afresh: at its beginning, or once communication is established.
    fn restart(&mut self, endpoint: &mut Endpoint, now: Duration, start: procedure::Start) {
        self.stop();
        self.conversation.with(|it| it.has_blocks = endpoint.protocol() == Protocol::Secs1);
        self.procedure = Some(Box::pin(procedure::run(self.conversation.clone(), start)));
        self.resume(endpoint, now);
    }

    fn stop(&mut self) {
        (self.procedure, self.asking, self.wake_at, self.crossed) = (None, None, None, None);
        self.conversation.with(|it| it.reply = None);
    }

    /// Lets the procedure go on until it has to wait.
    fn resume(&mut self, endpoint: &mut Endpoint, now: Duration) {
        while let Some(procedure) = self.procedure.as_mut().filter(|_| self.asking.is_none()) {
            self.conversation.with(|it| {
                (it.now, it.wake_at, it.is_holding) = (now, None, !self.held.is_empty())
            });
            if procedure.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready() {
                self.procedure = None;
            }
            let (request, news, wake_at, is_surveyed) = self.conversation.with(|it| {
                (it.request.take(), std::mem::take(&mut it.news), it.wake_at, it.is_surveyed)
            });
            self.wake_at = wake_at;
            if is_surveyed {
                self.release_withheld();
            }
            for news in news {
                match news {
                    Ok(state) => self.enter(state),
                    Err(error) => self.problem(error),
                }
            }
            match request.map(|request| endpoint.send(now, request)) {
                Some(Ok(ticket)) => self.asking = Some(ticket),
                Some(Err(error)) if matches!(error.kind(), LinkErrorKind::NotUp(_)) => self.stop(),
                Some(Err(error)) => self.conversation.with(|it| it.reply = Some(Err(error))),
                None => break,
            }
        }
    }

    fn conclude(
        &mut self,
        endpoint: &mut Endpoint,
        now: Duration,
        ticket: Ticket,
        reply: conversation::Reply,
    ) {
        let was_asked = self.asking.take_if(|own| *own == ticket).is_some();
        match reply {
            Err(error) if matches!(error.kind(), LinkErrorKind::Lost(_)) => self.stop(),
            // SECS-I has no other way to find that the tool has gone.
            Err(error) if matches!(error.kind(), LinkErrorKind::Undelivered { .. }) => {
                self.enter(State::NotCommunicating(error.kind().to_string()));
                self.restart(endpoint, now, procedure::Start::AfterPause);
            }
            reply if was_asked => match self.crossed {
                Some((greeting, _)) => self.welcome(endpoint, now, greeting),
                None => {
                    self.conversation.with(|it| it.reply = Some(reply));
                    self.resume(endpoint, now);
                }
            },
            Err(error) => self.problem(error),
            Ok(_) => {}
        }
    }
}

impl Layer for Engine {
    fn event(&mut self, endpoint: &mut Endpoint, now: Duration, event: Event) {
        match event {
            Event::Up => {
                self.connection += 1;
                self.restart(endpoint, now, procedure::Start::Afresh);
            }
            Event::Down(_) => {
                self.stop();
                self.held.clear();
                self.release_withheld();
            }
            Event::Primary(envelope) => self.receive(endpoint, now, envelope),
            Event::Sent(ticket) => self.conclude(endpoint, now, ticket, Ok(None)),
            Event::Replied(ticket, reply) => {
                self.conclude(endpoint, now, ticket, Ok(Some(reply.into_message())))
            }
            Event::Failed(ticket, error) => self.conclude(endpoint, now, ticket, Err(error)),
            Event::Dropped(error) => self.problem(error),
            _ => {}
        }
    }

    fn tick(&mut self, endpoint: &mut Endpoint, now: Duration) {
        if let Some((greeting, _)) = self.crossed.filter(|(_, at)| *at <= now) {
            self.welcome(endpoint, now, greeting);
        }
        if self.wake_at.take_if(|at| *at <= now).is_some() {
            self.resume(endpoint, now);
        }
    }

    fn deadline(&self) -> Option<Duration> {
        self.wake_at.into_iter().chain(self.crossed.map(|(_, at)| at)).min()
    }

    fn link_state(&mut self, state: &link::State) {
        match state {
            link::State::Down(reason) => self.enter(State::Down(reason.to_string())),
            link::State::Closed(_) => {
                self.enter(State::Closed);
                self.outlet.close();
            }
            _ => {}
        }
    }

    fn is_full(&self) -> bool {
        self.outlet.is_full()
    }
}
