//! Reading and printing SML.

use secs_runtime::sml::{ParseError, ParseErrorKind, Parsed, Parser, Printer};
use secs_runtime::{Encoding, RawMessage, Role};

use crate::v0_1::{S1F3, hex, raw};

fn parse(mut parser: Parser, text: &str) -> Result<Parsed, ParseError> {
    parser.push(text.as_bytes());
    parser.finish();
    parser.pull().unwrap()
}

#[test]
fn a_log() {
    let parser = Parser::new().encoding(Encoding::LATIN1).escapes(true);
    let log = "09:00:01 Sent device=2 system=9\nS1F3 W H->E\n<A \"é\\t\"> .";
    let parsed = parse(parser, log).unwrap();
    assert_eq!((parsed.line(), parsed.offset(), parsed.warnings()), (2_u64, 32_u64, &[][..]));
    assert_eq!((parsed.sender(), parsed.outgoing()), (Some(Role::Host), Some(true)));
    assert_eq!((parsed.device(), parsed.system()), (Some(2_u16), Some(9_u32)));
    assert_eq!(parsed.message().body(), hex("41 02 E9 09"));
    assert_eq!(parsed.into_message().id(), S1F3);
}

#[test]
fn errors_and_warnings() {
    let error = parse(Parser::new(), "S1F3 W\n<U1 300> .").unwrap_err();
    assert_eq!([error.line(), error.column(), error.offset()], [2_u64, 5, 11]);
    assert!(error.reason().contains("300") && error.to_string().contains(error.reason()));
    for (body, kind) in [
        ("<U1 300>", ParseErrorKind::Syntax),
        ("<U4 SVID>", ParseErrorKind::Template),
        (&"<L ".repeat(secs_runtime::limits::MAX_DEPTH + 1), ParseErrorKind::Limit),
        ("<U1 [2] 1>", ParseErrorKind::Count),
        (r#"<A "C:\temp">"#, ParseErrorKind::Escapes),
        ("<A 'é'>", ParseErrorKind::Encoding),
    ] {
        let parsed = parse(Parser::new(), &format!("S1F3 W {body} ."));
        assert_eq!(parsed.map_or_else(|error| error.kind(), |it| it.warnings()[0].kind()), kind);
    }
}

#[test]
fn printing() {
    const ONE_LINE: Printer<'_> = Printer::new().one_line(true).encoding(Encoding::LATIN1);
    const NOTED: Printer<'_> = Printer::new().notes(&|offset: usize| Some(offset.to_string()));
    let (message, mut text) = (RawMessage::new(S1F3, true, hex("01 01 41 01 E9")), String::new());
    ONE_LINE.write_body(&mut text, message.body()).unwrap();
    assert_eq!(std::mem::take(&mut text), "<L [1] <A \"é\">>");
    NOTED.write_message(&mut text, &message).unwrap();
    assert_eq!(text, "S1F3 W\n<L [1]  * 0\n  <A 0xE9>  * 2\n>\n.");
    assert_eq!(raw(&text), message);
}
