//! Reads the lines of a table into a dictionary, and reports each that is left out.

use std::collections::btree_map::Entry;

use secs_runtime::codec::Formats;
use secs_runtime::dictionary::Id;
use secs_schema::model::Class;

use super::formats::{self, Spelling};
use super::headings::{self, Column, Kind};
use super::sheet::{Line, Sheet};
use super::table::Table;
use super::{cells, guess};
use crate::dictionary::{
    self, Alarm, Command, Dictionary, Event, Merge, Parameter, Report, Row, Shape, Variable,
};
use crate::draft::MAX_MEMBERS;
use crate::import::remarks::Remarks;

const NUMBERS: [Column; 3] = [Column::Min, Column::Max, Column::Default];

struct Reader<'a> {
    sheet: &'a Sheet,
    table: &'a Table<'a>,
    remarks: &'a mut Remarks,
    /// Whether most IDs are numbers.
    is_numbered: bool,
    is_hex: bool,
    spelling: Spelling,
    decimal: Option<char>,
}

pub fn read(sheet: &Sheet, table: &Table<'_>, dictionary: &mut Dictionary, remarks: &mut Remarks) {
    let mut reader = Reader::new(sheet, table, remarks);
    if table.lines.is_empty() {
        reader.remarks.warn(0, format!("{}: there are headings but no rows", sheet.title()));
    }
    for (id, lines) in reader.groups() {
        let line = lines[0];
        let listed =
            |column| lines.iter().flat_map(|line| references(table, line, column)).collect();
        match table.kind {
            Kind::Variables(_) | Kind::Parameters => {
                let variable = reader.variable(line);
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
                let event =
                    Event { data: listed(Column::Variables), reports: listed(Column::Reports) };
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

fn all<'a>(table: &Table<'_>, line: &'a Line, wanted: Column) -> impl Iterator<Item = &'a str> {
    // A list at the end of a line may run on, as nothing keeps its commas from being separators.
    let last = table.columns.last().filter(|it| [Column::Variables, Column::Reports].contains(it));
    let is_wanted = move |at: usize| table.columns.get(at).or(last) == Some(&wanted);
    line.filled().filter(move |(at, _)| is_wanted(*at)).map(|(_, cell)| cell)
}

/// They stay as they are written until all the tables are in.
fn references(table: &Table<'_>, line: &Line, column: Column) -> Vec<Id> {
    all(table, line, column).flat_map(cells::references).map(Id::from).collect()
}

impl<'a> Reader<'a> {
    fn new(sheet: &'a Sheet, table: &'a Table<'a>, remarks: &'a mut Remarks) -> Self {
        let column = |wanted| {
            let at = table.column(wanted);
            table.lines.iter().filter_map(move |line| line.get(at?))
        };
        let id = table.column(Column::Id).unwrap_or_default();
        let marks: Vec<_> =
            NUMBERS.into_iter().flat_map(column).filter_map(cells::decimal_mark).collect();
        let decimal = match (marks.contains(&'.'), marks.contains(&','), sheet.separator) {
            (true, true, _) => None,
            (false, true, Some(_)) => Some(','),
            (true, false, _) | (false, false, None | Some(b',')) => Some('.'),
            (false, ..) => None,
        };
        Self {
            is_numbered: guess::most_cells(&table.lines, id, |cell| cells::integer(cell).is_some()),
            is_hex: table.headings.get(id).is_some_and(|it| it.to_lowercase().contains("hex")),
            spelling: Spelling::of(column(Column::Format)),
            decimal,
            sheet,
            table,
            remarks,
        }
    }

    fn cell<'l>(&self, line: &'l Line, column: Column) -> Option<&'l str> {
        line.get(self.table.column(column)?)
    }

    fn warn(&mut self, line: &Line, text: String) {
        self.remarks.warn(0, format!("{}: {text}", self.sheet.place(line)));
    }

    fn error(&mut self, line: &Line, text: String) {
        self.remarks.error(0, format!("{}: {text}", self.sheet.place(line)));
    }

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
        let lists = [Column::Variables, Column::Reports, Column::Parameter];
        let repeats = |column| {
            self.cell(line, column).is_none_or(|it| Some(it) == self.cell(above[0], column))
        };
        let listed = |line| lists.map(|column| references(self.table, line, column));
        let is_single = || listed(line).iter().all(|list| list.len() <= 1);
        lists.iter().any(|list| all(self.table, line, *list).next().is_some())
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
        let runs_on = matches!(table.columns.last(), Some(Column::Variables | Column::Reports));
        let is_bounded = self.sheet.separator.is_some() && !table.headings.is_empty() && !runs_on;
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
        let docs: Vec<_> = all(self.table, line, Column::Doc).collect();
        let sent = id.as_text().filter(|_| self.table.kind == Kind::Commands);
        let row = Row {
            name: self.cell(line, Column::Name).or(sent).map(Into::into),
            doc: (!docs.is_empty()).then(|| docs.join("\n")),
            origin: self.sheet.place(line),
            comment: None,
            own,
        };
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

    /// A cell's value, with a warning if it has none that `read` knows.
    fn parsed<T>(
        &mut self,
        line: &Line,
        column: Column,
        read: impl Fn(&str) -> Option<T>,
    ) -> Option<T> {
        let cell = self.cell(line, column)?;
        let value = read(cell);
        if value.is_none() {
            self.warn(
                line,
                format!("cannot read the {} `{cell:.40}`, so it is dropped", column.word()),
            );
        }
        value
    }

    fn shape(&mut self, line: &Line) -> Shape {
        let (spelling, length) = (self.spelling, self.cell(line, Column::Length));
        let eight = self.cell(line, Column::Format).filter(|cell| formats::is_of_eight(cell));
        if let Some(cell) = eight.filter(|_| spelling.counts_bits.is_none()) {
            self.warn(line, format!("`{cell}` is taken to have 8 bytes, and not 8 bits"));
        }
        self.parsed(line, Column::Format, |cell| spelling.shape(cell, length)).unwrap_or_default()
    }

    fn variable(&mut self, line: &Line) -> Variable {
        let class = self.parsed(line, Column::Class, headings::class).or(self.table.kind.class());
        let shape = self.shape(line);
        let [min, max, default] = NUMBERS.map(|column| self.cell(line, column).map(String::from));
        let is_text = matches!(shape, Shape::Item(formats, _) if Formats::TEXT.includes(formats));
        let range = (!is_text).then(|| self.parsed(line, Column::Range, cells::range)).flatten();
        let [min, max] =
            range.map_or([min, max], |ends| ends.map(|it| Some(it).filter(|it| !it.is_empty())));
        let [min, max, default] =
            [min, max, default].map(|cell| if is_text { cell } else { self.number(line, cell?) });
        let units = self.cell(line, Column::Units).map(Into::into);
        Variable { class, shape, units, min, max, default, examples: Vec::new() }
    }

    /// What is no number at all is left as it is, as it may be a word such as `TRUE`.
    fn number(&mut self, line: &Line, cell: String) -> Option<String> {
        // With semicolons a comma is a decimal one, and a workbook's own numbers have points.
        let usual = match self.sheet.separator {
            Some(b';') => Some(',').filter(|_| cell.contains(',')),
            _ => Some('.').filter(|_| !cell.contains(',')),
        };
        let number =
            cells::number(&cell, None).or_else(|| cells::number(&cell, self.decimal.or(usual)));
        if number.is_none() && cells::number(&cell, Some('.')).is_some() {
            let why = "it may have a decimal mark or a mark between thousands";
            self.error(line, format!("`{cell}` is dropped, as {why}; write it without the latter"));
            return None;
        }
        number.or(Some(cell))
    }

    fn alarm(&mut self, line: &Line) -> Alarm {
        let [set, clear] = [Column::Set, Column::Clear].map(|it| self.cell(line, it).map(Id::from));
        let category = self.parsed(line, Column::Category, cells::category);
        Alarm { text: self.cell(line, Column::Text).map(Into::into), category, set, clear }
    }

    fn command(&mut self, lines: &[&Line]) -> Command {
        let mut parameters = Vec::<Parameter>::new();
        for line in lines {
            let shape = self.shape(line);
            for id in references(self.table, line, Column::Parameter) {
                if parameters.len() == MAX_MEMBERS {
                    self.error(
                        line,
                        format!("parameters past the first {MAX_MEMBERS} are left out"),
                    );
                    break;
                } else if !parameters.iter().any(|it| it.id.is_spelled_like(&id)) {
                    let doc =
                        self.cell(line, Column::Doc).filter(|_| line.number != lines[0].number);
                    let (doc, shape) = (doc.map(Into::into), shape.clone());
                    parameters.push(Parameter { id, doc, comment: None, shape, required: true });
                }
            }
        }
        Command { parameters, ..Command::default() }
    }
}
