//! `secs import` and `secs infer`.

mod dictionary;
mod import;
mod infer;
mod libraries;
mod properties;
mod random;
mod refusals;
mod support;
mod tables;
