//! JSON Lines as `secs decode` prints them, and also indented or in an array, as `jq` does.

mod object;

use super::{Event, Events, MAX_BODY, Options, Place, Stage, Then};

/// The longest object. Its `body_hex` takes three characters for a byte.
const MAX_OBJECT: usize = MAX_BODY * 2;

/// The most keys and values in an object. Each takes about 100 bytes once it is parsed.
const MAX_VALUES: usize = 1 << 20;

/// The most bytes outside `body_hex` and `fields`, as an error in those is quoted whole.
const MAX_OTHER: usize = 16 << 20;

/// Cuts the text into objects.
pub(super) struct Json {
    options: Options,
    state: State,
    object: Vec<u8>,
    size: Size,
    start: Place,
    line: u64,
    offset: u64,
    previous: u8,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Between,
    /// Inside this many braces.
    Object(usize),
    Text(usize),
    Escape(usize),
    /// In the rest of a line that holds no object.
    Skipping,
}

/// What the object so far would cost to parse.
#[derive(Default)]
struct Size {
    values: usize,
    other_bytes: usize,
    in_body: bool,
}

impl Size {
    fn add(&mut self, before: &[u8], state: State, byte: u8) {
        if (state, byte) == (State::Object(1), b':') {
            let key = before.trim_ascii_end();
            self.in_body = key.ends_with(b"\"body_hex\"") || key.ends_with(b"\"fields\"");
        }
        self.values += usize::from(matches!((state, byte), (State::Object(_), b',' | b':' | b'[')));
        self.other_bytes += usize::from(!self.in_body);
    }

    fn excess(&self) -> Option<String> {
        if self.values > MAX_VALUES {
            let remedy = "give `body_hex` without `fields`, or use SML";
            return Some(format!("a JSON object has at most {MAX_VALUES} values ({remedy})"));
        }
        (self.other_bytes > MAX_OTHER)
            .then(|| format!("a JSON object has at most {MAX_OTHER} bytes besides its body"))
    }
}

impl Json {
    pub fn new(options: Options) -> Self {
        let (state, object, start) = (State::Between, Vec::new(), Place::default());
        Self {
            options,
            state,
            object,
            size: Size::default(),
            start,
            line: 1,
            offset: 0,
            previous: b'\n',
        }
    }

    fn here(&self) -> Place {
        Place { line: Some(self.line), ..Place::at(self.offset) }
    }

    fn byte(&mut self, byte: u8, out: &mut Events) {
        let is_break = |byte| matches!(byte, b'\r' | b'\n');
        // A truncated line must not consume the next line.
        if self.object.ends_with(b"\n{\"message") && self.object.starts_with(b"{\"") {
            let next = self.object.split_off(self.object.len() - b"{\"message".len());
            self.end_object(out);
            self.start = Place { offset: self.offset - next.len() as u64, ..self.here() };
            (self.object, self.state) = (next, State::Text(1));
        }
        self.size.add(&self.object, self.state, byte);
        self.state = match (self.state, byte) {
            (State::Between, b'{') => {
                (self.start, self.size) = (self.here(), Size::default());
                State::Object(1)
            }
            // The last three are a byte-order mark.
            (State::Between, ..=b' ' | b'[' | b']' | b',' | 0xEF | 0xBB | 0xBF) => return,
            // A comment, or the fence of a Markdown block.
            (State::Between, b'#' | b'/' | b'`') => State::Skipping,
            (State::Between, _) => {
                out.push_back(Event::damage(self.here(), "expected a JSON object"));
                State::Skipping
            }
            (State::Skipping, _) if is_break(byte) => State::Between,
            (State::Text(_) | State::Escape(_), _) if is_break(byte) => State::Object(0),
            (State::Object(depth), b'{') => State::Object(depth + 1),
            (State::Object(depth), b'}') => State::Object(depth - 1),
            (State::Object(depth), b'"') | (State::Escape(depth), _) => State::Text(depth),
            (State::Text(depth), b'\\') => State::Escape(depth),
            (State::Text(depth), b'"') => State::Object(depth),
            (state, _) => state,
        };
        if !matches!(self.state, State::Between | State::Skipping) {
            self.object.push(byte);
        }
        if self.state == State::Object(0) {
            self.end_object(out);
        } else if self.object.len() == MAX_OBJECT {
            let reason = format_args!("a JSON object is at most {MAX_OBJECT} bytes");
            out.push_back(Event::damage(self.start, reason));
            (self.object, self.state) = (Vec::new(), State::Skipping);
        }
    }

    fn end_object(&mut self, out: &mut Events) {
        let text = std::mem::take(&mut self.object);
        out.push_back(match std::mem::take(&mut self.size).excess() {
            Some(reason) => Event::damage(self.start, reason),
            None => object::read(text, self.start, &self.options),
        });
        self.state = State::Between;
    }
}

impl Stage for Json {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        for &byte in bytes {
            self.byte(byte, out);
            self.line += u64::from(byte == b'\r' || (byte == b'\n' && self.previous != b'\r'));
            self.offset += 1;
            self.previous = byte;
        }
        if then == Then::End && !self.object.is_empty() {
            self.end_object(out);
        }
    }
}
