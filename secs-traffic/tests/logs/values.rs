//! Items as loggers dress them.

use secs_runtime::Encoding;
use secs_traffic::Replay;

use crate::{data, entries, outline};

fn read(log: &str) -> Vec<String> {
    outline(&Replay::new(), log)
}

#[test]
fn bytes_are_hex_where_the_file_shows_it_before_or_after() {
    assert_eq!(
        read(&data("bare-hex-byte.log")),
        [
            r#"S5F1 W <L [3] <B 0x80> <U4 42> <A "Door open">> . #287440896"#,
            "S5F2 <B 0x00> . #287440896"
        ]
    );
    assert_eq!(read(&data("bare-hex-letter.sml")), ["S6F12 <B 0x0D> ."]);
    let far = format!("S5F2 <B 80>.\n{}S5F2 <B 00>.", "S1F0 .\n".repeat(1000));
    assert_eq!(read(&far)[0], "S5F2 <B 0x80> .");
    let long = format!("S7F3 <L <B {}> <B 0A>>.", "12 ".repeat(300));
    let expected = [&[1, 2, 0x22, 1, 44][..], &[0x12; 300], &[0x21, 1, 10]].concat();
    assert_eq!(entries(&Replay::new(), &long)[0].message().body(), expected);
}

#[test]
fn bytes_are_decimal_where_the_file_shows_that() {
    assert_eq!(read("S5F2 <B 80>.\nS5F2 <B 128>."), ["S5F2 <B 0x50> .", "S5F2 <B 0x80> ."]);
}

#[test]
fn with_no_evidence_bytes_are_decimal_and_one_warning_names_the_flag() {
    let log = "S5F2 <B 9>.\nS5F2 <B 80>.\nS5F2 <B 64>.";
    let warned = "S5F2 <B 0x50> . (line 2, column 9: `80` in B may be hex; it was read as decimal \
                  (settle it with --bytes hex or --bytes decimal))";
    assert_eq!(read(log), ["S5F2 <B 0x09> .", warned, "S5F2 <B 0x40> ."]);
    assert_eq!(outline(&Replay::new().hex_bytes(true), log)[1], "S5F2 <B 0x80> .");
    assert_eq!(outline(&Replay::new().hex_bytes(false), log)[1], "S5F2 <B 0x50> .");
    assert!(read("S5F2 <B 00>.\nS5F2 <B 128>.\nS5F2 <B 80>.")[2].contains("--bytes"));
}

#[test]
fn counts_may_follow_commas_and_names_stand_in_brackets() {
    assert_eq!(
        read(&data("comma-counts.log")),
        [r#"S5F1 W <L [3] <B 0x80> <U2 42> <A "Door open">> . #15"#, "S5F2 <B 0x00> . #15"]
    );
}

#[test]
fn numbers_may_be_quoted_and_text_may_not_be() {
    assert_eq!(
        read(&data("quoted-numbers.sml")),
        ["S2F37 W <L [2] <BOOLEAN TRUE> <L [1] <U2 12>>> ."]
    );
    assert_eq!(
        read(&data("unquoted-text.log")),
        [r#"S1F2 <L [2] <A "OVEN9"> <A "v1.0_a">> . H<-E #500"#]
    );
    for (written, item) in [
        ("<U4 300 (12Ch)>", "<U4 300>"),
        ("<I2 -1(0xFFFF) 2 (Running)>", "<I2 -1 2>"),
        ("<B 80 (128)>", "<B 0x80>"),
        ("<U2[2] \"1 2\">", "<U2 1 2>"),
        ("<A,0  [MDLN]>", r#"<A "">"#),
        ("<A,9 a>b [c] * [TEXT]>", r#"<A "a>b [c] *">"#),
        ("<A,2 \"ok\" [TEXT]>", r#"<A "ok">"#),
        ("<U1,1 7 [SV[1]]>", "<U1 7>"),
        ("<A[4]  12  >", r#"<A " 12 ">"#),
        ("<A[4] 0x41>", r#"<A "0x41">"#),
    ] {
        assert_eq!(read(&format!("S1F4\n{written}\n.")), [format!("S1F4 {item} .")]);
    }
}

#[test]
fn the_count_of_bare_text_may_be_in_the_tool_s_encoding() {
    let gbk = Replay::new().encoding(Encoding::from_name("gbk").unwrap());
    for count in [2, 4, 6] {
        let found = entries(&gbk, &format!("S10F9 <A[{count}] 完成 >."));
        assert_eq!(found[0].message().body(), b"\x41\x04\xCD\xEA\xB3\xC9");
    }
}

#[test]
fn a_dressed_item_that_contradicts_itself_is_damage() {
    for (written, reason) in [
        ("<L,3>", "L is marked [3] but holds 0"),
        ("<U4 [1] [5]>", "U4 is marked [1] but holds 0"),
        ("<U4 1 [5]>", "found `[5]>`"),
        ("<U4 1 (5)>", "`1` and `5` are not one value of U4"),
        ("<A[9] short >", "found the name `short`"),
        ("<A [4] PPID>", "found the name `PPID`"),
        ("<L [1]\n<L\n[2030-01-02 03:04:05] >> SEND", "the `>` of the L on line 3"),
    ] {
        let found = read(&format!("S1F4\n{written}\n."));
        assert!(
            found.len() == 1 && found[0].starts_with("line") && found[0].contains(reason),
            "{found:?}"
        );
    }
}
