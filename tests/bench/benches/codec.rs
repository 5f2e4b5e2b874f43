//! Generated codecs beside a hand-written one, the generic item tree, memcpy and secsgem.
//!
//! The optimiser inlines a function that has one caller, whatever its size, and a real program has
//! many. So each codec is timed from several places, and its other methods are called as well.

use std::collections::HashMap;
use std::hint::black_box;
use std::process::Command;
use std::time::{Duration, Instant};

use secs_bench::by_hand::ByHand;
use secs_bench::{Visitor, each_workload};
use secs_runtime::{Item, Message, MessageId, Role};

const BASELINE: &str = "hand-written";
const OTHERS: [&str; 5] = ["generated", "gem", "item tree", "memcpy", "secsgem"];

/// A shared machine's speed drifts, so the codecs take turns and each turn is short.
const ROUNDS: usize = 200;
const TURN: Duration = Duration::from_micros(100);
/// The first calls of a turn pay for fresh pages and a cold cache, so they must not be all of it.
const MIN_CALLS: u32 = 4;

#[derive(Default)]
struct Bench {
    workloads: Vec<&'static str>,
    /// Nanoseconds for a call in each turn, by action, workload and codec.
    samples: HashMap<[&'static str; 3], Vec<f64>>,
}

impl Visitor for Bench {
    fn visit<Hand: ByHand, Exact: Message, Gem: Message>(
        &mut self,
        name: &'static str,
        body: &[u8],
    ) {
        self.workloads.push(name);
        call_other_methods::<Exact>(body);
        call_other_methods::<Gem>(body);
        for _ in 0..ROUNDS {
            self.take_turns::<1, Hand, Exact, Gem>(name, body);
            self.take_turns::<2, Hand, Exact, Gem>(name, body);
            self.take_turns::<3, Hand, Exact, Gem>(name, body);
        }
        for (action, time) in ["decode", "encode"].into_iter().zip(secsgem(Gem::INFO.id(), body)) {
            self.samples.insert([action, name, "secsgem"], vec![time]);
        }
    }
}

fn call_other_methods<M: Message>(body: &[u8]) {
    let message = M::decode_from(Role::Host, black_box(body)).unwrap();
    let mut appended = Vec::new();
    message.encode_into(&mut appended).unwrap();
    assert!(message.validate().is_ok() && appended == body);
    assert!(message.encode_unchecked().unwrap() == body);
    assert!(message.to_raw().unwrap().body() == body);
}

impl Bench {
    /// Each `PLACE` is a copy of this function, and so another caller of every codec.
    fn take_turns<const PLACE: u8, Hand: ByHand, Exact: Message, Gem: Message>(
        &mut self,
        name: &'static str,
        body: &[u8],
    ) {
        self.time(["decode", name, BASELINE], || Hand::decode(black_box(body)));
        self.time(["decode", name, "generated"], || Exact::decode(black_box(body)));
        self.time(["decode", name, "gem"], || Gem::decode(black_box(body)));
        self.time(["decode", name, "item tree"], || Item::decode(black_box(body)));
        self.time(["decode", name, "memcpy"], || black_box(body).to_vec());

        let (hand, item) = (Hand::decode(body).unwrap(), Item::decode(body).unwrap());
        let (exact, gem) = (Exact::decode(body).unwrap(), Gem::decode(body).unwrap());
        self.time(["encode", name, BASELINE], || black_box(&hand).encode());
        self.time(["encode", name, "generated"], || black_box(&exact).encode());
        self.time(["encode", name, "gem"], || black_box(&gem).encode());
        self.time(["encode", name, "item tree"], || black_box(&item).encode());
        self.time(["encode", name, "memcpy"], || black_box(body).to_vec());
    }

    /// Times `action`, and the drop of what it returns. Batches too short to count warm it up.
    #[inline(never)]
    fn time<T>(&mut self, key: [&'static str; 3], action: impl Fn() -> T) {
        let mut calls = 1_u32;
        let elapsed = loop {
            let start = Instant::now();
            for _ in 0..calls {
                black_box(&action());
            }
            match start.elapsed() {
                elapsed if elapsed >= TURN && calls >= MIN_CALLS => break elapsed,
                _ => calls *= 2,
            }
        };
        self.samples.entry(key).or_default().push(elapsed.as_nanos() as f64 / f64::from(calls));
    }

    fn median(&self, key: [&'static str; 3]) -> Option<f64> {
        let mut samples = self.samples.get(&key)?.clone();
        samples.sort_by(f64::total_cmp);
        samples.get(samples.len() / 2).copied()
    }

    fn print_ratios(&self, action: &'static str) {
        println!("\n| {action} | {BASELINE}, ns | {} |", OTHERS.join(" | "));
        println!("|---|{}", "--:|".repeat(1 + OTHERS.len()));
        let baseline = |name| self.median([action, name, BASELINE]);
        let ratio = |name, codec| Some(self.median([action, name, codec])? / baseline(name)?);
        for &name in &self.workloads {
            let ratios = OTHERS.map(|codec| cell(ratio(name, codec))).join(" | ");
            println!("| {name} | {:.0} | {ratios} |", baseline(name).unwrap_or(f64::NAN));
        }
        let means = OTHERS.map(|codec| {
            let logarithms = self.workloads.iter().map(|name| ratio(name, codec).map(f64::ln));
            cell(
                logarithms
                    .sum::<Option<f64>>()
                    .map(|sum| (sum / self.workloads.len() as f64).exp()),
            )
        });
        println!("| geometric mean | | {} |", means.join(" | "));
    }
}

fn cell(ratio: Option<f64>) -> String {
    ratio.map_or("not run".into(), |ratio| format!("{ratio:.*}", if ratio < 10.0 { 2 } else { 0 }))
}

/// secsgem's decode and encode times; none if `$PYTHON` or `python3` lacks it.
fn secsgem(id: MessageId, body: &[u8]) -> Vec<f64> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, body).unwrap();
    let python = std::env::var_os("PYTHON").unwrap_or("python3".into());
    let numbers = [id.stream(), id.function()].map(|number| number.to_string());
    let output = Command::new(python)
        .arg("benches/secsgem_codec.py")
        .args(numbers)
        .arg(file.path())
        .output();
    let printed = output.map(|output| output.stdout).unwrap_or_default();
    String::from_utf8_lossy(&printed)
        .split_whitespace()
        .filter_map(|time| time.parse().ok())
        .collect()
}

fn main() {
    let mut bench = Bench::default();
    each_workload(&mut bench);
    println!("\nTimes as multiples of the hand-written codec's:");
    bench.print_ratios("decode");
    bench.print_ratios("encode");
}
