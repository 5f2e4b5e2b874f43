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

/// The help of each mistake or warning in an overlay of `gem`.
fn helps(overlay: &str) -> Vec<String> {
    let yaml = format!("version: 1\nextends: gem\n{overlay}");
    let loaded = Schema::from_bytes("tool.yaml", yaml.as_bytes());
    let diagnostics = loaded.map_or_else(|errors| errors, |schema| schema.warnings().clone());
    diagnostics.iter().map(|each| each.help().unwrap_or_default().into()).collect()
}

#[test]
fn codes_that_were_meant_to_be_added_get_a_warning() {
    for (item, warnings) in [
        ("HCACK: {codes: {0x40: Local}}", 1),
        ("HCACK: {codes: {1: Unknown, 0x40: Local}}", 1),
        ("CPACK: {codes: {0x40: Local}}", 1),
        ("HCACK: {codes: {0: Done, 0x40: Local}}", 0),
        ("HCACK: {codes: {0x40: Local}, success: 0x40}", 0),
        ("HCACK: {codes: {0x40: Local}, success: []}", 0),
        ("HCACK: {format: B, codes: {0x40: Local}, replace: true}", 0),
    ] {
        assert_eq!(helps(&format!("items: {{{item}}}")).len(), warnings, "{item}");
    }
    let one_use = "messages: {S2F42: {change: {hcack: {item: HCACK, codes: {0x40: Local}}}}}";
    assert!(helps(one_use)[0].starts_with("to add to them, write `add_codes`"));
}

#[test]
fn a_change_that_adds_a_field_by_mistake_gets_a_warning() {
    let changing = |path| helps(&format!("messages: {{S6F11: {{change: {{{path}: U2}}}}}}"));
    for (path, meant) in
        [("reports.rtpid", "reports.rptid"), ("rptid", "reports.rptid"), ("cied", "ceid")]
    {
        assert!(changing(path)[0].starts_with(&format!("did you mean `{meant}`?")), "{path}");
    }
    for path in ["chamber", "ceid2", "reports.rptid"] {
        assert_eq!(changing(path), [""; 0]);
    }
}

#[test]
fn a_format_in_another_notation_is_translated() {
    for (written, meant) in [
        ("A[6]", "`{format: A, length: 6}`"),
        ("A20", "`{format: A, length: 20}`"),
        ("<ASCII [1..40]>", "`{format: A, length: [1, 40]}`"),
        ("B(..8)", "`{format: B, length: [0, 8]}`"),
        ("A[1..n]", "`{format: A, length: [1, ~]}`"),
        ("A[n]", "mean `A`"),
        ("U4[1]", "mean `U4`"),
        ("F4[3]", "`{array: F4, length: 3}`"),
        ("u32", "mean `U4`"),
        ("int16_t", "mean `I2`"),
        ("f64", "mean `F8`"),
        ("UINT2", "mean `U2`"),
        ("uint8", "`U1` for 8 bits, or `U8` for 8 bytes"),
    ] {
        let places = format!("items:\n  MDLN: {written}\nshapes:\n  Extra: {written}");
        let helps = helps(&places);
        assert!(helps.len() == 2 && helps.iter().all(|help| help.contains(meant)), "{helps:?}");
    }
}

#[test]
fn a_missing_parent_is_looked_for_beside_the_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("site.yaml"), "version: 1").unwrap();
    for (written, meant) in [
        ("site", "site.yaml"),
        ("site.yml", "site.yaml"),
        ("stie.yaml", "site.yaml"),
        ("gem.yaml", "gem"),
    ] {
        let yaml = format!("version: 1\nextends: {written}");
        let errors = Schema::from_bytes(folder.path().join("t.yaml"), yaml.as_bytes()).unwrap_err();
        assert_eq!(
            errors.iter().next().unwrap().help().unwrap(),
            format!("did you mean `{meant}`?")
        );
    }
}
