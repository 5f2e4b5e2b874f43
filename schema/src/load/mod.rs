//! Loads the YAML of a dialect, and of everything that it extends and includes.
//!
//! [`chain`] follows the keys `extends` and `include`. It gets each file from [`sources`] or
//! [`built_in`]. [`text`], [`anchors`] and [`yaml`] parse a file into nodes, and [`syntax`] reads
//! values from the nodes.

mod anchors;
pub mod built_in;
mod chain;
mod layer;
mod sources;
mod syntax;
mod text;
mod yaml;

pub use chain::{Chain, Request};
pub use layer::Layer;
pub use sources::{Origin, Sources, is_name_character};
pub use syntax::{Entry, Keys, duplicate};
pub use text::file_text;
pub use yaml::Node;

pub fn parse_data(text: &str) -> Option<crate::Data> {
    let root = yaml::parse(text, 0, &mut { usize::MAX }, &mut Default::default())?;
    Some(root.to_data())
}
