//! A fast path for the most common items in logs, such as `<U4 [1] 7>` and `<A "idle">`.
//!
//! It accepts only items that are unambiguous and need no warning. For any other item it changes
//! nothing, and the item is read token by token.

use alloc::vec::Vec;

use super::quoted::ends_item;
use crate::Format;
use crate::sml::lex;
use crate::sml::number;

/// Appends the item that `input` starts with, if it is short and is no list. Returns what follows.
pub(super) fn item<'a>(input: &'a [u8], out: &mut Vec<u8>) -> Option<&'a [u8]> {
    let (name, rest) =
        split(input.strip_prefix(b"<")?, |byte| !matches!(byte, 0..=b' ' | b'[' | b'>'));
    let format =
        lex::format(name).filter(|format| !matches!(format, Format::List | Format::Localized))?;
    let (count, rest) = match after_space(rest) {
        [b'[', rest @ ..] => {
            let (digits, rest) = split(rest, |byte| byte.is_ascii_digit());
            (Some(decimal(digits)?), after_space(rest.strip_prefix(b"]")?))
        }
        rest => (None, rest),
    };
    let start = out.len();
    out.extend([format.short_lead(), 0]);
    let rest = if format.is_text() { text(rest, out) } else { values(format, rest, out) };
    let length = u8::try_from(out.len() - start - 2).ok();
    let fits =
        |&length: &u8| count.is_none_or(|count| count * format.width() as u64 == length.into());
    match rest.zip(length.filter(fits)) {
        Some((rest, length)) => {
            out[start + 1] = length;
            Some(rest)
        }
        None => {
            out.truncate(start);
            None
        }
    }
}

fn text<'a>(input: &'a [u8], out: &mut Vec<u8>) -> Option<&'a [u8]> {
    let (&quote @ (b'"' | b'\''), inside) = input.split_first()? else { return None };
    let (text, rest) =
        split(inside, |byte| matches!(byte, b' '..=b'~') && byte != quote && byte != b'\\');
    let rest = rest.strip_prefix(&[quote]).filter(|rest| ends_item(rest))?;
    out.extend_from_slice(text);
    after_space(rest).strip_prefix(b">")
}

fn values<'a>(format: Format, mut input: &'a [u8], out: &mut Vec<u8>) -> Option<&'a [u8]> {
    for _ in 0..=u8::MAX {
        if let [b'>', rest @ ..] = input {
            return Some(rest);
        }
        let (word, rest) = split(input, |byte| byte > b' ' && byte != b'>');
        let bits = match (format, word) {
            _ if word.is_empty() || !matches!(rest, [b' ' | b'>', ..]) => return None,
            // Bytes and zero-padded numbers may be hex or decimal, so they take the general path.
            (Format::Binary, ..) | (_, [b'0', b'0'..=b'9', ..]) => return None,
            _ if let Some(value) = decimal(word).filter(|&value| is_small(value, format)) => value,
            _ => number::bits(format, word).ok()?,
        };
        number::write(format, bits, out);
        input = after_space(rest);
    }
    None
}

/// Whether the value fits the format and has the same bits whether the format is signed or
/// unsigned.
fn is_small(value: u64, format: Format) -> bool {
    format.is_integer() && value >> (8 * format.width() - 1) == 0
}

fn decimal(digits: &[u8]) -> Option<u64> {
    let add =
        |value, digit: &u8| digit.is_ascii_digit().then(|| value * 10 + u64::from(digit - b'0'));
    (1..=10).contains(&digits.len()).then(|| digits.iter().try_fold(0, add))?
}

fn after_space(input: &[u8]) -> &[u8] {
    input.strip_prefix(b" ").unwrap_or(input)
}

fn split(input: &[u8], is_part: impl Fn(u8) -> bool) -> (&[u8], &[u8]) {
    input.split_at(input.iter().position(|&byte| !is_part(byte)).unwrap_or(input.len()))
}
