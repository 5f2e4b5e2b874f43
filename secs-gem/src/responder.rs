use std::fmt;

use secs_runtime::codec::Erased;
use secs_runtime::link::{Link, Outgoing, Refusal};
use secs_runtime::{Header, RawMessage};

use crate::Error;

/// A primary that needs an answer, and the connection that delivered it. On a later connection, the
/// same system bytes may identify another transaction.
#[doc(hidden)]
#[derive(Debug, Clone, Copy)]
pub struct Owed {
    pub(crate) header: Header,
    pub(crate) connection: u64,
}

#[doc(hidden)]
pub enum Answer {
    Reply(RawMessage),
    Refuse(Refusal),
    /// The program has no use for the message.
    Ignore,
}

/// Answers a message that GEM leaves to the program.
///
/// If the peer expects a reply and the responder is dropped unused, equipment sends S9F5 and a host
/// sends function 0.
pub struct Responder {
    link: Link,
    owed: Option<Owed>,
    send: fn(&Link, Owed, Answer) -> Result<(), Error>,
}

impl Responder {
    pub(crate) fn new(
        link: Link,
        owed: Owed,
        send: fn(&Link, Owed, Answer) -> Result<(), Error>,
    ) -> Self {
        Self { link, owed: Some(owed), send }
    }

    /// Validates the reply and queues it. Nothing is sent if the primary had no W-bit.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Value`] if the reply is invalid. The other errors are those of
    /// [`reply_raw`](Self::reply_raw).
    pub fn reply<M: Outgoing>(self, reply: &M) -> Result<(), Error> {
        self.reply_raw(reply.as_erased().erased_raw()?)
    }

    /// Queues a reply as [`reply`](Self::reply) does, but does not validate its body.
    ///
    /// # Errors
    ///
    /// Returns [`Error::CommunicationLost`] if communication was lost after the primary arrived,
    /// and [`Error::Link`] if the link does not accept the reply. Equipment returns
    /// [`Error::NotReady`] if the tool has gone off-line.
    pub fn reply_raw(mut self, reply: RawMessage) -> Result<(), Error> {
        self.answer(Answer::Reply(reply))
    }

    /// Tells the peer that its message cannot be used. Equipment sends a stream 9 message, and a
    /// host sends function 0.
    pub fn refuse(mut self, refusal: Refusal) {
        self.answer(Answer::Refuse(refusal)).ok();
    }

    fn answer(&mut self, answer: Answer) -> Result<(), Error> {
        self.owed.take().map_or(Ok(()), |owed| (self.send)(&self.link, owed, answer))
    }
}

impl Drop for Responder {
    fn drop(&mut self) {
        self.answer(Answer::Ignore).ok();
    }
}

impl fmt::Debug for Responder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Responder")
    }
}
