//! Tells SECS-I from HSMS in the bytes of a recording.

use secs_runtime::secs1::{ACK, ENQ, EOT, NAK};

use super::body::Body;
use super::defer::{Choice, Deferred, Head, refuse};
use super::extent::is_body;
use super::hsms::{self, Hsms};
use super::secs1::{self, Secs1};
use super::{Form, Options, Stage};

/// Returns the stage that reads the bytes decoded from hex.
pub(super) fn stage(options: &Options) -> Box<dyn Stage> {
    match options.form {
        // This stage is not deferred, because it must receive each line separately.
        Form::Body(id) => Box::new(Body::new(id, options)),
        _ => Box::new(Deferred::new(options, choose)),
    }
}

pub(super) fn choose(options: &Options, head: Head<'_>) -> Choice {
    let form = match options.form {
        Form::Auto => protocol(head.bytes).or(head.last_chance.then(|| guess(head.bytes)))?,
        form => form,
    };
    match form {
        Form::Secs1 => Some(Box::new(Secs1::new(0))),
        Form::Hsms => Some(Box::new(Hsms::new(0))),
        Form::Body(id) => Some(Box::new(Body::new(id, options))),
        _ if is_body(head.bytes) => {
            refuse("this is a bare body; name its message with --input body --message SxFy")
        }
        _ => refuse("found no SECS-I block or HSMS frame at the start; name the form with --input"),
    }
}

/// Detects the protocol from the first bytes that are certainly a frame or a block.
pub(super) fn protocol(bytes: &[u8]) -> Option<Form> {
    let first = hsms::find(bytes);
    match secs1::find(bytes) {
        Some(block) if first.is_none_or(|frame| block < frame) => Some(Form::Secs1),
        _ => first.map(|_| Form::Hsms),
    }
}

/// Guesses the protocol of bytes that have no intact frame or block.
fn guess(bytes: &[u8]) -> Form {
    match bytes {
        _ if is_body(bytes) => Form::Auto,
        [0, 0, ..] => Form::Hsms,
        [ENQ | EOT | ACK | NAK, ..] | [10..=254, _, _, _, _, 0 | 0x80, ..] => Form::Secs1,
        _ => Form::Auto,
    }
}
