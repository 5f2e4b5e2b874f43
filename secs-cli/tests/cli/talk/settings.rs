//! Each setting's flag, seen from the peer.

use std::io::{Read, Write};
use std::net::TcpStream;

use super::send::connected;
use super::support::{Peer, Secs, listener, simulator};

const ONLINE: &str = "01 12 00 00 00 00 00 07 21 01 00";

#[test]
fn system_bytes_start_where_they_are_told_to() {
    for first in ["258", "0x102"] {
        let (mut secs, mut tool) = connected(&format!("--first-system {first}"), &[]);
        secs.type_line("S1F1 W .");
        // Select.req used the first system bytes.
        assert_eq!(tool.expect("00 00 81 01 00 00", ""), "00 00 01 03");
    }
}

#[test]
fn a_select_rsp_with_other_system_bytes_is_named() {
    let (listener, address) = listener();
    let secs = Secs::start(&format!("send --connect {address} --first-system 9 --t6 60"));
    let (mut tool, _) = listener.accept().unwrap();
    tool.write_all(&[0, 0, 0, 10, 0xFF, 0xFF, 0, 0, 0, 2, 0, 0, 0, 1]).unwrap();
    // Select.req and Reject.req.
    tool.read_exact(&mut [0; 28]).unwrap();
    drop(tool);
    secs.wait().assert(2, "system bytes 0x00000001, but Select.req had 0x00000009");
}

#[test]
fn linktests_are_as_frequent_and_as_many_as_asked() {
    let (secs, address) = simulator("--linktest 0.01 --linktest-tries 3 --t6 0.01", &[]);
    let mut host = Peer::connect(&address);
    for _ in 0..3 {
        host.expect("FF FF 00 00 00 05", "");
    }
    secs.says("Linktest.req within T6");
}

#[test]
fn what_is_refused_by_default_may_be_let_through() {
    let cases = [
        ("--check-device off", "00 09 81 11", format!("00 09 {ONLINE}")),
        ("--always-reply --linktest off", "00 00 01 11", format!("00 00 {ONLINE}")),
        ("--refuse-unknown off", "00 00 E3 01", "00 00 63 00 00 00 00 00 00 07".into()),
    ];
    for (arguments, primary, answer) in cases {
        let (_secs, address) = simulator(arguments, &[]);
        let mut host = Peer::connect(&address);
        host.write(&format!("{primary} 00 00 00 00 00 07"));
        assert_eq!(host.read(), answer);
    }
}

#[test]
fn a_body_may_be_limited() {
    let (_secs, address) = simulator("--max-body 2 --inbox-size 1", &[]);
    let (mut host, header) = (Peer::connect(&address), "00 00 87 05 00 00 00 00 00 07");
    host.write(&format!("{header} 41 01 78"));
    host.expect("00 00 09 0B 00 00", &format!("21 0A {header}"));
}

#[test]
fn a_repeated_block_is_a_warning_unless_detection_is_off() {
    for detect in ["on", "off"] {
        let line = "--protocol secs1 --parity even --stop-bits 2";
        let (secs, address) = simulator(&format!("{line} --detect-duplicates {detect}"), &[]);
        let mut host = TcpStream::connect(address).unwrap();
        // ENQ, and S1F1 without the W-bit.
        host.write_all(&[5, 10, 0, 0, 1, 1, 0x80, 1, 0, 0, 0, 1, 0, 0x84].repeat(2)).unwrap();
        assert_eq!(secs.json()["message"], "S1F1");
        match detect {
            "on" => drop(secs.says("a repeated block was dropped")),
            _ => assert_eq!(secs.json()["message"], "S1F1"),
        }
    }
}
