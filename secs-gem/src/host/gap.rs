use std::fmt;
use std::time::SystemTime;

use secs_runtime::dictionary::Id;

/// A time in which the host may have missed something, or got an event without its reports.
///
/// It displays as `event 310 may be missing: the host is changing the set-up`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gap {
    /// What may be missing.
    pub missing: Missing,
    /// Why the data may be missing.
    pub cause: GapCause,
    /// When the gap began, by the host's clock. `None` means an unknown time before the host's
    /// first set-up.
    pub from: Option<SystemTime>,
    /// When the gap ended. `None` means that the gap is still open. It is reported again when it
    /// ends.
    pub to: Option<SystemTime>,
}

/// The data that may be missing because of a [`Gap`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Missing {
    /// Any event, alarm or sample.
    Anything,
    /// Any event.
    AnyEvent,
    /// Any alarm.
    AnyAlarm,
    /// The events with these CEIDs, or their reports.
    Events(Vec<Id>),
    /// Samples of the trace with this TRID.
    Samples(Id),
}

/// Why there is a [`Gap`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum GapCause {
    /// The host deletes a report or links an event.
    SetUpChanged,
    /// The tool has refused a part of the set-up, or has not answered.
    SetUpFailed,
    /// The tool has lost a part of the set-up.
    SetUpLost,
    /// Communication was lost, and the tool did not show that it had spooled.
    NotSpooled,
    /// The tool was off-line.
    OffLine,
    /// The tool's spool was full.
    SpoolFull,
    /// The tool sent a report that did not arrive whole.
    ReportLost,
    /// A trace's samples stopped, or their numbers jumped.
    TraceInterrupted,
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} may be missing: {}", self.missing, self.cause)
    }
}

impl fmt::Display for Missing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Anything => f.write_str("events, alarms and samples"),
            Self::AnyEvent => f.write_str("events"),
            Self::AnyAlarm => f.write_str("alarms"),
            Self::Events(events) => super::id_list("event", events).fmt(f),
            Self::Samples(trace) => write!(f, "samples of trace {trace}"),
        }
    }
}

impl fmt::Display for GapCause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::SetUpChanged => "the host is changing the set-up",
            Self::SetUpFailed => "the set-up is not in force",
            Self::SetUpLost => "the tool had lost its set-up",
            Self::NotSpooled => "communication was lost, and they were not spooled",
            Self::OffLine => "the tool was off-line",
            Self::SpoolFull => "the tool's spool was full",
            Self::ReportLost => "the tool sent a report that did not arrive",
            Self::TraceInterrupted => "the trace was interrupted",
        })
    }
}
