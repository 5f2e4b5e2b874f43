//! One line of plain hex: spaced, run together, bracketed or with `0x`, after an optional label.

use std::ops::Range;

use secs_runtime::sml::lex::{is_one_of, message_id};
use secs_runtime::sml::log::is_outgoing;

/// What a line turned out to be.
pub(super) enum Line {
    Hex,
    /// A title or a remark.
    Prose,
    /// A remark with this many bytes in it, which may have been data.
    Mixed(usize),
}

/// Words that a logger may put right before the bytes, besides those for a direction.
const LABELS: [&str; 8] = ["read", "write", "in", "out", "host", "equipment", "w", "-"];

/// The parts of a SECS-I exchange, as a trace names them before their bytes in brackets.
const PARTS: [&str; 10] =
    ["ENQ", "EOT", "ACK", "NAK", "length", "byte", "header", "data", "body", "checksum"];

/// How the names of header fields start. Their values are no part of the stream.
const FIELDS: [&str; 3] = ["sys", "device", "session"];

/// A word, and where its bytes are if it is hex.
struct Word<'a> {
    text: &'a str,
    bytes: Option<Range<usize>>,
}

/// Appends the bytes of a line. If the line has a typing error, only the bytes that contain the
/// error are left out.
pub(super) fn read(text: &str, out: &mut Vec<u8>) -> Result<Line, String> {
    // The spaces make `name=0A00` split into a label and its bytes.
    let text = without_remark(text).replace('=', "= ").replace(":[", ": [");
    let mut bytes = Vec::new();
    let word = |word| {
        let start = bytes.len();
        let is_hex = read_word(word, &mut bytes) && (word == text || !is_time(word));
        Word { text: word, bytes: is_hex.then_some(start..bytes.len()) }
    };
    let words: Vec<_> =
        text.split(is_separator).filter(|word| !word.is_empty()).map(word).collect();
    let (label, words) = split_label(&words);
    let words = without_tail(words);
    if label.last().is_some_and(|label| is_setting(label.text, words)) {
        return Ok(Line::Prose);
    }
    let slip = words.iter().find(|word| word.bytes.is_none());
    let count = count_bytes(words);
    let is_prose = |slip: &Word<'_>| count * 2 < words.len() || count < 3 && slip.text.len() > 4;
    if slip.is_some_and(|slip| is_prose(slip) && !is_near_hex(slip.text)) {
        return Ok(if count >= 3 { Line::Mixed(count) } else { Line::Prose });
    }
    for word in words {
        match &word.bytes {
            Some(range) => out.extend_from_slice(&bytes[range.clone()]),
            None => salvage(word.text, out),
        }
    }
    slip.map_or(Ok(Line::Hex), |slip| {
        let word: String = slip.text.chars().take(24).collect();
        Err(format!("expected hex, two digits to a byte, found `{word}`"))
    })
}

/// Counts single bytes and long runs, but not such words as `2026` and `face`.
fn count_bytes(words: &[Word<'_>]) -> usize {
    let lengths = words.iter().filter_map(|word| word.bytes.as_ref()).map(Range::len);
    lengths.filter(|length| !(2..=4).contains(length)).sum()
}

/// A label may have a few numbers in it, such as those of a date.
fn split_label<'a, 'b>(words: &'a [Word<'b>]) -> (&'a [Word<'b>], &'a [Word<'b>]) {
    let last_hex = words.iter().rposition(|word| word.bytes.is_some() || is_near_hex(word.text));
    let before = &words[..last_hex.unwrap_or(0).min(16)];
    let ends_label = |&at: &usize| {
        let is_bracketed = words[at + 1].text.starts_with(['(', '[']);
        let is_label = is_label(words[at].text)
            || is_bracketed && is_one_of(words[at].text.as_bytes(), &PARTS);
        words[at].bytes.is_none() && is_label && count_bytes(&words[..at]) <= 3
    };
    words.split_at((0..before.len()).rfind(ends_label).map_or(0, |label| label + 1))
}

