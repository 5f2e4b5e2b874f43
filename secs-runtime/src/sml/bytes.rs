//! Bytes with no `0x`, which some programs write in hex and others in decimal.

use super::entry::field;

/// The notations for bytes that the input has used so far.
#[derive(Debug, Clone, Copy, Default)]
pub struct Evidence {
    /// The input has a byte that can only be hex, such as `00` or `0D`.
    hex: bool,
    /// The input has a byte that can only be decimal, such as `128`.
    decimal: bool,
    /// The input has a byte such as `0x0D`, so its bytes without `0x` are unlikely to be hex.
    prefixed: bool,
}

impl Evidence {
    /// Records the notation of one byte, and returns its value if it can only be hex.
    pub fn note(&mut self, word: &[u8]) -> Option<u8> {
        match word {
            [b'0', b'x' | b'X', ..] => self.prefixed = true,
            [b'1' | b'2', b'0'..=b'9', b'0'..=b'9'] => self.decimal = true,
            _ if is_ambiguous(word) => {}
            [b'0'..=b'9'] => {}
            [_] | [_, _] => {
                return field::hex(word).inspect(|_| self.hex = true).map(|byte| byte as u8);
            }
            _ => {}
        }
        None
    }

    pub(super) fn add(&mut self, more: Self) {
        self.hex |= more.hex;
        self.decimal |= more.decimal;
        self.prefixed |= more.prefixed;
    }

    /// Whether the bytes are hex, or `None` if the evidence is missing or contradictory.
    pub fn is_hex(self) -> Option<bool> {
        match self {
            Self { hex: true, decimal: false, prefixed: false } => Some(true),
            Self { hex: false, decimal: true, .. } => Some(false),
            _ => None,
        }
    }
}

/// Whether a word is a valid byte in both hex and decimal, with different values.
pub fn is_ambiguous(word: &[u8]) -> bool {
    matches!(word, [b'1'..=b'9', b'0'..=b'9'])
}

/// Reinterprets as hex the bytes at these offsets, which were read as decimal.
pub fn reread_as_hex(body: &mut [u8], offsets: &[u32]) {
    for &offset in offsets {
        let byte = &mut body[offset as usize];
        *byte = *byte / 10 * 16 + *byte % 10;
    }
}
