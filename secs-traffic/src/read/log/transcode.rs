//! Decodes a log's text before it is parsed. In Shift-JIS, GBK and Big5, the second byte of a
//! character may look like a backslash.

use secs_runtime::Encoding;
use secs_runtime::sml::Parser;

use crate::read::{CHUNK, Then};

pub(super) struct Transcoder {
    encoding: Encoding,
    /// Whether the file itself has turned out to be in `encoding` rather than in UTF-8.
    legacy: bool,
    /// The start of a line whose end has not arrived.
    line: Vec<u8>,
}

impl Transcoder {
    pub fn new(encoding: Encoding) -> Self {
        Self { encoding, legacy: false, line: Vec::new() }
    }

    pub fn push(&mut self, bytes: &[u8], then: Then, parser: &mut Parser) {
        self.line.extend_from_slice(bytes);
        let whole = match self.line.iter().rposition(|&byte| byte <= b' ') {
            Some(space) if then != Then::End => space + 1,
            None if then != Then::End && self.line.len() < CHUNK => 0,
            _ => self.line.len(),
        };
        let lines = &self.line[..whole];
        self.legacy |= str::from_utf8(lines).is_err_and(|error| error.error_len().is_some());
        for line in lines.split_inclusive(|&byte| byte == b'\n') {
            let text = self.legacy.then(|| self.encoding.decode_exactly(line)).flatten();
            parser.push(text.as_deref().map_or(line, str::as_bytes));
        }
        self.line.drain(..whole);
    }
}
