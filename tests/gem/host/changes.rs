//! A tool that another host has set up.

use secs_gem::host::Change;
use secs_tests::oven::DICTIONARY;

use super::*;

const LINKED_TO_77: &str =
    "H: S6F15 W <U2 310> \n E: S6F16 <L <U4 1> <U2 310> <L <L <U4 77> <L>>>>";

fn link(reports: &str, lrack: u8) -> String {
    format!("H: S2F35 W <L <U4 0> <L <L <U2 310> <L {reports}>>>> \n E: S2F36 <B {lrack}>")
}

fn changes(factory: &mut Factory<oven::dictionary::Dictionary>) -> Vec<Change> {
    let change = |notice| if let Notice::Changed(change) = notice { Some(change) } else { None };
    factory.notices().into_iter().filter_map(change).collect()
}

#[tokio::test(start_paused = true)]
async fn what_is_replaced_is_reported_and_on_request_every_change() {
    let talk = format!(
        "{} \n {DIFFERENT} \n H: S6F23 W <U1 0> \n E: S6F24 <B 0>
         E: S5F1 W <L <B 0x82> <U4 7> <A>> \n H: S5F2 <B 0> \n after 0.02 \n {DRAIN}
         {LINKED} \n {DELETE} \n {QUIET} \n {}",
        start(),
        define_and_enable()
    );
    let variables = Some(vec![201.into(), 301.into()]);
    let replaced = Change::ReplacedReport { id: 10.into(), variables };
    assert_eq!(replaced.to_string(), "replaced report 10, which had variables 201, 301");
    let mut factory = Factory::new(DICTIONARY);
    factory.talk(&talk).await;
    assert_eq!(changes(&mut factory), std::slice::from_ref(&replaced));

    let mut factory = Factory::start(Host::new(DICTIONARY).every_change(), Protocol::Hsms);
    factory.talk(&talk).await;
    let alarms = Change::EnabledAlarms(vec![7.into()]);
    assert_eq!(changes(&mut factory), [Change::WentOnLine, Change::TookSpool, replaced, alarms]);
}

#[tokio::test(start_paused = true)]
async fn links_that_the_tool_cannot_list_are_reported_and_kept_if_they_have_been_seen() {
    let seen = format!("E: S6F11 W <L <U4 1> <U2 310> <L <L <U4 77> <L>>>> \n {ACKNOWLEDGE}");
    for (event, reports) in [("", "<U4 10>"), (&*seen, "<U4 10> <U4 77>")] {
        let mut factory = Factory::new(DICTIONARY);
        factory
            .talk(&format!(
                "{} \n {IN_PLACE} \n H: S6F23 W <U1 0> \n {event} \n E: S6F24 <B 2> \n {NO_S6F15}
             {} \n {UNLINK} \n {} \n {ENABLE} \n {ALARMS}",
                start(),
                link(reports, 3),
                link(reports, 0)
            ))
            .await;
        assert_eq!(
            changes(&mut factory),
            [Change::ReplacedLinks { event: 310.into(), reports: None }]
        );
    }
}

#[tokio::test(start_paused = true)]
async fn old_links_are_restored_if_the_new_ones_are_refused() {
    let mut factory = Factory::new(DICTIONARY);
    let (refused, restored) = (link("<U4 10> <U4 77>", 1), link("<U4 77>", 0));
    factory
        .talk(&format!(
            "{} \n {IN_PLACE} \n {DRAIN} \n {LINKED_TO_77} \n {UNLINK} \n {refused} \n {restored}
         {ENABLE} \n {ALARMS} \n after 63",
            start()
        ))
        .await;
    let refusal = "S2F35 was refused with LRACK 1 (NoSpace): event LotStarted (310)";
    assert_eq!(factory.told()[2..], [refusal, "ready"]);
}

#[tokio::test(start_paused = true)]
async fn old_links_are_restored_on_the_next_connection_if_this_one_is_lost() {
    let mut factory = Factory::new(DICTIONARY);
    let both = link("<U4 10> <U4 77>", 0);
    let survey = format!("{} \n {IN_PLACE} \n {DRAIN}", start());
    factory
        .talk(&format!(
            "{survey} \n {LINKED_TO_77} \n {UNLINK} \n {}",
            both.lines().next().unwrap()
        ))
        .await;
    factory.talk(&format!("cut \n {survey} \n {UNLINKED} \n {both} \n {ENABLE} \n {ALARMS}")).await;
}
