//! SML and JSON input. The runtime's tests cover the dialects of SML themselves.

use serde_json::json;

use super::support::*;
use crate::run::{Project, Run, repository};

const LOG: &str = "\
2026-01-05 09:00:00.100 link selected
2026-01-05 09:00:00.120 --> [0x00000001] Start:'S2F41' W
    <L [2] <A [5] 'START'> <L [1]>>
.
2026-01-05 09:00:00.130 --> [0x00000002] 'S1F3' W
    <L [1] <U4 [1] 7x>>
.
2026-01-05 09:00:00.140 <-- [0x00000001] 'S1F1' W
.
2026-01-05 09:00:00.150 <-- [0x00000001] 'S2F42'
    <L [2] <B [1] 0x02> <L [0]>>
.
";

#[test]
fn a_log_is_paired_checked_and_counted() {
    let run = secs("decode --role host --output json", LOG);
    let found = run.json();
    assert_eq!(found[0]["warnings"], json!(["line 3, column 28: L is marked [1] but holds 0"]));
    assert_eq!(
        json!([found[1]["message"], found[1]["line"], found[1]["column"]]),
        json!([null, 6, 20])
    );
    assert_eq!(json!([found[3]["sender"], found[3]["reply_to"]]), json!(["equipment", "S2F41"]));
    assert_eq!(
        run.stderr,
        "unanswered: S1F1 at line 8\n\
         3 messages, 0 errors, 1 warning, 1 refusal, 1 unanswered request, 1 damaged stretch\n"
    );
    assert_eq!(run.status, 1);
}

#[test]
fn only_keeps_some_messages_and_all_damage() {
    let found = secs("decode --only s2f42,S1 --output json", LOG).json();
    let ids: Vec<_> = found.iter().map(|each| &each["message"]).collect();
    assert_eq!(json!(ids), json!([null, "S1F1", "S2F42"]));
    assert_eq!(found[2]["reply_to"], "S2F41");
}

#[test]
fn an_abort_or_stream_9_ends_a_request_as_a_refusal() {
    let log = "S1F3 W * system=5\n<L>.\nS1F0 * system=5\n.\n\
               S2F13 W * system=6\n<L>.\nS9F5 <B 0 1 0x82 13 0 0 0 0 0 6>.";
    assert!(secs("decode", log).stderr.ends_with("2 refusals, 0 unanswered requests\n"));
}

#[test]
fn ambiguous_text_names_its_flag() {
    let path = r#"S10F9 <A "C:\new">."#;
    let run = secs("encode", path);
    assert!(run.stderr.contains("--escapes"), "{}", run.stderr);
    assert_eq!(run.stdout, "41 06 43 3A 5C 6E 65 77\n");
    assert_eq!(secs("encode --escapes off", path).stderr, "");
    assert_eq!(secs("encode --escapes on", path).stdout, "41 05 43 3A 0A 65 77\n");

    let run = secs("encode", b"S10F9 <A '25\xB0C'>.");
    assert!(run.stderr.contains("--encoding"), "{}", run.stderr);
    assert_eq!(run.stdout, "41 04 32 35 B0 43\n");
}

#[test]
fn json_text_that_is_not_ascii_names_its_flag() {
    let line = r#"{"message": "S10F9", "fields": {"text": "°"}}"#;
    assert!(secs("encode", line).stderr.contains("--encoding"));
    let run = secs("encode --encoding latin1", format!("// degrees\n{line}"));
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), ("41 01 B0\n", ""));
}

#[test]
fn a_shift_jis_file_and_a_utf8_one_give_the_same_bytes() {
    for file in [&b"S10F9 <A '\x95\x5C\x8E\xA6'>."[..], "S10F9 <A '表示'>.".as_bytes()] {
        let run = secs("encode --encoding shift_jis --escapes on", file);
        assert_eq!((run.stdout.as_str(), run.stderr.as_str()), ("41 04 95 5C 8E A6\n", ""));
    }
}

#[test]
fn json_may_be_indented_or_in_an_array() {
    let lines = secs("decode --schema c5200 --output json", REPAIRED);
    let array = serde_json::to_string_pretty(&lines.json()).unwrap();
    for text in [lines.stdout, array] {
        assert_eq!(bodies(&events(text)), bodies(&events(REPAIRED)));
    }
}

