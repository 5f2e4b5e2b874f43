//! Checks a host's primary in GEM's order, and gives it to its service or to the program.

use std::collections::{BTreeSet, VecDeque};

use secs_runtime::codec::gem::parse::{self, Fault, Parsed};
use secs_runtime::codec::gem::{EnableAlarm, id};
use secs_runtime::dictionary::tables::{AllAlarms, UnknownMessages};
use secs_runtime::link::{Endpoint, Reason, Refusal};
use secs_runtime::{Envelope, Header, MessageId, RawMessage};

use super::context::{Context, Output, Signal};
use super::service::{Primary, Served};
use super::services::Services;
use crate::responder::{Answer, Owed};

const ESTABLISH_COMMUNICATIONS: MessageId = id(1, 13);
const ENABLE_EVENTS: MessageId = id(2, 37);

/// The most primaries that wait for the tool's own transaction to end. Any more are dropped.
const MAX_WAITING: usize = 100;

/// Simulates the schema's `departures` that drop a primary, or delay it.
#[derive(Default)]
pub struct Dispatcher {
    /// The messages in `departures.misses` that have already been dropped once.
    missed: BTreeSet<MessageId>,
    waiting: VecDeque<Envelope>,
}

impl Dispatcher {
    /// Returns the primary if the tool is to receive it now.
    pub fn admit(
        &mut self,
        cx: &Context,
        endpoint: &mut Endpoint,
        primary: Envelope,
    ) -> Option<Envelope> {
        let (departures, id) = (&cx.encoder.departures, primary.header().id());
        if departures.misses.contains(id) && self.missed.insert(id) {
            return None;
        }
        if departures.all_alarms == AllAlarms::Disconnects && is_for_all_alarms(primary.message()) {
            endpoint.disconnected(cx.tool.now, Reason::Io("S5F3 was for all alarms".into()));
            return None;
        }
        if !departures.one_transaction || !cx.outbox.has_open_transaction() {
            return Some(primary);
        }
        if self.waiting.len() < MAX_WAITING {
            self.waiting.push_back(primary);
        }
        None
    }

    /// The next primary that has waited for the tool's own transaction, once that has ended.
    pub fn next_waiting(&mut self, cx: &Context) -> Option<Envelope> {
        self.waiting.pop_front_if(|_| !cx.outbox.has_open_transaction())
    }

    pub fn on_signal(&mut self, signal: &Signal) {
        if let Signal::CommunicationLost = signal {
            self.waiting.clear();
        }
    }
}

fn is_for_all_alarms(message: &RawMessage) -> bool {
    let read = || parse::body(message).and_then(|body| EnableAlarm::read(&body));
    message.id() == id(5, 3) && read().is_ok_and(|request| request.alarm.is_none())
}

pub fn receive(
    services: &mut Services,
    cx: &mut Context,
    endpoint: &mut Endpoint,
    primary: Envelope,
) {
    let (header, id, now) = (primary.header(), primary.header().id(), cx.tool.now);
    if cx.tool.is_communication_disabled() || id.stream() == 9 {
        return;
    }
    if !cx.tool.is_communicating() && id != ESTABLISH_COMMUNICATIONS {
        return cx.tool.signal(Signal::MessageDropped);
    }
    if !cx.tool.control_state_allows(id) {
        return endpoint.abort(now, header);
    }
    let longest = cx.encoder.departures.longest_s2f37.filter(|_| id == ENABLE_EVENTS);
    if longest.is_some_and(|longest| primary.message().body().len() > longest) {
        return endpoint.refuse(now, header, Refusal::TooLong);
    }
    if !cx.encoder.messages.from_host.contains(id) && !cx.tool.options.intercepted.contains(&id) {
        return refuse_unknown(cx, endpoint, header);
    }
    cx.tool.signal(Signal::PrimaryReceived(id));
    match serve(services, cx, endpoint, primary) {
        Ok(()) if id == ESTABLISH_COMMUNICATIONS => cx.tool.signal(Signal::S1F13Accepted),
        Ok(()) => {}
        Err(Fault::TooLong) => endpoint.refuse(now, header, Refusal::TooLong),
        Err(_) => endpoint.refuse(now, header, Refusal::IllegalData),
    }
}

fn serve(
    services: &mut Services,
    cx: &mut Context,
    endpoint: &mut Endpoint,
    primary: Envelope,
) -> Parsed<()> {
    let (header, message) = (primary.header(), primary.into_message());
    let owed = Owed { header, connection: cx.tool.connection };
    let is_for_program = cx.encoder.messages.reshaped.contains(header.id())
        || cx.tool.options.intercepted.contains(&header.id());
    if !is_for_program {
        for service in services.all_mut() {
            match service.serve(cx, &Primary { message: &message, owed })? {
                Served::NotMine => continue,
                Served::Reply(body) => cx.reply(endpoint, header, body),
                Served::Deferred => {}
            }
            return Ok(());
        }
    }
    if cx.tool.outlet.has_room() {
        let size = message.body().len();
        cx.tool.outlet.push(Output::Message(message, owed), size);
    } else if cx.tool.outlet.is_full() {
        endpoint.abort(cx.tool.now, header);
    } else {
        // The program has dropped its `Requests`.
        cx.answer(endpoint, owed, Answer::Ignore).ok();
    }
    Ok(())
}

fn refuse_unknown(cx: &Context, endpoint: &mut Endpoint, header: Header) {
    let has_stream = cx.encoder.messages.from_host.has_stream(header.id().stream());
    let refusal = if has_stream { Refusal::UnknownFunction } else { Refusal::UnknownStream };
    match cx.encoder.departures.unknown_messages {
        UnknownMessages::Refused => endpoint.refuse(cx.tool.now, header, refusal),
        UnknownMessages::Aborted => endpoint.abort(cx.tool.now, header),
        UnknownMessages::Ignored => {}
    }
}
