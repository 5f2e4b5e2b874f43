//! Builds captures, from the formats' specifications.

pub const ETHERNET: u32 = 1;

pub const FIN: u8 = 0x01;
pub const SYN: u8 = 0x02;
pub const RESET: u8 = 0x04;
pub const PUSH: u8 = 0x08;

pub const UP: (u16, u16) = (40_000, 7001);
pub const DOWN: (u16, u16) = (7001, 40_000);

/// An IPv4 packet between 10.0.0.1 and 10.0.0.2. The higher port is the first's.
pub fn tcp(ports: (u16, u16), sequence: u32, flags: u8, data: &[u8]) -> Vec<u8> {
    let header = [
        &ports.0.to_be_bytes()[..],
        &ports.1.to_be_bytes(),
        &sequence.to_be_bytes(),
        &[0, 0, 0, 0, 0x50, flags, 0xFF, 0xFF, 0, 0, 0, 0],
    ];
    ip(6, if ports.0 > ports.1 { [1, 2] } else { [2, 1] }, &[&header.concat(), data].concat())
}

pub fn ip(protocol: u8, hosts: [u8; 2], payload: &[u8]) -> Vec<u8> {
    let rest = [0, 0, 0x40, 0, 64, protocol, 0, 0, 10, 0, 0, hosts[0], 10, 0, 0, hosts[1]];
    [&[0x45, 0][..], &(20 + payload.len() as u16).to_be_bytes(), &rest, payload].concat()
}

pub fn acknowledging(sequence: u32, mut packet: Vec<u8>) -> Vec<u8> {
    packet[28..32].copy_from_slice(&sequence.to_be_bytes());
    packet[33] |= 0x10;
    packet
}

pub fn segments(ports: (u16, u16), first: u32, stream: &[u8], size: usize) -> Vec<Vec<u8>> {
    let segment = |(n, data)| tcp(ports, first.wrapping_add((n * size) as u32), PUSH, data);
    stream.chunks(size).enumerate().map(segment).collect()
}

/// A segment for each turn, where 0 is up and 1 is down. Both ways count from `first`.
pub fn turns(first: u32, turns: &[(usize, &[u8])]) -> Vec<Vec<u8>> {
    let mut next = [first; 2];
    let segment = |&(way, data): &(usize, &[u8])| {
        next[way] += data.len() as u32;
        tcp([UP, DOWN][way], next[way] - data.len() as u32, PUSH, data)
    };
    turns.iter().map(segment).collect()
}

/// The handshake after which both ways count from `first`.
pub fn opening(ports: (u16, u16), first: u32) -> Vec<Vec<u8>> {
    let answer = tcp((ports.1, ports.0), first - 1, SYN, &[]);
    vec![tcp(ports, first - 1, SYN, &[]), acknowledging(first, answer)]
}

fn framed(link: u32, ip: &[u8]) -> Vec<u8> {
    let header = match link & 0xFFFF {
        0 => vec![2, 0, 0, 0],
        ETHERNET => [&[0; 12][..], &[0x81, 0, 0, 7, 8, 0]].concat(),
        113 => [&[0; 14][..], &[8, 0]].concat(),
        276 => [&[8, 0][..], &[0; 18]].concat(),
        _ => vec![],
    };
    // Ethernet pads short frames, and may end them in a check sequence.
    [&header, ip, &[0; 6]].concat()
}

fn words(words: &[u32], order: fn(u32) -> [u8; 4]) -> Vec<u8> {
    words.iter().copied().flat_map(order).collect()
}

pub fn pcap(link: u32, packets: &[Vec<u8>]) -> Vec<u8> {
    pcap_of_frames(link, 1 << 18, packets.iter().map(|ip| framed(link, ip)))
}

/// An Ethernet capture that keeps only so many bytes of each frame.
pub fn snapped(snapshot: u32, packets: &[Vec<u8>]) -> Vec<u8> {
    pcap_of_frames(ETHERNET, snapshot, packets.iter().map(|ip| framed(ETHERNET, ip)))
}

pub fn pcap_of_frames(link: u32, snapshot: u32, frames: impl Iterator<Item = Vec<u8>>) -> Vec<u8> {
    let mut file = words(&[0xA1B2_C3D4, 0x0004_0002, 0, 0, snapshot, link], u32::to_le_bytes);
    for frame in frames {
        let (length, kept) = (frame.len() as u32, snapshot.min(frame.len() as u32));
        file.extend(words(&[1_767_603_600, 250_000, kept, length], u32::to_le_bytes));
        file.extend(&frame[..kept as usize]);
    }
    file
}

pub fn big_endian_pcapng(packets: &[Vec<u8>]) -> Vec<u8> {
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
