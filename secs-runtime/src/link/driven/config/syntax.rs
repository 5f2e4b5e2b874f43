//! How the value of each kind of setting is written as text.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};
use core::ops::RangeInclusive;
use core::str::FromStr;
use core::time::Duration;

/// The seconds that a timer may have. The range is wider than the standards allow, to suit tests.
const SECONDS: RangeInclusive<f64> = 0.001..=86_400.0;

/// A value that a [`LinkConfig`](super::LinkConfig) cannot take. It displays what was expected.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LinkConfigError(pub(super) String);

impl fmt::Display for LinkConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for LinkConfigError {}

pub fn expected(what: impl Display) -> LinkConfigError {
    LinkConfigError(format!("expected {what}"))
}

pub trait Syntax {
    type Value;

    fn parse(&self, text: &str) -> Result<Self::Value, LinkConfigError>;

    /// Every possible value, or none if the value is a number.
    fn words(&self) -> Vec<&'static str> {
        Vec::new()
    }
}

pub struct Words<T, const N: usize>(pub [(&'static str, T); N]);

pub const ON_OFF: Words<bool, 2> = Words([("on", true), ("off", false)]);

impl<T: Copy, const N: usize> Syntax for Words<T, N> {
    type Value = T;

    fn parse(&self, text: &str) -> Result<T, LinkConfigError> {
        match self.0.iter().find(|(word, _)| *word == text) {
            Some(&(_, value)) => Ok(value),
            None => Err(expected(format_args!("one of {}", self.words().join(", ")))),
        }
    }

    fn words(&self) -> Vec<&'static str> {
        self.0.iter().map(|&(word, _)| word).collect()
    }
}

pub struct Integer<T>(pub RangeInclusive<T>);

impl<T: FromStr + PartialOrd + Display> Syntax for Integer<T> {
    type Value = T;

    fn parse(&self, text: &str) -> Result<T, LinkConfigError> {
        let (least, greatest) = (self.0.start(), self.0.end());
        let number = text.parse().ok().filter(|number| self.0.contains(number));
        number.ok_or_else(|| expected(format_args!("a number from {least} to {greatest}")))
    }
}

pub struct SystemBytes;

impl Syntax for SystemBytes {
    type Value = u32;

    fn parse(&self, text: &str) -> Result<u32, LinkConfigError> {
        let (digits, radix) = text.strip_prefix("0x").map_or((text, 10), |digits| (digits, 16));
        u32::from_str_radix(digits, radix).map_err(|_| expected("a number from 0 to 0xFFFFFFFF"))
    }
}

pub struct Seconds;

impl Syntax for Seconds {
    type Value = Duration;

    fn parse(&self, text: &str) -> Result<Duration, LinkConfigError> {
        match text.parse() {
            Ok(seconds) if SECONDS.contains(&seconds) => Ok(Duration::from_secs_f64(seconds)),
            _ => Err(expected(format_args!(
                "seconds, from {} to {}",
                SECONDS.start(),
                SECONDS.end()
            ))),
        }
    }
}

pub struct SecondsOrOff;

impl Syntax for SecondsOrOff {
    type Value = Option<Duration>;

    fn parse(&self, text: &str) -> Result<Option<Duration>, LinkConfigError> {
        if text == "off" {
            return Ok(None);
        }
        Seconds.parse(text).map(Some).map_err(|error| LinkConfigError(format!("{error}, or `off`")))
    }
}
