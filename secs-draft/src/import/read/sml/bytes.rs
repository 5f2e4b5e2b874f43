//! Whether a file writes the bytes of `B` items in hex with no `0x`, as many programs do.

use secs_runtime::Format;
use secs_runtime::sml::lex;

use super::tokens::Token;
use crate::import::remarks::Remarks;

/// `00` and `0D` show hex, and `128` shows decimal. With neither, or both, it is decimal.
pub fn are_hex(tokens: &[(Token<'_>, usize)], remarks: &mut Remarks) -> bool {
    let is_binary = |token: &Token<'_>| match token {
        Token::Word(word) => lex::format(word.as_bytes()) == Some(Format::Binary),
        _ => false,
    };
    let items = tokens.chunk_by(|_, (next, _)| !matches!(next, Token::Open | Token::Close));
    let binary = items.filter_map(|item| match item {
        [(Token::Open, _), (format, _), rest @ ..] if is_binary(format) => Some(rest),
        _ => None,
    });
    let (mut shows_hex, mut shows_decimal, mut doubtful) = (false, false, None);
    for (token, line) in binary.flatten() {
        let Token::Word(word) = token else { continue };
        match word.as_bytes() {
            [b'1'..=b'9', b'0'..=b'9'] => doubtful = doubtful.or(Some((word, *line))),
            [b'0'..=b'9', _] => shows_hex |= is_hex_byte(word),
            [b'1' | b'2', b'0'..=b'9', b'0'..=b'9'] => shows_decimal = true,
            _ => {}
        }
    }
    if let Some((word, line)) = doubtful.filter(|_| shows_hex == shows_decimal) {
        remarks.warn(line, format!("bytes such as `{word}` are read as decimal; hex needs `0x`"));
    }
    shows_hex && !shows_decimal
}

pub fn is_hex_byte(word: &str) -> bool {
    word.len() == 2 && word.bytes().all(|digit| digit.is_ascii_hexdigit())
}
