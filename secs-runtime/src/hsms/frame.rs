use alloc::vec::Vec;

use super::Control;
use crate::transport::FrameError;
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

    /// The header. In a control message the stream, function and W-bit fields have other meanings;
    /// the system bytes have their usual meaning.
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

    /// The kind of control message, or `None` for a data message.
    pub fn control(&self) -> Option<Control> {
        Control::of(self.header)
    }

    /// A data frame as a message, without copying its body.
    pub fn into_envelope(self) -> Envelope {
        Envelope::new(self.header, self.body)
    }

    /// The size of the encoded frame in bytes, including its length field.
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
