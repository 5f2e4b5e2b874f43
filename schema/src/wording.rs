//! Formatting helpers that all outputs share.

use std::fmt::{self, Display};

use secs_runtime::Text;

/// Displays bytes as `01 0A FF`.
pub struct Hex<'a>(pub &'a [u8]);

impl Hex<'_> {
    /// Passes the hex text to `write` in chunks of ASCII.
    pub fn spell<E>(&self, mut write: impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        const SPELLED: [[u8; 3]; 256] = {
            let (digits, mut table, mut byte) = (b"0123456789ABCDEF", [[0; 3]; 256], 0);
            while byte < 256 {
                table[byte] = [b' ', digits[byte >> 4], digits[byte & 15]];
                byte += 1;
            }
            table
        };
        let mut text = [[0; 3]; 128];
        self.0.chunks(text.len()).enumerate().try_for_each(|(index, bytes)| {
            text.iter_mut().zip(bytes).for_each(|(to, &byte)| *to = SPELLED[usize::from(byte)]);
            write(&text[..bytes.len()].as_flattened()[usize::from(index == 0)..])
        })
    }
}

impl Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spell(|ascii| f.write_str(str::from_utf8(ascii).map_err(|_| fmt::Error)?))
    }
}

/// The `f64` with the same shortest digits, which is what a reader of JSON makes of an `f32`.
pub fn widened(float: f32) -> f64 {
    format!("{float:e}").parse().unwrap_or(float.into())
}

/// `1 message` or `2 messages`.
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Escapes the control characters in a text, so that input cannot send commands to a terminal.
pub fn printable(text: impl Display) -> Text {
    text.to_string().into()
}
