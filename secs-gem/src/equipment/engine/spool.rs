//! Spooling: the outbox while it is held back until the host asks for it.

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::codec::gem::parse::{self, Parsed};
use secs_runtime::codec::gem::{ACCEPTED, Code, SpoolSelection, bytes};
use secs_runtime::{Format, Item, MessageId, RawMessage, Text};

use super::outbox::Entry;
use super::saved::Key;
use super::{Engine, Output};
use crate::Error;
use crate::store::Change;

/// By stream. With no functions, all.
pub type Selection = BTreeMap<u8, BTreeSet<u8>>;

#[derive(Clone, Default)]
pub struct Spool {
    pub selection: Selection,
    pub is_active: bool,
    pub is_full: bool,
    /// How many more messages the latest S6F23 lets go.
    pub transmitting: Option<u32>,
    pub total: u32,
    pub start_time: Text,
    pub full_time: Text,
}

impl Spool {
    pub fn selects(&self, message: MessageId) -> bool {
        let functions = self.selection.get(&message.stream());
        functions.is_some_and(|some| some.is_empty() || some.contains(&message.function()))
    }

    pub fn saved(&self) -> Change {
        let stream = |(&stream, functions): (&u8, &BTreeSet<u8>)| {
            Item::list([Item::from(stream), Item::list(functions.iter().copied())])
        };
        let [start, full] = [&self.start_time, &self.full_time].map(|it| Item::from(it.clone()));
        let selection = Item::list(self.selection.iter().map(stream));
        let item = Item::list([
            selection,
            self.is_active.into(),
            self.is_full.into(),
            self.total.into(),
            start,
            full,
        ]);
        (Key::Spool.bytes(), Some(bytes(&item)))
    }

    pub fn restored(saved: &Item) -> Parsed<Self> {
        let [selection, is_active, is_full, total, start, full] = parse::record(saved)?;
        Ok(Self {
            selection: streams(selection)?.into_iter().collect(),
            is_active: parse::number(is_active)?,
            is_full: parse::number(is_full)?,
            transmitting: None,
            total: parse::number(total)?,
            start_time: parse::text(start)?,
            full_time: parse::text(full)?,
        })
    }
}

fn streams(list: &Item) -> Parsed<Vec<(u8, BTreeSet<u8>)>> {
    let streams = SpoolSelection::read(list)?.0.into_iter();
    Ok(streams.map(|spooled| (spooled.stream, spooled.functions.into_iter().collect())).collect())
}

impl Engine {
    pub(super) fn spooled(&self) -> usize {
        if self.spool.is_active { self.outbox.len() } else { 0 }
    }

    pub(super) fn may_spool(&self) -> bool {
        !self.spool.selection.is_empty() && self.setting("EnableSpooling").unwrap_or(true)
    }

    /// S2F43
    pub(super) fn select_spooled(&mut self, body: &Item) -> Parsed<Item> {
        let (mut selection, mut faults) = (Selection::new(), Vec::new());
        let number = |item, value: u8| self.encoder.byte(item, Format::U1, value);
        for (stream, functions) in streams(body)? {
            if let Some((code, blamed)) = self.check_stream(stream, &functions) {
                let blamed = Item::list(blamed.into_iter().map(|it| number("FCNID", it)));
                faults.push(Item::list([
                    number("STRID", stream),
                    self.encoder.code("STRACK", code),
                    blamed,
                ]));
            }
            // A stream that is named twice has all that either entry says.
            let is_all =
                functions.is_empty() || selection.get(&stream).is_some_and(BTreeSet::is_empty);
            let chosen = selection.entry(stream).or_default();
            if is_all { chosen.clear() } else { chosen.extend(functions) }
        }
        const REJECTED: Code = ("Rejected", 1);
        let spool = Spool { selection, ..self.spool.clone() };
        let outcome = if faults.is_empty() {
            self.commit_or(REJECTED, vec![spool.saved()])
        } else {
            Err(REJECTED)
        };
        if outcome.is_ok() {
            self.spool = spool;
        }
        Ok(Item::list([self.encoder.ack("RSPACK", outcome), Item::List(faults)]))
    }

    fn check_stream(&self, stream: u8, functions: &BTreeSet<u8>) -> Option<(Code, Vec<u8>)> {
        let sent = &self.encoder.messages.from_equipment;
        let those = |test: &dyn Fn(u8) -> bool| {
            Vec::from_iter(functions.iter().copied().filter(|&it| test(it)))
        };
        let is_known =
            |function| MessageId::try_new(stream, function).is_some_and(|it| sent.contains(it));
        let (replies, unknown) = (those(&|it| it % 2 == 0), those(&|it| !is_known(it)));
        match stream {
            1 | 9 => Some((("NotAllowed", 1), those(&|_| true))),
            _ if !sent.has_stream(stream) => Some((("UnknownStream", 2), Vec::new())),
            _ if !replies.is_empty() => Some((("SecondaryFunction", 4), replies)),
            _ => (!unknown.is_empty()).then_some((("UnknownFunction", 3), unknown)),
        }
    }

