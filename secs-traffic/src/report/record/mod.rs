//! The records that `secs collect` writes for a tool's messages and states. The keys are a public
//! contract.
//!
//! A [`Recorder`] checks each report with `repeats`. `content` then writes the report's keys into a
//! `batch`.

mod batch;
mod content;
mod repeats;

use std::io::{self, Write};
use std::sync::Arc;
use std::time::SystemTime;

use secs_runtime::dictionary::Id;
use secs_runtime::{Encoding, RawMessage, Role};
use secs_schema::Schema;

use self::batch::{Batch, Source, timestamp};
use self::content::{Content, PlainId};
pub use self::repeats::Remembered;
use self::repeats::{Repeats, stable_hash};
use super::object::Object;
use crate::meaning::Follower;
use crate::read::Recorded;

/// The kind of record that replaces a message which is too large for normal records.
pub const OVERSIZED: &str = "oversized";

pub struct Record {
    pub kind: &'static str,
    /// Its name, or else its ID.
    pub title: String,
    /// The record as one line of JSON, including the line ending.
    pub json: Vec<u8>,
    /// The message of an [`OVERSIZED`] record. The caller must store it together with the record.
    pub oversized: Option<RawMessage>,
}

impl Record {
    /// Makes an [`OVERSIZED`] record to replace a finished line, keeping the line's keys before
    /// `kind`. Also returns a hash of those keys, which identifies the line.
    pub fn standing_for(line: &[u8]) -> (Self, u64) {
        // This cannot be part of a string, where a quote is escaped.
        const KIND: &[u8] = br#","kind":"#;
        let end = line.windows(KIND.len()).position(|window| window == KIND);
        let head = end.map_or(&br#"{"tool":null"#[..], |end| &line[..end]);
        let rest = format!("\"{OVERSIZED}\",\"bytes\":{}}}\n", line.len());
        let json = [head, KIND, rest.as_bytes()].concat();
        let record = Self { kind: OVERSIZED, title: String::new(), json, oversized: None };
        (record, stable_hash(&[head]))
    }

    /// Writes its line. An oversized message is added as `body_hex`, which is never held whole.
    pub fn write_whole(&self, out: &mut dyn Write) -> io::Result<()> {
        let Some(message) = &self.oversized else { return out.write_all(&self.json) };
        let mut object = Object::reopen(out, &self.json)?;
        object.hex("body_hex", message.body())?;
        object.end()
    }

    /// Writes its line, with the name of the file that has its oversized message.
    pub fn write_with_file(&self, out: &mut dyn Write, file: &str) -> io::Result<()> {
        let mut object = Object::reopen(out, &self.json)?;
        object.always("file", file)?;
        object.end()
    }
}

/// The state of a tool's sequence numbers. A new [`Recorder`] with the same `run` continues from
/// it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mark {
    /// The `sequence` of the next record.
    pub next: u64,
    /// The latest reports, with the oldest first.
    pub recent: Vec<Remembered>,
}

impl Mark {
    pub const FIRST: Self = Self { next: 1, recent: Vec::new() };
}

/// Makes one tool's records. Each has a new `sequence`.
pub struct Recorder {
    source: Source,
    follower: Follower,
    schema: Arc<Schema>,
    encoding: Encoding,
    next: u64,
    repeats: Repeats,
}

impl Recorder {
    /// Creates a recorder in the state for a new link, with no limit on a record's size.
    pub fn new(
        tool: String,
        schema: Arc<Schema>,
        encoding: Option<Encoding>,
        run: String,
        mark: Mark,
    ) -> Self {
        Self {
            source: Source { tool, run, limit: usize::MAX },
            follower: Follower::new(encoding),
            schema,
            encoding: encoding.unwrap_or(Encoding::UTF8),
            next: mark.next,
            repeats: Repeats::new(mark.recent),
        }
    }

