use alloc::vec::Vec;

use super::{Codec, Decoder, Result, Wire};
use crate::Validation;

/// [`Nested`](super::Nested) for a user's own type, which may lack its derive.
///
/// Only the constructor requires `T: Wire`, so a missing derive causes one compile error instead of
/// one for each method. In a constant, the function pointers become direct calls.
#[derive(Debug)]
pub struct Derived<T> {
    pub shape: &'static str,
    read: fn(&mut Decoder<'_>) -> Result<T>,
    check: fn(&T, &mut Validation) -> usize,
    write: fn(&T, &mut Vec<u8>),
}

pub const fn derived<T: Wire>() -> Derived<T> {
    Derived { shape: T::SHAPE, read: T::read, check: T::check, write: T::write }
}

#[diagnostic::do_not_recommend]
impl<T> Codec<T> for Derived<T> {
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<T> {
        (self.read)(decoder)
    }

    #[inline(always)]
    fn check(&self, value: &T, findings: &mut Validation) -> usize {
        (self.check)(value, findings)
    }

    #[inline(always)]
    fn write(&self, value: &T, out: &mut Vec<u8>) {
        (self.write)(value, out);
    }
}
