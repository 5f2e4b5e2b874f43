use std::fmt::{self, Display};
use std::net::SocketAddr;

use jiff::Timestamp;
use secs_runtime::sml::log::Stamp;
use secs_runtime::{Envelope, Header, MessageId, RawMessage, Role};

/// One thing found in traffic.
#[derive(Debug, Clone)]
pub enum Event {
    Message(Recorded),
    Damage(Damage),
    Note(Note),
    /// A request whose reply is awaited no longer.
    Unanswered(Request),
}

/// A data message, with whatever the input says about it.
#[derive(Debug, Clone)]
pub struct Recorded {
    pub message: RawMessage,
    pub sender: Option<Role>,
    /// Whether the program that wrote the log sent this message.
    pub outgoing: Option<bool>,
    pub device: Option<u16>,
    pub system: Option<u32>,
    pub place: Place,
    pub framing: Option<Framing>,
    /// Warnings from reading the message, such as a wrong count in SML.
    pub warnings: Vec<String>,
    /// Whether its values may not be those that were sent, so that nothing should be learned from it.
    pub is_doubtful: bool,
    /// Whether the log marks its outgoing messages, and this message has no such mark.
    pub lacks_mark: bool,
    /// The request that it answers, if that is known.
    pub reply_to: Option<MessageId>,
}

/// A message that asked for a reply.
#[derive(Debug, Clone, Copy)]
pub struct Request {
    pub id: MessageId,
    pub sender: Option<Role>,
    pub outgoing: Option<bool>,
    pub device: Option<u16>,
    pub system: Option<u32>,
    pub place: Place,
}

/// The bytes around a body.
#[derive(Debug, Clone)]
pub enum Framing {
    Hsms(Header),
    /// Each block's header, count of data bytes and checksum.
    Secs1(Vec<(Header, usize, u16)>),
}

/// Input that could not be read as a message.
#[derive(Debug, Clone)]
pub struct Damage {
    pub place: Place,
    /// How many bytes were passed over, where that is known.
    pub length: Option<u64>,
    pub reason: String,
    /// The message that its first bytes look like.
    pub claim: Option<MessageId>,
}

/// Something that is neither a data message nor an error.
#[derive(Debug, Clone)]
pub struct Note {
    pub place: Place,
    pub kind: NoteKind,
    pub text: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NoteKind {
    /// An HSMS control message.
    Control,
    /// A SECS-I block that was sent again.
    Repeat,
    /// Input that was passed over and may have mattered.
    Skipped,
}

/// A position in the input. `Display` shows the most useful of its fields.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Place {
    /// The byte offset, from 0, in the file, in the decoded hex, or in one direction of a
    /// connection.
    pub offset: u64,
    pub line: Option<u64>,
    pub column: Option<u64>,
    /// The captured packet that completed it, counted from 1.
    pub packet: Option<u64>,
    pub time: Option<Timestamp>,
    /// The time of its entry in a log.
    pub stamp: Option<Stamp>,
    pub route: Option<Route>,
}

/// One direction of a TCP connection.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Route {
    pub source: SocketAddr,
    pub destination: SocketAddr,
}

impl Event {
    pub(super) fn damage(place: Place, reason: impl Display) -> Self {
        Self::Damage(Damage::new(place, reason))
    }

    pub(super) fn note(place: Place, kind: NoteKind, text: impl Display) -> Self {
        Self::Note(Note { place, kind, text: text.to_string() })
    }

    pub(super) fn place_mut(&mut self) -> &mut Place {
        match self {
            Self::Message(Recorded { place, .. })
            | Self::Damage(Damage { place, .. })
            | Self::Note(Note { place, .. })
            | Self::Unanswered(Request { place, .. }) => place,
        }
    }
}

impl Recorded {
    /// A message about which nothing more is known.
    pub fn new(message: RawMessage, sender: Option<Role>) -> Self {
        Self {
            message,
            sender,
            outgoing: None,
            device: None,
            system: None,
            place: Place::default(),
            framing: None,
            warnings: Vec::new(),
            is_doubtful: false,
            lacks_mark: false,
            reply_to: None,
        }
    }

    /// Whether it was found in a file, rather than taken from a link.
    pub fn has_place(&self) -> bool {
        self.place != Place::default() || self.framing.is_some()
    }

    /// A message with the device ID and system bytes of its header.
    pub fn from_envelope(envelope: Envelope, sender: Option<Role>) -> Self {
        let header = envelope.header();
        let (device, system) = (Some(header.device()), Some(header.system()));
        Self { device, system, ..Self::new(envelope.into_message(), sender) }
    }
}

impl Damage {
    pub(super) fn new(place: Place, reason: impl Display) -> Self {
        Self { place, length: None, reason: reason.to_string(), claim: None }
    }
}

impl Place {
    /// A packet's time in UTC, or an entry's as its log writes it.
    pub fn when(&self) -> Option<impl Display> {
        let (time, stamp) = (self.time, self.stamp);
        (time.is_some() || stamp.is_some()).then_some(fmt::from_fn(move |f| match &stamp {
            Some(stamp) => f.write_str(stamp.as_str()),
            None => time.iter().try_for_each(|time| time.fmt(f)),
        }))
    }

    pub(super) fn at(offset: u64) -> Self {
        Self { offset, ..Self::default() }
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.line, self.column, self.packet) {
            (Some(line), Some(column), _) => write!(f, "line {line}, column {column}"),
            (Some(line), None, _) => write!(f, "line {line}"),
            (None, _, Some(packet)) => write!(f, "packet {packet}"),
            (None, _, None) => write!(f, "offset {}", self.offset),
        }
    }
}

impl Route {
    pub fn reversed(self) -> Self {
        Self { source: self.destination, destination: self.source }
    }
}

impl Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.source, self.destination)
    }
}

impl Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.reason)?;
        match self.length {
            Some(1) => f.write_str("; passed over 1 byte"),
            Some(length) => write!(f, "; passed over {length} bytes"),
            None => Ok(()),
        }
    }
}

impl Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.text)?;
        self.place.route.map_or(Ok(()), |route| write!(f, ", {route}"))
    }
}
