//! `secs simulate` with a dictionary.

use std::time::Duration;

use secs_gem::{Host, Notice};
use secs_schema::Schema;
use serde_json::json;
use tempfile::TempDir;

use super::support::{Secs, send, simulator};

pub const OVEN: (&str, &str) = ("oven.yaml", include_str!("../../../../examples/oven.yaml"));

const SET_UP: &str = r#"S1F13 W <L> .
    S2F33 W <L <U4 0> <L <L <U4 10> <L <U4 201> <U4 101>>>>> .
    S2F35 W <L <U4 0> <L <L <U2 310> <L <U4 10>>>>> .
    S2F37 W <L <BOOLEAN T> <L <U2 310>>> ."#;

/// The values of the next event that a simulator prints.
fn event(simulator: &Secs) -> serde_json::Value {
    let mut messages = std::iter::repeat_with(|| simulator.json());
    messages.find(|message| message["event"] == "LotStarted").unwrap()["values"].take()
}

#[test]
fn a_command_is_followed_by_its_events() {
    let (oven, address) = simulator("--schema oven.yaml", &[OVEN]);
    let start = r#"S2F41 W <L <A "START"> <L <L <A "LOTID"> <A "L7">>>> ."#;
    send(&address, "--schema gem", &format!("{SET_UP} {start}")).assert(0, "");
    assert_eq!(event(&oven), json!({"LotId": "L7", "Temperature": 21.5}));
}

#[test]
fn a_script_on_standard_input_is_played_as_it_comes_past_its_mistakes() {
    let (mut oven, address) = simulator("--schema oven.yaml --script -", &[OVEN]);
    let mut host = Secs::start(&format!("send --connect {address} --schema gem"));
    host.type_line(SET_UP);
    for line in ["wait enabled LotStarted", "set Temperature hot", "set Temperature 80.5\r"] {
        oven.type_line(line);
    }
    oven.says("<stdin>: line 2: Temperature");
    oven.type_line("event LotStarted LotId=L8");
    assert_eq!(event(&oven), json!({"LotId": "L8", "Temperature": 80.5}));
    oven.type_line("operator local");
    oven.says("the tool is communicating, on-line and local");
}

#[test]
fn a_script_file_is_checked_before_the_link_opens() {
    let files = [OVEN, ("s.txt", "\u{FEFF}wait 1\r\nevent Lot\r\nalarm Cold set\r\n")];
    let ended =
        Secs::with_files("simulate --listen 0 --schema oven.yaml --script s.txt", &files).wait();
    let errors = "error: s.txt: line 2: no event is named `Lot`\nerror: s.txt: line 3: no alarm is named `Cold`\n";
    assert_eq!((ended.status, &*ended.stderr), (1, errors));
    Secs::start("simulate --listen 0 --state here").wait().assert(2, "schema has a dictionary");
}

#[test]
fn given_replies_come_before_gems_and_the_schema_gives_the_device_id() {
    let site = "version: 1\nextends: oven.yaml\nequipment: {device: 9}";
    let files = [OVEN, ("site.yaml", site), ("r.sml", "S1F4 <L <U1 99>> . S7F0 .")];
    let (_oven, address) = simulator("--schema site.yaml --replies r.sml", &files);
    let asked = "S1F13 W <L> . S1F3 W <L <U4 1>> . S2F13 W <L <U4 302>> . S7F19 W .";
    let ended = send(&address, "--schema gem --device 9", asked);
    let bodies = ended.each("fields");
    let shown = serde_json::to_string(&bodies).unwrap();
    assert!(shown.contains(r#"{"U1":99}"#) && shown.contains(r#"{"U2":1}"#), "{shown}");
    ended.assert(1, "S7F19");
}

#[test]
fn a_second_simulator_cannot_share_a_state_folder() {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join(OVEN.0), OVEN.1).unwrap();
    let start =
        || Secs::start_in(folder.path(), "simulate --listen 0 --schema oven.yaml --state s");
    let first = start();
    first.address();
    start().wait().assert(2, "another program is using it");
}

/// The simulator says `the script has ended` only when it has accepted each of the script's events.
#[tokio::test]
async fn kill_9_loses_and_reorders_no_event_that_was_accepted() {
    const ROUNDS: u32 = 6;
    const EVENTS: u32 = 40;
    let folder = TempDir::new().unwrap();
    let schema = folder.path().join("oven.yaml");
    std::fs::write(&schema, format!("{}\nspool: [S6]", OVEN.1)).unwrap();
    let builder = Host::new(Schema::load(&schema).unwrap().dictionary()).hold_acknowledgements();
    let (host, mut notices) = builder.listen("127.0.0.1:0").unwrap();
    let address = host.local_addr().unwrap();
    let simulate =
        format!("simulate --connect {address} --schema oven.yaml --state s --script s.txt");

    let (mut lots, mut random) = (Vec::new(), fastrand::Rng::with_seed(9));
    for round in 0..ROUNDS {
        let events = (1..=EVENTS)
            .map(|number| format!("event LotStarted LotId={}\n", round * EVENTS + number));
        let script = format!("wait enabled LotStarted\n{}", events.collect::<String>());
        std::fs::write(folder.path().join("s.txt"), script).unwrap();
        let oven = Secs::start_in(folder.path(), &simulate);
        let oven = tokio::task::spawn_blocking(|| (oven.says("the script has ended"), oven)).await;
        // The host stops part of the way, so the kill finds events stored, sent and acknowledged.
        let wanted =
            round * EVENTS + if round + 1 == ROUNDS { EVENTS } else { random.u32(1..EVENTS) };
        while lots.last() != Some(&wanted) {
            let notice =
                tokio::time::timeout(Duration::from_secs(60), notices.next()).await.unwrap();
            if let Some(Notice::Event(event)) = notice {
                lots.push(event.reports[0].1[0].as_text().unwrap().to_string().parse().unwrap());
            }
            notices.receipt().acknowledge();
        }
        drop(oven);
    }
    let newest =
        lots.iter().try_fold(0, |newest, &lot| (lot <= newest + 1).then_some(lot.max(newest)));
    assert_eq!(newest, Some(ROUNDS * EVENTS), "{lots:?}");
    println!("{} repeats", lots.len() as u32 - ROUNDS * EVENTS);
}
