//! The records that the broker has yet to acknowledge, and where each tool's numbering stands.

use std::path::Path;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use redb::{ReadableDatabase, ReadableTable, TableDefinition};
use secs_gem::Error;
use secs_gem::store::Durable;
use secs_traffic::report::record::{Mark, Remembered};

use super::queue::Delivery;

const FILE: &str = "outbox.redb";

/// A change to the two tables needs a new version and a migration.
const VERSION: u32 = 1;
/// Each one's topic and payload, by a number that counts through all tools.
const RECORDS: TableDefinition<'_, u64, (&str, &[u8])> = TableDefinition::new("records");
/// Each tool's [`Mark`], by its name.
const MARKS: TableDefinition<'_, &str, (u64, Vec<Remembered>)> = TableDefinition::new("numbering");
/// The marks of version 1.
const OLD_MARKS: TableDefinition<'_, &str, (u64, Option<Remembered>)> =
    TableDefinition::new("marks");
const RUN: TableDefinition<'_, (), &str> = TableDefinition::new("run");

/// About the most bytes that are read at once.
const PAGE: usize = 256 << 10;

pub struct Stored {
    pub number: u64,
    pub topic: String,
    pub payload: Vec<u8>,
}

pub struct Outbox {
    database: Durable,
    run: String,
    limit: u64,
    is_full: bool,
    /// The numbers of the first record that is stored, the first that is undelivered, and the next.
    first: u64,
    undelivered: u64,
    next: u64,
    bytes: u64,
}

impl Outbox {
    /// It is full from `limit` bytes of records, until a quarter of that has gone.
    pub fn open(folder: &Path, limit: u64) -> Result<Self, Error> {
        let mut database = Durable::open(folder.join(FILE), VERSION)?;
        let (run, first, next, bytes) = database.with(|database| {
            let transaction = database.begin_write()?;
            let (mut first, mut next, mut bytes) = (None, 0, 0);
            for mark in transaction.open_table(OLD_MARKS)?.iter()? {
                let (tool, mark) = mark?;
                transaction
                    .open_table(MARKS)?
                    .insert(tool.value(), (mark.value().0, Vec::new()))?;
            }
            transaction.delete_table(OLD_MARKS)?;
            transaction.open_table(MARKS)?;
            let stored = transaction.open_table(RUN)?.get(())?.map(|run| run.value().to_owned());
            let run = stored.unwrap_or_else(super::new_run);
            transaction.open_table(RUN)?.insert((), &*run)?;
            for record in transaction.open_table(RECORDS)?.iter()? {
                let (number, record) = record?;
                (first, next) = (first.or(Some(number.value())), number.value() + 1);
                bytes += size(record.value());
            }
            transaction.commit()?;
            Ok((run, first.unwrap_or(0), next, bytes))
        })?;
        Ok(Self {
            database,
            run,
            limit,
            is_full: bytes >= limit,
            first,
            undelivered: first,
            next,
            bytes,
        })
    }

    pub fn mark(&mut self, tool: &str) -> Result<Mark, Error> {
        self.database.with(|database| {
            let stored = database.begin_read()?.open_table(MARKS)?.get(tool)?.map(|it| it.value());
            Ok(stored.map_or(Mark::FIRST, |(next, recent)| Mark { next, recent }))
        })
    }

    pub fn run(&self) -> &str {
        &self.run
    }

    pub fn is_full(&self) -> bool {
        self.is_full
    }

    pub fn is_empty(&self) -> bool {
        !self.has(0)
    }

    /// Whether there is an undelivered record with this number or a higher one.
    pub fn has(&self, from: u64) -> bool {
        from.max(self.undelivered) < self.next
    }

    pub fn delivered(&mut self, before: u64) {
        self.undelivered = self.undelivered.max(before);
    }

    /// Adds these, and removes what has been delivered. When it returns, that is on the disk.
    pub fn commit(&mut self, group: &[Delivery]) -> Result<(), Error> {
        let (gone, mut next, mut bytes) = (self.first..self.undelivered, self.next, self.bytes);
        if group.is_empty() && gone.is_empty() {
            return Ok(());
        }
        self.database.with(|database| {
            let transaction = database.begin_write()?;
            let (mut records, mut marks) =
                (transaction.open_table(RECORDS)?, transaction.open_table(MARKS)?);
            for number in gone {
                bytes -= records.remove(number)?.map_or(0, |old| size(old.value()));
            }
            for Delivery { tool, records: new, mark, .. } in group {
                for record in new {
                    let topic =
                        format!("secs/{}/{}/{}", level(tool), record.kind, level(&record.title));
                    let record = (&*topic, record.json.trim_ascii_end());
                    records.insert(next, record)?;
                    (next, bytes) = (next + 1, bytes + size(record));
                }
                marks.insert(&**tool, (mark.next, mark.recent.clone()))?;
            }
            drop((records, marks));
            Ok(transaction.commit()?)
        })?;
        (self.first, self.next, self.bytes) = (self.undelivered, next, bytes);
        self.is_full = bytes >= if self.is_full { self.limit / 4 * 3 } else { self.limit };
        Ok(())
    }

    pub fn read(&mut self, from: u64) -> Result<Vec<Stored>, Error> {
        let numbers = from.max(self.undelivered)..self.next;
        self.database.with(|database| {
            let (table, mut page, mut bytes) =
                (database.begin_read()?.open_table(RECORDS)?, Vec::new(), 0);
            for record in table.range(numbers)? {
                let (number, record) = record?;
                let (topic, payload) = record.value();
                page.push(Stored {
                    number: number.value(),
                    topic: topic.into(),
                    payload: payload.into(),
                });
                bytes += payload.len();
                if bytes >= PAGE {
                    break;
                }
            }
            Ok(page)
        })
    }
}

fn size((topic, payload): (&str, &[u8])) -> u64 {
    (topic.len() + payload.len()) as u64
}

/// A name as one level of a topic. A broker drops a client whose topic has a wildcard or a control.
fn level(name: &str) -> String {
    const SPECIAL: &AsciiSet = &CONTROLS.add(b'/').add(b'+').add(b'#').add(b'%');
    let mut level = String::with_capacity(name.len());
    for character in name.chars().take(200) {
        match character.is_alphanumeric() {
            true => level.push(character),
            false => level.extend(utf8_percent_encode(character.encode_utf8(&mut [0; 4]), SPECIAL)),
        }
    }
    level
}
