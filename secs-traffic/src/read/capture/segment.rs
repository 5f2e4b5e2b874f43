//! The TCP segment in a packet.

use std::net::{IpAddr, SocketAddr};

use etherparse::{EtherType, IpNumber, LaxNetSlice, LaxSlicedPacket, TcpSlice, TransportSlice};
use pcap_parser::Linktype;

use super::file::Packet;
use super::unread::Cause;
use crate::read::{Place, Route};

pub(super) struct Segment {
    pub route: Route,
    pub place: Place,
    /// The sequence number of the first data byte.
    pub sequence: u32,
    pub acknowledged: Option<u32>,
    pub syn: bool,
    pub fin: bool,
    pub reset: bool,
    pub data: Vec<u8>,
    /// How many bytes after the data were sent, but not kept in the capture.
    pub cut: usize,
}

impl Segment {
    /// Extracts a packet's TCP segment. Returns `None` if the packet is not TCP, and an error if it
    /// may contain TCP that cannot be read.
    pub fn of(packet: &Packet) -> Result<Option<Self>, Cause> {
        let layers = layers(packet)?;
        let (net, transport) =
            layers.as_ref().map_or((&None, &None), |layers| (&layers.net, &layers.transport));
        if let (Some(net), Some(TransportSlice::Tcp(tcp))) = (net, transport) {
            return Ok(Self::new(net, tcp, packet));
        }
        let payload = net.as_ref().and_then(LaxNetSlice::ip_payload_ref);
        match (layers.as_ref().and_then(tunnel), payload) {
            (Some(name), _) => Err(Cause::Tunnel(name)),
            (_, Some(payload)) if payload.ip_number != IpNumber::TCP => Ok(None),
            (_, Some(payload)) if payload.fragmented => Err(Cause::Fragment),
            (_, Some(payload)) if payload.incomplete => Err(Cause::CutShort),
            _ if packet.is_cut && net.is_none() => Err(Cause::CutShort),
            _ => Ok(None),
        }
    }

    fn new(net: &LaxNetSlice<'_>, tcp: &TcpSlice<'_>, packet: &Packet) -> Option<Self> {
        let (source, destination, sent): (IpAddr, IpAddr, _) = match net {
            LaxNetSlice::Ipv4(ip) => {
                let header = ip.header();
                let extension = ip.extensions().auth.map_or(0, |auth| auth.slice().len());
                let sent = usize::from(header.payload_len().unwrap_or(0)).saturating_sub(extension);
                (header.source_addr().into(), header.destination_addr().into(), sent)
            }
            LaxNetSlice::Ipv6(ip) => {
                let (header, extensions) = (ip.header(), ip.extensions().slice().len());
                let sent = usize::from(header.payload_length()).saturating_sub(extensions);
                (header.source_addr().into(), header.destination_addr().into(), sent)
            }
            LaxNetSlice::Arp(_) => return None,
        };
        let route = Route {
            source: SocketAddr::new(source, tcp.source_port()),
            destination: SocketAddr::new(destination, tcp.destination_port()),
        };
        // The payload of a reset is diagnostic text, and not part of the stream.
        let (data, cut) = if tcp.rst() {
            (Vec::new(), 0)
        } else {
            (tcp.payload().into(), sent.saturating_sub(tcp.slice().len()))
        };
        Some(Self {
            route,
            place: Place { route: Some(route), ..packet.place() },
            sequence: tcp.sequence_number().wrapping_add(tcp.syn().into()),
            acknowledged: tcp.ack().then(|| tcp.acknowledgment_number()),
            syn: tcp.syn(),
            fin: tcp.fin(),
            reset: tcp.rst(),
            data,
            cut,
        })
    }

    /// How many bytes of the stream it carried.
    pub fn len(&self) -> usize {
        self.data.len() + self.cut
    }

    /// The segment's direction: 0 from the lower address, and 1 from the higher.
    pub fn way(&self) -> usize {
        usize::from(self.route.source > self.route.destination)
    }
}

fn layers(packet: &Packet) -> Result<Option<LaxSlicedPacket<'_>>, Cause> {
    let data = &packet.data[..];
    let ip = |start: usize| LaxSlicedPacket::from_ip(data.get(start..)?).ok();
    let cooked = |protocol: usize, start: usize| {
        let protocol = u16::from_be_bytes(*data.get(protocol..)?.first_chunk()?);
        Some(LaxSlicedPacket::from_ether_type(EtherType(protocol), data.get(start..)?))
    };
    let link = packet.link.ok_or(Cause::NoInterface)?;
    Ok(match Linktype(link.into()) {
        Linktype::ETHERNET => LaxSlicedPacket::from_ethernet(data).ok(),
        // Old files have their own system's number for raw IP.
        Linktype::RAW | Linktype::IPV4 | Linktype::IPV6 | Linktype(12 | 14) => ip(0),
        Linktype::NULL | Linktype::LOOP => ip(4),
        Linktype::LINUX_SLL => cooked(14, 16),
        Linktype::LINUX_SLL2 => cooked(0, 20),
        _ => return Err(Cause::LinkType(link)),
    })
}

/// The name of the protocol, if it is one that carries other packets.
fn tunnel(layers: &LaxSlicedPacket<'_>) -> Option<&'static str> {
    if let Some(TransportSlice::Udp(udp)) = &layers.transport {
        return match udp.destination_port() {
            1194 => Some("OpenVPN"),
            1701 => Some("L2TP"),
            2152 => Some("GTP"),
            4500 => Some("IPsec"),
            4789 | 4790 | 8472 => Some("VXLAN"),
            5247 => Some("CAPWAP"),
            6081 => Some("Geneve"),
            37008 => Some("TZSP"),
            51820 => Some("WireGuard"),
            _ => None,
        };
    }
    if let Some(payload) = layers.ip_payload() {
        return match payload.ip_number.0 {
            4 | 41 => Some("IP in IP"),
            47 => Some("GRE or ERSPAN"),
            50 => Some("IPsec"),
            97 => Some("EtherIP"),
            115 => Some("L2TP"),
            137 => Some("MPLS"),
            _ => None,
        };
    }
    let Some(payload) = layers.ether_payload() else {
        return (!layers.link_exts.is_empty()).then_some("MACsec");
    };
    match (payload.ether_type.0, payload.payload) {
        (0x8847 | 0x8848, _) => Some("MPLS"),
        (0x8864, _) => Some("PPPoE"),
        (0x88E7, _) => Some("802.1ah"),
        (..=1500, [0xAA, 0xAA, 3, 0, 0, 0, 8, 0, ..]) => Some("802.2 SNAP"),
        _ => None,
    }
}
