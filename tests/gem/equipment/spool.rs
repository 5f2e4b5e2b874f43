//! Spooling.

use secs_gem::Error;
use secs_gem::equipment::Delivery;
use secs_runtime::Role;
use secs_runtime::link::Protocol;

use super::{Configure, ENABLE_ALL, GREETING, Tool, WELCOME, talk};
use crate::coater;
use crate::peer::Peer;

pub const SELECT: &str = "H: S2F43 W <L <L <U1 6> <L <U1 11>>>> \n E: S2F44 <L <B 0> <L>>";
pub const TRANSMIT: &str = "H: S6F23 W <U1 0> \n E: S6F24 <B 0>";

/// With S6F11 selected, and Coated reporting its wafer.
pub async fn spooling(configure: Configure) -> Tool {
    let mut tool = Tool::with(coater(""), configure).await;
    tool.talk(&format!("report 30 30 \n {SELECT}")).await;
    tool
}

pub fn coat(wafers: &[u32]) -> String {
    wafers.iter().map(|wafer| format!("do event Coated Wafer={wafer}\n")).collect()
}

pub fn coated(wafers: &[u32]) -> String {
    wafers.iter().map(|wafer| format!("event 30 <L <U4 30> <L <U4 {wafer}>>>\n")).collect()
}

fn counts(actual: u32, total: u32) -> String {
    format!("H: S1F3 W <L <U4 11> <U4 12>> \n E: S1F4 <L <U4 {actual}> <U4 {total}>>")
}

talk! {
    each_bad_stream_is_listed_and_nothing_changes "
        H: S2F43 W <L <L <U1 6> <L>> <L <U1 1> <L>> <L <U1 9> <L>> <L <U1 99> <L>>
                      <L <U1 5> <L <U1 1> <U1 99>>> <L <U1 10> <L <U1 2>>>>
        E: S2F44 <L <B 1> <L <L <U1 1> <B 1> <L>> <L <U1 9> <B 1> <L>> <L <U1 99> <B 2> <L>>
                             <L <U1 5> <B 3> <L <U1 99>>> <L <U1 10> <B 4> <L <U1 2>>>>>
        cut
        establish
        H: S6F23 W <U1 0>
        E: S6F24 <B 2>
    "
}

#[tokio::test(start_paused = true)]
async fn losing_the_link_spools_what_was_unsent_until_the_host_asks() {
    let mut tool = spooling(|builder| builder).await;
    let unanswered = "sent 30 <L <U4 30> <L <U4 1>>>";
    tool.talk(&format!("{ENABLE_ALL} \n {} {unanswered} \n after 3 \n cut", coat(&[1, 2]))).await;
    tool.is("not communicating, on-line and remote, spooling");
    tool.talk(&format!("{} establish \n after 100 \n {} {}", coat(&[3]), coat(&[4]), counts(5, 5)))
        .await;
    tool.talk(
        r#"H: S1F3 W <L <U4 13>>
                 E: S1F4 <L <A "2026010508000300">>"#,
    )
    .await;
    tool.talk(&format!(
        "{TRANSMIT} \n {} event 11 \n {} event 12",
        coated(&[1, 2]),
        coated(&[3, 4])
    ))
    .await;
    tool.is("communicating, on-line and remote");
    tool.talk(&format!("{} \n H: S6F23 W <U1 0> \n E: S6F24 <B 2>", counts(0, 5))).await;
}

#[tokio::test(start_paused = true)]
async fn a_failed_greeting_activates_it() {
    let mut tool = spooling(|builder| builder).await;
    tool.talk(&format!("crash \n connect \n {GREETING}")).await;
    tool.is("not communicating, on-line and remote");
    tool.talk("H: S1F0").await;
    tool.is("not communicating, on-line and remote, spooling");
}

#[tokio::test(start_paused = true)]
async fn it_needs_a_selection_and_the_constant_but_only_to_start() {
    for stop in ["H: S2F43 W <L> \n E: S2F44 <L <B 0> <L>>", "do set EnableSpooling false"] {
        let mut tool = spooling(|builder| builder).await;
        tool.talk(&format!("{stop} \n cut \n {} establish \n {}", coat(&[1]), counts(0, 0))).await;
        tool.is("communicating, on-line and remote");
    }
    let mut tool = spooling(|builder| builder).await;
    tool.talk(&format!("cut \n do set EnableSpooling false \n {} establish", coat(&[1]))).await;
    tool.talk(&format!("{TRANSMIT} \n {}", coated(&[1]))).await;
}

#[tokio::test(start_paused = true)]
async fn while_it_is_active_other_primaries_are_discarded_but_stream_9_goes() {
    let mut tool = spooling(|builder| builder).await;
    tool.talk("cut \n establish \n H: S1F99 W \n E: S9F5 S1F99").await;
    assert_eq!(tool.equipment.send_text("Hello").unwrap(), Delivery::Discarded);
    tool.talk(&format!("{} \n {TRANSMIT}", counts(0, 0))).await;
    tool.is("communicating, on-line and remote");
}

