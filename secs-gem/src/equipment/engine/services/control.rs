//! The control state: S1F15, S1F17 and the operator's switches.

use secs_runtime::RawMessage;
use secs_runtime::codec::gem::codes::{Oflack, Onlack};
use secs_runtime::codec::gem::parse::{self, Fault, Parsed};
use secs_runtime::codec::gem::{EventRole, bytes, id};
use secs_runtime::link::{Endpoint, Ticket};

use crate::Error;
use crate::equipment::engine::context::{Context, Signal, storage};
use crate::equipment::engine::service::{Primary, Served, Service};
use crate::equipment::state::{Control, Switch};

const SWITCH_KEY: u8 = b'W';

#[derive(Default)]
pub struct ControlState {
    /// The local/remote switch, once the operator has set it. Until then the schema decides.
    is_remote: Option<bool>,
    /// The S1F1 of an attempt to go on-line.
    open_s1f1: Option<Ticket>,
}

impl Service for ControlState {
    fn serve(&mut self, cx: &mut Context, primary: &Primary<'_>) -> Parsed<Served> {
        Ok(match primary.id() {
            (1, 15) => {
                primary.expect_no_body()?;
                enter(cx, Control::HostOffLine);
                cx.encoder.code(Oflack::Accepted).into()
            }
            (1, 17) => {
                primary.expect_no_body()?;
                let onlack = self.go_on_line(cx);
                cx.encoder.code(onlack).into()
            }
            _ => Served::NotMine,
        })
    }

    fn on_signal(&mut self, cx: &mut Context, endpoint: &mut Endpoint, signal: &Signal) {
        match signal {
            // A tool that starts in the state "attempt on-line" has waited for this.
            Signal::CommunicationEstablished => self.attempt_on_line(cx, endpoint),
            Signal::CommunicationLost => self.fail_attempt(cx),
            _ => {}
        }
    }

    fn on_transaction_end(&mut self, cx: &mut Context, ticket: Ticket, reply: Option<&RawMessage>) {
        if self.open_s1f1.take_if(|open| *open == ticket).is_some() {
            match reply {
                Some(_) => enter(cx, self.on_line_state(cx)),
                None => self.fail_attempt(cx),
            }
        }
    }

    fn key_letters(&self) -> &'static [u8] {
        &[SWITCH_KEY]
    }

    fn restore(&mut self, cx: &mut Context, key: (u8, &[u8]), value: Vec<u8>) -> Parsed<()> {
        let (_, []) = key else { return Err(Fault::Malformed) };
        self.is_remote = Some(parse::number(&storage::decode(&value)?)?);
        if cx.tool.is_on_line() {
            cx.tool.control = self.on_line_state(cx);
        }
        Ok(())
    }
}

impl ControlState {
    pub fn switch(
        &mut self,
        cx: &mut Context,
        endpoint: &mut Endpoint,
        switch: Switch,
    ) -> Result<(), Error> {
        match (switch, cx.tool.control) {
            (Switch::OnLine, Control::EquipmentOffLine) => {
                cx.tool.control = Control::AttemptOnLine;
                self.attempt_on_line(cx, endpoint);
            }
            (Switch::OnLine, _) | (Switch::OffLine, Control::AttemptOnLine) => {}
            (Switch::OffLine, _) => enter(cx, Control::EquipmentOffLine),
            (Switch::Local | Switch::Remote, _) => {
                let is_remote = switch == Switch::Remote;
                let saved = (storage::key(SWITCH_KEY, &[]), Some(bytes(&is_remote.into())));
                cx.tool.storage.commit(vec![saved])?;
                self.is_remote = Some(is_remote);
                if cx.tool.is_on_line() {
                    enter(cx, self.on_line_state(cx));
                }
            }
        }
        Ok(())
    }

    fn on_line_state(&self, cx: &Context) -> Control {
        let is_remote = self.is_remote.unwrap_or(cx.encoder.tool.control != Control::Local);
        if is_remote { Control::Remote } else { Control::Local }
    }

    /// Asks with S1F1 whether the host is there.
    fn attempt_on_line(&mut self, cx: &mut Context, endpoint: &mut Endpoint) {
        if cx.tool.control != Control::AttemptOnLine || self.open_s1f1.is_some() {
            return;
        }
        if cx.tool.is_communicating() {
            let s1f1 = RawMessage::new(id(1, 1), true, Vec::new());
            self.open_s1f1 = endpoint.send(cx.tool.now, s1f1).ok();
        }
        if self.open_s1f1.is_none() {
            self.fail_attempt(cx);
        }
    }

    fn fail_attempt(&mut self, cx: &mut Context) {
        if cx.tool.control == Control::AttemptOnLine {
            self.open_s1f1 = None;
            cx.tool.control = cx.encoder.tool.after_failed_attempt;
        }
    }

    /// S1F17
    fn go_on_line(&self, cx: &mut Context) -> Onlack {
        match cx.tool.control {
            Control::HostOffLine => {
                enter(cx, self.on_line_state(cx));
                Onlack::Accepted
            }
            Control::EquipmentOffLine | Control::AttemptOnLine => Onlack::NotAllowed,
            _ if cx.encoder.departures.refuses_s1f17_on_line => Onlack::NotAllowed,
            Control::Local | Control::Remote => Onlack::AlreadyOnLine,
        }
    }
}

/// Changes the state, and raises the event for that.
fn enter(cx: &mut Context, state: Control) {
    let was_on_line = cx.tool.is_on_line();
    if std::mem::replace(&mut cx.tool.control, state) == state {
        return;
    }
    match state {
        Control::Local => cx.raise_role(EventRole::ControlStateLocal, &[]),
        Control::Remote => cx.raise_role(EventRole::ControlStateRemote, &[]),
        _ if was_on_line => leave_on_line(cx),
        _ => {}
    }
}

fn leave_on_line(cx: &mut Context) {
    cx.outbox.stop_transmission();
    let event_number = cx.outbox.next_number();
    cx.raise_role(EventRole::EquipmentOffLine, &[]);
    if !cx.outbox.spool().is_active && !cx.tool.may_report() {
        cx.outbox.send_off_line_event_first(event_number);
    }
    if cx.encoder.departures.forgets_set_up_off_line {
        cx.tool.signal(Signal::ForgetSetUp);
    }
}
