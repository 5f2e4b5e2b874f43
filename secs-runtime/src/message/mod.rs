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

/// Extra capacity at the end of an output buffer. Short text is copied as a fixed-size chunk if
/// there is room, and this leaves room for the last text.
const SPARE: usize = text::INLINE;

/// A typed message. `secs-gen` and `secs-derive` implement this trait. Do not implement it by hand.
///
/// A body decodes if the type can hold it, even if it breaks rules of the schema.
/// [`validate`](Self::validate) lists the broken rules. Only a value without errors can be encoded.
pub trait Message: Wire {
    /// What the schema says about the message.
    const INFO: MessageInfo;

    /// Who may send this value. If each sender has its own body, this is only the sender of this
    /// body.
    fn direction(&self) -> Direction {
        Self::INFO.direction()
    }

    /// Decodes a body.
    #[inline]
    fn decode(body: &[u8]) -> Result<Self, Error> {
        codec::decode(body, None)
    }

    /// Decodes a body from a known sender. The sender decides which body is meant if the bytes
    /// match both the host's and the equipment's.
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

    /// Validates the value and appends its body to `out`. On error, `out` is unchanged.
    #[inline]
    fn encode_into(&self, out: &mut Vec<u8>) -> Result<(), Error> {
        out.reserve(valid_size(self)?);
        write(self, out);
        Ok(())
    }

    /// Encodes a value that may break the schema's rules, to test how a tool responds.
    ///
    /// This fails only if the body exceeds a [limit](crate::limits).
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
        // `findings` owns no memory here, and forgetting it saves a call to its destructor.
        core::mem::forget(findings);
        return Ok(size);
    }
    findings.into_result().map(|()| size)
}
