//! What a log says twice settles a reading, or catches a wrong one.

use secs_traffic::Replay;

use crate::{data, equipment, host, outline};

const ALARM_ACK: &str = "00 00 00 0D 00 00 05 02 00 00 00 00 00 07 21 01 10";

#[test]
fn a_line_of_hex_does_not_hide_the_sml() {
    assert_eq!(outline(&equipment(), &data("hex-line-hides-sml.log")), ["S1F1 W . H<-E #7002"]);
    let linktests = "09:00:00 RX 00 00 00 0A FF FF 00 00 00 05 00 00 00 09\n".repeat(2000);
    assert_eq!(outline(&Replay::new(), &(linktests + "09:00:01 S1F1 W\n.")), ["S1F1 W ."]);
}

#[test]
fn a_message_in_hex_and_in_sml_is_one_message_with_the_facts_of_both() {
    let (hex, sml) = (format!("09:00:00 data: {ALARM_ACK}\n"), "09:00:00 SEND S5F2\n<B 10>\n.\n");
    for log in
        [format!("{hex}{sml}"), format!("{sml}{hex}"), format!("09:00:00 SEND S5F2\n{ALARM_ACK}")]
    {
        assert_eq!(outline(&host(), &log), ["S5F2 <B 0x10> . H->E #7"], "{log}");
        assert_eq!(outline(&host(), &format!("{log}\n{log}")).len(), 2, "{log}");
    }
}

#[test]
fn sml_that_differs_from_its_hex_is_caught() {
    let found = outline(&Replay::new(), &format!("{ALARM_ACK}\nS5F2 <B 0x11>."));
    assert!(
        found.len() == 1 && found[0].starts_with("S5F2 <B 0x10> . #7 (line 2: the SML differs"),
        "{found:?}"
    );
}

#[test]
fn hex_that_the_logger_cut_short_is_damage_only_if_there_is_no_sml_for_it() {
    let cut = "09:00:00 RX 00 00 01 00 00 00 05 02 00 00 00 00 00 07 21\n";
    assert_eq!(outline(&Replay::new(), &format!("{cut}S5F2 <B 0x10>.")), ["S5F2 <B 0x10> ."]);
    let found = outline(&Replay::new(), &format!("{cut}S1F1 W ."));
    assert!(found[0].starts_with("offset 0: S5F2") && found[1] == "S1F1 W .", "{found:?}");
}

#[test]
fn a_title_or_an_announcement_is_not_a_second_message() {
    assert_eq!(outline(&Replay::new(), &data("quoted-title.txt")), ["S1F3 W <L [0]> ."]);
    for log in [
        "S1F3\nS1F3 W <L>.",
        "09:00:00 --> S1F3 W\n09:00:00 encoding the body\n09:00:00 --> S1F3 W\n<L>.",
        "09:00:00 --> S1F3 W\n<L>\n09:00:01 sent S1F3 W\n09:00:02 idle",
    ] {
        assert_eq!(outline(&Replay::new(), log), ["S1F3 W <L [0]> ."], "{log}");
    }
}

#[test]
fn a_reply_that_is_marked_as_from_the_sender_of_its_request_is_caught() {
    let found = outline(&host(), "--> [0x00000005] S1F1 W .\n--> [0x00000005] S1F2 <L>.");
    assert!(
        found[1].ends_with("S1F2 is marked as from the sender of its request, at line 1)"),
        "{found:?}"
    );
}

#[test]
fn header_bytes_of_another_message_are_caught() {
    let found = outline(&Replay::new(), "[00 00|81 03|00 00|00 00 00 04] S1F1 W .");
    assert_eq!(
        found,
        ["S1F1 W . (line 1, column 1: the header bytes in this entry are those of S1F3, not S1F1)"]
    );
}

#[test]
fn figures_and_fields_beside_hex_are_not_bytes() {
    let log = format!(
        "09:00:00 socket data：len=14\n09:00:00 SystemBytes=00 00 00 07\n09:00:00 > {ALARM_ACK}"
    );
    assert_eq!(outline(&host(), &log), ["S5F2 <B 0x10> . H->E #7"]);
}
