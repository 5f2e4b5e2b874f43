//! Infers a dictionary from traffic.
//!
//! The traffic crate's [`Follower`] finds the request that a reply answers, and the ID that each
//! value belongs to. `lists` reads the tool's reports about itself, `set_up` reads the set-up that
//! the tool accepted from a host, and `values` summarises the values of each variable and
//! parameter.

mod lists;
mod set_up;
mod values;

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::dictionary::Id;
use secs_runtime::{Encoding, Item, Role};
use secs_schema::model::Model;
use secs_traffic::meaning::{Follower, Kind};
use secs_traffic::read::Recorded;

use super::tally::Origin;
use crate::dictionary::{Dictionary, Row, Table};
use values::{Sent, Values};

/// Roughly the most bytes that are kept, and what one row takes besides its texts.
const MAX_KEPT: usize = 128 << 20;
const ROW: usize = 1 << 10;

/// Longer text is not taken for an ID, a name or a default.
const MAX_TEXT: usize = 256;

/// The most omissions that get a warning each.
const MAX_OMISSIONS: usize = 20;

pub struct Observer<'a> {
    base: &'a Model,
    follower: Follower,
    tool: Tool,
}

/// All that has been learned.
struct Tool {
    encoding: Encoding,
    dictionary: Dictionary,
    /// By ID, and by whether that is a constant's.
    values: BTreeMap<(Id, bool), Values>,
    /// By the name in upper case.
    commands: BTreeMap<Id, Sent>,
    room: Room,
    /// Where the latest message is, in two forms.
    origin: Origin,
    place: String,
    /// The position of the first text that could not be decoded.
    undecoded: Option<String>,
    /// What else was left out, each with where that first happened.
    omissions: Vec<(String, String)>,
    /// The alarms that a list has named, and not only a report.
    listed_alarms: BTreeSet<Id>,
    /// The reports and traces whose values came before the traffic defined them.
    early: BTreeSet<(&'static str, Id)>,
    /// Whether the model and revision are from a message that the equipment is known to have sent.
    is_identity_certain: bool,
}

/// The remaining memory budget, in bytes. `None` once it is exceeded.
struct Room(Option<usize>);

impl Room {
    fn spend(&mut self, bytes: usize) -> bool {
        self.0 = self.0.and_then(|left| left.checked_sub(bytes));
        self.0.is_some()
    }

    fn admits(&mut self, id: &Id) -> bool {
        is_usable(id) && self.spend(ROW)
    }

    /// Returns the row with this ID, and creates it if the budget allows.
    fn row<'t, T: Default>(
        &mut self,
        table: &'t mut Table<T>,
        id: &Id,
        place: &str,
    ) -> Option<&'t mut Row<T>> {
        if !table.contains_key(id) && self.admits(id) {
            table.insert(id.clone(), Row { origin: place.into(), ..Row::default() });
        }
        table.get_mut(id)
    }
}

impl<'a> Observer<'a> {
    pub fn new(base: &'a Model, encoding: Option<Encoding>) -> Self {
        let (dictionary, values, commands, origin, place) = Default::default();
        let (undecoded, omissions, listed_alarms) = Default::default();
        let (room, follower) = (Room(Some(MAX_KEPT)), Follower::new(encoding));
        let encoding = encoding.unwrap_or(Encoding::UTF8);
        let tool = Tool {
            encoding,
            dictionary,
            values,
            commands,
            room,
            origin,
            place,
            undecoded,
            omissions,
            listed_alarms,
            early: BTreeSet::new(),
            is_identity_certain: false,
        };
        Self { base, follower, tool }
    }

    pub fn start_file(&mut self) {
        self.follower.start_file();
    }

    /// Records an unreliable message. It may still be a request, which makes the pairing of a later
    /// reply uncertain.
    pub fn pass(&mut self, recorded: &Recorded) {
        self.follower.pass(self.base, recorded);
    }

    pub fn add(
        &mut self,
        recorded: &Recorded,
        sender: Option<Role>,
        body: Option<&Item>,
        origin: Origin,
        file: &str,
    ) {
        let (meaning, tool) = (self.follower.follow(self.base, recorded), &mut self.tool);
        let (Some(body), id) = (body, recorded.message.id()) else { return };
        if ![1, 2, 5, 6].contains(&id.stream()) {
            return;
        }
        (tool.origin, tool.place) = (origin, format!("{file}: {}", recorded.place));
        tool.listed(id, sender, body);
        if let Some(request) = &meaning.request {
            tool.accepted(request);
        }
        match &meaning.subject {
            Some(subject) if subject.kind == Kind::Command => {
                return tool.command(&subject.id, id, body, meaning.runs.as_deref());
            }
            Some(subject) if subject.kind == Kind::Event => {
                tool.event(&subject.id, &recorded.message)
            }
            Some(subject)
                if subject.kind == Kind::Trace
                    && !tool.dictionary.traces.contains_key(&subject.id) =>
            {
                tool.note_early("trace", &subject.id);
            }
            _ => {}
        }
        meaning.runs.iter().flatten().for_each(|run| tool.run(self.base, id, run));
    }

    /// Returns the dictionary, and warnings about what is missing from it.
    pub fn dictionary(&self, files: &[String]) -> (Dictionary, Vec<String>) {
        let Tool { dictionary, encoding, room, undecoded, omissions, .. } = &self.tool;
        let mut dictionary = dictionary.clone();
        self.tool.add_shapes(&mut dictionary, files);
        let undecoded = undecoded.as_ref().map(|place| {
            let name = encoding.name();
            format!("{place}: text that is not {name} is left out of the dictionary; name its --encoding")
        });
        let full = room.0.is_none().then(|| {
            format!("the dictionary is incomplete, as its evidence passed {} MiB", MAX_KEPT >> 20)
        });
        let omitted = omissions.iter().take(MAX_OMISSIONS);
        let omitted = omitted.map(|(what, place)| format!("{place}: {what}"));
        let more = (omissions.len() > MAX_OMISSIONS).then(|| {
            format!("more is left out of the dictionary than these {MAX_OMISSIONS} things")
        });
        let early = self.tool.early_values(self.base);
        (
            dictionary,
            undecoded.into_iter().chain(omitted).chain(more).chain(full).chain(early).collect(),
        )
    }
}

impl Tool {
    fn omit(&mut self, what: String) {
        let is_new = self.omissions.iter().all(|(known, _)| *known != what);
        if is_new && self.omissions.len() <= MAX_OMISSIONS {
            self.omissions.push((what, self.place.clone()));
        }
    }

    /// Decodes a text item and removes its padding. Returns `None` if it is empty, too long or
    /// cannot be decoded.
    fn text(&mut self, item: &Item) -> Option<String> {
        let text = item.as_text()?;
        let Some(text) = text.decode(self.encoding) else {
            self.undecoded.get_or_insert_with(|| self.place.clone());
            return None;
        };
        let text = text.trim_matches([' ', '\0']);
        if text.len() > MAX_TEXT {
            let start: String = text.chars().take(30).collect();
            self.omit(format!(
                "the text that starts {start:?} is left out, as it has over {MAX_TEXT} bytes"
            ));
            return None;
        }
        Some(text).filter(|text| !text.is_empty()).map(Into::into)
    }
}

fn is_usable(id: &Id) -> bool {
    id.as_text().is_none_or(|text| !text.trim().is_empty() && text.len() <= MAX_TEXT)
}

fn children(item: &Item) -> &[Item] {
    item.as_list().unwrap_or_default()
}
