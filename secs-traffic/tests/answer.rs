//! The replies that `secs send` and `secs collect` give a real tool.

use secs_runtime::{RawMessage, Role};
use secs_schema::Schema;
use secs_traffic::answer::{Answerer, Fallback, Policy};

/// The answer to a vendor's S5F71, if these keys define its reply.
fn answer(keys: &str) -> Option<RawMessage> {
    let yaml = format!(
        "version: 1
items: {{ZONE: any}}
messages:
  S5F71: {{from: equipment, reply: required, body: U1}}
  S5F72: {{from: host, {keys}}}"
    );
    let schema = Schema::from_bytes("tool.yaml", yaml.as_bytes()).unwrap();
    let policy = Policy {
        role: Role::Host,
        fallback: Fallback::Acknowledgements,
        unchecked: false,
        always_reply: false,
        refuse_unknown: false,
    };
    Answerer::new(schema.into(), policy).answer(&"S5F71 W <U1 1>".parse().unwrap()).unwrap()
}

#[test]
fn a_reply_that_has_no_place_for_data_is_sent() {
    for (keys, reply) in [
        ("doc: No body.", "S5F72"),
        ("body: {record: {}}", "S5F72 <L>"),
        ("body: {list: ZONE, length: 0}", "S5F72 <L>"),
        ("body: {list: any}, examples: [{values: []}]", "S5F72 <L>"),
        ("body: {format: A, length: 0}", "S5F72 <A ''>"),
        (
            "body: {record: {first: {record: {}}, second: {array: U1, length: 0}}}",
            "S5F72 <L <L> <U1>>",
        ),
    ] {
        assert_eq!(answer(keys), Some(reply.parse().unwrap()), "{keys}");
    }
}

#[test]
fn a_request_for_data_is_not_told_that_there_is_none() {
    for keys in [
        "body: {list: U1}",
        "body: {list: any}",
        "body: {list: any}, examples: [{values: [1]}]",
        "body: {list: ZONE}, examples: [[]]",
        "body: {optional: U1}, examples: [~]",
        "body: A",
    ] {
        assert_eq!(answer(keys), None, "{keys}");
    }
}
