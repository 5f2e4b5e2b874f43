//! Blocks recorded from a C-5200's serial line, through generated types and back.

use std::fmt::Debug;

use secs_runtime::secs1::Block;
use secs_runtime::{Message, Text};
use secs_tests::c5200::*;
use secs_tests::hex;

/// Decodes a block's body, and checks that the value gives the whole block again.
#[track_caller]
fn round_trip<M: Message + Debug>(recorded: &str) -> M {
    let recorded = hex(recorded);
    let block = Block::parse(&recorded).unwrap();
    assert_eq!(block.header().id(), M::INFO.id());
    let message = M::decode_from(block.sender(), block.data()).unwrap();
    assert_eq!(message.validate().to_string(), "");

    let (body, mut again) = (message.encode().unwrap(), Vec::new());
    let blocks = Block::split(block.sender(), block.header(), &body).unwrap();
    blocks.for_each(|block| block.encode_into(&mut again));
    assert_eq!(again, recorded);
    message
}

/// The recording lost one byte of this block: a `3F` in the last value, reconstructed from the
/// checksum and a second copy.
#[test]
fn the_host_selects_a_recipe() {
    let command: S2F41 = round_trip(
        "56 00 0A 82 29 80 01 00 03 C5 0C 01 02 41 06 53 45 4C 45 43 54 01 03 01 02 41 03 50 54 4E \
         41 03 4C 4C 41 01 02 41 04 50 50 49 44 41 10 53 34 53 50 45 2D 43 4C 4F 43 4B 20 20 20 20 \
         20 01 02 41 04 4D 49 44 20 41 10 32 3F 3F 3F 3F 3F 3F 20 20 20 20 20 20 20 20 20 10 3B",
    );
    assert_eq!(command.rcmd, "SELECT");
    let names: Vec<Text> = command.parameters.iter().map(|each| each.cpname.clone()).collect();
    assert_eq!(names, ["PTN", "PPID", "MID "]);
    assert_eq!(command.parameters[1].cpval.as_text().unwrap().trimmed(), "S4SPE-CLOCK");
}

#[test]
fn the_tool_accepts_or_refuses() {
    let done: S2F42 = round_trip("11 80 0A 02 2A 80 01 00 03 C5 0C 01 02 21 01 00 01 00 02 31");
    let refused: S2F42 = round_trip("11 80 0A 02 2A 80 01 00 00 00 58 01 02 21 01 01 01 00 01 B6");
    assert_eq!((done.hcack, refused.hcack), (Hcack::Done, Hcack::UnknownCommand));
}

#[test]
fn the_tool_names_itself_in_padded_text() {
    let _: S1F1 = round_trip("0A 00 0A 81 01 80 01 00 03 C5 0D 01 E2");
    let recorded: S1F2 = round_trip(
        "1C 80 0A 01 02 80 01 00 03 C5 0D 01 02 41 06 43 2D 35 32 30 30 41 06 45 33 36 20 20 20 04 B9",
    );
    let unpadded = S1F2::Equipment { mdln: "C-5200".into(), softrev: "E36".into() };
    assert_eq!(unpadded.encode(), recorded.encode());
}

#[test]
fn status_ids_are_signed() {
    crate::assert_wire(S1F3 { svids: vec![2601, 2604] }, "01 02 69 02 0A 29 69 02 0A 2C");
}
