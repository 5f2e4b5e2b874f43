//! SECS-I and HSMS, from single blocks and frames up to whole links.

mod blocks;
#[cfg(feature = "tokio")]
mod driven;
mod faulty_line;
mod frames;
mod hsms;
mod linktest;
mod random_calls;
mod repeats;
mod secs1;
mod support;
mod transactions;
