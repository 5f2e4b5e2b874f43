//! Scores how much some bytes look like SECS.
//!
//! An HSMS header with no body occurs by chance in every megabyte of an executable or a font, and
//! their tables repeat it. So a message is graded by how much of it had to be correct, and only a
//! run of messages with several independent signs is accepted.

use secs_runtime::secs1::{ACK, Block, BlockError, ENQ, EOT, NAK};

use crate::read::extent::{self, Outline};
use crate::read::hsms::{self, PREFIX};

/// How many bytes of a body are examined, and how many must be present before an incomplete body
/// counts.
const SAMPLE: (usize, usize) = (1024, 256);

/// With this many values, a body need not be followed to its end.
const MANY_VALUES: usize = 16;

/// The maximum number of messages examined in a run. A segment of bulk data is never filled by so
/// many small messages.
const LONGEST_RUN: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Protocol {
    Hsms,
    Secs1,
}

/// What was found at one offset.
enum Candidate {
    Nothing,
    TooSoon,
    Handshake,
    /// A frame or a block of this size, which may not all be there yet.
    Message(usize, Grade),
}

#[derive(Clone, Copy, PartialEq)]
enum Grade {
    /// A valid header, and a body that is not an item.
    Malformed,
    /// A long, incomplete body whose start is valid.
    Open,
    /// A valid header without a body.
    Bare,
    /// A body with no value in it.
    Empty,
    /// A body with a value, a control message of HSMS-SS, or a first block with its checksum.
    Distinctive,
    /// A body with many values.
    Rich,
}

/// Messages that follow each other with nothing between.
pub(super) struct Run {
    pub messages: usize,
    /// The score: one for each `Distinctive` message, two for each `Rich` one, and at least one if
    /// there is a body.
    pub signs: usize,
    /// Whether it is followed by something that is not a message.
    pub broken: bool,
    /// Whether its last message ends with the last byte.
    pub flush: bool,
}

pub(super) fn is_handshake(byte: u8) -> bool {
    matches!(byte, ENQ | EOT | ACK | NAK)
}

/// A test with no branches that rules out most bytes inside a segment as the start of a message.
#[inline(always)]
pub(super) fn may_start(bytes: &[u8]) -> bool {
    let Some(&[first, _, _, fourth, _, high, low, _, ptype, stype]) = bytes.first_chunk() else {
        return true;
    };
    let is_data = (stype == 0) & (low & 0x7F > 0);
    let frame = (first <= 4) & (ptype == 0) & (is_data | (fourth == 10));
    frame | (first == 254) & (high < 0xFE) | (first >= 10) & (high == 0x80)
}

impl Protocol {
    /// Measures the run at the start of `bytes`. Uncertain messages count only if the run is
    /// `aligned` with the start of a segment. Malformed messages count only if SECS is also
    /// `expected`.
    pub fn run(self, mut bytes: &[u8], aligned: bool, expected: bool) -> Run {
        let mut run = Run { messages: 0, signs: 0, broken: false, flush: false };
        let mut has_body = false;
        for _ in 0..LONGEST_RUN {
            let size = match self.look(bytes) {
                Candidate::TooSoon => break,
                Candidate::Handshake => 1,
                Candidate::Message(_, Grade::Open) if !aligned => break,
                Candidate::Message(size, grade)
                    if grade != Grade::Malformed || expected && aligned && size == bytes.len() =>
                {
                    run.messages += 1;
                    run.signs += usize::from(grade == Grade::Distinctive);
                    run.signs += 2 * usize::from(grade == Grade::Rich);
                    has_body |= grade == Grade::Empty;
                    size
                }
                _ => {
                    run.broken = true;
                    break;
                }
            };
            run.flush = size == bytes.len();
            bytes = bytes.get(size..).unwrap_or_default();
        }
        Run { signs: run.signs.max(has_body.into()), ..run }
    }

    fn look(self, bytes: &[u8]) -> Candidate {
        match self {
            _ if bytes.is_empty() => Candidate::TooSoon,
            Self::Hsms => frame(bytes),
            Self::Secs1 => block(bytes),
        }
    }
}

fn frame(bytes: &[u8]) -> Candidate {
    if bytes.len() < PREFIX {
        return if hsms::may_start_frame(bytes) { Candidate::TooSoon } else { Candidate::Nothing };
    }
    let Some(size) = hsms::usual_size(bytes) else { return Candidate::Nothing };
    let sample = &bytes[PREFIX..size.min(bytes.len()).min(PREFIX + SAMPLE.0)];
    let grade = match extent::outline(sample, Some(size - PREFIX)) {
        _ if size == PREFIX && bytes[4..6] == [0xFF, 0xFF] && bytes[9] > 0 => Grade::Distinctive,
        _ if size == PREFIX => Grade::Bare,
        None => Grade::Malformed,
        Some(Outline { values: MANY_VALUES.., .. }) => Grade::Rich,
        Some(Outline { values: 0, closed: true }) => Grade::Empty,
        Some(Outline { closed: true, .. }) => Grade::Distinctive,
        Some(_) if sample.len() < SAMPLE.1 => return Candidate::TooSoon,
        Some(_) if is_ordinary(bytes) => Grade::Open,
        Some(_) => Grade::Malformed,
    };
    Candidate::Message(size, grade)
}

/// Whether a long frame starts as nearly all do: of at most 16 MiB, in a stream that E5 uses or
/// leaves to users, asking for a reply only if it is a primary, and with a short list for a body.
fn is_ordinary(frame: &[u8]) -> bool {
    let (stream, wait, function) = (frame[6] & 0x7F, frame[6] >= 0x80, frame[7]);
    let is_assigned = matches!((stream, function), (..=21, 1..) | (64.., 1..));
    frame[0] == 0 && is_assigned && (function % 2 == 1 || !wait) && frame[PREFIX] == 0x01
}

/// A block that is neither the first nor the last of its message is full.
fn may_start_block(bytes: &[u8]) -> bool {
    match *bytes {
        [length, _, _, stream, _, high, low, ..] => {
            matches!((length, high, low), (254, ..0xFE, _) | (10.., 0x80, _) | (10.., 0, 0 | 1))
                && stream & 0x7F > 0
        }
        _ => true,
    }
}

fn block(bytes: &[u8]) -> Candidate {
    match may_start_block(bytes).then(|| Block::parse(bytes)) {
        Some(Ok(block)) => {
            let size = block.is_last().then_some(block.data().len());
            let is_full = block.data().len() == Block::MAX_DATA;
            let is_first = block.number() <= 1 && extent::could_be_body(block.data(), size);
            let is_telling = is_full || is_first && block.is_last();
            Candidate::Message(
                block.encoded_len(),
                if is_telling { Grade::Distinctive } else { Grade::Bare },
            )
        }
        Some(Err(BlockError::Truncated { .. })) => Candidate::TooSoon,
        _ if is_handshake(bytes[0]) => Candidate::Handshake,
        _ => Candidate::Nothing,
    }
}
