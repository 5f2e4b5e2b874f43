//! The collector's outbox when things go wrong: damage, failed writes, floods and huge messages.

use std::fs;
use std::net::TcpListener;
use std::path::Path;

use redb::{Database, TableDefinition};
use serde_json::{Value, json};
use tempfile::TempDir;

use super::broker::Broker;
use super::collect::{LOT, bare_tool, pass_survey, send_event};
use super::gem::OVEN;
use super::support::{Peer, Secs, listener, simulator};
use crate::run::secs_in;

/// Takes and acknowledges records, up to the first of this kind.
fn next_of_kind(broker: &mut Broker, kind: &str) -> (String, Value) {
    std::iter::repeat_with(|| broker.receive(true))
        .find(|(_, record)| record["kind"] == kind)
        .unwrap()
}

/// A collector whose tool is never there, so that its records are all states.
fn without_a_tool(folder: &Path) -> (Secs, TcpListener) {
    fs::write(folder.join(OVEN.0), OVEN.1).unwrap();
    let (brokers, address) = listener();
    let flags = format!("--serial no-such-port --schema oven.yaml --mqtt {address} --state s");
    (Secs::start_in(folder, &format!("collect {flags}")), brokers)
}

#[test]
fn a_new_outbox_has_a_new_run_and_an_old_one_keeps_its_own() {
    let folder = TempDir::new().unwrap();
    let record = |sequence: u64| {
        let (_collector, brokers) = without_a_tool(folder.path());
        let mut broker = Broker::accept(&brokers);
        let mut records = std::iter::repeat_with(|| broker.receive(false).1);
        records.find(|record| record["sequence"] == sequence).unwrap()
    };
    let first = record(1);
    assert_eq!(record(2)["run"], first["run"]);
    fs::rename(folder.path().join("s/outbox.redb"), folder.path().join("away")).unwrap();
    let fresh = record(1);
    assert!(fresh["run"] != first["run"] && fresh["name"] == "down", "{fresh}");
}

