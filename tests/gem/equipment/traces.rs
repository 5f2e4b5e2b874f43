//! Traces.

use super::{Tool, talk};

talk! {
    samples_start_a_period_later_and_a_short_last_group_is_sent r#"
        H: S2F23 W <L <U4 9> <A "000002"> <U4 3> <U4 2> <L <U4 20> <U4 1>>>
        E: S2F24 <B 0>
        after 3
        do set Speed 50
        after 0.99
        after 0.01
        E: S6F1 W <L <U4 9> <U4 2> <A "2026010508000400"> <L <U2 48> <U1 5> <U2 50> <U1 5>>>
        H: S6F2 <B 0>
        after 2
        E: S6F1 W <L <U4 9> <U4 3> <A "2026010508000600"> <L <U2 50> <U1 5>>>
        H: S6F2 <B 0>
        after 100
    "#
    a_running_trace_is_replaced_or_stopped r#"
        H: S2F23 W <L <U4 9> <A "000002"> <U4 9> <U4 1> <L <U4 20>>>
        E: S2F24 <B 0>
        after 1
        H: S2F23 W <L <U4 9> <A "00000150"> <U4 9> <U4 1> <L <U4 1>>>
        E: S2F24 <B 0>
        after 1.5
        E: S6F1 W <L <U4 9> <U4 1> <A "2026010508000250"> <L <U1 5>>>
        H: S6F2 <B 0>
        H: S2F23 W <L <U4 9> <A> <U4 0> <U4 0> <L>>
        E: S2F24 <B 0>
        H: S2F23 W <L <U4 8> <A "never"> <U4 0> <U4 0> <L <U4 99>>>
        E: S2F24 <B 0>
        after 100
    "#
    each_fault_has_its_code r#"
        H: S2F23 W <L <U4 9> <A "000000"> <U4 9> <U4 1> <L <U4 20>>>
        E: S2F24 <B 3>
        H: S2F23 W <L <U4 9> <A "000060"> <U4 9> <U4 1> <L <U4 20>>>
        E: S2F24 <B 3>
        H: S2F23 W <L <U4 9> <A "1 s"> <U4 9> <U4 1> <L <U4 20>>>
        E: S2F24 <B 3>
        H: S2F23 W <L <U4 9> <A "000001"> <U4 9> <U4 1> <L <U4 99>>>
        E: S2F24 <B 4>
        H: S2F23 W <L <U4 9> <A "000001"> <U4 9> <U4 1> <L <U4 30>>>
        E: S2F24 <B 4>
        H: S2F23 W <L <U4 9> <A "000001"> <U4 9> <U4 0> <L <U4 20>>>
        E: S2F24 <B 5>
        H: S2F23 W <L <U4 9> <A "000001"> <U4 9> <U4 10> <L <U4 20>>>
        E: S2F24 <B 5>
        H: S2F23 W <L <U4 9> <A "000001"> <U4 99999> <U4 10001> <L <U4 20>>>
        E: S2F24 <B 5>
        after 100
    "#
    off_line_it_keeps_counting r#"
        H: S2F23 W <L <U4 9> <A "000001"> <U4 9> <U4 1> <L <U4 20>>>
        E: S2F24 <B 0>
        H: S1F15 W
        E: S1F16 <B 0>
        after 3.5
        H: S1F17 W
        E: S1F18 <B 0>
        after 0.5
        E: S6F1 W <L <U4 9> <U4 4> <A "2026010508000400"> <L <U2 48>>>
    "#
}

#[tokio::test(start_paused = true)]
async fn there_is_room_for_so_many_traces_and_variables() {
    let start = |id, variables, code| {
        let ids = "20 ".repeat(variables);
        format!(
            r#"H: S2F23 W <L <U4 {id}> <A "010000"> <U4 1> <U4 1> <U4 {ids}>>
                   E: S2F24 <B {code}>"#
        )
    };
    let mut tool = Tool::new().await;
    tool.talk(&start(1, 1001, 1)).await;
    for id in 1..=64 {
        tool.talk(&start(id, 1, 0)).await;
    }
    tool.talk(&format!("{}\n{}", start(65, 1, 2), start(64, 1000, 0))).await;
}

#[tokio::test(start_paused = true)]
async fn a_host_that_is_slow_to_answer_does_not_move_the_schedule() {
    let mut tool = Tool::new().await;
    let mut talk = String::from(
        "H: S2F23 W <L <U4 9> <A '00000007'> <U4 800> <U4 1> <L <U4 20>>>
         E: S2F24 <B 0>
         after 0.07",
    );
    for sample in 1..=800 {
        let time = format!("202601050800{:04}", 7 * sample);
        talk += &format!("\n E: S6F1 W <L <U4 9> <U4 {sample}> <A '{time}'> <L <U2 48>>>");
        talk += "\n after 0.093 \n H: S6F2 <B 0>";
    }
    tool.talk(&talk).await;
}
