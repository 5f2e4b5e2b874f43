//! Each entry's marks, time and header fields belong to it alone.

use secs_runtime::Role;
use secs_traffic::Replay;

use crate::{data, entries, equipment, host, outline};

#[test]
fn the_nearest_mark_of_a_message_s_own_entry_gives_its_sender() {
    for (replay, file, expected) in [
        (equipment(), "receive-tag.log", &["S1F1 W . H<-E #7001", "S1F2 <L [0]> . H->E #7001"][..]),
        (equipment(), "stale-direction.log", &["S1F1 W . H<-E #7002"]),
        (
            host(),
            "mark-two-lines-up.log",
            &["S1F3 W <L [0]> . H->E #5", r#"S1F4 <L [1] <A "idle">> . H<-E #5"#],
        ),
        (host(), "hex-dump-direction.hex", &["S1F3 W <L [0]> . H->E #5", "S1F4 <L [0]> . H<-E #5"]),
        (
            host(),
            "e-to-h.log",
            &["S2F13 W <L [1] <U4 7>> . H->E #501", "S2F14 <L [1] <F8 2.5>> . H<-E #501"],
        ),
        (host(), "labelled-secs1.txt", &["S2F16 <B 0x00> . H<-E #9", "S1F1 W . H->E #10"]),
    ] {
        assert_eq!(outline(&replay, &data(file)), expected, "{file}");
    }
}

#[test]
fn a_direction_may_be_said_in_many_ways() {
    let received = [
        "<-- {}",
        "<< {}",
        "[RX] {}",
        "Message received: {}",
        "RECV >> {}",
        "[IN] {}",
        "收到 {}",
        "EQP->HOST {}",
        "Host <-- EQ {}",
        "from equipment: {}",
        "{} (E to H)",
        "E2H {}",
        "RECV\n09:00:00.002 {}, Event Report Send",
        "Received message:\n09:00:00.002 {}",
    ];
    for form in received {
        let log = format!("09:00:00.001 {}\n<L>.", form.replace("{}", "S1F3 W"));
        assert_eq!(outline(&host(), &log), ["S1F3 W <L [0]> . H<-E"], "{form}");
    }
}

#[test]
fn another_entry_s_marks_are_not_taken() {
    for chatter in [
        "09:00:00 Linktest.req received, SystemBytes=9",
        "09:00:00 RECV SystemBytes=9\n  Linktest.req",
        "09:00:00 Received S6F11, SystemBytes=9",
        "09:00:00 RECV SystemBytes=9 S1F1 W .",
        "received 9 wafers, system=9\nwaiting for the door",
    ] {
        for header in ["09:00:00 S1F3 W", "S1F3 W"] {
            let found = outline(&host(), &format!("{chatter}\n{header}\n<L>."));
            assert_eq!(found.last().unwrap(), "S1F3 W <L [0]> . H->E", "{chatter}");
        }
    }
    let log = "09:00:00 door signal received, system=9\n09:00:00 S1F3 W\n<L>.";
    assert_eq!(outline(&host(), log), ["S1F3 W <L [0]> . H->E"]);
}

#[test]
fn with_no_mark_a_reply_is_not_given_to_the_sender_of_its_request() {
    let expected = ["S1F1 W . H->E #1", "S1F2 <L [0]> . H<-E #1"];
    assert_eq!(outline(&host(), "S1F1 W * system=1\n.\nS1F2 * system=1\n<L>."), expected);
    let frames = "0000000A 0000 8101 0000 00000001\n0000000C 0000 0102 0000 00000001 0100";
    assert_eq!(outline(&host(), frames), expected);
}

#[test]
fn where_the_writer_marks_its_own_messages_an_unmarked_one_has_no_sender() {
    let log = "S1F1 W .\n09:00:01 SEND S1F3 W <L>.";
    assert_eq!(outline(&host(), log), ["S1F1 W .", "S1F3 W <L [0]> . H->E"]);
}

#[test]
fn system_bytes_may_be_spelled_in_many_ways() {
    for (field, system) in [
        ("SystemBytes=42", 42),
        ("System Bytes: 0x2A", 42),
        ("[SystemByte = 42]", 42),
        ("SysBytes=0000002A", 42),
        ("sb:00000010", 16),
        ("system_bytes=2Ah", 42),
        ("SystemBytes=[00 00 01 2A]", 298),
        ("SystemBytes: 00-00-01-2A", 298),
        ("SystemByte=-2", 0xFFFF_FFFE),
        ("SystemByte=4294967295", u32::MAX),
        ("[00 07|81 01|00 00|00 00 01 2A]", 298),
        ("Header: 0007810100000000012A", 298),
    ] {
        for log in
            [format!("09:00:00 {field} S1F1 W\n."), format!("09:00:00 SEND\n{field}\nS1F1 W .")]
        {
            assert_eq!(entries(&host(), &log)[0].system(), Some(system), "{log}");
        }
    }
}

#[test]
fn ten_header_bytes_give_every_field() {
    let entry = &entries(&Replay::new(), "Header: 80 07 81 01 80 01 00 00 00 09\nS1F1\n.")[0];
    assert_eq!((entry.device(), entry.system(), entry.message().wait()), (Some(7), Some(9), true));
    assert_eq!(entry.sender(), Some(Role::Equipment));
}

#[test]
fn a_field_may_say_that_the_w_bit_is_clear() {
    assert_eq!(
        outline(&Replay::new(), "S5F1 W-Bit=0\n<L>.\nS1F1 WBit=True\n."),
        ["S5F1 <L [0]> .", "S1F1 W ."]
    );
}

#[test]
fn a_time_is_kept_as_it_is_written() {
    for time in [
        "2030-01-02 03:04:05,006",
        "2030/01/02 03:04:05.000001",
        "2030-01-02T03:04:05.100+08:00",
        "02.01.2030 03:04:05",
        "1/2/2030 3:04:05 PM",
        "Jan  2 03:04:05",
        "20300102030405.100",
        "03:04:05:100",
    ] {
        for log in [format!("{time} S1F1 W ."), format!("INFO [{time}] SEND\nS1F1 W .")] {
            assert_eq!(entries(&host(), &log)[0].time().as_deref(), Some(time), "{log}");
        }
    }
    assert_eq!(entries(&host(), "09:00:00 S1F1 W .\nS1F0 .")[1].time(), None);
}

#[test]
fn a_path_with_a_star_hides_nothing() {
    let log = "09:00:00 S6F11 saved to /data/*.log\n09:00:01 S1F1 W .\n09:00:02 S1F0 . /* end */";
    assert_eq!(outline(&Replay::new(), log), ["S1F1 W .", "S1F0 ."]);
}

#[test]
fn a_name_in_parentheses_does_not_make_a_header_a_sentence() {
    let log = "10:00:03 Sending S1F15 W (Request OFF-LINE)\n10:00:04 Received S1F16 (Ack)\n<B 0>";
    assert_eq!(outline(&host(), log), ["S1F15 W . H->E", "S1F16 <B 0x00> . H<-E"]);
}

#[test]
fn a_heading_in_comments_marks_the_message_below_it() {
    let log = data("comment-dump.log");
    assert_eq!(outline(&host(), &log), ["S1F13 W <L [0]> . H<-E"]);
    assert_eq!(entries(&host(), &log)[0].time().unwrap(), "2030/01/02 03:04:05.006");
    let commented_out = "# recv\n# S1F1 W .\n# That was too slow.\nS2F17 W .";
    assert_eq!(outline(&Replay::new(), commented_out), ["S2F17 W ."]);
    assert_eq!(outline(&host(), commented_out), ["S2F17 W . H->E"]);
}

#[test]
fn a_message_may_be_wrapped_in_brackets_of_its_own() {
    let report = r#"S6F11 W <L [3] <U4 1> <U4 500> <L [1] <L [2] <U4 70> <L [1] <A "WARM">>>>> ."#;
    let log = data("wrapped.sml") + "<S1F1 W\n>\n<S1F2 <L[0/1]>>\n<S1F4>\n<U4[2/1] 7>\n";
    let short = "S1F4 <U4 7> . (line 19, column 1: U4 is marked [2] but holds 1)";
    assert_eq!(outline(&Replay::new(), &log), [report, "S1F1 W .", "S1F2 <L [0]> .", short]);
}

#[test]
fn line_ends_may_be_escaped() {
    assert_eq!(
        outline(&host(), &data("escaped-line-ends.log")),
        ["S2F13 W <L [1] <U4 31>> . H->E"]
    );
    for line_end in [r"\n", r"\r\n", r"\n\t", "#012", "#015#012"] {
        let log = "09:00:00 Sent|S1F3 W|<L|<A 'a b'>|<U4 1>|>|.\n09:00:01 Sent S1F1 W|.\n";
        let expected = [r#"S1F3 W <L [2] <A "a b"> <U4 1>> . H->E"#, "S1F1 W . H->E"];
        assert_eq!(outline(&host(), &log.replace('|', line_end)), expected, "{line_end}");
    }
    let commented = r"09:00:00 S1F3 W\n<L * all\n  <U4 1> * heat\n>.";
    assert_eq!(outline(&Replay::new(), commented), ["S1F3 W <L [1] <U4 1>> ."]);
}
