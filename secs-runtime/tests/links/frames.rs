//! HSMS frames.

use secs_runtime::hsms::{Control, Deframer, Frame, FrameError, RejectReason};

use crate::support::hex;

const COMMAND: &str = "00 00 00 12 00 01 82 29 00 00 00 00 00 03 01 02 41 02 47 4F 01 00";
const LINKTEST: &str = "00 00 00 0A FF FF 00 00 00 05 00 00 00 04";

fn deframe<'a>(pieces: impl IntoIterator<Item = &'a [u8]>) -> Vec<Frame> {
    let mut deframer = Deframer::new(100);
    let mut frames = Vec::new();
    for mut piece in pieces {
        while let Some(frame) = deframer.next_frame(&mut piece).unwrap() {
            frames.push(frame);
        }
    }
    deframer.finish().unwrap();
    frames
}

#[test]
fn a_stream_cut_anywhere_gives_the_same_frames() {
    let stream = [hex(COMMAND), hex(LINKTEST)].concat();
    let whole = deframe([&stream[..]]);
    let [command, linktest] = &whole[..] else { panic!("{whole:?}") };
    assert_eq!((command.control(), linktest.control()), (None, Some(Control::LinktestReq)));
    assert_eq!(command.header().to_string(), "S2F41 W (device 1, system 0x00000003)");
    assert_eq!(command.body(), hex("01 02 41 02 47 4F 01 00"));
    assert_eq!(Frame::parse(&stream).as_ref(), Ok(command));

    assert_eq!(deframe(stream.chunks(1)), whole);
    for first in 0..=stream.len() {
        for second in first..=stream.len() {
            let pieces = [&stream[..first], &stream[first..second], &stream[second..]];
            assert_eq!(deframe(pieces), whole);
        }
    }
}

#[test]
fn a_reject_has_its_reason_in_byte_three() {
    let reject = Control::Reject { rejected: 8, reason: RejectReason::STYPE };
    let mut bytes = Vec::new();
    Frame::from_control(reject, 0xFFFF, 0x0E).encode_into(&mut bytes);
    assert_eq!(bytes, hex("00 00 00 0A FF FF 08 01 00 07 00 00 00 0E"));
    assert_eq!(Frame::parse(&bytes).unwrap().control(), Some(reject));
}

#[test]
fn a_bad_length_is_refused_before_the_body() {
    let next = |text| Deframer::new(7).next_frame(&mut &hex(text)[..]).unwrap_err();
    assert_eq!(next("00 00 00 09"), FrameError::TooShort(9));
    assert!(matches!(next(&COMMAND[..41]), FrameError::TooLong { size: 8, limit: 7, .. }));
}

#[test]
fn a_stream_that_ends_inside_a_frame_says_how_far_it_got() {
    let bytes = &hex(COMMAND)[..16];
    let truncated = FrameError::Truncated { expected: 22, found: 16 };
    assert_eq!(Frame::parse(bytes), Err(truncated));
    let mut deframer = Deframer::new(100);
    assert_eq!(deframer.next_frame(&mut &bytes[..]), Ok(None));
    assert_eq!(deframer.finish(), Err(truncated));
}
