//! A tool's tables. Each is in order of ID, and a row refers to another by its index.

use std::time::Duration;

use secs_runtime::MessageId;
use secs_runtime::dictionary::Id;
pub use secs_runtime::dictionary::tables::{Class, Control, Departures};

use super::{Name, Shape};

#[derive(Debug, Clone, Default)]
pub struct Dictionary {
    /// Whether the schema has any of the dictionary's keys.
    pub is_given: bool,
    pub equipment: Equipment,
    pub departures: Departures,
    /// If a constant has the same ID as another variable, the constant comes second.
    pub variables: Vec<VariableDef>,
    pub reports: Vec<ReportDef>,
    pub events: Vec<EventDef>,
    pub alarms: Vec<AlarmDef>,
    pub commands: Vec<CommandDef>,
    pub traces: Vec<TraceDef>,
    /// The streams that the host asks the tool to spool, each with its functions. An empty list of
    /// functions means all of them. `None` if the host does not set up spooling.
    pub spool: Option<Vec<(u8, Vec<u8>)>>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Equipment {
    pub mdln: Option<String>,
    pub softrev: Option<String>,
    /// The initial control state.
    pub control: Option<Control>,
    /// The control state after a failed attempt to go on-line.
    pub after_failed_attempt: Option<Control>,
    /// Whether a constant may have the ID of another variable.
    pub overlapping_ids: bool,
    pub device: Option<u16>,
    /// T1 to T8.
    pub timers: [Option<Duration>; 8],
}

/// The fields that the rows of all tables have.
#[derive(Debug, Clone)]
pub struct Heading {
    /// For a command or a parameter, the name or number that is sent.
    pub id: Id,
    /// The row's name. Its Rust form is spelled as a type name.
    pub name: Name,
    /// The tool's own spelling of the name.
    pub label: Option<String>,
    pub doc: Option<String>,
}

impl Heading {
    /// The name that the tool gives in a namelist.
    pub fn spelling(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.name.written)
    }
}

#[derive(Debug, Clone)]
pub struct VariableDef {
    pub heading: Heading,
    pub class: Class,
    pub shape: Shape,
    pub units: Option<String>,
    /// The default value, as an encoded item.
    pub default: Option<Vec<u8>>,
    /// Its role in GEM, as `roles.yaml` spells it.
    pub role: Option<String>,
    /// The event that is sent when the value crosses a limit, if the variable supports limits
    /// monitoring.
    pub limits: Option<usize>,
}

#[derive(Debug, Clone)]
pub struct ReportDef {
    pub heading: Heading,
    pub variables: Vec<usize>,
    /// Whether the report and its links are predefined in the tool, so that the host does not
    /// define them.
    pub fixed: bool,
}

#[derive(Debug, Clone)]
pub struct EventDef {
    pub heading: Heading,
    /// The variables that the event sets: first those that the schema lists, then those that GEM
    /// requires.
    pub data: Vec<usize>,
    pub reports: Vec<usize>,
    pub role: Option<String>,
}

/// What E5's categories of alarm stand for, from category 1.
pub const ALARM_CATEGORIES: [&str; 8] = [
    "personal safety",
    "equipment safety",
    "parameter control warning",
    "parameter control error",
    "irrecoverable error",
    "equipment status warning",
    "attention flags",
    "data integrity",
];

#[derive(Debug, Clone)]
pub struct AlarmDef {
    pub heading: Heading,
    pub text: Option<String>,
    /// The low seven bits of ALCD.
    pub category: u8,
    /// The events that are sent when the alarm is set and when it is cleared.
    pub set: Option<usize>,
    pub clear: Option<usize>,
}

#[derive(Debug, Clone)]
pub struct CommandDef {
    pub heading: Heading,
    /// The message that carries the command: S2F41, S2F49 or S2F21. The dialect defines it with the
    /// usual structure.
    pub message: MessageId,
    /// The OBJSPEC of an S2F49.
    pub object: String,
    /// In the order that they are written and sent.
    pub parameters: Vec<ParameterDef>,
    /// The events that follow it.
    pub then: Vec<usize>,
    /// Whether the tool accepts the command under local control.
    pub in_local: bool,
}

#[derive(Debug, Clone)]
pub struct ParameterDef {
    pub heading: Heading,
    pub shape: Shape,
    pub required: bool,
}

#[derive(Debug, Clone)]
pub struct TraceDef {
    pub heading: Heading,
    pub period: Duration,
    pub variables: Vec<usize>,
    /// The total number of samples. `None` means that the trace does not end.
    pub samples: Option<u32>,
    /// Samples in one message.
    pub group: u32,
}

/// A row of any table.
pub trait Row {
    fn heading(&self) -> &Heading;
}

macro_rules! rows {
    ($($row:ty),+) => {$(
        impl Row for $row {
            fn heading(&self) -> &Heading {
                &self.heading
            }
        }
    )+};
}

rows!(VariableDef, ReportDef, EventDef, AlarmDef, CommandDef, ParameterDef, TraceDef);

/// The index of the first row with this ID, in a table that is in order of ID.
pub fn position(table: &[impl Row], id: &Id) -> Option<usize> {
    let index = table.partition_point(|row| row.heading().id < *id);
    (table.get(index)?.heading().id == *id).then_some(index)
}

impl Dictionary {
    /// The variable with this ID. Where IDs overlap, `constant` says which is meant.
    pub fn variable(&self, id: &Id, constant: bool) -> Option<&VariableDef> {
        let first = position(&self.variables, id)?;
        let second =
            self.variables.get(first + 1).filter(|next| constant && next.heading.id == *id);
        second.or(self.variables.get(first))
    }

    pub fn command(&self, id: &Id) -> Option<&CommandDef> {
        self.commands.iter().find(|command| command.heading.id.is_spelled_like(id))
    }

    /// The shape of each variable and parameter.
    pub fn shapes(&self) -> impl Iterator<Item = &Shape> {
        let parameters = self.commands.iter().flat_map(|command| &command.parameters);
        (self.variables.iter().map(|variable| &variable.shape))
            .chain(parameters.map(|parameter| &parameter.shape))
    }
}
