//! Reads text logs with messages in SML, in hex, or in both.
//!
//! The runtime's parser divides the text into entries and reads their SML. Every other line goes to
//! the [hex reader](super::hex), with its entry's marks. The results of both wait in [`pending`]
//! for a few messages. There, a message that was logged twice is merged, and [`settle`] resolves
//! what was ambiguous. A log that is a CSV [`table`] has its own reader, which uses the same queue.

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
    /// Whether the previous line had bytes, in which case the next line may hold only the last few.
    in_data: bool,
    pending: Pending,
    then: Then,
}

impl Log {
    /// Creates a log reader. If `is_hex` is set, the hex is the primary record of the messages
    /// until the log shows some SML.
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
                // A frame that the logger truncated must not consume the bytes of later frames.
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

/// The error's reason, followed by the flag or command that resolves it.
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
