//! A tool's dictionary as tables and traffic give it, and the one writer from that to YAML.
//!
//! The `rows` hold what the tool says, with its own names and its mistakes. `write` makes a schema
//! of them: `ids` widens the items that carry IDs, `names` names each row, `keys`, `variables` and
//! `values` spell it, the `writer` keeps what differs from the parent, and `repair` takes out
//! whatever the real loader still refuses.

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
