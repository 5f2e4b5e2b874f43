//! What the tool sends, for a program that stores or forwards messages without decoding them.

use std::time::SystemTime;

use secs_runtime::RawMessage;

use super::{Change, Gap, State};
use crate::{Error, Responder};

/// A [`Notice`](super::Notice) whose message has not been decoded.
#[derive(Debug)]
#[non_exhaustive]
pub enum RawNotice {
    /// An event, an alarm, trace samples or the operator's text. The host acknowledges it.
    Report(RawReport),
    /// A message that the program must answer.
    Message(RawMessage, Responder),
    /// The state has changed.
    State(State),
    /// The host may have missed something.
    Gap(Gap),
    /// The host has changed something on the tool that another host may have relied on.
    Changed(Change),
    /// An error that belongs to no call, such as a refused set-up.
    Problem(Error),
}

/// An event, an alarm, trace samples or the operator's text, as the tool sent it.
#[derive(Debug)]
#[non_exhaustive]
pub struct RawReport {
    /// The message.
    pub message: RawMessage,
    /// When the message arrived, by this computer's clock.
    pub arrived: SystemTime,
    /// If this is set, the tool may have captured the values under another report definition than
    /// the schema's, so they must not be named by the schema. The text gives the reason.
    pub doubt: Option<String>,
    /// The number of its acknowledgement, if that is being held.
    #[doc(hidden)]
    pub number: Option<u64>,
}
