use super::support::{Project, assert_takes, secs, secs_in};

fn before<'a>(text: &'a str, end: &str) -> &'a str {
    text.split(end).next().unwrap()
}

/// Checks what an overlay on `gem` says of items and messages, and that it takes the traffic.
#[track_caller]
fn assert_overlay(traffic: &str, expected: &str) {
    let run = secs("infer --schema gem", traffic);
    assert_takes(&run.schema(), traffic);
    assert_eq!(
        before(before(&run.outline(), " events:"), " equipment: mdln"),
        expected,
        "\n{}",
        run.stdout
    );
    assert_eq!((run.status, run.stderr.lines().count()), (0, 1), "{}", run.stderr);
}

#[test]
fn nothing_is_invented_for_the_recording() {
    for base in ["standard", "c5200"] {
        let run = secs(&format!("infer --schema {base} tests/data/c5200-repaired.hex"), "");
        let start = format!(".\nversion: 1\nextends: {base}\n\nequipment:\n  mdln: C-5200\n");
        assert!(run.stdout.contains(&start), "{}", run.stdout);
        assert_eq!(run.status, 0);
    }
}

#[test]
fn what_is_true_everywhere_changes_the_item() {
    assert_overlay("S6F11 W <L <U4 1> <U2 7> <L>>. S6F15 W <U2 8>.", "items: CEID: {format: U2}");
    assert_overlay(r#"S6F15 W <A "x">."#, "items: CEID: {format: A}");
    assert_overlay(
        "S6F15 W <U1 7>. S6F15 W <U1 8>. S6F15 W <U2 300>.",
        "items: CEID: {format: U2}",
    );
    let long = format!(r#"S1F2 <L <A "{}"> <A "1">>."#, "m".repeat(31));
    assert_overlay(&long, "items: MDLN: {length: [0, 31]}");
}

#[test]
fn what_is_true_of_one_field_changes_that_field() {
    assert_overlay(
        "S6F11 W <L <U4 1> <U4 7> <L <L <U2 1> <L>>>>. S6F19 W <U4 1>.",
        "messages: S6F11: change: reports.rptid: {item: RPTID, format: U2}",
    );
    assert_overlay("S6F11 W <L <U4 1> <U4 7> <L> <U1 2>>.", "messages: S6F11: change: field4: U1");
    assert_overlay(r#"S5F1 W <L <B 1> <U4 7>>."#, "messages: S5F1: change: altx: ~");
}

#[test]
fn a_new_code_keeps_the_inherited_table() {
    let run = secs("infer --schema gem", "S1F14 <L <B 0x40> <L>>.");
    let expected = "items: COMMACK: add_codes: 0x40: Code64";
    assert_eq!(run.outline(), expected);
    assert!(
        run.stdout.contains("Code64  # once, at line 1; guess: not a success"),
        "{}",
        run.stdout
    );
}

#[test]
fn other_forms_of_a_body_are_accepted_beside_the_usual() {
    assert_overlay("S1F1 W <L>. S1F1 W.", "messages: S1F1: also: empty_list");
    assert_overlay("S1F3 W. S1F3 W <L <U4 1>>.", "messages: S1F3: also: header_only");
    let run = secs("infer --schema gem", "S1F3 W <U4 1 2>.");
    assert!(run.outline().contains("change: svids: {list: SVID, also: array"), "{}", run.stdout);
}

#[test]
fn senders_and_w_bits_depart() {
    assert_overlay("S6F15 <U4 1>. S6F15 W <U4 1>.", "messages: S6F15: reply: optional");
    assert_overlay("S6F15 W H<-E <U4 1>.", "messages: S6F15: from: equipment S6F16: from: both");
    let run = secs("infer --schema gem", "S1F2 W <L>. S1F0.");
    assert!(
        run.stderr.starts_with("warning: S1F2 had the W-bit once, at line 1"),
        "{}",
        run.stderr
    );
    assert_eq!(run.outline(), "");
}

#[test]
fn a_new_message_has_records_lists_and_optional_values() {
    let traffic = r#"
        S64F1 W H->E <L <A "a"> <L <L <U1 1> <F4 2.5>>> <U2 7>>.
        S64F1 W H->E <L <A ""> <L <L <U1 1> <F4 2.5>> <L <U1 2> <F4 3>>> <U2>>."#;
    let expected = "messages: S64F1: from: host reply: required body: record: field1: A \
        field2: list: record: field1: U1 field2: F4 field3: {optional: U2} examples: \
        - {field1: \"\", field2: [{field1: 1, field2: 2.5}, {field1: 2, field2: 3.0}], field3: ~} \
        S64F2: from: equipment body: any";
    assert_overlay(traffic, expected);
    assert_overlay(
        r#"S64F3 H->E. S64F3 H<-E <A "x">."#,
        "messages: S64F3: from: both body: host: ~ equipment: A examples: [{equipment: {value: x}}]",
    );
}

#[test]
fn a_log_that_marks_only_directions_still_shows_who_sent_a_new_message() {
    let run = secs("infer --schema gem", "<-- S6F15 W <U4 1>.\n--> S64F1.\n<-- S64F3.");
    assert_eq!(run.outline(), "messages: S64F1: from: equipment S64F3: from: host");
}

#[test]
fn damage_is_reported_and_skipped() {
    let run = secs("infer --schema gem", "S6F15 W <U2 70000>.\nS6F15 W <U2 7>.\n");
    assert_eq!((run.status, run.outline().as_str()), (1, "items: CEID: {format: U2}"));
    assert!(run.stderr.starts_with("error: <stdin>: line 1"), "{}", run.stderr);
    let nothing = secs("infer", "");
    assert_eq!((nothing.status, nothing.stdout.as_str()), (1, ""));
}

#[test]
fn an_overlay_on_a_path_loads_from_the_current_folder() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    write(
        "base.yaml",
        "version: 1\nitems: {N: {format: U1, range: [1, 8]}}\nmessages: {S1F1: {body: N}}",
    );
    write("a.log", "S1F1 <U1 2>.");
    write("b.log", "\nS1F1 <U1 9>.");
    let run = secs_in(folder.path(), "infer --schema base.yaml a.log b.log", "");
    assert_eq!(run.outline(), "items: N: {range: [1, 9]}");
    assert!(run.stdout.contains("line 1 of a.log") && run.stderr.contains("current folder"));
    write("overlay.yaml", &run.stdout);
    assert_eq!(secs_in(folder.path(), "decode --schema overlay.yaml b.log", "").status, 0);
}

#[test]
fn comments_cite_only_what_was_seen() {
    let comments = |traffic: &str| {
        let run = secs("infer --schema gem", traffic);
        assert_takes(&run.schema(), traffic);
        let lines = run.stdout.lines().skip(1);
        lines.filter_map(|line| Some(line.split_once("# ")?.1)).collect::<Vec<_>>().join(" | ")
    };
    assert_eq!(comments("S6F12 ."), "with no body once, at line 1");
    assert_eq!(comments("S5F1 W."), "with no body once, at line 1");
    assert_eq!(
        comments("S6F12 .\nS6F12 .\nS6F12 <L>."),
        "L[0] once, at line 3 | with no body twice, first at line 1"
    );
    for (traffic, cited, invented) in [
        ("S64F1 H->E.\nS64F1 H->E <U1 7>.", "U1 (7) once, at line 2", "L[0]"),
        ("S64F1 H->E <F4 NaN>.", "F4[1] once, at line 1", "inf"),
        ("S5F5 W <I2 1>.\nS5F5 W <I2>.", "I2[0 to 1] twice", "I2 (1) twice"),
    ] {
        let comments = comments(traffic);
        assert!(comments.contains(cited) && !comments.contains(invented), "{comments}");
    }
}

#[test]
fn a_host_s_own_name_is_not_the_tool_s() {
    let log = r#"08:00:01 Received S1F13 W <L <A "OVEN"> <A "4.2">> .
        08:00:01 Sending S1F14 <L <B 0> <L>> .
        08:00:05 Received S1F1 W .
        08:00:05 Sending S1F2 <L <A "MyHost"> <A "2.0">> ."#;
    let (known, unknown) = (secs("infer --role host", log), secs("infer", log));
    for run in [&known, &unknown] {
        assert!(
            run.outline().ends_with(r#"equipment: mdln: OVEN softrev: "4.2""#),
            "{}",
            run.stdout
        );
    }
    assert!(
        !known.stderr.contains("warning") && unknown.stderr.contains(r#""MyHost" is left out"#)
    );
}

#[test]
fn values_that_come_only_before_their_set_up_get_a_hint() {
    let event = "S6F11 W <L <U4 1> <U4 10> <L <L <U4 5> <L <F4 80.5>>>>> . S6F12 <B 0> .\n";
    let set_up = "S2F33 W <L <U4 1> <L <L <U4 5> <L <U4 101>>>>> . S2F34 <B 0> .\n";
    let (project, log) = (Project::new(), [event, set_up].concat());
    let first = secs("infer", &log);
    assert!(first.stderr.contains("the values of report 5 came only before the set-up"));
    project.write("first.yaml", &first.stdout);
    let second = secs_in(project.0.path(), "infer --schema first.yaml", &log);
    assert!(second.outline().contains("Variable101: {format: F4}"), "{}", second.stdout);
    for run in [second, secs("infer", log + event)] {
        assert!(!run.stderr.contains("before the set-up"), "{}", run.stderr);
    }
}

#[test]
fn one_missing_body_among_many_is_a_warning() {
    let log = "S6F11 W <L <U4 1> <U4 10> <L>> .\n".repeat(500) + "S6F11 W .\n";
    let run = secs("infer --schema gem", log);
    assert_eq!(run.outline(), "events: Event10: {id: 10}");
    assert!(
        run.stderr.contains("warning: S6F11 had no body once, at line 501; that is rare among 501")
    );
}
