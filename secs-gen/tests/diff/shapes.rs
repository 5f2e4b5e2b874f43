use crate::check;

#[track_caller]
fn record(old: &str, new: &str, expected: &[&str]) {
    check("messages: {S1F1: {body: {record: {?}}}}", old, new, expected);
}

#[track_caller]
fn field(old: &str, new: &str, expected: &[&str]) {
    check("messages: {S1F1: {body: {record: {f: ?}}}}", old, new, expected);
}

#[test]
fn fields() {
    record("a: U1", "a: U1, b: A", &["both S1F1.b field added: A"]);
    record("a: U1, b: A, c: F4", "a: U1, c: F4", &["both S1F1.b field removed: A"]);
    record("a: U1", "a: U1, spare: {record: {}}", &["wire S1F1.spare field added: L[0]"]);
    record("a: U1, b: U1", "b: U1, a: U1", &["wire S1F1 order: a, b -> b, a"]);
    record("a: U1, b: A", "a: U1, c: A", &["rust S1F1.c name: b -> c"]);
    record("a: U1, b: A", "a: U1, c: F4", &["both S1F1.b field: b A -> c F4"]);
    record("LotId: A", "lot_id: A", &["fine S1F1.lot_id name: LotId -> lot_id"]);
}

#[test]
fn lists_and_arrays() {
    let (list, array) = ("{list: U4}", "{array: U4}");
    field(list, array, &["wire S1F1.f shape: L[n]{U4} -> U4[n]"]);
    field(list, "{list: U4, also: array}", &["fine S1F1.f also added: array"]);
    field("{array: U4, also: list}", array, &["wire S1F1.f also removed: list"]);
    field(list, "{list: U4, length: [1, ~]}", &["wire S1F1.f length added: at least 1"]);
    field(list, "{list: U4, empty: All.}", &["fine S1F1.f empty added: All."]);
    field(list, "{list: J}", &["both S1F1.f[] format: U4 -> J (in Rust, u32 becomes Text)"]);
    field("U4", list, &["both S1F1.f shape: U4 -> L[n]{U4}"]);
    field("U4", array, &["rust S1F1.f shape: U4 -> U4[n]"]);
    field(array, "U4", &["both S1F1.f shape: U4[n] -> U4"]);
    field("{record: {}}", list, &["rust S1F1.f shape: L[0] -> L[n]{U4}"]);
    field(list, "any", &["rust S1F1.f shape: L[n]{U4} -> any"]);
    field("any", list, &["both S1F1.f shape: any -> L[n]{U4}"]);
}

#[test]
fn absence() {
    field("U4", "{optional: U4}", &["rust S1F1.f shape: U4 -> optional U4"]);
    field("{optional: U4}", "U4", &["both S1F1.f shape: optional U4 -> U4"]);
    let absent = |formats| format!("{{optional: U4, absent: {formats}}}");
    let change = "wire S1F1.f absent: sent as L[0] -> sent as A[0]";
    field(&absent("[L, A]"), &absent("[A, L]"), &[change]);
    field(&absent("[L]"), &absent("[L, A]"), &["fine S1F1.f absent: read from L -> read from L|A"]);
    field("{optional: A}", "{optional: J}", &["wire S1F1.f format: A -> J"]);
}

#[test]
fn choices() {
    let of = |variants| format!("{{one_of: {{{variants}}}}}");
    let (one, two) = (of("n: U1"), of("n: U1, t: A"));
    field(&one, &two, &["rust S1F1.f.t variant added: A"]);
    field(&two, &one, &["both S1F1.f.t variant removed: A"]);
    let change = "both S1F1.f.t variant added: any (it is tried before n)";
    field(&one, &of("t: any, n: U1"), &[change]);
    field("A", &two, &["rust S1F1.f shape: A -> one of {U1, A}"]);
    field("F4", &two, &["both S1F1.f shape: F4 -> one of {U1, A}"]);
}

#[test]
fn a_recursive_shape_is_reported_once() {
    let template = "
shapes: {Node: {record: {name: ?, children: {list: Node}}}}
messages: {S1F1: {body: Node}, S1F3: {body: {list: Node}}}";
    check(template, "A", "J", &["wire Node.name format: A -> J"]);
}

#[test]
fn a_renamed_shape_is_reported_once() {
    let template = "
shapes: {?: {record: {children: {list: ?}}}}
messages: {S1F1: {body: {record: {a: ?}}}, S1F3: {body: {record: {b: ?}}}}";
    let removed = "fine Node shape removed: L[1]{L[n]{L[1]{L[n]{Node}}}}";
    check(template, "Node", "Tree", &["rust Tree type: Node -> Tree", removed]);
}

#[test]
fn recursions_of_different_lengths_are_compared_to_an_end() {
    let template = "
shapes:
  One: {record: {next: {list: One}}}
  Even: {record: {next: {list: Odd}}}
  Odd: {record: {next: {list: Even}}}
messages: {S1F1: {body: {record: {a: ?}}}}";
    let changes = [
        "rust S1F1.a type: One -> Even",
        "rust S1F1.a.next[] type: One -> Odd",
        "rust S1F1.a.next[].next[] type: One -> Even",
    ];
    check(template, "One", "Even", &changes);
}

/// The loader limits how deep a message nests, but not a shape that none uses.
#[test]
fn a_long_chain_of_unused_shapes_is_compared_a_link_at_a_time() {
    let link = |n: u32| format!("  T{n}: {{record: {{next: {{list: T{}}}}}}}\n", n + 1);
    let chain: String = (0..2000).map(link).collect();
    let template = format!("shapes:\n{chain}  T2000: {{record: {{end: ?}}}}");
    check(&template, "A", "J", &["fine T2000.end format: A -> J"]);
}
