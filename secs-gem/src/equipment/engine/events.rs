//! Events and their reports, as they happen and on request.

use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{Body, EventForm, id};
use secs_runtime::dictionary::Id;
use secs_runtime::{Item, MessageId};

use super::Engine;
use super::reports::Report;
use super::values::NOTHING;
use crate::Error;
use crate::equipment::state::{Control, Delivery};

/// Variables' indices, each with the encoded value that it has for one event.
pub type Data = [(usize, Vec<u8>)];

impl Engine {
    /// Captures the values of an event's reports, and sends or spools them.
    pub fn raise(&mut self, event: usize, data: &Data) -> Result<Delivery, Error> {
        let role = self.encoder.events[event].role.as_deref();
        // The Off-line event is sent although the tool is now off-line.
        if !self.may_report() && role != Some("EquipmentOffLine") {
            return Ok(Delivery::OffLine);
        }
        let is_moot =
            role == Some("OperatorCommandIssued") && self.control.state != Control::Remote;
        if is_moot || !self.is_enabled(event) {
            return Ok(Delivery::Disabled);
        }
        let is_annotated = self.setting("AnnotateEventReports").unwrap_or(false);
        let message =
            if is_annotated { id(6, 13) } else { self.encoder.departures.event_message.id() };
        let ceid = self.encoder.id("CEID", &self.encoder.events[event].id);
        let body = self.event_body(message, &ceid, Some(event), data);
        let too_long =
            |_| Error::other(format_args!("{} is too long", self.encoder.events[event].name));
        self.submit(message, body.map_err(too_long)?)
    }

    /// Raises an event for GEM itself, with values for the data variables that have these roles.
    pub(super) fn raise_own(&mut self, event: usize, data: &[(&str, Item)]) {
        let fitted = |(role, value): &(&str, Item)| {
            let index = *self.variable_roles.get(*role)?;
            Some((index, self.fit(index, value)))
        };
        let raised = self.raise(event, &data.iter().filter_map(fitted).collect::<Vec<_>>());
        self.note(raised);
    }

    /// The same for the event that has a role, if there is one.
    pub(super) fn raise_role(&mut self, role: &str, data: &[(&str, Item)]) {
        if let Some(&event) = self.event_roles.get(role) {
            self.raise_own(event, data);
        }
    }

    fn event_body(
        &mut self,
        message: MessageId,
        ceid: &Item,
        event: Option<usize>,
        data: &Data,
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

    /// It counts from 1, and starts again when its format is full.
    fn next_dataid(&mut self) -> Item {
        if self.encoder.departures.constant_dataid {
            return self.encoder.number("DATAID", 0);
        }
        let next = Id::from(self.last_dataid + 1);
        let fits = self.last_dataid < i32::MAX as u64;
        let dataid = self.encoder.try_id("DATAID", &next).filter(|_| fits);
        self.last_dataid = if dataid.is_some() { self.last_dataid + 1 } else { 1 };
        dataid.unwrap_or_else(|| self.encoder.number("DATAID", 1))
    }

    fn write_values(&self, body: &mut Body, report: &Report, data: &Data, is_annotated: bool) {
        body.list(report.variables.len());
        for &index in &report.variables {
            if body.is_too_long() {
                return;
            }
            if is_annotated {
                body.list(2).item(&self.encoder.id("VID", &self.encoder.variables[index].id));
            }
            match data.iter().find(|(given, _)| *given == index) {
                Some((_, value)) => body.encoded(value),
                None => body.encoded(&self.value(index)),
            };
        }
    }

    /// S6F15 and S6F17
    pub(super) fn event_on_request(&mut self, body: &Item, reply: MessageId) -> Parsed<Vec<u8>> {
        let id = parse::id(body)?;
        self.event_body(reply, &self.encoder.echo("CEID", &id, body), self.encoder.event(&id), &[])
    }

    /// S6F19 and S6F21
    pub(super) fn report_on_request(&self, body: &Item, is_annotated: bool) -> Parsed<Vec<u8>> {
        let Some(report) = self.set_up.reports.get(&parse::id(body)?) else {
            return Ok(NOTHING.into());
        };
        let mut reply = Body::default();
        self.write_values(&mut reply, report, &[], is_annotated);
        reply.finish()
    }

    /// S1F23
    pub(super) fn event_namelist(&mut self, body: &Item) -> Parsed<Vec<u8>> {
        let (encoder, mut reply) = (&self.encoder, Body::default());
        let mut asked = parse::ids_as_sent(body)?;
        if asked.is_empty() {
            asked.extend(
                encoder.events.iter().map(|it| (it.id.clone(), encoder.id("CEID", &it.id))),
            );
        }
        reply.list(asked.len());
        for (id, came) in asked {
            let event = encoder.event(&id).map(|index| &encoder.events[index]);
            let name = event.map_or("", |event| event.label.as_ref().unwrap_or(&event.name));
            let data = event.into_iter().flat_map(|event| &event.data);
            let data =
                Item::list(data.map(|&index| encoder.id("VID", &encoder.variables[index].id)));
            reply
                .list(3)
                .item(&encoder.echo("CEID", &id, &came))
                .item(&encoder.text("CENAME", name));
            if reply.item(&data).is_too_long() {
                break;
            }
        }
        reply.finish()
    }
}
