use alloc::vec::Vec;
use core::mem;

use super::frame::{PREFIX, body_len};
use super::{Frame, FrameError};
use crate::Header;

/// Splits one direction of a byte stream into frames. The input may be divided at any point.
///
/// Memory grows only with the bytes that arrive, and is not reserved from a frame's length field.
#[derive(Debug, Clone)]
pub struct Deframer {
    prefix: [u8; PREFIX],
    filled: usize,
    body: Vec<u8>,
    max_body: usize,
}

impl Deframer {
    /// A deframer that takes bodies of up to `max_body` bytes.
    pub fn new(max_body: usize) -> Self {
        Self { prefix: [0; PREFIX], filled: 0, body: Vec::new(), max_body }
    }

    /// Takes bytes from the front of `input` until a frame is whole or `input` is empty.
    ///
    /// HSMS cannot find the next frame after a bad length, so every later call returns the same
    /// error.
    pub fn next_frame(&mut self, input: &mut &[u8]) -> Result<Option<Frame>, FrameError> {
        let head = take(input, PREFIX - self.filled);
        self.prefix[self.filled..][..head.len()].copy_from_slice(head);
        self.filled += head.len();
        let Some(size) = self.claimed()? else { return Ok(None) };
        if self.filled < PREFIX {
            return Ok(None);
        }
        let [_, _, _, _, header @ ..] = self.prefix;
        let header = Header::from_bytes(header);
        if size > self.max_body {
            return Err(FrameError::TooLong { header, size, limit: self.max_body });
        }
        self.append(take(input, size - self.body.len()), size);
        if self.body.len() < size {
            return Ok(None);
        }
        self.filled = 0;
        Ok(Frame::new(header, mem::take(&mut self.body)))
    }

    /// How many bytes of an unfinished frame it has taken.
    pub fn buffered(&self) -> usize {
        self.filled + self.body.len()
    }

    /// Checks that the stream may end here, between frames.
    pub fn finish(&self) -> Result<(), FrameError> {
        let expected = self.claimed()?.unwrap_or(0).saturating_add(PREFIX);
        match self.buffered() {
            0 => Ok(()),
            found => Err(FrameError::Truncated { expected, found }),
        }
    }

    fn claimed(&self) -> Result<Option<usize>, FrameError> {
        self.prefix[..self.filled].first_chunk().copied().map(body_len).transpose()
    }

    /// Appends to the body. The capacity doubles as in a `Vec`, but never exceeds the frame's size.
    fn append(&mut self, bytes: &[u8], size: usize) {
        let held = self.body.len();
        if held + bytes.len() > self.body.capacity() {
            self.body.reserve_exact(held.max(bytes.len()).min(size - held));
        }
        self.body.extend_from_slice(bytes);
    }
}

fn take<'a>(input: &mut &'a [u8], most: usize) -> &'a [u8] {
    let (taken, rest) = input.split_at(most.min(input.len()));
    *input = rest;
    taken
}
