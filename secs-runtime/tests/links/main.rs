//! SECS-I and HSMS, from single blocks and frames up to whole links.

mod blocks;
mod frames;
mod support;
