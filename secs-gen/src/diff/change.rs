//! One change, and what it breaks.

use std::fmt;
use std::ops::BitOr;

use secs_runtime::MessageId;

use crate::tables::Table;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Change {
    /// The definition that contains the change.
    pub subject: Subject,
    /// The path to the change, starting at the subject: `S6F11.reports[].rptid`, or `EAC=3` for a
    /// code.
    pub path: String,
    /// What changed there, mostly by its key in the schema: `format`, `reply`, `field`.
    pub aspect: &'static str,
    /// `None` if it was added.
    pub old: Option<String>,
    /// `None` if it was removed.
    pub new: Option<String>,
    /// A consequence that the two values do not show.
    pub note: Option<String>,
    pub breaks: Breaks,
    /// For an item or a shape, the affected messages that are in both dialects.
    pub used_by: Vec<MessageId>,
    /// For an item or a shape, whether the change affects a variable or a parameter.
    pub in_dictionary: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Subject {
    Dialect,
    Message(MessageId),
    Equipment,
    /// A row of the dictionary, by its name.
    Row(Table, String),
    Shape(String),
    Item(String),
    Sequence(String),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Breaks {
    /// Bytes that were valid are now invalid or have another meaning, or the same value is encoded
    /// differently.
    pub wire: bool,
    /// Code that compiled with the old generated types may not compile with the new ones.
    pub rust: bool,
}

impl Change {
    /// Whether only descriptions, examples or diagrams differ.
    pub fn is_editorial(&self) -> bool {
        matches!(self.aspect, "doc" | "examples" | "single_source" | "sequence" | "streams")
    }

    pub fn is_whole_message(&self) -> bool {
        self.aspect == "message"
    }

    /// If this change adds or removes a whole row, returns the row's table.
    pub fn whole_row(&self) -> Option<Table> {
        self.subject.table().filter(|table| self.aspect == table.kind())
    }

    /// Whether the changed definition is unused: no message or row that is in both dialects uses
    /// it.
    pub fn is_idle(&self) -> bool {
        let is_used = self.subject.message().is_some() || self.subject.is_of_dictionary();
        !is_used && self.used_by.is_empty() && !self.in_dictionary
    }

    pub(super) fn breaking(&mut self, breaks: Breaks) -> &mut Self {
        self.breaks = self.breaks | breaks;
        self
    }

    /// Records that the Rust type changes too.
    pub(super) fn retyping(&mut self, old: &str, new: &str) {
        self.breaking(Breaks::RUST).note = Some(format!("in Rust, {old} becomes {new}"));
    }
}

/// Displays the change without its path: `format: U4 -> U2 (in Rust, u32 becomes u16)`.
impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let aspect = self.aspect;
        match (&self.old, &self.new) {
            (Some(old), Some(new)) => write!(f, "{aspect}: {old} -> {new}"),
            (Some(old), None) => write!(f, "{aspect} removed: {old}"),
            (None, Some(new)) => write!(f, "{aspect} added: {new}"),
            (None, None) => f.write_str(aspect),
        }?;
        self.note.iter().try_for_each(|note| write!(f, " ({note})"))
    }
}

impl Subject {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Dialect => "dialect",
            Self::Message(_) => "message",
            Self::Equipment => "equipment",
            Self::Row(table, _) => table.kind(),
            Self::Shape(_) => "shape",
            Self::Item(_) => "item",
            Self::Sequence(_) => "sequence",
        }
    }

    pub fn message(&self) -> Option<MessageId> {
        if let Self::Message(id) = self { Some(*id) } else { None }
    }

    pub fn table(&self) -> Option<Table> {
        if let Self::Row(table, _) = self { Some(*table) } else { None }
    }

    pub fn is_of_dictionary(&self) -> bool {
        matches!(self, Self::Equipment | Self::Row(..))
    }

    /// The subject's name, without a row's table.
    pub fn name(&self) -> String {
        if let Self::Row(_, name) = self { name.clone() } else { self.to_string() }
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dialect | Self::Equipment => f.write_str(self.kind()),
            Self::Row(table, name) => write!(f, "{}s.{name}", table.kind()),
            Self::Message(id) => id.fmt(f),
            Self::Shape(name) | Self::Item(name) | Self::Sequence(name) => f.write_str(name),
        }
    }
}

impl Breaks {
    pub const NOTHING: Self = Self { wire: false, rust: false };
    pub const WIRE: Self = Self { wire: true, rust: false };
    pub const RUST: Self = Self { wire: false, rust: true };
    pub const BOTH: Self = Self { wire: true, rust: true };

    pub(super) fn wire_if(wire: bool) -> Self {
        Self { wire, rust: false }
    }

    pub(super) fn rust_if(rust: bool) -> Self {
        Self { wire: false, rust }
    }
}

impl BitOr for Breaks {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { wire: self.wire || other.wire, rust: self.rust || other.rust }
    }
}
