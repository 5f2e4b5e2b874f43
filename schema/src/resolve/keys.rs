//! The keys that each kind of map may have.

#![allow(missing_docs, reason = "not public API")]

pub const FILE: &[&str] = &[
    "version",
    "name",
    "doc",
    "extends",
    "remove",
    "only",
    "items",
    "shapes",
    "messages",
    "sequences",
];

/// What an item may say, wherever it is written.
pub const ITEM: &[&str] = &[
    "format",
    "accept",
    "length",
    "range",
    "codes",
    "success",
    "values",
    "ignore_case",
    "pad",
    "clock",
    "name",
    "doc",
];

pub const CODE: &[&str] = &["name", "doc"];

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

/// Allowed beside the others in an item or a message that has a name of its own.
pub const REPLACE: &str = "replace";

/// The key that says which shape a map is, and the others that the shape may have.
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

/// Allowed beside the others in a message's body, unless that is a record.
pub const FIELD: &str = "field";

pub const SENDERS: &[&str] = &["host", "equipment"];

pub const SEQUENCE: &[&str] = &["title", "doc", "steps"];

pub const STEP: &[&str] = &["message", "from", "note"];
