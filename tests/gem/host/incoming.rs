//! What a tool sends unasked.

use secs_tests::oven::{AnyMessage, Event};

use super::*;

#[tokio::test(start_paused = true)]
async fn it_gives_the_stock_replies() {
    let mut factory = Factory::ready().await;
    factory
        .talk(
            "E: S1F1 W
         H: S1F2 <L>
         E: S1F1 W <L>
         H: S1F2 <L>
         E: S2F17 W
         H: S2F18 <A '2026010508000000'>
         E: S6F5 W <L <U4 1> <U4 999>>
         H: S6F6 <B 0>
         E: S5F1 W <L <B 0x82> <U1 7> <A 'Hot  '>>
         H: S5F2 <B 0>
         E: S5F1 <L <U1 2> <U4 8> <A 'Other'>>
         E: S10F1 W <L <B 0> <A 'Hello'>>
         H: S10F2 <B 0>",
        )
        .await;
    let told = factory.told();
    assert!(told[0].ends_with("the tool was off-line"), "S1F1 is a sign of that: {told:?}");
    assert_eq!(told[1..], ["Overheat set: Hot", "alarm 8 cleared: Other", "Text(\"Hello\")"]);
}

#[tokio::test(start_paused = true)]
async fn events_are_typed_whatever_the_tools_habits() {
    let mut factory = Factory::ready().await;
    factory.talk(&format!(
        "{LOT}
         {ACKNOWLEDGE}
         # No W-bit, no DATAID, other widths, and a report that is not ours.
         E: S6F11 <L <U4> <I4 310> <L <L <U1 3> <L <U1 1>>> <L <U1 10> <L <A 'L7'> <F8 80.5>>>>>
         E: S6F13 W <L <U4 1> <U2 310> <L <L <U4 10> <L <L <U4 201> <A 'L7'>> <L <U4 101> <F4 80.5>>>>>>
         H: S6F14 <B 0>"
    ))
    .await;
    let notices = factory.notices();
    assert_eq!(notices.len(), 3, "{notices:?}");
    for notice in notices {
        let Notice::Event(Event::LotStarted { lot }) = notice else { panic!("{notice:?}") };
        assert_eq!(
            (lot.lot_id.to_string(), lot.temperature.to_string()),
            ("L7".into(), "80.5".into())
        );
    }
}

#[tokio::test(start_paused = true)]
async fn nothing_that_is_wrong_or_unknown_is_lost() {
    let mut factory = Factory::ready().await;
    factory
        .talk(&format!(
            "E: S6F11 W <L <U4 1> <U2 310> <L <L <U4 10> <L <A 'L7'> <A 'hot'>>>>>
         {ACKNOWLEDGE}
         E: S6F11 W <L <U4 1> <U2 999> <L <L <U4 55> <L <U1 1>>>>>
         {ACKNOWLEDGE}
         E: S6F11 W <A 'what'>
         {ACKNOWLEDGE}
         E: S6F1 W <L <U4 9> <U4 1> <A> <L <U1 1>>>
         H: S6F2 <B 0>"
        ))
        .await;
    let notices = factory.notices();
    use Notice::{Event as E, Problem as P, Unread as U};
    let [P(finding), E(Event::LotStarted { lot }), E(Event::Other(other)), P(_), U(_), P(_), U(_)] =
        &notices[..]
    else {
        panic!("{notices:?}")
    };
    assert!(finding.to_string().contains("Lot.Temperature"), "{finding}");
    assert_eq!((lot.lot_id.to_string(), other.id.to_string()), ("L7".into(), "999".into()));
}

#[tokio::test(start_paused = true)]
async fn the_findings_are_those_of_the_latest_event() {
    let mut factory = Factory::ready().await;
    let wrong = "E: S6F11 W <L <U4 1> <U2 310> <L <L <U4 10> <L <A 'L7'> <A 'hot'>>>>>";
    factory.talk(&format!("{wrong} \n {ACKNOWLEDGE}")).await;
    assert!(matches!(factory.notices().last(), Some(Notice::Event(_))));
    let findings = factory.notices.findings();
    assert!(findings.is_err() && findings.to_string().contains("Lot.Temperature"), "{findings}");

    factory.talk(&format!("{LOT} \n {ACKNOWLEDGE}")).await;
    assert!(matches!(factory.notices()[..], [Notice::Event(_)]));
    assert!(factory.notices.findings().is_ok());
}

