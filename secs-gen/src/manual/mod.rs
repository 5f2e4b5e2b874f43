//! Generates a host interface manual from a dialect. Not public API.
//!
//! `pages` turns the model into one `document`, which `html` and `markdown` each write out. The
//! document holds the schema's text as it is, and the two writers escape it. For each `example`,
//! which may be one of the `tool_examples`, `snippet` writes the Rust and `layout` explains the
//! bytes. `nesting` flattens fields for a table, `size` refuses a manual that would not fit in
//! memory, and `folder` replaces the files of an earlier run.

#![allow(missing_docs, reason = "not public API; documented where the name is not enough")]

mod document;
mod example;
mod folder;
mod html;
mod markdown;
mod nesting;
mod pages;
mod size;
mod snippet;
mod tool_examples;

use std::path::Path;

use document::Document;
pub use example::{Example, Examples, Origin};
use secs_schema::Schema;
pub use snippet::{Snippet, module_name};

use crate::Error;

/// The mark at the start of every generated file, which distinguishes it from the user's files.
const MARK: &str = "Written by `secs docs`, which will overwrite it.";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Html,
    Markdown,
}

impl Format {
    /// The file to open first.
    pub fn front_page(self) -> &'static str {
        match self {
            Self::Html => "index.html",
            Self::Markdown => "README.md",
        }
    }
}

pub struct Manual(Document);

impl Manual {
    /// Makes the manual, which includes the differences from the schema's parent if it has one.
    pub fn new(schema: &Schema) -> Result<Self, Error> {
        Self::compared_with(schema, schema.parent().transpose()?.as_ref())
    }

    pub fn compared_with(schema: &Schema, ancestor: Option<&Schema>) -> Result<Self, Error> {
        if let Some(message) = size::first_too_many(schema.model()) {
            return Err(Error::ManualTooLarge { message, limit: size::MAX_SIZE });
        }
        if size::of_dictionary(schema.model()) > size::MAX_SIZE {
            return Err(Error::TablesTooLarge { limit: size::MAX_SIZE });
        }
        Ok(Self(pages::document(schema, ancestor)))
    }

    /// The name and content of each file. No name comes from the schema.
    pub fn files(&self, format: Format) -> Vec<(String, String)> {
        match format {
            Format::Html => html::files(&self.0),
            Format::Markdown => markdown::files(&self.0),
        }
    }

    /// Writes the files into `folder`, and removes the pages of an earlier run that no longer
    /// exist.
    ///
    /// If the folder holds the manual in the other format, that is updated too. If a file of the
    /// user's would be overwritten, nothing is written.
    pub fn write(&self, folder: &Path, format: Format) -> Result<(), Error> {
        let is_wanted =
            |each: &Format| *each == format || folder::is_ours(&folder.join(each.front_page()));
        let formats = [Format::Html, Format::Markdown].into_iter().filter(is_wanted);
        folder::replace(folder, &formats.flat_map(|each| self.files(each)).collect::<Vec<_>>())
    }
}
