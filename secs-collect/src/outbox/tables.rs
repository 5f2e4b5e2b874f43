//! The outbox's tables, and what is done to them when it is opened.

use redb::{ReadableTable, TableDefinition, WriteTransaction};
use secs_gem::store::set_version;
use secs_traffic::report::record::Remembered;

use crate::random;

/// A change to the tables needs a new version and a migration.
pub const VERSION: u32 = 2;

/// Each record's topic and payload, by a number that is unique across all tools.
pub const RECORDS: TableDefinition<'_, u64, (&str, &[u8])> = TableDefinition::new("records");
/// The two fields of each tool's `Mark`, by its name.
pub const MARKS: TableDefinition<'_, &str, (u64, Vec<Remembered>)> =
    TableDefinition::new("numbering");
const RUN: TableDefinition<'_, (), &str> = TableDefinition::new("run");

/// Version 1 has this in place of `MARKS`, and has no `RUN`.
const OLD_MARKS: TableDefinition<'_, &str, (u64, Option<Remembered>)> =
    TableDefinition::new("marks");

pub struct Run {
    pub name: String,
    /// How many numbers all the tools have used.
    pub count: u64,
}

/// Makes the tables of a new outbox, or migrates those of version 1, and returns the run.
pub fn prepare(transaction: &WriteTransaction) -> Result<Run, redb::Error> {
    let stored = transaction.open_table(RUN)?.get(())?.map(|run| run.value().to_owned());
    let name = stored.map_or_else(|| migrate(transaction), Ok)?;
    let mut count = 0;
    for mark in transaction.open_table(MARKS)?.iter()? {
        count += mark?.1.value().0 - 1;
    }
    Ok(Run { name, count })
}

/// Migrates version 1. The sequence numbers continue, for consumers that do not know `run`. The old
/// hashes are discarded.
fn migrate(transaction: &WriteTransaction) -> Result<String, redb::Error> {
    let run = start_run(transaction)?;
    let mut marks = transaction.open_table(MARKS)?;
    for mark in transaction.open_table(OLD_MARKS)?.iter()? {
        let (tool, mark) = mark?;
        marks.insert(tool.value(), (mark.value().0, Vec::new()))?;
    }
    transaction.delete_table(OLD_MARKS)?;
    transaction.open_table(RECORDS)?;
    set_version(transaction, VERSION)?;
    Ok(run.name)
}

/// Every tool's numbering starts again. The records that are stored keep their own run.
pub fn start_run(transaction: &WriteTransaction) -> Result<Run, redb::Error> {
    let name = random::run_name();
    transaction.open_table(RUN)?.insert((), &*name)?;
    transaction.open_table(MARKS)?.retain(|_, _| false)?;
    Ok(Run { name, count: 0 })
}
