//! The consumers of [`Shown`] values, which convert them to [`Data`], compare them with `Data`, or
//! serialize them.

use serde::{Serialize, Serializer};

use super::shown::{Scalar, Shown, Sink};
use crate::Data;
use crate::wording::{Hex, widened};

pub struct ToData;

impl Sink for ToData {
    type Output = Data;

    fn scalar(self, scalar: Scalar<'_>) -> Data {
        match scalar {
            Scalar::Null => Data::Null,
            Scalar::Boolean(truth) => Data::Bare(truth.to_string()),
            Scalar::Signed(integer) => Data::Bare(integer.to_string()),
            Scalar::Unsigned(integer) => Data::Bare(integer.to_string()),
            // The value is converted to f64, so that its digits match those read back from JSON.
            Scalar::F4(float) => self.scalar(Scalar::F8(widened(float))),
            Scalar::F8(float) => Data::Bare(format!("{float:?}")),
            Scalar::Text(text) => Data::Text(text.into()),
            Scalar::Bytes(bytes) => Data::Text(Hex(bytes).to_string()),
        }
    }

    fn list<'a>(self, elements: impl ExactSizeIterator<Item = Shown<'a>>) -> Data {
        Data::List(elements.map(|element| element.show(Self)).collect())
    }

    fn map<'a>(self, entries: impl Iterator<Item = (&'a str, Shown<'a>)>) -> Data {
        Data::Map(entries.map(|(key, value)| (key.into(), value.show(Self))).collect())
    }
}

/// Compares a value with `Data`. It ignores the order of keys and treats `1.0` as `1`, because JSON
/// tools may change both.
pub struct Matches<'a>(pub &'a Data);

impl Sink for Matches<'_> {
    type Output = bool;

    fn scalar(self, scalar: Scalar<'_>) -> bool {
        match (ToData.scalar(scalar), self.0) {
            (Data::Bare(own), Data::Bare(other)) => {
                own.trim_end_matches(".0") == other.trim_end_matches(".0")
            }
            (own, other) => own == *other,
        }
    }

    fn list<'a>(self, elements: impl ExactSizeIterator<Item = Shown<'a>>) -> bool {
        let Data::List(others) = self.0 else { return false };
        elements.len() == others.len()
            && elements.zip(others).all(|(own, other)| own.show(Matches(other)))
    }

    fn map<'a>(self, mut entries: impl Iterator<Item = (&'a str, Shown<'a>)>) -> bool {
        let Data::Map(others) = self.0 else { return false };
        let matched = entries.try_fold(0, |count, (key, own)| {
            own.show(Matches(self.0.get(key)?)).then_some(count + 1)
        });
        matched == Some(others.len())
    }
}

impl Serialize for Shown<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.show(Serde(serializer))
    }
}

struct Serde<S>(S);

impl<S: Serializer> Sink for Serde<S> {
    type Output = Result<S::Ok, S::Error>;

    #[inline(always)]
    fn scalar(self, scalar: Scalar<'_>) -> Self::Output {
        match scalar {
            Scalar::Null => self.0.serialize_unit(),
            Scalar::Boolean(truth) => self.0.serialize_bool(truth),
            Scalar::Signed(integer) => self.0.serialize_i64(integer),
            Scalar::Unsigned(integer) => self.0.serialize_u64(integer),
            Scalar::F4(float) => self.0.serialize_f32(float),
            Scalar::F8(float) => self.0.serialize_f64(float),
            Scalar::Text(text) => self.0.serialize_str(text),
            Scalar::Bytes(bytes) => self.0.collect_str(&Hex(bytes)),
        }
    }

    fn list<'a>(self, elements: impl ExactSizeIterator<Item = Shown<'a>>) -> Self::Output {
        self.0.collect_seq(elements)
    }

    fn map<'a>(self, entries: impl Iterator<Item = (&'a str, Shown<'a>)>) -> Self::Output {
        self.0.collect_map(entries)
    }
}
