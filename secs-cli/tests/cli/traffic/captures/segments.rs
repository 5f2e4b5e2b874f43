//! Segments that are out of turn, repeated or missing.

use super::*;

#[test]
fn segments_may_be_reordered_repeated_and_overlapping_and_may_wrap() {
    let (stream, expected) = reports();
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..100 {
        let first = u32::MAX - random.u32(..3000);
        let mut packets = segments(UP, first, &stream, random.usize(200..400));
        packets.extend(segments(UP, first, &stream, random.usize(200..400)).into_iter().step_by(2));
        random.shuffle(&mut packets);
        if round % 2 == 0 {
            packets.insert(0, tcp(UP, first - 1, SYN, &[]));
        }
        let events = events(pcap(ETHERNET, &packets));
        assert!(
            events.len() == 20 && bodies(&events) == expected,
            "{round}: {:?}",
            outline(&events)
        );
    }
}

#[test]
fn segments_may_be_of_any_size() {
    let stream = [ask(1), frame(0x86, 11, 2, b"\x01\x01\x41\x02GO"), ask(3)].concat();
    for size in 1..=stream.len() {
        for start in [vec![], opening(UP, 9)] {
            let packets = [start, segments(UP, 9, &stream, size)].concat();
            assert_eq!(found(&packets), ["S1F1", "S6F11", "S1F1"], "{size}");
        }
    }
}

#[test]
fn a_capture_may_start_inside_a_message_and_lack_a_segment() {
    let (stream, expected) = reports();
    for start in 1..116 {
        let late = events(pcap(ETHERNET, &segments(UP, 1, &stream[start..], 300)));
        assert_eq!(outline(&late)[0], format!("0+{}", 116 - start));
        assert_eq!(bodies(&late), expected[1..]);
    }
    let tail = [&stream[100..116], &ask(1)].concat();
    assert_eq!(found(&turns(1, &[(0, &tail), (1, &answer(1))])), ["0+16", "S1F1", "S1F2"]);

    let mut packets = segments(UP, 1, &stream, 116);
    packets.remove(3);
    let holed = events(pcap(ETHERNET, &packets));
    assert_eq!(outline(&holed)[3], "348+116");
    assert_eq!(bodies(&holed), [&expected[..3], &expected[4..]].concat());
}

#[test]
fn what_looks_like_a_frame_inside_a_broken_message_is_not_one() {
    let bait = [&hex("00 01 00 00 00 00 00 00")[..], &ask(9), &ask(9), &[0xEE; 64]].concat();
    let recipe = frame(0x87, 3, 2, &[&[0x21, 200][..], &bait, &bait].concat());
    let mut packets =
        turns(1, &[(0, &ask(1)), (0, &recipe[..16]), (0, &recipe[16..]), (0, &ask(3))]);
    packets.remove(1);
    assert_eq!(found(&packets), ["S1F1", "14+16", "30+200", "S1F1"]);
}

#[test]
fn a_segment_that_was_acknowledged_but_not_captured_is_not_awaited() {
    let answer = acknowledging(42, tcp(DOWN, 0, PUSH, &answer(3)));
    let mut packets = vec![tcp(UP, 0, PUSH, &ask(1)), tcp(UP, 28, PUSH, &ask(3)), answer];
    assert_eq!(found(&packets), ["S1F1", "14+14", "S1F1", "S1F2"]);

    packets.push(tcp(UP, 14, PUSH, &ask(2)));
    assert_eq!(found(&packets), ["S1F1", "S1F2", "S1F1", "S1F1"]);
}

#[test]
fn a_last_message_that_was_not_captured_is_damage() {
    for sign in [
        acknowledging(128, tcp(DOWN, 916, 0, &[])),
        acknowledging(128, tcp(DOWN, 916, RESET, &[])),
        tcp(UP, 128, 0, &[]),
        tcp(UP, 128, FIN, &[]),
    ] {
        assert_eq!(found(&[exchange(), vec![sign]].concat()), ["S1F1", "S1F2", "14+14"]);
    }
    let only_reply = [tcp(UP, 1, PUSH, &ask(1)), acknowledging(17, tcp(UP, 15, 0, &[]))];
    assert_eq!(found(&[&opening(UP, 1)[..], &only_reply].concat()), ["S1F1", "0+16"]);

    let of_a_fin = acknowledging(115, tcp(DOWN, 916, 0, &[]));
    assert_eq!(found(&[exchange(), vec![of_a_fin]].concat()), ["S1F1", "S1F2"]);
}

#[test]
fn a_capture_of_one_way_says_so() {
    let packets = [(900, 1), (916, 15)].map(|(n, at)| acknowledging(n, tcp(UP, at, PUSH, &ask(1))));
    assert_eq!(found(&packets), ["S1F1", "S1F1", "what port 7001 sent back was not captured"]);
}

#[test]
fn a_keep_alive_is_not_data_even_as_the_first_packet() {
    let asked = block("00 01 81 01 80 01 00 00 00 01", &[]);
    for probe in [&[0][..], b"G", &[]] {
        let hsms = [tcp(UP, 99, 0, probe), tcp(DOWN, 899, 0, probe)];
        let packets = [&hsms[..], &hsms, &exchange(), &[tcp(UP, 113, 0, probe)]].concat();
        assert_eq!(found(&packets), ["S1F1", "S1F2"]);

        let secs1 = turns(100, &[(0, &[5]), (1, &[4]), (0, &asked), (1, &[6])]);
        let probes = vec![tcp(UP, 99, 0, probe), tcp(DOWN, 99, 0, probe)];
        assert_eq!(found(&[probes, secs1].concat()), ["S1F1"]);
    }
}

#[test]
fn a_segment_from_before_the_first_is_reported() {
    let packets = segments(UP, 1, &(0..50).flat_map(ask).collect::<Vec<_>>(), 14);
    let found = found(&[&packets[1..], &packets[..1]].concat());
    assert_eq!((found.len(), &found[49][..]), (50, "0+14"));
}
