//! Events and their reports, as they happen and on request.

use secs_runtime::Item;
use secs_runtime::dictionary::Id;

use super::Engine;
use super::reports::Report;
use super::values::NOTHING;
use crate::Error;
use crate::equipment::state::{Control, Delivery};
use crate::parse::{self, Parsed};
use crate::speech::{Body, id};

/// Variables' indices, each with the encoded value that it has for one event.
pub type Data = [(usize, Vec<u8>)];

impl Engine {
    /// Captures the values of an event's reports, and sends or spools them.
    pub fn raise(&mut self, event: usize, data: &Data) -> Result<Delivery, Error> {
        let role = self.speech.events[event].role.as_deref();
        // The one event that goes out in spite of the state that it tells of.
        if !self.is_on_line() && role != Some("EquipmentOffLine") {
            return Ok(Delivery::OffLine);
        }
        let is_moot =
            role == Some("OperatorCommandIssued") && self.control.state != Control::Remote;
        if is_moot || !self.is_enabled(event) {
            return Ok(Delivery::Disabled);
        }
        let is_annotated = self.setting("AnnotateEventReports").unwrap_or(false);
        let ceid = self.speech.id("CEID", &self.speech.events[event].id);
        let body = self.event_body(&ceid, Some(event), data, is_annotated);
        let too_long =
            |_| Error::other(format_args!("{} is too long", self.speech.events[event].name));
        self.submit(id(6, if is_annotated { 13 } else { 11 }), body.map_err(too_long)?)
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
        ceid: &Item,
        event: Option<usize>,
        data: &Data,
        is_annotated: bool,
    ) -> Parsed<Vec<u8>> {
        let next = Id::from(self.last_dataid + 1);
        let fits = self.last_dataid < i32::MAX as u64;
        let dataid = self.speech.try_id("DATAID", &next).filter(|_| fits);
        self.last_dataid = if dataid.is_some() { self.last_dataid + 1 } else { 1 };
        let linked =
            event.and_then(|event| self.set_up.links.get(&event)).map_or(&[][..], Vec::as_slice);
        let mut body = Body::default();
        body.list(3).item(&dataid.unwrap_or_else(|| self.speech.number("DATAID", 1)));
        body.item(ceid).list(linked.len());
        for report in linked.iter().map(|id| &self.set_up.reports[id]) {
            self.write_values(body.list(2).encoded(&report.id), report, data, is_annotated);
        }
        body.finish()
    }

    fn write_values(&self, body: &mut Body, report: &Report, data: &Data, is_annotated: bool) {
        body.list(report.variables.len());
        for &index in &report.variables {
            if body.is_too_long() {
                return;
            }
            if is_annotated {
                body.list(2).item(&self.speech.id("VID", &self.speech.variables[index].id));
            }
            match data.iter().find(|(given, _)| *given == index) {
                Some((_, value)) => body.encoded(value),
                None => body.encoded(&self.value(index)),
            };
        }
    }

    /// S6F15 and S6F17
    pub(super) fn event_on_request(&mut self, body: &Item, is_annotated: bool) -> Parsed<Vec<u8>> {
        let id = parse::id(body)?;
        self.event_body(
            &self.speech.echo("CEID", &id, body),
            self.speech.event(&id),
            &[],
            is_annotated,
        )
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
        let (speech, mut reply) = (&self.speech, Body::default());
        let mut asked = parse::ids(body)?;
        if asked.is_empty() {
            asked.extend(speech.events.iter().map(|it| (it.id.clone(), speech.id("CEID", &it.id))));
        }
        reply.list(asked.len());
        for (id, came) in asked {
            let event = speech.event(&id).map(|index| &speech.events[index]);
            let name = event.map_or("", |event| event.label.as_ref().unwrap_or(&event.name));
            let data = event.into_iter().flat_map(|event| &event.data);
            let data = Item::list(data.map(|&index| speech.id("VID", &speech.variables[index].id)));
            reply.list(3).item(&speech.echo("CEID", &id, &came)).item(&speech.text("CENAME", name));
            if reply.item(&data).is_too_long() {
                break;
            }
        }
        reply.finish()
    }
}
