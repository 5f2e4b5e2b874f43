//! A tool's dictionary as collected from tables and traffic, and its conversion to YAML.
//!
//! The `rows` hold the tool's data unchanged, including its own names and its mistakes. `write`
//! converts them to a schema. `ids` widens the ID items, and `names` names each row. `keys`,
//! `variables` and `values` write the row's keys. The `writer` keeps what differs from the parent,
//! and `repair` removes whatever the schema loader still rejects.

mod ids;
mod keys;
mod names;
mod repair;
mod rows;
mod values;
mod variables;
mod write;
mod writer;

pub use rows::{
    Alarm, Command, Dictionary, Event, Merge, Parameter, Report, Row, Shape, Table, Trace, Variable,
};
pub(crate) use values::scalar;
pub use write::Written;
pub use writer::Precedence;
pub(crate) use writer::is_named_after;
