//! Endpoints under any order of calls and input: no panic, no stuck timer, no ticket left open.

use std::collections::BTreeSet;
use std::time::Duration;

use fastrand::Rng;
use secs_runtime::hsms::Frame;
use secs_runtime::link::{Endpoint, Event, Protocol, Reason, Refusal, Ticket};
use secs_runtime::secs1::{ACK, Block, ENQ, EOT, NAK};
use secs_runtime::{Header, Role};

use crate::support::{SELECT_REQ, hex, message, settings};

/// Fields come from a few values, so that messages often belong to each other.
fn header(rng: &mut Rng) -> Header {
    let mut pick = |values: &[u8]| values[rng.usize(..values.len())];
    let (device, stream, function) = (pick(&[1, 1, 1, 2]), pick(&[1, 0x81, 9]), pick(&[0, 1, 2]));
    let (stype, system) = (pick(&[0, 0, 0, 0, 1, 2, 5, 6, 7, 8, 9]), pick(&[1, 2, 3, 4]));
    Header::from_bytes([0, device, stream, function, 0, stype, 0, 0, 0, system])
}

fn input(rng: &mut Rng, protocol: Protocol) -> Vec<u8> {
    let (header, body) = (header(rng), vec![0; [0, 0, 12, 300, 600][rng.usize(..5)]]);
    let mut bytes = Vec::new();
    match (protocol, rng.u8(..3)) {
        (Protocol::Hsms, 0) => bytes = hex(SELECT_REQ),
        (Protocol::Hsms, _) => Frame::new(header, body).unwrap().encode_into(&mut bytes),
        (_, 0) => bytes = vec![EOT, [ACK, ACK, NAK][rng.usize(..3)]],
        _ => {
            for block in
                Block::split(Role::Host, header, &body).unwrap().filter(|_| rng.u8(..4) > 0)
            {
                bytes.push(ENQ);
                block.encode_into(&mut bytes);
            }
        }
    }
    if rng.u8(..20) == 0 {
        bytes.truncate(rng.usize(..=bytes.len()));
    }
    bytes
}

/// Makes one call, and returns the ticket if it gave one.
fn call(end: &mut Endpoint, rng: &mut Rng, protocol: Protocol, now: Duration) -> Option<Ticket> {
    match rng.u8(..40) {
        0 => end.connected(now),
        1 if rng.bool() => end.close(now),
        2 => end.pause(now, rng.u8(..4) == 0),
        3 => end.refuse(now, header(rng), Refusal::IllegalData),
        4 => return end.reply(now, header(rng), message("S1F2", [])).ok()?,
        5..10 => return end.send(now, message("S1F1", [0; 300]).with_wait(rng.bool())).ok(),
        10..20 => end.written(now, rng.usize(..1000)),
        _ => end.receive(now, &input(rng, protocol)),
    }
    None
}

#[test]
fn every_ticket_ends_once_and_every_deadline_moves_on() {
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let protocol = if rng.bool() { Protocol::Hsms } else { Protocol::Secs1 };
        let role = if rng.bool() { Role::Host } else { Role::Equipment };
        let mut end = settings(role).protocol(protocol).max_body(500).endpoint().unwrap();
        let (mut now, mut given) = (Duration::ZERO, BTreeSet::new());
        end.connected(now);
        for _ in 0..100 {
            given.extend(call(&mut end, &mut rng, protocol, now));
            now += Duration::from_millis([0, 0, 0, 0, 100, 600, 600, 20_000][rng.usize(..8)]);
            end.tick(now);
            assert!(end.deadline().is_none_or(|deadline| deadline > now), "seed {seed}");
        }
        end.disconnected(now, Reason::PeerClosed);

        let mut ended = BTreeSet::new();
        while let Some(event) = end.next_event() {
            if let Event::Sent(ticket) | Event::Replied(ticket, _) | Event::Failed(ticket, _) =
                event
            {
                assert!(ended.insert(ticket), "seed {seed}: {ticket:?} ended twice");
            }
        }
        assert!(given.is_subset(&ended), "seed {seed}");
    }
}
