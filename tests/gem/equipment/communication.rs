//! The communication state.

use secs_runtime::Role;
use secs_runtime::link::Protocol;

use super::{Configure, ENABLE_ALL, GREETING, Tool, WELCOME, talk};
use crate::coater;
use crate::peer::Peer;

const THERE: &str = r#"H: S1F1 W
                       E: S1F2 <L <A "C1"> <A "2">>"#;
const HOST_GREETS: &str = r#"H: S1F13 W <L>
                             E: S1F14 <L <B 0> <L <A "C1"> <A "2">>>"#;

fn alone(configure: Configure) -> Tool {
    Tool::alone(coater(""), Peer::new(Role::Host, Protocol::Hsms, 0), configure)
}

async fn waiting_for_reply() -> Tool {
    let mut tool = alone(|builder| builder);
    tool.talk(&format!("connect \n {GREETING}")).await;
    tool.is("not communicating, on-line and remote");
    tool
}

#[tokio::test(start_paused = true)]
async fn disabled_it_answers_nothing_until_the_operator_enables_it() {
    let mut tool = alone(|builder| builder.communication(false));
    tool.talk("connect \n H: S1F13 W <L> \n H: S1F1 W \n H: S99F1 W \n after 100").await;
    tool.talk(&format!("do operator enable \n {GREETING} \n {WELCOME} \n {THERE}")).await;
    tool.is("communicating, on-line and remote");
}

#[tokio::test(start_paused = true)]
async fn disabling_drops_the_queue_and_abandons_what_is_open() {
    let mut tool = Tool::new().await;
    tool.talk(&format!(
        "{ENABLE_ALL}
         do event Coated
         do event Started
         sent 30
         do operator disable
         H: S6F12 <B 0>
         do operator enable
         {GREETING}
         {WELCOME}"
    ))
    .await;
    assert!(tool.problems()[0].contains("2 of the tool's messages undelivered"));
}

#[tokio::test(start_paused = true)]
async fn each_kind_of_failure_starts_the_delay_and_retries_never_stop() {
    let mut tool = waiting_for_reply().await;
    for failure in
        ["H: S1F14 <L <B 1> <L>>", "H: S1F14 <B 0>", "H: S1F0", "after 45 \n E: S9F9 S1F13"]
    {
        tool.talk(&format!("{failure} \n after 9.9 \n after 0.1 \n {GREETING}")).await;
        tool.is("not communicating, on-line and remote");
    }
    tool.talk(&format!("{WELCOME} \n {THERE}")).await;
}

#[tokio::test(start_paused = true)]
async fn the_delay_is_the_constant() {
    let mut tool = waiting_for_reply().await;
    tool.talk(&format!("do set Delay 3 \n H: S1F0 \n after 2.9 \n after 0.1 \n {GREETING}")).await;
}

#[tokio::test(start_paused = true)]
async fn while_it_waits_for_the_reply_other_messages_are_dropped() {
    let mut tool = waiting_for_reply().await;
    tool.talk(&format!("H: S1F1 W \n H: S1F17 W \n H: S99F1 W \n {WELCOME} \n {THERE}")).await;
}

#[tokio::test(start_paused = true)]
async fn any_message_cuts_the_delay_short() {
    let mut tool = waiting_for_reply().await;
    tool.talk(&format!("H: S1F0 \n after 1 \n H: S1F1 W \n {GREETING} \n after 20")).await;
}

#[tokio::test(start_paused = true)]
async fn the_hosts_greeting_establishes_communication_in_either_wait() {
    for first in ["", "H: S1F0"] {
        let mut tool = waiting_for_reply().await;
        tool.talk(&format!("{first} \n {HOST_GREETS} \n {THERE} \n after 20")).await;
    }
}

#[tokio::test(start_paused = true)]
async fn when_greetings_cross_the_end_of_ours_changes_nothing() {
    for end in ["H: S1F14 <L <B 1> <L>>", WELCOME, "after 45 \n E: S9F9 S1F13"] {
        let mut tool = waiting_for_reply().await;
        tool.talk(&format!("{HOST_GREETS} \n {end} \n after 20 \n {THERE}")).await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_later_greeting_or_connection_resets_nothing() {
    let mut tool = Tool::new().await;
    let event = "do event Coated Wafer=1 \n event 30 <L <U4 30> <L <U4 1>>>";
    tool.talk(&format!("report 30 30 \n {HOST_GREETS} \n {event} \n cut")).await;
    tool.is("not communicating, on-line and remote");
    tool.talk(&format!("connect \n {GREETING} \n {WELCOME} \n {event}")).await;
}

#[tokio::test(start_paused = true)]
async fn on_secs1_exhausted_retries_are_a_failed_link_and_a_failed_greeting() {
    let mut tool =
        Tool::alone(coater(""), Peer::new(Role::Host, Protocol::Secs1, 0), |builder| builder);
    tool.talk(&format!("establish \n {ENABLE_ALL}")).await;
    tool.host.is_deaf = true;
    // Four tries of T2 each for the event, as many for S1F13, and then the delay.
    tool.talk("do event Coated \n after 41").await;
    tool.is("not communicating, on-line and remote");
    tool.talk("after 41").await;
    tool.host.is_deaf = false;
    tool.talk(&format!("after 7 \n after 2 \n {GREETING} \n {WELCOME} \n {THERE}")).await;
}

talk! {
    t3_is_no_link_failure "
        report 30 20
        do event Coated
        do event Coated
        sent 30 <L <U4 30> <L <U2 48>>>
        after 45
        E: S9F9 S6F11
        event 30 <L <U4 30> <L <U2 48>>>
    "
}
