//! A queue of the latest events of a log. It merges a message that is logged twice, as a title, in
//! SML or in hex.

use std::collections::VecDeque;

use secs_runtime::sml::log::{Bare, Reading, reread_as_hex};
use secs_runtime::{MessageId, RawMessage};

use super::settle::{Doubts, Settler};
use crate::read::transactions::agree;
use crate::read::{Event, Events, NoteKind, Options, Place, Recorded, Then};

/// The maximum distance, in events, between two copies of one message.
const WINDOW: usize = 16;

/// The maximum number of events, and of bytes, that wait until it is known whether the log writes
/// bytes in hex.
const MAX_WAIT: (usize, usize) = (4096, 16 << 20);

pub(super) struct Pending {
    held: VecDeque<Held>,
    /// The bytes of the bodies that are held.
    size: usize,
    settler: Settler,
    /// Whether the hex is the only record of the messages, in which case all its errors are
    /// reported.
    is_hex: bool,
}

struct Held {
    event: Event,
    source: Source,
    /// Whether it has been merged with its copy in the other notation.
    is_paired: bool,
    /// Whether it was emitted during a pause, and is kept only so that its copy can be dropped.
    is_sent: bool,
    doubts: Doubts,
}

/// Where an event came from, from the least to the most reliable.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Other,
    /// Hex that starts like a message, but is not whole.
    BrokenHex,
    Title,
    Sml,
    Hex,
}

impl Pending {
    pub fn new(options: &Options, is_hex: bool) -> Self {
        Self { held: VecDeque::new(), size: 0, settler: Settler::new(options), is_hex }
    }

    pub fn has_sml(&self) -> bool {
        self.settler.has_sml
    }

    pub fn note_sml(&mut self) {
        (self.settler.has_sml, self.is_hex) = (true, false);
    }

    pub fn push_sml(&mut self, reading: Reading) {
        let (recorded, doubts) = self.settler.open(reading);
        let source = if doubts.title.is_some() { Source::Title } else { Source::Sml };
        self.push(Event::Message(recorded), source, doubts);
    }

    /// Takes the message in a table's row, which has this place and these warnings.
    pub fn push_row(&mut self, reading: Reading, place: Place, warnings: Vec<String>) {
        let (recorded, doubts) = self.settler.open(reading);
        self.push(Event::Message(Recorded { place, warnings, ..recorded }), Source::Sml, doubts);
    }

    pub fn push_error(&mut self, damage: Event) {
        // In a hex log, text that is not SML only repeats the hex, so its errors are ignored.
        if !self.is_hex {
            self.push(damage, Source::Other, Doubts::default());
        }
    }

    pub fn push_hex(&mut self, event: Event) {
        let source = match &event {
            Event::Message(recorded) => {
                self.is_hex |= !self.has_sml();
                self.settler.observe(recorded);
                Source::Hex
            }
            Event::Damage(damage) if damage.claim.is_some() && !self.is_hex => Source::BrokenHex,
            Event::Note(note) if note.kind != NoteKind::Skipped => Source::Other,
            _ if self.is_hex => Source::Other,
            // Logs of SML are full of numbers that could be hex.
            _ => return,
        };
        self.push(event, source, Doubts::default());
    }

    fn push(&mut self, event: Event, source: Source, doubts: Doubts) {
        let new = Held { event, source, is_paired: false, is_sent: false, doubts };
        self.size += new.size();
        let recent = self.held.len().saturating_sub(WINDOW)..self.held.len();
        let is_twin = |&at: &usize| self.held[at].is_twin_of(&new, at + 1 == self.held.len());
        let mut twins = recent.filter(is_twin);
        let same = twins.clone().find(|&at| self.held[at].has_body_of(&new));
        let Some(at) = same.or(twins.next_back()) else { return self.held.push_back(new) };
        let old = &mut self.held[at];
        self.size -= old.size() + new.size();
        let differ = same.is_none() && old.source.min(new.source) == Source::Sml;
        old.join(new);
        self.size += old.size();
        if differ && let Event::Message(recorded) = &mut old.event {
            self.settler.warn_of_difference(recorded);
        }
    }

