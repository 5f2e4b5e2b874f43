//! YAML schemas for SECS-II messages: the built-in dialects, a loader and an interpreter.
//!
//! A [`Schema`] loaded at run time checks and names bytes exactly as generated code does.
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

mod data;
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

pub use data::Data;
pub use diagnostic::{Diagnostic, Diagnostics};
pub use interpret::{Inspection, Label};
#[doc(hidden)]
pub use {
    interpret::VariableValue, interpret::tables, load::file_text, report::closest, resolve::keys,
    resolve::names::rust_names,
};

use load::{Chain, Origin};
use model::Model;

/// A JSON Schema of the YAML, with which editors complete and check it.
pub const JSON_SCHEMA: &str = include_str!("../secs-schema.json");

/// The contents of `roles.yaml`.
#[doc(hidden)]
pub fn gem_roles() -> Data {
    serde_yaml::from_str(include_str!("../roles.yaml")).expect("the built-in roles are YAML")
}

/// A dialect with its overlays applied and no mistakes in it.
#[derive(Debug, Clone)]
pub struct Schema {
    model: Model,
    files: Vec<PathBuf>,
    parent: Option<Origin>,
    warnings: Diagnostics,
}

impl Schema {
    /// The names of the built-in dialects.
    pub fn built_in() -> impl Iterator<Item = &'static str> {
        load::built_in_names()
    }

    /// Loads a built-in dialect by its name, or else a file or folder.
    pub fn load(schema: impl AsRef<Path>) -> Result<Self, Diagnostics> {
        Self::load_in("", schema)
    }

    /// Like [`Schema::load`], for a path relative to `folder`, which diagnostics leave out.
    pub fn load_in(
        folder: impl AsRef<Path>,
        schema: impl AsRef<Path>,
    ) -> Result<Self, Diagnostics> {
        Self::resolve(Chain::load(Origin::named(folder.as_ref(), schema.as_ref()), None))
    }

    /// Loads a schema from the bytes of a file, as if it were at `path`.
    pub fn from_bytes(path: impl AsRef<Path>, yaml: &[u8]) -> Result<Self, Diagnostics> {
        let origin = Origin::Path { folder: PathBuf::new(), path: path.as_ref().into() };
        Self::resolve(Chain::load(origin, Some(yaml)))
    }

    fn resolve(chain: Chain) -> Result<Self, Diagnostics> {
        let Chain { layers, roles, sources, mut report, complete } = chain;
        // With a file missing, every name in it would be reported as undefined.
        let model = complete.then(|| resolve::resolve(&layers, roles.as_ref(), &mut report));
        let failed = report.has_errors();
        let diagnostics = Diagnostics::new(report, &sources);
        match model {
            Some(model) if !failed => Ok(Self {
                model,
                files: sources.into_watched(),
                parent: layers.iter().rev().nth(1).map(|layer| layer.origin.clone()),
                warnings: diagnostics,
            }),
            _ => Err(diagnostics),
        }
    }

    /// The dialect's name.
    pub fn name(&self) -> &str {
        &self.model.name
    }

    /// The files and folders on disk that it was read from, its parents' included.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// What looks like a mistake but need not be one.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// Loads the dialect that this one extends, if it extends one.
    pub fn parent(&self) -> Option<Result<Self, Diagnostics>> {
        Some(Self::resolve(Chain::load(self.parent.clone()?, None)))
    }

    #[doc(hidden)]
    pub fn model(&self) -> &Model {
        &self.model
    }
}
