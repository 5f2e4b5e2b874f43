//! `secs diff`. How each kind of change is classed is tested in `secs-gen`.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::run::{Project, secs_in};

/// The exit status, standard output and standard error.
fn diff(folder: &Path, arguments: &str) -> (i32, String, String) {
    let run = secs_in(folder, &format!("diff {arguments}"), "");
    (run.status, run.stdout, run.stderr)
}

fn from_gem(overlay: &str, flags: &str) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.yaml"), format!("version: 1\nextends: gem\n{overlay}"))
        .unwrap();
    diff(folder.path(), format!("gem a.yaml {flags}").trim_end())
}

/// Each line is a conflict that was found by reading the guide against SEMI E5.
#[test]
fn the_guides_conflicts_with_the_standard_all_break_the_wire() {
    let (status, text, _) = diff(Path::new("."), "gem gem-guide");
    assert_eq!(status, 1);
    assert!(text.lines().count() < 140, "{text}");
    let on_the_wire: Vec<_> = text.lines().filter(|line| line.starts_with("  wire")).collect();
    for conflict in [
        "S2F17  body: header only -> L[0]",
        "S2F17  from: both -> host",
        "S2F18  from: both -> equipment",
        "S2F43.streams[].fcnids  field: fcnids L[n]{FCNID} -> stspm STSPM",
        "L[2]{RSPACK, L[n]{L[3]{STRID, STRACK, L[n]{FCNID}}}} -> L[n]{L[2]{STRID, STSPACK}}",
        "S7F19  body: header only -> L[0]",
        "S7F23  from: both -> host",
        "S7F23.softrev  field removed",
        "S7F23.ccodes  field added: L[n]{CCODE}",
        "S7F26.program.softrev  field removed",
        "S10F1  from: equipment -> host",
        "S10F1  reply: optional -> required",
        "S10F1  body: L[2]{TID, TEXT} -> TID",
        "S10F2  from: host -> equipment",
        "S10F2  body: ACKC10 -> L[n]{any}",
        "S10F7  reply: none -> required",
        "S10F7  body: TID -> L[2]{TID, TEXT}",
        "ACKC10=1  code: NotDisplayed -> TerminalUnavailable",
        "ACKC10=2  code: TerminalUnavailable -> NotDisplayed",
        "CPACK=3  code: IllegalFormat -> OutOfRange",
        "EAC=3  code: OutOfRange -> UnknownEcid",
        "EAC=4  code added: OutOfRange",
        "LRACK=3  code: AlreadyLinked -> UnknownCeid",
        "LRACK=4  code: UnknownCeid -> UnknownRptid",
        "LRACK=5  code removed",
    ] {
        assert!(on_the_wire.iter().any(|line| line.contains(conflict)), "{conflict}\n{text}");
    }
    for addition in ["S10F8\n", "TIME  clock added: YYYYMMDDhhmmss\n", "STSPM  item added"] {
        assert!(text.contains(&format!("  compatible  {addition}")), "{addition}\n{text}");
    }
}

#[test]
fn the_excerpt_in_the_docs_is_real() {
    let page = include_str!("../../../docs/ci.md");
    let excerpt = page.split("```").find_map(|block| block.strip_prefix("text\n")).unwrap();
    let (_, text, _) = diff(Path::new("."), "gem siplace");
    let mut lines = text.lines();
    for line in excerpt.lines() {
        assert!(lines.any(|printed| printed == line), "{line}\n{text}");
    }
}

#[test]
fn only_a_break_fails() {
    assert_eq!(diff(Path::new("."), "gem gem"), (0, "No changes.\n".into(), String::new()));
    let (status, text, _) = from_gem("messages: {S64F1: {}, S64F2: {}, S64F3: {}, S65F1: {}}", "");
    assert_eq!(status, 0);
    assert!(text.starts_with("4 messages added\n  compatible  S64F1-3\n  compatible  S65F1\n"));
    assert_eq!(from_gem("messages: {S1F1: {name: Ping}}", "").0, 1);
    assert_eq!(from_gem("messages: {S1F1: {from: host}}", "").0, 1);
}