    /// With communication lost, keeps what is to be spooled and drops the rest.
    pub(super) fn hold_back(&mut self) {
        let may_start = self.may_spool() && !self.communication.is_disabled();
        let open = self.outbox.open.take().map(|open| open.entry);
        if self.encoder.departures.keeps_queue && !may_start && !self.spool.is_active {
            return open.into_iter().for_each(|entry| self.outbox.put_back(entry));
        }
        let mut entries: Vec<_> = self.outbox.doubtful.drain(..).chain(open).collect();
        entries.extend(std::iter::from_fn(|| self.outbox.pop()));
        let (before, mut newly_kept) = (entries.len(), Vec::new());
        entries
            .retain(|entry| entry.is_kept || may_start && self.spool.selects(entry.message.id()));
        for mut entry in entries.into_iter().rev() {
            newly_kept
                .extend((!std::mem::replace(&mut entry.is_kept, true)).then(|| entry.saved()));
            self.outbox.put_back(entry);
        }
        let committed = self.commit(newly_kept);
        self.note(committed);
        if let dropped @ 1.. = before - self.outbox.len() {
            let text = format!(
                "communication was lost with {dropped} of the tool's messages undelivered and not to be spooled"
            );
            self.tell(Output::Problem(Error::Other(text)));
        }
        if self.spool.transmitting.take().is_some() {
            self.raise_role("SpoolTransmitFailure", &[]);
        } else if may_start || self.outbox.len() > 0 {
            self.activate();
        }
    }

    pub(super) fn activate(&mut self) {
        if !self.spool.is_active {
            let (total, start_time) = (self.outbox.len() as u32, self.time_text());
            self.spool =
                Spool { is_active: true, is_full: false, total, start_time, ..self.spool.clone() };
            let committed = self.commit(vec![self.spool.saved()]);
            self.note(committed);
            self.raise_role("SpoolingActivated", &[]);
        }
    }

    pub(super) fn append(&mut self, message: RawMessage) -> Result<(), Error> {
        self.activate();
        let (mut spool, excess) = (self.spool.clone(), self.excess(&message));
        spool.total = spool.total.wrapping_add(1);
        if excess > 0 && !spool.is_full {
            (spool.is_full, spool.full_time) = (true, self.time_text());
        }
        let overwrites =
            self.setting("OverWriteSpool").unwrap_or(false) && excess <= self.outbox.queue.len();
        let is_taken = !spool.is_full || overwrites;
        let entry = Entry { number: self.outbox.next_number, message, is_kept: true };
        let evicted =
            self.outbox.queue.iter().take(excess).map(|it| (Key::Message(it.number).bytes(), None));
        let taken = evicted.chain([entry.saved()]).filter(|_| is_taken);
        self.commit(taken.chain([spool.saved()]).collect())?;
        self.spool = spool;
        if !is_taken {
            return Err(Error::Full("the spool"));
        }
        (0..excess).for_each(|_| drop(self.outbox.pop()));
        self.outbox.push(entry);
        Ok(())
    }

    /// S6F23
    pub(super) fn unload_spool(&mut self, body: &Item) -> Parsed<Item> {
        let purges = parse::number::<bool>(body)?;
        let encoder = self.encoder.clone();
        let departures = &encoder.departures;
        let code = if !self.spool.is_active {
            if departures.spool_never_empty { ACCEPTED } else { ("NothingSpooled", 2) }
        } else if self.spool.transmitting.is_some() {
            if departures.spool_never_busy { ACCEPTED } else { ("Busy", 1) }
        } else {
            while let Some(entry) = purges.then(|| self.outbox.pop()).flatten() {
                self.forget(&entry);
            }
            let most = self.setting("MaxSpoolTransmit").filter(|&most| most > 0);
            let batch = departures.spool_batch.map(|batch| batch as u32);
            self.spool.transmitting = Some(most.or(batch).unwrap_or(u32::MAX));
            self.delays.spool_starts_at = departures.spool_delay.map(|delay| self.now + delay);
            ACCEPTED
        };
        Ok(self.encoder.code("RSDA", code))
    }

    pub(super) fn count_transmitted(&mut self) {
        self.spool.transmitting.iter_mut().for_each(|left| *left = left.saturating_sub(1));
    }

    /// Ends a transmission that has emptied the spool, or has sent as many as it may.
    pub(super) fn check_transmission(&mut self) {
        if self.spool.transmitting.is_some() && self.outbox.len() == 0 {
            self.spool = Spool {
                is_active: false,
                is_full: false,
                transmitting: None,
                ..self.spool.clone()
            };
            let committed = self.commit(vec![self.spool.saved()]);
            self.note(committed);
            self.raise_role("SpoolingDeactivated", &[]);
        }
        self.spool.transmitting.take_if(|left| *left == 0);
    }
}
