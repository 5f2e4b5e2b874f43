//! Distinguishes the lines of a message from other log lines, when both start with a time.

use super::header::{self, Line};
use super::lex;

/// How many bytes of a line are examined to classify it.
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

/// Whether what starts `at` bytes into the rest of a line is before the `>` of an item.
pub(super) fn is_in_item(input: &[u8], at: usize) -> bool {
    let rest = lex::line(&input[at..input.len().min(at + SAMPLE)]);
    let next = rest.iter().position(|byte| b"<>".contains(byte));
    next.is_some_and(|next| rest[next] == b'>' && !rest[..next].ends_with(b"-"))
}

/// Where an item in another notation starts, such as `L:2`, `U4[1]` or `List (2 items)`. Only a
/// logger's prefix may come before it, unless it may be `anywhere`.
pub(super) fn foreign_item(line: &[u8], anywhere: bool) -> Option<usize> {
    let line = &line[..line.len().min(SAMPLE)];
    let mut starts = (0..line.len()).filter(|&at| at == 0 || b" \t{\"".contains(&line[at - 1]));
    let at = starts.find(|&at| is_counted_format(&line[at..]))?;
    (anywhere || header::is_prefix(&line[..at])).then_some(at)
}

fn is_counted_format(input: &[u8]) -> bool {
    let name = lex::name(input);
    if !matches!(name, [b'A' | b'B' | b'L'] | [b'A'..=b'Z', _, ..]) || lex::format(name).is_none() {
        return false;
    }
    let count = match &input[name.len()..] {
        [b'[' | b'(' | b':' | b',', count @ ..] | [b' ', b'[' | b'(', count @ ..] => count,
        _ => return false,
    };
    let digits = count.iter().take_while(|byte| byte.is_ascii_digit()).count();
    digits > 0 && count.get(digits).is_none_or(|next| b"])} ".contains(next))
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

/// The length of the logger's text at the start of a line inside a body. This is a time and a level
/// before the next item, or a whole line that another thread wrote.
pub(super) fn prefix_length(input: &[u8]) -> usize {
    if !matches!(input, [b'0'..=b'9', ..] | [b'[', b'0'..=b'9', ..]) {
        return 0;
    }
    let line = lex::line(input);
    let starts = |at: &usize| lex::opens_item(&input[*at..]) || only_closers(&input[*at..]);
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
