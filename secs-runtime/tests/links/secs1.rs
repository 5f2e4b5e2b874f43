//! The SECS-I state machine, with the test as its peer.

use secs_runtime::Role::{Equipment, Host};
use secs_runtime::link::{
    Event, LinkErrorKind, Parity, Protocol, Reason, Refusal, SendFailure, StopBits, Ticket,
};
use secs_runtime::secs1::{AssemblyError, Block, MAX_BODY};
use secs_runtime::{Header, Role};

use crate::support::{Rig, hex, message, seconds, settings};

pub const S1F1_FROM_HOST: &str = "0A 00 01 81 01 80 01 00 00 00 01 01 05";
const S1F1_FROM_EQUIPMENT: &str = "0A 80 01 81 01 80 01 00 00 00 02 01 86";

pub fn blocks(sender: Role, name: &str, system: u32, body: &[u8]) -> Vec<Vec<u8>> {
    let message = message(name, []);
    let header = Header::new(1, message.id(), message.wait(), system);
    let encode = |block: Block<'_>| {
        let mut bytes = Vec::new();
        block.encode_into(&mut bytes);
        bytes
    };
    Block::split(sender, header, body).unwrap().map(encode).collect()
}

impl Rig {
    /// Gives it a block, and returns what it says after its ACK.
    #[track_caller]
    pub fn give(&mut self, block: &[u8]) -> Vec<u8> {
        self.exchange("05", "04");
        self.hear(block);
        self.said().strip_prefix(&[0x06]).expect("an ACK").to_vec()
    }

    /// Takes the block that it has bid for.
    pub fn take(&mut self) -> Vec<u8> {
        self.said();
        self.hear(&[0x04]);
        let block = self.said();
        self.hear(&[0x06]);
        block
    }
}

/// Four blocks between a host and a C-5200. One byte of the first was lost from the recording
/// and is reconstructed: it is the only repair that fits the checksum and both typed copies.
#[test]
fn the_host_writes_the_recorded_bytes() {
    let command = "01 02 41 06 53 45 4C 45 43 54 01 03 01 02 41 03 50 54 4E 41 03 4C 4C 41 01 02 \
        41 04 50 50 49 44 41 10 53 34 53 50 45 2D 43 4C 4F 43 4B 20 20 20 20 20 01 02 41 04 4D 49 \
        44 20 41 10 32 3F 3F 3F 3F 3F 3F 20 20 20 20 20 20 20 20 20";
    let identity = "01 02 41 06 43 2D 35 32 30 30 41 06 45 33 36 20 20 20";
    let mut host = Rig::secs1(settings(Host).device(10).first_system(0x0003_C50C));

    host.send(message("S2F41 W", hex(command)));
    host.expect("05");
    host.exchange("04", &format!("56 00 0A 82 29 80 01 00 03 C5 0C {command} 10 3B"));
    host.exchange("06 05", "04");
    host.exchange("11 80 0A 02 2A 80 01 00 03 C5 0C 01 02 21 01 00 01 00 02 31", "06");
    host.send(message("S1F1 W", []));
    host.expect("05");
    host.exchange("04", "0A 00 0A 81 01 80 01 00 03 C5 0D 01 E2");
    host.exchange("06 05", "04");
    host.exchange(&format!("1C 80 0A 01 02 80 01 00 03 C5 0D {identity} 04 B9"), "06");

    let [Event::Replied(_, first), Event::Replied(_, second)] = &host.events()[..] else {
        panic!()
    };
    assert_eq!(first.message(), &message("S2F42", hex("01 02 21 01 00 01 00")));
    assert_eq!(second.message(), &message("S1F2", hex(identity)));
}

#[test]
fn a_header_only_block_is_a_message_with_no_body() {
    let mut equipment = Rig::secs1(settings(Equipment));
    equipment.exchange("00 FF 06 15 04", "");
    equipment.give(&hex(S1F1_FROM_HOST));
    assert_eq!(equipment.primary(), message("S1F1 W", []));
}

#[test]
fn in_contention_the_host_yields_and_then_sends() {
    let mut host = Rig::secs1(settings(Host));
    host.send(message("S1F1 W", []));
    host.expect("05");
    host.exchange("05", "04");
    host.exchange(S1F1_FROM_EQUIPMENT, "06 05");
    host.exchange("04", S1F1_FROM_HOST);
    assert_eq!(host.primary(), message("S1F1 W", []));
}

