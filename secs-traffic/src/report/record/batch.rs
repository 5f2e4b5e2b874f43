//! Numbers the records of one message, and keeps them within the size limits.

use std::io::{self, Write};
use std::time::SystemTime;

use jiff::Timestamp;

use super::Record;
use crate::report::object::Object;

/// The most bytes in all the records of one message, unless one record may have more.
const MAX_TOTAL: usize = 16 << 20;

/// What all of a tool's records share.
pub(super) struct Source {
    pub tool: String,
    pub run: String,
    /// The most bytes in a record, with its line end.
    pub limit: usize,
}

/// The records of one message. Their sequence numbers are used up only if the caller keeps them.
pub(super) struct Batch<'a> {
    source: &'a Source,
    first: u64,
    /// The first `sequence` of the report that this one may repeat.
    earlier: Option<u64>,
    time: Timestamp,
    bytes_left: usize,
    pub records: Vec<Record>,
}

impl<'a> Batch<'a> {
    pub fn new(source: &'a Source, first: u64, earlier: Option<u64>, time: SystemTime) -> Self {
        let bytes_left = source.limit.max(MAX_TOTAL);
        Self { source, first, earlier, time: timestamp(time), bytes_left, records: Vec::new() }
    }

    /// Fails as soon as a limit is reached, so a record that is too large is never built.
    pub fn add(
        &mut self,
        kind: &'static str,
        title: String,
        rest: impl FnOnce(&mut Object<'_>) -> io::Result<()>,
    ) -> io::Result<()> {
        let record = self.build(kind, title, self.source.limit.min(self.bytes_left), rest)?;
        self.bytes_left -= record.json.len();
        self.records.push(record);
        Ok(())
    }

    /// Makes one record that replaces all the others. It has no size limit, so the caller must keep
    /// it small.
    pub fn only(
        mut self,
        kind: &'static str,
        title: String,
        rest: impl FnOnce(&mut Object<'_>) -> io::Result<()>,
    ) -> Record {
        self.records.clear();
        self.build(kind, title, usize::MAX, rest)
            .expect("every value has a form in JSON, and memory takes every write")
    }

    fn build(
        &self,
        kind: &'static str,
        title: String,
        limit: usize,
        rest: impl FnOnce(&mut Object<'_>) -> io::Result<()>,
    ) -> io::Result<Record> {
        let index = self.records.len() as u64;
        let mut json = Bounded { bytes: Vec::new(), limit };
        let mut object = Object::new(&mut json);
        object.always("tool", &self.source.tool)?;
        object.always("run", &self.source.run)?;
        object.always("sequence", self.first + index)?;
        object.if_any("possible_repeat_of", self.earlier.map(|earlier| earlier + index))?;
        object.plain("time", Some(format_args!("{:.3}", self.time)))?;
        object.plain("kind", Some(kind))?;
        rest(&mut object)?;
        object.end()?;
        Ok(Record { kind, title, json: json.bytes, oversized: None })
    }
}

pub(super) fn timestamp(time: SystemTime) -> Timestamp {
    time.try_into().unwrap_or(Timestamp::UNIX_EPOCH)
}

struct Bounded {
    bytes: Vec<u8>,
    limit: usize,
}

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.len() > self.limit - self.bytes.len() {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
