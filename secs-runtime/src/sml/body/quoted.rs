//! The content of a text item: quoted runs and bytes, up to the closing `>`.
//!
//! Dialects disagree on whether a backslash escapes and whether a quote may stand inside text. So
//! the content is read in each way, and the grammar and the count choose among the readings.

use alloc::vec::Vec;

use crate::limits::MAX_LENGTH;
use crate::sml::error::{Excerpt, Fault, ParseErrorKind};
use crate::sml::lex::{self, Token, is_line_break};
use crate::sml::number::{integer, not_a_value};
use crate::{Encoding, Format, LocalizedText};

/// The most closing quotes to skip when searching for the one that matches the count.
const MAX_CLOSERS: usize = 16;

/// The longest text that may hold raw line breaks.
const MAX_MULTILINE: usize = 1 << 20;

/// The longest text with unescaped quotes inside it, or curly quotes around it. The limit bounds
/// the cost of a failed search for its end, which the next item on the line would repeat.
const MAX_LOOSE: usize = 2 << 10;

/// How to read one text item.
#[derive(Clone, Copy)]
pub(super) struct Quoted {
    pub format: Format,
    pub count: Option<usize>,
    pub encoding: Option<Encoding>,
    pub escapes: Option<bool>,
    /// Whether the end of the input has been reached.
    pub finished: bool,
}

/// One way to read the content.
#[derive(Default)]
pub(super) struct Reading {
    pub data: Vec<u8>,
    /// The length of the content in the input, without the `>`.
    pub length: usize,
    pub doubt: Option<Fault>,
    has_backslash: bool,
}

pub(super) enum Failure {
    /// The item goes on in lines that have not arrived.
    Unfinished,
    /// The item cannot be read. The number is the offset of the error.
    Wrong(Fault, usize),
}

/// Where a quoted run ends.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// At the first quote.
    Plain,
    /// At the first quote that no backslash escapes.
    Escaped,
    /// At a quote that `>` or a byte follows, after passing over this many.
    Loose(usize),
    /// After this many bytes.
    Counted(usize),
}

impl Quoted {
    /// Text in which no character is special.
    pub fn verbatim(&self, text: &[u8]) -> Result<Reading, Fault> {
        let mut reading = Reading::default();
        self.append(text, Style::Plain, &mut reading).map(|()| reading)
    }

    pub fn read(&self, input: &[u8]) -> Result<Reading, Failure> {
        if self.escapes == Some(true) {
            return self.pieces(input, Style::Escaped);
        }
        let plain = match self.pieces(input, Style::Plain) {
            Ok(plain) if self.is_settled(&plain) => return Ok(plain),
            Err(Failure::Unfinished) => return Err(Failure::Unfinished),
            other => other,
        };
        let others = self.other_readings(input)?;
        let (mut readings, failure) = match plain {
            Ok(plain) => (alloc::vec![(Style::Plain, plain)], None),
            Err(failure) => (Vec::new(), Some(failure)),
        };
        readings.extend(others);
        match (self.choose(readings), failure) {
            (Some(reading), _) => Ok(reading),
            (None, failure) => self.multiline(input)?.ok_or(failure.unwrap_or(Failure::Unfinished)),
        }
    }

    fn is_settled(&self, plain: &Reading) -> bool {
        match self.count {
            Some(_) => self.fits(plain),
            None => !plain.has_backslash || self.escapes.is_some(),
        }
    }

    fn is_past_count(&self, length: usize) -> bool {
        self.count.is_none_or(|count| length >= count)
    }

    fn fits(&self, reading: &Reading) -> bool {
        self.count == Some(reading.data.len())
    }

    fn other_readings(&self, input: &[u8]) -> Result<Vec<(Style, Reading)>, Failure> {
        let escaped = self.escapes.is_none().then_some(Style::Escaped);
        let loose = (0..if self.count.is_some() { MAX_CLOSERS } else { 1 }).map(Style::Loose);
        let mut readings = Vec::new();
        for style in escaped.into_iter().chain(loose) {
            match self.pieces(input, style) {
                Ok(reading) => readings.push((style, reading)),
                Err(Failure::Unfinished) => return Err(Failure::Unfinished),
                Err(Failure::Wrong(..)) if style == Style::Escaped => {}
                Err(Failure::Wrong(..)) => break,
            }
        }
        Ok(readings)
    }

