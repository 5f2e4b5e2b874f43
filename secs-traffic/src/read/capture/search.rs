//! Buffers the latest bytes of a stream until the start of SECS is found in them.

use std::collections::VecDeque;

use super::evidence::{Protocol, is_handshake, may_start};
use crate::read::Place;
use crate::read::window::Window;

/// The most bytes and segments that are held.
const KEPT: (usize, usize) = (2048, 300);

/// The score at which a run of messages is accepted as SECS.
const ENOUGH: usize = 3;

pub(super) struct Search {
    /// The offset at which the search began. The bytes from there to the first message found are
    /// skipped.
    since: u64,
    /// Where SECS would start if nothing but handshakes came before it. A gap leaves that unknown.
    origin: Option<u64>,
    window: Window,
    /// The place of each segment in the window, with the offset of its start.
    segments: VecDeque<Place>,
    /// No run starts before this offset.
    cursor: u64,
}

/// What is known about the connection, other than its bytes.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub protocols: &'a [Protocol],
    /// Whether the connection is known to carry SECS.
    pub expected: bool,
    /// Whether this direction carried data first.
    pub leads: bool,
}

pub(super) struct Found {
    pub protocol: Protocol,
    pub offset: u64,
    /// Whether nothing else came before it.
    pub at_origin: bool,
}

impl Search {
    pub fn at(offset: u64) -> Self {
        let (window, segments) = (Window::at(offset), VecDeque::new());
        Self { since: offset, origin: Some(offset), window, segments, cursor: offset }
    }

    pub fn since(&self) -> u64 {
        self.since
    }

    /// The offset of the first byte that is held.
    pub fn start(&self) -> u64 {
        self.window.offset()
    }

    pub fn end(&self) -> u64 {
        self.window.offset() + self.window.rest().len() as u64
    }

    pub fn held(&self) -> usize {
        self.window.rest().len() + self.segments.len() * size_of::<Place>()
    }

    /// Whether the stream is known to start with something other than SECS.
    pub fn began_otherwise(&self) -> bool {
        self.origin.is_some_and(|origin| self.cursor > origin)
    }

    pub fn push(&mut self, data: &[u8], place: Place) {
        let oldest = self.segments.len().checked_sub(KEPT.1).map(|index| self.segments[index]);
        let start =
            self.end().saturating_sub(KEPT.0 as u64).max(oldest.map_or(0, |oldest| oldest.offset));
        self.window.advance(start.saturating_sub(self.start()) as usize);
        while self.segments.get(1).is_some_and(|second| second.offset <= start) {
            self.segments.pop_front();
        }
        if self.origin == Some(place.offset) && data.iter().copied().all(is_handshake) {
            self.origin = Some(place.offset + data.len() as u64);
        }
        self.window.push(data);
        self.segments.push_back(place);
    }

    /// Goes on at a later offset, with none of the bytes before it.
    pub fn skip_to(&mut self, offset: u64) {
        let origin = self.origin.filter(|_| self.began_otherwise());
        *self = Self { since: self.since, origin, ..Self::at(offset) };
    }

    /// Makes the next search cover the whole buffer again, because less evidence is needed once
    /// SECS is expected.
    pub fn rewind(&mut self) {
        self.cursor = self.start();
    }

    /// Finds the first run of messages whose score is high enough. A run gets one extra point if it
    /// starts a segment, one if it ends a segment, and up to two if it is where SECS is likely to
    /// start.
    pub fn find(&mut self, setting: Setting<'_>) -> Option<Found> {
        let (bytes, start) = (self.window.rest(), self.start());
        let mut undecided = None;
        let mut starts = self.segments.iter().map(|segment| segment.offset).peekable();
        let first = self.cursor.max(start);
        while starts.next_if(|&offset| offset < first).is_some() {}
        for offset in first..self.end() {
            let bytes = &bytes[(offset - start) as usize..];
            let aligned = starts.next_if_eq(&offset).is_some();
            if !aligned && !may_start(bytes) {
                continue;
            }
            for &protocol in setting.protocols {
                let run = protocol.run(bytes, aligned, setting.expected);
                let at_origin = self.origin.is_some_and(|origin| offset <= origin);
                let position = match setting {
                    Setting { expected: true, .. } => 2,
                    Setting { leads: true, .. } if at_origin => 2,
                    Setting { leads, .. } => usize::from(leads && offset < KEPT.0 as u64),
                };
                let signs = run.signs + position + usize::from(aligned) + usize::from(run.flush);
                if run.messages > 0 && signs >= ENOUGH + usize::from(run.broken) {
                    self.cursor = undecided.unwrap_or(offset);
                    return Some(Found { protocol, offset, at_origin });
                }
                undecided = undecided.or((!run.broken).then_some(offset));
            }
        }
        self.cursor = undecided.unwrap_or(self.end());
        None
    }

    /// The bytes from an offset on, segment by segment, each with its place.
    pub fn replay(&self, from: u64) -> impl Iterator<Item = (&[u8], Place)> {
        let ends = self.segments.iter().skip(1).map(|next| next.offset).chain([self.end()]);
        let (bytes, start) = (self.window.rest(), self.start());
        self.segments.iter().zip(ends).filter(move |(_, end)| *end > from).map(
            move |(place, end)| {
                let offset = place.offset.max(from);
                (
                    &bytes[(offset - start) as usize..(end - start) as usize],
                    Place { offset, ..*place },
                )
            },
        )
    }
}
