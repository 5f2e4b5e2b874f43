use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt;

use super::Refusal;
use crate::transport::{AssemblyError, Reason, RejectReason, SendFailure};
use crate::{Envelope, Error, Header};

/// Why a send or a request failed, or why something that arrived was not delivered.
///
/// It displays as `S1F1 W (device 1, system 0x0000000A): no reply within T3`.
#[derive(Clone, PartialEq, Eq)]
pub struct LinkError(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: LinkErrorKind,
    header: Option<Header>,
    received: Option<Envelope>,
}

/// The kind of a [`LinkError`], with its details.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkErrorKind {
    /// Nothing was sent, because the link is not up. The value is the reason, if one is known.
    NotUp(Option<Reason>),
    /// The connection ended before the operation finished. The peer may have received the message.
    Lost(Reason),
    /// No reply began within T3.
    Timeout,
    /// The peer answered with function 0.
    Aborted,
    /// The peer answered with stream 9.
    Refused(Refusal),
    /// The peer answered with an HSMS Reject.req.
    Rejected(RejectReason),
    /// A SECS-I block was not acknowledged. If only the ACKs were lost, the peer has it.
    Undelivered {
        /// The block's number.
        block: u16,
        /// How many attempts failed.
        attempts: u16,
        /// Why the last attempt failed.
        cause: SendFailure,
    },
    /// SECS-I blocks could not be assembled into a message, or T4 expired between them.
    Blocks(AssemblyError),
    /// A SECS-I block had the same header as the one before it, and was dropped.
    Duplicate,
    /// A body is longer than the link or the protocol allows.
    TooLong {
        /// The limit, in bytes.
        limit: usize,
    },
    /// The device ID of a received message differs from the link's device ID.
    WrongDevice {
        /// The device ID of the link.
        expected: u16,
        /// The device ID in the message.
        found: u16,
    },
    /// A reply arrived for which no request is waiting, usually because T3 has expired.
    UnexpectedReply,
    /// A primary arrived that the dialect does not define for that sender.
    UnknownMessage,
    /// A body could not be encoded or decoded.
    Body(Error),
    /// The inbox is not being read. Either T3 expired while a full inbox blocked input, or a
    /// message arrived for an inbox that has been dropped.
    InboxFull,
    /// An [`Endpoint`](super::Endpoint) has no room for another primary.
    Busy,
    /// The call or the setting is invalid. The text gives the reason.
    Usage(String),
}

impl LinkError {
    #[cold]
    pub(super) fn new(kind: LinkErrorKind, header: Option<Header>) -> Self {
        Self(Box::new(Details { kind, header, received: None }))
    }

    pub(super) fn usage(why: impl fmt::Display) -> Self {
        Self::new(LinkErrorKind::Usage(why.to_string()), None)
    }

    /// An error about a message that arrived.
    pub(super) fn about(kind: LinkErrorKind, received: Envelope) -> Self {
        Self::new(kind, Some(received.header())).with(received)
    }

    pub(super) fn with(mut self, received: Envelope) -> Self {
        self.0.received = Some(received);
        self
    }

    /// What went wrong.
    pub fn kind(&self) -> &LinkErrorKind {
        &self.0.kind
    }

    /// The header of the message that failed, or `None` if no header is known.
    pub fn header(&self) -> Option<Header> {
        self.0.header
    }

    /// The complete message from the peer that caused the error, if any: an abort, a stream 9
    /// message, or a message that could not be used.
    pub fn received(&self) -> Option<&Envelope> {
        self.0.received.as_ref()
    }
}

impl From<Error> for LinkError {
    fn from(error: Error) -> Self {
        Self::new(LinkErrorKind::Body(error), None)
    }
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.header(), self.kind()) {
            (Some(_), kind @ LinkErrorKind::Blocks(_)) | (None, kind) => kind.fmt(f),
            (Some(header), LinkErrorKind::Body(error)) if error.message() == Some(header.id()) => {
                // The header takes the place of the name that the error starts with.
                let text = error.to_string();
                write!(f, "{header}{}", text.trim_start_matches(&header.id().to_string()))
            }
            (Some(header), kind) => write!(f, "{header}: {kind}"),
        }
    }
}

// `unwrap` and `main` print the `Debug` form, so it uses the readable `Display` text.
impl fmt::Debug for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LinkError({self})")
    }
}

impl core::error::Error for LinkError {}

impl fmt::Display for LinkErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotUp(None) => f.write_str("the link is not up: not yet connected and selected"),
            Self::NotUp(Some(reason @ Reason::Shutdown))
            | Self::Lost(reason @ Reason::Shutdown) => reason.fmt(f),
            Self::NotUp(Some(reason)) => write!(f, "the link is not up: {reason}"),
            Self::Lost(reason) => write!(f, "the link was lost: {reason}"),
            Self::Timeout => f.write_str("no reply within T3"),
            Self::Aborted => f.write_str("the peer aborted it with function 0"),
            Self::Refused(refusal) => write!(f, "the peer refused it with {refusal}"),
            Self::Rejected(reason) => write!(f, "the peer rejected it: {reason}"),
            Self::Undelivered { block, attempts, cause } => {
                write!(f, "block {block} was not delivered")?;
                if *attempts > 1 {
                    write!(f, " in {attempts} attempts")?;
                }
                write!(f, ": {cause}")
            }
            Self::Blocks(error) => error.fmt(f),
            Self::Duplicate => f.write_str(
                "a repeated block was dropped; \
                 if the peer never changes its system bytes, turn duplicate detection off",
            ),
            Self::TooLong { limit } => write!(f, "the body is longer than {limit} bytes"),
            Self::WrongDevice { expected, found } => {
                write!(f, "the peer uses device ID {found}, but this link has {expected}")
            }
            Self::UnexpectedReply => f.write_str("a late or unexpected reply"),
            Self::UnknownMessage => f.write_str("the dialect has no such message from the peer"),
            Self::Body(error) => error.fmt(f),
            Self::InboxFull => f.write_str("the inbox is not being read"),
            Self::Busy => f.write_str("too many messages are queued or awaiting replies"),
            Self::Usage(why) => f.write_str(why),
        }
    }
}
