use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::mem;

use super::body::Body;
use super::context::Context;
use super::error::{Fault, ParseError};
use super::header::{self, Header, Line};
use super::lex::{self, Token};
use super::logged::{dot_length, is_mention, only_closers, prefix_length};
use super::parsed::Parsed;
use super::source::{MAX_LINE, Position, Source};
use crate::{Encoding, RawMessage};

/// How many log lines may stand between a header and its body.
const MAX_GAP: usize = 3;

/// Reads the messages in SML files and logs, in pieces of any size.
///
/// It knows the forms of vendors' manuals and of the common libraries, and passes over comments,
/// timestamps and log lines. A damaged message gives one error, and parsing goes on at the next
/// header. Only the current line and message are held.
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
pub struct Parser {
    source: Source,
    state: State,
    /// What the last log line or comment said, for the header after it.
    context: Context,
    /// The start of a `/*` comment that is still open.
    comment: Option<Position>,
    /// The line of the last header or token of a body.
    message_line: u64,
    results: VecDeque<Result<Parsed, ParseError>>,
    encoding: Option<Encoding>,
    escapes: Option<bool>,
}

#[derive(Debug, Clone)]
enum State {
    Between,
    /// In the rest of a message that has had its error.
    Skipping,
    /// After a header and this many log lines.
    Header(Start, usize),
    Body(Start, Body),
}

#[derive(Debug, Clone)]
struct Start {
    header: Header,
    position: Position,
}

impl Parser {
    /// A parser at the start of a file.
    pub fn new() -> Self {
        Self {
            source: Source::new(),
            state: State::Between,
            context: Context::default(),
            comment: None,
            message_line: 0,
            results: VecDeque::new(),
            encoding: None,
            escapes: None,
        }
    }

