use crate::codec::Number;

/// An enum of acknowledge codes. Schemas generate these, and `secs-derive` derives them.
///
/// Every value converts, because real tools add codes of their own: one that the table lacks
/// becomes the enum's `Other` variant.
pub trait Code: Copy {
    /// The integer on the wire.
    type Raw: Number;

    /// The code with this value.
    fn from_raw(raw: Self::Raw) -> Self;

    /// The value of this code.
    fn raw(self) -> Self::Raw;

    /// The name that the schema gives it, if the table has it.
    fn name(self) -> Option<&'static str>;

    /// Whether the schema counts it as "accepted".
    fn is_success(self) -> bool;
}
