//! The records that the broker has yet to acknowledge, and each tool's next sequence number.

mod oversized;
mod tables;
mod tally;
mod topic;
mod usage;

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};

use redb::{ReadableTable, WriteTransaction};
use secs_gem::Error;
use secs_gem::store::{Durable, failure};
use secs_traffic::report::record::{Mark, OVERSIZED};

use self::tables::{MARKS, RECORDS, Run, VERSION};
use self::tally::Tally;
pub use self::usage::Usage;
use crate::delivery::Delivery;

const FILE: &str = "outbox.redb";

/// About the most bytes that are read at once.
const PAGE: usize = 256 << 10;

/// The most records that one transaction removes on a full disk, where it has only a small reserve.
const MOST_REMOVED: u64 = 1000;

pub struct Stored {
    pub number: u64,
    pub topic: String,
    pub payload: Vec<u8>,
}

/// A topic and a line, not yet stored.
type New<'a> = (String, Cow<'a, [u8]>);

pub struct Outbox {
    folder: PathBuf,
    database: Durable,
    tally: Tally,
    run: Run,
    /// How many records the database was found to have lost.
    lost: u64,
    record_limit: usize,
    usage: Usage,
    /// A transaction that failed leaves `usage` wrong, and may even have been committed.
    must_recount: bool,
    /// The bytes that were stored when adding failed, until it works again.
    failed_at: Option<(u64, String)>,
    /// The numbers of the first record that is stored, the first that is undelivered, and the next.
    first: u64,
    undelivered: u64,
    next: u64,
}

impl Outbox {
    pub fn open(folder: &Path, mut usage: Usage, record_limit: usize) -> Result<Self, Error> {
        let mut database = Durable::open(folder.join(FILE), VERSION)?;
        let tallied = Tally::read(folder);
        // This must work on a full disk too, or nothing could be delivered.
        let (run, lost, numbers) = database.remove(|transaction| {
            let mut run = tables::prepare(transaction)?;
            let lost = match &tallied {
                Some((name, count)) if *name == run.name => count.saturating_sub(run.count),
                _ => 0,
            };
            let is_of_another_run = tallied.as_ref().is_some_and(|(name, _)| *name != run.name);
            if lost > 0 || is_of_another_run && run.count > 0 {
                // A consumer may have seen higher numbers than this file has.
                run = tables::start_run(transaction)?;
            }
            Ok((run, lost, recount(transaction, &mut usage, u64::MAX)?))
        })?;
        usage.review();
        let mut tally = Tally::open(folder).map_err(|error| failure(folder, error))?;
        tally.write(&run.name, run.count).ok();
        Ok(Self {
            folder: folder.into(),
            database,
            tally,
            run,
            lost,
            record_limit,
            usage,
            must_recount: false,
            failed_at: None,
            first: numbers.start,
            undelivered: numbers.start,
            next: numbers.end,
        })
    }

    pub fn run(&self) -> &str {
        &self.run.name
    }

    /// What to report, if the database had lost records.
    pub fn loss(&self) -> Option<String> {
        (self.lost > 0).then(|| {
            format!(
                "{} has lost its last {}, through damage or because it is an older copy; \
                 a new run starts",
                self.folder.join(FILE).display(),
                secs_schema::wording::counted(self.lost as usize, "record"),
            )
        })
    }

    pub fn mark(&mut self, tool: &str) -> Result<Mark, Error> {
        self.database.read(|transaction| {
            let stored = transaction.open_table(MARKS)?.get(tool)?.map(|mark| mark.value());
            Ok(stored.map_or(Mark::FIRST, |(next, recent)| Mark { next, recent }))
        })
    }

