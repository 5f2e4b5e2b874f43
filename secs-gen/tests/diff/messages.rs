use crate::check;

#[track_caller]
fn message(old: &str, new: &str, expected: &[&str]) {
    check("messages: {S1F1: {?}, S1F2: {}}", old, new, expected);
}

#[test]
fn a_message_may_come_but_not_go() {
    let (one, two) = ("S1F1: {}", "S1F1: {}, S1F3: {name: Status}");
    check("messages: {?}", one, two, &["fine S1F3 message added: Status"]);
    check("messages: {?}", two, one, &["both S1F3 message removed: Status"]);
}

#[test]
fn a_name_may_be_given_but_not_changed() {
    message("name: Ping", "name: Hello", &["rust S1F1 name: Ping -> Hello"]);
    message("", "name: Ping", &["fine S1F1 name: S1F1 -> Ping"]);
}

#[test]
fn the_header() {
    message("from: host", "", &["fine S1F1 from: host -> both"]);
    message("", "from: host", &["wire S1F1 from: both -> host"]);
    message("from: equipment", "from: host", &["wire S1F1 from: equipment -> host"]);
    message("reply: required", "reply: optional", &["fine S1F1 reply: required -> optional"]);
    message("reply: optional", "reply: required", &["wire S1F1 reply: optional -> required"]);
    message("", "reply: required", &["wire S1F1 reply: none -> required"]);
    message("reply: optional", "", &["both S1F1 reply: optional -> none"]);
    message("blocks: multi", "blocks: single", &["wire S1F1 blocks: multi -> single"]);
    message("blocks: single", "blocks: multi", &["fine S1F1 blocks: single -> multi"]);
}

#[test]
fn other_accepted_forms() {
    message("", "also: empty_list", &["fine S1F1 also added: empty_list"]);
    message("also: empty_list", "", &["wire S1F1 also removed: empty_list"]);
    let (plain, lax) = ("body: {list: U4}", "body: {list: U4}, also: header_only");
    message(lax, plain, &["wire S1F1 also removed: header_only"]);
    // Both are still read, but the other is sent. Either way the type is a unit struct.
    let turned = "body: {record: {}}, also: header_only";
    message("also: empty_list", turned, &["wire S1F1 body: header only -> L[0]"]);
}

#[test]
fn a_body_for_each_sender() {
    let shared = "body: {record: {a: U1}}";
    let split = |own| format!("body: {{host: {{record: {{a: U1}}}}, equipment: {own}}}");
    let (same, other) = (split("{record: {a: U1}}"), split("~"));
    message(shared, &same, &["rust S1F1 bodies: one -> one for each sender"]);
    message(&same, &other, &["both S1F1.equipment body: L[1]{U1} -> header only"]);
}

#[test]
fn a_record_that_moves_into_a_type_keeps_its_bytes() {
    let (record, named) = ("body: {record: {a: U1}}", "body: {shape: P, field: p}");
    let template = "shapes: {P: {record: {a: U1}}}\nmessages: {S1F1: {?}}";
    check(template, record, named, &["rust S1F1 type: {a: u8} -> {p: P}"]);
    let optional = "body: {optional: P, field: p}";
    check(template, record, optional, &["rust S1F1 type: {a: u8} -> {p: Option<P>}"]);
    check(template, optional, record, &["both S1F1 body: optional L[1]{U1} -> L[1]{U1}"]);
}

#[test]
fn descriptions_examples_and_sequences_break_nothing() {
    message("doc: Old.", "doc: New.", &["fine S1F1 doc: Old. -> New."]);
    message("", "single_source: true", &["fine S1F1 single_source: false -> true"]);
    message("body: U1", "body: U1, examples: [7]", &["fine S1F1 examples added: A5 01 07"]);
    check(
        "messages: {S1F1: {from: host}}\nsequences: {greet: {title: ?, steps: [S1F1]}}",
        "Hi",
        "Hello",
        &["fine greet sequence: Hi; host sends S1F1 -> Hello; host sends S1F1"],
    );
}
