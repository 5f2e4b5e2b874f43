//! Detects the notation of the body in a cell.

use secs_runtime::sml::lex::{self, opens_item};
use secs_runtime::{Header, MessageId};

use super::tree;
use crate::read::extent::is_body;
use crate::read::{Form, hex, wire};

/// How much of a cell shows its notation.
const SAMPLE: usize = 4096;

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    Tree,
    Sml,
    Hex,
}

impl Notation {
    pub fn of(cell: &[u8]) -> Self {
        let start = &cell[..cell.len().min(SAMPLE)];
        if tree::starts(start) {
            Self::Tree
        } else if message_id(start).is_some() || (0..start.len()).any(|at| opens_item(&start[at..]))
        {
            Self::Sml
        } else {
            Self::Hex
        }
    }

    /// Whether a cell holds a body for certain. Many short cells could be hex.
    pub fn shows_in(cell: &[u8]) -> bool {
        match Self::of(cell) {
            Self::Tree => true,
            Self::Sml => cell.contains(&b'<') || cell.ends_with(b"."),
            Self::Hex => hex::bytes_of_all(cell)
                .is_ok_and(|bytes| bytes.len() > 2 && (is_body(&bytes) || framed(bytes).is_some())),
        }
    }

    /// Whether a cell names its own message.
    pub fn has_header(cell: &[u8]) -> bool {
        match Self::of(cell) {
            Self::Tree => false,
            Self::Sml => {
                cell.split(u8::is_ascii_whitespace).take(8).any(|word| message_id(word).is_some())
            }
            Self::Hex => hex::bytes_of_all(cell).is_ok_and(|bytes| framed(bytes).is_some()),
        }
    }
}

/// The ID that a cell such as `S1F3 W` or `'S1F3'` starts with, and whether it has the `W`.
pub fn message_id(cell: &[u8]) -> Option<(Result<MessageId, secs_runtime::ParseIdError>, bool)> {
    let mut words =
        cell.split(|byte| !byte.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let (id, has_joined_wait) = lex::message_id(words.next()?)?;
    Some((id, has_joined_wait || words.next() == Some(b"W")))
}

/// The bytes as a stream of HSMS or SECS-I, if they are that. An HSMS frame may lack its length.
pub fn framed(bytes: Vec<u8>) -> Option<Vec<u8>> {
    let (length, after_length) = bytes.split_first_chunk()?;
    let is_frame = u32::from_be_bytes(*length) as usize == after_length.len()
        && after_length.len() >= Header::LEN;
    if is_frame || wire::protocol(&bytes) == Some(Form::Secs1) {
        return Some(bytes);
    }
    let (header, body) = bytes.split_first_chunk::<{ Header::LEN }>()?;
    let is_data_message = header[4..6] == [0, 0] && is_body(body);
    is_data_message.then(|| [&(bytes.len() as u32).to_be_bytes()[..], &bytes].concat())
}
