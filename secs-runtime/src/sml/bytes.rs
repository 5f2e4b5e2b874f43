//! Bytes with no `0x`, which some programs write in hex and others in decimal.

use super::entry::field;

/// How a text has written its bytes so far.
#[derive(Debug, Clone, Copy, Default)]
pub struct Evidence {
    /// It has `00` or `0D`.
    hex: bool,
    /// It has `128`.
    decimal: bool,
    /// It has `0x0D`, and so would have no reason to leave that out.
    prefixed: bool,
}

impl Evidence {
    /// Takes the word of one byte, and returns its value if it can only be hex.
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

    /// Whether its bytes are hex, if it shows that and nothing against it.
    pub fn is_hex(self) -> Option<bool> {
        match self {
            Self { hex: true, decimal: false, prefixed: false } => Some(true),
            Self { hex: false, decimal: true, .. } => Some(false),
            _ => None,
        }
    }
}

/// Whether a word is a byte both in hex and in decimal, and not the same one.
pub fn is_ambiguous(word: &[u8]) -> bool {
    matches!(word, [b'1'..=b'9', b'0'..=b'9'])
}

/// Turns the bytes at these offsets, which were read as decimal, into what their digits say in hex.
pub fn reread_as_hex(body: &mut [u8], offsets: &[u32]) {
    for &offset in offsets {
        let byte = &mut body[offset as usize];
        *byte = *byte / 10 * 16 + *byte % 10;
    }
}
