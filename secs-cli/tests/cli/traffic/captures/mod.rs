mod connections;
mod files;
mod packets;
mod recognition;
mod segments;

use self::files::*;
use super::support::*;

/// An S1F1 W of 14 bytes.
fn ask(system: u8) -> Vec<u8> {
    frame(0x81, 1, system, &[])
}

/// An S1F2 of 16 bytes.
fn answer(system: u8) -> Vec<u8> {
    frame(1, 2, system, &[1, 0])
}

fn exchange() -> Vec<Vec<u8>> {
    vec![tcp(UP, 100, PUSH, &ask(7)), tcp(DOWN, 900, PUSH, &answer(7))]
}

/// Twenty reports of 116 bytes, and their bodies.
fn reports() -> (Vec<u8>, Vec<Vec<u8>>) {
    let bodies: Vec<_> = (0..20).map(|n| [vec![0x21, 100], vec![n; 100]].concat()).collect();
    (bodies.iter().flat_map(|body| frame(64, 1, body[2], body)).collect(), bodies)
}

/// The outline of what these packets give.
fn found(packets: &[Vec<u8>]) -> Vec<String> {
    outline(&events(pcap(ETHERNET, packets)))
}