    /// Sets the most bytes in a record. Below 4 KiB, states and [`OVERSIZED`] records may not fit.
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.source.limit = bytes;
        self
    }

    /// Returns the current state. Store it in the same transaction as the records so far.
    pub fn mark(&self) -> Mark {
        Mark { next: self.next, recent: self.repeats.recent() }
    }

    /// Call this after a reconnection. Acknowledgements may have been lost, so the tool may send
    /// its latest reports again.
    pub fn link_is_new(&mut self) {
        self.repeats.link_is_new();
    }

    /// Call this when the tool has sent its whole spool. The next new report then ends the search
    /// for repeats.
    pub fn spool_is_drained(&mut self) {
        self.repeats.spool_is_drained();
    }

    pub fn state(&mut self, name: &str, reason: Option<&str>) -> Record {
        let reason = reason.map(|reason| shortened(reason, self.source.limit));
        let batch = Batch::new(&self.source, self.next, None, SystemTime::now());
        self.next += 1;
        batch.only("state", name.into(), |object| {
            object.always("name", name)?;
            object.if_any("reason", reason)
        })
    }

    /// Makes a record for a period in which records may be missing. If `events` is empty, any
    /// record may be missing.
    pub fn gap(&mut self, reason: &str, span: [Option<SystemTime>; 2], events: &[Id]) -> Record {
        let reason = shortened(reason, self.source.limit);
        let [from, to] = span.map(|time| Some(format!("{:.3}", timestamp(time?))));
        let keys = |object: &mut Object<'_>, events: &[Id]| {
            object.always("name", "gap")?;
            object.always("reason", &reason)?;
            object.always("from", &from)?;
            object.always("to", &to)?;
            let events: Vec<_> = events.iter().map(PlainId).collect();
            object.if_any("events", Some(events).filter(|events| !events.is_empty()))
        };
        let mut batch = Batch::new(&self.source, self.next, None, SystemTime::now());
        self.next += 1;
        match batch.add("state", "gap".into(), |object| keys(object, events)) {
            Ok(()) => batch.records.remove(0),
            Err(_) => batch.only("state", "gap".into(), |object| keys(object, &[])),
        }
    }

    /// Makes the records for an event, an alarm, a trace or terminal text: one record, or one for
    /// each sample. A `doubt` is recorded as an error, and a value is then named only if it comes
    /// with its own ID.
    pub fn report(
        &mut self,
        message: RawMessage,
        arrived: SystemTime,
        doubt: Option<&str>,
    ) -> Vec<Record> {
        let earlier = self.repeats.note(&message, self.next);
        self.records(message, arrived, doubt, earlier)
    }

    /// Makes the records for any other message.
    pub fn message(&mut self, message: RawMessage) -> Vec<Record> {
        self.records(message, SystemTime::now(), None, None)
    }

    fn records(
        &mut self,
        message: RawMessage,
        arrived: SystemTime,
        doubt: Option<&str>,
        earlier: Option<u64>,
    ) -> Vec<Record> {
        let recorded = Recorded::new(message, Some(Role::Equipment));
        let (schema, message) = (&*self.schema, &recorded.message);
        let meaning = &self.follower.follow(schema.model(), &recorded);
        let content = Content { schema, encoding: self.encoding, message, meaning, doubt };
        let mut batch = Batch::new(&self.source, self.next, earlier, arrived);
        if content.add_to(&mut batch).is_ok() {
            self.next += batch.records.len() as u64;
            return batch.records;
        }

        // The name and the doubt share the room for text.
        let limit = self.source.limit / 2;
        let name = content.name().map(|name| shortened(name, limit));
        let title = name.clone().unwrap_or_else(|| message.id().to_string());
        let record = batch.only(OVERSIZED, title, |object| {
            object.always("name", name)?;
            object.plain("message", Some(message.id()))?;
            object.always("bytes", message.body().len())?;
            object.if_any("errors", doubt.map(|doubt| [shortened(doubt, limit)]))
        });
        self.next += 1;
        vec![Record { oversized: Some(recorded.message), ..record }]
    }
}

/// Shortens text so that it leaves room for other keys in `limit` bytes, even if JSON escapes each
/// byte as six.
fn shortened(text: &str, limit: usize) -> String {
    let end = text.floor_char_boundary(limit / 8);
    if end < text.len() { format!("{}...", &text[..end]) } else { text.into() }
}
