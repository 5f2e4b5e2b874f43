//! Examples of GEM's messages, made from the tool's own dictionary. The built-in dialects' examples
//! have IDs that this tool would refuse.
//!
//! This file chooses the rows and their values, and `bodies` puts them into messages.

mod bodies;

use secs_runtime::codec::gem::{DataItem, GemEncoder, id};
use secs_runtime::dictionary::Id;
use secs_runtime::dictionary::tables::{Class, Event, Report, Trace, Variable};
use secs_runtime::{Clock, Date, Format, Item, MessageId, Time};
use secs_schema::model::Model;

/// How many rows of a table an example lists.
const LISTED: usize = 3;

/// An event with no more values than this is short enough to be the example.
const FEW_VALUES: usize = 12;

pub struct ToolExamples {
    encoder: GemEncoder,
    /// The event that the examples follow from its set-up to its report.
    event: Option<Event>,
    /// The event's reports. If it has none, this is one report that the example's host defines.
    reports: Vec<Report>,
    trace: Option<Trace>,
}

impl ToolExamples {
    /// `None` if the dictionary has no rows.
    pub fn new(model: &Model) -> Option<Self> {
        let rows = &model.dictionary;
        let counts =
            [rows.variables.len(), rows.events.len(), rows.alarms.len(), rows.commands.len()];
        if counts == [0; 4] {
            return None;
        }
        let encoder = GemEncoder(secs_schema::tables(model).0.into());
        let mut examples = Self { encoder, event: None, reports: Vec::new(), trace: None };
        examples.choose_event();
        examples.choose_trace();
        Some(examples)
    }

    /// Chooses the event for the examples. It prefers an event with few values, whose reports the
    /// host defines and links.
    fn choose_event(&mut self) {
        let tables = &self.encoder;
        let reports = |event: &Event| -> Vec<_> {
            event.reports.iter().map(|at| tables.reports[*at].clone()).collect()
        };
        let drawbacks = |event: &&Event| {
            let reports = event.reports.iter().map(|at| &tables.reports[*at]);
            let values: usize = reports.clone().map(|report| report.variables.len()).sum();
            (values == 0, reports.clone().any(|report| report.fixed), values.max(FEW_VALUES))
        };
        self.event = tables.events.iter().min_by_key(drawbacks).cloned();
        self.reports = self.event.as_ref().map(reports).unwrap_or_default();
        let variables = self.indices(Class::Status);
        if self.reports.is_empty() && !variables.is_empty() {
            let is_free = |id: &Id| tables.reports.iter().all(|report| report.id != *id);
            let id = (1_u32..).map(Id::from).find(is_free).expect("not every ID has a report");
            self.reports.push(Report { id, name: String::new(), variables, fixed: false });
        }
    }

    fn choose_trace(&mut self) {
        let shortest =
            self.encoder.traces.iter().min_by_key(|trace| trace.variables.len().max(FEW_VALUES));
        let variables = Some(self.indices(Class::Status)).filter(|variables| !variables.is_empty());
        self.trace = shortest.cloned().or(variables.map(|variables| Trace {
            id: 1.into(),
            name: String::new(),
            hundredths: 1000,
            variables,
            samples: None,
            group: 1,
        }));
    }

    /// What must be sent before a message's example, for the tool to accept it.
    pub fn prerequisite(&self, message: MessageId) -> Option<MessageId> {
        let needs_reports =
            matches!((message.stream(), message.function()), (2, 35) | (6, 19 | 21));
        (needs_reports && self.reports.iter().any(|report| !report.fixed)).then_some(id(2, 33))
    }

    /// The first few variables of a class. Those with no role in GEM are the more typical.
    fn indices(&self, class: Class) -> Vec<usize> {
        let variables = self.encoder.variables.iter().enumerate();
        let mut of_class: Vec<_> =
            variables.filter(|(_, variable)| variable.class == class).collect();
        of_class.sort_by_key(|(_, variable)| variable.role.is_some());
        of_class.into_iter().take(LISTED).map(|(at, _)| at).collect()
    }

    fn variables(&self, class: Class) -> impl Iterator<Item = &Variable> {
        self.indices(class).into_iter().map(|at| &self.encoder.variables[at])
    }

    fn ids(&self, class: Class) -> Vec<Id> {
        self.encoder.variable_ids(&self.indices(class))
    }

    fn event_ids(&self) -> Vec<Id> {
        self.event.iter().map(|event| event.id.clone()).collect()
    }

    fn watched(&self) -> Option<&Variable> {
        self.encoder.variables.iter().find(|variable| variable.limits.is_some())
    }

    fn deadband(&self, variable: &Variable) -> Item {
        Item::list([self.value(variable), self.value(variable)])
    }

    fn units(&self, variable: &Variable) -> Item {
        self.encoder.text(DataItem::UNITS, &variable.units)
    }

    fn value(&self, variable: &Variable) -> Item {
        let default = variable.default.as_ref().and_then(|default| Item::decode(&default.0).ok());
        default.unwrap_or_else(|| self.smallest(variable.shape))
    }

    fn smallest(&self, shape: usize) -> Item {
        Item::decode(&self.encoder.shapes[shape].initial.0).unwrap_or(Item::empty(Format::List))
    }

    fn time(&self) -> Item {
        let moment = Date::new(2000, 1, 1).zip(Time::new(0, 0, 0, 0));
        let clock =
            moment.and_then(|(date, time)| Clock::new(self.encoder.clock_form(), date, time));
        self.encoder
            .text(DataItem::STIME, clock.as_ref().map_or(&[][..], |clock| clock.text().as_bytes()))
    }
}
