//! Taking the spool, and making sure that there will be one.

use secs_gem::host::{Part, PartStatus};

use super::*;

const ASK: &str = "H: S6F23 W <U1 0> \n E: S6F24";
const SELECT: &str =
    "H: S2F43 W <L <L <U1 5> <L>> <L <U1 6> <L <U1 11>>>> \n E: S2F44 <L <B 0> <L>>";

fn rest() -> String {
    format!("{LINKED} \n {ENABLE} \n {ALARMS}")
}

#[tokio::test(start_paused = true)]
async fn it_is_asked_for_whenever_the_tool_goes_quiet_until_there_is_none() {
    let mut factory = Factory::new(site("spool: [S5, S6F11]"));
    factory
        .talk(&format!(
            "{}
         {IN_PLACE}
         # This tool never says that it is busy, and starts after 150 ms.
         {ASK} <B 0>
         after 0.02
         {ASK} <B 0>
         after 0.04
         {ASK} <B 0>
         after 0.08
         {ASK} <B 0>
         after 0.01
         {LOT}
         {ACKNOWLEDGE}
         after 0.16
         # MaxSpoolTransmit has stopped it.
         {ASK} <B 0>
         {LOT}
         {ACKNOWLEDGE}
         after 0.02
         {ASK} <B 2>
         {SELECT}
         {}",
            start(),
            rest()
        ))
        .await;
    let selected = "replaced the choice of messages to spool";
    assert_eq!(factory.told(), ["setting up", "event", "event", selected, "ready"]);
}

#[tokio::test(start_paused = true)]
async fn giving_up_on_a_tool_that_always_accepts_s6f23_is_reported() {
    let mut factory = Factory::new(oven::DICTIONARY);
    let pauses = [0.02, 0.04, 0.08, 0.16, 0.32, 0.64, 1.0, 1.0, 1.0, 1.0];
    let asked = pauses.map(|pause| format!("{ASK} <B 0> \n after {pause} \n")).concat();
    factory.talk(&format!("{} \n {IN_PLACE} \n {asked} {}", start(), rest())).await;
    assert!(factory.told()[1].starts_with("the host has given up on the tool's spool for now"));
    assert!(matches!(factory.host.set_up()[0], (Part::Spool, PartStatus::Failed(_))));
    factory.talk(&format!("after 1 \n {DRAIN}")).await;
    assert_eq!(factory.host.set_up()[0], (Part::Spool, PartStatus::InForce));
}

#[tokio::test(start_paused = true)]
async fn enable_spooling_is_set_and_a_refusal_is_reported() {
    let constant = "variables: {EnableSpooling: {id: 9, class: constant, format: BOOLEAN}}";
    for (eac, expected) in [
        (0, "set the constant EnableSpooling to true"),
        (2, "S2F15 was refused with EAC 2 (Busy): EnableSpooling has to be true"),
    ] {
        let mut factory = Factory::new(site(&format!("spool: [S5, S6F11]\n{constant}")));
        factory
            .talk(&format!(
                "{} \n {IN_PLACE} \n {DRAIN} \n {SELECT}
             H: S2F13 W <L <U4 9>>
             E: S2F14 <L <BOOLEAN F>>
             H: S2F15 W <L <L <U4 9> <BOOLEAN T>>>
             E: S2F16 <B {eac}>
             {}",
                start(),
                rest()
            ))
            .await;
        assert_eq!(factory.told()[2], expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_lost_link_is_a_gap_unless_the_tool_shows_that_it_has_spooled() {
    let mut factory = Factory::new(site("spool: [S5, S6F11]"));
    let still_on_line = start().replace("S1F18 <B 0>", "S1F18 <B 2>");
    let set_up =
        |spool: &str| format!("{still_on_line} \n {IN_PLACE} \n {spool} \n {SELECT} \n {}", rest());
    factory.talk(&set_up(DRAIN)).await;
    let spooled = format!("{ASK} <B 0> \n {LOT} \n {ACKNOWLEDGE} \n after 0.02 \n {DRAIN}");
    factory.talk(&format!("cut \n {}", set_up(&spooled))).await;
    assert!(factory.told().iter().all(|text| !text.contains("missing")));

    factory.talk(&format!("cut \n {}", set_up(DRAIN))).await;
    let gap = "events, alarms and samples may be missing: communication was lost, and they were not spooled";
    assert_eq!(factory.told()[1..], ["setting up", gap, "ready"]);
}

#[tokio::test(start_paused = true)]
async fn a_spool_that_was_full_is_a_gap() {
    let times =
        "variables: {Start: {id: 5, gem: SpoolStartTime}, Full: {id: 6, gem: SpoolFullTime}}";
    for (full, is_gap) in [("", false), ("260104120000", false), ("260105073000", true)] {
        let mut factory = Factory::new(site(times));
        factory
            .talk(&format!(
                "{} \n {IN_PLACE}
             H: S1F3 W <L <U4 5> <U4 6>>
             E: S1F4 <L <A '260105070000'> <A '{full}'>>
             {ASK} <B 0> \n {LOT} \n {ACKNOWLEDGE} \n after 0.02 \n {DRAIN} \n {}",
                start(),
                rest()
            ))
            .await;
        assert_eq!(
            factory.told().iter().any(|text| text.ends_with("spool was full")),
            is_gap,
            "{full}"
        );
    }
}
