use std::{fmt, io};

use secs_runtime::codec::gem::parse::Fault;
use secs_runtime::codec::gem::{Code, GemEncoder};
use secs_runtime::link::{LinkError, LinkErrorKind};
use secs_runtime::{Header, MessageId, RawMessage, Text, Validation};

/// Why a call failed, or a problem that belongs to no call.
///
/// A program can match on the variant. The text in a variant is for people, and may change.
#[non_exhaustive]
pub enum Error {
    /// The link could not be started.
    Start(io::Error),
    /// A message did not get through, got no proper reply, or could not be used.
    Link(LinkError),
    /// A value or a body does not match the schema.
    Value(secs_runtime::Error),
    /// The event in the next notice has these errors in its values.
    Findings(Validation),
    /// The peer has refused the request.
    Refused(Box<Refused>),
    /// The peer answers other messages, but did not answer this one.
    NoAnswer(MessageId),
    /// The state does not allow it. The text says what the state is.
    NotReady(String),
    /// There is no room, in a queue, the spool or the store of process programs. Nothing was taken.
    Full(&'static str),
    /// The state folder cannot be used. Nothing was changed.
    Store(String),
    /// The program asked for something that the dictionary or GEM does not allow.
    InvalidRequest(String),
    /// The primary with this header can no longer be answered, because communication was lost.
    CommunicationLost(Header),
    /// The peer sent a message or a value that cannot be read as GEM or the schema defines it.
    Unreadable(String),
    /// The values of a report are not named, because the tool may have captured them under another
    /// definition than the schema's.
    UncertainReport(String),
    /// The tool sent this message of stream 9, and it belongs to no open request.
    Stream9(Box<RawMessage>),
    /// The host could not put a part of its set-up in force, although no request was refused.
    SetUp(String),
    /// The equipment has dropped messages or trace samples.
    Dropped(String),
    /// The state folder has an entry that the schema no longer allows. The entry is not used.
    ObsoleteState(String),
    /// A line of a script is invalid, or has failed.
    Script {
        /// The line's number, from 1.
        line: usize,
        /// What is wrong.
        error: Box<Error>,
    },
    /// Any other error. This crate does not return it; it is for a program's own use.
    Other(String),
}

/// An acknowledge code that is not a success.
///
/// It displays as `S2F15 was refused with EAC 3 (OutOfRange): Setpoint`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refused {
    /// The message that was refused.
    pub message: MessageId,
    /// The item that holds the code, such as `EAC`. It is empty for S7F5, whose reply has no code.
    pub item: &'static str,
    /// The code, or 0 if `item` is empty.
    pub code: i64,
    /// The dialect's name for the code, if it has one.
    pub name: Option<String>,
    /// What the message was about, down to the IDs or parameters that are to blame.
    pub subject: String,
}

impl Error {
    pub(crate) fn invalid(text: impl fmt::Display) -> Self {
        Self::InvalidRequest(text.to_string())
    }

    /// The error for a reply or a primary that could not be read.
    pub(crate) fn unreadable(message: &RawMessage, fault: Fault) -> Self {
        let shown = message.to_string();
        let cut = if shown.chars().nth(200).is_some() { "…" } else { "" };
        Self::Unreadable(format!("{fault}, in {shown:.200}{cut}"))
    }

    /// Its text without system bytes, so that it is the same each time that it happens.
    pub(crate) fn summary(&self) -> String {
        match self {
            Self::Link(error) if let Some(header) = error.header() => {
                format!("{}: {}", header.id(), error.kind())
            }
            other => other.to_string(),
        }
    }

    pub(crate) fn link_kind(&self) -> Option<&LinkErrorKind> {
        if let Self::Link(error) = self { Some(error.kind()) } else { None }
    }

    /// Whether it is a refusal with this code.
    pub(crate) fn is_code(&self, encoder: &GemEncoder, code: impl Into<Code>) -> bool {
        let Self::Refused(refused) = self else { return false };
        let code = code.into();
        refused.item == code.item.name() && encoder.code(code).to_number() == Some(refused.code)
    }

    /// Adds what the request was about, if the variant has a place for that.
    pub(crate) fn about(self, subject: impl fmt::Display) -> Self {
        match self {
            Self::Refused(refused) => {
                Self::Refused(Refused { subject: subject.to_string(), ..*refused }.into())
            }
            Self::InvalidRequest(text) => Self::InvalidRequest(format!("{subject}: {text}")),
            Self::Unreadable(text) => Self::Unreadable(format!("{subject}: {text}")),
            Self::SetUp(text) => Self::SetUp(format!("{subject}: {text}")),
            other => other,
        }
    }
}

impl fmt::Display for Refused {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} was refused", self.message)?;
        if !self.item.is_empty() {
            write!(f, " with {} {}", self.item, self.code)?;
        }
        self.name.iter().try_for_each(|name| write!(f, " ({name})"))?;
        if self.subject.is_empty() { Ok(()) } else { write!(f, ": {}", Text::from(&*self.subject)) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Start(error) => error.fmt(f),
            Self::Link(error) => error.fmt(f),
            Self::Value(error) => error.fmt(f),
            Self::Findings(findings) => {
                let each: Vec<_> = findings.errors().map(ToString::to_string).collect();
                f.write_str(&each.join("; "))
            }
            Self::Refused(refused) => refused.fmt(f),
            Self::NoAnswer(message) => write!(f, "{message} got no answer"),
            Self::NotReady(state) => write!(f, "not now, as the state is {state}"),
            Self::Full(what) => write!(f, "{what} is full"),
            Self::CommunicationLost(primary) => write!(f, "{primary}: communication was lost"),
            Self::Stream9(message) => Text::from(format!("the tool sent {message}")).fmt(f),
            Self::Script { line, error } => write!(f, "line {line}: {error}"),
            Self::Store(text)
            | Self::InvalidRequest(text)
            | Self::Unreadable(text)
            | Self::UncertainReport(text)
            | Self::SetUp(text)
            | Self::Dropped(text)
            | Self::ObsoleteState(text)
            | Self::Other(text) => Text::from(&**text).fmt(f),
        }
    }
}

// `unwrap` and `main` show the debug form, so it reads as well as the other.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({self})")
    }
}

impl std::error::Error for Error {}

impl From<LinkError> for Error {
    fn from(error: LinkError) -> Self {
        Self::Link(error)
    }
}

impl From<secs_runtime::Error> for Error {
    fn from(error: secs_runtime::Error) -> Self {
        Self::Value(error)
    }
}
