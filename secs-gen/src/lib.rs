//! Generates Rust types from a YAML schema of SECS-II messages.
//!
//! Each message becomes a type that can be encoded, decoded and validated. A [`Builder`] selects
//! the schema and the messages. This example generates S1F1 and its reply from the built-in
//! dialect `gem`, and returns the source code as a string:
//!
//! ```
//! let source = secs_gen::Builder::new("gem").messages(["S1F1"]).generate()?;
//! assert!(source.contains("pub struct AreYouThere"));
//! # Ok::<(), secs_gen::Error>(())
//! ```
//!
//! # In a build script
//!
//! Most programs call [`Builder::build`] in `build.rs`, which writes the code to `$OUT_DIR`:
//!
//! ```no_run
//! secs_gen::Builder::new("etcher.yaml").build();
//! ```
//!
//! The program depends on `secs-runtime`, and includes the generated file:
//!
//! ```text
//! mod etcher {
//!     include!(concat!(env!("OUT_DIR"), "/etcher.rs"));
//! }
//! ```

mod builder;
#[doc(hidden)]
pub mod codec;
#[cfg(feature = "diff")]
#[doc(hidden)]
pub mod diff;
mod error;
#[cfg(feature = "manual")]
#[doc(hidden)]
pub mod manual;
mod markdown;
#[doc(hidden)]
pub mod output;
mod parallel;
mod rust;
#[cfg(feature = "diff")]
#[doc(hidden)]
pub mod tables;

pub use builder::Builder;
pub use error::Error;
