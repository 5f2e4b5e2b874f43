//! The part of the context that needs no other: the states, the values and the storage.

use std::collections::VecDeque;
use std::fmt::Display;
use std::time::Duration;

use secs_runtime::codec::gem::{DataItem, GemEncoder, VariableRole, id};
use secs_runtime::{ClockForm, Item, MessageId, Text};

use super::clock::Clock;
use super::output::Output;
use super::signal::Signal;
use super::storage::Storage;
use super::variables::Variables;
use crate::equipment::state::Control;
use crate::outlet::Outlet;
use crate::store::{Change, Store};
use crate::{Error, WallClock, time};

pub struct Options {
    pub is_simulated: bool,
    pub starts_enabled: bool,
    pub spool_capacity: usize,
    /// The primaries that go to the program, even if a service would answer them.
    pub intercepted: Vec<MessageId>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum CommunicationState {
    Disabled,
    NotCommunicating,
    Communicating,
}

pub struct ToolState {
    pub encoder: GemEncoder,
    pub options: Options,
    /// The link's time at the latest call.
    pub now: Duration,
    pub t3: Duration,
    /// Only the communication service changes this.
    pub communication: CommunicationState,
    /// Only the control service changes this.
    pub control: Control,
    /// Changes whenever the link comes up or communication is lost.
    pub connection: u64,
    pub variables: Variables,
    pub storage: Storage,
    pub outlet: Outlet<Output>,
    clock: Clock,
    signals: VecDeque<Signal>,
}

impl ToolState {
    pub fn new(
        encoder: GemEncoder,
        options: Options,
        wall_clock: WallClock,
        store: Option<Box<dyn Store>>,
    ) -> Self {
        let communication = if options.starts_enabled {
            CommunicationState::NotCommunicating
        } else {
            CommunicationState::Disabled
        };
        Self {
            options,
            now: Duration::ZERO,
            t3: Duration::ZERO,
            communication,
            control: encoder.tool.control,
            connection: 0,
            variables: Variables::new(encoder.clone()),
            storage: Storage::new(store),
            outlet: Outlet::default(),
            clock: Clock::new(wall_clock),
            signals: VecDeque::new(),
            encoder,
        }
    }

    pub fn is_communicating(&self) -> bool {
        self.communication == CommunicationState::Communicating
    }

    pub fn is_communication_disabled(&self) -> bool {
        self.communication == CommunicationState::Disabled
    }

    pub fn is_on_line(&self) -> bool {
        matches!(self.control, Control::Local | Control::Remote)
    }

    /// A tool that is off-line answers only S1F13 and S1F17.
    pub fn control_state_allows(&self, primary: MessageId) -> bool {
        self.is_on_line() || [id(1, 13), id(1, 17)].contains(&primary)
    }

    /// Whether events, alarms and samples may be sent.
    pub fn may_report(&self) -> bool {
        self.is_on_line() || self.encoder.departures.reports_off_line
    }

    pub fn is_closed(&self) -> bool {
        self.storage.is_closed()
    }

    pub fn close(&mut self) {
        let closed = self.storage.close();
        self.report_if_failed(closed);
        self.outlet.close();
    }

    /// The time of day, in the form that TimeFormat selects.
    pub fn time_text(&self) -> Text {
        let form = match self.variables.setting::<u8>(VariableRole::TimeFormat) {
            Some(0) => ClockForm::Digits12,
            Some(1) => ClockForm::Digits16,
            Some(2) => ClockForm::Iso,
            _ => self.encoder.clock_form(),
        };
        time::write(form, &self.clock.time_of_day(self.now))
    }

    pub fn time(&self, item: DataItem) -> Item {
        self.encoder.text(item, self.time_text())
    }

    /// Sets the clock, or returns `false` if the text is not a time.
    pub fn set_time(&mut self, text: &Text) -> bool {
        self.clock.set(self.now, text)
    }

    pub fn signal(&mut self, signal: Signal) {
        self.signals.push_back(signal);
    }

    pub fn next_signal(&mut self) -> Option<Signal> {
        self.signals.pop_front()
    }

    /// Gives the program news that needs no answer. It is dropped while the program is far behind.
    pub fn tell(&mut self, output: Output) {
        if !self.outlet.has_room() {
            return;
        }
        let size = match &output {
            Output::Text(text) | Output::Program(text) => text.len(),
            Output::Constants(ids) => size_of_val(&ids[..]),
            Output::Problem(Error::Link(error)) => {
                error.received().map_or(0, |received| received.message().body().len())
            }
            _ => 0,
        };
        self.outlet.push(output, size);
        if self.outlet.is_full() {
            self.outlet.push(Output::Problem(Error::Full("the queue of requests")), 0);
        }
    }

    pub fn report_problem(&mut self, error: Error) {
        self.tell(Output::Problem(error));
    }

    pub fn report_if_failed<T>(&mut self, result: Result<T, Error>) {
        if let Err(error) = result {
            self.report_problem(error);
        }
    }

    /// Reports a stored entry that the schema no longer allows.
    pub fn report_obsolete(&mut self, entry: impl Display) {
        self.report_problem(Error::ObsoleteState(format!(
            "the state folder has what the schema no longer allows, and that is not used: {entry}"
        )));
    }

    /// Stores a host's change. If that fails, the program is told why and the host gets `refusal`.
    pub fn commit_or<C>(&mut self, refusal: C, changes: Vec<Change>) -> Result<(), C> {
        self.storage.commit(changes).map_err(|error| {
            self.report_problem(error);
            refusal
        })
    }

    /// Stores a change that is made even if it cannot be stored.
    pub fn commit_or_report(&mut self, changes: Vec<Change>) {
        let committed = self.storage.commit(changes);
        self.report_if_failed(committed);
    }

    pub fn remove_delivered_messages(&mut self) {
        let removed = self.storage.tick(self.now);
        self.report_if_failed(removed);
    }
}
