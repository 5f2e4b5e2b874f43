//! What a program asks of its tool.

use secs_gem::Error;
use secs_gem::host::Accepted;
use secs_runtime::{Message, RawMessage};
use secs_tests::oven::commands::Start;
use secs_tests::oven::variables::{DOOR, Door, PASSES, SETPOINT, TEMPERATURE};

use super::*;

/// The result of a call, while the tool says its part.
macro_rules! call {
    ($factory:ident.$($call:ident($($argument:expr),*)).+, $talk:expr) => {{
        let (host, talk) = ($factory.host.clone(), $talk.to_string());
        tokio::join!(host.$($call($($argument),*)).+, $factory.talk(&talk)).0
    }};
}

#[tokio::test(start_paused = true)]
async fn variables_and_constants_are_read_together() {
    let mut factory = Factory::ready().await;
    let talk = "H: S1F3 W <L <U4 101> <U4 102>>
                E: S1F4 <L <F8 80.5> <U4 1>>
                H: S2F13 W <L <U4 302>>
                E: S2F14 <L <U1 3>>";
    assert_eq!(
        call!(factory.get((TEMPERATURE, PASSES, DOOR)), talk).unwrap(),
        (80.5, 3, Door::Open)
    );
    let unknown =
        call!(factory.get(DOOR), "H: S1F3 W <L <U4 102>> \n E: S1F4 <L <L>>").unwrap_err();
    assert!(unknown.to_string().contains("Door"), "{unknown}");
    let short = call!(factory.get(DOOR), "H: S1F3 W <L <U4 102>> \n E: S1F4 <L>").unwrap_err();
    assert!(matches!(short, Error::Unreadable(_)), "{short}");
    assert!(
        short.to_string().starts_with("expected a list of 1 item, found 0, in S1F4"),
        "{short}"
    );
}

#[tokio::test(start_paused = true)]
async fn a_constant_is_checked_first_and_a_refusal_names_its_code() {
    let mut factory = Factory::ready().await;
    assert!(matches!(call!(factory.set(SETPOINT, 999.0), ""), Err(Error::Value(_))));
    let talk = "H: S2F15 W <L <L <U4 301> <F4 180>>> \n E: S2F16 <B 2>";
    let error = call!(factory.set(SETPOINT, 180.0), talk).unwrap_err();
    assert_eq!(error.to_string(), "S2F15 was refused with EAC 2 (Busy): Setpoint");
}

#[tokio::test(start_paused = true)]
async fn both_successes_of_a_command_are_told_from_its_refusals() {
    let mut factory = Factory::ready().await;
    let start = Start { lotid: "L7".into(), minutes: None };
    let mut answer = async |reply: &str| {
        let talk =
            format!("H: S2F41 W <L <A 'START'> <L <L <A 'LOTID'> <A 'L7'>>>> \n E: S2F42 {reply}");
        call!(factory.command(&start), &talk).map_err(|error| error.to_string())
    };
    assert_eq!(answer("<L <B 0> <L>>").await, Ok(Accepted::Done));
    assert_eq!(answer("<L <U1 4> <L>>").await, Ok(Accepted::Started));
    assert_eq!(
        answer("<L <B 0x40> <L>>").await.unwrap_err(),
        "S2F41 was refused with HCACK 64: START"
    );
    assert_eq!(
        answer("<L <B 3> <L <L <A 'LOTID'> <B 2>>>>").await.unwrap_err(),
        "S2F41 was refused with HCACK 3 (InvalidParameter): START, LOTID (IllegalValue)"
    );
}

#[tokio::test(start_paused = true)]
async fn the_clock_is_set_in_the_tools_own_form() {
    let mut factory = Factory::ready().await;
    for (own, set) in [
        ("S2F18 <A '991231235959'>", "260105080000"),
        ("S2F18 <A '19991231235959'>", "20260105080000"),
        ("S9F5 S2F17", "2026010508000000"),
    ] {
        let talk = format!("H: S2F17 W \n E: {own} \n H: S2F31 W <A '{set}'> \n E: S2F32 <B 0>");
        call!(factory.set_clock(), &talk).unwrap();
    }
}

