//! Cuts CSV that arrives in pieces into records.

use csv_core::{ReadRecordResult, ReaderBuilder};

use crate::read::{MAX_BODY, Place};

/// The longest record, in bytes. It is the same as the longest line of any other log.
pub const MAX_RECORD: usize = MAX_BODY + MAX_BODY / 2;
pub const MAX_CELLS: usize = 1000;

pub struct Record {
    /// Where it starts.
    pub place: Place,
    /// The cells, one after the other.
    text: Vec<u8>,
    ends: Vec<usize>,
    pub fault: Option<Fault>,
}

#[derive(Clone, Copy)]
pub enum Fault {
    /// The input ends inside quotes.
    Unclosed,
    /// It is past a limit, and its cells were not kept.
    TooLarge,
}

impl Record {
    pub fn width(&self) -> usize {
        self.ends.len()
    }

    pub fn size(&self) -> usize {
        self.text.len()
    }

    /// A cell as it is written. One past the end is empty.
    pub fn raw(&self, column: usize) -> &[u8] {
        let Some(&end) = self.ends.get(column) else { return &[] };
        &self.text[column.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }

    /// A cell without the space around it.
    pub fn cell(&self, column: usize) -> &[u8] {
        self.raw(column).trim_ascii()
    }

    pub fn cells(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.width()).map(|column| self.cell(column))
    }

    /// The line on which a cell starts.
    pub fn line_of(&self, column: usize) -> u64 {
        let before = (0..column).flat_map(|column| self.raw(column));
        self.place.line.unwrap_or(1) + before.filter(|byte| **byte == b'\n').count() as u64
    }
}

pub struct Records {
    reader: csv_core::Reader,
    /// The record that is being read. Its place has no line until its first byte has come.
    current: Record,
    /// How much of `current.text` and of `current.ends` is filled.
    filled: (usize, usize),
    has_odd_quotes: bool,
    line: u64,
    offset: u64,
    after_return: bool,
}

impl Records {
    pub fn new(separator: u8) -> Self {
        Self {
            reader: ReaderBuilder::new().delimiter(separator).build(),
            current: empty_record(),
            filled: (0, 0),
            has_odd_quotes: false,
            line: 1,
            offset: 0,
            after_return: false,
        }
    }

    /// Takes bytes from the front of `input` until a record is complete. Empty input is the end.
    pub fn next(&mut self, input: &mut &[u8]) -> Option<Record> {
        let is_end = input.is_empty();
        loop {
            let (text, ends) = (&mut self.current.text, &mut self.current.ends);
            let (result, read, written, ended) = self.reader.read_record(
                input,
                &mut text[self.filled.0..],
                &mut ends[self.filled.1..],
            );
            self.filled = (self.filled.0 + written, self.filled.1 + ended);
            self.count(input.split_off(..read).unwrap_or_default());
            match result {
                ReadRecordResult::Record => return Some(self.take(is_end)),
                ReadRecordResult::InputEmpty | ReadRecordResult::End => return None,
                ReadRecordResult::OutputFull | ReadRecordResult::OutputEndsFull => self.make_room(),
            }
            if input.is_empty() && !is_end {
                return None;
            }
        }
    }

    fn count(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if self.current.place.line.is_none() && !b"\r\n".contains(&byte) {
                self.current.place = Place { line: Some(self.line), ..Place::at(self.offset) };
            }
            self.line += u64::from(byte == b'\r' || byte == b'\n' && !self.after_return);
            self.has_odd_quotes ^= byte == b'"';
            self.after_return = byte == b'\r';
            self.offset += 1;
        }
    }

    fn make_room(&mut self) {
        let Record { text, ends, fault, .. } = &mut self.current;
        if self.filled.0 >= MAX_RECORD || self.filled.1 >= MAX_CELLS {
            (*fault, self.filled) = (Some(Fault::TooLarge), (0, 0));
        } else if self.filled.0 == text.len() {
            let more = (text.len() / 2).max(256).min(MAX_RECORD - text.len());
            text.reserve_exact(more);
            text.resize(text.len() + more, 0);
        } else {
            ends.resize((ends.len() * 2).clamp(16, MAX_CELLS), 0);
        }
    }

    fn take(&mut self, is_end: bool) -> Record {
        let mut record = std::mem::replace(&mut self.current, empty_record());
        let (text, ends) = std::mem::take(&mut self.filled);
        let is_kept = record.fault.is_none();
        record.text.truncate(if is_kept { text } else { 0 });
        record.ends.truncate(if is_kept { ends } else { 0 });
        record.text.shrink_to(2 * record.text.len());
        if std::mem::take(&mut self.has_odd_quotes) && is_end {
            record.fault.get_or_insert(Fault::Unclosed);
        }
        record
    }
}

fn empty_record() -> Record {
    Record { place: Place::default(), text: Vec::new(), ends: Vec::new(), fault: None }
}
