//! The settings for one tool.

use std::fmt;
use std::sync::Arc;

use secs_runtime::Encoding;
use secs_runtime::codec::gem::{SpoolSelection, id};
use secs_runtime::dictionary::Untyped;
use secs_runtime::link::LinkConfig;
use secs_schema::Schema;

/// A tool to collect from. Clones share the schema, which saves memory when many tools are alike.
#[derive(Clone)]
pub struct Tool {
    /// The name in its records and topics. Each tool of a collector needs its own.
    pub name: String,
    /// Where the tool is, and the link's settings.
    pub link: LinkConfig,
    /// The tool's encoding of A items. The default is UTF-8.
    pub encoding: Option<Encoding>,
    /// Whether to ask a tool that is off-line to go on-line. The default is `true`.
    pub go_on_line: bool,
    /// Whether to set up the tool's spool, reports, alarms and traces. The default is `true`.
    pub set_up: bool,
    /// Whether to stop the schema's traces when the collector stops. The default is `false`.
    pub stop_traces: bool,
    pub(crate) schema: Arc<Schema>,
    pub(crate) dictionary: Untyped,
}

impl Tool {
    /// A tool with the default settings.
    pub fn new(name: impl Into<String>, schema: Arc<Schema>, link: LinkConfig) -> Self {
        Self {
            name: name.into(),
            link,
            encoding: None,
            go_on_line: true,
            set_up: true,
            stop_traces: false,
            dictionary: schema.dictionary(),
            schema,
        }
    }

    /// Whether an endless trace would go on after the collector has stopped, and be spooled. Its
    /// samples could then fill the tool's spool and push out the events.
    pub fn samples_can_fill_spool(&self) -> bool {
        let tables = &self.dictionary.0;
        let has_endless_trace = tables.traces.iter().any(|trace| trace.samples.is_none());
        let spools_samples = SpoolSelection::of(tables).selects(id(6, 1));
        self.set_up && has_endless_trace && spools_samples && !self.stop_traces
    }
}

impl fmt::Debug for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Tool").field(&self.name).finish()
    }
}
