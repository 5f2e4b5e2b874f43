//! Where one connection ends and the next between the same ports begins.

use secs_traffic::read::Event;

use super::*;

const TWO: [&str; 4] = ["S1F1", "S1F2", "S1F1", "S1F2"];

fn talk(first: u32, system: u8) -> Vec<Vec<u8>> {
    turns(first, &[(0, &ask(system)), (1, &answer(system))])
}

/// The ways in which a [`talk`] from 5000 can end.
fn endings() -> [Vec<Vec<u8>>; 4] {
    let fin = tcp(UP, 5014, FIN, &[]);
    [
        vec![fin.clone(), tcp(DOWN, 5016, FIN, &[])],
        vec![fin, acknowledging(5015, tcp(DOWN, 5016, 0, &[]))],
        vec![tcp(UP, 5014, RESET, &[])],
        vec![tcp(DOWN, 0, RESET, b"closed")],
    ]
}

#[test]
fn the_same_ports_may_be_used_again_with_any_numbers_and_with_no_syn() {
    for (index, ending) in endings().iter().enumerate() {
        for first in [5000, 10, 4990, 5005, 5014, 5015, 9000, 0x9000_0000] {
            for (system, syns) in (1..3).flat_map(|system| (0..4).map(move |syns| (system, syns))) {
                let open =
                    |bit: u8, first| if syns & bit > 0 { opening(UP, first) } else { vec![] };
                let old = [open(1, 5000), talk(5000, 1), ending.clone()].concat();
                let packets = [old, open(2, first), talk(first, system)].concat();
                assert_eq!(found(&packets), TWO, "{index} {first} {system} {syns}");
            }
        }
    }
}

#[test]
fn a_new_connection_is_seen_though_the_end_of_the_old_one_was_not() {
    let old = [opening(UP, 5000), talk(5000, 1)].concat();
    for new in [
        [opening(UP, 5000), talk(5000, 1)].concat(),
        [opening(UP, 10), talk(10, 1)].concat(),
        talk(5000, 2),
        talk(10, 1),
    ] {
        assert_eq!(found(&[&old[..], &new].concat()), TWO);
    }
}

#[test]
fn an_end_reports_the_message_that_it_cuts_off() {
    for flag in [FIN, RESET] {
        let cut = vec![tcp(UP, 5014, PUSH, &ask(2)[..9]), tcp(UP, 5023, flag, &[])];
        let packets = [talk(5000, 1), cut, vec![tcp(UP, 5023, PUSH, &ask(3))]].concat();
        assert_eq!(found(&packets), ["S1F1", "S1F2", "14+9", "S1F1"]);
    }
}

#[test]
fn packets_that_are_repeated_around_an_end_count_once() {
    let whole = [opening(UP, 5000), talk(5000, 1), endings()[0].clone()].concat();
    let mirrored: Vec<_> =
        whole.iter().flat_map(|packet| [packet.clone(), packet.clone()]).collect();
    assert_eq!(found(&mirrored), TWO[..2]);

    let [one, two] = [(1, 1), (15, 2)].map(|(at, system)| tcp(UP, at, PUSH, &ask(system)));
    let fin = tcp(UP, 29, FIN, &[]);
    assert_eq!(found(&[one.clone(), fin.clone(), two.clone(), two.clone()]), ["S1F1", "S1F1"]);
    let doubt = "took old sequence numbers for a retransmission, not a new connection";
    assert_eq!(found(&[one.clone(), two, fin, one]), ["S1F1", "S1F1", doubt]);
}

#[test]
fn one_way_goes_on_after_the_other_has_ended() {
    let packets = [tcp(UP, 1, FIN, &ask(1)), acknowledging(16, tcp(DOWN, 1, PUSH, &answer(1)))];
    assert_eq!(found(&packets), TWO[..2]);
}

/// The segments of blocks that the two ways send in turn, with their handshakes.
fn handshaken(blocks: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let steps = blocks.iter().enumerate().flat_map(|(index, block)| {
        let steps = [&[5][..], &[4], block, &[6]].into_iter().enumerate();
        steps.map(move |(step, bytes)| ((index + step) % 2, bytes))
    });
    turns(1, &steps.collect::<Vec<_>>())
}

#[test]
fn secs1_through_a_terminal_server_is_found() {
    let blocks = REPAIRED.lines().map(hex).map(|line| line[2..line.len() - 1].to_vec());
    let packets = handshaken(&blocks.collect::<Vec<_>>());
    assert_eq!(found(&packets), RECORDED_IDS);
    let unanswered = segments(UP, 1, &[5; 100], 1);
    let asked = tcp(UP, 101, PUSH, &block("00 01 81 01 80 01 00 00 00 01", &[]));
    assert_eq!(found(&[opening(UP, 1), unanswered, vec![asked]].concat()), ["S1F1"]);
}

#[test]
fn secs1_system_bytes_that_never_change_hide_no_message() {
    let asked = block("00 01 81 01 80 01 00 00 00 00", &[]);
    let answered = block("80 01 01 02 80 01 00 00 00 00", &[1, 0]);
    let blocks: Vec<_> = [&asked, &answered].repeat(3).into_iter().cloned().collect();
    assert_eq!(found(&handshaken(&blocks)), ["S1F1", "S1F2"].repeat(3));

    let again = found(&turns(1, &[(0, &asked), (0, &asked), (1, &answered)]));
    assert!(again.len() == 3 && again[1].ends_with("block 1 was sent again"), "{again:?}");
}

#[test]
fn any_segments_between_other_ports_spare_a_connection() {
    let mut random = fastrand::Rng::with_seed(5);
    let blocks = REPAIRED.lines().flat_map(hex).collect();
    let streams = [(0..12).flat_map(answer).collect::<Vec<_>>(), blocks];
    for round in 0..1000 {
        let stream = &streams[round % 2];
        let mut packets = exchange();
        for _ in 0..12 {
            let ports = random.choice([(50_000, 5000), (5000, 50_000)]).unwrap();
            let start = random.usize(..8) * 16 + random.usize(..8) / 7;
            let data = &stream[start..][..random.choice([0, 1, 7, 16, 32, 40]).unwrap()];
            let flags = random.choice([PUSH, PUSH, PUSH, PUSH, SYN, FIN, RESET]).unwrap();
            let sequence = (start as u32).wrapping_sub(20);
            let mut packet = acknowledging(random.u32(..200), tcp(ports, sequence, flags, data));
            packet[3] += random.u8(..10) / 9 * 5;
            packets.insert(packets.len() - 1, packet);
        }
        let is_ours = |event: &Event| {
            let Event::Message(message) = event else { return false };
            message.place.route.unwrap().to_string().contains("7001")
        };
        assert_eq!(events(pcap(101, &packets)).into_iter().filter(is_ours).count(), 2);
    }
}
