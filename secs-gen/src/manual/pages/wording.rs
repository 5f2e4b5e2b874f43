//! Pieces of a line that several pages share.

use secs_schema::wording::counted;

use crate::manual::document::{Line, Span, aside, join, text};
use crate::tables::capitalised;

/// The longest list that is shown in full. A longer one is collapsed, to keep its table readable.
pub const LONGEST_OPEN_LIST: usize = 16;

/// A schema's key in the words of the manual.
pub fn caption(key: &str) -> String {
    capitalised(match key {
        "from" => "sender",
        "also" => "other accepted form",
        "tolerate" => "departure tolerated",
        "accept" => "formats accepted",
        "empty" => "meaning when empty",
        "ignore_case" => "case ignored",
        "pad" => "padding",
        "clock" => "form of date and time",
        "shape" => "structure",
        "type" => "Rust type",
        "absent" => "absence",
        "id" => "ID",
        "gem" => "role in GEM",
        "limits" => "event for limits",
        "fixed" => "built into the tool",
        "set" => "event when set",
        "clear" => "event when cleared",
        "object" => "OBJSPEC",
        "in_local" => "taken under local control",
        "then" => "events that follow",
        "group" => "samples in a message",
        "mdln" => "model",
        "softrev" => "software revision",
        "control" => "control state at start",
        "after_failed_attempt" => "control state after a failed attempt to go on-line",
        "overlapping_ids" => "constants numbered apart",
        "device" => "device ID",
        "spool" => "messages to spool",
        "unknown_messages" => "messages that it does not know",
        "misses" => "requests that it misses once",
        "answers_late" => "requests that it answers late once",
        "one_transaction" => "takes one transaction at a time",
        "heartbeat" => "seconds between its S1F1 heartbeats",
        "refuses_s1f17_on_line" => "refuses S1F17 when on-line",
        "reports_off_line" => "sends reports when off-line",
        "forgets_set_up_off_line" => "loses its set-up when it goes off-line",
        "keeps_queue" => "keeps unsent reports with no spool",
        "event_message" => "message for events",
        "constant_dataid" => "always sends DATAID 0",
        "overwrites_reports" => "lets S2F33 overwrite a report",
        "max_links" => "most reports for one event",
        "longest_s2f37" => "most bytes in S2F37",
        "refuses_s2f39" => "refuses S2F39",
        "all_alarms" => "S5F3 for all alarms",
        "spool_never_busy" => "never says that its spool is busy",
        "spool_never_empty" => "never says that its spool is empty",
        "spool_delay" => "seconds before it sends its spool",
        "spool_batch" => "most messages for one S6F23",
        other => other,
    })
}

pub fn labelled(label: &str, value: Line) -> Line {
    [aside(format!("{label}: "))].into_iter().chain(value).collect()
}

/// A line for each paragraph of a description.
pub fn doc_lines(doc: Option<&str>) -> Vec<Line> {
    let parts = doc.into_iter().flat_map(|doc| doc.split("\n\n")).map(str::trim);
    parts.filter(|part| !part.is_empty()).map(|part| vec![text(part)]).collect()
}

/// A list with commas, which is folded away if it is long.
pub fn folded(members: Vec<Line>, noun: &str) -> Line {
    match members.len() {
        ..=LONGEST_OPEN_LIST => join(members, ", "),
        count => vec![Span::Folded(counted(count, noun), join(members, ", ").into())],
    }
}

pub fn links(links: Vec<Line>) -> Line {
    folded(links, "row")
}
