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
        decoder.begin_record(0)?;
        decoder.end_record(())
    }

    #[inline]
    fn check(&self, _: &mut Validation) -> usize {
        record_size([])
    }

    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        write_record(0, out);
    }
}

/// A codec with the name that errors and findings give it.
#[derive(Debug, Clone, Copy)]
pub struct Field<C> {
    name: &'static str,
    codec: C,
}

impl<C> Field<C> {
    pub const fn new(name: &'static str, codec: C) -> Self {
        Self { name, codec }
    }

    #[inline(always)]
    pub fn read<T>(&self, decoder: &mut Decoder<'_>) -> Result<T>
    where
        C: Codec<T>,
    {
        self.codec.read(decoder).map_err(|error| error.within(Step::Field(self.name.into())))
    }

    #[inline(always)]
    pub fn check<T>(&self, value: &T, findings: &mut Validation) -> usize
    where
        C: Codec<T>,
    {
        findings.within(|| Step::Field(self.name.into()), |found| self.codec.check(value, found))
    }

    #[inline(always)]
    pub fn write<T>(&self, value: &T, out: &mut Vec<u8>)
    where
        C: Codec<T>,
    {
        self.codec.write(value, out);
    }
}

/// The size of a record whose fields have these sizes.
#[inline(always)]
pub fn record_size(fields: impl AsRef<[usize]>) -> usize {
    header::width(fields.as_ref().len()) + fields.as_ref().iter().sum::<usize>()
}

/// Writes the list header before a record's fields.
#[inline(always)]
pub fn write_record(fields: usize, out: &mut Vec<u8>) {
    header::write(Format::List, fields, out);
}
