//! The meaning of one message.

use std::sync::Arc;

use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{EventForm, EventReports, TraceData, annotated_ids};
use secs_runtime::codec::{Decoder, command_name};
use secs_runtime::dictionary::Id;
use secs_runtime::{Encoding, Error, ErrorKind, RawMessage, Step};
use secs_schema::model::Model;
use secs_schema::wording::counted;

use super::connection::{Answered, Connection};
use super::names::{Kind, Names};
use super::values::Row;
use super::{Column, Meaning, Run, Shared, Subject, set_up};
use crate::read::Recorded;

/// The most IDs that get a warning.
const MAX_WARNED: usize = 100_000;

pub(super) struct Reading<'a, 's> {
    pub model: &'a Model,
    pub encoding: Encoding,
    pub connection: &'s mut Connection,
    pub shared: &'s mut Shared,
    pub meaning: Meaning<'a>,
}

impl<'a> Reading<'a, '_> {
    pub fn read(mut self, recorded: &'a Recorded) -> Meaning<'a> {
        // An unexpected structure only stops the naming. The schema's validation reports the error.
        self.message(recorded).ok();
        let model = self.model;
        let cells = self.meaning.runs.iter().flatten().flat_map(Run::cells);
        for cell in cells.filter(|cell| cell.column.row.is_some()) {
            let step = || Step::Field(cell.column.key.to_string().into());
            self.meaning
                .findings
                .within(step, |findings| cell.value(model).map(|value| value.check(findings)));
        }
        self.meaning
    }

    fn message(&mut self, recorded: &'a Recorded) -> Parsed<()> {
        let message = &recorded.message;
        let decoder = &mut Decoder::new(message.body(), None);
        match (message.id().stream(), message.id().function()) {
            (1, 3 | 11) | (2, 13 | 23 | 29 | 33 | 35 | 43) | (6, 19) => {
                self.connection.wait(recorded)
            }
            (1, 4) => self.asked_for(Kind::Variable, recorded, decoder)?,
            (2, 14) => self.asked_for(Kind::Constant, recorded, decoder)?,
            (1, 12 | 22) => self.namelist(Kind::Variable, recorded)?,
            (2, 30) => self.namelist(Kind::Constant, recorded)?,
            (1, 24) => self.namelist(Kind::Event, recorded)?,
            (2, 24 | 34 | 36 | 44) => self.verdict(recorded)?,
            (2, 15) => self.annotated(Kind::Constant, decoder)?,
            (6, 22) => self.annotated(Kind::Variable, decoder)?,
            (2, 21 | 41 | 49) => self.command(message, decoder)?,
            (5, 1) => {
                decoder.begin_list().and_then(|_| decoder.skip())?;
                self.about(Kind::Alarm, decoder.id()?);
            }
            (6, 1) => {
                let trace = TraceData::read(message)?;
                self.meaning.is_sampled = true;
                self.about(Kind::Trace, trace.id.clone());
                self.defined(Kind::Trace, &trace.id, &trace.values)?;
            }
            _ if EventForm::of(message.id()).is_some() => self.event(message)?,
            (6, 20) => {
                self.meaning.runs = Some(Vec::new());
                if let Some(request) = self.request(recorded) {
                    let report = Decoder::new(request.body(), None).id()?;
                    self.about(Kind::Report, report.clone());
                    self.defined(Kind::Report, &report, decoder)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn request(&mut self, reply: &Recorded) -> Option<RawMessage> {
        let Answered::Surely(request) = self.connection.answer(reply) else { return None };
        Some(self.meaning.request.insert(request).clone())
    }

    fn verdict(&mut self, reply: &Recorded) -> Parsed<()> {
        let (requests, is_sure) = match self.connection.answer(reply) {
            Answered::Surely(request) => (vec![request], true),
            Answered::Perhaps(requests) => (requests, false),
        };
        for request in requests {
            if set_up::is_accepted(self.model, &request, &reply.message) {
                self.meaning.request = is_sure.then(|| request.clone());
                set_up::apply(self.connection, &request, is_sure)?;
            }
        }
        Ok(())
    }

    fn namelist(&mut self, kind: Kind, reply: &Recorded) -> Parsed<()> {
        let request = self.request(reply);
        if !reply.is_doubtful {
            let names = &mut self.connection.names;
            let ids = names.learn(self.model, kind, self.encoding, reply.message.body())?;
            if request.is_some_and(|request| listed(&request).is_ok_and(|ids| ids.is_empty())) {
                self.connection.define(kind, None, ids);
            }
        }
        Ok(())
    }

    /// Reads the values of an S1F4 or an S2F14. If the request asked for all values, they are in
    /// the order of the namelist.
    fn asked_for(&mut self, kind: Kind, reply: &Recorded, decoder: &Decoder<'a>) -> Parsed<()> {
        self.meaning.runs = Some(Vec::new());
        let Some(request) = self.request(reply) else { return Ok(()) };
        let columns = match listed(&request)? {
            all if all.is_empty() => self.logged(kind, None),
            ids => Some(columns(self.model, &self.connection.names, kind, &ids)),
        };
        columns
            .map_or(Ok(()), |columns| self.add(Some(kind), columns, false, decoder, &"the request"))
    }

    fn event(&mut self, message: &'a RawMessage) -> Parsed<()> {
        let mut reports = EventReports::open(message)?;
        self.about(Kind::Event, reports.event.clone());
        self.meaning.runs = Some(Vec::new());
        let is_annotated = reports.annotated;
        for report in reports.remaining() {
            let (id, values) = report?;
            if is_annotated {
                self.annotated(Kind::Variable, &values)?;
            } else {
                self.defined(Kind::Report, &id, &values)?;
            }
        }
        Ok(())
    }

    fn command(&mut self, message: &RawMessage, decoder: &mut Decoder<'a>) -> Parsed<()> {
        let name = command_name(message.id(), decoder)?;
        let known = Kind::Command.row(self.model, &name).map(|(index, _)| index);
        self.about(Kind::Command, name);
        let parameters = known.map_or(&[][..], |at| &self.model.dictionary.commands[at].parameters);
        let column = |id: Id| {
            let index =
                parameters.iter().position(|parameter| parameter.heading.id.is_spelled_like(&id));
            let name = index.map(|index| parameters[index].heading.name.written.as_str().into());
            Column::new(
                id,
                name,
                known.zip(index).map(|(command, index)| Row::Parameter(command, index)),
            )
        };
        let has_list = message.id().function() != 21;
        let given = if has_list { annotated_ids(decoder)? } else { Vec::new() };
        let columns = Column::list(given.into_iter().map(column));
        for missing in parameters
            .iter()
            .filter(|parameter| parameter.required)
            .map(|parameter| &parameter.heading)
        {
            if !columns.iter().any(|column| column.id.is_spelled_like(&missing.id)) {
                let error = Error::new(ErrorKind::Invalid, "this parameter", "none of its name");
                self.meaning
                    .findings
                    .push(error.within(Step::Field(missing.name.written.clone().into())));
            }
        }
        if has_list {
            self.add(known.map(|_| Kind::Parameter), columns, true, decoder, &"")?;
        }
        Ok(())
    }

    fn annotated(&mut self, kind: Kind, decoder: &Decoder<'a>) -> Parsed<()> {
        let columns = columns(self.model, &self.connection.names, kind, &annotated_ids(decoder)?);
        self.add(Some(kind), columns, true, decoder, &"")
    }

    /// The values of a report or a trace: as the traffic defined it, or else as the schema does.
    fn defined(&mut self, kind: Kind, id: &Id, decoder: &Decoder<'a>) -> Parsed<()> {
        self.meaning.runs.get_or_insert_default();
        let Some(columns) = self.logged(kind, Some(id)).or_else(|| self.in_schema(kind, id)) else {
            self.lacks(kind, id);
            return Ok(());
        };
        self.add(
            Some(Kind::Variable),
            columns,
            false,
            decoder,
            &format_args!("{} {id}", kind.noun()),
        )
    }

    fn logged(&mut self, kind: Kind, id: Option<&Id>) -> Option<Arc<[Column]>> {
        let (definition, names) = self.connection.definition(kind, id)?;
        definition.columns.take_if(|(size, _)| *size != names.size());
        let of = if kind == Kind::Constant { kind } else { Kind::Variable };
        let fresh = || (names.size(), columns(self.model, names, of, &definition.variables));
        Some(definition.columns.get_or_insert_with(fresh).1.clone())
    }

    fn in_schema(&mut self, kind: Kind, id: &Id) -> Option<Arc<[Column]>> {
        let (index, _) = kind.row(self.model, id).filter(|_| !self.shared.has_forgotten)?;
        let tables = &self.model.dictionary;
        let variables = match kind {
            Kind::Trace => &tables.traces[index].variables,
            _ => &tables.reports[index].variables,
        };
        let column = |&index: &usize| {
            let heading = &tables.variables[index].heading;
            let name = heading.name.written.as_str().into();
            Column::new(heading.id.clone(), Some(name), Some(Row::Variable(index)))
        };
        let columns = self.shared.columns.entry((kind, index));
        Some(columns.or_insert_with(|| Column::list(variables.iter().map(column))).clone())
    }

    /// Assigns the values of the list at `decoder` to these columns, if their number matches what
    /// `source` defines. If `kind` is given, the schema is expected to have a row for each column.
    fn add(
        &mut self,
        kind: Option<Kind>,
        columns: Arc<[Column]>,
        is_annotated: bool,
        decoder: &Decoder<'a>,
        source: &dyn std::fmt::Display,
    ) -> Parsed<()> {
        self.meaning.runs.get_or_insert_default();
        let (offset, mut decoder) = (decoder.offset(), decoder.clone());
        let (count, width) = (decoder.begin_list()?, columns.len());
        if width == 0 {
            return Ok(());
        }
        if count != width && !(self.meaning.is_sampled && count % width == 0) {
            let expected = format_args!("{}, as {source} has", counted(width, "value"));
            self.meaning.findings.push(Error::new(ErrorKind::Warning, expected, count).at(offset));
            return Ok(());
        }
        if let Some(kind) = kind.filter(|_| self.model.dictionary.is_given) {
            for column in columns.iter().filter(|column| column.row.is_none()) {
                self.lacks(kind, &column.id);
            }
        }
        self.meaning.runs.get_or_insert_default().push(Run {
            columns,
            count,
            is_annotated,
            decoder,
        });
        Ok(())
    }

    fn about(&mut self, kind: Kind, id: Id) {
        let name = kind.row(self.model, &id).map(|(_, name)| name.into());
        // The host numbers reports and traces, so the traffic may define them.
        if name.is_none() && !matches!(kind, Kind::Report | Kind::Trace) {
            self.lacks(kind, &id);
        }
        let name = name.or_else(|| self.connection.names.given(kind, &id).cloned());
        self.meaning.subject = Some(Subject { kind, id, name });
    }

    /// Warns, once, that the schema's tables lack an ID.
    fn lacks(&mut self, kind: Kind, id: &Id) {
        let warned = &mut self.shared.warned;
        let is_kept =
            warned.len() < MAX_WARNED && id.as_text().is_none_or(|text| text.len() <= 256);
        let is_wanted = self.model.dictionary.is_given && !self.shared.is_quiet;
        if is_wanted && is_kept && warned.insert((kind, id.clone())) {
            let expected = format_args!("a known {}", kind.noun());
            self.meaning.findings.push(Error::new(ErrorKind::Warning, expected, id));
        }
    }
}

fn columns(model: &Model, names: &Names, kind: Kind, ids: &[Id]) -> Arc<[Column]> {
    let column = |id: &Id| match kind.row(model, id) {
        Some((index, name)) => {
            Column::new(id.clone(), Some(name.into()), Some(Row::Variable(index)))
        }
        None => Column::new(id.clone(), names.given(kind, id).cloned(), None),
    };
    Column::list(ids.iter().map(column))
}

/// The IDs that a request lists. An empty result means that it asks for all.
fn listed(request: &RawMessage) -> Parsed<Vec<Id>> {
    parse::ids(&parse::body(request)?)
}
