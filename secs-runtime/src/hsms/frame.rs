use alloc::vec::Vec;
use core::fmt;

use crate::{Envelope, Header};

/// The four length bytes and the header.
pub(super) const PREFIX: usize = 4 + Header::LEN;

/// One HSMS message: data, or control.
///
/// ```
/// use secs_runtime::hsms::{Control, Frame};
///
/// let frame = Frame::parse(&[0, 0, 0, 10, 0xFF, 0xFF, 0, 0, 0, 5, 0, 0, 0, 4])?;
/// assert_eq!(frame.control(), Some(Control::LinktestReq));
/// # Ok::<(), secs_runtime::hsms::FrameError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Frame {
    header: Header,
    body: Vec<u8>,
}

impl Frame {
    /// The longest body that the length field can count.
    pub const MAX_BODY: usize = u32::MAX as usize - Header::LEN;

    /// The frame with this header and body, or `None` if that is longer than [`Self::MAX_BODY`].
    pub fn new(header: Header, body: Vec<u8>) -> Option<Self> {
        (body.len() <= Self::MAX_BODY).then_some(Self { header, body })
    }

    /// A control message. In HSMS-SS a request's session ID is `0xFFFF`.
    pub fn from_control(control: Control, session: u16, system: u32) -> Self {
        let [d0, d1] = session.to_be_bytes();
        let [b2, b3, ptype, stype] = control.to_bytes();
        let [s0, s1, s2, s3] = system.to_be_bytes();
        let header = Header::from_bytes([d0, d1, b2, b3, ptype, stype, s0, s1, s2, s3]);
        Self { header, body: Vec::new() }
    }

    /// Reads the frame at the start of `bytes`, and ignores what follows it.
    pub fn parse(bytes: &[u8]) -> Result<Self, FrameError> {
        let truncated = |expected| FrameError::Truncated { expected, found: bytes.len() };
        let (&length, rest) = bytes.split_first_chunk().ok_or(truncated(PREFIX))?;
        let size = body_len(length)?;
        let parts =
            rest.split_first_chunk().and_then(|(head, rest)| Some((head, rest.get(..size)?)));
        let (&header, body) = parts.ok_or(truncated(size.saturating_add(PREFIX)))?;
        Ok(Self { header: Header::from_bytes(header), body: body.to_vec() })
    }

    /// The header. In a control message, only its system bytes mean what their name says.
    pub fn header(&self) -> Header {
        self.header
    }

    /// All sixteen bits of the session ID.
    pub fn session(&self) -> u16 {
        let [high, low, ..] = self.header.to_bytes();
        u16::from_be_bytes([high, low])
    }

    /// The body. A control message should have none.
    pub fn body(&self) -> &[u8] {
        &self.body
    }

    /// What it is, unless it is SECS-II data.
    pub fn control(&self) -> Option<Control> {
        Control::of(self.header)
    }

    /// A data frame as a message, without copying its body.
    pub fn into_envelope(self) -> Envelope {
        Envelope::new(self.header, self.body)
    }

    /// How many bytes it takes, with its length field.
    pub fn encoded_len(&self) -> usize {
        PREFIX + self.body.len()
    }

    /// Appends the length, header and body.
    pub fn encode_into(&self, out: &mut Vec<u8>) {
        encode(self.header, &self.body, out);
    }
}

/// Appends a frame whose body is at most [`Frame::MAX_BODY`] long.
pub(super) fn encode(header: Header, body: &[u8], out: &mut Vec<u8>) {
    out.reserve(PREFIX + body.len());
    out.extend_from_slice(&((Header::LEN + body.len()) as u32).to_be_bytes());
    out.extend_from_slice(&header.to_bytes());
    out.extend_from_slice(body);
}

pub(super) fn body_len(length: [u8; 4]) -> Result<usize, FrameError> {
    let length = u32::from_be_bytes(length);
    (length as usize).checked_sub(Header::LEN).ok_or(FrameError::TooShort(length))
}