#[tokio::test(start_paused = true)]
async fn a_full_spool_refuses_more_even_when_room_is_freed() {
    let mut tool = spooling(|builder| builder.spool_capacity(2)).await;
    tool.talk(&format!("do set MaxSpoolTransmit 1 \n cut \n {} after 2", coat(&[1, 2]))).await;
    let full = async |tool: &Tool| tool.equipment.play("event Coated Wafer=9").await.unwrap_err();
    assert_eq!(full(&tool).await.to_string(), format!("line 1: {}", Error::Full("the spool")));
    tool.talk(&format!("establish \n {} \n {TRANSMIT} \n {}", counts(2, 3), coated(&[1]))).await;
    full(&tool).await;
    tool.talk(
        r#"H: S1F3 W <L <U4 14>>
                 E: S1F4 <L <A "2026010508000200">>"#,
    )
    .await;
    tool.talk(&format!("{} \n {TRANSMIT} \n {}", counts(1, 4), coated(&[2]))).await;
    tool.talk(&format!("cut \n {} establish \n {}", coat(&[3]), counts(1, 1))).await;
}

#[tokio::test(start_paused = true)]
async fn or_else_it_drops_the_oldest() {
    let mut tool = spooling(|builder| builder.spool_capacity(2)).await;
    tool.talk(&format!("do set OverWriteSpool true \n cut \n {}", coat(&[1, 2, 3, 4]))).await;
    tool.talk(&format!(
        "crash \n establish \n {} \n {TRANSMIT} \n {}",
        counts(2, 4),
        coated(&[3, 4])
    ))
    .await;
}

#[tokio::test(start_paused = true)]
async fn the_host_can_purge_it() {
    let mut tool = spooling(|builder| builder).await;
    tool.talk(&format!("{ENABLE_ALL} \n cut \n {} establish", coat(&[1]))).await;
    tool.talk(&format!("H: S6F23 W <U1 1> \n E: S6F24 <B 0> \n event 12 \n {}", counts(0, 2)))
        .await;
}

#[tokio::test(start_paused = true)]
async fn it_stops_without_a_word_after_so_many() {
    let mut tool = spooling(|builder| builder).await;
    tool.talk(&format!("do set MaxSpoolTransmit 2 \n cut \n {} establish", coat(&[1, 2, 3]))).await;
    tool.talk(&format!("{TRANSMIT} \n {} after 100 \n {}", coated(&[1, 2]), counts(1, 3))).await;
    tool.talk(&format!("{TRANSMIT} \n {}", coated(&[3]))).await;
}

#[tokio::test(start_paused = true)]
async fn a_transmission_is_busy_and_its_failure_is_spooled() {
    let mut tool = spooling(|builder| builder).await;
    tool.talk(&format!("cut \n {} establish \n {ENABLE_ALL}", coat(&[1, 2]))).await;
    tool.talk(&format!("{TRANSMIT} \n {} sent 30 <L <U4 30> <L <U4 2>>>", coated(&[1]))).await;
    tool.talk(&format!("H: S6F23 W <U1 0> \n E: S6F24 <B 1> \n {} cut \n establish", coat(&[3])))
        .await;
    tool.talk(&format!("{TRANSMIT} \n {} event 13 \n event 12", coated(&[2, 3]))).await;
}

#[tokio::test(start_paused = true)]
async fn an_event_that_timed_out_is_spooled_if_the_link_proves_to_be_dead() {
    let timed_out =
        format!("{} sent 30 <L <U4 30> <L <U4 1>>> \n after 45 \n E: S9F9 S6F11", coat(&[1]));
    let mut tool = spooling(|builder| builder).await;
    tool.talk(&format!("{timed_out} \n cut \n establish \n {TRANSMIT} \n {}", coated(&[1]))).await;
    tool.talk(&format!(
        "{timed_out} \n {} {} cut \n establish \n {TRANSMIT}",
        coat(&[2]),
        coated(&[2])
    ))
    .await;
}

#[tokio::test(start_paused = true)]
async fn disabling_communication_freezes_it() {
    let mut tool = spooling(|builder| builder).await;
    tool.talk(&format!("cut \n {} establish \n do operator disable \n {}", coat(&[1]), coat(&[2])))
        .await;
    tool.talk(&format!(
        "do operator enable \n {GREETING} \n {WELCOME} \n {TRANSMIT} \n {}",
        coated(&[1])
    ))
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_message_whose_inquiry_is_denied_is_dropped_and_counted() {
    let mut tool =
        Tool::alone(coater(""), Peer::new(Role::Host, Protocol::Secs1, 0), |builder| builder);
    let note = "x".repeat(300);
    tool.talk(&format!(
        "establish
         report 30 21
         {SELECT}
         do set MaxSpoolTransmit 1
         cut
         do set Note {note}
         do event Coated
         do event Coated
         establish
         {TRANSMIT}
         E: S6F5 W <L <U4 1> <U4 329>>
         H: S6F6 <B 1>
         {}",
        counts(1, 2)
    ))
    .await;
}
