//! Reads the cells of a row, in the notations that the rest of its table shows.

use secs_runtime::codec::Formats;
use secs_runtime::dictionary::Id;
use secs_schema::model::Class;

use super::formats::{self, Spelling};
use super::headings::Column;
use super::sheet::{Line, Sheet};
use super::table::Table;
use super::{cells, guess};
use crate::dictionary::{Alarm, Command, Parameter, Shape, Variable};
use crate::draft::MAX_MEMBERS;
use crate::import::remarks::Remarks;

const NUMBERS: [Column; 3] = [Column::Min, Column::Max, Column::Default];

pub struct Reader<'a> {
    pub sheet: &'a Sheet,
    pub table: &'a Table<'a>,
    pub remarks: &'a mut Remarks,
    /// Whether most IDs are numbers.
    pub is_numbered: bool,
    pub is_hex: bool,
    spelling: Spelling,
    decimal: Option<char>,
}

impl<'a> Reader<'a> {
    pub fn new(sheet: &'a Sheet, table: &'a Table<'a>, remarks: &'a mut Remarks) -> Self {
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

    pub fn cell<'l>(&self, line: &'l Line, column: Column) -> Option<&'l str> {
        line.get(self.table.column(column)?)
    }

    pub fn warn(&mut self, line: &Line, text: String) {
        self.remarks.warn(0, format!("{}: {text}", self.sheet.place(line)));
    }

    pub fn error(&mut self, line: &Line, text: String) {
        self.remarks.error(0, format!("{}: {text}", self.sheet.place(line)));
    }

    /// A cell's value, with a warning if it has none that `read` knows.
    pub fn parsed<T>(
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

    pub fn variable(&mut self, line: &Line, class: Option<Class>) -> Variable {
        let shape = self.shape(line);
        let [min, max, default] = NUMBERS.map(|column| self.cell(line, column).map(String::from));
        let is_text = matches!(shape, Shape::Item(formats, _) if Formats::TEXT.includes(formats));
        let range = (!is_text).then(|| self.parsed(line, Column::Range, cells::range)).flatten();
        let ends = range.map_or([min, max], |ends| ends.map(Some));
        let [min, max] = ends.map(|end| end.filter(|end| !cells::is_open_end(end)));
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

    pub fn alarm(&mut self, line: &Line) -> Alarm {
        let [set, clear] = [Column::Set, Column::Clear].map(|it| self.cell(line, it).map(Id::from));
        let category = self.parsed(line, Column::Category, cells::category);
        Alarm { text: self.cell(line, Column::Text).map(Into::into), category, set, clear }
    }

    pub fn command(&mut self, lines: &[&Line]) -> Command {
        let mut parameters = Vec::<Parameter>::new();
        for line in lines {
            let shape = self.shape(line);
            for id in self.table.references(line, Column::Parameter) {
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
