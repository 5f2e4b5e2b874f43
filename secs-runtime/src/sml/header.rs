//! Finds message headers in lines of a log, and tells them from sentences that mention a message.

use super::context::Context;
use super::lex::{self, Token, is_line_break, is_one_of};
use crate::{MessageId, ParseIdError};

/// The pseudo-format of a body that is not valid SECS-II.
pub(super) const RAW: &[u8] = b"RAW";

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
    pub context: Context,
    /// Whether nothing but a label stands before the id.
    pub starts_line: bool,
    /// Whether a dot that is not a full stop follows.
    pub closed: bool,
    broken: bool,
    /// Whether the id comes after a word such as "for".
    in_sentence: bool,
    prose_before: bool,
    prose_after: bool,
}

impl Header {
    /// Whether this is a message even with no body and no dot.
    pub fn stands_alone(&self) -> bool {
        match (self.prose_before, self.prose_after) {
            _ if self.broken => false,
            (false, false) => true,
            (false, true) => self.wait && self.starts_line,
            (true, false) => self.wait && self.context.has_direction(),
            (true, true) => false,
        }
    }

    /// Whether this only announces `next`, as in "sending S1F1 W" before the message itself.
    pub fn announces(&self, next: &Self) -> bool {
        self.prose_before && !next.prose_before && self.id == next.id
    }
}

/// Reads no further than the first header or item, as one line may hold a whole file.
pub(super) fn scan(input: &[u8]) -> Line {
    // A simulator script's rule, which may name messages and items.
    if input.starts_with(b"if (") || input.starts_with(b"if(") {
        return Line::Other(lex::line(input).len());
    }
    let mut at = 0;
    while input.get(at).is_some_and(|&byte| !is_line_break(byte)) {
        if opens_item(&input[at..]) {
            return Line::Item(at);
        }
        let word = name(&input[at..]);
        if let Some(id) = id_of(word).filter(|_| !is_label(&input[at + word.len()..])) {
            return header(input, at, word.len(), id);
        }
        at += word.len().max(1).max(lex::spaces(&input[at..]));
    }
    Line::Other(at)
}

/// Whether `input` starts with `<` and a format.
pub(super) fn opens_item(input: &[u8]) -> bool {
    let Some(rest) = input.strip_prefix(b"<").map(lex::skip_spaces) else { return false };
    let word = name(rest);
    (lex::format(word).is_some() || word == RAW) && rest.get(word.len()) != Some(&b'-')
}

/// Whether `text` holds only what a logger puts first: a time, a level, an arrow or a label.
pub(super) fn is_prefix(text: &[u8]) -> bool {
    const LOGGED: [&str; 8] = ["AM", "PM", "UTC", "INFO", "DEBUG", "TRACE", "H<->E", "|"];
    let mut words = text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    words.all(|word| {
        !word[0].is_ascii_alphabetic()
            || word.contains(&b':')
            || is_one_of(word, &LOGGED)
            || (word.contains(&b'-') && Context::read(word).has_direction())
    })
}

fn name(input: &[u8]) -> &[u8] {
    let is_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    &input[..input.iter().take_while(is_name).count()]
}

type Id = (Result<MessageId, ParseIdError>, bool);

fn id_of(word: &[u8]) -> Option<Id> {
    matches!(word, [b'S' | b's', b'0'..=b'9', ..]).then(|| lex::message_id(word)).flatten()
}

/// Whether a colon and another id follow, as in `S1F2: 'S1F2'`.
fn is_label(after: &[u8]) -> bool {
    let Some(rest) = lex::skip_spaces(after).strip_prefix(b":").map(lex::skip_spaces) else {
        return false;
    };
    id_of(name(lex::opening_quote(rest).map_or(rest, |(inside, _)| inside))).is_some()
}

fn header(input: &[u8], start: usize, length: usize, (id, wait): Id) -> Line {
    let before = &input[..start];
    let label = before.trim_ascii_end();
    let label = label.strip_suffix(b"'").or(label.strip_suffix(b"\"")).unwrap_or(label);
    let label = label.trim_ascii_end();
    let labelled = label.ends_with(b":") && name(label).len() + 1 == label.len();
    let last_word = label.rsplit(|&byte| byte == b' ').next();
    let mut header = Header {
        id,
        wait,
        context: Context::read(before),
        starts_line: label.is_empty() || labelled,
        closed: false,
        broken: false,
        in_sentence: last_word.is_some_and(|word| word.iter().all(u8::is_ascii_lowercase)),
        prose_before: !is_prefix(before),
        prose_after: false,
    };
    let mut end = start + length;
    if let Some(quote) =
        ["'", "\"", "’", "”"].iter().find(|q| input[end..].starts_with(q.as_bytes()))
    {
        end += quote.len();
    }
    let tail = read_tail(&input[end..], &mut header);
    header.context = Context::read(&input[end..end + tail]).or(header.context);
    Line::Header(header, end + tail)
}

/// Reads the W-bit, direction, name and dot after an id, and returns their length.
fn read_tail(input: &[u8], header: &mut Header) -> usize {
    let mut at = 0;
    while let Some((token, length)) = lex::token(&input[at..]) {
        match token {
            Token::LineBreak | Token::Comment(_) | Token::OpenComment => break,
            Token::Open if header.starts_line || opens_item(&input[at..]) => break,
            Token::Word(word) => {
                let bare = word.strip_suffix(b".").unwrap_or(word);
                read_word(bare, header);
                if bare.len() < word.len() {
                    let apart = bare.is_empty() && input[..at].ends_with(b" ");
                    let plain = !header.prose_before || (header.wait && !header.in_sentence);
                    let terse = plain && !header.prose_after;
                    header.closed = apart || terse || header.stands_alone();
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
            Token::Count(word) if is_one_of(word, &["W"]) => header.wait = true,
            _ => {}
        }
        at += length;
    }
    at
}

fn read_word(word: &[u8], header: &mut Header) {
    if is_one_of(word, &["W", "W-bit", "Wbit", "(W)"]) || word == b"R" {
        header.wait = true;
    } else if word.first().is_some_and(u8::is_ascii_alphabetic) && !is_prefix(word) {
        header.prose_after = true;
    }
}
