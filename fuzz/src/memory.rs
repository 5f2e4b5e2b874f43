//! Counts the heap, as memory that is reserved but never touched escapes libFuzzer's own limit.

use std::alloc::System;

use cap::Cap;

#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

/// The bytes that are allocated now.
pub fn in_use() -> usize {
    HEAP.allocated()
}

/// Runs `action`, and aborts if it holds more than `bytes` at any moment.
pub fn within<T>(bytes: usize, action: impl FnOnce() -> T) -> T {
    HEAP.set_limit(in_use() + bytes).unwrap();
    let result = action();
    HEAP.set_limit(usize::MAX).unwrap();
    result
}
