//! A user's own structs as a report and as a command.

use secs_derive::{SecsMessage, SecsRecord};
use secs_runtime::Message;
use secs_runtime::dictionary::{Reading, Report};
use secs_tests::furnace::variables::Mode;
use secs_tests::oven::S2F42;

use super::sml;

#[derive(Debug, PartialEq, SecsRecord)]
#[secs(schema = "../examples/oven.yaml", report = "Lot")]
struct Lot {
    #[secs(rename = "Temperature")]
    celsius: Reading<f32>,
    lot_id: String,
}

#[derive(Debug, PartialEq, SecsRecord)]
#[secs(schema = "fixtures/furnace.yaml", report = "Box")]
struct Tube(Mode, Reading<Gas>, u8);

#[derive(Debug, PartialEq, SecsRecord)]
#[secs(schema = "fixtures/furnace.yaml", shape = "variables::Gas")]
struct Gas {
    line: u8,
    flow: f64,
}

#[derive(Debug, PartialEq, SecsMessage)]
#[secs(schema = "../examples/oven.yaml", command = "START", reply = S2F42)]
struct Start {
    minutes: Option<u16>,
    lotid: String,
}

#[test]
fn a_plain_field_needs_its_value_and_a_reading_does_not() {
    let find =
        |values| Lot::find(&sml(&format!("S6F11 <L <U4 1> <U2 5> <L <L <U4 10> <L {values}>>>>.")));
    assert_eq!(
        find("<A 'L7'> <F4>"),
        Ok(Some(Lot { celsius: Reading::Missing, lot_id: "L7".into() }))
    );
    let error = find("<U1 7> <F4 1>").unwrap_err();
    assert_eq!(error.to_string(), "S6F11 Lot.LotId at byte 24: expected A, found U1[1]");
    assert_eq!(Lot::find(&sml("S6F11 <L <U4 1> <U2 5> <L>>.")), Ok(None));
}

#[test]
fn a_report_holds_generated_and_derived_types() {
    let raw =
        sml("S6F11 <L <U4 1> <U2 5> <L <L <A 'R1'> <L <A '200mm'> <L <U1 1> <F8 2>> <U4 1>>>>>.");
    assert_eq!(
        Tube::find(&raw),
        Ok(Some(Tube(Mode::Text200mm, Gas { line: 1, flow: 2.0 }.into(), 1)))
    );
}

#[test]
fn a_command_is_sent_in_the_schemas_order() {
    let start = Start { minutes: Some(5), lotid: "L7".into() };
    let raw = sml("S2F41 W <L <A 'START'> <L <L <A 'LOTID'> <A 'L7'>> <L <A 'MINUTES'> <U2 5>>>>.");
    assert_eq!((start.to_raw().unwrap(), raw.decode().unwrap()), (raw, start));
}
