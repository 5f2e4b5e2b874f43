//! Storage for the state that must survive a restart. This is not public API.

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

#[cfg(feature = "state")]
mod durable;
#[cfg(feature = "state")]
mod file;
#[cfg(feature = "state")]
mod folder;
#[cfg(feature = "state")]
mod lock;

#[cfg(feature = "state")]
pub use self::{
    durable::Durable,
    file::{create_folder, failure, set_version, sync_name},
    folder::Folder,
};

use crate::Error;

pub type Entry = (Vec<u8>, Vec<u8>);

/// A key, and its new value or none.
pub type Change = (Vec<u8>, Option<Vec<u8>>);

pub trait Store: Send {
    /// Every entry, in order of key.
    fn load(&mut self) -> Result<Vec<Entry>, Error>;

    /// Makes all the changes or none. When it returns, they would survive a power cut.
    fn commit(&mut self, changes: &[Change]) -> Result<(), Error>;
}
