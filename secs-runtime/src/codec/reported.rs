//! The values of a tool's variables, which are read more tolerantly than a message's fields.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::{Codec, Decoder, Result, encode_with, header};
use crate::dictionary::{Reading, WrongValue};
use crate::{Error, ErrorKind, Format, Validation};

/// Reads a value in its declared shape. If that fails, tries again and accepts numbers in any
/// format that holds them.
///
/// The strict attempt comes first, so that the variants of a `one_of` may differ only in their
/// formats.
pub fn any_width<T>(codec: &dyn Codec<T>, decoder: &mut Decoder<'_>) -> Result<T> {
    let start = decoder.place();
    codec.read(decoder).or_else(|_| {
        decoder.go_back(start);
        decoder.any_width = true;
        let value = codec.read(decoder);
        decoder.any_width = false;
        value
    })
}

/// Re-encodes a value in its declared shape, and also returns the rules that it breaks.
pub fn rewrite<T>(codec: &dyn Codec<T>, bytes: &[u8]) -> Result<(Vec<u8>, Validation)> {
    encode_with(codec, &any_width(codec, &mut Decoder::new(bytes, None))?)
}

/// The codec of one value of a report. It fails only on bytes that are not SECS-II.
#[derive(Debug, Clone, Copy)]
pub struct Reported<C>(pub C);

#[diagnostic::do_not_recommend]
impl<T, C: Codec<T>> Codec<Reading<T>> for Reported<C> {
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<Reading<T>> {
        if !decoder.annotated && !decoder.may_be_empty() {
            let start = decoder.place();
            match self.0.read(decoder) {
                Ok(value) => return Ok(Reading::Value(value)),
                Err(_) => decoder.go_back(start),
            }
        }
        reading(&self.0, decoder)
    }

    #[inline(always)]
    fn check(&self, reading: &Reading<T>, findings: &mut Validation) -> usize {
        match reading {
            Reading::Value(value) => self.0.check(value, findings),
            Reading::Missing => header::width(0),
            Reading::Wrong(wrong) => check_wrong(wrong, findings),
        }
    }

    #[inline(always)]
    fn write(&self, reading: &Reading<T>, out: &mut Vec<u8>) {
        match reading {
            Reading::Value(value) => self.0.write(value, out),
            Reading::Missing => header::write(Format::List, 0, out),
            Reading::Wrong(wrong) => write_wrong(wrong, out),
        }
    }
}

#[cold]
fn check_wrong(wrong: &WrongValue, findings: &mut Validation) -> usize {
    findings.push(wrong.error.clone());
    wrong.item.measure(findings, 0)
}

#[cold]
fn write_wrong(wrong: &WrongValue, out: &mut Vec<u8>) {
    wrong.item.write(out);
}

/// Reads any value of a variable. This is the general path behind the fast path in [`Reported`].
#[cold]
#[inline(never)]
pub(crate) fn reading<T>(codec: &dyn Codec<T>, decoder: &mut Decoder<'_>) -> Result<Reading<T>> {
    if core::mem::take(&mut decoder.annotated) {
        decoder.begin_record(2)?;
        decoder.skip()?;
        let value = reading(codec, decoder)?;
        decoder.annotated = true;
        return decoder.end_record(value);
    }
    let start = decoder.place();
    let is_empty = decoder.clone().skip_empty(|_| true);
    let is_valid = |value: &T| {
        let mut findings = Validation::default();
        codec.check(value, &mut findings);
        findings.is_ok()
    };
    match any_width(codec, decoder) {
        Ok(value) if !is_empty || is_valid(&value) => Ok(Reading::Value(value)),
        Ok(_) => Ok(Reading::Missing),
        Err(error) => {
            decoder.go_back(start);
            let wrong = WrongValue { item: decoder.item()?, error };
            Ok(if is_empty { Reading::Missing } else { Reading::Wrong(Box::new(wrong)) })
        }
    }
}

/// [`Reported`] for a user's field whose type cannot represent a missing or wrong value.
#[derive(Debug, Clone, Copy)]
pub struct Required<C>(pub Reported<C>);

#[diagnostic::do_not_recommend]
impl<T, C: Codec<T>> Codec<T> for Required<C> {
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<T> {
        let offset = decoder.offset();
        match self.0.read(decoder)? {
            Reading::Value(value) => Ok(value),
            Reading::Missing => {
                Err(Error::new(ErrorKind::Mismatch, "a value", "an empty item").at(offset))
            }
            Reading::Wrong(wrong) => Err(wrong.error),
        }
    }

    #[inline(always)]
    fn check(&self, value: &T, findings: &mut Validation) -> usize {
        self.0.0.check(value, findings)
    }

    #[inline(always)]
    fn write(&self, value: &T, out: &mut Vec<u8>) {
        self.0.0.write(value, out);
    }
}
