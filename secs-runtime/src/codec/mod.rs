//! The wire logic that generated code, derived code and the schema interpreter share.
//!
//! This is not public API: it changes in step with `secs-gen` and `secs-schema`. Other hidden
//! modules go in here too, as a new name at the crate's root could clash with a program's glob
//! import.
//!
//! A [`Codec`] is a constant that describes one shape, such as `List::new(CEID).length(0, 10)`.
//! Its methods inline, so the rules fold away and only the checks that a schema asks for are left.
//!
//! For this to work, every function and closure between the constant and its rules is
//! `#[inline(always)]`. A function without that attribute is shared by every field of one type. The
//! optimiser stops inlining it once it has two callers, and it then reads the rules at run time.

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

mod array;
mod bounds;
mod choice;
mod command;
mod conversions;
pub mod data;
mod decoder;
mod derived;
mod formats;
pub mod gem;
pub mod header;
mod holds;
mod leaf;
mod list;
pub(crate) mod number;
mod optional;
mod record;
mod reported;
mod rules;
#[cfg(feature = "serde")]
mod show;
mod words;

pub use alloc::boxed::Box;
#[cfg(target_has_atomic = "ptr")]
pub use alloc::sync::Arc;
pub use alloc::vec::Vec;
pub use core::result::Result::Ok;

#[cfg(feature = "serde")]
pub use serde;

pub use array::Array;
pub use bounds::{Length, Range};
pub use choice::{Attempt, by_sender, choose, choose_by_sender, one_of};
pub use command::{Command, Omissible, Parameter, command_name};
pub use conversions::{
    code_conversions, code_item, dialect_conversions, lend_methods, parse_code, shape_conversions,
};
pub use decoder::Decoder;
pub(crate) use decoder::push_reserved;
pub use derived::{Derived, derived};
pub use formats::Formats;
pub use holds::{Container, Holds, holds, same_shape};
pub use list::List;
pub use number::{Number, Quantity, Scalar, with_number};
pub use optional::Optional;
pub use record::{Field, Nested, record_size, write_record};
pub(crate) use reported::reading;
pub use reported::{Reported, Required, any_width, rewrite};
pub use rules::Rules;
#[cfg(feature = "serde")]
pub use show::{Plain, Show, Shows};
pub use words::{Word, Words, display_word};

pub use crate::code::display_code;
use crate::limits::SINGLE_BLOCK;
pub use crate::message::Erased;
use crate::{Error, ErrorKind, Format, Message, RawMessage, Role, Validation};

pub type Result<T> = core::result::Result<T, Error>;

/// Reads, checks and writes values of `T` in one shape.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be read or written in this field's shape",
    label = "not a type that SECS-II can carry here"
)]
pub trait Codec<T> {
    /// Reads a value. This fails only if `T` cannot hold the input.
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<T>;

    /// Records each rule that `value` breaks, and returns its encoded size, in a single traversal.
    fn check(&self, value: &T, findings: &mut Validation) -> usize;

    /// Appends `value`. `check` must have found that it exceeds no limit.
    fn write(&self, value: &T, out: &mut Vec<u8>);

    /// Reads a list of values. Some codecs can do better than one at a time.
    #[inline(always)]
    fn read_list(&self, decoder: &mut Decoder<'_>) -> Result<Vec<T>> {
        decoder.list_of(self)
    }

    /// Checks a list's values, and returns the sum of their sizes.
    #[inline(always)]
    fn check_each(&self, values: &[T], findings: &mut Validation) -> usize {
        list::check_each(self, values, findings)
    }

    /// Appends each value as an item of its own.
    #[inline(always)]
    fn write_each(&self, values: &[T], out: &mut Vec<u8>) {
        for value in values {
            self.write(value, out);
        }
    }

    /// Reads many values from one item. Only numbers can be packed.
    fn read_packed(&self, decoder: &mut Decoder<'_>) -> Result<Vec<T>> {
        Err(decoder.mismatch(&"L[n]"))
    }

    /// The format of a `value` that is written as a zero-length item.
    fn empty_format(&self, value: &T) -> Option<Format> {
        let mut bytes = Vec::new();
        self.write(value, &mut bytes);
        Format::from_code(bytes.first()? >> 2)
    }
}

/// The codec of a variable or a parameter, as a trait object that exposes only the value's type.
pub type Typed<T> = &'static (dyn Codec<T> + Sync);

/// A type that is its own [`Codec`]: a message's body, a record or a `one_of`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a SECS-II record",
    label = "derive `SecsRecord` for it, or `SecsChoice` or `SecsCode` if it is an enum",
    note = "an alias of a number or of text needs `#[secs(format = \"...\")]`"
)]
pub trait Wire: Sized {
    /// Identifies the schema type that this type was generated from or checked against. It is empty
    /// if there is none.
    const SHAPE: &'static str = "";

    fn read(decoder: &mut Decoder<'_>) -> Result<Self>;
    fn check(&self, findings: &mut Validation) -> usize;
    fn write(&self, out: &mut Vec<u8>);
}

/// Decodes a whole body. This is the only caller of `read`, however many calls a program makes to
/// this function.
#[inline(never)]
pub fn decode<M: Message>(body: &[u8], sender: Option<Role>) -> Result<M> {
    let mut decoder = Decoder::new(body, sender);
    match M::read(&mut decoder) {
        Ok(message) if decoder.is_at_end() => Ok(message),
        failed => Err(failure(failed, &decoder)),
    }
}

/// Takes the result by value, so that `decode` can build a valid message directly in its return
/// slot.
#[cold]
#[inline(never)]
fn failure<M: Message>(read: Result<M>, decoder: &Decoder<'_>) -> Error {
    read.err().unwrap_or_else(|| decoder.leftover()).in_message(M::INFO.id())
}

/// Decodes one variant of a dialect's enum. It is not inlined, because hundreds of variants would
/// then share one huge stack frame.
#[inline(never)]
pub fn decode_as<M: Message, D>(
    variant: fn(M) -> D,
    raw: &RawMessage,
    sender: Option<Role>,
) -> Result<D> {
    // `map` would be one more function to compile for each message.
    match decode(raw.body(), sender) {
        Ok(message) => Ok(variant(message)),
        Err(error) => Err(error),
    }
}

/// Encodes a value, and also returns the rules that it breaks. This fails only if the value exceeds
/// a limit.
pub fn encode_with<T>(codec: &dyn Codec<T>, value: &T) -> Result<(Vec<u8>, Validation)> {
    let mut findings = Validation::default();
    let size = codec.check(value, &mut findings);
    findings.encodable()?;
    let mut bytes = Vec::with_capacity(size);
    codec.write(value, &mut bytes);
    Ok((bytes, findings))
}

/// Adds a warning if the body exceeds one block. This is not an error, because HSMS has no blocks
/// and many SECS-I tools accept longer bodies.
#[inline]
pub fn check_single_block(size: usize, findings: &mut Validation) {
    if size > SINGLE_BLOCK {
        let expected = format_args!("a single block of at most {SINGLE_BLOCK} bytes");
        findings.push(Error::new(ErrorKind::Warning, expected, size));
    }
}
