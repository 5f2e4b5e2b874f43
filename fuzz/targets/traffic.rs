//! Any file as hex, SECS-I, HSMS, SML, JSON or a body, and what `secs decode` prints for it.

#![no_main]

use secs_fuzz::pieces;
use secs_fuzz::traffic::{assert_same, check_outputs, messages, options, read, read_in_pieces};
use secs_runtime::{Encoding, MessageId};
use secs_schema::wording::Hex;
use secs_traffic::read::{Form, Framing};

/// S1F1 W, as a frame and as a block.
const FRAME: &[u8] = b"\0\0\0\x0A\0\x01\x81\x01\0\0\xFF\xFF\xFF\xFF";
const BLOCK: &[u8] = b"\x05\x04\x0A\0\0\x81\x01\x80\x01\0\0\0\x01\x01\x04\x06";

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    match file {
        [0, rest @ ..] => raw_and_hex_agree(&[FRAME, FRAME, rest].concat(), Form::Hsms),
        [1, rest @ ..] => raw_and_hex_agree(&[BLOCK, rest].concat(), Form::Secs1),
        [2, stream, function, rest @ ..] => {
            any_file(rest, Form::Body(MessageId::new(stream % 16, *function)));
        }
        [3, rest @ ..] => any_file(rest, Form::Hsms),
        [4, rest @ ..] => any_file(rest, Form::Secs1),
        _ => any_file(file, Form::Auto),
    }
});

fn any_file(file: &[u8], form: Form) {
    let mut options = options(form);
    options.encoding = Encoding::from_name("shift_jis").filter(|_| file.len().is_multiple_of(4));
    let events = read(file, options.clone());
    check_outputs(&events, options.encoding, file.len().is_multiple_of(3));
    // Each read of a pipe may be a body of its own.
    if !matches!(form, Form::Body(_)) {
        assert_same(&events, &read_in_pieces(file, pieces::size_for(file), options));
    }
}

/// `bytes` start with a sound message, which nothing after it may cost.
fn raw_and_hex_agree(bytes: &[u8], form: Form) {
    let events = read(bytes, options(form));
    assert_eq!(messages(&events).next().unwrap().message.to_string(), "S1F1 W .");
    for recorded in messages(&events) {
        let there = &bytes[recorded.place.offset as usize..];
        let body = recorded.message.body();
        let expected = match recorded.framing.as_ref().unwrap() {
            Framing::Hsms(header) => {
                [&(body.len() as u32 + 10).to_be_bytes()[..], &header.to_bytes(), body].concat()
            }
            Framing::Secs1(blocks) => {
                let (header, size, _) = blocks[0];
                [&[size as u8 + 10][..], &header.to_bytes(), &body[..size]].concat()
            }
        };
        assert!(there.starts_with(&expected), "{recorded:?} is not at its offset");
    }
    check_outputs(&events, None, true);

    let lines = bytes.chunks(pieces::size_for(bytes)).map(|line| format!("{}\n", Hex(line)));
    assert_same(&events, &read(lines.collect::<String>().as_bytes(), options(form)));
}
