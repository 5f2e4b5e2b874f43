//! Limits on what a body may hold. Exceeding one is an [`ErrorKind::Limit`](crate::ErrorKind).

/// The most data bytes in an item, or children in a list: what three length bytes can count.
pub const MAX_LENGTH: usize = 0xFF_FFFF;

/// The deepest nesting of lists. Decoding recurses, so this bounds its use of the stack.
pub const MAX_DEPTH: usize = 64;

/// The most items in one body. A two-byte item takes 32 bytes in memory, so this bounds the heap.
pub const MAX_ITEMS: usize = 1 << 21;

/// The most errors, and the most warnings, that a [`Validation`](crate::Validation) keeps.
pub const MAX_FINDINGS: usize = 10_000;

/// The most body bytes in a message that its schema marks as single-block.
pub const SINGLE_BLOCK: usize = 244;
