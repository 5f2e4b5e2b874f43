//! Floats in decimal, spelled as `{:?}` does and several times as fast.

/// A buffer for formatting one float.
#[derive(Default)]
pub struct Decimal(zmij::Buffer);

impl Decimal {
    /// Formats a value that needs no exponent. If this returns `None`, the caller must use `{:?}`.
    #[inline]
    pub fn of_f32(&mut self, value: f32) -> Option<&str> {
        let is_plain = value == 0.0 || (1e-4..1e12).contains(&value.abs());
        is_plain.then(|| self.0.format_finite(value)).filter(|text| !is_tie(text, value.into()))
    }

    /// As [`Self::of_f32`].
    #[inline]
    pub fn of_f64(&mut self, value: f64) -> Option<&str> {
        let is_plain = value == 0.0 || (1e-4..1e15).contains(&value.abs());
        is_plain.then(|| self.0.format_finite(value)).filter(|text| !is_tie(text, value))
    }
}

/// Whether the value lies midway between two spellings, where zmij and `{:?}` round differently.
///
/// A fraction of n bits has exactly n decimal places, and the last digit is 5. A tie therefore
/// occurs when the text omits exactly one decimal place.
#[inline]
fn is_tie(text: &str, value: f64) -> bool {
    let bits = value.to_bits();
    let lowest_bit = (bits >> 52 & 0x7FF) as usize + (bits | 1 << 52).trailing_zeros() as usize;
    let decimals = 1075_usize.saturating_sub(lowest_bit);
    decimals > 1 && text.len().checked_sub(decimals).is_some_and(|at| text.as_bytes()[at] == b'.')
}
