//! Checks messages against a schema, and prints them as SML or JSON Lines that can be read back
//! unchanged.
//!
//! [`Checked`] is a message with the results of its validation. A [`Printer`] streams it through
//! `sml` or `json`. Either may add the rows of `explain` and the names from `named`. [`Summary`]
//! counts the messages. A [`record`] is the shorter JSON that the collector writes for a tool's
//! report.

mod explain;
mod json;
mod named;
mod object;
pub mod record;
mod sml;
mod summary;

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::net::SocketAddr;

use anstyle::{AnsiColor, Style};
use secs_runtime::Encoding;
use secs_schema::wording::{Hex, printable};
use secs_schema::{Advised, Inspection, Schema};

pub use summary::Summary;

use crate::meaning::{Follower, Meaning};
use crate::read::{Damage, Note, Recorded};

pub const ERROR: Style = AnsiColor::Red.on_default().bold();
pub const WARNING: Style = AnsiColor::Yellow.on_default().bold();

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Output {
    /// SML, with names and findings in comments.
    Sml,
    /// One object on each line.
    Json,
}

/// A message, with the results of checking it against a schema.
pub struct Checked<'a> {
    pub recorded: &'a Recorded,
    pub inspection: Inspection<'a>,
    /// The inspection's findings, in words.
    pub advised: Advised,
    meaning: Meaning<'a>,
    schema: &'a Schema,
}

impl<'a> Checked<'a> {
    /// Checks a message against the schema's message definitions only.
    pub fn new(schema: &'a Schema, recorded: &'a Recorded) -> Self {
        let inspection = schema.inspect(&recorded.message, recorded.sender);
        let advised = schema.advise(&recorded.message, recorded.sender, inspection.validation());
        Self { recorded, inspection, advised, meaning: Meaning::default(), schema }
    }

    /// Like [`new`](Self::new), but also uses the schema's dictionary and the traffic that
    /// `follower` has seen.
    pub fn following(
        schema: &'a Schema,
        recorded: &'a Recorded,
        follower: &'a mut Follower,
    ) -> Self {
        Self { meaning: follower.follow(schema.model(), recorded), ..Self::new(schema, recorded) }
    }

    pub fn errors(&self) -> impl Iterator<Item = String> {
        let of_values = self.meaning.findings.errors().map(ToString::to_string);
        self.advised.errors.iter().cloned().chain(of_values)
    }

    /// The warnings from reading the message, followed by those from the schema.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let of_values = self.meaning.findings.warnings().map(ToString::to_string);
        self.recorded.warnings.iter().chain(&self.advised.warnings).cloned().chain(of_values)
    }

    /// The reason, if the message is a refusal: a code that is not a success, an abort, or a stream
    /// 9 error.
    pub fn refusal(&self) -> Option<String> {
        let id = self.recorded.message.id();
        match (id.stream(), id.function()) {
            (_, 0) => Some("aborted".into()),
            (9, _) => Some(self.inspection.name().unwrap_or("stream 9").into()),
            _ => self.inspection.refusal().map(|label| label.to_string()),
        }
    }

    /// Whether the encoding must be named for the message's text to be read back.
    fn needs_encoding(&self) -> bool {
        crate::read::needs_encoding(self.recorded.message.body())
    }
}

/// Displays a socket address faster than its own `Display`, which takes as long as twenty values of
/// a body.
struct Address(SocketAddr);

impl Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let SocketAddr::V4(address) = self.0 else { return self.0.fmt(f) };
        let (mut text, mut digits) = (String::with_capacity(21), itoa::Buffer::new());
        for (octet, after) in address.ip().octets().into_iter().zip(['.', '.', '.', ':']) {
            text.push_str(digits.format(octet));
            text.push(after);
        }
        text.push_str(digits.format(address.port()));
        f.write_str(&text)
    }
}

/// How to print.
#[derive(Clone)]
pub struct Printer {
    output: Output,
    encoding: Encoding,
    explain: bool,
    colour: bool,
    /// The file that is being read, if there are several.
    file: Option<String>,
}

impl Printer {
    pub fn new(output: Output, encoding: Option<Encoding>) -> Self {
        let encoding = encoding.unwrap_or(Encoding::UTF8);
        Self { output, encoding, explain: false, colour: false, file: None }
    }

    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    pub fn colour(self, colour: bool) -> Self {
        Self { colour, ..self }
    }

    /// Adds the meaning of each byte.
    pub fn explain(self, explain: bool) -> Self {
        Self { explain, ..self }
    }

    /// Marks the start of one of several input files.
    pub fn start_file(&mut self, out: &mut dyn Write, name: &str) -> io::Result<()> {
        self.file = Some(name.into());
        match self.output {
            Output::Sml => writeln!(out, "* file: {}\n", printable(name)),
            Output::Json => Ok(()),
        }
    }

    pub fn message(&self, out: &mut dyn Write, checked: &Checked<'_>) -> io::Result<()> {
        match self.output {
            Output::Sml => write!(out, "{}", sml::Message { printer: self, checked }),
            Output::Json => json::message(out, self, checked),
        }
    }

    pub fn damage(&self, out: &mut dyn Write, damage: &Damage) -> io::Result<()> {
        match self.output {
            Output::Sml => {
                writeln!(out, "{}\n", sml::comment(self, ERROR, "error: ", damage))
            }
            Output::Json => json::damage(out, self, damage),
        }
    }

    /// Writes a note as a comment in SML. Notes are left out of JSON.
    pub fn note(&self, out: &mut dyn Write, note: &Note) -> io::Result<()> {
        match self.output {
            Output::Sml => writeln!(out, "* {}\n", printable(note)),
            Output::Json => Ok(()),
        }
    }
}
