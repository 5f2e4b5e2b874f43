//! The control state.

use secs_runtime::codec::gem::{ACCEPTED, bytes, id};
use secs_runtime::dictionary::tables::Tool;
use secs_runtime::link::{Endpoint, Ticket};
use secs_runtime::{Item, RawMessage};

use super::Engine;
use super::saved::Key;
use crate::Error;
use crate::equipment::state::{Control, Switch};

pub struct Panel {
    pub state: Control,
    /// The local/remote switch.
    pub is_remote: bool,
    /// The S1F1 of an attempt to go on-line.
    asking: Option<Ticket>,
}

impl Panel {
    pub fn new(tool: &Tool) -> Self {
        let state = tool.control;
        Self { state, is_remote: state != Control::Local, asking: None }
    }

    pub fn on_line(&self) -> Control {
        if self.is_remote { Control::Remote } else { Control::Local }
    }
}

impl Engine {
    pub fn switch(&mut self, endpoint: &mut Endpoint, switch: Switch) -> Result<(), Error> {
        match (switch, self.control.state) {
            (Switch::OnLine, Control::EquipmentOffLine) => {
                self.control.state = Control::AttemptOnLine;
                self.attempt(endpoint);
            }
            (Switch::OnLine, _) | (Switch::OffLine, Control::AttemptOnLine) => {}
            (Switch::OffLine, _) => self.enter(Control::EquipmentOffLine),
            (Switch::Local | Switch::Remote, _) => {
                let is_remote = switch == Switch::Remote;
                self.commit(vec![(Key::Switch.bytes(), Some(bytes(&is_remote.into())))])?;
                self.control.is_remote = is_remote;
                if self.is_on_line() {
                    self.enter(self.control.on_line());
                }
            }
        }
        Ok(())
    }

    /// Asks the host if it is there. A tool that starts in this state waits for communication.
    pub(super) fn attempt(&mut self, endpoint: &mut Endpoint) {
        if self.control.state == Control::AttemptOnLine && self.control.asking.is_none() {
            let ask = || endpoint.send(self.now, RawMessage::new(id(1, 1), true, Vec::new())).ok();
            self.control.asking = self.communication.is_established().then(ask).flatten();
            if self.control.asking.is_none() {
                self.fail_attempt();
            }
        }
    }

    /// The end of any transaction of ours.
    pub(super) fn attempted(&mut self, ticket: Ticket, is_answered: bool) {
        match self.control.asking.take_if(|own| *own == ticket) {
            Some(_) if is_answered => self.enter(self.control.on_line()),
            Some(_) => self.fail_attempt(),
            None => {}
        }
    }

    pub(super) fn fail_attempt(&mut self) {
        if self.control.state == Control::AttemptOnLine {
            self.control.asking = None;
            self.control.state = self.encoder.tool.after_failed_attempt;
        }
    }

    /// S1F17
    pub(super) fn go_on_line(&mut self) -> Item {
        let code = match self.control.state {
            Control::HostOffLine => {
                self.enter(self.control.on_line());
                ACCEPTED
            }
            Control::EquipmentOffLine | Control::AttemptOnLine => ("NotAllowed", 1),
            _ if self.encoder.departures.refuses_s1f17_on_line => ("NotAllowed", 1),
            Control::Local | Control::Remote => ("AlreadyOnLine", 2),
        };
        self.encoder.code("ONLACK", code)
    }

    /// S1F15
    pub(super) fn go_off_line(&mut self) -> Item {
        self.enter(Control::HostOffLine);
        self.encoder.code("OFLACK", ACCEPTED)
    }

    fn enter(&mut self, state: Control) {
        let was_on_line = self.is_on_line();
        if std::mem::replace(&mut self.control.state, state) == state {
            return;
        }
        match state {
            Control::Local => self.raise_role("ControlStateLocal", &[]),
            Control::Remote => self.raise_role("ControlStateRemote", &[]),
            _ if was_on_line => {
                self.spool.transmitting = None;
                let number = self.outbox.next_number;
                self.raise_role("EquipmentOffLine", &[]);
                if !self.spool.is_active && !self.may_report() {
                    self.outbox.let_through_off_line(number);
                }
                if self.encoder.departures.forgets_set_up_off_line {
                    self.forget_set_up();
                    self.forget_enabled_alarms();
                    self.traces.clear();
                }
            }
            _ => {}
        }
    }
}
