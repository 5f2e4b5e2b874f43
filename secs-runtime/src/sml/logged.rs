//! Tells the lines of a message from a logger's own, when both start with a time.

use super::header::{self, Line};
use super::lex;

/// How much of a line is enough to judge it by.
const SAMPLE: usize = 256;

/// Whether the item that starts `at` bytes into a line stands in the middle of a sentence.
pub(super) fn is_mention(input: &[u8], at: usize) -> bool {
    let ends_in_word = || {
        let sample = &input[at..input.len().min(at + SAMPLE)];
        let last = lex::line(sample).trim_ascii_end().rsplit(|&byte| byte == b' ').next();
        last.is_some_and(|word| word.first().is_some_and(u8::is_ascii_lowercase))
    };
    !header::is_prefix(&input[..at]) && ends_in_word()
}

/// The length of a line up to its closing dot, if nothing but a logger's prefix comes before it.
pub(super) fn dot_length(line: &[u8]) -> Option<usize> {
    if line.starts_with(b".") && !line.starts_with(b"..") {
        return Some(1);
    }
    let before = line.trim_ascii_end().strip_suffix(b".")?;
    let ends = before.ends_with(b" ") || before.ends_with(b">");
    (ends && header::is_prefix(before)).then_some(before.len() + 1)
}

/// How much of a line inside a body is a logger's own: a time and a level before the next item,
/// or the whole of a line that another thread wrote.
pub(super) fn prefix_length(input: &[u8]) -> usize {
    if !matches!(input, [b'0'..=b'9', ..] | [b'[', b'0'..=b'9', ..]) {
        return 0;
    }
    let line = lex::line(input);
    let starts = |at: &usize| header::opens_item(&input[*at..]) || only_closers(&input[*at..]);
    let mut places = (1..line.len()).filter(|at| line[at - 1].is_ascii_whitespace());
    let foreign = !line.contains(&b'<') && !line.contains(&b'>') && dot_length(line).is_none();
    let prefix = &line[..places.find(starts).unwrap_or(if foreign { line.len() } else { 0 })];
    let timed = prefix.contains(&b':') && !matches!(header::scan(prefix), Line::Header(..));
    if timed { prefix.len() } else { 0 }
}

/// Whether a line holds only `>` and the dot.
pub(super) fn only_closers(input: &[u8]) -> bool {
    let rest = || input.iter().take(SAMPLE).find(|byte| !b">. \t".contains(byte));
    input.starts_with(b">") && rest().is_none_or(|byte| b"*/\r\n".contains(byte))
}
