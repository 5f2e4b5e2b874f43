mod decimal;
mod values;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

pub use self::decimal::Decimal;
use crate::limits::MAX_DEPTH;
use crate::{Encoding, Format, Item, RawMessage, Reader, Text, Token};

/// Writes messages as SML that parses back to the same values and holds no control characters.
///
/// Text is written in quoted runs, with `0xNN` for a quote and for any byte that is not a printable
/// character. Text that contains a backslash is written with its count, so that a parser can tell
/// that the backslash is not an escape. A body that is not valid SECS-II is written as `<RAW 0x…>`,
/// with the reason in a comment. Extra bytes after the body's item are written in the same way.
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

    /// Adds comments to items. `notes` receives an item's offset in the body, and returns the
    /// comment for the end of its line.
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
        self.write_noted_body(out, body, &mut |offset, text| {
            let note = self.notes.and_then(|notes| notes(offset));
            note.is_some_and(|note| write!(text, "{}", Text::from(note)).is_ok())
        })
    }

    /// [`Self::write_body`] with notes that need no allocation.
    #[doc(hidden)]
    pub fn write_noted_body(
        &self,
        out: &mut dyn Write,
        body: &[u8],
        notes: Notes<'_>,
    ) -> fmt::Result {
        let (item, stray) = body.split_at(item_size(body).unwrap_or(0));
        let capacity = Lines::MOST.min(64 + body.len().saturating_mul(8));
        let mut lines = Lines { text: String::with_capacity(capacity), out };
        self.write_items(&mut lines, item, notes)?;
        if !stray.is_empty() {
            if !item.is_empty() {
                self.start_line(&mut lines.text, 0);
            }
            write_damaged(&mut lines, stray, body)?;
        }
        lines.flush()
    }

    fn write_items(&self, out: &mut Lines<'_>, body: &[u8], notes: Notes<'_>) -> fmt::Result {
        // How many children each open list still has to come.
        let mut open: Vec<usize> = Vec::new();
        let mut reader = Reader::new(body);
        while let Some(Ok(token)) = reader.next() {
            if let Some(left) = open.last_mut() {
                *left -= 1;
                self.start_line(&mut out.text, open.len());
            }
            self.write_item(out, &token)?;
            if !self.one_line {
                write_note(&mut out.text, token.offset(), notes);
            }
            if token.format() == Format::List && token.count() > 0 {
                open.push(token.count());
            }
            while open.pop_if(|left| *left == 0).is_some() {
                if !self.one_line {
                    self.start_line(&mut out.text, open.len());
                }
                out.text.push('>');
            }
        }
        Ok(())
    }

    #[inline]
    fn start_line(&self, text: &mut String, depth: usize) {
        const INDENT: &str = match str::from_utf8(&[b' '; 2 * MAX_DEPTH]) {
            Ok(spaces) => spaces,
            Err(_) => unreachable!(),
        };
        text.push(if self.one_line { ' ' } else { '\n' });
        text.push_str(&INDENT[..if self.one_line { 0 } else { 2 * depth }]);
    }

    /// Writes an item, or the start of a list that has children.
    fn write_item(&self, out: &mut Lines<'_>, token: &Token<'_>) -> fmt::Result {
        let (format, data) = (token.format(), token.data());
        out.text.push('<');
        out.write_str(format.name())?;
        if format == Format::List || format.is_text() && data.contains(&b'\\') {
            out.write_str(" [")?;
            out.write_str(itoa::Buffer::new().format(token.count()))?;
            out.write_str("]")?;
        }
        values::write(out, format, data, self.encoding)?;
        if format != Format::List || token.count() == 0 {
            out.text.push('>');
        }
        Ok(())
    }
}

/// Appends the note for the item at an offset, in printable text, and says whether it has one.
type Notes<'a> = &'a mut dyn FnMut(usize, &mut String) -> bool;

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

/// Buffers small writes, because each write to `out` is a dynamic call.
///
/// A few bytes may go straight into `text`, so long as a `write_str` follows to pass them on.
struct Lines<'a> {
    text: String,
    out: &'a mut dyn Write,
}

impl Lines<'_> {
    const MOST: usize = 8 << 10;

    fn flush(&mut self) -> fmt::Result {
        self.out.write_str(&self.text)?;
        self.text.clear();
        Ok(())
    }

    #[cold]
    fn write_through(&mut self, text: &str) -> fmt::Result {
        self.flush()?;
        self.out.write_str(text)
    }
}

impl Write for Lines<'_> {
    #[inline(always)]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.text.len() + text.len() > Self::MOST {
            return self.write_through(text);
        }
        self.text.push_str(text);
        Ok(())
    }
}

/// The size of the item that a body starts with, if that is whole, found without building it.
pub fn item_size(body: &[u8]) -> Option<usize> {
    let mut reader = Reader::new(body);
    // How many items are still to come, at each depth.
    let (mut open, mut depth) = ([1; MAX_DEPTH + 1], 0);
    loop {
        let token = reader.next()?.ok()?;
        open[depth] -= 1;
        if token.format() == Format::List {
            depth += 1;
            *open.get_mut(depth)? = token.count();
        }
        while open[depth] == 0 {
            let Some(outer) = depth.checked_sub(1) else { return Some(reader.offset()) };
            depth = outer;
        }
    }
}

fn write_note(text: &mut String, offset: usize, notes: Notes<'_>) {
    let end = text.len();
    text.push_str("  * ");
    if !notes(offset, text) {
        text.truncate(end);
    }
}

/// Writes the `stray` part of a body as `RAW`, with the body's decoding error in a comment.
fn write_damaged(out: &mut Lines<'_>, stray: &[u8], body: &[u8]) -> fmt::Result {
    out.write_str("<RAW")?;
    values::write_bytes(out, stray)?;
    out.write_str("> /* not SECS-II")?;
    if let Err(error) = Item::decode(body) {
        write!(out, " ({error})")?;
    }
    out.write_str(" */")
}
