//! Reads messages from hex text, as people paste it and as programs log it.
//!
//! Each line is either part of a [`dump`] or a plain [`line`]. Their bytes form one stream, which
//! is read like a raw recording. A message then gets the marks of the log entry in which it starts.

mod dump;
mod line;
mod python;

use std::collections::VecDeque;

use secs_runtime::sml::log::{Entries, Marks};

use self::dump::Dump;
use self::line::Line;
use super::{CHUNK, Event, Events, MAX_QUEUED, NoteKind, Options, Place, Stage, Then, wire};

/// How many entries' marks are kept while their bytes wait to be read.
const MAX_SPANS: usize = 1 << 16;

/// Reads lines that are given one at a time.
pub(super) struct HexLines {
    options: Options,
    dump: Dump,
    /// The reader of the stream, with the offset at which it began.
    wire: Option<(Box<dyn Stage>, u64)>,
    /// How many bytes have been passed on.
    offset: u64,
    /// The offset at which each entry's bytes start, with its marks.
    spans: VecDeque<(u64, Marks)>,
    has_typo: bool,
    saw_prose: bool,
}

/// The bytes that can be read in a sample of text.
pub(super) fn bytes_of(text: &[u8]) -> Vec<u8> {
    let (mut dump, mut bytes) = (Dump::default(), Vec::new());
    dump.allow_repeats();
    for line in text.split(|byte| b"\r\n".contains(byte)) {
        let _slip = read_line(line, &mut dump, &mut bytes);
    }
    dump.finish(&mut bytes);
    bytes
}

/// The bytes of a text that is nothing but hex.
pub(super) fn bytes_of_all(text: &[u8]) -> Result<Vec<u8>, String> {
    let (mut dump, mut bytes) = (Dump::default(), Vec::new());
    for line in text.split(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_empty()) {
        let mut rest = line;
        while !rest.is_empty() {
            // A line's words are all held at once, so a long line is read in parts.
            let length =
                if rest.len() > CHUNK { line::safe_cut(&rest[..CHUNK]) } else { rest.len() };
            let part = rest.split_off(..length).unwrap_or_default();
            if !matches!(read_line(part, &mut dump, &mut bytes)?, Line::Hex) {
                let found = String::from_utf8_lossy(part);
                return Err(format!(
                    "expected a body in SML, in hex or as a tree, found `{found:.32}`"
                ));
            }
        }
    }
    dump.finish(&mut bytes);
    Ok(bytes)
}

fn read_line(text: &[u8], dump: &mut Dump, bytes: &mut Vec<u8>) -> Result<Line, String> {
    let text = String::from_utf8_lossy(text);
    let text = text.trim_matches(|c: char| c.is_whitespace() || "\u{FEFF}\x1A".contains(c));
    match dump.read(text, bytes).or_else(|| python::read(text, bytes)) {
        Some(result) => result.map(|()| Line::Hex),
        None => line::read(text, bytes),
    }
}

impl HexLines {
    pub fn new(options: &Options) -> Self {
        Self {
            options: options.clone(),
            dump: Dump::default(),
            wire: None,
            offset: 0,
            spans: VecDeque::new(),
            has_typo: false,
            saw_prose: false,
        }
    }

    /// Starts a new piece of input, which resets the limit on the bytes that `*` lines may expand
    /// to.
    pub fn start_piece(&mut self) {
        self.dump.allow_repeats();
    }

    pub fn read(&mut self, mut text: &[u8], number: u64, marks: &Marks, out: &mut Events) {
        if self.spans.back().is_none_or(|(_, latest)| latest != marks) {
            self.spans.pop_back_if(|(start, _)| *start == self.offset);
            self.spans.drain(..self.spans.len().saturating_sub(MAX_SPANS));
            self.spans.push_back((self.offset, *marks));
        }
        while text.len() > 2 * CHUNK && !python::starts_in(&text[..CHUNK]) {
            let (part, rest) = text.split_at(line::safe_cut(&text[..CHUNK]));
            self.read_part(part, number, out);
            text = rest;
        }
        self.read_part(text, number, out);
    }