    /// Emits the events that no longer need to wait. `hex_bytes` says whether the log writes bytes
    /// in hex, if that is known.
    pub fn release(&mut self, then: Then, hex_bytes: Option<bool>, out: &mut Events) {
        if then == Then::Pause {
            for at in 0..self.held.len() {
                if !std::mem::replace(&mut self.held[at].is_sent, true) {
                    let Held { event, doubts, .. } = &self.held[at];
                    out.push_back(self.settled(event.clone(), doubts.clone(), at + 1, hex_bytes));
                }
            }
        }
        while let Some(first) = self.held.front() {
            let is_undecided = first.doubts.has_bytes() && hex_bytes.is_none() && !first.is_sent;
            let most = if is_undecided { MAX_WAIT.0 } else { WINDOW };
            let is_full = self.held.len() > most || self.size - first.size() > MAX_WAIT.1;
            let Some(first) = self.held.pop_front_if(|_| is_full || then == Then::End) else {
                break;
            };
            self.size -= first.size();
            if !first.is_sent {
                out.push_back(self.settled(first.event, first.doubts, 0, hex_bytes));
            }
        }
    }

    fn settled(&mut self, event: Event, doubts: Doubts, next: usize, hex: Option<bool>) -> Event {
        let Event::Message(recorded) = event else { return event };
        let later = self.held.range(next..).take(WINDOW).filter_map(Held::message);
        self.settler.settle(recorded, doubts, hex, later)
    }
}

impl Held {
    fn message(&self) -> Option<&Recorded> {
        if let Event::Message(recorded) = &self.event { Some(recorded) } else { None }
    }

    fn id(&self) -> Option<MessageId> {
        match &self.event {
            Event::Damage(damage) => damage.claim,
            _ => Some(self.message()?.message.id()),
        }
    }

    fn size(&self) -> usize {
        self.message().map_or(0, |recorded| recorded.message.body().len())
    }

    fn is_twin_of(&self, new: &Self, is_adjacent: bool) -> bool {
        let (lesser, greater) = (self.source.min(new.source), self.source.max(new.source));
        if lesser == greater || lesser == Source::Other || greater < Source::Sml {
            return false;
        }
        let (Some(old), Some(recorded)) = (self.message(), new.message()) else {
            return greater == Source::Sml && !self.is_paired && self.id() == new.id();
        };
        let is_free = match (self.source, new.source) {
            // A title that has already been emitted cannot be merged with a message that has a
            // body.
            (Source::Title, _) => !self.is_sent || recorded.message.body().is_empty(),
            // A header after a similar message may be a new message whose body was truncated.
            (Source::Sml, Source::Title) => {
                old.system.is_some() && old.system == recorded.system
                    || is_adjacent && new.doubts.title != Some(Bare::Last)
            }
            (_, Source::Title) => new.doubts.title != Some(Bare::Last) || is_adjacent,
            _ => !self.is_paired,
        };
        is_free
            && self.id() == new.id()
            && agree(old.system, recorded.system)
            && agree(old.outgoing, recorded.outgoing)
            && agree(old.sender, recorded.sender)
    }

    /// Whether the SML and the hex have the same body, with the SML's bytes read as decimal or as
    /// hex. Length fields may differ in size.
    fn has_body_of(&self, other: &Self) -> bool {
        let (sml, hex) = if self.source < other.source { (self, other) } else { (other, self) };
        let Some((written, bytes)) = sml.message().zip(hex.message()) else { return false };
        let shortest = |message: &RawMessage| message.item().ok()??.encode().ok();
        let (id, mut body) = (written.message.id(), written.message.body().to_vec());
        let is_same = |body: &[u8]| {
            body == bytes.message.body()
                || shortest(&RawMessage::new(id, false, body.to_vec()))
                    .is_some_and(|body| Some(body) == shortest(&bytes.message))
        };
        body.is_empty() || is_same(&body) || {
            reread_as_hex(&mut body, &sml.doubts.undecided);
            is_same(&body)
        }
    }

    /// Keeps the more reliable of two copies, and adds the details that only the other has.
    fn join(&mut self, mut new: Self) {
        let is_paired =
            self.is_paired || self.source != Source::Title && new.source != Source::Title;
        if new.source > self.source {
            // If only damage was emitted, the message must still be emitted.
            new.is_sent = self.is_sent && self.message().is_some();
            std::mem::swap(self, &mut new);
        }
        self.is_paired = is_paired;
        let (Event::Message(kept), Event::Message(other)) = (&mut self.event, new.event) else {
            return;
        };
        // A title has too little detail to be sure that it belongs to this message.
        if new.source == Source::Title {
            return;
        }
        kept.place = Place { stamp: kept.place.stamp.or(other.place.stamp), ..other.place };
        kept.sender = kept.sender.or(other.sender);
        kept.outgoing = kept.outgoing.or(other.outgoing);
        kept.device = kept.device.or(other.device);
        kept.system = kept.system.or(other.system);
    }
}
