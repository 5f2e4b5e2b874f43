//! Turns the tokens of one item into bytes as they come, with no tree and no recursion.

use alloc::vec::Vec;

use super::count::Count;
use super::error::{Excerpt, Fault, ParseError, ParseErrorKind};
use super::header::RAW;
use super::lex::{self, Token};
use super::number;
use super::quoted::{Failure, Quoted};
use super::source::{Position, Source};
use crate::codec::header;
use crate::limits::{MAX_DEPTH, MAX_FINDINGS, MAX_ITEMS, MAX_LENGTH};
use crate::{Encoding, Format};

/// The most bytes in a body.
const MAX_BODY: usize = 64 << 20;

/// The room that is left for an item's header until its length is known.
const SHORT_HEADER: usize = 2;

#[derive(Debug, Clone)]
pub(super) struct Body {
    pub bytes: Vec<u8>,
    pub warnings: Vec<ParseError>,
    open: Vec<Open>,
    /// The position of a `<` whose format is still to come.
    opening: Option<Position>,
    items: usize,
    encoding: Option<Encoding>,
    escapes: Option<bool>,
}

/// An item whose `>` is still to come.
#[derive(Debug, Clone)]
struct Open {
    format: Format,
    position: Position,
    /// Where its data starts in the body. Only a raw body, which has no header, starts at 0.
    start: usize,
    children: usize,
    count: Option<Count>,
}

impl Body {
    pub fn new(encoding: Option<Encoding>, escapes: Option<bool>) -> Self {
        let (bytes, warnings, open) = (Vec::new(), Vec::new(), Vec::new());
        Self { bytes, warnings, open, opening: None, items: 0, encoding, escapes }
    }

    pub fn is_complete(&self) -> bool {
        self.items > 0 && self.open.is_empty() && self.opening.is_none()
    }

    pub fn wants_item(&self) -> bool {
        self.opening.is_none() && self.open.last().is_none_or(|open| open.format == Format::List)
    }

    /// The error for a body that stops before `found`.
    pub fn unclosed(&self, found: &[u8]) -> Fault {
        match self.open.last().filter(|_| self.opening.is_none()) {
            Some(Open { format, position, .. }) => {
                let item = if *format == Format::List { "an item or " } else { "" };
                let line = position.line;
                Fault::expected(format_args!("{item}the `>` of the {format} on line {line}"), found)
            }
            None => Fault::expected("a format such as L, A or U4", found),
        }
    }

    /// Takes the next token, which is neither space nor comment. `false` asks for more input.
    pub fn step(&mut self, source: &mut Source) -> Result<bool, ParseError> {
        let (input, position) = (source.ready(), source.position());
        let in_text = self.open.last().is_some_and(|open| open.format.is_text());
        if in_text && !input.starts_with(b"[") && !input.starts_with(b">") {
            return self.text(source);
        }
        let Some((token, length)) = lex::token(input) else { return Ok(false) };
        self.token(token, input, position).map_err(|fault| fault.at(position))?;
        source.advance(length);
        Ok(true)
    }

    fn token(&mut self, token: Token<'_>, input: &[u8], position: Position) -> Result<(), Fault> {
        let (wants_item, length) = (self.wants_item(), self.bytes.len());
        match (token, self.opening, self.open.last_mut()) {
            (Token::Word(word), Some(opening), _) => self.begin(word, opening)?,
            (Token::Open, ..) if wants_item => self.opening = Some(position),
            (Token::Close, None, Some(_)) => self.close()?,
            (Token::Count(inside), None, Some(open)) if open.start == length => {
                open.count = Count::parse(inside);
            }
            (Token::Word(word), None, Some(&mut Open { format, .. })) if !wants_item => {
                number::write(format, word, &mut self.bytes)?;
                self.warn(number::doubt(format, word), position);
            }
            // A comma with no space after it may be a decimal comma or a thousands separator.
            (Token::Mark(b','), ..)
                if !wants_item && input.get(1).is_some_and(u8::is_ascii_digit) =>
            {
                if !input[1..].starts_with(b"0x") {
                    return Err(Fault::expected(
                        "a decimal point, or a space between values",
                        input,
                    ));
                }
            }
            (Token::Mark(b','), ..) => {}
            (Token::Mark(b'=') | Token::Word(b"..."), ..) => {
                let reason = format_args!("expected an item, found {}", Excerpt(input));
                return Err(Fault::new(ParseErrorKind::Template, reason));
            }
            _ => return Err(self.unclosed(input)),
        }
        match self.bytes.len() {
            ..=MAX_BODY => Ok(()),
            _ => Err(Fault::limit(format_args!("a body of at most {MAX_BODY} bytes"))),
        }
    }

    fn begin(&mut self, word: &[u8], position: Position) -> Result<(), Fault> {
        let raw = word == RAW && self.items == 0;
        let format = if raw { Some(Format::Binary) } else { lex::format(word) };
        let format = format.ok_or_else(|| self.unclosed(word))?;
        if format == Format::List && self.open.len() == MAX_DEPTH {
            return Err(Fault::limit(format_args!("lists nested at most {MAX_DEPTH} deep")));
        }
        if self.items == MAX_ITEMS {
            return Err(Fault::limit(format_args!("at most {MAX_ITEMS} items")));
        }
        self.items += 1;
        if let Some(parent) = self.open.last_mut() {
            parent.children += 1;
        }
        if !raw {
            self.bytes.extend([0; SHORT_HEADER]);
        }
        self.opening = None;
        self.open.push(Open {
            format,
            position,
            start: self.bytes.len(),
            children: 0,
            count: None,
        });
        Ok(())
    }

    fn close(&mut self) -> Result<(), Fault> {
        let Some(open) = self.open.pop().filter(|open| open.start > 0) else { return Ok(()) };
        let length = match open.format {
            Format::List => open.children,
            _ => self.bytes.len() - open.start,
        };
        if length > MAX_LENGTH {
            return Err(Fault::limit(format_args!("an item of at most {MAX_LENGTH} bytes")));
        }
        if open.format == Format::Localized && length == 1 {
            return Err(Fault::syntax("expected a two-byte encoding code in W, found one byte"));
        }
        self.warn(open.count.and_then(|count| count.check(open.format, length)), open.position);
        let room = open.start - SHORT_HEADER..open.start;
        match u8::try_from(length) {
            Ok(short) => self.bytes[room].copy_from_slice(&[open.format.short_lead(), short]),
            Err(_) => {
                let mut long = Vec::new();
                header::write(open.format, length, &mut long);
                self.bytes.splice(room, long);
            }
        }
        Ok(())
    }

    fn text(&mut self, source: &mut Source) -> Result<bool, ParseError> {
        let Some(open) = self.open.last() else { return Ok(true) };
        let quoted = Quoted {
            format: open.format,
            count: open.count.and_then(Count::exact),
            encoding: self.encoding,
            escapes: self.escapes,
            finished: source.is_finished(),
        };
        match quoted.read(source.ready()) {
            Ok(reading) => {
                self.bytes.extend(reading.data);
                self.warn(reading.doubt, source.position());
                source.advance(reading.length);
                Ok(true)
            }
            Err(Failure::Unfinished) => Ok(false),
            Err(Failure::Wrong(fault, at)) => {
                source.advance(at);
                Err(fault.at(source.position()))
            }
        }
    }

    fn warn(&mut self, doubt: Option<Fault>, position: Position) {
        if self.warnings.len() < MAX_FINDINGS {
            self.warnings.extend(doubt.map(|fault| fault.at(position)));
        }
    }
}