    fn read_part(&mut self, text: &[u8], number: u64, out: &mut Events) {
        let mut bytes = Vec::new();
        let result = read_line(text, &mut self.dump, &mut bytes);
        let place = Place { line: Some(number), ..Place::at(self.offset) };
        self.saw_prose |= matches!(result, Ok(Line::Prose));
        self.has_typo |= !matches!(result, Ok(Line::Hex | Line::Prose));
        match result {
            Ok(Line::Hex | Line::Prose) => {}
            Ok(Line::Mixed(count))
                if self.options.is_bare() || count >= secs_runtime::Header::LEN =>
            {
                out.push_back(Event::damage(place, "expected only hex on this line"));
            }
            Ok(Line::Mixed(_)) => {
                let text = "passed over a line that has some hex among other words";
                out.push_back(Event::note(place, NoteKind::Skipped, text));
            }
            Err(reason) => out.push_back(Event::damage(place, reason)),
        }
        self.pass_on(&bytes, Then::More, out);
    }

    /// Emits the complete messages. After [`Then::End`], the next bytes start a new stream.
    pub fn flush(&mut self, then: Then, out: &mut Events) {
        let mut last = Vec::new();
        if then == Then::End {
            self.dump.finish(&mut last);
        }
        // A bare body from faulty hex is dropped, because it could not show that bytes are missing.
        if !(self.options.is_bare() && (self.has_typo || self.saw_prose && self.offset == 0)) {
            self.pass_on(&last, then, out);
        }
        if then == Then::End {
            self.wire = None;
            self.spans.clear();
        }
    }

    fn pass_on(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        if self.wire.is_none() && bytes.is_empty() && !self.options.is_bare() {
            return;
        }
        let new = || (wire::stage(&self.options), self.offset);
        let (reader, start) = self.wire.get_or_insert_with(new);
        let mut found = Events::new();
        reader.push(bytes, then, &mut found);
        self.offset += bytes.len() as u64;
        let is_flood = !found.is_empty() && out.len() + found.len() >= MAX_QUEUED;
        let last = found.back_mut().map(|event| event.place_mut().offset + *start);
        out.extend(found.into_iter().map(|event| marked(event, *start, &self.spans)));
        // A dump's `*` can stand for a million messages.
        if let Some(offset) = last.filter(|_| is_flood) {
            let reason = format_args!("more than {MAX_QUEUED} messages came at once");
            out.push_back(Event::damage(Place::at(offset), reason));
            self.wire = None;
        }
    }
}

fn marked(mut event: Event, start: u64, spans: &VecDeque<(u64, Marks)>) -> Event {
    let place = event.place_mut();
    place.offset += start;
    let index = spans.partition_point(|(offset, _)| *offset <= place.offset).checked_sub(1);
    let Some((_, marks)) = index.map(|index| &spans[index]) else { return event };
    place.stamp = marks.time;
    if let Event::Message(recorded) = &mut event {
        (recorded.sender, recorded.outgoing) = (recorded.sender.or(marks.sender), marks.outgoing);
    }
    event
}

/// Reads text that is known to be hex, in lines of any length.
pub(super) struct Hex {
    lines: HexLines,
    entries: Entries,
    /// The start of a line whose end has not arrived.
    text: Vec<u8>,
    number: u64,
    after_return: bool,
}

impl Hex {
    pub fn new(options: &Options) -> Self {
        let (lines, entries) = (HexLines::new(options), Entries::default());
        Self { lines, entries, text: Vec::new(), number: 1, after_return: false }
    }

    fn read(&mut self, length: usize, out: &mut Events) {
        self.entries.line(&self.text[..length]);
        self.lines.read(&self.text[..length], self.number, self.entries.marks(), out);
        self.text.drain(..length);
    }
}

impl Stage for Hex {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        self.lines.start_piece();
        for piece in bytes.split_inclusive(|byte| b"\r\n".contains(byte)) {
            let after_return = std::mem::replace(&mut self.after_return, piece.ends_with(b"\r"));
            if after_return && piece == b"\n" {
                continue;
            }
            self.text.extend_from_slice(piece);
            if self.after_return || piece.ends_with(b"\n") {
                self.read(self.text.len(), out);
                self.number += 1;
            } else if self.text.len() > python::longest_part(&self.text) {
                self.read(line::safe_cut(&self.text), out);
            }
        }
        if then == Then::End {
            self.read(self.text.len(), out);
        }
        self.lines.flush(then, out);
    }
}
