//! What the traffic shows of each message.

use std::collections::BTreeMap;

use secs_runtime::{Encoding, Error, Format, Item, MessageId, RawMessage, Reader, ReplyRule, Role};
use secs_schema::Schema;
use secs_traffic::read::Recorded;

use super::seen::Seen;
use super::sides::Sides;
use super::tally::{Origin, Tally};
use super::tool::Observer;

/// How many bytes of each message's bodies are kept for checking the overlay.
const SAMPLE_BYTES: usize = 1 << 18;
/// What a sample costs beyond its body, so that small ones are bounded too.
const SAMPLE_OVERHEAD: usize = 1 << 10;
/// This many samples are kept even if they show nothing new.
const FIRST_SAMPLES: usize = 16;

/// A missing body is rare if there are at least this many messages with a body for each one
/// without.
const RARE: u64 = 20;

/// All the traffic, in memory that grows with the number of shapes and not of messages.
pub struct Survey<'a> {
    pub(super) base: &'a Schema,
    pub(super) files: Vec<String>,
    pub(super) messages: BTreeMap<MessageId, Sightings>,
    pub(super) observer: Observer<'a>,
    sides: Sides,
}

#[derive(Default)]
pub(super) struct Sightings {
    pub host: Bodies,
    pub equipment: Bodies,
    pub unattributed: Bodies,
    pub with_wait: Tally,
    pub without_wait: Tally,
    /// Whether any body was invalid in the base schema.
    pub has_misfits: bool,
    pub is_sender_deduced: bool,
    pub longest: usize,
    /// The longest that a body could become, with its numbers sent in wider formats.
    pub longest_widened: usize,
    pub samples: Vec<(RawMessage, Option<Role>)>,
    sample_bytes: usize,
}

#[derive(Clone, Default)]
pub(super) struct Bodies {
    pub seen: Seen,
    pub header_only: Tally,
}

impl<'a> Survey<'a> {
    /// `encoding` is that of the names and other texts that go into the dictionary.
    pub fn new(base: &'a Schema, encoding: Option<Encoding>) -> Self {
        let (files, messages, sides) = Default::default();
        Self { base, files, messages, observer: Observer::new(base.model(), encoding), sides }
    }

    /// Starts on the messages of another file, which may continue the conversation of the last.
    pub fn open(&mut self, name: &str, is_continuation: bool) {
        self.files.push(name.into());
        if !is_continuation {
            self.sides = Sides::default();
            self.observer.start_file();
        }
    }

    /// Takes note of a message that may have been misread, and learns nothing from it.
    pub fn pass(&mut self, recorded: &Recorded) {
        self.observer.pass(recorded);
    }

    pub fn count(&self) -> u64 {
        self.messages.values().map(|sightings| sightings.tally().count).sum()
    }

    /// Adds a message, unless its body is not SECS-II.
    pub fn add(&mut self, recorded: Recorded) -> Result<(), Error> {
        let deduced = self.deduce_sender(&recorded);
        let origin = Origin::new(self.files.len().saturating_sub(1), recorded.place);
        let item = recorded.message.item()?;
        let likely_sender = recorded.sender.or_else(|| self.sides.sender(&recorded));
        let file = self.files.last().map_or("", |name| name);
        self.observer.add(&recorded, likely_sender, item.as_ref(), origin, file);
        let Recorded { message, sender, .. } = recorded;
        let (id, wait, sender) = (message.id(), message.wait(), sender.or(deduced));
        let known = self.base.model().message(id);
        // The W-bit is set as the base expects, so that any finding is about the body.
        let message = message.with_wait(known.is_some_and(|known| known.reply != ReplyRule::None));
        let findings = |sender| self.base.inspect(&message, sender).validation().findings().len();
        let (owner, fits) = match known.map(|known| known.has_body_per_sender()) {
            Some(true) => {
                let likelier = || [Role::Equipment, Role::Host].map(Some).into_iter();
                let owner = sender.or_else(|| likelier().min_by_key(|role| findings(*role))?);
                (owner, findings(owner) == 0)
            }
            Some(false) => (sender, findings(None) == 0),
            None => (sender, false),
        };
        let sightings = self.messages.entry(id).or_default();
        let mut novel = sightings.bodies_mut(owner).add(item.as_ref(), origin);
        novel |=
            if wait { &mut sightings.with_wait } else { &mut sightings.without_wait }.add(origin);
        novel |= !fits && !sightings.has_misfits;
        sightings.has_misfits |= !fits;
        sightings.is_sender_deduced |= deduced.is_some();
        // No schema can expect the W-bit on a reply.
        sightings.keep(message.with_wait(wait && id.reply().is_some()), sender, novel);
        Ok(())
    }

