//! What a change of the set-up costs a tool that keeps on raising events.

use std::time::Duration;

use secs_gem::equipment::Delivery;
use secs_gem::host::{Gap, GapCause, Missing};
use secs_gem::{Cable, Equipment};
use secs_runtime::dictionary::{Capture, Occurrence};

use super::*;

const EVENTS: std::ops::Range<u32> = 1000..1201;

struct Event(u32);

impl Occurrence for Event {
    fn capture(&self) -> Capture {
        Capture::new(self.0.into())
    }
}

fn with_reports(reports: &str) -> Untyped {
    let events: String =
        EVENTS.map(|id| format!("E{id}: {{id: {id}, reports: [{reports}]}}, ")).collect();
    let reports = "{First: {id: 1, variables: [Temperature]}, Second: {id: 2, variables: [Door]}}";
    site(&format!("reports: {reports}\nevents: {{{events}}}"))
}

#[tokio::test(start_paused = true)]
async fn adding_a_report_to_many_events_disables_one_at_a_time_and_is_reported() {
    let cable = Cable::new();
    let (tool, _requests) = Equipment::new(with_reports("First")).plug(&cable).unwrap();
    let (old_host, _) = Host::new(with_reports("First")).plug(&cable).unwrap();
    old_host.ready().await.unwrap();
    old_host.shutdown().await;

    let (host, mut notices) = Host::new(with_reports("First, Second")).plug(&cable).unwrap();
    let is_relinking = |notice| matches!(notice, Notice::Gap(Gap { to: None, .. }));
    while !is_relinking(notices.next().await.unwrap()) {}
    let mut most_disabled = 0;
    while host.state() != secs_gem::host::State::Ready {
        let is_disabled = |id: &u32| tool.raise(Event(*id)).unwrap() == Delivery::Disabled;
        most_disabled = most_disabled.max(EVENTS.filter(is_disabled).count());
        tokio::task::yield_now().await;
    }
    assert_eq!(most_disabled, 1);

    tokio::time::sleep(Duration::from_secs(1)).await;
    let notices = std::iter::from_fn(|| at_once(notices.next()).flatten());
    let mut gaps =
        notices.filter_map(|notice| if let Notice::Gap(gap) = notice { Some(gap) } else { None });
    let gap = gaps.next().unwrap();
    assert_eq!(gap.missing, Missing::Events(EVENTS.map(Into::into).collect()));
    assert!(gap.cause == GapCause::SetUpChanged && gap.from.is_some() && gap.from <= gap.to);
}

#[tokio::test(start_paused = true)]
async fn s9f9_is_a_gap_only_for_a_report_that_did_not_arrive() {
    for (system, is_gap) in [("0x03 0xE8", false), ("0 9", true)] {
        let mut factory = Factory::ready().await;
        factory.talk(&format!(
            "after 1 \n {LOT} \n {ACKNOWLEDGE} \n E: S9F9 <B 0 0 0x86 0x0B 0 0 0 0 {system}> \n {}",
            check()
        ))
        .await;
        let told = factory.told();
        assert_eq!(told.iter().any(|text| text.ends_with("did not arrive")), is_gap, "{told:?}");
    }
}
