//! Reassembles one direction of a TCP connection, and detects segments that belong to another
//! connection.

use std::collections::{BTreeMap, VecDeque};

use super::segment::Segment;
use crate::read::Place;

/// How long a missing segment is awaited, in later segments and in their bytes.
const MAX_WAIT: (usize, usize) = (1 << 10, 8 << 20);

/// A sequence number this far from the next expected byte is ignored as implausible.
const FAR: u64 = 16 << 20;

/// How many of the latest bytes are kept, to be compared with a retransmission.
const RECENT: usize = 4 << 10;

pub(super) struct Stream {
    /// The sequence number of offset 0.
    first: u32,
    /// Whether its SYN was captured, so that offset 0 is truly its start.
    pub opened: bool,
    /// The offset of the next expected byte.
    next: u64,
    /// The bytes before `next`.
    recent: VecDeque<u8>,
    /// The segments that arrived out of order, by offset.
    early: BTreeMap<u64, Early>,
    early_bytes: usize,
    /// The offsets up to which it was sent and acknowledged. A FIN counts as a byte.
    sent: u64,
    acknowledged: u64,
    /// The offset of its FIN.
    end: Option<u64>,
}

struct Early {
    data: Vec<u8>,
    /// The offset after the segment, which is past the data if the packet was cut short.
    end: u64,
    place: Place,
}

/// The next part of the stream. The place is that of its packet, with the offset in the stream.
pub(super) enum Piece {
    Data(Vec<u8>, Place),
    Gap { length: u64, reason: &'static str, place: Place },
}

/// How a segment's data relates to the stream.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fit {
    /// It is the next expected data, or only a keep-alive.
    Due,
    /// There is a gap before it.
    Ahead,
    /// It starts at the stream's first byte, and matches all bytes that are still buffered.
    Restarts,
    /// It could be a retransmission, and is treated as one.
    Repeats,
    /// It was acknowledged too long ago for its bytes to be compared.
    Stale,
    /// It starts this many bytes before the first that were captured.
    Precedes(u64),
    /// It cannot belong to this stream.
    Foreign,
}

impl Stream {
    pub fn new(first: u32, opened: bool) -> Self {
        let (recent, early) = (VecDeque::new(), BTreeMap::new());
        let (next, early_bytes, sent, acknowledged) = (0, 0, 0, 0);
        Self { first, opened, next, recent, early, early_bytes, sent, acknowledged, end: None }
    }

    pub fn first(&self) -> u32 {
        self.first
    }

    pub fn early_bytes(&self) -> usize {
        self.early_bytes
    }

    pub fn has_data(&self) -> bool {
        self.next > 0 || !self.early.is_empty()
    }

    /// Whether all before its FIN has been pulled.
    pub fn has_ended(&self) -> bool {
        self.end.is_some_and(|end| self.next >= end)
    }

    pub fn end_is_acknowledged(&self) -> bool {
        self.end.is_some_and(|end| self.acknowledged > end)
    }

    /// Whether the peer has acknowledged the next expected byte, which will then not be
    /// retransmitted.
    pub fn due_is_acknowledged(&self) -> bool {
        self.acknowledged > self.next
    }

    /// The distance from the next expected byte to a sequence number. Sequence numbers wrap, so the
    /// shorter distance is used.
    pub fn ahead(&self, sequence: u32) -> i64 {
        (sequence.wrapping_sub(self.first).wrapping_sub(self.next as u32) as i32).into()
    }

    /// The offset of a sequence number that is not before the stream, nor far ahead in it.
    fn near(&self, sequence: u32) -> Option<u64> {
        self.next.checked_add_signed(self.ahead(sequence)).filter(|&at| at < self.next + FAR)
    }

