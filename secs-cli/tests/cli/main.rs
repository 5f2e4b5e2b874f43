//! The `secs` command, run as a user runs it.

mod diff;
mod docs;
mod learning;
mod pages;
mod released;
mod run;
mod schemas;
mod talk;
mod traffic;
