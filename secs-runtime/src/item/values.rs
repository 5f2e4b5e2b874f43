use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

/// The values of a binary, Boolean or numeric item, read as a slice. A single value is stored
/// without allocation.
#[derive(Clone)]
pub struct Values<T>(Storage<T>);

#[derive(Clone)]
enum Storage<T> {
    One(T),
    Many(Vec<T>),
}

impl<T> Values<T> {
    #[inline]
    pub(super) fn one(value: T) -> Self {
        Self(Storage::One(value))
    }

    /// Returns the single value, if it is stored inline.
    #[inline(always)]
    pub(super) fn inline(&self) -> Option<&T> {
        if let Storage::One(value) = &self.0 { Some(value) } else { None }
    }

    /// The values as a vector.
    pub fn into_vec(self) -> Vec<T> {
        match self.0 {
            Storage::One(value) => alloc::vec![value],
            Storage::Many(values) => values,
        }
    }
}

impl<T> Deref for Values<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match &self.0 {
            Storage::One(value) => core::slice::from_ref(value),
            Storage::Many(values) => values,
        }
    }
}

impl<T> Default for Values<T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<T> From<T> for Values<T> {
    #[inline]
    fn from(value: T) -> Self {
        Self::one(value)
    }
}

impl<T> From<Vec<T>> for Values<T> {
    fn from(values: Vec<T>) -> Self {
        Self(Storage::Many(values))
    }
}

impl<T, const N: usize> From<[T; N]> for Values<T> {
    fn from(values: [T; N]) -> Self {
        Vec::from(values).into()
    }
}

impl<T: Copy> From<&[T]> for Values<T> {
    fn from(values: &[T]) -> Self {
        match *values {
            [value] => value.into(),
            _ => values.to_vec().into(),
        }
    }
}

impl<T> FromIterator<T> for Values<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Vec::from_iter(values).into()
    }
}

impl<T: PartialEq> PartialEq for Values<T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: fmt::Debug> fmt::Debug for Values<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}

#[cfg(feature = "serde")]
impl<T: serde::Serialize> serde::Serialize for Values<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (**self).serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: serde::Deserialize<'de>> serde::Deserialize<'de> for Values<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::from)
    }
}
