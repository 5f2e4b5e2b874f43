//! A store in memory that outlives its equipment, and can fill up or lose its power.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use secs_gem::Error;
use secs_gem::store::{Change, Entry, Store};

#[derive(Clone, Default)]
pub struct Disk(Arc<Mutex<Contents>>);

#[derive(Default)]
struct Contents {
    entries: BTreeMap<Vec<u8>, Vec<u8>>,
    is_full: bool,
}

impl Disk {
    pub fn fill(&self, is_full: bool) {
        self.0.lock().unwrap().is_full = is_full;
    }

    /// What a power cut would leave. Equipment that still runs on the old one cannot change it.
    pub fn snapshot(&self) -> Self {
        let entries = self.0.lock().unwrap().entries.clone();
        Self(Arc::new(Mutex::new(Contents { entries, is_full: false })))
    }
}

impl Store for Disk {
    fn load(&mut self) -> Result<Vec<Entry>, Error> {
        Ok(self.0.lock().unwrap().entries.clone().into_iter().collect())
    }

    fn commit(&mut self, changes: &[Change]) -> Result<(), Error> {
        let mut contents = self.0.lock().unwrap();
        if contents.is_full {
            return Err(Error::Store("the disk is full".into()));
        }
        for (key, value) in changes.iter().cloned() {
            match value {
                Some(value) => contents.entries.insert(key, value),
                None => contents.entries.remove(&key),
            };
        }
        Ok(())
    }
}
