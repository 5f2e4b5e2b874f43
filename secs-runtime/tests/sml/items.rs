//! Counts, text and numbers.

use super::*;

/// The data of a text item, and the kinds of its warnings.
fn text_of(parser: Parser, item: &str) -> (String, Vec<ParseErrorKind>) {
    let parsed = parse_with(parser, format!("S1F4\n{item}\n.")).remove(0).unwrap();
    let text = String::from_utf8(parsed.message().body()[2..].to_vec()).unwrap();
    (text, parsed.warnings().iter().map(ParseError::kind).collect())
}

#[test]
fn a_wrong_count_is_a_warning() {
    let parsed = one("S1F4 <L [3]\n <A[1] ''> <U2 [1..2] 1 2 3>>.");
    assert_eq!(parsed.message().body(), hex("01 02 41 00 A9 06 00 01 00 02 00 03"));
    let warnings: Vec<_> = parsed.warnings().iter().map(ToString::to_string).collect();
    assert_eq!(
        warnings,
        [
            "line 2, column 2: A is marked [1] but holds 0",
            "line 2, column 12: U2 is marked [1..2] but holds 3",
            "line 1, column 6: L is marked [3] but holds 2",
        ]
    );
}

#[test]
fn the_grammar_or_the_count_settles_quotes_and_backslashes() {
    for (item, text) in [
        (r#"<A "a"b">"#, r#"a"b"#),
        (r#"<A "say "hi"" 0xa>"#, "say \"hi\"\n"),
        (r#"<A "<x a="1">y</x>">"#, r#"<x a="1">y</x>"#),
        (r#"<A "C:\dir\">"#, r"C:\dir\"),
        (r#"<A [7] "C:\temp">"#, r"C:\temp"),
        (r#"<A [6] "C:\temp">"#, "C:\temp"),
        ("<A [5] 'a' 'b'>", "a' 'b"),
        ("<A 'a'\n 'b'>", "ab"),
        ("<A [4] 'a'>>'>", "a'>>"),
        ("<A [6] 'a\n.\n\nb'>", "a\n.\n\nb"),
        ("<A “a*b”>", "a*b"),
    ] {
        assert_eq!(text_of(Parser::new(), item), (text.into(), vec![]), "{item}");
    }
}

#[test]
fn text_that_stays_ambiguous_says_so() {
    let (item, warned) = (r#"<A "C:\temp">"#, vec![ParseErrorKind::Escapes]);
    assert_eq!(text_of(Parser::new(), item), (r"C:\temp".into(), warned.clone()));
    assert_eq!(text_of(Parser::new().escapes(false), item), (r"C:\temp".into(), vec![]));
    assert_eq!(text_of(Parser::new().escapes(true), item), ("C:\temp".into(), vec![]));
    assert_eq!(text_of(Parser::new(), r#"<A "a\"b">"#), (r#"a"b"#.into(), warned));
    assert_eq!(item.parse::<Item>().unwrap_err().kind(), ParseErrorKind::Escapes);
}

#[test]
fn characters_go_into_the_encoding_and_other_bytes_stay() {
    let body = |parser, text: &[u8]| {
        let parsed = parse_with(parser, text).remove(0).unwrap();
        (parsed.message().body().to_vec(), parsed.warnings().len())
    };
    let (latin1, text) = (Parser::new().encoding(Encoding::LATIN1), "S1F4 <A '°'>.".as_bytes());
    assert_eq!(body(latin1.clone(), text), (hex("41 01 B0"), 0));
    assert_eq!(body(latin1.clone(), b"S1F4 <A '\xB0'>."), (hex("41 01 B0"), 0));
    assert_eq!(body(Parser::new(), text), (hex("41 02 C2 B0"), 1));
    assert_eq!(
        body(Parser::new(), "S1F4 * encoding=latin1\n<A '°'>".as_bytes()).0,
        hex("41 01 B0")
    );
    assert_eq!(body(Parser::new(), "S1F4 <J 'ｱ'>.".as_bytes()), (hex("45 01 B1"), 0));
    assert_eq!(body(Parser::new(), "S1F4 <W '°'>.".as_bytes()), (hex("49 04 00 02 C2 B0"), 0));
    let error = parse_with(latin1, "S1F4 <A '完'>.").remove(0).unwrap_err();
    assert_eq!(error.reason(), "`完` cannot be written in latin1");
}

#[test]
fn a_backslash_does_not_carry_text_over_a_line_break() {
    let results = parse_with(Parser::new().escapes(true), "S1F4 <A \"a\\\nb\">.");
    let error = results[0].as_ref().unwrap_err();
    assert!(error.reason().starts_with("expected text and a closing quote"), "{error}");
}

#[test]
fn numbers_give_their_bytes() {
    for (item, bytes) in [
        ("<I2 -2 3>", "69 04 FF FE 00 03"),
        ("<F4 1.5>", "91 04 3F C0 00 00"),
        ("<F4 NaN -inf>", "91 08 7F C0 00 00 FF 80 00 00"),
        ("<U8 18446744073709551615>", "A1 08 FF FF FF FF FF FF FF FF"),
        ("<I8 -9223372036854775808>", "61 08 80 00 00 00 00 00 00 00"),
        ("<I1 0xFF, -1>", "65 02 FF FF"),
        ("<B 00 10\n 0x10>", "21 03 00 0A 10"),
        ("<BOOLEAN T f 0xFF>", "25 03 01 00 FF"),
    ] {
        assert_eq!(one(&format!("S1F4 {item}.")).message().body(), hex(bytes), "{item}");
    }
    let long = one(&format!("S1F4 <L {}>.", "<U1 7>".repeat(300)));
    assert_eq!(long.message().body(), hex(&format!("02 01 2C{}", " A5 01 07".repeat(300))));
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| format!("{}{}", "<L".repeat(depth), ">".repeat(depth)).parse::<Item>();
    assert_eq!(nested(64).unwrap().encode().unwrap().len(), 128);
    assert_eq!(nested(65).unwrap_err().kind(), ParseErrorKind::Limit);
    assert_eq!(nested(100_000).unwrap_err().kind(), ParseErrorKind::Limit);
}
