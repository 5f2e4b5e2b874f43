//! Any capture file, any TCP segments, and sound traffic in any order of segments.

#![no_main]

use arbitrary::Arbitrary;
use secs_fuzz::pieces;
use secs_fuzz::traffic::{assert_same, check_outputs, messages, options, read, read_in_pieces};
use secs_runtime::Item;
use secs_traffic::read::{Event, Form};

const SYN: u8 = 0x02;
const PUSH: u8 = 0x08;

#[derive(Debug, Arbitrary)]
enum Case<'a> {
    File(&'a [u8]),
    /// Blocks of a pcapng file: their types and contents.
    Blocks(Vec<(u8, &'a [u8])>),
    /// Packets of one of the link types.
    Packets(u8, Vec<&'a [u8]>),
    Segments {
        first: u32,
        /// Whether `--port` names their connection.
        named: bool,
        segments: Vec<Segment<'a>>,
    },
    /// Messages with these `B` bodies. The `early` stretches come first, and then all of it.
    Sound {
        first: u32,
        early: Vec<(u16, u8)>,
        size: u8,
        bodies: Vec<&'a [u8]>,
    },
}

#[derive(Debug, Arbitrary)]
struct Segment<'a> {
    from_host: bool,
    sequence: i16,
    acknowledged: i16,
    flags: u8,
    /// How many bytes of the packet the capture leaves out.
    cut: Option<u8>,
    data: Payload<'a>,
}

#[derive(Debug, Arbitrary)]
enum Payload<'a> {
    Bytes(&'a [u8]),
    Frame(&'a [u8]),
}

libfuzzer_sys::fuzz_target!(|case: Case<'_>| {
    let file = case.file();
    let mut options = options(Form::Pcap);
    options.ports.extend(matches!(case, Case::Segments { named: true, .. }).then_some(0x1401));
    let events = read(&file, options.clone());
    assert_same(&events, &read_in_pieces(&file, pieces::size_for(&file), options));
    if let Case::Sound { bodies, .. } = &case {
        let found: Vec<_> = messages(&events).map(|each| each.message.body().to_vec()).collect();
        assert_eq!(found, bodies.iter().map(|data| body(data)).collect::<Vec<_>>());
        assert!(bodies.is_empty() || !events.iter().any(|each| matches!(each, Event::Damage(_))));
    } else {
        check_outputs(&events, None, false);
    }
});

impl Case<'_> {
    fn file(&self) -> Vec<u8> {
        const RAW_IP: u32 = 101;
        match self {
            Self::File(bytes) => bytes.to_vec(),
            Self::Blocks(blocks) => pcapng(blocks),
            Self::Packets(link, packets) => {
                pcap([0, 1, RAW_IP, 108, 113, 228, 229, 276][usize::from(link % 8)], packets)
            }
            Self::Segments { first, segments, .. } => {
                pcap(RAW_IP, segments.iter().map(|segment| segment.packet(*first)))
            }
            Self::Sound { first, early, size, bodies } => {
                let stream: Vec<u8> = bodies.iter().flat_map(|data| frame(data)).collect();
                let size = usize::from(*size).max(4);
                let early = early.iter().map(|&(start, size)| (start.into(), size.into()));
                let all = (0..stream.len()).step_by(size).map(|start| (start, size));
                let segments =
                    early.take(500).chain(all).filter_map(|(start, size): (usize, _)| {
                        let data = stream.get(start..stream.len().min(start + size))?;
                        Some(tcp(true, [first.wrapping_add(start as u32), 0], PUSH, data))
                    });
                let open = tcp(true, [first.wrapping_sub(1), 0], SYN, &[]);
                pcap(RAW_IP, [open].into_iter().chain(segments))
            }
        }
    }
}

impl Segment<'_> {
    fn packet(&self, first: u32) -> Vec<u8> {
        let numbers = [self.sequence, self.acknowledged];
        let numbers = numbers.map(|number| first.wrapping_add_signed(number.into()));
        let mut packet = match self.data {
            Payload::Bytes(bytes) => tcp(self.from_host, numbers, self.flags, bytes),
            Payload::Frame(data) => tcp(self.from_host, numbers, self.flags, &frame(data)),
        };
        packet.truncate(packet.len().saturating_sub(self.cut.unwrap_or(0).into()));
        packet
    }
}

/// Bytes with the top bit set, as a body that holds a frame of its own is ambiguous by nature.
fn body(data: &[u8]) -> Vec<u8> {
    Item::binary(data.iter().map(|byte| byte | 0x80).collect::<Vec<_>>()).encode().unwrap()
}

fn frame(data: &[u8]) -> Vec<u8> {
    let body = body(data);
    [&(body.len() as u32 + 10).to_be_bytes()[..], &[0, 1, 64, 1, 0, 0, 9, 9, 9, 9], &body].concat()
}

/// An IPv4 packet with these sequence and acknowledgement numbers.
fn tcp(from_host: bool, numbers: [u32; 2], flags: u8, data: &[u8]) -> Vec<u8> {
    let (source, destination) = if from_host { (1, 2) } else { (2, 1) };
    [
        &[0x45, 0][..],
        &(40 + data.len() as u16).to_be_bytes(),
        &[0, 0, 0x40, 0, 64, 6, 0, 0, 10, 0, 0, source, 10, 0, 0, destination],
        &[20, source, 20, destination],
        numbers.map(u32::to_be_bytes).as_flattened(),
        &[0x50, flags, 0xFF, 0xFF, 0, 0, 0, 0],
        data,
    ]
    .concat()
}

fn pcap(link: u32, packets: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Vec<u8> {
    let mut file = [0xA1B2_C3D4, 0x0004_0002, 0, 0, 1 << 18, link].map(u32::to_le_bytes).concat();
    for packet in packets {
        let length = packet.as_ref().len() as u32;
        file.extend([0, 0, length, length].map(u32::to_le_bytes).concat());
        file.extend(packet.as_ref());
    }
    file
}

fn pcapng(blocks: &[(u8, &[u8])]) -> Vec<u8> {
    let section = [0x0A0D_0D0A, 28, 0x1A2B_3C4D, 1, u32::MAX, u32::MAX, 28];
    let mut file = section.map(u32::to_le_bytes).concat();
    for &(kind, content) in blocks {
        let content = &content[..content.len() / 4 * 4];
        let total = (content.len() as u32 + 12).to_le_bytes();
        file.extend([&[kind % 12, 0, 0, 0], &total[..], content, &total].concat());
    }
    file
}
