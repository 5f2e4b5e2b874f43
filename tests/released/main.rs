//! Programs that were written against each release. See README.md.

#![allow(deprecated, clippy::all, reason = "these files are never edited")]

#[path = "0.1/mod.rs"]
mod v0_1;
#[path = "0.1-gem/mod.rs"]
mod v0_1_gem;

// The built-in dialects as today's generator writes them, under the names that the programs use.
use secs_tests::{c5200, e5, gem, gem_guide as guide, siplace, standard};
