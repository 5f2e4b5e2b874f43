//! `secs send` and `secs simulate`, run as a user runs them, on loopback.

mod discover;
mod gem;
mod send;
mod settings;
mod simulate;
pub mod support;
mod usage;
