//! [`Data`] that is worked out as it is read. As a whole it can take 100 times a body's memory.

use std::cell::Cell;

use serde::{Serialize, Serializer};

use crate::Data;

pub enum Shown<'a> {
    Whole(Data),
    List(Box<dyn ExactSizeIterator<Item = Shown<'a>> + 'a>),
    Map(Vec<(&'a str, Shown<'a>)>),
}

impl<'a> Shown<'a> {
    pub fn list(elements: impl ExactSizeIterator<Item = Self> + 'a) -> Self {
        Self::List(Box::new(elements))
    }

    pub fn into_data(self) -> Data {
        match self {
            Self::Whole(data) => data,
            Self::List(elements) => Data::List(elements.map(Self::into_data).collect()),
            Self::Map(entries) => Data::Map(
                entries.into_iter().map(|(key, value)| (key.into(), value.into_data())).collect(),
            ),
        }
    }

    /// Equality that survives tools which sort keys or write `1.0` as `1`.
    pub fn matches(self, other: &Data) -> bool {
        match (self, other) {
            (Self::List(own), Data::List(others)) => {
                own.len() == others.len() && own.zip(others).all(|(own, other)| own.matches(other))
            }
            (Self::Map(own), Data::Map(others)) => {
                let is_there =
                    |(key, own): (_, Self)| other.get(key).is_some_and(|it| own.matches(it));
                own.len() == others.len() && own.into_iter().all(is_there)
            }
            (Self::Whole(Data::Bare(own)), Data::Bare(other)) => {
                own.trim_end_matches(".0") == other.trim_end_matches(".0")
            }
            (Self::Whole(own), _) => own == *other,
            _ => false,
        }
    }

    /// Something to serialize, once.
    pub fn once(self) -> impl Serialize + 'a {
        Once(Cell::new(self))
    }
}

struct Once<'a>(Cell<Shown<'a>>);

impl Serialize for Once<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let once = |shown| Self(Cell::new(shown));
        match self.0.replace(Shown::Whole(Data::Null)) {
            Shown::Whole(data) => data.serialize(serializer),
            Shown::List(elements) => serializer.collect_seq(elements.map(once)),
            Shown::Map(entries) => {
                serializer.collect_map(entries.into_iter().map(|(key, value)| (key, once(value))))
            }
        }
    }
}