/// Whether a label and what follows it are a field or a figure, such as `retries: 10`.
fn is_setting(label: &str, words: &[Word<'_>]) -> bool {
    let key = label.strip_suffix([':', '=']).unwrap_or_default();
    let name = key
        .rsplit(|character: char| !character.is_ascii_alphabetic() && character != '_')
        .next()
        .unwrap_or(key);
    let is_field = FIELDS.iter().any(|field| name.to_ascii_lowercase().starts_with(field));
    let is_figure = |text: &str| text.len() < 20 && text.bytes().all(|byte| byte.is_ascii_digit());
    let names_bytes = name.is_empty() || is_label(name) || is_one_of(name.as_bytes(), &PARTS);
    is_field || !names_bytes && matches!(words, [only] if is_figure(only.text))
}

/// Words may follow the bytes, as in `05 ENQ`.
fn without_tail<'a, 'b>(words: &'a [Word<'b>]) -> &'a [Word<'b>] {
    let run = words.iter().take_while(|word| word.bytes.is_some()).count();
    let (data, tail) = words.split_at(run);
    let Some(first) = tail.first().map(|word| word.text.trim_matches(['(', ')', '<', '>'])) else {
        return words;
    };
    let is_typo = first.len() <= 2 || first.starts_with(char::is_numeric) || is_near_hex(first);
    let is_handshake = ["ENQ", "EOT", "ACK", "NAK"].contains(&first);
    let is_remark = !is_typo && count_bytes(data) >= 3 && count_bytes(tail) < 3;
    if is_remark || (is_handshake && count_bytes(tail) == 0) { data } else { words }
}

/// Keeps the bytes of a long run on both sides of a wrong digit.
fn salvage(word: &str, out: &mut Vec<u8>) {
    if is_near_hex(word) && word.len().is_multiple_of(2) {
        for pair in word.as_bytes().chunks(2).filter_map(|pair| str::from_utf8(pair).ok()) {
            read_digits(pair, out);
        }
    }
}

/// Where to cut a line that is too long to hold, so that no byte is split.
pub(super) fn safe_cut(text: &[u8]) -> usize {
    let digits = text.iter().rev().take_while(|byte| byte.is_ascii_hexdigit()).count();
    let gap = text.iter().rposition(|byte| b" \t,:-\\".contains(byte)).filter(|&gap| gap > 0);
    match gap {
        Some(gap) if digits < 64 => gap,
        _ => text.len() - digits % 2,
    }
}

fn without_remark(text: &str) -> &str {
    let end = ["#", "//", "/*"].iter().filter_map(|mark| text.find(mark)).min();
    let text = &text[..end.unwrap_or(text.len())];
    // Trailing dots mean that the recording continues.
    text.trim_end().trim_end_matches(['.', '…'])
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || ",;".contains(character)
}

/// Appends the bytes of a word, if it is hex.
fn read_word(word: &str, out: &mut Vec<u8>) -> bool {
    let word = word.strip_prefix("b'").or(word.strip_prefix("b\"")).unwrap_or(word);
    let word = word.trim_start_matches(['=', '[', '{', '(', '"', '\'', '`']);
    let word = word.trim_end_matches([']', '}', ')', '"', '\'', '`']);
    if let Some(escaped) = word.strip_prefix("\\x") {
        return escaped.split("\\x").all(|byte| byte.len() == 2 && read_digits(byte, out));
    }
    if word.contains([':', '-', ']']) {
        let bytes = word.strip_prefix([':', '-']).unwrap_or(word).split([':', '-', '[', ']']);
        let mut bytes = bytes.filter(|byte| !byte.is_empty());
        return word.len() > 3 && bytes.all(|byte| byte.len() == 2 && read_digits(byte, out));
    }
    match word.strip_prefix("0x").or(word.strip_prefix("0X")) {
        Some(digit) if digit.len() == 1 => read_digits(&format!("0{digit}"), out),
        Some(digits) => !digits.is_empty() && digits.split("0x").all(|part| read_digits(part, out)),
        None => read_digits(word, out),
    }
}

/// Appends the bytes of an even number of hex digits.
pub fn read_digits(digits: &str, out: &mut Vec<u8>) -> bool {
    let (pairs, []) = digits.as_bytes().as_chunks() else { return false };
    let digit = |digit: u8| char::from(digit).to_digit(16);
    pairs.iter().all(|&[high, low]| {
        let byte = digit(high).zip(digit(low)).map(|(high, low)| (high << 4 | low) as u8);
        out.extend(byte);
        byte.is_some()
    })
}

/// `12:30:05` could also be three bytes.
fn is_time(word: &str) -> bool {
    let word = word.trim_matches(['[', ']', '(', ')']).as_bytes();
    matches!(word, [b'0'..=b'2', _, b':', b'0'..=b'5', _, b':', b'0'..=b'5', _])
}

fn is_label(word: &str) -> bool {
    let is_time = word.contains(':') && word.starts_with(|c: char| c.is_ascii_digit() || c == '[');
    is_time
        || word.ends_with([':', '=', '>', '<', ']', ')'])
        || word.contains("->")
        || word.contains("<-")
        || message_id(word.as_bytes()).is_some()
        || is_outgoing(word.as_bytes()).is_some()
        || is_one_of(word.as_bytes(), &LABELS)
}

/// Whether a word is a long run of hex digits with a few wrong characters.
fn is_near_hex(word: &str) -> bool {
    word.len() >= 12 && word.bytes().filter(u8::is_ascii_hexdigit).count() * 10 >= word.len() * 9
}
