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

    fn number_token<'a>(&self, decoder: &mut Decoder<'a>) -> Result<Token<'a>> {
        let accept = if decoder.any_width { Formats::SCALAR } else { self.accept };
        self.accept(accept).token(decoder)
    }

    /// Fails if the next item is a list and the rules allow no list. Other wrong formats are
    /// decoded into the [`Item`], and `check` reports them.
    #[inline(always)]
    fn refuse_structure(&self, decoder: &Decoder<'_>) -> Result<()> {
        if !self.formats.contains(Format::List)
            && decoder.peek_format().is_none_or(|format| format == Format::List)
        {
            return Err(decoder.mismatch(&self.formats));
        }
        Ok(())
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
        let token = self.number_token(decoder)?;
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

    fn write_padded(&self, format: Format, text: &[u8], out: &mut Vec<u8>) {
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
        self.check_number(*value, findings);
        2 + T::Number::WIDTH
    }

    #[inline(always)]
    fn write(&self, value: &T, out: &mut Vec<u8>) {
        value.number().write_item(self.format, out);
    }

    #[inline(always)]
    fn read_list(&self, decoder: &mut Decoder<'_>) -> Result<Vec<T>> {
        match decoder.short_numbers(self.format) {
            Some(numbers) => Ok(T::from_numbers(numbers)),
            None => decoder.list_of(self),
        }
    }

    #[inline(always)]
    fn write_each(&self, values: &[T], out: &mut Vec<u8>) {
        Number::write_items(values.iter().map(|value| value.number()), self.format, out);
    }

    fn read_packed(&self, decoder: &mut Decoder<'_>) -> Result<Vec<T>> {
        let token = self.number_token(decoder)?;
        if token.format() == self.format {
            return Ok(T::from_numbers(T::Number::unpack(token.data())));
        }
        let convert = |index| match self.convert(&token, index) {
            Ok(number) => Ok(T::from_number(number)),
            Err(error) => Err(error.within(Step::Index(index))),
        };
        (0..token.count()).map(convert).collect()
    }
}

#[diagnostic::do_not_recommend]
impl Codec<Text> for Rules<'_> {
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<Text> {
        match decoder.short_text(self.format) {
            Some(text) => Ok(text),
            None => self.read_text(decoder),
        }
    }

    #[inline(always)]
    fn check(&self, text: &Text, findings: &mut Validation) -> usize {
        self.check_text(text.as_bytes(), findings)
    }

    #[inline(always)]
    fn write(&self, text: &Text, out: &mut Vec<u8>) {
        match self.pad {
            0 => text.write_item(self.format, out),
            _ => self.write_padded(self.format, text.as_bytes(), out),
        }
    }

    fn empty_format(&self, _: &Text) -> Option<Format> {
        Some(self.format)
    }
}

#[diagnostic::do_not_recommend]
impl Codec<Clock> for Rules<'_> {
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<Clock> {
        Codec::<Text>::read(self, decoder).map(Clock::from)
    }

    #[inline(always)]
    fn check(&self, clock: &Clock, findings: &mut Validation) -> usize {
        self.check(clock.text(), findings)
    }

    #[inline(always)]
    fn write(&self, clock: &Clock, out: &mut Vec<u8>) {
        self.write(clock.text(), out);
    }
}

#[diagnostic::do_not_recommend]
impl Codec<String> for Rules<'_> {
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<String> {
        let token = self.token(decoder)?;
        str::from_utf8(token.data()).map(String::from).map_err(|_| token.mismatch("text in UTF-8"))
    }

    #[inline(always)]
    fn check(&self, string: &String, findings: &mut Validation) -> usize {
        self.check_text(string.as_bytes(), findings)
    }

    #[inline(always)]
    fn write(&self, string: &String, out: &mut Vec<u8>) {
        match self.pad {
            0 => header::write_with(self.format, string.as_bytes(), out),
            _ => self.write_padded(self.format, string.as_bytes(), out),
        }
    }
}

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

    #[inline(always)]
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
    #[inline(always)]
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<Item> {
        self.refuse_structure(decoder)?;
        Item::read(decoder)
    }

    #[inline(always)]
    fn read_list(&self, decoder: &mut Decoder<'_>) -> Result<Vec<Item>> {
        decoder.list(
            #[inline(always)]
            |decoder, items| {
                self.refuse_structure(decoder)?;
                Item::read_into(decoder, items)
            },
        )
    }

    #[inline(always)]
    fn check(&self, item: &Item, findings: &mut Validation) -> usize {
        self.check_item(item, false, findings)
    }

    #[inline(always)]
    fn write(&self, item: &Item, out: &mut Vec<u8>) {
        match item.as_text() {
            Some(text) if self.pad > 0 => self.write_padded(item.format(), text.as_bytes(), out),
            _ => item.write(out),
        }
    }

    fn read_packed(&self, decoder: &mut Decoder<'_>) -> Result<Vec<Item>> {
        let token = decoder.token(&"L[n]")?;
        let format = token.format();
        if !Formats::NUMBER.contains(format) && format != Format::Boolean {
            return Err(token.mismatch("L[n] or an array of numbers"));
        }
        Ok(token.data().chunks(format.width()).map(|data| Item::from_data(format, data)).collect())
    }

    fn empty_format(&self, item: &Item) -> Option<Format> {
        Some(item.format())
    }
}
