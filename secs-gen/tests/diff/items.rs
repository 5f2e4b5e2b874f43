use secs_gen::diff::Diff;

use crate::{check, schema};

#[track_caller]
fn item(old: &str, new: &str, expected: &[&str]) {
    check("items: {X: ?}\nmessages: {S1F1: {body: X}}", old, new, expected);
}

#[test]
fn another_format_breaks_the_wire_and_any_type_that_follows_it() {
    item("U4", "U2", &["both X format: U4 -> U2 (in Rust, u32 becomes u16)"]);
    item("A", "J", &["wire X format: A -> J"]);
    item("U4", "{format: [A, U4]}", &["rust X format: U4 -> A|U4 (in Rust, u32 becomes Item)"]);
    item("{format: unsigned}", "{format: integer}", &["fine X format: unsigned -> integer"]);
    item("any", "{format: integer}", &["wire X format: any -> integer"]);
}

#[test]
fn accepting_less_breaks_the_wire_and_accepting_more_does_not() {
    item("U4", "{format: U4, accept: integer}", &["fine X accept: U4 -> integer"]);
    item("{format: U4, accept: U1}", "U4", &["wire X accept: U1|U4 -> U4"]);
    item(
        "{format: U4, accept: integer}",
        "{format: unsigned}",
        &[
            "rust X format: U4 -> unsigned (in Rust, u32 becomes Item)",
            "wire X accept: integer -> unsigned",
        ],
    );
}

#[test]
fn bounds_break_the_wire_only_if_they_shut_out_a_value() {
    let length = |bounds| format!("{{format: A, length: {bounds}}}");
    item(&length("[1, 20]"), &length("[0, 40]"), &["fine X length: 1 to 20 -> at most 40"]);
    item(&length("[1, 20]"), &length("[2, 40]"), &["wire X length: 1 to 20 -> 2 to 40"]);
    item("A", &length("6"), &["wire X length added: 6"]);
    item("U1", "{format: U1, range: [0, 255]}", &["fine X range added: 0 to 255"]);
    item("U1", "{format: U1, range: [1, ~]}", &["wire X range added: at least 1"]);
    item("F4", "{format: F4, range: [~, 0.5]}", &["wire X range added: at most 0.5"]);
    item("{format: F8, range: [0, 1]}", "F8", &["fine X range removed: 0 to 1"]);
    // The two are one number as floats.
    let (old, new) = (u64::MAX, u64::MAX - 1);
    let change = format!("wire X range: 1 to {old} -> 1 to {new}");
    let range = |max| format!("{{format: U8, range: [1, {max}]}}");
    item(&range(old), &range(new), &[&change]);
    // No text was allowed before, so none is shut out.
    item(
        "{format: unsigned}",
        "{format: [A, unsigned], length: [1, 8]}",
        &["fine X format: unsigned -> A|unsigned", "fine X length added: 1 to 8"],
    );
}

#[test]
fn a_byte_string_is_not_a_byte() {
    let change = "both X length added: 1 (in Rust, Vec<u8> becomes u8)";
    item("B", "{format: B, length: 1}", &[change]);
    item(
        "B",
        "{format: B, codes: {0: Done}}",
        &["wire X length added: 1", "rust X codes added: 0 Done (in Rust, Vec<u8> becomes X)"],
    );
}

#[test]
fn rules_for_text() {
    let values = |list| format!("{{format: A, values: {list}}}");
    item(&values("[A, B]"), &values("[B, A]"), &[]);
    item("A", &values("[GO]"), &[r#"wire X values: any text -> "GO""#]);
    item(&values("[GO]"), "A", &[r#"fine X values: "GO" -> any text"#]);
    item(
        &values("[GO, STOP]"),
        &values("[GO, HOLD]"),
        &[r#"wire X values removed: "STOP""#, r#"fine X values added: "HOLD""#],
    );
    let (exact, lax) = (values("[GO]"), values("[GO], ignore_case: true"));
    item(&exact, &lax, &["fine X ignore_case: false -> true"]);
    item(&lax, &exact, &["wire X ignore_case: true -> false"]);
    item("{format: A, pad: 6}", "A", &["wire X pad removed: 6"]);
    let change = "both X clock: any text -> YYMMDDhhmmss (in Rust, Text becomes Clock)";
    item("A", "{format: A, clock: [12]}", &[change]);
    let (one, two) = ("{format: A, clock: [12]}", "{format: A, clock: [14, 12]}");
    item(one, two, &["fine X clock added: YYYYMMDDhhmmss"]);
    item(two, one, &["wire X clock removed: YYYYMMDDhhmmss"]);
}

#[test]
fn codes() {
    let codes = |old, new, expected: &[&str]| {
        check("items: {X: {format: B, ?}}\nmessages: {S1F2: {body: X}}", old, new, expected);
    };
    let (one, two) = ("codes: {0: Done}", "codes: {0: Done, 1: Busy}");
    codes(one, two, &["fine X=1 code added: Busy"]);
    codes(two, one, &["both X=1 code removed: Busy"]);
    codes(two, "codes: {0: Done, 1: Hot}", &["both X=1 code: Busy -> Hot"]);
    codes(
        two,
        "codes: {0: Done, 2: Busy}",
        &["wire X=1 code removed: Busy (Busy is now 2)", "wire X=2 code added: Busy (Busy was 1)"],
    );
    codes(one, "codes: {0: Done}, success: [0]", &["wire X=0 success: false -> true"]);
    codes(one, "codes: {0: {name: Done, doc: Yes.}}", &["fine X=0 doc added: Yes."]);
    codes(one, "codes: {0: Done}, name: Verdict", &["rust X type: X -> Verdict"]);
}

#[test]
fn a_wider_code_changes_its_enum() {
    let with = |format| format!("{{format: {format}, codes: {{0: Done}}}}");
    item(&with("B"), &with("U1"), &["wire X format: B -> U1"]);
    let change = "both X format: U1 -> U2 (in Rust, Other(u8) becomes Other(u16))";
    item(&with("U1"), &with("U2"), &[change]);
}

#[test]
fn a_shared_item_is_reported_once_with_its_users() {
    let with = |format| {
        let bodies = "S1F1: {body: {record: {a: X, b: X}}}, S1F3: {}, S2F1: {body: {list: X}}";
        schema(&format!("items: {{X: {format}}}\nmessages: {{{bodies}}}"))
    };
    let diff = Diff::new(with("U4").model(), with("U2").model());
    assert_eq!(diff.changes.len(), 1);
    assert_eq!(format!("{:?}", diff.changes[0].used_by), "[S1F1, S2F1]");
}

#[test]
fn a_change_for_one_use_is_reported_there() {
    check(
        "items: {X: U4, Y: U2}\nmessages: {S1F1: {body: {record: {a: X, b: ?}}}}",
        "X",
        "Y",
        &["fine S1F1.b item: X -> Y", "both S1F1.b format: U4 -> U2 (in Rust, u32 becomes u16)"],
    );
}

#[test]
fn an_item_that_no_message_uses_breaks_nothing() {
    let change = "fine X format: A -> J";
    check("items: {X: ?}", "A", "J", &[change]);
    check("items: {?: A}", "X", "Y", &["fine X item removed: A", "fine Y item added: A"]);
}
