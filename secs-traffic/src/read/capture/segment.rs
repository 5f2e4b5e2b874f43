//! The TCP segment in a packet.

use std::net::{IpAddr, SocketAddr};

use etherparse::{EtherType, LaxNetSlice, LaxSlicedPacket, TransportSlice};
use pcap_parser::Linktype;

use super::file::Packet;
use crate::read::{Place, Route};

pub(super) struct Segment {
    pub route: Route,
    pub place: Place,
    /// The sequence number of the first data byte.
    pub sequence: u32,
    pub acknowledged: Option<u32>,
    pub syn: bool,
    pub data: Vec<u8>,
}

impl Segment {
    /// `None` for a packet that is not TCP, and an error for a kind of link that is not known.
    pub fn of(packet: &Packet) -> Result<Option<Self>, String> {
        let ip = |start: usize| LaxSlicedPacket::from_ip(packet.data.get(start..)?).ok();
        let cooked = |protocol: usize, start: usize| {
            let protocol = u16::from_be_bytes(*packet.data.get(protocol..)?.first_chunk()?);
            Some(LaxSlicedPacket::from_ether_type(EtherType(protocol), packet.data.get(start..)?))
        };
        let layers = match packet.link {
            Linktype::ETHERNET => LaxSlicedPacket::from_ethernet(&packet.data).ok(),
            Linktype::RAW | Linktype::IPV4 | Linktype::IPV6 => ip(0),
            Linktype::NULL | Linktype::LOOP => ip(4),
            Linktype::LINUX_SLL => cooked(14, 16),
            Linktype::LINUX_SLL2 => cooked(0, 20),
            Linktype(link) => return Err(format!("passed over the packets of link type {link}")),
        };
        Ok(layers.and_then(|layers| Self::from_layers(&layers, packet)))
    }

    fn from_layers(layers: &LaxSlicedPacket<'_>, packet: &Packet) -> Option<Self> {
        let (source, destination): (IpAddr, IpAddr) = match layers.net.as_ref()? {
            LaxNetSlice::Ipv4(ip) => {
                (ip.header().source_addr().into(), ip.header().destination_addr().into())
            }
            LaxNetSlice::Ipv6(ip) => {
                (ip.header().source_addr().into(), ip.header().destination_addr().into())
            }
            _ => return None,
        };
        let Some(TransportSlice::Tcp(tcp)) = &layers.transport else { return None };
        let route = Route {
            source: SocketAddr::new(source, tcp.source_port()),
            destination: SocketAddr::new(destination, tcp.destination_port()),
        };
        let (packet, time) = (Some(packet.number), packet.time);
        Some(Self {
            route,
            place: Place { packet, time, route: Some(route), ..Place::default() },
            sequence: tcp.sequence_number().wrapping_add(tcp.syn().into()),
            acknowledged: tcp.ack().then(|| tcp.acknowledgment_number()),
            syn: tcp.syn(),
            // What a reset carries is a remark, not part of the stream.
            data: if tcp.rst() { Vec::new() } else { tcp.payload().into() },
        })
    }
}
