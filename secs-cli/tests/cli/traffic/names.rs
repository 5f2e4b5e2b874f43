//! Names and values, from the schema's dictionary and from the log's own set-up.

use serde_json::{Value, json};

use super::support::secs;
use crate::run::{Project, secs_in};

const OVEN: &str = "--schema ../examples/oven.yaml";

fn event(ceid: u32, rptid: u32, values: &str) -> String {
    format!("S6F11 W <L <U4 0> <U2 {ceid}> <L <L <U4 {rptid}> <L {values}>>>>.\n")
}

fn define(rptid: u32, vids: &str, drack: u8) -> String {
    format!("S2F33 W <L <U4 0> <L <L <U4 {rptid}> <L {vids}>>>>.\nS2F34 <B {drack:#04X}>.\n")
}

fn last(flags: &str, log: &str) -> Value {
    secs(&format!("decode --output json {flags}"), log).json().pop().unwrap()
}

#[test]
fn the_schema_names_an_event_and_its_values() {
    let object = last(OVEN, &event(310, 10, "<A 'L7'> <F4 80.5>"));
    assert_eq!(object["event"], "LotStarted");
    assert_eq!(object["values"], json!({"LotId": "L7", "Temperature": 80.5}));
    assert_eq!(last("", &event(310, 10, "<A 'L7'>"))["event"], Value::Null);
}

#[test]
fn an_accepted_definition_wins_over_the_schemas() {
    let values =
        |log: String| last(OVEN, &(log + &event(310, 10, "<U4 1> <I2 9>")))["values"].take();
    let vids = "<U4 102> <U4 999>";
    assert_eq!(values(define(10, vids, 0)), json!({"Door": {"code": 1, "name": "Open"}, "999": 9}));
    assert_eq!(values(define(10, vids, 3)), json!({"LotId": 1, "Temperature": 9.0}));
    for deletion in [define(10, "", 0), "S2F33 W <L <U4 0> <L>>.\nS2F34 <B 0>.\n".into()] {
        assert_eq!(values(define(10, vids, 0) + &deletion), json!({}));
    }
}

#[test]
fn a_vendors_own_success_code_accepts_a_definition() {
    let project = Project::new();
    project.write("oven.yaml", include_str!("../../../../examples/oven.yaml"));
    let codes = "{0x41: {name: Replaced, success: true}, 0x42: Locked}";
    let overlay =
        format!("version: 1\nextends: oven.yaml\nitems: {{DRACK: {{add_codes: {codes}}}}}");
    project.write("site.yaml", &overlay);
    for (drack, name) in [(0x41, "Setpoint"), (0x42, "Temperature")] {
        let log = define(10, "<U4 201> <U4 301>", drack) + &event(310, 10, "<A 'L7'> <F4 150>");
        let objects =
            secs_in(project.0.path(), "decode --output json --schema site.yaml", log).json();
        assert_eq!(objects[1].get("refusal").is_some(), drack == 0x42);
        assert_eq!(objects[2]["values"], json!({"LotId": "L7", name: 150.0}));
    }
}

#[test]
fn a_report_that_comes_twice_keeps_both_of_its_values() {
    let report = |celsius| format!("<L <U4 10> <L <A 'L7'> <F4 {celsius}>>>");
    let log =
        format!("S6F11 W <L <U4 0> <U2 310> <L {}>>.", [21.5, 80.5, 21.5].map(report).concat());
    let values = json!({"LotId": "L7", "Temperature": 21.5, "Temperature (2)": 80.5});
    assert_eq!(last(OVEN, &log)["values"], values);
}

#[test]
fn events_in_s6f3_and_s6f9_have_names() {
    for log in [
        "S6F9 W <L <B 0> <U4 0> <U2 310> <L <L <U4 10> <L <A 'L7'> <F4 80.5>>>>>.",
        "S6F3 W <L <U4 0> <U2 310> <L <L <U4 10> <L <L <U4 201> <A 'L7'>> <L <U4 101> <F4 80.5>>>>>>.",
    ] {
        let object = last(OVEN, log);
        assert_eq!(object["event"], "LotStarted");
        assert_eq!(object["values"], json!({"LotId": "L7", "Temperature": 80.5}));
    }
}

#[test]
fn a_filter_does_not_hide_the_set_up() {
    let log = define(5, "<U4 101>", 0) + &event(310, 5, "<F4 1.5>");
    assert_eq!(last(&format!("{OVEN} --only S6F11"), &log)["values"], json!({"Temperature": 1.5}));
}

#[test]
fn values_of_another_count_stay_unnamed() {
    let object = last(OVEN, &event(310, 10, "<A 'L7'>"));
    assert_eq!((&object["values"], &object["errors"]), (&json!({}), &json!([])));
    assert_eq!(
        object["warnings"],
        json!(["S6F11 at byte 22: expected 2 values, as report 10 has, found 1"])
    );
}

#[test]
fn a_wrong_value_is_an_error_and_is_still_shown() {
    let run = secs(&format!("decode --output json {OVEN}"), event(310, 10, "<A 'L7'> <A 'hot'>"));
    let object = &run.json()[0];
    assert_eq!((run.status, &object["values"]), (1, &json!({"LotId": "L7", "Temperature": "hot"})));
    assert_eq!(object["errors"], json!(["S6F11 Temperature at byte 28: expected F4, found A[3]"]));
}

