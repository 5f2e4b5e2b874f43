//! The outbox while it is held back until the host asks for it.

use std::time::Duration;

use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{SpoolSelection, VariableRole, bytes};
use secs_runtime::dictionary::tables::Spooled;
use secs_runtime::{Item, RawMessage, Text};

use super::queue::Entry;
use super::{Outbox, forget};
use crate::Error;
use crate::equipment::engine::context::storage;
use crate::equipment::engine::context::tool_state::ToolState;
use crate::store::Change;

pub const SPOOL_KEY: u8 = b'S';

/// What is stored of the spool, besides its messages.
#[derive(Clone, Default)]
pub struct Spool {
    pub selection: SpoolSelection,
    pub is_active: bool,
    pub is_full: bool,
    /// How many messages have been offered to it since it became active.
    pub total: u32,
    pub start_time: Text,
    pub full_time: Text,
}

/// What an S6F23 has asked for.
#[derive(Clone, Copy)]
pub struct Transmission {
    /// How many more messages may be sent.
    pub remaining: u32,
    /// When sending starts, while `departures.spool_delay` delays that.
    pub starts_at: Option<Duration>,
}

impl Spool {
    fn saved(&self) -> Change {
        let stream = |Spooled { stream, functions }: &Spooled| {
            Item::list([Item::from(*stream), Item::list(functions.iter().copied())])
        };
        let item = Item::list([
            Item::list(self.selection.0.iter().map(stream)),
            self.is_active.into(),
            self.is_full.into(),
            self.total.into(),
            self.start_time.clone().into(),
            self.full_time.clone().into(),
        ]);
        (storage::key(SPOOL_KEY, &[]), Some(bytes(&item)))
    }

    fn restored(saved: &Item) -> Parsed<Self> {
        let [selection, is_active, is_full, total, start_time, full_time] = parse::record(saved)?;
        Ok(Self {
            selection: SpoolSelection::read(selection)?,
            is_active: parse::number(is_active)?,
            is_full: parse::number(is_full)?,
            total: parse::number(total)?,
            start_time: parse::text(start_time)?,
            full_time: parse::text(full_time)?,
        })
    }
}

impl Outbox {
    pub fn spool(&self) -> &Spool {
        &self.spool
    }

    /// The number of messages in the spool.
    pub fn spooled(&self) -> usize {
        if self.spool.is_active { self.len() } else { 0 }
    }

    pub fn restore_spool(&mut self, saved: &[u8]) -> Parsed<()> {
        self.spool = Spool::restored(&storage::decode(saved)?)?;
        Ok(())
    }

    pub fn restore_message(&mut self, number: &[u8], saved: &[u8]) -> Parsed<()> {
        self.queue.push_back(Entry::restored(number, saved)?);
        Ok(())
    }

    /// Whether the host has selected anything, and the tool's constant allows spooling.
    pub fn may_spool(&self, tool: &ToolState) -> bool {
        let is_enabled = || tool.variables.setting(VariableRole::EnableSpooling).unwrap_or(true);
        !self.spool.selection.0.is_empty() && is_enabled()
    }

    pub fn select(&mut self, tool: &mut ToolState, selection: SpoolSelection) -> Result<(), Error> {
        let spool = Spool { selection, ..self.spool.clone() };
        tool.storage.commit(vec![spool.saved()])?;
        self.spool = spool;
        Ok(())
    }

    pub fn activate_spool(&mut self, tool: &mut ToolState) {
        self.spool.is_active = true;
        self.spool.is_full = false;
        self.spool.total = self.len() as u32;
        self.spool.start_time = tool.time_text();
        tool.commit_or_report(vec![self.spool.saved()]);
    }

    pub fn deactivate_spool(&mut self, tool: &mut ToolState) {
        self.spool.is_active = false;
        self.spool.is_full = false;
        self.transmission = None;
        tool.commit_or_report(vec![self.spool.saved()]);
    }

    /// Adds a message to the active spool. A full spool rejects the message, or drops its oldest
    /// messages if OverWriteSpool is set.
    pub fn add_to_spool(&mut self, tool: &mut ToolState, message: RawMessage) -> Result<(), Error> {
        let excess = self.excess(tool, &message);
        let mut spool = self.spool.clone();
        spool.total = spool.total.wrapping_add(1);
        if excess > 0 && !spool.is_full {
            spool.is_full = true;
            spool.full_time = tool.time_text();
        }
        let overwrites = tool.variables.setting(VariableRole::OverWriteSpool).unwrap_or(false)
            && excess <= self.queue.entries().len();
        if spool.is_full && !overwrites {
            tool.storage.commit(vec![spool.saved()])?;
            self.spool = spool;
            return Err(Error::Full("the spool"));
        }

        let entry = Entry { number: self.queue.next_number(), message, is_kept: true };
        let removals = self.queue.entries().iter().take(excess).map(|old| (old.key(), None));
        tool.storage.commit(removals.chain([entry.saved(), spool.saved()]).collect())?;
        self.spool = spool;
        for _ in 0..excess {
            self.queue.pop_front();
        }
        self.queue.push_back(entry);
        Ok(())
    }

    /// Puts the open message back in the queue.
    pub fn requeue_open(&mut self) {
        if let Some(open) = self.open.take() {
            self.queue.push_front(open.entry);
        }
    }

    /// With communication lost, keeps the messages that are stored and drops the rest. If spooling
    /// `may_start`, those that the host has selected since they were queued are stored too.
    pub fn keep_only_spooled(&mut self, tool: &mut ToolState, may_start: bool) {
        self.requeue_open();
        let mut entries: Vec<_> = self.timed_out.drain(..).collect();
        entries.extend(std::iter::from_fn(|| self.queue.pop_front()));
        let (mut changes, mut dropped) = (Vec::new(), 0);
        for mut entry in entries.into_iter().rev() {
            if !entry.is_kept && may_start && self.spool.selection.selects(entry.message.id()) {
                entry.is_kept = true;
                changes.push(entry.saved());
            }
            if entry.is_kept {
                self.queue.push_front(entry);
            } else {
                dropped += 1;
            }
        }
        tool.commit_or_report(changes);
        if dropped > 0 {
            tool.report_problem(Error::Dropped(format!(
                "communication was lost with {dropped} of the tool's messages undelivered and not \
                 to be spooled"
            )));
        }
    }

    pub fn purge(&mut self, tool: &mut ToolState) {
        while let Some(entry) = self.queue.pop_front() {
            forget(tool, &entry);
        }
    }

    pub fn is_transmitting(&self) -> bool {
        self.transmission.is_some()
    }

    /// Allows up to `count` spooled messages to be sent, now or from `starts_at`.
    pub fn start_transmission(&mut self, count: u32, starts_at: Option<Duration>) {
        self.transmission = Some(Transmission { remaining: count, starts_at });
    }

    pub fn stop_transmission(&mut self) {
        self.transmission = None;
    }

    pub fn has_emptied_spool(&self) -> bool {
        self.is_transmitting() && self.is_empty()
    }
}
