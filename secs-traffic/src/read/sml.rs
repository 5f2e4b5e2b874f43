//! SML files and logs.

use secs_runtime::sml::{ParseError, ParseErrorKind, Parsed, Parser};
use secs_runtime::{Encoding, Role};

use super::{CHUNK, Event, Events, MAX_QUEUED, Options, Place, Recorded, Stage, Then};

pub(super) struct Sml {
    parser: Parser,
    role: Option<Role>,
    encoding: Option<Encoding>,
    /// Whether the file itself has turned out to be in `encoding` rather than in UTF-8.
    legacy: bool,
    /// The start of a line whose end has not arrived.
    line: Vec<u8>,
}

impl Sml {
    pub fn new(options: &Options) -> Self {
        let parser = options.encoding.into_iter().fold(Parser::new(), Parser::encoding);
        let parser = options.escapes.into_iter().fold(parser, Parser::escapes);
        let (role, encoding) = (options.role, options.encoding);
        Self { parser, role, encoding, legacy: false, line: Vec::new() }
    }

    /// In Shift-JIS, GBK and Big5 half of a character may look like a backslash, so the parser
    /// is given characters.
    fn transcode(&mut self, bytes: &[u8], then: Then, encoding: Encoding) {
        self.line.extend_from_slice(bytes);
        let whole = match self.line.iter().rposition(|&byte| byte <= b' ') {
            Some(space) if then != Then::End => space + 1,
            None if then != Then::End && self.line.len() < CHUNK => 0,
            _ => self.line.len(),
        };
        let lines = &self.line[..whole];
        self.legacy |= str::from_utf8(lines).is_err_and(|error| error.error_len().is_some());
        for line in lines.split_inclusive(|&byte| byte == b'\n') {
            let text = self.legacy.then(|| encoding.decode_exactly(line)).flatten();
            self.parser.push(text.as_deref().map_or(line, str::as_bytes));
        }
        self.line.drain(..whole);
    }

    fn message(&self, parsed: Parsed) -> Recorded {
        let by_role = match parsed.outgoing() {
            Some(false) => self.role.map(Role::peer),
            _ => self.role,
        };
        let warning = |warning| format!("{}: {}", place(warning), advice(warning));
        let sender = parsed.sender().or(by_role);
        Recorded {
            outgoing: parsed.outgoing(),
            device: parsed.device(),
            system: parsed.system(),
            place: Place { line: Some(parsed.line()), ..Place::at(parsed.offset()) },
            warnings: parsed.warnings().iter().map(warning).collect(),
            ..Recorded::new(parsed.into_message(), sender)
        }
    }
}

impl Stage for Sml {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        match self.encoding {
            Some(encoding) => self.transcode(bytes, then, encoding),
            None => self.parser.push(bytes),
        }
        if then == Then::End {
            self.parser.finish();
        }
        self.resume(out);
    }

    fn resume(&mut self, out: &mut Events) {
        while out.len() < MAX_QUEUED
            && let Some(result) = self.parser.pull()
        {
            out.push_back(match result {
                Ok(parsed) => Event::Message(self.message(parsed)),
                Err(error) => Event::damage(place(&error), advice(&error)),
            });
        }
    }
}

fn place(error: &ParseError) -> Place {
    Place { line: Some(error.line()), column: Some(error.column()), ..Place::at(error.offset()) }
}

/// The reason, and the flag or command that settles it.
fn advice(error: &ParseError) -> String {
    let remedy = match error.kind() {
        ParseErrorKind::Escapes => " (settle it with --escapes on or --escapes off)",
        ParseErrorKind::Encoding => " (name the tool's encoding with --encoding)",
        ParseErrorKind::Template => " (`secs import` reads templates)",
        _ => "",
    };
    format!("{}{remedy}", error.reason())
}
