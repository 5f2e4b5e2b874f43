use alloc::vec::Vec;

use super::ParseError;
use super::context::Context;
use super::source::Position;
use crate::{RawMessage, Role};

/// A message that a [`Parser`](super::Parser) read, with what the text around it says about it.
#[derive(Debug, Clone)]
pub struct Parsed {
    pub(super) message: RawMessage,
    pub(super) position: Position,
    pub(super) context: Context,
    pub(super) warnings: Vec<ParseError>,
}

impl Parsed {
    /// The message.
    pub fn message(&self) -> &RawMessage {
        &self.message
    }

    /// The message, without copying it.
    pub fn into_message(self) -> RawMessage {
        self.message
    }

    /// The line of its header, counted from 1.
    pub fn line(&self) -> u64 {
        self.position.line
    }

    /// The offset in bytes of its header's line.
    pub fn offset(&self) -> u64 {
        self.position.offset
    }

    /// The sender, from a mark such as `H->E`.
    pub fn sender(&self) -> Option<Role> {
        self.context.sender
    }

    /// Whether the program that wrote the log sent it, from a mark such as `-->` or `# recv`.
    pub fn outgoing(&self) -> Option<bool> {
        self.context.outgoing
    }

    /// The device ID, from a note such as `device=10`.
    pub fn device(&self) -> Option<u16> {
        self.context.device
    }

    /// The system bytes, from a note such as `[0x0000002A]` or `system:0x2a`.
    pub fn system(&self) -> Option<u32> {
        self.context.system
    }

    /// What was doubtful: wrong counts, and text that can be read in two ways.
    pub fn warnings(&self) -> &[ParseError] {
        &self.warnings
    }
}
