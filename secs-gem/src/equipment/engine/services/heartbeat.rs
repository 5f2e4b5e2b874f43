//! The S1F1 that a tool with `departures.heartbeat` sends at intervals.

use std::time::Duration;

use secs_runtime::RawMessage;
use secs_runtime::codec::gem::id;
use secs_runtime::link::Endpoint;

use crate::equipment::engine::context::{Context, Signal};
use crate::equipment::engine::service::Service;

#[derive(Default)]
pub struct Heartbeat {
    due: Option<Duration>,
}

impl Service for Heartbeat {
    fn on_signal(&mut self, cx: &mut Context, _: &mut Endpoint, signal: &Signal) {
        match signal {
            Signal::CommunicationEstablished => self.schedule(cx),
            Signal::CommunicationLost => self.due = None,
            _ => {}
        }
    }

    fn deadline(&self) -> Option<Duration> {
        self.due
    }

    fn tick(&mut self, cx: &mut Context, endpoint: &mut Endpoint) {
        if self.due.is_some_and(|due| due <= cx.tool.now) {
            self.schedule(cx);
            if cx.tool.is_on_line() {
                endpoint.send(cx.tool.now, RawMessage::new(id(1, 1), true, Vec::new())).ok();
            }
        }
    }
}

impl Heartbeat {
    fn schedule(&mut self, cx: &Context) {
        self.due = cx.encoder.departures.heartbeat.map(|interval| cx.tool.now + interval);
    }
}
