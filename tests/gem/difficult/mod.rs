//! Seeded runs of a host against a tool with departures that the host is not told of. Messages are
//! lost, links are cut, both ends restart, schemas change and other hosts change the set-up.
//!
//! `SECS_GEM_RUNS` says how many runs there are, and `SECS_GEM_SEED` traces a single one.

mod collector;
mod judge;
mod run;
mod schemas;
mod wire;

use std::ops::Range;
use std::sync::Mutex;

use self::judge::Tally;
use self::run::Run;
use self::schemas::Schemas;

fn seeds() -> Range<u64> {
    let number = |name| std::env::var(name).ok().map(|text| text.parse().unwrap());
    match number("SECS_GEM_SEED") {
        Some(seed) => seed..seed + 1,
        None => 0..number("SECS_GEM_RUNS").unwrap_or(300),
    }
}

/// Prints a line of the trace, if one run is being traced.
macro_rules! trace {
    ($($argument:tt)+) => {
        if crate::difficult::is_tracing() {
            println!("{:9.3} {}", crate::difficult::run::elapsed().as_secs_f64(), format!($($argument)+));
        }
    };
}
use trace;

fn is_tracing() -> bool {
    static IS_TRACING: std::sync::LazyLock<bool> =
        std::sync::LazyLock::new(|| std::env::var_os("SECS_GEM_SEED").is_some());
    *IS_TRACING
}

#[test]
fn no_value_is_misnamed_and_no_event_is_lost_in_silence() {
    let (schemas, tally, seeds) =
        (Schemas::load(), Mutex::new(Tally::default()), Mutex::new(seeds()));
    let play_seeds = || {
        while let Some(seed) = { seeds.lock().unwrap().next() } {
            let mut runtime = tokio::runtime::Builder::new_current_thread();
            let runtime = runtime.enable_time().start_paused(true).build().unwrap();
            let history = runtime.block_on(Run::play(&schemas, seed));
            tally.lock().unwrap().add(seed, &history);
        }
    };
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(play_seeds);
        }
    });
    let tally = tally.into_inner().unwrap();
    println!("{tally}");
    assert!(tally.faults.is_empty(), "{tally}");
    // A host could pass by naming nothing, or by calling everything a gap.
    if !is_tracing() {
        assert!(tally.named > 2 * tally.unnamed && tally.unnamed > 0, "{tally}");
        assert!(tally.outside_gaps > tally.raised / 4 && tally.repeats > 0, "{tally}");
    }
}