    /// Returns the reading that matches the count. Otherwise returns the first reading, with a
    /// warning if another one differs from it.
    fn choose(&self, mut readings: Vec<(Style, Reading)>) -> Option<Reading> {
        if let Some(index) = readings.iter().position(|(_, reading)| self.fits(reading)) {
            return Some(readings.swap_remove(index).1);
        }
        let mut readings = readings.into_iter();
        let (style, mut first) = readings.next()?;
        let rival = readings.next().filter(|(_, rival)| rival.data != first.data);
        let reason = match (style, rival) {
            (Style::Plain, Some((Style::Escaped, _))) => {
                "a backslash here may start an escape; it was kept as a character"
            }
            (Style::Escaped, Some(_)) => {
                "a backslash here may be a character; it was read as an escape"
            }
            (Style::Loose(_), _) if first.data.windows(2).any(is_doubled_quote) => {
                "two quotes here may stand for one; both were kept"
            }
            _ => return Some(first),
        };
        first.doubt = Some(Fault::new(ParseErrorKind::Escapes, reason));
        Some(first)
    }

    /// secs4net prints line breaks in text as they are, so only its count shows where text ends.
    fn multiline(&self, input: &[u8]) -> Result<Option<Reading>, Failure> {
        let Some(count) = self.count.filter(|&count| count <= MAX_MULTILINE) else {
            return Ok(None);
        };
        match self.pieces(input, Style::Counted(count)) {
            Err(Failure::Unfinished) => Err(Failure::Unfinished),
            reading => Ok(reading.ok()),
        }
    }

    fn pieces(&self, input: &[u8], style: Style) -> Result<Reading, Failure> {
        let mut reading = Reading::default();
        let mut rest = input;
        loop {
            let at = input.len() - rest.len();
            let wrong = |fault| Failure::Wrong(fault, at);
            let most = if matches!(style, Style::Loose(_)) { MAX_LOOSE } else { MAX_LENGTH };
            if reading.data.len() > most {
                let fault = Fault::limit(format_args!("an item of at most {most} bytes"));
                return Err(wrong(fault));
            }
            if let Some((inside, close)) = lex::opening_quote(rest) {
                let end = self.run_end(inside, close, style).ok_or_else(|| match style {
                    Style::Counted(count) if inside.len() <= count && !self.finished => {
                        Failure::Unfinished
                    }
                    _ => wrong(Fault::expected("text and a closing quote", rest)),
                })?;
                self.append(&inside[..end], style, &mut reading).map_err(wrong)?;
                rest = &inside[end + close.len()..];
                continue;
            }
            match lex::token(rest) {
                Some((Token::Close, _)) => return Ok(Reading { length: at, ..reading }),
                Some((Token::Space | Token::LineBreak | Token::Comment(_), length)) => {
                    rest = &rest[length..];
                }
                // The item's name.
                Some((Token::Count(_), _)) if at > 0 && self.fits(&reading) => {
                    return Ok(Reading { length: at, ..reading });
                }
                Some((Token::Word(word), length)) => {
                    reading.data.push(self.byte(word).map_err(wrong)?);
                    rest = &rest[length..];
                }
                None | Some((Token::OpenComment, _)) if !self.finished => {
                    return Err(Failure::Unfinished);
                }
                _ => return Err(wrong(Fault::expected("text or `>`", rest))),
            }
        }
    }

    /// A byte outside quotes. It must be hex, as `<A 65>` may as well mean the text "65".
    fn byte(&self, word: &[u8]) -> Result<u8, Fault> {
        match (word, integer(word).map(u8::try_from)) {
            ([b'0', b'x' | b'X', ..], Some(Ok(byte))) => Ok(byte),
            (_, Some(_)) => Err(Fault::expected("text in quotes or a byte such as 0x0A", word)),
            (_, None) => Err(not_a_value(self.format, word)),
        }
    }

    fn run_end(&self, inside: &[u8], close: &[u8], style: Style) -> Option<usize> {
        let after = |end: usize| inside.get(end..)?.strip_prefix(close);
        if let Style::Counted(count) = style {
            return after(count).is_some_and(ends_item).then_some(count);
        }
        let (mut at, mut passed) = (0, 0);
        let is_loose = matches!(style, Style::Loose(_));
        while !is_line_break(*inside.get(at)?) {
            match (after(at), style) {
                _ if at > MAX_LOOSE && (is_loose || !close.is_ascii()) => return None,
                (Some(after), Style::Loose(pass)) => {
                    if ends_item(after) || lex::skip_spaces(after).starts_with(b"0x") {
                        if passed == pass {
                            return Some(at);
                        }
                        passed += 1;
                    }
                }
                (None, Style::Loose(_)) if self.is_past_count(at) && opens_text(&inside[at..]) => {
                    return None;
                }
                (Some(after), _) => return ends_run(after).then_some(at),
                (None, Style::Escaped) if inside[at] == b'\\' => {
                    at += usize::from(!is_line_break(*inside.get(at + 1)?));
                }
                (None, _) => {}
            }
            at += 1;
        }
        None
    }

