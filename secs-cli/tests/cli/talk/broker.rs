//! A broker for `secs collect` to publish to.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};

use serde_json::Value;

use super::support::accept;

/// One end of MQTT 3.1.1, written from its specification.
pub struct Broker(TcpStream);

impl Broker {
    pub fn accept(listener: &TcpListener) -> Self {
        let mut broker = Self(accept(listener));
        assert_eq!(broker.packet().0, 0x10);
        broker.0.write_all(&[0x20, 2, 0, 0]).unwrap();
        broker
    }

    fn packet(&mut self) -> (u8, Vec<u8>) {
        let mut bytes = std::iter::repeat_with(|| {
            let mut byte = [0];
            self.0.read_exact(&mut byte).map(|()| byte[0]).unwrap()
        });
        let (kind, mut length) = (bytes.next().unwrap(), 0);
        for (shift, byte) in (0..).step_by(7).zip(&mut bytes) {
            length |= usize::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                break;
            }
        }
        let mut rest = vec![0; length];
        self.0.read_exact(&mut rest).unwrap();
        (kind, rest)
    }

    /// The topic and the payload of the next PUBLISH, which must be at QoS 1.
    pub fn receive(&mut self, acknowledge: bool) -> (String, Value) {
        let (kind, rest) =
            std::iter::repeat_with(|| self.packet()).find(|packet| packet.0 != 0xC0).unwrap();
        assert_eq!(kind, 0x32);
        let (topic, rest) = rest[2..].split_at(usize::from(rest[0]) << 8 | usize::from(rest[1]));
        if acknowledge {
            self.0.write_all(&[0x40, 2, rest[0], rest[1]]).unwrap();
        }
        (String::from_utf8(topic.into()).unwrap(), serde_json::from_slice(&rest[2..]).unwrap())
    }
}
