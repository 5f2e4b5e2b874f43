//! Decodes a file's bytes as UTF-8 or UTF-16 text.

/// The text with no byte-order mark and with `\n` line ends.
///
/// If the bytes are not UTF-8 or UTF-16, the error holds the text before the first bad one.
pub fn file_text(bytes: &[u8]) -> Result<String, String> {
    let decoded = match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => match bytes.utf8_chunks().next() {
            Some(chunk) if !chunk.invalid().is_empty() => Err(chunk.valid().into()),
            chunk => Ok(chunk.map_or("", |chunk| chunk.valid()).into()),
        },
    };
    decoded.map(tidy).map_err(tidy)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => return Err(text),
        }
    }
    if odd.is_empty() { Ok(text) } else { Err(text) }
}

fn tidy(text: String) -> String {
    const DOS_END_OF_FILE: char = '\x1A';
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(DOS_END_OF_FILE);
    text.replace("\r\n", "\n").replace('\r', "\n")
}
