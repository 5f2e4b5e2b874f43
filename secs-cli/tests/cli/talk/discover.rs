//! `secs discover`

use secs_runtime::Item;
use secs_schema::wording::Hex;

use super::gem::OVEN;
use super::support::{Ended, Peer, Secs, listener, simulator};

fn discover(address: &str, flags: &str) -> Ended {
    Secs::start(&format!("discover --connect {address} {flags}")).finish()
}

/// The primaries that a simulator has had, up to the request for its alarms.
fn asked(simulator: &Secs) -> Vec<String> {
    let messages = std::iter::repeat_with(|| simulator.json());
    let primaries =
        messages.filter(|message| message["sender"] == "host" && message["wait"] == true);
    let ids = primaries.map(|primary| primary["message"].as_str().unwrap().to_owned());
    ids.take_while(|id| id != "S5F5").collect()
}

#[test]
fn it_finds_the_dictionary_with_the_formats_of_the_values_and_only_reads() {
    let (oven, address) = simulator("--schema oven.yaml", &[OVEN]);
    let ended = discover(&address, "--batch 3");
    ended.assert(0, "found 7 variables, 3 events, 1 alarm");
    insta::assert_snapshot!(ended.stdout);
    let reads = ["S1F13", "S1F1", "S1F11", "S1F3", "S1F3", "S1F21", "S2F29", "S2F13", "S1F23"];
    assert_eq!(asked(&oven), reads);
}

#[test]
fn it_takes_a_tool_on_line_only_when_told_to() {
    let site = |state| format!("version: 1\nextends: oven.yaml\nequipment: {{control: {state}}}");
    let (_oven, address) =
        simulator("--schema site.yaml", &[OVEN, ("site.yaml", &site("host_off_line"))]);
    discover(&address, "").assert(1, "the tool is off-line; --online");
    discover(&address, "--online").assert(0, "found 7 variables");
    let (_oven, address) =
        simulator("--schema site.yaml", &[OVEN, ("site.yaml", &site("equipment_off_line"))]);
    discover(&address, "--online").assert(1, "ONLACK 1 (NotAllowed)");
}

#[test]
fn it_does_without_what_an_old_tool_lacks() {
    let old = "version: 1\nextends: oven.yaml\nremove: [S1F21, S1F22, S1F23, S1F24, S2F13, S2F14]";
    let (oven, address) = simulator("--schema old.yaml", &[OVEN, ("old.yaml", old)]);
    let ended = discover(&address, "");
    ended.assert(1, "the tool lists no events: S1F23");
    ended.assert(1, "S2F13 gave no value for 2 IDs");
    assert!(ended.stdout.contains("Temperature") && ended.stdout.contains("Setpoint"));
    // The batch of two, and then each alone.
    assert_eq!(asked(&oven).iter().filter(|id| *id == "S2F13").count(), 3);
}

/// Discovers a tool that gives these bodies in reply, aborts each other transaction, and hangs up
/// when it is asked for its alarms and has no reply to that.
fn discover_mock(replies: &[(&str, &str)]) -> Ended {
    let (listener, address) = listener();
    let secs = Secs::start(&format!("discover --connect {address}"));
    let mut tool = Peer::accept(&listener);
    let greetings = [("S1F13", "<L <B 0> <L>>"), ("S1F1", "<L <A 'M'> <A '1'>>")];
    loop {
        let frame = tool.read();
        let byte = |index: usize| u8::from_str_radix(&frame[3 * index..][..2], 16).unwrap();
        let (stream, function, system) = (byte(2) & 0x7F, byte(3), &frame[18..29]);
        let request = format!("S{stream}F{function}");
        let reply = replies.iter().chain(&greetings).find(|(id, _)| *id == request);
        let (function, body) = match reply {
            Some((_, sml)) => (function + 1, sml.parse::<Item>().unwrap().encode().unwrap()),
            None if request == "S5F5" => break,
            None => (0, Vec::new()),
        };
        tool.write(&format!("00 00 {stream:02X} {function:02X} 00 00 {system} {}", Hex(&body)));
        if request == "S5F5" {
            tool.expect_separate();
            return secs.finish();
        }
    }
    drop(tool);
    secs.finish()
}

#[track_caller]
fn assert_has(ended: &Ended, row: &str) {
    assert!(ended.stdout.contains(row), "{}{}", ended.stdout, ended.stderr);
}

#[test]
fn what_it_has_is_printed_if_the_link_drops() {
    let ended =
        discover_mock(&[("S1F11", "<L <L <U4 1> <A 'Door'> <A>>>"), ("S1F3", "<L <U1 1>>")]);
    ended.assert(1, "the schema is incomplete");
    assert_has(&ended, "Door: {id: 1, format: U1}");
    assert_eq!(discover_mock(&[]).stdout, "");
}

#[test]
fn a_row_that_a_schema_cannot_have_gets_a_warning() {
    let ended = discover_mock(&[
        ("S1F11", "<L <L <U4 1> <A 'Door'> <A>> <L <U4 2> <A 'LotId'> <A>>>"),
        ("S1F3", "<L <U1 1> <A 'L7'>>"),
        ("S1F21", "<L <L <A '1'> <A 'Wafer'> <A>> <L <U4 2> <A 'LotId'> <A>>>"),
        (
            "S1F23",
            "<L <L <U4 5> <A 'Begun'> <L>> <L <A '5'> <A 'Ended'> <L>> <L <F4 0.5> <A 'Odd'> <L>>>",
        ),
        ("S5F5", "<L <L <B 1> <U4 7> <A 'Hot'>> <L <B 1> <A '7'> <A 'Cold'>>>"),
    ]);
    ended.assert(0, r#""Wafer" is left out, as "Door" has the same ID, 1"#);
    ended.assert(0, r#""Begun" is left out, as "Ended" has the same ID, 5"#);
    ended.assert(0, r#""Hot" is left out, as "Cold" has the same ID, 7"#);
    ended.assert(0, r#""Odd" is left out, as its ID is not"#);
    assert_eq!(ended.stderr.matches("is left out").count(), 4, "{}", ended.stderr);
    assert_has(&ended, "Door: {id: 1, format: U1}");
    assert_has(&ended, "LotId: {id: 2, class: data, format: A}");
}

#[test]
fn text_that_is_too_long_gets_a_warning() {
    let (long, padded) = ("x".repeat(300), format!("{:300}", "Hot"));
    let alarms = format!("<L <L <B 1> <U4 7> <A '{long}'>> <L <B 1> <U4 8> <A '{padded}'>>>");
    let ended = discover_mock(&[("S5F5", &alarms)]);
    ended.assert(0, "is left out, as it has over 256 bytes");
    assert_has(&ended, "Alarm7: {id: 7, category: 1}");
    assert_has(&ended, "Alarm8: {id: 8, text: Hot, category: 1}");
}

#[test]
fn events_and_alarms_are_found_in_the_variables_that_list_them() {
    let ended = discover_mock(&[
        ("S1F11", "<L <L <U4 1> <A 'EventsEnabled'> <A>> <L <U4 2> <A 'ALARMS_SET'> <A>>>"),
        ("S1F3", "<L <L <U4 310> <U4 320>> <L <U4 7> <U4 8>>>"),
        ("S5F5", "<L <L <B 1> <U4 7> <A 'Hot'>>>"),
    ]);
    ended.assert(0, "found 2 variables, 2 events, 2 alarms");
    assert_has(&ended, "EventsEnabled: {id: 1, gem: EventsEnabled}");
    assert_has(&ended, "{id: 2, gem: AlarmsSet}");
    assert_has(&ended, "Event320: {id: 320}");
}
