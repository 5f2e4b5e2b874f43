use super::{Direction, Message, MessageId, MessageInfo, RawMessage, ReplyRule, Role};
use crate::{Error, Validation};

/// All the messages of one schema: the generated `AnyMessage` enum.
///
/// [`RawMessage`] is the dialect with no messages, for programs without a schema.
pub trait Dialect: Sized {
    /// Every message, in order of stream and function.
    const MESSAGES: &'static [MessageInfo];

    /// Decodes a message. `sender` is the end that sent it, if known. A message that the schema
    /// does not define stays raw.
    fn decode(raw: &RawMessage, sender: Option<Role>) -> Result<Self, Error>;

    #[doc(hidden)]
    fn erased(&self) -> &dyn Erased;

    /// Returns the schema's description of a message, or `None` if the schema does not define it.
    fn info(id: MessageId) -> Option<&'static MessageInfo> {
        let index = Self::MESSAGES.binary_search_by_key(&id, MessageInfo::id).ok()?;
        Self::MESSAGES.get(index)
    }

    /// The stream and function of this message.
    fn id(&self) -> MessageId {
        self.erased().erased_id()
    }

    /// See [`Message::validate`].
    fn validate(&self) -> Validation {
        self.erased().erased_validate()
    }

    /// See [`Message::to_raw`].
    fn to_raw(&self) -> Result<RawMessage, Error> {
        self.erased().erased_raw()
    }
}

/// A message behind a pointer, so that a generated dialect needs one `match` and not four.
#[doc(hidden)]
pub trait Erased {
    fn erased_id(&self) -> MessageId;
    fn erased_validate(&self) -> Validation;
    fn erased_raw(&self) -> Result<RawMessage, Error>;
    fn erased_rules(&self) -> (Direction, ReplyRule);
}

impl<M: Message> Erased for M {
    fn erased_id(&self) -> MessageId {
        M::INFO.id()
    }

    fn erased_validate(&self) -> Validation {
        self.validate()
    }

    fn erased_raw(&self) -> Result<RawMessage, Error> {
        self.to_raw()
    }

    fn erased_rules(&self) -> (Direction, ReplyRule) {
        (self.direction(), M::INFO.reply())
    }
}

impl Erased for RawMessage {
    fn erased_id(&self) -> MessageId {
        self.id()
    }

    fn erased_validate(&self) -> Validation {
        let mut findings = Validation::default();
        if let Err(error) = self.item() {
            findings.push(error);
        }
        findings
    }

    fn erased_raw(&self) -> Result<RawMessage, Error> {
        Ok(self.clone())
    }

    fn erased_rules(&self) -> (Direction, ReplyRule) {
        (Direction::Both, ReplyRule::Optional)
    }
}

impl Dialect for RawMessage {
    const MESSAGES: &'static [MessageInfo] = &[];

    fn decode(raw: &RawMessage, _: Option<Role>) -> Result<Self, Error> {
        Ok(raw.clone())
    }

    fn erased(&self) -> &dyn Erased {
        self
    }
}
