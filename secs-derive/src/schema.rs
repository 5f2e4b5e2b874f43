//! Loading the schema that a derive names.

use std::cell::RefCell;
use std::fs;
use std::path::PathBuf;
use std::rc::Rc;
use std::time::SystemTime;

use proc_macro2::TokenStream;
use quote::quote;
use secs_schema::{Schema, closest};
use syn::{Error, LitStr, Result};

/// A crate often derives many types from one schema, and loading it is most of the work.
struct Cached {
    source: (PathBuf, String),
    modified: Vec<Option<SystemTime>>,
    schema: Rc<Schema>,
}

thread_local! {
    static LATEST: RefCell<Option<Cached>> = const { RefCell::new(None) };
}

pub fn load(name: &LitStr) -> Result<Rc<Schema>> {
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let source = (root, name.value());
    LATEST.with_borrow_mut(|latest| {
        // An editor keeps the macro loaded while the schema is being changed.
        let is_fresh =
            |old: &&Cached| old.source == source && old.modified == modified(&old.schema);
        if let Some(cached) = latest.as_ref().filter(is_fresh) {
            return Ok(cached.schema.clone());
        }
        let schema = Rc::new(Schema::load_in(&source.0, &source.1).map_err(|diagnostics| {
            // The compiler adds the first `error: ` itself.
            let text = diagnostics.to_string();
            Error::new(name.span(), text.strip_prefix("error: ").unwrap_or(&text))
        })?);
        *latest = Some(Cached { source, modified: modified(&schema), schema: schema.clone() });
        Ok(schema)
    })
}

fn modified(schema: &Schema) -> Vec<Option<SystemTime>> {
    schema.files().iter().map(|file| fs::metadata(file).ok()?.modified().ok()).collect()
}

/// Makes the compiler run the derive again when one of the schema's files changes.
pub fn watch(schema: &Schema) -> TokenStream {
    let files = schema.files().iter().filter(|file| file.is_file());
    let paths =
        files.filter_map(|file| std::path::absolute(file).ok()?.to_str().map(str::to_owned));
    quote!(#(const _: &[u8] = ::core::include_bytes!(#paths);)*)
}

/// A "did you mean" suffix for an error message, if one of `names` is similar to `written`.
pub fn suggestion<S: AsRef<str>>(written: &str, names: impl IntoIterator<Item = S>) -> String {
    closest(written, names)
        .map_or(String::new(), |name| format!("; did you mean `{}`?", name.as_ref()))
}
