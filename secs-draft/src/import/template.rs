//! The output of the readers: templates as they are written, and the information from the prose
//! around them.

use std::collections::BTreeMap;

use secs_runtime::codec::Length;
use secs_runtime::{ClockForm, Direction, Format, Item, MessageId, RawMessage, ReplyRule, Role};

use super::remarks::Remarks;

/// The limit on items. Each item is held in several forms before it becomes YAML, which takes a few
/// kilobytes.
pub const MAX_ITEMS: usize = 50_000;

/// The line where reading stopped, and why.
pub type Fault = (usize, String);

/// The content of one or more files.
#[derive(Default)]
pub struct Source {
    pub templates: Vec<Template>,
    pub headings: BTreeMap<MessageId, Heading>,
    /// By the name of their item, in upper case.
    pub code_tables: BTreeMap<String, Vec<CodeRow>>,
    /// The lines of the items that belong to no message.
    pub orphans: Vec<usize>,
    pub lines: usize,
}

#[derive(Clone)]
pub struct Template {
    pub id: MessageId,
    pub line: usize,
    pub name: Option<String>,
    /// The text that distinguishes this template from the message's other templates, if its name
    /// does not.
    pub case: Option<String>,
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
    /// It defines a structure, and its values are only defaults.
    Library,
    /// It has only values, which are one possible case.
    Sample,
    /// It is a sample under a heading that calls it an example.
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

#[derive(Clone)]
pub struct Node {
    pub line: usize,
    pub name: Option<String>,
    pub doc: Option<String>,
    pub count: Count,
    pub kind: Kind,
}

#[derive(Clone)]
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

impl Source {
    pub fn is_empty(&self) -> bool {
        self.templates.is_empty() && self.headings.is_empty() && self.code_tables.is_empty()
    }

    /// The number of items in all templates. A message with no body counts as one.
    pub fn items(&self) -> usize {
        self.templates.iter().map(|template| template.body.as_ref().map_or(1, Node::items)).sum()
    }

    /// Adds a heading. It replaces an earlier one for the message, but keeps that one's doc and
    /// direction if it has none.
    pub fn add_heading(&mut self, id: MessageId, mut new: Heading) {
        if let Some(old) = self.headings.remove(&id) {
            (new.doc, new.direction) = (new.doc.or(old.doc), new.direction.or(old.direction));
        }
        self.headings.insert(id, new);
    }

    /// Appends the content of a file whose lines are numbered from `before` + 1.
    pub fn append(&mut self, file: Self, before: usize) {
        for mut template in file.templates {
            template.line += before;
            template.body.iter_mut().for_each(|body| body.move_down(before));
            self.templates.push(template);
        }
        for (id, heading) in file.headings {
            self.add_heading(id, Heading { line: before + heading.line, ..heading });
        }
        for (name, rows) in file.code_tables {
            let rows = rows.into_iter().map(|row| CodeRow { line: before + row.line, ..row });
            self.code_tables.entry(name).or_default().extend(rows);
        }
    }
}

impl Template {
    pub fn new(id: MessageId, line: usize) -> Self {
        Self {
            id,
            line,
            name: None,
            case: None,
            doc: None,
            direction: None,
            reply: ReplyRule::None,
            is_multi_block: false,
            standing: Standing::Structure,
            body: None,
        }
    }

    pub fn sender(&self) -> Option<Role> {
        self.direction?.sender()
    }

    /// Reports why the body cannot be read, and replaces the body with `any`.
    pub fn give_up(&mut self, (line, why): Fault, remarks: &mut Remarks) {
        remarks.error(line, format!("{why}, so this body of {} is left out", self.id));
        (self.standing, self.body) = (Standing::Broken, Some(Node::any(line)));
    }

    /// The message that this template represents, if all its values are given.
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

    /// The item that this node represents, if all its values are given.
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

    fn items(&self) -> usize {
        let Kind::List { children, .. } = &self.kind else { return 1 };
        1 + children.iter().map(Self::items).sum::<usize>()
    }

    fn move_down(&mut self, lines: usize) {
        self.line += lines;
        if let Kind::List { children, .. } = &mut self.kind {
            children.iter_mut().for_each(|child| child.move_down(lines));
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

/// Recognises text such as `YYMMDDhhmmss`, which is a time format and not a value.
pub fn clock_form(value: &Item) -> Option<ClockForm> {
    let Item::Ascii(text) = value else { return None };
    match text.as_bytes().to_ascii_uppercase().as_slice() {
        b"YYMMDDHHMMSS" => Some(ClockForm::Digits12),
        b"YYYYMMDDHHMMSS" => Some(ClockForm::Digits14),
        b"YYYYMMDDHHMMSSCC" => Some(ClockForm::Digits16),
        _ => None,
    }
}
