//! What a host does on each connection, from S1F13 to its traces.

use std::time::Duration;

use secs_runtime::{Format, Item, RawMessage};

use super::conversation::{Conversation, Interrupted};
use crate::host::State;
use crate::speech::id;
use crate::{Error, parse};

/// The pause before S1F13 or S1F17 is sent again.
const RETRY: Duration = Duration::from_secs(10);

/// The first and the longest pause between two S6F23s.
const POLL: (Duration, Duration) = (Duration::from_millis(20), Duration::from_secs(2));

/// How long a tool may say that it is sending its spool, and send nothing.
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    Afresh,
    AfterPause,
    /// The tool's own S1F13 has been accepted.
    Established,
}

pub async fn run(it: Conversation, start: Start) {
    if start == Start::AfterPause {
        it.pause(RETRY).await;
    }
    if start != Start::Established {
        it.establish().await;
    }
    loop {
        it.go_on_line().await;
        let Err(Interrupted(reason)) = it.set_up().await else { break };
        it.enter(State::OffLine(reason));
        it.await_operator().await;
        it.establish().await;
    }
    it.enter(State::Ready);
    it.keep_traces().await;
}

impl Conversation {
    async fn establish(&self) {
        while let Err(error) = self.greet().await {
            let reason = match &error {
                Error::Link(error) => format!("S1F13: {}", error.kind()),
                other => other.to_string(),
            };
            self.enter(State::NotCommunicating(reason));
            self.await_operator().await;
        }
    }

    async fn greet(&self) -> Result<(), Error> {
        let greeting = id(1, 13);
        let are_you_there = || self.transact(RawMessage::new(id(1, 1), true, Vec::new()));
        if !self.may_send(greeting) {
            return Ok(are_you_there().await.map(drop)?);
        }
        match self.ask(greeting, Some(&Item::List(Vec::new()))).await {
            Ok(reply) => self.speech.verdict(greeting, "COMMACK", parse::code(&reply)).map(drop),
            // A tool from before GEM knows only S1F1.
            Err(error) if crate::exchange::is_unknown(&error) => {
                are_you_there().await.map(drop).or(Err(error))
            }
            Err(error) => Err(error),
        }
    }

    /// Pauses, but only until the tool sends S1F1, as it does when its operator puts it on-line.
    async fn await_operator(&self) {
        let (end, asked) = self.with(|it| (it.now + RETRY, it.asked_after));
        self.pause_until(|it| Some(if it.asked_after == asked { end } else { it.now })).await;
    }

    async fn go_on_line(&self) {
        let request = id(1, 17);
        while self.options.goes_on_line && self.may_send(request) {
            // A tool that does not know the message has no other state.
            let Ok(code) = self.ask(request, None).await else { return };
            match self.speech.verdict(request, "ONLACK", &code) {
                Err(Error::Refused(it))
                    if !self.speech.is_code("ONLACK", ("AlreadyOnLine", 2), it.code) =>
                {
                    self.enter(State::OffLine(it.to_string()));
                    self.await_operator().await;
                }
                _ => return,
            }
        }
    }

    async fn set_up(&self) -> Result<(), Interrupted> {
        if !self.options.sets_up {
            return Ok(());
        }
        self.enter(State::SettingUp);
        let survey = self.survey().await?;
        self.drain().await?;
        self.select_spooled().await?;
        let had_forgotten = self.set_up_events(survey).await?;
        self.enable_alarms().await?;
        self.start_traces(had_forgotten).await
    }

    /// Asks for the spool until there is none. MaxSpoolTransmit stops a tool without a word.
    async fn drain(&self) -> Result<(), Interrupted> {
        let (request, transmit) = (id(6, 23), self.speech.byte("RSDC", Format::U1, 0));
        let (mut pause, mut last_heard, mut empty) = (POLL.0, self.with(|it| it.now), 0);
        while self.may_send(request) && empty < 3 {
            let heard = self.with(|it| it.heard);
            let is_accepted = match self.order(request, &transmit, "RSDA").await? {
                Ok(_) => true,
                Err(Error::Refused(it)) if self.speech.is_code("RSDA", ("Busy", 1), it.code) => {
                    false
                }
                _ => break,
            };
            pause = if is_accepted { POLL.0 } else { (2 * pause).min(POLL.1) };
            self.pause(pause).await;
            let (now, is_moving) = self.with(|it| (it.now, it.heard != heard || it.is_holding));
            if is_moving {
                (last_heard, empty) = (now, 0);
            } else if now - last_heard > PATIENCE {
                self.problem(Error::other(
                    "the tool says that it is sending its spool, but nothing comes",
                ));
                break;
            } else {
                // Some tools accept the request whether or not they have anything.
                empty += u8::from(is_accepted);
            }
        }
        Ok(())
    }

    async fn select_spooled(&self) -> Result<(), Interrupted> {
        let Some(streams) = &self.speech.tool.spool else { return Ok(()) };
        let number = |item, value| self.speech.byte(item, Format::U1, value);
        let body = Item::list(streams.iter().map(|it| {
            Item::list([
                number("STRID", it.stream),
                Item::list(it.functions.iter().map(|&it| number("FCNID", it))),
            ])
        }));
        let reply = self.ask_on_line(id(2, 43), Some(&body)).await?;
        let outcome = reply.and_then(|reply| match reply.as_list() {
            Some([code, faults]) => {
                self.speech.verdict(id(2, 43), "RSPACK", code).map_err(|it| it.about(faults))
            }
            _ => self.speech.verdict(id(2, 43), "RSPACK", &reply),
        });
        outcome.map_err(|error| self.problem(error)).ok();
        Ok(())
    }
}
