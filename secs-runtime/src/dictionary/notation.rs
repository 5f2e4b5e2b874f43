use alloc::format;

use super::Id;
use crate::codec::Formats;
use crate::{Format, Item, Text};

/// The formats that are tried for a number, in order.
const INTEGERS: [Format; 9] = {
    use Format::*;
    [U4, U8, I4, I8, U2, I2, U1, I1, Binary]
};

/// How a dialect sends one kind of ID, name, count or code.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Notation {
    pub formats: Formats,
    pub pad: usize,
}

impl Notation {
    /// For an item that the dialect does not define.
    pub const ANY: Self = Self { formats: Formats::ANY, pad: 0 };

    /// The item that carries an ID, unless no format holds it.
    pub fn item(self, id: &Id) -> Option<Item> {
        let as_integer = |format: Format| {
            let bytes = id.as_number()?.to_be_bytes();
            let item = Item::from_data(format, &bytes[bytes.len() - format.width()..]);
            (Id::from_item(&item).as_ref() == Some(id)).then_some(item)
        };
        let takes_text = !self.formats.and(Formats::TEXT).is_empty();
        // If text is also allowed, `B` means a byte string and not a number.
        let is_integer = |format: &Format| *format != Format::Binary || !takes_text;
        let allowed = INTEGERS.into_iter().filter(|&format| self.formats.contains(format));
        allowed.filter(is_integer).find_map(as_integer).or_else(|| match id.as_text() {
            Some(text) => self.text(text.as_bytes()),
            None => self.text(format!("{id}").as_bytes()),
        })
    }

    /// The item that carries some text, if a format of text is allowed.
    pub fn text(self, text: &[u8]) -> Option<Item> {
        let mut bytes = text.to_vec();
        bytes.resize(text.len().max(self.pad), b' ');
        match (self.formats.contains(Format::Ascii), self.formats.contains(Format::Jis8)) {
            (true, _) => Some(Item::Ascii(Text::from(bytes))),
            (_, true) => Some(Item::Jis8(Text::from(bytes))),
            _ => None,
        }
    }
}
