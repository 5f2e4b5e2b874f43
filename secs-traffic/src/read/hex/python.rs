//! Bytes as Python prints them: `b'\x01\x01q\x04\x00\x00\x00\t'`.

use super::line::read_digits;
use crate::read::{CHUNK, MAX_BODY};

/// How much of a line to hold before it is read in parts. A literal cannot be cut.
pub(super) fn longest_part(line: &[u8]) -> usize {
    if line.len() > CHUNK && starts_in(&line[..CHUNK]) { MAX_BODY } else { CHUNK }
}

pub(super) fn starts_in(text: &[u8]) -> bool {
    start(text).is_some()
}

/// Where the first literal's quote is. One with no `\x` in it is more likely hex in quotes.
fn start(text: &[u8]) -> Option<usize> {
    let is_start = |&at: &usize| {
        matches!(text[at..], [b'b', b'\'' | b'"', ..])
            && !text[..at].last().is_some_and(u8::is_ascii_alphanumeric)
    };
    let at = (0..text.len()).find(is_start)?;
    text[at..].windows(2).any(|pair| pair == b"\\x").then_some(at + 1)
}

/// Appends the bytes of a line's literals, or returns `None` if it has none.
pub(super) fn read(line: &str, out: &mut Vec<u8>) -> Option<Result<(), String>> {
    let mut rest = &line.as_bytes()[start(line.as_bytes())?..];
    loop {
        let Some(after) = literal(rest, out) else {
            return Some(Err("expected Python's bytes, with a closing quote".into()));
        };
        // Python joins literals that stand side by side.
        match after.trim_ascii_start() {
            [b'b', next @ ..] if matches!(next, [b'\'' | b'"', ..]) => rest = next,
            _ => return Some(Ok(())),
        }
    }
}

/// Reads from a quote to its partner, and returns what follows.
fn literal<'a>(text: &'a [u8], out: &mut Vec<u8>) -> Option<&'a [u8]> {
    let (quote, mut rest) = text.split_first()?;
    loop {
        let (byte, after) = match rest {
            [first, after @ ..] if first == quote => return Some(after),
            [b'\\', b'x', after @ ..] => {
                let (digits, after) = after.split_at_checked(2)?;
                rest = read_digits(str::from_utf8(digits).ok()?, out).then_some(after)?;
                continue;
            }
            [b'\\', b't', after @ ..] => (b'\t', after),
            [b'\\', b'n', after @ ..] => (b'\n', after),
            [b'\\', b'r', after @ ..] => (b'\r', after),
            [b'\\', byte @ (b'\\' | b'\'' | b'"'), after @ ..] => (*byte, after),
            [byte @ b' '..=b'~', after @ ..] if *byte != b'\\' => (*byte, after),
            _ => return None,
        };
        out.push(byte);
        rest = after;
    }
}
