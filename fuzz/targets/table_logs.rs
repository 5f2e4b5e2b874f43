//! Any bytes as the rows of a log that is a CSV table. The first byte chooses its headings.

#![no_main]

use secs_fuzz::pieces;
use secs_fuzz::traffic::{assert_same, check_outputs, messages, options, read, read_in_pieces};
use secs_traffic::read::Form;

/// Each has enough sound rows to settle its columns and its order, whatever follows.
fn start(choice: u8) -> String {
    let bodies =
        ["\"List (1)   1\n  UInt4(1)   4  :7 (07h)\"", "<L <U4 7>>", "01 01 B1 04 00 00 00 07"];
    let (body, is_newest_first) = (bodies[usize::from(choice) % 3], choice & 4 != 0);
    let row = |at: u32| {
        let time = if is_newest_first { 999 - at } else { at };
        format!("09:00:00.{time:03},Send,S1F3,{at:04X},ON,{body}\n")
    };
    "Time,Status,Message,Trans.ID,W-Bit,Detail\n".to_owned() + &(0..64).map(row).collect::<String>()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choice, rows)) = input.split_first() else { return };
    // Many control characters would make the file a recording.
    let rows: Vec<_> = rows.iter().map(|&byte| if byte < b'\t' { b' ' } else { byte }).collect();
    let file = [start(choice).as_bytes(), &rows].concat();
    let mut events = read(&file, options(Form::Auto));
    assert_same(&events, &read_in_pieces(&file, pieces::size_for(&rows), options(Form::Auto)));

    let is_sound = |line: Option<u64>| line < Some(start(choice).lines().count() as u64 + 1);
    let is_text = rows.iter().all(|byte| *byte >= b' ' || b"\t\r\n".contains(byte));
    let sound = messages(&events).filter(|recorded| is_sound(recorded.place.line)).count();
    assert!(!is_text || sound == 64, "a later row has cost an earlier one");
    events.retain(|event| match event {
        secs_traffic::read::Event::Message(recorded) => !is_sound(recorded.place.line),
        _ => true,
    });
    check_outputs(&events, None, false);
});