#[test]
fn an_id_that_the_tables_lack_gets_one_warning() {
    let log = define(5, "<U4 999>", 0) + &event(9, 5, "<U1 1>").repeat(3);
    let run = secs(&format!("decode --output json {OVEN}"), log);
    let warnings: Vec<_> =
        run.json()[2..].iter().map(|record| record["warnings"].clone()).collect();
    let first = json!([
        "S6F11: expected a known event, found 9",
        "S6F11: expected a known variable, found 999"
    ]);
    assert_eq!((run.status, warnings), (0, vec![first, json!([]), json!([])]));
}

#[test]
fn a_reply_is_named_by_its_request() {
    let object = last(OVEN, "S1F3 W <L <U4 103> <U4 101>>.\nS1F4 <L <L <F4 1> <F4 2>> <L>>.");
    assert_eq!(object["values"], json!({"Zones": [1.0, 2.0], "Temperature": null}));
    assert_eq!(
        last(OVEN, "S2F13 W <L <U4 302>>.\nS2F14 <L <U1 3>>.")["values"],
        json!({"Passes": 3})
    );
    assert_eq!(last(OVEN, "S6F19 W <U4 10>.\nS6F20 <L <A 'L'> <F4 2>>.")["values"]["LotId"], "L");
    let object = last(OVEN, "S2F15 W <L <L <U4 301> <F4 500>>>.");
    assert_eq!(
        object["errors"],
        json!(["S2F15 Setpoint at byte 10: expected 20 to 300, found 500"])
    );
}

#[test]
fn a_reply_that_could_be_to_either_request_is_not_named() {
    let log = |a, b| {
        format!("S1F3 W {a}\n<L <U4 101>>.\nS1F3 W {b}\n<L <U4 102>>.\nS1F4 {a}\n<L <U1 1>>.")
    };
    assert_eq!(last(OVEN, &log("", ""))["values"], json!({}));
    assert_eq!(last(OVEN, &log("* system=1", "* system=2"))["values"], json!({"Temperature": 1.0}));
}

#[test]
fn namelists_name_what_the_schema_does_not() {
    let entry = |id, name| format!("<L <U4 {id}> <A '{name}'> <A>>");
    let names = [entry(1, "Flow rate"), entry(2, "Flow rate"), entry(3, "2")].concat();
    let log =
        format!("S1F11 W <L>.\nS1F12 <L {names}>.\nS1F3 W <L>.\nS1F4 <L <U1 7> <U1 8> <U1 9>>.\n");
    assert_eq!(last("", &log)["values"], json!({"Flow rate": 7, "2": 8, "3": 9}));
    let log = format!("S1F24 <L <L <U4 9> <A 'Door open'> <L>>>.\n{}", event(9, 1, ""));
    assert_eq!(last("", &log)["event"], "Door open");
}

#[test]
fn a_trace_gives_a_map_for_each_sample() {
    let log = "S2F23 W <L <U4 1> <A '000001'> <U4 4> <U4 2> <L <U4 101> <U4 7>>>.\nS2F24 <B 0>.
        S6F1 <L <U4 1> <U4 2> <A> <L <F4 1> <U1 2> <F4 3> <U1 4>>>.";
    let samples = json!([{"Temperature": 1.0, "7": 2}, {"Temperature": 3.0, "7": 4}]);
    assert_eq!(last(OVEN, log)["samples"], samples);
}

#[test]
fn alarms_and_commands_are_named() {
    assert_eq!(last(OVEN, "S5F1 <L <B 0x82> <U4 7> <A>>.")["alarm"], "Overheat");
    let object =
        last(OVEN, "S2F41 W <L <A 'START'> <L <L <A 'MINUTES'> <U1 5>> <L <A 'X'> <U1 1>>>>.");
    assert_eq!(
        (&object["command"], &object["values"]),
        (&json!("START"), &json!({"MINUTES": 5, "X": 1}))
    );
    assert_eq!(
        object["errors"],
        json!(["S2F41 LOTID: expected this parameter, found none of its name"])
    );
    assert_eq!(object["warnings"], json!(["S2F41: expected a known parameter, found X"]));
}

#[test]
fn a_tools_names_stay_text_and_both_outputs_read_back() {
    let name = "<A 'H<-E device=3 */ >' 0x0A 'S1F1 W.' 0x1B>";
    let log = format!("S1F12 <L <L <U4 1> {name} <A>>>.\nS1F3 W <L <U4 1>>.\nS1F4 <L <U1 7>>.\n");
    let gist = |log: &str| {
        let objects = secs("decode --output json", log).json();
        objects
            .iter()
            .map(|record| {
                ["body_hex", "device", "sender", "values", "warnings"]
                    .map(|key| record[key].clone())
            })
            .collect::<Vec<_>>()
    };
    let sml = secs("decode", &log).stdout;
    assert!(sml.contains(r"<U1 7>  * H<-E device=3 */ >\nS1F1 W.\u{1b}"), "{sml}");
    assert_eq!(gist(&sml), gist(&log));
    assert_eq!(gist(&secs("decode --output json", &log).stdout), gist(&log));
}
