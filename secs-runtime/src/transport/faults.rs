//! The error types of HSMS and SECS-I.

use core::fmt;

use crate::Header;

/// Why bytes are not a [`Frame`](crate::hsms::Frame).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FrameError {
    /// The length field is too small for a header.
    TooShort(u32),
    /// The body is longer than the limit.
    TooLong {
        /// The frame's header.
        header: Header,
        /// The size of the body according to the length field.
        size: usize,
        /// The limit.
        limit: usize,
    },
    /// The bytes end too soon. Both counts include the length field.
    Truncated {
        /// How many bytes the frame takes, as far as is known.
        expected: usize,
        /// How many bytes are available.
        found: usize,
    },
}

impl fmt::Display for FrameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooShort(length) => write!(f, "a frame's length is at least 10, not {length}"),
            Self::TooLong { size, limit, .. } => {
                write!(f, "the frame claims a body of {size} bytes, and the limit is {limit}")
            }
            Self::Truncated { expected, found } => {
                write!(f, "the frame ends after {found} of its {expected} bytes")
            }
        }
    }
}

impl core::error::Error for FrameError {}

/// The reason code in a Reject.req.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct RejectReason(pub(crate) u8);

impl RejectReason {
    /// The SType is not supported.
    pub const STYPE: Self = Self(1);
    /// The PType is not supported.
    pub const PTYPE: Self = Self(2);
    /// A response came with no request open.
    pub const NOT_OPEN: Self = Self(3);
    /// Data came before the session was selected.
    pub const NOT_SELECTED: Self = Self(4);

    /// The number on the wire.
    pub const fn code(self) -> u8 {
        self.0
    }
}

impl fmt::Display for RejectReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::STYPE => f.write_str("SType not supported"),
            Self::PTYPE => f.write_str("PType not supported"),
            Self::NOT_OPEN => f.write_str("transaction not open"),
            Self::NOT_SELECTED => f.write_str("not selected"),
            Self(code) => write!(f, "reason {code}"),
        }
    }
}

/// Why a valid block, or a partial message, was dropped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum AssemblyError {
    /// A later block came, but its message had not begun.
    NoStart {
        /// The block's header.
        header: Header,
        /// Its number.
        number: u16,
    },
    /// A block arrived out of sequence. Its message still waits for the expected block.
    OutOfSequence {
        /// The block's header.
        header: Header,
        /// Its number.
        number: u16,
        /// The expected block number.
        expected: u16,
    },
    /// A later block has a partial message's system bytes, but not the rest of its header.
    Mismatch {
        /// The block's header.
        header: Header,
        /// The header that began the partial message.
        first: Header,
    },
    /// A partial message was dropped, because it timed out, began again, or had to make room for
    /// newer ones.
    Incomplete {
        /// The header of its first block.
        header: Header,
        /// The number of the block that did not come.
        missing: u16,
    },
    /// A message's body exceeded the limit.
    TooLong {
        /// The header of its first block.
        header: Header,
        /// The limit, in bytes.
        limit: usize,
    },
}

impl AssemblyError {
    /// The header of the block or message that was dropped.
    pub fn header(&self) -> Header {
        match *self {
            Self::NoStart { header, .. }
            | Self::OutOfSequence { header, .. }
            | Self::Mismatch { header, .. }
            | Self::Incomplete { header, .. }
            | Self::TooLong { header, .. } => header,
        }
    }
}

impl fmt::Display for AssemblyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.header())?;
        match self {
            Self::NoStart { number, .. } => write!(f, "block {number} came without a first block"),
            Self::OutOfSequence { number, expected, .. } => {
                write!(f, "expected block {expected}, found block {number}")
            }
            Self::Mismatch { first, .. } => write!(f, "the block cannot continue {first}"),
            Self::Incomplete { missing, .. } => write!(f, "block {missing} never came"),
            Self::TooLong { limit, .. } => write!(f, "the body is longer than {limit} bytes"),
        }
    }
}

impl core::error::Error for AssemblyError {}

/// Why an attempt to send a SECS-I block failed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum SendFailure {
    /// ENQ got no EOT within T2.
    NoEot,
    /// The block got no answer within T2.
    NoAck,
    /// The block got NAK.
    Nak,
    /// The block got this byte, which is neither ACK nor NAK.
    Answer(u8),
    /// More than T4 passed since the block before it, so the peer has dropped the message.
    Interrupted,
    /// The line was occupied by bytes that never formed a valid block.
    Noise,
}

impl fmt::Display for SendFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoEot => f.write_str("no EOT within T2"),
            Self::NoAck => f.write_str("no ACK within T2"),
            Self::Nak => f.write_str("the peer answered NAK"),
            Self::Answer(byte) => write!(f, "the peer answered {byte:#04X} in place of ACK"),
            Self::Interrupted => f.write_str("more than T4 passed since the block before it"),
            Self::Noise => f.write_str("the line carries only noise; check the baud rate"),
        }
    }
}
