//! The content of the manual, independent of the output format. No text here is escaped.

use secs_runtime::{MessageId, Role};

use crate::tables;

pub struct Document {
    /// The dialect's name.
    pub name: String,
    pub pages: Vec<Page>,
    pub index: Vec<Entry>,
    /// The dictionary's entries, which may be tens of thousands.
    pub row_index: Vec<Entry>,
}

pub struct Page {
    pub id: PageId,
    pub title: String,
    /// Its name in the navigation.
    pub label: String,
    pub blocks: Vec<Block>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PageId {
    Front,
    Differences,
    Equipment,
    Compliance,
    /// A page of a table, counted from 1.
    Rows(tables::Table, usize),
    Sequences,
    Stream(u8),
    Shapes,
    Items,
    Notation,
}

/// An entry of the search index.
pub struct Entry {
    pub title: String,
    pub summary: String,
    /// Other words that match this entry in a search.
    pub keywords: String,
    pub target: Target,
}

#[derive(Debug, Clone)]
pub struct Target {
    pub page: PageId,
    /// Lowercase letters, digits and hyphens, and unique in the whole manual.
    pub anchor: Option<String>,
}

pub enum Block {
    /// A part of a page that can be linked to. `key` is its short name, such as `S2F41`.
    Section {
        anchor: String,
        key: String,
        title: String,
        blocks: Vec<Block>,
    },
    Heading(String),
    Paragraph(Line),
    /// A highlighted paragraph.
    Note(Line),
    Facts(Vec<(&'static str, Line)>),
    Table(Table),
    Listing(Language, Vec<Line>),
    /// Blocks with captions, side by side where there is room.
    Beside(Vec<(&'static str, Block)>),
    /// Blocks that are collapsed in the HTML until the reader expands them.
    Folded(String, Vec<Block>),
    Diagram(Vec<Step>),
}

pub struct Table {
    /// The kind of table, for the style sheet.
    pub kind: &'static str,
    pub head: &'static [&'static str],
    pub rows: Vec<Vec<Line>>,
    /// An anchor for each row, or no anchors at all.
    pub anchors: Vec<String>,
}

#[derive(Clone, Copy)]
pub enum Language {
    Sml,
    Rust,
}

/// One step of a diagram: a message arrow, or an action that one side takes without a message.
pub struct Step {
    pub from: Role,
    pub message: Option<Arrow>,
    pub note: Option<String>,
}

pub struct Arrow {
    pub label: String,
    pub is_reply: bool,
    pub target: Target,
}

pub type Line = Vec<Span>;

#[derive(Clone)]
pub enum Span {
    Text(String),
    Code(String),
    /// Text that is of less importance, or a comment in a listing.
    Aside(String),
    Link(Box<Span>, Target),
    Badge(&'static str, Tone),
    /// This many levels of indentation in a table.
    Indent(usize),
    /// A new line in a table's cell.
    Break,
    /// A long list that is collapsed under its title in the HTML. It must not be used in a
    /// paragraph.
    Folded(String, Box<[Span]>),
}

#[derive(Clone, Copy)]
pub enum Tone {
    Good,
    Caution,
    Bad,
}

pub fn text(text: impl ToString) -> Span {
    Span::Text(text.to_string())
}

pub fn code(text: impl ToString) -> Span {
    Span::Code(text.to_string())
}

pub fn aside(text: impl ToString) -> Span {
    Span::Aside(text.to_string())
}

/// Converts a fixed sentence, in which backticks mark code. Do not use it for text from a schema.
pub fn prose(sentence: &'static str) -> Line {
    let parts = sentence.split('`').enumerate().filter(|(_, part)| !part.is_empty());
    parts.map(|(index, part)| if index % 2 == 0 { text(part) } else { code(part) }).collect()
}

/// A schema's description, in which a blank line starts a paragraph.
pub fn paragraphs(doc: Option<&str>) -> impl Iterator<Item = Block> {
    let parts = doc.into_iter().flat_map(|doc| doc.split("\n\n"));
    parts
        .filter(|part| !part.trim().is_empty())
        .map(|part| Block::Paragraph(vec![text(part.trim())]))
}

/// The lines as one, with `separator` between them.
pub fn join(lines: impl IntoIterator<Item = Line>, separator: &str) -> Line {
    let lines: Vec<_> = lines.into_iter().filter(|line| !line.is_empty()).collect();
    lines.join(&text(separator))
}

/// The lines as one cell of a table.
pub fn stack(lines: impl IntoIterator<Item = Line>) -> Line {
    let lines: Vec<_> = lines.into_iter().filter(|line| !line.is_empty()).collect();
    lines.join(&Span::Break)
}

/// The searchable words of a line, without its labels and links.
pub fn words(line: &[Span]) -> String {
    let of_span = |span: &Span| match span {
        Span::Text(text) | Span::Code(text) => Some(text.clone()),
        Span::Folded(_, spans) => Some(words(spans)),
        _ => None,
    };
    let words = line.iter().filter_map(of_span).filter(|text| text.contains(char::is_alphanumeric));
    words.collect::<Vec<_>>().join(" ")
}

impl Span {
    pub fn to(self, target: impl Into<Option<Target>>) -> Self {
        match target.into() {
            Some(target) => Self::Link(self.into(), target),
            None => self,
        }
    }

    /// Its text, with no style and no link.
    pub fn plain(&self) -> &str {
        match self {
            Self::Text(text) | Self::Code(text) | Self::Aside(text) | Self::Folded(text, _) => text,
            Self::Link(span, _) => span.plain(),
            Self::Badge(text, _) => text,
            Self::Indent(_) | Self::Break => "",
        }
    }
}

impl Block {
    pub fn table(kind: &'static str, head: &'static [&'static str], rows: Vec<Vec<Line>>) -> Self {
        Self::Table(Table { kind, head, rows, anchors: Vec::new() })
    }

    /// The text of its tables and headings, for search.
    pub fn words(&self) -> String {
        let parts: Vec<String> = match self {
            Self::Table(table) => table.rows.iter().flatten().map(|cell| words(cell)).collect(),
            Self::Section { title, blocks, .. } => {
                [title.clone()].into_iter().chain(blocks.iter().map(Self::words)).collect()
            }
            Self::Heading(title) => vec![title.clone()],
            _ => Vec::new(),
        };
        parts.join(" ")
    }
}

impl Target {
    pub fn page(page: PageId) -> Self {
        Self { page, anchor: None }
    }

    pub fn within(page: PageId, anchor: &str) -> Self {
        Self { page, anchor: Some(anchor.into()) }
    }

    pub fn message(id: MessageId) -> Self {
        Self::within(PageId::Stream(id.stream()), &id.to_string().to_lowercase())
    }

    pub fn html_href(&self) -> String {
        self.href(self.page.html_file())
    }

    pub fn markdown_href(&self) -> String {
        self.href(self.page.markdown_file())
    }

    fn href(&self, file: String) -> String {
        self.anchor.iter().fold(file, |file, anchor| format!("{file}#{anchor}"))
    }
}

impl PageId {
    /// Whether any manual can have a page in a file of this name.
    pub fn is_file(name: &str) -> bool {
        use PageId::*;
        let number =
            name.trim_matches(|character: char| !character.is_ascii_digit()).parse().unwrap_or(1);
        let fixed = [Front, Differences, Equipment, Compliance, Sequences, Shapes, Items, Notation];
        let rows = tables::Table::ALL.map(|table| Rows(table, number));
        let mut pages = fixed.into_iter().chain(rows).chain(u8::try_from(number).map(Stream));
        pages.any(|page| name == page.html_file() || name == page.markdown_file())
    }

    /// The first page of its chapter.
    pub fn chapter(self) -> Self {
        if let Self::Rows(table, _) = self { Self::Rows(table, 1) } else { self }
    }

    pub fn stem(self) -> String {
        match self {
            Self::Front => "index".into(),
            Self::Differences => "differences".into(),
            Self::Sequences => "sequences".into(),
            Self::Stream(stream) => format!("stream-{stream:02}"),
            Self::Equipment => "equipment".into(),
            Self::Compliance => "compliance".into(),
            Self::Rows(table, 1) => table.title().to_lowercase().replace(' ', "-"),
            Self::Rows(_, page) => format!("{}-page-{page}", self.chapter().stem()),
            Self::Shapes => "shapes".into(),
            Self::Items => "items".into(),
            Self::Notation => "notation".into(),
        }
    }

    pub fn html_file(self) -> String {
        format!("{}.html", self.stem())
    }

    pub fn markdown_file(self) -> String {
        if self == Self::Front { "README.md".into() } else { format!("{}.md", self.stem()) }
    }
}
