//! SECS-I blocks and their reassembly.

use secs_runtime::secs1::{Assembly, AssemblyError, Block, BlockError, MAX_BODY, Reassembler};
use secs_runtime::{Envelope, Header, MessageId, Role};

use crate::support::hex;

fn header(function: u8, system: u32) -> Header {
    Header::new(1, MessageId::new(7, function), true, system)
}

fn split(header: Header, body: &[u8]) -> Vec<Block<'_>> {
    Block::split(Role::Host, header, body).unwrap().collect()
}

fn push<'a>(to: &mut Reassembler, blocks: impl IntoIterator<Item = Block<'a>>) -> Vec<Assembly> {
    let results = blocks.into_iter().flat_map(|block| to.push(&block));
    results.filter(|result| !matches!(result, Assembly::Started(_))).collect()
}

fn complete(first: Block<'_>, body: &[u8]) -> Assembly {
    Assembly::Complete(Envelope::new(first.header(), body.to_vec()))
}

#[test]
fn a_recorded_block_parses_and_encodes_again() {
    let bytes = hex("11 80 0A 02 2A 80 01 00 00 00 58 01 02 21 01 01 01 00 01 B6");
    let block = Block::parse(&bytes).unwrap();
    assert_eq!(block.header().to_string(), "S2F42 (device 10, system 0x00000058)");
    assert_eq!((block.sender(), block.number(), block.is_last()), (Role::Equipment, 1, true));
    let mut again = Vec::new();
    block.encode_into(&mut again);
    assert_eq!(again, bytes);
}

#[test]
fn a_damaged_block_says_how() {
    let parse = |text| Block::parse(&hex(text)).unwrap_err();
    assert_eq!(parse("09 00"), BlockError::Length(9));
    assert_eq!(parse("FF"), BlockError::Length(255));
    assert_eq!(parse("0A 00 01"), BlockError::Truncated { expected: 13, found: 3 });
    assert_eq!(
        parse("0A 00 01 81 01 80 01 00 00 00 01 01 06"),
        BlockError::Checksum { stated: 0x106, computed: 0x105 }
    );
}

#[test]
fn only_the_last_block_has_the_end_bit() {
    let body = [hex("01 02 21 01 00 42 01 27"), vec![0x78; 295]].concat();
    let blocks = split(Header::new(1, MessageId::new(10, 3), true, 9), &body);
    let mut line = Vec::new();
    blocks.iter().for_each(|block| block.encode_into(&mut line));
    let expected = [
        &hex("FE 00 01 8A 03 00 01 00 00 00 09"),
        &body[..244],
        &hex("6F C7 45 00 01 8A 03 80 02 00 00 00 09"),
        &body[244..],
        &hex("1C C1"),
    ];
    assert_eq!(line, expected.concat());
    assert_eq!(push(&mut Reassembler::new(), blocks.clone()), [complete(blocks[0], &body)]);
}

#[test]
fn a_body_splits_up_to_the_last_block_number() {
    let count = |size| Block::split(Role::Host, header(3, 1), &vec![0; size]).map(Iterator::count);
    assert_eq!([0, 244, 245, 7_995_148].map(count), [1, 1, 2, 32_767].map(Some));
    assert_eq!(count(MAX_BODY + 1), None);
}

#[test]
fn interleaved_messages_and_both_directions_come_apart() {
    let (ones, twos) = ([1; 500], [2; 300]);
    let a = split(header(3, 1), &ones);
    let b = split(header(3, 2), &twos);
    let c: Vec<_> = Block::split(Role::Equipment, header(3, 1), &twos).unwrap().collect();
    assert_eq!(
        push(&mut Reassembler::new(), [a[0], b[0], c[0], a[1], c[1], b[1], a[2]]),
        [complete(c[0], &twos), complete(b[0], &twos), complete(a[0], &ones)]
    );
}

#[test]
fn a_single_block_may_be_number_zero() {
    let bytes = hex("0A 00 01 81 01 80 00 00 00 00 01 01 04");
    let block = Block::parse(&bytes).unwrap();
    assert_eq!(push(&mut Reassembler::new(), [block]), [complete(block, &[])]);
}

#[test]
fn a_repeated_header_is_dropped_unless_the_check_is_off() {
    let block = split(header(1, 1), &[])[0];
    let once = complete(block, &[]);
    let duplicate = Assembly::Duplicate(block.header());
    assert_eq!(push(&mut Reassembler::new(), [block; 2]), [once.clone(), duplicate]);
    let mut lenient = Reassembler::new().detect_duplicates(false);
    assert_eq!(push(&mut lenient, [block; 2]), [once.clone(), once]);
}

#[test]
fn blocks_that_do_not_fit_are_reported_and_nothing_is_delivered() {
    let (a, b) = (split(header(3, 1), &[0; 600]), split(header(5, 1), &[0; 600]));
    let mut reassembler = Reassembler::new();
    let errors = [
        AssemblyError::NoStart { header: a[1].header(), number: 2 },
        AssemblyError::Mismatch { header: b[1].header(), first: a[0].header() },
        AssemblyError::OutOfSequence { header: a[2].header(), number: 3, expected: 2 },
    ];
    assert_eq!(push(&mut reassembler, [a[1], a[0], b[1], a[2]]), errors.map(Assembly::Dropped));
    let incomplete = AssemblyError::Incomplete { header: a[0].header(), missing: 2 };
    assert_eq!(reassembler.finish().collect::<Vec<_>>(), [incomplete]);
}

#[test]
fn one_partial_message_too_many_displaces_the_stalest() {
    let firsts: Vec<_> = (0..17).map(|system| split(header(3, system), &[0; 300])[0]).collect();
    let lost = AssemblyError::Incomplete { header: firsts[0].header(), missing: 2 };
    assert_eq!(push(&mut Reassembler::new(), firsts), [Assembly::Dropped(lost)]);
}

#[test]
fn a_body_past_the_limit_is_reported_once() {
    let blocks = split(header(3, 1), &[0; 2000]);
    let error = AssemblyError::TooLong { header: blocks[0].header(), limit: 300 };
    assert_eq!(push(&mut Reassembler::new().max_body(300), blocks), [Assembly::Dropped(error)]);
}
