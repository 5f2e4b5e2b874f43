use super::error::ParseError;
use super::machine::{LogLine, Machine};
use super::parsed::{Parsed, Reading};
use super::source::{Position, Source};
use crate::{Encoding, MessageId};

/// Reads the messages in SML files and logs, in pieces of any size.
///
/// The parser accepts the notations of vendors' manuals and of the common libraries. It skips
/// comments and the log lines around the messages. A damaged message gives one error, and parsing
/// continues at the next header. Only the current line and message are kept in memory.
///
/// ```
/// use secs_runtime::sml::Parser;
///
/// let mut parser = Parser::new();
/// parser.push(b"09:15:02 --> [0x0000002A] 'S1F3' W\n<L [2] <U2 7>>\n.\nS1F3 <U1 256>.");
/// parser.finish();
///
/// let first = parser.pull().unwrap()?;
/// assert_eq!(first.message().to_string(), "S1F3 W <L [1] <U2 7>> .");
/// assert_eq!(first.system(), Some(42));
/// assert_eq!(first.warnings()[0].reason(), "L is marked [2] but holds 1");
///
/// let error = parser.pull().unwrap().unwrap_err();
/// assert_eq!(error.to_string(), "line 4, column 10: expected 0 to 255 in U1, found `256`");
/// assert!(parser.pull().is_none());
/// # Ok::<(), secs_runtime::sml::ParseError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Parser(Machine);

impl Parser {
    /// A parser at the start of a file.
    pub fn new() -> Self {
        Self(Machine::new())
    }

    /// Sets the encoding for the characters of `A` items. A note `encoding=NAME` on a header's line
    /// overrides it. Without an encoding, text that is not ASCII keeps its bytes and causes a
    /// warning.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.0.settings.encoding = Some(encoding);
        self
    }

    /// Sets whether a backslash in text starts an escape: `\\ \" \' \> \n \r \t \xNN`.
    ///
    /// By default, the parser decides from the grammar and the item's count. If the text is still
    /// ambiguous, it gives a warning.
    pub fn escapes(mut self, escapes: bool) -> Self {
        self.0.settings.escapes = Some(escapes);
        self
    }

    /// Sets whether a byte with no `0x`, as in `<B 80>`, is hex rather than decimal.
    ///
    /// By default, the parser decides from unambiguous bytes in the text so far, such as `0D` or
    /// `128`. If it cannot decide, it reads the byte as decimal and gives a warning.
    pub fn hex_bytes(mut self, hex_bytes: bool) -> Self {
        self.0.settings.hex_bytes = Some(hex_bytes);
        self
    }

    /// Adds text. It is UTF-8, except that other bytes may stand in quotes and comments.
    pub fn push(&mut self, text: &[u8]) {
        self.0.source.push(text);
    }

    /// Marks the end of the input.
    pub fn finish(&mut self) {
        self.0.source.finish();
    }

    /// The next message or error, or `None` until there is more text.
    pub fn pull(&mut self) -> Option<Result<Parsed, ParseError>> {
        Some(self.0.pull(&mut |_| {})?.and_then(Parsed::new))
    }

    /// Like [`pull`](Self::pull), but leaves ambiguities for the caller to resolve. Lines that are
    /// not part of a body are passed to `lines`.
    #[doc(hidden)]
    pub fn pull_reading(
        &mut self,
        lines: &mut dyn FnMut(LogLine<'_>),
    ) -> Option<Result<Reading, ParseError>> {
        self.0.pull(lines)
    }

    /// Treats each item that has no header as the body of a message with this ID and W-bit.
    #[doc(hidden)]
    pub fn headless(mut self, id: MessageId, wait: bool) -> Self {
        self.0.headless = Some((id, wait));
        self
    }

    /// Sets the starting line and offset, for text that is part of a larger file.
    #[doc(hidden)]
    pub fn starting_at(mut self, line: u64, offset: u64) -> Self {
        self.0.source = Source::at(Position { line, column: 1, offset });
        self
    }

    /// Whether bytes with no `0x` are hex, if the text so far shows that.
    #[doc(hidden)]
    pub fn has_hex_bytes(&self) -> Option<bool> {
        self.0.evidence.is_hex()
    }
}

impl Default for Parser {
    fn default() -> Self {
        Self::new()
    }
}