/// A frame that is not SECS-II data. It displays as `Select.rsp (status 1)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Control {
    /// Asks to start the session.
    SelectReq,
    /// Answers with a status: 0 accepted, 1 already active, 2 not ready, 3 no connection left.
    SelectRsp(u8),
    /// Asks to end the session. HSMS-SS does not use it.
    DeselectReq,
    /// Answers with a status: 0 ended, 1 not established, 2 busy.
    DeselectRsp(u8),
    /// Asks whether the peer is still there.
    LinktestReq,
    /// Says that it is.
    LinktestRsp,
    /// Refuses the frame that had the same system bytes.
    Reject {
        /// The refused frame's SType, or its PType if that is the reason.
        rejected: u8,
        /// Why.
        reason: RejectReason,
    },
    /// Ends the session, with no answer.
    Separate,
    /// An SType that E37 does not define.
    UnknownSType(u8),
    /// A PType other than 0, which is SECS-II.
    UnknownPType(u8),
}

impl Control {
    pub(super) fn of(header: Header) -> Option<Self> {
        let [_, _, rejected, status, ptype, stype, ..] = header.to_bytes();
        Some(match (ptype, stype) {
            (0, 0) => return None,
            (0, 1) => Self::SelectReq,
            (0, 2) => Self::SelectRsp(status),
            (0, 3) => Self::DeselectReq,
            (0, 4) => Self::DeselectRsp(status),
            (0, 5) => Self::LinktestReq,
            (0, 6) => Self::LinktestRsp,
            (0, 7) => Self::Reject { rejected, reason: RejectReason(status) },
            (0, 9) => Self::Separate,
            (0, _) => Self::UnknownSType(stype),
            _ => Self::UnknownPType(ptype),
        })
    }

    /// Header bytes 2 to 5.
    fn to_bytes(self) -> [u8; 4] {
        match self {
            Self::SelectReq => [0, 0, 0, 1],
            Self::SelectRsp(status) => [0, status, 0, 2],
            Self::DeselectReq => [0, 0, 0, 3],
            Self::DeselectRsp(status) => [0, status, 0, 4],
            Self::LinktestReq => [0, 0, 0, 5],
            Self::LinktestRsp => [0, 0, 0, 6],
            Self::Reject { rejected, reason } => [rejected, reason.0, 0, 7],
            Self::Separate => [0, 0, 0, 9],
            Self::UnknownSType(stype) => [0, 0, 0, stype],
            Self::UnknownPType(ptype) => [0, 0, ptype, 0],
        }
    }
}

impl fmt::Display for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SelectReq => f.write_str("Select.req"),
            Self::SelectRsp(status) => write!(f, "Select.rsp (status {status})"),
            Self::DeselectReq => f.write_str("Deselect.req"),
            Self::DeselectRsp(status) => write!(f, "Deselect.rsp (status {status})"),
            Self::LinktestReq => f.write_str("Linktest.req"),
            Self::LinktestRsp => f.write_str("Linktest.rsp"),
            Self::Reject { reason, .. } => write!(f, "Reject.req ({reason})"),
            Self::Separate => f.write_str("Separate.req"),
            Self::UnknownSType(stype) => write!(f, "unknown SType {stype}"),
            Self::UnknownPType(ptype) => write!(f, "unknown PType {ptype}"),
        }
    }
}

/// The reason code in a Reject.req.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct RejectReason(u8);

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

/// Why bytes are not a [`Frame`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FrameError {
    /// The length field is too small for a header.
    TooShort(u32),
    /// The body is longer than the limit.
    TooLong {
        /// The frame's header.
        header: Header,
        /// The size of the body that it claims.
        size: usize,
        /// The limit.
        limit: usize,
    },
    /// The bytes end too soon. Both counts include the length field.
    Truncated {
        /// How many bytes the frame takes, as far as is known.
        expected: usize,
        /// How many there are.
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
