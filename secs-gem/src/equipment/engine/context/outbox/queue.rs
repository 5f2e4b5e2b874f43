//! The messages that wait for the host, in order.

use std::collections::VecDeque;

use secs_runtime::RawMessage;
use secs_runtime::codec::gem::id;
use secs_runtime::codec::gem::parse::{Fault, Parsed};

use crate::equipment::engine::context::storage;
use crate::store::Change;

pub const MESSAGE_KEY: u8 = b'M';

pub struct Entry {
    pub number: u64,
    pub message: RawMessage,
    /// Whether it has to survive a lost link, and so is stored.
    pub is_kept: bool,
}

impl Entry {
    pub fn key(&self) -> Vec<u8> {
        storage::key(MESSAGE_KEY, &self.number.to_be_bytes())
    }

    pub fn saved(&self) -> Change {
        let (id, wait) = (self.message.id(), self.message.wait());
        let head = [id.stream() | u8::from(wait) << 7, id.function()];
        (self.key(), Some([&head, self.message.body()].concat()))
    }

    pub fn restored(number: &[u8], saved: &[u8]) -> Parsed<Self> {
        let number = u64::from_be_bytes(number.try_into().map_err(|_| Fault::Malformed)?);
        let (&[stream, function], body) = saved.split_first_chunk().ok_or(Fault::Malformed)?;
        let message = RawMessage::new(id(stream & 0x7F, function), stream > 0x7F, body.into());
        Ok(Self { number, message, is_kept: true })
    }

    pub fn size(&self) -> usize {
        self.message.body().len()
    }
}

#[derive(Default)]
pub struct Queue {
    entries: VecDeque<Entry>,
    /// The size of all their bodies.
    bytes: usize,
    next_number: u64,
}

impl Queue {
    pub fn entries(&self) -> &VecDeque<Entry> {
        &self.entries
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn next_number(&self) -> u64 {
        self.next_number
    }

    pub fn push_back(&mut self, entry: Entry) {
        self.bytes += entry.size();
        self.next_number = entry.number + 1;
        self.entries.push_back(entry);
    }

    pub fn push_front(&mut self, entry: Entry) {
        self.insert(0, entry);
    }

    pub fn insert(&mut self, position: usize, entry: Entry) {
        self.bytes += entry.size();
        self.entries.insert(position, entry);
    }

    pub fn pop_front(&mut self) -> Option<Entry> {
        self.entries.pop_front().inspect(|entry| self.bytes -= entry.size())
    }

    /// Moves the last entry to the front if it has this number, and says whether it did.
    pub fn move_last_to_front(&mut self, number: u64) -> bool {
        let Some(last) = self.entries.pop_back_if(|last| last.number == number) else {
            return false;
        };
        self.entries.push_front(last);
        true
    }
}
