//! A serial port, played by a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use secs_runtime::link::{Link, blocking};

use crate::support::{hex, message};

#[test]
fn a_request_crosses_a_terminal_with_no_byte_altered() {
    let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
    let path = ptsname(&master, Vec::new()).unwrap().into_string().unwrap();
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
        let mut line = File::from(master);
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
