use alloc::vec::Vec;
use core::fmt;

use crate::Format::{self, *};

/// A set of formats. It displays as prose, such as `A or an integer`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Formats(u64);

impl Formats {
    pub const NONE: Self = Self(0);
    pub const ANY: Self = Self::of(&Format::ALL);
    pub const SIGNED: Self = Self::of(&[I1, I2, I4, I8]);
    pub const UNSIGNED: Self = Self::of(&[U1, U2, U4, U8]);
    pub const INTEGER: Self = Self::SIGNED.or(Self::UNSIGNED);
    pub const FLOAT: Self = Self::of(&[F4, F8]);
    pub const NUMBER: Self = Self::INTEGER.or(Self::FLOAT);
    /// The formats whose values can be converted to each other.
    pub const SCALAR: Self = Self::NUMBER.or(Self::of(&[Binary, Boolean]));
    pub const TEXT: Self = Self::of(&[Ascii, Jis8, Localized]);

    pub const fn of(mut formats: &[Format]) -> Self {
        let mut bits = 0;
        while let [first, rest @ ..] = formats {
            bits |= 1 << first.code();
            formats = rest;
        }
        Self(bits)
    }

    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    #[inline]
    pub const fn contains(self, format: Format) -> bool {
        self.0 >> format.code() & 1 == 1
    }

    pub const fn includes(self, other: Self) -> bool {
        other.without(self).is_empty()
    }

    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn iter(self) -> impl Iterator<Item = Format> {
        Format::ALL.into_iter().filter(move |&format| self.contains(format))
    }
}

impl FromIterator<Format> for Formats {
    fn from_iter<I: IntoIterator<Item = Format>>(formats: I) -> Self {
        formats.into_iter().fold(Self::NONE, |set, format| set.or(Self::of(&[format])))
    }
}

impl fmt::Display for Formats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut left = *self;
        let mut groups = Vec::new();
        for (group, words) in [
            (Self::ANY, "any item"),
            (Self::INTEGER, "an integer"),
            (Self::UNSIGNED, "an unsigned integer"),
            (Self::SIGNED, "a signed integer"),
        ] {
            if left.includes(group) {
                left = left.without(group);
                groups.push(words);
            }
        }
        let words: Vec<_> = left.iter().map(Format::name).chain(groups).collect();
        Either(&words).fmt(f)
    }
}

/// Displays as `a, b or c`.
pub(super) struct Either<'a, T>(pub &'a [T]);

impl<T: fmt::Display> fmt::Display for Either<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, option) in self.0.iter().enumerate() {
            match index {
                0 => write!(f, "{option}")?,
                _ if index + 1 == self.0.len() => write!(f, " or {option}")?,
                _ => write!(f, ", {option}")?,
            }
        }
        Ok(())
    }
}
