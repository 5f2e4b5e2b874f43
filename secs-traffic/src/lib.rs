//! Reads SECS messages from logs, serial recordings and packet captures.

#[doc(hidden)]
#[allow(missing_docs, reason = "not public API; documented where the name is not enough")]
pub mod read;
#[doc(hidden)]
#[allow(missing_docs, reason = "not public API; documented where the name is not enough")]
pub mod report;
