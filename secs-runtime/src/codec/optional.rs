use alloc::vec::Vec;

use super::{Codec, Decoder, Formats, Result, header};
use crate::{Format, Validation};

const EMPTY_ITEM_SIZE: usize = 2;

/// A shape, or a zero-length item that means "absent".
#[derive(Debug, Clone, Copy)]
pub struct Optional<C> {
    pub(super) present: C,
    sent: Format,
    absent: Formats,
}

impl<C> Optional<C> {
    /// `None` is sent in the format `sent`, and read from any of `absent`.
    pub const fn new(present: C, sent: Format, absent: Formats) -> Self {
        Self { present, sent, absent }
    }
}

#[diagnostic::do_not_recommend]
impl<T, C: Codec<T>> Codec<Option<T>> for Optional<C> {
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<Option<T>> {
        if decoder.skip_empty(|format| self.absent.contains(format)) {
            return Ok(None);
        }
        self.present.read(decoder).map(Some)
    }

    #[inline(always)]
    fn check(&self, value: &Option<T>, findings: &mut Validation) -> usize {
        let Some(value) = value else { return EMPTY_ITEM_SIZE };
        let size = self.present.check(value, findings);
        if size == EMPTY_ITEM_SIZE
            && self.present.empty_format(value).is_some_and(|format| self.absent.contains(format))
        {
            findings.invalid("a value, or none", "an empty value, which would be read as none");
        }
        size
    }

    #[inline(always)]
    fn write(&self, value: &Option<T>, out: &mut Vec<u8>) {
        match value {
            Some(value) => self.present.write(value, out),
            None => header::write(self.sent, 0, out),
        }
    }
}
