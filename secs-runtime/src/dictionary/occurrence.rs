use alloc::vec::Vec;

use super::{Id, Variable};
use crate::Error;

/// An event as a tool raises it, with a value for each of its data variables. Schemas generate
/// these.
pub trait Occurrence {
    #[doc(hidden)]
    fn capture(&self) -> Capture;
}

/// An event's ID and the values that it sets. Each value has the variable's ID, whether the
/// variable is an equipment constant, and the encoded bytes.
#[derive(Debug)]
#[doc(hidden)]
pub struct Capture {
    pub event: Id,
    pub values: Result<Vec<(Id, bool, Vec<u8>)>, Error>,
}

impl Capture {
    pub fn new(event: Id) -> Self {
        Self { event, values: Ok(Vec::new()) }
    }

    pub fn with<T, const CONSTANT: bool>(self, variable: Variable<T, CONSTANT>, value: &T) -> Self {
        let values = self.values.and_then(|mut values| {
            values.push((variable.id(), CONSTANT, variable.encode(value)?));
            Ok(values)
        });
        Self { values, ..self }
    }
}
