//! Headers, and what lies between messages.

use super::*;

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
fn from_str_takes_exactly_one() {
    let reason = |text: &str| text.parse::<RawMessage>().unwrap_err().reason().to_string();
    assert_eq!(reason("S1F1. S1F2."), "expected one message, found more");
    assert_eq!(reason("hello"), "expected a header such as `S1F3 W`, found `hello`");
    assert!("<U1 1> <U1 2>".parse::<Item>().is_err() && "".parse::<Item>().is_err());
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
