//! `secs send` and `secs simulate`, run as a user runs them, on loopback.

pub mod broker;
mod collect;
mod discover;
mod gem;
mod manual;
mod outbox;
mod send;
mod set_up;
mod settings;
mod simulate;
mod site;
pub mod support;
mod usage;
