//! Random names.

use std::hash::{BuildHasher, RandomState};

/// The name of a new run, within which each tool's records are numbered.
pub fn run_name() -> String {
    format!("{:012x}", number() >> 16)
}

pub fn client_id() -> String {
    format!("secs{:016x}", number())
}

/// The standard library seeds each `RandomState` from the operating system.
fn number() -> u64 {
    RandomState::new().hash_one(0)
}
