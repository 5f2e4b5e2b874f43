//! A dictionary's rows in one form, for the manual, the comparison and `secs list`. Not public API.

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

use std::time::Duration;

use secs_runtime::{Encoding, sml};
use secs_schema::model::{Class, Dictionary, Heading, Shape, VariableDef};

/// A table as the manual presents it, with a separate table for each class of variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Table {
    Variables(Class),
    Reports,
    Events,
    Alarms,
    Commands,
    Traces,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row {
    pub table: Table,
    /// The row's index in the model, where variables of all classes share one table.
    pub index: usize,
}

/// Values by their keys in a schema. `None` is one that the schema leaves out.
pub type Facts = Vec<(&'static str, Option<String>)>;

impl Table {
    pub const ALL: [Self; 8] = [
        Self::Variables(Class::Status),
        Self::Variables(Class::Data),
        Self::Variables(Class::Constant),
        Self::Reports,
        Self::Events,
        Self::Alarms,
        Self::Commands,
        Self::Traces,
    ];

    /// The singular noun for a row, such as `variable`. Its plural is the table's key in a schema.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Variables(_) => "variable",
            Self::Reports => "report",
            Self::Events => "event",
            Self::Alarms => "alarm",
            Self::Commands => "command",
            Self::Traces => "trace",
        }
    }

    /// As [`Table::kind`], with a variable's class: `status variable`.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Variables(Class::Status) => "status variable",
            Self::Variables(Class::Data) => "data variable",
            Self::Variables(Class::Constant) => "constant",
            _ => self.kind(),
        }
    }

    pub fn title(self) -> String {
        format!("{}s", capitalised(self.noun()))
    }

    /// Its rows, in order of ID.
    pub fn rows(self, dictionary: &Dictionary) -> impl Iterator<Item = Row> {
        let count = match self {
            Self::Variables(_) => dictionary.variables.len(),
            Self::Reports => dictionary.reports.len(),
            Self::Events => dictionary.events.len(),
            Self::Alarms => dictionary.alarms.len(),
            Self::Commands => dictionary.commands.len(),
            Self::Traces => dictionary.traces.len(),
        };
        let rows = (0..count).map(move |index| self.row(dictionary, index));
        rows.filter(move |row| row.table == self)
    }

    /// The row with this index. A variable is in the table of its own class.
    pub(crate) fn row(self, dictionary: &Dictionary, index: usize) -> Row {
        match self {
            Self::Variables(_) => {
                Row { table: Self::Variables(dictionary.variables[index].class), index }
            }
            table => Row { table, index },
        }
    }
}

/// Every row, table by table.
pub fn rows(dictionary: &Dictionary) -> impl Iterator<Item = Row> {
    Table::ALL.into_iter().flat_map(|table| table.rows(dictionary))
}

impl Row {
    pub fn heading(self, dictionary: &Dictionary) -> &Heading {
        match self.table {
            Table::Variables(_) => &dictionary.variables[self.index].heading,
            Table::Reports => &dictionary.reports[self.index].heading,
            Table::Events => &dictionary.events[self.index].heading,
            Table::Alarms => &dictionary.alarms[self.index].heading,
            Table::Commands => &dictionary.commands[self.index].heading,
            Table::Traces => &dictionary.traces[self.index].heading,
        }
    }

    pub fn name(self, dictionary: &Dictionary) -> &str {
        &self.heading(dictionary).name.written
    }

