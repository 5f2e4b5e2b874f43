//! Goes through a text a token or a line at a time, and decides what each belongs to.

use alloc::collections::VecDeque;
use core::mem;

use super::body::{Body, Settings};
use super::bytes::Evidence;
use super::entry::Entries;
use super::error::{Fault, ParseError};
use super::header::{self, Header, Line};
use super::lex::{self, RAW, Token};
use super::logged::{dot_length, foreign_item, is_in_item, is_mention, only_closers};
use super::marks::Marks;
use super::parsed::{Bare, Reading};
use super::source::{MAX_LINE, Position, Source};
use super::start::Start;
use crate::MessageId;

/// How many lines of prose may stand between a header and its body.
const MAX_GAP: usize = 3;

/// A line that is no part of a body.
pub struct LogLine<'a> {
    pub text: &'a [u8],
    pub number: u64,
    /// Those of its entry.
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
enum State {
    Between,
    /// In the rest of a message that has had its error.
    Skipping,
    /// After a header, and in its body once that has begun.
    Message(Start, Option<Body>),
}

impl Machine {
    pub fn new() -> Self {
        Self {
            source: Source::new(),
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

    /// Reads a little, or returns `false` if that takes more text.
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
            // Bytes after a sound body.
            (_, Some(true)) if input.strip_prefix(b"<").map(lex::name) == Some(RAW) => {
                return self.in_body();
            }
            (_, Some(true)) => self.after_body(),
            (_, None) => self.outside(lines),
        }
        true
    }

    /// Shows the line that starts here, unless a message has had part of it.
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
            // One of several lines may arrive in parts, and is then passed over unread.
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

    fn outside(&mut self, lines: Lines<'_>) {
        let (input, position) = (self.source.ready(), self.source.position());
        let waiting = if let State::Message(start, _) = &self.state { Some(start) } else { None };
        let is_quoted = |start: &&Start| {
            start.header.is_mention()
                && !start.marks.has_direction()
                && position.line == self.message_line
        };
        let waiting = waiting.filter(|start| !is_quoted(start));
        let is_due = waiting.is_some_and(|start| start.gap == 0 && start.header.starts_line);
        if is_due && matches!(lex::token(input), Some((Token::Open, _))) {
            return self.begin_body(0);
        }
        match header::scan(input) {
            Line::Header(header, _)
                if self.is_in_wreck(position) && is_in_item(input, header.span.start) =>
            {
                self.source.advance(header.span.end);
            }
            Line::Header(header, length) => self.begin(header, length, lines),
            Line::Item(at) if is_mention(input, at) => self.source.advance(at + 1),
            Line::Item(at) if waiting.is_some() => self.begin_body(at),
            Line::Item(at) => match (&self.state, self.headless) {
                (State::Skipping, _) => {
                    self.message_line = position.line;
                    self.source.advance(at + 1);
                }
                (_, Some((id, wait))) => {
                    let start =
                        Start::new(Header::implied(id, wait), *self.entries.marks(), position);
                    self.state = State::Message(start, None);
                    self.begin_body(at);
                }
                _ => self
                    .fail(Fault::expected("a header such as `S1F3 W`", &input[at..]).at(position)),
            },
            Line::Other(length) => self.log_line(length, lines),
        }
    }

    /// Whether this is a line of a damaged body, whose text may look like a header.
    fn is_in_wreck(&self, position: Position) -> bool {
        matches!(self.state, State::Skipping) && position.line == self.message_line
    }

