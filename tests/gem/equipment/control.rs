//! The control state, and the processing state.

use secs_gem::equipment::{Control, Delivery};
use secs_runtime::Role;
use secs_runtime::link::Protocol;

use super::{ENABLE_ALL, Tool, talk};
use crate::coater;
use crate::peer::Peer;

/// With the three control events enabled, each reporting ControlState.
async fn reporting(overlay: &str) -> Tool {
    let mut tool = Tool::of(coater(overlay)).await;
    tool.talk("report 1 1 \n report 2 1 \n report 3 1").await;
    tool
}

const EQUIPMENT_OFF_LINE: &str = "do operator off-line \n event 1 <L <U4 1> <L <U1 1>>>";
const HOST_OFF_LINE: &str = "H: S1F15 W \n E: S1F16 <B 0> \n event 1 <L <U4 1> <L <U1 3>>>";
const ATTEMPT: &str = "do operator on-line \n E: S1F1 W";
const LOCAL: &str = "event 2 <L <U4 2> <L <U1 4>>>";
const REMOTE: &str = "event 3 <L <U4 3> <L <U1 5>>>";

#[tokio::test(start_paused = true)]
async fn it_starts_as_the_schema_says() {
    for (name, state) in [
        ("equipment_off_line", Control::EquipmentOffLine),
        ("host_off_line", Control::HostOffLine),
        ("local", Control::Local),
        ("remote", Control::Remote),
    ] {
        let tool = Tool::of(coater(&format!("equipment: {{control: {name}}}"))).await;
        assert_eq!(tool.equipment.status().control, state);
    }
    let attempting = coater("equipment: {control: attempt_on_line}");
    let mut tool =
        Tool::alone(attempting, Peer::new(Role::Host, Protocol::Hsms, 0), |builder| builder);
    tool.talk("establish \n E: S1F1 W \n H: S1F2 <L>").await;
    tool.is("communicating, on-line and remote");
}

#[tokio::test(start_paused = true)]
async fn an_attempt_that_is_answered_ends_where_the_switch_is() {
    let mut tool = reporting("").await;
    tool.talk(&format!("{EQUIPMENT_OFF_LINE} \n {ATTEMPT} \n H: S1F2 <L> \n {REMOTE}")).await;
    tool.talk(&format!("{EQUIPMENT_OFF_LINE} \n do operator local")).await;
    tool.talk(&format!("{ATTEMPT} \n H: S1F2 <L> \n {LOCAL}")).await;
}

#[tokio::test(start_paused = true)]
async fn an_attempt_that_fails_ends_where_the_schema_says() {
    let ends = [
        ("host_off_line", Control::HostOffLine),
        ("equipment_off_line", Control::EquipmentOffLine),
    ];
    for (name, state) in ends {
        for failure in [
            format!("{ATTEMPT} \n H: S1F0"),
            format!("{ATTEMPT} \n after 45 \n E: S9F9 S1F1"),
            format!("{ATTEMPT} \n cut"),
            "cut \n do operator on-line".into(),
        ] {
            let mut tool = reporting(&format!("equipment: {{after_failed_attempt: {name}}}")).await;
            tool.talk(&format!("{EQUIPMENT_OFF_LINE} \n {failure}")).await;
            assert_eq!(tool.equipment.status().control, state);
        }
    }
}

#[tokio::test(start_paused = true)]
async fn during_an_attempt_the_operator_is_ignored_and_the_host_refused() {
    let mut tool = reporting("").await;
    let refused = "H: S1F17 W \n E: S1F18 <B 1> \n H: S1F15 W \n E: S1F0";
    tool.talk(&format!("{EQUIPMENT_OFF_LINE} \n {refused} \n {ATTEMPT} \n {refused}")).await;
    tool.talk("do operator off-line \n do operator on-line").await;
    tool.is("communicating, attempting to go on-line");
}

#[tokio::test(start_paused = true)]
async fn the_host_takes_it_off_line_and_on_line_and_each_reply_comes_before_its_event() {
    let mut tool = reporting("").await;
    let (on_line, already) = ("H: S1F17 W \n E: S1F18 <B 0>", "H: S1F17 W \n E: S1F18 <B 2>");
    tool.talk(&format!("{already} \n {HOST_OFF_LINE} \n H: S1F15 W \n E: S1F0")).await;
    tool.talk(&format!("{on_line} \n {REMOTE} \n do operator local \n {LOCAL} \n {already}")).await;
    tool.talk(&format!("{HOST_OFF_LINE} \n {on_line} \n {LOCAL}")).await;
    tool.talk(&format!("do operator remote \n {REMOTE} \n do operator remote")).await;
}

