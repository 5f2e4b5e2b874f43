//! The rows of a dictionary, by ID. Whatever is `None` or empty is not known.

use std::collections::BTreeMap;

use secs_runtime::MessageId;
use secs_runtime::codec::{Formats, Length};
use secs_runtime::dictionary::Id;
use secs_schema::model::Class;

use crate::draft::Yaml;

#[derive(Clone, Default)]
pub struct Dictionary {
    pub mdln: Option<String>,
    pub softrev: Option<String>,
    /// Status and data variables, and those of no known class.
    pub variables: Table<Variable>,
    /// The constants are separate, because some tools number them separately.
    pub constants: Table<Variable>,
    pub reports: Table<Report>,
    pub events: Table<Event>,
    pub alarms: Table<Alarm>,
    pub commands: Table<Command>,
    pub traces: Table<Trace>,
    /// The spooled streams, each with its functions. An empty list of functions means all of them.
    pub spool: Option<Vec<(u8, Vec<u8>)>>,
}

pub type Table<T> = BTreeMap<Id, Row<T>>;

#[derive(Clone, Default)]
pub struct Row<T> {
    /// The name, as the tool spells it.
    pub name: Option<String>,
    pub doc: Option<String>,
    /// Where the row comes from. Warnings about the row start with this text.
    pub origin: String,
    pub comment: Option<String>,
    pub own: T,
}

#[derive(Clone, Default)]
pub struct Variable {
    pub class: Option<Class>,
    pub shape: Shape,
    pub units: Option<String>,
    /// The minimum. Numbers here, in `max` and in `default` are written in Rust's syntax.
    pub min: Option<String>,
    pub max: Option<String>,
    pub default: Option<String>,
    /// Encoded values that the tool has sent. The variable gets no role or range that would reject
    /// them.
    pub examples: Vec<Vec<u8>>,
}

#[derive(Clone, Default, PartialEq)]
pub enum Shape {
    #[default]
    Unknown,
    /// One number, or text or bytes of some length.
    Item(Formats, Length),
    /// The keys of any other shape.
    Other(Yaml),
}

#[derive(Clone, Default)]
pub struct Report {
    pub variables: Vec<Id>,
}

#[derive(Clone, Default)]
pub struct Event {
    pub data: Vec<Id>,
    pub reports: Vec<Id>,
}

#[derive(Clone, Default)]
pub struct Alarm {
    pub text: Option<String>,
    pub category: Option<u8>,
    pub set: Option<Id>,
    pub clear: Option<Id>,
}

#[derive(Clone, Default)]
pub struct Command {
    pub message: Option<MessageId>,
    pub object: Option<String>,
    pub parameters: Vec<Parameter>,
}

#[derive(Clone, PartialEq)]
pub struct Parameter {
    pub id: Id,
    pub doc: Option<String>,
    pub comment: Option<String>,
    pub shape: Shape,
    pub required: bool,
}

#[derive(Clone, Default)]
pub struct Trace {
    /// In hundredths of a second.
    pub period: u32,
    pub variables: Vec<Id>,
    pub samples: Option<u32>,
    pub group: Option<u32>,
}

/// Merges two descriptions of the same row, unless they conflict.
pub trait Merge: Clone {
    /// Returns the merged row, or the name of the field in which the two conflict.
    fn merged(&self, other: &Self) -> Result<Self, &'static str>;
}

/// Whichever of the two is known.
fn either<T>(field: &'static str, a: &T, b: &T) -> Result<T, &'static str>
where
    T: Clone + Default + PartialEq,
{
    match () {
        () if *a == T::default() => Ok(b.clone()),
        () if *b == T::default() || a == b => Ok(a.clone()),
        () => Err(field),
    }
}

macro_rules! merge_by_field {
    ($($row:ident { $($field:ident),+ })+) => {$(
        impl Merge for $row {
            fn merged(&self, other: &Self) -> Result<Self, &'static str> {
                Ok(Self { $($field: either(stringify!($field), &self.$field, &other.$field)?),+ })
            }
        }
    )+};
}

merge_by_field! {
    Variable { class, shape, units, min, max, default, examples }
    Report { variables }
    Event { data, reports }
    Alarm { text, category, set, clear }
    Command { message, object, parameters }
}

impl<T: Merge> Merge for Row<T> {
    fn merged(&self, other: &Self) -> Result<Self, &'static str> {
        Ok(Self {
            name: either("name", &self.name, &other.name)?,
            own: self.own.merged(&other.own)?,
            doc: either("description", &self.doc, &other.doc)?,
            origin: self.origin.clone(),
            comment: self.comment.clone().or(other.comment.clone()),
        })
    }
}

impl Dictionary {
    /// Makes one row of a constant that is also listed among the other variables.
    pub(super) fn fold_constants(&mut self) {
        for (id, constant) in &mut self.constants {
            let Some(mut twin) = self.variables.get(id).cloned() else { continue };
            twin.own.examples.clear();
            let is_twin = twin.own.class.take().is_none()
                || twin.name.is_some() && twin.name == constant.name;
            if let Some(both) = constant.merged(&twin).ok().filter(|_| is_twin) {
                *constant = both;
                self.variables.remove(id);
            }
        }
    }
}