    pub fn usage(&self) -> &Usage {
        &self.usage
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

    /// Adds these records, and removes the delivered ones. The change is on the disk when this
    /// returns.
    pub fn commit(&mut self, group: &[Delivery]) -> Result<(), Error> {
        if group.is_empty() {
            return self.remove_delivered();
        }
        if let Some((bytes, message)) = self.failed_at.clone() {
            // On a full disk, delivered records must be removed first to free space.
            self.remove_delivered()?;
            // With only a little free space, a write would soon fail again, and each failure is
            // slow.
            let has_drained = self.is_empty() || self.usage.total() <= usage::three_quarters(bytes);
            if self.database.is_paused() && !has_drained {
                return Err(Error::Store(message));
            }
        }
        let bytes = self.usage.total();
        let result = self.add(group);
        self.failed_at = result.as_ref().err().map(|error| (bytes, error.to_string()));
        result
    }

    fn add(&mut self, group: &[Delivery]) -> Result<(), Error> {
        let mut new = Vec::new();
        for delivery in group {
            let tool = topic::level(&delivery.tool);
            for record in &delivery.records {
                let line = match &record.oversized {
                    Some(message) => {
                        let count = self.run.count + new.len() as u64 + 1;
                        let stem = format!("{}-{count}", self.run.name);
                        oversized::save_message(&self.folder, &stem, record, message)?.into()
                    }
                    None => Cow::from(&record.json),
                };
                new.push((topic::new(&tool, record.kind, &record.title), line));
            }
        }
        self.write(self.first..self.undelivered, &new, group)?;
        self.run.count += new.len() as u64;
        // The records are safe, whether or not this works.
        self.tally.write(&self.run.name, self.run.count).ok();
        Ok(())
    }

    fn remove_delivered(&mut self) -> Result<(), Error> {
        while self.first < self.undelivered {
            self.write(self.first..self.undelivered.min(self.first + MOST_REMOVED), &[], &[])?;
        }
        Ok(())
    }

    fn write(
        &mut self,
        gone: Range<u64>,
        new: &[New<'_>],
        group: &[Delivery],
    ) -> Result<(), Error> {
        let Self { database, usage, must_recount, next, .. } = self;
        let apply = |transaction: &mut WriteTransaction| {
            if std::mem::replace(must_recount, true) {
                recount(transaction, usage, *next)?;
            }
            let mut records = transaction.open_table(RECORDS)?;
            records.retain_in(gone.clone(), |_, record| {
                usage.remove(record);
                false
            })?;
            for ((topic, line), number) in new.iter().zip(*next..) {
                let record = (topic.as_str(), line.trim_ascii_end());
                records.insert(number, record)?;
                usage.add(record);
            }
            let (mut marks, mut marked) = (transaction.open_table(MARKS)?, HashSet::new());
            for Delivery { tool, mark, .. } in group.iter().rev() {
                if marked.insert(tool) {
                    marks.insert(&**tool, (mark.next, mark.recent.clone()))?;
                }
            }
            Ok(())
        };
        if group.is_empty() { database.remove(apply) } else { database.add(apply) }?;
        self.must_recount = false;
        self.first = gone.end;
        self.next += new.len() as u64;
        self.usage.review();
        Ok(())
    }

    pub fn read(&mut self, from: u64) -> Result<Vec<Stored>, Error> {
        let numbers = from.max(self.undelivered)..self.next;
        let (folder, limit) = (&self.folder, self.record_limit);
        let stored = |number, (topic, payload): (&str, &[u8])| {
            if payload.len() <= limit {
                return Ok(Stored { number, topic: topic.into(), payload: payload.into() });
            }
            let payload = oversized::save_record(folder, payload)?.trim_ascii_end().into();
            Ok(Stored { number, topic: topic::with_kind(topic, OVERSIZED), payload })
        };
        let page = self.database.read(|transaction| {
            let (mut page, mut bytes) = (Vec::new(), 0);
            for record in transaction.open_table(RECORDS)?.range(numbers)? {
                let (number, record) = record?;
                page.push(stored(number.value(), record.value()));
                bytes += record.value().1.len();
                if bytes >= PAGE {
                    break;
                }
            }
            Ok(page)
        })?;
        page.into_iter().collect()
    }
}

/// Counts the stored records whose numbers are below `end`, and returns those numbers.
fn recount(
    transaction: &WriteTransaction,
    usage: &mut Usage,
    end: u64,
) -> Result<Range<u64>, redb::Error> {
    let (mut first, mut next) = (None, 0);
    usage.clear();
    for record in transaction.open_table(RECORDS)?.range(..end)? {
        let (number, record) = record?;
        first.get_or_insert(number.value());
        next = number.value() + 1;
        usage.add(record.value());
    }
    Ok(first.unwrap_or(0)..next)
}
