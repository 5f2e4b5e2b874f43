use alloc::vec::Vec;

use super::{Codec, Decoder, Length, Result, header};
use crate::{Format, Validation};

/// A list of any number of elements in one shape.
#[derive(Debug, Clone, Copy)]
pub struct List<C> {
    pub(super) element: C,
    length: Length,
    also_array: bool,
}

impl<C> List<C> {
    pub const fn new(element: C) -> Self {
        Self { element, length: Length::ANY, also_array: false }
    }

    pub const fn length(mut self, min: usize, max: usize) -> Self {
        self.length = Length { min, max };
        self
    }

    /// Also reads the elements packed in one item.
    pub const fn also_array(mut self) -> Self {
        self.also_array = true;
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T, C: Codec<T>> Codec<Vec<T>> for List<C> {
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<Vec<T>> {
        if self.also_array && decoder.peek_format().is_some_and(|format| format != Format::List) {
            decoder.count_packed()?;
            return self.element.read_packed(decoder);
        }
        self.element.read_list(decoder)
    }

    #[inline(always)]
    fn check(&self, values: &Vec<T>, findings: &mut Validation) -> usize {
        self.length.check(values.len(), "element", findings);
        header::size(values.len(), findings) + self.element.check_each(values, findings)
    }

    #[inline(always)]
    fn write(&self, values: &Vec<T>, out: &mut Vec<u8>) {
        header::write(Format::List, values.len(), out);
        self.element.write_each(values, out);
    }

    fn empty_format(&self, _: &Vec<T>) -> Option<Format> {
        Some(Format::List)
    }
}

#[inline(always)]
pub(super) fn check_each<T>(
    element: &(impl Codec<T> + ?Sized),
    values: &[T],
    findings: &mut Validation,
) -> usize {
    let mut size = 0;
    for (index, value) in values.iter().enumerate() {
        let mark = findings.mark();
        size += element.check(value, findings);
        findings.in_element(mark, index);
    }
    size
}
