//! Cuts an input at places that depend on all of it, so that a seed is just an ordinary file.

use std::hash::{DefaultHasher, Hash, Hasher};

/// A number that changes whenever the input does.
pub fn digest(input: &[u8]) -> usize {
    let mut hasher = DefaultHasher::new();
    input.hash(&mut hasher);
    hasher.finish() as usize
}

/// A size of pieces for this input: often one byte, and never more than 64.
pub fn size_for(input: &[u8]) -> usize {
    (digest(input) % 80).saturating_sub(15).max(1)
}
