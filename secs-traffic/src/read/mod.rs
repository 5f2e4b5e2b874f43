//! Reads traffic in any form as a stream of [`Event`]s, in constant memory.
//!
//! The input passes through a chain of stages, such as UTF-16, then hex, then SECS-I. Each is
//! pushed bytes in pieces of any size, and does no I/O.

mod body;
mod capture;
mod detect;
mod event;
mod extent;
mod hex;
mod hsms;
mod json;
mod secs1;
mod sml;
mod utf16;
mod window;

use std::collections::VecDeque;
use std::io::{self, Read};
use std::sync::Arc;

use secs_runtime::{Encoding, Format, MessageId, Reader, Role};
use secs_schema::Schema;

pub use event::{Damage, Event, Framing, Note, NoteKind, Place, Recorded, Route};

/// The longest body, in any form of input.
const MAX_BODY: usize = 64 << 20;

/// With this many events waiting, a stage that has more in hand keeps it until it is resumed.
const MAX_QUEUED: usize = 1 << 17;

const CHUNK: usize = 1 << 16;

/// The form of the input.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Whichever of the others it turns out to be, except a body.
    Auto,
    /// SML or JSON, whichever it turns out to be: messages that someone wrote to be sent.
    Messages,
    Secs1,
    Hsms,
    Pcap,
    Sml,
    Json,
    /// The body of this message.
    Body(MessageId),
}

/// How to read.
#[derive(Clone)]
pub struct Options {
    pub form: Form,
    /// For the `fields` of JSON input.
    pub schema: Arc<Schema>,
    /// The encoding of `A` items.
    pub encoding: Option<Encoding>,
    /// Whether a backslash in SML text starts an escape.
    pub escapes: Option<bool>,
    /// Who wrote the input: the sender of all that it does not mark as another's or as received.
    pub role: Option<Role>,
    /// The TCP ports that carry SECS in a capture. With none, every connection is examined.
    pub ports: Vec<u16>,
}

impl Options {
    pub fn new(form: Form, schema: Arc<Schema>) -> Self {
        Self { form, schema, encoding: None, escapes: None, role: None, ports: Vec::new() }
    }
}

/// The encoding that a flag or a JSON key names.
pub fn encoding_named(name: &str) -> Result<Encoding, String> {
    Encoding::from_name(name).ok_or_else(|| {
        "expected an encoding such as utf-8, latin1, windows-1252, shift_jis, gbk or big5".into()
    })
}

/// Whether a body has an `A` item that is not ASCII.
pub(crate) fn needs_encoding(body: &[u8]) -> bool {
    let mut tokens = Reader::new(body).flatten();
    tokens.any(|token| token.format() == Format::Ascii && !token.data().is_ascii())
}

type Events = VecDeque<Event>;

/// What comes after the bytes that a stage is given.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Then {
    /// More, at once.
    More,
    /// Nothing for now, so whatever is complete should not wait.
    Pause,
    End,
}

trait Stage: Send {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events);

    /// Goes on with what it kept because of [`MAX_QUEUED`].
    fn resume(&mut self, _out: &mut Events) {}

    /// Roughly how many bytes it holds of unfinished messages, if it can be part of a capture.
    fn held(&self) -> usize {
        0
    }
}

/// An iterator over the messages, damage and notes of one input. It fails only if reading does.
pub struct Traffic {
    input: Box<dyn Read + Send>,
    is_live: bool,
    stage: Box<dyn Stage>,
    events: Events,
    chunk: Vec<u8>,
    read: u64,
    /// Whether there was input, but nothing has come of it.
    fruitless: Option<bool>,
    ended: bool,
    /// Whether the stage may have kept something back.
    stalled: bool,
}

impl Traffic {
    pub fn new(input: impl Read + Send + 'static, options: Options) -> Self {
        Self {
            input: Box::new(input),
            is_live: false,
            stage: Box::new(detect::Detector::new(options)),
            events: Events::new(),
            chunk: vec![0; CHUNK],
            read: 0,
            fruitless: None,
            ended: false,
            stalled: false,
        }
    }

    /// Says that the input is a pipe or the like, where a short read means that more must wait.
    pub fn live(self, is_live: bool) -> Self {
        Self { is_live, ..self }
    }

    pub fn bytes_read(&self) -> u64 {
        self.read
    }

    /// Whether the next event may have to wait for input, which is the time to flush output.
    pub fn may_block(&self) -> bool {
        self.events.is_empty()
    }

    fn fill(&mut self) -> io::Result<()> {
        let length = match self.input.read(&mut self.chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(()),
            result => result.inspect_err(|_| self.ended = true)?,
        };
        let bytes = &self.chunk[..length];
        let then = match length {
            0 => Then::End,
            _ if length < CHUNK && self.is_live => Then::Pause,
            _ => Then::More,
        };
        self.stage.push(bytes, then, &mut self.events);
        self.read += length as u64;
        self.ended = then == Then::End;
        if !self.events.is_empty() {
            self.fruitless = Some(false);
        } else if bytes.iter().any(u8::is_ascii_graphic) {
            self.fruitless.get_or_insert(true);
        }
        if self.ended && self.fruitless == Some(true) {
            self.events.push_back(Event::damage(Place::default(), "found no SECS messages"));
        }
        Ok(())
    }
}

impl Iterator for Traffic {
    type Item = io::Result<Event>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.events.is_empty() && (self.stalled || !self.ended) {
            if self.stalled {
                self.stage.resume(&mut self.events);
            } else if let Err(failure) = self.fill() {
                return Some(Err(failure));
            }
            self.stalled = self.events.len() >= MAX_QUEUED;
        }
        self.events.pop_front().map(Ok)
    }
}
