//! Finds message headers in log lines, and distinguishes them from sentences that only mention a
//! message.

use core::ops::Range;

use super::entry::direction;
use super::entry::line::is_dump;
use super::entry::marks::Marks;
use super::lex::{self, Token, is_line_break, is_one_of, name, opens_item};
use crate::{MessageId, ParseIdError};

/// What a line holds first.
pub(super) enum Line {
    /// A header, which ends after this many bytes.
    Header(Header, usize),
    /// An item, which starts after this many bytes.
    Item(usize),
    /// Neither, in this many bytes.
    Other(usize),
}

/// A message id and the words around it. It is a message for certain once a body follows.
#[derive(Debug, Clone)]
pub(super) struct Header {
    pub id: Result<MessageId, ParseIdError>,
    pub wait: bool,
    /// Where the id is in its line.
    pub span: Range<usize>,
    /// Whether nothing but a label stands before the id.
    pub starts_line: bool,
    /// Whether a dot follows that ends the message, and not a sentence.
    pub closed: bool,
    /// Whether a `<` before the id is still open, so that a `>` ends the message.
    pub is_wrapped: bool,
    broken: bool,
    is_quoted: bool,
    /// Whether the id comes after a word such as "for".
    in_sentence: bool,
    prose_before: bool,
    prose_after: bool,
}

impl Header {
    /// A header for a body that has none.
    pub fn implied(id: MessageId, wait: bool) -> Self {
        Self::new((Ok(id), wait), b"", 0)
    }

    fn new((id, wait): Id, before: &[u8], length: usize) -> Self {
        let spaced = before.trim_ascii_end();
        let label = spaced.strip_suffix(b"'").or(spaced.strip_suffix(b"\"")).unwrap_or(spaced);
        let is_quoted = label.len() < spaced.len();
        let label = label.trim_ascii_end();
        let labelled = label.ends_with(b":") && name(label).len() + 1 == label.len();
        let last_word = label.rsplit(|&byte| byte == b' ').next();
        Self {
            id,
            wait,
            span: before.len()..before.len() + length,
            starts_line: label.is_empty() || labelled,
            closed: false,
            is_wrapped: label.ends_with(b"<") && !label.ends_with(b"<<"),
            broken: false,
            is_quoted,
            in_sentence: last_word.is_some_and(|word| word.iter().all(u8::is_ascii_lowercase)),
            prose_before: !is_prefix(before),
            prose_after: false,
        }
    }

    /// Whether this is a message even with no body and no dot. `has_dots` tells whether earlier
    /// messages in the input ended with a dot.
    pub fn stands_alone(&self, marks: &Marks, has_dots: bool) -> bool {
        let is_addressed = marks.has_direction() && marks.system.is_some();
        match (self.prose_before, self.prose_after) {
            _ if self.broken => false,
            (false, false) => true,
            (false, true) => self.wait && self.starts_line || is_addressed,
            (true, false) => self.wait && marks.has_direction() && (is_addressed || !has_dots),
            (true, true) => self.wait && is_addressed && !self.in_sentence,
        }
    }

    /// Whether it is in the middle of a sentence, as in "bad value in S6F11 item".
    pub fn is_mention(&self) -> bool {
        self.in_sentence && self.prose_before && self.prose_after && !self.wait
    }

    /// Whether this only announces `next`, as a title or "sending S1F1 W" does.
    pub fn announces(&self, next: &Self) -> bool {
        let is_title = self.is_quoted && !self.wait && !next.is_quoted;
        (self.prose_before || is_title) && !next.prose_before && self.id == next.id
    }
}

/// Reads no further than the first header or item, as one line may hold a whole file.
pub(super) fn scan(input: &[u8]) -> Line {
    // A simulator script's rule may name messages and items.
    if input.starts_with(b"if (") || input.starts_with(b"if(") || is_dump(input) {
        return Line::Other(lex::line(input).len());
    }
    let mut at = 0;
    while input.get(at).is_some_and(|&byte| !is_line_break(byte)) {
        if input[at] == b'<' && opens_item(&input[at..]) {
            return Line::Item(at);
        }
        let word = name(&input[at..]);
        if let Some(id) = lex::message_id(word).filter(|_| !is_label(&input[at + word.len()..])) {
            let mut header = Header::new(id, &input[..at], word.len());
            let end = header.span.end + quote_length(&input[header.span.end..]);
            let tail = read_tail(&input[end..], &mut header);
            return Line::Header(header, end + tail);
        }
        at += if word.is_empty() { lex::spaces(&input[at..]).max(1) } else { word.len() };
    }
    Line::Other(at)
}

