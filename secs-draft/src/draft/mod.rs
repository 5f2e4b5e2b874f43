//! Drafts a schema as YAML, for a person to edit afterwards.
//!
//! `yaml` is the tree and its printer. `item` and the functions here write items and shapes into
//! the tree, and `names` finds names that are valid in Rust. A [`Draft`] holds the entries of one
//! file.

mod item;
mod names;
mod yaml;

pub use item::{changed_keys, formats, has_rules, item_keys, plain_item};
pub use names::{Scope, identifier, name, narrow};
use secs_runtime::codec::{Formats, Length};
use secs_runtime::{Direction, Encoding, Format, RawMessage, ReplyRule, Role};
use secs_schema::{Diagnostics, Schema};
pub use yaml::{Entry, Yaml};

/// Shapes below this depth are written as `any`. This is well within a schema's nesting limit.
pub const MAX_DEPTH: usize = 14;

/// The most fields or variants that a schema allows.
pub const MAX_MEMBERS: usize = 1000;

pub const ONE: Length = Length { min: 1, max: 1 };
pub const LIST: Formats = Formats::of(&[Format::List]);

/// The file name of a draft in the loader's diagnostics.
pub const PATH: &str = "draft of a schema";

/// The parts of a schema file.
#[derive(Clone, Default)]
pub struct Draft {
    /// The paragraphs of the comment at the top.
    pub preface: Vec<String>,
    pub extends: Option<String>,
    pub items: Vec<Entry>,
    pub messages: Vec<Entry>,
    /// The sections of the dictionary.
    pub dictionary: Vec<Entry>,
}

impl Draft {
    pub fn text(&self) -> String {
        let mut out = String::new();
        self.preface.iter().for_each(|paragraph| yaml::write_comment(&mut out, paragraph, 0));
        Entry::new("version", Yaml::bare(1)).write(&mut out, 0);
        if let Some(parent) = &self.extends {
            Entry::new("extends", parent.as_str()).write(&mut out, 0);
        }
        for (section, entries) in [("items", &self.items), ("messages", &self.messages)] {
            if !entries.is_empty() {
                out.push_str(&format!("\n{section}:\n"));
                entries.iter().for_each(|entry| entry.write(&mut out, 2));
            }
        }
        for section in &self.dictionary {
            out.push('\n');
            section.write_section(&mut out);
        }
        out
    }

    /// Loads the text as if it were saved in the current folder.
    pub fn load(&self) -> Result<Schema, Diagnostics> {
        Schema::from_bytes(PATH, self.text().as_bytes())
    }

    /// Like `load`, but returns only the message of the first error.
    pub fn check(&self) -> Result<Schema, String> {
        self.load().map_err(|mistakes| {
            let first = mistakes.iter().find(|mistake| !mistake.is_warning());
            first.map_or("", |mistake| mistake.message()).into()
        })
    }
}

/// A message's values as an example, if it is valid and has any.
pub fn example(schema: &Schema, message: &RawMessage, sender: Option<Role>) -> Option<Yaml> {
    let inspection = schema.inspect(message, sender);
    let fields = inspection.fields(Encoding::UTF8).filter(|_| inspection.validation().is_ok())?;
    schema.compose(message.id(), sender, &fields, Encoding::UTF8).ok()?;
    let fields = Yaml::from(&fields);
    let by_sender = schema.model().message(message.id())?.has_body_per_sender();
    (!message.body().is_empty()).then(|| match sender.filter(|_| by_sender) {
        Some(sender) => Yaml::map(&sender.to_string(), fields),
        None => fields,
    })
}

/// The narrowest bounds that cover both.
pub fn span(a: Length, b: Length) -> Length {
    Length { min: a.min.min(b.min), max: a.max.max(b.max) }
}

pub fn any() -> Yaml {
    "any".into()
}

/// A `list` or an `array`.
pub fn repeat(kind: &str, element: Yaml, length: Length) -> Yaml {
    Yaml::map(kind, element).with_some("length", item::length(length))
}

pub fn record(fields: Vec<Entry>) -> Yaml {
    Yaml::map("record", Yaml::Map(fields))
}

pub fn one_of(variants: Vec<Entry>) -> Yaml {
    Yaml::map("one_of", Yaml::Map(variants))
}

/// An `optional` whose absence is a zero-length item in one of these formats.
pub fn optional(present: Yaml, absent: Formats) -> Yaml {
    let usual = match present.get("record").or(present.get("one_of")) {
        Some(_) => Some(Format::List),
        None => Format::from_name(present.as_str()),
    };
    let is_usual = usual.is_some_and(|usual| absent == Formats::of(&[usual]));
    let listed = Yaml::List(absent.iter().map(|format| format.name().into()).collect());
    Yaml::map("optional", present).with_some("absent", (!is_usual).then_some(listed))
}

/// A shape with a `doc` beside it.
pub fn documented(shape: Yaml, doc: Option<&str>) -> Yaml {
    match (shape, doc) {
        (shape, None) => shape,
        (shape @ Yaml::Map(_), Some(doc)) => shape.with("doc", doc),
        (name, Some(doc)) => Yaml::map("shape", name).with("doc", doc),
    }
}

/// The direction for these senders. If neither side is known to send, it is both directions.
pub fn direction(host: bool, equipment: bool) -> Direction {
    match (host, equipment) {
        (true, false) => Direction::FromHost,
        (false, true) => Direction::FromEquipment,
        _ => Direction::Both,
    }
}

/// The direction of the replies to messages that go this way.
pub fn answering(asked: Direction) -> Direction {
    direction(asked.allows(Role::Equipment), asked.allows(Role::Host))
}

impl From<Direction> for Yaml {
    fn from(direction: Direction) -> Self {
        Self::Text(direction.sender().map_or("both".into(), |sender| sender.to_string()))
    }
}

impl From<ReplyRule> for Yaml {
    fn from(rule: ReplyRule) -> Self {
        Self::from(match rule {
            ReplyRule::Required => "required",
            ReplyRule::Optional => "optional",
            ReplyRule::None => "none",
        })
    }
}