    fn append(&self, run: &[u8], style: Style, reading: &mut Reading) -> Result<(), Fault> {
        if self.format == Format::Localized && reading.data.is_empty() {
            reading.data.extend(LocalizedText::UTF8.to_be_bytes());
        }
        reading.has_backslash |= run.contains(&b'\\');
        let mut rest = run;
        while let Some(at) = lex::find(rest, b"\\").filter(|_| style == Style::Escaped) {
            self.encode(&rest[..at], reading)?;
            let (byte, length) =
                escape(&rest[at + 1..]).ok_or_else(|| Fault::expected("an escape", &rest[at..]))?;
            reading.data.push(byte);
            rest = &rest[at + 1 + length..];
        }
        self.encode(rest, reading)
    }

    /// Converts characters to the item's encoding. Bytes that are not UTF-8 are assumed to be in
    /// that encoding already.
    fn encode(&self, text: &[u8], reading: &mut Reading) -> Result<(), Fault> {
        let characters = str::from_utf8(text).ok();
        let encoding = match self.format {
            _ if text.is_ascii() => None,
            Format::Localized if characters.is_some() => None,
            Format::Jis8 => characters.map(|_| Encoding::JIS8),
            Format::Ascii if self.encoding.is_some() => self.encoding,
            _ => {
                let form = if characters.is_some() { "as UTF-8" } else { "byte for byte" };
                let reason = format_args!("{} is not ASCII; it was kept {form}", Excerpt(text));
                reading.doubt = Some(Fault::new(ParseErrorKind::Encoding, reason));
                None
            }
        };
        match encoding.zip(characters) {
            Some((encoding, characters)) => {
                reading.data.extend_from_slice(&encoding.encode(characters).ok_or_else(|| {
                    let (text, name) = (Excerpt(text), encoding.name());
                    let reason = format_args!("{text} cannot be written in {name}");
                    Fault::new(ParseErrorKind::Encoding, reason)
                })?);
            }
            None => reading.data.extend_from_slice(text),
        }
        Ok(())
    }
}

fn is_doubled_quote(pair: &[u8]) -> bool {
    pair == b"\"\"" || pair == b"''"
}

/// Whether another text item starts here, which shows that a closing quote is missing.
fn opens_text(input: &[u8]) -> bool {
    let [b'<', b'A' | b'J' | b'W', rest @ ..] = input else { return false };
    matches!(lex::skip_spaces(rest), [b'"' | b'\'' | b'[', ..])
}

/// Whether what follows a quote lets it be the end of a run.
fn ends_run(after: &[u8]) -> bool {
    match lex::token(after) {
        Some((Token::Close, _)) => ends_item(after),
        Some((Token::Word(word), _)) => word.starts_with(b"0x"),
        Some((Token::Space | Token::LineBreak, _)) | None => true,
        _ => false,
    }
}

/// Whether `>` comes next, and after it something that may follow an item.
pub(super) fn ends_item(after: &[u8]) -> bool {
    let Some(rest) = lex::skip_spaces(after).strip_prefix(b">") else { return false };
    match lex::skip_spaces(rest) {
        [b'<', b'/', ..] => false,
        [next, ..] => b"<>.*/#=,\r\n".contains(next) || rest.starts_with(b" S"),
        [] => true,
    }
}

/// Decodes the escape after a backslash, and returns its byte and its length.
fn escape(after: &[u8]) -> Option<(u8, usize)> {
    Some(match after {
        [byte @ (b'\\' | b'"' | b'\'' | b'>'), ..] => (*byte, 1),
        [b'n', ..] => (b'\n', 1),
        [b'r', ..] => (b'\r', 1),
        [b't', ..] => (b'\t', 1),
        [b'x', high, low, ..] => (integer(&[b'0', b'x', *high, *low])? as u8, 3),
        _ => return None,
    })
}
