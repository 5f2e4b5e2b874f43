//! The message in one row, from its cell of SML, of hex or of an indented tree.

use secs_runtime::sml::ParseError;
use secs_runtime::sml::log::{Marks, Reading};
use secs_runtime::{MessageId, RawMessage};

use super::columns::Row;
use super::notation::{Notation, framed};
use super::tree::TreeReader;
use crate::read::extent::is_body;
use crate::read::log::transcode::Transcoder;
use crate::read::log::{advice, parser, place};
use crate::read::{Damage, Event, Events, Form, Options, Place, Then, hex, wire};

/// A message, and the warnings about it that are not those of SML.
pub struct Found {
    pub reading: Reading,
    pub warnings: Vec<String>,
}

impl Found {
    /// Roughly the bytes that it holds on the heap.
    pub fn size(&self) -> usize {
        let Reading { message, warnings, undecided, .. } = &self.reading;
        message.body().len() + 4 * undecided.len() + 200 * (warnings.len() + self.warnings.len())
    }
}

pub struct BodyReader {
    options: Options,
    trees: TreeReader,
    /// Whether bytes with no `0x` in SML are hex, if a cell has shown that.
    pub has_hex_bytes: Option<bool>,
}

impl BodyReader {
    pub fn new(options: &Options) -> Self {
        let options = Options { form: Form::Auto, ..options.clone() };
        Self { trees: TreeReader::new(options.encoding), options, has_hex_bytes: None }
    }

    /// `None` for a row that is not about a data message. `start` is where the cell starts.
    pub fn read(&mut self, row: &Row, cell: &[u8], start: Place) -> Result<Option<Found>, Damage> {
        let damage = |reason: &str| Damage::new(start, reason);
        let found = |id, body| {
            let message = RawMessage::new(id, row.marks.wait == Some(true), body);
            Found { reading: Reading::new(message, row.marks), warnings: Vec::new() }
        };
        let unnamed = || damage("this row has a body, but does not name its message");
        if matches!(cell.trim_ascii(), b"" | b"-") {
            return Ok(row.id.map(|id| found(id, Vec::new())));
        }
        match Notation::of(cell) {
            Notation::Tree => {
                let line = |more: u64| Place { line: start.line.map(|line| line + more), ..start };
                let tree = self.trees.read(cell).map_err(|(at, why)| Damage::new(line(at), why))?;
                let warnings =
                    tree.warnings.into_iter().map(|(at, text)| format!("{}: {text}", line(at)));
                Ok(Some(Found {
                    warnings: warnings.collect(),
                    ..found(row.id.ok_or_else(unnamed)?, tree.body)
                }))
            }
            Notation::Sml => {
                let reading = self.sml(row.id, cell, start)?;
                reading.map(|reading| with_row(reading, row, start)).transpose()
            }
            Notation::Hex => match (hex::bytes_of_all(cell), row.id) {
                (Ok(bytes), Some(id)) if is_body(&bytes) => Ok(Some(found(id, bytes))),
                (Ok(bytes), id) => match (framed(bytes.clone()), id) {
                    (Some(frame), _) => {
                        let reading = self.frame(&frame).map_err(|why| damage(&why))?;
                        reading.map(|reading| with_row(reading, row, start)).transpose()
                    }
                    (None, Some(_)) => Err(damage("these bytes are not a whole body or frame")),
                    (None, None) => Err(unnamed()),
                },
                (Err(why), Some(_)) => Err(damage(&why)),
                // A line of the logger, such as "Connected".
                (Err(_), None) => Ok(None),
            },
        }
    }

    fn sml(
        &mut self,
        id: Option<MessageId>,
        cell: &[u8],
        start: Place,
    ) -> Result<Option<Reading>, Damage> {
        let parser = parser(&self.options).starting_at(start.line.unwrap_or(1), start.offset);
        let mut parser = id.into_iter().fold(parser, |parser, id| parser.headless(id, false));
        match self.options.encoding {
            Some(encoding) => Transcoder::new(encoding).push(cell, Then::End, &mut parser),
            None => parser.push(cell),
        }
        parser.finish();
        let damage = |error: ParseError| Damage::new(place(&error), advice(&error));
        let first = parser.pull_reading(&mut |_| {}).transpose().map_err(damage)?;
        let second = parser.pull_reading(&mut |_| {}).transpose().map_err(damage)?;
        self.has_hex_bytes = self.has_hex_bytes.or(parser.has_hex_bytes());
        match (first, second) {
            (_, Some(_)) => Err(Damage::new(start, "expected one message in a row, found more")),
            (None, _) if id.is_some() => Err(Damage::new(start, "expected a body in SML")),
            // The logger may only mention a message, in a row that is about something else.
            (first, _) => Ok(first.filter(|reading| id.is_some() || reading.bare.is_none())),
        }
    }

    /// `None` for a control message.
    fn frame(&self, bytes: &[u8]) -> Result<Option<Reading>, String> {
        let (mut events, mut message) = (Events::new(), None);
        wire::stage(&self.options).push(bytes, Then::End, &mut events);
        for event in events {
            match event {
                Event::Damage(damage) => return Err(damage.reason),
                Event::Message(_) if message.is_some() => {
                    return Err("expected one message in a row, found more".into());
                }
                Event::Message(recorded) => message = Some(recorded),
                Event::Note(_) | Event::Unanswered(_) => {}
            }
        }
        Ok(message.map(|recorded| {
            let (sender, device, system) = (recorded.sender, recorded.device, recorded.system);
            let wait = Some(recorded.message.wait());
            Reading::new(
                recorded.message,
                Marks { sender, device, system, wait, ..Marks::default() },
            )
        }))
    }
}

/// Adds what the other cells say to a message that has a header of its own.
fn with_row(mut reading: Reading, row: &Row, start: Place) -> Result<Found, Damage> {
    let id = reading.message.id();
    if let Some(named) = row.id.filter(|named| *named != id) {
        return Err(Damage::new(start, format_args!("the row names {named}, but holds {id}")));
    }
    reading.marks = Marks { time: row.marks.time, ..reading.marks.or(row.marks) };
    let wait = reading.message.wait() || reading.marks.wait == Some(true);
    (reading.message, reading.bare) = (reading.message.with_wait(wait), None);
    Ok(Found { reading, warnings: Vec::new() })
}