#[tokio::test(start_paused = true)]
async fn from_host_off_line_the_operator_goes_off_line_with_no_event() {
    let mut tool = reporting("").await;
    tool.talk(&format!("{HOST_OFF_LINE} \n do operator off-line")).await;
    tool.is("communicating, equipment off-line");
}

#[tokio::test(start_paused = true)]
async fn off_line_it_aborts_requests_and_sends_and_spools_nothing() {
    let mut tool = reporting("").await;
    tool.talk(&format!(
        r#"{ENABLE_ALL}
           H: S2F43 W <L <L <U1 6> <L>>>
           E: S2F44 <L <B 0> <L>>
           {HOST_OFF_LINE}
           H: S1F1 W
           E: S1F0
           H: S2F13 W <L>
           E: S2F0
           H: S99F1 W
           E: S99F0
           H: S1F13 W <L>
           E: S1F14 <L <B 0> <L <A "C1"> <A "2">>>
           do event Coated
           cut
           do event Coated
           establish
           H: S1F17 W
           E: S1F18 <B 0>
           H: S1F3 W <L <U4 11>>
           E: S1F4 <L <U4 1>>
           H: S6F23 W <U1 0>
           E: S6F24 <B 0>
           {REMOTE}
           event 12
           {EQUIPMENT_OFF_LINE}"#
    ))
    .await;
    assert_eq!(tool.equipment.send_text("Hello").unwrap(), Delivery::OffLine);
}

#[tokio::test(start_paused = true)]
async fn a_command_that_is_open_when_it_goes_off_line_is_aborted() {
    let mut tool = reporting("").await;
    tool.talk(&format!("H: S2F41 W <L <A 'STOP'> <L>> \n {EQUIPMENT_OFF_LINE}")).await;
    let Some(secs_gem::Request::Command(_, decision)) = tool.told().pop() else { panic!() };
    assert!(decision.done().unwrap_err().to_string().contains("equipment off-line"));
    tool.talk("E: S2F0").await;
}

talk! {
    only_in_remote_are_the_operators_commands_reported "
        H: S2F37 W <L <BOOLEAN T> <L <U4 4>>>
        E: S2F38 <B 0>
        do event OperatorCommand
        event 4
        do operator local
        do event OperatorCommand
    "
    in_local_the_host_still_reads_sets_up_and_transfers r#"
        do operator local
        H: S1F3 W <L <U4 1>>
        E: S1F4 <L <U1 4>>
        report 30 20
        do event Coated
        event 30 <L <U4 30> <L <U2 48>>>
        H: S5F3 W <L <B 0x80> <U4 1>>
        E: S5F4 <B 0>
        H: S2F23 W <L <U4 1> <A "010000"> <U4 1> <U4 1> <L <U4 20>>>
        E: S2F24 <B 0>
        H: S10F3 W <L <B 0> <A "Hello">>
        E: S10F4 <B 0>
        H: S7F3 W <L <A "R1"> <B 1>>
        E: S7F4 <B 0>
        H: S2F15 W <L <L <U4 41> <U2 2>>>
        E: S2F16 <B 0>
    "#
}

#[tokio::test(start_paused = true)]
async fn each_change_of_the_processing_state_is_an_event() {
    let mut tool = Tool::new().await;
    tool.talk(&format!("report 5 7 6 \n {ENABLE_ALL}")).await;
    let mut previous = 0;
    // The example model: a run, a pause and a stop, and an abort.
    for (state, further) in [
        (1, None),
        (2, None),
        (3, None),
        (4, Some(("Started", 14))),
        (1, Some(("Completed", 15))),
        (2, None),
        (5, None),
        (2, None),
        (1, Some(("Stopped", 16))),
        (2, None),
        (1, None),
    ] {
        let change = format!("do set ProcessState {state}");
        let event = format!("event 5 <L <U4 5> <L <U1 {previous}> <U1 {state}>>>");
        tool.talk(&format!("{change} \n {event} \n {change}")).await;
        if let Some((name, id)) = further {
            tool.talk(&format!("do event {name} \n event {id}")).await;
        }
        previous = state;
    }
    tool.talk("do event Received \n event 17 \n do event Removed \n event 18").await;
}

#[tokio::test(start_paused = true)]
async fn events_that_are_queued_wait_while_the_tool_is_off_line() {
    let mut tool = Tool::new().await;
    tool.talk(ENABLE_ALL).await;
    tool.talk(
        "do event Received
         sent 17
         do event Removed
         H: S1F15 W
         E: S1F16 <B 0>
         H: S6F12 <B 0>
         event 1
         after 60
         H: S1F17 W
         E: S1F18 <B 0>
         event 18
         event 3",
    )
    .await;
}
