//! Reads the cells of a row, in the notations that the rest of its table shows.

use secs_runtime::codec::Formats;
use secs_runtime::dictionary::Id;
use secs_schema::model::Class;

use super::cells;
use super::formats::{self, Spelling};
use super::index::Index;
use super::omissions::Omissions;
use super::sheet::{Line, UNCALCULATED, is_formula_error};
use super::table::{Layout, Table};
use super::vocabulary::Column;
use crate::dictionary::{Alarm, Command, Parameter, Shape, Variable};
use crate::draft::MAX_MEMBERS;

const NUMBERS: [Column; 3] = [Column::Min, Column::Max, Column::Default];

pub struct Reader<'a> {
    pub table: &'a Table,
    pub layout: &'a Layout,
    pub index: &'a Index,
    omissions: &'a mut Omissions,
    spelling: Spelling,
    /// The decimal mark, if the table shows which it uses.
    decimal: Option<char>,
}

impl<'a> Reader<'a> {
    pub fn new(
        table: &'a Table,
        layout: &'a Layout,
        index: &'a Index,
        omissions: &'a mut Omissions,
    ) -> Self {
        let column =
            |wanted| table.block.lines.iter().filter_map(move |line| layout.cell(line, wanted));
        let marks: Vec<_> =
            NUMBERS.into_iter().flat_map(column).filter_map(cells::decimal_mark).collect();
        let decimal = match (marks.contains(&'.'), marks.contains(&','), table.source.separator) {
            (true, true, _) => None,
            (false, true, Some(_)) => Some(','),
            (true, false, _) | (false, false, None | Some(b',')) => Some('.'),
            (false, ..) => None,
        };
        let spelling = Spelling::of(column(Column::Format));
        Self { table, layout, index, omissions, spelling, decimal }
    }

    pub fn warn(&mut self, line: &Line, text: impl AsRef<str>) {
        self.omissions.warn(&self.table.source.place(line), text);
    }

    pub fn error(&mut self, line: &Line, text: impl AsRef<str>) {
        self.omissions.error(&self.table.source.place(line), text);
    }

    /// A cell's text. A formula that failed or was never calculated has none, and is reported.
    pub fn cell<'l>(&mut self, line: &'l Line, column: Column) -> Option<&'l str> {
        let cell = self.layout.cell(line, column)?;
        if !is_formula_error(cell) {
            return Some(cell);
        }
        self.warn(line, format!("the {} is dropped, as {}", column.name(), formula_fault(cell)));
        None
    }

    /// A cell's value, with a warning if `read` does not know it.
    pub fn parsed<T>(
        &mut self,
        line: &Line,
        column: Column,
        read: impl Fn(&str) -> Option<T>,
    ) -> Option<T> {
        let cell = self.cell(line, column)?;
        let value = read(cell);
        if value.is_none() {
            let name = column.name();
            self.warn(line, format!("cannot read the {name} `{cell:.40}`, so it is dropped"));
        }
        value
    }

    /// The IDs that a column refers to. A reference that cannot be followed is reported.
    pub fn links(&mut self, lines: &[&Line], column: Column) -> Vec<Id> {
        let (layout, rows, mut ids) = (self.layout, self.index.targets(column), Vec::new());
        for line in lines {
            for reference in layout.references(line, column) {
                match rows.find(reference) {
                    // Tables write 0 when there is no link.
                    Ok(id) if id == Id::number(0) && !rows.has(&id) => {}
                    Ok(id) => ids.push(id),
                    Err(why) => self.warn(line, format!("a link is dropped, as {why}")),
                }
            }
        }
        ids
    }

    /// All the variables of a report, or none. With one missing, later values would be misnamed.
    pub fn report_variables(&mut self, lines: &[&Line]) -> Option<Vec<Id>> {
        let (layout, rows) = (self.layout, self.index.targets(Column::Variables));
        let references = lines.iter().flat_map(|line| layout.references(line, Column::Variables));
        let variables: Result<_, _> = references.map(|reference| rows.find(reference)).collect();
        let report = |why| self.error(lines[0], format!("this report is left out, as {why}"));
        variables.map_err(report).ok()
    }

    fn shape(&mut self, line: &Line) -> Shape {
        let (spelling, length) = (self.spelling, self.cell(line, Column::Length));
        let eight =
            self.layout.cell(line, Column::Format).filter(|cell| formats::is_of_eight(cell));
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

    /// Text that is not a number is left as it is, as it may be a word such as `TRUE`.
    fn number(&mut self, line: &Line, cell: String) -> Option<String> {
        // Files with semicolons use a decimal comma. The numbers that a workbook stores use a
        // decimal point.
        let usual = match self.table.source.separator {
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
        let [set, clear] = [Column::Set, Column::Clear].map(|column| {
            let events = self.links(&[line], column);
            if events.len() > 1 {
                self.warn(line, format!("only the first `{}` event is kept", column.name()));
            }
            events.into_iter().next()
        });
        let category = self.parsed(line, Column::Category, cells::category);
        Alarm { text: self.cell(line, Column::Text).map(Into::into), category, set, clear }
    }

    pub fn command(&mut self, lines: &[&Line]) -> Command {
        let (layout, mut parameters) = (self.layout, Vec::<Parameter>::new());
        for line in lines {
            let shape = self.shape(line);
            let doc = self.cell(line, Column::Doc).filter(|_| line.number != lines[0].number);
            for written in layout.references(line, Column::Parameter) {
                let name = cells::before_remark(written);
                let id = Id::from(name);
                if parameters.len() == MAX_MEMBERS {
                    self.error(
                        line,
                        format!("parameters past the first {MAX_MEMBERS} are left out"),
                    );
                    break;
                } else if !cells::is_command_name(name) {
                    self.warn(
                        line,
                        format!("`{written:.40}` is dropped, as it is not a parameter's name"),
                    );
                } else if !parameters.iter().any(|other| other.id.is_spelled_like(&id)) {
                    let (doc, shape) = (doc.map(Into::into), shape.clone());
                    parameters.push(Parameter { id, doc, comment: None, shape, required: true });
                }
            }
        }
        Command { parameters, ..Command::default() }
    }
}

/// Why a cell that holds a spreadsheet's error has no value.
pub fn formula_fault(cell: &str) -> String {
    match cell {
        UNCALCULATED => "its formula has no saved result; open the workbook and save it".into(),
        _ => format!("its formula gave `{cell:.20}`"),
    }
}
