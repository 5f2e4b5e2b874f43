//! What survives a restart, a full disk and a changed schema.

use super::spool::{SELECT, TRANSMIT, coat, coated, spooling};
use super::{Tool, talk};
use crate::coater;

talk! {
    the_hosts_set_up_survives r#"
        report 30 30
        report 20 35
        H: S5F3 W <L <B 0x80> <U4 2>>
        E: S5F4 <B 0>
        H: S2F15 W <L <L <U4 41> <U2 4>>>
        E: S2F16 <B 0>
        H: S2F45 W <L <U4 0> <L <L <U4 20> <L <L <B 1> <L <U2 60> <U2 50>>>>>>>
        E: S2F46 <L <B 0> <L>>
        H: S7F3 W <L <A "R1"> <B 1>>
        E: S7F4 <B 0>
        do operator local
        do alarm Leak set
        do set Speed 20
        crash
        establish
        do event Coated Wafer=1
        event 30 <L <U4 30> <L <U4 1>>>
        H: S1F3 W <L <U4 1> <U4 3> <U4 4> <U4 20>>
        E: S1F4 <L <U1 4> <L> <L <U4 2>> <U2 48>>
        H: S2F13 W <L <U4 41>>
        E: S2F14 <L <U2 4>>
        do set Speed 60
        event 20 <L <U4 20> <L <B 0>>>
        H: S7F5 W <A "R1">
        E: S7F6 <L <A "R1"> <B 1>>
    "#
}

#[tokio::test(start_paused = true)]
async fn the_spool_survives_with_its_counts_times_and_selection() {
    let mut tool = spooling(|builder| builder).await;
    tool.talk(&format!(
        "after 1 \n cut \n {} after 5 \n crash \n {} establish",
        coat(&[1]),
        coat(&[2])
    ))
    .await;
    tool.talk(
        r#"H: S1F3 W <L <U4 11> <U4 12> <U4 13>>
                 E: S1F4 <L <U4 2> <U4 2> <A "2026010508000100">>"#,
    )
    .await;
    tool.talk(&format!("{TRANSMIT} \n {}", coated(&[1, 2]))).await;
}

#[tokio::test(start_paused = true)]
async fn a_crash_loses_no_event_that_was_accepted_and_repeats_none_from_long_before() {
    let mut tool = spooling(|builder| builder).await;
    tool.talk(&format!("{} {} after 1", coat(&[1]), coated(&[1]))).await;
    tool.talk(&format!("{} sent 30 <L <U4 30> <L <U4 2>>> \n crash", coat(&[2, 3]))).await;
    tool.talk(&format!("establish \n {TRANSMIT} \n {}", coated(&[2, 3]))).await;
}

#[tokio::test(start_paused = true)]
async fn with_a_full_disk_changes_are_refused_until_there_is_room() {
    let mut tool = spooling(|builder| builder).await;
    tool.disk.fill(true);
    let changes = |no_space, busy| {
        format!(
            "H: S2F33 W <L <U4 0> <L <L <U4 1> <L <U4 20>>>>>
             E: S2F34 <B {no_space}>
             H: S2F15 W <L <L <U4 41> <U2 4>>>
             E: S2F16 <B {busy}>
             H: S5F3 W <L <B 0x80> <U4>>
             E: S5F4 <B {no_space}>
             H: S2F43 W <L <L <U1 6> <L>>>
             E: S2F44 <L <B {no_space}> <L>>"
        )
    };
    tool.talk(&changes(1, 2)).await;
    assert_eq!(tool.problems(), ["the disk is full"; 4]);
    let refused = tool.equipment.play("event Coated Wafer=1").await.unwrap_err();
    assert_eq!(refused.to_string(), "line 1: the disk is full");
    tool.disk.fill(false);
    tool.talk(&format!("{} \n {} {}", changes(0, 0), coat(&[2]), coated(&[2]))).await;
}

#[tokio::test(start_paused = true)]
async fn what_a_changed_schema_cannot_use_is_named_and_the_rest_is_kept() {
    let mut tool = Tool::new().await;
    tool.talk(&format!("report 30 30 \n report 14 21 \n report 15 20 \n {SELECT}")).await;
    tool.talk(&format!("do set Passes 8 \n do set Dose 2 \n cut \n {}", coat(&[1]))).await;
    tool.dictionary = coater("remove: [Note, Completed]\nvariables: {Passes: {range: [1, 5]}}");
    tool.talk("crash \n establish \n H: S2F13 W <L <U4 40> <U4 41>> \n E: S2F14 <L <F4 2> <U2 1>>")
        .await;
    let problems = tool.problems();
    assert_eq!(
        Vec::from_iter(problems.iter().map(|problem| problem.rsplit_once(": ").unwrap().1)),
        [
            "<U2 8> for constant 41",
            "report 14 and its links",
            "the links of event 15",
            "that event 15 is enabled"
        ]
    );
    tool.talk(&format!("{TRANSMIT} \n {} {} {}", coated(&[1]), coat(&[2]), coated(&[2]))).await;

    // The schema was wrong, and is put back.
    tool.dictionary = coater("");
    tool.talk("after 1 \n crash \n establish \n H: S2F13 W <L <U4 41>> \n E: S2F14 <L <U2 8>>")
        .await;
    tool.talk("do event Started \n event 14 <L <U4 14> <L <A>>>").await;
}
