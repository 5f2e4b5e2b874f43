//! What the benchmarks of round trips share.

use tokio::runtime::{self, Runtime};

/// Threads inherit the pinning, so it is kept to a thread of its own.
pub fn on_one_core(work: fn()) {
    let pinned = std::thread::spawn(move || {
        let core = core_affinity::get_core_ids().and_then(|cores| cores.last().copied());
        if !core.is_some_and(core_affinity::set_for_current) {
            eprintln!("this system cannot pin a thread to a core");
        }
        work();
    });
    pinned.join().unwrap();
}

pub fn quartiles(values: impl Iterator<Item = f64>) -> [f64; 3] {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    [1, 2, 3].map(|quarter| values[values.len() * quarter / 4])
}

pub fn one_thread() -> Runtime {
    runtime::Builder::new_current_thread().enable_all().build().unwrap()
}

/// tokio polls the system once more before it resumes `block_on`'s own future than before a task.
pub fn run<F: Future<Output: Send> + Send + 'static>(
    runtime: &Runtime,
    spawned: bool,
    work: F,
) -> F::Output {
    if spawned { runtime.block_on(runtime.spawn(work)).unwrap() } else { runtime.block_on(work) }
}
