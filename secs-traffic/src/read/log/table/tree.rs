//! A body as an indented tree, with an item on each line:
//!
//! ```text
//! List (1)   2
//!   UInt4(1)   4  :300 (12Ch)
//!   Ascii(1)   4  :OVEN
//! ```
//!
//! The number in brackets is the size of the item's length field. The next one counts a list's
//! items, or else bytes. Both the counts and the indentation give the structure, and they must agree.

use secs_runtime::codec::header;
use secs_runtime::limits::{MAX_DEPTH, MAX_FINDINGS, MAX_ITEMS, MAX_LENGTH};
use secs_runtime::sml::lex;
use secs_runtime::sml::log::append_value;
use secs_runtime::{Encoding, Format};

use crate::read::MAX_BODY;

const CUT_SHORT: &str = "the body is cut short";

/// Reads the trees of one log.
pub struct TreeReader {
    encoding: Option<Encoding>,
    /// Whether the log repeats each integer in hex. If so, an integer without its hex was
    /// truncated.
    repeats_integers: bool,
}

/// A line of the tree counted from 0, and what is wrong there.
pub type Remark = (u64, String);

pub struct Tree {
    pub body: Vec<u8>,
    pub warnings: Vec<Remark>,
}

struct ItemLine<'a> {
    indent: usize,
    format: Format,
    count: usize,
    /// What follows the colon.
    values: &'a [u8],
}

/// A list that still lacks some of its items.
struct OpenList {
    indent: usize,
    missing: usize,
}

pub fn starts(text: &[u8]) -> bool {
    item_line(split_line(text.trim_ascii_start()).0).is_some()
}

impl TreeReader {
    pub fn new(encoding: Option<Encoding>) -> Self {
        Self { encoding, repeats_integers: false }
    }

    pub fn read(&mut self, text: &[u8]) -> Result<Tree, Remark> {
        let mut tree = Tree { body: Vec::new(), warnings: Vec::new() };
        let (mut rest, mut open) = (text, Vec::<OpenList>::new());
        let (mut line_number, mut items) = (0, 0);
        while !rest.trim_ascii_start().is_empty() {
            let (line, after) = split_line(rest);
            let before = std::mem::replace(&mut rest, after);
            if !line.trim_ascii().is_empty() {
                let at = |reason: &str| (line_number, reason.to_owned());
                let is_last = rest.trim_ascii_start().is_empty();
                let item = item_line(line).ok_or_else(|| at(&not_an_item(line, is_last)))?;
                items += 1;
                place(&item, items, &mut open).map_err(|reason| at(&reason))?;
                if item.format == Format::List {
                    header::write(Format::List, item.count, &mut tree.body);
                } else {
                    // The values go on over the lines that start no item.
                    let start = line.len() - item.values.len();
                    while !rest.is_empty() && item_line(split_line(rest).0).is_none() {
                        rest = split_line(rest).1;
                    }
                    let values = &before[start..before.len() - rest.len()];
                    let (data, warning) =
                        self.data(&item, values, rest.is_empty()).map_err(|reason| at(&reason))?;
                    let warning = warning.filter(|_| tree.warnings.len() < MAX_FINDINGS);
                    tree.warnings.extend(warning.map(|warning| at(&warning)));
                    if data.len() > MAX_LENGTH || tree.body.len() + data.len() > MAX_BODY {
                        return Err(at(&format!(
                            "an item has at most {MAX_LENGTH} bytes, and a body four times that"
                        )));
                    }
                    header::write_with(item.format, &data, &mut tree.body);
                }
            }
            let passed = &before[..before.len() - rest.len()];
            line_number += passed.iter().filter(|byte| **byte == b'\n').count() as u64;
        }
        tree.body.shrink_to_fit();
        if open.iter().any(|list| list.missing > 0) {
            Err((line_number, CUT_SHORT.into()))
        } else {
            Ok(tree)
        }
    }

    /// An item's bytes, and a warning if its text does not have the length that is given.
    fn data(
        &mut self,
        item: &ItemLine<'_>,
        values: &[u8],
        is_last: bool,
    ) -> Result<(Vec<u8>, Option<String>), String> {
        let ItemLine { format, count, .. } = *item;
        let data = if format.is_text() {
            self.text(values, count)
        } else {
            self.numbers(format, values, is_last)?
        };
        let mismatch = || format!("{format} is marked as {count} bytes but holds {}", data.len());
        let warning = match data.len().cmp(&count) {
            std::cmp::Ordering::Equal => None,
            std::cmp::Ordering::Less if is_last => return Err(CUT_SHORT.into()),
            // A logger may trim text, or write it in another encoding.
            _ if format.is_text() && !data.contains(&b'\n') => Some(mismatch()),
            _ => return Err(mismatch()),
        };
        Ok((data, warning))
    }

