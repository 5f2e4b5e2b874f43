//! Process programs.

use secs_gem::Request;
use secs_runtime::Item;

use super::{Tool, talk};

talk! {
    programs_are_stored_replaced_listed_and_deleted r#"
        H: S7F1 W <L <A "R2"> <U4 3>>
        E: S7F2 <B 0>
        H: S7F3 W <L <A "R2"> <B 1 2 3>>
        E: S7F4 <B 0>
        H: S7F3 W <L <A "R1"> <A "old">>
        E: S7F4 <B 0>
        H: S7F3 W <L <A "R1"> <A "new">>
        E: S7F4 <B 0>
        H: S7F5 W <A "R1">
        E: S7F6 <L <A "R1"> <A "new">>
        H: S7F5 W <A "R3">
        E: S7F6 <L>
        H: S7F17 W <L <A "R1"> <A "R3">>
        E: S7F18 <B 4>
        H: S7F19 W
        E: S7F20 <L <A "R1"> <A "R2">>
        H: S7F17 W <L <A "R1">>
        E: S7F18 <B 0>
        H: S7F19 W
        E: S7F20 <L <A "R2">>
        H: S7F17 W <L>
        E: S7F18 <B 0>
        H: S7F19 W
        E: S7F20 <L>
        H: S1F3 W <L <U4 8>>
        E: S1F4 <L <A>>
    "#
    a_formatted_program_gets_a_verdict r#"
        H: S7F23 W <L <A "F1"> <A "C1"> <A "2"> <L <L <U2 1> <L <U2 30>>>>>
        E: S7F24 <B 0>
        E: S7F27 W <L <A "F1"> <L>>
        H: S7F28
        H: S7F25 W <A "F1">
        E: S7F26 <L <A "F1"> <A "C1"> <A "2"> <L <L <U2 1> <L <U2 30>>>>>
    "#
    an_inquiry_is_refused_for_a_bad_name_or_size "
        H: S7F1 W <L <A> <U4 3>>
        E: S7F2 <B 3>
        H: S7F1 W <L <A 'R1'> <U4 100000000>>
        E: S7F2 <B 2>
    "
}

#[tokio::test(start_paused = true)]
async fn a_refusal_changes_nothing() {
    let mut tool = Tool::new().await;
    tool.talk("H: S7F3 W <L <A 'R1'> <B 1>> \n E: S7F4 <B 0>").await;
    assert!(matches!(&tool.told()[..], [Request::Program(name)] if *name == "R1"));
    tool.equipment.lock_programs(true);
    tool.talk("H: S7F1 W <L <A 'R1'> <U4 1>> \n E: S7F2 <B 4> \n H: S7F17 W <L> \n E: S7F18 <B 1>")
        .await;
    tool.talk("H: S7F3 W <L <A 'R1'> <B 2>> \n E: S7F4 <B 1>").await;
    tool.equipment.lock_programs(false);
    tool.disk.fill(true);
    tool.talk("H: S7F3 W <L <A 'R1'> <B 2>> \n E: S7F4 <B 3>").await;
    assert_eq!(tool.equipment.program("R1"), Some(Item::binary([1])));
}

#[tokio::test(start_paused = true)]
async fn the_operators_changes_are_events() {
    let mut tool = Tool::new().await;
    tool.talk("report 7 36 37").await;
    tool.equipment.store_program("R1", &"one".into()).unwrap();
    tool.equipment.store_program("R1", &"two".into()).unwrap();
    tool.equipment.delete_program("R1").unwrap();
    let event = |status| format!("event 7 <L <U4 7> <L <A 'R1'> <U1 {status}>>>\n");
    tool.talk(&[1, 2, 3].map(event).concat()).await;
}

#[tokio::test(start_paused = true)]
async fn the_tool_starts_transfers_too() {
    let mut tool = Tool::new().await;
    let (equipment, body) = (tool.equipment.clone(), "7 ".repeat(300));
    let fetch = format!("E: S7F5 W <A 'R1'> \n H: S7F6 <L <A 'R1'> <B {body}>>");
    tokio::join!(equipment.fetch_program("R1"), tool.talk(&fetch)).0.unwrap();
    // The list has 2 bytes, the name 4, and the body 303.
    let send = format!(
        "E: S7F1 W <L <A 'R1'> <U4 309>>
         H: S7F2 <B 0>
         E: S7F3 W <L <A 'R1'> <B {body}>>
         H: S7F4 <B 1>"
    );
    let error = tokio::join!(equipment.send_program("R1"), tool.talk(&send)).0.unwrap_err();
    assert_eq!(error.to_string(), "S7F3 was refused with ACKC7 1 (PermissionNotGranted): R1");
}
