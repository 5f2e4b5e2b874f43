//! Both sides with generated types, joined by a cable.

use secs_gem::host::Notices;
use secs_gem::{Cable, Equipment, Host, Notice, Request};
use secs_runtime::dictionary::Dictionary;
use secs_tests::oven::commands::Start;
use secs_tests::oven::events::LotStarted;
use secs_tests::oven::variables::{DOOR, Door, SETPOINT, TEMPERATURE, ZONES};
use secs_tests::oven::{Alarm, Command, DICTIONARY, Event};

async fn next_report<D: Dictionary>(notices: &mut Notices<D>) -> Notice<D> {
    loop {
        match notices.next().await.unwrap() {
            Notice::State(_) | Notice::Gap(_) => {}
            notice => return notice,
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_program_and_its_host_talk_in_types() {
    let cable = Cable::new();
    let (tool, mut requests) = Equipment::new(DICTIONARY).plug(&cable).unwrap();
    let (host, mut notices) = Host::new(DICTIONARY).plug(&cable).unwrap();
    let machine = tool.clone();
    tokio::spawn(async move {
        while let Some(request) = requests.next().await {
            if let Request::Command(Command::Start(start), decision) = request {
                decision.started().unwrap();
                machine.set(TEMPERATURE, machine.get(SETPOINT).unwrap()).unwrap();
                machine.raise(LotStarted { lot_id: start.lotid }).unwrap();
                machine.set_alarm(Alarm::Overheat).unwrap();
            }
        }
    });
    tool.set(ZONES, vec![1.5, 2.5]).unwrap();
    assert!(tool.set(SETPOINT, 999.0).is_err());
    assert!(tool.raise(LotStarted { lot_id: "".into() }).is_err());

    assert_eq!(host.get((ZONES, DOOR)).await.unwrap(), (vec![1.5, 2.5], Door::Closed));
    host.set(SETPOINT, 180.0).await.unwrap();
    host.command(&Start { lotid: "L7".into(), minutes: Some(5) }).await.unwrap();
    let Notice::Event(Event::LotStarted { lot }) = next_report(&mut notices).await else {
        panic!()
    };
    assert_eq!(format!("{} at {}", lot.lot_id, lot.temperature), "L7 at 180");
    let Notice::Alarm(alarm) = next_report(&mut notices).await else { panic!() };
    assert_eq!(alarm.to_string(), "Overheat set: Chamber above limit");
}

#[tokio::test(start_paused = true)]
async fn a_host_sets_up_a_tool_that_has_restarted_and_a_script_plays_with_generated_code() {
    let cable = Cable::new();
    let (_host, mut notices) = Host::new(DICTIONARY).plug(&cable).unwrap();
    for round in 1..=3 {
        let (tool, _) = Equipment::new(DICTIONARY).simulated().plug(&cable).unwrap();
        let script = format!(
            "wait enabled LotStarted
             set Temperature {round}.5
             event LotStarted LotId={round}
             wait sent"
        );
        tool.play(&script).await.unwrap();
        let Notice::Event(Event::LotStarted { lot }) = next_report(&mut notices).await else {
            panic!()
        };
        assert_eq!(
            format!("{} at {}", lot.lot_id, lot.temperature),
            format!("{round} at {round}.5")
        );
        tool.shutdown().await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_host_that_reads_nothing_makes_the_tool_wait_and_loses_nothing() {
    let dictionary = crate::coater(
        "reports: {Long: {id: 1, variables: [Note]}}\nevents: {Coated: {reports: [Long]}}",
    );
    let cable = Cable::new();
    let (tool, _) = Equipment::new(dictionary.clone()).plug(&cable).unwrap();
    let (host, mut notices) = Host::new(dictionary).plug(&cable).unwrap();
    host.ready().await.unwrap();
    let script = format!("set Note {} \n repeat 200 \n event Coated \n end", "x".repeat(100_000));
    tool.play(&script).await.unwrap();
    assert!(tokio::time::timeout(std::time::Duration::from_secs(10), tool.flush()).await.is_err());
    for _ in 0..200 {
        assert!(matches!(next_report(&mut notices).await, Notice::Event(_)));
    }
}
