//! IDs, numbers and lists, as cells spell them.

use secs_runtime::dictionary::Id;
use secs_schema::model::ALARM_CATEGORIES;

use super::heading::Heading;
use super::vocabulary::{Kind, letters};
use crate::draft::narrow;

const MAX_TEXT_ID: usize = 80;
const MAX_COMMAND_WORDS: usize = 4;

/// What people write where there is no ID.
const PLACEHOLDERS: [&str; 10] =
    ["tbd", "tba", "na", "none", "null", "reserved", "total", "spare", "无", "無"];

/// Converts a cell to ASCII where possible, and removes the marks that make a spreadsheet keep a
/// number as text.
fn plain(cell: &str) -> String {
    let cell = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell);
    cell.trim_start_matches('\'').chars().map(narrow).collect()
}

/// The digits of `1,234,567`, with any of the `marks` between its thousands.
pub fn ungrouped(text: &str, marks: &[char]) -> Option<String> {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = text.split(marks);
    let first = groups.next()?.trim_start_matches(['-', '+']);
    let may_lead = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let is_sound = groups.all(|group| may_lead && group.len() == 3 && is_digits(group));
    (is_sound && is_digits(first)).then(|| text.replace(marks, ""))
}

/// `300`, `0x12C`, `$12C`, `12Ch`, `300.0`, `1,300` or `300 (0x12C)`.
pub fn integer(cell: &str) -> Option<i128> {
    if cell.len() > 100 || !cell.contains(char::is_numeric) && !cell.starts_with('$') {
        return None;
    }
    let text = plain(cell).to_ascii_lowercase();
    if let Some((first, second)) = text.strip_suffix(')').and_then(|rest| rest.split_once('(')) {
        return integer(first.trim()).filter(|number| integer(second) == Some(*number));
    }
    let suffixed = || text.strip_suffix('h').filter(|digits| digits.starts_with(char::is_numeric));
    if let Some(digits) =
        ["0x", "$", "&h"].iter().find_map(|prefix| text.strip_prefix(prefix)).or_else(suffixed)
    {
        return u64::from_str_radix(digits, 16).ok().map(Into::into);
    }
    // A spreadsheet rounds a long number to `1.23457E+11`, so all of its digits must be there.
    if let Some((mantissa, exponent)) = text.split_once("e+") {
        let is_whole =
            mantissa.split_once('.').map_or(0, |parts| parts.1.len()) >= exponent.parse().ok()?;
        return text
            .parse::<f64>()
            .ok()
            .filter(|number| is_whole && number.fract() == 0.0 && *number < 1e15)
            .map(|number| number as i128);
    }
    // Three zeros may be a group of thousands.
    let is_zeros = |digits: &str| {
        !digits.is_empty() && digits.len() != 3 && digits.bytes().all(|byte| byte == b'0')
    };
    let whole = text
        .rsplit_once(['.', ','])
        .filter(|(_, fraction)| is_zeros(fraction))
        .map_or(&*text, |parts| parts.0);
    ungrouped(whole, &[',', ' ', '\''])?.parse().ok()
}

/// Reads an ID that is not a number. It must be one word, and not a placeholder such as `TBD`.
pub fn text_id(cell: &str) -> Option<Id> {
    let is_word = cell.chars().all(|each| each.is_alphanumeric() || "_-.:/".contains(each));
    let is_real = cell.contains(char::is_alphabetic) && !is_placeholder(cell);
    let is_number = cell.parse::<f64>().is_ok();
    let is_id = is_word && is_real && !is_number && !is_message_id(cell);
    (is_id && cell.len() <= MAX_TEXT_ID).then(|| cell.into())
}

pub fn is_placeholder(cell: &str) -> bool {
    cell.len() < 20 && PLACEHOLDERS.contains(&&*letters(cell))
}

/// Whether a remote command or a parameter could be sent under this name.
pub fn is_command_name(cell: &str) -> bool {
    let is_allowed = |each: char| each.is_ascii_alphanumeric() || " _-./#:+".contains(each);
    cell.len() <= MAX_TEXT_ID
        && cell.chars().all(is_allowed)
        && cell.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '_')
        && !cell.ends_with(['.', ':'])
        && cell.split(' ').count() <= MAX_COMMAND_WORDS
        && !is_message_id(cell)
}

/// The kind and the number in `SVID7` or `RPT_7`.
pub fn tagged(reference: &str) -> Option<(Kind, i128)> {
    let (tag, number) = reference.split_at(reference.find(char::is_numeric)?);
    let (number, heading) = (integer(number)?, Heading::read(tag));
    let is_tag = heading.is_exact && heading.may_be_id();
    Some((heading.subject.filter(|_| is_tag)?, number))
}

/// The number in `7` or `SVID7`.
pub fn numbered(reference: &str) -> Option<i128> {
    integer(reference).or_else(|| Some(tagged(reference)?.1))
}

