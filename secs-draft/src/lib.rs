//! Drafts schemas for `secs import` and `secs infer`. Nothing here is public API.
//!
//! `import` reads templates and message libraries, and `infer` surveys traffic. Each builds a
//! `draft`, which is written as YAML and checked by the real loader.

#![doc(hidden)]
#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

mod draft;
pub mod import;
pub mod infer;
