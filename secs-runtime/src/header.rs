use alloc::vec::Vec;
use core::fmt;

use crate::{MessageId, RawMessage};

/// The ten bytes before a body, exactly as they are transmitted.
///
/// SECS-I and HSMS agree on the fields here. They differ in bytes 4 and 5, which
/// [`secs1::Block`](crate::secs1::Block) and [`hsms::Frame`](crate::hsms::Frame) read.
///
/// It displays as `S1F1 W (device 1, system 0x00000005)`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Header([u8; Header::LEN]);

impl Header {
    /// The size of a header.
    pub const LEN: usize = 10;

    /// The highest device ID. The sixteenth bit of its field is SECS-I's R-bit.
    pub const MAX_DEVICE: u16 = 0x7FFF;

    /// The header of a data message. Only the low fifteen bits of `device` are used.
    pub const fn new(device: u16, id: MessageId, wait: bool, system: u32) -> Self {
        let [d0, d1] = (device & Self::MAX_DEVICE).to_be_bytes();
        let [s0, s1, s2, s3] = system.to_be_bytes();
        Self([d0, d1, (wait as u8) << 7 | id.stream(), id.function(), 0, 0, s0, s1, s2, s3])
    }

    /// The header with these bytes.
    pub const fn from_bytes(bytes: [u8; Self::LEN]) -> Self {
        Self(bytes)
    }

    /// The bytes, as a stream 9 message quotes them.
    pub const fn to_bytes(self) -> [u8; Self::LEN] {
        self.0
    }

    /// The device ID, or HSMS session ID, without the top bit of its field.
    pub const fn device(self) -> u16 {
        u16::from_be_bytes([self.0[0], self.0[1]]) & Self::MAX_DEVICE
    }

    /// The stream and function.
    pub const fn id(self) -> MessageId {
        MessageId::new(self.0[2] & MessageId::MAX_STREAM, self.0[3])
    }

    /// The W-bit: whether the sender waits for a reply.
    pub const fn wait(self) -> bool {
        self.0[2] & 0x80 != 0
    }

    /// The system bytes, which a reply copies from its primary.
    pub const fn system(self) -> u32 {
        u32::from_be_bytes([self.0[6], self.0[7], self.0[8], self.0[9]])
    }
}

impl fmt::Display for Header {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wait = if self.wait() { " W" } else { "" };
        write!(f, "{}{wait} (device {}, system {:#010X})", self.id(), self.device(), self.system())
    }
}

impl fmt::Debug for Header {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Header({:02X?})", self.0)
    }
}

/// A complete message with its header. Over SECS-I, this is the header of the first block.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Envelope {
    header: Header,
    message: RawMessage,
}

impl Envelope {
    /// The message with this header and body.
    pub fn new(header: Header, body: Vec<u8>) -> Self {
        Self { header, message: RawMessage::new(header.id(), header.wait(), body) }
    }

    /// The header.
    pub fn header(&self) -> Header {
        self.header
    }

    /// The message.
    pub fn message(&self) -> &RawMessage {
        &self.message
    }

    /// The message, without copying its body.
    pub fn into_message(self) -> RawMessage {
        self.message
    }
}
