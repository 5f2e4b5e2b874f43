//! Whether a file writes the bytes of `B` items in hex with no `0x`, as many programs do.

use secs_runtime::Format;
use secs_runtime::sml::lex;
use secs_runtime::sml::log::{Evidence, is_ambiguous};

use super::tokens::Token;
use crate::import::remarks::Remarks;

/// Decides this by the same evidence as for a log, but for the whole file at once.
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
    let (mut evidence, mut doubtful) = (Evidence::default(), None);
    for (token, line) in binary.flatten() {
        // A word that starts with a letter is more likely a name.
        if let Token::Word(word) = token
            && word.starts_with(|first: char| first.is_ascii_digit())
        {
            evidence.note(word.as_bytes());
            doubtful = doubtful.or(is_ambiguous(word.as_bytes()).then_some((word, *line)));
        }
    }
    if let Some((word, line)) = doubtful.filter(|_| evidence.is_hex().is_none()) {
        let remedy = "settle it with --bytes hex or --bytes decimal";
        remarks.warn(line, format!("bytes such as `{word}` are read as decimal ({remedy})"));
    }
    evidence.is_hex() == Some(true)
}

pub fn is_hex_byte(word: &str) -> bool {
    word.len() == 2 && word.bytes().all(|digit| digit.is_ascii_hexdigit())
}
