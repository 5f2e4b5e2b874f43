//! Establishing communication, going on-line and draining the spool.

use secs_runtime::link::Protocol;
use secs_tests::oven::DICTIONARY;

use super::*;

#[tokio::test(start_paused = true)]
async fn a_refused_or_unanswered_greeting_is_tried_again_and_the_state_says_why() {
    let mut factory = Factory::new(DICTIONARY);
    factory
        .talk("connect \n H: S1F13 W <L> \n E: S1F14 <L <B 1> <L>> \n after 10 \n H: S1F13 W <L>")
        .await;
    factory
        .talk(&format!(
            "after 45 \n after 10 \n H: S1F1 W \n after 45 \n {GREET} \n {ON_LINE} \n {}",
            set_up()
        ))
        .await;
    let told = factory.told();
    assert_eq!(told[0], "not communicating: S1F13 was refused with COMMACK 1 (Denied)");
    assert!(told[1].starts_with("not communicating: S1F13: no reply"), "{told:?}");
    assert_eq!(told[2..], ["setting up", "ready"]);
}

#[tokio::test(start_paused = true)]
async fn the_tools_own_greeting_may_cross_ours() {
    for greeting in ["S1F13 W <L <A 'O'> <A '1'>> \n H: S1F14", "S1F65 W <L> \n H: S1F66"] {
        let mut factory = Factory::new(DICTIONARY);
        factory
            .talk(&format!(
                "connect \n H: S1F13 W <L> \n E: {greeting} <L <B 0> <L>> \n H: S1F17 W"
            ))
            .await;
        factory.talk(&format!("E: S1F14 <L <B 0> <L>> \n E: S1F18 <B 2> \n {}", set_up())).await;
        assert_eq!(factory.told(), ["setting up", "ready"]);
    }
}

#[tokio::test(start_paused = true)]
async fn an_old_tool_knows_only_s1f1_and_the_three_messages_of_set_up() {
    let mut factory = Factory::start(Host::new(DICTIONARY), Protocol::Secs1);
    let unknown = |id, body| format!("H: {id} W {body} \n E: S9F5 {id}");
    let talk = [
        "connect",
        &unknown("S1F13", "<L>"),
        "H: S1F1 W \n E: S1F2 <L>",
        &unknown("S1F17", ""),
        &unknown("S6F21", "<U4 10>"),
        &unknown("S6F23", "<U1 0>"),
        NO_S6F15,
        &format!("{DEFINE} <B 0> \n {LINK} <B 0> \n {ENABLE}"),
        &unknown("S5F5", "<U4>"),
        &unknown("S5F7", ""),
        "H: S5F3 W <L <B 0x80> <U4 7>> \n E: S5F4 <B 0>",
    ];
    factory.talk(&talk.join("\n")).await;
    assert_eq!(factory.told(), ["setting up", "ready"]);
}

#[tokio::test(start_paused = true)]
async fn a_tool_that_is_off_line_is_asked_again_and_at_once_when_its_operator_acts() {
    let mut factory = Factory::new(DICTIONARY);
    let refused = "H: S1F17 W \n E: S1F18 <B 1> \n H: S1F1 W \n E: S1F0";
    factory
        .talk(&format!("connect \n {GREET} \n {refused} \n after 10 \n {refused} \n after 1"))
        .await;
    factory
        .talk(&format!("E: S1F1 W \n H: S1F2 <L> \n H: S1F17 W \n E: S1F18 <B 2> \n {}", set_up()))
        .await;
    assert_eq!(factory.told()[0], "off-line: S1F17 was refused with ONLACK 1 (NotAllowed)");
}

#[tokio::test(start_paused = true)]
async fn a_tool_that_refuses_s1f17_and_answers_s1f1_is_on_line() {
    let mut factory = Factory::new(DICTIONARY);
    let refused = "H: S1F17 W \n E: S1F18 <B 1>";
    factory
        .talk(&format!("connect \n {GREET} \n {refused} \n {ARE_YOU_THERE} \n {}", set_up()))
        .await;
    assert_eq!(factory.told(), ["setting up", "ready"]);
}

#[tokio::test(start_paused = true)]
async fn a_host_that_is_told_skips_its_probes() {
    let overlay = "remove: [S6F21, S6F22, S6F23, S6F24, S6F15, S6F16, S5F5, S5F6, S5F7, S5F8]
departures: {refuses_s1f17_on_line: true}";
    let mut factory = Factory::new(site(overlay));
    factory
        .talk(&format!(
            "connect \n {GREET} \n {ARE_YOU_THERE} \n {DEFINE} <B 0> \n {LINK} <B 0> \n {ENABLE}
         H: S5F3 W <L <B 0x80> <U4 7>> \n E: S5F4 <B 0>"
        ))
        .await;
    assert_eq!(factory.told(), ["setting up", "ready"]);
}

#[tokio::test(start_paused = true)]
async fn a_tool_that_goes_off_line_during_the_set_up_is_set_up_again() {
    let mut factory = Factory::new(DICTIONARY);
    factory
        .talk(&format!(
            "connect \n {GREET} \n {ON_LINE} \n H: S6F21 W <U4 10> \n E: S6F0 \n H: S1F1 W"
        ))
        .await;
    factory.talk(&format!("E: S1F0 \n after 10 \n {GREET} \n {ON_LINE} \n {}", set_up())).await;
    let told = factory.told();
    assert!(told[1].starts_with("off-line: S1F1: ") && told[3] == "ready", "{told:?}");
}

#[tokio::test(start_paused = true)]
async fn a_call_waits_t3_for_the_tool_and_then_names_the_state() {
    let mut factory = Factory::ready().await;
    factory.talk("cut").await;
    let error = factory.host.programs().await.unwrap_err().to_string();
    assert!(error.starts_with("not now, as the state is down: "), "{error}");
    factory.host.shutdown().await;
    assert!(factory.host.ready().await.is_err());
    assert_eq!(factory.told().last().unwrap(), "closed");
}

#[tokio::test(start_paused = true)]
async fn on_secs1_a_greeting_that_crosses_ours_waits_for_its_end_but_not_for_long() {
    for end in ["E: S1F14 <L <B 0> <L>>", "after 0.99 \n after 0.01"] {
        let mut factory = Factory::start(Host::new(DICTIONARY), Protocol::Secs1);
        factory
            .talk(&format!(
                "connect \n H: S1F13 W <L> \n E: S1F13 W <L> \n {end} \n \
                 H: S1F14 <L <B 0> <L>> \n H: S1F17 W"
            ))
            .await;
    }
}
