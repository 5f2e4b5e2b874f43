//! A SECS-I endpoint under any bytes, calls and jumps of the clock.

#![no_main]

use secs_fuzz::endpoint::Script;
use secs_runtime::link::Protocol;

libfuzzer_sys::fuzz_target!(|script: Script<'_>| script.run(Protocol::Secs1));
