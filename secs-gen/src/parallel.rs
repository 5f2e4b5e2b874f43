//! Runs jobs on several threads. A build script is compiled without optimisation, and the whole
//! build waits for it.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::{panic, thread};

const MAX_THREADS: usize = 4;

/// The stack size of a main thread, because parsing a deeply nested type recurses.
const STACK_SIZE: usize = 8 << 20;

/// Calls `work` for each job, and returns the results in order. Each thread makes its own `state`,
/// because tokens are not `Send`.
pub fn map<J: Sync, S, T: Send>(
    jobs: &[J],
    state: impl Fn() -> S + Sync,
    work: impl Fn(&S, &J) -> T + Sync,
) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let worker = || {
        let state = state();
        let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        claimed.map_while(|index| Some((index, work(&state, jobs.get(index)?)))).collect::<Vec<_>>()
    };
    let threads =
        thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS).min(jobs.len());
    let mut results = thread::scope(|scope| {
        // If no thread can be started, this one does it all.
        let spawn =
            |_| thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, worker).ok();
        let others: Vec<_> = (1..threads).filter_map(spawn).collect();
        let mut results = worker();
        for other in others {
            results.extend(other.join().unwrap_or_else(|cause| panic::resume_unwind(cause)));
        }
        results
    });
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