#[test]
fn a_damaged_json_line_spares_the_next() {
    for damaged in
        [r#"{"message":"S1F3","fields":{"#, r#"{"message":"S1"#, r#"{"message":"F1"}"#, "{}", "ok"]
    {
        let found = outline(&events(format!("{damaged}\n{{\"message\":\"S1F1\"}}\n")));
        assert!(found[0].starts_with("line 1") && found[1..] == ["S1F1"], "{found:?}");
    }
}

#[test]
fn several_files_are_named_in_the_output_and_each_entry_keeps_its_time() {
    let project = Project::new();
    project.write("a.log", "2030/01/02 03:04:05.100 S1F1 W .");
    project.write("b system=9.log", "S1F2 <L>.");
    let run = |form| {
        let mut command = command(&format!("decode --output {form} a.log"));
        Run::of(command.arg("b system=9.log").current_dir(project.0.path()), "")
    };
    let found = run("json").json();
    assert_eq!(
        json!([found[0]["file"], found[0]["time"]]),
        json!(["a.log", "2030/01/02 03:04:05.100"])
    );
    assert_eq!(json!([found[1]["file"], found[1]["reply_to"]]), json!(["b system=9.log", null]));
    for Run { stdout, stderr, .. } in [run("sml"), run("json")] {
        assert!(stderr.starts_with("unanswered: S1F1 at line 1 of a.log\n"), "{stderr}");
        let again = secs("decode --output json", stdout);
        assert_eq!(
            json!([again.json()[0]["time"], again.json()[1]["system"]]),
            json!([found[0]["time"], null])
        );
        assert!(again.stderr.contains("0 warnings"), "{}", again.stderr);
    }
}

#[test]
fn bytes_names_the_base() {
    assert!(secs("encode", "S5F2 <B 10>.").stderr.contains("--bytes hex"));
    assert_eq!(secs("encode --bytes hex", "S5F2 <B 10>.").stdout, "21 01 10\n");
    assert_eq!(
        secs("encode --bytes decimal", "S5F2 <B 00>. S5F2 <B 10>.").stdout,
        "21 01 00\n21 01 0A\n"
    );
}

#[test]
fn a_bare_body_may_be_sml_or_python_s_bytes() {
    for body in
        [r"b'\x01\x01q\x04\x00\x00\x00\t'", "<L <I4 9>>", "09:00:01 got <L [1]\n  <I4 9>\n>."]
    {
        let run = secs("decode --message S1F4 --output json", body);
        assert_eq!(
            (run.status, &run.json()[0]["body_hex"]),
            (0, &json!("01 01 71 04 00 00 00 09"))
        );
    }
}

#[test]
fn infer_learns_nothing_from_what_may_have_been_misread() {
    let table = std::fs::read(repository().join("secs-traffic/tests/data/csv-log.csv")).unwrap();
    let cut_table = &table[..table.len() - 20];
    assert!(!secs("infer", cut_table).stdout.contains("Event300"));
    for log in [&b"S6F11 W <L [3]>."[..], b"S5F2 <B 80>.", b"09:00:01 SEND S6F11 W"] {
        let run = secs("infer", log);
        assert_eq!((run.status, run.stdout.as_str()), (1, ""), "{}", run.stderr);
    }
}

#[test]
fn what_is_written_to_be_sent_is_all_from_its_role() {
    let run = secs("encode --role host --frame secs1", "S1F1 W . S1F2 <L>.");
    let reverse_bits: Vec<_> = run.stdout.lines().map(|block| &block[3..5]).collect();
    assert_eq!((run.status, reverse_bits), (0, vec!["00", "00"]));
}

#[test]
fn joined_files_are_one_conversation() {
    let table = |rows: [&str; 2]| format!("Time,Message,System,Body\n{}\n{}\n", rows[1], rows[0]);
    let define = "2030-01-02 23:59:58,S2F33 W,7,<L <U4 1> <L <L <U4 5> <L <U4 101>>>>>";
    let event = "2030-01-03 00:00:09,S6F11,8,<L <U4 1> <U4 10> <L <L <U4 5> <L <F4 80.5>>>>>";
    let project = crate::run::Project::new();
    project.write("monday.csv", &table(["2030-01-02 23:59:50,S1F2,6,<L>", define]));
    project.write("tuesday.csv", &table(["2030-01-03 00:00:00,S2F34,7,<B 0>", event]));

    let (named, summary) = project.run("decode --output json --join monday.csv tuesday.csv", 0);
    assert!(
        named.contains(r#""values":{"101":80.5}"#) && summary.contains("0 unanswered"),
        "{named}"
    );
    let (apart, summary) = project.run("decode --output json monday.csv tuesday.csv", 0);
    assert!(!apart.contains(r#""101":"#) && summary.contains("1 unanswered"));
    let (_, warning) = project.run("decode --join tuesday.csv monday.csv", 0);
    assert!(
        warning
            .contains("monday.csv starts at 2030-01-02 23:59:50, but the file before it ends at")
    );
    let (inferred, _) = project.run("infer --join monday.csv tuesday.csv", 0);
    assert!(inferred.contains("Variable101: {id: 101, format: F4}"), "{inferred}");
}

#[test]
fn a_long_body_in_sml_needs_no_header() {
    let body = format!("<L\n{}>\n", "  <L <U4 7> <A \"Temperature\"> <A \"degC\">>\n".repeat(3000));
    let run = crate::run::secs("decode --message S1F12 --output json", body);
    assert_eq!(
        (run.status, run.stdout.matches("Temperature").count()),
        (0, 3000),
        "{}",
        run.stderr
    );
}

#[test]
fn a_code_that_the_schema_leaves_to_vendors_is_no_warning() {
    let project = crate::run::Project::new();
    project.write(
        "own.yaml",
        "{version: 1, extends: gem, items: {ERRCODE: {success: [0], codes: {0: NoError}}}}",
    );
    for (schema, code, warnings) in
        [("gem", 104, 0), ("gem", 255, 0), ("gem", 63, 1), ("own.yaml", 104, 1)]
    {
        let reply = format!("S3F18 <L <U1 2> <L <L <U2 {code}> <A 'x'>>>> .");
        let run = crate::run::secs_in(
            project.0.path(),
            &format!("decode --schema {schema} --output json"),
            reply,
        );
        assert_eq!(
            run.json()[0]["warnings"].as_array().unwrap().len(),
            warnings,
            "{schema}: {code}"
        );
    }
}
