//! Remote commands.

use secs_gem::equipment::Decision;
use secs_gem::{Error, Request};
use secs_tests::gem::Hcack;

use super::{Tool, talk};
use crate::{coater, extend};

const START: &str = r#"H: S2F41 W <L <A "START"> <L <L <A "WAFER"> <U4 7>>>>"#;

impl Tool {
    fn command(&mut self) -> (String, Decision) {
        match self.told().pop() {
            Some(Request::Command(message, decision)) => (message.to_string(), decision),
            other => panic!("{other:?}"),
        }
    }
}

talk! {
    the_name_the_state_and_the_parameters_are_checked_in_that_order r#"
        H: S2F41 W <L <A "START"> <L <L <A "WAFER"> <A "one">> <L <A "SPEED"> <U2 101>>
                                     <L <A "COLOUR"> <U1 1>>>>
        E: S2F42 <L <B 3> <L <L <A "WAFER"> <B 3>> <L <A "SPEED"> <B 2>> <L <A "COLOUR"> <B 1>>>>
        H: S2F41 W <L <A "START"> <L <L <A "SPEED"> <U2 50>>>>
        E: S2F42 <L <B 3> <L <L <A "WAFER"> <B 2>>>>
        H: S2F49 W <L <U4 0> <A> <A "START"> <L <L <A "WAFER"> <U4 1>> <L <A "WAFER"> <U4 2>>>>
        E: S2F50 <L <B 3> <L <L <A "WAFER"> <U1 4>>>>
        H: S2F49 W <L <U4 0> <A "Cup"> <A "PURGE"> <L>>
        E: S2F50 <L <B 6> <L>>
        do operator local
        H: S2F41 W <L <A "FLY"> <L>>
        E: S2F42 <L <B 1> <L>>
        H: S2F41 W <L <A "START"> <L>>
        E: S2F42 <L <B 2> <L>>
    "#
}

#[tokio::test(start_paused = true)]
async fn the_program_decides_a_sound_command() {
    type Decide = fn(Decision) -> Result<(), Error>;
    let decisions: [(Decide, _); 5] = [
        (Decision::done, "<B 0> <L>"),
        (Decision::not_now, "<B 2> <L>"),
        (|decision| decision.bad_value("WAFER"), r#"<B 3> <L <L <A "WAFER"> <B 2>>>"#),
        (Decision::started, "<B 4> <L>"),
        (Decision::already_in_state, "<B 5> <L>"),
    ];
    let mut tool = Tool::new().await;
    for (decide, reply) in decisions {
        tool.talk(START).await;
        decide(tool.command().1).unwrap();
        tool.talk(&format!("E: S2F42 <L {reply}>")).await;
    }
    tool.talk(START).await;
    drop(tool.command());
    tool.talk("E: S2F42 <L <B 2> <L>>").await;
}

#[tokio::test(start_paused = true)]
async fn the_program_gets_a_command_as_the_schema_writes_it() {
    let mut tool = Tool::new().await;
    tool.talk(r#"H: S2F49 W <L <U4 0> <A> <A "start"> <L <L <A "wafer"> <U1 7>>>>"#).await;
    let (command, decision) = tool.command();
    assert_eq!(command, START[3..].parse::<secs_runtime::RawMessage>().unwrap().to_string());
    decision.done().unwrap();
    tool.talk("E: S2F50 <L <B 0> <L>>").await;
}

#[tokio::test(start_paused = true)]
async fn a_slow_decision_holds_up_nothing_else() {
    let mut tool = Tool::new().await;
    tool.talk(&format!("report 30 20 \n {START} \n H: S1F3 W <L <U4 1>> \n E: S1F4 <L <U1 5>>"))
        .await;
    tool.talk("do event Coated \n event 30 <L <U4 30> <L <U2 48>>> \n after 30").await;
    tool.command().1.done().unwrap();
    tool.talk("E: S2F42 <L <B 0> <L>>").await;
}

#[tokio::test(start_paused = true)]
async fn a_decision_does_not_outlive_its_connection() {
    let mut tool = Tool::new().await;
    tool.talk(&format!("{START} \n cut \n establish")).await;
    assert!(tool.command().1.done().unwrap_err().to_string().ends_with("communication was lost"));
    tool.talk("").await;
}

#[tokio::test(start_paused = true)]
async fn selecting_a_program_is_allowed_in_local_and_is_an_event() {
    let talk = r#"
        report 8 8
        do operator local
        H: S2F41 W <L <A "PP-SELECT"> <L <L <A "PPID"> <A "R1">>>>
        E: S2F42 <L <B 0> <L>>
        event 8 <L <U4 8> <L <A "R1">>>
    "#;
    Tool::with(coater(""), |builder| builder.simulated()).await.talk(talk).await;
}

#[tokio::test(start_paused = true)]
async fn a_code_that_is_a_success_accepts_the_command() {
    let select = "H: S2F41 W <L <A 'PP-SELECT'> <L <L <A 'PPID'> <A 'R1'>>>>";
    let mut tool = Tool::new().await;
    tool.talk(&format!("report 8 8 \n {select}")).await;
    tool.command().1.code(Hcack::CannotPerformNow).unwrap();
    tool.talk(&format!("E: S2F42 <L <B 2> <L>> \n {select}")).await;
    tool.command().1.code(Hcack::Done).unwrap();
    tool.talk("E: S2F42 <L <B 0> <L>> \n event 8 <L <U4 8> <L <A 'R1'>>>").await;
}

#[tokio::test(start_paused = true)]
async fn a_simulated_tool_replies_and_then_raises_the_events_that_follow() {
    let dictionary = coater("commands: {START: {then: [Started, Coated]}}");
    let talk = format!(
        "report 30 30
         report 14 20
         {START}
         E: S2F42 <L <B 4> <L>>
         event 14 <L <U4 14> <L <U2 48>>>
         event 30 <L <U4 30> <L <U4 7>>>"
    );
    Tool::with(dictionary, |builder| builder.simulated()).await.talk(&talk).await;
}

#[tokio::test(start_paused = true)]
async fn a_vendors_s2f21_has_its_own_codes() {
    let dictionary = extend("standard", "commands: {GO: {message: S2F21}}");
    let talk = "H: S2F21 W <A 'GO'> \n E: S2F22 <U1 0> \n H: S2F21 W <A 'FLY'> \n E: S2F22 <U1 1>";
    Tool::with(dictionary, |builder| builder.simulated()).await.talk(talk).await;
}
