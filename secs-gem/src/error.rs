use std::{fmt, io};

use secs_runtime::codec::gem::{Code, GemEncoder};
use secs_runtime::link::{LinkError, LinkErrorKind};
use secs_runtime::{MessageId, RawMessage, Text, Validation};

/// Why a call failed, or something that went wrong with no call waiting.
#[non_exhaustive]
pub enum Error {
    /// The link could not be started.
    Start(io::Error),
    /// A message did not get through, got no proper reply, or could not be used.
    Link(LinkError),
    /// A value or a body is not as the schema has it.
    Value(secs_runtime::Error),
    /// The event that comes next has these faults.
    Findings(Validation),
    /// The peer said no.
    Refused(Box<Refused>),
    /// The peer answers other messages, but did not answer this one.
    NoAnswer(MessageId),
    /// The state does not allow it. The text says what the state is.
    NotReady(String),
    /// There is no room, in a queue, the spool or the store of process programs. Nothing was taken.
    Full(&'static str),
    /// The state folder cannot be used. Nothing was changed.
    Store(String),
    /// Anything else, in words.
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
    /// The item that holds the code, such as `EAC`.
    pub item: &'static str,
    /// The code.
    pub code: i64,
    /// The dialect's name for the code, if it has one.
    pub name: Option<String>,
    /// What the message was about, down to the IDs or parameters that are to blame.
    pub subject: String,
}

impl Error {
    pub(crate) fn other(text: impl fmt::Display) -> Self {
        Self::Other(text.to_string())
    }

    /// The error for a reply or a primary that could not be read.
    pub(crate) fn unreadable(message: &RawMessage) -> Self {
        let shown = message.to_string();
        let cut = if shown.chars().nth(200).is_some() { "…" } else { "" };
        Self::other(format_args!("this is not as GEM has it: {shown:.200}{cut}"))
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

    /// Says what it was about, unless it is of a kind that a program may want to tell apart.
    pub(crate) fn about(self, subject: impl fmt::Display) -> Self {
        match self {
            Self::Refused(refused) => {
                Self::Refused(Refused { subject: subject.to_string(), ..*refused }.into())
            }
            Self::Other(text) => Self::Other(format!("{subject}: {text}")),
            other => other,
        }
    }
}

impl fmt::Display for Refused {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} was refused with {} {}", self.message, self.item, self.code)?;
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
            Self::Store(text) | Self::Other(text) => Text::from(&**text).fmt(f),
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
