use core::fmt;

/// The format of a SECS-II item. It displays as its SML name, such as `U4`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u8)]
pub enum Format {
    /// A list of items.
    List = 0o00,
    /// Bytes.
    Binary = 0o10,
    /// Truth values, one byte each.
    Boolean = 0o11,
    /// Text. Nominally ASCII, though tools put other encodings in it.
    Ascii = 0o20,
    /// JIS X 0201 text: ASCII and half-width katakana.
    Jis8 = 0o21,
    /// Text that starts with a two-byte code for its encoding.
    Localized = 0o22,
    /// 64-bit signed integers.
    I8 = 0o30,
    /// 8-bit signed integers.
    I1 = 0o31,
    /// 16-bit signed integers.
    I2 = 0o32,
    /// 32-bit signed integers.
    I4 = 0o34,
    /// 64-bit floats.
    F8 = 0o40,
    /// 32-bit floats.
    F4 = 0o44,
    /// 64-bit unsigned integers.
    U8 = 0o50,
    /// 8-bit unsigned integers.
    U1 = 0o51,
    /// 16-bit unsigned integers.
    U2 = 0o52,
    /// 32-bit unsigned integers.
    U4 = 0o54,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 16] = {
        use Format::*;
        [List, Binary, Boolean, Ascii, Jis8, Localized, I1, I2, I4, I8, U1, U2, U4, U8, F4, F8]
    };

    const BY_CODE: [Option<Self>; 64] = {
        let mut table = [None; 64];
        let mut index = 0;
        while index < Self::ALL.len() {
            table[Self::ALL[index] as usize] = Some(Self::ALL[index]);
            index += 1;
        }
        table
    };

    /// The six-bit code, which is the upper part of an item's first byte.
    #[inline]
    pub const fn code(self) -> u8 {
        self as u8
    }

    /// The format with this six-bit code.
    #[inline]
    pub const fn from_code(code: u8) -> Option<Self> {
        if code < 64 { Self::BY_CODE[code as usize] } else { None }
    }

    /// The name in SML and in schemas.
    pub const fn name(self) -> &'static str {
        match self {
            Self::List => "L",
            Self::Binary => "B",
            Self::Boolean => "BOOLEAN",
            Self::Ascii => "A",
            Self::Jis8 => "J",
            Self::Localized => "W",
            Self::I1 => "I1",
            Self::I2 => "I2",
            Self::I4 => "I4",
            Self::I8 => "I8",
            Self::U1 => "U1",
            Self::U2 => "U2",
            Self::U4 => "U4",
            Self::U8 => "U8",
            Self::F4 => "F4",
            Self::F8 => "F8",
        }
    }

    /// The format with this [name](Self::name), in either case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    /// What one value adds to an item's length: its size in bytes, or 1 for a list's child.
    #[inline]
    pub const fn width(self) -> usize {
        match self {
            Self::I2 | Self::U2 => 2,
            Self::I4 | Self::U4 | Self::F4 => 4,
            Self::I8 | Self::U8 | Self::F8 => 8,
            _ => 1,
        }
    }

    /// Whether this is one of the eight integer formats.
    pub const fn is_integer(self) -> bool {
        use Format::*;
        matches!(self, I1 | I2 | I4 | I8 | U1 | U2 | U4 | U8)
    }

    /// Whether this is `F4` or `F8`.
    pub const fn is_float(self) -> bool {
        matches!(self, Self::F4 | Self::F8)
    }

    /// Whether this is `A`, `J` or `W`.
    pub const fn is_text(self) -> bool {
        matches!(self, Self::Ascii | Self::Jis8 | Self::Localized)
    }

    /// The first byte of an item in this format that has one length byte.
    #[inline]
    pub(crate) const fn short_lead(self) -> u8 {
        self.code() << 2 | 1
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
