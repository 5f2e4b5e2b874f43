//! Tells the forms of input apart by their first bytes, and builds the stages that read them.

use secs_runtime::secs1::{ACK, ENQ, EOT, NAK};
use secs_runtime::sml::lex::opens_item;

use super::body::{self, Body};
use super::capture::{self, Capture};
use super::extent::is_body;
use super::hex::{self, Hex};
use super::hsms::{self, Hsms};
use super::json::Json;
use super::log::Log;
use super::sample::Sample;
use super::secs1::{self, Secs1};
use super::smn::{self, Smn};
use super::utf16::{self, Utf16};
use super::{CHUNK, Event, Events, Form, Options, Place, Stage, Then};

/// Holds the input until its form is clear, and then passes it on.
pub(super) struct Detector {
    options: Options,
    layer: Layer,
    head: Vec<u8>,
    next: Option<Box<dyn Stage>>,
}

/// What the bytes are already known to be.
#[derive(Clone, Copy, PartialEq)]
enum Layer {
    File,
    Text,
    Wire,
}

/// The start of the input.
#[derive(Clone, Copy)]
struct Head<'a> {
    bytes: &'a [u8],
    /// Whether it is the whole input.
    whole: bool,
    /// Whether the choice can wait no longer.
    last_chance: bool,
}

type Choice = Option<Box<dyn Stage>>;

impl Detector {
    pub fn new(options: Options) -> Self {
        Self { options, layer: Layer::File, head: Vec::new(), next: None }
    }

    /// For the bytes that hex spells.
    pub fn of_bytes(options: Options) -> Self {
        Self { layer: Layer::Wire, ..Self::new(options) }
    }

    fn is_bare(&self) -> bool {
        matches!(self.options.form, Form::Body(_))
    }

    fn file(&self, head: Head<'_>) -> Choice {
        let bytes = head.bytes;
        let written = matches!(self.options.form, Form::Messages | Form::Sml | Form::Json);
        let bare = self.is_bare();
        if let Some(reason) = unreadable(bytes) {
            return refuse(reason);
        }
        match self.options.form {
            Form::Pcap => return Some(Box::new(Capture::new(&self.options))),
            _ if bytes.len() < 4 && !head.last_chance => return None,
            Form::Auto | Form::Secs1 | Form::Hsms if capture::has_magic(bytes) => {
                return Some(Box::new(Capture::new(&self.options)));
            }
            _ if !written && !bare && protocol(bytes).is_some() => return self.wire(head),
            _ if bare && !head.last_chance => return None,
            _ => {}
        }
        match utf16::detect(bytes).filter(|_| !bare || !is_body(bytes)) {
            Some(encoding) => {
                let text = Self { layer: Layer::Text, ..Self::new(self.options.clone()) };
                Some(Box::new(Utf16::new(encoding, text)))
            }
            None if bare && body::is_raw(bytes, head.whole) => self.wire(head),
            None if written || is_text(bytes) => self.text(head),
            None => self.wire(head),
        }
    }

    fn text(&self, head: Head<'_>) -> Choice {
        let options = &self.options;
        let json = || Some(Box::new(Json::new(options.clone())) as _);
        let text = head.bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(head.bytes);
        let mut visible = text.iter().filter(|byte| !byte.is_ascii_whitespace());
        match (options.form, visible.next(), visible.next()) {
            (Form::Sml, ..) => Some(Box::new(Log::new(options, false))),
            (Form::Json, ..) => json(),
            (Form::Body(_), ..) if (0..text.len()).any(|at| opens_item(&text[at..])) => {
                Some(Box::new(Log::new(options, false)))
            }
            (Form::Secs1 | Form::Hsms | Form::Body(_), ..) => Some(Box::new(Hex::new(options))),
            (_, _, None) if !head.last_chance => None,
            (_, Some(b'{'), Some(b'"')) | (_, Some(b'['), Some(b'{' | b']')) => json(),
            _ if has_json_line(text) => json(),
            _ if smn::is_in(text) => Some(Box::new(Smn::new(options))),
            _ => self.log(Head { bytes: text, ..head }),
        }
    }

