//! The keys that each kind of map may have.

#![allow(missing_docs, reason = "not public API")]

pub const FILE: &[&str] = &[
    "version",
    "name",
    "doc",
    "extends",
    "include",
    "remove",
    "only",
    "items",
    "shapes",
    "messages",
    "streams",
    "sequences",
    "equipment",
    "variables",
    "reports",
    "events",
    "alarms",
    "commands",
    "traces",
    "spool",
    "departures",
];

/// The keys of an item, wherever it is defined.
pub const ITEM: &[&str] = &[
    "format",
    "accept",
    "length",
    "range",
    "codes",
    "add_codes",
    "vendor_codes",
    "success",
    "values",
    "ignore_case",
    "pad",
    "clock",
    "name",
    "doc",
];

pub const CODE: &[&str] = &["name", "doc", "success"];

pub const MESSAGE: &[&str] = &[
    "name",
    "doc",
    "from",
    "reply",
    "body",
    "also",
    "blocks",
    "single_source",
    "examples",
    "change",
];

/// An extra key that a named item or a message may have.
pub const REPLACE: &str = "replace";
pub const TOLERATE: &str = "tolerate";

/// For each kind of shape, the key that identifies it and the other keys that it may have.
pub const SHAPES: &[(&str, &[&str])] = &[
    ("record", &["name", "doc"]),
    ("list", &["length", "empty", "also", "doc"]),
    ("array", &["length", "empty", "also", "doc"]),
    ("one_of", &["name", "doc"]),
    ("optional", &["absent", "empty", "doc"]),
    ("shape", &["doc"]),
    ("item", ITEM),
    ("format", ITEM),
];

/// An extra key that a message's body may have, unless the body is a record.
pub const FIELD: &str = "field";

pub const SENDERS: &[&str] = &["host", "equipment"];

pub const SEQUENCE: &[&str] = &["title", "doc", "steps"];

pub const STEP: &[&str] = &["message", "from", "note"];

pub const EQUIPMENT: &[&str] = &[
    "mdln",
    "softrev",
    "control",
    "after_failed_attempt",
    "overlapping_ids",
    "device",
    "t1",
    "t2",
    "t3",
    "t4",
    "t5",
    "t6",
    "t7",
    "t8",
];

pub const DEPARTURES: &[&str] = crate::model::Departures::KEYS;

/// A variable and a parameter also have the keys of a shape.
pub const VARIABLE: &[&str] = &["id", "label", "doc", "class", "units", "default", "gem", "limits"];

pub const PARAMETER: &[&str] = &["id", "doc", "required"];

pub const REPORT: &[&str] = &["id", "doc", "variables", "fixed"];

pub const EVENT: &[&str] = &["id", "label", "doc", "data", "reports", "gem"];

pub const ALARM: &[&str] = &["id", "label", "doc", "text", "category", "set", "clear"];

pub const COMMAND: &[&str] = &["id", "doc", "message", "object", "parameters", "then", "in_local"];

pub const TRACE: &[&str] = &["id", "doc", "period", "variables", "samples", "group"];
