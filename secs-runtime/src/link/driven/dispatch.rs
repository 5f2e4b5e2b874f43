//! Routes each event of an endpoint to a waiting call, the layer, the inbox or the monitor.

use core::time::Duration;

use super::backlog::Arrival;
use super::monitor::Activity;
use super::shared::{Core, Ended};
use super::waiters::Outcome;
use crate::Envelope;
use crate::link::{Event, LinkError, LinkErrorKind, Reason, State, Ticket};

impl Core {
    pub(super) fn dispatch(&mut self, now: Duration, event: Event) {
        let Some(layer) = &mut self.layer else { return self.pass_on(now, event) };
        match event {
            Event::Sent(ticket) | Event::Replied(ticket, _) | Event::Failed(ticket, _)
                if self.waiters.has(ticket) => {}
            Event::Duplicate(_) | Event::Traffic(..) => {}
            Event::Up | Event::Down(_) => layer.event(&mut self.endpoint, now, event.clone()),
            _ => return layer.event(&mut self.endpoint, now, event),
        }
        self.pass_on(now, event);
    }

    fn pass_on(&mut self, now: Duration, event: Event) {
        match event {
            Event::Up => self.publish(State::Up),
            Event::Down(reason) => self.on_down(reason),
            Event::Primary(envelope) => self.deliver(now, Ok(envelope)),
            Event::Sent(ticket) => self.resolve(now, ticket, Ok(None)),
            Event::Replied(ticket, reply) => self.resolve(now, ticket, Ok(Some(reply))),
            Event::Failed(ticket, error) => self.resolve(now, ticket, Err(error)),
            Event::Dropped(error) => self.deliver(now, Err(error)),
            Event::Duplicate(header) => {
                self.report(&LinkError::new(LinkErrorKind::Duplicate, Some(header)));
            }
            Event::Traffic(sender, message) if sender == self.role => {
                self.record(|| Activity::Sent(message));
            }
            Event::Traffic(_, message) => self.record(|| Activity::Received(message)),
        }
    }

    fn on_down(&mut self, reason: Reason) {
        (self.broken, self.unflushed) = (None, false);
        if self.reconnects && !self.closing {
            self.publish(State::Down(reason.clone()));
        }
        let output = self.endpoint.output().to_vec();
        self.ended = self.stream.take().map(|stream| Ended { stream, output, reason });
    }

    pub(super) fn deliver(&mut self, now: Duration, content: Result<Envelope, LinkError>) {
        match &content {
            Ok(envelope) => tracing::debug!(role = %self.role, "received {}", envelope.header()),
            Err(error) => self.report(error),
        }
        let arrival = Arrival { connection: self.connection, content };
        if self.backlog.abandoned {
            self.abort_undelivered(now, arrival)
        } else {
            self.backlog.push(arrival)
        }
    }

    /// Aborts and reports a message that cannot be delivered because the inbox has been dropped.
    pub(super) fn abort_undelivered(&mut self, now: Duration, arrival: Arrival) {
        let Ok(envelope) = arrival.content else { return };
        if arrival.connection == self.connection {
            self.endpoint.abort(now, envelope.header());
        }
        self.report(&LinkError::about(LinkErrorKind::InboxFull, envelope));
    }

    fn resolve(&mut self, now: Duration, ticket: Ticket, outcome: Outcome) {
        match self.waiters.resolve(ticket, outcome) {
            Some(Ok(Some(reply))) => {
                self.deliver(now, Err(LinkError::about(LinkErrorKind::UnexpectedReply, reply)));
            }
            Some(Err(error)) => self.report(&error),
            Some(Ok(None)) | None => {}
        }
    }
}
