use std::fmt;

use secs_runtime::dictionary::Id;

use super::id_list;

/// Something that the host has changed on the tool, and that another host may have relied on.
///
/// It displays as `replaced report 10, which had variables 201, 301`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// A report was deleted to make room for the schema's. That unlinks it from every event.
    ReplacedReport {
        /// Its RPTID.
        id: Id,
        /// The VIDs that it had, if the tool can list them.
        variables: Option<Vec<Id>>,
    },
    /// An event has lost its links to reports that are not the schema's.
    ReplacedLinks {
        /// Its CEID.
        event: Id,
        /// Those RPTIDs, if the tool can list them.
        reports: Option<Vec<Id>>,
    },
    /// The trace with this TRID was running already, and has been replaced.
    ReplacedTrace(Id),
    /// The constant EnableSpooling was false, and has been set.
    EnabledSpooling,
    /// The choice of messages to spool has been replaced. A tool cannot list the old one.
    SelectedSpooling,
    /// The tool was off-line, and has been taken on-line.
    WentOnLine,
    /// The host is draining the tool's spool, so no other host will get those messages.
    TookSpool,
    /// The alarms with these ALIDs have been enabled. An empty list means all alarms.
    EnabledAlarms(Vec<Id>),
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ReplacedReport { id, variables: Some(variables) } => {
                write!(f, "replaced report {id}, which had {}", id_list("variable", variables))
            }
            Self::ReplacedReport { id, variables: None } => {
                write!(f, "replaced report {id}, whose variables the tool does not list")
            }
            Self::ReplacedLinks { event, reports: Some(reports) } => {
                write!(f, "unlinked {} from event {event}", id_list("report", reports))
            }
            Self::ReplacedLinks { event, reports: None } => {
                write!(f, "replaced the links of event {event}, which the tool does not list")
            }
            Self::ReplacedTrace(id) => write!(f, "replaced trace {id}, which was running"),
            Self::EnabledSpooling => f.write_str("set the constant EnableSpooling to true"),
            Self::SelectedSpooling => f.write_str("replaced the choice of messages to spool"),
            Self::WentOnLine => f.write_str("took the tool on-line"),
            Self::TookSpool => f.write_str("took the messages in the tool's spool"),
            Self::EnabledAlarms(alarms) if alarms.is_empty() => f.write_str("enabled every alarm"),
            Self::EnabledAlarms(alarms) => write!(f, "enabled {}", id_list("alarm", alarms)),
        }
    }
}
