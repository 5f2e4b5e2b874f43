//! Puts one way of a TCP connection in order.

use std::collections::BTreeMap;

use crate::read::Place;

/// How long a missing segment is awaited, in later segments and in their bytes.
const PATIENCE: (usize, usize) = (1 << 10, 8 << 20);

pub(super) struct Stream {
    /// The sequence number of offset 0.
    first: u32,
    /// The offset of the next byte due.
    next: u64,
    /// Segments that came before their turn, by offset.
    early: BTreeMap<u64, (Vec<u8>, Place)>,
    early_bytes: usize,
}

/// The next bytes of the stream. The place is that of their packet, with their offset.
pub(super) struct Piece {
    /// How many bytes before these were never captured.
    pub missing: u64,
    pub data: Vec<u8>,
    pub place: Place,
}

impl Stream {
    pub fn new(first: u32) -> Self {
        Self { first, next: 0, early: BTreeMap::new(), early_bytes: 0 }
    }

    pub fn first(&self) -> u32 {
        self.first
    }

    pub fn early_bytes(&self) -> usize {
        self.early_bytes
    }

    /// How far a sequence number is past the byte that is due. They wrap, so it counts as near.
    pub fn ahead(&self, sequence: u32) -> i32 {
        sequence.wrapping_sub(self.first).wrapping_sub(self.next as u32) as i32
    }

    pub fn push(&mut self, sequence: u32, data: &[u8], place: Place) {
        let ahead = self.ahead(sequence);
        let seen = if ahead < 0 { ahead.unsigned_abs() as usize } else { 0 };
        let offset = self.next + ahead.max(0) as u64;
        let known = self.early.get(&offset).map_or(0, |(data, _)| data.len());
        if let Some(new) = data.get(seen..).filter(|new| new.len() > known) {
            self.early_bytes += new.len() - known;
            self.early.insert(offset, (new.into(), place));
        }
    }

    /// The next piece, if it is due or if the wait for what is missing is over.
    pub fn pull(&mut self, give_up: bool) -> Option<Piece> {
        loop {
            let tired = self.early.len() > PATIENCE.0 || self.early_bytes > PATIENCE.1;
            let entry = self.early.first_entry()?;
            if *entry.key() > self.next && !give_up && !tired {
                return None;
            }
            let (start, (mut data, place)) = entry.remove_entry();
            self.early_bytes -= data.len();
            data.drain(..data.len().min(self.next.saturating_sub(start) as usize));
            if !data.is_empty() {
                let offset = start.max(self.next);
                let missing = offset - self.next;
                self.next = offset + data.len() as u64;
                return Some(Piece { missing, data, place: Place { offset, ..place } });
            }
        }
    }
}
