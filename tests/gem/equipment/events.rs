//! Reports, links and events.

use secs_runtime::Role;
use secs_runtime::link::Protocol;

use super::{Tool, talk};
use crate::coater;
use crate::peer::Peer;

talk! {
    defining_is_whole_or_not_at_all r#"
        report 30 20
        H: S2F33 W <L <U4 0> <L <L <U4 1> <L <U4 20>>> <L <U4 30> <L <U4 21>>>>>
        E: S2F34 <B 3>
        H: S2F33 W <L <U4 0> <L <L <U4 1> <L <U4 20>>> <L <U4 2> <L <U4 99>>>>>
        E: S2F34 <B 4>
        H: S2F33 W <L <U4 0> <L <L <U4 1> <L <U4 20>>> <L <U4 2> <L <F4 1.5>>>>>
        E: S2F34 <B 2>
        H: S6F19 W <U4 1>
        E: S6F20 <L>
        H: S6F21 W <U4 1>
        E: S6F22 <L>
        # Entries count in order, so one message can replace a report. Any class may be in it.
        H: S2F33 W <L <A> <L <L <U4 30> <L>> <L <U4 30> <L <U4 41> <U4 30> <U4 20>>>>>
        E: S2F34 <B 0>
        H: S6F19 W <U4 30>
        E: S6F20 <L <U2 1> <U4> <U2 48>>
        H: S6F21 W <U4 30>
        E: S6F22 <L <L <U4 41> <U2 1>> <L <U4 30> <U4>> <L <U4 20> <U2 48>>>
    "#
    deleting_a_report_unlinks_it_and_leaves_the_event_enabled "
        report 30 20
        report 14 20
        H: S2F33 W <L <U4 0> <L <L <U4 30> <L>> <L <U4 99> <L>>>>
        E: S2F34 <B 0>
        do event Coated
        event 30
        do event Started
        event 14 <L <U4 14> <L <U2 48>>>
        H: S2F33 W <L <U4 0> <L>>
        E: S2F34 <B 0>
        do event Started
        event 14
        H: S6F19 W <U4 14>
        E: S6F20 <L>
    "
    linking_is_whole_or_not_at_all "
        report 30 20
        report 14 21
        H: S2F35 W <L <U4 0> <L <L <U4 15> <L <U4 30>>> <L <U4 30> <L <U4 14>>>>>
        E: S2F36 <B 3>
        H: S2F35 W <L <U4 0> <L <L <U4 15> <L <U4 30>>> <L <U4 99> <L <U4 30>>>>>
        E: S2F36 <B 4>
        H: S2F35 W <L <U4 0> <L <L <U4 15> <L <U4 30>>> <L <U4 16> <L <U4 99>>>>>
        E: S2F36 <B 5>
        H: S2F35 W <L <U4 0> <L <L <U4 15> <L <U4 30>>> <U4 16>>>
        E: S2F36 <B 2>
        H: S2F35 W <L <U4 0> <L>>
        E: S2F36 <B 0>
        H: S6F15 W <U4 15>
        E: S6F16 <L <U4 1> <U4 15> <L>>
        do event Coated
        event 30 <L <U4 30> <L <U2 48>>>
    "
    linking_disables_and_reports_follow_the_order_of_their_links r#"
        report 30 20
        report 14 21 1
        H: S2F35 W <L <U4 0> <L <L <U4 30> <L>>>>
        E: S2F36 <B 0>
        do event Coated
        event 30
        H: S2F35 W <L <U4 0> <L <L <U4 30> <L <U4 30> <U4 14>>>>>
        E: S2F36 <B 0>
        do event Coated
        H: S6F15 W <U4 30>
        E: S6F16 <L <U4 2> <U4 30> <L <L <U4 30> <L <U2 48>>> <L <U4 14> <L <A> <U1 5>>>>>
        H: S6F17 W <U4 14>
        E: S6F18 <L <U4 3> <U4 14> <L <L <U4 14> <L <L <U4 21> <A>> <L <U4 1> <U1 5>>>>>>
        H: S6F15 W <U4 99>
        E: S6F16 <L <U4 4> <U4 99> <L>>
    "#
    enabling_is_whole_or_not_at_all_and_no_ids_mean_every_event "
        do event Coated
        H: S2F37 W <L <BOOLEAN T> <L <U4 30> <U4 99>>>
        E: S2F38 <B 1>
        do event Coated
        H: S2F37 W <L <BOOLEAN T> <L>>
        E: S2F38 <B 0>
        do event Coated
        E: S6F11 W <L <U4 1> <U4 30> <L>>
        H: S6F12 <B 1>
        H: S2F37 W <L <BOOLEAN F> <L>>
        E: S2F38 <B 0>
        H: S2F37 W <L <BOOLEAN T> <L <U4 15> <U4 14>>>
        E: S2F38 <B 0>
        H: S1F3 W <L <U4 5>>
        E: S1F4 <L <L <U4 14> <U4 15>>>
    "
    values_are_those_of_the_moment_and_events_keep_their_order "
        report 30 30 20
        do event Coated Wafer=1
        do set Speed 50
        do event Coated Wafer=2
        do set Speed 60
        event 30 <L <U4 30> <L <U4 1> <U2 48>>>
        event 30 <L <U4 30> <L <U4 2> <U2 50>>>
    "
    a_constant_chooses_annotated_reports "
        report 30 20
        H: S2F15 W <L <L <U4 47> <BOOLEAN T>>>
        E: S2F16 <B 0>
        do event Coated
        E: S6F13 W <L <U4 1> <U4 30> <L <L <U4 30> <L <L <U4 20> <U2 48>>>>>>
    "
}

