use serde_json::json;

use super::support::*;

fn blocks() -> Vec<Vec<u8>> {
    REPAIRED.lines().map(hex).map(|line| line[2..line.len() - 1].to_vec()).collect()
}

#[test]
fn the_repaired_recording_gives_its_four_messages() {
    let run = secs("decode --schema c5200 --output json", REPAIRED);
    let found = run.json();
    assert_eq!(found.iter().map(|each| &each["message"]).collect::<Vec<_>>(), RECORDED_IDS);
    assert_eq!(found[1]["body_hex"], "01 02 21 01 00 01 00");
    assert_eq!(found[1]["fields"]["hcack"]["code"], 0);
    assert_eq!((&found[1]["device"], &found[1]["system"]), (&json!(10), &json!(0x0003_C50C)));
    assert_eq!(
        (&found[1]["sender"], &found[1]["reply_to"]),
        (&json!("equipment"), &json!("S2F41"))
    );
    assert_eq!(run.stderr, "4 messages, 0 errors, 0 warnings, 0 refusals, 0 unanswered requests\n");
    assert_eq!(run.status, 0);
}

#[test]
fn the_damaged_recording_gives_three_messages_and_two_offsets() {
    let run = secs("decode --schema c5200 --output json", AS_RECORDED);
    let found: Vec<_> =
        run.json().iter().map(|each| json!([each["message"], each["offset"]])).collect();
    assert_eq!(
        json!(found),
        json!([[null, 1], ["S2F42", 92], ["S1F1", 115], ["S1F2", 131], [null, 165]])
    );
    assert!(run.json()[0]["errors"][0].as_str().unwrap().ends_with("after 88 of its 89 bytes"));
    assert_eq!(run.status, 1);
}

#[test]
fn raw_bytes_read_the_same_with_or_without_the_handshake_and_in_any_pieces() {
    for recording in [hex(REPAIRED), blocks().concat()] {
        for size in [1, 2, 7, 300] {
            assert_eq!(outline(&events_in_pieces(&recording, size)), RECORDED_IDS);
        }
    }
}

#[test]
fn a_lost_or_changed_byte_costs_only_its_own_block() {
    let (recording, good) = (hex(REPAIRED), bodies(&events(REPAIRED)));
    for at in 2..91 {
        let (mut lost, mut changed) = (recording.clone(), recording.clone());
        lost.remove(at);
        changed[at] ^= 0x48;
        for damaged in [lost, changed] {
            let events = events(&damaged);
            assert_eq!(bodies(&events), good[1..], "byte {at}");
            assert_eq!(events.len(), 4, "byte {at}");
        }
    }
}

#[test]
fn each_damaged_attempt_is_reported_and_the_good_one_delivered() {
    let good = &blocks()[2];
    let bad = [&good[..12], &[0]].concat();
    let recording = [&[5, 4], &bad[..], &[0x15, 5, 4], &bad, &[0x15, 5, 4], good, &[6]].concat();
    assert_eq!(outline(&events(recording)), ["2+13", "18+13", "S1F1"]);
}

#[test]
fn a_block_sent_again_counts_once_but_reused_system_bytes_do_not_hide_messages() {
    let [.., ask, answer] = &blocks()[..] else { panic!() };
    let found = outline(&events([&ask[..], ask, answer, ask, answer].concat()));
    let again = "S1F1 W (device 10, system 0x0003C50D): block 1 was sent again";
    assert_eq!(found, ["S1F1", again, "S1F2", "S1F1", "S1F2"]);
}

#[test]
fn blocks_join_across_the_other_direction() {
    let body = [hex("01 02 21 01 00 42 01 27"), vec![0x78; 295]].concat();
    let first = block("00 01 8A 03 00 01 00 00 00 09", &body[..244]);
    let second = block("00 01 8A 03 80 02 00 00 00 09", &body[244..]);
    let other = hex("0A 80 01 81 01 80 01 00 00 00 02 01 86");
    let found = events([&first[..], &other, &second].concat());
    assert_eq!(bodies(&found), [vec![], body]);

    let header = "S10F3 W (device 1, system 0x00000009)";
    let cut = outline(&events([&other[..], &first].concat()));
    assert_eq!(cut[1], format!("offset 13: {header}: block 2 never came"));
    let late = outline(&events([&second[..], &other].concat()));
    assert_eq!(late[0], format!("offset 0: {header}: block 2 came without a first block"));
}

#[test]
fn zeros_are_not_a_block() {
    let recording = [&blocks()[2][..], &[0x0A], &[0; 40], &blocks()[3]].concat();
    assert_eq!(outline(&events(recording)), ["S1F1", "13+41", "S1F2"]);
}
