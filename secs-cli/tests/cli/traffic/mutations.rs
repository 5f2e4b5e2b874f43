//! Seeded damage to every form of text: it ends, and what came before it is kept.

use super::support::*;

#[test]
fn damage_never_costs_the_message_before_it() {
    let sml = secs("decode --schema c5200 --explain", REPAIRED).stdout;
    let json = secs("decode --schema c5200 --output json", REPAIRED).stdout;
    let (xxd, words) =
        (include_str!("../../data/dump-xxd.txt"), include_str!("../../data/dump-hexdump.txt"));
    let mut random = fastrand::Rng::with_seed(4);
    for sample in [REPAIRED, &sml, &json, xxd, words] {
        let first = bodies(&events(sample)).remove(0);
        for _ in 0..100 {
            let mut tail = sample.as_bytes().to_vec();
            for _ in 0..random.usize(1..12) {
                let at = random.usize(..tail.len());
                tail[at] = *random.choice(b"<>[]{}\"\\*:.- \n\r0fx\xC3\xA9\xFF").unwrap();
            }
            let file = [sample.as_bytes(), &tail].concat();
            assert_eq!(bodies(&events(&file))[0], first, "{}", file.escape_ascii());
        }
    }
}
