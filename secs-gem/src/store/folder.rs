//! The equipment's state folder, which holds one database.

use std::path::Path;

use redb::{ReadableTable, TableDefinition, WriteTransaction};

use super::{Change, Durable, Entry, Store};
use crate::Error;

const FILE: &str = "equipment.redb";

/// The version of what the equipment's keys and values mean.
const VERSION: u32 = 1;

const STATE: TableDefinition<'_, &[u8], &[u8]> = TableDefinition::new("state");

/// The most bytes that a removal may also write. The spool's counts and times fit in this.
const SMALL: usize = 256;

pub struct Folder(Durable);

impl Folder {
    pub fn open(folder: &Path) -> Result<Self, Error> {
        Durable::open(folder.join(FILE), VERSION).map(Self)
    }
}

impl Store for Folder {
    fn load(&mut self) -> Result<Vec<Entry>, Error> {
        self.0.read(|transaction| {
            let table = match transaction.open_table(STATE) {
                Err(redb::TableError::TableDoesNotExist(_)) => return Ok(Vec::new()),
                table => table?,
            };
            let entries =
                table.iter()?.map(|entry| entry.map(|(k, v)| (k.value().into(), v.value().into())));
            Ok(entries.collect::<Result<_, _>>()?)
        })
    }

    fn commit(&mut self, changes: &[Change]) -> Result<(), Error> {
        let apply = |transaction: &mut WriteTransaction| {
            // Otherwise redb treats damage to the last commit as a crash, and silently drops that
            // commit.
            transaction.set_two_phase_commit(true);
            let mut table = transaction.open_table(STATE)?;
            for (key, value) in changes {
                match value {
                    Some(value) => table.insert(&key[..], &value[..])?,
                    None => table.remove(&key[..])?,
                };
            }
            Ok(())
        };
        if is_removal(changes) { self.0.remove(apply) } else { self.0.add(apply) }
    }
}

fn is_removal(changes: &[Change]) -> bool {
    let written = changes.iter().filter_map(|(_, value)| value.as_ref());
    let removed = changes.len() - written.clone().count();
    removed > written.clone().count() && written.map(Vec::len).sum::<usize>() <= SMALL
}
