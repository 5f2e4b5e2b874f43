//! Reports, links, alarms and traces.

use secs_tests::oven::DICTIONARY;

use super::*;

const IN_PLACE: &str = "H: S6F21 W <U4 10> \n E: S6F22 <L <L <U4 201> <A>> <L <U4 101> <F4 20>>>";
const LINKED: &str = "H: S6F15 W <U2 310> \n E: S6F16 <L <U4 1> <U2 310> <L <L <U4 10> <L>>>>";
const DELETE: &str = "H: S2F33 W <L <U4 0> <L <L <U4 10> <L>>>> \n E: S2F34 <B 0>";
const UNLINK: &str = "H: S2F35 W <L <U4 0> <L <L <U2 310> <L>>>> \n E: S2F36 <B 0>";

fn start() -> String {
    format!("connect \n {GREET} \n {ON_LINE}")
}

#[tokio::test(start_paused = true)]
async fn what_the_tool_still_has_is_left_in_place_even_by_a_new_host() {
    let mut it = Factory::new(DICTIONARY);
    it.talk(&format!("{} \n {IN_PLACE} \n {DRAIN} \n {LINKED} \n {ENABLE}", start())).await;
    it.talk(&format!("cut \n {} \n {}", start(), set_up())).await;
}

#[tokio::test(start_paused = true)]
async fn a_tool_that_cannot_say_is_set_up_afresh_once_and_then_left_alone() {
    let mut it = Factory::new(DICTIONARY);
    let survey = format!("{} \n H: S6F21 W <U4 10> \n E: S9F5 S6F21 \n {DRAIN}", start());
    let links = "H: S6F15 W <U2 310> \n E: S9F5 S6F15";
    it.talk(&format!(
        "{survey}
         {DEFINE} <B 3>
         {DELETE}
         {DEFINE} <B 0>
         {links}
         {LINK} <B 3>
         {UNLINK}
         {LINK} <B 0>
         {ENABLE}
         cut
         {survey}
         {DEFINE} <B 3>
         {links}
         {ENABLE}"
    ))
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_report_that_is_defined_otherwise_is_replaced_and_its_old_events_are_not_misread() {
    let mut it = Factory::new(DICTIONARY);
    it.talk(&format!(
        "{}
         H: S6F21 W <U4 10>
         {LOT}
         {ACKNOWLEDGE}
         E: S6F22 <L <L <U4 201> <A>> <L <U4 301> <F4 150>>>
         {DRAIN}
         {DELETE}
         {}
         {LOT}
         {ACKNOWLEDGE}",
        start(),
        set_up_events()
    ))
    .await;
    let stale = "the tool has defined a report of this event otherwise than the schema";
    assert_eq!(it.told(), ["setting up", stale, "unread S6F11", "ready", "event"]);
}

#[tokio::test(start_paused = true)]
async fn fixed_reports_are_never_defined_or_deleted_and_other_links_are_kept() {
    let mut it = Factory::new(site("reports: {Lot: {fixed: true}}"));
    it.talk(&format!(
        "{}
         {IN_PLACE}
         {DRAIN}
         H: S6F15 W <U2 310>
         E: S6F16 <L <U4 1> <U2 310> <L <L <U4 77> <L>>>>
         {UNLINK}
         H: S2F35 W <L <U4 0> <L <L <U2 310> <L <U4 10> <U4 77>>>>>
         E: S2F36 <B 0>
         {ENABLE}",
        start()
    ))
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_refused_report_names_the_variable_to_blame() {
    let mut it = Factory::new(DICTIONARY);
    let only = |id| format!("H: S2F33 W <L <U4 0> <L <L <U4 10> <L <U4 {id}>>>>> \n E: S2F34");
    let search =
        format!("{DEFINE} <B 4> \n {} <B 0> \n {DELETE} \n {} <B 4>", only(201), only(101));
    it.talk(&format!(
        "{} \n {SURVEY} \n {DRAIN} \n {DEFINE} <B 4> \n {search} \n {ENABLE}",
        start()
    ))
    .await;
    let refusal =
        "S2F33 was refused with DRACK 4 (UnknownVid): report Lot (10), variable Temperature (101)";
    assert_eq!(it.told(), ["setting up", refusal, "ready"]);
}

#[tokio::test(start_paused = true)]
async fn a_refused_list_of_events_or_alarms_names_the_one_to_blame() {
    let mut it = Factory::start(Host::new(DICTIONARY).every_event(), Protocol::Hsms);
    let enable = |ids, code| format!("H: S2F37 W <L <BOOLEAN T> <L {ids}>> \n E: S2F38 <B {code}>");
    let events = [
        enable("<U2 310> <U2 320> <U2 321>", 1),
        enable("<U2 310>", 0),
        enable("<U2 320> <U2 321>", 1),
        enable("<U2 320>", 0),
        enable("<U2 321>", 1),
    ];
    let alarms = "H: S5F3 W <L <B 0x80> <U4>>
                  E: S5F0
                  H: S1F1 W
                  E: S1F2 <L>
                  H: S5F3 W <L <B 0x80> <U4 7>>
                  E: S5F4 <B 0x40>";
    it.talk(&format!(
        "{} \n {IN_PLACE} \n {DRAIN} \n {LINKED} \n {} \n {alarms}",
        start(),
        events.join("\n")
    ))
    .await;
    assert_eq!(
        it.told()[1..3],
        [
            "S2F37 was refused with ERACK 1 (UnknownCeid): event OverheatCleared (321)",
            "S5F3 was refused with ACKC5 64: alarm Overheat (7)"
        ]
    );
}

#[tokio::test(start_paused = true)]
async fn on_secs1_an_inquiry_comes_before_a_long_definition() {
    let variables: String = (1000..1050).map(|id| format!("V{id}: {id}, ")).collect();
    let names: String = (1000..1050).map(|id| format!("V{id}, ")).collect();
    let overlay = format!("variables: {{{variables}}}\nreports: {{Lot: {{variables: [{names}]}}}}");
    let mut it = Factory::start(Host::new(site(&overlay)), Protocol::Secs1);
    let ids: String = (1000..1050).map(|id| format!("<U4 {id}>")).collect();
    // Four lists of 2 bytes, and 52 IDs of 6.
    it.talk(&format!(
        "{}
         {SURVEY}
         {DRAIN}
         H: S2F39 W <L <U4 0> <U4 320>>
         E: S2F40 <B 0>
         H: S2F33 W <L <U4 0> <L <L <U4 10> <L {ids}>>>>",
        start()
    ))
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_trace_is_started_once_and_again_if_its_samples_stop() {
    let mut it = Factory::new(site(
        "traces: {Heat: {id: 1, period: 2, group: 2, variables: [Temperature]}}",
    ));
    let trace = "H: S2F23 W <L <U4 1> <A '000002'> <U4 2147483646> <U4 2> <L <U4 101>>>
                 E: S2F24 <B 0>";
    let samples = "E: S6F1 W <L <U4 1> <U4 2> <A '260105080004'> <L <F4 20> <F8 21>>>
                   H: S6F2 <B 0>";
    it.talk(&format!("{} \n {} \n {trace} \n after 4 \n {samples}", start(), set_up())).await;
    let read = |notice| match notice {
        Notice::Sample(it) => Some((
            it.number,
            it.get(secs_tests::oven::variables::TEMPERATURE).unwrap(),
            it.time.is_some(),
        )),
        _ => None,
    };
    assert_eq!(
        Vec::from_iter(it.notices().into_iter().filter_map(read)),
        [(1, 20.0, false), (2, 21.0, true)]
    );
    it.talk(&format!("cut \n {} \n {IN_PLACE} \n {DRAIN} \n {LINKED} \n {ENABLE}", start())).await;
    it.talk(&format!("after 4 \n {samples} \n after 6.9 \n after 0.1 \n {trace}")).await;
}
