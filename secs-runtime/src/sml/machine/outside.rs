//! The text between bodies: headers, dots, and a log's own lines.

use super::start::Start;
use super::{Lines, Machine, State};
use crate::sml::body::{Body, Settings};
use crate::sml::error::Fault;
use crate::sml::header::{self, Header, Line};
use crate::sml::lex::{self, Token};
use crate::sml::logged::{dot_length, foreign_item, is_in_item, is_mention, only_closers};
use crate::sml::parsed::Bare;
use crate::sml::source::Position;

/// How many lines of prose may stand between a header and its body.
const MAX_GAP: usize = 3;

impl Machine {
    pub(super) fn outside(&mut self, lines: Lines<'_>) {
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
                if self.is_in_damaged_body(position) && is_in_item(input, header.span.start) =>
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
    fn is_in_damaged_body(&self, position: Position) -> bool {
        matches!(self.state, State::Skipping) && position.line == self.message_line
    }

    fn log_line(&mut self, length: usize, lines: Lines<'_>) {
        let (line, position) = (&self.source.ready()[..length], self.source.position());
        if let Some(dot) = dot_length(line) {
            self.source.advance(dot);
            return self.dot();
        }
        let is_wrapped = matches!(&self.state, State::Message(start, _) if start.header.is_wrapped);
        if is_wrapped && only_closers(line) {
            self.source.advance(1);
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
}
