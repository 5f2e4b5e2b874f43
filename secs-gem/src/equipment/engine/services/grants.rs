//! Grants for long messages: S2F39, and the S9F13 that reports a granted message that never came.

use std::time::Duration;

use secs_runtime::codec::gem::codes::Grant;
use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{bytes, id};
use secs_runtime::link::Endpoint;
use secs_runtime::{Item, MessageId, RawMessage};

use crate::equipment::engine::context::{Context, Signal};
use crate::equipment::engine::service::{Primary, Served, Service};

/// The largest message that an S2F39 is granted for.
const MAX_GRANTED: u64 = 16 << 20;

#[derive(Default)]
pub struct Grants {
    pending_grant: Option<PendingGrant>,
}

struct PendingGrant {
    /// Any message of this one's stream counts as the granted message.
    message: MessageId,
    /// The DATAID or the PPID of the inquiry.
    subject: Item,
    deadline: Duration,
}

impl Service for Grants {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        if primary.id() != (2, 39) {
            return Ok(Served::NotMine);
        }
        let body = primary.body()?;
        let [dataid, length] = parse::record(&body)?;
        if parse::number::<u64>(length)? > MAX_GRANTED || cx.encoder.departures.refuses_s2f39 {
            return Ok(cx.encoder.code(Grant::NoSpace).into());
        }
        // S2F39 does not say which of stream 2's long messages is to come.
        cx.tool.signal(Signal::Granted(id(2, 33), dataid.clone()));
        Ok(cx.encoder.code(Grant::Granted).into())
    }

    fn on_signal(&mut self, cx: &mut Context, _: &mut Endpoint, signal: &Signal) {
        match signal {
            Signal::Granted(message, subject) => {
                let (message, subject) = (*message, subject.clone());
                let deadline = cx.tool.now + cx.tool.t3;
                self.pending_grant = Some(PendingGrant { message, subject, deadline });
            }
            Signal::PrimaryReceived(received) => {
                self.pending_grant.take_if(|grant| grant.message.stream() == received.stream());
            }
            Signal::CommunicationLost => self.pending_grant = None,
            _ => {}
        }
    }

    fn deadline(&self) -> Option<Duration> {
        self.pending_grant.as_ref().map(|grant| grant.deadline)
    }

    fn tick(&mut self, cx: &mut Context, endpoint: &mut Endpoint) {
        let now = cx.tool.now;
        if let Some(grant) = self.pending_grant.take_if(|grant| grant.deadline <= now)
            && cx.tool.is_on_line()
        {
            let mexp = format!("S{:02}F{:02}", grant.message.stream(), grant.message.function());
            let body = bytes(&Item::list([Item::from(mexp), grant.subject]));
            endpoint.send(now, RawMessage::new(id(9, 13), false, body)).ok();
        }
    }
}
