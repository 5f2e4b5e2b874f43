use alloc::vec::Vec;

use super::{Codec, Decoder, Result, Wire, header, list};
use crate::{Error, Format, Step, Validation};

/// The codec of a type that implements [`Wire`]: a record or a `one_of`.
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

    #[inline(always)]
    fn read_list(&self, decoder: &mut Decoder<'_>) -> Result<Vec<T>> {
        if decoder.short_empty_list() { Ok(Vec::new()) } else { read_list(decoder) }
    }

    #[inline(always)]
    fn check_each(&self, values: &[T], findings: &mut Validation) -> usize {
        if values.is_empty() { 0 } else { check_each(values, findings) }
    }

    #[inline(always)]
    fn write_each(&self, values: &[T], out: &mut Vec<u8>) {
        if !values.is_empty() {
            write_each(values, out);
        }
    }
}

// These loops have no rules to optimise away, so one copy serves every list of `T`. Keeping them
// out of line also reduces a message's function entry cost, which dominates for short messages.

#[inline(never)]
fn read_list<T: Wire>(decoder: &mut Decoder<'_>) -> Result<Vec<T>> {
    decoder.list_of(&Nested)
}

#[inline(never)]
fn check_each<T: Wire>(values: &[T], findings: &mut Validation) -> usize {
    list::check_each(&Nested, values, findings)
}

#[inline(never)]
fn write_each<T: Wire>(values: &[T], out: &mut Vec<u8>) {
    for value in values {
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
///
/// In unoptimised builds each field is a function call, which is quicker to compile.
#[derive(Debug, Clone, Copy)]
pub struct Field<C> {
    pub(super) name: &'static str,
    pub(super) codec: C,
}

impl<C> Field<C> {
    pub const fn new(name: &'static str, codec: C) -> Self {
        Self { name, codec }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read<T>(&self, decoder: &mut Decoder<'_>) -> Result<T>
    where
        C: Codec<T>,
    {
        match self.codec.read(decoder) {
            Ok(value) => Ok(value),
            Err(error) => Err(in_field(error, self.name)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check<T>(&self, value: &T, findings: &mut Validation) -> usize
    where
        C: Codec<T>,
    {
        let mark = findings.mark();
        let size = self.codec.check(value, findings);
        findings.in_field(mark, self.name);
        size
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write<T>(&self, value: &T, out: &mut Vec<u8>)
    where
        C: Codec<T>,
    {
        self.codec.write(value, out);
    }
}

#[cold]
#[inline(never)]
fn in_field(error: Error, name: &'static str) -> Error {
    error.within(Step::Field(name.into()))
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
