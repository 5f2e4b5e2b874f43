use alloc::vec::Vec;
use core::fmt;

use super::{Id, Reading};
use crate::codec::{Decoder, Typed, encode_with, reading};
use crate::{Error, ErrorKind, Item, Step, Validation};

/// One of a tool's variables, whose values are `T`s. Schemas generate a constant for each.
pub struct Variable<T: 'static, const CONSTANT: bool = false> {
    id: Id,
    name: &'static str,
    codec: Typed<T>,
}

/// An equipment constant: a variable that the host can set.
pub type Constant<T> = Variable<T, true>;

impl<T, const CONSTANT: bool> Variable<T, CONSTANT> {
    #[doc(hidden)]
    pub const fn new(id: Id, name: &'static str, codec: Typed<T>) -> Self {
        Self { id, name, codec }
    }

    /// Its SVID, VID or ECID.
    pub fn id(&self) -> Id {
        self.id.clone()
    }

    /// Its name in the schema.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Reads the value from an item, such as an element of an S1F4. This fails only if the item has
    /// no value that `T` can hold.
    pub fn read(&self, item: &Item) -> Result<T, Error> {
        let bytes = item.encode()?;
        let error = match reading(self.codec, &mut Decoder::new(&bytes, None))? {
            Reading::Value(value) => return Ok(value),
            Reading::Missing => Error::new(ErrorKind::Mismatch, "a value", "an empty item"),
            Reading::Wrong(wrong) => wrong.error.without_offset(),
        };
        Err(self.blame(error))
    }

    /// Lists every rule of the schema that a value breaks.
    pub fn validate(&self, value: &T) -> Validation {
        let mut findings = Validation::default();
        findings
            .within(|| Step::Field(self.name.into()), |findings| self.codec.check(value, findings));
        findings
    }

    /// Validates a value, and gives the item that carries it, as in an S2F15.
    pub fn item(&self, value: &T) -> Result<Item, Error> {
        Item::decode(&self.encode(value)?)
    }

    #[doc(hidden)]
    pub fn encode(&self, value: &T) -> Result<Vec<u8>, Error> {
        let encoded = encode_with(self.codec, value);
        let valid = encoded.and_then(|(bytes, findings)| findings.into_result().map(|()| bytes));
        valid.map_err(|error| self.blame(error))
    }

    fn blame(&self, error: Error) -> Error {
        error.within(Step::Field(self.name.into()))
    }
}

impl<T, const CONSTANT: bool> Clone for Variable<T, CONSTANT> {
    fn clone(&self) -> Self {
        Self { id: self.id(), ..*self }
    }
}

impl<T, const CONSTANT: bool> fmt::Debug for Variable<T, CONSTANT> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({})", self.name, self.id)
    }
}
