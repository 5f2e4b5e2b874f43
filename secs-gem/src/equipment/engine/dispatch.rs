//! A host's primary: the checks in GEM's order, the handler, and the reply.

use secs_runtime::codec::gem::parse::{self, Fault, Parsed};
use secs_runtime::codec::gem::{Code, bytes, id};
use secs_runtime::dictionary::tables::Class;
use secs_runtime::link::{Endpoint, Refusal};
use secs_runtime::{Envelope, Header, Item, MessageId, RawMessage};

use super::{Engine, Output};
use crate::Error;
use crate::responder::{Answer, Owed};

const ESTABLISH: MessageId = id(1, 13);
const GO_ON_LINE: MessageId = id(1, 17);
const ENABLE_EVENTS: MessageId = id(2, 37);

const GRANTED: Code = ("Granted", 0);

/// The largest message that an S2F39 is granted for.
const MAX_GRANTED: u64 = 16 << 20;

/// Gives the body of the reply.
type Handler = fn(&mut Engine, &Item) -> Parsed<Vec<u8>>;

fn handler(message: MessageId) -> Option<Handler> {
    macro_rules! item {
        (|$engine:ident, $body:pat_param| $reply:expr) => {
            |$engine, $body| Ok(bytes(&$reply))
        };
    }
    Some(match (message.stream(), message.function()) {
        (1, 1) => item!(|it, body| parse::record::<0>(body).map(|_| it.identity())?),
        (1, 3) => |it, body| it.read(Class::Status, body),
        (1, 11) => |it, body| it.namelist(Class::Status, body),
        (1, 13) => item!(|it, body| parse::list(body).map(|_| it.welcome())?),
        (1, 15) => item!(|it, body| parse::record::<0>(body).map(|_| it.go_off_line())?),
        (1, 17) => item!(|it, body| parse::record::<0>(body).map(|_| it.go_on_line())?),
        (1, 21) => |it, body| it.namelist(Class::Data, body),
        (1, 23) => Engine::event_namelist,
        (2, 13) => |it, body| it.read(Class::Constant, body),
        (2, 15) => item!(|it, body| it.set_constants(body)?),
        (2, 17) => item!(|it, body| parse::record::<0>(body).map(|_| it.time("TIME"))?),
        (2, 23) => item!(|it, body| it.start_trace(body)?),
        (2, 25) => |_, body| Ok(bytes(body)),
        (2, 29) => |it, body| it.namelist(Class::Constant, body),
        (2, 31) => item!(|it, body| it.set_time(body)?),
        (2, 33) => item!(|it, body| it.define_reports(body)?),
        (2, 35) => item!(|it, body| it.link_reports(body)?),
        (2, 37) => item!(|it, body| it.enable_events(body)?),
        (2, 39) => item!(|it, body| it.grant(body)?),
        (2, 43) => item!(|it, body| it.select_spooled(body)?),
        (2, 45) => item!(|it, body| it.define_limits(body)?),
        (2, 47) => Engine::describe_limits,
        (5, 3) => item!(|it, body| it.enable_alarm(body)?),
        (5, 5) => Engine::list_alarms,
        (5, 7) => Engine::list_enabled_alarms,
        (6, 15) => |it, body| it.event_on_request(body, id(6, 16)),
        (6, 17) => |it, body| it.event_on_request(body, id(6, 18)),
        (6, 19) => |it, body| it.report_on_request(body, false),
        (6, 21) => |it, body| it.report_on_request(body, true),
        (6, 23) => item!(|it, body| it.unload_spool(body)?),
        (7, 1) => item!(|it, body| it.grant_program(body)?),
        (7, 3) => item!(|it, body| it.take_program(body, false)?),
        (7, 5) => item!(|it, body| it.give_program(body, false)?),
        (7, 17) => item!(|it, body| it.delete_programs(body)?),
        (7, 19) => item!(|it, body| parse::record::<0>(body).map(|_| it.list_programs())?),
        (7, 23) => item!(|it, body| it.take_program(body, true)?),
        (7, 25) => item!(|it, body| it.give_program(body, true)?),
        (10, 3 | 5) => item!(|it, body| it.display(body)?),
        _ => return None,
    })
}

impl Engine {
    pub(super) fn receive(&mut self, endpoint: &mut Endpoint, envelope: Envelope) {
        let (header, asked) = (envelope.header(), envelope.header().id());
        let messages = &self.encoder.messages;
        let is_too_long = |most: usize| envelope.message().body().len() > most;
        let refusal = match asked {
            _ if self.communication.is_disabled() || asked.stream() == 9 => return,
            _ if asked != ESTABLISH && !self.communication.is_established() => {
                return self.heard_something(endpoint);
            }
            _ if !self.is_on_line() && ![ESTABLISH, GO_ON_LINE].contains(&asked) => {
                return endpoint.abort(self.now, header);
            }
            ENABLE_EVENTS if self.encoder.departures.longest_s2f37.is_some_and(is_too_long) => {
                Refusal::TooLong
            }
            _ if messages.from_host.contains(asked)
                || self.options.intercepted.contains(&asked) =>
            {
                match self.serve(endpoint, envelope) {
                    Ok(()) => return,
                    Err(Fault::Malformed) => Refusal::IllegalData,
                    Err(Fault::TooLong) => Refusal::TooLong,
                }
            }
            _ if messages.from_host.has_stream(asked.stream()) => {
                return self.refuse_unknown(endpoint, header, Refusal::UnknownFunction);
            }
            _ => return self.refuse_unknown(endpoint, header, Refusal::UnknownStream),
        };
        endpoint.refuse(self.now, header, refusal);
    }

