//! The examples in a tool's manual, sent to its own simulator.

use std::fs;

use super::support::{send, simulator};
use crate::run::{Project, repository, secs_in};

/// The SML of each example in a manual, in the order of its pages, and whether a host can send it.
fn examples(project: &Project) -> Vec<(String, bool)> {
    let pages = (1..128).filter_map(|stream| {
        fs::read_to_string(project.0.path().join(format!("manual/stream-{stream:02}.md"))).ok()
    });
    let mut examples = Vec::new();
    for page in pages {
        for section in page.split("\n## ").skip(1) {
            let is_request =
                section.contains("W-bit:** Set") || section.contains("W-bit:** Optional");
            for part in section.split("\n### ").filter(|part| part.starts_with("Example")) {
                let (heading, rest) = part.split_once("```text\n").unwrap();
                let is_host_s =
                    !section.contains("Equipment to host") && !heading.contains("the equipment");
                examples.push((rest.split("```").next().unwrap().into(), is_request && is_host_s));
            }
        }
    }
    examples
}

fn schemas() -> Vec<String> {
    let read = |path: &str| fs::read_to_string(repository().join(path)).unwrap();
    let oven = read("examples/oven.yaml");
    let fixed_reports = read("secs-gen/tests/data/tables.yaml");
    let is_kept = |line: &&str| {
        !["only:", "departures:", "equipment:"].iter().any(|key| line.starts_with(key))
    };
    vec![
        oven.replace("extends: gem", "extends: siplace"),
        oven.replace("extends: gem", "extends: e5").replace("id: 310", "id: 7310"),
        fixed_reports.lines().filter(is_kept).collect::<Vec<_>>().join("\n"),
        "{version: 1, extends: gem, variables: {Heat: 7}, events: {Done: 9}}".into(),
        "{version: 1, extends: gem, alarms: {Hot: 7}}".into(),
        oven,
    ]
}

#[test]
fn the_simulator_accepts_each_of_the_host_s_examples() {
    for schema in schemas() {
        let project = Project::new();
        project.write("tool.yaml", &schema);
        project.run("docs --schema tool.yaml --out manual --format markdown", 0);
        let examples = examples(&project);
        let requests: Vec<_> = examples
            .iter()
            .filter(|(_, is_request)| *is_request)
            .map(|(sml, _)| sml.as_str())
            .collect();
        assert!(requests.len() > 20);

        let (_secs, address) = simulator("--schema tool.yaml", &[("tool.yaml", &schema)]);
        let path = project.0.path().join("tool.yaml");
        let ended = send(&address, &format!("--schema {}", path.display()), &requests.concat());
        ended.assert(0, "");
        let replies = ended.each("reply_to").into_iter().zip(ended.each("refusal"));
        let replies: Vec<_> = replies.filter(|(request, _)| !request.is_null()).collect();
        assert_eq!(replies.len(), requests.len(), "{schema}");
        // A new simulator has nothing in its spool.
        let refused =
            replies.iter().filter(|(request, refusal)| !refusal.is_null() && request != "S6F23");
        assert_eq!(Vec::from_iter(refused), [] as [&_; 0], "{schema}");

        // Both sides' examples have only IDs and layouts that the dictionary has.
        let all: String = examples.into_iter().map(|(sml, _)| sml).collect();
        let decoded = secs_in(project.0.path(), "decode --schema tool.yaml", all);
        assert!(decoded.stderr.contains(" 0 errors, 0 warnings"), "{schema}\n{}", decoded.stderr);
    }
}

#[test]
fn the_user_s_own_example_is_kept() {
    let project = Project::new();
    let own = "messages: {S1F3: {examples: [[4711]]}}";
    project.write(
        "tool.yaml",
        &format!("{{version: 1, extends: gem, variables: {{Heat: 7}}, {own}}}"),
    );
    project.run("docs --schema tool.yaml --out manual --format markdown", 0);
    let first = |id| examples(&project).into_iter().find(|(sml, _)| sml.starts_with(id)).unwrap().0;
    assert!(first("S1F3 ").contains("<U4 4711>") && first("S1F11 ").contains("<U4 7>"));
}
