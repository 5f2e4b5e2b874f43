//! Replies, aborts, stream 9 and T3. They are the same over both protocols, and shown over HSMS.

use secs_runtime::Role::{Equipment, Host};
use secs_runtime::hsms::RejectReason;
use secs_runtime::link::{Event, LinkErrorKind, MAX_OPEN, Reason, Refusal, Ticket};

use crate::support::{Rig, hex, message, settings};

/// A host that has sent S1F1 W with system bytes 0x0A.
fn asking() -> (Rig, Ticket) {
    let mut host = Rig::selected(settings(Host).first_system(0x0A));
    let ticket = host.send(message("S1F1 W", []));
    host.expect("00 00 00 0A 00 01 81 01 00 00 00 00 00 0A");
    (host, ticket)
}

#[test]
fn the_top_bit_of_the_session_id_is_not_part_of_the_device() {
    let mut equipment = Rig::selected(settings(Equipment));
    equipment.exchange("00 00 00 0A 80 01 81 01 00 00 00 00 00 05", "");
    assert_eq!(equipment.primary(), message("S1F1 W", []));
}

#[test]
fn a_reply_to_a_primary_without_the_w_bit_is_not_sent() {
    let mut equipment = Rig::selected(settings(Equipment));
    equipment.hear(&hex("00 00 00 0A 00 01 01 11 00 00 00 00 00 07"));
    let [Event::Primary(primary)] = &equipment.events()[..] else { panic!() };
    assert!(!primary.header().wait());
    let reply = message("S1F18", hex("21 01 00"));
    assert_eq!(equipment.end.reply(equipment.now, primary.header(), reply), Ok(None));
    equipment.end.abort(equipment.now, primary.header());
    equipment.expect("");
}

#[test]
fn always_reply_answers_without_the_w_bit_but_never_aborts() {
    let mut host = Rig::selected(settings(Host).always_reply(true));
    host.hear(&hex("00 00 00 0A 00 01 05 01 00 00 00 00 00 07"));
    let [Event::Primary(alarm)] = &host.events()[..] else { panic!() };
    host.end.abort(host.now, alarm.header());
    host.end.reply(host.now, alarm.header(), message("S5F2", hex("21 01 00"))).unwrap();
    host.expect("00 00 00 0D 00 01 05 02 00 00 00 00 00 07 21 01 00");
}

#[test]
fn function_zero_ends_a_request_at_once() {
    let mut host = Rig::selected(settings(Host).first_system(8));
    let ticket = host.send(message("S2F13 W", hex("01 01 A9 02 00 09")));
    host.expect("00 00 00 10 00 01 82 0D 00 00 00 00 00 08 01 01 A9 02 00 09");
    host.exchange("00 00 00 0A 00 01 02 00 00 00 00 00 00 08", "");
    assert_eq!(host.failure(ticket).kind(), &LinkErrorKind::Aborted);
}

#[test]
fn t3_gives_the_header_and_equipment_sends_s9f9() {
    let header = "00 01 86 0B 00 00 00 00 00 21";
    let mut equipment = Rig::selected(settings(Equipment).first_system(0x21).linktest(None));
    let ticket = equipment.send(message("S6F11 W", []));
    equipment.wait(44.9);
    equipment.expect(&format!("00 00 00 0A {header}"));
    equipment.wait(0.2);
    equipment.expect(&format!("00 00 00 16 00 01 09 09 00 00 00 00 00 22 21 0A {header}"));
    let [Event::Failed(failed, error), Event::Sent(_)] = &equipment.events()[..] else { panic!() };
    assert_eq!((*failed, error.kind()), (ticket, &LinkErrorKind::Timeout));
    assert_eq!(error.header().unwrap().to_bytes()[..], hex(header));
}

#[test]
fn a_late_reply_is_reported_and_does_not_answer_the_next_request() {
    let mut host = Rig::selected(settings(Host).first_system(0x0A).linktest(None));
    let first = host.send(message("S1F1 W", []));
    host.wait(45.0);
    assert_eq!(host.failure(first).kind(), &LinkErrorKind::Timeout);
    let second = host.send(message("S1F1 W", []));
    host.hear(&hex("00 00 00 0C 00 01 01 02 00 00 00 00 00 0A 01 00"));
    let late = "S1F2 (device 1, system 0x0000000A): a late or unexpected reply";
    assert_eq!(host.dropped().to_string(), late);
    host.hear(&hex("00 00 00 0C 00 01 01 02 00 00 00 00 00 0B 01 00"));
    assert!(matches!(host.events()[..], [Event::Replied(ticket, _)] if ticket == second));
}

#[test]
fn a_reply_from_another_device_says_so() {
    let (mut host, ticket) = asking();
    host.exchange("00 00 00 0C 00 02 01 02 00 00 00 00 00 0A 01 00", "");
    assert_eq!(host.failure(ticket).kind(), &LinkErrorKind::WrongDevice { expected: 1, found: 2 });
}

#[test]
fn a_primary_for_another_device_gets_s9f1_unless_any_is_allowed() {
    let header = "00 07 81 01 00 00 00 00 00 21";
    let frame = format!("00 00 00 0A {header}");
    let mut equipment = Rig::selected(settings(Equipment));
    equipment
        .exchange(&frame, &format!("00 00 00 16 00 01 09 01 00 00 00 00 00 01 21 0A {header}"));
    assert_eq!(equipment.dropped().received().unwrap().message(), &message("S1F1 W", []));

    let mut lenient = Rig::selected(settings(Equipment).check_device(false));
    lenient.exchange(&frame, "");
    assert_eq!(lenient.primary(), message("S1F1 W", []));
}

