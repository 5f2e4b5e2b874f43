//! The site file of `secs collect`, and its flags.

use std::collections::BTreeMap;

use super::gem::OVEN;
use super::support::{Ended, Secs, listener, simulator};

fn check(site: &str) -> Ended {
    let files = [OVEN, ("site.yaml", site), ("bad.yaml", "version: 1\nextends: gme")];
    Secs::with_files("collect --site site.yaml --check", &files).wait()
}

#[test]
fn a_check_connects_to_nothing() {
    let (listener, address) = listener();
    let ended = check(&format!(
        "defaults: {{schema: oven.yaml, t3: 5}}
tools:
  a: {{connect: '{address}', always_reply: true, encoding: gbk}}
  b: {{serial: no-such-port, baud: 19200, parity: even, schema: gem}}"
    ));
    assert_eq!((ended.status, &*ended.stdout), (0, "ok, 2 tools\n"));
    listener.set_nonblocking(true).unwrap();
    assert!(listener.accept().is_err());
}

#[test]
fn every_mistake_is_shown_in_its_place() {
    let ended = check(
        "version: 1
tools:
  a: {conect: 'a:1', schema: oven.yaml}
  b: {connect: b, device: 70000, parity: odds, t3: soon, schema: oven.yaml}
  c: {connect: 'c:1', schema: ovn.yaml}
  d: {serial: COM1, protocol: hsms, schema: bad.yaml}
  e: {listen: 5000}
  f: {listen: 5001, schema: gem}
  g: {listen: 5001, schema: gem, baud: [1]}
  f: {listen: 5002, schema: gem}",
    );
    assert_eq!(ended.status, 1);
    insta::assert_snapshot!(ended.stderr);
    check("").assert(1, "the site has no `tools`");
    check("version: 2\ntools: {}").assert(1, "unknown version");
}

#[test]
fn tools_that_are_down_silent_or_missing_hold_up_no_other() {
    let script = ("s.txt", "wait enabled LotStarted\nevent LotStarted LotId=L7");
    let (_oven, address) =
        simulator("--schema oven.yaml --script s.txt --protocol secs1", &[OVEN, script]);
    let (_silent, silent) = listener();
    let site = format!(
        "defaults: {{schema: oven.yaml}}
tools:
  silent: {{connect: '{silent}', t6: 0.2}}
  missing: {{serial: no-such-port}}
  oven: {{connect: '{address}', protocol: secs1}}"
    );
    let collector = Secs::with_files("collect --site site.yaml", &[OVEN, ("site.yaml", &site)]);
    let mut found = BTreeMap::new();
    while found.len() < 3 {
        let record = collector.json();
        if record["name"] == "down" && record["reason"].is_string() || record["kind"] == "event" {
            found.insert(record["tool"].to_string(), record["name"].to_string());
        }
    }
    assert_eq!(Vec::from_iter(found.values()), ["\"down\"", "\"LotStarted\"", "\"down\""]);
}

#[test]
fn flags_that_do_not_go_together_are_refused() {
    for (flags, error) in [
        ("--connect 127.0.0.1:1", "--schema"),
        ("--site s.yaml --t3 5", "cannot be used with"),
        ("--site s.yaml --listen 0", "cannot be used with"),
        ("--listen 0 --schema gem --mqtt 127.0.0.1:1", "--state"),
        ("--listen 0 --schema gem --role equipment", "always the host"),
        ("--listen 0 --schema gem --state s --mqtt me:secret@127.0.0.1:1", "only HOST:PORT"),
        (
            "--listen 0 --schema gem --state s --mqtt 127.0.0.1:1 --mqtt-ca oven.yaml",
            "no certificate",
        ),
        (
            "--listen 0 --schema gem --state s --mqtt 127.0.0.1:1 --mqtt-user me --mqtt-password-file oven.yaml",
            "not one line",
        ),
    ] {
        let ended = Secs::with_files(&format!("collect {flags}"), &[OVEN]).wait();
        ended.assert(2, error);
        assert!(!ended.stderr.contains("secret"));
    }
}
