//! What the loader says about each kind of mistake. After a change: `cargo insta review`.

use secs_schema::Schema;

#[test]
fn mistakes() {
    insta::glob!("mistakes/*.yaml", |path| {
        let loaded = Schema::load_in(path.parent().unwrap(), path.file_name().unwrap());
        let diagnostics = loaded.map_or_else(|errors| errors, |schema| schema.warnings().clone());
        insta::assert_snapshot!(diagnostics.to_string());
    });
}

#[test]
fn columns_count_characters() {
    let yaml = "version: 1\r\nitems:\r\n  A1: {doc: 温度, format: U3}\r\n";
    let diagnostics = Schema::from_bytes("tool.yaml", yaml.as_bytes()).unwrap_err();
    assert_eq!(diagnostics.iter().next().unwrap().location(), Some(("tool.yaml", 3, 25)));
}

#[test]
fn a_schemas_text_cannot_drive_the_terminal() {
    let yaml = b"version: 1\nitems: {\"\\e[2J\": {format: \"\\e]0;x\\a\"}}";
    let shown = Schema::from_bytes("\x1B.yaml", yaml).unwrap_err().to_string();
    assert!(shown.contains(r"\u{1b}") && !shown.contains(['\x1B', '\x07']), "{shown}");
}

#[test]
fn only_the_schema_that_was_asked_for_is_unreadable() {
    assert!(Schema::load("no-such-file.yaml").unwrap_err().is_unreadable());
    assert!(!Schema::load("tests/mistakes/parent.yaml").unwrap_err().is_unreadable());
}
