use secs_gen::diff::{Breaks, Diff};

use crate::{check, schema};

const VARIABLE: &str = "variables: {V: {id: 1, ?}}";

/// Three variables, two reports and two events, and then the rows under test.
const TOOL: &str = "extends: gem
variables: {A: 1, B: 2, C: 3}
reports: {R: {id: 1, variables: [A]}, S: {id: 2, variables: [B]}}
events: {E: 1, F: 2}
?";

#[test]
fn rows_come_and_go() {
    let events = "events: {?}";
    check(events, "A: 1", "A: 1, B: 2", &["fine events.B event added: 2"]);
    check(events, "A: 1, B: 2", "A: 1", &["both events.B event removed: 2"]);
    let trace = "traces: {T: {id: 1, period: 1, variables: [A]}}";
    check(TOOL, trace, "", &["wire traces.T trace removed: 1"]);
}

#[test]
fn rows_correspond_by_name_and_then_by_id() {
    let alarms = "alarms: {?}";
    check(alarms, "Hot: 1", "Warm: 1", &["rust alarms.Warm name: Hot -> Warm"]);
    check(alarms, "TooHot: 1", "too_hot: 1", &["fine alarms.too_hot name: TooHot -> too_hot"]);
    let swapped = ["wire alarms.A id: 1 -> 2", "wire alarms.B id: 2 -> 1"];
    check(alarms, "A: 1, B: 2", "A: 2, B: 1", &swapped);
    let reused = ["wire alarms.A id: 1 -> 2", "fine alarms.B alarm added: 1"];
    check(alarms, "A: 1", "A: 2, B: 1", &reused);
    // Both are `LOT_ID`.
    check("variables: {?: 1}", "LotID", "LotId", &["fine variables.LotId name: LotID -> LotId"]);
    let overlap = "equipment: {overlapping_ids: true}\nvariables: {?}";
    let renamed = ["rust variables.C name: A -> C", "rust variables.D name: B -> D"];
    let [old, new] = ["A: 1, B: {id: 1, class: constant}", "D: {id: 1, class: constant}, C: 1"];
    check(overlap, old, new, &renamed);
}

#[test]
fn a_renamed_row_changes_nothing_that_names_it() {
    let tool = "variables: {?: 1}\nreports: {R: {id: 1, variables: [?]}}";
    check(tool, "Old", "New", &["rust variables.New name: Old -> New"]);
}

#[test]
fn a_width_breaks_the_wire_only_if_old_values_no_longer_fit() {
    for (old, new, class) in [
        ("U2", "U4", "rust"),
        ("U4", "U2", "both"),
        ("U4, range: [0, 65535]", "U2, range: [0, 65535]", "rust"),
        ("U1", "I1", "both"),
        ("U1", "I2", "rust"),
        ("I1", "U8", "both"),
        ("I2", "F4", "rust"),
        ("U4", "F4", "both"),
        ("U4", "F8", "rust"),
        ("F4", "F8", "rust"),
        ("F8", "F4", "both"),
        ("F4", "I8", "both"),
        ("BOOLEAN", "U1", "rust"),
        ("U1", "BOOLEAN", "both"),
        ("U1", "A", "both"),
        ("integer", "U8", "both"),
        ("unsigned", "U8", "rust"),
        ("U1", "signed", "both"),
    ] {
        let [before, after] =
            [old, new].map(|format| schema(&VARIABLE.replace('?', &format!("format: {format}"))));
        let diff = Diff::new(before.model(), after.model());
        let lines: Vec<_> = diff.changes.iter().map(crate::line).collect();
        assert!(lines.len() == 1 && lines[0].starts_with(class), "{old} to {new}: {lines:?}");
    }
    let widened = ["rust variables.V[] format: U1 -> U2 (in Rust, u8 becomes u16)"];
    check(VARIABLE, "list: U1", "list: U2", &widened);
}

