//! Sends the replies to a host's primaries.

use std::collections::{BTreeSet, VecDeque};
use std::time::Duration;

use secs_runtime::link::{Endpoint, Refusal};
use secs_runtime::{Header, MessageId, RawMessage};

use super::Context;
use crate::Error;
use crate::responder::{Answer, Owed};

/// How long after T3 a late reply is sent.
const LATE_BY: Duration = Duration::from_secs(1);

/// Simulates `departures.answers_late`, which delays the first reply to each listed primary.
#[derive(Default)]
pub struct LateReplies {
    /// The messages that have already been answered late once.
    already_late: BTreeSet<MessageId>,
    /// Each reply's body, with the time to send it and the primary that it answers.
    waiting: VecDeque<(Duration, Header, Vec<u8>)>,
}

impl LateReplies {
    pub fn deadline(&self) -> Option<Duration> {
        self.waiting.front().map(|(due, ..)| *due)
    }

    pub fn clear(&mut self) {
        self.waiting.clear();
    }
}

impl Context {
    pub(crate) fn reply(&mut self, endpoint: &mut Endpoint, primary: Header, body: Vec<u8>) {
        let (Some(id), now) = (primary.id().reply(), self.tool.now) else { return };
        if self.encoder.departures.answers_late.contains(primary.id())
            && self.late_replies.already_late.insert(primary.id())
        {
            self.late_replies.waiting.push_back((now + self.tool.t3 + LATE_BY, primary, body));
        } else if let Err(error) = endpoint.reply(now, primary, RawMessage::new(id, false, body)) {
            endpoint.refuse(now, primary, Refusal::TooLong);
            self.tool.report_problem(error.into());
        }
    }

    pub(super) fn send_late_replies(&mut self, endpoint: &mut Endpoint) {
        let now = self.tool.now;
        while let Some((_, primary, body)) =
            self.late_replies.waiting.pop_front_if(|(due, ..)| *due <= now)
        {
            self.reply(endpoint, primary, body);
        }
    }

    /// Fails unless the host still waits for this answer. If the tool has gone off-line since the
    /// primary came, the transaction is aborted.
    pub(crate) fn check_owed(&self, endpoint: &mut Endpoint, owed: Owed) -> Result<(), Error> {
        if owed.connection != self.tool.connection {
            return Err(Error::CommunicationLost(owed.header));
        }
        if !self.tool.control_state_allows(owed.header.id()) {
            endpoint.abort(self.tool.now, owed.header);
            return Err(Error::NotReady(self.status().to_string()));
        }
        Ok(())
    }

    /// Sends the program's answer to a message that it was given.
    pub fn answer(&self, endpoint: &mut Endpoint, owed: Owed, answer: Answer) -> Result<(), Error> {
        self.check_owed(endpoint, owed)?;
        let (now, primary) = (self.tool.now, owed.header);
        match answer {
            Answer::Reply(reply) => {
                endpoint
                    .reply(now, primary, reply)
                    .inspect_err(|_| endpoint.abort(now, primary))?;
            }
            Answer::Ignore if !primary.wait() => {}
            Answer::Ignore => endpoint.refuse(now, primary, Refusal::UnknownFunction),
            Answer::Refuse(refusal) => endpoint.refuse(now, primary, refusal),
        }
        Ok(())
    }
}
