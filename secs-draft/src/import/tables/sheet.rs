//! Rows of text, from any kind of file, and the limits on them.

const MAX_ROWS: usize = 100_000;
const MAX_CELLS: usize = 2_000_000;
const MAX_REFERENCES: usize = 200_000;
const MAX_TEXT: usize = 32 << 20;

/// What people write for an empty cell.
const NONE: [&str; 6] = ["-", "--", "—", "–", "－", "n/a"];

/// Stands for a formula whose result the workbook does not hold.
pub const UNCALCULATED: &str = "#UNCALCULATED!";

pub struct Sheet {
    pub source: Source,
    /// The lines that are not blank.
    pub lines: Vec<Line>,
}

/// Where a sheet comes from.
#[derive(Clone)]
pub struct Source {
    pub file: String,
    /// The name of the sheet. It is empty unless the file is a workbook.
    pub name: String,
    /// `None` in a workbook.
    pub separator: Option<u8>,
    /// Whether this is the only sheet, so that the name of the file says what is in it.
    pub is_alone: bool,
}

pub struct Line {
    /// From 1, as an editor or a spreadsheet shows it.
    pub number: usize,
    /// Without the space around them.
    pub cells: Vec<String>,
    /// Whether there is a blank line above it.
    pub follows_gap: bool,
}

/// The name of a file, without its folders.
pub fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

impl Source {
    /// `tool.xlsx, sheet SVID`, or the name of a text file.
    pub fn title(&self) -> String {
        match self.separator {
            Some(_) => self.file.clone(),
            None => format!("{}, sheet {}", self.file, self.name),
        }
    }

    pub fn place(&self, line: &Line) -> String {
        let unit = if self.separator.is_some() { "line" } else { "row" };
        format!("{}: {unit} {}", self.title(), line.number)
    }
}

impl Line {
    /// The cell's text, unless it is empty or a placeholder such as `-`.
    pub fn get(&self, column: usize) -> Option<&str> {
        let is_none =
            |cell: &str| cell.is_empty() || NONE.iter().any(|none| none.eq_ignore_ascii_case(cell));
        self.cells.get(column).map(String::as_str).filter(|cell| !is_none(cell))
    }

    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        (0..self.cells.len()).filter_map(|column| Some((column, self.get(column)?)))
    }

    /// Whether the line is empty, or only a horizontal rule such as `|---|---|`.
    fn is_blank(&self) -> bool {
        self.filled().all(|(_, cell)| cell.chars().all(|each| "-=:+".contains(each)))
    }

    /// The text of a line that has only one cell.
    pub fn only_cell(&self) -> Option<&str> {
        let mut filled = self.filled();
        filled.next().filter(|_| filled.next().is_none()).map(|(_, cell)| cell)
    }

    pub fn starts_as_comment(&self) -> bool {
        let first = self.cells.first().map_or("", String::as_str);
        first.starts_with(['#', ';']) && !is_formula_error(first) || first.starts_with("//")
    }

    pub fn is_ascii(&self) -> bool {
        self.starts_as_comment() || self.cells.iter().all(|cell| cell.is_ascii())
    }
}

/// Whether a cell holds a spreadsheet's error, such as `#REF!` or `#N/A`, in place of a value.
pub fn is_formula_error(cell: &str) -> bool {
    let name = cell.strip_prefix('#').and_then(|rest| rest.strip_suffix(['!', '?']));
    let is_name = |name: &str| {
        name.len() > 2 && name.chars().all(|each| each.is_ascii_uppercase() || "/0_".contains(each))
    };
    cell == "#N/A" || name.is_some_and(is_name)
}

/// Drops the blank lines, and marks the lines that follow them.
pub fn without_blanks(lines: impl IntoIterator<Item = Line>) -> Vec<Line> {
    let (mut kept, mut follows_blank) = (Vec::new(), false);
    for line in lines {
        if line.is_blank() {
            // A rule, as under the headings of a Markdown table, is not a gap.
            follows_blank |= line.filled().next().is_none();
        } else {
            let follows_gap = std::mem::take(&mut follows_blank) || line.follows_gap;
            kept.push(Line { follows_gap, ..line });
        }
    }
    // Some programs write a blank line after every row.
    if kept.iter().filter(|line| line.follows_gap).count() * 4 > kept.len().max(3) * 3 {
        kept.iter_mut().for_each(|line| line.follows_gap = false);
    }
    kept
}

pub fn trimmed(cell: &str) -> &str {
    cell.trim_matches(|each: char| {
        each.is_whitespace() || matches!(each, '\0' | '\u{FEFF}' | '\u{200B}')
    })
}

/// What all the tables of an import have used so far.
#[derive(Clone, Copy, Default)]
pub struct Budget {
    rows: usize,
    cells: usize,
    text: usize,
    references: usize,
}

impl Budget {
    pub fn spend_references(&mut self, count: usize) -> Result<(), String> {
        self.references += count;
        self.spend(0, 0, 0)
    }

    pub fn spend(&mut self, rows: usize, cells: usize, text: usize) -> Result<(), String> {
        (self.rows, self.cells, self.text) =
            (self.rows + rows, self.cells + cells, self.text + text);
        let limit = match () {
            () if self.rows > MAX_ROWS => format!("{MAX_ROWS} rows"),
            () if self.cells > MAX_CELLS => format!("{MAX_CELLS} cells"),
            () if self.text > MAX_TEXT => format!("{} MiB of text", MAX_TEXT >> 20),
            () if self.references > MAX_REFERENCES => format!("{MAX_REFERENCES} entries in lists"),
            () => return Ok(()),
        };
        Err(format!("the tables have more than {limit}"))
    }
}
