//! HSMS frames and SECS-I blocks.

use secs_runtime::hsms::{Control, Deframer, Frame, FrameError, RejectReason};
use secs_runtime::secs1::{self, Assembly, AssemblyError, Block, BlockError, Reassembler};
use secs_runtime::{Envelope, Header, MessageId, Role};

use crate::v0_1::{HEADER, S1F3, hex};

#[test]
fn frames() {
    let (frame, mut bytes) = (Frame::new(HEADER, vec![1_u8, 0]).unwrap(), Vec::new());
    frame.encode_into(&mut bytes);
    assert_eq!(bytes, hex("00 00 00 0C 00 02 81 03 00 00 00 00 00 09 01 00"));
    assert_eq!((frame.header(), frame.session(), frame.body()), (HEADER, 2_u16, &bytes[14..]));
    assert_eq!((frame.control(), frame.encoded_len()), (None, 16_usize));
    assert_eq!(Frame::parse(&bytes).unwrap().into_envelope(), Envelope::new(HEADER, vec![1, 0]));
    assert_eq!(Frame::parse(&[0, 0, 0, 9]), Err(FrameError::TooShort(9_u32)));
    assert_eq!(Frame::MAX_BODY, 0xFFFF_FFF5_usize);

    let mut deframer = Deframer::new(2_usize);
    assert_eq!((deframer.next_frame(&mut &bytes[..5]), deframer.buffered()), (Ok(None), 5_usize));
    assert_eq!(
        deframer.finish(),
        Err(FrameError::Truncated { expected: 16_usize, found: 5_usize })
    );
    assert_eq!(deframer.next_frame(&mut &bytes[5..]), Ok(Some(frame)));
    let too_long = FrameError::TooLong { header: HEADER, size: 2_usize, limit: 1_usize };
    assert_eq!(Deframer::new(1).next_frame(&mut &bytes[..]), Err(too_long));
}

#[test]
fn control_frames() {
    for (control, bytes) in [
        (Control::SelectReq, [0, 0, 0, 1]),
        (Control::SelectRsp(3_u8), [0, 3, 0, 2]),
        (Control::DeselectReq, [0, 0, 0, 3]),
        (Control::DeselectRsp(1_u8), [0, 1, 0, 4]),
        (Control::LinktestReq, [0, 0, 0, 5]),
        (Control::LinktestRsp, [0, 0, 0, 6]),
        (Control::Reject { rejected: 8_u8, reason: RejectReason::STYPE }, [8, 1, 0, 7]),
        (Control::Separate, [0, 0, 0, 9]),
        (Control::UnknownSType(8_u8), [0, 0, 0, 8]),
        (Control::UnknownPType(1_u8), [0, 0, 1, 0]),
    ] {
        let frame = Frame::from_control(control, 0xFFFF_u16, 9_u32);
        assert_eq!(
            frame.header().to_bytes()[..],
            [&[0xFF, 0xFF], &bytes[..], &[0, 0, 0, 9]].concat()
        );
        assert_eq!(frame.control(), Some(control));
    }
    use RejectReason as R;
    assert_eq!(
        const { [R::PTYPE.code(), R::NOT_OPEN.code(), R::NOT_SELECTED.code()] },
        [2_u8, 3, 4]
    );
}

#[test]
fn blocks() {
    assert_eq!([secs1::ENQ, secs1::EOT, secs1::ACK, secs1::NAK], [5_u8, 4, 6, 0x15]);
    assert_eq!([secs1::MAX_BODY, Block::MAX_DATA], [7_995_148_usize, 244]);
    let block = Block::split(Role::Equipment, HEADER, &[1, 0]).unwrap().next().unwrap();
    let mut bytes = Vec::new();
    block.encode_into(&mut bytes);
    assert_eq!(bytes, hex("0C 80 02 81 03 80 01 00 00 00 09 01 00 01 91"));
    assert_eq!((Block::parse(&bytes), block.data()), (Ok(block), &bytes[11..13]));
    assert_eq!([block.sender(), Block::sender_of(block.header())], [Role::Equipment; 2]);
    assert_eq!((block.number(), block.is_last()), (1_u16, true));
    assert_eq!((block.checksum(), block.encoded_len()), (0x191_u16, 15_usize));

    bytes[14] = 0;
    let errors = [&[9], &bytes[..3], &bytes].map(|bytes| Block::parse(bytes).unwrap_err());
    assert_eq!(errors[0], BlockError::Length(9_u8));
    assert_eq!(errors[1], BlockError::Truncated { expected: 15_usize, found: 3_usize });
    assert_eq!(errors[2], BlockError::Checksum { stated: 0x100_u16, computed: 0x191_u16 });
}

#[test]
fn reassembly() {
    use Assembly::*;
    use AssemblyError::{Incomplete, Mismatch, NoStart, OutOfSequence, TooLong};
    let blocks = |id| Block::split(Role::Host, Header::new(2, id, true, 9), &[0; 500]).unwrap();
    let [a, b, c, _, other, _] =
        blocks(S1F3).chain(blocks(MessageId::new(1, 5))).collect::<Vec<_>>().try_into().unwrap();
    let (first, new) = (a.header(), Reassembler::new);
    let last = |mut reassembler: Reassembler, blocks: &[Block<'_>]| {
        blocks.iter().flat_map(|block| reassembler.push(block)).last().unwrap()
    };
    let (Started(_) | Complete(_) | Duplicate(_) | Dropped(_)) = last(new(), &[a]);
    assert_eq!(last(new(), &[a, b, c]), Complete(Envelope::new(first, vec![0; 500])));
    assert_eq!(last(new(), &[a, a]), Duplicate(first));
    assert_eq!(last(new().detect_duplicates(false), &[a, a]), Started(first));
    assert_eq!(last(new(), &[b]), Dropped(NoStart { header: b.header(), number: 2_u16 }));
    let skipped = OutOfSequence { header: c.header(), number: 3_u16, expected: 2_u16 };
    assert_eq!((last(new(), &[a, c]), skipped.header()), (Dropped(skipped), c.header()));
    assert_eq!(last(new(), &[a, other]), Dropped(Mismatch { header: other.header(), first }));
    let too_long = TooLong { header: first, limit: 9_usize };
    assert_eq!(last(new().max_body(9_usize), &[a]), Dropped(too_long));

    let mut reassembler = new();
    assert!(reassembler.push(&a).eq([Started(first)]));
    assert!(reassembler.finish().eq([Incomplete { header: first, missing: 2_u16 }]));
    const { assert!(Reassembler::MAX_PARTIAL >= 16_usize) }
}