    fn serve(&mut self, endpoint: &mut Endpoint, envelope: Envelope) -> Parsed<()> {
        let (header, message) = (envelope.header(), envelope.into_message());
        let (asked, owed) = (header.id(), Owed { header, connection: self.connection });
        self.promised.take_if(|(_, promised, _)| promised.stream() == asked.stream());
        let is_ours = !self.encoder.messages.reshaped.contains(asked)
            && !self.options.intercepted.contains(&asked);
        match handler(asked).filter(|_| is_ours) {
            Some(handle) => {
                let reply = handle(self, &parse::body(&message)?)?;
                self.reply(endpoint, header, reply);
            }
            None if is_ours && asked.stream() == 2 && matches!(asked.function(), 21 | 41 | 49) => {
                self.command(endpoint, owed, &parse::body(&message)?)?;
            }
            None if self.outlet.has_room() => {
                let size = message.body().len();
                self.outlet.push(Output::Message(message, owed), size);
            }
            None if self.outlet.is_full() => endpoint.abort(self.now, header),
            None => self.answer(endpoint, owed, Answer::Ignore).unwrap_or_default(),
        }
        if asked == ESTABLISH {
            self.establish(endpoint);
        }
        Ok(())
    }

    pub(super) fn reply(&mut self, endpoint: &mut Endpoint, primary: Header, body: Vec<u8>) {
        let Some(id) = primary.id().reply() else { return };
        let Some(body) = self.delay_reply(primary, body) else { return };
        if let Err(error) = endpoint.reply(self.now, primary, RawMessage::new(id, false, body)) {
            endpoint.refuse(self.now, primary, Refusal::TooLong);
            self.tell(Output::Problem(error.into()));
        }
    }

    /// Whether the host still waits for this answer. If the tool has gone off-line, it is aborted.
    pub(super) fn check_owed(&mut self, endpoint: &mut Endpoint, owed: Owed) -> Result<(), Error> {
        if owed.connection != self.connection {
            return Err(Error::other(format_args!("{}: communication was lost", owed.header)));
        }
        if !self.is_on_line() && ![ESTABLISH, GO_ON_LINE].contains(&owed.header.id()) {
            endpoint.abort(self.now, owed.header);
            return Err(Error::NotReady(self.status().to_string()));
        }
        Ok(())
    }

    /// The program's answer to a message that it was given.
    pub fn answer(
        &mut self,
        endpoint: &mut Endpoint,
        owed: Owed,
        answer: Answer,
    ) -> Result<(), Error> {
        self.check_owed(endpoint, owed)?;
        let refusal = match answer {
            Answer::Reply(reply) => {
                let sent = endpoint.reply(self.now, owed.header, reply);
                return Ok(sent
                    .map(drop)
                    .inspect_err(|_| endpoint.abort(self.now, owed.header))?);
            }
            Answer::Ignore if !owed.header.wait() => return Ok(()),
            Answer::Ignore => Refusal::UnknownFunction,
            Answer::Refuse(refusal) => refusal,
        };
        endpoint.refuse(self.now, owed.header, refusal);
        Ok(())
    }

    /// S2F39
    fn grant(&mut self, body: &Item) -> Parsed<Item> {
        let [dataid, length] = parse::record(body)?;
        if parse::number::<u64>(length)? > MAX_GRANTED || self.encoder.departures.refuses_s2f39 {
            return Ok(self.encoder.code("GRANT", ("NoSpace", 2)));
        }
        // Which of stream 2's long messages is to come is not said.
        self.expect(id(2, 33), dataid);
        Ok(self.encoder.code("GRANT", GRANTED))
    }

    /// Notes that the host has T3 to send a message in this one's stream.
    pub(super) fn expect(&mut self, message: MessageId, subject: &Item) {
        self.promised = Some((self.now + self.t3, message, subject.clone()));
    }

    pub(super) fn give_up_on_promise(&mut self, endpoint: &mut Endpoint) {
        if let Some((_, message, subject)) = self.promised.take_if(|(end, ..)| *end <= self.now) {
            let name = format!("S{:02}F{:02}", message.stream(), message.function());
            let body = bytes(&Item::list([Item::from(name), subject]));
            if self.is_on_line() {
                endpoint.send(self.now, RawMessage::new(id(9, 13), false, body)).ok();
            }
        }
    }
}
