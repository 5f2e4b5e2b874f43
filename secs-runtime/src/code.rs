use alloc::vec::Vec;
use core::fmt;

use crate::Validation;
use crate::codec::{Codec, Decoder, Number, Result, Rules, Wire};

/// An enum of acknowledge codes. Schemas generate these, and `secs-derive` derives them.
///
/// Every value converts, because real tools add codes of their own: one that the table lacks
/// becomes the enum's `Other` variant. A code displays as its name, or else as its number.
pub trait Code: Copy {
    /// The integer on the wire.
    type Raw: Number;

    #[doc(hidden)]
    const RULES: Rules<'static>;
    #[doc(hidden)]
    const NAMES: &'static [(Self::Raw, &'static str)];
    #[doc(hidden)]
    const SUCCESS: &'static [Self::Raw];

    /// The code with this value.
    fn from_raw(raw: Self::Raw) -> Self;

    /// The value of this code.
    fn raw(self) -> Self::Raw;

    /// The name that the schema gives it, if the table has it.
    fn name(self) -> Option<&'static str> {
        Self::NAMES.iter().find(|(raw, _)| *raw == self.raw()).map(|(_, name)| *name)
    }

    /// Whether the schema counts it as "accepted".
    fn is_success(self) -> bool {
        Self::SUCCESS.contains(&self.raw())
    }
}

#[doc(hidden)]
pub fn display_code(code: impl Code, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match code.name() {
        Some(name) => f.pad(name),
        None => fmt::Display::fmt(&code.raw(), f),
    }
}

/// Lets a code be the field of a type that no schema describes.
#[diagnostic::do_not_recommend]
impl<C: Code> Wire for C {
    fn read(decoder: &mut Decoder<'_>) -> Result<Self> {
        C::RULES.read(decoder)
    }

    fn check(&self, findings: &mut Validation) -> usize {
        C::RULES.check(self, findings)
    }

    fn write(&self, out: &mut Vec<u8>) {
        C::RULES.write(self, out);
    }
}
