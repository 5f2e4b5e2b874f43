//! Items to and from bytes.
//!
//! Nearly every item in real traffic is short text or one number, with one length byte. Reading,
//! measuring and writing each deal with those inline, and leave the rest to an `_any` function.

use alloc::vec::Vec;

use super::{Item, Values, match_item};
use crate::codec::{Decoder, Number, header, number, push_reserved};
use crate::limits::MAX_DEPTH;
use crate::{Error, Format, LocalizedText, Text, Validation};

impl Item {
    #[inline(always)]
    pub(crate) fn read(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        Self::read_then(decoder, core::convert::identity)
    }

    /// Decodes a list's child in place, which is twice as fast as decoding and then moving it.
    #[inline(always)]
    pub(crate) fn read_into(decoder: &mut Decoder<'_>, items: &mut Vec<Self>) -> Result<(), Error> {
        Self::read_then(
            decoder,
            #[inline(always)]
            |item| push_reserved(items, item),
        )
    }

    #[inline(always)]
    fn read_then<T>(
        decoder: &mut Decoder<'_>,
        mut take: impl FnMut(Self) -> T,
    ) -> Result<T, Error> {
        macro_rules! usual {
            ($($variant:ident)+) => {
                match decoder.peek_format() {
                    $(Some(Format::$variant) => {
                        if let Some(value) = decoder.short_number(Format::$variant) {
                            return Ok(take(Self::$variant(Values::one(value))));
                        }
                    })+
                    Some(Format::Ascii) => {
                        if let Some(text) = decoder.short_text(Format::Ascii) {
                            return Ok(take(Self::Ascii(text)));
                        }
                    }
                    _ => {}
                }
            };
        }
        usual!(Binary Boolean I1 I2 I4 I8 U1 U2 U4 U8 F4 F8);
        Self::read_any(decoder).map(take)
    }

    #[inline(never)]
    fn read_any(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        if decoder.peek_format() == Some(Format::List) {
            return decoder.list(Self::read_into).map(Self::List);
        }
        let token = decoder.token(&"an item")?;
        Ok(Self::from_data(token.format(), token.data()))
    }

    /// The item with this data, which a [`Reader`](crate::Reader) has checked. A list is empty.
    pub(crate) fn from_data(format: Format, data: &[u8]) -> Self {
        fn values<T: Number>(data: &[u8]) -> Values<T> {
            if data.len() == T::WIDTH { T::from_wire(data).into() } else { T::unpack(data).into() }
        }
        match format {
            Format::List => Self::List(Vec::new()),
            Format::Binary => Self::Binary(data.into()),
            Format::Boolean => Self::Boolean(values(data)),
            Format::Ascii => Self::Ascii(Text::from_bytes(data)),
            Format::Jis8 => Self::Jis8(Text::from_bytes(data)),
            Format::Localized => {
                Self::Localized(LocalizedText::from_bytes(data).unwrap_or_default())
            }
            Format::I1 => Self::I1(values(data)),
            Format::I2 => Self::I2(values(data)),
            Format::I4 => Self::I4(values(data)),
            Format::I8 => Self::I8(values(data)),
            Format::U1 => Self::U1(data.into()),
            Format::U2 => Self::U2(values(data)),
            Format::U4 => Self::U4(values(data)),
            Format::U8 => Self::U8(values(data)),
            Format::F4 => Self::F4(values(data)),
            Format::F8 => Self::F8(values(data)),
        }
    }

    /// Returns the encoded size, and adds a finding for each limit that the item exceeds.
    #[inline(always)]
    pub(crate) fn measure(&self, findings: &mut Validation, depth: usize) -> usize {
        let usual = match_item!(self,
            values => values.inline().map(|value| 2 + size_of_val(value)),
            Self::Ascii(text) => (text.len() <= 0xFF).then_some(2 + text.len()),
            _ => None,
        );
        usual.unwrap_or_else(|| self.measure_any(findings, depth))
    }

    #[inline(never)]
    fn measure_any(&self, findings: &mut Validation, depth: usize) -> usize {
        let length = match_item!(self,
            values => size_of_val(&**values),
            Self::List(items) => return Self::measure_list(items, findings, depth),
            Self::Ascii(text) | Self::Jis8(text) => text.len(),
            Self::Localized(text) => text.as_bytes().len(),
        );
        header::size(length, findings) + length
    }

    fn measure_list(items: &[Self], findings: &mut Validation, depth: usize) -> usize {
        if depth == MAX_DEPTH {
            findings.push(Error::too_deep());
            return 0;
        }
        let mut size = header::size(items.len(), findings);
        for (index, item) in items.iter().enumerate() {
            let mark = findings.mark();
            size += item.measure(findings, depth + 1);
            findings.in_element(mark, index);
        }
        size
    }

    #[inline(always)]
    pub(crate) fn write(&self, out: &mut Vec<u8>) {
        match_item!(self,
            values => match values.inline() {
                Some(value) => value.write_item(self.format(), out),
                None => self.write_any(out),
            },
            Self::Ascii(text) => text.write_item(Format::Ascii, out),
            _ => self.write_any(out),
        )
    }

    #[inline(never)]
    fn write_any(&self, out: &mut Vec<u8>) {
        match_item!(self,
            values => number::write_all(self.format(), values, out),
            Self::List(items) => Self::write_list(items, out),
            Self::Ascii(text) => text.write_item(Format::Ascii, out),
            Self::Jis8(text) => text.write_item(Format::Jis8, out),
            Self::Localized(text) => header::write_with(Format::Localized, text.as_bytes(), out),
        )
    }

    fn write_list(items: &[Self], out: &mut Vec<u8>) {
        header::write(Format::List, items.len(), out);
        for item in items {
            item.write(out);
        }
    }
}
