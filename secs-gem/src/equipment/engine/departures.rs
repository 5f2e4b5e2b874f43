//! The schema's `departures` that change when the tool answers, or whether it does.
//!
//! Those that change what it answers are beside the rule that they break.

use std::collections::{BTreeSet, VecDeque};
use std::time::Duration;

use secs_runtime::codec::gem::{EnableAlarm, id, parse};
use secs_runtime::dictionary::tables::{AllAlarms, UnknownMessages};
use secs_runtime::link::{Endpoint, Reason, Refusal};
use secs_runtime::{Envelope, Header, MessageId, RawMessage};

use super::Engine;

/// The most primaries that wait for the tool's own transaction to end. It misses any more.
const MAX_WAITING: usize = 100;

/// How long after T3 a late reply is sent.
const LATE_BY: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Delays {
    /// The primaries of which one has been missed, or answered late, since the tool started.
    missed: BTreeSet<MessageId>,
    answered_late: BTreeSet<MessageId>,
    /// Each with the time to send it, and the primary that it answers.
    late_replies: VecDeque<(Duration, Header, Vec<u8>)>,
    waiting: VecDeque<Envelope>,
    next_heartbeat: Option<Duration>,
    /// When the spool that the host has asked for starts to be sent.
    pub spool_starts_at: Option<Duration>,
}

impl Delays {
    pub fn deadline(&self) -> Option<Duration> {
        let late_reply = self.late_replies.front().map(|(due, ..)| *due);
        [late_reply, self.next_heartbeat, self.spool_starts_at].into_iter().flatten().min()
    }

    /// Drops what belongs to a host that is gone.
    pub fn forget_host(&mut self) {
        self.late_replies.clear();
        self.waiting.clear();
        (self.next_heartbeat, self.spool_starts_at) = (None, None);
    }
}

impl Engine {
    /// Takes a host's primary now, later or never.
    pub(super) fn admit(&mut self, endpoint: &mut Endpoint, envelope: Envelope) {
        let (departures, asked) = (&self.encoder.departures, envelope.header().id());
        if departures.misses.contains(asked) && self.delays.missed.insert(asked) {
            return;
        }
        if departures.all_alarms == AllAlarms::Disconnects && is_for_all_alarms(envelope.message())
        {
            return endpoint.disconnected(self.now, Reason::Io("S5F3 was for all alarms".into()));
        }
        if !departures.one_transaction || self.outbox.open.is_none() {
            self.receive(endpoint, envelope);
        } else if self.delays.waiting.len() < MAX_WAITING {
            self.delays.waiting.push_back(envelope);
        }
    }

    /// Answers the primaries that have waited for the tool's own transaction, once that has ended.
    pub(super) fn admit_waiting(&mut self, endpoint: &mut Endpoint) {
        while let Some(envelope) = self.delays.waiting.pop_front_if(|_| self.outbox.open.is_none())
        {
            self.receive(endpoint, envelope);
        }
    }

    /// Gives a reply's body back, unless it is to be sent late.
    pub(super) fn delay_reply(&mut self, primary: Header, body: Vec<u8>) -> Option<Vec<u8>> {
        let is_listed = self.encoder.departures.answers_late.contains(primary.id());
        if !is_listed || !self.delays.answered_late.insert(primary.id()) {
            return Some(body);
        }
        self.delays.late_replies.push_back((self.now + self.t3 + LATE_BY, primary, body));
        None
    }

    pub(super) fn refuse_unknown(&self, endpoint: &mut Endpoint, header: Header, refusal: Refusal) {
        match self.encoder.departures.unknown_messages {
            UnknownMessages::Refused => endpoint.refuse(self.now, header, refusal),
            UnknownMessages::Aborted => endpoint.abort(self.now, header),
            UnknownMessages::Ignored => {}
        }
    }

    pub(super) fn schedule_heartbeat(&mut self) {
        self.delays.next_heartbeat = self.encoder.departures.heartbeat.map(|time| self.now + time);
    }

    pub(super) fn end_delays(&mut self, endpoint: &mut Endpoint) {
        let now = self.now;
        while let Some((_, primary, body)) =
            self.delays.late_replies.pop_front_if(|(due, ..)| *due <= now)
        {
            self.reply(endpoint, primary, body);
        }
        self.delays.spool_starts_at.take_if(|start| *start <= now);
        if self.delays.next_heartbeat.is_some_and(|due| due <= now) {
            self.schedule_heartbeat();
            if self.is_on_line() {
                endpoint.send(now, RawMessage::new(id(1, 1), true, Vec::new())).ok();
            }
        }
    }
}

fn is_for_all_alarms(message: &RawMessage) -> bool {
    let read = || parse::body(message).and_then(|body| EnableAlarm::read(&body));
    message.id() == id(5, 3) && read().is_ok_and(|request| request.alarm.is_none())
}
