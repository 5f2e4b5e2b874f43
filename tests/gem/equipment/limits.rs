//! Limits on status variables.

use super::{Tool, talk};

const ACCEPTED: &str = "E: S2F46 <L <B 0> <L>>";

fn define(limits: &str) -> String {
    format!("H: S2F45 W <L <U4 0> <L <L <U4 20> <L {limits}>>>>")
}

/// Each reading of Speed, which starts at 48, with the limits that it crosses and which way.
async fn watch(limits: &str, readings: &[(u16, Option<(&str, u8)>)]) {
    let mut tool = Tool::new().await;
    tool.talk(&format!("report 20 33 34 35 \n {} \n {ACCEPTED}", define(limits))).await;
    for (value, crossed) in readings {
        let event = |(ids, way)| format!("event 20 <L <U4 20> <L <U4 20> <L {ids}> <B {way}>>>");
        tool.talk(&format!("do set Speed {value} \n {}", crossed.map(event).unwrap_or_default()))
            .await;
    }
}

const UP: Option<(&str, u8)> = Some(("<B 1>", 0));
const DOWN: Option<(&str, u8)> = Some(("<B 1>", 1));

#[tokio::test(start_paused = true)]
async fn a_value_has_to_cross_the_whole_deadband() {
    let readings =
        [(59, None), (60, UP), (70, None), (51, None), (65, None), (50, DOWN), (20, None)];
    watch("<L <B 1> <L <U2 60> <U2 50>>>", &readings).await;
}

#[tokio::test(start_paused = true)]
async fn a_limit_starts_in_the_zone_of_the_value_with_no_event() {
    watch("<L <B 1> <L <U2 40> <U2 30>>>", &[(49, None), (30, DOWN)]).await;
    watch("<L <B 1> <L <U2 50> <U2 40>>>", &[(49, None), (50, UP)]).await;
    watch("<L <B 1> <L <U2 50> <U2 40>>>", &[(41, None), (40, DOWN)]).await;
}

#[tokio::test(start_paused = true)]
async fn with_equal_bounds_a_crossing_needs_movement() {
    let readings = [(48, None), (53, UP), (50, DOWN), (50, None), (47, None), (50, UP)];
    watch("<L <B 1> <L <U2 50> <U2 50>>>", &readings).await;
}

#[tokio::test(start_paused = true)]
async fn limits_that_are_crossed_together_share_an_event() {
    let limits = "<L <B 1> <L <U2 60> <U2 55>>> <L <B 7> <L <U2 70> <U2 65>>>";
    watch(limits, &[(80, Some(("<B 1> <B 7>", 0))), (60, Some(("<B 7>", 1)))]).await;
}

#[tokio::test(start_paused = true)]
async fn a_bad_limit_is_named_with_its_code() {
    let mut tool = Tool::new().await;
    for (id, bounds, code) in [
        (8, "<U2 60> <U2 50>", 1),
        (2, "<U2 101> <U2 50>", 2),
        (2, "<U2 60> <U2 9>", 3),
        (2, "<U2 50> <U2 60>", 4),
        (2, "<L> <U2 50>", 5),
        (2, "<A 'high'> <U2 50>", 6),
        (1, "<U2 60> <U2 50>", 7),
    ] {
        let limits = format!("<L <B 1> <L <U2 30> <U2 20>>> <L <B {id}> <L {bounds}>>");
        let fault = format!("<L <U4 20> <B 4> <L <B {id}> <B {code}>>>");
        tool.talk(&format!("{} \n E: S2F46 <L <B 1> <L {fault}>>", define(&limits))).await;
    }
    tool.disk.fill(true);
    tool.talk(&format!("{} \n E: S2F46 <L <B 2> <L>>", define("<L <B 1> <L <U2 30> <U2 20>>>")))
        .await;
    tool.talk(&described("")).await;
}

fn described(limits: &str) -> String {
    format!(
        "H: S2F47 W <L> \n E: S2F48 <L <L <U4 20> <L <A 'rpm'> <U2 10> <U2 100> <L {limits}>>>>"
    )
}

#[tokio::test(start_paused = true)]
async fn one_limit_one_variable_or_everything_is_cleared() {
    let both = define(r#"<L <B 1> <L <U2 30> <U2 20>>> <L <B 2> <L <A "60"> <F8 50>>>"#);
    let (first, second) = ("<L <B 1> <U2 30> <U2 20>>", "<L <B 2> <U2 60> <U2 50>>");
    let mut tool = Tool::new().await;
    for (clear, left) in [
        (define("<L <B 1> <L>>"), second),
        (define(""), ""),
        ("H: S2F45 W <L <U4 0> <L>>".into(), ""),
    ] {
        tool.talk(&format!("{both} \n {ACCEPTED} \n {}", described(&format!("{first}{second}"))))
            .await;
        tool.talk(&format!("{clear} \n {ACCEPTED} \n {}", described(left))).await;
    }
}

talk! {
    each_bad_variable_is_listed "
        H: S2F45 W <L <U4 0> <L <L <U4 99> <L>> <L <U4 21> <L>> <L <U4 20> <L>> <L <U4 20> <L>>>>
        E: S2F46 <L <B 1> <L <L <U4 99> <B 1> <L>> <L <U4 21> <B 2> <L>> <L <U4 20> <B 3> <L>>>>
        H: S2F47 W <L <U4 21>>
        E: S2F48 <L <L <U4 21> <L>>>
    "
}