#[test]
fn the_same_system_bytes_alone_do_not_make_a_reply() {
    let (mut host, _) = asking();
    host.hear(&hex("00 00 00 0A 00 01 81 01 00 00 00 00 00 0A"));
    assert_eq!(host.primary(), message("S1F1 W", []));
    host.hear(&hex("00 00 00 0A 00 01 02 02 00 00 00 00 00 0A"));
    assert_eq!(host.dropped().kind(), &LinkErrorKind::UnexpectedReply);
}

#[test]
fn stream_9_ends_the_request_that_it_quotes_whatever_its_device() {
    let (mut host, ticket) = asking();
    host.exchange(
        "00 00 00 16 00 05 09 01 00 00 00 00 00 63 21 0A 00 01 81 01 00 00 00 00 00 0A",
        "",
    );
    assert_eq!(host.failure(ticket).kind(), &LinkErrorKind::Refused(Refusal::UnknownDevice));
}

/// Stream 9 with this function, system bytes and body.
fn stream_9(function: u8, system: u8, body: &str) -> Vec<u8> {
    let length = 10 + hex(body).len() as u8;
    [vec![0, 0, 0, length, 0, 1, 9, function, 0, 0, 0, 0, 0, system], hex(body)].concat()
}

#[test]
fn stream_9_that_quotes_no_header_ends_the_request_with_its_system_bytes() {
    let blank = "21 0A 00 00 00 00 00 00 00 00 00 00";
    for body in ["", "01 00", "21 00", "21 04 00 01 81 01", "21 0A 00", blank] {
        let (mut host, ticket) = asking();
        for (function, system) in [(9, 0x0A), (5, 0x0B)] {
            host.hear(&stream_9(function, system, body));
            assert_eq!(host.primary().id().function(), function);
        }
        host.hear(&stream_9(5, 0x0A, body));
        assert_eq!(host.failure(ticket).kind(), &LinkErrorKind::Refused(Refusal::UnknownFunction));
    }
}

#[test]
fn stream_9_that_quotes_another_header_ends_no_request() {
    let (mut host, _) = asking();
    host.hear(&stream_9(5, 0x0A, "21 0A 00 01 0A 03 00 00 00 00 00 09"));
    assert_eq!(host.primary().id(), Refusal::UnknownFunction.id());
}

#[test]
fn s9f9_about_the_peers_own_request_is_an_ordinary_primary() {
    let (mut host, _) = asking();
    host.hear(&hex(
        "00 00 00 16 00 01 09 09 00 00 00 00 00 63 21 0A 00 01 81 01 00 00 00 00 00 0A",
    ));
    assert_eq!(host.primary().id(), Refusal::Timeout.id());
}

#[test]
fn stream_9_is_never_answered_with_stream_9() {
    let mut equipment = Rig::selected(settings(Equipment));
    equipment.hear(&hex("00 00 00 0A 00 05 09 07 00 00 00 00 00 63"));
    let [Event::Primary(primary)] = &equipment.events()[..] else { panic!() };
    equipment.end.refuse(equipment.now, primary.header(), Refusal::IllegalData);
    equipment.expect("");
}

#[test]
fn a_reject_ends_the_request_that_it_names() {
    let (mut host, ticket) = asking();
    host.exchange("00 00 00 0A 00 01 00 04 00 07 00 00 00 0A", "");
    assert_eq!(host.failure(ticket).kind(), &LinkErrorKind::Rejected(RejectReason::NOT_SELECTED));
}

#[test]
fn a_reject_of_a_response_or_a_reply_ends_no_request() {
    for rejected in ["06 03", "06 01", "06 04", "02 03", "00 03"] {
        let (mut host, ticket) = asking();
        host.exchange(&format!("00 00 00 0A FF FF {rejected} 00 07 00 00 00 0A"), "");
        assert!(matches!(host.dropped().kind(), LinkErrorKind::Rejected(_)));
        host.hear(&hex("00 00 00 0A 00 01 01 02 00 00 00 00 00 0A"));
        assert!(matches!(host.events()[..], [Event::Replied(replied, _)] if replied == ticket));
    }
}

#[test]
fn an_error_says_once_that_the_link_was_shut_down() {
    let (mut host, _) = asking();
    host.end.close(host.now);
    host.said();
    let [Event::Failed(_, lost), Event::Down(_)] = &host.events()[..] else { panic!() };
    assert_eq!(lost.to_string(), "S1F1 W (device 1, system 0x0000000A): the link was shut down");
    let unsent = host.end.send(host.now, message("S1F1 W", [])).unwrap_err();
    assert_eq!(unsent.to_string(), "the link was shut down");
}

#[test]
fn losing_the_connection_fails_open_requests_at_once() {
    let (mut host, ticket) = asking();
    host.end.disconnected(host.now, Reason::PeerClosed);
    let [Event::Failed(failed, error), Event::Down(_)] = &host.events()[..] else { panic!() };
    assert_eq!((*failed, error.kind()), (ticket, &LinkErrorKind::Lost(Reason::PeerClosed)));
    assert_eq!(error.header().unwrap().system(), 0x0A);
}

#[test]
fn open_transactions_are_bounded_and_a_reply_makes_room() {
    let (mut host, _) = asking();
    for _ in 1..MAX_OPEN {
        host.send(message("S1F1 W", []));
    }
    let error = host.end.send(host.now, message("S1F1 W", [])).unwrap_err();
    assert_eq!(error.kind(), &LinkErrorKind::Busy);
    host.hear(&hex("00 00 00 0A 00 01 01 02 00 00 00 00 00 FF"));
    assert!(host.end.has_room());
}
