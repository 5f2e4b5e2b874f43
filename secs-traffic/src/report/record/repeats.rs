//! Finds the reports that a tool may have sent before.
//!
//! A tool that misses an acknowledgement sends the report again on its next link. No part of a
//! message proves that it has done so: DATAID may be constant, or start again with the tool, and an
//! alarm has none. So a report that equals a recent one is only a possible repeat.

use std::collections::VecDeque;
use std::hash::Hasher;

use fnv::FnvHasher;
use secs_runtime::RawMessage;

/// How many reports are remembered. They are stored with each record, so more would slow the outbox.
const REMEMBERED: usize = 16;

/// A report's hash, and the `sequence` of its first record.
pub type Remembered = (u64, u64);

pub(super) struct Repeats {
    /// The oldest is first.
    recent: VecDeque<Remembered>,
    /// How many of the oldest came before this link, and so may come again.
    candidates: usize,
    is_spool_drained: bool,
}

impl Repeats {
    pub fn new(recent: Vec<Remembered>) -> Self {
        Self { candidates: recent.len(), recent: recent.into(), is_spool_drained: false }
    }

    pub fn recent(&self) -> Vec<Remembered> {
        self.recent.iter().copied().collect()
    }

    pub fn link_is_new(&mut self) {
        self.candidates = self.recent.len();
        self.is_spool_drained = false;
    }

    pub fn spool_is_drained(&mut self) {
        self.is_spool_drained = true;
    }

    /// Remembers a report, and returns the `sequence` of the one that it may repeat.
    pub fn note(&mut self, report: &RawMessage, sequence: u64) -> Option<u64> {
        let hash = stable_hash(&[&[report.id().stream(), report.id().function()], report.body()]);
        let position = self.recent.range(..self.candidates).rposition(|(old, _)| *old == hash);
        // A report is sent only once on a link, so each earlier report can match at most one
        // repeat.
        let earlier = position.and_then(|position| self.recent.remove(position));
        if earlier.is_some() {
            self.candidates -= 1;
        } else if self.is_spool_drained {
            // The tool is now sending new reports. Before the spool is drained, new reports can
            // arrive ahead of spooled ones.
            self.candidates = 0;
        }
        if self.recent.len() >= REMEMBERED {
            self.recent.pop_front();
            self.candidates = self.candidates.saturating_sub(1);
        }
        self.recent.push_back((hash, sequence));
        earlier.map(|(_, sequence)| sequence)
    }
}

/// FNV-1a, which is the same in every release and on every platform, as a stored hash must be.
pub(super) fn stable_hash(parts: &[&[u8]]) -> u64 {
    let mut hasher = FnvHasher::default();
    parts.iter().for_each(|part| hasher.write(part));
    hasher.finish()
}
