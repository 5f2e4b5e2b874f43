//! Any bytes as a body: the decoder agrees with a naive one, and encoding and SML lose nothing.

#![no_main]

use secs_fuzz::memory;
use secs_runtime::limits::MAX_DEPTH;
use secs_runtime::sml::{Parser, Printer};
use secs_runtime::{Encoding, Item, MessageId, RawMessage};

libfuzzer_sys::fuzz_target!(|body: &[u8]| {
    let decoded = memory::within((8 << 20) + 64 * body.len(), || Item::decode(body));
    let mut rest = body;
    let item = rewrite(&mut rest, 0);
    let expected = item.clone().filter(|_| rest.is_empty());
    assert_eq!(decoded.as_ref().ok().map(|item| item.encode().unwrap()), expected);
    match decoded {
        Ok(item) => assert_eq!(item.to_string().parse::<Item>().unwrap().encode().ok(), expected),
        Err(error) => assert!(error.offset().is_some_and(|offset| offset <= body.len()), "{error}"),
    }

    let names = ["ascii", "utf-8", "shift_jis", "gbk", "big5", "latin1"];
    let encoding = Encoding::from_name(names[body.len() % names.len()]).unwrap();
    let message = RawMessage::new(MessageId::new(1, 1), true, body.into());
    let mut sml = String::new();
    Printer::new().encoding(encoding).write_message(&mut sml, &message).unwrap();
    assert!(!sml.contains(|c: char| c.is_control() && c != '\n'), "{sml:?}");
    let mut parser = Parser::new().encoding(encoding);
    parser.push(sml.as_bytes());
    parser.finish();
    let parsed = parser.pull().unwrap().unwrap_or_else(|error| panic!("{error} in {sml}"));
    let kept = item.map_or(body.into(), |item| [&item, rest].concat());
    assert_eq!(parsed.message().body(), kept, "{sml}");
    assert!(parsed.warnings().is_empty(), "{:?} in {sml}", parsed.warnings());
});

/// Takes one item, and writes it with the shortest lengths and 1 for true.
fn rewrite(input: &mut &[u8], depth: usize) -> Option<Vec<u8>> {
    let lead = *input.split_off_first()?;
    let field = input.split_off(..usize::from(lead & 3)).filter(|field| !field.is_empty())?;
    let length = field.iter().fold(0, |length, &byte| length << 8 | usize::from(byte));
    let data = match lead >> 2 {
        0o00 if depth < MAX_DEPTH => {
            (0..length).map(|_| rewrite(input, depth + 1)).collect::<Option<Vec<_>>>()?.concat()
        }
        0o11 => input.split_off(..length)?.iter().map(|&byte| u8::from(byte != 0)).collect(),
        0o22 if length != 1 => input.split_off(..length)?.into(),
        code if length.is_multiple_of(width(code)?) => input.split_off(..length)?.into(),
        _ => return None,
    };
    let size = 1 + usize::from(length > 0xFF) + usize::from(length > 0xFFFF);
    Some([&[lead & !3 | size as u8], &(length as u32).to_be_bytes()[4 - size..], &data].concat())
}

fn width(code: u8) -> Option<usize> {
    match code {
        0o10 | 0o20 | 0o21 | 0o31 | 0o51 => Some(1),
        0o32 | 0o52 => Some(2),
        0o34 | 0o44 | 0o54 => Some(4),
        0o30 | 0o40 | 0o50 => Some(8),
        _ => None,
    }
}
