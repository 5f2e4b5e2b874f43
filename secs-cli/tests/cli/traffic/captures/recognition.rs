//! Which connections are taken for SECS.

use fastrand::Rng;

use super::*;

/// Bytes like those of an executable or a font: zeros, small integers in either order, and tables.
fn executable(random: &mut Rng, size: usize) -> Vec<u8> {
    fn field(random: &mut Rng, (width, big_endian): (usize, bool)) -> Vec<u8> {
        let bound = random.choice([1, 2, 16, 16, 256, 1 << 16]).unwrap();
        let mut bytes = random.u64(..bound).to_le_bytes()[..width].to_vec();
        if big_endian {
            bytes.reverse();
        }
        bytes
    }
    let mut bytes = Vec::new();
    while bytes.len() < size {
        let big_endian = random.bool();
        let kinds = (0..random.usize(1..8)).map(|_| (1 << random.u8(..4), big_endian));
        let kinds: Vec<_> = kinds.collect();
        let mut row: Vec<_> = kinds.iter().map(|&kind| field(random, kind)).collect();
        for _ in 0..random.usize(1..60) {
            let column = random.usize(..row.len());
            row[column] = field(random, kinds[column]);
            bytes.extend(row.iter().flatten());
        }
        bytes.resize(bytes.len() + random.usize(..40), 0);
    }
    bytes
}

#[test]
fn transfers_of_executables_beside_a_connection_add_nothing_to_it() {
    let mut random = Rng::with_seed(4);
    let files: Vec<_> = (0..60).map(|_| executable(&mut random, 30_000)).collect();
    let is_header = |bytes: &[u8]| matches!(bytes, [0, 0, 0, 10, _, _, 1..0x80, _, 0, 0]);
    assert!(files.iter().filter(|file| file.windows(10).any(is_header)).count() > 20);
    for with_syn in [true, false] {
        let mut packets = exchange();
        for (port, file) in (50_000..).zip(&files) {
            let mut transfer = if with_syn { opening((port, 20), 1) } else { vec![] };
            transfer.extend(segments((20, port), 1, file, random.choice([536, 1448]).unwrap()));
            packets.splice(1..1, transfer);
        }
        assert_eq!(found(&packets), ["S1F1", "S1F2"], "{with_syn}");
    }
}

#[test]
fn another_protocol_whose_replies_look_like_headers_is_ignored() {
    // A length and ten bytes, as a Kafka broker answers a heartbeat.
    let request = hex("00 00 00 0E 00 0C 00 01 00 00 01 05 00 04 74 65 73 74");
    let reply = hex("00 00 00 0A 00 00 01 05 00 00 00 00 00 00");
    let other = turns(1, &[(0, &request[..]), (1, &reply)].repeat(20));
    for start in [vec![], opening(UP, 1)] {
        let packets = [start, other.clone(), vec![tcp((50_000, 5000), 0, PUSH, &ask(1))]].concat();
        assert_eq!(found(&packets), ["S1F1"]);
    }
}

#[test]
fn with_a_syn_secs_must_begin_the_stream_unless_its_port_is_named() {
    let talk = turns(1, &[(0, b"GET /\n"), (1, b"200 OK\n"), (1, &reports().0)]);
    let file = pcap(ETHERNET, &[opening(UP, 1), talk].concat());
    let run = secs("decode", &file);
    assert!(run.stderr.contains("give --port 7001\n0 messages"), "{}", run.stderr);
    assert!(run.status == 1 && secs("decode --port 7001", &file).stderr.contains("20 messages"));
}

#[test]
fn ports_choose_the_connections_of_decode_and_infer() {
    let report =
        |port, function| tcp((50_000, port), 0, PUSH, &frame(64, function, 1, b"\x41\x01x"));
    let other = tcp((50_000, 80), 0, PUSH, b"GET /\n");
    let file = pcap(ETHERNET, &[report(5001, 1), report(5002, 3), report(5003, 5), other]);
    for flags in ["--port 5001,5003", "--port 5003 --port 5001"] {
        let found = secs(&format!("decode --output json {flags}"), &file).json();
        assert_eq!(
            found.iter().map(|record| &record["message"]).collect::<Vec<_>>(),
            ["S64F1", "S64F5"]
        );
    }
    let overlay = secs("infer --port 5002", &file).stdout;
    assert!(overlay.contains("S64F3") && !overlay.contains("S64F1"), "{overlay}");
    let run = secs("decode --port 80", &file);
    assert!(run.status == 1 && run.stderr.contains("passed over 6 bytes"), "{}", run.stderr);
}

#[test]
fn messages_that_waited_for_evidence_keep_their_order_and_packets() {
    let tail = &reports().0[90..116];
    let packets = turns(1, &[(1, tail), (0, &ask(1)), (0, &ask(2)), (1, &answer(2))]);
    let found = secs("decode --output json", pcap(ETHERNET, &packets)).json();
    let found: Vec<_> =
        found.iter().map(|record| format!("{} {}", record["packet"], record["message"])).collect();
    assert_eq!(found, ["2 \"S1F1\"", "3 \"S1F1\"", "4 null", "4 \"S1F2\""]);
}

#[test]
fn a_long_first_message_is_believed_before_it_ends() {
    let body = [hex("01 02 22 4E 20"), vec![7; 20_000], hex("41 00")].concat();
    let packets = segments(UP, 1, &frame(0x87, 3, 1, &body), 1460);
    assert_eq!(found(&packets), ["S7F3"]);
    assert_eq!(found(&[opening(UP, 1), packets].concat()), ["S7F3"]);
}

#[test]
fn connections_are_kept_apart_and_other_protocols_ignored() {
    let (ask, mut random) = (ask(7), Rng::with_seed(2));
    let noise: Vec<u8> = std::iter::repeat_with(|| random.u8(..)).take(60_000).collect();
    let packets = [
        tcp(UP, 0, PUSH, &ask[..9]),
        tcp((40_001, 7001), 0, PUSH, &ask),
        tcp((40_002, 443), 0, PUSH, &noise),
        tcp(UP, 9, PUSH, &ask[9..]),
        tcp((7001, 40_001), 0, PUSH, &answer(7)),
    ];
    let run = secs("decode --output json", pcap(ETHERNET, &packets));
    assert_eq!((run.status, run.json().len()), (0, 3));
    assert!(run.stderr.starts_with("unanswered: S1F1 at packet 4\n"), "{}", run.stderr);
}