#[test]
fn in_contention_the_equipment_keeps_waiting() {
    let mut equipment = Rig::secs1(settings(Equipment).first_system(2));
    equipment.send(message("S1F1 W", []));
    equipment.exchange("05", "05");
    equipment.exchange("04", S1F1_FROM_EQUIPMENT);
}

#[test]
fn after_yielding_the_host_resumes_at_the_postponed_block_with_fresh_retries() {
    let mut host = Rig::secs1(settings(Host).retries(1));
    let ticket = host.send(message("S7F3", [7; 300]));
    let expected = blocks(Host, "S7F3", 1, &[7; 300]);
    assert_eq!(host.take(), expected[0]);
    host.hear(&hex("04 15"));
    host.said();
    assert_eq!(host.give(&hex(S1F1_FROM_EQUIPMENT)), [0x05]);
    host.hear(&hex("04 15"));
    host.wait(0.6);
    assert_eq!(host.take(), expected[1]);
    assert_eq!(host.events().last(), Some(&Event::Sent(ticket)));
}

#[test]
fn endless_naks_end_after_the_retry_limit() {
    let mut host = Rig::secs1(settings(Host));
    let ticket = host.send(message("S1F1 W", []));
    for _ in 0..4 {
        host.expect("05");
        host.exchange("04", S1F1_FROM_HOST);
        host.hear(&[0x15]);
        host.wait(0.6);
    }
    host.expect("");
    assert_eq!(
        host.failure(ticket).to_string(),
        "S1F1 W (device 1, system 0x00000001): \
         block 1 was not delivered in 4 attempts: the peer answered NAK"
    );
}

/// Sends a message, and has its block on the line.
fn awaiting_ack(role: Role, retries: u8) -> (Rig, Ticket) {
    let mut end = Rig::secs1(settings(role).retries(retries));
    let ticket = end.send(message("S10F1", []));
    end.hear(&[0x04]);
    end.said();
    (end, ticket)
}

#[test]
fn a_retry_waits_for_a_quiet_line() {
    for role in [Host, Equipment] {
        // The block's data looks like handshakes. It follows a NAK, or stands in for the answer.
        let block = &blocks(role.peer(), "S2F25 W", 9, &[4, 0x15, 5, 4, 6].repeat(8))[0];
        for answer in [&[0x15][..], &[]] {
            let (mut end, ticket) = awaiting_ack(role, 1);
            for byte in [answer, block].concat() {
                end.hear(&[byte]);
                end.wait(0.1);
            }
            end.wait(0.3);
            end.expect("");
            end.wait(0.2);
            end.expect("05");
            end.take();
            assert_eq!(end.events(), [Event::Sent(ticket)]);
        }
    }
}

#[test]
fn the_next_message_also_waits_after_the_last_attempt() {
    let (mut host, first) = awaiting_ack(Host, 0);
    let second = host.send(message("S10F3", []));
    host.exchange("15 0A 04 00 04 00", "");
    host.failure(first);
    host.wait(0.6);
    host.take();
    assert_eq!(host.events(), [Event::Sent(second)]);
}

#[test]
fn a_peer_that_bids_after_its_refusal_goes_first() {
    for (role, block) in [(Host, S1F1_FROM_EQUIPMENT), (Equipment, S1F1_FROM_HOST)] {
        let (mut end, _) = awaiting_ack(role, 1);
        end.exchange("15 05", "04");
        end.exchange(block, "06 05");

        // After noise, only silence shows that an ENQ was not data.
        let (mut end, _) = awaiting_ack(role, 1);
        end.exchange("FF 05", "");
        end.wait(0.6);
        end.expect("04");
        end.exchange(block, "06 05");
    }
}

#[test]
fn equipment_gains_no_retries_by_letting_the_host_go_first() {
    let (mut equipment, ticket) = awaiting_ack(Equipment, 1);
    equipment.hear(&[0x15]);
    equipment.give(&hex(S1F1_FROM_HOST));
    equipment.primary();
    equipment.hear(&hex("04 15"));
    assert!(matches!(
        equipment.failure(ticket).kind(),
        LinkErrorKind::Undelivered { attempts: 2, .. }
    ));
}

