//! What `secs collect` changes on a tool, and what it says of that.

use serde_json::{Value, json};
use tempfile::TempDir;

use super::broker::Broker;
use super::collect::record;
use super::gem::OVEN;
use super::support::{Secs, listener, send, simulator};

const TRACE: &str = "version: 1\nextends: oven.yaml\nspool: [S5, S6]
traces: {Heat: {id: 1, period: 0.05, variables: [Temperature]}}";

/// An oven on which another host has linked a report 10 of its own.
fn oven_of_another_host() -> (Secs, String) {
    let (oven, address) = simulator("--schema oven.yaml --script -", &[OVEN]);
    let set_up = "S1F13 W <L>.
        S2F33 W <L <U4 0> <L <L <U4 10> <L <U4 201> <U4 301>>>>>.
        S2F35 W <L <U4 0> <L <L <U2 310> <L <U4 10>>>>>.
        S2F37 W <L <BOOLEAN T> <L <U2 310>>>.";
    assert_eq!(send(&address, "", set_up).status, 0);
    (oven, address)
}

fn states_until_ready(collector: &Secs) -> Vec<Value> {
    let states = std::iter::repeat_with(|| record(collector, "state"));
    states.take_while(|record| record["name"] != "ready").collect()
}

#[test]
fn each_change_and_each_gap_is_a_record() {
    let (_oven, address) = oven_of_another_host();
    let collector =
        Secs::with_files(&format!("collect --connect {address} --schema oven.yaml"), &[OVEN]);
    let states = states_until_ready(&collector);
    let named = |name: &'static str| states.iter().filter(move |record| record["name"] == name);
    assert_eq!(
        Value::from_iter(named("changed").map(|record| record["reason"].clone())),
        json!(["replaced report 10, which had variables 201, 301", "enabled alarm 7"])
    );
    let [begun, ended] = named("gap").collect::<Vec<_>>()[..] else { panic!("{states:?}") };
    assert_eq!(begun["reason"], "event 310 may be missing: the host is changing the set-up");
    assert_eq!((&begun["events"], &begun["to"]), (&json!([310]), &Value::Null));
    assert!(begun["from"] == ended["from"] && ended["to"].as_str() > ended["from"].as_str());
}

#[test]
fn with_no_set_up_another_hosts_report_is_left_and_has_no_names() {
    let (mut oven, address) = oven_of_another_host();
    let site = format!(
        "version: 1
tools: {{oven: {{connect: '{address}', schema: oven.yaml, no_set_up: true, no_online: true}}}}"
    );
    let collector = Secs::with_files("collect --site site.yaml", &[OVEN, ("site.yaml", &site)]);
    assert_eq!(states_until_ready(&collector), [Value::Null; 0]);
    oven.type_line("event LotStarted LotId=L7");
    let event = record(&collector, "event");
    assert_eq!((&event["name"], &event["values"]), (&json!("LotStarted"), &json!({})));
    assert!(event["errors"][0].as_str().unwrap().starts_with("the values have no names"));
    // The Setpoint of the other host's report.
    assert!(event["body_hex"].as_str().unwrap().ends_with("91 04 43 16 00 00"), "{event}");
}

#[test]
fn a_restart_is_a_gap() {
    let (_oven, address) = simulator("--schema oven.yaml", &[OVEN]);
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join(OVEN.0), OVEN.1).unwrap();
    let run_until = |name: &str| {
        let (brokers, mqtt) = listener();
        let flags =
            format!("--connect {address} --t5 0.05 --schema oven.yaml --mqtt {mqtt} --state s");
        let _collector = Secs::start_in(folder.path(), &format!("collect {flags}"));
        let mut broker = Broker::accept(&brokers);
        std::iter::repeat_with(|| broker.receive(true).1)
            .find(|record| record["name"] == name)
            .unwrap()
    };
    run_until("ready");
    let gap = run_until("gap");
    assert_eq!(gap["reason"], "what the tool did not spool is missing: the collector had stopped");
    assert!(gap["from"].is_null() && gap["to"].is_string(), "{gap}");
}

#[test]
fn a_trace_that_would_fill_the_spool_gets_a_warning() {
    let command = "collect --serial no-such-port --schema site.yaml";
    let collector = Secs::with_files(command, &[OVEN, ("site.yaml", TRACE)]);
    collector.says("write `spool: [S5, S6F11]`, or give --stop-traces");
}

#[cfg(unix)]
#[test]
fn traces_are_stopped_on_a_clean_exit_if_that_is_asked_for() {
    let files = [OVEN, ("site.yaml", TRACE)];
    let (oven, address) = simulator("--schema site.yaml", &files);
    let command = format!("collect --connect {address} --schema site.yaml --stop-traces");
    let collector = Secs::with_files(&command, &files);
    states_until_ready(&collector);
    collector.signal(rustix::process::Signal::TERM);
    let ended = collector.wait();
    assert!(
        ended.status == 0 && !ended.each("name").contains(&json!("problem")),
        "{}",
        ended.stdout
    );
    let mut requests =
        std::iter::repeat_with(|| oven.json()).filter(|message| message["message"] == "S2F23");
    assert_eq!(requests.nth(1).unwrap()["fields"]["totsmp"], 0);
}
