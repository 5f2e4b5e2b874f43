//! The tool's primaries: the stock replies, and what goes on to the program.

use std::collections::BTreeSet;
use std::time::Duration;

use secs_runtime::codec::Decoder;
use secs_runtime::dictionary::{Events, Id, RawEvent};
use secs_runtime::link::{Endpoint, Protocol};
use secs_runtime::{Envelope, Header, Item, RawMessage};

use super::procedure::Start;
use super::{Engine, Output, traces};
use crate::responder::{Answer, Owed};
use crate::speech::{ACCEPTED, bytes, id};
use crate::{Error, time};

/// The longest that a tool's S1F13 waits for the end of our own transaction.
const GIVE_WAY: Duration = Duration::from_secs(1);

impl Engine {
    pub(super) fn receive(&mut self, endpoint: &mut Endpoint, now: Duration, envelope: Envelope) {
        let (header, message, speech) = (envelope.header(), envelope.into_message(), &self.speech);
        let (asked, nothing) = (header.id(), || Item::List(Vec::new()));
        self.conversation.with(|it| it.heard += 1);
        let is_own = speech.messages.from_equipment.contains(asked);
        let reply = match (asked.stream(), asked.function()) {
            _ if speech.messages.reshaped.contains(asked) => {
                return self.refer(endpoint, now, message, header);
            }
            (5, 1) | (6, 1 | 11 | 13) | (10, 1) => {
                return self.report(endpoint, now, message, header);
            }
            (9, _) => return self.problem(Error::other(format_args!("the tool sent {message}"))),
            (1, 1) => nothing(),
            (1, 13) => return self.greeted(endpoint, now, header),
            // How some tools from before GEM say the same.
            (1, 65) if !is_own => return self.greeted(endpoint, now, header),
            (2, 17) => {
                speech.text("TIME", time::write(speech.clock_form(), &(self.wall_clock)(now)))
            }
            (2, 25) => message.item().ok().flatten().unwrap_or_else(nothing),
            (6, 5) => speech.code("GRANT6", ("Granted", 0)),
            _ => return self.refer(endpoint, now, message, header),
        };
        reply_with(endpoint, now, header, &reply);
        if asked == id(1, 1) {
            self.conversation.with(|it| it.asked_after += 1);
            self.resume(endpoint, now);
        }
    }

    /// The tool has started again, or its S1F13 has crossed ours. On SECS-I ours then ends first, as
    /// the two replies would contend for the line, and secsgem's equipment does not survive that.
    fn greeted(&mut self, endpoint: &mut Endpoint, now: Duration, greeting: Header) {
        if self.asking.is_some() && self.crossed.is_none() && endpoint.protocol() == Protocol::Secs1
        {
            self.crossed = Some((greeting, now + GIVE_WAY));
        } else {
            self.welcome(endpoint, now, greeting);
        }
    }

    pub(super) fn welcome(&mut self, endpoint: &mut Endpoint, now: Duration, greeting: Header) {
        let accepted = Item::list([self.speech.code("COMMACK", ACCEPTED), Item::List(Vec::new())]);
        reply_with(endpoint, now, greeting, &accepted);
        self.restart(endpoint, now, Start::Established);
    }

    fn refer(
        &mut self,
        endpoint: &mut Endpoint,
        now: Duration,
        message: RawMessage,
        header: Header,
    ) {
        if !self.outlet.is_read() {
            return endpoint.abort(now, header);
        }
        let size = message.body().len();
        self.outlet
            .push(Output::Message(message, Owed { header, connection: self.connection }), size);
    }

    fn report(
        &mut self,
        endpoint: &mut Endpoint,
        now: Duration,
        message: RawMessage,
        header: Header,
    ) {
        if message.id() == id(6, 1) {
            self.note_samples(now, &message);
        }
        // With nobody to read it, a report that was to be stored first is never acknowledged.
        let number = self.options.holds_acknowledgements.then(|| {
            self.last_held += 1;
            self.held.extend(self.outlet.is_read().then_some((self.last_held, header)));
            self.last_held
        });
        if number.is_none() {
            self.acknowledge_one(endpoint, now, header);
        }
        let size = message.body().len();
        self.withheld.push((message, number), size);
        if self.withheld.is_full() || self.conversation.with(|it| it.is_surveyed) {
            self.release_withheld();
        }
    }

    pub(super) fn release_withheld(&mut self) {
        while let Some((message, number)) = self.withheld.pop() {
            let size = message.body().len();
            let is_stale =
                self.conversation.with(|it| !it.stale.is_empty() && carries(&message, &it.stale));
            self.outlet.push(
                if is_stale {
                    Output::Stale(message, number)
                } else {
                    Output::Report(message, number)
                },
                size,
            );
        }
    }

    /// Puts off starting the trace again, unless this is its last sample.
    fn note_samples(&mut self, now: Duration, message: &RawMessage) -> Option<()> {
        let mut decoder = Decoder::new(message.body(), None);
        let index = self.speech.trace(&decoder.begin_list().and_then(|_| decoder.id()).ok()?)?;
        let trace = &self.speech.traces[index];
        let is_last = decoder.id().ok()?.to_number() == Some(traces::total(&self.speech, trace));
        let due = if is_last { now } else { now.saturating_add(traces::patience(trace)) };
        self.conversation.with(|it| it.traces.get_mut(&index).map(|old| *old = due))?;
        self.wake_at = self.wake_at.map(|at| at.min(due));
        Some(())
    }

    /// Sends the acknowledgements that are held, up to this number.
    pub fn acknowledge(&mut self, endpoint: &mut Endpoint, now: Duration, last: u64) {
        while let Some((_, header)) = self.held.pop_front_if(|(number, _)| *number <= last) {
            self.acknowledge_one(endpoint, now, header);
        }
    }

    fn acknowledge_one(&self, endpoint: &mut Endpoint, now: Duration, header: Header) {
        let item = match header.id().stream() {
            5 => "ACKC5",
            6 => "ACKC6",
            _ => "ACKC10",
        };
        reply_with(endpoint, now, header, &self.speech.code(item, ACCEPTED));
    }

    /// The program's answer to a message that it was given.
    pub fn answer(
        &mut self,
        endpoint: &mut Endpoint,
        now: Duration,
        owed: Owed,
        answer: Answer,
    ) -> Result<(), Error> {
        if owed.connection != self.connection {
            return Err(Error::other(format_args!("{}: the link was lost", owed.header)));
        }
        let sent = match answer {
            Answer::Reply(reply) => endpoint.reply(now, owed.header, reply).map(|_| true),
            Answer::Refuse(_) | Answer::Ignore => Ok(false),
        };
        if sent != Ok(true) {
            endpoint.abort(now, owed.header);
        }
        Ok(sent.map(drop)?)
    }
}

/// Whether a message is an event with any of these reports.
fn carries(message: &RawMessage, reports: &BTreeSet<Id>) -> bool {
    let event = RawEvent::decode(message);
    event.is_ok_and(|(event, _)| event.reports.iter().any(|(id, _)| reports.contains(id)))
}

/// If the link is going down, the tool finds that out for itself.
fn reply_with(endpoint: &mut Endpoint, now: Duration, primary: Header, body: &Item) {
    if let Some(id) = primary.id().reply() {
        endpoint.reply(now, primary, RawMessage::new(id, false, bytes(body))).ok();
    }
}
