//! What the cells of a column show about it.

use std::collections::HashSet;

use super::blocks::title_text;
use super::heading::{Heading, kind_in_cell};
use super::sheet::{Line, is_formula_error};
use super::vocabulary::{Column, Kind};
use super::{cells, formats};

/// How many cells of a column are looked at.
const SAMPLE: usize = 200;

/// The longest unit, in characters.
const MAX_UNIT: usize = 24;

/// The first cells of one column that are not empty.
pub struct Evidence<'a> {
    cells: Vec<&'a str>,
    /// How many of them stand above the first gap or title. Notes may follow that.
    leading: usize,
}

impl<'a> Evidence<'a> {
    pub fn new(lines: impl IntoIterator<Item = &'a Line>, column: usize) -> Self {
        let (mut cells, mut leading, mut lone_cells) = (Vec::new(), None, Vec::new());
        for line in lines.into_iter().filter(|line| !line.starts_as_comment()) {
            let is_lone = title_text(line).is_some();
            if (line.follows_gap || is_lone) && !cells.is_empty() {
                leading.get_or_insert(cells.len());
            }
            let cell = line.get(column).filter(|cell| !is_formula_error(cell));
            if is_lone { &mut lone_cells } else { &mut cells }.extend(cell);
            if cells.len().max(lone_cells.len()) == SAMPLE {
                break;
            }
        }
        // A lone cell is usually a title, but a list of commands may have nothing else.
        let cells = if cells.is_empty() { lone_cells } else { cells };
        Self { leading: leading.unwrap_or(cells.len()), cells }
    }

    pub fn cells(&self) -> &[&'a str] {
        &self.cells
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// Whether the test holds for at least half of the cells, or of the leading ones.
    pub fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        let holds = |cells: &[&str]| {
            !cells.is_empty() && cells.iter().filter(|cell| test(cell)).count() * 2 >= cells.len()
        };
        holds(&self.cells[..self.leading]) || holds(&self.cells)
    }

    pub fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        !self.is_empty() && self.cells[..self.leading].iter().all(|cell| test(cell))
    }

    /// Whether the cells are whole numbers. Some languages write 1300 as `1.300`.
    pub fn has_numbers(&self) -> bool {
        self.mostly(|cell| {
            cells::integer(cell).is_some()
                || cells::ungrouped(cell, &['.'])
                    .is_some_and(|digits| digits.parse::<u32>().is_ok())
        })
    }

    /// Whether the cells are 1, 2, 3 and so on, or count from 0.
    pub fn counts_rows(&self) -> bool {
        let numbers = || self.cells[..self.leading].iter().map(|cell| cells::integer(cell));
        let counts_from =
            |first| numbers().zip(first..).all(|(number, count)| number == Some(count));
        !self.is_empty() && (counts_from(0) || counts_from(1))
    }

    pub fn is_mostly_distinct(&self) -> bool {
        self.cells.iter().collect::<HashSet<_>>().len() * 4 > self.cells.len() * 3
    }

    /// Whether the cells are formats in words. Numbers could be E5's octal codes, or anything else.
    pub fn has_spelled_formats(&self) -> bool {
        self.mostly(|cell| cells::integer(cell).is_none() && formats::is_one(cell))
    }

    /// Whether the cells could be the IDs of rows of this kind, under this heading.
    pub fn has_ids(&self, kind: Option<Kind>, heading: Heading) -> bool {
        let is_named_id = heading.is_exact && heading.is(Column::Id);
        if kind == Some(Kind::Commands) {
            let is_name =
                |cell: &str| cells::is_command_name(cell) && cells::integer(cell).is_none();
            return self.mostly(is_name) || heading.is_id_of_subject() && self.has_numbers();
        }
        // A glossary explains `SVID` and `CEID` one below the other.
        let is_glossary = self
            .cells
            .iter()
            .any(|cell| Heading::read(cell).is_id_of_subject() && !cell.contains(char::is_numeric));
        let has_text_ids = self.mostly(|cell| cell.is_ascii() && cells::text_id(cell).is_some());
        self.has_numbers() || is_named_id && has_text_ids && !is_glossary
    }

    /// Whether the cells are what a column of this meaning holds.
    pub fn confirms(&self, column: Column) -> bool {
        let is_text =
            |cell: &str| cell.contains(char::is_alphabetic) && cells::integer(cell).is_none();
        let is_number = |cell: &str| cells::number(cell, Some('.')).is_some();
        match column {
            Column::Name => self.mostly(|cell| is_text(cell) && !cells::is_date_or_time(cell)),
            Column::Doc | Column::Text => self.mostly(is_text),
            Column::Class => self.mostly(|cell| kind_in_cell(cell).is_some()),
            Column::Format => self.mostly(formats::is_one),
            Column::Length => self.cells.iter().any(|cell| cell.contains(char::is_numeric)),
            Column::Units => {
                self.mostly(|cell| cell.chars().count() <= MAX_UNIT && !is_number(cell))
            }
            Column::Range => self.cells.iter().any(|cell| cells::range(cell).is_some()),
            Column::Category => self.mostly(|cell| cells::category(cell).is_some()),
            Column::Parameter => self.mostly(|cell| {
                cells::references(cell).map(cells::before_remark).all(cells::is_command_name)
            }),
            // Each value is checked against its variable's format when the row is written.
            _ => true,
        }
    }
}
