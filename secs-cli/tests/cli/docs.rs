//! What `secs docs` does to a folder. What the pages say is tested in `secs-gen`.

use std::fs;

use crate::run::{Project, secs_in};

impl Project {
    /// The exit status and standard error, for a schema of these messages.
    fn docs(&self, messages: &str, flags: &str) -> (i32, String) {
        self.write("tool.yaml", &format!("version: 1\nmessages: {{{messages}}}"));
        let run = secs_in(self.0.path(), &format!("docs --schema tool.yaml {flags}"), "");
        assert_eq!(run.stdout, "");
        (run.status, run.stderr)
    }

    fn names(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.0.path().join(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}

#[test]
fn html_is_the_default_and_folders_are_made() {
    let project = Project::new();
    let (status, said) = project.docs("S1F1: {name: Ping}", "--out site/manual");
    assert_eq!(status, 0);
    assert!(said.ends_with("index.html\n"), "{said}");
    assert!(project.read("site/manual/index.html").contains(r#"href="stream-01.html#s1f1""#));
}

#[test]
fn a_second_run_removes_its_own_stale_pages_and_nothing_else() {
    let project = Project::new();
    project.docs("S1F1: {}, S2F1: {}, S3F1: {}", "--out m --format markdown");
    project.write("m/stream-02-old.md", &project.read("m/stream-02.md"));
    project.write("m/stream-03.md", "Mine now.");
    project.write("m/notes.md", "Mine.");
    assert_eq!(project.docs("S1F1: {}", "--out m --format markdown").0, 0);
    assert_eq!(
        project.names("m"),
        [
            "README.md",
            "notation.md",
            "notes.md",
            "stream-01.md",
            "stream-02-old.md",
            "stream-03.md"
        ]
    );
}

#[test]
fn the_pages_of_a_table_go_when_its_rows_do() {
    let project = Project::new();
    let events: String = (0..1001).map(|id| format!("E{id}: {id}, ")).collect();
    project.write("tool.yaml", &format!("{{version: 1, events: {{{events}}}}}"));
    project.run("docs --schema tool.yaml --out m", 0);
    project.write("m/events-2.html", &project.read("m/events-page-3.html"));
    project.docs("S1F1: {}", "--out m");
    project.docs("S1F1: {}", "--out fresh");
    assert_eq!(project.names("m"), [vec!["events-2.html".into()], project.names("fresh")].concat());
}

#[test]
fn the_other_format_in_the_same_folder_is_kept_up_to_date() {
    let project = Project::new();
    project.docs("S1F1: {}", "--out m --format markdown");
    project.docs("S2F1: {}", "--out m");
    assert!(project.read("m/README.md").contains("S2F1"));
    assert!(project.names("m").iter().all(|name| !name.starts_with("stream-01")));
}

#[test]
fn a_users_file_in_the_way_stops_it_before_anything_is_written() {
    let project = Project::new();
    project.write("README.md", "My project.");
    let (status, said) = project.docs("S1F1: {}", "--out . --format markdown");
    assert_eq!(status, 2);
    assert!(said.contains("README.md: it is not from `secs docs`"), "{said}");
    assert_eq!(project.names("."), ["README.md", "tool.yaml"]);
    assert_eq!(project.read("README.md"), "My project.");
}

#[test]
fn a_schema_with_a_mistake_or_a_file_for_a_folder_writes_nothing() {
    let project = Project::new();
    assert_eq!(project.docs("S1F1: {body: NONE}", "--out m").0, 1);
    assert_eq!(project.docs("S1F1: {}", "--out tool.yaml").0, 2);
    assert_eq!(project.names("."), ["tool.yaml"]);
}
