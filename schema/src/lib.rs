//! Loads YAML schemas of SECS-II messages, and uses them to decode, validate and encode messages.
//!
//! A schema describes a *dialect*: the messages of one tool or standard, and the items in them.
//! [`Schema::load`] reads a built-in dialect, a file or a folder. [`Schema::inspect`] validates a
//! message and names its fields, and [`Schema::compose`] encodes a body from named fields.
//!
//! Use this crate when the schema is known only at run time. To generate Rust types at build time,
//! use `secs-gen`. Both apply the same rules to a message's body.
//!
//! This example finds out why a tool refused to set an equipment constant:
//!
//! ```
//! use secs_runtime::{MessageId, RawMessage};
//! use secs_schema::Schema;
//!
//! let schema = Schema::load("siplace")?;
//! let reply = RawMessage::new(MessageId::new(2, 16), false, vec![0x21, 1, 3]);
//! let inspection = schema.inspect(&reply, None);
//! assert!(inspection.validation().is_ok());
//! assert_eq!(inspection.refusal().unwrap().to_string(), "eac: OutOfRange");
//! # Ok::<(), secs_schema::Diagnostics>(())
//! ```

mod advice;
mod diagnostic;
#[doc(hidden)]
pub mod document;
mod excerpt;
mod interpret;
#[doc(hidden)]
pub mod layout;
#[allow(missing_docs, reason = "`document` shares parts of these two, but not as public API")]
mod load;
#[doc(hidden)]
pub mod model;
#[allow(missing_docs)]
mod report;
mod resolve;
#[doc(hidden)]
pub mod wording;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

pub use diagnostic::{Diagnostic, Diagnostics};
pub use interpret::{Inspection, Label};
#[doc(inline)]
pub use secs_runtime::codec::data::Data;
#[doc(hidden)]
pub use {
    advice::Advised, interpret::VariableValue, interpret::tables, load::file_text, report::closest,
    resolve::keys, resolve::names::rust_names,
};

use load::{Chain, Origin, Request, built_in};
use model::Model;

/// A JSON Schema for the YAML files. Editors use it for completion and validation.
pub const JSON_SCHEMA: &str = include_str!("../secs-schema.json");

/// The contents of `roles.yaml`.
#[doc(hidden)]
pub fn gem_roles() -> Data {
    yaml_data(include_str!("../roles.yaml")).expect("the built-in roles are YAML")
}

/// Any YAML as plain data, with each number as it is written.
#[doc(hidden)]
pub fn yaml_data(text: &str) -> Option<Data> {
    load::parse_data(text)
}

/// A dialect that has loaded without errors, with its overlays applied.
#[derive(Debug, Clone)]
pub struct Schema {
    model: Model,
    request: Request,
    files: Vec<PathBuf>,
    parent: Option<Origin>,
    warnings: Diagnostics,
    /// This schema with the add-on `lenient`. It is loaded when `advise` first needs it.
    lenient: OnceLock<Option<Box<Self>>>,
}

impl Schema {
    /// The names of the built-in dialects.
    pub fn built_in() -> impl Iterator<Item = &'static str> {
        built_in::DIALECTS.iter().map(|dialect| dialect.name)
    }

    /// The names of the built-in add-ons, for a schema's `include`.
    pub fn built_in_add_ons() -> impl Iterator<Item = &'static str> {
        built_in::add_ons().map(|add_on| add_on.name)
    }

    /// Loads a built-in dialect by its name, or else a file or folder.
    ///
    /// An add-on is loaded on the dialect that it extends.
    pub fn load(schema: impl AsRef<Path>) -> Result<Self, Diagnostics> {
        Self::load_in("", schema)
    }

    /// Like [`Schema::load`], for a path relative to `folder`. Diagnostics show paths without
    /// `folder`.
    pub fn load_in(
        folder: impl AsRef<Path>,
        schema: impl AsRef<Path>,
    ) -> Result<Self, Diagnostics> {
        Self::resolve(Origin::named(folder.as_ref(), schema.as_ref()).into())
    }

    /// Loads a schema from the bytes of a file, as if it were at `path`.
    pub fn from_bytes(path: impl AsRef<Path>, yaml: &[u8]) -> Result<Self, Diagnostics> {
        let origin = Origin::Path { folder: PathBuf::new(), path: path.as_ref().into() };
        Self::resolve(Request { bytes: Some(yaml.into()), ..origin.into() })
    }

    fn resolve(request: Request) -> Result<Self, Diagnostics> {
        let Chain { layers, roles, sources, mut report, complete, .. } = Chain::load(&request);
        let layers = Vec::from_iter(&layers);
        // With a file missing, every name in it would be reported as undefined.
        let model = complete.then(|| resolve::resolve(&layers, roles.as_ref(), &mut report));
        let failed = report.has_errors();
        let diagnostics = Diagnostics::new(report, &sources);
        let mut dialects = layers.iter().filter(|layer| !layer.is_add_on);
        match model {
            Some(model) if !failed => Ok(Self {
                model,
                request,
                files: sources.into_watched(),
                parent: dialects.nth_back(1).map(|layer| layer.origin.clone()),
                warnings: diagnostics,
                lenient: OnceLock::new(),
            }),
            _ => Err(diagnostics),
        }
    }

    /// The dialect's name.
    pub fn name(&self) -> &str {
        &self.model.name
    }

    /// The files and folders that the schema was read from, including those of its parents and
    /// add-ons.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The warnings from loading. Each points at something that may be a mistake.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// Loads the dialect that this one extends, if it extends one.
    pub fn parent(&self) -> Option<Result<Self, Diagnostics>> {
        Some(Self::resolve(self.parent.clone()?.into()))
    }

    #[doc(hidden)]
    pub fn model(&self) -> &Model {
        &self.model
    }
}
