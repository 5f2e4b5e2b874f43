use alloc::vec::Vec;

use super::entry::marks::Marks;
use super::entry::stamp::Stamp;
use super::error::{Fault, ParseError};
use super::source::Position;
use crate::{RawMessage, Role};

/// A message that a [`Parser`](super::Parser) read, with the details found in the surrounding text,
/// such as its time and direction.
#[derive(Debug, Clone)]
pub struct Parsed(pub(super) Reading);

/// A message, with the ambiguities that the rest of the log may resolve.
#[derive(Debug, Clone)]
#[doc(hidden)]
pub struct Reading {
    pub message: RawMessage,
    pub marks: Marks,
    pub warnings: Vec<ParseError>,
    /// The offsets in the body of bytes that were read as decimal, and may be hex.
    pub undecided: Vec<u32>,
    /// Whether an item holds less than its count says.
    pub is_short: bool,
    pub bare: Option<Bare>,
    pub(super) position: Position,
}

/// A header with no body and no dot, which may be only a title.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[doc(hidden)]
pub enum Bare {
    Alone,
    /// Nothing follows it, so its body may have been cut off.
    Last,
    /// Bytes in hex follow it.
    OverData,
}

#[doc(hidden)]
impl Reading {
    /// A message that was read from some other notation.
    pub fn new(message: RawMessage, marks: Marks) -> Self {
        let (warnings, undecided, position) = (Vec::new(), Vec::new(), Position::START);
        Self { message, marks, warnings, undecided, is_short: false, bare: None, position }
    }

    pub fn line(&self) -> u64 {
        self.position.line
    }

    pub fn offset(&self) -> u64 {
        self.position.offset
    }
}

impl Parsed {
    pub(super) fn new(reading: Reading) -> Result<Self, ParseError> {
        match reading.bare {
            Some(Bare::OverData) => Err(Fault::no_body().at(reading.position)),
            _ => Ok(Self(reading)),
        }
    }

    /// The message.
    pub fn message(&self) -> &RawMessage {
        &self.0.message
    }

    /// The message, without copying it.
    pub fn into_message(self) -> RawMessage {
        self.0.message
    }

    /// The line of its header, counted from 1.
    pub fn line(&self) -> u64 {
        self.0.line()
    }

    /// The offset in bytes of its header's line.
    pub fn offset(&self) -> u64 {
        self.0.offset()
    }

    /// The time stamp of its entry in a log, as it is written.
    pub fn time(&self) -> Option<&str> {
        self.0.marks.time.as_ref().map(Stamp::as_str)
    }

    /// The sender, from a mark such as `H->E`.
    pub fn sender(&self) -> Option<Role> {
        self.0.marks.sender
    }

    /// Whether the program that wrote the log sent it, from a mark such as `-->` or `# recv`.
    pub fn outgoing(&self) -> Option<bool> {
        self.0.marks.outgoing
    }

    /// The device ID, from a note such as `device=10`.
    pub fn device(&self) -> Option<u16> {
        self.0.marks.device
    }

    /// The system bytes, from a note such as `[0x0000002A]` or `system:0x2a`.
    pub fn system(&self) -> Option<u32> {
        self.0.marks.system
    }

    /// The warnings: wrong counts, and text or bytes that can be read in two ways.
    pub fn warnings(&self) -> &[ParseError] {
        &self.0.warnings
    }
}