    /// SML and hex are read together. The start shows only which of them must be whole.
    fn log(&self, head: Head<'_>) -> Choice {
        let (options, text) = (&self.options, head.bytes);
        let sample = Sample::new(text, head.whole, options);
        let may_be_hex = options.form == Form::Auto && !sample.has_sml();
        let spelled = if may_be_hex { hex::bytes_of(text) } else { Vec::new() };
        let has_frames = protocol(&spelled).is_some();
        if let Some(reason) = sample.refusal(options.form).filter(|_| !has_frames) {
            return refuse(reason);
        }
        let is_sml = sample.has_sml() || sample.has_errors() || options.form == Form::Messages;
        if !has_frames && !is_sml && !head.last_chance {
            return None;
        }
        let is_hex =
            has_frames || !is_sml && (is_mostly_digits(text) || spelled.len() * 20 > text.len());
        let is_one_line =
            !head.whole && text.len() >= CHUNK / 2 && !text.iter().any(|it| b"\r\n".contains(it));
        Some(match is_hex && is_one_line {
            true => Box::new(Hex::new(options)),
            false => Box::new(Log::new(options, is_hex)),
        })
    }

    fn wire(&self, head: Head<'_>) -> Choice {
        let form = match self.options.form {
            Form::Auto => protocol(head.bytes).or(head.last_chance.then(|| guess(head.bytes)))?,
            form => form,
        };
        match form {
            Form::Secs1 => Some(Box::new(Secs1::new(0))),
            Form::Hsms => Some(Box::new(Hsms::new(0))),
            Form::Body(id) => Some(Box::new(Body::new(id, &self.options))),
            _ if is_body(head.bytes) => {
                refuse("this is a bare body; name its message with --input body --message SxFy")
            }
            _ => refuse(
                "found no SECS-I block or HSMS frame at the start; name the form with --input",
            ),
        }
    }
}

impl Stage for Detector {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        if let Some(next) = &mut self.next {
            return next.push(bytes, then, out);
        }
        self.head.extend_from_slice(bytes);
        let whole = then == Then::End;
        let head =
            Head { bytes: &self.head, whole, last_chance: whole || self.head.len() >= CHUNK };
        let bare = self.is_bare();
        self.next = match self.layer {
            Layer::Wire if bare => self.wire(head),
            _ if head.bytes.is_empty() && !bare => None,
            _ if then == Then::More && !head.last_chance => None,
            Layer::File => self.file(head),
            Layer::Text => self.text(head),
            Layer::Wire => self.wire(head),
        };
        if let Some(next) = &mut self.next {
            next.push(&std::mem::take(&mut self.head), then, out);
        }
    }

    fn resume(&mut self, out: &mut Events) {
        self.next.iter_mut().for_each(|next| next.resume(out));
    }
}

/// The protocol whose first sure frame or block comes first.
pub(super) fn protocol(bytes: &[u8]) -> Option<Form> {
    let first = hsms::find(bytes);
    match secs1::find(bytes) {
        Some(block) if first.is_none_or(|frame| block < frame) => Some(Form::Secs1),
        _ => first.map(|_| Form::Hsms),
    }
}

/// The protocol of bytes in which nothing is intact.
fn guess(bytes: &[u8]) -> Form {
    match bytes {
        _ if is_body(bytes) => Form::Auto,
        [0, 0, ..] => Form::Hsms,
        [ENQ | EOT | ACK | NAK, ..] | [10..=254, _, _, _, _, 0 | 0x80, ..] => Form::Secs1,
        _ => Form::Auto,
    }
}

/// Text may hold a few control characters, as logs print what tools send.
fn is_text(bytes: &[u8]) -> bool {
    let is_control = |byte: &&u8| **byte < b' ' && !b"\t\n\x0C\r\x1A\x1B".contains(byte);
    bytes.iter().filter(is_control).count() * 20 <= bytes.len()
}

fn is_mostly_digits(text: &[u8]) -> bool {
    let visible = text.iter().filter(|byte| byte.is_ascii_graphic());
    visible.clone().filter(|byte| byte.is_ascii_hexdigit()).count() * 5 > visible.count() * 4
}

/// JSON Lines whose first line is damaged or is a title.
fn has_json_line(text: &[u8]) -> bool {
    text.split(|&byte| byte == b'\n').any(|line| line.starts_with(b"{\"message\""))
}

fn unreadable(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0x1F, 0x8B, 8, ..] | [b'P', b'K', 3, 4, ..] | [0x28, 0xB5, 0x2F, 0xFD, ..] => {
            Some("the file is compressed; unpack it first")
        }
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Some("the file is in UTF-32; save it as UTF-8 or UTF-16")
        }
        _ => None,
    }
}

fn refuse(reason: impl Into<String>) -> Choice {
    Some(Box::new(Refusal(Some(reason.into()))))
}

/// Reports once why the input cannot be read.
struct Refusal(Option<String>);

impl Stage for Refusal {
    fn push(&mut self, _: &[u8], _: Then, out: &mut Events) {
        out.extend(self.0.take().map(|reason| Event::damage(Place::default(), reason)));
    }
}
