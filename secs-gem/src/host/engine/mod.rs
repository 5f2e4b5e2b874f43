//! A GEM host as a state machine over an endpoint. This is not public API.
//!
//! The host's `knowledge` holds the set-up that it wants, and what the tool has confirmed on this
//! connection. The `procedure` works on the difference. It is an async function that no runtime
//! ever sees: the engine polls it, and carries its `transactions` and pauses through a
//! `conversation`. What the tool sends unasked is answered in `incoming`, and its reports go to the
//! program through `delivery`. Both add to the knowledge, and may give the procedure more to do.

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

mod conversation;
mod delivery;
mod incoming;
mod knowledge;
mod procedure;
mod transactions;

use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Waker};
use std::time::Duration;

use secs_runtime::codec::gem::GemEncoder;
use secs_runtime::dictionary::tables::Tables;
use secs_runtime::link::{self, Endpoint, Event, Layer, LinkErrorKind, Protocol, Ticket};
use secs_runtime::{Header, RawMessage};

use self::conversation::Conversation;
use self::delivery::Delivery;
use self::knowledge::Knowledge;
use self::procedure::Start;
use self::transactions::Outcome;
use super::{Change, Gap, Part, PartStatus, RawReport, State};
use crate::outlet::{Outlet, Watchers};
use crate::responder::Owed;
use crate::{Error, WallClock};

#[derive(Clone, Copy)]
pub struct Options {
    pub goes_on_line: bool,
    pub sets_up: bool,
    pub takes_every_event: bool,
    pub reports_every_change: bool,
    pub holds_acknowledgements: bool,
}

/// What the engine has for the program, not yet typed.
#[derive(Debug)]
pub enum Output {
    Report(RawReport),
    Message(RawMessage, Owed),
    State(State),
    Gap(Gap),
    Change(Change),
    Problem(Error),
}

pub struct Engine {
    encoder: GemEncoder,
    options: Options,
    pub(super) wall_clock: WallClock,
    pub outlet: Outlet<Output>,
    pub(super) watchers: Watchers,
    state: State,
    /// Counts the times that the link has come up.
    connection: u64,
    conversation: Conversation,
    procedure: Option<Pin<Box<dyn Future<Output = ()> + Send>>>,
    /// When the procedure's pause ends.
    wake_at: Option<Duration>,
    /// The tool's S1F13 that has crossed ours, and when it has to be answered at the latest.
    crossed: Option<(Header, Duration)>,
    delivery: Delivery,
}

