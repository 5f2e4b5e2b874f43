//! The description that GEM works from, and the filter.

use secs_gen::Builder;
use secs_runtime::MessageId;
use secs_runtime::dictionary::Dictionary;
use secs_schema::Schema;
use secs_tests::{furnace, oven};

#[test]
fn generated_code_holds_what_the_loaded_schema_gives() {
    for (path, generated) in [
        ("../examples/oven.yaml", oven::DICTIONARY.tables()),
        ("fixtures/furnace.yaml", furnace::DICTIONARY.tables()),
    ] {
        let loaded = Schema::load(path).unwrap().dictionary().tables();
        assert_eq!(format!("{generated:?}"), format!("{loaded:?}"));
    }
}

#[test]
fn only_a_change_of_structure_reshapes_a_message() {
    let messages = |parent, overlay| {
        let yaml = format!("version: 1\nextends: {parent}\nspool: []\nmessages: {{{overlay}}}");
        let schema = Schema::from_bytes("tool.yaml", yaml.as_bytes()).unwrap();
        schema.dictionary().tables().messages.clone()
    };
    for parent in ["standard", "gem", "siplace", "c5200"] {
        assert_eq!(messages(parent, "").reshaped.0, [], "{parent}");
    }
    let changed =
        messages("gem", "S2F34: {body: {record: {a: U1, b: A}}}, S1F3: {body: {array: SVID}}");
    assert_eq!(changed.reshaped.0, [MessageId::new(2, 33)]);
    assert_eq!(changed.packed.0, [MessageId::new(1, 3), MessageId::new(5, 5)]);
}

#[test]
fn the_filter_keeps_what_a_row_refers_to() {
    let rows = |names: &[&str]| {
        let builder = Builder::new("../examples/oven.yaml").messages(["S1F1"]);
        let source =
            builder.rows(names.iter().copied()).generate().map_err(|error| error.to_string())?;
        let tables = ["variables", "reports", "events", "alarms", "commands"];
        let is_row =
            |line: &&str| tables.iter().any(|table| line.starts_with(&format!("{table} <")));
        let name = |line: &str| {
            line.split("<A \"").nth(1 + usize::from(line.starts_with("comm"))).map(str::to_owned)
        };
        let names = source.lines().filter(is_row).filter_map(name);
        Ok::<_, String>(
            names
                .map(|rest| rest.split('"').next().unwrap().to_owned())
                .collect::<Vec<_>>()
                .join(" "),
        )
    };
    assert_eq!(rows(&["commands"]).unwrap(), "ControlState Temperature LotId Lot LotStarted START");
    assert_eq!(
        rows(&["alarms.Overheat", "Door"]).unwrap(),
        "ControlState Door OverheatSet OverheatCleared Overheat"
    );
    assert_eq!(
        rows(&["Dor"]).unwrap_err(),
        "error: the filter names `Dor`, which the schema lacks"
    );
}
