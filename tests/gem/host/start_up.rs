//! Establishing communication, going on-line and draining the spool.

use secs_runtime::link::Protocol;
use secs_tests::oven::DICTIONARY;

use super::*;

#[tokio::test(start_paused = true)]
async fn a_refused_or_unanswered_greeting_is_tried_again_and_the_state_says_why() {
    let mut it = Factory::new(DICTIONARY);
    it.talk("connect \n H: S1F13 W <L> \n E: S1F14 <L <B 1> <L>> \n after 10 \n H: S1F13 W <L>")
        .await;
    it.talk(&format!("after 45 \n after 10 \n {GREET} \n {ON_LINE} \n {}", set_up())).await;
    let told = it.told();
    assert_eq!(told[0], "not communicating: S1F13 was refused with COMMACK 1 (Denied)");
    assert!(told[1].starts_with("not communicating: S1F13: no reply"), "{told:?}");
    assert_eq!(told[2..], ["setting up", "ready"]);
}

#[tokio::test(start_paused = true)]
async fn the_tools_own_greeting_may_cross_ours() {
    for greeting in ["S1F13 W <L <A 'O'> <A '1'>> \n H: S1F14", "S1F65 W <L> \n H: S1F66"] {
        let mut it = Factory::new(DICTIONARY);
        it.talk(&format!("connect \n H: S1F13 W <L> \n E: {greeting} <L <B 0> <L>> \n H: S1F17 W"))
            .await;
        it.talk(&format!("E: S1F14 <L <B 0> <L>> \n E: S1F18 <B 2> \n {}", set_up())).await;
        assert_eq!(it.told(), ["setting up", "ready"]);
    }
}

#[tokio::test(start_paused = true)]
async fn an_old_tool_knows_only_s1f1_and_the_three_messages_of_set_up() {
    let mut it = Factory::start(Host::new(DICTIONARY), Protocol::Secs1);
    let unknown = |id, body| format!("H: {id} W {body} \n E: S9F5 {id}");
    let talk = [
        "connect",
        &unknown("S1F13", "<L>"),
        "H: S1F1 W \n E: S1F2 <L>",
        &unknown("S1F17", ""),
        &unknown("S6F21", "<U4 10>"),
        &unknown("S6F23", "<U1 0>"),
        &format!("{DEFINE} <B 0>"),
        &unknown("S6F15", "<U2 310>"),
        &format!("{LINK} <B 0> \n {ENABLE}"),
    ];
    it.talk(&talk.join("\n")).await;
    assert_eq!(it.told(), ["setting up", "ready"]);
}

#[tokio::test(start_paused = true)]
async fn a_tool_that_is_off_line_is_asked_again_and_at_once_when_its_operator_acts() {
    let mut it = Factory::new(DICTIONARY);
    let refused = "H: S1F17 W \n E: S1F18 <B 1>";
    it.talk(&format!("connect \n {GREET} \n {refused} \n after 10 \n {refused} \n after 1")).await;
    it.talk(&format!("E: S1F1 W \n H: S1F2 <L> \n H: S1F17 W \n E: S1F18 <B 2> \n {}", set_up()))
        .await;
    assert_eq!(it.told()[0], "off-line: S1F17 was refused with ONLACK 1 (NotAllowed)");
}

#[tokio::test(start_paused = true)]
async fn a_tool_that_goes_off_line_during_the_set_up_is_set_up_again() {
    let mut it = Factory::new(DICTIONARY);
    it.talk(&format!(
        "connect \n {GREET} \n {ON_LINE} \n H: S6F21 W <U4 10> \n E: S6F0 \n H: S1F1 W"
    ))
    .await;
    it.talk(&format!("E: S1F0 \n after 10 \n {GREET} \n {ON_LINE} \n {}", set_up())).await;
    let told = it.told();
    assert!(told[1].starts_with("off-line: S1F1: ") && told[3] == "ready", "{told:?}");
}

#[tokio::test(start_paused = true)]
async fn the_spool_is_asked_for_until_there_is_none() {
    let mut it = Factory::new(site("spool: [S5, S6F11]"));
    let ask = "H: S6F23 W <U1 0> \n E: S6F24";
    it.talk(&format!(
        "connect
         {GREET}
         {ON_LINE}
         H: S6F21 W <U4 10>
         E: S6F22 <L <L <U4 201> <A>> <L <U4 101> <F4 20>>>
         {ask} <B 0>
         {LOT}
         {ACKNOWLEDGE}
         after 0.02
         {ask} <B 1>
         {LOT}
         {ACKNOWLEDGE}
         # MaxSpoolTransmit has stopped it.
         after 0.04
         {ask} <B 0>
         {LOT}
         {ACKNOWLEDGE}
         after 0.02
         {ask} <B 2>
         H: S2F43 W <L <L <U1 5> <L>> <L <U1 6> <L <U1 11>>>>
         E: S2F44 <L <B 0> <L>>
         H: S6F15 W <U2 310>
         E: S6F16 <L <U4 1> <U2 310> <L <L <U4 10> <L <A> <F4 20>>>>>
         {ENABLE}"
    ))
    .await;
    assert_eq!(it.told(), ["setting up", "event", "event", "event", "ready"]);
}

#[tokio::test(start_paused = true)]
async fn a_tool_that_always_accepts_s6f23_is_not_asked_for_ever() {
    let mut it = Factory::new(DICTIONARY);
    let asked = "H: S6F23 W <U1 0> \n E: S6F24 <B 0> \n after 0.02 \n".repeat(3);
    it.talk(&format!("connect \n {GREET} \n {ON_LINE} \n {SURVEY} \n {asked} {}", set_up_events()))
        .await;
}

#[tokio::test(start_paused = true)]
async fn a_call_waits_t3_for_the_tool_and_then_names_the_state() {
    let mut it = Factory::ready().await;
    it.talk("cut").await;
    let error = it.host.programs().await.unwrap_err().to_string();
    assert!(error.starts_with("not now, as the state is down: "), "{error}");
    it.host.shutdown().await;
    assert!(it.host.ready().await.is_err());
    assert_eq!(it.told().last().unwrap(), "closed");
}

#[tokio::test(start_paused = true)]
async fn on_secs1_a_greeting_that_crosses_ours_waits_for_its_end_but_not_for_long() {
    for end in ["E: S1F14 <L <B 0> <L>>", "after 0.99 \n after 0.01"] {
        let mut it = Factory::start(Host::new(DICTIONARY), Protocol::Secs1);
        it.talk(&format!("connect \n H: S1F13 W <L> \n E: S1F13 W <L> \n {end} \n H: S1F14 <L <B 0> <L>> \n H: S1F17 W")).await;
    }
}
