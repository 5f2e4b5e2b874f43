//! A typed event of 40 values, beside the S6F11 of `Item`s that carries it.

use std::hint::black_box;
use std::time::Instant;

use secs_bench::events::events;
use secs_bench::line::{Event, S6F11};
use secs_runtime::dictionary::Events;
use secs_runtime::{Message, RawMessage};

const ROUNDS: usize = 501;

/// Nanoseconds for one call, with the drop of what it returns.
#[inline(never)]
fn time<T>(messages: &[RawMessage], decode: impl Fn(&RawMessage) -> T) -> f64 {
    let start = Instant::now();
    for message in messages {
        black_box(&decode(black_box(message)));
    }
    start.elapsed().as_nanos() as f64 / messages.len() as f64
}

fn main() {
    let messages: Vec<_> = events().take(1000).collect();
    // These are also the second callers of each, which a real program has.
    let (event, findings) = Event::decode(&messages[0]).unwrap();
    assert!(event.name() == Some("Measured") && findings.findings().is_empty());
    assert!(S6F11::decode(messages[0].body()).unwrap().validate().is_ok());

    let mut times = [(); 2].map(|()| Vec::new());
    for _ in 0..ROUNDS {
        times[0].push(time(&messages, |raw| S6F11::decode(raw.body())));
        times[1].push(time(&messages, Event::decode));
    }
    let [items, typed] =
        times.map(|mut rounds| *rounds.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1);
    println!("| decoding 40 values | ns | / S6F11's |\n|---|--:|--:|");
    println!("| as an S6F11 of `Item`s | {items:.0} | |");
    println!("| as an `Event`, validated too | {typed:.0} | {:.2} |", typed / items);
}
