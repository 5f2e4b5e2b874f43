//! Reads any variable, including those whose values GEM itself keeps.

use std::borrow::Cow;

use secs_runtime::Item;
use secs_runtime::codec::gem::{DataItem, EventRole, VariableRole};

use super::{Context, Signal};
use crate::Error;

impl Context {
    /// A variable's value, encoded.
    pub fn value(&self, variable: usize) -> Cow<'_, [u8]> {
        match self.value_kept_by_gem(variable) {
            Some(value) => self.tool.variables.fit(variable, &value).into(),
            None => self.tool.variables.stored(variable).into(),
        }
    }

    fn value_kept_by_gem(&self, variable: usize) -> Option<Item> {
        let (encoder, spool) = (&self.encoder, self.outbox.spool());
        let ceid = |&event: &usize| encoder.id(DataItem::CEID, &encoder.events[event].id);
        Some(match self.tool.variables.role(variable)? {
            VariableRole::ControlState => Item::from(self.tool.control as u8),
            VariableRole::Clock => self.tool.time(DataItem::TIME),
            role @ (VariableRole::AlarmsSet | VariableRole::AlarmsEnabled) => {
                self.tool.variables.list(role)
            }
            VariableRole::EventsEnabled => Item::list(self.set_up.enabled.iter().map(ceid)),
            VariableRole::SpoolCountActual => Item::from(self.outbox.spooled() as u32),
            VariableRole::SpoolCountTotal => Item::from(spool.total),
            VariableRole::SpoolStartTime => spool.start_time.clone().into(),
            VariableRole::SpoolFullTime => spool.full_time.clone().into(),
            _ => return None,
        })
    }

    pub(crate) fn check_settable(&self, variable: usize) -> Result<(), Error> {
        let name = &self.encoder.variables[variable].name;
        match self.value_kept_by_gem(variable) {
            Some(_) => Err(Error::invalid(format_args!("{name} is kept by GEM itself"))),
            None => Ok(()),
        }
    }

    /// Gives a status or data variable a valid value, and raises the event that GEM ties to it.
    pub(crate) fn set_variable(&mut self, variable: usize, value: Vec<u8>) {
        let variables = &mut self.tool.variables;
        let old = variables.replace(variable, value);
        match variables.role(variable) {
            Some(VariableRole::ProcessState) if old != variables.stored(variable) => {
                if let Some(previous) = variables.with_role(VariableRole::PreviousProcessState) {
                    variables.replace(previous, variables.conform(previous, &old).unwrap_or(old));
                }
                self.raise_role(EventRole::ProcessingStateChange, &[]);
            }
            Some(VariableRole::PPExecName) => {
                self.raise_role(EventRole::ProcessProgramSelected, &[]);
            }
            _ => {}
        }
        self.tool.signal(Signal::VariableSet(variable));
    }
}
