//! Reports, links, alarms and traces.

use secs_gem::host::{Part, PartStatus};
use secs_tests::oven::DICTIONARY;

use super::*;

#[tokio::test(start_paused = true)]
async fn what_the_tool_still_has_is_left_in_place_even_by_a_new_host() {
    let mut factory = Factory::new(DICTIONARY);
    factory.talk(&format!("{} \n {}", start(), check())).await;
    assert_eq!(factory.told(), ["setting up", "ready"]);
    factory.talk(&format!("cut \n {} \n {}", start(), set_up())).await;
}

#[tokio::test(start_paused = true)]
async fn a_program_can_ask_which_parts_are_in_force() {
    let mut factory = Factory::new(DICTIONARY);
    let parts = [Part::Spool, Part::Report(10.into()), Part::Event(310.into()), Part::Alarms];
    let all = |status: PartStatus| parts.clone().map(|part| (part, status.clone()));
    assert_eq!(factory.host.set_up(), all(PartStatus::Unconfirmed));
    factory.talk(&format!("{} \n {}", start(), check())).await;
    assert_eq!(factory.host.set_up(), all(PartStatus::InForce));
    factory.talk("cut").await;
    assert_eq!(factory.host.set_up(), all(PartStatus::Unconfirmed));
}

#[tokio::test(start_paused = true)]
async fn fixed_reports_are_never_defined_or_deleted_and_other_links_are_kept() {
    let mut factory = Factory::new(site("reports: {Lot: {fixed: true}}"));
    factory
        .talk(&format!(
            "{}
         {IN_PLACE}
         {DRAIN}
         H: S6F15 W <U2 310>
         E: S6F16 <L <U4 1> <U2 310> <L <L <U4 77> <L>>>>
         {UNLINK}
         H: S2F35 W <L <U4 0> <L <L <U2 310> <L <U4 10> <U4 77>>>>>
         E: S2F36 <B 0>
         {ENABLE}
         {ALARMS}",
            start()
        ))
        .await;
}

#[tokio::test(start_paused = true)]
async fn a_refused_report_names_the_variable_to_blame() {
    let mut factory = Factory::new(DICTIONARY);
    let only = |id| format!("H: S2F33 W <L <U4 0> <L <L <U4 10> <L <U4 {id}>>>>> \n E: S2F34");
    let search =
        format!("{DEFINE} <B 4> \n {} <B 0> \n {DELETE} \n {} <B 4>", only(201), only(101));
    factory.talk(&format!(
        "{} \n {SURVEY} \n {DRAIN} \n {UNLINKED} \n {DEFINE} <B 4> \n {search} \n {ENABLE} \n {ALARMS}",
        start()
    ))
    .await;
    let refusal =
        "S2F33 was refused with DRACK 4 (UnknownVid): report Lot (10), variable Temperature (101)";
    let gap = "from now, event 310 may be missing: the set-up is not in force";
    assert_eq!(factory.told(), ["setting up", refusal, gap, "ready"]);
    assert_eq!(
        factory.host.set_up()[1],
        (Part::Report(10.into()), PartStatus::Failed(refusal.into()))
    );
}

#[tokio::test(start_paused = true)]
async fn a_list_of_events_is_halved_until_the_tool_takes_it_or_one_is_to_blame() {
    let mut factory = Factory::start(Host::new(DICTIONARY).every_event(), Protocol::Hsms);
    let enable = |ids, reply| format!("H: S2F37 W <L <BOOLEAN T> <L {ids}>> \n E: {reply}");
    let events = [
        enable("<U2 310> <U2 320> <U2 321>", "S9F11 S2F37"),
        enable("<U2 310>", "S2F38 <B 0>"),
        enable("<U2 320> <U2 321>", "S9F7 S2F37"),
        enable("<U2 320>", "S2F38 <B 0>"),
        enable("<U2 321>", "S2F38 <B 1>"),
    ];
    factory.talk(&format!("{} \n {}", start(), check().replace(ENABLE, &events.join("\n")))).await;
    let refusal = "S2F37 was refused with ERACK 1 (UnknownCeid): event OverheatCleared (321)";
    assert_eq!(factory.told()[1], refusal);
}

#[tokio::test(start_paused = true)]
async fn a_list_of_events_stays_within_one_block() {
    let events: String = (1000..1100).map(|id| format!("E{id}: {id}, ")).collect();
    let dictionary = site(&format!("events: {{{events}}}"));
    let mut factory = Factory::start(Host::new(dictionary).every_event(), Protocol::Hsms);
    // All 103 would take 419 bytes.
    let ids: Vec<_> = [310, 320, 321].into_iter().chain(1000..1100).collect();
    let enable = |ids: &[u32]| {
        let ids: String = ids.iter().map(|id| format!("<U2 {id}>")).collect();
        format!("H: S2F37 W <L <BOOLEAN T> <L {ids}>> \n E: S2F38 <B 0> \n")
    };
    let halves = enable(&ids[..51]) + &enable(&ids[51..]);
    factory.talk(&format!("{} \n {}", start(), check().replace(ENABLE, &halves))).await;
}

