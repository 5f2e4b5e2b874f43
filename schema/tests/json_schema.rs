//! The JSON Schema for editors is in step with the loader.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use secs_schema::{JSON_SCHEMA, Schema, keys};
use serde_json::Value;

fn json_schema() -> Value {
    serde_json::from_str(JSON_SCHEMA).unwrap()
}

fn validator() -> impl Fn(&str) -> Result<(), String> {
    let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
    compiler.add_resource("urn:secs", json_schema()).unwrap();
    let index = compiler.compile("urn:secs", &mut schemas).unwrap();
    move |yaml| {
        let yaml: serde_yaml::Value = serde_yaml::from_str(yaml).unwrap();
        schemas
            .validate(&serde_json::to_value(yaml).unwrap(), index)
            .map_err(|error| format!("{error:#}"))
    }
}

#[test]
fn it_has_exactly_the_loaders_keys() {
    let root = json_schema();
    let check = |definition: &Value, expected: &[&[&str]]| {
        let found: BTreeSet<_> =
            definition["properties"].as_object().unwrap().keys().map(String::as_str).collect();
        assert_eq!(found, expected.concat().into_iter().collect());
    };
    let definitions = &root["definitions"];
    check(&root, &[keys::FILE]);
    check(&definitions["item"], &[keys::ITEM, &[keys::REPLACE, keys::TOLERATE]]);
    check(&definitions["message"], &[keys::MESSAGE, &[keys::REPLACE, keys::TOLERATE]]);
    check(&definitions["code"], &[keys::CODE]);
    check(&definitions["addedCode"], &[keys::CODE, &[keys::REPLACE]]);
    check(&definitions["senders"], &[keys::SENDERS]);
    check(&definitions["sequence"], &[keys::SEQUENCE]);
    check(&definitions["step"], &[keys::STEP]);
    check(&definitions["equipment"], &[keys::EQUIPMENT]);
    check(&definitions["departures"], &[keys::DEPARTURES]);
    let shapes = keys::SHAPES.iter().flat_map(|(kind, more)| [kind].into_iter().chain(*more));
    let shapes: Vec<_> = shapes.copied().collect();
    check(&definitions["variable"], &[keys::VARIABLE, &shapes, &[keys::REPLACE]]);
    check(&definitions["parameter"], &[keys::PARAMETER, &shapes]);
    for (row, own) in [
        ("report", keys::REPORT),
        ("event", keys::EVENT),
        ("alarm", keys::ALARM),
        ("command", keys::COMMAND),
        ("trace", keys::TRACE),
    ] {
        check(&definitions[row], &[own, &[keys::REPLACE]]);
    }
    for &(kind, more) in keys::SHAPES {
        let field = (kind != "record").then_some(keys::FIELD);
        check(&definitions[format!("shape_{kind}")], &[&[kind], more, field.as_slice()]);
    }
}

#[test]
fn it_offers_exactly_the_words_that_the_loader_lists() {
    let root = json_schema();
    for (pointer, mistake) in [
        ("/definitions/format/anyOf/0", "items: {X: {format: q}}"),
        ("/definitions/clock", "items: {X: {format: A, clock: q}}"),
        ("/definitions/direction", "messages: {S1F1: {from: q}}"),
        ("/definitions/reply", "messages: {S1F1: {reply: q}}"),
        ("/definitions/blocks", "messages: {S1F1: {blocks: q}}"),
        ("/definitions/form", "messages: {S1F1: {also: q}}"),
        ("/definitions/control", "equipment: {control: q}"),
        ("/definitions/class", "variables: {X: {id: 1, class: q}}"),
        ("/definitions/variableRole", "variables: {X: {id: 1, gem: q}}"),
        ("/definitions/eventRole", "events: {X: {id: 1, gem: q}}"),
        ("/definitions/commandMessage", "commands: {X: {message: q}}"),
        ("/properties/extends/anyOf/0", "extends: q"),
        ("/definitions/addOn/anyOf/0", "include: q"),
        ("/definitions/messageTolerance", "messages: {S1F1: {tolerate: q}}"),
    ] {
        let words = root.pointer(pointer).unwrap()["enum"].as_array().unwrap();
        let offered: Vec<_> = words.iter().map(|word| word.to_string().replace('"', "")).collect();
        let error =
            Schema::from_bytes("t.yaml", format!("version: 1\n{mistake}").as_bytes()).unwrap_err();
        let help = error.iter().next().unwrap().help().unwrap().replace('`', "");
        let listed = help
            .trim_start_matches("expected one of ")
            .trim_start_matches("the built-in dialects are ")
            .trim_start_matches("the built-in add-ons are ");
        assert_eq!(offered.join(", "), listed);
    }
}

#[test]
fn every_built_in_schema_and_fixture_passes_it() {
    let validate = validator();
    let folders = [
        ".",
        "add-ons",
        "standard",
        "vendors",
        "../examples",
        "../tests/fixtures",
        "../secs-cli/src/commands",
    ];
    let paths = folders
        .iter()
        .flat_map(|folder| fs::read_dir(folder).unwrap())
        .map(|entry| entry.unwrap().path());
    let is_yaml = |path: &PathBuf| path.extension().is_some_and(|ending| ending == "yaml");
    let files: Vec<_> =
        paths.filter(is_yaml).filter(|path| !path.ends_with("roles.yaml")).collect();
    assert!(files.len() > 20);
    for path in files {
        validate(&fs::read_to_string(&path).unwrap())
            .unwrap_or_else(|error| panic!("{path:?}: {error}"));
    }
}

#[test]
fn it_refuses_what_the_loader_would() {
    let validate = validator();
    for mistake in [
        "items: {X: {fromat: U1}}",
        "items: {X: {format: U3}}",
        "messages: {Start: {}}",
        "variables: {X: {id: 1, unit: s}}",
        "alarms: {X: {id: 1, category: 128}}",
        "messages: {S1F1: {body: {list: U1, array: U1}}}",
    ] {
        let yaml = format!("version: 1\n{mistake}");
        assert!(
            validate(&yaml).is_err() && Schema::from_bytes("t.yaml", yaml.as_bytes()).is_err(),
            "{yaml}"
        );
    }
}
