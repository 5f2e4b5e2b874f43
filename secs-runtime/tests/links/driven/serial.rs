//! A serial port, played by a pseudo-terminal.

use std::fs::File;
use std::io::{ErrorKind, Read, Write};

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{ControlModes, tcgetattr};
use secs_runtime::link::{Link, StopBits, blocking};

use crate::support::{hex, message};

/// The far end of a new terminal, and the path of its port.
fn terminal() -> (File, String) {
    let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
    let path = ptsname(&master, Vec::new()).unwrap().into_string().unwrap();
    (master.into(), path)
}

#[test]
fn a_request_crosses_a_terminal_with_no_byte_altered() {
    let (mut line, path) = terminal();
    let (host, _) = blocking::open(|| Link::host().device(1).first_system(1).serial(path)).unwrap();

    // A terminal that is not raw would act on CR, XON, XOFF and ^C, or mark 0xFF.
    let body = "21 05 0D 11 13 03 FF";
    let script = [
        ("05".into(), "04".into()),
        (format!("11 00 01 82 19 80 01 00 00 00 01 {body} 02 77"), "06 05".into()),
        ("04".into(), format!("11 80 01 02 1A 80 01 00 00 00 01 {body} 02 78")),
        ("06".into(), String::new()),
    ];
    let equipment = std::thread::spawn(move || {
        for (expected, answer) in script {
            let mut heard = vec![0; hex(&expected).len()];
            line.read_exact(&mut heard).unwrap();
            assert_eq!(heard, hex(&expected));
            line.write_all(&hex(&answer)).unwrap();
        }
        line
    });
    let reply = host.request_raw(message("S2F25", hex(body))).unwrap();
    assert_eq!(reply.into_message(), message("S2F26", hex(body)));
    equipment.join().unwrap();
}

#[test]
fn a_port_that_cannot_be_opened_is_named() {
    let missing = concat!(env!("CARGO_TARGET_TMPDIR"), "/no-such-port");
    let error = blocking::open(|| Link::host().serial(missing)).unwrap_err();
    assert!(error.to_string().starts_with(&format!("cannot open {missing}: ")));
}

#[test]
fn a_second_link_is_refused_the_port_and_leaves_its_line_alone() {
    let (line, path) = terminal();
    let first = blocking::open(|| Link::host().serial(&path)).unwrap();
    let second = || blocking::open(|| Link::host().baud(300).serial(&path));
    let error = second().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::ResourceBusy);
    assert_eq!(
        error.to_string(),
        format!("cannot open {path}: another program or link is using it")
    );
    assert_eq!(tcgetattr(&line).unwrap().output_speed(), 9600);
    drop(first);
    second().unwrap();
}

#[test]
fn the_line_needs_no_carrier_and_has_the_stop_bits_asked_for() {
    let (line, path) = terminal();
    let _link = blocking::open(|| Link::host().stop_bits(StopBits::Two).serial(path)).unwrap();
    let expected = ControlModes::CLOCAL | ControlModes::CREAD | ControlModes::CSTOPB;
    assert!(tcgetattr(&line).unwrap().control_modes.contains(expected));
}
