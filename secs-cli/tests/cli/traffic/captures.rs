//! The captures are built here, from the formats' specifications.

use super::support::*;

const ETHERNET: u32 = 1;

/// An IPv4 packet between 10.0.0.1 and 10.0.0.2. The higher port is the first's.
fn tcp(ports: (u16, u16), sequence: u32, syn: bool, data: &[u8]) -> Vec<u8> {
    let hosts = if ports.0 > ports.1 { [1, 2] } else { [2, 1] };
    [
        &[0x45, 0][..],
        &(40 + data.len() as u16).to_be_bytes(),
        &[0, 0, 0x40, 0, 64, 6, 0, 0, 10, 0, 0, hosts[0], 10, 0, 0, hosts[1]],
        &ports.0.to_be_bytes(),
        &ports.1.to_be_bytes(),
        &sequence.to_be_bytes(),
        &[0, 0, 0, 0, 0x50, if syn { 0x02 } else { 0x08 }, 0xFF, 0xFF, 0, 0, 0, 0],
        data,
    ]
    .concat()
}

fn framed(link: u32, ip: &[u8]) -> Vec<u8> {
    let header = match link {
        0 => vec![2, 0, 0, 0],
        ETHERNET => [&[0; 12][..], &[0x81, 0, 0, 7, 8, 0]].concat(),
        113 => [&[0; 14][..], &[8, 0]].concat(),
        276 => [&[8, 0][..], &[0; 18]].concat(),
        _ => vec![],
    };
    // Ethernet pads short frames.
    [&header, ip, &[0; 6]].concat()
}

fn words(words: &[u32], order: fn(u32) -> [u8; 4]) -> Vec<u8> {
    words.iter().copied().flat_map(order).collect()
}

fn pcap(link: u32, packets: &[Vec<u8>]) -> Vec<u8> {
    let mut file = words(&[0xA1B2_C3D4, 0x0004_0002, 0, 0, 1 << 18, link], u32::to_le_bytes);
    for packet in packets.iter().map(|ip| framed(link, ip)) {
        let length = packet.len() as u32;
        file.extend(words(&[1_767_603_600, 250_000, length, length], u32::to_le_bytes));
        file.extend(packet);
    }
    file
}

fn big_endian_pcapng(packets: &[Vec<u8>]) -> Vec<u8> {
    let section = [0x0A0D_0D0A, 28, 0x1A2B_3C4D, 0x0001_0000, u32::MAX, u32::MAX, 28];
    let interface = [1, 20, ETHERNET << 16, 0, 20];
    let mut file = words(&[&section[..], &interface].concat(), u32::to_be_bytes);
    for mut packet in packets.iter().map(|ip| framed(ETHERNET, ip)) {
        let length = packet.len() as u32;
        packet.resize(packet.len().next_multiple_of(4), 0);
        let total = 32 + packet.len() as u32;
        file.extend(words(&[6, total, 0, 0, 1_500_000, length, length], u32::to_be_bytes));
        file.extend(packet);
        file.extend(total.to_be_bytes());
    }
    file
}

const UP: (u16, u16) = (40_000, 7001);
const DOWN: (u16, u16) = (7001, 40_000);

fn exchange() -> Vec<Vec<u8>> {
    vec![
        tcp(UP, 100, false, &frame(0x81, 1, 7, &[])),
        tcp(DOWN, 900, false, &frame(1, 2, 7, &[1, 0])),
    ]
}

/// Twenty reports of 116 bytes, and their bodies.
fn reports() -> (Vec<u8>, Vec<Vec<u8>>) {
    let bodies: Vec<_> = (0..20).map(|n| [vec![0x21, 100], vec![n; 100]].concat()).collect();
    (bodies.iter().flat_map(|body| frame(64, 1, body[2], body)).collect(), bodies)
}

fn segments(first: u32, stream: &[u8], size: usize) -> Vec<Vec<u8>> {
    let segment = |(n, data)| tcp(UP, first.wrapping_add((n * size) as u32), false, data);
    stream.chunks(size).enumerate().map(segment).collect()
}

#[test]
fn a_message_has_its_packet_time_and_addresses() {
    let found = secs("decode --output json", pcap(ETHERNET, &exchange())).json();
    assert_eq!((&found[1]["packet"], &found[1]["reply_to"]), (&2.into(), &"S1F1".into()));
    assert_eq!(found[1]["time"], "2026-01-05T09:00:00.25Z");
    assert_eq!(found[1]["source"], "10.0.0.2:7001");
    let found = secs("decode --output json", big_endian_pcapng(&exchange())).json();
    assert_eq!(found[1]["time"], "1970-01-01T00:00:01.5Z");
}

#[test]
fn the_usual_link_types_are_read_and_others_named() {
    for link in [0, ETHERNET, 101, 113, 276] {
        let file = pcap(link, &exchange());
        assert_eq!(outline(&events_in_pieces(&file, 3)), ["S1F1", "S1F2"], "{link}");
    }
    assert_eq!(
        outline(&events(pcap(147, &exchange()))),
        ["passed over the packets of link type 147"]
    );
}

