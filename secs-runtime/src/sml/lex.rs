//! The tokens of SML. This is not public API: it changes in step with the other crates.
//!
//! The input is bytes, as files in legacy code pages hold text that must stay as it is.

use crate::{Format, MessageId, ParseIdError};

/// One token. Every byte of the input is in exactly one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token<'a> {
    /// Spaces within a line.
    Space,
    /// LF, CR or CRLF.
    LineBreak,
    /// The text of a `*`, `//`, `#` or `/* */` comment.
    Comment(&'a [u8]),
    /// A `/*` that nothing closes, and the rest of the input.
    OpenComment,
    /// `<`
    Open,
    /// `>`
    Close,
    /// What stands between `[` and `]`.
    Count(&'a [u8]),
    /// What stands between two quotes on one line, with no escapes applied.
    Quoted(&'a [u8]),
    /// A name or a number, with any dots in it; also `.`, `...` and arrows such as `H<-E`.
    Word(&'a [u8]),
    /// `=`, `,`, `:`, `;`, or a quote or bracket that has no partner.
    Mark(u8),
}

/// The pseudo-format of bytes that are not valid SECS-II.
pub(super) const RAW: &[u8] = b"RAW";

/// Words that contain `<` or `>`. A word is listed before any word that is its prefix.
const ARROWS: [&str; 10] =
    ["H<->E", "H<--E", "H-->E", "H<-E", "H->E", "E<-H", "E->H", "<--", "-->", "<-"];

/// No-break space, ideographic space, zero-width space and byte-order mark.
const WIDE_SPACES: [&str; 4] = ["\u{A0}", "\u{3000}", "\u{200B}", "\u{FEFF}"];

/// Opening and closing quotes, with those that word processors put in manuals.
const QUOTES: [(&str, &str); 4] = [("\"", "\""), ("'", "'"), ("“", "”"), ("‘", "’")];

/// The first token of `input` and its length, or `None` if there is no input.
pub fn token(input: &[u8]) -> Option<(Token<'_>, usize)> {
    let first = *input.first()?;
    if (!first.is_ascii_graphic() || first == b'\\' || first == b'#')
        && let spaces @ 1.. = spaces(input)
    {
        return Some((Token::Space, spaces));
    }
    if let Some(arrow) = arrow(input) {
        return Some((Token::Word(arrow), arrow.len()));
    }
    Some(match input {
        [b'\r', b'\n', ..] => (Token::LineBreak, 2),
        [b'\r' | b'\n', ..] => (Token::LineBreak, 1),
        [b'/', b'*', rest @ ..] => match find(rest, b"*/") {
            Some(end) => (Token::Comment(&rest[..end]), end + 4),
            None => (Token::OpenComment, input.len()),
        },
        [b'/', b'/', rest @ ..] | [b'*' | b'#', rest @ ..] => {
            let comment = up_to_escaped_line_end(line(rest));
            (Token::Comment(comment), input.len() - rest.len() + comment.len())
        }
        [b'<', ..] => (Token::Open, 1),
        [b'>', ..] => (Token::Close, 1),
        [b'[', rest @ ..] => match closing_bracket(rest) {
            Some(end) => (Token::Count(rest[..end].trim_ascii()), end + 2),
            None => (Token::Mark(first), 1),
        },
        [b']' | b'=' | b',' | b':' | b';', ..] => (Token::Mark(first), 1),
        _ => quoted(input).unwrap_or_else(|| word(input)),
    })
}

/// A name in brackets may hold an index, as `[SV[1]]` does.
fn closing_bracket(inside: &[u8]) -> Option<usize> {
    let mut marks = (0..inside.len()).filter(|&at| b"[]\r\n".contains(&inside[at]));
    loop {
        match marks.next()? {
            at if inside[at] == b']' => return Some(at),
            at if inside[at] == b'[' && inside[marks.next()?] == b']' => {}
            _ => return None,
        }
    }
}

fn arrow(input: &[u8]) -> Option<&[u8]> {
    if !matches!(input.get(1), Some(b'-' | b'<')) {
        return None;
    }
    ARROWS.iter().find_map(|arrow| {
        input.get(..arrow.len()).filter(|start| start.eq_ignore_ascii_case(arrow.as_bytes()))
    })
}

fn quoted(input: &[u8]) -> Option<(Token<'_>, usize)> {
    let (inside, close) = opening_quote(input)?;
    let open = input.len() - inside.len();
    let is_quote = |rest: &[u8]| rest.starts_with(close) || rest.starts_with(&input[..open]);
    let ends = |&at: &usize| {
        is_line_break(inside[at]) || inside[at] == close[0] && is_quote(&inside[at..])
    };
    Some(match (0..inside.len()).find(ends).filter(|&end| inside[end..].starts_with(close)) {
        Some(end) => (Token::Quoted(&inside[..end]), open + end + close.len()),
        None => (Token::Mark(b'"'), open),
    })
}

fn word(input: &[u8]) -> (Token<'_>, usize) {
    let ends = |&at: &usize| match &input[at..] {
        [byte, ..] if byte.is_ascii_alphanumeric() => false,
        [b'/', b'/' | b'*', ..] => true,
        [byte, ..] if b"<>[]=,:;*#\r\n".contains(byte) => true,
        rest => spaces(rest) > 0 || opening_quote(rest).is_some(),
    };
    let length = (1..input.len()).find(ends).unwrap_or(input.len());
    (Token::Word(&input[..length]), length)
}

/// If `input` starts with a quote: what follows it, and the quote that closes it.
pub(super) fn opening_quote(input: &[u8]) -> Option<(&[u8], &'static [u8])> {
    if !matches!(input.first(), Some(b'"' | b'\'' | 0xE2)) {
        return None;
    }
    QUOTES
        .iter()
        .find_map(|(open, close)| Some((input.strip_prefix(open.as_bytes())?, close.as_bytes())))
}

/// The length of the spaces that `input` starts with.
pub(super) fn spaces(input: &[u8]) -> usize {
    let mut rest = input;
    loop {
        let after = match rest {
            // 1A is the end-of-file mark of DOS editors.
            [b' ' | b'\t' | 0x0B | 0x0C | 0x1A, after @ ..] => Some(after),
            [b'\\' | b'#', ..] => after_escaped_space(rest),
            [0x1B, b'[', code @ ..] => after_colour(code),
            [0xC2..=0xEF, ..] => {
                WIDE_SPACES.iter().find_map(|wide| rest.strip_prefix(wide.as_bytes()))
            }
            _ => None,
        };
        match after {
            Some(after) => rest = after,
            None => return input.len() - rest.len(),
        }
    }
}

/// What follows a line end or a tab that a logger has escaped, to keep a message on one line.
fn after_escaped_space(input: &[u8]) -> Option<&[u8]> {
    match input {
        [b'\\', b'n' | b'r' | b't', after @ ..] => Some(after),
        // This is syslog's form. Before anything else it starts a comment.
        [b'#', b'0', b'1', b'1' | b'2' | b'5', after @ ..] => {
            matches!(after.trim_ascii_start(), [b'<' | b'>' | b'.' | b'#' | b'S', ..])
                .then_some(after)
        }
        _ => None,
    }
}

/// A comment ends at an escaped line end too, if more of a body follows that.
fn up_to_escaped_line_end(comment: &[u8]) -> &[u8] {
    let ends = |&at: &usize| {
        comment[at..].starts_with(b"\\n") && {
            let rest = comment[at + 2..].trim_ascii_start();
            opens_item(rest) || rest.starts_with(b">")
        }
    };
    &comment[..(0..comment.len()).find(ends).unwrap_or(comment.len())]
}

/// What follows a colour code, which a log keeps if it was copied from a terminal.
fn after_colour(code: &[u8]) -> Option<&[u8]> {
    let end = code.iter().position(|byte| !matches!(byte, b'0'..=b'9' | b';'))?;
    code[end..].strip_prefix(b"m")
}

/// `input` without the spaces that it starts with.
pub(super) fn skip_spaces(input: &[u8]) -> &[u8] {
    &input[spaces(input)..]
}

/// The letters, digits and underscores that `input` starts with.
pub(super) fn name(input: &[u8]) -> &[u8] {
    let is_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    &input[..input.iter().take_while(is_name).count()]
}

/// Whether `input` starts with `<` and a format.
pub fn opens_item(input: &[u8]) -> bool {
    let Some(rest) = input.strip_prefix(b"<").map(skip_spaces) else { return false };
    let word = name(rest);
    (format(word).is_some() || word == RAW) && rest.get(word.len()) != Some(&b'-')
}

pub(super) fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

/// `input` up to its first line break.
pub(super) fn line(input: &[u8]) -> &[u8] {
    &input[..input.iter().position(|&byte| is_line_break(byte)).unwrap_or(input.len())]
}

pub(super) fn find(input: &[u8], wanted: &[u8]) -> Option<usize> {
    input.windows(wanted.len()).position(|window| window == wanted)
}

pub fn is_one_of(word: &[u8], names: &[&str]) -> bool {
    names.iter().any(|name| word.eq_ignore_ascii_case(name.as_bytes()))
}

/// The format that a word names in SML, in SEMI E173 or in a message library. Case is ignored.
pub fn format(word: &[u8]) -> Option<Format> {
    upper_case_format(word).or_else(|| {
        let mut buffer = [0; 8];
        let name = buffer.get_mut(..word.len())?;
        name.iter_mut().zip(word).for_each(|(to, from)| *to = from.to_ascii_uppercase());
        upper_case_format(name)
    })
}

fn upper_case_format(name: &[u8]) -> Option<Format> {
    Some(match name {
        b"L" | b"LIST" | b"LST" => Format::List,
        b"B" | b"BINARY" | b"BIN" | b"BI" => Format::Binary,
        b"BOOLEAN" | b"BOOL" | b"BOO" | b"BO" | b"TF" => Format::Boolean,
        b"A" | b"ASCII" | b"ASC" => Format::Ascii,
        b"J" | b"JIS8" | b"JIS" | b"J8" => Format::Jis8,
        b"W" | b"UNICODE" | b"MBC" => Format::Localized,
        b"I1" | b"INT1" | b"SI1" => Format::I1,
        b"I2" | b"INT2" | b"SI2" => Format::I2,
        b"I4" | b"INT4" | b"SI4" => Format::I4,
        b"I8" | b"INT8" | b"SI8" => Format::I8,
        b"U1" | b"UINT1" | b"UI1" => Format::U1,
        b"U2" | b"UINT2" | b"UI2" => Format::U2,
        b"U4" | b"UINT4" | b"UI4" => Format::U4,
        b"U8" | b"UINT8" | b"UI8" => Format::U8,
        b"F4" | b"FLOAT4" | b"FP4" | b"D4" => Format::F4,
        b"F8" | b"FLOAT8" | b"FP8" | b"D8" => Format::F8,
        _ => return None,
    })
}

/// The id in a word such as `S1F3` or `s01f03W`, and whether a `W` or `R` is joined to it.
pub fn message_id(word: &[u8]) -> Option<(Result<MessageId, ParseIdError>, bool)> {
    let (digits, wait) = match word {
        _ if !matches!(word, [b'S' | b's', b'0'..=b'9', ..]) => return None,
        [digits @ .., b'W' | b'w' | b'R'] => (digits, true),
        _ => (word, false),
    };
    match str::from_utf8(digits).ok()?.parse() {
        Err(ParseIdError::Syntax) => None,
        id => Some((id, wait)),
    }
}