#[tokio::test(start_paused = true)]
async fn programs_are_sent_listed_fetched_and_deleted() {
    let mut factory = Factory::ready().await;
    let long = format!(
        "H: S7F1 W <L <A 'R1'> <U4 309>>
         E: S7F2 <B 1>
         H: S7F3 W <L <A 'R1'> <B {}>>
         E: S7F4 <U1 0>",
        "7 ".repeat(300)
    );
    call!(factory.send_program("R1", [7; 300]), &long).unwrap();
    assert_eq!(call!(factory.programs(), "H: S7F19 W \n E: S7F20 <L <A 'R1'>>").unwrap(), ["R1"]);
    let fetch = "H: S7F5 W <A 'R1'> \n E: S7F6 <L <A 'R1'> <A 'ab'>>";
    assert_eq!(call!(factory.fetch_program("R1"), fetch).unwrap(), b"ab");
    let none = call!(factory.fetch_program("R2"), "H: S7F5 W <A 'R2'> \n E: S7F6 <L>").unwrap_err();
    assert!(matches!(&none, Error::Refused(refused) if refused.message.function() == 5));
    assert_eq!(none.to_string(), "S7F5 was refused: there is no program R2");
    let error = call!(factory.delete_program("R2"), "H: S7F17 W <L <A 'R2'>> \n E: S7F18 <B 4>")
        .unwrap_err();
    assert_eq!(error.to_string(), "S7F17 was refused with ACKC7 4 (PpidNotFound): R2");
    call!(factory.display("Hello"), "H: S10F3 W <L <B 0> <A 'Hello'>> \n E: S10F4 <B 0>").unwrap();
}

#[tokio::test(start_paused = true)]
async fn every_request_has_the_dialects_w_bit_and_asks_before_a_long_message() {
    let dictionary = site("messages: {S10F3: {reply: none}}\nremove: [S10F4]");
    let mut factory = Factory::start(Host::new(dictionary).set_up(false), Protocol::Secs1);
    factory.talk(&format!("{} \n {SURVEY}", start())).await;
    call!(factory.display("Hello"), "H: S10F3 <L <B 0> <A 'Hello'>>").unwrap();

    let sml = format!("S2F33 W <L <U4 5> <L <L <U4 99> <L {}>>>>", "<U4 101>".repeat(50));
    let raw: RawMessage = sml.parse().unwrap();
    let typed = secs_tests::gem::S2F33::decode(raw.body()).unwrap();
    let inquiry = "H: S2F39 W <L <U4 5> <U4 320>> \n E: S2F40";
    call!(factory.request(&typed), format!("{inquiry} <B 0> \n H: {sml} \n E: S2F34 <B 0>"))
        .unwrap();
    let refusal = "S2F39 was refused with GRANT 2 (NoSpace): S2F33 is not sent";
    let refused = format!("{inquiry} <B 2>");
    assert_eq!(call!(factory.request(&typed), &refused).unwrap_err().to_string(), refusal);
    assert_eq!(call!(factory.transact(raw), &refused).unwrap_err().to_string(), refusal);
}

#[tokio::test(start_paused = true)]
async fn a_program_that_defines_a_report_itself_gets_names_only_for_the_schemas_variables() {
    let mut factory = Factory::start(Host::new(oven::DICTIONARY).set_up(false), Protocol::Hsms);
    factory.talk(&format!("{} \n {NO_S6F21}", start())).await;
    for (variable, expected) in [(101, "event"), (301, "unread S6F11")] {
        let sml = format!("S2F33 W <L <U4 0> <L <L <U4 10> <L <U4 201> <U4 {variable}>>>>>");
        call!(factory.transact(sml.parse().unwrap()), format!("H: {sml} \n E: S2F34 <B 0>"))
            .unwrap();
        factory.talk(&format!("{LOT} \n {ACKNOWLEDGE}")).await;
        assert_eq!(factory.reports(), [expected]);
    }
}

#[tokio::test(start_paused = true)]
async fn traces_that_are_stopped_stay_stopped() {
    let mut factory =
        Factory::new(site("traces: {Heat: {id: 1, period: 2, variables: [Temperature]}}"));
    let trace = |total| {
        format!(
            "H: S2F23 W <L <U4 1> <A '000002'> <U4 {total}> <U4 1> <L <U4 101>>> \n E: S2F24 <B 0>"
        )
    };
    let set_up = check().replace(ALARMS, &format!("{} \n {ALARMS}", trace(i32::MAX)));
    factory.talk(&format!("{} \n {set_up}", start())).await;
    call!(factory.stop_traces(), trace(0)).unwrap();
    factory.talk("after 600").await;
}

#[tokio::test(start_paused = true)]
async fn a_tool_that_the_program_has_taken_off_line_is_left_alone() {
    let mut factory = Factory::ready().await;
    factory.talk(&format!("{LOT} \n {ACKNOWLEDGE}")).await;
    call!(factory.transact("S1F15 W".parse().unwrap()), "H: S1F15 W \n E: S1F16 <B 0>").unwrap();
    factory.talk("E: S9F9 <B 0 0 0x86 0x0B 0 0 0 0 0 9> \n after 600").await;
    let on_line = format!("{ON_LINE} \n {}", check());
    call!(factory.transact("S1F17 W".parse().unwrap()), &on_line).unwrap();
}
