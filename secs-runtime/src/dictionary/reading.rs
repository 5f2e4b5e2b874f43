use alloc::boxed::Box;
use core::fmt;

use crate::{Error, Item};

/// One value of a report. A value that is missing or malformed does not affect the other values.
///
/// A reading can be compared with a plain value. It displays as its value, or as `?` if it has
/// none.
///
/// ```
/// use secs_runtime::dictionary::Reading;
///
/// let temperature = Reading::Value(80.5_f32);
/// assert!(temperature == 80.5 && temperature.value().is_some_and(|&value| value > 80.0));
/// assert_eq!(format!("{temperature:.2} {}", Reading::<f32>::Missing), "80.50 ?");
/// ```
#[derive(Clone, Default, PartialEq)]
pub enum Reading<T> {
    /// What the tool sent. If it breaks a rule of the schema, such as a range, that is a finding.
    Value(T),
    /// The tool sent a zero-length item, which is how GEM says that it has no value, or did not
    /// send the report.
    #[default]
    Missing,
    /// The tool sent something that `T` cannot hold.
    Wrong(Box<WrongValue>),
}

/// A value that is not in its variable's shape.
#[derive(Debug, Clone, PartialEq)]
pub struct WrongValue {
    pub(crate) item: Item,
    pub(crate) error: Error,
}

impl WrongValue {
    /// What the tool sent.
    pub fn item(&self) -> &Item {
        &self.item
    }

    /// Why it does not fit.
    pub fn error(&self) -> &Error {
        &self.error
    }
}

impl<T> Reading<T> {
    /// The value, if there is one.
    pub fn value(&self) -> Option<&T> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }

    /// The value, if there is one, without copying it.
    pub fn into_value(self) -> Option<T> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }
}

impl<T> From<T> for Reading<T> {
    fn from(value: T) -> Self {
        Self::Value(value)
    }
}

impl<T: PartialEq> PartialEq<T> for Reading<T> {
    fn eq(&self, other: &T) -> bool {
        self.value() == Some(other)
    }
}

impl PartialEq<&str> for Reading<crate::Text> {
    fn eq(&self, other: &&str) -> bool {
        self.value().is_some_and(|text| text == other)
    }
}

impl<T: fmt::Display> fmt::Display for Reading<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(value) => value.fmt(f),
            Self::Missing | Self::Wrong(_) => f.write_str("?"),
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for Reading<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(value) => value.fmt(f),
            Self::Missing => f.write_str("Missing"),
            Self::Wrong(wrong) => write!(f, "Wrong({})", wrong.item),
        }
    }
}
