//! The description of a tool that GEM's engines work from. This is not public API.
//!
//! A loaded schema builds the tables. Generated code holds them as text, which is quick to compile
//! for any number of rows, together with the codecs of the shapes.

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

mod control;
mod departures;
pub mod skeleton;
mod text;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::time::Duration;

pub use self::control::Control;
pub use self::departures::{AllAlarms, Departures, EventMessage, UnknownMessages};
use self::text::rows;
use super::{Id, Notation};
use crate::codec::gem::DataItem;
use crate::codec::{self, Formats, Typed};
use crate::link::Builder;
use crate::{ClockForm, Error, Item, MessageId, Role, Validation};

/// The tables are sorted by ID, except `items`, which is sorted by name. A row refers to another
/// row by its index.
#[derive(Debug)]
pub struct Tables {
    pub tool: Tool,
    pub departures: Departures,
    pub messages: Messages,
    pub items: Vec<ItemRow>,
    pub shapes: Vec<Shape>,
    /// One skeleton for each of `shapes`, followed by the skeletons of their nested shapes.
    pub skeletons: Vec<skeleton::Skeleton>,
    /// If a variable and an equipment constant have the same ID, the constant comes second.
    pub variables: Vec<Variable>,
    pub reports: Vec<Report>,
    pub events: Vec<Event>,
    pub alarms: Vec<Alarm>,
    pub commands: Vec<Command>,
    pub traces: Vec<Trace>,
    /// One for each of `shapes`.
    pub codecs: Vec<Box<dyn Conform>>,
}

rows! {
    pub struct Tool {
        pub name: String,
        pub mdln: String,
        pub softrev: String,
        pub control: Control,
        pub after_failed_attempt: Control,
        pub device: Option<u16>,
        /// T1 to T8 in milliseconds. Zero selects the link's default.
        pub timers: Vec<u64>,
        /// What a host asks the tool to spool, if it asks.
        pub spool: Option<Vec<Spooled>>,
    }

    pub struct Spooled {
        pub stream: u8,
        /// The functions to spool. An empty list means all functions of the stream.
        pub functions: Vec<u8>,
    }

    /// The dialect's primaries, grouped by their properties.
    pub struct Messages {
        pub from_host: MessageSet,
        pub from_equipment: MessageSet,
        pub without_reply: MessageSet,
        /// The GEM messages whose structure, or whose reply's structure, differs from the standard.
        pub reshaped: MessageSet,
        /// The GEM messages that pack their IDs into one array item.
        pub packed: MessageSet,
    }

    /// One of the items in GEM's messages.
    pub struct ItemRow {
        pub name: String,
        pub formats: Formats,
        pub pad: usize,
        pub clock: Vec<ClockForm>,
        pub codes: Vec<Code>,
    }

    pub struct Code {
        pub value: Id,
        pub name: String,
        pub success: bool,
    }

    pub struct Shape {
        /// The value of a variable that has no default: the smallest that is valid.
        pub initial: Encoded,
        /// The ends of a number's range, each a zero-length item if it is open.
        pub min: Item,
        pub max: Item,
    }

    pub struct Variable {
        pub id: Id,
        pub name: String,
        pub label: Option<String>,
        pub class: Class,
        pub shape: usize,
        pub units: String,
        pub default: Option<Encoded>,
        pub role: Option<String>,
        /// The event for crossing a limit.
        pub limits: Option<usize>,
    }

    pub struct Report {
        pub id: Id,
        pub name: String,
        pub variables: Vec<usize>,
        pub fixed: bool,
    }

    pub struct Event {
        pub id: Id,
        pub name: String,
        pub label: Option<String>,
        pub data: Vec<usize>,
        pub reports: Vec<usize>,
        pub role: Option<String>,
    }

    pub struct Alarm {
        pub id: Id,
        pub name: String,
        pub text: String,
        pub category: u8,
        pub set: Option<usize>,
        pub clear: Option<usize>,
    }

    pub struct Command {
        pub id: Id,
        pub name: String,
        /// The function of the stream 2 message that carries the command.
        pub function: u8,
        pub object: String,
        pub parameters: Vec<Parameter>,
        pub then: Vec<usize>,
        pub in_local: bool,
    }

    pub struct Parameter {
        pub id: Id,
        pub shape: usize,
        pub required: bool,
    }

    pub struct Trace {
        pub id: Id,
        pub name: String,
        pub hundredths: u32,
        pub variables: Vec<usize>,
        pub samples: Option<u32>,
        pub group: u32,
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Status,
    Data,
    Constant,
}

impl Class {
    pub const WORDS: [(&str, Self); 3] =
        [("status", Self::Status), ("data", Self::Data), ("constant", Self::Constant)];

    pub fn word(self) -> &'static str {
        Self::WORDS[self as usize].0
    }

    /// The item that carries the ID of such a variable outside reports.
    pub fn id_item(self) -> DataItem {
        match self {
            Self::Status => DataItem::SVID,
            Self::Data => DataItem::VID,
            Self::Constant => DataItem::ECID,
        }
    }
}