    /// Returns the interpretation of a text value that has `count` bytes, or else the text as
    /// written.
    fn text(&self, values: &[u8], count: usize) -> Vec<u8> {
        let line_ends = values.iter().rev().take_while(|byte| b"\r\n".contains(byte)).count();
        let bare = &values[..values.len() - line_ends];
        let encoded = str::from_utf8(bare)
            .ok()
            .zip(self.encoding)
            .and_then(|(text, encoding)| encoding.encode(text));
        let bare = encoded.as_deref().unwrap_or(bare);
        let unquoted = match bare.trim_ascii() {
            [b'"', inside @ .., b'"'] | [b'\'', inside @ .., b'\''] => Some(inside),
            _ => None,
        };
        let before_space = |text: &'_ [u8]| {
            let (start, rest) = text.split_at_checked(count)?;
            rest.trim_ascii().is_empty().then(|| start.to_vec())
        };
        let exact = unquoted.filter(|inside| inside.len() == count).map(Vec::from);
        exact
            .or_else(|| before_space(bare))
            .or_else(|| before_space(values))
            .unwrap_or_else(|| unquoted.unwrap_or(bare).into())
    }

    fn numbers(&mut self, format: Format, values: &[u8], is_last: bool) -> Result<Vec<u8>, String> {
        let is_gap = |byte: &u8| byte.is_ascii_whitespace() || b",:".contains(byte);
        let (mut data, mut is_repeated) = (Vec::new(), true);
        // `300(12Ch)` is two words as well.
        let words = values.split(is_gap).flat_map(|word| {
            let (value, note) =
                word.split_at(word.iter().position(|byte| *byte == b'(').unwrap_or(word.len()));
            [value, note]
        });
        for word in words.filter(|word| !word.is_empty()) {
            is_repeated = word[0] == b'(';
            match word {
                [b'(', note @ .., b')'] => {
                    check_note(format, note, &data)?;
                    self.repeats_integers |= format.is_integer();
                }
                [b'(', ..] | [.., b'.', b'.'] if is_last => return Err(CUT_SHORT.into()),
                _ if matches!(format, Format::Binary | Format::Boolean)
                    && let Some(bytes) = hex(word) =>
                {
                    data.extend(bytes)
                }
                _ => append_value(format, word, &mut data)?,
            }
            if data.len() > MAX_LENGTH {
                break;
            }
        }
        let is_single = format.is_integer() && data.len() == format.width();
        if is_last && is_single && self.repeats_integers && !is_repeated {
            Err(CUT_SHORT.into())
        } else {
            Ok(data)
        }
    }
}

/// Counts an item among those of its list, after closing the lists that are complete.
fn place(item: &ItemLine<'_>, number: usize, open: &mut Vec<OpenList>) -> Result<(), String> {
    if number > MAX_ITEMS || item.count > MAX_LENGTH {
        return Err(format!("a body has at most {MAX_ITEMS} items, of {MAX_LENGTH} bytes each"));
    }
    while let Some(closed) = open.pop_if(|list| list.missing == 0) {
        if item.indent > closed.indent {
            return Err("this item is one more than its list's count".into());
        }
    }
    match open.last_mut() {
        Some(list) if item.indent > list.indent => list.missing -= 1,
        Some(_) => return Err("the list above has fewer items than its count".into()),
        None if number > 1 => return Err("expected one item in a body, found more".into()),
        None => {}
    }
    if item.format == Format::List {
        if open.len() == MAX_DEPTH {
            return Err(format!("lists are nested at most {MAX_DEPTH} deep"));
        }
        open.push(OpenList { indent: item.indent, missing: item.count });
    }
    Ok(())
}

/// The hex in `300 (12Ch)` must be the same value. Any other note is a name.
fn check_note(format: Format, note: &[u8], data: &[u8]) -> Result<(), String> {
    let digits = note.strip_suffix(b"h").and_then(|digits| str::from_utf8(digits).ok());
    let noted =
        digits.and_then(|digits| u64::from_str_radix(digits, 16).ok()).map(u64::to_be_bytes);
    match noted.filter(|_| format.is_integer()) {
        Some(noted) if !data.ends_with(&noted[8 - format.width()..]) => {
            Err(format!("the value differs from the `{}h` after it", digits.unwrap_or_default()))
        }
        _ => Ok(()),
    }
}

/// The bytes of `0A`, `0Ah` or `0A0B`.
fn hex(word: &[u8]) -> Option<Vec<u8>> {
    let (pairs, odd) = word.strip_suffix(b"h").unwrap_or(word).as_chunks::<2>();
    let digit = |byte: u8| char::from(byte).to_digit(16);
    let byte = |&[high, low]: &[u8; 2]| Some((digit(high)? * 16 + digit(low)?) as u8);
    pairs.iter().map(byte).collect::<Option<_>>().filter(|_| odd.is_empty())
}

fn not_an_item(line: &[u8], is_last: bool) -> String {
    match String::from_utf8_lossy(line.trim_ascii()) {
        _ if is_last => CUT_SHORT.into(),
        found => format!("expected an item such as `UInt4(1) 4 :7`, found `{found:.32}`"),
    }
}

/// The first line without its end, and the text after that.
fn split_line(text: &[u8]) -> (&[u8], &[u8]) {
    let end = text.iter().position(|byte| b"\r\n".contains(byte)).unwrap_or(text.len());
    let (line, rest) = text.split_at(end);
    (line, rest.strip_prefix(b"\r\n").or(rest.get(1..)).unwrap_or_default())
}

fn item_line(line: &[u8]) -> Option<ItemLine<'_>> {
    fn take(text: &[u8], test: fn(&u8) -> bool) -> (&[u8], &[u8]) {
        let text = text.trim_ascii_start();
        text.split_at(text.iter().take_while(|byte| test(byte)).count())
    }
    let (name, rest) = take(line, u8::is_ascii_alphanumeric);
    let format = match name {
        _ if lex::is_one_of(name, &["Byte"]) => Format::Binary,
        _ if lex::is_one_of(name, &["Truth"]) => Format::Boolean,
        _ => lex::format(name)?,
    };
    let [b'(', b'0'..=b'3', b')', rest @ ..] = rest.trim_ascii_start() else { return None };
    let (count, rest) = take(rest, u8::is_ascii_digit);
    let values = match rest.trim_ascii_start() {
        [b':', values @ ..] => values,
        [] => &[],
        _ => return None,
    };
    let (indent, count) =
        (line.len() - line.trim_ascii_start().len(), str::from_utf8(count).ok()?.parse().ok()?);
    Some(ItemLine { indent, format, count, values })
}
