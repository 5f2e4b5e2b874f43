//! Terminal services.

use secs_gem::Request;

use super::{Tool, talk};

talk! {
    text_is_recognised_once_unless_it_was_cleared r#"
        H: S2F37 W <L <BOOLEAN T> <L <U4 9>>>
        E: S2F38 <B 0>
        H: S10F3 W <L <B 0> <A "First">>
        E: S10F4 <B 0>
        H: S10F3 W <L <B 0> <A "Second">>
        E: S10F4 <B 0>
        do operator recognise
        event 9
        do operator recognise
        H: S10F3 W <L <B 0> <A "Third">>
        E: S10F4 <B 0>
        H: S10F3 W <L <B 0> <A>>
        E: S10F4 <B 0>
        do operator recognise
        H: S10F3 W <L <B 5> <A "Elsewhere">>
        E: S10F4 <B 2>
    "#
}

#[tokio::test(start_paused = true)]
async fn both_directions_manage_160_characters() {
    let (mut tool, text) = (Tool::new().await, "x".repeat(160));
    tool.talk(&format!(
        "do operator text {text}
         E: S10F1 W <L <B 0> <A '{text}'>>
         H: S10F2 <B 0>
         H: S10F5 W <L <B 0> <L <A '{text}'> <A 'more'>>>
         E: S10F6 <B 0>"
    ))
    .await;
    assert!(
        matches!(&tool.told()[..], [Request::Text(shown)] if *shown == *format!("{text}\nmore"))
    );
}

#[tokio::test(start_paused = true)]
async fn with_no_program_to_show_it_text_is_not_displayed() {
    let Tool { requests, mut host, equipment: _running, .. } = Tool::new().await;
    drop(requests);
    for step in ["H: S10F3 W <L <B 0> <A 'Hello'>>", "E: S10F4 <B 1>"] {
        host.step(step).await;
    }
}
