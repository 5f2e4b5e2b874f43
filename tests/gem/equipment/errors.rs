//! Stream 9, and the messages that GEM leaves to the program.

use secs_gem::Request;
use secs_runtime::Role;
use secs_runtime::link::Protocol;

use super::{Tool, talk};
use crate::coater;
use crate::peer::Peer;

talk! {
    a_faulty_message_gets_stream_9_with_or_without_the_w_bit "
        H: S99F1 W
        E: S9F3 S99F1
        H: S1F99
        E: S9F5 S1F99
        H: S6F11 W <L <U4 1> <U4 1> <L>>
        E: S9F5 S6F11
        H: S1F3 W <L <L>>
        E: S9F7 S1F3
        H: S2F15 <L <U4 41>>
        E: S9F7 S2F15
        H: S1F1 W <A 'hello'>
        E: S9F7 S1F1
    "
    an_inquiry_is_answered_and_its_message_has_to_follow r#"
        H: S2F39 W <L <U4 1> <U4 100000000>>
        E: S2F40 <B 2>
        H: S2F39 W <L <U4 1> <U4 300>>
        E: S2F40 <B 0>
        H: S2F33 W <L <U4 1> <L>>
        E: S2F34 <B 0>
        after 100
        H: S7F1 W <L <A "R1"> <U4 300>>
        E: S7F2 <B 0>
        after 44.9
        after 0.1
        E: S9F13 <L <A "S07F03"> <A "R1">>
    "#
    a_loopback_comes_back "
        H: S2F25 W <B 1 2>
        E: S2F26 <B 1 2>
    "
}

#[tokio::test(start_paused = true)]
async fn the_device_id_is_checked_before_anything_else() {
    let mut tool = Tool::alone(
        coater("equipment: {device: 3}"),
        Peer::new(Role::Host, Protocol::Hsms, 4),
        |builder| builder,
    );
    tool.talk(&format!("connect \n {} \n H: S99F1 W \n E: S9F1 S99F1", super::GREETING)).await;
}

#[tokio::test(start_paused = true)]
async fn too_much_data_is_s9f11() {
    let mut tool =
        Tool::with(coater(""), |builder| builder.link(|link| link.max_body(1 << 20))).await;
    tool.talk(&format!("H: S1F3 W <U1 {}> \n E: S9F11 S1F3", "1 ".repeat(100_001))).await;
    // A reply may be too much as well.
    tool.talk(&format!("do set Note {}", "x".repeat(1000))).await;
    tool.talk(&format!("H: S1F3 W <U1 {}> \n E: S9F11 S1F3", "21 ".repeat(20_000))).await;
    tool.talk(&format!("H: S2F25 W <A '{}'> \n E: S9F11 S2F25", "x".repeat(1 << 20))).await;
}

#[tokio::test(start_paused = true)]
async fn vendors_and_reshaped_messages_go_to_the_program() {
    let overlay = "messages:
  S64F1: {name: Ping, from: host, reply: required, body: {format: U1}}
  S64F2: {name: Pong, body: {format: U1}}
  S2F31: {body: {record: {time: TIME, zone: I1}}}";
    let mut tool = Tool::of(coater(overlay)).await;
    for (primary, reply) in [
        ("S64F1 W <U1 1>", "S64F2 <U1 2>"),
        ("S2F31 W <L <A '260105080000'> <I1 1>>", "S2F32 <B 0>"),
    ] {
        tool.talk(&format!("H: {primary}")).await;
        let Some(Request::Message(message, responder)) = tool.told().pop() else { panic!() };
        assert_eq!(message, primary.parse().unwrap());
        responder.reply_raw(reply.parse().unwrap()).unwrap();
        tool.talk(&format!("E: {reply}")).await;
    }
    tool.talk("H: S64F1 W <U1 1>").await;
    drop(tool.told());
    tool.talk("E: S9F5 S64F1").await;
}
