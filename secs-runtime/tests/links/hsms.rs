//! The HSMS state machine, with the test as its peer.

use std::time::Duration;

use secs_runtime::Role::{Equipment, Host};
use secs_runtime::hsms::FrameError;
use secs_runtime::link::{Event, LinkErrorKind, Reason};

use crate::support::{Rig, SELECT_REQ, control, hex, message, settings};

const OUR_SELECT: &str = "00 00 00 0A FF FF 00 00 00 01 00 00 00 01";

#[test]
fn the_active_end_selects_only_on_status_zero() {
    for (status, event) in [(0, Event::Up), (1, Event::Down(Reason::SelectRefused(1)))] {
        let mut host = Rig::connected(settings(Host));
        host.expect(OUR_SELECT);
        host.exchange(&format!("00 00 00 0A FF FF 00 0{status} 00 02 00 00 00 01"), "");
        assert_eq!(host.events(), [event]);
    }
}

#[test]
fn a_select_rsp_with_other_system_bytes_is_named_as_the_cause() {
    let mut host = Rig::connected(settings(Host));
    host.hear(&hex(&control(2, 7)));
    let reason = Reason::SelectMismatch { expected: 1, found: 7 };
    let text = "Select.rsp came with system bytes 0x00000007, but Select.req had 0x00000001";
    assert_eq!(reason.to_string(), text);
    host.ends_after(5.0, reason);
}

#[test]
fn silence_ends_in_t6_t7_or_t8() {
    Rig::connected(settings(Host)).ends_after(5.0, Reason::T6);
    Rig::connected(settings(Equipment)).ends_after(10.0, Reason::T7);

    let mut equipment = Rig::selected(settings(Equipment));
    equipment.hear(&hex("00 00"));
    equipment.wait(4.0);
    equipment.hear(&hex("00"));
    equipment.ends_after(5.0, Reason::T8);
}

#[test]
fn a_second_select_is_refused_and_the_session_goes_on() {
    let mut equipment = Rig::selected(settings(Equipment));
    equipment.exchange(SELECT_REQ, "00 00 00 0A FF FF 00 01 00 02 00 00 00 70");
    assert_eq!(equipment.events(), []);
}

#[test]
fn a_stream_cut_at_any_offset_gives_the_same_messages_and_answers() {
    let command = "00 00 00 12 00 01 82 29 00 00 00 00 00 03 01 02 41 02 47 4F 01 00";
    let stream = hex(&format!("{command} {}", control(5, 4)));
    let halves = (0..=stream.len()).map(|cut| vec![&stream[..cut], &stream[cut..]]);
    for pieces in halves.chain([stream.chunks(1).collect()]) {
        let mut equipment = Rig::selected(settings(Equipment));
        pieces.iter().for_each(|piece| equipment.hear(piece));
        equipment.expect(&control(6, 4));
        assert_eq!(equipment.primary(), message("S2F41 W", hex("01 02 41 02 47 4F 01 00")));
    }
}

#[test]
fn data_before_select_is_rejected_and_cannot_be_sent() {
    let mut equipment = Rig::connected(settings(Equipment));
    equipment.exchange(
        "00 00 00 0A 00 01 81 01 00 00 00 00 00 0D",
        "00 00 00 0A 00 01 00 04 00 07 00 00 00 0D",
    );
    let error = equipment.end.send(equipment.now, message("S1F1 W", [])).unwrap_err();
    assert_eq!(error.kind(), &LinkErrorKind::NotUp(None));
    equipment.select();
}

#[test]
fn unknown_types_and_stray_responses_are_rejected_and_the_link_stays_up() {
    let mut equipment = Rig::selected(settings(Equipment));
    for (frame, reject) in [("00 08", "08 01"), ("03 00", "03 02"), ("00 06", "06 03")] {
        equipment.exchange(
            &format!("00 00 00 0A FF FF 00 00 {frame} 00 00 00 0E"),
            &format!("00 00 00 0A FF FF {reject} 00 07 00 00 00 0E"),
        );
    }
    assert_eq!(equipment.events(), []);
}

#[test]
fn separate_and_deselect_end_the_connection() {
    for (stype, answer) in [(9, String::new()), (3, control(4, 2))] {
        let mut equipment = Rig::selected(settings(Equipment));
        equipment.exchange(&control(stype, 2), &answer);
        assert_eq!(equipment.events(), [Event::Down(Reason::Separated)]);
    }
}

#[test]
fn closing_sends_what_is_queued_and_then_separates() {
    let mut host = Rig::selected(settings(Host));
    let ticket = host.send(message("S5F1", []));
    host.end.close(host.now);
    assert_eq!(host.events(), []);
    host.expect(&format!("00 00 00 0A 00 01 05 01 00 00 00 00 00 01 {}", control(9, 2)));
    assert_eq!(host.events(), [Event::Sent(ticket), Event::Down(Reason::Shutdown)]);
}

#[test]
fn a_peer_that_speaks_secs1_is_named_as_such() {
    for bytes in ["05", "15", "05 05 05 05 05 05 05 05 05 05 05 05 05 05"] {
        let mut host = Rig::connected(settings(Host));
        host.hear(&hex(bytes));
        host.wait(5.0);
        assert_eq!(host.events(), [Event::Down(Reason::LooksLikeSecs1)]);
    }
}

#[test]
fn a_length_too_short_for_a_header_ends_the_connection() {
    let mut host = Rig::selected(settings(Host));
    host.exchange("00 00 00 03", "");
    assert_eq!(host.events(), [Event::Down(Reason::BadFrame(FrameError::TooShort(3)))]);
}

#[test]
fn a_length_past_the_limit_gets_s9f11_at_once_and_ends_the_connection() {
    let mut equipment = Rig::selected(settings(Equipment));
    equipment.exchange(
        "FF FF FF FF 00 01 87 03 00 00 00 00 00 09",
        "00 00 00 16 00 01 09 0B 00 00 00 00 00 01 21 0A 00 01 87 03 00 00 00 00 00 09",
    );
    let events = equipment.events();
    assert!(matches!(events[..], [Event::Dropped(_), .., Event::Down(Reason::BadFrame(_))]));
}

#[test]
fn our_own_pause_runs_no_timer_against_the_peer() {
    let mut host = Rig::selected(settings(Host));
    host.wait(30.0);
    host.hear(&hex("00 00 00"));
    host.end.pause(host.now, true);
    assert!(!host.end.wants_input());
    host.wait(1000.0);
    host.end.pause(host.now, false);
    host.wait(4.0);
    host.hear(&hex(&control(6, 1))[3..]);
    host.wait(20.0);
    assert_eq!(host.events(), []);
}

#[test]
fn a_peer_that_floods_and_never_reads_is_no_longer_heard_and_then_dropped() {
    let mut equipment = Rig::selected(settings(Equipment));
    let mut heard = 0;
    while equipment.end.wants_input() {
        equipment.hear(&hex(&control(5, 1)));
        heard += 1;
        assert!(heard <= 4096);
    }
    equipment.end.tick(Duration::from_secs(45));
    assert_eq!(equipment.events(), [Event::Down(Reason::Stalled)]);
}

#[test]
fn the_longest_timers_do_not_overflow() {
    let never = Duration::MAX;
    let mut host = Rig::selected(settings(Host).t3(never).t8(never).linktest(Some(never)));
    host.wait(1.0);
    host.send(message("S1F1 W", []));
    host.hear(&[0]);
    host.wait(1e9);
    assert_eq!(host.events(), []);
}