/// Whether `text` holds only what a logger puts first: a time, a level, an arrow or a label.
pub(super) fn is_prefix(text: &[u8]) -> bool {
    const LOGGED: [&str; 8] = ["AM", "PM", "UTC", "INFO", "DEBUG", "TRACE", "H<->E", "|"];
    let mut words = text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    words.all(|word| {
        !word[0].is_ascii_alphabetic()
            || word.contains(&b':')
            || is_one_of(word, &LOGGED)
            || direction::sender(word).is_some()
    })
}

type Id = (Result<MessageId, ParseIdError>, bool);

/// Whether a colon and another id follow, as in `S1F2: 'S1F2'`.
fn is_label(after: &[u8]) -> bool {
    let Some(rest) = lex::skip_spaces(after).strip_prefix(b":").map(lex::skip_spaces) else {
        return false;
    };
    lex::message_id(name(lex::opening_quote(rest).map_or(rest, |(inside, _)| inside))).is_some()
}

fn quote_length(input: &[u8]) -> usize {
    let mut quotes = ["'", "\"", "’", "”"].into_iter();
    quotes.find(|quote| input.starts_with(quote.as_bytes())).map_or(0, str::len)
}

/// Reads the W-bit, name and dot after an id, and returns their length.
fn read_tail(input: &[u8], header: &mut Header) -> usize {
    let (mut at, mut in_name) = (0, false);
    while let Some((token, length)) = lex::token(&input[at..]) {
        match token {
            // A path such as `/data/*.log` must not hide the lines after it.
            Token::Comment(_) | Token::OpenComment if header.prose_after && is_glob(input, at) => {
                return at + lex::line(&input[at..]).len();
            }
            Token::LineBreak | Token::Comment(_) | Token::OpenComment => break,
            Token::Open if header.starts_line || opens_item(&input[at..]) => break,
            // A field, such as `W-bit=0`, which the entry reads.
            Token::Word(_) if matches!(input.get(at + length), Some(b'=' | b':')) => {}
            Token::Word(value) if input[..at].ends_with(b"=") && !value.ends_with(b".") => {}
            // The message's name, in parentheses.
            Token::Word(word) if in_name || word.starts_with(b"(") && word != b"(W)" => {
                in_name = !word.contains(&b')');
            }
            Token::Word(word) => {
                let bare = word.strip_suffix(b".").unwrap_or(word);
                read_word(bare, header);
                if bare.len() < word.len() {
                    let apart = bare.is_empty() && input[..at].ends_with(b" ");
                    let plain = !header.prose_before || (header.wait && !header.in_sentence);
                    let terse = plain && !header.prose_after;
                    header.closed = apart || terse || header.wait && header.starts_line;
                    if header.closed {
                        return at + length;
                    }
                }
            }
            // What is left of a body that lost its `<`.
            Token::Close if header.starts_line => {
                header.broken = true;
                return at + lex::line(&input[at..]).len();
            }
            Token::Close => header.is_wrapped = false,
            Token::Count(word) if is_one_of(word, &["W"]) => header.wait = true,
            _ => {}
        }
        at += length;
    }
    at
}

fn is_glob(input: &[u8], at: usize) -> bool {
    input[at..].starts_with(b"/*") && input[..at].last().is_some_and(u8::is_ascii_alphanumeric)
}

fn read_word(word: &[u8], header: &mut Header) {
    if is_one_of(word, &["W", "W-bit", "Wbit", "(W)"]) || word == b"R" {
        header.wait = true;
    } else if word.first().is_some_and(u8::is_ascii_alphabetic) && !is_prefix(word) {
        header.prose_after = true;
    }
}
