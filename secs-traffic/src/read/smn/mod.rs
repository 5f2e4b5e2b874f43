//! Reads SEMI E173 XML logs. The text is split at each `SECSMessage` element, so an excerpt needs
//! no root element, and a damaged element does not affect the others. [`element`] reads each one.

mod element;

use super::window::Window;
use super::{Event, Events, MAX_BODY, MAX_QUEUED, Options, Place, Stage, Then};

const NAME: &[u8] = b"SECSMessage";

/// The longest element or comment.
const MAX_ELEMENT: usize = MAX_BODY + MAX_BODY / 2;

/// Enough of a tag to tell what it is.
const TAG: usize = 64;

pub(super) struct Smn {
    reader: element::Reader,
    window: Window,
    /// How much of the window has been searched.
    searched: usize,
    line: u64,
    state: State,
    /// What ends the comment or CDATA section that is open.
    quoted_until: Option<&'static [u8]>,
    then: Then,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Between,
    /// The window starts with an element's start tag.
    Inside,
    /// In the rest of an element that has been reported.
    Skipping,
}

/// Whether the text has a `SECSMessage` element with an `s` attribute. Those in message libraries
/// do not have one.
pub(super) fn is_in(text: &[u8]) -> bool {
    let has_stream = |tag: &[u8]| {
        let attributes = tag.split(|&byte| byte == b'>').next().unwrap_or(tag);
        attributes.split(u8::is_ascii_whitespace).any(|attribute| attribute.starts_with(b"s="))
    };
    text.split(|&byte| byte == b'<').skip(1).any(|tag| local_name(tag) == NAME && has_stream(tag))
}

/// The name that `tag` starts with, without its namespace.
fn local_name(tag: &[u8]) -> &[u8] {
    let length = tag
        .iter()
        .take(TAG)
        .take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b':')
        .count();
    tag[..length].rsplit(|&byte| byte == b':').next().unwrap_or_default()
}

impl Smn {
    pub fn new(options: &Options) -> Self {
        Self {
            reader: element::Reader::new(options.encoding),
            window: Window::default(),
            searched: 0,
            line: 1,
            state: State::Between,
            quoted_until: None,
            then: Then::More,
        }
    }

    fn place(&self) -> Place {
        Place { line: Some(self.line), ..Place::at(self.window.offset()) }
    }

    /// Drops what has been searched.
    fn pass(&mut self) {
        let passed = &self.window.rest()[..self.searched];
        self.line += passed.iter().filter(|&&byte| byte == b'\n').count() as u64;
        self.window.advance(std::mem::take(&mut self.searched));
    }

    fn end_element(&mut self, out: &mut Events) {
        if std::mem::replace(&mut self.state, State::Between) == State::Inside {
            out.push_back(self.reader.read(&self.window.rest()[..self.searched], self.place()));
        }
        self.pass();
    }

    /// Goes past one tag, or returns `false` if that takes more input.
    fn step(&mut self, out: &mut Events) -> bool {
        let rest = &self.window.rest()[self.searched..];
        if let Some(end) = self.quoted_until {
            let found = rest.windows(end.len()).position(|window| window == end);
            self.searched += found.unwrap_or(rest.len().saturating_sub(end.len()));
            self.quoted_until = self.quoted_until.filter(|_| found.is_none());
            return found.is_some();
        }
        let start = rest.iter().position(|&byte| byte == b'<').unwrap_or(rest.len());
        self.searched += start;
        let tag = &rest[start..];
        let end = tag.iter().take(TAG).position(|&byte| byte == b'>');
        if tag.is_empty() || end.is_none() && tag.len() < TAG && self.then != Then::End {
            return false;
        }
        match (tag, end) {
            _ if tag.starts_with(b"<!--") => self.quoted_until = Some(b"-->"),
            _ if tag.starts_with(b"<![CDATA[") => self.quoted_until = Some(b"]]>"),
            ([_, b'/', name @ ..], Some(end)) if local_name(name) == NAME => {
                self.searched += end;
                self.report_stray(out);
                self.searched += 1;
                self.end_element(out);
                return true;
            }
            ([_, name @ ..], _) if local_name(name) == NAME => {
                self.end_element(out);
                self.state = State::Inside;
            }
            ([_, name @ ..], _) if local_name(name) == b"SECSData" => self.report_stray(out),
            _ => {}
        }
        self.searched += 1;
        true
    }

    fn report_stray(&mut self, out: &mut Events) {
        if self.state == State::Between {
            self.pass();
            out.push_back(Event::damage(
                self.place(),
                "this is part of a SECSMessage that has no start",
            ));
            self.state = State::Skipping;
        }
    }
}

impl Stage for Smn {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        self.window.push(bytes);
        self.then = then;
        self.resume(out);
    }

    fn resume(&mut self, out: &mut Events) {
        while self.step(out) {
            if out.len() >= MAX_QUEUED {
                return;
            }
        }
        if self.state == State::Inside && self.searched > MAX_ELEMENT {
            let reason = format_args!("a SECSMessage element is at most {MAX_ELEMENT} bytes");
            out.push_back(Event::damage(self.place(), reason));
            self.state = State::Skipping;
        }
        if self.then == Then::End {
            if self.quoted_until.take().is_some() && self.state != State::Inside {
                out.push_back(Event::damage(self.place(), "a comment is never closed"));
            }
            self.end_element(out);
        } else if self.state != State::Inside {
            self.pass();
        }
    }
}
