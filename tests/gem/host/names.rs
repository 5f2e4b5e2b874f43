//! A value gets a name only from a definition that was in force when the tool captured it.

use secs_tests::oven::DICTIONARY;

use super::*;

/// The same event once its report has been deleted.
const BARE_LOT: &str = "E: S6F11 W <L <U4 2> <U2 310> <L>>";

fn event() -> String {
    format!("{LOT} \n {ACKNOWLEDGE}")
}

#[tokio::test(start_paused = true)]
async fn a_report_is_not_defined_anew_while_the_tool_still_sends_the_old_one() {
    let (mut factory, event) = (Factory::new(DICTIONARY), event());
    factory
        .talk(&format!("{} \n {DIFFERENT} \n {DRAIN} \n {LINKED} \n {DELETE} \n {event}", start()))
        .await;
    // The tool looks idle between its queued events, and that is not enough.
    for pause in [0.02, 0.04, 0.08, 0.16, 0.25, 0.25, 0.25] {
        factory.talk(&format!("after {pause} \n {ARE_YOU_THERE} \n {event}")).await;
    }
    factory
        .talk(&format!(
            "{BARE_LOT} \n {ACKNOWLEDGE} \n after 0.25 \n {ARE_YOU_THERE} \n {}",
            define_and_enable()
        ))
        .await;
    factory.talk(&event).await;
    let reports = factory.reports();
    assert_eq!(reports[..8], ["unread S6F11"; 8]);
    assert_eq!(reports[8..], ["event", "event"]);
}

#[tokio::test(start_paused = true)]
async fn a_spool_has_no_names_if_the_tool_no_longer_has_its_report() {
    let (mut factory, event) = (Factory::new(DICTIONARY), event());
    let spool = format!("H: S6F23 W <U1 0> \n E: S6F24 <B 0> \n {event} \n after 0.02 \n {DRAIN}");
    factory.talk(&format!("{} \n {SURVEY} \n {spool} \n {UNLINKED}", start())).await;
    factory.talk(&format!("{QUIET} \n {} \n {event}", define_and_enable())).await;
    assert_eq!(factory.reports(), ["unread S6F11", "event"]);
}

#[tokio::test(start_paused = true)]
async fn an_event_that_comes_before_the_answer_to_s6f21_waits_for_it() {
    let mut factory = Factory::ready().await;
    for (second_variable, expected) in [(101, "event"), (301, "unread S6F11")] {
        factory.talk(&format!("cut \n {} \n H: S6F21 W <U4 10> \n {}", start(), event())).await;
        assert!(factory.reports().is_empty());
        factory.talk(&format!(
            "E: S6F22 <L <L <U4 201> <A>> <L <U4 {second_variable}> <F4 1>>> \n H: S6F23 W <U1 0>"
        ))
        .await;
        assert_eq!(factory.reports(), [expected]);
    }
}

#[tokio::test(start_paused = true)]
async fn it_has_no_names_if_the_link_is_lost_first() {
    let mut factory = Factory::ready().await;
    factory.talk(&format!("cut \n {} \n H: S6F21 W <U4 10> \n {} \n cut", start(), event())).await;
    assert_eq!(factory.reports(), ["unread S6F11"]);
}

#[tokio::test(start_paused = true)]
async fn a_tool_that_cannot_say_has_its_report_replaced_on_each_connection() {
    let (mut factory, event) = (Factory::new(DICTIONARY), event());
    for _ in 0..2 {
        factory
            .talk(&format!(
                "{} \n {NO_S6F21} \n {DRAIN} \n {NO_S6F15} \n {DEFINE} <B 3> \n {DELETE} \n {event}
             after 0.02 \n {ARE_YOU_THERE} \n after 0.04 \n after 0.99 \n {} \n {event} \n cut",
                start(),
                define_and_enable()
            ))
            .await;
        assert_eq!(factory.reports(), ["unread S6F11", "event"]);
    }
}

#[tokio::test(start_paused = true)]
async fn the_schema_vouches_for_a_fixed_report_unless_the_tool_says_otherwise() {
    for (survey, expected) in [(NO_S6F21, "event"), (DIFFERENT, "unread S6F11")] {
        let mut factory = Factory::new(site("reports: {Lot: {fixed: true}}"));
        factory.talk(&format!("{} \n {survey} \n H: S6F23 W <U1 0> \n {}", start(), event())).await;
        assert_eq!(factory.reports(), [expected]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_host_that_sets_nothing_up_still_asks_how_reports_are_defined() {
    let mut factory = Factory::start(Host::new(DICTIONARY).set_up(false), Protocol::Hsms);
    factory
        .talk(&format!("{} \n {DIFFERENT} \n {} \n {IN_PLACE} \n {}", start(), event(), event()))
        .await;
    assert_eq!(factory.told(), ["ready", NO_NAMES, "unread S6F11", "event"]);
}

#[tokio::test(start_paused = true)]
async fn s9f9_shows_that_old_reports_may_have_been_stuck_behind_a_lost_one() {
    let (mut factory, event) = (Factory::new(DICTIONARY), event());
    let replace = format!("{DRAIN} \n {LINKED} \n {DELETE} \n {QUIET} \n {}", define_and_enable());
    factory.talk(&format!("{} \n {DIFFERENT} \n {replace} \n after 40", start())).await;
    factory
        .talk(&format!("E: S9F9 <B 0 0 0x86 0x0B 0 0 0 0 0 9> \n H: S6F21 W <U4 10> \n {event}"))
        .await;
    factory
        .talk(&format!("E: S6F22 <L <L <U4 201> <A>> <L <U4 101> <F4 1>>> \n {replace} \n {event}"))
        .await;
    assert_eq!(factory.reports(), ["unread S6F11", "event"]);
}

#[tokio::test(start_paused = true)]
async fn samples_have_names_only_if_their_numbers_fit_the_trace_that_the_host_started() {
    let mut factory =
        Factory::new(site("traces: {Heat: {id: 1, period: 2, variables: [Temperature]}}"));
    let sample =
        |number| format!("E: S6F1 W <L <U4 1> <U4 {number}> <A> <L <F4 20>>> \n H: S6F2 <B 0>");
    let start_trace = "H: S2F23 W <L <U4 1> <A '000002'> <U4 2147483647> <U4 1> <L <U4 101>>>
                       E: S2F24 <B 0>";
    let set_up = check().replace(ALARMS, &format!("{start_trace} \n {ALARMS}"));
    let (before, after) = set_up.split_once("E: S6F24").unwrap();
    factory.talk(&format!("{} \n {before} \n {} \n E: S6F24 {after}", start(), sample(1))).await;
    factory
        .talk(&format!("{} \n after 2 \n {} \n after 2 \n {}", sample(90), sample(1), sample(2)))
        .await;
    let told = factory.told();
    assert!(told.contains(&"replaced trace 1, which was running".into()), "{told:?}");
    assert_eq!(told[told.len() - 3..], ["unread S6F1", "sample 1", "sample 2"]);

    // Ours would be at 32 by now, so a trace that is at 10 is another one.
    factory.talk(&format!("cut \n after 60 \n {} \n {}", start(), check())).await;
    factory.talk(&format!("{} \n {}", sample(10), sample(32))).await;
    assert_eq!(factory.reports(), ["unread S6F1", "sample 32"]);
}
