//! The SML parser, on the forms that manuals and libraries write.

use secs_runtime::sml::{ParseError, ParseErrorKind, Parsed, Parser, Printer};
use secs_runtime::{Encoding, Format, Item, MessageId, RawMessage, Role};

fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

type Results = Vec<Result<Parsed, ParseError>>;

fn in_pieces(mut parser: Parser, text: &[u8], size: usize) -> Results {
    let mut results = Vec::new();
    for piece in text.chunks(size) {
        parser.push(piece);
        results.extend(std::iter::from_fn(|| parser.pull()));
    }
    parser.finish();
    results.extend(std::iter::from_fn(|| parser.pull()));
    results
}

/// Parses whole and byte by byte, which must agree.
fn parse_with(parser: Parser, text: impl AsRef<[u8]>) -> Results {
    let whole = in_pieces(parser.clone(), text.as_ref(), usize::MAX);
    assert_eq!(format!("{whole:?}"), format!("{:?}", in_pieces(parser, text.as_ref(), 1)));
    whole
}

fn one(text: &str) -> Parsed {
    let mut results = parse_with(Parser::new(), text);
    assert_eq!(results.len(), 1, "{text}: {results:?}");
    results.remove(0).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Each message on one line, and each error.
fn outline(text: &str) -> Vec<String> {
    let show = |result: Result<Parsed, _>| match result {
        Ok(parsed) => parsed.message().to_string(),
        Err(error) => format!("{error}"),
    };
    parse_with(Parser::new(), text).into_iter().map(show).collect()
}

/// The data of a text item, and the kinds of its warnings.
fn text_of(parser: Parser, item: &str) -> (String, Vec<ParseErrorKind>) {
    let parsed = parse_with(parser, format!("S1F4\n{item}\n.")).remove(0).unwrap();
    let text = String::from_utf8(parsed.message().body()[2..].to_vec()).unwrap();
    (text, parsed.warnings().iter().map(ParseError::kind).collect())
}

/// The bodies were encoded by secsgem 0.3.0.
const DIALECTS: [(&str, &str, bool, &str); 9] = [
    (
        "S5F1 W * H<-E\n<L\n  <B [1] 0x81>  * ALCD\n  <U4 0x10>     * ALID\n  <A \"Hot\">     * ALTX\n> .",
        "S5F1",
        true,
        "01 03 21 01 81 B1 04 00 00 00 10 41 03 48 6F 74",
    ),
    (
        "/* the tool's\n S1F1 */\nenable_7: S2F37 W\n <L [2]\n  <BOOLEAN 0x1>  /* CEED */\n  <L <U2 7> >\n > .",
        "S2F37",
        true,
        "01 02 25 01 01 01 01 A9 02 00 07",
    ),
    (
        "--> [0x0000002A] Status:'S1F4'\n <L [3] \n  <A [4] 'it's'>\n  <Boolean [2] True False>\n  <B [1] 0x0A>\n >\n.",
        "S1F4",
        false,
        "01 03 41 04 69 74 27 73 25 02 01 00 21 01 0A",
    ),
    (
        "s1f4\n<L [3]\n  <A [3] \"ok\" 0x0A>\n  <BOOLEAN [1] FALSE>\n  <U2 [2] 1 513>\n>.",
        "S1F4",
        false,
        "01 03 41 03 6F 6B 0A 25 01 00 A9 04 00 01 02 01",
    ),
    (
        "S1F4\n  <L [4]\n    <A \"a\" 0xd 0xa>\n    <B 0x1 0xff>\n    <U1 7 >\n    <A>\n  > .",
        "S1F4",
        false,
        "01 04 41 03 61 0D 0A 21 02 01 FF A5 01 07 41 00",
    ),
    (
        "Note:'S10F3' W  // strict\n<L[2]\n  <B[1] 0b00000011>\n  <A[4] 'a\\'b' 0x09>\n>\n.",
        "S10F3",
        true,
        "01 02 21 01 03 41 04 61 27 62 09",
    ),
    (
        "S7F5 W H->E FetchRecipe  // by name\n<A[..8] \"a//b\">\n.",
        "S7F5",
        true,
        "41 04 61 2F 2F 62",
    ),
    (
        "ans: S1F4\n<L\n  <Boolean 0x00 0x01>\n  <F8 0.25>\n>.\nif (s1f3) ans.\nevery 5 send ans.",
        "S1F4",
        false,
        "01 02 25 02 00 01 81 08 3F D0 00 00 00 00 00 00",
    ),
    (
        "ENQ\nEOT\n# recv\nS01F04\n<L[2]\n  <U4[4] 9>\n  <D4[4] 0.5>\n>\nACK",
        "S1F4",
        false,
        "01 02 B1 04 00 00 00 09 91 04 3F 00 00 00",
    ),
];

#[test]
fn every_dialect_gives_its_bytes_with_any_line_ending() {
    for (text, id, wait, body) in DIALECTS {
        for ending in ["\n", "\r\n", "\r", " \n\n"] {
            let parsed = one(&text.replace('\n', ending));
            assert_eq!(parsed.message(), &RawMessage::new(id.parse().unwrap(), wait, hex(body)));
            assert_eq!(parsed.warnings(), [], "{text}");
        }
    }
}

#[test]
fn dialects_mix_in_one_file() {
    let file = DIALECTS.map(|(text, ..)| text).join("\n12:00:01 INFO waiting for S1F2.\n");
    let parsed: Vec<_> = parse_with(Parser::new(), file).into_iter().map(Result::unwrap).collect();
    let bodies: Vec<_> = parsed.iter().map(|parsed| parsed.message().body()).collect();
    assert_eq!(bodies, DIALECTS.map(|(.., body)| hex(body)));
    assert_eq!(parsed[0].sender(), Some(Role::Equipment));
    assert_eq!((parsed[2].outgoing(), parsed[2].system()), (Some(true), Some(42)));
    assert_eq!((parsed[3].outgoing(), parsed[3].system()), (None, None));
    assert_eq!(parsed[6].sender(), Some(Role::Host));
    assert_eq!(parsed[8].outgoing(), Some(false));
}

#[test]
fn headers_come_in_many_forms() {
    for text in [
        "S1F1 W.",
        "S1F1W .",
        "s01f001 w",
        ":'S1F1'W\n.",
        "S1F2: S1F1 [W]\n.",
        "S1F1R",
        "S1F1 W H->E AreYouThere\n.",
        "2026-01-05 09:00:00.120 S1F1 W",
        "2026-01-05 09:00:00 link 1 sent S1F1 W",
        "09:00:00 now sending S1F1 W\nS1F1 W .",
        "\u{FEFF}S1F1\u{A0}W . * not S1F3",
    ] {
        assert_eq!(outline(text), ["S1F1 W ."], "{text}");
    }
    assert_eq!(outline("S1F1 W. S1F2 <L>. S1F0."), ["S1F1 W .", "S1F2 <L [0]> .", "S1F0 ."]);
}

#[test]
fn log_lines_that_mention_a_message_are_not_messages() {
    let log = "09:00:01 T3 timeout on S6F11.\n09:00:02 S6F11 timed out.\nreading /data/*.log\n\
               09:00:03 handler wants <U4> ids\n* S1F1 W .\n09:00:04 Received S1F2\n\
               09:00:05 gave up on S1F3 W.\nif (s2f41 && <A 'x'>) ans.";
    assert_eq!(outline(log), [""; 0]);
}

#[test]
fn a_secsgem_log_gives_direction_device_and_system() {
    let parsed = one("2026-01-05 09:00:00,120: < 'header': {session_id:0x000a, stream:01, \
         function:01, p_type:0x00, s_type:0x00, system:0x0000beef, require_response:True}\nS1F1 W .");
    assert_eq!(
        (parsed.outgoing(), parsed.device(), parsed.system()),
        (Some(false), Some(10), Some(0xBEEF))
    );
}

#[test]
fn colour_codes_and_lines_of_other_threads_are_passed_over() {
    let log = "\x1B[1mS1F3\x1B[0m W\n<L\n09:00:01 INFO door closed\n\x1B[1;32m<U1 7>\x1B[0m>.";
    assert_eq!(outline(log), ["S1F3 W <L [1] <U1 7>> ."]);
}

#[test]
fn every_line_may_have_a_time() {
    let log = "09:00:01 S1F3 W\n09:00:01 <L [1]\n09:00:01   <U1 7>\n09:00:01 >\n09:00:01 .";
    assert_eq!(outline(log), ["S1F3 W <L [1] <U1 7>> ."]);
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
fn a_damaged_message_gives_one_error_and_spares_the_next() {
    for (damaged, error) in [
        ("S1F4 <L <U1 256>\n<U1 1>>.", "line 1, column 13: expected 0 to 255 in U1, found `256`"),
        ("S1F4 <F4 1e39>.", "line 1, column 10: expected a number that fits in F4, found `1e39`"),
        ("S1F4 <F4 1,5>.", "expected a decimal point, or a space between values, found `,5>.`"),
        ("S1F4 <U1 0A>.", "expected `0x` before a value in hex, found `0A`"),
        ("S1F4 <A 65>.", "expected text in quotes or a byte such as 0x0A, found `65`"),
        ("S1F4 <U4 ECID>.", "expected a value of U4, found the name `ECID`"),
        ("S1F4\n<X 1>.", "line 2, column 2: expected a format such as L, A or U4, found `X`"),
        ("S1F4 <L\n<U1 1>", "expected an item or the `>` of the L on line 1, found `S1F1 W .`"),
        ("S1F4 <A \"ab>\n.", "expected text and a closing quote, found `\"ab>`"),
        ("S1F4 <L <A 'a> <A 'b'>>.", "expected text and a closing quote, found `'a> <A 'b'>>.`"),
        ("S1F4 <U1 1> <U1 2>.", "expected `.` after the body's one item, found `<U1 2>.`"),
        ("S1F4 <L>>.", "expected `.` after the body's one item, found `>.`"),
        ("S1G4\n<L\n<U1 1>>.", "line 2, column 1: expected a header such as `S1F3 W`, found `<L`"),
        ("S128F1 W.", "line 1, column 1: a stream is at most 127"),
        ("S1F3 W\nL [1]\n<U1 1>\n>.", "expected an item in `<` and `>`, found `L [1]`"),
        ("S1F3 W U1 1>.", "expected a body or `.` after this header"),
        ("S1F3 W\nU1 1>\n.", "expected a body or `.` after this header"),
    ] {
        let found = outline(&format!("{damaged}\nS1F1 W ."));
        assert!(found[0].ends_with(error), "{damaged}: {found:?}");
        assert_eq!(found[1..], ["S1F1 W ."], "{damaged}");
    }
    assert_eq!(
        outline("S1F1 W .\n/* S1F2 ."),
        ["S1F1 W .", "line 2, column 1: this comment has no `*/`"]
    );
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| format!("{}{}", "<L".repeat(depth), ">".repeat(depth)).parse::<Item>();
    assert_eq!(nested(64).unwrap().encode().unwrap().len(), 128);
    assert_eq!(nested(65).unwrap_err().kind(), ParseErrorKind::Limit);
    assert_eq!(nested(100_000).unwrap_err().kind(), ParseErrorKind::Limit);
}

#[test]
fn from_str_takes_exactly_one() {
    let reason = |text: &str| text.parse::<RawMessage>().unwrap_err().reason().to_string();
    assert_eq!(reason("S1F1. S1F2."), "expected one message, found more");
    assert_eq!(reason("hello"), "expected a header such as `S1F3 W`, found `hello`");
    assert!("<U1 1> <U1 2>".parse::<Item>().is_err() && "".parse::<Item>().is_err());
}

fn random_item(random: &mut fastrand::Rng, depth: usize, out: &mut Vec<u8>) {
    let format = Format::ALL[random.usize(usize::from(depth == 3)..16)];
    let count = random.usize(2..9) * random.usize(..2);
    out.extend([format.code() << 2 | 1, (count * format.width()) as u8]);
    let start = out.len();
    for _ in 0..count * format.width() {
        match format {
            Format::List => random_item(random, depth + 1, out),
            Format::Boolean => out.push(random.u8(..2)),
            _ if format.is_text() => {
                out.push(*random.choice(b"\\\\\"'> <.*nx0\n\xC2\xB0").unwrap())
            }
            _ => out.push(if random.bool() { 0xFF } else { random.u8(..) }),
        }
    }
    if format == Format::Localized && count > 0 && random.bool() {
        out[start..start + 2].copy_from_slice(&[0, 2]);
    }
}

#[test]
fn what_is_printed_parses_back_to_the_same_bytes() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..4000 {
        let mut body = Vec::new();
        random_item(&mut random, 0, &mut body);
        if random.u8(..10) == 0 {
            body.pop();
        }
        let message = RawMessage::new(MessageId::new(6, 11), random.bool(), body);
        let encoding = random.choice([Encoding::ASCII, Encoding::UTF8, Encoding::LATIN1]).unwrap();
        let notes = |_| Some("\"> <S1F1 W. */\n".to_string());
        let mut sml = String::new();
        let printer = Printer::new().one_line(random.bool()).encoding(encoding).notes(&notes);
        printer.write_message(&mut sml, &message).unwrap();
        let parsed = parse_with(Parser::new().encoding(encoding), &sml).remove(0);
        let parsed = parsed.unwrap_or_else(|error| panic!("{sml}: {error}"));
        assert_eq!((parsed.message(), parsed.warnings()), (&message, &[][..]), "{sml}");
    }
}

#[test]
fn mutated_text_never_costs_the_message_before_it() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..3000 {
        let mut text = random.choice(DIALECTS).unwrap().0.as_bytes().to_vec();
        for _ in 0..random.usize(1..5) {
            let at = random.usize(..text.len());
            text[at] = *random.choice(b"<>[]\"'\\/*#. \n\r0xS\xE2\xFF").unwrap();
        }
        let results = parse_with(Parser::new(), [b"S1F1 W .\n", &text[..]].concat());
        assert_eq!(results[0].as_ref().unwrap().message().to_string(), "S1F1 W .");
    }
}

#[test]
fn a_comment_of_several_lines_gives_no_marks_wherever_the_input_is_cut() {
    for text in ["S1F1 W /* H<-E\n*/\n.", "S1F1 W . /* H<-E\n*/", "/* H<-E\n*/\nS1F1 W ."] {
        assert_eq!(one(text).sender(), None, "{text}");
    }
    assert_eq!(one("S1F1 W /* H<-E */\n.").sender(), Some(Role::Equipment));
}

#[test]
fn damage_that_is_quoted_in_a_comment_does_not_mark_the_next_message() {
    let parsed = one("* error: line 5: expected `>`, found `x device=10, H<-E,`\n\nS1F1 W .");
    assert_eq!((parsed.device(), parsed.sender()), (None, None));
}

#[test]
fn a_backslash_does_not_carry_text_over_a_line_break() {
    let results = parse_with(Parser::new().escapes(true), "S1F4 <A \"a\\\nb\">.");
    let error = results[0].as_ref().unwrap_err();
    assert!(error.reason().starts_with("expected text and a closing quote"), "{error}");
}
