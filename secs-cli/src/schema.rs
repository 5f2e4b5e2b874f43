//! The `--schema` flag, and loading a schema with its mistakes reported.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use secs_schema::{Diagnostics, Schema};

use crate::exit::{Failure, Result};
use crate::input::Input;
use crate::terminal;

/// Flatten this into a command whose schema has a default.
#[derive(clap::Args)]
pub struct SchemaArg {
    /// A built-in dialect, or the path of a schema.
    #[arg(long, default_value = "standard")]
    pub schema: PathBuf,
}

impl SchemaArg {
    pub fn load(&self) -> Result<Arc<Schema>> {
        load(&self.schema).map(Arc::new)
    }
}

/// Loads a schema, from standard input if it is `-`. Mistakes and warnings go to standard error.
pub fn load(schema: &Path) -> Result<Schema> {
    /// This is above the loader's own limit, so that the loader reports the error.
    const READ_LIMIT: u64 = 32 << 20;
    let loaded = if schema == Path::new("-") {
        Schema::from_bytes("stdin", &Input::open(None)?.read_all(READ_LIMIT)?)
    } else {
        Schema::load(schema)
    };
    loaded.inspect(|schema| report(schema.warnings())).map_err(|diagnostics| {
        report(&diagnostics);
        Failure::Reported(if diagnostics.is_unreadable() { 2 } else { 1 })
    })
}

/// What an overlay on this schema has for `extends`.
pub fn extends(schema: &Path) -> Result<String> {
    let path = schema.to_str().ok_or_else(|| Failure::usage("the schema's path is not Unicode"))?;
    Ok(path.replace('\\', "/"))
}

/// Prints a reminder that a relative `extends` is resolved from the folder where the overlay is
/// saved.
pub fn advise_on_saving(extends: &str) {
    if Path::new(extends).is_relative() && !Schema::built_in().any(|name| name == extends) {
        terminal::note("save the overlay in the current folder, or adjust its `extends`");
    }
}

/// Writes mistakes or warnings to standard error.
pub fn report(diagnostics: &Diagnostics) {
    if !diagnostics.is_empty() {
        terminal::stderr(diagnostics.to_coloured_string());
    }
}
