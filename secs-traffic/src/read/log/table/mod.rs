//! Reads a log that is a CSV table, with a message in each row.
//!
//! `records` splits the text into rows. The first rows are buffered to detect the `columns` and the
//! `order` in time. `body` then reads each row's message, and uses `tree` for a notation that only
//! these logs have. If the newest row comes first, the whole table is buffered and emitted in
//! reverse.

#![expect(clippy::result_large_err, reason = "a message is as large as the damage in its place")]

mod body;
mod columns;
mod notation;
mod order;
mod records;
mod tree;

use std::collections::VecDeque;

use self::body::{BodyReader, Found};
use self::columns::{Columns, is_headings};
use self::order::Votes;
use self::records::{Fault, MAX_CELLS, MAX_RECORD, Record, Records};
use super::pending::Pending;
use crate::read::{Damage, Event, Events, MAX_QUEUED, Options, Place, Stage, Then};

const SEPARATORS: [u8; 4] = *b",\t;|";

/// How many lines of titles and settings may stand above the headings.
const MAX_PREAMBLE: usize = 100;

/// How many rows, and how many bytes of them, are held to find the columns and the order.
const SAMPLE: (usize, usize) = (64, 1 << 20);

/// Roughly the most memory for the messages of a table that has its newest row first.
const MAX_REVERSED: usize = 192 << 20;

/// How a text is divided, and where its headings are.
#[derive(Clone, Copy)]
pub(in crate::read) struct Dialect {
    separator: u8,
    /// How many records stand above the headings.
    preamble: usize,
    has_time: bool,
}

impl Dialect {
    /// `None` unless the start of a text has headings, and rows of messages under them.
    pub fn find(text: &[u8]) -> Option<Self> {
        SEPARATORS.into_iter().find_map(|separator| {
            let records = first_records(text, separator);
            let headings = records
                .iter()
                .enumerate()
                .take(MAX_PREAMBLE)
                .filter(|(_, record)| is_headings(record));
            headings.rev().find_map(|(preamble, headings)| {
                let rows = &records[preamble + 1..];
                let rows = &rows[..rows.len().min(SAMPLE.0)];
                // Prose with commas is rejected, because its lines have varying numbers of cells.
                let regular = rows
                    .iter()
                    .filter(|row| row.width() == headings.width() || row.fault.is_some());
                let columns =
                    Columns::find(headings, rows).filter(|_| regular.count() * 2 >= rows.len())?;
                Some(Self { separator, preamble, has_time: columns.has_time() })
            })
        })
    }

    /// Whether the text ends so soon after some headings that its rows may be still to come.
    pub fn may_follow(text: &[u8]) -> bool {
        SEPARATORS.into_iter().any(|separator| {
            let records = first_records(text, separator);
            records.iter().rev().take(3).any(|record| record.width() > 2 && is_headings(record))
        })
    }
}

/// Whether a text is a log in the form of a table. A table of templates has no times.
pub fn is_table_log(text: &[u8]) -> bool {
    Dialect::find(&text[..text.len().min(crate::read::CHUNK)])
        .is_some_and(|dialect| dialect.has_time)
}

fn first_records(mut text: &[u8], separator: u8) -> Vec<Record> {
    let (mut reader, mut records) = (Records::new(separator), Vec::new());
    while records.len() < MAX_PREAMBLE + SAMPLE.0 {
        let is_end = text.is_empty();
        records.extend(reader.next(&mut text));
        if is_end {
            break;
        }
    }
    records
}

pub(in crate::read) struct Table {
    records: Records,
    /// How many records are still to be passed over before the headings.
    preamble: usize,
    headings: Option<Record>,
    /// The first rows, until `layout` is known.
    sample: Vec<Record>,
    layout: Option<Layout>,
    bodies: BodyReader,
    /// The messages of a table that has its newest row first, and roughly their size.
    reversed: (VecDeque<Outcome>, usize),
    /// In order of time, and not yet given to `pending`.
    ready: VecDeque<Outcome>,
    pending: Pending,
    then: Then,
}

struct Layout {
    columns: Columns,
    is_newest_first: bool,
}

type Outcome = Box<Result<(Found, Place), Damage>>;

impl Table {
    pub fn new(options: &Options, dialect: Dialect) -> Self {
        Self {
            records: Records::new(dialect.separator),
            preamble: dialect.preamble,
            headings: None,
            sample: Vec::new(),
            layout: None,
            bodies: BodyReader::new(options),
            reversed: Default::default(),
            ready: VecDeque::new(),
            pending: Pending::new(options, false),
            then: Then::More,
        }
    }

