//! The builder's filter and its files.

use std::fs;

use secs_gen::Builder;

#[test]
fn a_filter_keeps_streams_messages_and_replies() {
    let source = Builder::new("gem").streams([9]).messages(["s2f41"]).generate().unwrap();
    let has = |id: &str| source.contains(&format!(" as {id};"));
    assert!(has("S9F7") && has("S2F41") && has("S2F42"));
    assert!(!has("S2F33") && !has("S1F1") && !source.contains("Drack"));
}

#[test]
fn a_filter_that_names_nothing_is_an_error() {
    let error = Builder::new("gem").messages(["S2F21"]).generate().unwrap_err();
    assert_eq!(error.to_string(), "error: the filter names `S2F21`, which the schema lacks");
    assert!(Builder::new("gem").streams([99]).generate().is_err());
}

#[test]
fn output_is_the_same_in_another_process() {
    let from_the_build_script = include_str!(concat!(env!("OUT_DIR"), "/gem-guide.rs"));
    assert_eq!(Builder::new("gem-guide").generate().unwrap(), from_the_build_script);
}

#[test]
fn a_failed_run_leaves_the_old_file_and_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let (schema, out) = (folder.path().join("tool.yaml"), folder.path().join("out"));
    fs::write(&schema, "version: 1\nmessages: {S1F1: {}}").unwrap();
    let written = Builder::new(&schema).out_dir(&out).try_build().unwrap();
    let before = fs::read_to_string(&written).unwrap();
    assert_eq!(written, out.join("tool.rs"));

    fs::write(&schema, "version: 1\nmessages: {S1F1: {body: MISSING}}").unwrap();
    assert!(Builder::new(&schema).out_dir(&out).try_build().is_err());
    assert_eq!(fs::read_to_string(&written).unwrap(), before);
    assert_eq!(fs::read_dir(&out).unwrap().count(), 1);
}

#[test]
fn a_file_that_cannot_be_written_spares_the_others() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a"), "old").unwrap();
    fs::create_dir(folder.path().join("b")).unwrap();
    assert!(secs_gen::output::write_files(folder.path(), [("a", "new"), ("b", "new")]).is_err());
    assert_eq!(fs::read_to_string(folder.path().join("a")).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}
