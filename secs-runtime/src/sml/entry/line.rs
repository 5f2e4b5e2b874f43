//! Reads the marks on one line of a log, in a comment, or on either side of a header.

use super::direction;
use super::field::{Field, Fields, Run, after_name};
use super::marks::{Marks, Subject};
use super::stamp::Stamp;
use crate::sml::lex::{self, is_one_of};
use crate::{Header, MessageId};

/// How much of a line is searched.
const WINDOW: usize = 512;

const CONTROLS: [&str; 7] = [
    "linktest",
    "select req",
    "select rsp",
    "select resp",
    "deselect",
    "separate req",
    "reject req",
];

/// Words that a heading such as "Info: sending message" may have besides its marks.
const FILLERS: [&str; 9] =
    ["info", "debug", "trace", "message", "msg", "data", "primary", "secondary", "reply"];

/// "Send" after one of these ends a message's name, as in "Alarm Report Send".
const NAME_PARTS: [&str; 5] = ["report", "data", "program", "constant", "alarm"];

#[derive(Default)]
pub(in crate::sml) struct Line {
    pub marks: Marks,
    pub subject: Option<Subject>,
    /// Whether it has words that are neither marks nor tags.
    pub has_prose: bool,
    /// Whether it has bytes in hex, other than a field or a header.
    pub has_data: bool,
}

impl Line {
    pub fn read(text: &[u8], fields: &mut Fields) -> Self {
        Reader::new(fields, false).read(text)
    }

    /// Reads what follows a message's id, where words are its name.
    pub fn after_id(text: &[u8], fields: &mut Fields) -> Self {
        Reader::new(fields, true).read(text)
    }

    /// Reads a comment, given with the characters that start it.
    pub fn of_comment(comment: &[u8], fields: &mut Fields) -> Self {
        let start = comment.iter().position(|byte| !b"*/#".contains(byte));
        let text = lex::skip_spaces(&comment[start.unwrap_or(comment.len())..]);
        // `secs decode` quotes its input in these, which is not about the next message.
        if text.starts_with(b"error: ") || text.starts_with(b"file: ") {
            return Self { has_prose: true, ..Self::default() };
        }
        let line = Self::read(text, fields);
        // In prose, "send" says nothing of this message. Only `# send` is a mark.
        let outgoing = line.marks.outgoing.filter(|_| comment.starts_with(b"#"));
        Self { marks: Marks { outgoing, is_logged: false, ..line.marks }, subject: None, ..line }
    }
}

/// Whether a line is part of a hex dump: an offset and bytes. Its text column may contain anything.
pub(in crate::sml) fn is_dump(line: &[u8]) -> bool {
    let is_hex = |word: &[u8]| word.iter().all(u8::is_ascii_hexdigit);
    let line = &line[..line.len().min(WINDOW)];
    let offset = lex::name(line);
    let digits = offset.strip_prefix(b"0x").unwrap_or(offset);
    if !matches!(digits, [b'0', _, _, .., b'0']) || !is_hex(digits) {
        return false;
    }
    let rest = &line[offset.len()..];
    let words = rest.strip_prefix(b":").unwrap_or(rest).split(u8::is_ascii_whitespace);
    let groups = words.filter(|word| !word.is_empty()).take(2);
    groups.filter(|word| matches!(word.len(), 2 | 4) && is_hex(word)).count() == 2
}

struct Reader<'a> {
    line: Line,
    fields: &'a mut Fields,
    after_id: bool,
    /// How many brackets are open.
    depth: usize,
    /// The meaning of an arrow differs between logs, so it is used only if no word gives a
    /// direction.
    arrow: Option<bool>,
    stream: Option<u8>,
}

impl<'a> Reader<'a> {
    fn new(fields: &'a mut Fields, after_id: bool) -> Self {
        Self { line: Line::default(), fields, after_id, depth: 0, arrow: None, stream: None }
    }

    fn read(mut self, text: &[u8]) -> Line {
        if is_dump(text) {
            return Line { has_data: true, ..self.line };
        }
        let mut rest = lex::skip_spaces(&text[..text.len().min(WINDOW)]);
        let mut previous: &[u8] = &[];
        while !rest.is_empty() {
            let word = word(rest);
            let after = match word {
                [] => self.symbol(rest),
                _ => self.phrase(rest).unwrap_or_else(|| self.word(word, previous, rest)),
            };
            (previous, rest) = (word, lex::skip_spaces(after));
        }
        self.line.marks.outgoing = self.line.marks.outgoing.or(self.arrow);
        self.line
    }

