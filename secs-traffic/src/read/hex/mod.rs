//! Hex as people paste it, turned into the bytes that it spells.

mod dump;
mod line;

use self::dump::Dump;
use self::line::Line;
pub(super) use self::line::read_digits;
use super::{CHUNK, Event, Events, NoteKind, Place, Stage, Then};

pub(super) struct Hex<S> {
    next: S,
    /// The start of a line whose end has not arrived.
    text: Vec<u8>,
    line: u64,
    after_return: bool,
    /// How many bytes have been passed on.
    offset: u64,
    dump: Dump,
    /// Whether `next` has no way to notice that bytes are missing.
    all_or_nothing: bool,
    slipped: bool,
    saw_prose: bool,
}

impl Hex<Vec<u8>> {
    /// The bytes that can be read in a sample of text.
    pub fn bytes_of(text: &[u8]) -> Vec<u8> {
        let mut hex = Self::new(Vec::new(), false);
        hex.push(text, Then::End, &mut Events::new());
        hex.next
    }
}

impl Stage for Vec<u8> {
    fn push(&mut self, bytes: &[u8], _: Then, _: &mut Events) {
        self.extend_from_slice(bytes);
    }
}

impl<S: Stage> Hex<S> {
    pub fn new(next: S, all_or_nothing: bool) -> Self {
        Self {
            next,
            text: Vec::new(),
            line: 1,
            after_return: false,
            offset: 0,
            dump: Dump::default(),
            all_or_nothing,
            slipped: false,
            saw_prose: false,
        }
    }

    fn read(&mut self, text: &[u8], out: &mut Events) {
        let text = String::from_utf8_lossy(text);
        let text = text.trim_matches(|c: char| c.is_whitespace() || "\u{FEFF}\x1A".contains(c));
        let mut bytes = Vec::new();
        let result = match self.dump.read(text, &mut bytes) {
            Some(result) => result.map(|()| Line::Hex),
            None => line::read(text, &mut bytes),
        };
        let place = Place { line: Some(self.line), ..Place::at(self.offset) };
        self.saw_prose |= matches!(result, Ok(Line::Prose));
        self.slipped |= !matches!(result, Ok(Line::Hex | Line::Prose));
        match result {
            Ok(Line::Hex | Line::Prose) => {}
            Ok(Line::Mixed) if self.all_or_nothing => {
                out.push_back(Event::damage(place, "expected only hex on this line"));
            }
            Ok(Line::Mixed) => {
                let text = "passed over a line that has some hex among other words";
                out.push_back(Event::note(place, NoteKind::Skipped, text));
            }
            Err(reason) => out.push_back(Event::damage(place, reason)),
        }
        self.offset += bytes.len() as u64;
        self.next.push(&bytes, Then::More, out);
    }
}

impl<S: Stage> Stage for Hex<S> {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        self.dump.allow_repeats();
        let mut text = std::mem::take(&mut self.text);
        for piece in bytes.split_inclusive(|byte| b"\r\n".contains(byte)) {
            let after_return = std::mem::replace(&mut self.after_return, piece.ends_with(b"\r"));
            if after_return && piece == b"\n" {
                continue;
            }
            text.extend_from_slice(piece);
            if self.after_return || piece.ends_with(b"\n") {
                self.read(&text, out);
                self.line += 1;
                text.clear();
            } else if text.len() > CHUNK {
                let cut = line::safe_cut(&text);
                self.read(&text[..cut], out);
                text.drain(..cut);
            }
        }
        let mut last = Vec::new();
        if then == Then::End {
            self.read(&text, out);
            self.dump.finish(&mut last);
        }
        self.text = text;
        let spoiled = self.slipped || (self.saw_prose && self.offset == 0);
        if !(self.all_or_nothing && spoiled) {
            self.next.push(&last, then, out);
        }
    }

    fn resume(&mut self, out: &mut Events) {
        self.next.resume(out);
    }
}
