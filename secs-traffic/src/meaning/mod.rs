//! Names a message's IDs and values, using the tool's dictionary and the earlier traffic.
//!
//! A [`Follower`] keeps the state of each `connection`: the requests that wait for replies, the
//! reports and traces of its `set_up`, and the `names` from namelist replies. `reading` uses that
//! state to make a [`Meaning`] from one message. The `values` are not decoded until they are shown.
//! Fields are read by position, so the dialect's field names do not matter.

mod connection;
mod names;
mod reading;
mod set_up;
mod values;

use std::collections::{HashMap, HashSet};
use std::net::SocketAddr;
use std::sync::Arc;

use secs_runtime::dictionary::Id;
use secs_runtime::{Encoding, Error, ErrorKind, RawMessage, Validation};
use secs_schema::model::Model;

use connection::Connection;
pub use names::Kind;
use names::Names;
use reading::Reading;
pub(crate) use values::spelled;
pub use values::{Cell, Column, Run};

use crate::read::Recorded;

/// Roughly the most bytes that are kept about all connections.
const MAX_KEPT: usize = 64 << 20;

pub struct Follower {
    /// The encoding of the names in namelist replies.
    encoding: Encoding,
    connections: HashMap<Option<[SocketAddr; 2]>, Connection>,
    shared: Shared,
    kept: usize,
    /// Counts messages, to tell which connections are idle.
    clock: u64,
}

/// The state that all connections share.
#[derive(Default)]
struct Shared {
    /// The columns of the schema's own reports and traces.
    columns: HashMap<(Kind, usize), Arc<[Column]>>,
    /// The unknown IDs that have already caused a warning.
    warned: HashSet<(Kind, Id)>,
    /// Whether a connection's set-up was dropped to save memory. If so, a report may differ from
    /// the schema's report with the same ID.
    has_forgotten: bool,
    is_quiet: bool,
}

#[derive(Default)]
pub struct Meaning<'a> {
    /// The event, alarm, command, report or trace that the message is about.
    pub subject: Option<Subject>,
    /// The values that belong to known IDs, if the message is of a kind that has values.
    pub runs: Option<Vec<Run<'a>>>,
    /// Whether a run holds its columns once for each sample.
    pub is_sampled: bool,
    /// The request that this message answers, if that request lists IDs or is an accepted set-up
    /// request.
    pub request: Option<RawMessage>,
    pub findings: Validation,
    names: Option<&'a Names>,
}

pub struct Subject {
    pub kind: Kind,
    pub id: Id,
    pub name: Option<Arc<str>>,
}

impl Follower {
    pub fn new(encoding: Option<Encoding>) -> Self {
        let (encoding, shared) = (encoding.unwrap_or(Encoding::UTF8), Shared::default());
        Self { encoding, connections: HashMap::new(), shared, kept: 0, clock: 0 }
    }

    /// Forgets all connections, because the next file may be from another tool.
    pub fn start_file(&mut self) {
        self.connections.clear();
        (self.kept, self.shared.has_forgotten) = (0, false);
    }

    /// Learns from a message that is not shown. Its one-time warnings are left for a later message
    /// that is shown.
    pub fn pass(&mut self, model: &Model, recorded: &Recorded) {
        self.shared.is_quiet = true;
        self.follow(model, recorded);
        self.shared.is_quiet = false;
    }

    pub fn follow<'a>(&'a mut self, model: &'a Model, recorded: &'a Recorded) -> Meaning<'a> {
        let key = recorded.place.route.map(|route| {
            [route.source.min(route.destination), route.source.max(route.destination)]
        });
        self.clock += 1;
        let is_forgetting = self.kept > MAX_KEPT && self.forget_idle();
        let connection = self.connections.entry(key).or_insert_with(|| {
            self.kept += Connection::default().size();
            Connection::default()
        });
        connection.last_seen = self.clock;
        self.kept -= connection.size();
        let (encoding, shared, meaning) = (self.encoding, &mut self.shared, Meaning::default());
        let mut meaning = Reading { model, encoding, connection, shared, meaning }.read(recorded);
        self.kept += connection.size();
        if is_forgetting {
            let expected = format_args!("set-ups and namelists of at most {} MiB", MAX_KEPT >> 20);
            let found = "more; the idlest are forgotten, and their values are not named";
            meaning.findings.push(Error::new(ErrorKind::Warning, expected, found));
        }
        meaning.findings.in_message(recorded.message.id());
        Meaning { names: Some(&connection.names), ..meaning }
    }

    /// Drops the least recently used connections, until half the memory limit is used. Returns true
    /// if any information was lost.
    fn forget_idle(&mut self) -> bool {
        let mut newest_first: Vec<_> = self.connections.drain().collect();
        newest_first.sort_by_key(|(_, connection)| {
            (connection.is_blank(), std::cmp::Reverse(connection.last_seen))
        });
        let (mut has_lost, mut room) = (false, Some(MAX_KEPT / 2));
        self.kept = 0;
        for (key, connection) in newest_first {
            room = room.and_then(|room| room.checked_sub(connection.size()));
            if room.is_some() {
                self.kept += connection.size();
                self.connections.insert(key, connection);
            } else {
                has_lost |= !connection.is_blank();
            }
        }
        self.shared.has_forgotten |= has_lost;
        has_lost
    }
}

impl Meaning<'_> {
    /// Whether [`name`](Self::name) can return a name for any ID.
    pub fn has_names(&self, model: &Model) -> bool {
        model.dictionary.is_given || self.names.is_some_and(|names| names.size() > 0)
    }

    /// The name of an ID, from the schema or from a namelist reply.
    pub fn name<'s>(&'s self, model: &'s Model, kind: Kind, id: &Id) -> Option<&'s str> {
        self.names?.of(model, kind, id)
    }
}
