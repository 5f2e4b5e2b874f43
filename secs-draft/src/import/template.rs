//! Templates as they are written, and what the prose around them says.

use std::collections::BTreeMap;

use secs_runtime::codec::Length;
use secs_runtime::{ClockForm, Direction, Format, Item, MessageId, RawMessage, ReplyRule};

/// All that a file says.
#[derive(Default)]
pub struct Source {
    pub templates: Vec<Template>,
    pub headings: BTreeMap<MessageId, Heading>,
    /// By the name of their item, in upper case.
    pub code_tables: BTreeMap<String, Vec<CodeRow>>,
}

pub struct Template {
    pub id: MessageId,
    pub line: usize,
    pub name: Option<String>,
    pub doc: Option<String>,
    pub direction: Option<Direction>,
    pub reply: ReplyRule,
    pub is_multi_block: bool,
    pub standing: Standing,
    pub body: Option<Node>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// It defines a structure, and its values are constants.
    Structure,
    /// It has nothing but values, which are one case among many.
    Sample,
    /// The same, under a heading that calls it an example.
    Example,
    /// Its body could not be read.
    Broken,
}

/// A title or a row of a table that is about one message.
pub struct Heading {
    pub line: usize,
    pub title: String,
    pub doc: Option<String>,
    pub direction: Option<Direction>,
}

pub struct CodeRow {
    pub line: usize,
    pub value: i128,
    pub meaning: String,
}

pub struct Node {
    pub line: usize,
    pub name: Option<String>,
    pub doc: Option<String>,
    pub count: Count,
    pub kind: Kind,
}

pub enum Kind {
    List {
        children: Vec<Node>,
        repeats: bool,
    },
    /// With no format, it is any item.
    Leaf {
        format: Option<Format>,
        value: Option<Item>,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Count {
    Absent,
    Exact(usize),
    /// `[n]`, `[MAX 8]` or `[1..8]`.
    Within(Length),
}

/// Something that could not be carried over, or was guessed.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Remark {
    pub line: usize,
    pub is_error: bool,
    pub text: String,
}

#[derive(Default)]
pub struct Remarks(pub Vec<Remark>);

impl Remarks {
    pub fn warn(&mut self, line: usize, text: impl Into<String>) {
        self.0.push(Remark { line, is_error: false, text: text.into() });
    }

    pub fn error(&mut self, line: usize, text: impl Into<String>) {
        self.0.push(Remark { line, is_error: true, text: text.into() });
    }
}

impl Template {
    pub fn new(id: MessageId, line: usize) -> Self {
        Self {
            id,
            line,
            name: None,
            doc: None,
            direction: None,
            reply: ReplyRule::None,
            is_multi_block: false,
            standing: Standing::Structure,
            body: None,
        }
    }

    /// The message that it spells out, if it leaves nothing open.
    pub fn message(&self) -> Option<RawMessage> {
        let body = self.body.as_ref()?.constant()?.encode().ok()?;
        Some(RawMessage::new(self.id, self.reply != ReplyRule::None, body))
    }
}

impl Node {
    pub fn new(line: usize, kind: Kind) -> Self {
        Self { line, name: None, doc: None, count: Count::Absent, kind }
    }

    pub fn any(line: usize) -> Self {
        Self::new(line, Kind::Leaf { format: None, value: None })
    }

    pub fn constant(&self) -> Option<Item> {
        let is_empty = match self.count {
            Count::Absent => self.name.is_none(),
            count => count == Count::Exact(0),
        };
        match &self.kind {
            Kind::Leaf { value: Some(value), .. } => {
                clock_form(value).is_none().then(|| value.clone())
            }
            Kind::Leaf { format, .. } => format.filter(|_| is_empty).map(Item::empty),
            Kind::List { repeats: true, .. } => None,
            Kind::List { .. } if matches!(self.count, Count::Within(_)) => None,
            Kind::List { children, .. } if children.is_empty() && !is_empty => None,
            Kind::List { children, .. } => {
                children.iter().map(Self::constant).collect::<Option<_>>().map(Item::List)
            }
        }
    }

    /// Whether there is a value anywhere in it.
    pub fn has_value(&self) -> bool {
        match &self.kind {
            Kind::Leaf { value, .. } => value.is_some(),
            Kind::List { children, .. } => children.iter().any(Self::has_value),
        }
    }
}

impl Count {
    pub fn length(self) -> Length {
        match self {
            Self::Absent => Length::ANY,
            Self::Exact(count) => Length { min: count, max: count },
            Self::Within(length) => length,
        }
    }
}

/// Text such as `YYMMDDhhmmss` is a picture of a time, and not a value.
pub fn clock_form(value: &Item) -> Option<ClockForm> {
    let Item::Ascii(text) = value else { return None };
    match text.as_bytes().to_ascii_uppercase().as_slice() {
        b"YYMMDDHHMMSS" => Some(ClockForm::Digits12),
        b"YYYYMMDDHHMMSS" => Some(ClockForm::Digits14),
        b"YYYYMMDDHHMMSSCC" => Some(ClockForm::Digits16),
        _ => None,
    }
}
