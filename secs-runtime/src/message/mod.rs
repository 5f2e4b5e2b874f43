mod dialect;
mod id;
mod info;
mod raw;

use alloc::vec::Vec;

pub use dialect::{Dialect, Erased};
pub use id::{MessageId, ParseIdError};
pub use info::{Direction, MessageInfo, ReplyRule, Role};
pub use raw::RawMessage;

use crate::codec::{self, Wire};
use crate::{Error, Validation, text};

/// Short text is copied in a piece of fixed size if there is room, so the last text needs this.
const SPARE: usize = text::INLINE;

/// A typed message. `secs-gen` and `secs-derive` implement this; it is not for writing by hand.
///
/// Decoding is tolerant, validating is exact and encoding is strict: a body decodes if the type
/// can hold it, [`validate`](Self::validate) lists what it breaks, and only a value without
/// errors encodes.
pub trait Message: Wire {
    /// What the schema says about the message.
    const INFO: MessageInfo;

    /// Who may send this value: narrower than the schema's rule if each sender has its own body.
    fn direction(&self) -> Direction {
        Self::INFO.direction()
    }

    /// Decodes a body.
    #[inline]
    fn decode(body: &[u8]) -> Result<Self, Error> {
        codec::decode(body, None)
    }

    /// Decodes a body from a known sender, which settles it if each has a body that would fit.
    fn decode_from(sender: Role, body: &[u8]) -> Result<Self, Error> {
        codec::decode(body, Some(sender))
    }

    /// Lists every rule of the schema that the value breaks. A valid value allocates nothing.
    fn validate(&self) -> Validation {
        let mut findings = Validation::default();
        measure(self, &mut findings);
        findings
    }

    /// Validates the value and encodes its body, with one allocation.
    #[inline]
    fn encode(&self) -> Result<Vec<u8>, Error> {
        let mut body = Vec::with_capacity(valid_size(self)? + SPARE);
        write(self, &mut body);
        Ok(body)
    }

    /// Validates the value and appends its body to `out`, which an error leaves as it was.
    #[inline]
    fn encode_into(&self, out: &mut Vec<u8>) -> Result<(), Error> {
        out.reserve(valid_size(self)?);
        write(self, out);
        Ok(())
    }

    /// Encodes a value that may break the schema's rules, to see how a tool takes it.
    ///
    /// It fails only on passing a [limit](crate::limits).
    fn encode_unchecked(&self) -> Result<Vec<u8>, Error> {
        let mut findings = Validation::default();
        let size = measure(self, &mut findings);
        findings.encodable()?;
        let mut body = Vec::with_capacity(size);
        write(self, &mut body);
        Ok(body)
    }

    /// Encodes the whole message. The W-bit is set unless the schema says there is no reply.
    fn to_raw(&self) -> Result<RawMessage, Error> {
        let wait = Self::INFO.reply() != ReplyRule::None;
        Ok(RawMessage::new(Self::INFO.id(), wait, self.encode()?))
    }
}

/// A primary message that has a reply.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no reply type",
    note = "give the message `reply: required` or `reply: optional` in its schema, \
            or `#[secs(reply = Type)]` on its derive"
)]
pub trait Request: Message {
    /// The message that answers it.
    type Reply: Message;
}

/// The one caller of `check`, so that its code does not depend on how a program uses the message.
#[inline(never)]
fn measure<M: Message>(message: &M, findings: &mut Validation) -> usize {
    let size = message.check(findings);
    if M::INFO.is_single_block() {
        codec::check_single_block(size, findings);
    }
    if findings.mark() != 0 {
        findings.in_message(M::INFO.id());
    }
    size
}

/// The one caller of `write`, for the same reason.
#[inline(never)]
fn write<M: Message>(message: &M, out: &mut Vec<u8>) {
    message.write(out);
}

#[inline(always)]
fn valid_size<M: Message>(message: &M) -> Result<usize, Error> {
    let mut findings = Validation::default();
    let size = measure(message, &mut findings);
    if findings.mark() == 0 {
        // It has no memory to free, and dropping it is a call.
        core::mem::forget(findings);
        return Ok(size);
    }
    findings.into_result().map(|()| size)
}
