use secs_schema::Schema;

use super::support::{Project, assert_refuses, assert_takes, encoded, repository, secs};

/// Each is imported to a fixture of the `tests` crate, which compiles it.
pub const TEMPLATES: [(&str, &str); 3] = [
    ("manual", include_str!("../../data/templates/manual.txt")),
    ("pfile", include_str!("../../data/templates/pfile.sml")),
    ("formats", include_str!("../../data/templates/formats.sml")),
];

#[test]
fn the_compiled_fixtures_are_what_import_prints() {
    for (name, text) in TEMPLATES {
        let run = secs("import", text);
        let fixture = repository().join(format!("tests/fixtures/imported-{name}.yaml"));
        assert_eq!((run.status, run.stdout), (0, std::fs::read_to_string(fixture).unwrap()));
    }
}

#[test]
fn a_manual_gives_structures_and_says_what_it_left_out() {
    let run = secs("import", TEMPLATES[0].1);
    let schema = run.schema();
    assert_takes(&schema, r#"S64F1 W H->E <L <A "x"> <L <L <U1 1> <F4 2>> <L <U1 2> <F4 3>>>>."#);
    assert_takes(&schema, "S64F2 H<-E <B 2>. S64F3 <U1 1 2>. S64F3 W <L <U1 1>>. S64F4 <L>.");
    assert_takes(&schema, r#"S64F4 <L <A "310507080900"> <A "C"> <L <F4 1> <A "off">>>."#);
    assert_takes(&schema, "S64F5 W. S64F6 <B 0>. S64F8 <L <B 1> <L <U1 1> <U2 2>>>.");
    assert_refuses(&schema, r#"S64F1 W <L <A ""> <L>>."#);
    assert_refuses(&schema, r#"S64F4 <L <A "soon"> <A "C"> <L>>."#);
    let expected = "\
warning: <stdin>: line 6: S64F9 has a title but no template, so it is left out
warning: <stdin>: line 61: S64F5 asks for S64F6, which has no template, so it takes any item
warning: <stdin>: line 65: `FAULT` has codes but no format; one byte of B is a guess
imported 7 messages
";
    assert_eq!(run.stderr, expected);
}

#[test]
fn a_pfile_keeps_its_constants_limits_and_senders() {
    let run = secs("import", TEMPLATES[1].1);
    let schema = run.schema();
    assert_takes(
        &schema,
        r#"S1F3 W <L <U2 31> <U2 32>>. S1F2 H->E <L>. S1F2 H<-E <L <A "a"> <A "b">>."#,
    );
    assert_refuses(&schema, "S1F3 W <L <U2 30> <U2 32>>.");
    assert_refuses(&schema, "S1F2 H<-E <L>.");
    assert_refuses(&schema, &format!(r#"S1F2 <L <A "{}"> <A "b">>."#, "m".repeat(25)));
    let verdict = r#"S2F41 W <L <A "PASS"> <L <U2 1>>>."#.parse().unwrap();
    assert!(
        schema
            .inspect(&verdict, None)
            .fields(secs_runtime::Encoding::UTF8)
            .unwrap()
            .get("value")
            .unwrap()
            .get("verdict")
            .is_some()
    );
    assert!(
        run.stderr.contains("line 45: a schema cannot require the value <BOOLEAN"),
        "{}",
        run.stderr
    );
    assert!(
        secs("import --role equipment", TEMPLATES[1].1)
            .outline()
            .contains("ask for two values from: equipment")
    );
}

#[test]
fn one_name_in_two_formats_is_two_items() {
    let run = secs("import", TEMPLATES[2].1);
    assert_takes(
        &run.schema(),
        "S2F13 W <L <U4 5> <U4 6>>. S2F15 <L <L <U2 5> <L>>>. S7F19 W. S7F19 W <L>.",
    );
    assert_refuses(&run.schema(), "S2F13 W <L <U2 5>>.");
    let conflict = "line 23: `ECID` is U2 here but U4 at line 16, so this one becomes `ECID_U2`";
    assert!(run.stderr.contains(conflict), "{}", run.stderr);
}

#[test]
fn a_message_that_is_all_values_becomes_a_structure_and_an_example() {
    let alarm =
        "S5F1 * H<-E\n<L\n <B [1] 0x81> * ALCD\n <U4 0x10> * ALID\n <A \"Hot\"> * ALTX\n> .";
    let expected = "items: ALCD: {format: B, length: 1} ALID: U4 ALTX: A messages: S5F1: from: equipment \
        body: {record: {alcd: ALCD, alid: ALID, altx: ALTX}} examples: [{alcd: 129, alid: 16, altx: Hot}]";
    assert_eq!(secs("import", alarm).outline(), expected);
    let fetch = secs("import", "S7F5 W H->E FetchRecipe  // by name\n<A[..8] \"a//b\">\n.");
    let expected = "S7F5: name: FetchRecipe doc: by name from: host reply: required \
        body: {format: A, length: [0, 8]} examples: [{value: a//b}]";
    assert!(fetch.outline().contains(expected), "{}", fetch.stdout);
}

#[test]
fn several_samples_of_a_list_are_one_list() {
    let run = secs(
        "import",
        "all: S1F3 <L>.\ntwo: S1F3 <L <U4 1> <U4 2>>.\npacked: S1F3 <U4 [3] 1 2 3>.",
    );
    let expected =
        "body: {list: U4, also: array} examples: [{values: [1, 2]}, {values: [1, 2, 3]}]";
    assert!(run.outline().ends_with(expected), "{}", run.stdout);
}

#[test]
fn an_id_that_ends_a_sentence_is_no_template() {
    let run =
        secs("import", "It is answered by the PLC\nS1F2.\nS1F0 - Abort\nS1F0.\nStructure\nS2F0.");
    let expected = "messages: S1F0: {name: Abort, from: both} S2F0: {from: both}";
    assert_eq!(run.outline(), expected);
}

#[test]
fn a_broken_template_costs_only_its_own_body() {
    let run = secs(
        "import",
        "S1F3 W\n<L [2]\n <U4 SVID>\nS1F4\n<L[n] <V>>.\nS1F5 <A X>>.\nS200F1 W.\nS1F7 <U1 N>.",
    );
    assert_eq!(run.status, 1);
    assert_takes(&run.schema(), "S1F3 W <U1 1>. S1F4 <L <U1 1>>. S1F5 <L>. S1F7 <U1 1>.");
    let errors: Vec<_> =
        run.stderr.lines().filter_map(|line| line.strip_prefix("error: <stdin>: ")).collect();
    assert_eq!(errors.len(), 3, "{}", run.stderr);
    assert_eq!(errors[0], "line 2: this `<` has no `>`, so this body of S1F3 is left out");
    assert_eq!(errors[1], "line 6: this `>` has no `<`, so this body of S1F5 is left out");
    assert!(errors[2].starts_with("line 7: this message is left out"));
}

#[test]
fn a_page_may_end_inside_a_template() {
    let run = secs(
        "import",
        "Reply: S1F4\nRead it: S1F3\n<L [2]\n<U1 X>\n84\nOven 9, issue 2.\n<U1 Y>\n>.",
    );
    assert!(
        run.outline()
            .ends_with("messages: S1F3: {name: ReadIt, from: both, body: {record: {x: X, y: Y}}}"),
        "{}",
        run.stdout
    );
    assert_eq!((run.status, run.stderr.matches("is no item").count()), (0, 2));
}

#[test]
fn text_stays_text() {
    let text = "S1F1 <L <A 'a: \"b\" #\\ {' 0x0A 0x1B> = null <U1 X> * x\u{2028}y: \u{1B}[2J\u{85}z: [\n>.";
    let run = secs("import", text);
    let model = run.schema().model().clone();
    let values: Vec<_> = model
        .used_by(&model.messages)
        .items
        .iter()
        .flat_map(|id| model[*id].values.clone())
        .collect();
    assert_eq!(values, ["a: \"b\" #\\ {\n\u{1B}"]);
    assert!(!run.stdout.contains(['\u{1B}', '\u{2028}', '\u{85}']));
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let text = "S1F1 <U1 T> * 温度\n.\nS1F3 W H→E.\n";
    let expected = secs("import", text).stdout;
    assert!(expected.contains("温度") && expected.contains("from: host"));
    let utf16 = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    assert_eq!(
        secs("import", utf16.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).stdout,
        expected
    );
    let legacy = encoded("shift_jis", text);
    assert_eq!(secs("import --encoding shift_jis", &legacy).stdout, expected);
    assert!(secs("import", &legacy).stderr.contains("line 1: this is not UTF-8"));
}

#[test]
fn a_file_with_no_templates_is_an_error() {
    let run = secs("import", "See S1F1 and S1F2.");
    assert_eq!((run.status, run.stdout.as_str()), (1, ""));
    assert_eq!(secs("import no-such-file", "").status, 2);
}

#[test]
fn several_files_make_one_schema_and_each_line_names_its_file() {
    let project = Project::new();
    project.write("oven.smd", super::libraries::SMD);
    project.write("more.sml", "S64F2 H<-E <B [1] ZACK>.\nS64F1 W H->E <U2 ZONE>.");
    project.write("codes.txt", "ZACK Values\n0 Accepted\n300 Too hot");
    let (yaml, said) = project.run("import oven.smd more.sml codes.txt", 0);
    assert!(yaml.starts_with("# Imported from oven.smd, more.sml, codes.txt, whose"), "{yaml}");
    assert!(yaml.contains("# lines 3 of oven.smd, 2 of more.sml\n"), "{yaml}");
    assert!(yaml.contains("# line 1 of more.sml\n") && yaml.contains("0x00: Accepted"), "{yaml}");
    let expected = "\
warning: more.sml: line 2: `ZONE` is U2 here but U1 at line 16 of oven.smd, so this one becomes `ZONE_U2`
warning: codes.txt: line 3: code 300 does not fit B, so it is left out
imported 2 messages
";
    assert_eq!(said, expected);
    let schema = Schema::from_bytes("oven.yaml", yaml.as_bytes()).unwrap();
    assert_takes(&schema, r#"S64F1 W <L <U1 1> <A "soak">>. S64F1 W <U2 300>. S64F2 <B 0>."#);

    project.write("log.json", "{\"message\": \"S1F1\"}");
    let (rest, said) = project.run("import log.json more.sml", 1);
    assert_eq!(rest, project.run("import more.sml", 0).0);
    assert!(said.starts_with("error: log.json: this is JSON"), "{said}");
}

#[test]
fn bare_bytes_go_by_what_the_file_shows() {
    let first_example = |others: &str| {
        let run = secs("import", format!("S5F1 <B 80>.\n{others}"));
        let example = run.stdout.split_once("examples: [{value: ").unwrap().1.split_once('}');
        (example.unwrap().0.to_owned(), run.stderr.contains("`80` are read as decimal"))
    };
    assert_eq!(first_example("S5F2 <B 00>."), ("128".into(), false));
    assert_eq!(first_example("S5F2 <B [2] 0D FF>."), ("128".into(), false));
    assert_eq!(first_example("S5F2 <B 128>."), ("80".into(), false));
    assert_eq!(first_example(""), ("80".into(), true));
}

#[test]
fn a_body_apart_from_its_header_is_never_taken_for_none() {
    let outline = secs("import", "S2F42 H<-E\nL,2\n 1. <HCACK>\n 2. <TEXT>");
    assert!(outline.outline().ends_with("body: {record: {hcack: HCACK, text: TEXT}}}"));
    assert_eq!(outline.status, 0);
    for body in ["page 7\n<U1 ZONE>", "L:1\n {U1 7}", "List (1 items)", "01 01 A5 01 07"] {
        let run = secs("import", format!("S1F1 <U1 N>.\nS1F3 H->E\n{body}\n"));
        assert!(run.outline().ends_with("S1F3: {from: host, body: any}"), "{}", run.stdout);
        assert_eq!((run.status, run.stderr.matches("body of S1F3 is left out").count()), (1, 1));
    }
    let apart = secs("import", "S1F3 H->E\nAn unknown ID in S1F4 has this form:\n<L>");
    assert_eq!((apart.status, apart.outline().as_str()), (0, "messages: S1F3: {from: host}"));
}

#[test]
fn an_arrow_may_stand_in_brackets() {
    let run = secs("import", "S1F2 [E->H, 501] <U1 N>.");
    assert!(run.outline().ends_with("S1F2: {from: equipment, body: N}"), "{}", run.stdout);
}

#[test]
fn a_code_may_be_listed_again_under_a_name_that_was_taken() {
    let table = "ACK Values\n1 Busy\n2 Busy\n";
    let run = secs("import", format!("S1F2 <B [1] ACK>.\n{table}{table}"));
    assert_eq!(run.stderr, "imported 1 message\n");
}
