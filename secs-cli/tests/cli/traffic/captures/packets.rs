//! Files, link types, and packets that cannot be read.

use super::*;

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
fn the_usual_link_types_are_read_with_or_without_a_check_sequence() {
    for link in [0, ETHERNET, 0x2400_0001, 12, 101, 113, 276] {
        let file = pcap(link, &exchange());
        assert_eq!(outline(&events_in_pieces(&file, 3)), ["S1F1", "S1F2"], "{link}");
    }
}

#[track_caller]
fn assert_refused(file: Vec<u8>, cause: &str) {
    let run = secs("decode --output json", file);
    let errors: Vec<_> = run.json().iter().map(|each| each["errors"][0].to_string()).collect();
    assert!(matches!(&errors[..], [only] if only.contains(cause)), "{cause}: {errors:?}");
    assert_eq!(run.status, 1);
}

#[test]
fn a_link_type_or_tunnel_that_cannot_be_read_is_named() {
    assert_refused(pcap(147, &exchange()), "link type 147");
    let vxlan = [hex("C0 00 12 B5 00 00 00 00 08 00 00 00 00 00 01 00"), vec![0; 14]].concat();
    for (protocol, header, name) in
        [(47, hex("00 00 08 00"), "GRE"), (4, vec![], "IP in IP"), (17, vxlan, "VXLAN")]
    {
        let wrap = |inner: &Vec<u8>| ip(protocol, [8, 9], &[&header[..], inner].concat());
        assert_refused(pcap(ETHERNET, &exchange().iter().map(wrap).collect::<Vec<_>>()), name);
    }
    for (header, name) in
        [("88 47 00 01 01 40", "MPLS"), ("88 64 11 00 00 01 00 38 00 21", "PPPoE")]
    {
        let frames = exchange().into_iter().map(|ip| [vec![0; 12], hex(header), ip].concat());
        assert_refused(pcap_of_frames(ETHERNET, 1500, frames), name);
    }
    let mut fragment = exchange().remove(0);
    fragment[6] = 0x20;
    assert_refused(pcap(ETHERNET, &[fragment]), "IP fragments");
    assert_refused(pcap(ETHERNET, &[ip(50, [8, 9], &[0xA7; 80])]), "IPsec");
}

#[test]
fn a_tunnel_beside_secs_is_a_warning_unless_secs_shows_in_it() {
    for (payload, status) in [(vec![0xA7; 80], 0), (exchange().remove(1), 1)] {
        let packets = [exchange(), vec![ip(4, [8, 9], &payload)]].concat();
        let run = secs("decode", pcap(ETHERNET, &packets));
        assert!(run.stderr.contains("packet 3: cannot read") && run.stderr.contains("2 messages"));
        assert_eq!(run.status, status);
    }
}

#[test]
fn a_short_snapshot_length_is_named() {
    let packets = segments(UP, 1, &reports().0, 116);
    // These end in the IP header, in the TCP header, after it, and in the HSMS header.
    for snapshot in [30, 50, 58, 68] {
        assert_refused(snapped(snapshot, &packets), "cut short");
    }
    let packets =
        turns(1, &[(0, &ask(1)), (0, &reports().0[..116]), (1, &answer(1)), (0, &ask(2))]);
    let events = events(snapped(96, &packets));
    assert_eq!(outline(&events)[..5], ["S1F1", "14+38", "52+78", "S1F2", "S1F1"]);
    assert!(format!("{:?}", events[2]).contains("cut short"));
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
    let first = tcp((50_000, 6000), 0, PUSH, &ask(7));
    let packets = [vec![first], segments(UP, 1, &reports().0, 500)].concat();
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