#[test]
fn json() {
    let (status, text, _) = from_gem("items: {EAC: {format: U1}}", "--output json");
    let object: Value = serde_json::from_str(&text).unwrap();
    assert_eq!((status, &object["breaks"]), (1, &json!(["wire"])));
    let expected = json!({
        "subject": "item", "path": "EAC", "aspect": "format", "old": "B", "new": "U1",
        "breaks": ["wire"], "used_by": ["S2F16"], "summary": "format: B -> U1",
    });
    assert!(object["changes"].as_array().unwrap().contains(&expected), "{text}");
}

#[test]
fn a_dictionary() {
    let project = Project::new();
    let old =
        "{version: 1, items: {X: U1}, variables: {A: {id: 1, item: X}}, events: {E: 1, F: 2}}";
    project.write("old.yaml", old);
    project.write("new.yaml", &old.replace("U1", "U2").replace("1, F: 2", "3, G: 4, H: 5"));
    let expected = "\
1 event removed
  wire+rust   F

2 events added
  compatible  G, H

Events
  wire        events.E  id: 1 -> 3

Item X, in the dictionary
  rust        X  format: U1 -> U2 (in Rust, u8 becomes u16)

5 changes: 2 breaking the wire, 2 breaking the Rust API, 2 compatible.
";
    assert_eq!(project.run("diff old.yaml new.yaml", 1).0, expected);
    let json = project.run("diff old.yaml new.yaml --output json", 1).0;
    let changes = &serde_json::from_str::<Value>(&json).unwrap()["changes"];
    assert_eq!(
        [&changes[0]["subject"], &changes[4]["in_dictionary"]],
        [&json!("event"), &json!(true)]
    );
}

#[test]
fn a_schemas_text_cannot_drive_the_terminal() {
    let (_, text, _) = from_gem(r#"messages: {S1F3: {body: {list: SVID, empty: "\e[2J\nx"}}}"#, "");
    assert!(text.contains(r"-> \u{1b}[2J\nx"), "{text}");
}

#[test]
fn a_schema_that_does_not_load_gives_no_verdict() {
    let (status, text, errors) = from_gem("items: {EAC: {fromat: U1}}", "");
    assert_eq!((status, text.as_str()), (1, ""));
    assert!(errors.contains("a.yaml:3:"), "{errors}");
    let (status, _, errors) = diff(Path::new("."), "gone.yaml lost.yaml");
    assert_eq!(status, 2);
    assert!(errors.contains("gone.yaml") && errors.contains("lost.yaml"), "{errors}");
}

#[test]
fn many_changes_of_one_kind_do_not_hide_the_others() {
    let project = Project::new();
    for (file, units, format, more) in [("old", "C", "U2", ""), ("new", "degC", "A", "Extra: 999")]
    {
        let rows: String =
            (0..490).map(|id| format!("V{id}: {{id: {id}, units: {units}}}, ")).collect();
        let schema = format!(
            "{{version: 1, variables: {{{rows} Door: {{id: 500, format: {format}}}, {more}}}}}"
        );
        project.write(&format!("{file}.yaml"), &schema);
    }
    let text = |flags: &str| project.run(&format!("diff old.yaml new.yaml {flags}"), 1).0;
    let grouped = text("");
    assert!(
        grouped.lines().count() < 15 && grouped.contains("variables.Door  format: U2 -> A"),
        "{grouped}"
    );
    assert!(
        grouped.contains("units: C -> degC, in V0, V1, V10, V100, V101 and 485 more"),
        "{grouped}"
    );
    assert_eq!(text("--all").matches("units: C -> degC").count(), 490);
    assert!(grouped.contains("Extra") && !text("--breaking").contains("Extra"));
}