#[tokio::test(start_paused = true)]
async fn other_messages_are_the_programs_to_answer() {
    let mut factory = Factory::ready().await;
    factory.talk("E: S64F1 W <U1 1>").await;
    let Some(Notice::Message(AnyMessage::Other(_), responder)) = factory.notices().pop() else {
        panic!()
    };
    responder.reply_raw("S64F2 <B 0>".parse().unwrap()).unwrap();
    factory.talk("H: S64F2 <B 0> \n E: S64F1 W <U1 1>").await;
    drop(factory.notices());
    factory.talk("H: S64F0").await;
}

#[tokio::test(start_paused = true)]
async fn a_held_acknowledgement_goes_only_when_the_program_says() {
    let mut factory = Factory::ready_with(|builder| builder.hold_acknowledgements()).await;
    factory.talk(&format!("{LOT} \n after 5")).await;
    factory.notices.receipt().acknowledge();
    factory.talk("").await;
    assert_eq!(factory.told(), ["event"]);
    let receipt = factory.notices.receipt();
    factory.talk("E: S5F1 W <L <B 0x82> <U4 7> <A>>").await;
    receipt.acknowledge();
    factory.talk(ACKNOWLEDGE).await;

    // What came on a connection that is gone is not acknowledged on the next.
    factory.talk("cut \n connect \n H: S1F13 W <L>").await;
    drop(factory.notices());
    factory.notices.receipt().acknowledge();
    factory.talk("").await;
}

#[tokio::test(start_paused = true)]
async fn events_may_come_in_s6f3_or_s6f9() {
    let mut factory = Factory::ready().await;
    factory.talk(
        "E: S6F9 W <L <B 0> <U4 1> <U2 310> <L <L <U4 10> <L <A 'L7'> <F4 80.5>>>>>
         H: S6F10 <B 0>
         E: S6F3 W <L <U4 2> <U2 310> <L <L <U4 10> <L <L <U4 201> <A 'L7'>> <L <U4 101> <F4 80.5>>>>>>
         H: S6F4 <B 0>",
    )
    .await;
    let notices = factory.notices();
    assert_eq!(notices.len(), 2, "{notices:?}");
    for notice in notices {
        let Notice::Event(Event::LotStarted { lot }) = notice else { panic!("{notice:?}") };
        assert!(lot.lot_id == "L7" && lot.temperature == 80.5, "{lot:?}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_report_that_comes_twice_in_one_event_is_kept_twice() {
    let mut factory = Factory::ready().await;
    let report = |celsius| format!("<L <U4 10> <L <A 'L7'> <F4 {celsius}>>>");
    for second in [1, 2] {
        let event = format!("S6F11 W <L <U4 1> <U2 310> <L {} {}>>", report(1), report(second));
        factory.talk(&format!("E: {event} \n {ACKNOWLEDGE}")).await;
    }
    assert_eq!(factory.reports(), ["event", "event", "unread S6F11"]);
}

#[tokio::test(start_paused = true)]
async fn a_report_is_taken_in_any_state_and_its_acknowledgement_does_not_wait_for_the_set_up() {
    let mut factory =
        Factory::start(Host::new(oven::DICTIONARY).hold_acknowledgements(), Protocol::Hsms);
    let refused = "H: S1F17 W \n E: S1F18 <B 1> \n H: S1F1 W \n E: S1F0";
    factory
        .talk(&format!(
            "connect \n {GREET} \n {refused} \n E: S5F1 W <L <B 0x82> <U4 7> <A 'Hot'>>"
        ))
        .await;
    assert_eq!(factory.told()[1..], ["Overheat set: Hot"]);
    factory.notices.receipt().acknowledge();
    factory.talk("H: S5F2 <B 0>").await;

    // This tool does not answer S6F21 until its event has been acknowledged.
    factory.talk(&format!("cut \n {} \n H: S6F21 W <U4 10> \n {LOT} \n after 0.2", start())).await;
    assert_eq!(factory.reports(), ["unread S6F11"]);
    factory.notices.receipt().acknowledge();
    factory.talk(&format!("{ACKNOWLEDGE} \n {LOT}")).await;
    assert_eq!(factory.reports(), ["unread S6F11"]);
}
