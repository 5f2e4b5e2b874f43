use alloc::vec::Vec;

use super::lex::is_line_break;

/// The longest line, or text item, that is held. It has room for the longest `B` item in hex.
pub(super) const MAX_LINE: usize = 96 << 20;

/// Unfinished input up to this size is read again as soon as more of it arrives.
const EAGER: usize = 1 << 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Position {
    pub line: u64,
    pub column: u64,
    pub offset: u64,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1, offset: 0 };
}

/// The text that has arrived and is not yet parsed. Only complete lines are exposed.
#[derive(Debug, Clone)]
pub(super) struct Source {
    buffer: Vec<u8>,
    start: usize,
    /// The end of the last whole line in the buffer.
    end: usize,
    /// How much must be ready before it is worth reading again.
    wanted: usize,
    position: Position,
    after_return: bool,
    finished: bool,
}

impl Source {
    pub const fn at(position: Position) -> Self {
        Self {
            buffer: Vec::new(),
            start: 0,
            end: 0,
            wanted: 0,
            position,
            after_return: false,
            finished: false,
        }
    }

    pub fn push(&mut self, text: &[u8]) {
        self.buffer.drain(..self.start);
        self.end -= core::mem::take(&mut self.start);
        if let Some(last) = text.iter().rposition(|&byte| is_line_break(byte)) {
            self.end = self.buffer.len() + last + 1;
        }
        self.buffer.extend_from_slice(text);
    }

    pub fn finish(&mut self) {
        self.finished = true;
        self.end = self.buffer.len();
    }

    pub fn is_finished(&self) -> bool {
        self.finished
    }

    pub fn position(&self) -> Position {
        self.position
    }

    pub fn ready(&self) -> &[u8] {
        let ready = &self.buffer[self.start..self.end];
        if self.finished || ready.len() >= self.wanted { ready } else { &[] }
    }

    /// Records that more input is needed. Doubling the required amount keeps the total cost of
    /// rereading linear.
    pub fn want_more(&mut self) {
        let ready = self.end - self.start;
        self.wanted = if ready < EAGER { ready + 1 } else { (ready * 2).min(MAX_LINE) };
    }

    /// Drops the buffered input if it exceeds the limit, and returns whether it did.
    pub fn drop_if_full(&mut self) -> bool {
        let held = self.buffer.len() - self.start;
        if held > MAX_LINE {
            self.end = self.buffer.len();
            self.advance(held);
        }
        held > MAX_LINE
    }

    pub fn advance(&mut self, length: usize) {
        self.read(|cursor| cursor.advance(length));
    }

    /// Runs `reader` on the ready input, and advances past the bytes that it consumed.
    pub fn read<T>(&mut self, reader: impl FnOnce(&mut Cursor<'_>) -> T) -> T {
        let input = &self.buffer[self.start..self.end];
        let Self { position, after_return, finished, .. } = *self;
        let mut cursor = Cursor { rest: input, uncounted: input, position, after_return, finished };
        let result = reader(&mut cursor);
        (self.position, self.after_return) = (cursor.position(), cursor.after_return);
        self.start = self.end - cursor.rest.len();
        self.wanted = 0;
        result
    }
}

/// A place in the text. Lines and columns are counted only when they are asked for.
pub(super) struct Cursor<'a> {
    rest: &'a [u8],
    /// The text from `position` on.
    uncounted: &'a [u8],
    position: Position,
    after_return: bool,
    finished: bool,
}

impl<'a> Cursor<'a> {
    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    pub fn is_finished(&self) -> bool {
        self.finished
    }

    pub fn advance(&mut self, length: usize) {
        self.rest = &self.rest[length..];
    }

    pub fn position(&mut self) -> Position {
        let passed = &self.uncounted[..self.uncounted.len() - self.rest.len()];
        let Some(&last) = passed.last() else { return self.position };
        let lines = line_breaks(passed) - u64::from(self.after_return && passed[0] == b'\n');
        let (column, tail) = match passed.iter().rposition(|&byte| is_line_break(byte)) {
            Some(end) => (1, &passed[end + 1..]),
            None => (self.position.column, passed),
        };
        // 80 to BF continue a UTF-8 character.
        let characters = tail.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        self.position = Position {
            line: self.position.line + lines,
            column: column + characters as u64,
            offset: self.position.offset + passed.len() as u64,
        };
        (self.uncounted, self.after_return) = (self.rest, last == b'\r');
        self.position
    }
}

/// Counts LF, CR and CRLF. Sums of single bytes let the compiler add many at a time.
fn line_breaks(text: &[u8]) -> u64 {
    const PART: usize = 128;
    let ends =
        |(&byte, &next): (&u8, &u8)| u8::from((byte == b'\n') | (byte == b'\r') & (next != b'\n'));
    let Some((&last, _)) = text.split_last() else { return 0 };
    let parts = text.chunks(PART).zip(text[1..].chunks(PART));
    let before_last =
        parts.map(|(part, next)| u64::from(part.iter().zip(next).map(ends).sum::<u8>()));
    before_last.sum::<u64>() + u64::from(is_line_break(last))
}
