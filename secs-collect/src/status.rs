//! Messages for whoever operates the collector.

use std::fmt::Display;
use std::sync::Arc;

/// A message for the operator's log. It can contain a tool's or a broker's own text.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Normal progress, such as a connection to the broker.
    Note(String),
    /// Something that needs attention, such as a full outbox. The collector goes on.
    Warning(String),
}

/// Passes each [`Status`] to the program, from any task or thread.
#[derive(Clone)]
pub struct StatusLog(pub Arc<dyn Fn(Status) + Send + Sync>);

impl StatusLog {
    pub fn note(&self, text: impl Display) {
        self.0(Status::Note(text.to_string()));
    }

    pub fn warning(&self, text: impl Display) {
        self.0(Status::Warning(text.to_string()));
    }
}
