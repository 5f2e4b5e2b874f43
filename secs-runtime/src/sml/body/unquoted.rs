//! Text with no quotes, as in `<A[5] OVEN9 >`. Only its count shows where it ends.

use super::quoted::ends_item;
use crate::Encoding;
use crate::sml::lex::{self, Token};

/// The longest such text. Its end is sought before any other reading, so the search must be short.
const MAX_TEXT: usize = 1 << 16;

/// The text in `input`, which follows the count, and the length of `input` up to the `>`.
///
/// The count may be of bytes in the file, of characters, or of bytes in the tool's encoding.
pub(super) fn read(
    input: &[u8],
    count: usize,
    encoding: Option<Encoding>,
) -> Option<(&[u8], usize)> {
    let content = input.strip_prefix(b" ").filter(|content| !content.starts_with(b">"))?;
    if !(1..=MAX_TEXT).contains(&count) {
        return None;
    }
    let line = lex::line(&content[..content.len().min(count * 4)]);
    let characters = line.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let end_of = |width: &dyn Fn(&str) -> Option<usize>| {
        let mut left = count;
        characters.char_indices().find_map(|(at, character)| {
            let end = at + character.len_utf8();
            left = left.checked_sub(width(&characters[at..end])?)?;
            (left == 0).then_some(end)
        })
    };
    let ending = |end: usize| {
        // `0x0A "b"` is a byte and a run, whose count may fit by chance.
        let text =
            line.get(..end).filter(|text| !text.starts_with(b"0x") || !text.contains(&b' '))?;
        Some((text, 1 + end + closer(&content[end..], text.contains(&b'>'))?))
    };
    ending(count)
        .or_else(|| ending(end_of(&|_| Some(1))?))
        .or_else(|| ending(end_of(&|character| Some(encoding?.encode(character)?.len()))?))
}

/// Where the `>` is in what follows text, after spaces and a name in brackets.
fn closer(after: &[u8], must_end_line: bool) -> Option<usize> {
    let mut rest = lex::skip_spaces(after);
    if let Some((Token::Count(_), length)) = lex::token(rest) {
        rest = lex::skip_spaces(&rest[length..]);
    }
    let next = lex::skip_spaces(rest.strip_prefix(b">")?).first();
    let ends_line = next.is_none_or(|&next| next == b'.' || lex::is_line_break(next));
    (ends_item(rest) && (ends_line || !must_end_line)).then_some(after.len() - rest.len())
}