    pub fn fit(&self, segment: &Segment) -> Fit {
        let (ahead, length) = (self.ahead(segment.sequence), segment.len() as i64);
        let (start, behind) = (self.next as i64 + ahead, ahead.unsigned_abs());
        match ahead {
            _ if length == 0 => Fit::Due,
            -1 if length == 1 => Fit::Due,
            _ if self.end.is_some_and(|end| start + length > end as i64) => Fit::Foreign,
            0 => Fit::Due,
            1.. => Fit::Ahead,
            _ if behind > FAR || start < 0 && (self.opened || self.end.is_some()) => Fit::Foreign,
            _ if start < 0 => Fit::Precedes(start.unsigned_abs()),
            _ if self.contradicts(&segment.data, behind as usize) => Fit::Foreign,
            _ if start == 0 => Fit::Restarts,
            _ if ((start + length) as u64 + RECENT as u64) < self.acknowledged => Fit::Stale,
            _ => Fit::Repeats,
        }
    }

    fn contradicts(&self, data: &[u8], behind: usize) -> bool {
        let kept = self.recent.iter().skip(self.recent.len().saturating_sub(behind));
        kept.zip(data.iter().skip(behind.saturating_sub(self.recent.len()))).any(|(a, b)| a != b)
    }

    pub fn acknowledge(&mut self, sequence: u32) {
        self.acknowledged = self.acknowledged.max(self.near(sequence).unwrap_or(0));
        self.sent = self.sent.max(self.acknowledged);
    }

    pub fn push(&mut self, segment: Segment) {
        let start = self.next as i64 + self.ahead(segment.sequence);
        let after = self.near(segment.sequence.wrapping_add(segment.len() as u32));
        self.sent = self.sent.max(after.unwrap_or(0));
        self.opened |= segment.syn;
        if segment.fin && self.end.is_none() {
            self.end = after.filter(|&end| end >= self.next);
        }
        let offset = start.max(self.next as i64) as u64;
        let end = (start + segment.len() as i64).max(0) as u64;
        if end > self.early.get(&offset).map_or(offset, |known| known.end) {
            let mut data = segment.data;
            data.drain(..data.len().min((offset as i64 - start) as usize));
            self.early_bytes += data.len();
            let shorter = self.early.insert(offset, Early { data, end, place: segment.place });
            self.early_bytes -= shorter.map_or(0, |shorter| shorter.data.len());
        }
    }

    /// Returns the next data in order, or a gap once the missing data is no longer awaited.
    pub fn pull(&mut self, give_up: bool) -> Option<Piece> {
        loop {
            let is_over_limit = self.early.len() > MAX_WAIT.0 || self.early_bytes > MAX_WAIT.1;
            let entry = self.early.first_entry()?;
            let (start, place) = (*entry.key(), entry.get().place);
            if start > self.next {
                let reason = "the capture lacks a segment before this one";
                return (give_up || is_over_limit).then(|| self.skip_to(start, reason, place));
            }
            let Early { mut data, end, .. } = entry.remove();
            self.early_bytes -= data.len();
            data.drain(..data.len().min((self.next - start) as usize));
            if !data.is_empty() {
                let offset = self.next;
                self.take(&data);
                if end > self.next {
                    self.early.entry(self.next).or_insert(Early { data: Vec::new(), end, place });
                }
                return Some(Piece::Data(data, Place { offset, ..place }));
            } else if end > self.next {
                let reason = "the packet was cut short by the capture's snapshot length";
                return Some(self.skip_to(end, reason, place));
            }
        }
    }

    /// Returns a gap for data that was sent after the last captured byte. A single missing byte is
    /// ignored, because it may be only a FIN.
    pub fn pull_rest(&mut self, place: Place) -> Option<Piece> {
        let end = self.end.or(Some(self.sent).filter(|&sent| sent > self.next + 1))?;
        let reason = "the capture lacks the last bytes that were sent";
        (end > self.next).then(|| self.skip_to(end, reason, place))
    }

    fn take(&mut self, data: &[u8]) {
        let kept = &data[data.len().saturating_sub(RECENT)..];
        self.recent.drain(..(self.recent.len() + kept.len()).saturating_sub(RECENT));
        self.recent.reserve_exact(kept.len());
        self.recent.extend(kept);
        self.next += data.len() as u64;
    }

    fn skip_to(&mut self, end: u64, reason: &'static str, place: Place) -> Piece {
        let offset = std::mem::replace(&mut self.next, end);
        self.recent.clear();
        Piece::Gap { length: end - offset, reason, place: Place { offset, ..place } }
    }
}
