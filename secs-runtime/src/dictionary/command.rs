use core::fmt;

use super::Id;
use crate::codec::{self, Decoder, Erased};
use crate::{Error, Message, RawMessage, Validation};

/// One remote command with its parameters. Schemas generate these, and `secs-derive` derives them.
///
/// It is a [`Message`]: the S2F41, S2F49 or S2F21 that carries it. Its parameters are read in any
/// order, and one that is unknown, repeated, or required and missing is an error.
pub trait RemoteCommand: Message {
    /// The RCMD that it is sent under.
    const ID: Id;
}

/// All the commands of one tool: the generated `Command` enum.
///
/// Programs without generated code use [`RawMessage`], which implements this trait with an empty
/// table.
pub trait Commands: fmt::Debug + Send + Sized + 'static {
    /// Each command's RCMD and name.
    #[doc(hidden)]
    const TABLE: &'static [(Id, &'static str)];

    /// Decodes the command at this index of the table. For an index outside the table, the message
    /// stays raw.
    #[doc(hidden)]
    fn read(index: usize, raw: &RawMessage) -> Result<Self, Error>;

    /// Returns the command's index in the table, and the command as a trait object.
    #[doc(hidden)]
    fn parts(&self) -> (usize, &dyn Erased);

    /// Decodes the command in an S2F41, S2F49 or S2F21. A command that the schema does not define
    /// stays raw.
    fn decode(raw: &RawMessage) -> Result<Self, Error> {
        let name = codec::command_name(raw.id(), &mut Decoder::new(raw.body(), None));
        let name = name.map_err(|error| error.in_message(raw.id()))?;
        let index = Self::TABLE.iter().position(|(id, _)| id.is_spelled_like(&name));
        Self::read(index.unwrap_or(usize::MAX), raw)
    }

    /// [`decode`](Self::decode), for a message that is typed already.
    fn from_message<M: Message>(message: &M) -> Result<Self, Error> {
        Self::decode(&RawMessage::new(M::INFO.id(), true, message.encode_unchecked()?))
    }

    /// Its name in the schema, if the schema has it.
    fn name(&self) -> Option<&'static str> {
        Self::TABLE.get(self.parts().0).map(|(_, name)| *name)
    }

    /// See [`Message::validate`].
    fn validate(&self) -> Validation {
        self.parts().1.erased_validate()
    }

    /// See [`Message::to_raw`].
    fn to_raw(&self) -> Result<RawMessage, Error> {
        self.parts().1.erased_raw()
    }
}

impl Commands for RawMessage {
    const TABLE: &'static [(Id, &'static str)] = &[];

    fn read(_: usize, raw: &RawMessage) -> Result<Self, Error> {
        Ok(raw.clone())
    }

    fn parts(&self) -> (usize, &dyn Erased) {
        (usize::MAX, self)
    }
}
