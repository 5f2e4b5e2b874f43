//! What a log's entry says about its message, besides the message itself.

use super::stamp::Stamp;
use crate::secs1::Block;
use crate::{Encoding, Header, MessageId, Role};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Marks {
    pub time: Option<Stamp>,
    /// Whether a logger wrote the time, as it is not in a comment.
    pub is_logged: bool,
    pub sender: Option<Role>,
    /// Whether the program that wrote the log sent it.
    pub outgoing: Option<bool>,
    pub device: Option<u16>,
    pub system: Option<u32>,
    /// The W-bit, if a field gives it.
    pub wait: Option<bool>,
    pub encoding: Option<Encoding>,
    /// Ten bytes that may be its header.
    pub header: Option<Header>,
}

/// What some lines are about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::sml) enum Subject {
    Message(MessageId),
    /// An HSMS control message, or a SECS-I handshake.
    Control,
}

impl Marks {
    /// These facts, with the gaps filled from `farther`.
    pub fn or(self, farther: Self) -> Self {
        Self {
            time: farther.time.or(self.time),
            is_logged: self.is_logged || farther.is_logged,
            sender: self.sender.or(farther.sender),
            outgoing: self.outgoing.or(farther.outgoing),
            device: self.device.or(farther.device),
            system: self.system.or(farther.system),
            wait: self.wait.or(farther.wait),
            encoding: self.encoding.or(farther.encoding),
            header: self.header.or(farther.header),
        }
    }

    pub fn has_direction(&self) -> bool {
        self.sender.is_some() || self.outgoing.is_some()
    }

    /// Takes the fields from the header bytes, if those belong to `id`. Header bytes are
    /// unambiguous, so they override fields that are written as numbers.
    pub(in crate::sml) fn with_header_of(self, id: MessageId) -> Self {
        let Some(header) = self.header.filter(|header| header.id() == id) else { return self };
        let is_block = header.to_bytes()[4..6] != [0, 0];
        Self {
            sender: is_block.then(|| Block::sender_of(header)).or(self.sender),
            device: Some(header.device()),
            system: Some(header.system()),
            wait: Some(header.wait()),
            ..self
        }
    }
}
