//! What the traffic on one connection has revealed about the tool's set-up.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use secs_runtime::RawMessage;
use secs_runtime::dictionary::Id;

use super::Column;
use super::names::{Kind, Names};
use crate::read::{Recorded, agree};

/// The maximum number of requests that wait for replies. Beyond it, the oldest is dropped.
const MAX_WAITING: usize = 1024;

/// The approximate memory for one request, one definition or one ID in a definition.
const OVERHEAD: usize = 128;

#[derive(Default)]
pub struct Connection {
    pub names: Names,
    pub last_seen: u64,
    waiting: VecDeque<Waiting>,
    /// Reports and traces by their IDs. A tool's lists of all its variables and all its constants
    /// are here too, with no ID.
    definitions: HashMap<(Kind, Option<Id>), Definition>,
    size: usize,
}

struct Waiting {
    request: RawMessage,
    system: Option<u32>,
    is_doubtful: bool,
}

/// The variables of a report or a trace. There are none if it has been deleted or is uncertain.
pub struct Definition {
    pub variables: Vec<Id>,
    /// The cached columns, and the size of the connection's names when they were computed. They are
    /// stale once that size changes.
    pub columns: Option<(usize, Arc<[Column]>)>,
}

/// The request that a reply answers.
pub enum Answered {
    Surely(RawMessage),
    /// The candidate requests, if the request is ambiguous, was not read reliably, or is not in the
    /// input.
    Perhaps(Vec<RawMessage>),
}

impl Connection {
    pub fn size(&self) -> usize {
        size_of::<Self>() + self.size + self.names.size()
    }

    pub fn is_blank(&self) -> bool {
        self.size + self.names.size() == 0
    }

    pub fn wait(&mut self, recorded: &Recorded) {
        let Recorded { message, system, is_doubtful, .. } = recorded;
        self.size += OVERHEAD + message.body().len();
        let (request, system, is_doubtful) = (message.clone(), *system, *is_doubtful);
        self.waiting.push_back(Waiting { request, system, is_doubtful });
        if self.waiting.len() > MAX_WAITING {
            self.take(0);
        }
    }

    fn take(&mut self, index: usize) -> Option<Waiting> {
        self.waiting
            .remove(index)
            .inspect(|waiting| self.size -= OVERHEAD + waiting.request.body().len())
    }

    /// Finds the request that a reply answers. Without system bytes, several different requests may
    /// match.
    pub fn answer(&mut self, reply: &Recorded) -> Answered {
        let fits = |waiting: &Waiting| {
            waiting.request.id().reply() == Some(reply.message.id())
                && agree(waiting.system, reply.system)
        };
        let Some(latest) = self.waiting.iter().rposition(fits) else {
            return Answered::Perhaps(Vec::new());
        };
        let chosen = &self.waiting[latest];
        let is_numbered = chosen.system.and(reply.system).is_some();
        let mut fitting = self.waiting.iter().filter(|waiting| fits(waiting));
        let is_sure = is_numbered || fitting.all(|waiting| waiting.request == chosen.request);
        if is_sure && !chosen.is_doubtful && !reply.is_doubtful {
            return Answered::Surely(self.take(latest).expect("it was just found").request);
        }
        let next = || self.take(self.waiting.iter().position(fits)?).map(|waiting| waiting.request);
        Answered::Perhaps(std::iter::from_fn(next).collect())
    }

    pub fn definition(&mut self, kind: Kind, id: Option<&Id>) -> Option<(&mut Definition, &Names)> {
        Some((self.definitions.get_mut(&(kind, id.cloned()))?, &self.names))
    }

    pub fn define(&mut self, kind: Kind, id: Option<Id>, variables: Vec<Id>) {
        let own = OVERHEAD + id.as_ref().map_or(0, size_of_id);
        self.size += own + variables.iter().map(size_of_id).sum::<usize>();
        if let Some(old) =
            self.definitions.insert((kind, id), Definition { variables, columns: None })
        {
            self.size -= own + old.variables.iter().map(size_of_id).sum::<usize>();
        }
    }

    pub fn delete_reports(&mut self) {
        let reports = self.definitions.iter_mut().filter(|((kind, _), _)| *kind == Kind::Report);
        for (_, definition) in reports {
            let old =
                std::mem::replace(definition, Definition { variables: Vec::new(), columns: None });
            self.size -= old.variables.iter().map(size_of_id).sum::<usize>();
        }
    }
}

fn size_of_id(id: &Id) -> usize {
    OVERHEAD + 3 * id.as_text().map_or(0, str::len)
}
