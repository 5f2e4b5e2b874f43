//! Bounds on counts and on numbers.

use core::fmt;

use crate::Validation;

/// Inclusive bounds on a count. It displays as `6`, `1 to 20`, `at most 20` or `at least 1`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Length {
    pub min: usize,
    pub max: usize,
}

impl Length {
    pub const ANY: Self = Self { min: 0, max: usize::MAX };

    #[inline(always)]
    pub(super) fn check(self, count: usize, unit: &str, findings: &mut Validation) {
        if count < self.min || count > self.max {
            self.report(count, unit, findings);
        }
    }

    #[cold]
    fn report(self, count: usize, unit: &str, findings: &mut Validation) {
        let last = if self.max == usize::MAX { self.min } else { self.max };
        let plural = if last == 1 { "" } else { "s" };
        findings.invalid(format_args!("{self} {unit}{plural}"), count);
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let max = (self.max != usize::MAX).then_some(self.max);
        let min = (self.min != 0 || self.max == 0).then_some(self.min);
        write_bounds(f, min, max)
    }
}

/// Inclusive bounds on a number. An unbounded end holds the type's minimum or maximum.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Range {
    Integer(i128, i128),
    Float(f64, f64),
}

impl Range {
    #[inline(always)]
    pub fn as_floats(self) -> (f64, f64) {
        match self {
            Self::Integer(min, max) => (
                if min == i128::MIN { f64::NEG_INFINITY } else { min as f64 },
                if max == i128::MAX { f64::INFINITY } else { max as f64 },
            ),
            Self::Float(min, max) => (min, max),
        }
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (low, high) = self.as_floats();
        let (has_min, has_max) = (low.is_finite(), high.is_finite());
        match *self {
            Self::Integer(min, max) => {
                write_bounds(f, has_min.then_some(min), has_max.then_some(max))
            }
            Self::Float(min, max) => {
                write_bounds(f, has_min.then_some(min), has_max.then_some(max))
            }
        }
    }
}

fn write_bounds<T: fmt::Display + PartialEq>(
    f: &mut fmt::Formatter<'_>,
    min: Option<T>,
    max: Option<T>,
) -> fmt::Result {
    match (min, max) {
        (Some(min), Some(max)) if min == max => write!(f, "{min}"),
        (Some(min), Some(max)) => write!(f, "{min} to {max}"),
        (Some(min), None) => write!(f, "at least {min}"),
        (None, Some(max)) => write!(f, "at most {max}"),
        (None, None) => f.write_str("any number"),
    }
}
