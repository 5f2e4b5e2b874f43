//! Events, reports, alarms and variables.

use secs_runtime::dictionary::{Alarms, Events, Id, Reading, Report};
use secs_runtime::{Item, Message};
use secs_tests::furnace;
use secs_tests::oven::reports::Lot;
use secs_tests::oven::variables::{DOOR, Door, SETPOINT, TEMPERATURE, ZONES};
use secs_tests::oven::{Alarm, Event, S6F11};

use super::{json, sml};

/// The report of a `LotStarted` with these reports, and the findings.
fn lot(reports: &str) -> (Lot, String) {
    let raw = sml(&format!("S6F11 W <L <U4 1> <U2 310> <L {reports}>>."));
    let (Event::LotStarted { lot }, findings) = Event::decode(&raw).unwrap() else {
        panic!("{raw}")
    };
    (*lot, findings.to_string().trim_end().into())
}

fn sound() -> Lot {
    Lot { lot_id: Reading::Value("L7".into()), temperature: 80.5.into() }
}

#[test]
fn an_s6f11_becomes_an_event() {
    let raw = sml("S6F11 W <L <U4 1> <U2 310> <L <L <U4 10> <L <A 'L7'> <F4 80.5>>>>>.");
    let (event, findings) = Event::decode(&raw).unwrap();
    assert_eq!(event, Event::LotStarted { lot: sound().into() });
    assert_ne!(event, Event::LotStarted { lot: Box::default() });
    assert_eq!(
        (event.id(), event.name(), findings.findings()),
        (310.into(), Some("LotStarted"), &[][..])
    );
    assert_eq!(format!("{event:?}"), r#"LotStarted(Lot { lot_id: "L7", temperature: 80.5 })"#);
    assert_eq!(
        json(&event),
        r#"{"id":310,"name":"LotStarted","values":{"LotId":"L7","Temperature":80.5}}"#
    );
    assert_eq!(Event::from_message(&S6F11::decode(raw.body()).unwrap()).unwrap().0, event);
    assert_eq!(Lot::find(&raw).unwrap(), Some(sound()));
}

#[test]
fn numbers_and_ids_come_in_any_width() {
    assert_eq!(lot("<L <I1 10> <L <A 'L7'> <F8 80.5>>>"), (sound(), String::new()));
    assert_eq!(lot("<L <A '10'> <L <A 'L7'> <U1 80>>>").0.temperature, 80.0);
}

#[test]
fn a_wrong_value_costs_no_other() {
    let (report, findings) = lot("<L <U4 10> <L <A 'L7'> <L <A 'n/a'>>>>");
    assert_eq!(findings, "error: S6F11 Lot.Temperature at byte 28: expected F4, found L[1]");
    assert_eq!(json(&report), r#"{"LotId":"L7","Temperature":["n/a"]}"#);
    let Reading::Wrong(wrong) = report.temperature else { panic!() };
    assert_eq!(*wrong.item(), Item::list(["n/a"]));

    let (report, findings) = lot("<L <U4 10> <L <A 'a lot with a long name'> <F4 1>>>");
    assert_eq!(findings, "error: S6F11 Lot.LotId: expected 1 to 20 bytes, found 22");
    assert!(report.lot_id == "a lot with a long name" && report.temperature == 1.0);
}

#[test]
fn a_zero_length_item_is_a_missing_value_and_no_fault() {
    assert_eq!(lot("<L <U4 10> <L <A> <F4>>>"), (Lot::default(), String::new()));
    assert_eq!(json(Lot::default()), r#"{"LotId":null,"Temperature":null}"#);
}

#[test]
fn a_report_that_is_absent_or_has_another_count_is_never_guessed_at() {
    let absent = "error: S6F11 Lot: expected this report, found none with its ID";
    assert_eq!(lot(""), (Lot::default(), absent.into()));
    let short = "error: S6F11 Lot at byte 22: expected L[2], found L[1]";
    assert_eq!(lot("<L <U4 10> <L <A 'L7'>>>"), (Lot::default(), short.into()));
}

#[test]
fn another_hosts_reports_are_passed_over() {
    let (report, findings) =
        lot("<L <U4 9> <L <U1 1>>> <L <U4 10> <L <A 'L7'> <F4 80.5>>> <L <U4 8> <L>>");
    let warning =
        "warning: S6F11 reports: expected only those that the schema gives this event, found";
    assert_eq!((report, findings), (sound(), format!("{warning} 9\n{warning} 8")));
}

#[test]
fn an_annotated_report_has_to_name_the_same_variables() {
    let event = |second| {
        let values = format!("<L <U4 201> <A 'L7'>> <L <U4 {second}> <F4 80.5>>");
        Event::decode(&sml(&format!("S6F13 <L <U4 1> <U2 310> <L <L <U4 10> <L {values}>>>>.")))
            .unwrap()
    };
    assert_eq!(event(101).0, Event::LotStarted { lot: sound().into() });
    let (other, findings) = event(102);
    assert_eq!(other, Event::LotStarted { lot: Box::default() });
    assert_eq!(findings.to_string(), "error: S6F13 Lot at byte 38: expected VID 101, found 102\n");
}

#[test]
fn an_event_that_the_schema_lacks_keeps_its_values() {
    let raw = sml("S6F11 <L <U4 1> <U2 9> <L <L <U4 10> <L <U1 5>>>> <A 'a vendor adds this'>>.");
    let (Event::Other(event), findings) = Event::decode(&raw).unwrap() else { panic!() };
    assert_eq!((event.id, event.reports), (9.into(), vec![(10.into(), vec![5_u8.into()])]));
    assert_eq!(
        findings.to_string(),
        "warning: S6F11 ceid: expected an event of the schema, found 9\n"
    );
}

#[test]
fn a_body_that_is_no_event_is_an_error() {
    let error = |text| Event::decode(&sml(text)).unwrap_err().to_string();
    assert_eq!(error("S6F11 <L <U4 1> <U2 310>>."), "S6F11 at byte 0: expected L[3], found L[2]");
    assert_eq!(
        error("S6F11 <L <U4 1> <U2 310> <L <L <U4 10> <U1 1>>>>."),
        "S6F11 reports[0].values at byte 22: expected L[n], found U1[1]"
    );
    assert_eq!(error("S1F1."), "S1F1: expected an event, such as S6F11, found S1F1");
}

#[test]
fn reports_come_in_any_order_with_values_of_any_shape() {
    use furnace::variables::{Gas, Mode, Option};
    let fixed = "<L <U1 2> <L <L <U1 4> <B 0>> <B 1 2> <A 'auto'> <I2 1 2> <I2 1 2>>>";
    let own = "<L <A 'R1'> <L <A 'auto'> <L <U4 2> <F4 0.5>> <B 1>>>";
    let raw = sml(&format!("S6F11 <L <U4 1> <U1 1> <L {fixed} {own}>>."));
    let (event, findings) = furnace::dictionary::Event::decode(&raw).unwrap();
    assert_eq!(findings.to_string(), "");
    let values = r#"{"Mode":"AUTO","Gas":{"line":2,"flow":0.5},"Option":{"code":1,"name":"Some"},"Last":{"step":4,"verdict":{"code":0,"name":"Accepted"}},"Result":{"map":"01 02"},"Type":[1,2]}"#;
    assert_eq!(json(&event), format!(r#"{{"id":1,"name":"None","values":{values}}}"#));
    let furnace::dictionary::Event::None { r#box: report, .. } = event else { panic!() };
    assert!(report.mode == Mode::Auto && report.option == Option::Some);
    assert_eq!(report.gas, Gas { line: 2, flow: 0.5 });
}

#[test]
fn a_report_goes_to_and_from_items() {
    let items = [Item::from("L7"), Item::from(80.5_f32)];
    assert_eq!(
        (sound().to_items().unwrap(), Lot::from_items(&items).unwrap()),
        (items.into(), sound())
    );
    assert_eq!((Lot::ID, Lot::VARIABLES), (10.into(), &[201, 101].map(Id::from)[..]));
}

#[test]
fn a_variable_reads_and_writes_its_own_type() {
    assert_eq!(TEMPERATURE.id().to_number(), Some(101_u32));
    assert_eq!(DOOR.read(&Item::from(1_i32)), Ok(Door::Open));
    assert_eq!(json(Door::Open), r#"{"code":1,"name":"Open"}"#);
    assert_eq!(ZONES.item(&vec![1.5]), Ok(Item::list([1.5_f32])));
    let error = ZONES.read(&Item::list(["hot"])).unwrap_err();
    assert_eq!(error.to_string(), "Zones[0]: expected F4, found A[3]");
    assert_eq!(SETPOINT.read(&Item::from(500_u16)), Ok(500.0));
    let error = SETPOINT.item(&500.0).unwrap_err();
    assert_eq!(error.to_string(), "Setpoint: expected 20 to 300, found 500");
}

#[test]
fn only_the_top_bit_of_alcd_says_set() {
    let alarm = |text| Alarm::decode(&sml(text)).unwrap();
    let set = alarm("S5F1 <L <B 0x82> <U2 7> <A 'Too hot'>>.");
    assert_eq!((set.alarm, set.set, set.category), (Some(Alarm::Overheat), true, 2));
    assert_eq!(json(&set), r#"{"id":7,"name":"Overheat","set":true,"text":"Too hot"}"#);
    assert_eq!(alarm("S5F1 <L <U1 0x7F> <U4 8> <A 'Fan  '>>.").to_string(), "alarm 8 cleared: Fan");
}
