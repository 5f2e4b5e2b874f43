use alloc::vec::Vec;
use core::cell::Cell;

use super::{Codec, Decoder, Formats, Length, List, Number, Result, Rules, Scalar, header, number};
use crate::{Format, Item, Validation};

/// Any number of values packed in one item.
#[derive(Debug, Clone, Copy)]
pub struct Array<'a> {
    pub(super) element: Rules<'a>,
    length: Length,
    also_list: bool,
}

impl<'a> Array<'a> {
    pub const fn new(element: Rules<'a>) -> Self {
        Self { element, length: Length::ANY, also_list: false }
    }

    pub const fn length(mut self, min: usize, max: usize) -> Self {
        self.length = Length { min, max };
        self
    }

    /// Also reads the values as a list of single items.
    pub const fn also_list(mut self) -> Self {
        self.also_list = true;
        self
    }

    /// Reads a list of single numbers, all in one format, as one item of that format.
    fn pack(&self, decoder: &mut Decoder<'_>) -> Result<Item> {
        let numbers = self.element.formats.and(Formats::NUMBER);
        let shared = Cell::new(None);
        let values = decoder.list(|decoder, values| {
            let expected = shared.get().map_or(numbers, |format| Formats::of(&[format]));
            let token = decoder.token(&expected)?;
            if !expected.contains(token.format()) || token.count() != 1 {
                return Err(token.mismatch(format_args!("one value of {expected}")));
            }
            shared.set(Some(token.format()));
            values.push(token.data());
            Ok(())
        })?;
        let format = shared.get().or(numbers.iter().next()).unwrap_or(Format::List);
        Ok(Item::from_data(format, &values.concat()))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Scalar> Codec<Vec<T>> for Array<'_> {
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<Vec<T>> {
        if self.also_list && decoder.peek_format() == Some(Format::List) {
            return List::new(self.element).read(decoder);
        }
        self.element.read_packed(decoder)
    }

    #[inline(always)]
    fn check(&self, values: &Vec<T>, findings: &mut Validation) -> usize {
        self.length.check(values.len(), "value", findings);
        self.element.check_numbers(values, findings);
        let length = values.len() * T::Number::WIDTH;
        header::size(length, findings) + length
    }

    #[inline(always)]
    fn write(&self, values: &Vec<T>, out: &mut Vec<u8>) {
        number::write_all(self.element.format, values, out);
    }

    fn empty_format(&self, _: &Vec<T>) -> Option<Format> {
        Some(self.element.format)
    }
}

#[diagnostic::do_not_recommend]
impl Codec<Item> for Array<'_> {
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<Item> {
        if self.also_list && decoder.peek_format() == Some(Format::List) {
            return self.pack(decoder);
        }
        self.element.read(decoder)
    }

    #[inline(always)]
    fn check(&self, item: &Item, findings: &mut Validation) -> usize {
        self.length.check(item.len(), "value", findings);
        self.element.check_item(item, true, findings)
    }

    #[inline(always)]
    fn write(&self, item: &Item, out: &mut Vec<u8>) {
        self.element.write(item, out);
    }

    fn empty_format(&self, item: &Item) -> Option<Format> {
        Some(item.format())
    }
}