    /// Writes the characters of `A` items in this encoding, unless a header's line notes another
    /// as `encoding=NAME`. Without one, text that is not ASCII keeps its bytes, with a warning.
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding: Some(encoding), ..self }
    }

    /// Says whether a backslash in text starts an escape: `\\ \" \' \> \n \r \t \xNN`.
    ///
    /// Without this, the grammar and the item's count decide; if they cannot, there is a warning.
    pub fn escapes(self, escapes: bool) -> Self {
        Self { escapes: Some(escapes), ..self }
    }

    /// Adds text. It is UTF-8, except that other bytes may stand in quotes and comments.
    pub fn push(&mut self, text: &[u8]) {
        self.source.push(text);
    }

    /// Says that no more text will come.
    pub fn finish(&mut self) {
        self.source.finish();
    }

    /// The next message or error, or `None` until there is more text.
    pub fn pull(&mut self) -> Option<Result<Parsed, ParseError>> {
        while self.results.is_empty() && self.step() {}
        if self.results.is_empty() {
            let position = self.source.position();
            if self.source.is_finished() {
                self.end();
            } else if self.source.drop_if_full() {
                let limit = format_args!("a line of at most {MAX_LINE} bytes");
                self.fail(Fault::limit(limit).at(position));
            }
        }
        self.results.pop_front()
    }

    /// Reads a little, or returns `false` if that takes more text.
    fn step(&mut self) -> bool {
        let input = self.source.ready();
        if self.comment.is_some() && !input.is_empty() {
            let end = lex::find(input, b"*/");
            self.source.advance(end.map_or(input.len(), |end| end + 2));
            self.comment = self.comment.filter(|_| end.is_none());
            return true;
        }
        match lex::token(input) {
            None => return false,
            Some((Token::Space | Token::LineBreak, length)) => self.source.advance(length),
            Some((Token::Comment(_), length)) => self.pass_comment(length),
            Some((Token::OpenComment, length)) => {
                self.comment = Some(self.source.position());
                self.source.advance(length);
            }
            Some(_) => match &self.state {
                State::Body(_, body) if body.is_complete() => self.after_body(),
                State::Body(..) => return self.in_body(),
                _ => self.outside(),
            },
        }
        true
    }

    fn pass_comment(&mut self, length: usize) {
        let comment = &self.source.ready()[..length];
        let read = || Context::of_comment(comment);
        let trails = self.message_line == self.source.position().line;
        match &mut self.state {
            // One of several lines may arrive in parts, and is then passed over unread.
            _ if lex::line(comment).len() < length => {}
            State::Header(start, _) if trails => {
                start.header.context = read().or(start.header.context);
            }
            State::Body(_, body) if !body.is_complete() => {}
            _ if trails => {}
            _ => self.context = read(),
        }
        self.source.advance(length);
    }

    fn outside(&mut self) {
        let (input, position) = (self.source.ready(), self.source.position());
        let awaited = matches!(self.state, State::Header(..));
        let sure = matches!(&self.state, State::Header(start, 0) if start.header.starts_line);
        if sure && matches!(lex::token(input), Some((Token::Open, _))) {
            return self.begin_body(0);
        }
        match header::scan(input) {
            Line::Header(header, length) => self.begin(Start { header, position }, length),
            Line::Item(at) if awaited && !is_mention(input, at) => self.begin_body(at),
            Line::Item(at) => {
                let stray = matches!(self.state, State::Between) && header::is_prefix(&input[..at]);
                let fault = Fault::expected("a header such as `S1F3 W`", &input[at..]);
                self.source.advance(at + 1);
                if stray {
                    self.fail(fault.at(position));
                }
            }
            Line::Other(length) => self.log_line(length),
        }
    }

    fn log_line(&mut self, length: usize) {
        let line = &self.source.ready()[..length];
        let dot = dot_length(line);
        self.context = Context::read(line);
        match &mut self.state {
            // What stood between the header and its dot was no log line, but a damaged body.
            State::Header(start, gap)
                if start.header.starts_line
                    && (only_closers(line) || dot.is_some() && *gap > 0) =>
            {
                let fault = Fault::syntax("expected a body or `.` after this header");
                let error = fault.at(start.position);
                return self.fail(error);
            }
            State::Header(_, gap) if dot.is_none() && *gap < MAX_GAP => *gap += 1,
            State::Header(start, _) => {
                start.header.closed = dot.is_some();
                self.end_message();
            }
            State::Skipping if dot.is_some() => self.state = State::Between,
            _ => {}
        }
        if dot.is_some() {
            self.message_line = self.source.position().line;
        }
        self.source.advance(dot.unwrap_or(length));
    }

    fn begin(&mut self, mut start: Start, length: usize) {
        match &self.state {
            State::Header(last, 0) if last.header.announces(&start.header) => {
                self.context = last.header.context;
            }
            _ => self.end_message(),
        }
        start.header.context = start.header.context.or(mem::take(&mut self.context));
        self.source.advance(length);
        self.message_line = start.position.line;
        let closed = start.header.closed;
        self.state = State::Header(start, 0);
        if closed {
            if let Some((Token::Space, length)) = lex::token(self.source.ready()) {
                self.source.advance(length);
            }
            if let Some((Token::Comment(_), length)) = lex::token(self.source.ready()) {
                self.pass_comment(length);
            }
            self.end_message();
        }
    }

    fn begin_body(&mut self, at: usize) {
        self.source.advance(at);
        if let State::Header(mut start, _) = mem::replace(&mut self.state, State::Between) {
            let context = start.header.context.or(mem::take(&mut self.context));
            start.header.context = context;
            let body = Body::new(context.encoding.or(self.encoding), self.escapes);
            self.state = State::Body(start, body);
        }
    }

    fn in_body(&mut self) -> bool {
        let State::Body(_, body) = &mut self.state else { return true };
        let line = self.source.position().line;
        if line != mem::replace(&mut self.message_line, line) && body.wants_item() {
            self.source.advance(prefix_length(self.source.ready()));
            return true;
        }
        match body.step(&mut self.source) {
            Ok(true) => self.message_line = self.source.position().line,
            Ok(false) => {
                self.source.want_more();
                return false;
            }
            Err(error) => self.fail(error),
        }
        true
    }

    /// The dot may be missing, so a message also ends at whatever cannot belong to it.
    fn after_body(&mut self) {
        let input = self.source.ready();
        let same_line = self.message_line == self.source.position().line;
        let extra = input.starts_with(b">") && (same_line || only_closers(input));
        if extra || header::opens_item(input) || (same_line && input.starts_with(b"=")) {
            let fault = Fault::expected("`.` after the body's one item", input);
            return self.fail(fault.at(self.source.position()));
        }
        self.end_message();
    }

    fn end_message(&mut self) {
        let (Start { header, position }, body, warnings) =
            match mem::replace(&mut self.state, State::Between) {
                State::Body(start, body) => (start, body.bytes, body.warnings),
                State::Header(start, _) if start.header.closed || start.header.stands_alone() => {
                    (start, Vec::new(), Vec::new())
                }
                State::Header(start, _) if start.header.starts_line => {
                    let fault = Fault::syntax("expected a body or `.` after this header");
                    return self.results.push_back(Err(fault.at(start.position)));
                }
                _ => return,
            };
        self.results.push_back(match header.id {
            Ok(id) => {
                let message = RawMessage::new(id, header.wait, body);
                Ok(Parsed { message, position, context: header.context, warnings })
            }
            Err(error) => Err(Fault::syntax(error).at(position)),
        });
    }

    fn end(&mut self) {
        match &self.state {
            State::Body(_, body) if !body.is_complete() => {
                self.fail(body.unclosed(b"").at(self.source.position()));
            }
            State::Header(..) if self.comment.is_some() => {}
            _ => self.end_message(),
        }
        if let Some(position) = self.comment.take() {
            self.fail(Fault::syntax("this comment has no `*/`").at(position));
        }
    }

    fn fail(&mut self, error: ParseError) {
        self.state = State::Skipping;
        self.results.push_back(Err(error));
    }
}

impl Default for Parser {
    fn default() -> Self {
        Self::new()
    }
}
