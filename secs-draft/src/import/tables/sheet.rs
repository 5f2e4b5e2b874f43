//! Rows of text, from any kind of file, and the limits on them.

const MAX_ROWS: usize = 100_000;
const MAX_CELLS: usize = 2_000_000;
const MAX_REFERENCES: usize = 200_000;
const MAX_TEXT: usize = 32 << 20;

/// What people write for an empty cell.
const NONE: [&str; 6] = ["-", "--", "—", "–", "－", "n/a"];

pub struct Sheet {
    pub file: String,
    /// Empty, unless it is in a workbook.
    pub name: String,
    /// `None` in a workbook.
    pub separator: Option<u8>,
    /// Whether the name of the file may say what is in this sheet.
    pub is_alone: bool,
    /// Those that are not blank.
    pub lines: Vec<Line>,
}

pub struct Line {
    /// From 1, as an editor or a spreadsheet shows it.
    pub number: usize,
    /// Without the space around them.
    pub cells: Vec<String>,
}

/// The name of a file, without its folders.
pub fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

impl Sheet {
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
    /// A cell that says something.
    pub fn get(&self, column: usize) -> Option<&str> {
        let is_none =
            |cell: &str| cell.is_empty() || NONE.iter().any(|it| it.eq_ignore_ascii_case(cell));
        self.cells.get(column).map(String::as_str).filter(|cell| !is_none(cell))
    }

    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        (0..self.cells.len()).filter_map(|column| Some((column, self.get(column)?)))
    }

    /// A rule such as `|---|---|` is blank too.
    pub fn is_blank(&self) -> bool {
        self.filled().all(|(_, cell)| cell.chars().all(|each| "-=:+".contains(each)))
    }

    /// `#REF!` and `#N/A` are a spreadsheet's errors.
    pub fn starts_as_comment(&self) -> bool {
        let is_error =
            |cell: &str| cell == "#N/A" || !cell.contains(' ') && cell.ends_with(['!', '?']);
        let first = self.cells.first().map_or("", String::as_str);
        first.starts_with(['#', ';']) && !is_error(first) || first.starts_with("//")
    }

    pub fn is_ascii(&self) -> bool {
        self.starts_as_comment() || self.cells.iter().all(|cell| cell.is_ascii())
    }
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