    /// A variable's shape, or those of a command's parameters.
    pub fn shapes(self, dictionary: &Dictionary) -> Vec<&Shape> {
        match self.table {
            Table::Variables(_) => vec![&dictionary.variables[self.index].shape],
            Table::Commands => dictionary.commands[self.index]
                .parameters
                .iter()
                .map(|parameter| &parameter.shape)
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The row's properties, except its ID, name, `doc`, shapes and references.
    pub fn facts(self, dictionary: &Dictionary) -> Facts {
        let mut facts = vec![("label", self.heading(dictionary).label.clone())];
        match self.table {
            Table::Variables(_) => {
                let variable = &dictionary.variables[self.index];
                facts.extend([
                    ("units", variable.units.clone()),
                    ("default", default(variable)),
                    ("gem", variable.role.clone()),
                ]);
            }
            Table::Reports => facts.push(("fixed", flag(dictionary.reports[self.index].fixed))),
            Table::Events => facts.push(("gem", dictionary.events[self.index].role.clone())),
            Table::Alarms => {
                let alarm = &dictionary.alarms[self.index];
                let category = (alarm.category > 0).then(|| alarm.category.to_string());
                facts.extend([("text", alarm.text.clone()), ("category", category)]);
            }
            Table::Commands => {
                let command = &dictionary.commands[self.index];
                facts.extend([
                    ("message", Some(command.message.to_string())),
                    ("object", Some(command.object.clone()).filter(|object| !object.is_empty())),
                    ("in_local", flag(command.in_local)),
                ]);
            }
            Table::Traces => {
                let trace = &dictionary.traces[self.index];
                facts.extend([
                    ("period", Some(seconds(trace.period))),
                    ("samples", trace.samples.map(|count| count.to_string())),
                    ("group", (trace.group > 1).then(|| trace.group.to_string())),
                ]);
            }
        }
        facts
    }

    /// The rows that this row refers to, grouped by the key that holds the references.
    pub fn references(self, dictionary: &Dictionary) -> Vec<(&'static str, Vec<Self>)> {
        let rows = |table: Table, indices: &[usize]| {
            indices.iter().map(|index| table.row(dictionary, *index)).collect()
        };
        let variables = |indices| rows(Table::Variables(Class::Status), indices);
        let events = |indices| rows(Table::Events, indices);
        let at = self.index;
        match self.table {
            Table::Variables(_) => {
                vec![("limits", events(dictionary.variables[at].limits.as_slice()))]
            }
            Table::Reports => vec![("variables", variables(&dictionary.reports[at].variables))],
            Table::Events => vec![
                ("reports", rows(Table::Reports, &dictionary.events[at].reports)),
                ("data", variables(&dictionary.events[at].data)),
            ],
            Table::Alarms => vec![
                ("set", events(dictionary.alarms[at].set.as_slice())),
                ("clear", events(dictionary.alarms[at].clear.as_slice())),
            ],
            Table::Commands => vec![("then", events(&dictionary.commands[at].then))],
            Table::Traces => vec![("variables", variables(&dictionary.traces[at].variables))],
        }
    }
}

/// The settings of the tool as a whole.
pub fn equipment(dictionary: &Dictionary) -> Facts {
    let equipment = &dictionary.equipment;
    let mut facts = vec![
        ("mdln", equipment.mdln.clone()),
        ("softrev", equipment.softrev.clone()),
        ("control", equipment.control.map(|state| state.word().into())),
        ("after_failed_attempt", equipment.after_failed_attempt.map(|state| state.word().into())),
        ("overlapping_ids", flag(equipment.overlapping_ids)),
        ("device", equipment.device.map(|device| device.to_string())),
    ];
    let timers = ["t1", "t2", "t3", "t4", "t5", "t6", "t7", "t8"];
    facts.extend(timers.into_iter().zip(equipment.timers.map(|timer| timer.map(seconds))));
    facts.push(("spool", dictionary.spool.as_deref().map(spool)));
    facts.extend(dictionary.departures.entries());
    facts
}

fn spool(streams: &[(u8, Vec<u8>)]) -> String {
    let words = |(stream, functions): &(u8, Vec<u8>)| match functions.as_slice() {
        [] => vec![format!("S{stream}")],
        _ => functions.iter().map(|function| format!("S{stream}F{function}")).collect(),
    };
    match streams {
        [] => "nothing".into(),
        _ => streams.iter().flat_map(words).collect::<Vec<_>>().join(", "),
    }
}

/// A variable's default value as one line of SML. A simple value is written without its format,
/// which the shape shows.
fn default(variable: &VariableDef) -> Option<String> {
    let mut text = String::new();
    let printer = sml::Printer::new().encoding(Encoding::UTF8);
    printer.write_body(&mut text, variable.default.as_ref()?).ok()?;
    let text = text.lines().map(str::trim).collect::<Vec<_>>().join(" ");
    let value = text.strip_suffix('>').and_then(|item| item.split_once(' '));
    let value = value.filter(|(format, value)| *format != "<L" && !value.starts_with('['));
    Some(value.map_or(&*text, |(_, value)| value).into())
}

fn flag(is_set: bool) -> Option<String> {
    is_set.then(|| "true".into())
}

fn seconds(time: Duration) -> String {
    format!("{} s", time.as_nanos() as f64 / 1e9)
}

/// Capitalises the first letter, which must be ASCII.
pub(crate) fn capitalised(words: &str) -> String {
    words[..1].to_uppercase() + &words[1..]
}