/// An encoded item.
#[derive(Debug, Clone, PartialEq)]
pub struct Encoded(pub Vec<u8>);

/// A set of message IDs, in sorted order.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct MessageSet(pub Vec<MessageId>);

impl MessageSet {
    pub fn contains(&self, id: MessageId) -> bool {
        self.0.binary_search(&id).is_ok()
    }

    pub fn has_stream(&self, stream: u8) -> bool {
        self.0.iter().any(|id| id.stream() == stream)
    }
}

/// A shape's codec, with its Rust type hidden.
pub trait Conform: Send + Sync {
    /// See [`codec::rewrite`].
    fn rewrite(&self, bytes: &[u8]) -> Result<(Vec<u8>, Validation), Error>;

    /// Re-encodes a value in this shape. This fails if the value has an error or a warning.
    fn conform(&self, bytes: &[u8]) -> Result<Vec<u8>, Error> {
        let (bytes, findings) = self.rewrite(bytes)?;
        findings.findings().first().cloned().map_or(Ok(bytes), Err)
    }
}

impl<T> Conform for Typed<T> {
    fn rewrite(&self, bytes: &[u8]) -> Result<(Vec<u8>, Validation), Error> {
        codec::rewrite(*self, bytes)
    }
}

impl Conform for &'static dyn Conform {
    fn rewrite(&self, bytes: &[u8]) -> Result<(Vec<u8>, Validation), Error> {
        (**self).rewrite(bytes)
    }
}

impl fmt::Debug for dyn Conform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Conform")
    }
}

impl Tables {
    pub fn item(&self, name: &str) -> Option<&ItemRow> {
        self.items
            .binary_search_by(|item| item.name.as_str().cmp(name))
            .ok()
            .map(|at| &self.items[at])
    }

    /// The index of the variable with this ID. Where IDs overlap, `constant` says which is meant.
    pub fn variable(&self, id: &Id, constant: bool) -> Option<usize> {
        let first = self.variables.partition_point(|variable| variable.id < *id);
        let has_id =
            |index: &usize| self.variables.get(*index).is_some_and(|variable| variable.id == *id);
        Some(first + 1).filter(|_| constant).filter(has_id).or(Some(first).filter(has_id))
    }

    /// The variable that has one of GEM's roles.
    pub fn variable_with_role(&self, role: &str) -> Option<&Variable> {
        self.variables.iter().find(|variable| variable.role.as_deref() == Some(role))
    }

    pub fn report(&self, id: &Id) -> Option<usize> {
        self.reports.binary_search_by(|report| report.id.cmp(id)).ok()
    }

    pub fn event(&self, id: &Id) -> Option<usize> {
        self.events.binary_search_by(|event| event.id.cmp(id)).ok()
    }

    pub fn alarm(&self, id: &Id) -> Option<usize> {
        self.alarms.binary_search_by(|alarm| alarm.id.cmp(id)).ok()
    }

    pub fn trace(&self, id: &Id) -> Option<usize> {
        self.traces.binary_search_by(|trace| trace.id.cmp(id)).ok()
    }
}

impl ItemRow {
    pub fn notation(&self) -> Notation {
        Notation { formats: self.formats, pad: self.pad }
    }
}

impl Tool {
    /// The settings for one end of its link.
    pub fn link(&self, role: Role) -> Builder {
        use Builder as B;
        let timers = [B::t1, B::t2, B::t3, B::t4, B::t5, B::t6, B::t7, B::t8].into_iter();
        let given = timers.zip(&self.timers).filter(|(_, time)| **time > 0);
        let link = B::new(role).device(self.device.unwrap_or(0));
        given.fold(link, |link, (set, &time)| set(link, Duration::from_millis(time)))
    }
}
