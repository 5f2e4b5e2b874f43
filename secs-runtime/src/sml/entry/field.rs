//! Header fields as logs spell them: `SystemBytes=42`, `Device ID: 0x0A`, or bytes in hex.

use crate::sml::lex::{self, is_one_of};
use crate::sml::number::integer;
use crate::{Encoding, Header};

#[derive(Clone, Copy)]
pub(in crate::sml) enum Field {
    System(u32),
    Device(u16),
    Stream(u8),
    Function(u8),
    Wait(bool),
    Encoding(Encoding),
}

#[derive(Clone, Copy, PartialEq)]
enum Key {
    System,
    /// Four bytes under this name are the system bytes.
    Header,
    Device,
    Stream,
    Function,
    Wait,
    Encoding,
}

/// A space matches any separator or none. A name is listed before any name that is its prefix.
const KEYS: [(&str, Key); 21] = [
    ("system bytes", Key::System),
    ("system byte", Key::System),
    ("system id", Key::System),
    ("system", Key::System),
    ("sys bytes", Key::System),
    ("sys byte", Key::System),
    ("sys", Key::System),
    ("sb", Key::System),
    ("txid", Key::System),
    ("header", Key::Header),
    ("device id", Key::Device),
    ("device", Key::Device),
    ("dev id", Key::Device),
    ("session id", Key::Device),
    ("stream", Key::Stream),
    ("function", Key::Function),
    ("w bit", Key::Wait),
    ("wait bit", Key::Wait),
    ("require response", Key::Wait),
    ("reply expected", Key::Wait),
    ("encoding", Key::Encoding),
];

/// Reads the fields of one log.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::sml) struct Fields {
    /// Whether the log has written system bytes in hex with no `0x`.
    bare_hex: bool,
}

impl Fields {
    /// The field that `input` starts with, and what follows it.
    pub fn read<'a>(&mut self, input: &'a [u8]) -> Option<(Field, &'a [u8])> {
        let first = input.first()?.to_ascii_lowercase();
        let mut keys = KEYS.iter().filter(|(name, _)| name.as_bytes()[0] == first);
        let (name, key, rest) = keys.find_map(|&(name, key)| {
            let rest = after_name(input, name).filter(|rest| lex::name(rest).is_empty())?;
            Some((name, key, rest))
        })?;
        let gap = rest.iter().take_while(|byte| b" \t=:'\"[({".contains(byte)).count();
        let (gap, value) = rest.split_at(gap);
        // One word before a number is prose, as in "device 3 is slow".
        if !gap.contains(&b'=') && !gap.contains(&b':') && !name.contains(' ') {
            return None;
        }
        let (word, rest) = value.split_at(value.iter().take_while(is_value).count());
        let field = match key {
            Key::System | Key::Header if let Some((bytes, rest)) = Run::exactly(value) => {
                return Some((Field::System(u32::from_be_bytes(bytes)), rest));
            }
            Key::Device if let Some((bytes, rest)) = Run::exactly(value) => {
                return Some((Field::Device(u16::from_be_bytes(bytes)), rest));
            }
            Key::Header => return None,
            Key::System => Field::System(self.system(word)?),
            Key::Device => Field::Device(number(word)?.try_into().ok()?),
            Key::Stream => Field::Stream(number(word)?.try_into().ok()?),
            Key::Function => Field::Function(number(word)?.try_into().ok()?),
            Key::Wait if is_one_of(word, &["1", "true", "on", "yes", "y"]) => Field::Wait(true),
            Key::Wait if is_one_of(word, &["0", "false", "off", "no", "n"]) => Field::Wait(false),
            Key::Wait => return None,
            Key::Encoding => Field::Encoding(Encoding::from_name(str::from_utf8(word).ok()?)?),
        };
        Some((field, rest))
    }

    /// Parses system bytes. Java and .NET print values of 2^31 and above as negative numbers.
    pub fn system(&mut self, word: &[u8]) -> Option<u32> {
        let bare = hex(word);
        self.bare_hex |= bare.is_some() && word.len() >= 4 && integer(word).is_none();
        let is_padded = word.len() == 8 && word[0] == b'0';
        let value = bare.filter(|_| self.bare_hex || is_padded).or_else(|| number(word))?;
        u32::try_from(value).ok().or_else(|| Some(i32::try_from(value).ok()?.cast_unsigned()))
    }
}

fn is_value(byte: &&u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_-$".contains(byte)
}

/// Returns the input after `name`. Case is ignored, and a space in `name` matches any separator or
/// none.
pub(in crate::sml) fn after_name<'a>(input: &'a [u8], name: &str) -> Option<&'a [u8]> {
    name.bytes().try_fold(input, |rest, wanted| match rest {
        [b' ' | b'_' | b'-' | b'.', after @ ..] if wanted == b' ' => Some(after),
        _ if wanted == b' ' => Some(rest),
        [first, after @ ..] if first.to_ascii_lowercase() == wanted => Some(after),
        _ => None,
    })
}

/// `42`, `0x2A`, `2Ah`, `$2A` or `2A`.
pub(in crate::sml) fn number(word: &[u8]) -> Option<i128> {
    match word {
        [b'$', digits @ ..] | [digits @ .., b'h' | b'H'] => hex(digits),
        _ => integer(word).or_else(|| hex(word)),
    }
}

pub(in crate::sml) fn hex(digits: &[u8]) -> Option<i128> {
    let mut values = digits.iter().map(|&digit| char::from(digit).to_digit(16));
    let value = values.try_fold(0, |value: i128, digit| Some(value << 4 | i128::from(digit?)));
    value.filter(|_| (1..=16).contains(&digits.len()))
}

/// Bytes in hex, apart or run together.
pub(in crate::sml) struct Run<'a> {
    first: [u8; Header::LEN],
    pub count: usize,
    pub rest: &'a [u8],
}

impl<'a> Run<'a> {
    /// A word of fewer digits than this, and more than two, is a number.
    const JOINED: usize = 2 * Header::LEN;

    pub fn at(input: &'a [u8]) -> Self {
        let mut run = Self { first: [0; Header::LEN], count: 0, rest: input };
        let mut next = input;
        loop {
            let word = lex::name(next);
            let digits = word.strip_prefix(b"0x").unwrap_or(word);
            let fits = digits.len() == 2 || digits.len() >= Self::JOINED;
            if !fits || !digits.iter().all(u8::is_ascii_hexdigit) {
                return run;
            }
            for pair in digits.chunks(2) {
                if let Some(byte) = run.first.get_mut(run.count) {
                    *byte = hex(pair).unwrap_or(0) as u8;
                }
                run.count += 1;
            }
            run.rest = &next[word.len()..];
            let gap = run.rest.iter().take_while(|byte| b" ,:|-".contains(byte)).count();
            next = &run.rest[gap..];
        }
    }

    /// The bytes of a run of just `N`, and what follows it.
    pub fn exactly<const N: usize>(input: &'a [u8]) -> Option<([u8; N], &'a [u8])> {
        let run = Self::at(input);
        Some((*run.first.first_chunk().filter(|_| run.count == N)?, run.rest))
    }
}
