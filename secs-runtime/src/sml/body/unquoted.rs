//! Text with no quotes, as in `<A[5] OVEN9 >`. Only its count shows where it ends.

use super::quoted::ends_item;
use crate::Encoding;
use crate::sml::lex::{self, Token};

/// The longest unquoted text if its count is in bytes, and if it is in other units. The limits
/// bound the cost of a failed search for the end, which the next item on the line would repeat.
const MAX_TEXT: (usize, usize) = (1 << 16, 2 << 10);

/// The text in `input`, which follows the count, and the length of `input` up to the `>`.
///
/// The count may be of bytes in the file, of characters, or of bytes in the tool's encoding.
pub(super) fn read(
    input: &[u8],
    count: usize,
    encoding: Option<Encoding>,
) -> Option<(&[u8], usize)> {
    let content = input.strip_prefix(b" ").filter(|content| !content.starts_with(b">"))?;
    let ending = |end: usize| {
        let (text, after) = content.split_at_checked(end)?;
        let rest = closer(after)?;
        let ends_line =
            || lex::skip_spaces(&rest[1..]).first().is_none_or(|byte| b".\r\n".contains(byte));
        // `0x0A "b"` is a byte and a run, whose count may fit by chance.
        let is_pieces = text.starts_with(b"0x") && text.contains(&b' ');
        let is_text =
            (!text.contains(&b'>') || ends_line()) && !is_pieces && lex::line(text) == text;
        is_text.then_some((text, input.len() - rest.len()))
    };
    let end_of = |width: &dyn Fn(&str) -> Option<usize>| {
        let most = content.len().min(Some(count).filter(|&count| count <= MAX_TEXT.1)? * 4);
        let (characters, mut left) =
            (lex::line(&content[..most]).utf8_chunks().next()?.valid(), count);
        for (at, character) in characters.char_indices() {
            let end = at + character.len_utf8();
            left = left.checked_sub(width(&characters[at..end])?)?;
            if left == 0 {
                return Some(end);
            }
        }
        None
    };
    ending(Some(count).filter(|count| (1..=MAX_TEXT.0).contains(count))?)
        .or_else(|| ending(end_of(&|_| Some(1))?))
        .or_else(|| ending(end_of(&|character| Some(encoding?.encode(character)?.len()))?))
}

/// The `>` and what follows it, if only spaces and a name in brackets come first.
fn closer(after: &[u8]) -> Option<&[u8]> {
    let mut rest = lex::skip_spaces(after);
    if rest.starts_with(b"[")
        && let Some((Token::Count(_), length)) = lex::token(rest)
    {
        rest = lex::skip_spaces(&rest[length..]);
    }
    ends_item(rest).then_some(rest)
}
