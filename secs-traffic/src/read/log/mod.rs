//! Text with messages in SML, in hex, or in both.
//!
//! The runtime's parser divides the text into entries and reads their SML. Every other line goes to
//! the [hex reader](super::hex), with its entry's marks. What the two find waits in [`pending`] for
//! a few messages, where what the log says twice is joined and what was in doubt is [`settle`]d.
//! A log that is a CSV [`table`] has a reader of its own, which uses that queue too.

mod pending;
mod settle;
pub(super) mod table;
mod transcode;

use secs_runtime::sml::log::{LogLine, Reading};
use secs_runtime::sml::{ParseError, ParseErrorKind, Parser};

use self::pending::Pending;
use self::transcode::Transcoder;
use super::hex::HexLines;
use super::{Event, Events, Form, MAX_QUEUED, Options, Place, Stage, Then};

pub(super) struct Log {
    parser: Parser,
    transcoder: Option<Transcoder>,
    /// Absent if the user has said that the text is SML.
    hex: Option<HexLines>,
    /// What the hex reader has just found.
    from_hex: Events,
    /// Whether the last line had bytes, so that the next may have the last few.
    in_data: bool,
    pending: Pending,
    then: Then,
}

impl Log {
    /// If it `is_hex`, then until it shows some SML its bytes are the record of what was sent.
    pub fn new(options: &Options, is_hex: bool) -> Self {
        Self {
            parser: parser(options),
            transcoder: options.encoding.map(Transcoder::new),
            hex: (options.form == Form::Auto).then(|| HexLines::new(options)),
            from_hex: Events::new(),
            in_data: false,
            pending: Pending::new(options, is_hex),
            then: Then::More,
        }
    }

    fn pull(&mut self) -> Option<Result<Reading, ParseError>> {
        let Self { parser, hex, from_hex, in_data, pending, .. } = self;
        parser.pull_reading(&mut |line: LogLine<'_>| {
            let has_data = line.has_data || line.marks.header.is_some();
            let is_wanted = std::mem::replace(in_data, has_data) || has_data || !pending.has_sml();
            if let Some(hex) = hex.as_mut().filter(|_| is_wanted) {
                hex.read(line.text, line.number, line.marks, from_hex);
            }
        })
    }

    fn take_hex(&mut self, then: Then) {
        if let Some(hex) = &mut self.hex {
            hex.flush(then, &mut self.from_hex);
        }
        self.from_hex.drain(..).for_each(|event| self.pending.push_hex(event));
    }
}

/// A parser with the user's settings.
pub(super) fn parser(options: &Options) -> Parser {
    let parser = options.encoding.into_iter().fold(Parser::new(), Parser::encoding);
    let parser = options.escapes.into_iter().fold(parser, Parser::escapes);
    let parser = options.hex_bytes.into_iter().fold(parser, Parser::hex_bytes);
    match options.form {
        Form::Body(id) => parser.headless(id, options.requires_reply(id)),
        _ => parser,
    }
}

impl Stage for Log {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        match &mut self.transcoder {
            Some(transcoder) => transcoder.push(bytes, then, &mut self.parser),
            None => self.parser.push(bytes),
        }
        if then == Then::End {
            self.parser.finish();
        }
        self.hex.iter_mut().for_each(HexLines::start_piece);
        self.then = then;
        self.resume(out);
    }

    fn resume(&mut self, out: &mut Events) {
        while out.len() < MAX_QUEUED {
            let result = self.pull();
            let then = match &result {
                // A frame that the logger cut short must not take the bytes of those after it.
                Some(Ok(reading)) if reading.bare.is_none() => {
                    self.pending.note_sml();
                    Then::End
                }
                Some(_) => Then::Pause,
                None => self.then,
            };
            self.take_hex(then);
            let is_last = result.is_none();
            match result {
                Some(Ok(reading)) => self.pending.push_sml(reading),
                Some(Err(error)) => {
                    self.pending.push_error(Event::damage(place(&error), advice(&error)))
                }
                None => {}
            }
            let then = if is_last { then } else { Then::More };
            self.pending.release(then, self.parser.has_hex_bytes(), out);
            if is_last {
                return;
            }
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
        ParseErrorKind::Bytes => " (settle it with --bytes hex or --bytes decimal)",
        ParseErrorKind::Template => " (`secs import` reads templates)",
        _ => "",
    };
    format!("{}{remedy}", error.reason())
}