#[test]
fn a_last_record_that_is_damaged_is_reported_and_its_number_is_not_used_again() {
    let (folder, (_silent, address)) = (TempDir::new().unwrap(), listener());
    let (collector, mut tool, _listener) =
        bare_tool(&format!("--mqtt {address} --state s"), &folder);
    pass_survey(&mut tool);
    send_event(&mut tool, 1, LOT);
    send_event(&mut tool, 2, LOT);
    drop(collector);
    let path = folder.path().join("s/outbox.redb");
    let (mut bytes, last) = (fs::read(&path).unwrap(), br#""sequence":3"#);
    let at = bytes.windows(last.len()).position(|window| window == last).unwrap();
    bytes[at] ^= 1;
    fs::write(&path, bytes).unwrap();

    let (collector, brokers) = without_a_tool(folder.path());
    collector.says("has lost its last 1 record");
    let mut broker = Broker::accept(&brokers);
    let [first, second, problem] = [(); 3].map(|()| broker.receive(true).1);
    assert_eq!((&second["run"], &second["sequence"]), (&first["run"], &json!(2)));
    assert_eq!((&problem["name"], &problem["sequence"]), (&json!("problem"), &json!(1)));
    assert_ne!(problem["run"], first["run"]);
}

/// Writes an outbox as release 0.1 did, in which the oven's next number is 9.
fn write_version_1(folder: &Path, payloads: &[&str]) -> Result<(), redb::Error> {
    fs::create_dir(folder)?;
    let database = Database::create(folder.join("outbox.redb"))?;
    let transaction = database.begin_write()?;
    transaction.open_table(TableDefinition::<&str, u32>::new("format"))?.insert("version", 1)?;
    let marks = TableDefinition::<&str, (u64, Option<(u64, u64)>)>::new("marks");
    transaction.open_table(marks)?.insert("oven", (9, Some((77, 8))))?;
    let records = TableDefinition::<u64, (&str, &[u8])>::new("records");
    for (payload, number) in payloads.iter().zip(40..) {
        let record = ("secs/oven/event/LotStarted", payload.as_bytes());
        transaction.open_table(records)?.insert(number, record)?;
    }
    Ok(transaction.commit()?)
}

#[test]
fn an_outbox_of_version_1_is_delivered_whole_even_with_a_record_that_is_too_large() {
    let folder = TempDir::new().unwrap();
    let event = |sequence: u64, lot: String| json!({"tool": "oven", "sequence": sequence, "time": "T", "kind": "event", "values": [lot]});
    let (large, small) = (event(7, "x".repeat(2 << 20)).to_string(), event(8, "L7".into()));
    write_version_1(&folder.path().join("s"), &[&large, &small.to_string()]).unwrap();

    let (_collector, brokers) = without_a_tool(folder.path());
    let mut broker = Broker::accept(&brokers);
    let (topic, record) = broker.receive(true);
    assert_eq!((&*topic, &record["sequence"]), ("secs/oven/oversized/LotStarted", &json!(7)));
    let file = folder.path().join("s").join(record["file"].as_str().unwrap());
    assert!(fs::read_to_string(file).unwrap() == large);
    assert_eq!(broker.receive(true).1, small);
    let new = broker.receive(true).1;
    assert!(new["sequence"] == 9 && new["run"].is_string(), "{new}");
}

/// Sends an event of this many Booleans, waits for its acknowledgement, and returns its body in hex.
fn send_booleans(tool: &mut Peer, count: u16) -> String {
    let [high, low] = count.to_be_bytes();
    let array = format!("26 {high:02X} {low:02X}{}", " 00".repeat(count.into()));
    let rest = format!("A9 02 01 36 01 01 01 02 A5 01 0A 01 02 41 01 37 {array}");
    send_event(tool, 1, &rest);
    format!("01 03 A5 01 01 {rest}")
}

#[test]
fn a_message_that_is_too_large_is_in_a_file_before_it_is_acknowledged() {
    let (folder, (brokers, address)) = (TempDir::new().unwrap(), listener());
    let flags = format!("--mqtt {address} --state s --record-limit 4");
    let (_collector, mut tool, _listener) = bare_tool(&flags, &folder);
    pass_survey(&mut tool);
    let bodies = [1000, 2000].map(|count| send_booleans(&mut tool, count));
    assert_eq!(fs::read_dir(folder.path().join("s/oversized")).unwrap().count(), 2);
    send_event(&mut tool, 2, LOT);

    let mut broker = Broker::accept(&brokers);
    for body in bodies {
        let (topic, record) = next_of_kind(&mut broker, "oversized");
        assert_eq!(topic, "secs/oven/oversized/LotStarted");
        let file = record["file"].as_str().unwrap();
        let command = format!("decode --schema oven.yaml --output json s/{file}");
        let decoded = &secs_in(folder.path(), &command, "").json()[0];
        assert_eq!((&decoded["event"], &decoded["body_hex"]), (&json!("LotStarted"), &json!(body)));
    }
    assert_eq!(next_of_kind(&mut broker, "event").1["sequence"], 4);
}

#[test]
fn on_standard_output_a_message_that_is_too_large_is_in_its_record_as_hex() {
    let folder = TempDir::new().unwrap();
    let (collector, mut tool, _listener) = bare_tool("--record-limit 4", &folder);
    pass_survey(&mut tool);
    let body = send_booleans(&mut tool, 1000);
    let mut records = std::iter::repeat_with(|| collector.json());
    let record = records.find(|record| record["kind"] == "oversized").unwrap();
    let command = "decode --schema oven.yaml --output json";
    let decoded = &secs_in(folder.path(), command, record.to_string()).json()[0];
    assert_eq!((&decoded["event"], &decoded["body_hex"]), (&json!("LotStarted"), &json!(body)));
}

const LONG_LOTS: (&str, &str) = (
    "long.yaml",
    "version: 1\nextends: oven.yaml\nspool: [S6]\nvariables: {LotId: {length: [1, 200000]}}",
);

/// A tool that raises 40 events of this size, and its address.
fn flooding_tool(size: usize) -> (Secs, String) {
    let script = format!(
        "wait enabled LotStarted\nrepeat 40\nevent LotStarted LotId={{n}}-{}\nwait sent\nend",
        "x".repeat(size)
    );
    simulator("--schema long.yaml --script s.txt", &[OVEN, LONG_LOTS, ("s.txt", &script)])
}

#[test]
fn a_tool_that_floods_the_outbox_is_paused_alone() {
    let (flood, flood_address) = flooding_tool(100_000);
    let ((tools, quiet_address), (brokers, address)) = (listener(), listener());
    let site = format!(
        "tools:\n  flood: {{connect: '{flood_address}', schema: long.yaml}}\n  \
         quiet: {{connect: '{quiet_address}', schema: oven.yaml}}"
    );
    let collector = Secs::with_files(
        &format!("collect --site site.yaml --mqtt {address} --state s --outbox-limit 1"),
        &[OVEN, LONG_LOTS, ("site.yaml", &site)],
    );
    let mut quiet = super::collect::greeted(&tools);
    pass_survey(&mut quiet);
    collector.says("flood: the outbox is nearly full");
    flood.says("spooling");
    send_event(&mut quiet, 1, LOT);

    let (mut broker, mut lots, mut paused) = (Broker::accept(&brokers), 0, Vec::new());
    while lots < 41 {
        let record = broker.receive(true).1;
        lots += u32::from(record["kind"] == "event" && record["possible_repeat_of"].is_null());
        paused.extend((record["name"] == "paused").then(|| record["tool"].clone()));
    }
    assert!(!paused.is_empty() && paused.iter().all(|tool| tool == "flood"), "{paused:?}");
}

#[cfg(unix)]
#[test]
fn the_folder_stays_locked_while_writes_fail() {
    let (_flood, tool_address) = flooding_tool(150_000);
    let (folder, (_silent, address)) = (TempDir::new().unwrap(), listener());
    for (name, text) in [OVEN, LONG_LOTS] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let arguments =
        format!("collect --connect {tool_address} --schema long.yaml --mqtt {address} --state s");
    // Shells count in blocks of 512 or 1,024 bytes. With the signal ignored, a write only fails.
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", r#"trap '' XFSZ; ulimit -f 5000; exec "$0" "$@""#]);
    limited.arg(env!("CARGO_BIN_EXE_secs")).args(arguments.split(' ')).current_dir(folder.path());
    let first = Secs::spawn(&mut limited);
    first.says("so the tools are disconnected");
    for _ in 0..3 {
        Secs::start_in(folder.path(), &arguments).wait().assert(2, "another program is using it");
    }
}
