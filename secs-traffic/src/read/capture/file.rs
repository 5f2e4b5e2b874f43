//! The packets of a pcap or pcapng file.

use jiff::Timestamp;
use pcap_parser::nom::Err::Incomplete;
use pcap_parser::{Block, PcapHeader, pcap, pcapng};

use crate::read::window::Window;
use crate::read::{Damage, Place, Then};

/// The longest record. Packets are at most 256 KiB, but pcapng has other blocks too.
const MAX_RECORD: usize = 16 << 20;

const PCAPNG: [u8; 4] = [0x0A, 0x0D, 0x0D, 0x0A];

pub(super) struct Packet {
    number: u64,
    time: Option<Timestamp>,
    /// Its link type, unless the file fails to give one.
    pub link: Option<u16>,
    pub data: Vec<u8>,
    /// Whether it was longer than the data that the capture kept.
    pub is_cut: bool,
}

impl Packet {
    pub fn place(&self) -> Place {
        Place { packet: Some(self.number), time: self.time, ..Place::default() }
    }
}

#[derive(Default)]
pub(super) struct File {
    window: Window,
    layout: Layout,
    packets: u64,
}

#[derive(Default)]
enum Layout {
    #[default]
    Unknown,
    Pcap(PcapHeader),
    Pcapng {
        big_endian: bool,
        interfaces: Vec<Interface>,
    },
    /// The file has a bad record. Records have no start markers, so nothing after it can be read.
    Broken,
}

struct Interface {
    link: u16,
    ticks_per_second: Option<u64>,
    epoch: i64,
}

type Parsed<T> = Result<T, pcap_parser::nom::Err<()>>;

pub(in crate::read) fn has_magic(bytes: &[u8]) -> bool {
    let pcapng = bytes.starts_with(&PCAPNG)
        && matches!(bytes.get(8..12), None | Some(b"\x1A\x2B\x3C\x4D" | b"\x4D\x3C\x2B\x1A"));
    pcapng
        || matches!(
            bytes,
            [0xA1, 0xB2, 0xC3 | 0x3C | 0xCD, ..] | [_, 0xC3 | 0x3C | 0xCD, 0xB2, 0xA1, ..]
        )
}

impl File {
    pub fn push(&mut self, bytes: &[u8]) {
        if !matches!(self.layout, Layout::Broken) {
            self.window.push(bytes);
        }
    }

    pub fn next_packet(&mut self, then: Then) -> Option<Result<Packet, Damage>> {
        while !self.window.rest().is_empty() {
            let held = self.window.rest().len();
            let reason = match self.layout.read(self.window.rest(), self.packets + 1) {
                Ok((left, packet)) => {
                    self.window.advance(held - left);
                    self.packets += u64::from(packet.is_some());
                    match packet {
                        Some(packet) => return Some(Ok(packet)),
                        None => continue,
                    }
                }
                Err(Incomplete(_)) if then != Then::End && held < MAX_RECORD => return None,
                _ if matches!(self.layout, Layout::Unknown) => "not a pcap or pcapng file".into(),
                Err(Incomplete(_)) if then == Then::End => {
                    format!("the capture is cut off after packet {}", self.packets)
                }
                Err(_) => format!("the capture cannot be read after packet {}", self.packets),
            };
            let place = Place::at(self.window.offset());
            self.window.advance(held);
            self.layout = Layout::Broken;
            return Some(Err(Damage::new(place, reason)));
        }
        None
    }
}

impl Layout {
    /// Reads one record, and returns how many bytes are left after it.
    fn read(&mut self, bytes: &[u8], number: u64) -> Parsed<(usize, Option<Packet>)> {
        match self {
            Self::Pcap(header) => legacy(header, bytes, number),
            Self::Pcapng { big_endian, interfaces } => {
                let parse =
                    if *big_endian { pcapng::parse_block_be } else { pcapng::parse_block_le };
                let (rest, block) = plain(parse(bytes))?;
                if let Block::SectionHeader(section) = &block {
                    *big_endian = section.big_endian();
                    interfaces.clear();
                }
                Ok((rest.len(), block_packet(&block, interfaces, number)))
            }
            _ if bytes.starts_with(&PCAPNG) => {
                *self = Self::Pcapng { big_endian: false, interfaces: Vec::new() };
                Ok((bytes.len(), None))
            }
            _ => {
                let (rest, header) = plain(pcap::parse_pcap_header(bytes))?;
                *self = Self::Pcap(header);
                Ok((rest.len(), None))
            }
        }
    }
}

fn plain<T, E>(result: Result<T, pcap_parser::nom::Err<E>>) -> Parsed<T> {
    result.map_err(|error| error.map(drop))
}

fn legacy(header: &PcapHeader, bytes: &[u8], number: u64) -> Parsed<(usize, Option<Packet>)> {
    let (rest, record) = plain(match (header.is_modified_format(), header.is_bigendian()) {
        (true, _) => pcap::parse_pcap_frame_modified(bytes),
        (false, true) => pcap::parse_pcap_frame_be(bytes),
        (false, false) => pcap::parse_pcap_frame(bytes),
    })?;
    let scale = if header.is_nanosecond_precision() { 1 } else { 1000 };
    let time = timestamp(record.ts_sec.into(), i128::from(record.ts_usec) * scale);
    // The upper bits say whether frames end in a check sequence, which IP's length leaves out.
    let (link, is_cut) = (Some(header.network.0 as u16), record.origlen > record.caplen);
    Ok((rest.len(), Some(Packet { number, time, link, data: record.data.into(), is_cut })))
}

fn block_packet(block: &Block<'_>, interfaces: &mut Vec<Interface>, number: u64) -> Option<Packet> {
    let (interface, ticks, data, [length, original]) = match block {
        Block::InterfaceDescription(described) if interfaces.len() <= u16::MAX.into() => {
            let (ticks_per_second, epoch) = (described.ts_resolution(), described.ts_offset());
            interfaces.push(Interface {
                link: described.linktype.0 as u16,
                ticks_per_second,
                epoch,
            });
            return None;
        }
        Block::EnhancedPacket(packet) => {
            let ticks = i128::from(packet.ts_high) << 32 | i128::from(packet.ts_low);
            (packet.if_id, Some(ticks), packet.data, [packet.caplen, packet.origlen])
        }
        Block::SimplePacket(packet) => (0, None, packet.data, [packet.origlen; 2]),
        _ => return None,
    };
    let interface = interfaces.get(interface as usize);
    let time = interface.zip(ticks).and_then(|(interface, ticks)| {
        let rate = interface.ticks_per_second?;
        timestamp(interface.epoch, (ticks * 1_000_000_000).checked_div(rate.into())?)
    });
    let data = data.get(..length as usize).unwrap_or(data);
    let (link, is_cut) =
        (interface.map(|interface| interface.link), original as usize > data.len());
    Some(Packet { number, time, link, data: data.into(), is_cut })
}

fn timestamp(seconds: i64, nanoseconds: i128) -> Option<Timestamp> {
    let seconds = seconds.checked_add((nanoseconds / 1_000_000_000).try_into().ok()?)?;
    Timestamp::new(seconds, (nanoseconds % 1_000_000_000) as i32).ok()
}
