//! The readers, one for each form of file.

pub mod sml;
