//! Routes each incoming message to the request that it completes, or to the caller.

use super::table::Entry;
use super::{Endpoint, Event, Phase};
use crate::link::{LinkError, LinkErrorKind, Protocol, Refusal, refusal};
use crate::secs1::Block;
use crate::transport::Signal;
use crate::{Envelope, Header};

impl Endpoint {
    pub(super) fn on_signal(&mut self, signal: Signal) {
        match signal {
            Signal::Up => {
                self.phase = Phase::Up;
                self.events.push_back(Event::Up);
            }
            Signal::Down(reason) => self.go_down(reason),
            Signal::Started(header) => self.table.mark_receiving(header),
            Signal::Message(envelope) => self.on_message(envelope),
            Signal::Duplicate(header) => self.events.push_back(Event::Duplicate(header)),
            Signal::Stray(error) => {
                self.end_or_report(None, error.header(), LinkErrorKind::Blocks(error), None);
            }
            Signal::Abandoned(error) => self.abandon(error.header(), LinkErrorKind::Blocks(error)),
            Signal::Expired(error) => {
                self.abandon(error.header(), LinkErrorKind::Blocks(error));
                self.send_refusal(error.header(), Refusal::Timeout);
            }
            Signal::TooLong { header, limit } => {
                self.abandon(header, LinkErrorKind::TooLong { limit });
                self.send_refusal(header, Refusal::TooLong);
            }
            Signal::Rejected(system, reason) => {
                let kind = LinkErrorKind::Rejected(reason);
                match self.table.take_request(|request| Some(request.system()) == system) {
                    Some(request) => self.fail(&request, kind, None),
                    None => self.events.push_back(Event::Dropped(LinkError::new(kind, None))),
                }
            }
            Signal::Sent(ticket) => {
                if self.table.mark_sent(ticket, self.port.after(self.settings.t3)).is_some() {
                    self.events.push_back(Event::Sent(ticket));
                }
            }
            Signal::Unsent { ticket, block, attempts, cause } => {
                if let Some(entry) = self.table.take_unsent(ticket) {
                    self.fail(&entry, LinkErrorKind::Undelivered { block, attempts, cause }, None);
                }
            }
        }
    }

    /// Gives up on an incoming message.
    fn abandon(&mut self, header: Header, kind: LinkErrorKind) {
        let request = self.table.take_answered(header);
        self.end_or_report(request, header, kind, None);
    }

    fn on_message(&mut self, envelope: Envelope) {
        if self.report_traffic {
            self.events.push_back(Event::Traffic(self.settings.role.peer(), envelope.clone()));
        }
        let header = envelope.header();
        let (expected, found) = (self.settings.device, header.device());
        if header.id().stream() == refusal::STREAM && header.id().is_primary() {
            // Skip the device ID check, because S9F1 reports that the two device IDs differ.
            self.on_stream9(envelope);
        } else if self.settings.check_device && found != expected {
            let request = self.table.take_answered(header);
            let kind = LinkErrorKind::WrongDevice { expected, found };
            self.end_or_report(request, header, kind, Some(envelope));
            self.send_refusal(header, Refusal::UnknownDevice);
        } else if header.id().is_primary() {
            self.events.push_back(Event::Primary(envelope));
        } else {
            self.on_reply(envelope);
        }
    }

    fn on_reply(&mut self, reply: Envelope) {
        match self.table.take_answered(reply.header()) {
            Some(request) if reply.header().id().function() == 0 => {
                self.fail(&request, LinkErrorKind::Aborted, Some(reply));
            }
            Some(request) => self.events.push_back(Event::Replied(request.ticket, reply)),
            None => {
                let error = LinkError::about(LinkErrorKind::UnexpectedReply, reply);
                self.events.push_back(Event::Dropped(error));
            }
        }
    }

    fn on_stream9(&mut self, envelope: Envelope) {
        if let Some(refusal) = Refusal::of(envelope.header().id())
            && let Some(request) = self.take_refused(refusal, &envelope)
        {
            self.fail(&request, LinkErrorKind::Refused(refusal), Some(envelope));
        } else {
            self.events.push_back(Event::Primary(envelope));
        }
    }

    fn take_refused(&mut self, refusal: Refusal, envelope: &Envelope) -> Option<Entry> {
        match Refusal::quoted(envelope.message().body()) {
            Some(quoted) if self.may_be_ours(refusal, quoted) => {
                self.table.take_request(|request| {
                    request.system() == quoted.system() && request.id() == quoted.id()
                })
            }
            // Some peers do not quote the refused header, but answer with its system bytes.
            None if refusal != Refusal::Timeout => {
                self.table.take_request(|request| request.system() == envelope.header().system())
            }
            _ => None,
        }
    }

    /// Whether the quoted header can belong to a message from this end. After a T3 timeout, S9F9
    /// quotes the peer's own primary. It quotes one of our messages only after a T4 timeout.
    fn may_be_ours(&self, refusal: Refusal, quoted: Header) -> bool {
        let has_r_bit = self.settings.protocol == Protocol::Secs1;
        refusal != Refusal::Timeout || has_r_bit && Block::sender_of(quoted) == self.settings.role
    }

    /// Fails the request that a faulty incoming message answers. Without such a request, reports
    /// the message as dropped.
    fn end_or_report(
        &mut self,
        request: Option<Entry>,
        header: Header,
        kind: LinkErrorKind,
        received: Option<Envelope>,
    ) {
        match request {
            Some(request) => self.fail(&request, kind, received),
            None => self.events.push_back(Event::Dropped(error(kind, header, received))),
        }
    }

    pub(super) fn fail(&mut self, entry: &Entry, kind: LinkErrorKind, received: Option<Envelope>) {
        self.events.push_back(Event::Failed(entry.ticket, error(kind, entry.header, received)));
    }
}

fn error(kind: LinkErrorKind, header: Header, received: Option<Envelope>) -> LinkError {
    received.into_iter().fold(LinkError::new(kind, Some(header)), LinkError::with)
}
