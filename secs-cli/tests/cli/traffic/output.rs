use std::io::{BufRead, BufReader, Write};

use super::support::*;

#[test]
fn sml_names_values_and_damage() {
    insta::assert_snapshot!(secs("decode --schema c5200", AS_RECORDED).stdout);
}

#[test]
fn explain_lays_out_every_byte() {
    let sample = "S2F42 =[11800A022A8001000000580102210101010001B6]";
    let run = secs("decode --schema c5200 --explain --output json", sample);
    let rows = run.json()[0]["explain"].as_array().unwrap().clone();
    let bytes: String = rows.iter().map(|row| row["hex"].as_str().unwrap()).collect();
    assert!(sample.contains(&format!("[{}]", bytes.replace(' ', ""))));
    insta::assert_snapshot!(secs("decode --schema c5200 --explain", sample).stdout);
}

#[test]
fn a_message_that_the_schema_lacks_is_a_warning() {
    let run = secs("decode --output json", "S64F1 <L <U2 7>>.");
    assert_eq!(run.json()[0]["fields"], serde_json::json!({"body": [{"U2": 7}]}));
    assert_eq!((run.status, run.json()[0]["warnings"].as_array().unwrap().len()), (0, 1));
}

#[test]
fn wrong_usage_and_missing_files_exit_with_2() {
    for arguments in [
        "decode no-such-file",
        "decode --schema no-such-schema",
        "decode --input body",
        "decode --input hsms --message S1F1",
        "decode --encoding klingon",
        "encode --device 32768",
    ] {
        let run = secs(arguments, "");
        assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{arguments}");
    }
    assert_eq!(secs("decode", "").status, 0);
}

#[test]
fn a_message_is_printed_before_more_input_comes_and_a_closed_pipe_is_quiet() {
    let mut child = command("decode --output json").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"S1F1 W .\n").unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert!(line.starts_with(r#"{"message":"S1F1""#));

    while stdin.write_all(b"S1F1 W .\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn no_color_turns_colour_off() {
    let coloured = |no_color: &str| {
        let mut command = command("decode no-such-file");
        let output = command.env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color).output();
        output.unwrap().stderr.contains(&0x1B)
    };
    assert_eq!((coloured(""), coloured("1")), (true, false));
}
