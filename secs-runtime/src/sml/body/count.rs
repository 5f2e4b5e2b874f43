use alloc::format;

use crate::Format;
use crate::sml::error::{Fault, ParseErrorKind};

/// An item's `[n]`, `[min..max]` or `[MAX n]`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Count {
    min: usize,
    max: usize,
}

impl Count {
    /// Reads what stands between the brackets. A placeholder such as `n` gives `None`.
    pub fn parse(inside: &[u8]) -> Option<Self> {
        let text = str::from_utf8(inside).ok()?;
        // In `[3/1]`, the second number is the size of the length field.
        if let Ok(count) = text.split_once('/').map_or(text, |(count, _)| count).parse() {
            return Some(Self { min: count, max: count });
        }
        let bound = |text: &str, open| match text.trim() {
            "" => Some(open),
            digits => digits.parse().ok(),
        };
        if let Some(max) = text.strip_prefix("MAX").or(text.strip_prefix("max")) {
            return Some(Self { min: 0, max: bound(max, usize::MAX)? });
        }
        let (min, max) = text.split_once("..").unwrap_or((text, text));
        Some(Self { min: bound(min, 0)?, max: bound(max, usize::MAX)? })
    }

    pub fn exact(self) -> Option<usize> {
        (self.min == self.max).then_some(self.min)
    }

    pub fn is_above(self, values: usize) -> bool {
        values < self.min
    }

    /// The warning for an item of `length` bytes or children. Some dialects count bytes.
    pub fn check(self, format: Format, length: usize) -> Option<Fault> {
        let values = length >> format.width().trailing_zeros();
        if (self.min..=self.max).contains(&values) || self.exact() == Some(length) {
            return None;
        }
        let stated = match self.max {
            max if max == self.min => format!("{max}"),
            usize::MAX => format!("{}..", self.min),
            max => format!("{}..{max}", self.min),
        };
        let reason = format_args!("{format} is marked [{stated}] but holds {values}");
        Some(Fault::new(ParseErrorKind::Count, reason))
    }
}
