//! Turns the tokens of one item into bytes as they come, with no tree and no recursion.

mod count;
mod plain;
mod quoted;
mod text;
mod unquoted;
mod values;

use alloc::vec::Vec;
use core::mem;

use self::count::Count;
use self::values::Values;
use super::bytes::Evidence;
use super::error::{Excerpt, Fault, ParseError, ParseErrorKind};
use super::lex::{self, RAW, Token};
use super::logged::prefix_length;
use super::source::{Cursor, Position};
use crate::codec::header;
use crate::limits::{MAX_DEPTH, MAX_FINDINGS, MAX_ITEMS, MAX_LENGTH};
use crate::{Encoding, Format};

/// The most bytes in a body.
const MAX_BODY: usize = 64 << 20;

/// The room that is left for an item's header until its length is known.
const SHORT_HEADER: usize = 2;

/// The user's settings for text that can be read in two ways.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Settings {
    pub encoding: Option<Encoding>,
    pub escapes: Option<bool>,
    pub hex_bytes: Option<bool>,
}

#[derive(Debug, Clone)]
pub(super) struct Body {
    values: Values,
    warnings: Vec<ParseError>,
    is_short: bool,
    open: Vec<Open>,
    /// The position of a `<` whose format is still to come.
    opening: Option<Position>,
    items: usize,
    on_new_line: bool,
    settings: Settings,
    is_logged: bool,
}

/// The result of parsing a body.
#[derive(Default)]
pub(super) struct Finished {
    pub bytes: Vec<u8>,
    /// The offsets of bytes that were read as decimal, and may be hex.
    pub undecided: Vec<u32>,
    pub warnings: Vec<ParseError>,
    /// Whether an item holds less than its count says.
    pub is_short: bool,
}

/// An item whose `>` is still to come.
#[derive(Debug, Clone)]
struct Open {
    format: Format,
    position: Position,
    /// Where its data starts in the body.
    start: usize,
    is_raw: bool,
    children: usize,
    count: Option<Count>,
    /// Whether the item's notation always has correct counts. A mismatch then means that the parser
    /// misread the item.
    is_strict: bool,
}

impl Body {
    pub fn new(settings: Settings, is_logged: bool) -> Self {
        Self {
            values: Values::new(settings.hex_bytes),
            warnings: Vec::new(),
            is_short: false,
            open: Vec::new(),
            opening: None,
            items: 0,
            on_new_line: false,
            settings,
            is_logged,
        }
    }

