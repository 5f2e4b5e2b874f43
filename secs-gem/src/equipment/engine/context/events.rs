//! Raises events, and captures the values of their reports.

use secs_runtime::codec::gem::parse::Parsed;
use secs_runtime::codec::gem::{Body, DataItem, EventForm, EventRole, VariableRole, id};
use secs_runtime::dictionary::Id;
use secs_runtime::{Item, MessageId};

use super::{Context, Report};
use crate::Error;
use crate::equipment::state::{Control, Delivery};

/// Variables' indices, each with the encoded value that it has for one event.
type EventData = [(usize, Vec<u8>)];

impl Context {
    /// Captures the values of an event's reports, and sends or spools them.
    pub fn raise(&mut self, event: usize, data: &EventData) -> Result<Delivery, Error> {
        let role = self.encoder.events[event].role.as_deref();
        // The Off-line event is sent although the tool is now off-line.
        if !self.tool.may_report() && role != Some(EventRole::EquipmentOffLine.name()) {
            return Ok(Delivery::OffLine);
        }
        // An operator's command is reported only in the control state on-line remote.
        let needs_remote = role == Some(EventRole::OperatorCommandIssued.name());
        if needs_remote && self.tool.control != Control::Remote || !self.is_event_enabled(event) {
            return Ok(Delivery::Disabled);
        }
        let message = match self.tool.variables.setting(VariableRole::AnnotateEventReports) {
            Some(true) => id(6, 13),
            _ => self.encoder.departures.event_message.id(),
        };
        let ceid = self.encoder.id(DataItem::CEID, &self.encoder.events[event].id);
        let body = self.event_body(message, &ceid, Some(event), data).map_err(|_| {
            Error::invalid(format_args!("{} is too long", self.encoder.events[event].name))
        })?;
        self.submit(message, body)
    }

    /// Raises an event for GEM itself, with values for the data variables that have these roles.
    pub(crate) fn raise_with_roles(&mut self, event: usize, data: &[(VariableRole, Item)]) {
        let variables = &self.tool.variables;
        let data = data.iter().filter_map(|(role, value)| {
            let variable = variables.with_role(*role)?;
            Some((variable, variables.fit(variable, value)))
        });
        let raised = self.raise(event, &data.collect::<Vec<_>>());
        self.tool.report_if_failed(raised);
    }

    /// Raises the event that has a role, if the schema has one.
    pub(crate) fn raise_role(&mut self, role: EventRole, data: &[(VariableRole, Item)]) {
        if let Some(&event) = self.events_by_role.get(&role) {
            self.raise_with_roles(event, data);
        }
    }

    pub fn is_event_enabled(&self, event: usize) -> bool {
        self.set_up.enabled.contains(&event)
    }

    /// The body of an event report. An event that the tool does not have has no reports.
    pub(crate) fn event_body(
        &mut self,
        message: MessageId,
        ceid: &Item,
        event: Option<usize>,
        data: &EventData,
    ) -> Parsed<Vec<u8>> {
        let form = EventForm::of(message).expect("the callers give only events' messages");
        let dataid = self.next_dataid();
        let linked =
            event.and_then(|event| self.set_up.links.get(&event)).map_or(&[][..], Vec::as_slice);
        let mut body = form.begin(&self.encoder, &dataid, ceid, linked.len());
        for report in linked.iter().map(|id| &self.set_up.reports[id]) {
            self.write_values(body.list(2).encoded(&report.id), report, data, form.is_annotated);
        }
        body.finish()
    }

    /// DATAID counts from 1, and starts again when its format is full.
    fn next_dataid(&mut self) -> Item {
        if self.encoder.departures.constant_dataid {
            return self.encoder.number(DataItem::DATAID, 0);
        }
        let next = Id::from(self.last_dataid + 1);
        let fits = self.last_dataid < i32::MAX as u64;
        let dataid = self.encoder.try_id(DataItem::DATAID, &next).filter(|_| fits);
        self.last_dataid = if dataid.is_some() { self.last_dataid + 1 } else { 1 };
        dataid.unwrap_or_else(|| self.encoder.number(DataItem::DATAID, 1))
    }

    pub(crate) fn write_values(
        &self,
        body: &mut Body,
        report: &Report,
        data: &EventData,
        is_annotated: bool,
    ) {
        body.list(report.variables.len());
        for &variable in &report.variables {
            if body.is_too_long() {
                return;
            }
            if is_annotated {
                let vid = self.encoder.id(DataItem::VID, &self.encoder.variables[variable].id);
                body.list(2).item(&vid);
            }
            match data.iter().find(|(given, _)| *given == variable) {
                Some((_, value)) => body.encoded(value),
                None => body.encoded(&self.value(variable)),
            };
        }
    }
}
