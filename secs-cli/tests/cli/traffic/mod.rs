//! `secs decode` and `secs encode`, run as a user runs them.

mod captures;
mod encode;
mod hex;
mod hsms;
mod logs;
mod mutations;
mod names;
mod output;
mod secs1;
mod support;
mod values;
