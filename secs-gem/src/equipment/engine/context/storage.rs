//! What survives a restart. Rows are stored by their IDs, so that the schema may change in between.
//!
//! A key is a letter, and for some letters an ID, a name or a number. Values are SECS-II items,
//! except for a message, which is its stream with the W-bit, its function and its body. A change to
//! any of this needs a new format version and a migration.
//!
//! | letter | entry |
//! |---|---|
//! | `A` | that an alarm is enabled |
//! | `C` | a constant's value |
//! | `L` | the limits |
//! | `M` | a message that is spooled, or would be if the link were lost |
//! | `P` | a process program |
//! | `R` | the reports, their links and the enabled events |
//! | `S` | the spool's selection, counts and times |
//! | `W` | whether the local/remote switch is at remote |

use std::time::Duration;

use secs_runtime::Item;
use secs_runtime::codec::gem::bytes;
use secs_runtime::codec::gem::parse::{Fault, Parsed};
use secs_runtime::dictionary::{Id, Notation};

use crate::Error;
use crate::store::{Change, Entry, Store};

/// How long a removal may wait for another commit, so that it costs no write of its own.
const REMOVAL_DELAY: Duration = Duration::from_millis(100);

pub fn key(letter: u8, rest: &[u8]) -> Vec<u8> {
    [&[letter], rest].concat()
}

pub fn id_key(letter: u8, id: &Id) -> Vec<u8> {
    key(letter, &bytes(&id_item(id)))
}

/// An ID in a format that does not depend on the schema.
pub fn id_item(id: &Id) -> Item {
    Notation::ANY.item(id).unwrap_or_else(|| id.to_string().into())
}

pub fn decode(stored: &[u8]) -> Parsed<Item> {
    Item::decode(stored).map_err(|_| Fault::Malformed)
}

pub struct Storage {
    /// `None` if the tool has no state folder, or has shut down.
    store: Option<Box<dyn Store>>,
    is_closed: bool,
    /// The keys that the next commit removes, and when it is due.
    removals: Vec<Vec<u8>>,
    removals_due: Option<Duration>,
}

impl Storage {
    pub fn new(store: Option<Box<dyn Store>>) -> Self {
        Self { store, is_closed: false, removals: Vec::new(), removals_due: None }
    }

    /// Whether there is a state folder. If not, a caller can save the work of encoding a value.
    pub fn is_persistent(&self) -> bool {
        self.store.is_some()
    }

    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// Fails if the equipment has shut down.
    pub fn check_open(&self) -> Result<(), Error> {
        if self.is_closed { Err(Error::NotReady("shut down".into())) } else { Ok(()) }
    }

    pub fn load(&mut self) -> Result<Vec<Entry>, Error> {
        self.store.as_mut().map_or(Ok(Vec::new()), |store| store.load())
    }

    /// Makes all the changes or none, together with the removals that are waiting.
    pub fn commit(&mut self, mut changes: Vec<Change>) -> Result<(), Error> {
        self.check_open()?;
        let Some(store) = &mut self.store else { return Ok(()) };
        changes.extend(self.removals.iter().map(|key| (key.clone(), None)));
        if !changes.is_empty() {
            store.commit(&changes)?;
        }
        self.removals.clear();
        self.removals_due = None;
        Ok(())
    }

    pub fn remove_later(&mut self, key: Vec<u8>, now: Duration) {
        self.removals.push(key);
        self.removals_due.get_or_insert(now + REMOVAL_DELAY);
    }

    pub fn deadline(&self) -> Option<Duration> {
        self.removals_due
    }

    /// Commits the removals if they are due. After a failure they wait for the next commit.
    pub fn tick(&mut self, now: Duration) -> Result<(), Error> {
        match self.removals_due.take_if(|due| *due <= now) {
            Some(_) => self.commit(Vec::new()),
            None => Ok(()),
        }
    }

    pub fn close(&mut self) -> Result<(), Error> {
        let committed = self.commit(Vec::new());
        self.store = None;
        self.is_closed = true;
        committed
    }
}
