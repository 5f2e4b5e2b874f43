//! The communication state and the tests of the link: S1F13, S1F1 and S2F25.

use std::time::Duration;

use secs_runtime::codec::gem::codes::Commack;
use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{DataItem, GemEncoder, VariableRole, bytes, id};
use secs_runtime::link::{Endpoint, Ticket};
use secs_runtime::{Item, RawMessage};

use crate::equipment::engine::context::{CommunicationState, Context, Signal};
use crate::equipment::engine::service::{Primary, Served, Service};
use crate::request::accepted;

/// The seconds between two S1F13s, for a tool with no EstablishCommunicationsTimeout.
const DEFAULT_DELAY: u32 = 10;

/// With no delay at all, a host that refuses would be asked as fast as it answers.
const SHORTEST_DELAY: Duration = Duration::from_millis(100);

#[derive(Default)]
pub struct Communication {
    is_link_up: bool,
    open_s1f13: Option<Ticket>,
    /// When to send S1F13 again. It is set in GEM's state WAIT DELAY, and `None` in WAIT CRA.
    retry_at: Option<Duration>,
}

impl Service for Communication {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        let encoder = &cx.encoder;
        Ok(match primary.id() {
            (1, 1) => {
                primary.expect_no_body()?;
                identity(encoder).into()
            }
            (1, 13) => {
                parse::list(&primary.body()?)?;
                Item::list([encoder.code(Commack::Accepted), identity(encoder)]).into()
            }
            (2, 25) => primary.body()?.into(),
            _ => Served::NotMine,
        })
    }

    fn on_signal(&mut self, cx: &mut Context, endpoint: &mut Endpoint, signal: &Signal) {
        match signal {
            Signal::LinkUp => {
                self.is_link_up = true;
                cx.tool.connection += 1;
                if !cx.tool.is_communication_disabled() {
                    self.send_s1f13(cx, endpoint);
                }
            }
            Signal::LinkDown => {
                self.is_link_up = false;
                self.on_link_failure(cx, endpoint);
            }
            Signal::LinkFailed => self.on_link_failure(cx, endpoint),
            // Any message shows that a host is there, so the delay ends.
            Signal::MessageDropped if self.retry_at.is_some() => self.send_s1f13(cx, endpoint),
            Signal::S1F13Accepted => self.establish(cx),
            _ => {}
        }
    }

    fn on_transaction_end(&mut self, cx: &mut Context, ticket: Ticket, reply: Option<&RawMessage>) {
        let is_s1f13 = self.open_s1f13.take_if(|open| *open == ticket).is_some();
        let is_waiting = cx.tool.communication == CommunicationState::NotCommunicating
            && self.retry_at.is_none();
        if !is_s1f13 || !is_waiting {
            return;
        }
        if reply.is_some_and(|reply| is_accepting_s1f14(&cx.encoder, reply)) {
            self.establish(cx);
        } else {
            self.schedule_retry(cx);
            cx.lose_host();
        }
    }

    fn deadline(&self) -> Option<Duration> {
        self.retry_at
    }

    fn tick(&mut self, cx: &mut Context, endpoint: &mut Endpoint) {
        if self.retry_at.is_some_and(|time| time <= cx.tool.now) {
            self.send_s1f13(cx, endpoint);
        }
    }
}

impl Communication {
    /// The operator's switch.
    pub fn enable(&mut self, cx: &mut Context, endpoint: &mut Endpoint, enable: bool) {
        if !enable {
            self.enter(cx, CommunicationState::Disabled);
            cx.lose_host();
        } else if cx.tool.is_communication_disabled() {
            self.send_s1f13(cx, endpoint);
        }
    }

    fn enter(&mut self, cx: &mut Context, state: CommunicationState) {
        cx.tool.communication = state;
        self.retry_at = None;
    }

    fn establish(&mut self, cx: &mut Context) {
        self.enter(cx, CommunicationState::Communicating);
        cx.tool.signal(Signal::CommunicationEstablished);
    }

    fn on_link_failure(&mut self, cx: &mut Context, endpoint: &mut Endpoint) {
        if cx.tool.is_communicating() {
            self.send_s1f13(cx, endpoint);
            cx.lose_host();
        }
    }

    /// Enters WAIT CRA. If the link is down, S1F13 is sent when it comes up.
    fn send_s1f13(&mut self, cx: &mut Context, endpoint: &mut Endpoint) {
        self.enter(cx, CommunicationState::NotCommunicating);
        if self.is_link_up && self.open_s1f13.is_none() {
            let s1f13 = RawMessage::new(id(1, 13), true, bytes(&identity(&cx.encoder)));
            match endpoint.send(cx.tool.now, s1f13) {
                Ok(ticket) => self.open_s1f13 = Some(ticket),
                Err(_) => self.schedule_retry(cx),
            }
        }
    }

    fn schedule_retry(&mut self, cx: &Context) {
        let seconds = cx.tool.variables.setting(VariableRole::EstablishCommunicationsTimeout);
        let delay = Duration::from_secs(seconds.unwrap_or(DEFAULT_DELAY).into());
        self.retry_at = Some(cx.tool.now + delay.max(SHORTEST_DELAY));
    }
}

fn identity(encoder: &GemEncoder) -> Item {
    Item::list([
        encoder.text(DataItem::MDLN, &encoder.tool.mdln),
        encoder.text(DataItem::SOFTREV, &encoder.tool.softrev),
    ])
}

fn is_accepting_s1f14(encoder: &GemEncoder, reply: &RawMessage) -> bool {
    let has_both_items = parse::body(reply).is_ok_and(|body| parse::record::<2>(&body).is_ok());
    has_both_items && accepted(encoder, id(1, 13), reply).is_ok()
}
