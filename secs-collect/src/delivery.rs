use std::sync::Arc;

use secs_traffic::report::record::{Mark, Record};

/// The records of one message or change of state, on their way to be written.
pub struct Delivery {
    pub tool: Arc<str>,
    pub records: Vec<Record>,
    /// Where the tool's numbering stands after them.
    pub mark: Mark,
    /// Acknowledges or answers the message.
    pub when_written: Box<dyn FnOnce() + Send>,
}
