//! A table whose columns are known, and the reasons why they may not be.

use std::fmt;

use secs_runtime::dictionary::Id;

use super::cells;
use super::headings::{self, Column, Heading, Kind};
use super::sheet::Line;

/// The columns whose cells refer to other rows.
pub const LISTS: [Column; 3] = [Column::Variables, Column::Reports, Column::Parameter];

pub struct Table<'a> {
    pub kind: Kind,
    pub columns: Vec<Column>,
    /// The text above each column. Empty if there are no headings.
    pub headings: Vec<String>,
    pub lines: Vec<&'a Line>,
}

/// Why a sheet gives no table.
pub enum Unread {
    NoTable,
    Traffic,
    NoKind,
    NoColumns(&'static str),
}

/// The lines under one row of headings.
pub struct Part<'a> {
    pub title: Option<Kind>,
    pub words: Vec<String>,
    pub headings: Vec<Option<Heading>>,
    pub lines: Vec<&'a Line>,
}

impl Table<'_> {
    pub fn column(&self, wanted: Column) -> Option<usize> {
        self.columns.iter().position(|column| *column == wanted)
    }

    /// A list at the end of a line may run on, as nothing keeps its commas from being separators.
    pub fn open_end(&self) -> Option<&Column> {
        self.columns.last().filter(|last| [Column::Variables, Column::Reports].contains(last))
    }

    /// The cells of a column that there may be several of.
    pub fn all<'l>(&self, line: &'l Line, wanted: Column) -> impl Iterator<Item = &'l str> {
        let is_wanted = move |at: usize| self.columns.get(at).or(self.open_end()) == Some(&wanted);
        line.filled().filter(move |(at, _)| is_wanted(*at)).map(|(_, cell)| cell)
    }

    /// They stay as they are written until all the tables are in.
    pub fn references(&self, line: &Line, column: Column) -> Vec<Id> {
        self.all(line, column).flat_map(cells::references).map(Id::from).collect()
    }

    pub fn count_references(&self) -> usize {
        let lists = self.lines.iter().flat_map(|line| LISTS.map(|column| self.all(line, column)));
        lists.flatten().flat_map(cells::references).count()
    }

    /// Beside an event's reports, VIDs are those of the reports, and DVIDs are its own.
    pub fn defines_reports(&self) -> bool {
        let heading = self.column(Column::Variables).and_then(|at| self.headings.get(at));
        let is_of_data = |it: &String| {
            ["dv", "data", "valid"].iter().any(|word| it.to_lowercase().contains(word))
        };
        self.column(Column::Reports).is_some() && !heading.is_some_and(is_of_data)
    }
}

/// As `alarms; id from ALID, text from ALTX; not read: Level`.
impl fmt::Display for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut columns = self.columns.iter().enumerate().take(100);
        let (mut read, mut unread) = (Vec::new(), Vec::new());
        for (at, &column) in &mut columns {
            let heading = self.headings.get(at).cloned().unwrap_or(format!("column {}", at + 1));
            match column {
                Column::Skip if heading.is_empty() => {}
                Column::Skip => unread.push(heading),
                _ if headings::letters(&heading) == column.word() => {
                    read.push(column.word().into())
                }
                _ => read.push(format!("{} ({heading})", column.word())),
            }
        }
        write!(f, "{}, with {}", self.kind.plural(), read.join(", "))?;
        if unread.is_empty() { Ok(()) } else { write!(f, "; not read: {}", unread.join(", ")) }
    }
}

impl Unread {
    /// Whether there does seem to be a table.
    pub fn is_loss(&self) -> bool {
        !matches!(self, Self::NoTable)
    }
}

impl fmt::Display for Unread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoTable => f.write_str(
                "found no heading such as SVID, CEID or ALID; if it is a table, name its --kind and --columns",
            ),
            Self::Traffic => f.write_str("this is a traffic log in a CSV table, which `import` does not read"),
            Self::NoKind => f.write_str("cannot tell what this table lists; name it with --kind"),
            Self::NoColumns(why) => write!(f, "cannot follow this table, as {why}; name them with --columns"),
        }
    }
}
