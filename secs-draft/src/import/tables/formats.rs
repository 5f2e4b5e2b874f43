//! Formats, as manuals and programming languages spell them.

use secs_runtime::Format;
use secs_runtime::codec::{Formats, Length};
use secs_runtime::limits::MAX_LENGTH;
use secs_schema::model::formats_named;

use super::vocabulary::letters;
use crate::dictionary::Shape;
use crate::draft::{self, LIST, ONE, narrow};

#[rustfmt::skip]
const SPELLINGS: [(&str, &str); 15] = [
    ("A", "ascii asc string str text char 字符串 文字列 문자열"),
    ("B", "binary bin bi byte bytes"),
    ("BOOLEAN", "bool bl bo tf"),
    ("J", "jis jis8"),
    ("L", "list"),
    ("F4", "single"),
    ("F8", "double"),
    ("I2", "short"),
    ("U2", "ushort word"),
    ("U4", "dword"),
    ("unsigned", "u ui uint unsignedint unsignedinteger"),
    ("signed", "i si sint signedint signedinteger"),
    ("integer", "int"),
    ("float", "f fp ft flt real floatingpoint"),
    ("any", "v variant"),
];

/// The conventions of a column of formats, which are needed to read its ambiguous cells.
#[derive(Clone, Copy)]
pub struct Spelling {
    /// Whether `INT8` has 8 bits, as beside `INT16`, and not 8 bytes, as beside `INT4`.
    pub counts_bits: Option<bool>,
    /// Whether numbers are E5's octal format codes. This is false if any number in the column is
    /// not such a code.
    is_octal: bool,
}

/// Whether a cell is a format in any spelling.
pub fn is_one(cell: &str) -> bool {
    Spelling { counts_bits: None, is_octal: true }.shape(cell, None).is_some()
}

/// The word and the size in `UINT_4` or `4-byte float`.
fn sized(cell: &str) -> (String, Option<usize>) {
    let text = letters(cell);
    let (digits, word): (String, String) = text.chars().partition(char::is_ascii_digit);
    let word = word.strip_prefix("byte").filter(|rest| rest.len() > 1).unwrap_or(&word);
    (word.into(), digits.parse().ok())
}

fn named(word: &str) -> Option<Formats> {
    let known =
        SPELLINGS.iter().find(|(_, words)| words.split(' ').any(|spelling| spelling == word));
    let name = known.map_or(word, |(name, _)| name);
    formats_named(name).or(name.eq_ignore_ascii_case("L").then_some(LIST))
}

fn octal(cell: &str) -> Option<Format> {
    Format::from_code(u8::from_str_radix(cell.trim_end_matches(".0"), 8).ok()?)
}

/// Whether it is `INT8` or `UINT8`, which may count bits or bytes.
pub fn is_of_eight(cell: &str) -> bool {
    ["int8", "uint8"].contains(&&*letters(cell))
}

impl Spelling {
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let (mut counts_bits, mut is_octal) = (None, true);
        for cell in cells {
            is_octal &= cell.parse::<u32>().is_err() || octal(cell).is_some();
            match sized(cell.split(['[', '(']).next().unwrap_or(cell)) {
                (word, Some(size)) if word.ends_with("int") && size != 8 => {
                    counts_bits = Some(size > 8)
                }
                _ => {}
            }
        }
        Self { counts_bits, is_octal }
    }

    /// `length` is from a column of its own, and counts only for text and bytes.
    pub fn shape(self, cell: &str, length: Option<&str>) -> Option<Shape> {
        let cell: String =
            Some(cell).filter(|cell| cell.len() < 100)?.chars().map(narrow).collect();
        let cell = cell.trim_matches(['<', '>', ' ']);
        let (name, count) =
            cell.split_once(['[', '(', ':']).map_or((cell, None), |(a, b)| (a, Some(b)));
        // In `Float (4 bytes)`, the brackets hold a size.
        if count.is_some_and(|count| count.contains("byte") || count.contains("bit"))
            && named(&letters(name)).is_some_and(|formats| formats.iter().count() > 1)
        {
            return self.shape(&format!("{name}{}", sized(count?).1?), None);
        }
        // `L,2` is a list of two, and `U2,U4` is either.
        let is_list =
            name.split(',').next().is_some_and(|first| first.trim().eq_ignore_ascii_case("L"));
        let (mut formats, mut size) = (Formats::NONE, None);
        for name in
            name.split([',', '/', '|']).flat_map(|part| part.split(" or ")).filter(|_| !is_list)
        {
            let (more, count) = self.formats(name.trim())?;
            (formats, size) = (formats.or(more), count);
        }
        if is_list || formats == LIST {
            return Some(Shape::any_list());
        }
        // In `20 (ASCII)`, `U4 (54)` and `U4 (4 bytes)`, the brackets only repeat the format.
        let is_code = |text: &str| {
            octal(text.trim_matches([' ', ')'])).is_some_and(|format| formats.contains(format))
        };
        let is_remark = |count: &str| {
            Formats::NUMBER.includes(formats) && (is_code(count) || count.contains(['b', 'B']))
        };
        let count = count.filter(|count| !is_code(name) && !is_remark(count)).map(lengths);
        let is_string = Formats::TEXT.or(Formats::of(&[Format::Binary])).includes(formats);
        Some(match count {
            _ if formats == Formats::ANY => Shape::Unknown,
            _ if is_string => {
                let exact = size.map(|size| Length { min: size, max: size });
                match count.or(exact).or(length.map(lengths)).unwrap_or(Length::ANY) {
                    ONE if formats.contains(Format::Binary) => Shape::Item(formats, ONE),
                    Length { min, max } if min == max => {
                        Shape::Item(formats, Length { min: 0, max })
                    }
                    length => Shape::Item(formats, length),
                }
            }
            Some(count) if count != ONE && Formats::TEXT.and(formats).is_empty() => {
                Shape::Other(draft::repeat("array", draft::formats(formats), count))
            }
            _ => Shape::Item(formats, Length::ANY),
        })
    }

    /// Parses a format's name, with the length in a name such as `A20`.
    fn formats(self, name: &str) -> Option<(Formats, Option<usize>)> {
        if name.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
            return Some((Formats::of(&[octal(name).filter(|_| self.is_octal)?]), None));
        }
        if let Some(formats) = named(&letters(name)) {
            return Some((formats, None));
        }
        let (word, size) = sized(name);
        let (group, size) = (named(&word)?, size.filter(|size| (1..=MAX_LENGTH).contains(size))?);
        if !Formats::NUMBER.includes(group) {
            return Some((group, Some(size)));
        }
        let in_bits = size > 8 || is_of_eight(name) && self.counts_bits == Some(true);
        let group = if group == Formats::INTEGER { Formats::SIGNED } else { group };
        let format =
            group.iter().find(|format| format.width() * if in_bits { 8 } else { 1 } == size)?;
        Some((Formats::of(&[format]), None))
    }
}

/// `20`, `1..20`, `MAX 20` or `n`.
fn lengths(text: &str) -> Length {
    let text: String = text.trim_end_matches(".0").chars().map(narrow).collect();
    let numbers = text
        .split(|character: char| !character.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok());
    let is_open = text.trim_end_matches([']', ')']).ends_with(['n', 'N', '.']);
    match numbers.filter(|number| *number <= MAX_LENGTH).collect::<Vec<usize>>()[..] {
        [min, max] if min <= max && max > 0 => Length { min, max },
        [max @ (1..)] if text.to_ascii_lowercase().contains("max") => Length { min: 0, max },
        [count @ (1..)] if !is_open => Length { min: count, max: count },
        _ => Length::ANY,
    }
}
