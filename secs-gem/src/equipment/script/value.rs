//! The syntax of a value in a script: YAML's flow style, as in a schema.
//!
//! This crate has no YAML parser, so that equipment with generated code does not need one.

use secs_runtime::codec::data::{Data, parse_integer};
use secs_runtime::limits::MAX_DEPTH;

/// Only a list, a map or quoted text has any syntax. All else is left for the shape to interpret.
pub fn parse(text: &str) -> Data {
    let mut reader = Reader { rest: text };
    if text.starts_with(['[', '{', '"', '\''])
        && let Some(data) = reader.value(0)
        && reader.rest.trim().is_empty()
    {
        return data;
    }
    if text == "null" { Data::Null } else { Data::Bare(text.into()) }
}

struct Reader<'a> {
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn value(&mut self, depth: usize) -> Option<Data> {
        // A format's tag or a variant's name is a level that the item does not have.
        if depth > 2 * MAX_DEPTH {
            return None;
        }
        if self.skip('[') {
            return self.entries(']', |reader| reader.element(depth + 1)).map(Data::List);
        }
        if self.skip('{') {
            return self.entries('}', |reader| reader.entry(depth + 1)).map(Data::Map);
        }
        if self.is_at_quote() { self.quoted().map(Data::Text) } else { Some(typed(self.plain())) }
    }

    /// Reads up to `close`, with commas between the entries and perhaps after the last.
    fn entries<T>(&mut self, close: char, read: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut entries = Vec::new();
        while !self.skip(close) {
            if self.rest.is_empty() || self.rest.starts_with(',') {
                return None;
            }
            entries.push(read(self)?);
            if !self.skip(',') && !self.rest.starts_with(close) {
                return None;
            }
        }
        Some(entries)
    }

    /// In a list, `U2: 60` is short for `{U2: 60}`.
    fn element(&mut self, depth: usize) -> Option<Data> {
        let mut ahead = Reader { rest: self.rest };
        if ahead.key().is_some() && ahead.skip(':') {
            return Some(Data::Map(vec![self.entry(depth)?]));
        }
        self.value(depth)
    }

    fn entry(&mut self, depth: usize) -> Option<(String, Data)> {
        let key = self.key()?;
        let value = if self.skip(':') { self.value(depth)? } else { Data::Null };
        Some((key, value))
    }

    fn key(&mut self) -> Option<String> {
        if self.is_at_quote() { self.quoted() } else { Some(self.plain().into()) }
    }

    /// Reads an unquoted value. A colon ends the value only before a space or a bracket, so a time
    /// needs no quotes.
    fn plain(&mut self) -> &'a str {
        let ends_word = |character: char| ",[]{}".contains(character);
        let is_end = |&(at, character): &(usize, char)| {
            let next = self.rest[at + character.len_utf8()..].chars().next().unwrap_or(' ');
            ends_word(character) || character == ':' && (next.is_whitespace() || ends_word(next))
        };
        let end = self.rest.char_indices().find(is_end).map_or(self.rest.len(), |(at, _)| at);
        self.take(end).unwrap_or_default().trim()
    }

    fn is_at_quote(&self) -> bool {
        self.rest.starts_with(['"', '\''])
    }

    fn quoted(&mut self) -> Option<String> {
        let (quote, mut text) = (self.next()?, String::new());
        loop {
            match self.next()? {
                '\\' if quote == '"' => text.push(self.escape()?),
                '\'' if quote == '\'' && self.rest.starts_with('\'') => text.push(self.next()?),
                character if character == quote => return Some(text),
                character => text.push(character),
            }
        }
    }

    fn escape(&mut self) -> Option<char> {
        let letter = self.next()?;
        let digits = match letter {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            _ => return ESCAPES.iter().find(|(own, _)| *own == letter).map(|(_, meant)| *meant),
        };
        char::from_u32(u32::from_str_radix(self.take(digits)?, 16).ok()?)
    }

    /// Skips spaces, and then this character if it is next.
    fn skip(&mut self, character: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.starts_with(character) && self.next().is_some()
    }

    fn next(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.take(character.len_utf8()).map(|_| character)
    }

    fn take(&mut self, bytes: usize) -> Option<&'a str> {
        let (taken, rest) = self.rest.split_at_checked(bytes)?;
        self.rest = rest;
        Some(taken)
    }
}

/// What each character means after a backslash.
const ESCAPES: [(char, char); 17] = [
    ('0', '\0'),
    ('a', '\x07'),
    ('b', '\x08'),
    ('t', '\t'),
    ('n', '\n'),
    ('v', '\x0B'),
    ('f', '\x0C'),
    ('r', '\r'),
    ('e', '\x1B'),
    (' ', ' '),
    ('"', '"'),
    ('/', '/'),
    ('\\', '\\'),
    ('N', '\u{85}'),
    ('_', '\u{A0}'),
    ('L', '\u{2028}'),
    ('P', '\u{2029}'),
];

/// Gives an unquoted word the type that YAML would give it.
fn typed(word: &str) -> Data {
    let unsigned = word.trim_start_matches(['+', '-']);
    let has_leading_zero = unsigned.len() > 1
        && unsigned.starts_with('0')
        && unsigned.bytes().all(|byte| byte.is_ascii_digit());
    let is_number = parse_integer(word).is_some()
        || word.parse().is_ok_and(f64::is_finite)
        || matches!(unsigned, ".inf" | ".Inf" | ".INF" | ".nan" | ".NaN" | ".NAN");
    match word {
        "" | "~" | "null" | "Null" | "NULL" => Data::Null,
        "true" | "True" | "TRUE" | "false" | "False" | "FALSE" => Data::Bare(word.into()),
        _ if is_number && !has_leading_zero => Data::Bare(word.into()),
        _ => Data::Text(word.into()),
    }
}