#[test]
fn a_retry_does_not_wait_for_ever_on_a_noisy_line() {
    let (mut host, _) = awaiting_ack(Host, 1);
    for _ in 0..110 {
        host.hear(&[0xFF]);
        host.wait(0.1);
    }
    host.expect("05");
}

#[test]
fn each_retry_has_a_fresh_enq_and_a_fresh_t2() {
    let mut host = Rig::secs1(settings(Host).retries(1));
    let ticket = host.send(message("S1F1 W", []));
    host.wait(9.9);
    host.expect("05");
    host.wait(10.0);
    host.expect("05");
    assert_eq!(host.events(), []);
    host.wait(0.2);
    let cause = SendFailure::NoEot;
    let undelivered = LinkErrorKind::Undelivered { block: 1, attempts: 2, cause };
    assert_eq!(host.failure(ticket).kind(), &undelivered);
}

#[test]
fn a_slow_line_does_not_eat_t2() {
    let mut host = Rig::secs1(settings(Host).baud(300).t2(seconds(1.0)));
    let ticket = host.send(message("S7F3", [0; 244]));
    host.hear(&[0x04]);
    host.said();
    host.wait(9.5);
    host.exchange("06", "");
    assert_eq!(host.events(), [Event::Sent(ticket)]);
}

#[test]
fn parity_and_a_second_stop_bit_make_the_line_slower() {
    let line = settings(Host).baud(300).parity(Parity::Even).stop_bits(StopBits::Two);
    let mut host = Rig::secs1(line.t2(seconds(1.0)));
    host.send(message("S7F3", [0; 244]));
    host.hear(&[0x04]);
    // 257 characters of 12 bits.
    assert_eq!(host.end.deadline(), Some(seconds(1.0 + 10.28)));
}

#[test]
fn a_bad_block_gets_its_nak_only_after_silence() {
    for bad in ["0A 00 01 81 01 80 01 00 00 00 01 01 06", "09 00", "FF", "0A 00 01"] {
        let mut equipment = Rig::secs1(settings(Equipment));
        equipment.exchange("05", "04");
        equipment.exchange(bad, "");
        equipment.wait(0.4);
        equipment.exchange("05", "");
        equipment.wait(0.4);
        equipment.expect("");
        equipment.wait(0.2);
        equipment.expect("15");
        assert_eq!(equipment.events(), []);
    }
}

#[test]
fn no_length_byte_within_t2_gets_a_nak() {
    let mut equipment = Rig::secs1(settings(Equipment));
    equipment.hear(&[0x05]);
    equipment.wait(9.9);
    equipment.expect("04");
    equipment.wait(0.2);
    equipment.expect("15");
}

#[test]
fn endless_noise_fails_a_send() {
    let mut host = Rig::secs1(settings(Host));
    let ticket = host.send(message("S1F1 W", []));
    for _ in 0..4000 {
        host.hear(&[0x05]);
        host.wait(0.1);
    }
    let error = host.failure(ticket);
    assert!(matches!(error.kind(), LinkErrorKind::Undelivered { cause: SendFailure::Noise, .. }));
}

#[test]
fn a_reply_counts_even_if_the_requests_ack_was_lost() {
    let mut host = Rig::secs1(settings(Host));
    let ticket = host.send(message("S1F1 W", []));
    host.hear(&[0x04]);
    host.wait(10.5);
    host.said();
    host.give(&blocks(Equipment, "S1F2", 1, &[1, 0])[0]);
    host.wait(100.0);
    assert!(matches!(host.events()[..], [Event::Replied(replied, _)] if replied == ticket));
}

#[test]
fn a_continuation_of_another_function_is_reported() {
    let mut equipment = Rig::secs1(settings(Equipment));
    equipment.give(&blocks(Host, "S7F3 W", 1, &[0; 300])[0]);
    equipment.give(&blocks(Host, "S7F5 W", 1, &[0; 300])[1]);
    assert_eq!(
        equipment.dropped().to_string(),
        "S7F5 W (device 1, system 0x00000001): \
         the block cannot continue S7F3 W (device 1, system 0x00000001)"
    );
}

