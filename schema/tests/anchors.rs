//! An alias means the latest anchor of its name, as the YAML specification has it.

use secs_runtime::{Format, MessageId, Role};
use secs_schema::{Diagnostics, Schema};

const ANCHORS: &str = "  A1: {format: &id U1}\n  A2: {format: &id U2}\n";

fn load(items: &str) -> Result<Schema, Diagnostics> {
    let yaml = format!("version: 1\nmessages: {{S64F1: {{body: X}}}}\nitems:\n{ANCHORS}{items}");
    Schema::from_bytes("tool.yaml", yaml.as_bytes())
}

#[test]
fn an_alias_takes_the_latest_anchor_of_its_name() {
    for (items, format) in [
        ("  A3: {format: &text A}\n  X: {format: *id}", Format::U2),
        ("  X: {format: *id}\n  A3: {format: &id U4}", Format::U2),
        ("  A3: &id {format: I4}\n  A4: &other {format: A}\n  X: *id", Format::I4),
        ("  X: &self {format: *id}", Format::U2),
        ("  # A3: &id F4\n  A4: {format: &text A, doc: an &id}\n  X: *id # &id", Format::U2),
    ] {
        let body = load(items).unwrap().sample(MessageId::new(64, 1), Role::Host).unwrap();
        assert_eq!(Format::from_code(body[0] >> 2), Some(format), "{items}");
    }
}

#[test]
fn text_that_looks_like_an_anchor_is_kept() {
    let schema = load("  X: *id\ndoc: >-\n  R&D &id\n  *id R&D2 R&D").unwrap();
    assert_eq!(schema.model().doc.as_deref(), Some("R&D &id *id R&D2 R&D"));
}

#[test]
fn mistakes_after_a_repeated_anchor_keep_their_places() {
    for (items, column) in
        [("  X: {doc: *id, format: U3}", 25), ("  X: {doc: *id, format: *no}", 25)]
    {
        let errors = load(items).unwrap_err();
        assert_eq!(errors.iter().next().unwrap().location(), Some(("tool.yaml", 6, column)));
    }
}

#[test]
fn the_search_for_the_true_anchor_is_bounded() {
    let comments = format!("# {}\n", "&id ".repeat(100) + &"x".repeat(2 << 20));
    let errors = load(&format!("{comments}  X: *id")).unwrap_err();
    assert!(errors.to_string().contains("too many comments or texts repeat an anchor"));
}
