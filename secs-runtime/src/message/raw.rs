use alloc::vec::Vec;
use core::fmt;

use super::{Message, MessageId};
use crate::{Error, ErrorKind, Item, sml};

/// Any message, with its body still in bytes: what links carry and what SML describes.
///
/// The body need not be valid. It displays as SML, on one line or, with `{:#}`, indented.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct RawMessage {
    id: MessageId,
    wait: bool,
    body: Vec<u8>,
}

impl RawMessage {
    /// A message with this W-bit and body. An empty body makes it header-only.
    pub fn new(id: MessageId, wait: bool, body: Vec<u8>) -> Self {
        Self { id, wait, body }
    }

    /// The stream and function.
    pub fn id(&self) -> MessageId {
        self.id
    }

    /// The W-bit: whether the sender waits for a reply.
    pub fn wait(&self) -> bool {
        self.wait
    }

    /// The same message with this W-bit.
    pub fn with_wait(self, wait: bool) -> Self {
        Self { wait, ..self }
    }

    /// The body's bytes.
    pub fn body(&self) -> &[u8] {
        &self.body
    }

    /// The body's bytes, without copying them.
    pub fn into_body(self) -> Vec<u8> {
        self.body
    }

    /// The body as a generic item, or `None` for a header-only message.
    pub fn item(&self) -> Result<Option<Item>, Error> {
        let item = (!self.body.is_empty()).then(|| Item::decode(&self.body));
        item.transpose().map_err(|error| error.in_message(self.id))
    }

    /// Decodes the message as an `M`. This fails if its stream or function differs from that of
    /// `M`.
    pub fn decode<M: Message>(&self) -> Result<M, Error> {
        if self.id != M::INFO.id() {
            return Err(Error::new(ErrorKind::Mismatch, M::INFO.id(), self.id));
        }
        M::decode(&self.body)
    }
}

impl fmt::Display for RawMessage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        sml::Printer::new().one_line(!f.alternate()).write_message(f, self)
    }
}