    fn symbol<'t>(&mut self, input: &'t [u8]) -> &'t [u8] {
        if let Some((points_right, rest)) = direction::arrow(input) {
            // Between words, a short arrow is a change of state.
            let next = lex::name(lex::skip_spaces(rest));
            let is_change = next.first().is_some_and(u8::is_ascii_alphabetic)
                && lex::message_id(next).is_none();
            if input.starts_with(b"-->") || input.starts_with(b"<-") || !is_change {
                self.arrow = Some(points_right);
            }
            return rest;
        }
        match input {
            // secsgem puts one of these before its dictionary of header fields, and before bytes.
            [mark @ (b'<' | b'>'), b' ', rest @ ..]
                if rest.starts_with(b"'header'") || Run::at(rest).count >= 3 =>
            {
                self.arrow = Some(*mark == b'>');
            }
            [b'[', b'0', b'x', _, _, _, _, _, _, _, _, b']', rest @ ..] => {
                self.line.marks.system = self.fields.system(&input[1..11]);
                return rest;
            }
            [b'\\', b'x', ..] => {
                self.line.has_data = true;
                return &[];
            }
            [b'[' | b'(', ..] => self.depth += 1,
            [b']' | b')', ..] => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        &input[1..]
    }

    /// Reads a mark that may be several words, and returns what follows it.
    fn phrase<'t>(&mut self, input: &'t [u8]) -> Option<&'t [u8]> {
        let marks = &mut self.line.marks;
        if let Some(stamp) = Stamp::at(input) {
            (marks.time, marks.is_logged) = (marks.time.or(Some(stamp)), true);
            return Some(&input[stamp.as_str().len()..]);
        }
        if let Some((bytes, rest)) = Run::exactly(input) {
            marks.header = Some(Header::from_bytes(bytes));
            return Some(rest);
        }
        if Run::at(input).count >= 3 {
            self.line.has_data = true;
            return Some(&[]);
        }
        if let Some((sender, rest)) = direction::sender(input) {
            marks.sender = Some(sender);
            // `[H->E, 501]`
            let number = rest.strip_prefix(b",").map(lex::skip_spaces).filter(|_| self.depth > 0);
            let number = number.and_then(|text| text.split(|&byte| byte == b']').next());
            marks.system = number.and_then(|word| self.fields.system(word)).or(marks.system);
            return Some(rest);
        }
        let (field, rest) = self.fields.read(input)?;
        match field {
            Field::System(system) => marks.system = Some(system),
            Field::Device(device) => marks.device = Some(device),
            Field::Wait(wait) => marks.wait = Some(wait),
            Field::Encoding(encoding) => marks.encoding = Some(encoding),
            Field::Stream(stream) => self.stream = Some(stream),
            Field::Function(function) => {
                let id = self.stream.and_then(|stream| MessageId::try_new(stream, function));
                self.line.subject = id.map(Subject::Message).or(self.line.subject);
            }
        }
        Some(rest)
    }

    fn word<'t>(&mut self, word: &[u8], previous: &[u8], input: &'t [u8]) -> &'t [u8] {
        let rest = &input[word.len()..];
        let follows_word = previous.len() > 1 && lex::message_id(previous).is_none();
        let ends_name = word.eq_ignore_ascii_case(b"send")
            && (is_one_of(previous, &NAME_PARTS) || self.after_id && follows_word);
        let is_handshake = matches!(word, b"ENQ" | b"EOT" | b"ACK" | b"NAK");
        if let Some(outgoing) = direction::is_outgoing(word).filter(|_| !ends_name) {
            self.line.marks.outgoing = Some(outgoing);
        } else if let Some((Ok(id), _)) = lex::message_id(word) {
            (self.line.subject, self.after_id) = (Some(Subject::Message(id)), true);
        } else if is_handshake || CONTROLS.iter().any(|name| after_name(input, name).is_some()) {
            self.line.subject = Some(Subject::Control);
        } else {
            let is_tag = self.depth > 0 || rest.starts_with(b"=") || is_one_of(word, &FILLERS);
            let is_plain = !word.is_ascii() || word.iter().any(u8::is_ascii_lowercase);
            self.line.has_prose |= is_plain && !is_tag && !word[0].is_ascii_digit();
        }
        rest
    }
}

/// The letters and digits that `input` starts with, in any script.
fn word(input: &[u8]) -> &[u8] {
    match lex::name(input) {
        [] if direction::arrow(input).is_none() => {
            &input[..input.iter().take_while(|byte| !byte.is_ascii()).count()]
        }
        name => name,
    }
}