#[test]
fn t4_drops_a_partial_message_and_equipment_sends_s9f9() {
    let mut equipment = Rig::secs1(settings(Equipment));
    equipment.give(&blocks(Host, "S7F3 W", 9, &[0; 300])[0]);
    equipment.wait(44.9);
    assert_eq!(equipment.events(), []);
    equipment.wait(0.2);
    let error = equipment.dropped();
    let incomplete = AssemblyError::Incomplete { header: error.header().unwrap(), missing: 2 };
    assert_eq!(error.kind(), &LinkErrorKind::Blocks(incomplete));
    let quoted = hex("21 0A 00 01 87 03 00 01 00 00 00 09");
    assert_eq!(equipment.take(), blocks(Equipment, "S9F9", 1, &quoted)[0]);
}

#[test]
fn a_replys_first_block_stops_t3_and_t4_takes_over() {
    let mut host = Rig::secs1(settings(Host).t3(seconds(5.0)));
    let ticket = host.send(message("S7F5 W", []));
    host.take();
    host.give(&blocks(Equipment, "S7F6", 1, &[0; 300])[0]);
    host.wait(44.0);
    assert_eq!(host.events(), []);
    host.wait(2.0);
    assert!(matches!(host.failure(ticket).kind(), LinkErrorKind::Blocks(_)));
    host.expect("");
}

#[test]
fn a_message_held_up_past_t4_fails_and_is_not_finished() {
    let mut host = Rig::secs1(settings(Host).t4(seconds(3.0)));
    let ticket = host.send(message("S7F3", [0; 300]));
    host.take();
    host.wait(4.0);
    host.exchange("04", "05");
    let error = host.failure(ticket);
    let cause = SendFailure::Interrupted;
    assert_eq!(error.kind(), &LinkErrorKind::Undelivered { block: 2, attempts: 0, cause });
}

#[test]
fn a_body_past_the_limit_gets_s9f11() {
    let mut equipment = Rig::secs1(settings(Equipment).max_body(100));
    equipment.give(&blocks(Host, "S7F3 W", 9, &[0; 101])[0]);
    assert_eq!(equipment.dropped().kind(), &LinkErrorKind::TooLong { limit: 100 });
    assert_eq!(Block::parse(&equipment.take()).unwrap().header().id(), Refusal::TooLong.id());
}

#[test]
fn a_pause_leaves_enq_unanswered_until_it_ends() {
    let mut equipment = Rig::secs1(settings(Equipment));
    equipment.end.pause(equipment.now, true);
    equipment.exchange("05", "");
    equipment.wait(3.0);
    equipment.end.pause(equipment.now, false);
    equipment.expect("04");
}

#[test]
fn losing_the_line_reports_a_partial_message() {
    let mut host = Rig::secs1(settings(Host));
    host.give(&blocks(Equipment, "S6F11 W", 1, &[0; 300])[0]);
    host.end.disconnected(host.now, Reason::PeerClosed);
    assert!(matches!(host.events()[..], [Event::Down(Reason::PeerClosed), Event::Dropped(_)]));
}

#[test]
fn the_longest_message_crosses_and_a_longer_one_is_refused() {
    let [mut host, mut equipment] = [Host, Equipment].map(|role| Rig::secs1(settings(role)));
    let error = host.end.send(host.now, message("S7F3", vec![0; MAX_BODY + 1])).unwrap_err();
    assert_eq!(error.kind(), &LinkErrorKind::TooLong { limit: 7_995_148 });

    let longest = message("S7F3", (0..MAX_BODY).map(|at| (at % 251) as u8).collect::<Vec<_>>());
    let ticket = host.send(longest.clone());
    while !host.end.output().is_empty() {
        equipment.hear(&host.said());
        host.hear(&equipment.said());
    }
    assert_eq!(host.events(), [Event::Sent(ticket)]);
    assert!(equipment.primary() == longest);
}

#[test]
fn senseless_settings_are_refused() {
    let refusal = |settings: secs_runtime::link::Builder| {
        settings.protocol(Protocol::Secs1).endpoint().unwrap_err().to_string()
    };
    assert_eq!(refusal(settings(Host).device(0x8000)), "a device ID is at most 32767, not 32768");
    assert_eq!(refusal(settings(Host).t2(seconds(0.0))), "T2 must be more than zero");
    assert_eq!(refusal(settings(Host).baud(0)), "the baud rate must be more than zero");
}
