//! Any text as SML: where it is cut makes no difference, and what is read prints and reads back.

#![no_main]

use secs_fuzz::pieces;
use secs_runtime::sml::{ParseError, Parsed, Parser};
use secs_runtime::{Encoding, Item, RawMessage};

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let parser = match text.len() % 5 {
        0 => Parser::new().escapes(true),
        1 => Parser::new().escapes(false).encoding(Encoding::UTF8),
        2 => Parser::new().encoding(Encoding::from_name("shift_jis").unwrap()),
        _ => Parser::new(),
    };
    let whole = parse(parser.clone(), [text]);
    let cut = parse(parser, text.chunks(pieces::size_for(text)));
    assert_eq!(format!("{whole:?}"), format!("{cut:?}"));

    for result in &whole {
        let offset = result.as_ref().map_or_else(ParseError::offset, Parsed::offset);
        assert!(offset <= text.len() as u64);
        match result {
            Ok(parsed) => check_printing(parsed.message()),
            Err(error) => assert!(!error.reason().contains(char::is_control), "{error:?}"),
        }
    }
    if let Ok(Ok(item)) = str::from_utf8(text).map(str::parse::<Item>) {
        assert_eq!(item.to_string().parse::<Item>().unwrap().encode(), item.encode());
    }
});

fn parse<'a>(
    mut parser: Parser,
    pieces: impl IntoIterator<Item = &'a [u8]>,
) -> Vec<Result<Parsed, ParseError>> {
    let mut results = Vec::new();
    for piece in pieces {
        parser.push(piece);
        results.extend(std::iter::from_fn(|| parser.pull()));
    }
    parser.finish();
    results.extend(std::iter::from_fn(|| parser.pull()));
    results
}

fn check_printing(message: &RawMessage) {
    let expected = secs_fuzz::traffic::canonical(message);
    for printed in [format!("{message}"), format!("{message:#}")] {
        assert_eq!(printed.parse().as_ref(), Ok(&expected), "{printed}");
    }
}
