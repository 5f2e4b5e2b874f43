use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

use super::number::{NAN_F4, NAN_F8};
use crate::item::match_item;
use crate::limits::MAX_DEPTH;
use crate::text::is_unprintable;
use crate::{Encoding, Error, Format, Item, LocalizedText, RawMessage, Reader, Text, Token};

/// Writes messages as SML that parses back to the same values and holds no control characters.
///
/// Text is written in quoted runs, with `0xNN` for a quote and for any byte that is not a
/// printable character. Text with a backslash gets its count, which shows that it is no escape. A
/// body that is not valid SECS-II is written as `<RAW 0x…>`, with the reason in a comment.
///
/// ```
/// use secs_runtime::sml::Printer;
///
/// let mut sml = String::new();
/// let notes = |offset| (offset == 2).then(|| "TEXT".to_string());
/// Printer::new().notes(&notes).write_body(&mut sml, b"\x01\x01\x41\x03ok\n")?;
/// assert_eq!(sml, "<L [1]\n  <A \"ok\" 0x0A>  * TEXT\n>");
/// # Ok::<(), std::fmt::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    one_line: bool,
    encoding: Encoding,
    notes: Option<&'a dyn Fn(usize) -> Option<String>>,
}

impl<'a> Printer<'a> {
    /// A printer that indents, and takes `A` items to be ASCII.
    pub const fn new() -> Self {
        Self { one_line: false, encoding: Encoding::ASCII, notes: None }
    }

    /// Writes everything on one line, without notes.
    pub const fn one_line(self, one_line: bool) -> Self {
        Self { one_line, ..self }
    }

    /// Shows the characters of `A` items that are valid in this encoding.
    pub const fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding, ..self }
    }

    /// Ends an item's line with a comment: what `notes` gives for its offset in the body.
    pub const fn notes(self, notes: &'a dyn Fn(usize) -> Option<String>) -> Self {
        Self { notes: Some(notes), ..self }
    }

    /// Writes the header, the body and the closing dot.
    pub fn write_message(&self, out: &mut dyn Write, message: &RawMessage) -> fmt::Result {
        let gap = if self.one_line { " " } else { "\n" };
        write!(out, "{}{}{gap}", message.id(), if message.wait() { " W" } else { "" })?;
        if !message.body().is_empty() {
            self.write_body(out, message.body())?;
            out.write_str(gap)?;
        }
        out.write_char('.')
    }

    /// Writes a body, with no line break after it.
    pub fn write_body(&self, out: &mut dyn Write, body: &[u8]) -> fmt::Result {
        if !body.is_empty() && !is_one_item(body) {
            return write_damaged(out, body, Item::decode(body).err());
        }
        // How many children each open list still has to come.
        let mut open: Vec<usize> = Vec::new();
        for token in Reader::new(body).flatten() {
            if let Some(left) = open.last_mut() {
                *left -= 1;
                self.start_line(out, open.len())?;
            }
            self.write_item(out, &token)?;
            self.write_note(out, token.offset())?;
            if token.format() == Format::List && token.count() > 0 {
                open.push(token.count());
            }
            while open.pop_if(|left| *left == 0).is_some() {
                if !self.one_line {
                    self.start_line(out, open.len())?;
                }
                out.write_char('>')?;
            }
        }
        Ok(())
    }

    fn start_line(&self, out: &mut dyn Write, depth: usize) -> fmt::Result {
        if self.one_line { out.write_char(' ') } else { write!(out, "\n{:1$}", "", depth * 2) }
    }

    fn write_note(&self, out: &mut dyn Write, offset: usize) -> fmt::Result {
        match self.notes.filter(|_| !self.one_line).and_then(|notes| notes(offset)) {
            Some(note) => write!(out, "  * {}", Text::from(note)),
            None => Ok(()),
        }
    }

    /// Writes an item, or the start of a list that has children.
    fn write_item(&self, out: &mut dyn Write, token: &Token<'_>) -> fmt::Result {
        write!(out, "<{}", token.format())?;
        let data = token.data();
        if token.format().is_text() && data.contains(&b'\\') {
            write!(out, " [{}]", data.len())?;
        }
        match token.format() {
            Format::List if token.count() > 0 => return write!(out, " [{}]", token.count()),
            Format::List => out.write_str(" [0]")?,
            Format::Binary => write_bytes(out, data)?,
            Format::Boolean => data
                .iter()
                .try_for_each(|&byte| out.write_str(if byte == 0 { " FALSE" } else { " TRUE" }))?,
            Format::Ascii => write_text(out, data, self.encoding)?,
            Format::Jis8 => write_text(out, data, Encoding::ASCII)?,
            Format::Localized => write_localized(out, data)?,
            Format::F4 => data.as_chunks().0.iter().try_for_each(|&bytes| {
                let value = f32::from_be_bytes(bytes);
                write_float(out, &value, value.is_nan().then(|| value.to_bits().into()), NAN_F4)
            })?,
            Format::F8 => data.as_chunks().0.iter().try_for_each(|&bytes| {
                let value = f64::from_be_bytes(bytes);
                write_float(out, &value, value.is_nan().then(|| value.to_bits()), NAN_F8)
            })?,
            format => match_item!(Item::from_data(format, data),
                values => values.iter().try_for_each(|value| write!(out, " {value:?}"))?,
                _ => {},
            ),
        }
        out.write_char('>')
    }
}

