//! The dictionary's tables, their overlays and their roles, as the model has them.

use std::fs;

use secs_runtime::Format;
use secs_runtime::dictionary::Id;
use secs_schema::model::{Class, ItemDef, Model, Shape, VariableDef};
use secs_schema::{Diagnostics, Schema};

/// Loads `yaml` as an overlay of the oven.
fn overlay(yaml: &str) -> Result<Model, Diagnostics> {
    let folder = tempfile::tempdir().unwrap();
    fs::copy("../examples/oven.yaml", folder.path().join("oven.yaml")).unwrap();
    fs::write(folder.path().join("site.yaml"), format!("version: 1\nextends: oven.yaml\n{yaml}"))
        .unwrap();
    let schema = Schema::load_in(folder.path(), "site.yaml")?;
    assert_eq!(schema.warnings().to_string(), "");
    Ok(schema.model().clone())
}

fn mistake(yaml: &str) -> (String, String) {
    let diagnostics = overlay(yaml).unwrap_err();
    let [only] = diagnostics.iter().collect::<Vec<_>>()[..] else { panic!("{diagnostics}") };
    (only.location().unwrap().0.into(), only.message().into())
}

fn variable(model: &Model, id: u32) -> &VariableDef {
    model.dictionary.variable(&id.into(), false).unwrap()
}

fn item(model: &Model, id: u32) -> &ItemDef {
    let Shape::Item(id) = variable(model, id).shape.innermost() else { panic!("not an item") };
    &model[*id]
}

#[test]
fn an_overlay_changes_a_row_key_by_key() {
    let model = overlay("variables: {Setpoint: {format: U2, units: K}, Passes: 303}").unwrap();
    let setpoint = variable(&model, 301);
    assert_eq!((setpoint.class, setpoint.units.as_deref()), (Class::Constant, Some("K")));
    assert_eq!(setpoint.default.as_deref(), Some(&[0xA9, 2, 0, 150][..]));
    assert_eq!(item(&model, 301).range.unwrap().to_string(), "20 to 300");
    assert_eq!(variable(&model, 303).heading.name.written, "Passes");
}

#[test]
fn departures_are_overlaid_key_by_key() {
    let folder = tempfile::tempdir().unwrap();
    let tool = "departures: {heartbeat: 0.5, misses: [S2F35, S2F33], keeps_queue: true}";
    fs::write(folder.path().join("tool.yaml"), format!("version: 1\nextends: gem\n{tool}"))
        .unwrap();
    let site = "version: 1\nextends: tool.yaml\ndepartures: {keeps_queue: false, max_links: 2}";
    fs::write(folder.path().join("site.yaml"), site).unwrap();
    let schema = Schema::load_in(folder.path(), "site.yaml").unwrap();
    let entries = schema.model().dictionary.departures.entries().into_iter();
    let given: Vec<_> =
        entries.filter_map(|(key, value)| Some(format!("{key} {}", value?))).collect();
    assert_eq!(given, ["misses S2F33, S2F35", "heartbeat 0.5", "max_links 2"]);
}

#[test]
fn replace_and_another_kind_of_shape_drop_what_was_inherited() {
    let yaml = "variables: {Setpoint: {id: 301, replace: true}, Door: {list: A}}";
    let model = overlay(yaml).unwrap();
    assert_eq!(
        (variable(&model, 301).class, &variable(&model, 301).default),
        (Class::Status, &None)
    );
    assert_eq!(
        (item(&model, 102).format, item(&model, 102).codes.is_some()),
        (Format::Ascii, false)
    );
}

#[test]
fn an_inherited_default_that_no_longer_fits_is_the_overlays_mistake() {
    let (file, message) = mistake("variables: {Setpoint: {range: [20, 100]}}");
    assert_eq!(file, "site.yaml");
    assert_eq!(message, "the default of `Setpoint` does not fit it: expected 20 to 100, found 150");
}

#[test]
fn remove_takes_a_rows_name_with_or_without_its_table() {
    let model = overlay("remove: [Zones, alarms.Overheat, START]").unwrap();
    let tables = &model.dictionary;
    assert_eq!((tables.variables.len(), tables.alarms.len(), tables.commands.len()), (6, 0, 0));
    assert_eq!(mistake("remove: [Temperature]").1, "no variable is named `Temperature`");
}

#[test]
fn each_table_is_a_scope_of_its_own() {
    let rows = "variables: {CEID: 9, AreYouThere: {id: 8, record: {a: U1}}, Overheat: 7}";
    assert!(overlay(&format!("{rows}\nevents: {{Overheat: 1, Door: 2}}")).is_ok());
}

#[test]
fn a_role_gives_a_class_and_a_shape_beneath_the_rows_own_keys() {
    let yaml = "
variables:
  ControlState: {format: B}
  Delay: {id: 2, gem: establish communications timeout}
  Alarm: {id: 3, gem: AlarmID}";
    let model = overlay(yaml).unwrap();
    assert_eq!(item(&model, 1).format, Format::Binary);
    assert_eq!(item(&model, 1).code(5).unwrap().name.written, "Remote");
    assert_eq!((variable(&model, 2).class, item(&model, 2).format), (Class::Constant, Format::U2));
    let data = &model.dictionary.events[1].data;
    assert_eq!(model.dictionary.variables[data[0]].heading.name.written, "Alarm");
}

#[test]
fn every_role_loads_in_every_dialect_and_in_none() {
    let file: serde_yaml::Mapping = serde_yaml::from_str(include_str!("../roles.yaml")).unwrap();
    let mut tables = String::new();
    for (table, roles) in &file {
        tables += &format!("{}:\n", table.as_str().unwrap());
        for (id, role) in roles.as_mapping().unwrap().keys().enumerate() {
            tables += &format!("  {0}: {{id: {id}, gem: {0}}}\n", role.as_str().unwrap());
        }
    }
    for parent in Schema::built_in().chain(["~"]) {
        let yaml = format!("version: 1\nextends: {parent}\n{tables}");
        let schema = Schema::from_bytes("tool.yaml", yaml.as_bytes()).unwrap();
        assert_eq!(schema.model().dictionary.events.len(), 21);
    }
}

#[test]
fn an_id_is_a_number_unless_only_text_can_spell_it() {
    let ids = |parent: &str, rows: &str| {
        let yaml = format!("version: 1\nextends: {parent}\nevents: {rows}");
        let schema = Schema::from_bytes("tool.yaml", yaml.as_bytes()).unwrap();
        schema
            .model()
            .dictionary
            .events
            .iter()
            .map(|event| event.heading.id.clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(ids("gem", "{A: 0x12C, B: '7', C: 010, D: 20.0}"), [7, 10, 20, 300].map(Id::from));
    assert_eq!(
        ids("standard", "{A: '7', B: 010, C: Go}"),
        [7.into(), "010".into(), Id::from("Go")]
    );
}

#[test]
fn a_whole_stream_in_spool_covers_its_messages() {
    let model = overlay("spool: [S6F11, S5F1, S6, S5F1, S10F1]").unwrap();
    assert_eq!(model.dictionary.spool.unwrap(), [(5, vec![1]), (6, vec![]), (10, vec![1])]);
}
