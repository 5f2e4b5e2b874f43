//! Tells the forms of input apart by their first bytes, and builds the stages that read them.

use secs_runtime::sml::lex::opens_item;

use super::capture::{self, Capture};
use super::defer::{Choice, Deferred, Head, refuse};
use super::extent::is_body;
use super::hex::{self, Hex};
use super::json::Json;
use super::log::Log;
use super::log::table::{Dialect, Table};
use super::sample::Sample;
use super::smn::{self, Smn};
use super::utf16::{self, Utf16};
use super::wire::{self, protocol};
use super::{CHUNK, Form, Options};

pub(super) fn file(options: &Options, head: Head<'_>) -> Choice {
    let bytes = head.bytes;
    let written = matches!(options.form, Form::Messages | Form::Sml | Form::Json);
    let bare = options.is_bare();
    if let Some(reason) = unreadable(bytes) {
        return refuse(reason);
    }
    match options.form {
        Form::Pcap => return Some(Box::new(Capture::new(options))),
        _ if bytes.len() < 4 && !head.last_chance => return None,
        Form::Auto | Form::Secs1 | Form::Hsms if capture::has_magic(bytes) => {
            return Some(Box::new(Capture::new(options)));
        }
        _ if !written && !bare && protocol(bytes).is_some() => return wire::choose(options, head),
        _ if bare && !head.last_chance => return None,
        _ => {}
    }
    match utf16::detect(bytes).filter(|_| !bare || !is_body(bytes)) {
        Some(encoding) => Some(Box::new(Utf16::new(encoding, Deferred::new(options, text)))),
        None if bare && is_raw(bytes, head.whole) => wire::choose(options, head),
        None if written || is_text(bytes) => text(options, head),
        None => wire::choose(options, head),
    }
}

fn text(options: &Options, head: Head<'_>) -> Choice {
    let json = || Some(Box::new(Json::new(options.clone())) as _);
    let text = head.bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(head.bytes);
    let mut visible = text.iter().filter(|byte| !byte.is_ascii_whitespace());
    match (options.form, visible.next(), visible.next()) {
        (Form::Sml, ..) => Some(Box::new(Log::new(options, false))),
        (Form::Json, ..) => json(),
        (Form::Body(_), ..) if has_item(text) => Some(Box::new(Log::new(options, false))),
        (Form::Secs1 | Form::Hsms | Form::Body(_), ..) => Some(Box::new(Hex::new(options))),
        (_, _, None) if !head.last_chance => None,
        (_, Some(b'{'), Some(b'"')) | (_, Some(b'['), Some(b'{' | b']')) => json(),
        (Form::Auto, ..) if let Some(dialect) = Dialect::find(text) => {
            Some(Box::new(Table::new(options, dialect)))
        }
        _ if has_json_line(text) => json(),
        (Form::Auto, ..) if !head.last_chance && Dialect::may_follow(text) => None,
        _ if smn::is_in(text) => Some(Box::new(Smn::new(options))),
        _ => log(options, Head { bytes: text, ..head }),
    }
}

/// Chooses the stage for a text log. SML and hex are read together, so the start of the log only
/// decides in which of the two errors are reported.
fn log(options: &Options, head: Head<'_>) -> Choice {
    let text = head.bytes;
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
        !head.whole && text.len() >= CHUNK / 2 && !text.iter().any(|byte| b"\r\n".contains(byte));
    Some(if is_hex && is_one_line {
        Box::new(Hex::new(options))
    } else {
        Box::new(Log::new(options, is_hex))
    })
}

/// Whether text is a raw `A` item that happens to be printable, rather than hex.
fn is_raw(text: &[u8], whole: bool) -> bool {
    let spelled = hex::bytes_of(text);
    // A body starts with a format byte and a length, one of which is nearly always a control
    // character.
    let is_sml = || is_text(&text[..text.len().min(4)]) && has_item(text);
    let raw = if whole { is_body(text) } else { spelled.is_empty() && !is_sml() };
    raw && (spelled.is_empty() || !is_body(&spelled))
}

fn has_item(text: &[u8]) -> bool {
    (0..text.len()).any(|at| opens_item(&text[at..]))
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
