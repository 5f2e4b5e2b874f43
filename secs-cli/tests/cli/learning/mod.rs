//! `secs import` and `secs infer`.

mod guide;
mod import;
mod infer;
mod properties;
mod random;
mod support;
