//! Reads the lines of a table into a dictionary, and reports each that is left out.

use std::collections::btree_map::Entry;

use secs_runtime::dictionary::Id;
use secs_schema::model::Class;

use super::cells;
use super::headings::{self, Column, Kind};
use super::reader::Reader;
use super::sheet::{Line, Sheet};
use super::table::{LISTS, Table};
use crate::dictionary::{self, Dictionary, Event, Merge, Report, Row};
use crate::import::remarks::Remarks;

pub fn read(sheet: &Sheet, table: &Table<'_>, dictionary: &mut Dictionary, remarks: &mut Remarks) {
    let mut reader = Reader::new(sheet, table, remarks);
    if table.lines.is_empty() {
        reader.remarks.warn(0, format!("{}: there are headings but no rows", sheet.title()));
    }
    for (id, lines) in reader.groups() {
        let line = lines[0];
        let listed =
            |column| lines.iter().flat_map(|line| table.references(line, column)).collect();
        let kind = reader.parsed(line, Column::Class, headings::kind).unwrap_or(table.kind);
        match kind {
            Kind::Variables(_) | Kind::Parameters => {
                let variable = reader.variable(line, kind.class().or(table.kind.class()));
                match variable.class {
                    Some(Class::Constant) => {
                        reader.add(&mut dictionary.constants, id, line, variable)
                    }
                    _ => reader.add(&mut dictionary.variables, id, line, variable),
                }
            }
            Kind::Reports => {
                let report = Report { variables: listed(Column::Variables) };
                reader.add(&mut dictionary.reports, id, line, report);
            }
            Kind::Events => {
                let mut event =
                    Event { data: listed(Column::Variables), reports: listed(Column::Reports) };
                if let Some(reports) = reports_within(table, &lines) {
                    event.data.clear();
                    for (id, own) in reports {
                        let row = Row { origin: sheet.place(line), own, ..Row::default() };
                        reader.insert(&mut dictionary.reports, id, line, row);
                    }
                }
                reader.add(&mut dictionary.events, id, line, event);
            }
            Kind::Alarms => {
                let alarm = reader.alarm(line);
                reader.add(&mut dictionary.alarms, id, line, alarm);
            }
            Kind::Commands => {
                let command = reader.command(&lines);
                reader.add(&mut dictionary.commands, id, line, command);
            }
        }
    }
}

/// The reports that the lines of an event define, each on its own line and those below that.
fn reports_within(table: &Table<'_>, lines: &[&Line]) -> Option<Vec<(Id, Report)>> {
    let mut reports = Vec::<(Id, Report)>::new();
    for line in Some(lines).filter(|_| table.defines_reports())? {
        for cell in table.all(line, Column::Reports) {
            let id = Id::number(cells::numbered(cell)?);
            if reports.last().is_none_or(|(last, _)| *last != id) {
                reports.push((id, Report::default()));
            }
        }
        reports.last_mut()?.1.variables.extend(table.references(line, Column::Variables));
    }
    Some(reports)
}

impl<'a> Reader<'a> {
    /// Each ID with its line, and with those below that go on with its list.
    fn groups(&mut self) -> Vec<(Id, Vec<&'a Line>)> {
        let (mut groups, mut is_open) = (Vec::<(Id, Vec<&Line>)>::new(), false);
        for &line in &self.table.lines {
            let cell = self.cell(line, Column::Id);
            if line.starts_as_comment() && cell.and_then(cells::integer).is_none() {
                continue;
            }
            match groups.last_mut() {
                Some((_, lines)) if is_open && self.continues(lines, line) => lines.push(line),
                _ => {
                    let id = self.id(line, groups.is_empty());
                    is_open = id.is_some();
                    groups.extend(id.map(|id| (id, vec![line])));
                }
            }
        }
        groups
    }

    fn continues(&self, above: &[&Line], line: &Line) -> bool {
        let repeats = |column| {
            self.cell(line, column).is_none_or(|it| Some(it) == self.cell(above[0], column))
        };
        let listed = |line| LISTS.map(|column| self.table.references(line, column));
        let is_single = || listed(line).iter().all(|list| list.len() <= 1);
        LISTS.iter().any(|list| self.table.all(line, *list).next().is_some())
            && repeats(Column::Id)
            && repeats(Column::Name)
            && (self.cell(line, Column::Id).is_none()
                || is_single() && listed(line) != listed(above[0]))
    }

    fn id(&mut self, line: &Line, is_first: bool) -> Option<Id> {
        let (table, cell) = (self.table, self.cell(line, Column::Id));
        let in_hex = cell.filter(|_| self.is_hex).and_then(|it| u64::from_str_radix(it, 16).ok());
        let with_points = cell.filter(|_| self.sheet.separator == Some(b';'));
        let with_points = with_points.and_then(|it| cells::ungrouped(it, &['.'])?.parse().ok());
        let number = in_hex.map(i128::from).or(cell.and_then(cells::integer)).or(with_points);
        let text = match table.kind {
            Kind::Commands => cell.filter(|it| it.len() < 100 && !it.contains('\n')).map(Id::from),
            _ => cell.and_then(cells::text_id),
        };
        let is_bounded = self.sheet.separator.is_some()
            && !table.headings.is_empty()
            && table.open_end().is_none();
        let is_alone = line.filled().count() == 1 && table.kind != Kind::Commands;
        let is_title = self.is_numbered && is_first && table.headings.is_empty();
        let why = match (cell, number, text) {
            _ if is_bounded && line.filled().any(|(at, _)| at >= table.headings.len()) => {
                "it has more cells than there are headings; quote a cell that holds a separator"
                    .into()
            }
            (_, Some(number), _) => return Some(Id::number(number)),
            _ if is_alone && cell.is_none_or(|it| !it.starts_with(char::is_numeric))
                || is_title =>
            {
                let (_, first) = line.filled().next()?;
                self.warn(
                    line,
                    format!("`{first:.40}` is taken for a title or a note, and left out"),
                );
                return None;
            }
            (None, ..) => "it has no ID".into(),
            (Some(cell), _, Some(id))
                if !self.is_numbered || !cell.starts_with(char::is_numeric) =>
            {
                if self.is_numbered {
                    self.warn(line, format!("the ID `{cell}` is text, though most are numbers"));
                }
                return Some(id);
            }
            (Some(cell), ..) => format!("`{cell:.40}` is not an ID"),
        };
        self.error(line, format!("this row is left out, as {why}"));
        None
    }

    fn add<T: Merge>(&mut self, table: &mut dictionary::Table<T>, id: Id, line: &Line, own: T) {
        let docs: Vec<_> = self.table.all(line, Column::Doc).collect();
        let sent = id.as_text().filter(|_| self.table.kind == Kind::Commands);
        let row = Row {
            name: self.cell(line, Column::Name).or(sent).map(Into::into),
            doc: (!docs.is_empty()).then(|| docs.join("\n")),
            origin: self.sheet.place(line),
            comment: None,
            own,
        };
        self.insert(table, id, line, row);
    }

    fn insert<T: Merge>(
        &mut self,
        table: &mut dictionary::Table<T>,
        id: Id,
        line: &Line,
        row: Row<T>,
    ) {
        match table.entry(id) {
            Entry::Vacant(place) => drop(place.insert(row)),
            Entry::Occupied(mut first) => match first.get().merged(&row) {
                Ok(both) => drop(first.insert(both)),
                Err(field) => {
                    let (id, origin) = (first.key(), &first.get().origin);
                    let why = format!("{origin} has the ID {id} too, and they differ in {field}");
                    self.warn(line, format!("this row is left out, as {why}"));
                }
            },
        }
    }
}
