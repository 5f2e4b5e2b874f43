//! Variables and constants.

use secs_gem::Request;
use secs_runtime::dictionary::Id;
use secs_tests::oven::variables::{PASSES, SETPOINT};

use super::{Tool, talk};
use crate::extend;

async fn oven() -> Tool {
    Tool::of(extend("../../examples/oven.yaml", "")).await
}

#[tokio::test(start_paused = true)]
async fn an_empty_list_means_all_of_a_class_in_order_of_id() {
    let talk = r#"
        H: S1F3 W <L>
        E: S1F4 <L <U1 5> <F4 21.5> <U1 0> <L>>
        H: S1F11 W <L>
        E: S1F12 <L <L <U4 1> <A "ControlState"> <A>> <L <U4 101> <A "Temperature"> <A "degC">>
                    <L <U4 102> <A "Door"> <A>> <L <U4 103> <A "Zones"> <A>>>
        H: S1F21 W <L>
        E: S1F22 <L <L <U4 201> <A "LotId"> <A>>>
        H: S1F23 W <L>
        E: S1F24 <L <L <U2 310> <A "LotStarted"> <L <U4 201>>> <L <U2 320> <A "OverheatSet"> <L>>
                    <L <U2 321> <A "OverheatCleared"> <L>>>
        H: S2F13 W <L>
        E: S2F14 <L <F4 150> <U2 1>>
        H: S2F15 W <L <L <U4 301> <F4 200>>>
        E: S2F16 <B 0>
        H: S2F29 W <L>
        E: S2F30 <L <L <U4 301> <A "Setpoint"> <F4 20> <F4 300> <F4 150> <A "degC">>
                    <L <U4 302> <A "Passes"> <U2 1> <U2 9> <U2 1> <A>>>
    "#;
    oven().await.talk(talk).await;
}

#[tokio::test(start_paused = true)]
async fn replies_keep_the_order_asked_and_a_place_for_each_unknown_id() {
    let talk = r#"
        H: S1F3 W <L <U4 102> <U4 9> <U4 101> <U4 301>>
        E: S1F4 <L <U1 0> <L> <F4 21.5> <L>>
        H: S1F11 W <L <U4 9> <U4 102>>
        E: S1F12 <L <L <U4 9> <A> <A>> <L <U4 102> <A "Door"> <A>>>
        H: S1F21 W <L <U4 9>>
        E: S1F22 <L <L <U4 9> <A> <A>>>
        H: S1F23 W <L <U2 9>>
        E: S1F24 <L <L <U2 9> <A> <L>>>
        H: S2F13 W <L <U4 302> <U4 9>>
        E: S2F14 <L <U2 1> <L>>
        H: S2F29 W <L <U4 9>>
        E: S2F30 <L <L <U4 9> <A> <A> <A> <A> <A>>>
    "#;
    oven().await.talk(talk).await;
}

#[tokio::test(start_paused = true)]
async fn a_locked_constant_is_busy_and_the_program_hears_of_a_change() {
    let mut tool = oven().await;
    let both = "H: S2F15 W <L <L <U4 302> <U2 2>> <L <U4 301> <F4 99>>>";
    tool.equipment.lock_constant(SETPOINT, true).unwrap();
    tool.talk(&format!("{both} \n E: S2F16 <B 2>")).await;
    assert_eq!(tool.equipment.get(PASSES).unwrap(), 1);
    tool.equipment.lock_constant(SETPOINT, false).unwrap();
    tool.talk(&format!("{both} \n E: S2F16 <B 0>")).await;
    assert!(
        matches!(&tool.told()[..], [Request::Constants(ids)] if *ids == [302, 301].map(Id::from))
    );
    assert_eq!(tool.equipment.get(SETPOINT).unwrap(), 99.0);
}

#[tokio::test(start_paused = true)]
async fn constants_that_are_numbered_apart_are_told_apart() {
    let overlay = "equipment: {overlapping_ids: true}\nvariables: {Passes: {id: 101}}";
    let mut tool = Tool::of(extend("../../examples/oven.yaml", overlay)).await;
    tool.talk("H: S1F3 W <L <U4 101>> \n E: S1F4 <L <F4 21.5>>").await;
    tool.talk("H: S2F13 W <L <U4 101>> \n E: S2F14 <L <U2 1>>").await;
}

talk! {
    ids_are_read_in_any_form r#"
        H: S1F3 W <L <U1 20> <I8 20> <A "20">>
        E: S1F4 <L <U2 48> <U2 48> <U2 48>>
        H: S1F3 W <U2 20 1>
        E: S1F4 <L <U2 48> <U1 5>>
    "#
    constants_change_all_together_or_not_at_all r#"
        H: S2F15 W <L <L <U4 41> <U2 2>> <L <U4 99> <U2 2>>>
        E: S2F16 <B 1>
        H: S2F15 W <L <L <U4 41> <U2 2>> <L <U4 20> <U2 50>>>
        E: S2F16 <B 1>
        H: S2F15 W <L <L <U4 41> <U2 2>> <L <U4 40> <F4 5.5>>>
        E: S2F16 <B 3>
        H: S2F15 W <L <L <U4 40> <F4 NaN>>>
        E: S2F16 <B 3>
        H: S2F15 W <L <L <U4 41> <F4 2.5>>>
        E: S2F16 <B 3>
        H: S2F15 W <L <L <U4 41> <A "two">>>
        E: S2F16 <B 3>
        H: S2F13 W <L <U4 40> <U4 41>>
        E: S2F14 <L <F4 1> <U2 1>>
        H: S2F15 W <L <L <U4 41> <I8 2>> <L <U4 40> <U1 3>>>
        E: S2F16 <B 0>
        H: S2F13 W <L <U4 40> <U4 41>>
        E: S2F14 <L <F4 3> <U2 2>>
    "#
    only_the_operators_change_of_a_constant_is_an_event "
        report 6 32 41
        H: S2F15 W <L <L <U4 41> <U2 2>>>
        E: S2F16 <B 0>
        do set Passes 3
        event 6 <L <U4 6> <L <U4 41> <U2 3>>>
    "
    a_data_variable_has_no_length_where_it_cannot_be_given "
        report 14 30
        do event Started
        event 14 <L <U4 14> <L <U4>>>
    "
}
