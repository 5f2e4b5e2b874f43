//! Spellings that every output shares.

use std::fmt::{self, Display};

use secs_runtime::Text;

/// Displays bytes as `01 0A FF`.
pub struct Hex<'a>(pub &'a [u8]);

impl Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)]);
        let spell = |byte: &u8| [' ', digit(byte >> 4), digit(byte & 15)];
        self.0.chunks(1 << 10).enumerate().try_for_each(|(index, bytes)| {
            let text: String = bytes.iter().flat_map(spell).collect();
            f.write_str(&text[usize::from(index == 0)..])
        })
    }
}

impl serde::Serialize for Hex<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// `1 message` or `2 messages`.
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The text with its control characters escaped, so that input cannot drive a terminal.
pub fn printable(text: impl Display) -> Text {
    text.to_string().into()
}
