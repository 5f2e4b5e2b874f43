//! What the codecs allocate, and that the benchmarks compare like with like.

use secs_bench::by_hand::ByHand;
use secs_bench::{Visitor, each_workload, gem};
use secs_runtime::{Item, Message};

fn allocations(action: impl FnOnce()) -> u64 {
    allocation_counter::measure(action).count_total
}

#[test]
fn encoding_allocates_once_and_validating_not_at_all() {
    fn check<M: Message>(name: &str, body: &[u8]) {
        let message = M::decode(body).unwrap();
        let mut reused = Vec::with_capacity(body.len());
        assert_eq!(allocations(|| assert!(message.validate().is_ok())), 0, "{name}");
        assert_eq!(allocations(|| assert!(message.encode().unwrap() == body)), 1, "{name}");
        assert_eq!(allocations(|| message.encode_into(&mut reused).unwrap()), 0, "{name}");
        assert!(reused == body, "{name}");
    }
    struct Check;
    impl Visitor for Check {
        fn visit<Hand: ByHand, Exact: Message, Gem: Message>(
            &mut self,
            name: &'static str,
            body: &[u8],
        ) {
            check::<Exact>(name, body);
            check::<Gem>(name, body);
            let hand = Hand::decode(body).unwrap();
            assert_eq!(allocations(|| assert!(hand.encode() == body)), 1, "{name}");
        }
    }
    each_workload(&mut Check);
}

#[test]
fn short_text_and_single_numbers_do_not_allocate() {
    let identity = b"\x01\x02\x41\x06C-5200\x41\x14twenty bytes of text";
    assert_eq!(allocations(|| drop(gem::S1F2::decode(identity).unwrap())), 0);
    assert_eq!(allocations(|| drop(Item::decode(b"\xB1\x04\0\0\0\x07").unwrap())), 0);
}

#[test]
fn a_claimed_length_reserves_nothing() {
    for claim in [&b"\x03\x1F\xFF\xFF\x01\x00"[..], b"\x23\xFF\xFF\xFF\x00"] {
        let used = allocation_counter::measure(|| assert!(Item::decode(claim).is_err()));
        assert!(used.bytes_max < 1024, "{used:?}");
    }
}

/// The lengths and FNV-1a hashes are those of the same bodies from an encoder in Python.
#[test]
fn the_bodies_are_the_reference_workloads() {
    struct Digests(Vec<(&'static str, usize, u32)>);
    impl Visitor for Digests {
        fn visit<Hand: ByHand, Exact: Message, Gem: Message>(
            &mut self,
            name: &'static str,
            body: &[u8],
        ) {
            let mix = |hash: u32, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
            self.0.push((name, body.len(), body.iter().fold(0x811C_9DC5, mix)));
        }
    }
    let mut digests = Digests(Vec::new());
    each_workload(&mut digests);
    let expected = [
        ("s2f42-ack", 7, 0xFBE78A99),
        ("s2f41-command", 76, 0xF0635D0B),
        ("s2f33-reports", 3_210, 0xC4173A5D),
        ("s2f30-namelist", 9_202, 0x72C7DD2C),
        ("s6f11-event", 1_514, 0x5270A15B),
        ("s6f1-trace", 40_037, 0x507DDBC1),
        ("s7f3-recipe", 1_048_593, 0x3895A363),
    ];
    assert_eq!(digests.0, expected);
}
