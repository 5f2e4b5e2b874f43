use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::{Arc, LazyLock};
use std::{error, fmt};

use secs_runtime::{Dialect, Encoding, Envelope, RawMessage, Role};
use secs_schema::Schema;
use secs_schema::wording::printable;

use crate::read::{Damage, Event, Form, Note, NoteKind, Options, Recorded, Traffic};

/// A reader of recorded traffic. Each setting matches the `secs decode` flag of the same name.
#[derive(Clone)]
pub struct Replay(Options);

impl Replay {
    /// Creates a reader that detects its settings from the input.
    pub fn new() -> Self {
        static STANDARD: LazyLock<Arc<Schema>> =
            LazyLock::new(|| Schema::load("standard").expect("it is built in").into());
        Self(Options::new(Form::Auto, STANDARD.clone()))
    }

    /// Sets the side that wrote a log, so that marks such as `SEND` identify the sender.
    pub fn role(self, role: Role) -> Self {
        Self(Options { role: Some(role), ..self.0 })
    }

    /// Sets the tool's encoding of `A` items, for non-ASCII text in a log.
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self(Options { encoding: Some(encoding), ..self.0 })
    }

    /// Sets whether a backslash in SML text starts an escape sequence.
    pub fn escapes(self, escapes: bool) -> Self {
        Self(Options { escapes: Some(escapes), ..self.0 })
    }

    /// Sets whether a byte without `0x` in SML is hex rather than decimal.
    pub fn hex_bytes(self, hex_bytes: bool) -> Self {
        Self(Options { hex_bytes: Some(hex_bytes), ..self.0 })
    }

    /// Restricts a capture to this TCP port. Call it again to add more ports.
    pub fn port(mut self, port: u16) -> Self {
        self.0.ports.push(port);
        self
    }

    /// Sets the tool's schema. The default is `standard`. The schema is used to encode the `fields`
    /// of JSON input, and to tell which messages need a body.
    pub fn schema(self, schema: Schema) -> Self {
        Self(Options { schema: schema.into(), ..self.0 })
    }

    /// Opens a file and iterates over its messages.
    pub fn open(&self, path: impl AsRef<Path>) -> io::Result<Entries<'static>> {
        Ok(self.read(File::open(path)?))
    }

    /// Iterates over the messages in any input.
    pub fn read<'a>(&self, input: impl Read + Send + 'a) -> Entries<'a> {
        Entries::new(input, self.0.clone())
    }
}

impl Default for Replay {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Replay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Replay").field("role", &self.0.role).finish_non_exhaustive()
    }
}

/// An iterator over the data messages of one input. It yields an error for damaged input, and then
/// continues.
pub struct Entries<'a>(Traffic<'a>);

impl<'a> Entries<'a> {
    pub(crate) fn new(input: impl Read + Send + 'a, options: Options) -> Self {
        Self(Traffic::new(input, options))
    }
}

impl Iterator for Entries<'_> {
    type Item = Result<Entry, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.find_map(|event| match event {
            Ok(Event::Message(recorded)) => Some(Ok(Entry(recorded))),
            Ok(Event::Damage(damage)) => Some(Err(Cause::Damage(damage).into())),
            Ok(Event::Note(note)) if note.kind == NoteKind::Skipped => {
                Some(Err(Cause::Skipped(note).into()))
            }
            Ok(Event::Note(_) | Event::Unanswered(_)) => None,
            Err(error) => Some(Err(Cause::Io(error).into())),
        })
    }
}

impl fmt::Debug for Entries<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entries").finish_non_exhaustive()
    }
}

/// A message, with the details that its input gives, such as the sender and the time.
#[derive(Debug, Clone)]
pub struct Entry(pub(crate) Recorded);

impl From<RawMessage> for Entry {
    fn from(message: RawMessage) -> Self {
        Self(Recorded::new(message, None))
    }
}

/// Keeps the envelope's device ID and system bytes.
impl From<Envelope> for Entry {
    fn from(envelope: Envelope) -> Self {
        let (device, system) = (envelope.header().device(), envelope.header().system());
        let recorded = Recorded::new(envelope.into_message(), None);
        Self(Recorded { device: Some(device), system: Some(system), ..recorded })
    }
}

impl Entry {
    /// The message, as bytes.
    pub fn message(&self) -> &RawMessage {
        &self.0.message
    }

    /// Decodes the message into a generated dialect's enum, such as `AnyMessage`.
    pub fn decode<D: Dialect>(&self) -> Result<D, secs_runtime::Error> {
        D::decode(&self.0.message, self.0.sender)
    }

    /// The sender, if it is known from the input's marks, from the request that this message
    /// answers, or from the [role](Replay::role).
    pub fn sender(&self) -> Option<Role> {
        self.0.sender
    }

    /// Returns this entry with its sender set to `sender`.
    pub fn with_sender(self, sender: Role) -> Self {
        Self(Recorded { sender: Some(sender), ..self.0 })
    }

    /// The device ID.
    pub fn device(&self) -> Option<u16> {
        self.0.device
    }

    /// The system bytes.
    pub fn system(&self) -> Option<u32> {
        self.0.system
    }

    /// The time, as a log writes it, or in RFC 3339 for a capture.
    pub fn time(&self) -> Option<String> {
        self.0.place.when().map(|time| time.to_string())
    }

    /// The message's position in the input, such as `line 12` or `packet 7`.
    pub fn place(&self) -> String {
        self.0.place.to_string()
    }

    /// The warnings from reading the message.
    pub fn warnings(&self) -> &[String] {
        &self.0.warnings
    }
}

/// An I/O error, or a part of the input that may have held a message but could not be read. For the
/// latter, `Display` gives the position and the reason.
#[derive(Debug)]
pub struct Error(Box<Cause>);

#[derive(Debug)]
enum Cause {
    Damage(Damage),
    Skipped(Note),
    Io(io::Error),
}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Self {
        Self(Box::new(cause))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.0 {
            Cause::Damage(damage) => printable(damage).fmt(f),
            Cause::Skipped(note) => printable(note).fmt(f),
            Cause::Io(_) => f.write_str("cannot read the input"),
        }
    }
}

impl error::Error for Error {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        if let Cause::Io(error) = &*self.0 { Some(error) } else { None }
    }
}
