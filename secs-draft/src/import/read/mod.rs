//! Parses a file's bytes into templates, headings and tables of codes.
//!
//! `text` decodes the bytes. Each format has a reader that recognises its files by their content:
//! `xcom`, `xml`, and `sml` for all others. A reader counts lines from 1 in its own file. Later
//! passes turn its results into a schema. `words` and `library` hold the code that the readers
//! share.

mod library;
mod sml;
mod text;
mod words;
mod xcom;
mod xml;

use secs_runtime::{Encoding, Role};

use super::identify::{IF_TRAFFIC, UNKNOWN_TABLE, has_columns};
use super::remarks::Remarks;
use super::template::{MAX_ITEMS, Source, Standing};

pub const NO_TEMPLATES: &str = "found no templates; if it is traffic, use `secs infer`";

/// The largest file. A whole manual as text is a fraction of this.
const MAX_FILE: usize = 4 << 20;

/// A file is assumed to be in another notation if it has more errors than this, and more errors
/// than valid templates.
const MAX_LOSSES: usize = 10;

/// The settings that cannot be detected from a file.
#[derive(Clone, Copy)]
pub struct Options {
    /// The side that sends what SML templates call `OUTPUT`.
    pub role: Role,
    /// The encoding of a file that is not UTF-8 or UTF-16.
    pub encoding: Option<Encoding>,
    /// Whether bytes with no `0x` in SML are hex.
    pub hex_bytes: Option<bool>,
}

/// Reads a file, or says in a line why it is refused.
pub fn read(bytes: &[u8], options: Options, remarks: &mut Remarks) -> Result<Source, String> {
    if bytes.len() > MAX_FILE {
        return Err(format!("this is no table, and is larger than {MAX_FILE} bytes"));
    }
    let text = text::decode(bytes, options.encoding, remarks)?;
    let source = if let Some(library) = xml::read(&text, remarks)? {
        library
    } else if text.matches('<').count() > MAX_ITEMS {
        return Err(too_many());
    } else if xcom::is_library(&text) {
        xcom::read(&text, remarks)
    } else if has_columns(&text) {
        return Err(format!("{UNKNOWN_TABLE}; {IF_TRAFFIC}"));
    } else {
        sml::read(&text, options, remarks)?
    };
    refuse_mostly_unreadable(&source, remarks)?;
    Ok(Source { lines: text.lines().count() + 1, ..source })
}

pub fn too_many() -> String {
    format!("this makes more than {MAX_ITEMS} items; import it in parts")
}

/// Refuses a file in which most templates could not be read, because it would give little except
/// diagnostics.
fn refuse_mostly_unreadable(source: &Source, remarks: &Remarks) -> Result<(), String> {
    let sound = source.templates.iter().filter(|each| each.standing != Standing::Broken).count();
    let errors = || remarks.0.iter().filter(|remark| remark.is_error);
    let losses = errors().count() + source.orphans.len();
    if losses <= sound || sound > 0 && losses <= MAX_LOSSES {
        return if source.is_empty() { Err(NO_TEMPLATES.into()) } else { Ok(()) };
    }
    let orphans = source.orphans.iter().map(|line| (*line, "this item has no message header"));
    let first = errors().map(|error| (error.line, error.text.as_str())).chain(orphans).min();
    let (line, why) = first.unwrap_or_default();
    let cause = why.split(", so ").next().unwrap_or(why);
    Err(format!("cannot follow its messages (line {line}: {cause}); {IF_TRAFFIC}"))
}