impl Default for Printer<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Printer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Printer").field("encoding", &self.encoding).finish_non_exhaustive()
    }
}

/// Whether the body is exactly one whole item, found without building it.
fn is_one_item(body: &[u8]) -> bool {
    let mut open = alloc::vec![1];
    for token in Reader::new(body) {
        let (Ok(token), Some(left)) = (token, open.last_mut()) else { return false };
        *left -= 1;
        if token.format() == Format::List {
            open.push(token.count());
        }
        if open.len() > MAX_DEPTH + 1 {
            return false;
        }
        while open.pop_if(|left| *left == 0).is_some() {}
    }
    open.is_empty()
}

fn write_damaged(out: &mut dyn Write, body: &[u8], error: Option<Error>) -> fmt::Result {
    out.write_str("<RAW")?;
    write_bytes(out, body)?;
    out.write_str("> /* not SECS-II")?;
    if let Some(error) = error {
        write!(out, " ({error})")?;
    }
    out.write_str(" */")
}

/// Tools put meaning in a NaN's bits, so all but the usual ones are shown.
fn write_float(
    out: &mut dyn Write,
    value: &dyn fmt::Debug,
    nan: Option<u64>,
    usual: u64,
) -> fmt::Result {
    match nan.filter(|&bits| bits != usual) {
        Some(bits) => write!(out, " NaN(0x{bits:X})"),
        None => write!(out, " {value:?}"),
    }
}

fn write_bytes(out: &mut dyn Write, bytes: &[u8]) -> fmt::Result {
    bytes.iter().try_for_each(|byte| write!(out, " 0x{byte:02X}"))
}

/// A `W` item that starts with a quote is UTF-8; one that starts with hex has its code first.
fn write_localized(out: &mut dyn Write, data: &[u8]) -> fmt::Result {
    let Some(content) = data.strip_prefix(&LocalizedText::UTF8.to_be_bytes()) else {
        return write_bytes(out, data);
    };
    match Encoding::UTF8.decode(content) {
        Some(text) if !text.starts_with(needs_hex) => write_text(out, content, Encoding::UTF8),
        _ => write_bytes(out, data),
    }
}

fn needs_hex(character: char) -> bool {
    character == '"' || is_unprintable(character)
}

fn write_text(out: &mut dyn Write, bytes: &[u8], encoding: Encoding) -> fmt::Result {
    if bytes.is_empty() {
        return out.write_str(" \"\"");
    }
    let mut runs = Runs { out, quoted: false };
    match encoding.decode_exactly(bytes) {
        Some(text) => text.chars().try_for_each(|character| {
            if !needs_hex(character) {
                return runs.character(character);
            }
            runs.bytes(&encoding.encode(character.encode_utf8(&mut [0; 4])).unwrap_or_default())
        }),
        None => bytes.iter().try_for_each(|&byte| match char::from(byte) {
            character if byte.is_ascii() && !needs_hex(character) => runs.character(character),
            _ => runs.bytes(&[byte]),
        }),
    }?;
    runs.bytes(&[])
}

/// Opens and closes the quotes as text goes between characters and hex.
struct Runs<'a> {
    out: &'a mut dyn Write,
    quoted: bool,
}

impl Runs<'_> {
    fn character(&mut self, character: char) -> fmt::Result {
        if !core::mem::replace(&mut self.quoted, true) {
            self.out.write_str(" \"")?;
        }
        self.out.write_char(character)
    }

    fn bytes(&mut self, bytes: &[u8]) -> fmt::Result {
        if core::mem::take(&mut self.quoted) {
            self.out.write_char('"')?;
        }
        write_bytes(self.out, bytes)
    }
}
