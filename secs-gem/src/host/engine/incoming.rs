//! The tool's primaries: the standard replies, and the messages that the program has to answer.

use std::time::Duration;

use secs_runtime::codec::gem::DataItem;
use secs_runtime::codec::gem::bytes;
use secs_runtime::codec::gem::codes::{Commack, Grant6};
use secs_runtime::link::{Endpoint, Protocol};
use secs_runtime::{Envelope, Header, Item, RawMessage};

use super::knowledge::{Knowledge, is_report};
use super::procedure::Start;
use super::{Engine, Output};
use crate::responder::{Answer, Owed};
use crate::{Error, time};

/// The longest that a tool's S1F13 waits for the end of our own transaction.
const MAX_S1F14_DELAY: Duration = Duration::from_secs(1);

impl Engine {
    pub(super) fn receive(&mut self, endpoint: &mut Endpoint, now: Duration, envelope: Envelope) {
        let (header, message, encoder) =
            (envelope.header(), envelope.into_message(), &self.encoder);
        let (asked, nothing) = (header.id(), || Item::List(Vec::new()));
        let is_in_schema = encoder.messages.from_equipment.contains(asked);
        let reply = match (asked.stream(), asked.function()) {
            _ if encoder.messages.reshaped.contains(asked) => {
                return self.refer(endpoint, now, message, header);
            }
            _ if is_report(asked) => return self.take_report(endpoint, now, message, header),
            (9, _) => return self.learn(endpoint, now, |known| known.on_stream_9(&message)),
            (1, 1) => {
                reply_with(endpoint, now, header, &nothing());
                return self.learn(endpoint, now, Knowledge::on_s1f1);
            }
            (1, 13) => return self.on_s1f13(endpoint, now, header),
            // Some tools from before GEM send this in place of S1F13.
            (1, 65) if !is_in_schema => return self.on_s1f13(endpoint, now, header),
            (2, 17) => encoder
                .text(DataItem::TIME, time::write(encoder.clock_form(), &(self.wall_clock)(now))),
            (2, 25) => message.item().ok().flatten().unwrap_or_else(nothing),
            (6, 5) => encoder.code(Grant6::Granted),
            _ => return self.refer(endpoint, now, message, header),
        };
        reply_with(endpoint, now, header, &reply);
    }

    /// Handles an S1F13: the tool has restarted, or both sides sent S1F13 at the same time. On
    /// SECS-I, the host lets its own transaction end first. Otherwise the two replies would contend
    /// for the line, which secsgem's equipment cannot handle.
    fn on_s1f13(&mut self, endpoint: &mut Endpoint, now: Duration, s1f13: Header) {
        let is_asking = self.conversation.with(|known| known.transactions.is_any_open());
        if is_asking && self.crossed.is_none() && endpoint.protocol() == Protocol::Secs1 {
            self.crossed = Some((s1f13, now + MAX_S1F14_DELAY));
        } else {
            self.accept_s1f13(endpoint, now, s1f13);
        }
    }

    pub(super) fn accept_s1f13(&mut self, endpoint: &mut Endpoint, now: Duration, s1f13: Header) {
        let accepted = Item::list([self.encoder.code(Commack::Accepted), Item::List(Vec::new())]);
        reply_with(endpoint, now, s1f13, &accepted);
        self.restart(endpoint, now, Start::Established);
    }

    /// Gives a message to the program.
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
        self.learn(endpoint, now, |known| known.traffic.count(now, header));
        self.tell(Output::Message(message, Owed { header, connection: self.connection }));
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
            return Err(Error::CommunicationLost(owed.header));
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

/// Sends a reply and ignores a failure, because the tool itself detects a link that is going down.
pub(super) fn reply_with(endpoint: &mut Endpoint, now: Duration, primary: Header, body: &Item) {
    if let Some(id) = primary.id().reply() {
        endpoint.reply(now, primary, RawMessage::new(id, false, bytes(body))).ok();
    }
}