#[tokio::test(start_paused = true)]
async fn alarms_are_enabled_by_their_ids_and_a_refusal_is_reported() {
    let mut factory = Factory::new(DICTIONARY);
    let alarms = "H: S5F5 W <U4>
                  E: S9F7 S5F5
                  H: S5F5 W <L>
                  E: S5F6 <L <L <B 0> <U4 8> <A>> <L <B 0> <U4 9> <A>>>
                  H: S5F7 W
                  E: S5F8 <L <L <B 0> <U4 8> <A>>>
                  H: S5F3 W <L <B 0x80> <U4 7>>
                  E: S5F4 <B 0x40>
                  H: S5F3 W <L <B 0x80> <U4 9>>
                  E: S5F4 <B 0>";
    factory.talk(&format!("{} \n {}", start(), check().replace(ALARMS, alarms))).await;
    assert_eq!(factory.told()[1], "S5F3 was refused with ACKC5 64: alarm Overheat (7)");
}

#[tokio::test(start_paused = true)]
async fn all_alarms_are_asked_for_only_if_none_is_known_and_never_after_a_crash() {
    let mut factory = Factory::new(site("remove: [Overheat]"));
    let no_list = check().replace(ALARMS, "H: S5F5 W <U4> \n E: S9F5 S5F5");
    factory.talk(&format!("{} \n {no_list} \n H: S5F3 W <L <B 0x80> <U4>>", start())).await;
    factory.talk(&format!("cut \n {} \n {no_list}", start())).await;
    assert!(factory.told().iter().any(|text| text.starts_with("no alarm is enabled")));

    let empty_list = check().replace(ALARMS, "H: S5F5 W <U4> \n E: S5F6 <L>");
    factory.talk(&format!("cut \n {} \n {empty_list}", start())).await;
}

#[tokio::test(start_paused = true)]
async fn on_secs1_an_inquiry_comes_before_a_long_definition() {
    let variables: String = (1000..1050).map(|id| format!("V{id}: {id}, ")).collect();
    let names: String = (1000..1050).map(|id| format!("V{id}, ")).collect();
    let overlay = format!("variables: {{{variables}}}\nreports: {{Lot: {{variables: [{names}]}}}}");
    let mut factory = Factory::start(Host::new(site(&overlay)), Protocol::Secs1);
    let ids: String = (1000..1050).map(|id| format!("<U4 {id}>")).collect();
    // Four lists of 2 bytes, and 52 IDs of 6.
    factory
        .talk(&format!(
            "{}
         {SURVEY}
         {DRAIN}
         {UNLINKED}
         H: S2F39 W <L <U4 0> <U4 320>>
         E: S2F40 <B 0>
         H: S2F33 W <L <U4 0> <L <L <U4 10> <L {ids}>>>>",
            start()
        ))
        .await;
}

#[tokio::test(start_paused = true)]
async fn a_trace_is_started_once_and_again_if_its_samples_stop() {
    let mut factory = Factory::new(site(
        "traces: {Heat: {id: 1, period: 2, group: 2, variables: [Temperature]}}",
    ));
    let trace = "H: S2F23 W <L <U4 1> <A '000002'> <U4 2147483646> <U4 2> <L <U4 101>>>
                 E: S2F24 <B 0>";
    let samples = "E: S6F1 W <L <U4 1> <U4 2> <A '260105080004'> <L <F4 20> <F8 21>>>
                   H: S6F2 <B 0>";
    factory
        .talk(&format!(
            "{} \n {} \n after 4 \n {samples}",
            start(),
            set_up().replace(ALARMS, &format!("{trace} \n {ALARMS}"))
        ))
        .await;
    let read = |notice| match notice {
        Notice::Sample(sample) => Some((
            sample.number,
            sample.get(secs_tests::oven::variables::TEMPERATURE).unwrap(),
            sample.time.is_some(),
        )),
        _ => None,
    };
    assert_eq!(
        Vec::from_iter(factory.notices().into_iter().filter_map(read)),
        [(1, 20.0, false), (2, 21.0, true)]
    );
    factory.talk(&format!("cut \n {} \n {}", start(), check())).await;
    let samples = samples.replace("<U4 2>", "<U4 4>");
    factory.talk(&format!(
        "after 4 \n {samples} \n after 6.9 \n after 0.1 \n after 0.02 \n {ARE_YOU_THERE} \n {trace}"
    ))
    .await;
    assert_eq!(
        factory.told().last().unwrap(),
        "samples of trace 1 may be missing: the trace was interrupted"
    );
}