#[test]
fn segments_may_be_reordered_repeated_and_overlapping_and_may_wrap() {
    let (stream, expected) = reports();
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..100 {
        let first = u32::MAX - random.u32(..3000);
        let mut packets = segments(first, &stream, random.usize(200..400));
        packets.extend(segments(first, &stream, random.usize(200..400)).into_iter().step_by(2));
        random.shuffle(&mut packets);
        if round % 2 == 0 {
            packets.insert(0, tcp(UP, first - 1, true, &[]));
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
fn a_capture_may_start_inside_a_message_and_lack_a_segment() {
    let (stream, expected) = reports();
    let late = events(pcap(ETHERNET, &segments(1, &stream[50..], 300)));
    assert_eq!((&outline(&late)[0], bodies(&late)), (&"0+66".into(), expected[1..].to_vec()));

    let mut packets = segments(1, &stream, 116);
    packets.remove(3);
    let holed = events(pcap(ETHERNET, &packets));
    assert_eq!(outline(&holed)[3], "348+116");
    assert_eq!(bodies(&holed), [&expected[..3], &expected[4..]].concat());
}

#[test]
fn a_segment_that_was_acknowledged_but_not_captured_is_not_awaited() {
    let ask = |system| frame(0x81, 1, system, &[]);
    let mut answer = tcp(DOWN, 0, false, &frame(1, 2, 3, &[1, 0]));
    answer[28..32].copy_from_slice(&42_u32.to_be_bytes());
    answer[33] |= 0x10;
    let mut packets = vec![tcp(UP, 0, false, &ask(1)), tcp(UP, 28, false, &ask(3)), answer];
    assert_eq!(outline(&events(pcap(ETHERNET, &packets))), ["S1F1", "14+14", "S1F1", "S1F2"]);

    packets.push(tcp(UP, 14, false, &ask(2)));
    assert_eq!(outline(&events(pcap(ETHERNET, &packets))), ["S1F1", "S1F2", "S1F1", "S1F1"]);
}

#[test]
fn connections_are_kept_apart_and_other_protocols_ignored() {
    let (ask, mut random) = (frame(0x81, 1, 7, &[]), fastrand::Rng::with_seed(2));
    let noise: Vec<u8> = std::iter::repeat_with(|| random.u8(..)).take(60_000).collect();
    let packets = [
        tcp(UP, 0, false, &ask[..9]),
        tcp((40_001, 7001), 0, false, &ask),
        tcp((40_002, 443), 0, false, &noise),
        tcp(UP, 9, false, &ask[9..]),
        tcp((7001, 40_001), 0, false, &frame(1, 2, 7, &[1, 0])),
    ];
    let run = secs("decode --output json", pcap(ETHERNET, &packets));
    assert_eq!((run.status, run.json().len()), (0, 3));
    assert!(run.stderr.starts_with("unanswered: S1F1 at packet 4\n"), "{}", run.stderr);
}

#[test]
fn a_new_connection_may_reuse_the_ports() {
    let ask = frame(0x81, 1, 7, &[]);
    let connection = |first| [tcp(UP, first, true, &[]), tcp(UP, first + 1, false, &ask)];
    let packets = [connection(5000), connection(10)].concat();
    assert_eq!(outline(&events(pcap(ETHERNET, &packets))), ["S1F1", "S1F1"]);
}

#[test]
fn secs1_through_a_terminal_server_is_found() {
    let (mut packets, mut sent) = (Vec::new(), [0, 0]);
    for (index, line) in REPAIRED.lines().map(hex).enumerate() {
        let turns = [&line[..1], &line[1..2], &line[2..line.len() - 1], &line[line.len() - 1..]];
        for (turn, bytes) in turns.into_iter().enumerate() {
            let side = (index + turn) % 2;
            packets.push(tcp([UP, DOWN][side], sent[side], false, bytes));
            sent[side] += bytes.len() as u32;
        }
    }
    assert_eq!(outline(&events(pcap(ETHERNET, &packets))), RECORDED_IDS);
}

#[test]
fn a_capture_that_is_cut_off_keeps_its_earlier_packets() {
    let file = pcap(ETHERNET, &exchange());
    let found = outline(&events(&file[..file.len() - 9]));
    assert_eq!(found, ["S1F1", "offset 118: the capture is cut off after packet 1"]);
}

#[test]
fn damage_to_a_later_packet_spares_the_first() {
    let mut random = fastrand::Rng::with_seed(3);
    let first = tcp((50_000, 6000), 0, false, &frame(0x81, 1, 7, &[]));
    let packets = [vec![first], segments(1, &reports().0, 500)].concat();
    for (file, first_ends) in [(pcap(ETHERNET, &packets), 118), (big_endian_pcapng(&packets), 160)]
    {
        for _ in 0..300 {
            let mut file = file.clone();
            for _ in 0..20 {
                let at = random.usize(first_ends..file.len());
                file[at] = random.u8(..);
            }
            assert!(outline(&events(file)).contains(&"S1F1".into()));
        }
    }
}
