//! The clock.

use super::{Tool, talk};

talk! {
    a_constant_chooses_the_form r#"
        after 1.25
        H: S2F17 W
        E: S2F18 <A "2026010508000125">
        do set TimeFormat 0
        H: S1F3 W <L <U4 2>>
        E: S1F4 <L <A "260105080001">>
        do set TimeFormat 2
        H: S2F17 W
        E: S2F18 <A "2026-01-05T07:00:01.250Z">
    "#
    it_is_set_in_any_form_and_runs_on r#"
        H: S2F31 W <A "270102030405">
        E: S2F32 <B 0>
        after 1
        H: S2F17 W
        E: S2F18 <A "2027010203040600">
        H: S2F31 W <A "20280102030405">
        E: S2F32 <B 0>
        H: S2F31 W <A "2029010203040506">
        E: S2F32 <B 0>
        H: S2F31 W <A "2030-01-02T03:04:05+03:00">
        E: S2F32 <B 0>
        H: S2F31 W <A "2031023003040500">
        E: S2F32 <B 1>
        H: S2F17 W
        E: S2F18 <A "2030010201040500">
    "#
}

#[tokio::test(start_paused = true)]
async fn the_tool_adopts_the_time_that_it_asks_for() {
    let mut tool = Tool::new().await;
    let equipment = tool.equipment.clone();
    let talk = tool.talk("E: S2F17 W \n H: S2F18 <A '270102030405'>");
    tokio::join!(equipment.ask_time(), talk).0.unwrap();
    assert_eq!(*equipment.clock().text(), "2027010203040500");
}
