//! Drafts schemas for `secs import` and `secs infer`. Nothing here is public API.
//!
//! `import` reads templates, message libraries and tables, and `infer` surveys traffic. Each builds
//! a `draft` of messages and a `dictionary`, which are written as YAML and checked by the real loader.

#![doc(hidden)]
#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

pub mod dictionary;
mod draft;
pub mod import;
pub mod infer;
