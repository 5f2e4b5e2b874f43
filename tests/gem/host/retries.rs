//! A tool that misses requests, ignores them or answers late, and one that loses its set-up.

use secs_gem::host::PartStatus;
use secs_tests::oven::DICTIONARY;

use super::*;

/// A request that the tool passes over three times, while it answers S1F1.
fn ignored(request: &str) -> String {
    format!("H: {request} \n after 1 \n {ARE_YOU_THERE} \n").repeat(3)
}

#[tokio::test(start_paused = true)]
async fn a_request_that_may_be_repeated_is_sent_again_after_a_second() {
    let select = "H: S2F43 W <L <L <U1 6> <L>>> \n E: S2F44 <L <B 0> <L>>";
    let set_up = set_up().replace(UNLINKED, &format!("{select} \n {UNLINKED}"));
    for step in [SURVEY, DRAIN, select, ENABLE] {
        let mut factory = Factory::new(site("spool: [S6]"));
        let request = step.lines().next().unwrap();
        let missed = format!("{request} \n after 1 \n {ARE_YOU_THERE} \n {step}");
        factory.talk(&format!("{} \n {}", start(), set_up.replace(step, &missed))).await;
        assert_eq!(factory.told(), ["setting up", "ready"]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_missed_s2f33_or_s2f35_is_tried_again_with_back_off_before_the_host_is_ready() {
    let mut factory = Factory::new(DICTIONARY);
    let missed =
        |step: &str| format!("{} \n after 5 \n {ARE_YOU_THERE}", step.lines().next().unwrap());
    let (define, link) = (missed(DEFINE), missed(LINK));
    factory
        .talk(&format!(
            "{} \n {SURVEY} \n {DRAIN} \n {UNLINKED} \n {define} \n {ENABLE} \n {ALARMS}
         after 1 \n {SURVEY} \n {UNLINKED} \n {define} \n {ENABLE}
         after 2 \n {SURVEY} \n {UNLINKED} \n {DEFINE} <B 0> \n {link} \n {ENABLE}
         after 1 \n {UNLINKED} \n {LINK} <B 0> \n {ENABLE}",
            start()
        ))
        .await;
    let gap = "event 310 may be missing: the set-up is not in force";
    let begun = format!("from now, {gap}");
    assert_eq!(
        factory.told(),
        ["setting up", "S2F33 got no answer", &begun, "S2F35 got no answer", gap, "ready"]
    );
}

#[tokio::test(start_paused = true)]
async fn a_slow_tool_that_answers_in_order_is_not_taken_to_have_missed_anything() {
    let mut factory = Factory::new(DICTIONARY);
    let slow = "H: S6F21 W <U4 10> \n after 1 \n H: S1F1 W \n after 1 \n H: S1F1 W \n after 1.5
                E: S6F22 <L>";
    factory.talk(&format!("{} \n {}", start(), set_up().replace(SURVEY, slow))).await;
    assert_eq!(factory.told(), ["setting up", "ready"]);
}

#[tokio::test(start_paused = true)]
async fn a_late_answer_is_a_reason_to_check_again() {
    let mut factory = Factory::new(DICTIONARY);
    let late =
        format!("{} \n after 5 \n {ARE_YOU_THERE} \n {ENABLE}", LINK.lines().next().unwrap());
    factory
        .talk(&format!(
            "{} \n {IN_PLACE} \n {DRAIN} \n {UNLINKED} \n {late} \n {ALARMS}
         after 1 \n {LINKED} \n {ENABLE} \n after 50 \n E: S2F36 <B 0> \n {}",
            start(),
            check()
        ))
        .await;
}

#[tokio::test(start_paused = true)]
async fn a_tool_that_ignores_what_it_does_not_know_costs_three_seconds_for_each() {
    let mut factory = Factory::new(DICTIONARY);
    let probes = ["S6F21 W <U4 10>", "S6F23 W <U1 0>", "S6F15 W <U2 310>"].map(ignored).concat();
    let retry = ignored("S6F23 W <U1 0>");
    factory.talk(&format!("{} \n {probes} {} \n {retry}", start(), define_and_enable())).await;
    assert_eq!(factory.told(), ["setting up", "S6F23 got no answer", "ready"]);
}

#[tokio::test(start_paused = true)]
async fn s1f1_makes_the_host_check_and_mend_its_set_up() {
    let mut factory = Factory::ready().await;
    factory.talk(&format!("after 60 \n E: S1F1 W \n H: S1F2 <L> \n {}", set_up())).await;
    let gap = "events, alarms and samples may be missing: the tool was off-line";
    assert_eq!(factory.told(), [&format!("from now, {gap}"), "setting up", gap, "ready"]);
    assert!(factory.host.set_up().iter().all(|(_, status)| *status == PartStatus::InForce));
}

#[tokio::test(start_paused = true)]
async fn an_event_without_its_report_does_too() {
    let mut factory = Factory::ready().await;
    factory
        .talk(&format!(
            "after 60 \n E: S6F11 W <L <U4 1> <U2 310> <L>> \n {ACKNOWLEDGE}
                      {IN_PLACE} \n {DRAIN} \n {UNLINKED} \n {LINK} <B 0> \n {ENABLE} \n {ALARMS}"
        ))
        .await;
    assert!(factory.told().iter().any(|text| text.ends_with("the tool had lost its set-up")));
}

#[tokio::test(start_paused = true)]
async fn checks_back_off_and_a_heartbeat_in_the_schema_causes_none() {
    let beat = "E: S1F1 W \n H: S1F2 <L>";
    let mut factory = Factory::new(DICTIONARY);
    factory.talk(&format!("{} \n {}", start(), check())).await;
    factory.talk(&format!("{beat} \n {}", check())).await;
    for pause in [1, 2, 4] {
        factory.talk(&format!("{beat} \n {beat} \n after {pause} \n {}", check())).await;
    }

    let mut factory = Factory::new(site("departures: {heartbeat: 10}"));
    factory.talk(&format!("{} \n {}", start(), check())).await;
    // The first one shows the host when the others are due.
    factory.talk(&format!("after 7 \n {beat} \n {}", check())).await;
    factory.told();
    factory.talk(&format!("after 10 \n {beat} \n").repeat(5)).await;
    assert!(factory.told().is_empty());
    // The operator's S1F1 does not keep to the schedule.
    factory.talk(&format!("after 4 \n {beat} \n {}", check())).await;
}
