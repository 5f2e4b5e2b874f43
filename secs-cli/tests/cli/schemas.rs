//! `init`, `check`, `list` and `generate`, and what every command shares.

use crate::run::{Project, command};

#[test]
fn init_writes_a_schema_that_checks_and_never_overwrites_one() {
    let project = Project::new();
    project.run("init etcher", 0);
    assert_eq!(
        project.run("check etcher.yaml", 0),
        ("etcher.yaml: ok, 285 messages\n".into(), String::new())
    );
    assert!(
        project.read("etcher.yaml").starts_with("# yaml-language-server: $schema=secs-schema.json")
    );
    assert_eq!(project.read("secs-schema.json"), project.run("init --json-schema", 0).0);

    project.write("etcher.yaml", "mine");
    project.run("init etcher.yaml", 2);
    assert_eq!(project.read("etcher.yaml"), "mine");
}

#[test]
fn check_reports_every_schema_in_the_builders_words() {
    let project = Project::new();
    project.write("bad.yaml", "version: 1\nitems: {X: U3}");
    let (stdout, stderr) = project.run("check bad.yaml gem", 1);
    assert_eq!(stdout, "gem: ok, 283 messages\n");
    let expected = secs_schema::Schema::load_in(project.0.path(), "bad.yaml").unwrap_err();
    assert_eq!(stderr, format!("{expected}\n"));
    assert!(project.run("check missing.yaml bad.yaml", 2).1.contains("bad.yaml:2:12"));
}

#[test]
fn a_warning_is_shown_once_and_fails_a_check_only_if_denied() {
    let project = Project::new();
    project.write("tool.yaml", "{version: 1, extends: siplace, items: {EAC: {codes: {9: Odd}}}}");
    assert!(project.run("check tool.yaml", 0).0.starts_with("tool.yaml: ok"));
    let (stdout, stderr) = project.run("check --deny-warnings tool.yaml gem", 1);
    assert_eq!(stdout, "tool.yaml: 1 warning denied\ngem: ok, 283 messages\n");
    assert!(stderr.starts_with("warning: these `codes` replace"), "{stderr}");
    assert_eq!(project.run("docs --schema tool.yaml --out out", 0).1.matches("warning").count(), 1);
}

#[test]
fn list_gives_a_line_for_each_message() {
    let project = Project::new();
    project.write(
        "tool.yaml",
        "{version: 1, messages: {S1F1: {reply: optional, doc: \"a\\n\\eb\"}, S1F2: {name: Pong}}}",
    );
    let expected = "S1F1    [W] H<->E  S1F1  a \\u{1b}b\nS1F2        H<->E  Pong\n";
    assert_eq!(project.run("list --schema tool.yaml", 0).0, expected);
    assert_eq!(project.run("list", 0).0.lines().count(), 285);
}

#[test]
fn list_and_check_show_a_dictionary() {
    let project = Project::new();
    project.write("oven.yaml", include_str!("../../../examples/oven.yaml"));
    let counts = "283 messages, 7 variables, 1 report, 3 events, 1 alarm, 1 command";
    assert_eq!(project.run("check oven.yaml", 0).0, format!("oven.yaml: ok, {counts}\n"));

    let list = |table: &str| project.run(&format!("list {table} --schema oven.yaml"), 0);
    let variables = list("variables").0;
    let ids: Vec<_> = variables.lines().map(|line| line[..3].trim()).collect();
    assert_eq!(ids, ["1", "101", "102", "103", "201", "301", "302"]);
    let air = "101  Temperature   status  F4  units: degC  default: 21.5  Air in the chamber.\n";
    assert!(variables.contains(air), "{variables}");
    assert_eq!(list("data").0, "201  LotId  data  A\n");
    assert_eq!(list("reports").0, "10  Lot  variables: LotId, Temperature\n");
    let start = "parameters: LOTID A, MINUTES? U2  message: S2F41  then: LotStarted";
    assert_eq!(list("commands").0, format!("START  START  {start}\n"));
    assert_eq!(list("traces"), (String::new(), "oven has no such rows\n".into()));

    project.write("oven.yaml", r#"{version: 1, alarms: {Hot: {id: 1, text: "a\n\e[2J"}}}"#);
    assert_eq!(list("alarms").0, "1  Hot  text: a\\n\\u{1b}[2J\n");
}

#[test]
fn generate_check_fails_on_a_missing_or_stale_file() {
    let project = Project::new();
    project.write("tool.yaml", "{version: 1, messages: {S64F1: {body: U1}}}");
    let check = "generate --schema tool.yaml --out src --check";
    project.run(check, 1);
    project.run("generate --schema tool.yaml --out src", 0);
    let source = project.read("src/tool.rs");
    assert_eq!(project.run("generate --schema tool.yaml", 0).0, source);

    project.write("src/tool.rs", &source.replace('\n', "\r\n"));
    project.run(check, 0);
    project.write("tool.yaml", "{version: 1, messages: {S64F1: {body: U2}}}");
    assert!(project.run(check, 1).1.contains("out of date from line"));
    project.run("generate --schema tool.yaml --messages S1F1", 2);
}

#[test]
fn every_command_has_examples_and_completes() {
    let project = Project::new();
    let help = project.run("--help", 0).0;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<_> = listed
        .filter_map(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
        .collect();
    assert!(commands.contains(&"decode"));
    let script = project.run("completions bash", 0).0;
    for command in commands {
        assert!(project.run(&format!("{command} --help"), 0).0.contains("Examples:"), "{command}");
        assert!(script.contains(command));
    }
}

#[test]
fn no_color_wins() {
    let has_colour = |variables: &[&str]| {
        let mut command = command("check missing.yaml");
        command
            .envs(variables.iter().map(|name| (name, "1")))
            .output()
            .unwrap()
            .stderr
            .contains(&0x1B)
    };
    assert!(has_colour(&["CLICOLOR_FORCE"]));
    assert!(!has_colour(&["CLICOLOR_FORCE", "NO_COLOR"]) && !has_colour(&[]));
}
