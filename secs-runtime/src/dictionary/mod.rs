//! What the code generated from a tool's dictionary is made of.

mod id;
mod notation;

pub use id::Id;
#[doc(hidden)]
pub use notation::Notation;
