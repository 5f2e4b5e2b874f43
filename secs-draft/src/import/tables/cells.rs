//! IDs, numbers and lists, as cells spell them.

use secs_runtime::MessageId;
use secs_runtime::dictionary::Id;

use super::headings::letters;
use crate::draft::narrow;

const MAX_TEXT_ID: usize = 80;
const NO_IDS: [&str; 8] = ["tbd", "tba", "na", "none", "null", "reserved", "total", "spare"];

/// E5's categories of alarm, from 1.
const CATEGORIES: [&str; 8] = [
    "personalsafety",
    "equipmentsafety",
    "parametercontrolwarning",
    "parametercontrolerror",
    "irrecoverableerror",
    "equipmentstatuswarning",
    "attentionflags",
    "dataintegrity",
];

/// In ASCII where it can be, and without the marks that keep a number as text in a spreadsheet.
fn plain(cell: &str) -> String {
    let cell = cell.strip_prefix("=\"").and_then(|it| it.strip_suffix('"')).unwrap_or(cell);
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
    if let Some((first, second)) = text.strip_suffix(')').and_then(|it| it.split_once('(')) {
        return integer(first.trim()).filter(|number| integer(second) == Some(*number));
    }
    let suffixed = || text.strip_suffix('h').filter(|it| it.starts_with(char::is_numeric));
    if let Some(digits) =
        ["0x", "$", "&h"].iter().find_map(|it| text.strip_prefix(it)).or_else(suffixed)
    {
        return u64::from_str_radix(digits, 16).ok().map(Into::into);
    }
    // A spreadsheet rounds a long number to `1.23457E+11`, so all of its digits must be there.
    if let Some((mantissa, exponent)) = text.split_once("e+") {
        let is_whole =
            mantissa.split_once('.').map_or(0, |it| it.1.len()) >= exponent.parse().ok()?;
        return text
            .parse::<f64>()
            .ok()
            .filter(|it| is_whole && it.fract() == 0.0 && *it < 1e15)
            .map(|it| it as i128);
    }
    // Three zeros may be a group of thousands.
    let is_zeros =
        |it: &str| !it.is_empty() && it.len() != 3 && it.bytes().all(|byte| byte == b'0');
    let whole =
        text.rsplit_once(['.', ',']).filter(|(_, it)| is_zeros(it)).map_or(&*text, |it| it.0);
    ungrouped(whole, &[',', ' ', '\''])?.parse().ok()
}

/// An ID that is not a number. It is one word, and no note that the ID is missing.
pub fn text_id(cell: &str) -> Option<Id> {
    let is_word = cell.chars().all(|each| each.is_alphanumeric() || "_-.:/".contains(each));
    let is_real = cell.contains(char::is_alphabetic) && !NO_IDS.contains(&&*letters(cell));
    let is_number = cell.parse::<f64>().is_ok();
    (is_word && is_real && !is_number && cell.len() <= MAX_TEXT_ID).then(|| cell.into())
}

/// The number in `7`, `SVID7` or `RPT_7`.
pub fn numbered(reference: &str) -> Option<i128> {
    const KINDS: [&str; 7] = ["sv", "dv", "ec", "v", "rpt", "ce", "report"];
    let (kind, number) = reference.split_at(reference.find(char::is_numeric).unwrap_or(0));
    let is_kind = KINDS.contains(&letters(kind).trim_end_matches("id"));
    integer(reference).or_else(|| integer(number).filter(|_| is_kind))
}

/// The IDs or names that a cell lists.
pub fn references(cell: &str) -> impl Iterator<Item = &str> {
    let cell =
        cell.strip_prefix(['[', '{', '(']).map_or(cell, |it| it.trim_end_matches([']', '}', ')']));
    let parts = cell.split([',', ';', '\n', '|', '，', '、', '；']).map(str::trim);
    parts.filter(|part| !part.is_empty()).flat_map(|part| {
        let is_gap = |it: char| it.is_whitespace() || it == '/';
        let is_list = part.split(is_gap).all(|word| word.is_empty() || numbered(word).is_some());
        part.split(move |it| is_list && is_gap(it)).filter(|word| !word.is_empty())
    })
}

/// The category in an ALCD, whose top bit says only whether the alarm is set.
pub fn category(cell: &str) -> Option<u8> {
    let named =
        || CATEGORIES.iter().position(|it| it.starts_with(&letters(cell)) && cell.len() > 10);
    let code = integer(cell).or_else(|| Some(named()? as i128 + 1))?;
    u8::try_from(code).ok().map(|code| code & 0x7F)
}

pub fn is_message_id(word: &str) -> bool {
    word.trim_end_matches('W').parse::<MessageId>().is_ok()
}

pub fn has_time(cell: &str) -> bool {
    cell.as_bytes()
        .windows(5)
        .any(|it| matches!(it, [b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9', b':']))
}

/// The ends of `0..100`, `0 ~ 100`, `0-100` or `[0, 100]`.
pub fn range(cell: &str) -> Option<[String; 2]> {
    let text = plain(cell).replace(['〜', '–'], "~");
    let text = text.trim_matches(['[', ']', '(', ')']);
    let dash = || {
        let at = text.match_indices('-').map(|(at, _)| at).find(|at| *at > 0)?;
        Some((&text[..at], &text[at + 1..]))
    };
    let marked = ["...", "..", "~", " to ", ";", ", "].iter().find_map(|it| text.split_once(it));
    let (min, max) = marked.or_else(dash)?;
    Some([min, max].map(|end| end.trim().into()))
}

/// Whether the end of a range says that there is none.
pub fn is_open_end(cell: &str) -> bool {
    ["", "min", "max", "none", "nolimit", "unlimited", "inf", "infinity"].contains(&&*letters(cell))
}

/// The decimal mark that a number proves its table to have. `1,500` proves none.
pub fn decimal_mark(cell: &str) -> Option<char> {
    let text = plain(cell);
    let mark = text.chars().rfind(|each| ['.', ','].contains(each))?;
    number(cell, Some(mark)).filter(|_| ungrouped(&text, &[mark]).is_none()).map(|_| mark)
}

/// A number as Rust parses it. With no `decimal` mark, one that could be read two ways is `None`.
pub fn number(cell: &str, decimal: Option<char>) -> Option<String> {
    let text = plain(cell);
    let (mark, grouping) = match decimal {
        _ if !text.contains(['.', ',']) => ('.', ','),
        Some(',') => (',', '.'),
        Some(_) => ('.', ','),
        None => return number(cell, Some(decimal_mark(cell)?)),
    };
    let (whole, rest) = text.split_at(text.find([mark, 'e', 'E']).unwrap_or(text.len()));
    let spelled = ungrouped(whole, &[grouping, ' ', '\'']).map(|it| it + &rest.replace(mark, "."));
    let spelled = spelled.filter(|it| it.parse::<f64>().is_ok_and(f64::is_finite));
    spelled.or_else(|| Some(integer(cell).filter(|_| !text.contains(['.', ',']))?.to_string()))
}
