use alloc::vec::Vec;
use core::fmt;

use crate::{Format, Header, MessageId, Reader};

pub(super) const STREAM: u8 = 9;

/// An error that equipment reports in stream 9 about a message. It displays as
/// `S9F7 (illegal data)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Refusal {
    /// S9F1
    UnknownDevice = 1,
    /// S9F3
    UnknownStream = 3,
    /// S9F5
    UnknownFunction = 5,
    /// S9F7
    IllegalData = 7,
    /// S9F9
    Timeout = 9,
    /// S9F11
    TooLong = 11,
}

impl Refusal {
    /// The stream and function of the message that reports this error.
    pub const fn id(self) -> MessageId {
        MessageId::new(STREAM, self as u8)
    }

    /// The body that quotes the offending header.
    pub(super) fn body(offender: Header) -> Vec<u8> {
        [&[Format::Binary.short_lead(), Header::LEN as u8][..], &offender.to_bytes()].concat()
    }

    /// Returns the header that a stream 9 body quotes. A header in stream 0 is treated as left
    /// blank, because no message uses that stream.
    #[doc(hidden)]
    pub fn quoted(body: &[u8]) -> Option<Header> {
        let item = Reader::new(body).token(&"MHEAD").ok()?;
        let header = Header::from_bytes(item.data().try_into().ok()?);
        (header.id().stream() != 0).then_some(header)
    }

    /// Returns the error that the message with this ID reports.
    pub(super) fn of(id: MessageId) -> Option<Self> {
        Some(match (id.stream(), id.function()) {
            (STREAM, 1) => Self::UnknownDevice,
            (STREAM, 3) => Self::UnknownStream,
            (STREAM, 5) => Self::UnknownFunction,
            (STREAM, 7) => Self::IllegalData,
            (STREAM, 9) => Self::Timeout,
            (STREAM, 11) => Self::TooLong,
            _ => return None,
        })
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let meaning = match self {
            Self::UnknownDevice => "unknown device ID",
            Self::UnknownStream => "unknown stream",
            Self::UnknownFunction => "unknown function",
            Self::IllegalData => "illegal data",
            Self::Timeout => "transaction timeout",
            Self::TooLong => "data too long",
        };
        write!(f, "{} ({meaning})", self.id())
    }
}
