//! `secs discover`

use super::gem::OVEN;
use super::support::{Ended, Secs, simulator};

fn discover(address: &str, flags: &str) -> Ended {
    Secs::start(&format!("discover --connect {address} {flags}")).finish()
}

/// The primaries that a simulator has had, up to the request for its alarms.
fn asked(simulator: &Secs) -> Vec<String> {
    let messages = std::iter::repeat_with(|| simulator.json());
    let primaries = messages.filter(|it| it["sender"] == "host" && it["wait"] == true);
    let ids = primaries.map(|it| it["message"].as_str().unwrap().to_owned());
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
