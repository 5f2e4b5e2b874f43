//! How the commands handle add-ons, and when they suggest one.

use serde_json::Value;

use crate::run::{Project, secs_in};

const ADVICE: &str = "(`include: [lenient]` accepts this)";

/// The departures that real tools and hosts have been seen to make, each with its sender.
const DEPARTURES: [(&str, &str); 16] = [
    ("equipment", "S3F18 <L <B 0> <L>>"),
    ("equipment", "S2F22 <B 0>"),
    ("equipment", "S2F50 <L <B 3> <L <L <A 'N'> <B 2>>>>"),
    ("equipment", "S7F4 <U1 0>"),
    ("host", "S1F1 W <L>"),
    ("host", "S2F17 W <L>"),
    ("equipment", "S2F18 <A '20250314093000'>"),
    ("equipment", "S1F2 <L <A 'A model with a very long name'> <A '1'>>"),
    ("host", "S1F2 <L <A 'HOST'> <A '1'>>"),
    ("host", "S1F13 W <L <A 'HOST'> <A '1'>>"),
    ("host", "S1F14 <L <B 0> <L <A 'HOST'> <A '1'>>>"),
    ("equipment", "S6F11 <L <U4 1> <U4 2> <L>>"),
    ("host", "S1F11 W <U4 1 2 3>"),
    ("host", "S2F33 W <L <U4 1> <L <L <U4 1> <U2 7 8>>>>"),
    ("host", "S2F37 W <L <BOOLEAN TRUE> <U4 1 2>>"),
    ("equipment", "S6F11 W <L <U4> <U4 2> <L>>"),
];

impl Project {
    /// The errors and warnings of one message.
    fn findings(&self, schema: &str, sender: &str, sml: &str) -> Vec<String> {
        let arguments = format!("decode --schema {schema} --role {sender} --output json");
        let run = secs_in(self.0.path(), &arguments, format!("{sml} ."));
        let object: Value = serde_json::from_str(&run.stdout).expect(&run.stderr);
        let lists = ["errors", "warnings"].map(|key| object[key].as_array().unwrap());
        lists.into_iter().flatten().map(|entry| entry.as_str().unwrap().into()).collect()
    }
}

#[test]
fn each_departure_points_to_lenient_and_is_cured_by_it() {
    let project = Project::new();
    for (sender, sml) in DEPARTURES {
        let findings = project.findings("standard", sender, sml);
        assert!(findings.len() == 1 && findings[0].ends_with(ADVICE), "{sml}: {findings:?}");
        assert_eq!(project.findings("lenient", sender, sml), [""; 0], "{sml}");
    }
}

#[test]
fn standard_error_points_to_it_too() {
    for command in ["decode", "encode"] {
        let run = secs_in(Project::new().0.path(), command, "S7F4 <U1 0> .");
        assert!(run.status == 1 && run.stderr.contains(ADVICE), "{command}: {}", run.stderr);
    }
}

#[test]
fn what_it_would_not_cure_does_not_point_to_it() {
    let project = Project::new();
    project.write("tool.yaml", "version: 1\nextends: gem\nitems: {MDLN: {length: [0, 4]}}");
    for sml in [
        "S2F18 <A 'noon'>",
        "S7F4 <U2 0>",
        "S1F2 <L <A 'Too long'> <A '1'>>",
        "S6F11 W <L <U4> <U4 2> <L>>",
        "S1F12 <L <L>>",
    ] {
        let findings = project.findings("tool.yaml", "equipment", sml);
        assert!(findings.len() == 1 && !findings[0].contains("lenient"), "{sml}: {findings:?}");
    }
}

#[test]
fn lenient_breaks_neither_the_wire_nor_the_rust_of_any_dialect() {
    let project = Project::new();
    for parent in secs_schema::Schema::built_in() {
        project.write("tool.yaml", &format!("version: 1\nextends: {parent}\ninclude: [lenient]"));
        project.run(&format!("diff {parent} tool.yaml"), 0);
        project.run(&format!("diff tool.yaml {parent}"), 1);
    }
}

#[test]
fn a_frame_has_the_sender_whose_body_it_is_even_if_both_may_send_that() {
    let frames = ["standard", "lenient"].map(|schema| {
        let arguments = format!("encode --frame secs1 --schema {schema}");
        secs_in(Project::new().0.path(), &arguments, "S1F2 <L <A 'M'> <A '1'>> .").stdout
    });
    assert!(frames.iter().all(|frame| frame.starts_with("12 80 00 01 02")), "{frames:?}");
}

#[test]
fn of_two_bodies_with_one_structure_the_valid_one_gives_the_sender() {
    let project = Project::new();
    let body = "{host: {format: U1, range: [0, 1]}, equipment: {format: U1}}";
    project.write("tool.yaml", &format!("version: 1\nmessages: {{S64F1: {{body: {body}}}}}"));
    for (value, start) in [(1, "0D 00 00"), (7, "0D 80 00")] {
        let (arguments, sml) =
            ("encode --frame secs1 --schema tool.yaml", format!("S64F1 <U1 {value}> ."));
        let run = secs_in(project.0.path(), arguments, sml);
        assert!(run.stdout.starts_with(start), "{}{}", run.stdout, run.stderr);
    }
}

#[test]
fn a_message_that_an_add_on_has_names_it() {
    let project = Project::new();
    for (sml, add_on) in [("S18F9 W <A '01'>", "`stream-18`"), ("S2F51 W", "`stream-2`")] {
        assert!(project.findings("gem", "host", sml)[0].contains(add_on));
        assert_eq!(project.findings("e5", "host", sml), [""; 0]);
    }
    assert!(project.findings("gem", "host", "S19F1 W")[0].ends_with("one that it lacks"));
}

#[test]
fn a_manual_has_the_differences_from_any_ancestor_and_a_streams_title() {
    let project = Project::new();
    let own = "streams: {64: Heater <zones>}\nmessages: {S64F1: {}}";
    project.write("tool.yaml", &format!("version: 1\nextends: c5200\ninclude: stream-18\n{own}"));
    for (flag, ancestor, has_hcack) in
        [("", "c5200", false), ("--differences-from gem", "gem", true)]
    {
        project.run(&format!("docs --schema tool.yaml --out m {flag}"), 0);
        let page = project.read("m/differences.html");
        assert!(page.contains(&format!("differs from {ancestor}")) && page.contains("S18F9"));
        assert_eq!(page.contains("WrongChamberType"), has_hcack);
    }
    assert!(project.read("m/stream-64.html").contains("Stream 64: Heater &lt;zones&gt;"));
    assert!(project.read("m/index.html").contains("Stream 18: Subsystems and ID readers"));
    project.run("docs --schema tool.yaml --out m --differences-from missing.yaml", 2);
}

#[test]
fn generated_code_may_reuse_an_ancestors() {
    let project = Project::new();
    let (source, _) = project.run("generate --schema siplace --extern-path gem=crate::gem", 0);
    assert!(source.contains("use crate::gem as") && !source.contains("struct AreYouThere"));
    project.run("generate --schema siplace --extern-path gem", 2);
}
