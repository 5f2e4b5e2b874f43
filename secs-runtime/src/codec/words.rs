use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::{Codec, Decoder, Result, Rules};
use crate::{Error, ErrorKind, Format, Text, Validation};

/// An enum of an item's allowed texts, or plain text in its place.
pub trait Word: Sized {
    /// The value for `text`. `index` is its position among the allowed texts, if it is one of them.
    fn from_text(index: Option<usize>, text: Text) -> Option<Self>;
    fn text(&self) -> Text;
}

impl Word for Text {
    fn from_text(_: Option<usize>, text: Text) -> Option<Self> {
        Some(text)
    }

    fn text(&self) -> Text {
        self.clone()
    }
}

impl Word for String {
    fn from_text(_: Option<usize>, text: Text) -> Option<Self> {
        str::from_utf8(text.as_bytes()).ok().map(Self::from)
    }

    fn text(&self) -> Text {
        self.as_str().into()
    }
}

pub fn display_word(word: &impl Word, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    fmt::Display::fmt(&word.text(), f)
}

/// The codec of text that has `values`.
#[derive(Debug, Clone, Copy)]
pub struct Words<'a>(pub Rules<'a>);

#[diagnostic::do_not_recommend]
impl<W: Word> Codec<W> for Words<'_> {
    fn read(&self, decoder: &mut Decoder<'_>) -> Result<W> {
        let (offset, text): (_, Text) = (decoder.offset(), self.0.read(decoder)?);
        W::from_text(self.0.value_index(text.as_bytes()), text).ok_or_else(|| {
            Error::new(ErrorKind::Mismatch, "text in UTF-8", "other bytes").at(offset)
        })
    }

    fn check(&self, word: &W, findings: &mut Validation) -> usize {
        self.0.check(&word.text(), findings)
    }

    fn write(&self, word: &W, out: &mut Vec<u8>) {
        self.0.write(&word.text(), out);
    }

    fn empty_format(&self, _: &W) -> Option<Format> {
        Some(self.0.format)
    }
}
