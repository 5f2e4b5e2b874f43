use alloc::borrow::Cow;

/// A way to turn the bytes of [`Text`](crate::Text) into characters and back.
///
/// SECS-II calls its text ASCII, but tools send Shift-JIS, GBK and Big5 in it too, and nothing on
/// the wire says which. The `encodings` feature adds those to [`Encoding::from_name`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Encoding(Kind);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    Ascii,
    Utf8,
    Latin1,
    Jis8,
    #[cfg(feature = "encodings")]
    Legacy(&'static encoding_rs::Encoding),
}

/// The distance from a JIS X 0201 katakana byte to its code point.
const KATAKANA_SHIFT: u32 = 0xFF61 - 0xA1;

impl Encoding {
    /// Bytes below 0x80 only.
    pub const ASCII: Self = Self(Kind::Ascii);
    /// UTF-8.
    pub const UTF8: Self = Self(Kind::Utf8);
    /// ISO 8859-1. Every byte is a character, so decoding never fails and loses nothing.
    pub const LATIN1: Self = Self(Kind::Latin1);
    /// JIS X 0201, the encoding of `J` items.
    pub const JIS8: Self = Self(Kind::Jis8);

    /// The encoding called `ascii`, `utf-8`, `latin1` or `jis8`, in either case.
    ///
    /// With the `encodings` feature, the labels that browsers know also work, such as
    /// `shift_jis`, `gbk`, `big5`, `euc-kr` and `windows-1252`.
    pub fn from_name(name: &str) -> Option<Self> {
        match name.trim().to_ascii_lowercase().as_str() {
            "ascii" | "us-ascii" => Some(Self::ASCII),
            "utf-8" | "utf8" => Some(Self::UTF8),
            "latin1" | "latin-1" | "iso-8859-1" => Some(Self::LATIN1),
            "jis8" | "jis-8" => Some(Self::JIS8),
            #[cfg(feature = "encodings")]
            label => Self::legacy(label),
            #[cfg(not(feature = "encodings"))]
            _ => None,
        }
    }

    #[cfg(feature = "encodings")]
    fn legacy(label: &str) -> Option<Self> {
        let label = match label {
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            other => other,
        };
        encoding_rs::Encoding::for_label(label.as_bytes())
            .filter(|encoding| encoding.is_ascii_compatible())
            .map(|encoding| Self(Kind::Legacy(encoding)))
    }

    /// A name that [`Encoding::from_name`] knows it by.
    pub fn name(self) -> &'static str {
        match self.0 {
            Kind::Ascii => "ascii",
            Kind::Utf8 => "utf-8",
            Kind::Latin1 => "latin1",
            Kind::Jis8 => "jis8",
            #[cfg(feature = "encodings")]
            Kind::Legacy(encoding) => encoding.name(),
        }
    }

    /// The characters of `bytes`, or `None` if they are not valid in this encoding.
    pub fn decode(self, bytes: &[u8]) -> Option<Cow<'_, str>> {
        match self.0 {
            Kind::Ascii if !bytes.is_ascii() => None,
            Kind::Ascii | Kind::Utf8 => str::from_utf8(bytes).ok().map(Cow::Borrowed),
            Kind::Latin1 => Some(bytes.iter().copied().map(char::from).collect()),
            Kind::Jis8 => bytes.iter().copied().map(jis8_character).collect(),
            #[cfg(feature = "encodings")]
            Kind::Legacy(encoding) => {
                encoding.decode_without_bom_handling_and_without_replacement(bytes)
            }
        }
    }

    /// The bytes of `text`, or `None` if this encoding lacks one of its characters.
    pub fn encode(self, text: &str) -> Option<Cow<'_, [u8]>> {
        match self.0 {
            Kind::Ascii if !text.is_ascii() => None,
            Kind::Ascii | Kind::Utf8 => Some(Cow::Borrowed(text.as_bytes())),
            Kind::Latin1 => text.chars().map(|character| u8::try_from(character).ok()).collect(),
            Kind::Jis8 => text.chars().map(jis8_byte).collect(),
            #[cfg(feature = "encodings")]
            Kind::Legacy(encoding) => {
                let (bytes, _, unmappable) = encoding.encode(text);
                (!unmappable).then_some(bytes)
            }
        }
    }

    /// Like [`decode`](Self::decode), but only if encoding the result gives the same bytes.
    ///
    /// Legacy encodings have several spellings of some characters, and write only one.
    pub fn decode_exactly(self, bytes: &[u8]) -> Option<Cow<'_, str>> {
        self.decode(bytes).filter(|text| self.encode(text).as_deref() == Some(bytes))
    }
}

fn jis8_character(byte: u8) -> Option<char> {
    match byte {
        0x5C => Some('¥'),
        0x7E => Some('‾'),
        0x00..=0x7F => Some(char::from(byte)),
        0xA1..=0xDF => char::from_u32(u32::from(byte) + KATAKANA_SHIFT),
        _ => None,
    }
}

fn jis8_byte(character: char) -> Option<u8> {
    match character {
        '¥' => Some(0x5C),
        '‾' => Some(0x7E),
        '\\' | '~' => None,
        '\0'..='\x7F' => Some(character as u8),
        '\u{FF61}'..='\u{FF9F}' => Some((u32::from(character) - KATAKANA_SHIFT) as u8),
        _ => None,
    }
}