/// The IDs or names that a cell lists, also as a program prints a list: `["a", "b"]`.
pub fn references(cell: &str) -> impl Iterator<Item = &str> {
    let inside = cell.strip_prefix(['[', '{', '(']);
    let cell = inside.map_or(cell, |inside| inside.trim_end_matches([']', '}', ')']));
    let parts = cell.split([',', ';', '\n', '|', '，', '、', '；']);
    let is_wrapping = |each: char| each.is_whitespace() || "\"'`“”‘’".contains(each);
    let parts = parts.map(move |part| part.trim_matches(is_wrapping));
    parts.filter(|part| !part.is_empty() && !is_placeholder(part)).flat_map(|part| {
        let is_gap = |each: char| each.is_whitespace() || each == '/';
        let is_list = part.split(is_gap).all(|word| word.is_empty() || numbered(word).is_some());
        part.split(move |each| is_list && is_gap(each)).filter(|word| !word.is_empty())
    })
}

/// `21` in `21 (LotId)` or `21: LotId`, and `SLOT` in `SLOT (U1)`.
pub fn before_remark(reference: &str) -> &str {
    let end = reference.find(['(', '（', '[', '<', ':', '：', '=', '"', '\'']);
    reference[..end.unwrap_or(reference.len())].trim_end()
}

/// The category in an ALCD, whose top bit says only whether the alarm is set.
pub fn category(cell: &str) -> Option<u8> {
    let named = || {
        let written = Some(letters(cell)).filter(|written| written.len() > 10)?;
        ALARM_CATEGORIES.iter().position(|name| letters(name).starts_with(&written))
    };
    let code = integer(cell).or_else(|| Some(named()? as i128 + 1))?;
    u8::try_from(code).ok().map(|code| code & 0x7F)
}

/// The stream and function that text starts with: `S1F3`, `S1,F3 W` or `S02F41/42`.
pub fn message_id(text: &str) -> Option<(u8, u8)> {
    fn number_after(text: &str, letters: [char; 2]) -> Option<(u8, &str)> {
        let text = text.strip_prefix(letters)?;
        let end = text.find(|each: char| !each.is_ascii_digit()).unwrap_or(text.len());
        Some((text[..end].parse().ok()?, &text[end..]))
    }
    let (stream, rest) = number_after(text, ['S', 's'])?;
    let (function, _) = number_after(rest.trim_start_matches([',', ' ', '/']), ['F', 'f'])?;
    Some((stream, function))
}

pub fn is_message_id(text: &str) -> bool {
    message_id(text).is_some()
}

/// Whether it starts as `2025-01-31`, `31.1.2025`, `1/31/25` or `09:15:02` does.
pub fn is_date_or_time(cell: &str) -> bool {
    let start = cell.split([' ', 'T', '日']).next().unwrap_or(cell);
    let parts = start.splitn(4, ['-', '/', '.', ':', '年', '月']).take(3);
    let widths = parts.map(|part| part.parse::<u16>().map_or(0, |_| part.len()));
    match widths.collect::<Vec<_>>()[..] {
        [4, 1..=2, 1..=2] | [1..=2, 1..=2, 4] => true,
        [1..=2, 1..=2, 2] => start.contains(['/', ':']),
        _ => false,
    }
}

/// The ends of `0..100`, `0 ~ 100`, `0-100` or `[0, 100]`.
pub fn range(cell: &str) -> Option<[String; 2]> {
    let text = plain(cell).replace(['〜', '–'], "~");
    let text = text.trim_matches(['[', ']', '(', ')']);
    let dash = || {
        let at = text.match_indices('-').map(|(at, _)| at).find(|at| *at > 0)?;
        Some((&text[..at], &text[at + 1..]))
    };
    let marked = ["...", "..", "~", " to ", ";", ", "]
        .iter()
        .find_map(|separator| text.split_once(separator));
    let (min, max) = marked.or_else(dash)?;
    Some([min, max].map(|end| end.trim().into()))
}

/// Whether one end of a range means "no limit".
pub fn is_open_end(cell: &str) -> bool {
    ["", "min", "max", "none", "nolimit", "unlimited", "inf", "infinity"].contains(&&*letters(cell))
}

/// The decimal mark that this number certainly uses. `1,500` is ambiguous, and gives `None`.
pub fn decimal_mark(cell: &str) -> Option<char> {
    let text = plain(cell);
    let mark = text.chars().rfind(|each| ['.', ','].contains(each))?;
    number(cell, Some(mark)).filter(|_| ungrouped(&text, &[mark]).is_none()).map(|_| mark)
}

/// Converts a number to Rust's syntax. If the `decimal` mark is unknown, an ambiguous number gives
/// `None`.
pub fn number(cell: &str, decimal: Option<char>) -> Option<String> {
    let text = plain(cell);
    let (mark, grouping) = match decimal {
        _ if !text.contains(['.', ',']) => ('.', ','),
        Some(',') => (',', '.'),
        Some(_) => ('.', ','),
        None => return number(cell, Some(decimal_mark(cell)?)),
    };
    let (whole, rest) = text.split_at(text.find([mark, 'e', 'E']).unwrap_or(text.len()));
    let spelled =
        ungrouped(whole, &[grouping, ' ', '\'']).map(|digits| digits + &rest.replace(mark, "."));
    let spelled = spelled.filter(|number| number.parse::<f64>().is_ok_and(f64::is_finite));
    spelled.or_else(|| Some(integer(cell).filter(|_| !text.contains(['.', ',']))?.to_string()))
}
