//! SECS-I blocks and handshakes that come twice.

use secs_runtime::Role::{Equipment, Host};
use secs_runtime::link::{Event, Reason};

use crate::secs1::{S1F1_FROM_HOST, blocks};
use crate::support::{Rig, hex, message, settings};

impl Rig {
    fn reconnect(&mut self) {
        self.end.disconnected(self.now, Reason::PeerClosed);
        self.end.connected(self.now);
        self.events();
    }

    #[track_caller]
    fn expect_duplicate(&mut self, block: &[u8]) {
        self.give(block);
        let [Event::Duplicate(header)] = self.events()[..] else { panic!("not a duplicate") };
        assert_eq!(header.to_bytes(), block[1..11]);
    }
}

#[test]
fn a_repeated_block_is_acknowledged_and_reported_but_delivered_once() {
    let mut equipment = Rig::secs1(settings(Equipment));
    equipment.give(&hex(S1F1_FROM_HOST));
    equipment.primary();
    equipment.expect_duplicate(&hex(S1F1_FROM_HOST));
}

#[test]
fn without_detection_every_block_is_delivered() {
    let mut equipment = Rig::secs1(settings(Equipment).detect_duplicates(false));
    for reconnect in [false, true, false] {
        equipment.give(&hex(S1F1_FROM_HOST));
        assert_eq!(equipment.primary(), message("S1F1 W", []));
        if reconnect {
            equipment.reconnect();
        }
    }
}

#[test]
fn a_block_whose_ack_was_lost_with_the_connection_is_delivered_once() {
    for size in [0, 300] {
        let mut host = Rig::secs1(settings(Host));
        let event = blocks(Equipment, "S6F11", 7, &vec![0; size]);
        event.iter().for_each(|block| drop(host.give(block)));
        host.primary();
        for _ in 0..2 {
            // The host may speak first.
            host.reconnect();
            host.send(message("S1F13", []));
            host.take();
            host.events();
            host.expect_duplicate(event.last().unwrap());
            host.expect_duplicate(event.last().unwrap());
        }
    }
}

#[test]
fn a_restarted_peer_may_use_the_same_system_bytes() {
    let mut equipment = Rig::secs1(settings(Equipment));
    // It took a block of ours, so it had our ACK.
    equipment.give(&hex(S1F1_FROM_HOST));
    equipment.send(message("S5F1", []));
    equipment.take();
    equipment.reconnect();
    equipment.give(&hex(S1F1_FROM_HOST));
    equipment.primary();

    // It has something else to say.
    equipment.reconnect();
    equipment.give(&blocks(Host, "S1F1 W", 1, &[1, 0])[0]);
    equipment.primary();
}

#[test]
fn a_message_that_the_connection_cut_short_may_begin_again() {
    let mut host = Rig::secs1(settings(Host));
    let event = blocks(Equipment, "S6F11", 7, &[0; 300]);
    host.give(&event[0]);
    host.reconnect();
    event.iter().for_each(|block| drop(host.give(block)));
    assert_eq!(host.primary(), message("S6F11", [0; 300]));
}

#[test]
fn enqs_that_waited_together_get_one_eot_and_the_block_has_all_of_t2() {
    let mut equipment = Rig::secs1(settings(Equipment));
    equipment.exchange("05 05 05", "04");
    equipment.wait(9.0);
    equipment.exchange(S1F1_FROM_HOST, "06");
    assert_eq!(equipment.primary(), message("S1F1 W", []));
}

#[test]
fn a_late_enq_may_have_crossed_our_eot_or_missed_it() {
    let mut equipment = Rig::secs1(settings(Equipment));
    equipment.exchange("05", "04");
    equipment.wait(3.0);
    equipment.exchange(&format!("05 {S1F1_FROM_HOST}"), "06");

    equipment.exchange("05", "04");
    equipment.wait(3.0);
    equipment.hear(&[0x05]);
    equipment.wait(0.6);
    equipment.exchange("05", "15 04");
}

#[test]
fn eots_that_waited_together_get_one_block() {
    let mut host = Rig::secs1(settings(Host));
    let ticket = host.send(message("S1F1", []));
    host.wait(11.0);
    host.expect("05 05");
    host.exchange("04 04", "0A 00 01 01 01 80 01 00 00 00 01 00 85");
    host.exchange("06", "");
    assert_eq!(host.events(), [Event::Sent(ticket)]);
}