    /// Forgets the few messages that lack the body which nearly all of their kind have, and returns a
    /// warning about each kind. A logger is more likely to have lost the body than a tool to omit it.
    pub(super) fn forget_rare_missing_bodies(&mut self) -> Vec<String> {
        let mut warnings = Vec::new();
        for (id, sightings) in &mut self.messages {
            let Bodies { seen, header_only } = sightings.all();
            let is_rare = header_only.any() && header_only.count * RARE <= seen.tally().count;
            // Tools do leave out an empty list, and a schema can say so without making it optional.
            let may_lack_body = self.base.model().message(*id).is_some_and(|known| {
                known.also_header_only
                    || known
                        .bodies
                        .iter()
                        .any(|body| body.is_header_only() || body.reads_empty_list())
            });
            if is_rare && !may_lack_body {
                let (seen, all) = (header_only.describe(&self.files), sightings.tally().count);
                warnings.push(format!("{id} had no body {seen}; that is rare among {all}, so the overlay does not allow it"));
                for sender in [Some(Role::Host), Some(Role::Equipment), None] {
                    sightings.bodies_mut(sender).header_only = Tally::default();
                }
                sightings.samples.retain(|(message, _)| !message.body().is_empty());
            }
        }
        warnings
    }

    /// Infers the sender, but only of a message that the base does not define, so that a wrong
    /// guess never contradicts the base.
    fn deduce_sender(&mut self, recorded: &Recorded) -> Option<Role> {
        let Some(known) = self.base.model().message(recorded.message.id()) else {
            return self.sides.sender(recorded).filter(|_| recorded.sender.is_none());
        };
        self.sides.learn(recorded, known.direction.sender()?);
        None
    }
}

impl Sightings {
    pub fn tally(&self) -> Tally {
        [self.with_wait, self.without_wait].into_iter().sum()
    }

    pub fn sent_by(&self, sender: Role) -> &Bodies {
        if sender == Role::Host { &self.host } else { &self.equipment }
    }

    fn bodies_mut(&mut self, sender: Option<Role>) -> &mut Bodies {
        match sender {
            Some(Role::Host) => &mut self.host,
            Some(Role::Equipment) => &mut self.equipment,
            None => &mut self.unattributed,
        }
    }

    /// Every sender's bodies together.
    pub fn all(&self) -> Bodies {
        self.host.and(&self.equipment).and(&self.unattributed)
    }

    fn keep(&mut self, message: RawMessage, sender: Option<Role>, novel: bool) {
        let body = message.body();
        let growth = |format: Format| if format.is_text() { 0 } else { 8 - format.width() };
        let leaves = Reader::new(body).flatten().filter(|token| token.format() != Format::List);
        let growth: usize = leaves.map(|token| token.count() * growth(token.format())).sum();
        self.longest = self.longest.max(body.len());
        self.longest_widened = self.longest_widened.max(body.len() + growth);
        if (novel || self.samples.len() < FIRST_SAMPLES) && self.sample_bytes < SAMPLE_BYTES {
            self.sample_bytes += body.len() + SAMPLE_OVERHEAD;
            self.samples.push((message, sender));
        }
    }
}

impl Bodies {
    pub fn and(&self, other: &Self) -> Self {
        let header_only = [self.header_only, other.header_only].into_iter().sum();
        Self { seen: [&self.seen, &other.seen].into_iter().collect(), header_only }
    }

    fn add(&mut self, item: Option<&Item>, origin: Origin) -> bool {
        match item {
            Some(item) => self.seen.add(item, origin),
            None => self.header_only.add(origin),
        }
    }

    pub fn tally(&self) -> Tally {
        [self.seen.tally(), self.header_only].into_iter().sum()
    }

    /// What was seen, with each missing body as the empty list that `also: header_only` reads.
    /// No such list was seen, so none is counted.
    pub fn as_lists(&self) -> Seen {
        let mut seen = self.seen.clone();
        if self.header_only.any() {
            seen.empties.entry(Format::List).or_default();
        }
        seen
    }
}
