//! `secs collect`, as far as it can be tested with no real broker.

use std::net::TcpListener;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::broker::Broker;
use super::gem::OVEN;
use super::support::{Peer, Secs, listener, simulator};

/// The next record of a kind, without the keys that all have.
pub fn record(collector: &Secs, kind: &str) -> Value {
    let mut records = std::iter::repeat_with(|| collector.json());
    let mut record = records.find(|record| record["kind"] == kind).unwrap();
    let keys = record.as_object_mut().unwrap();
    assert!(
        ["tool", "run", "sequence", "time", "kind"]
            .map(|key| keys.remove(key))
            .iter()
            .all(Option::is_some)
    );
    record
}

fn state(collector: &Secs, name: &str) -> Value {
    std::iter::repeat_with(|| collector.json()).find(|record| record["name"] == name).unwrap()
}

#[test]
fn events_alarms_samples_and_text_are_records_with_names() {
    let site = "version: 1\nname: oven\nextends: oven.yaml
traces: {Heat: {id: 1, period: 0.01, samples: 2, group: 2, variables: [Temperature, Door]}}";
    let files = [OVEN, ("site.yaml", site)];
    let (mut oven, address) = simulator("--schema site.yaml --script -", &files);
    let collector =
        Secs::with_files(&format!("collect --connect {address} --schema site.yaml"), &files);
    let first = collector.json();
    assert_eq!(
        (&first["tool"], &first["sequence"], &first["name"]),
        (&json!("oven"), &json!(1), &json!("setting up"))
    );
    let time = first["time"].as_str().unwrap();
    assert!(time.len() == "2026-01-05T08:00:03.120Z".len() && time.ends_with('Z'), "{time}");

    let values = json!({"Temperature": 21.5, "Door": {"code": 0, "name": "Closed"}});
    assert_eq!(
        record(&collector, "sample"),
        json!({"id": 1, "name": "Heat", "number": 1, "values": values})
    );
    let last = record(&collector, "sample");
    assert!(last["number"] == 2 && last["tool_time"].is_string(), "{last}");

    for line in [
        "set Temperature 80.5",
        "event LotStarted LotId=L7",
        "alarm Overheat set",
        "operator text Hi",
    ] {
        oven.type_line(line);
    }
    let values = json!({"LotId": "L7", "Temperature": 80.5});
    assert_eq!(
        record(&collector, "event"),
        json!({"id": 310, "name": "LotStarted", "values": values})
    );
    let alarm = json!({"id": 7, "name": "Overheat", "set": true, "code": 130, "text": "Chamber above limit"});
    assert_eq!(record(&collector, "alarm"), alarm);
    let text = record(&collector, "message");
    assert!(text["message"] == "S10F1" && text["fields"]["text"] == "Hi", "{text}");
}

/// A collector, and a tool that has been asked for S1F14 and has not answered.
pub fn bare_tool(flags: &str, folder: &TempDir) -> (Secs, Peer, TcpListener) {
    std::fs::write(folder.path().join(OVEN.0), OVEN.1).unwrap();
    let (listener, address) = listener();
    let command = format!("collect --connect {address} --schema oven.yaml --t5 0.05 {flags}");
    let collector = Secs::start_in(folder.path(), &command);
    let tool = greeted(&listener);
    (collector, tool, listener)
}

pub fn greeted(listener: &TcpListener) -> Peer {
    let mut tool = Peer::accept(listener);
    tool.expect("00 00 81 0D 00 00", "01 00");
    tool
}

/// Has the collector's survey find its report in place, after which it passes reports on.
pub fn pass_survey(tool: &mut Peer) {
    tool.write("00 00 81 0D 00 00 00 00 00 63 01 00");
    tool.expect("00 00 01 0E 00 00", "01 02 21 01 00 01 00");
    let system = tool.expect("00 00 81 11 00 00", "");
    tool.write(&format!("00 00 01 12 00 00 {system} 21 01 02"));
    let system = tool.expect("00 00 86 15 00 00", "B1 04 00 00 00 0A");
    tool.write(&format!(
        "00 00 06 16 00 00 {system} 01 02 01 02 A5 01 C9 41 00 01 02 A5 01 65 91 00"
    ));
    tool.expect("00 00 86 17 00 00", "A5 01 00");
}

/// Sends an S6F11 with this DATAID, CEID and reports, and waits for its acknowledgement.
pub fn send_event(tool: &mut Peer, dataid: u8, rest: &str) {
    tool.write(&format!("00 00 86 0B 00 00 00 00 00 01 01 03 A5 01 {dataid:02X} {rest}"));
    tool.expect("00 00 06 0C 00 00", "21 01 00");
}

pub const LOT: &str = "A9 02 01 36 01 01 01 02 A5 01 0A 01 02 41 01 37 91 04 42 A1 00 00";

#[test]
fn what_the_schema_cannot_name_is_kept_as_it_came() {
    let folder = TempDir::new().unwrap();
    let (collector, mut tool, _listener) = bare_tool("", &folder);
    pass_survey(&mut tool);
    send_event(&mut tool, 1, "A5 01 63 01 01 01 02 A5 01 05 01 01 A5 01 2A");
    let event = record(&collector, "event");
    assert_eq!(
        (&event["id"], &event["name"], &event["values"]),
        (&json!(99), &Value::Null, &json!({}))
    );
    assert!(event["body_hex"].as_str().unwrap().ends_with("A5 01 2A"), "{event}");

    send_event(&mut tool, 2, "A9 02 01 36 01 01 01 02 A5 01 0A 01 02 41 01 37 41 01 78");
    let event = record(&collector, "event");
    assert_eq!(event["values"], json!({"LotId": "7", "Temperature": "x"}));
    assert!(event["errors"][0].as_str().unwrap().contains("Temperature"), "{event}");

    tool.write("00 00 C0 01 00 00 00 00 00 02 A5 01 07");
    tool.expect("00 00 40 00 00 00", "");
    let message = record(&collector, "message");
    assert_eq!((&message["message"], &message["body_hex"]), (&json!("S64F1"), &json!("A5 01 07")));
}

