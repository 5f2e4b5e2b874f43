//! Reads traffic in any form as a stream of [`Event`]s, in constant memory.
//!
//! The input passes through a chain of stages, such as UTF-16, then a log, then SECS-I. Each is
//! pushed bytes in pieces of any size, and does no I/O. `detect` builds the chain from the first
//! bytes, and `transactions` pairs the messages that come out of it.

mod body;
mod capture;
mod defer;
mod detect;
mod event;
mod extent;
mod hex;
mod hsms;
mod json;
mod log;
mod sample;
mod secs1;
mod smn;
mod transactions;
mod utf16;
mod window;
mod wire;

use std::collections::VecDeque;
use std::io::{self, Read};
use std::sync::Arc;

use secs_runtime::{Encoding, Format, MessageId, Reader, ReplyRule, Role};
use secs_schema::Schema;

pub use event::{Damage, Event, Framing, Note, NoteKind, Place, Recorded, Request, Route};
pub use log::table::is_table_log;
pub use transactions::Transactions;
pub(crate) use transactions::agree;

/// The longest body, in any form of input.
const MAX_BODY: usize = 64 << 20;

/// When this many events are queued, a stage keeps its remaining input until it is resumed.
const MAX_QUEUED: usize = 1 << 17;

const CHUNK: usize = 1 << 16;

/// The form of the input.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Detects the form from the input. A bare body is never detected.
    Auto,
    /// SML or JSON, detected from the input, that a person wrote as messages to send.
    Messages,
    Secs1,
    Hsms,
    Pcap,
    Sml,
    Json,
    /// The body of this message.
    Body(MessageId),
}

/// The settings for reading traffic.
#[derive(Clone)]
pub struct Options {
    pub form: Form,
    /// For the `fields` of JSON input.
    pub schema: Arc<Schema>,
    /// The encoding of `A` items.
    pub encoding: Option<Encoding>,
    /// Whether a backslash in SML text starts an escape.
    pub escapes: Option<bool>,
    /// Whether bytes with no `0x` in SML are hex.
    pub hex_bytes: Option<bool>,
    /// The side that wrote the input. It is the sender of each message that is not marked as
    /// received or as from the other side.
    pub role: Option<Role>,
    /// The TCP ports that carry SECS in a capture. With none, every connection is examined.
    pub ports: Vec<u16>,
}

impl Options {
    pub fn new(form: Form, schema: Arc<Schema>) -> Self {
        let (encoding, escapes, hex_bytes, role) = (None, None, None, None);
        Self { form, schema, encoding, escapes, hex_bytes, role, ports: Vec::new() }
    }

    fn is_bare(&self) -> bool {
        matches!(self.form, Form::Body(_))
    }

    /// The W-bit to assume when the input does not give one. It is chosen so that it causes no
    /// warning.
    fn requires_reply(&self, id: MessageId) -> bool {
        self.schema.model().reply_rule(id) == ReplyRule::Required
    }
}

/// The encoding that a flag or a JSON key names.
pub fn encoding_named(name: &str) -> Result<Encoding, String> {
    Encoding::from_name(name).ok_or_else(|| {
        "expected an encoding such as utf-8, latin1, windows-1252, shift_jis, gbk or big5".into()
    })
}

/// A Boolean in an E173 log or an XML message library.
pub fn xml_boolean(written: &str) -> Option<bool> {
    match written.trim().to_ascii_lowercase().as_str() {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

/// Whether a body has an `A` item that is not ASCII.
pub(crate) fn needs_encoding(body: &[u8]) -> bool {
    let mut tokens = Reader::new(body).map_while(Result::ok);
    tokens.any(|token| token.format() == Format::Ascii && !token.data().is_ascii())
}

type Events = VecDeque<Event>;

/// What comes after the bytes that a stage is given.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Then {
    /// More bytes follow immediately.
    More,
    /// No bytes are available yet, so complete messages should be emitted now.
    Pause,
    End,
}

trait Stage: Send {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events);

    /// Continues with the input that was kept because of [`MAX_QUEUED`].
    fn resume(&mut self, _out: &mut Events) {}

    /// Roughly how many bytes it holds of unfinished messages, if it can be part of a capture.
    fn held(&self) -> usize {
        0
    }
}

/// An iterator over the messages, damage and notes of one input. It fails only if reading does.
pub struct Traffic<'a> {
    input: Box<dyn Read + Send + 'a>,
    is_live: bool,
    stage: Box<dyn Stage>,
    events: Events,
    transactions: Transactions,
    writer: Option<Role>,
    /// Whether the input is bare bodies, which are never reported as unanswered.
    is_bare: bool,
    /// Whether the conversation goes on in another input, where open requests may be answered.
    is_continued: bool,
    chunk: Vec<u8>,
    read: u64,
    /// Whether there was input, but it has produced no event.
    is_without_events: Option<bool>,
    ended: bool,
    /// Whether the stage may have input that it has not processed.
    stalled: bool,
}

impl<'a> Traffic<'a> {
    pub fn new(input: impl Read + Send + 'a, options: Options) -> Self {
        Self {
            input: Box::new(input),
            is_live: false,
            transactions: Transactions::default(),
            writer: options.role,
            is_bare: options.is_bare(),
            is_continued: false,
            stage: Box::new(defer::Deferred::new(&options, detect::file)),
            events: Events::new(),
            chunk: vec![0; CHUNK],
            read: 0,
            is_without_events: None,
            ended: false,
            stalled: false,
        }
    }

    /// Sets whether the input is live, such as a pipe, where a short read means that no more is
    /// available yet.
    pub fn live(self, is_live: bool) -> Self {
        Self { is_live, ..self }
    }

    /// Says that the conversation goes on in another input.
    pub fn continued(self, is_continued: bool) -> Self {
        Self { is_continued, ..self }
    }

    /// Takes over the open requests of the input that this one continues.
    pub fn continue_after(&mut self, earlier: Traffic<'_>) {
        self.transactions = earlier.transactions;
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
            self.is_without_events = Some(false);
        } else if bytes.iter().any(u8::is_ascii_graphic) {
            self.is_without_events.get_or_insert(true);
        }
        if self.ended && self.is_without_events == Some(true) {
            self.events.push_back(Event::damage(Place::default(), "found no SECS messages"));
        }
        Ok(())
    }
}

impl Iterator for Traffic<'_> {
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
        let mut event = self.events.pop_front();
        let unanswered = match &mut event {
            Some(Event::Message(recorded)) => self.transactions.follow(recorded, self.writer),
            Some(_) => None,
            None if self.is_continued => None,
            None => self.transactions.take_unanswered(),
        };
        if let Some(request) = unanswered.filter(|_| !self.is_bare) {
            self.events.push_front(Event::Unanswered(request));
        }
        event.or_else(|| self.events.pop_front()).map(Ok)
    }
}
