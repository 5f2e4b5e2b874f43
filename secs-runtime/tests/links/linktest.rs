//! How HSMS tells a dead peer from a busy one.

use secs_runtime::Role::{Equipment, Host};
use secs_runtime::link::{Event, LinkErrorKind, Reason};

use crate::support::{Rig, control, hex, message, settings};

const S7F4: &str = "00 00 00 0D 00 01 07 04 00 00 00 00 00 01 21 01 00";

#[test]
fn a_silent_peer_fails_the_linktest_and_another_can_select() {
    let mut equipment = Rig::selected(settings(Equipment).first_system(9));
    equipment.wait(30.0);
    equipment.expect("00 00 00 0A FF FF 00 00 00 05 00 00 00 09");
    equipment.ends_after(5.0, Reason::T6);
    equipment.end.connected(equipment.now);
    equipment.select();
}

#[test]
fn linktests_go_on_after_a_reconnect() {
    let mut equipment = Rig::selected(settings(Equipment));
    equipment.end.disconnected(equipment.now, Reason::PeerClosed);
    equipment.events();
    equipment.end.connected(equipment.now);
    equipment.select();
    for system in 1..=2 {
        equipment.wait(30.0);
        equipment.expect(&control(5, system));
        equipment.exchange(&control(6, system), "");
    }
}

#[test]
fn one_late_linktest_answer_is_forgiven_only_if_asked() {
    for (tries, events) in [(1, vec![Event::Down(Reason::T6)]), (2, vec![])] {
        let mut equipment = Rig::selected(settings(Equipment).linktest_tries(tries));
        equipment.wait(30.0 + 7.5);
        equipment.hear(&hex(&control(6, 1)));
        equipment.wait(20.0);
        assert_eq!(equipment.events(), events);
    }
}

#[test]
fn a_tool_that_is_deaf_while_it_stores_a_recipe_has_all_of_t3() {
    for idle in [0.0, 29.0] {
        let mut host = Rig::selected(settings(Host));
        host.wait(idle);
        let ticket = host.send(message("S7F3 W", [0; 100]));
        host.wait(44.9);
        host.hear(&hex(S7F4));
        host.wait(20.0);
        assert!(matches!(host.events()[..], [Event::Replied(replied, _)] if replied == ticket));
    }
}

#[test]
fn a_tool_may_read_a_recipe_slowly_however_much_of_it_the_network_holds() {
    // Each request is sent before or after the linktest.
    for (idle, buffered) in [(0.0, 1_500_000), (0.0, 500_000), (32.0, 1_500_000), (32.0, 0)] {
        let mut host = Rig::selected(settings(Host));
        host.wait(idle);
        let ticket = host.send(message("S7F3 W", vec![0; 1_500_000]));
        let system = host.end.output()[10..14].to_vec();
        host.end.written(host.now, buffered);
        for _ in 0..38 {
            host.now += std::time::Duration::from_secs(1);
            host.end.tick(host.now);
            host.end.written(host.now, 40_000);
        }
        host.hear(&[&hex(S7F4)[..10], &system, &hex("21 01 00")].concat());
        assert!(matches!(host.events()[..], [Event::Replied(replied, _)] if replied == ticket));
    }
}

#[test]
fn a_long_message_with_no_reply_gives_the_peer_t3_too() {
    for (size, end) in [(244, 35.0), (1_500_000, 50.0)] {
        let mut host = Rig::selected(settings(Host));
        let ticket = host.send(message("S7F3", vec![0; size]));
        host.said();
        assert_eq!(host.events(), [Event::Sent(ticket)]);
        host.ends_after(end, Reason::T6);
    }
}

#[test]
fn a_dead_peer_is_found_t6_after_t3() {
    let mut host = Rig::selected(settings(Host));
    let ticket = host.send(message("S1F1 W", []));
    host.wait(45.0);
    assert_eq!(host.failure(ticket).kind(), &LinkErrorKind::Timeout);
    host.ends_after(5.0, Reason::T6);
}

#[test]
fn a_dead_peer_is_found_though_a_request_is_always_open() {
    let mut host = Rig::selected(settings(Host));
    for _ in 0..8 {
        host.send(message("S1F1 W", []));
        host.wait(10.0);
    }
    // The last request before the linktest missed T6 was sent at 30 s.
    assert_eq!(host.events().last(), Some(&Event::Down(Reason::T6)));
}

#[test]
fn a_linktest_answer_may_be_behind_a_long_frame() {
    let mut host = Rig::selected(settings(Host));
    host.wait(30.0);
    for byte in hex("00 00 00 0A 00 01 06 0B 00 00 00 00 00 07") {
        host.wait(1.0);
        host.hear(&[byte]);
    }
    host.said();
    host.exchange(&control(6, 1), "");
    assert_eq!(host.primary(), message("S6F11", []));
}
