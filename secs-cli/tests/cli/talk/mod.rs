//! `secs send` and `secs simulate`, run as a user runs them, on loopback.

mod send;
mod simulate;
mod support;
mod usage;
