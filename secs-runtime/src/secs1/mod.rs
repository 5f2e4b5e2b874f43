//! SECS-I (SEMI E4): messages in blocks over a half-duplex line.
//!
//! [`Block`] and [`Reassembler`] also serve to read a recording, even of both directions at once.
//! To talk over a line, see [`link`](crate::link).

mod block;
mod line;
mod reassembler;

pub use block::{Block, BlockError};
pub(crate) use line::Line;
pub use reassembler::{Assembly, Reassembler};

pub use crate::transport::AssemblyError;

/// The handshake byte that asks to send.
pub const ENQ: u8 = 0x05;
/// The handshake byte that lets the other end send.
pub const EOT: u8 = 0x04;
/// The handshake byte for a block whose length and checksum were right.
pub const ACK: u8 = 0x06;
/// The handshake byte for a damaged block.
pub const NAK: u8 = 0x15;

/// The longest body that block numbers can count: 7,995,148 bytes.
pub const MAX_BODY: usize = Block::MAX_DATA * Block::MAX_NUMBER as usize;
