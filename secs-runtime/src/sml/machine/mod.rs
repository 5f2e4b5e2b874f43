//! Goes through a text a token or a line at a time, and decides what each belongs to.

mod outside;
mod start;

use alloc::collections::VecDeque;
use core::mem;

use self::start::Start;
use super::body::{Body, Settings};
use super::bytes::Evidence;
use super::entry::Entries;
use super::entry::marks::Marks;
use super::error::{Fault, ParseError};
use super::lex::{self, RAW, Token};
use super::logged::only_closers;
use super::parsed::{Bare, Reading};
use super::source::{MAX_LINE, Position, Source};
use crate::MessageId;

/// A line that is no part of a body.
pub struct LogLine<'a> {
    pub text: &'a [u8],
    pub number: u64,
    /// The marks of the line's log entry.
    pub marks: &'a Marks,
    /// Whether it has several bytes in hex.
    pub has_data: bool,
}

type Lines<'a> = &'a mut dyn FnMut(LogLine<'_>);

#[derive(Debug, Clone)]
pub(super) struct Machine {
    pub source: Source,
    pub settings: Settings,
    pub evidence: Evidence,
    /// The id and W-bit of items that have no header.
    pub headless: Option<(MessageId, bool)>,
    state: State,
    entries: Entries,
    /// The start of a `/*` comment that is still open.
    comment: Option<Position>,
    /// The line of the last header, dot or token of a body.
    message_line: u64,
    /// Whether a dot has closed a message.
    has_dots: bool,
    results: VecDeque<Result<Reading, ParseError>>,
}

#[derive(Debug, Clone)]
#[expect(clippy::large_enum_variant, reason = "there is one, and a box would cost each message")]
enum State {
    Between,
    /// Skipping the rest of a message whose error has been reported.
    Skipping,
    /// After a header, and in its body once that has begun.
    Message(Start, Option<Body>),
}

impl Machine {
    pub fn new() -> Self {
        Self {
            source: Source::at(Position::START),
            settings: Settings::default(),
            evidence: Evidence::default(),
            headless: None,
            state: State::Between,
            entries: Entries::default(),
            comment: None,
            message_line: 0,
            has_dots: false,
            results: VecDeque::new(),
        }
    }

    pub fn pull(&mut self, lines: Lines<'_>) -> Option<Result<Reading, ParseError>> {
        while self.results.is_empty() && self.step(lines) {}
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

    /// Parses one step, or returns `false` if more input is needed.
    fn step(&mut self, lines: Lines<'_>) -> bool {
        let input = self.source.ready();
        if self.comment.is_some() && !input.is_empty() {
            let end = lex::find(input, b"*/");
            self.source.advance(end.map_or(input.len(), |end| end + 2));
            self.comment = self.comment.filter(|_| end.is_none());
            return true;
        }
        let body = if let State::Message(_, body) = &self.state { body.as_ref() } else { None };
        match (lex::token(input), body.map(Body::is_complete)) {
            (None, _) => return false,
            (Some((Token::OpenComment, length)), _) => {
                self.comment = Some(self.source.position());
                self.source.advance(length);
            }
            (_, Some(false)) => return self.in_body(),
            (Some((Token::Space | Token::LineBreak, length)), _) => {
                self.source.advance(length.max(input.len() - input.trim_ascii_start().len()));
            }
            (Some((Token::Comment(_), length)), _) => self.pass_comment(length, lines),
            // Extra bytes after a valid body.
            (_, Some(true)) if input.strip_prefix(b"<").map(lex::name) == Some(RAW) => {
                return self.in_body();
            }
            (_, Some(true)) => self.after_body(),
            (_, None) => self.outside(lines),
        }
        true
    }

    /// Passes the current line to `lines`, unless part of it belongs to a message.
    fn show(&self, has_data: bool, lines: Lines<'_>) {
        let (number, marks) = (self.source.position().line, self.entries.marks());
        if number != self.message_line {
            lines(LogLine { text: lex::line(self.source.ready()), number, marks, has_data });
        }
    }

    fn pass_comment(&mut self, length: usize, lines: Lines<'_>) {
        let comment = &self.source.ready()[..length];
        let trails = self.message_line == self.source.position().line;
        match &mut self.state {
            // A multi-line comment may arrive in parts, so it is always skipped without being read.
            _ if lex::line(comment).len() < length => {}
            State::Message(start, None) if trails => {
                start.marks = self.entries.trailing_comment(comment).or(start.marks);
            }
            _ if trails => {}
            _ => {
                self.entries.comment(comment);
                // In a dump, `*` repeats the line before it.
                if comment.trim_ascii() == b"*" {
                    self.show(true, lines);
                }
            }
        }
        self.source.advance(length);
    }

    fn in_body(&mut self) -> bool {
        let State::Message(_, Some(body)) = &mut self.state else { return true };
        let start = self.source.position().offset;
        match self.source.read(|cursor| body.read(cursor)) {
            Ok(()) if self.source.position().offset == start => {
                self.source.want_more();
                return false;
            }
            Ok(()) if body.is_complete() => self.message_line = self.source.position().line,
            Ok(()) => {}
            Err(error) => self.fail(error),
        }
        true
    }

    /// The dot may be missing, so a message also ends at whatever cannot belong to it.
    fn after_body(&mut self) {
        let input = self.source.ready();
        let is_wrapped = matches!(&self.state, State::Message(start, _) if start.header.is_wrapped);
        if is_wrapped && input.starts_with(b">") {
            self.source.advance(1);
            self.message_line = self.source.position().line;
            return self.end_message(Bare::Alone);
        }
        let same_line = self.message_line == self.source.position().line;
        let extra = input.starts_with(b">") && (same_line || only_closers(input));
        let another = lex::opens_item(input) && self.headless.is_none();
        if extra || another || (same_line && input.starts_with(b"=")) {
            let fault = Fault::expected("`.` after the body's one item", input);
            return self.fail(fault.at(self.source.position()));
        }
        self.end_message(Bare::Alone);
    }

    /// Ends the current message. `bare` classifies its header if it has no body and no dot.
    fn end_message(&mut self, bare: Bare) {
        let State::Message(start, body) = mem::replace(&mut self.state, State::Between) else {
            return;
        };
        let body = body.map(|body| body.finish(&mut self.evidence));
        if body.is_none()
            && start.header.id.is_ok_and(|id| self.entries.is_about(id))
            && !start.has_data
        {
            self.entries.close();
        }
        self.results.extend(start.into_result(body, bare, self.has_dots));
    }

    fn end(&mut self) {
        match &self.state {
            State::Message(_, Some(body)) if !body.is_complete() => {
                self.fail(body.unclosed(b"").at(self.source.position()));
            }
            State::Message(_, None) if self.comment.is_some() => {}
            _ => self.end_message(Bare::Last),
        }
        if let Some(position) = self.comment.take() {
            self.fail(Fault::syntax("this comment has no `*/`").at(position));
        }
    }

    fn fail(&mut self, error: ParseError) {
        (self.state, self.message_line) = (State::Skipping, error.line());
        self.entries.close();
        self.results.push_back(Err(error));
    }
}
