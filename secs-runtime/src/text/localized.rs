use alloc::borrow::Cow;

use super::{Encoding, Text};

/// The content of a `W` item: a 16-bit code that names an encoding, then text in that encoding.
///
/// The default is the zero-length item, which has no code.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct LocalizedText(Text);

impl LocalizedText {
    /// The code for big-endian UCS-2.
    pub const UCS2: u16 = 1;
    /// The code for UTF-8.
    pub const UTF8: u16 = 2;

    /// `content` in the encoding that `code` names.
    pub fn new(code: u16, content: &[u8]) -> Self {
        Self([&code.to_be_bytes(), content].concat().into())
    }

    /// From an item's data, or `None` if that is one byte: too short for a code.
    pub fn from_bytes(data: &[u8]) -> Option<Self> {
        (data.len() != 1).then(|| Self(data.into()))
    }

    /// The encoding code.
    pub fn code(&self) -> Option<u16> {
        self.as_bytes().first_chunk().copied().map(u16::from_be_bytes)
    }

    /// The bytes after the code.
    pub fn content(&self) -> &[u8] {
        self.as_bytes().get(2..).unwrap_or_default()
    }

    /// The item's data: the code, then the content.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    /// The characters, or `None` if the encoding is unknown or the content is not valid in it.
    ///
    /// UCS-2, UTF-8, ASCII and ISO 8859-1 are always known. The `encodings` feature adds the
    /// Thai, Japanese, Korean and Chinese ones, except EUC-TW.
    pub fn decode(&self) -> Option<Cow<'_, str>> {
        let name = match self.code() {
            None | Some(Self::UTF8) => "utf-8",
            Some(Self::UCS2) => return decode_ucs2(self.content()),
            Some(3) => "ascii",
            Some(4) => "latin1",
            Some(5 | 6) => "tis-620",
            Some(8) => "shift_jis",
            Some(9) => "euc-jp",
            Some(10) => "euc-kr",
            Some(11 | 12) => "gbk",
            Some(13) => "big5",
            Some(_) => return None,
        };
        Encoding::from_name(name)?.decode(self.content())
    }
}

fn decode_ucs2(content: &[u8]) -> Option<Cow<'_, str>> {
    let (pairs, []) = content.as_chunks() else { return None };
    char::decode_utf16(pairs.iter().copied().map(u16::from_be_bytes)).map(Result::ok).collect()
}

/// The string in UTF-8, with that encoding's code.
impl From<&str> for LocalizedText {
    fn from(text: &str) -> Self {
        Self::new(Self::UTF8, text.as_bytes())
    }
}