#[tokio::test(start_paused = true)]
async fn there_is_room_for_so_many_reports_values_and_links() {
    let reports = |ids: std::ops::Range<u32>, values| -> String {
        ids.map(|id| format!("<L <U4 {id}> <U1 {}>>", "20 ".repeat(values))).collect()
    };
    let define =
        |reports, code| format!("H: S2F33 W <L <U4 0> <L {reports}>> \n E: S2F34 <B {code}>");
    let mut tool = Tool::new().await;
    tool.talk(&define(reports(0..3, 70_000), 1)).await;
    tool.talk(&define(reports(0..10_000, 1), 0)).await;
    tool.talk(&define(reports(10_000..10_001, 1), 1)).await;
    let all: String = (0..10_000).map(|id| format!("{id} ")).collect();
    let link = |events: &[u8], code| {
        let links: String = events.iter().map(|id| format!("<L <U4 {id}> <U2 {all}>>")).collect();
        format!("H: S2F35 W <L <U4 0> <L {links}>> \n E: S2F36 <B {code}>")
    };
    tool.talk(&link(&[1, 2, 3, 4, 5, 6, 7, 8, 9, 11], 0)).await;
    tool.talk(&link(&[12], 1)).await;
}

#[tokio::test(start_paused = true)]
async fn a_fixed_report_is_there_from_the_start() {
    let fixed = "reports: {Own: {id: 7, fixed: true, variables: [Wafer]}}
events: {Coated: {reports: [Own]}}";
    let talk = "H: S2F37 W <L <BOOLEAN T> <L <U4 30>>>
                E: S2F38 <B 0>
                do event Coated Wafer=4
                event 30 <L <U4 7> <L <U4 4>>>";
    Tool::of(coater(fixed)).await.talk(talk).await;
}

#[tokio::test(start_paused = true)]
async fn only_on_secs1_does_an_inquiry_come_before_a_long_event() {
    let note = "x".repeat(300);
    let (long, event) = (
        format!("report 30 21 \n do set Note {note}"),
        format!("event 30 <L <U4 30> <L <A '{note}'>>>"),
    );
    Tool::new().await.talk(&format!("{long} \n do event Coated \n {event}")).await;

    let mut tool =
        Tool::alone(coater(""), Peer::new(Role::Host, Protocol::Secs1, 0), |builder| builder);
    // Four lists of 2 bytes, three IDs of 6, and the text with a header of 3.
    tool.talk(&format!(
        "establish
         {long}
         do event Coated
         E: S6F5 W <L <U4 1> <U4 329>>
         H: S6F6 <B 0>
         {event}
         do event Coated
         E: S6F5 W <L <U4 2> <U4 329>>
         H: S6F6 <B 2>
         do set Note x
         do event Coated
         event 30 <L <U4 30> <L <A 'x'>>>"
    ))
    .await;
    assert_eq!(
        tool.problems(),
        ["S6F5 was refused with GRANT6 2 (NotInterested): S6F11 is not sent"]
    );
}