#[test]
fn a_variables_keys() {
    for (old, new, expected) in [
        ("class: status", "class: data", "both variables.V class: status -> data"),
        ("units: degC", "units: K", "wire variables.V units: degC -> K"),
        ("units: ~", "units: K", "fine variables.V units added: K"),
        ("label: a", "label: b", "fine variables.V label: a -> b"),
        ("doc: a", "doc: b", "fine variables.V doc: a -> b"),
        ("format: U1, default: 1", "format: U1, default: 2", "fine variables.V default: 1 -> 2"),
        (
            "gem: ProcessState, doc: a",
            "format: U1, doc: a",
            "wire variables.V gem removed: ProcessState",
        ),
    ] {
        check(VARIABLE, old, new, &[expected]);
    }
}

#[test]
fn allowed_texts_are_variants() {
    let texts = "variables: {V: {id: 1, format: A, values: ?}}";
    check(texts, "[a]", "[a, b]", &[r#"fine variables.V values added: "b""#]);
    check(texts, "[a, b]", "[a]", &[r#"both variables.V values removed: "b""#]);
    let freed = [r#"rust variables.V values: "a" -> any text (in Rust, V becomes Text)"#];
    check(texts, "[a]", "~", &freed);
}

#[test]
fn the_variables_of_a_report_or_a_trace() {
    let advised = |change| {
        format!("{change} (use a new ID, or values from before the change may be misnamed)")
    };
    let report = "variables: {A: 1, B: 2}\nreports: {R: {id: 1, variables: ?}}";
    check(report, "[A]", "[A, B]", &[&advised("both reports.R variables added: B")]);
    check(report, "[A, B]", "[B]", &[&advised("both reports.R variables removed: A")]);
    check(report, "[A, B]", "[B, A]", &[&advised("wire reports.R order: A, B -> B, A")]);
    check(report, "[A]", "[A, A]", &[&advised("wire reports.R order: A -> A, A")]);
    let trace = "variables: {A: 1, B: 2}\ntraces: {T: {id: 1, ?}}";
    let changes =
        ["fine traces.T period: 1 s -> 0.25 s", &advised("wire traces.T variables added: B")];
    check(trace, "period: 1, variables: [A]", "period: 0.25, variables: [A, B]", &changes);
}

#[test]
fn events_and_alarms() {
    let event = TOOL.replace("F: 2}\n?", "F: {id: 2, ?}}");
    check(&event, "reports: [R]", "reports: [R, S]", &["both events.F reports added: S"]);
    check(&event, "reports: [R, S]", "reports: [S, R]", &["fine events.F order: R, S -> S, R"]);
    check(&event, "data: [A]", "data: [A, B]", &["rust events.F data added: B"]);
    check(&event, "data: [A, B]", "data: [A]", &["both events.F data removed: B"]);
    let alarm = TOOL.replace('?', "alarms: {L: {id: 1, ?}}");
    check(&alarm, "text: a", "text: b", &["fine alarms.L text: a -> b"]);
    check(&alarm, "category: 1", "category: 2", &["wire alarms.L category: 1 -> 2"]);
    let moved = ["wire alarms.L set removed: E", "fine alarms.L set added: F"];
    check(&alarm, "set: E", "set: F", &moved);
}

#[test]
fn commands_and_their_parameters() {
    let command = TOOL.replace('?', "commands: {GO: {?}}");
    check(&command, "id: GO", "id: go", &["fine commands.GO id: GO -> go"]);
    check(&command, "id: GO", "id: RUN", &["wire commands.GO id: GO -> RUN"]);
    check(&command, "", "message: S2F49", &["wire commands.GO message: S2F41 -> S2F49"]);
    check(&command, "in_local: true", "", &["wire commands.GO in_local removed: true"]);
    check(&command, "", "then: [E]", &["fine commands.GO then added: E"]);
    let (parameters, optional) =
        (command.replace('?', "parameters: {?}"), "P: {format: A, required: false}");
    for (old, new, expected) in [
        ("", "P: A", "both commands.GO.P parameter added: A"),
        ("", optional, "rust commands.GO.P parameter added: A"),
        (optional, "", "both commands.GO.P parameter removed: A"),
        ("P: A", optional, "rust commands.GO.P required: true -> false"),
        (optional, "P: A", "both commands.GO.P required: false -> true"),
        ("P: A", "Q: {id: P, format: A}", "rust commands.GO.Q name: P -> Q"),
        ("P: A, Q: A", "Q: A, P: A", "fine commands.GO order: P, Q -> Q, P"),
        ("P: U1", "P: U2", "rust commands.GO.P format: U1 -> U2 (in Rust, u8 becomes u16)"),
    ] {
        check(&parameters, old, new, &[expected]);
    }
}

#[test]
fn the_whole_tool() {
    check("equipment: {?}", "device: 1", "device: 2", &["wire equipment device: 1 -> 2"]);
    check("equipment: {?}", "t3: 45", "t3: 0.5", &["fine equipment t3: 45 s -> 0.5 s"]);
    check(TOOL, "spool: [S5]", "spool: [S5, S6F11]", &["fine equipment spool: S5 -> S5, S6F11"]);
}

#[test]
fn what_rows_share_is_reported_once() {
    let rows = "items: {X: ?}
shapes: {Pair: {record: {x: X, next: {list: Pair}}}}
variables: {A: {id: 1, item: X}, B: {id: 2, list: Pair}, C: {id: 3, optional: X}}";
    check(rows, "U1", "U2", &["rust X format: U1 -> U2 (in Rust, u8 becomes u16)"]);
    check(rows, "U2", "U1", &["both X format: U2 -> U1 (in Rust, u16 becomes u8)"]);

    // A message is read in its own format alone.
    let both = format!("{rows}\nmessages: {{S64F1: {{body: X}}}}");
    let [old, new] = ["U1", "U2"].map(|format| schema(&both.replace('?', format)));
    let [change] = &Diff::new(old.model(), new.model()).changes[..] else { panic!() };
    assert_eq!(
        (change.breaks, change.used_by.len(), change.in_dictionary),
        (Breaks::BOTH, 1, true)
    );
}

#[test]
fn a_new_id_is_advised_once_if_an_id_stands_for_other_variables() {
    for (table, keys) in [("reports", ""), ("traces", "period: 1, ")] {
        let advised = |old: &str, new: &str| {
            let [old, new] = [old, new].map(|rows| {
                let rows = rows.replace("id:", &format!("{keys}id:"));
                schema(&format!("variables: {{A: 1, B: 2, C: 3}}\n{table}: {{{rows}}}"))
            });
            let changes = Diff::new(old.model(), new.model()).changes.into_iter();
            let advice = changes.filter(|change| change.to_string().contains("use a new ID"));
            Vec::from_iter(advice.map(|change| (change.subject.name(), change.breaks.wire)))
        };
        let old = "R: {id: 1, variables: [A, B]}";
        for variables in ["A, C", "A", "A, B, C", "B, A", "C, B, A"] {
            let new = |id| format!("R: {{id: {id}, variables: [{variables}]}}");
            assert_eq!(advised(old, &new(1)), [("R".into(), true)], "{variables}");
            assert_eq!(advised(old, &new(2)), []);
        }
        let moved = "R: {id: 2, variables: [A, B]}";
        let reused = |variables| format!("{moved}, S: {{id: 1, variables: [{variables}]}}");
        assert_eq!(advised(old, &reused("A, C")), [("S".into(), true)]);
        assert_eq!(advised(old, &reused("A, B")), []);
        assert_eq!(advised(old, "Renamed: {id: 1, variables: [A, B]}"), []);
    }
}

#[test]
fn a_departure_is_a_fact_of_the_equipment() {
    let changes = ["fine equipment max_links: 4 -> 2"];
    check("departures: {?}", "max_links: 4", "max_links: 2", &changes);
}
