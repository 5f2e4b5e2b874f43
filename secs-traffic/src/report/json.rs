//! A checked message, or damage, as one line of JSON. The keys are a public contract.

use std::io::{self, Write};

use secs_runtime::Encoding;
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;

use super::{Checked, Hex, Printer, explain};
use crate::read::{Damage, Place};

/// The parts that grow with the body are worked out as they are written.
#[derive(Serialize, Default)]
struct Object<'a, Fields = (), Rows = ()> {
    message: Option<String>,
    wait: Option<bool>,
    #[serde(flatten)]
    known: Known<'a>,
    body_hex: Option<Hex<'a>>,
    fields: Fields,
    errors: Vec<String>,
    warnings: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    explain: Option<Rows>,
}

/// Declares the keys that are left out when the input does not give them.
macro_rules! known {
    ($($key:ident: $type:ty,)+) => {
        #[derive(Serialize, Default)]
        struct Known<'a> {
            $(#[serde(skip_serializing_if = "Option::is_none")] $key: Option<$type>,)+
        }
    };
}

known! {
    name: &'a str,
    sender: String,
    device: u16,
    system: u32,
    file: &'a str,
    offset: u64,
    length: u64,
    line: u64,
    column: u64,
    packet: u64,
    time: String,
    source: String,
    destination: String,
    reply_to: String,
    refusal: String,
    schema: &'a str,
    encoding: &'a str,
}

#[derive(Serialize)]
struct Row {
    offset: Option<usize>,
    hex: String,
    meaning: String,
}

struct Explained<'a>(&'a Checked<'a>, Encoding);

impl Serialize for Explained<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(explain::rows(self.0, self.1).map(|row| Row {
            offset: row.offset,
            hex: Hex(&row.bytes).to_string(),
            meaning: row.meaning,
        }))
    }
}

impl Known<'_> {
    fn at(place: Place) -> Self {
        Self {
            offset: Some(place.offset),
            line: place.line,
            column: place.column,
            packet: place.packet,
            time: place.when().map(|time| time.to_string()),
            source: place.route.map(|route| route.source.to_string()),
            destination: place.route.map(|route| route.destination.to_string()),
            ..Self::default()
        }
    }
}

pub(super) fn message(
    out: &mut dyn Write,
    printer: &Printer,
    checked: &Checked<'_>,
) -> io::Result<()> {
    let (recorded, message) = (checked.recorded, &checked.recorded.message);
    let known = Known {
        name: checked.inspection.name(),
        sender: recorded.sender.map(|sender| sender.to_string()),
        device: recorded.device,
        system: recorded.system,
        file: printer.file.as_deref(),
        reply_to: recorded.request.map(|request| request.id.to_string()),
        refusal: checked.refusal(),
        schema: Some(checked.schema.name()),
        encoding: checked.needs_encoding().then(|| printer.encoding.name()),
        ..if recorded.has_place() { Known::at(recorded.place) } else { Known::default() }
    };
    let object = Object {
        message: Some(message.id().to_string()),
        wait: Some(message.wait()),
        known,
        body_hex: Some(Hex(message.body())),
        fields: checked.inspection.streamed_fields(printer.encoding),
        errors: checked.errors().collect(),
        warnings: checked.warnings().collect(),
        explain: printer.explain.then_some(Explained(checked, printer.encoding)),
    };
    write(out, &object)
}

pub(super) fn damage(out: &mut dyn Write, printer: &Printer, damage: &Damage) -> io::Result<()> {
    let known =
        Known { file: printer.file.as_deref(), length: damage.length, ..Known::at(damage.place) };
    let object: Object<'_> =
        Object { known, errors: vec![damage.reason.clone()], ..Object::default() };
    write(out, &object)
}

fn write(out: &mut dyn Write, object: &impl Serialize) -> io::Result<()> {
    object.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, TerminalSafe))?;
    out.write_all(b"\n")
}

/// Also escapes the characters that JSON allows but that a terminal acts on.
struct TerminalSafe;

impl Formatter for TerminalSafe {
    fn write_string_fragment<W>(&mut self, out: &mut W, text: &str) -> io::Result<()>
    where
        W: ?Sized + Write,
    {
        let acts =
            |c| matches!(c, '\x7F'..='\u{9F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        let mut start = 0;
        for (at, character) in text.char_indices().filter(|&(_, character)| acts(character)) {
            write!(out, "{}\\u{:04x}", &text[start..at], u32::from(character))?;
            start = at + character.len_utf8();
        }
        out.write_all(&text.as_bytes()[start..])
    }
}
