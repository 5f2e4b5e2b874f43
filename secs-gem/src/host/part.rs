use secs_runtime::dictionary::Id;

/// One part of a host's set-up. [`Host::set_up`](super::Host::set_up) gives the status of each.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Part {
    /// The tool's spool has been drained, so that new messages are sent and not spooled.
    Spool,
    /// The tool spools the messages that the schema's `spool` lists.
    SpoolSelection,
    /// The report with this RPTID is defined as in the schema.
    Report(Id),
    /// The event with this CEID is linked to its reports, and enabled.
    Event(Id),
    /// The trace with this TRID has been started.
    Trace(Id),
    /// Every known alarm is enabled.
    Alarms,
}

/// What a host knows of one [`Part`] of its set-up.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum PartStatus {
    /// The tool has confirmed it on this connection.
    InForce,
    /// The tool has not yet confirmed it on this connection.
    Unconfirmed,
    /// It is not in force, for this reason.
    Failed(String),
}
