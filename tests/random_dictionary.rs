//! Writes a random dictionary, for `build.rs` to generate and `conformance` to check.

use fastrand::Rng;

const VARIABLES: usize = 24;
const REPORTS: usize = 6;

pub fn yaml(seed: u64) -> String {
    let random = &mut Rng::with_seed(seed);
    let mut yaml = "version: 1\nextends: gem\nvariables:\n".to_owned();
    for index in 0..VARIABLES {
        let (class, (keys, value)) = (pick(random, &["status", "constant"]), shape(random, 0));
        yaml += &format!("  V{index}: {{id: {index}, class: {class}, default: {value}, {keys}}}\n");
    }
    yaml += "reports:\n";
    for index in 0..REPORTS {
        yaml += &format!(
            "  R{index}: {{id: {index}, variables: {}}}\n",
            some(random, 'V', VARIABLES, 1)
        );
    }
    yaml += "events:\n";
    for index in 0..6 {
        yaml +=
            &format!("  E{index}: {{id: {index}, reports: {}}}\n", some(random, 'R', REPORTS, 0));
    }
    yaml
}

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

/// A list of distinct names.
fn some(random: &mut Rng, letter: char, all: usize, least: usize) -> String {
    let mut names: Vec<_> = (0..all).map(|index| format!("{letter}{index}")).collect();
    random.shuffle(&mut names);
    format!("[{}]", names[..random.usize(least..=all / 2)].join(", "))
}

/// The keys of a shape, and a valid value of it.
fn shape(random: &mut Rng, depth: usize) -> (String, String) {
    let kind = random.u8(..if depth < 2 { 15 } else { 10 });
    let integer = pick(random, &["U1", "U2", "U4", "U8", "I1", "I2", "I4", "I8"]);
    let (keys, value) = match kind {
        0 => (format!("format: {integer}"), "1"),
        1 => (format!("format: {integer}, range: [1, 50]"), "49"),
        2 => (format!("format: {}, codes: {{0: Off, 1: On}}", pick(random, &[integer, "B"])), "On"),
        3 => (format!("format: {}, range: [0, 99.5]", pick(random, &["F4", "F8"])), "0.1"),
        4 => (format!("format: {}", pick(random, &["A", "J", "W", "any", "[A, U2]"])), "ab"),
        5 => ("format: A, length: [1, 3]".into(), "ab"),
        6 => ("format: A, values: [A, '01'], ignore_case: true, pad: 2".into(), "a"),
        7 => (format!("format: {}", pick(random, &["B", "BOOLEAN", "B, length: 1"])), "1"),
        8 => ("format: A, clock: 12".into(), "'261221120000'"),
        9 => (format!("array: {}", pick(random, &[integer, "F4", "integer"])), "[1]"),
        _ => return container(random, kind, depth),
    };
    (keys, value.into())
}

fn container(random: &mut Rng, kind: u8, depth: usize) -> (String, String) {
    let [(a, first), (b, second)] = [(); 2].map(|()| shape(random, depth + 1));
    match kind {
        10 => (format!("list: {{{a}}}"), format!("[{first}, {first}]")),
        11 => (format!("list: {{{a}}}, length: [1, 2]"), format!("[{first}]")),
        12 => {
            (format!("record: {{a: {{{a}}}, b: {{{b}}}}}"), format!("{{a: {first}, b: {second}}}"))
        }
        13 => (format!("one_of: {{a: {{{a}}}, b: {{{b}}}}}"), format!("{{b: {second}}}")),
        _ if a.starts_with("optional") => (a, first),
        _ => (format!("optional: {{{a}}}"), first),
    }
}
