//! Reads the values of binary, Boolean and numeric items, which may be quoted or followed by a
//! note.

use alloc::vec::Vec;
use core::ops::Range;

use crate::Format;
use crate::sml::bytes::{Evidence, is_ambiguous, reread_as_hex};
use crate::sml::entry::field;
use crate::sml::error::{Excerpt, Fault, ParseError, ParseErrorKind};
use crate::sml::lex::{self, Token};
use crate::sml::number;
use crate::sml::source::{Cursor, Position};

/// The longest note in parentheses after a value.
const MAX_NOTE: usize = 80;

#[derive(Debug, Clone)]
pub(super) struct Values {
    /// The body so far.
    pub bytes: Vec<u8>,
    /// The offsets of bytes that were read as decimal, and may be hex.
    pub undecided: Vec<u32>,
    first_undecided: Option<Position>,
    hex_bytes: Option<bool>,
    evidence: Evidence,
}

impl Values {
    pub fn new(hex_bytes: Option<bool>) -> Self {
        let (bytes, undecided) = (Vec::with_capacity(crate::limits::SINGLE_BLOCK), Vec::new());
        Self { bytes, undecided, first_undecided: None, hex_bytes, evidence: Evidence::default() }
    }

    /// Appends the values of `12`, `'12 13'` or `12 (0Ch)`. Returns their length, and any warning.
    pub fn read(
        &mut self,
        format: Format,
        token: Token<'_>,
        length: usize,
        cursor: &mut Cursor<'_>,
    ) -> Result<(usize, Option<Fault>), Fault> {
        if let Token::Quoted(inside) = token {
            let mut words = inside.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
            let read = |first: Option<_>, word| Ok(first.or(self.value(format, word, cursor)?));
            return words.try_fold(None, read).map(|doubt| (length, doubt));
        }
        let input = cursor.rest();
        match annotated(input, length) {
            Some((word, note, length)) => {
                self.value_with_note(format, word, note, cursor).map(|()| (length, None))
            }
            None => self.value(format, &input[..length], cursor).map(|doubt| (length, doubt)),
        }
    }

    fn value(
        &mut self,
        format: Format,
        word: &[u8],
        cursor: &mut Cursor<'_>,
    ) -> Result<Option<Fault>, Fault> {
        let byte = match (format, self.hex_bytes) {
            (Format::Binary, None) => self.evidence.note(word),
            (Format::Binary, Some(true))
                if !word.starts_with(b"0x") && !word.starts_with(b"0X") =>
            {
                let byte = field::hex(word).filter(|_| word.len() <= 2);
                Some(byte.ok_or_else(|| Fault::expected("a byte in hex", word))? as u8)
            }
            (Format::Boolean, _) if word.eq_ignore_ascii_case(b"FF") => Some(0xFF),
            _ => None,
        };
        if let Some(byte) = byte {
            self.bytes.push(byte);
            return Ok(None);
        }
        if format == Format::Binary && self.hex_bytes.is_none() && is_ambiguous(word) {
            self.undecided.push(self.bytes.len() as u32);
            self.first_undecided.get_or_insert_with(|| cursor.position());
        }
        number::write(format, number::bits(format, word)?, &mut self.bytes);
        Ok(number::doubt(format, word))
    }

    /// Reads a value that has a note in parentheses. A numeric note must equal the value. Any other
    /// note is treated as a name.
    fn value_with_note(
        &mut self,
        format: Format,
        word: &[u8],
        note: &[u8],
        cursor: &mut Cursor<'_>,
    ) -> Result<(), Fault> {
        let readings = |text: &[u8]| {
            let hex = field::number(text).filter(|_| text.ends_with(b"h")).or(field::hex(text));
            let prefixed = field::number(text).filter(|_| text.starts_with(b"0x"));
            [number::bits(format, text).ok(), hex.or(prefixed).map(|bits| bits as u64)]
        };
        let noted = readings(note);
        if noted[0].is_none() && !note.first().is_some_and(u8::is_ascii_digit) {
            return self.value(format, word, cursor).map(drop);
        }
        let agreed = readings(word).into_iter().flatten().find(|&bits| noted.contains(&Some(bits)));
        let fits = |bits: &u64| bits.checked_shr(8 * format.width() as u32).unwrap_or(0) == 0;
        let bits = agreed.filter(fits).ok_or_else(|| {
            Fault::syntax(format_args!(
                "{} and {} are not one value of {format}",
                Excerpt(word),
                Excerpt(note)
            ))
        })?;
        number::write(format, bits, &mut self.bytes);
        Ok(())
    }

    /// Replaces the bytes that were reserved for an item's header, at `room`, with a longer header.
    pub fn widen(&mut self, room: Range<usize>, header: Vec<u8>) {
        let moved = self.undecided.iter_mut().rev().take_while(|at| **at as usize >= room.end);
        moved.for_each(|at| *at += (header.len() - room.len()) as u32);
        self.bytes.splice(room, header);
    }

    /// Decides between hex and decimal, or returns the warning that it cannot.
    pub fn settle(&mut self, so_far: &mut Evidence) -> Option<ParseError> {
        so_far.add(self.evidence);
        let position = self.first_undecided?;
        let Some(is_hex) = self.evidence.is_hex().or(so_far.is_hex()) else {
            let value = self.bytes[*self.undecided.first()? as usize];
            let reason = format_args!("`{value}` in B may be hex; it was read as decimal");
            return Some(Fault::new(ParseErrorKind::Bytes, reason).at(position));
        };
        if is_hex {
            reread_as_hex(&mut self.bytes, &self.undecided);
        }
        self.undecided.clear();
        None
    }
}

/// The value, the note and the whole length of `300 (12Ch)`, whose first word is this long.
fn annotated(input: &[u8], length: usize) -> Option<(&[u8], &[u8], usize)> {
    let joined = input[..length].iter().position(|&byte| byte == b'(');
    let open = joined.or(input[length..].starts_with(b" (").then_some(length + 1))?;
    let inside = lex::line(&input[open + 1..input.len().min(open + MAX_NOTE)]);
    let note = &inside[..inside.iter().position(|byte| b")<>".contains(byte))?];
    let word = input[..open].trim_ascii_end();
    let is_note =
        inside[note.len()] == b')' && !word.is_empty() && (joined.is_none() || word != b"NaN");
    is_note.then_some((word, note.trim_ascii(), open + note.len() + 2))
}
