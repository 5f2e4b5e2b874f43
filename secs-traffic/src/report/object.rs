//! One line of JSON.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use secs_runtime::sml::Decimal;
use secs_schema::wording::widened;
use serde::Serialize;
use serde_json::ser::{CompactFormatter, Formatter};

use super::{Address, Hex};
use crate::read::Place;

/// Writes one JSON object key by key, so that large values are never held in memory.
pub struct Object<'a> {
    out: BufWriter<&'a mut dyn Write>,
    before_key: &'static [u8],
}

impl<'a> Object<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out: BufWriter::new(out), before_key: b"{\"" }
    }

    /// Writes a finished line without its closing brace, so that more keys can be added.
    pub fn reopen(out: &'a mut dyn Write, line: &[u8]) -> io::Result<Self> {
        out.write_all(line.strip_suffix(b"}\n").unwrap_or(line))?;
        Ok(Self { out: BufWriter::new(out), before_key: b",\"" })
    }

    #[inline(always)]
    fn key(&mut self, key: &str) -> io::Result<()> {
        self.out.write_all(std::mem::replace(&mut self.before_key, b",\""))?;
        self.out.write_all(key.as_bytes())?;
        self.out.write_all(b"\":")
    }

    #[inline(always)]
    pub fn always(&mut self, key: &str, value: impl Serialize) -> io::Result<()> {
        self.key(key)?;
        Ok(value.serialize(&mut serde_json::Serializer::with_formatter(&mut self.out, Spelling))?)
    }

    #[inline(always)]
    pub fn if_any(&mut self, key: &str, value: Option<impl Serialize>) -> io::Result<()> {
        value.map_or(Ok(()), |value| self.always(key, value))
    }

    /// A string that is not from the input, and so has nothing to escape.
    #[inline(always)]
    pub fn plain(&mut self, key: &str, text: Option<impl Display>) -> io::Result<()> {
        let Some(text) = text else { return Ok(()) };
        self.key(key)?;
        write!(self.out, "\"{text}\"")
    }

    pub fn hex(&mut self, key: &str, bytes: &[u8]) -> io::Result<()> {
        self.key(key)?;
        self.out.write_all(b"\"")?;
        Hex(bytes).spell(|ascii| self.out.write_all(ascii))?;
        self.out.write_all(b"\"")
    }

    pub fn place(&mut self, place: &Place, length: Option<u64>) -> io::Result<()> {
        self.always("offset", place.offset)?;
        self.if_any("length", length)?;
        self.if_any("line", place.line)?;
        self.if_any("column", place.column)?;
        self.if_any("packet", place.packet)?;
        self.plain("time", place.when())?;
        self.plain("source", place.route.map(|route| Address(route.source)))?;
        self.plain("destination", place.route.map(|route| Address(route.destination)))
    }

    pub fn end(mut self) -> io::Result<()> {
        self.out.write_all(b"}\n")?;
        self.out.into_inner().map(drop).map_err(io::IntoInnerError::into_error)
    }
}

/// A JSON formatter that overrides how serde_json writes some values.
struct Spelling;

impl Formatter for Spelling {
    /// Also escapes the characters that JSON allows but that a terminal acts on.
    #[inline]
    fn write_string_fragment<W>(&mut self, out: &mut W, text: &str) -> io::Result<()>
    where
        W: ?Sized + Write,
    {
        if text.bytes().all(|byte| byte < 0x7F) {
            out.write_all(text.as_bytes())
        } else {
            write_for_terminal(out, text)
        }
    }

    /// An `F4` is spelled as the `f64` that it will be read as.
    fn write_f32<W: ?Sized + Write>(&mut self, out: &mut W, value: f32) -> io::Result<()> {
        match Decimal::default().of_f32(value) {
            Some(text) => out.write_all(text.as_bytes()),
            None => CompactFormatter.write_f64(out, widened(value)),
        }
    }
}

fn write_for_terminal(out: &mut (impl Write + ?Sized), text: &str) -> io::Result<()> {
    let acts =
        |c| matches!(c, '\x7F'..='\u{9F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let mut start = 0;
    for (at, character) in text.char_indices().filter(|&(_, character)| acts(character)) {
        write!(out, "{}\\u{:04x}", &text[start..at], u32::from(character))?;
        start = at + character.len_utf8();
    }
    out.write_all(&text.as_bytes()[start..])
}