#[test]
fn an_event_that_may_have_been_sent_before_has_a_new_sequence_and_a_mark() {
    let folder = TempDir::new().unwrap();
    let (collector, mut tool, listener) = bare_tool("", &folder);
    let mut events = Vec::new();
    // On each connection, the DATAIDs of events that are otherwise alike.
    for dataids in [&[1, 2][..], &[2, 3], &[4, 4], &[4]] {
        pass_survey(&mut tool);
        for dataid in dataids {
            send_event(&mut tool, *dataid, LOT);
            events.push(state(&collector, "LotStarted"));
        }
        drop(tool);
        tool = greeted(&listener);
    }
    assert!(events.is_sorted_by(|a, b| a["sequence"].as_u64() < b["sequence"].as_u64()));
    let repeated = |event: &Value| {
        events.iter().position(|earlier| earlier["sequence"] == event["possible_repeat_of"])
    };
    let repeated: Vec<_> = events.iter().map(repeated).collect();
    assert_eq!(repeated, [None, None, Some(1), None, None, None, Some(5)]);

    assert!(events.iter().all(|event| event["run"] == events[0]["run"]));
    let (second, mut tool, _listener) = bare_tool("", &folder);
    pass_survey(&mut tool);
    assert_ne!(second.json()["run"], events[0]["run"]);
}

#[test]
fn a_record_leaves_the_outbox_only_when_it_and_all_before_it_are_acknowledged() {
    let (folder, (brokers, address)) = (TempDir::new().unwrap(), listener());
    let flags = format!("--name a/b+#%炉 --mqtt {address} --state s");
    let (collector, mut tool, _listener) = bare_tool(&flags, &folder);
    pass_survey(&mut tool);
    (1..=2).for_each(|dataid| send_event(&mut tool, dataid, LOT));
    let mut broker = Broker::accept(&brokers);
    assert_eq!(broker.receive(true).0, "secs/a%2Fb%2B%23%25炉/state/setting up");
    let (topic, unacknowledged) = broker.receive(false);
    assert_eq!(topic, "secs/a%2Fb%2B%23%25炉/event/LotStarted");
    assert_eq!(broker.receive(true).1["sequence"], 3);
    drop(broker);
    let mut broker = Broker::accept(&brokers);
    // The first acknowledgement may have been lost with the connection.
    let mut records = std::iter::repeat_with(|| broker.receive(false).1);
    assert_eq!(records.find(|record| record["sequence"] != 1), Some(unacknowledged));

    // After kill -9 the numbering continues, and a repeated event is still recognised.
    drop(collector);
    let (_collector, mut tool, _listener) = bare_tool(&flags, &folder);
    pass_survey(&mut tool);
    (2..=3).for_each(|dataid| send_event(&mut tool, dataid, LOT));
    let mut broker = Broker::accept(&brokers);
    let records = std::iter::repeat_with(|| broker.receive(true).1);
    let events: Vec<_> = records.filter(|record| record["kind"] == "event").take(4).collect();
    let each = |key: &str| Value::from_iter(events.iter().map(|event| event[key].clone()));
    assert_eq!(each("sequence"), json!([2, 3, 5, 6]));
    assert_eq!(each("possible_repeat_of"), json!([null, null, 3, null]));
    assert_eq!(events[0]["run"], events[3]["run"]);
}

#[test]
fn a_full_outbox_disconnects_the_tool_until_the_broker_is_back() {
    const EVENTS: usize = 40;
    let (brokers, broker_address) = listener();
    let schema =
        "version: 1\nextends: oven.yaml\nspool: [S6]\nvariables: {LotId: {length: [1, 100000]}}";
    let script = format!(
        "wait enabled LotStarted\nrepeat {EVENTS}\nevent LotStarted LotId={{n}}-{}\nwait sent\nend",
        "x".repeat(50_000)
    );
    let files = [OVEN, ("site.yaml", schema), ("s.txt", &script)];
    let (oven, address) = simulator("--schema site.yaml --script s.txt", &files);
    let flags = format!("--mqtt {broker_address} --state s --outbox-limit 1");
    let collector = Secs::with_files(
        &format!("collect --connect {address} --schema site.yaml {flags}"),
        &files,
    );
    collector.says("the outbox is at its limit, so the tools are disconnected");
    oven.says("spooling");

    let (mut broker, mut lots, mut has_paused) = (Broker::accept(&brokers), Vec::new(), false);
    while lots.len() < EVENTS {
        let record = broker.receive(true).1;
        has_paused |= record["name"] == "paused";
        let is_new = record["possible_repeat_of"].is_null();
        let lot = record["values"]["LotId"].as_str().filter(|_| is_new);
        lots.extend(lot.map(|lot| lot.split('-').next().unwrap().parse::<usize>().unwrap()));
    }
    assert!(has_paused);
    assert_eq!(lots, Vec::from_iter(1..=EVENTS));
}

#[cfg(unix)]
#[test]
fn sigterm_ends_it_cleanly() {
    let folder = TempDir::new().unwrap();
    let (collector, tool, _listener) = bare_tool("", &folder);
    collector.signal(rustix::process::Signal::TERM);
    tool.expect_separate();
    let ended = collector.wait();
    assert_eq!((ended.status, ended.each("name")), (0, vec![json!("closed")]));
}
