use alloc::vec::Vec;

use super::{Codec, Decoder, Result, Wire, header};
use crate::{Format, Step, Validation};

/// The codec of a type that has its own: a record or a `one_of`.
#[derive(Debug, Clone, Copy)]
pub struct Nested;

#[diagnostic::do_not_recommend]
impl<T: Wire> Codec<T> for Nested {
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<T> {
        T::read(decoder)
    }

    #[inline(always)]
    fn check(&self, value: &T, findings: &mut Validation) -> usize {
        value.check(findings)
    }

    #[inline(always)]
    fn write(&self, value: &T, out: &mut Vec<u8>) {
        value.write(out);
    }
}

/// A record with no fields: a list that is always empty.
impl Wire for () {
    #[inline]
    fn read(decoder: &mut Decoder<'_>) -> Result<()> {
        decoder.record(0, |_| Ok(()))
    }

    #[inline]
    fn check(&self, findings: &mut Validation) -> usize {
        record_size(0, findings)
    }

    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        write_record(0, out);
    }
}

/// Checks a value, naming it in any finding, and returns its size.
#[inline(always)]
pub fn check_field<T>(
    name: &'static str,
    codec: &impl Codec<T>,
    value: &T,
    findings: &mut Validation,
) -> usize {
    findings.within(|| Step::Field(name.into()), |findings| codec.check(value, findings))
}

/// The size of the list header before a record's fields.
#[inline(always)]
pub fn record_size(fields: usize, findings: &mut Validation) -> usize {
    header::size(fields, findings)
}

/// Writes the list header before a record's fields.
#[inline(always)]
pub fn write_record(fields: usize, out: &mut Vec<u8>) {
    header::write(Format::List, fields, out);
}
