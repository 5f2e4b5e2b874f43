//! One line of plain hex: spaced, run together, bracketed or with `0x`, after an optional label.

/// What a line turned out to be.
pub(super) enum Line {
    Hex,
    /// A title or a remark.
    Prose,
    /// A remark with several bytes in it, which may have been data.
    Mixed,
}

/// Words that a logger may put right before the bytes.
const LABELS: [&str; 14] = [
    "tx",
    "rx",
    "send",
    "sent",
    "recv",
    "received",
    "read",
    "write",
    "in",
    "out",
    "host",
    "equipment",
    "w",
    "-",
];

pub(super) fn read(text: &str, out: &mut Vec<u8>) -> Result<Line, String> {
    // So that `name=[0A00]` is a label and its bytes.
    let text = without_remark(text).replace("=[", "= [").replace(":[", ": [");
    let words: Vec<&str> = text.split(is_separator).filter(|word| !word.is_empty()).collect();
    let is_data =
        |word: &&str| read_word(word, &mut Vec::new()) && !(words.len() > 1 && is_time(word));
    let start = words.iter().rposition(|word| !is_data(word)).map_or(0, |label| label + 1);
    let (label, data) = words.split_at(start);
    let is_byte = |word: &&&str| is_data(word) && word.trim_start_matches("0x").len() == 2;
    let bytes_in_label = label.iter().filter(is_byte).count();
    let mostly_bytes = bytes_in_label * 2 >= label.len().max(1);
    match label.last() {
        Some(word) if mostly_bytes || !is_label(word) => {
            let bytes = words.iter().filter(is_byte).count();
            if bytes * 2 >= words.len() || is_near_hex(word) {
                let word: String = word.chars().take(24).collect();
                return Err(format!("expected hex, two digits to a byte, found `{word}`"));
            }
            Ok(if bytes >= 3 { Line::Mixed } else { Line::Prose })
        }
        _ => {
            for word in data {
                read_word(word, out);
            }
            Ok(Line::Hex)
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
    // Dots at the end say that the recording goes on.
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
        || secs_runtime::sml::lex::message_id(word.as_bytes()).is_some()
        || LABELS.iter().any(|label| word.eq_ignore_ascii_case(label))
}

/// A long run of digits with a slip in it.
fn is_near_hex(word: &str) -> bool {
    word.len() >= 12 && word.bytes().filter(u8::is_ascii_hexdigit).count() * 10 >= word.len() * 9
}