impl Engine {
    pub fn new(tables: Arc<Tables>, options: Options, wall_clock: WallClock) -> Self {
        let encoder = GemEncoder(tables);
        Self {
            conversation: Conversation::new(encoder.clone(), options, wall_clock.clone()),
            encoder,
            options,
            wall_clock,
            outlet: Outlet::default(),
            watchers: Watchers::default(),
            state: State::Starting,
            connection: 0,
            procedure: None,
            wake_at: None,
            crossed: None,
            delivery: Delivery::default(),
        }
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    pub fn set_up(&self) -> Vec<(Part, PartStatus)> {
        self.conversation.with(|known| known.ledger.statuses())
    }

    /// The traces are no longer wanted.
    pub fn give_up_traces(&mut self) {
        self.conversation.with(|known| known.ledger.remove(|part| matches!(part, Part::Trace(_))));
    }

    /// Observes a request that the program sends, because it may change the set-up.
    pub fn observe_program(
        &mut self,
        endpoint: &mut Endpoint,
        now: Duration,
        request: &RawMessage,
        reply: Option<&RawMessage>,
    ) {
        self.learn(endpoint, now, |known| known.on_program_request(request, reply));
    }

    /// Adds to the knowledge, and resumes the procedure if that has given it something to do.
    fn learn<T>(
        &mut self,
        endpoint: &mut Endpoint,
        now: Duration,
        action: impl FnOnce(&mut Knowledge) -> T,
    ) -> T {
        let (result, news, has_work) = self.conversation.with(|known| {
            known.now = now;
            (action(known), std::mem::take(&mut known.news), std::mem::take(&mut known.has_work))
        });
        news.into_iter().for_each(|output| self.tell(output));
        if has_work {
            self.resume(endpoint, now);
        }
        result
    }

    fn tell(&mut self, output: Output) {
        let size = match &output {
            Output::State(state) if *state == self.state => return,
            Output::State(state) => {
                self.state = state.clone();
                self.watchers.wake();
                0
            }
            Output::Report(RawReport { message, .. }) | Output::Message(message, _) => {
                message.body().len()
            }
            Output::Problem(Error::Link(error)) => {
                error.received().map_or(0, |envelope| envelope.message().body().len())
            }
            _ => 0,
        };
        self.outlet.push(output, size);
    }

    /// Starts the procedure again. Nothing that the tool confirmed before counts any longer.
    fn restart(&mut self, endpoint: &mut Endpoint, now: Duration, start: Start) {
        self.stop(now);
        self.conversation.with(|known| {
            (known.t3, known.has_blocks) = (endpoint.t3(), endpoint.protocol() == Protocol::Secs1);
        });
        self.procedure = Some(Box::pin(procedure::run(self.conversation.clone(), start)));
        self.resume(endpoint, now);
    }

    fn stop(&mut self, now: Duration) {
        (self.procedure, self.wake_at, self.crossed) = (None, None, None);
        self.conversation.with(|known| {
            known.now = now;
            known.forget_connection();
        });
    }

    /// Lets the procedure go on until it has to wait.
    fn resume(&mut self, endpoint: &mut Endpoint, now: Duration) {
        while let Some(procedure) = &mut self.procedure {
            self.conversation.with(|known| {
                (known.now, known.wake_at) = (now, None);
                known.traffic.held_since = self.delivery.held_since(now, known.t3);
            });
            // The procedure never completes, so the result of the poll is ignored.
            _ = procedure.as_mut().poll(&mut Context::from_waker(Waker::noop()));
            let (request, news, interruption) = self.conversation.with(|known| {
                (self.wake_at, known.has_work) = (known.wake_at, false);
                let request = known.transactions.take_unsent();
                (request, std::mem::take(&mut known.news), known.interruption.take())
            });
            self.release_reports(now);
            news.into_iter().for_each(|output| self.tell(output));
            if let Some(state) = interruption {
                self.tell(Output::State(state));
                return self.restart(endpoint, now, Start::AfterPause);
            }
            let Some(request) = request else { return };
            let message = request.id();
            match endpoint.send(now, request) {
                Ok(ticket) => {
                    return self.conversation.with(|known| known.on_sent(ticket, message));
                }
                Err(error) if matches!(error.kind(), LinkErrorKind::NotUp(_)) => self.stop(now),
                Err(error) => {
                    self.conversation.with(|known| known.transactions.end(message, Err(error)));
                }
            }
        }
    }

    /// Handles the end of a transaction that no call of the program was waiting for.
    fn conclude(
        &mut self,
        endpoint: &mut Endpoint,
        now: Duration,
        ticket: Ticket,
        outcome: Outcome,
    ) {
        match outcome {
            Err(error) if matches!(error.kind(), LinkErrorKind::Lost(_)) => self.stop(now),
            // SECS-I has no other way to find that the tool has gone.
            Err(error) if matches!(error.kind(), LinkErrorKind::Undelivered { .. }) => {
                self.tell(Output::State(State::NotCommunicating(error.kind().to_string())));
                self.restart(endpoint, now, Start::AfterPause);
            }
            outcome => match self.crossed {
                Some((s1f13, _))
                    if self.conversation.with(|known| known.transactions.has(ticket)) =>
                {
                    self.accept_s1f13(endpoint, now, s1f13);
                }
                _ => self.learn(endpoint, now, |known| known.on_outcome(ticket, outcome)),
            },
        }
    }
}

impl Layer for Engine {
    fn event(&mut self, endpoint: &mut Endpoint, now: Duration, event: Event) {
        match event {
            Event::Up => {
                self.connection += 1;
                self.restart(endpoint, now, Start::Afresh);
            }
            Event::Down(_) => {
                self.stop(now);
                self.abandon_reports();
            }
            Event::Primary(envelope) => self.receive(endpoint, now, envelope),
            Event::Sent(ticket) => self.conclude(endpoint, now, ticket, Ok(None)),
            Event::Replied(ticket, reply) => {
                self.conclude(endpoint, now, ticket, Ok(Some(reply.into_message())))
            }
            Event::Failed(ticket, error) => self.conclude(endpoint, now, ticket, Err(error)),
            Event::Dropped(error) => self.learn(endpoint, now, |known| known.on_dropped(error)),
            _ => {}
        }
    }

    fn tick(&mut self, endpoint: &mut Endpoint, now: Duration) {
        if let Some((s1f13, _)) = self.crossed.filter(|(_, deadline)| *deadline <= now) {
            self.accept_s1f13(endpoint, now, s1f13);
        }
        self.release_reports(now);
        if self.wake_at.take_if(|time| *time <= now).is_some() {
            self.resume(endpoint, now);
        }
    }

    fn deadline(&self) -> Option<Duration> {
        let crossed = self.crossed.map(|(_, deadline)| deadline);
        [self.wake_at, crossed, self.delivery.deadline()].into_iter().flatten().min()
    }

    fn link_state(&mut self, state: &link::State) {
        match state {
            link::State::Down(reason) => self.tell(Output::State(State::Down(reason.to_string()))),
            link::State::Closed(_) => {
                self.tell(Output::State(State::Closed));
                self.outlet.close();
            }
            _ => {}
        }
    }

    fn is_full(&self) -> bool {
        self.outlet.is_full()
    }
}
