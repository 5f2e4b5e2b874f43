//! A table whose columns are known, and the reasons why a block may not be one.

use std::fmt;

use secs_runtime::dictionary::Id;

use super::blocks::Block;
use super::cells;
use super::evidence::Evidence;
use super::heading::kind_in_cell;
use super::sheet::{Line, Source};
use super::vocabulary::{Column, Kind, letters};

pub struct Table {
    pub source: Source,
    pub block: Block,
    pub layout: Layout,
    /// Other rows that the same lines define, such as each event's variables with their formats.
    pub embedded: Vec<Layout>,
    /// Whether the user has named the columns.
    pub is_given: bool,
}

/// How to read rows of one kind from the lines of a table.
#[derive(Clone)]
pub struct Layout {
    pub kind: Kind,
    /// Whether only a column of classes says what each row is.
    pub is_mixed: bool,
    pub columns: Vec<Column>,
    /// The columns whose meaning is likely but not certain.
    pub guessed: Vec<usize>,
    /// The columns whose cells are not what their headings say.
    pub contradicted: Vec<(usize, Column)>,
}

/// Why a block is not read.
#[derive(Clone, Copy, PartialEq)]
pub enum Rejection {
    NoTable,
    Messages,
    History,
    Notes,
    NoKind,
    OnlyCounter,
    NoColumns(&'static str),
}

impl Layout {
    pub fn new(kind: Kind, columns: Vec<Column>) -> Self {
        Self { kind, is_mixed: false, columns, guessed: Vec::new(), contradicted: Vec::new() }
    }

    pub fn position(&self, wanted: Column) -> Option<usize> {
        self.columns.iter().position(|column| *column == wanted)
    }

    /// Whether the kind has a use for one more such column.
    pub fn has_room_for(&self, column: Column) -> bool {
        self.kind.has(column) && (column.may_repeat() || self.position(column).is_none())
    }

    pub fn cell<'l>(&self, line: &'l Line, column: Column) -> Option<&'l str> {
        line.get(self.position(column)?)
    }

    /// The last column, if it is a list that may continue in extra cells because its commas were
    /// read as separators.
    pub fn open_end(&self) -> Option<&Column> {
        self.columns.last().filter(|last| last.may_repeat() && last.target().is_some())
    }

    /// The cells of all the columns that have this meaning.
    pub fn cells<'l>(&self, line: &'l Line, wanted: Column) -> impl Iterator<Item = &'l str> {
        let is_wanted = move |at: usize| self.columns.get(at).or(self.open_end()) == Some(&wanted);
        line.filled().filter(move |(at, _)| is_wanted(*at)).map(|(_, cell)| cell)
    }

    pub fn references<'l>(&self, line: &'l Line, column: Column) -> impl Iterator<Item = &'l str> {
        self.cells(line, column).flat_map(cells::references)
    }

    /// The kind of the row on this line. `None` if that depends on a class that cannot be read.
    pub fn kind_of(&self, line: &Line) -> Option<Kind> {
        match self.cell(line, Column::Class).and_then(kind_in_cell) {
            Some(Kind::Variables(None)) if self.kind.is_variables() => Some(self.kind),
            None if !self.is_mixed => Some(self.kind),
            own => own,
        }
    }
}

/// How one column spells its IDs.
#[derive(Clone, Copy)]
pub struct IdSpelling {
    /// Whether most of them are numbers.
    pub is_numbered: bool,
    is_hex: bool,
    /// Whether a point may stand between thousands, as in files that have semicolons.
    has_points: bool,
    is_command: bool,
}

impl IdSpelling {
    pub fn number(self, cell: &str) -> Option<i128> {
        let in_hex = || u64::from_str_radix(cell, 16).ok().filter(|_| self.is_hex).map(i128::from);
        let with_points =
            || cells::ungrouped(cell, &['.']).filter(|_| self.has_points)?.parse().ok();
        in_hex().or_else(|| cells::integer(cell)).or_else(with_points)
    }

    pub fn read(self, cell: &str) -> Option<Id> {
        match self.number(cell) {
            Some(number) if self.is_numbered || !self.is_command => Some(Id::number(number)),
            Some(_) => None,
            None if self.is_command => cells::is_command_name(cell).then(|| cell.into()),
            None => cells::text_id(cell),
        }
    }
}

impl Table {
    pub fn layouts(&self) -> impl Iterator<Item = &Layout> {
        [&self.layout].into_iter().chain(&self.embedded)
    }

    pub fn evidence(&self, column: usize) -> Evidence<'_> {
        Evidence::new(&self.block.lines, column)
    }

    pub fn id_spelling(&self, layout: &Layout) -> IdSpelling {
        let at = layout.position(Column::Id).unwrap_or_default();
        let is_hex = self.block.labels.get(at).is_some_and(|label| letters(label).contains("hex"));
        IdSpelling {
            is_numbered: is_hex || self.evidence(at).has_numbers(),
            is_hex,
            has_points: self.source.separator == Some(b';'),
            is_command: layout.kind == Kind::Commands,
        }
    }

    pub fn count_references(&self) -> usize {
        let lists = [Column::Variables, Column::Reports, Column::Events, Column::Parameter];
        let count = |line| lists.map(|list| self.layout.references(line, list).count());
        self.block.lines.iter().flat_map(count).sum()
    }

    /// A column's heading, or else its number.
    pub fn label(&self, column: usize) -> String {
        match self.block.labels.get(column).filter(|label| !label.is_empty()) {
            Some(label) => format!("{label:.40}"),
            None => format!("column {}", column + 1),
        }
    }

    /// The columns that have cells, and that nothing reads.
    pub fn unread_columns(&self) -> Vec<usize> {
        let is_read = |at: usize| {
            self.layouts()
                .any(|layout| layout.columns.get(at).is_some_and(|column| *column != Column::Skip))
        };
        let columns = 0..self.layout.columns.len();
        columns.filter(|at| !is_read(*at) && !self.evidence(*at).is_empty()).collect()
    }
}

/// As `alarms, with id (ALID), text (ALTX)`.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MAX_SHOWN: usize = 100;
        for (index, layout) in self.layouts().enumerate() {
            let read =
                layout.columns.iter().enumerate().filter(|(_, column)| **column != Column::Skip);
            let described = read.take(MAX_SHOWN).map(|(at, column)| match self.label(at) {
                label if letters(&label) == column.name() => column.name().into(),
                label => format!("{} ({label})", column.name()),
            });
            let joint = if index == 0 { "" } else { "; " };
            let columns = described.collect::<Vec<_>>().join(", ");
            write!(f, "{joint}{}, with {columns}", layout.kind.plural())?;
        }
        Ok(())
    }
}

impl Rejection {
    /// Whether rows of a dictionary may be lost with the block.
    pub fn is_loss(self) -> bool {
        matches!(self, Self::NoKind | Self::OnlyCounter | Self::NoColumns(_))
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const OVERRULE: &str = "to read it anyway, give --kind and --columns";
        match self {
            Self::NoTable => write!(f, "it has no column of IDs such as SVID or CEID; {OVERRULE}"),
            Self::Messages => write!(f, "it lists SECS messages; {OVERRULE}"),
            Self::History => write!(f, "it is a history, and defines no rows; {OVERRULE}"),
            Self::Notes => write!(f, "its title says that it holds notes; {OVERRULE}"),
            Self::NoKind => f.write_str("nothing says what it lists; name it with --kind"),
            Self::OnlyCounter => {
                f.write_str("its numbers may only count the rows; if they are IDs, give --kind")
            }
            Self::NoColumns(why) => write!(f, "{why}; name the columns with --columns"),
        }
    }
}
