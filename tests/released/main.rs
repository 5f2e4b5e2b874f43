//! Programs that were written against each release. See README.md.

#![allow(deprecated, clippy::all, reason = "these files are never edited")]

#[path = "0.1/mod.rs"]
mod v0_1;
