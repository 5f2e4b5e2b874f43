//! Chooses row names that are valid in Rust and do not change when other rows are added.

use std::collections::HashSet;

use heck::ToUpperCamelCase;
use secs_runtime::dictionary::Id;
use secs_schema::rust_names;

use crate::draft::{identifier, narrow};

const ACCENTED: &str = "àáâãäåçèéêëìíîïñòóôõöøùúûüýßµÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ";
const UNACCENTED: &[u8] = b"aaaaaaceeeeiiiinoooooouuuuysuAAAAAACEEEEIIIINOOOOOOUUUUY";

/// The names of one table, in both of their spellings in Rust.
pub struct Names(HashSet<String>);

impl Names {
    pub fn reserving<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        Self(names.into_iter().flat_map(rust_names).collect())
    }

    /// Names a row. Rows must come in order of ID, so that if two have the same name, the lower ID
    /// keeps it.
    pub fn claim(&mut self, spelling: Option<&str>, kind: &str, id: &Id) -> String {
        let id = spelled(id);
        let joint = if id.starts_with(|first: char| first.is_ascii_digit()) { "" } else { "_" };
        let wanted = spelling.and_then(usable).unwrap_or_else(|| format!("{kind}{joint}{id}"));
        let mut name = wanted.clone();
        // The third attempt is only for IDs that differ in no more than case and punctuation.
        for attempt in [0].into_iter().chain(self.0.len().max(2)..) {
            let spellings = rust_names(&name);
            if !spellings.iter().any(|spelling| self.0.contains(spelling)) {
                self.0.extend(spellings);
                break;
            }
            name = match attempt {
                0 => format!("{wanted}_{id}"),
                _ => format!("{wanted}_{id}_{attempt}"),
            };
        }
        name
    }
}

/// Derives a name from the tool's spelling. Returns `None` if most of it is not in Latin letters.
fn usable(spelling: &str) -> Option<String> {
    let unaccented = |letter| ACCENTED.chars().position(|each| each == letter);
    let plain = |letter| unaccented(letter).map_or(narrow(letter), |at| UNACCENTED[at].into());
    let is_accent = |mark: &char| ('\u{300}'..='\u{36F}').contains(mark);
    let text: String = spelling
        .chars()
        .filter(|character| !is_accent(character))
        .map(|character| if character.is_ascii() { character } else { plain(character) })
        .collect();
    let (latin, other): (Vec<_>, Vec<_>) =
        text.chars().filter(|each| each.is_alphabetic()).partition(char::is_ascii);
    let name = identifier(&text).filter(|_| latin.len() > other.len())?;
    Some(if name == text { name } else { name.to_upper_camel_case() })
}

/// An ID as the end of a name.
fn spelled(id: &Id) -> String {
    let Some(text) = id.as_text() else { return id.to_string().replace('-', "minus") };
    let in_hex = || text.bytes().take(30).map(|byte| format!("{byte:02X}")).collect();
    identifier(text).filter(|_| text.is_ascii()).unwrap_or_else(in_hex)
}
