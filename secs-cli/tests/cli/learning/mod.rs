//! `secs import` and `secs infer`.

mod import;
mod infer;
mod properties;
mod random;
mod support;
