//! Finds SECS-I blocks in a recording of one or both directions, with or without the handshake.
//!
//! [`Secs1`] tells blocks from handshakes and damage, and [`messages`] joins them.

mod messages;

use secs_runtime::Header;
use secs_runtime::secs1::{ACK, Block, BlockError, ENQ, EOT, NAK};

pub(super) use self::messages::Latest;
use self::messages::Messages;
use super::extent::could_be_body;
use super::window::Window;
use super::{Damage, Event, Events, MAX_QUEUED, Place, Stage, Then};

pub(super) struct Secs1 {
    window: Window,
    messages: Messages,
    damage: Option<Stretch>,
    /// The byte before the window.
    previous: u8,
    then: Then,
}

/// Damage that is being passed over.
struct Stretch {
    start: u64,
    /// The offset after its last byte that is not part of a handshake.
    end: u64,
    error: Option<BlockError>,
    /// The size and header that its first bytes claim, if they could start a block.
    claim: Option<(usize, Header)>,
}

impl Secs1 {
    pub fn new(offset: u64) -> Self {
        let (window, messages) = (Window::at(offset), Messages::new());
        Self { window, messages, damage: None, previous: 0, then: Then::More }
    }

    /// Like [`Stage::push`], for one direction of a line. Both directions share `latest`.
    pub fn push_beside(&mut self, latest: &mut Latest, bytes: &[u8], then: Then, out: &mut Events) {
        self.messages.latest = *latest;
        self.push(bytes, then, out);
        *latest = self.messages.latest;
    }

    /// Reads one block or passes one byte, or returns `false` if that takes more input.
    fn step(&mut self, then: Then, out: &mut Events) -> bool {
        let (bytes, offset) = (self.window.rest(), self.window.offset());
        let parsed = Block::parse(bytes);
        let unsure = then != Then::End
            && (matches!(parsed, Err(BlockError::Truncated { .. }))
                || self.damage.is_some() && bytes.len() < 3);
        let Some(&first) = bytes.first().filter(|_| !unsure) else { return false };
        let mut length = 1;
        match parsed {
            Ok(block) if self.is_plausible(&block) => {
                out.extend(self.damage.take().map(Stretch::into_event));
                self.messages.push(&block, offset, out);
                length = block.encoded_len();
            }
            _ if matches!(bytes, [ACK | NAK, ENQ, EOT, ..]) => {
                out.extend(self.damage.take().map(Stretch::into_event));
            }
            _ if matches!(first, ENQ | EOT | ACK) || is_nak(bytes) => {}
            _ => {
                let new = || Stretch::new(bytes, offset, parsed.err());
                self.damage.get_or_insert_with(new).end = offset + 1;
            }
        }
        self.previous = bytes[length - 1];
        self.window.advance(length);
        true
    }

    /// Whether a block with a correct checksum is plausible. The checksum is a plain sum, so zeros
    /// always pass it and other bytes sometimes do.
    fn is_plausible(&self, block: &Block<'_>) -> bool {
        let due = self.damage.is_none()
            || matches!(self.previous, ENQ | EOT)
            || self.messages.awaits_block();
        block.header().id().stream() > 0 && (due || block.number() <= 1)
    }
}

impl Stage for Secs1 {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        self.window.push(bytes);
        self.then = then;
        self.resume(out);
    }

    fn resume(&mut self, out: &mut Events) {
        while out.len() < MAX_QUEUED && self.step(self.then, out) {}
        if self.then == Then::End && self.window.rest().is_empty() {
            out.extend(self.damage.take().map(Stretch::into_event));
            self.messages.finish(out);
        }
    }

    fn held(&self) -> usize {
        self.window.rest().len() + self.messages.held()
    }
}

/// The offset of the first thing in `bytes` that is surely the first block of a message.
pub(super) fn find(bytes: &[u8]) -> Option<usize> {
    (0..bytes.len()).find(|&at| {
        let numbered = matches!(bytes.get(at + 5..at + 7), Some([0 | 0x80, 0 | 1]));
        numbered
            && Block::parse(&bytes[at..]).is_ok_and(|block| {
                let size = block.is_last().then_some(block.data().len());
                let announced = bytes[..at].ends_with(&[ENQ]) || bytes[..at].ends_with(&[ENQ, EOT]);
                block.header().id().stream() > 0 && (announced || could_be_body(block.data(), size))
            })
    })
}

/// Whether the bytes start with a NAK. Its value is also a valid block length, so the following
/// bytes decide.
fn is_nak(bytes: &[u8]) -> bool {
    match bytes {
        [NAK] | [NAK, ENQ | EOT | NAK, ..] => true,
        [NAK, rest @ ..] => Block::parse(rest).is_ok(),
        _ => false,
    }
}

impl Stretch {
    fn new(bytes: &[u8], start: u64, error: Option<BlockError>) -> Self {
        let header = bytes[1..].first_chunk().filter(|header| matches!(header[4], 0 | 0x80));
        let header = header.copied().map(Header::from_bytes);
        let claim = header
            .filter(|header| header.id().stream() > 0)
            .filter(|_| !matches!(error, Some(BlockError::Length(_))))
            .map(|header| (usize::from(bytes[0]) + 3, header));
        Self { start, end: start, error, claim }
    }

    fn into_event(self) -> Event {
        let length = self.end - self.start;
        let reason = match (self.claim, self.error) {
            (Some((expected, header)), _) if length < expected as u64 => {
                format!("{header}: {}", BlockError::Truncated { expected, found: length as usize })
            }
            (Some((_, header)), Some(error)) => format!("{header}: {error}"),
            (_, Some(error)) => format!("not a SECS-I block: {error}"),
            (_, None) => "not a SECS-I block".into(),
        };
        let claim = self.claim.map(|(_, header)| header.id());
        Event::Damage(Damage { place: Place::at(self.start), length: Some(length), reason, claim })
    }
}