    fn log_line(&mut self, length: usize, lines: Lines<'_>) {
        let (line, position) = (&self.source.ready()[..length], self.source.position());
        if let Some(dot) = dot_length(line) {
            self.source.advance(dot);
            return self.dot();
        }
        let kind = self.entries.line(line);
        let foreign = foreign_item(line, false).filter(|_| !kind.has_data);
        let fault = foreign.map(|at| Fault::notation(&line[at..]));
        let is_closer = only_closers(line);
        self.show(kind.has_data, lines);
        self.source.advance(length);
        match (&mut self.state, fault) {
            (State::Skipping, None) if kind.is_timed && kind.has_content => {
                self.state = State::Between
            }
            (State::Skipping, _) => {}
            (_, Some(fault)) => self.fail(fault.at(position)),
            (State::Message(start, _), _) if is_closer => {
                let error = Fault::no_body().at(start.position);
                self.fail(error);
            }
            (State::Message(start, _), _) => {
                let is_next_entry = kind.is_timed && kind.is_about_traffic;
                start.has_data |= kind.has_data && !kind.is_timed && start.gap == 0;
                let is_marks = !kind.has_content && (kind.is_timed || kind.is_about_traffic);
                start.gap += usize::from(!is_marks && !kind.has_data);
                if is_next_entry || start.gap > MAX_GAP {
                    self.end_message(Bare::Alone);
                }
            }
            (State::Between, _) if is_closer && position.line != self.message_line => {
                self.fail(Fault::syntax("this `>` closes no item").at(position));
            }
            (State::Between, _) => {}
        }
    }

    fn dot(&mut self) {
        (self.message_line, self.has_dots) = (self.source.position().line, true);
        match &mut self.state {
            // What stood between the header and its dot was no log line, but a damaged body.
            State::Message(start, _) if start.gap > 0 => {
                self.results.push_back(Err(Fault::no_body().at(start.position)));
            }
            State::Message(start, _) => {
                start.header.closed = true;
                self.end_message(Bare::Alone);
            }
            _ => {}
        }
        self.state = State::Between;
        self.entries.close();
    }

    fn begin(&mut self, header: Header, length: usize, lines: Lines<'_>) {
        let is_announced = match &self.state {
            State::Message(last, _) if last.gap == 0 && last.header.announces(&header) => {
                last.marks.has_direction()
            }
            State::Message(..) => {
                // The message before this line is pulled before the line is shown.
                return self.end_message(Bare::Alone);
            }
            _ => false,
        };
        let (line, position) = (&self.source.ready()[..length], self.source.position());
        let (before, after) = (&line[..header.span.start], &line[header.span.end..]);
        let has_data = self.entries.header(before, header.id.ok(), after, is_announced);
        let fault = foreign_item(after, true).map(|at| Fault::notation(&after[at..]));
        self.show(has_data || self.entries.marks().header.is_some(), lines);
        self.source.advance(length);
        self.message_line = position.line;
        let (closed, marks) = (header.closed, *self.entries.marks());
        self.state =
            State::Message(Start { has_data, ..Start::new(header, marks, position) }, None);
        if let Some(fault) = fault.filter(|_| !lex::opens_item(self.source.ready())) {
            self.fail(fault.at(position));
        } else if closed {
            self.source.advance(lex::spaces(self.source.ready()));
            if let Some((Token::Comment(_), length)) = lex::token(self.source.ready()) {
                self.pass_comment(length, lines);
            }
            self.dot();
        }
    }

    fn begin_body(&mut self, at: usize) {
        self.source.advance(at);
        if let State::Message(start, body) = &mut self.state {
            if start.header.id.is_ok_and(|id| self.entries.is_about(id)) {
                start.marks = start.marks.or(*self.entries.marks());
            }
            let encoding = start.marks.encoding.or(self.settings.encoding);
            *body = Some(Body::new(Settings { encoding, ..self.settings }, start.marks.is_logged));
        }
        self.entries.close();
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
        let same_line = self.message_line == self.source.position().line;
        let extra = input.starts_with(b">") && (same_line || only_closers(input));
        let another = lex::opens_item(input) && self.headless.is_none();
        if extra || another || (same_line && input.starts_with(b"=")) {
            let fault = Fault::expected("`.` after the body's one item", input);
            return self.fail(fault.at(self.source.position()));
        }
        self.end_message(Bare::Alone);
    }

    /// `bare` is what a header with no body and no dot would be.
    fn end_message(&mut self, bare: Bare) {
        let State::Message(start, mut body) = mem::replace(&mut self.state, State::Between) else {
            return;
        };
        body.iter_mut().for_each(|body| body.finish(&mut self.evidence));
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
