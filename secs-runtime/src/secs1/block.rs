use alloc::vec::Vec;
use core::fmt;

use super::MAX_BODY;
use crate::{Header, Role};

/// One block: a header and up to 244 bytes of a body.
///
/// ```
/// use secs_runtime::secs1::Block;
///
/// let block = Block::parse(&[0x0A, 0, 1, 0x81, 1, 0x80, 1, 0, 0, 0, 1, 0x01, 0x05])?;
/// assert_eq!(block.header().id().to_string(), "S1F1");
/// assert!(block.is_last() && block.data().is_empty());
/// # Ok::<(), secs_runtime::secs1::BlockError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Block<'a> {
    header: Header,
    data: &'a [u8],
}

impl<'a> Block<'a> {
    /// The most body bytes in one block.
    pub const MAX_DATA: usize = crate::limits::SINGLE_BLOCK;

    pub(super) const MAX_NUMBER: u16 = 0x7FFF;

    /// Reads the block whose length byte is first in `bytes`, and ignores what follows it.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, BlockError> {
        let truncated = |expected| BlockError::Truncated { expected, found: bytes.len() };
        let (&length, rest) = bytes.split_first().ok_or(truncated(Header::LEN + 3))?;
        if !(Header::LEN..=Header::LEN + Self::MAX_DATA).contains(&length.into()) {
            return Err(BlockError::Length(length));
        }
        let parts = rest.get(..usize::from(length) + 2).and_then(|rest| {
            let (header, rest) = rest.split_first_chunk()?;
            Some((header, rest.split_last_chunk()?))
        });
        let (&header, (data, &stated)) = parts.ok_or(truncated(usize::from(length) + 3))?;
        let block = Self { header: Header::from_bytes(header), data };
        let (stated, computed) = (u16::from_be_bytes(stated), block.checksum());
        if stated == computed { Ok(block) } else { Err(BlockError::Checksum { stated, computed }) }
    }

    /// The blocks of a message from `sender`, or `None` if the body is longer than [`MAX_BODY`].
    ///
    /// The R-bit, E-bit and block number in `header` are replaced.
    pub fn split(
        sender: Role,
        header: Header,
        body: &'a [u8],
    ) -> Option<impl Iterator<Item = Self>> {
        let count = u16::try_from(body.len().div_ceil(Self::MAX_DATA).max(1)).ok()?;
        let blocks = (1..=count).map(move |number| Self::of(sender, header, body, number));
        (body.len() <= MAX_BODY).then_some(blocks)
    }

    /// One block of a message, counted from 1.
    pub(crate) fn of(sender: Role, header: Header, body: &'a [u8], number: u16) -> Self {
        let rest = &body[usize::from(number - 1) * Self::MAX_DATA..];
        let last = rest.len() <= Self::MAX_DATA;
        let mut bytes = header.to_bytes();
        bytes[0] = u8::from(sender == Role::Equipment) << 7 | bytes[0] & 0x7F;
        [bytes[4], bytes[5]] = (u16::from(last) << 15 | number).to_be_bytes();
        Self { header: Header::from_bytes(bytes), data: &rest[..rest.len().min(Self::MAX_DATA)] }
    }

    /// The header.
    pub fn header(&self) -> Header {
        self.header
    }

    /// This block's part of the body.
    pub fn data(&self) -> &'a [u8] {
        self.data
    }

    /// Who sent it, according to the R-bit.
    pub fn sender(&self) -> Role {
        Self::sender_of(self.header)
    }

    /// Who sent the block with this header, according to the R-bit.
    pub fn sender_of(header: Header) -> Role {
        if header.to_bytes()[0] & 0x80 == 0 { Role::Host } else { Role::Equipment }
    }

    /// The block number. A message starts at 1, or with some tools at 0.
    pub fn number(&self) -> u16 {
        let bytes = self.header.to_bytes();
        u16::from_be_bytes([bytes[4], bytes[5]]) & Self::MAX_NUMBER
    }

    /// The E-bit: whether it ends its message.
    pub fn is_last(&self) -> bool {
        self.header.to_bytes()[4] & 0x80 != 0
    }

    /// The sum of the header and data bytes.
    pub fn checksum(&self) -> u16 {
        // The largest sum, of 254 bytes of 0xFF, fits in a `u16`.
        self.header.to_bytes().iter().chain(self.data).map(|&byte| u16::from(byte)).sum()
    }

    /// How many bytes it takes on the line, with its length byte and checksum.
    pub fn encoded_len(&self) -> usize {
        Header::LEN + self.data.len() + 3
    }

    /// Appends the length byte, header, data and checksum.
    pub fn encode_into(&self, out: &mut Vec<u8>) {
        out.push((Header::LEN + self.data.len()) as u8);
        out.extend_from_slice(&self.header.to_bytes());
        out.extend_from_slice(self.data);
        out.extend_from_slice(&self.checksum().to_be_bytes());
    }
}

/// Why bytes are not a [`Block`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum BlockError {
    /// The length byte is outside 10 to 254.
    Length(u8),
    /// The bytes end too soon. Both counts include the length byte and the checksum.
    Truncated {
        /// How many bytes the block takes.
        expected: usize,
        /// How many bytes are available.
        found: usize,
    },
    /// The checksum is wrong.
    Checksum {
        /// The checksum at the end of the block.
        stated: u16,
        /// The sum of the block's bytes.
        computed: u16,
    },
}

impl fmt::Display for BlockError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Length(length) => write!(f, "a block's length is 10 to 254, not {length}"),
            Self::Truncated { expected, found } => {
                write!(f, "the block ends after {found} of its {expected} bytes")
            }
            Self::Checksum { stated, computed } => {
                write!(f, "the checksum is {stated:#06X}, but the block sums to {computed:#06X}")
            }
        }
    }
}

impl core::error::Error for BlockError {}
