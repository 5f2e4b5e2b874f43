//! Files as people save them, folders, chains of overlays, and the limits on all of those.

use std::fmt::Write;
use std::fs;

use secs_runtime::{Encoding, ErrorKind, MessageId, RawMessage, Role};
use secs_schema::{Diagnostics, Schema};

const S2F21: MessageId = MessageId::new(2, 21);

const CLEAN: &str = "\
version: 1
items:
  REV: {format: A, doc: 版}
messages:
  S2F21:
    body: {record: {rev: REV, count: U2}}
    examples:
      - {rev: 1.10, count: 0x10}
";
const CLEAN_BODY: &[u8] = b"\x01\x02\x41\x041.10\xA9\x02\x00\x10";

fn load(yaml: impl AsRef<[u8]>) -> Result<Schema, Diagnostics> {
    Schema::from_bytes("tool.yaml", yaml.as_ref())
}

fn first_error(result: Result<Schema, Diagnostics>) -> String {
    result.map(drop).unwrap_err().iter().next().unwrap().message().into()
}

fn folder_of(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

#[test]
fn any_encoding_line_end_and_spelling_gives_the_same_schema() {
    let marked = format!("\u{FEFF}{CLEAN}");
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let variants: [Vec<u8>; 8] = [
        CLEAN.into(),
        marked.clone().into(),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN
            .replace("S2F21", "s2f021")
            .replace("U2", "u2")
            .replace("format: A", "format: a")
            .into(),
    ];
    for bytes in variants {
        assert_eq!(load(bytes).unwrap().sample(S2F21, Role::Host).unwrap(), CLEAN_BODY);
    }
}

#[test]
fn a_built_in_parent_may_be_named_in_any_case() {
    assert_eq!(load("version: 1\nextends: GEM").unwrap().parent().unwrap().unwrap().name(), "gem");
}

#[test]
fn text_pasted_from_a_page_is_refused_with_the_cause() {
    for (yaml, cause) in [
        (CLEAN.replacen(": ", ":\u{A0}", 1), "non-breaking"),
        (format!("```yaml\n{CLEAN}```"), "``` lines"),
    ] {
        assert!(load(yaml).unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn a_legacy_code_page_is_refused_at_its_first_byte() {
    let diagnostics = load(b"version: 1\ndoc: 25\xB0C\n").unwrap_err();
    assert_eq!(diagnostics.iter().next().unwrap().location(), Some(("tool.yaml", 2, 8)));
}

#[test]
fn a_quoted_line_cannot_drive_the_terminal() {
    let text = load("version: 1\ndoc: \u{9B}31m \x1B[0m\n").unwrap_err().to_string();
    assert!(text.contains("tool.yaml:2:6"), "{text}");
    assert!(text.contains("doc: \u{FFFD}31m \u{241B}[0m"), "{text:?}");
}

#[test]
fn a_mistake_far_along_a_line_is_placed_but_not_quoted() {
    let text = load(format!("{{doc: {}, version: 7}}", "x".repeat(5000))).unwrap_err().to_string();
    assert!(text.contains("tool.yaml:1:5018") && text.len() < 200, "{text}");
}

#[test]
fn a_folder_is_one_dialect_and_may_be_extended() {
    let folder = folder_of(&[
        ("base/a.yaml", "version: 1\nitems: {COUNT: U2}"),
        ("base/b.yml", "version: 1\nmessages: {S2F21: {body: COUNT}}"),
        ("base/notes.txt", "not: [yaml"),
        ("line/tool.yaml", "version: 1\nextends: ..\\base\nitems: {COUNT: {range: [5, 9]}}"),
    ]);
    let schema = Schema::load(folder.path().join("line/tool.yaml")).unwrap();
    assert_eq!(schema.sample(S2F21, Role::Host).unwrap(), [0xA9, 2, 0, 5]);
    assert_eq!((schema.name(), schema.files().len()), ("tool", 4));
    assert_eq!(schema.parent().unwrap().unwrap().name(), "base");
}

#[test]
fn a_name_is_defined_once_in_a_folder() {
    let folder =
        folder_of(&[("a.yaml", "version: 1\nitems: {X: U2}"), ("b.yaml", "items: {X: U4}")]);
    assert_eq!(first_error(Schema::load(folder.path())), "`X` is given twice");
}

#[test]
fn a_chain_may_be_long_but_not_a_loop() {
    let folder = folder_of(&[("0.yaml", CLEAN), ("loop.yaml", "version: 1\nextends: ./loop.yaml")]);
    for level in 1..=300 {
        let text = format!("version: 1\nextends: {}.yaml", level - 1);
        fs::write(folder.path().join(format!("{level}.yaml")), text).unwrap();
    }
    let last = Schema::load_in(folder.path(), "300.yaml").unwrap();
    assert_eq!(last.sample(S2F21, Role::Host).unwrap(), CLEAN_BODY);
    assert_eq!(
        first_error(Schema::load_in(folder.path(), "loop.yaml")),
        "`./loop.yaml` extends itself"
    );
}

#[test]
fn an_inherited_example_lapses_unless_it_was_always_wrong() {
    let child = "version: 1\nextends: base.yaml\nitems: {REV: {length: 2}}";
    let folder = folder_of(&[("base.yaml", CLEAN), ("tool.yaml", child)]);
    let schema = Schema::load_in(folder.path(), "tool.yaml").unwrap();
    assert_eq!(schema.sample(S2F21, Role::Host).unwrap(), b"\x01\x02\x41\x02xx\xA9\x02\0\0");

    fs::write(folder.path().join("base.yaml"), CLEAN.replace("0x10", "-1")).unwrap();
    assert!(first_error(Schema::load_in(folder.path(), "tool.yaml")).starts_with("this example"));
}

#[test]
fn the_smallest_reply_is_a_success() {
    let yaml =
        "{version: 1, messages: {S2F21: {body: {format: B, codes: {0: No, 7: Yes}, success: 7}}}}";
    assert_eq!(load(yaml).unwrap().sample(S2F21, Role::Host).unwrap(), [0x21, 1, 7]);
}

#[test]
fn a_message_that_the_schema_lacks_is_generic_with_a_warning() {
    let schema = load(CLEAN).unwrap();
    let raw =
        RawMessage::new(MessageId::new(99, 1), true, b"\x01\x02\xA5\x01\x07\x41\x01\xB0".into());
    let inspection = schema.inspect(&raw, None);
    assert_eq!(
        (inspection.validation().warnings().count(), inspection.validation().is_ok()),
        (1, true)
    );
    let fields = inspection.fields(Encoding::UTF8).unwrap();
    assert_eq!(serde_json::to_string(&fields).unwrap(), r#"{"body":[{"U1":7},{"hex":"B0"}]}"#);
    assert_eq!(schema.compose(raw.id(), None, &fields, Encoding::UTF8).unwrap(), raw.body());
}

/// `levels` named shapes, each holding the next as `shape` says.
fn tower(levels: usize, shape: &str) -> String {
    let mut yaml =
        format!("version: 1\nmessages: {{S2F21: {{body: T0}}}}\nshapes:\n  T{levels}: U1\n");
    for level in 0..levels {
        writeln!(yaml, "  T{level}: {}", shape.replace("NEXT", &format!("T{}", level + 1)))
            .unwrap();
    }
    yaml
}

#[test]
fn a_schema_past_a_limit_is_refused() {
    let mut laughs = String::from("a0: &a0 [x, x, x, x, x, x, x, x]\n");
    for level in 1..12 {
        writeln!(laughs, "a{level}: &a{level} [{}]", format!("*a{}, ", level - 1).repeat(8))
            .unwrap();
    }
    let ids = (1..=40).flat_map(|stream| (0..=255).map(move |f| format!("S{stream}F{f}: ~, ")));
    let every_message = format!("{{version: 1, messages: {{{}}}}}", ids.collect::<String>());
    let long_aliases = format!("a: &a {}\nb: [{}]", "x".repeat(1 << 20), "*a, ".repeat(1000));
    let item = |keys: String| format!("version: 1\nitems: {{X: {{{keys}}}}}\n");
    let table = |count, value| (0..count).map(|n| format!("{n}: {value}{n},")).collect::<String>();
    let copies: String = (0..100).map(|n| format!("f{n}: {{item: X, length: {n}}},")).collect();
    let copies = item(format!("format: A, doc: {}", "x".repeat(1 << 20)))
        + &format!("shapes: {{R: {{record: {{{copies}}}}}}}");
    for (yaml, expected) in [
        (item(format!("format: U4, codes: {{{}}}", table(20_001, "C"))), "at most 20000 codes"),
        (item(format!("format: A, values: [{}]", "x,".repeat(1001))), "at most 1000 values"),
        (tower(1, &format!("{{record: {{{}}}}}", table(1001, "T"))), "at most 1000 fields"),
        (copies, "is over 64 MiB"),
        (laughs, "repetition limit"),
        (every_message, "more than 10000 messages"),
        (long_aliases, "too large, with its aliases expanded"),
        ("[".repeat(100_000), "brackets are open"),
        ("#".repeat(17 << 20), "larger than 16 MiB"),
        (format!("a: [{}]", "0, ".repeat(2 << 20)), "too many keys and values"),
        (tower(5000, "{list: NEXT}"), "nest more than 64 deep"),
        (tower(5000, "{record: {a: NEXT}}"), "nests more than 64 deep"),
        (tower(40, "{one_of: {a: NEXT, b: NEXT}}"), "more than 200000 parts"),
    ] {
        let error = first_error(load(yaml));
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn choices_that_backtrack_exponentially_are_cut_short() {
    let yaml = "
        version: 1
        shapes:
          Tree: {one_of: {a: {record: {t: {list: Tree}, end: U1}}, b: {record: {t: {list: Tree}, end: U2}}}}
        messages: {S2F21: {body: Tree}}";
    let raw = RawMessage::new(S2F21, false, b"\x01\x02\x01\x01".repeat(30));
    let schema = load(yaml).unwrap();
    assert_eq!(schema.inspect(&raw, None).validation().findings()[0].kind(), ErrorKind::Limit);
}

#[test]
fn every_schema_in_the_reference_loads() {
    let page = fs::read_to_string("../docs/schema.md").unwrap();
    let blocks: Vec<_> =
        page.split("```yaml").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert!(blocks.len() > 4);
    for block in blocks {
        assert!(load(block).unwrap().warnings().is_empty());
    }
}
