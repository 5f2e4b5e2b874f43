//! [`Rules`] as the codec of each type that is one item.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Codec, Decoder, Formats, Number, Result, Rules, Scalar, header};
use crate::{Clock, Error, ErrorKind, Format, Item, LocalizedText, Step, Text, Token, Validation};

impl Rules<'_> {
    /// The next item, which must be in the format that is sent or one that is accepted.
    fn token<'a>(&self, decoder: &mut Decoder<'a>) -> Result<Token<'a>> {
        let token = decoder.token(&self.format)?;
        if token.format() != self.format && !self.accept.contains(token.format()) {
            return Err(token.mismatch(self.format));
        }
        Ok(token)
    }

    /// The value at `index` of an item that came in another format.
    fn convert<T: Number>(&self, token: &Token<'_>, index: usize) -> Result<T> {
        let width = token.format().width();
        let item = Item::from_data(token.format(), &token.data()[index * width..][..width]);
        item.to_number().ok_or_else(|| {
            let expected = format_args!("a value that fits {}", self.format);
            Error::new(ErrorKind::Mismatch, expected, &item).at(token.offset())
        })
    }

    #[inline(never)]
    fn read_number<T: Number>(&self, decoder: &mut Decoder<'_>) -> Result<T> {
        let token = self.token(decoder)?;
        match token.count() {
            1 if token.format() == self.format && token.data().len() == T::WIDTH => {
                Ok(T::from_wire(token.data()))
            }
            1 => self.convert(&token, 0),
            _ => Err(token.mismatch(format_args!("{}[1]", self.format))),
        }
    }

    #[inline(never)]
    fn read_text(&self, decoder: &mut Decoder<'_>) -> Result<Text> {
        Ok(self.token(decoder)?.data().into())
    }

    #[inline(always)]
    fn write_text(&self, format: Format, text: &[u8], out: &mut Vec<u8>) {
        header::write(format, text.len().max(self.pad), out);
        out.extend_from_slice(text);
        if text.len() < self.pad {
            out.resize(out.len() + self.pad - text.len(), b' ');
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T: Scalar> Codec<T> for Rules<'_> {
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<T> {
        match decoder.short_number(self.format) {
            Some(number) => Ok(T::from_number(number)),
            None => self.read_number(decoder).map(T::from_number),
        }
    }

    #[inline(always)]
    fn check(&self, value: &T, findings: &mut Validation) -> usize {
        self.check_number(value.number(), findings);
        2 + T::Number::WIDTH
    }

    #[inline(always)]
    fn write(&self, value: &T, out: &mut Vec<u8>) {
        value.number().write_item(self.format, out);
    }

    fn read_packed(&self, decoder: &mut Decoder<'_>) -> Result<Vec<T>> {
        let token = self.token(decoder)?;
        if token.format() == self.format {
            return Ok(T::Number::unpack(token.data()).into_iter().map(T::from_number).collect());
        }
        let convert = |index| match self.convert(&token, index) {
            Ok(number) => Ok(T::from_number(number)),
            Err(error) => Err(error.within(Step::Index(index))),
        };
        (0..token.count()).map(convert).collect()
    }
}

/// Implements the codec of a type that holds text, from how to read it and reach its bytes.
macro_rules! text_codec {
    ($type:ty, |$rules:ident, $decoder:ident| $read:expr, |$value:ident| $bytes:expr) => {
        #[diagnostic::do_not_recommend]
        impl Codec<$type> for Rules<'_> {
            #[inline(always)]
            fn read(&self, $decoder: &mut Decoder<'_>) -> Result<$type> {
                let $rules = self;
                $read
            }

            #[inline(always)]
            fn check(&self, $value: &$type, findings: &mut Validation) -> usize {
                self.check_text($bytes, findings)
            }

            #[inline(always)]
            fn write(&self, $value: &$type, out: &mut Vec<u8>) {
                self.write_text(self.format, $bytes, out);
            }

            fn empty_format(&self, _: &$type) -> Option<Format> {
                Some(self.format)
            }
        }
    };
}

text_codec!(
    Text,
    |rules, decoder| match decoder.short_text(rules.format) {
        Some(text) => Ok(text),
        None => rules.read_text(decoder),
    },
    |text| text.as_bytes()
);

text_codec!(
    Clock,
    |rules, decoder| Codec::<Text>::read(rules, decoder).map(Clock::from),
    |clock| clock.text().as_bytes()
);

text_codec!(
    String,
    |rules, decoder| {
        let token = rules.token(decoder)?;
        let text = str::from_utf8(token.data());
        text.map(String::from).map_err(|_| token.mismatch("text in UTF-8"))
    },
    |string| string.as_bytes()
);

#[diagnostic::do_not_recommend]
impl Codec<Vec<u8>> for Rules<'_> {
    #[inline]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<Vec<u8>> {
        Ok(self.token(decoder)?.data().to_vec())
    }

    #[inline(always)]
    fn check(&self, bytes: &Vec<u8>, findings: &mut Validation) -> usize {
        self.check_bytes(bytes.len(), findings)
    }

    #[inline]
    fn write(&self, bytes: &Vec<u8>, out: &mut Vec<u8>) {
        header::write_with(self.format, bytes, out);
    }
}

#[diagnostic::do_not_recommend]
impl Codec<LocalizedText> for Rules<'_> {
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<LocalizedText> {
        Ok(LocalizedText::from_bytes(self.token(decoder)?.data()).unwrap_or_default())
    }

    fn check(&self, text: &LocalizedText, findings: &mut Validation) -> usize {
        self.check_localized(text, findings)
    }

    fn write(&self, text: &LocalizedText, out: &mut Vec<u8>) {
        header::write_with(Format::Localized, text.as_bytes(), out);
    }
}

#[diagnostic::do_not_recommend]
impl Codec<Item> for Rules<'_> {
    /// Takes any format, which `check` then judges; but a list is structure, and not a format.
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<Item> {
        if !self.formats.contains(Format::List)
            && decoder.peek_format().is_none_or(|format| format == Format::List)
        {
            return Err(decoder.mismatch(&self.formats));
        }
        Item::read(decoder)
    }

    #[inline(always)]
    fn check(&self, item: &Item, findings: &mut Validation) -> usize {
        self.check_item(item, false, findings)
    }

    #[inline(always)]
    fn write(&self, item: &Item, out: &mut Vec<u8>) {
        match item.as_text() {
            Some(text) if self.pad > 0 => self.write_text(item.format(), text.as_bytes(), out),
            _ => item.write(out),
        }
    }

    fn read_packed(&self, decoder: &mut Decoder<'_>) -> Result<Vec<Item>> {
        let token = decoder.token(&"L[n]")?;
        let format = token.format();
        if !Formats::NUMBER.contains(format) && format != Format::Boolean {
            return Err(token.mismatch("L[n] or an array of numbers"));
        }
        decoder.count_items(&token)?;
        Ok(token.data().chunks(format.width()).map(|data| Item::from_data(format, data)).collect())
    }

    fn empty_format(&self, item: &Item) -> Option<Format> {
        Some(item.format())
    }
}