    pub fn is_complete(&self) -> bool {
        self.open.is_empty() && self.items > 0 && self.opening.is_none()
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

    /// Reads up to the end of an item, of the input, or of what can be read before more comes.
    pub fn read(&mut self, cursor: &mut Cursor<'_>) -> Result<(), ParseError> {
        loop {
            self.pass_white_space(cursor);
            if self.plain_item(cursor).is_some() {
                continue;
            }
            let Some((token, length)) = lex::token(cursor.rest()) else { break };
            match token {
                Token::Space | Token::LineBreak | Token::Comment(_) => cursor.advance(length),
                Token::OpenComment => break,
                _ if mem::take(&mut self.on_new_line) && self.passes_prefix(cursor) => {}
                _ => match self.token(token, length, cursor) {
                    Ok(true) if !self.is_complete() => {}
                    Ok(_) => break,
                    Err(fault) => return Err(fault.at(cursor.position())),
                },
            }
        }
        Ok(())
    }

    /// Decides whether bytes with no `0x` are hex, from this body or else from the earlier input.
    /// This body's evidence is added to `so_far`.
    pub fn finish(mut self, so_far: &mut Evidence) -> Finished {
        self.warnings.extend(self.values.settle(so_far));
        let Self { values: Values { bytes, undecided, .. }, warnings, is_short, .. } = self;
        Finished { bytes, undecided, warnings, is_short }
    }

    fn pass_white_space(&mut self, cursor: &mut Cursor<'_>) {
        loop {
            let input = cursor.rest();
            let indent = input.iter().position(|&byte| byte != b' ').unwrap_or(input.len());
            let ends_line = input.get(indent).copied().is_some_and(lex::is_line_break);
            cursor.advance(indent + usize::from(ends_line));
            if !ends_line {
                return;
            }
            self.on_new_line = true;
        }
    }

    /// Tries the fast path for a list's next child.
    fn plain_item(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        let list = self.open.last_mut().filter(|open| open.format == Format::List)?;
        let (input, out) = (cursor.rest(), &mut self.values.bytes);
        let has_room = self.opening.is_none() && self.items < MAX_ITEMS && out.len() < MAX_BODY;
        let rest = plain::item(Some(input).filter(|_| has_room)?, out)?;
        cursor.advance(input.len() - rest.len());
        list.children += 1;
        (self.items, self.on_new_line) = (self.items + 1, false);
        Some(())
    }

    fn wants_item(&self) -> bool {
        self.opening.is_none() && self.open.last().is_none_or(|open| open.format == Format::List)
    }

    fn passes_prefix(&self, cursor: &mut Cursor<'_>) -> bool {
        let length = if self.wants_item() { prefix_length(cursor.rest()) } else { 0 };
        cursor.advance(length);
        length > 0
    }

    /// Handles a token that is neither space nor comment. Returns `false` if more input is needed.
    fn token(
        &mut self,
        token: Token<'_>,
        mut length: usize,
        cursor: &mut Cursor<'_>,
    ) -> Result<bool, Fault> {
        let input = cursor.rest();
        let leaf =
            self.open.last().map(|open| open.format).filter(|&format| format != Format::List);
        match (token, self.opening, leaf) {
            (Token::Word(word), Some(opening), _) => {
                self.begin(word, opening)?;
                cursor.advance(length);
                return self.count_after_comma(cursor).map(|()| true);
            }
            (_, Some(_), _) => return Err(self.unclosed(input)),
            (Token::Open, _, None) => self.opening = Some(cursor.position()),
            (Token::Close, ..) if !self.open.is_empty() => self.close()?,
            (Token::Count(inside), ..) => {
                return self.brackets(inside, length, cursor).map(|()| true);
            }
            (_, _, Some(format)) if format.is_text() => return self.text(cursor),
            (Token::Word(_) | Token::Quoted(_), _, Some(format)) => {
                let doubt;
                (length, doubt) = self.values.read(format, token, length, cursor)?;
                self.warn_here(doubt, cursor);
            }
            // A comma with no space after it may be a decimal comma or a thousands separator.
            (Token::Mark(b','), _, Some(_))
                if input.get(1).is_some_and(u8::is_ascii_digit)
                    && !input[1..].starts_with(b"0x") =>
            {
                return Err(Fault::expected("a decimal point, or a space between values", input));
            }
            (Token::Mark(b','), ..) => {}
            (Token::Mark(b'=') | Token::Word(b"..."), ..) => {
                let reason = format_args!("expected an item, found {}", Excerpt(input));
                return Err(Fault::new(ParseErrorKind::Template, reason));
            }
            _ => return Err(self.unclosed(input)),
        }
        if self.values.bytes.len() > MAX_BODY {
            return Err(Fault::limit(format_args!("a body of at most {MAX_BODY} bytes")));
        }
        cursor.advance(length);
        Ok(true)
    }

    fn begin(&mut self, word: &[u8], position: Position) -> Result<(), Fault> {
        let is_raw = word == RAW && self.open.is_empty();
        let format = if is_raw { Some(Format::Binary) } else { lex::format(word) };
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
        if !is_raw {
            self.values.bytes.extend([0; SHORT_HEADER]);
        }
        self.opening = None;
        let (start, children, count, is_strict) = (self.values.bytes.len(), 0, None, false);
        self.open.push(Open { format, position, start, is_raw, children, count, is_strict });
        Ok(())
    }

    /// `<L,3`
    fn count_after_comma(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Fault> {
        let [b',', rest @ ..] = cursor.rest() else { return Ok(()) };
        let digits = lex::name(rest);
        let count = Count::parse(digits).filter(|count| count.exact().is_some());
        let Some(open) = self.open.last_mut().filter(|_| count.is_some()) else { return Ok(()) };
        (open.count, open.is_strict) = (count, true);
        cursor.advance(1 + digits.len());
        self.unquoted_text(cursor)
    }

    /// The first pair of brackets holds the count. A later pair holds the item's name, and is
    /// recognised as a name only if the item has a count.
    fn brackets(
        &mut self,
        inside: &[u8],
        length: usize,
        cursor: &mut Cursor<'_>,
    ) -> Result<(), Fault> {
        let (count, size) = (Count::parse(inside), self.values.bytes.len());
        let Some(open) = self.open.last_mut() else { return Err(self.unclosed(cursor.rest())) };
        // Brackets on a later line are more likely to hold the time of the next log entry.
        let mut is_on_its_line = || cursor.position().line == open.position.line;
        match open.count {
            None if open.start == size && (count.is_some() || is_on_its_line()) => {
                open.count = count;
                cursor.advance(length);
                self.unquoted_text(cursor)
            }
            Some(_) if is_on_its_line() => {
                open.is_strict = true;
                cursor.advance(length);
                Ok(())
            }
            _ => Err(self.unclosed(cursor.rest())),
        }
    }

    fn close(&mut self) -> Result<(), Fault> {
        let Some(open) = self.open.pop().filter(|open| !open.is_raw) else { return Ok(()) };
        let length = match open.format {
            Format::List => open.children,
            _ => self.values.bytes.len() - open.start,
        };
        if length > MAX_LENGTH {
            return Err(Fault::limit(format_args!("an item of at most {MAX_LENGTH} bytes")));
        }
        if open.format == Format::Localized && length == 1 {
            return Err(Fault::syntax("expected a two-byte encoding code in W, found one byte"));
        }
        if let Some(count) = open.count
            && let Some(fault) = count.check(open.format, length)
        {
            if open.is_strict {
                return Err(fault);
            }
            // The count of text is often its maximum length, or includes padding that was removed.
            self.is_short |= !open.format.is_text() && count.is_above(length / open.format.width());
            self.warn(fault, open.position);
        }
        let room = open.start - SHORT_HEADER..open.start;
        match u8::try_from(length) {
            Ok(short) => {
                self.values.bytes[room].copy_from_slice(&[open.format.short_lead(), short])
            }
            Err(_) => {
                let mut long = Vec::new();
                header::write(open.format, length, &mut long);
                self.values.widen(room, long);
            }
        }
        Ok(())
    }

    fn warn_here(&mut self, doubt: Option<Fault>, cursor: &mut Cursor<'_>) {
        if let Some(doubt) = doubt {
            self.warn(doubt, cursor.position());
        }
    }

    fn warn(&mut self, doubt: Fault, position: Position) {
        if self.warnings.len() < MAX_FINDINGS {
            self.warnings.push(doubt.at(position));
        }
    }
}