    fn take(&mut self, record: Record) {
        match &self.headings {
            None if self.preamble > 0 => self.preamble -= 1,
            None => self.headings = Some(record),
            // Files that were joined with `cat` each have their own order.
            Some(headings) if headings.cells().eq(record.cells()) => self.end_part(),
            Some(_) if self.layout.is_some() => self.read(&record),
            Some(_) => {
                self.sample.push(record);
                let size: usize = self.sample.iter().map(Record::size).sum();
                if self.sample.len() >= SAMPLE.0 || size >= SAMPLE.1 {
                    self.decide_layout(true);
                }
            }
        }
    }

    /// Detects the layout from the sample, and then reads the sample. Unless `must` is set, it
    /// waits for clear evidence.
    fn decide_layout(&mut self, must: bool) {
        let Some(headings) = self.headings.as_ref().filter(|_| self.layout.is_none()) else {
            return;
        };
        let Some(columns) = Columns::find(headings, &self.sample) else {
            if let Some(first) = self.sample.first().filter(|_| must) {
                let damage = Damage::new(first.place, "the rows from here on hold no messages");
                self.ready.push_back(Box::new(Err(damage)));
                self.sample.clear();
            }
            return;
        };
        let rows: Vec<_> =
            self.sample.iter().filter_map(|record| columns.read(record).ok()).collect();
        let votes = Votes::count(&rows);
        if must || votes.is_clear() {
            self.layout = Some(Layout { columns, is_newest_first: votes.is_newest_first() });
            std::mem::take(&mut self.sample).iter().for_each(|record| self.read(record));
        }
    }

    fn end_part(&mut self) {
        self.decide_layout(true);
        self.ready.append(&mut self.reversed.0);
        (self.layout, self.reversed.1) = (None, 0);
    }

    fn read(&mut self, record: &Record) {
        let Some(Layout { columns, is_newest_first }) = &self.layout else { return };
        let (held, size) = &mut self.reversed;
        if *size > MAX_REVERSED {
            return;
        }
        let Some(mut outcome) = read_row(record, columns, &mut self.bodies).transpose() else {
            return;
        };
        if !is_newest_first {
            return self.ready.push_back(Box::new(outcome));
        }
        let body = outcome.as_ref().map_or(0, |(found, _)| found.size());
        *size += size_of_val(&outcome) + body + 64;
        if *size > MAX_REVERSED {
            let limit = MAX_REVERSED >> 20;
            let reason = format_args!(
                "a table with its newest row first is held in memory, up to {limit} MiB; the rows from here on are not read, so split the file"
            );
            outcome = Err(Damage::new(record.place, reason));
        }
        held.push_front(Box::new(outcome));
    }
}

/// The message in a row and its place. `None` for a row that is not about a data message.
fn read_row(
    record: &Record,
    columns: &Columns,
    bodies: &mut BodyReader,
) -> Result<Option<(Found, Place)>, Damage> {
    let damage = |reason: &str| Damage::new(record.place, reason);
    match record.fault {
        Some(Fault::TooLarge) => {
            return Err(damage(&format!(
                "a row has at most {MAX_RECORD} bytes, in {MAX_CELLS} cells"
            )));
        }
        Some(Fault::Unclosed) => return Err(damage("the file ends within this row")),
        None => {}
    }
    let row = columns.read(record).map_err(|why| damage(&why))?;
    let place = Place { stamp: row.marks.time, ..record.place };
    let has_extra = record.cells().skip(columns.width).any(|cell| !cell.is_empty());
    let is_cut = record.width() <= columns.body && (row.id.is_some() || row.marks.time.is_some());
    let found = if has_extra || is_cut {
        Err(damage(&format!(
            "expected {} cells in this row, found {}",
            columns.width,
            record.width()
        )))
    } else {
        let cell_start = Place { line: Some(record.line_of(columns.body)), ..place };
        bodies.read(&row, record.raw(columns.body), cell_start)
    };
    let with_row = |damage: Damage| Damage {
        place: Place { stamp: place.stamp, ..damage.place },
        claim: row.id,
        ..damage
    };
    Ok(found.map_err(with_row)?.map(|found| (found, place)))
}

impl Stage for Table {
    fn push(&mut self, mut bytes: &[u8], then: Then, out: &mut Events) {
        while !bytes.is_empty() {
            self.records.next(&mut bytes).into_iter().for_each(|record| self.take(record));
        }
        match then {
            Then::More => {}
            Then::Pause => self.decide_layout(false),
            Then::End => {
                self.records.next(&mut bytes).into_iter().for_each(|record| self.take(record));
                self.end_part();
            }
        }
        self.then = then;
        self.resume(out);
    }

    fn resume(&mut self, out: &mut Events) {
        while out.len() < MAX_QUEUED {
            let Some(outcome) = self.ready.pop_front() else {
                return self.pending.release(self.then, self.bodies.has_hex_bytes, out);
            };
            match *outcome {
                Ok((found, place)) => self.pending.push_row(found.reading, place, found.warnings),
                Err(damage) => self.pending.push_error(Event::Damage(damage)),
            }
            self.pending.release(Then::More, self.bodies.has_hex_bytes, out);
        }
    }
}
