use alloc::string::{String, ToString};
use core::fmt;

use super::source::Position;
use crate::Text;

/// An error or a warning about SML text. It displays as `line 3, column 7: …`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ParseError {
    kind: ParseErrorKind,
    position: Position,
    reason: String,
}

/// The class of a [`ParseError`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// The text is not SML, or a value does not fit its format.
    Syntax,
    /// A name stands in place of a value, as in a template.
    Template,
    /// One of the [limits](crate::limits) was exceeded.
    Limit,
    /// An item's `[n]` disagrees with its values.
    Count,
    /// Text reads differently with and without [escapes](super::Parser::escapes).
    Escapes,
    /// The bytes of text depend on its [encoding](super::Parser::encoding).
    Encoding,
    /// A byte with no `0x` may be [hex or decimal](super::Parser::hex_bytes).
    Bytes,
    /// The text looks like items, but in a notation other than SML.
    Notation,
}

impl ParseError {
    /// The class of the error.
    pub fn kind(&self) -> ParseErrorKind {
        self.kind
    }

    /// The line, counted from 1.
    pub fn line(&self) -> u64 {
        self.position.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> u64 {
        self.position.column
    }

    /// The offset in bytes from the start of the text.
    pub fn offset(&self) -> u64 {
        self.position.offset
    }

    /// What is wrong, without the position.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line(), self.column(), self.reason)
    }
}

impl core::error::Error for ParseError {}

/// An error that does not know its position yet.
#[derive(Debug, Clone)]
pub(super) struct Fault(ParseErrorKind, String);

impl Fault {
    pub fn new(kind: ParseErrorKind, reason: impl fmt::Display) -> Self {
        Self(kind, reason.to_string())
    }

    pub fn syntax(reason: impl fmt::Display) -> Self {
        Self::new(ParseErrorKind::Syntax, reason)
    }

    pub fn expected(expected: impl fmt::Display, found: &[u8]) -> Self {
        Self::syntax(format_args!("expected {expected}, found {}", Excerpt(found)))
    }

    pub fn no_body() -> Self {
        Self::syntax("expected a body or `.` after this header")
    }

    pub fn notation(found: &[u8]) -> Self {
        let reason = format_args!("expected an item in `<` and `>`, found {}", Excerpt(found));
        Self::new(ParseErrorKind::Notation, reason)
    }

    pub fn limit(expected: impl fmt::Display) -> Self {
        Self::new(ParseErrorKind::Limit, format_args!("expected {expected}, found more"))
    }

    pub fn into_reason(self) -> String {
        self.1
    }

    pub fn at(self, position: Position) -> ParseError {
        ParseError { kind: self.0, position, reason: self.1 }
    }
}

/// The start of some input, safe to print.
pub(super) struct Excerpt<'a>(pub &'a [u8]);

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 32;
        match super::lex::line(&self.0[..self.0.len().min(SHOWN + 1)]) {
            [] if self.0.is_empty() => f.write_str("the end of the input"),
            [] => f.write_str("the end of the line"),
            line if line.len() > SHOWN => write!(f, "`{}…`", Text::from_bytes(&line[..SHOWN])),
            line => write!(f, "`{}`", Text::from_bytes(line)),
        }
    }
}
