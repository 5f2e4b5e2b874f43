//! Names as Rust spells them, and clashes between them.

use std::collections::HashMap;

use heck::{ToSnakeCase, ToUpperCamelCase};

use crate::model::Name;
use crate::report::{Report, Span};

/// A type's or a variant's name. One that is in Rust's case already is left alone.
pub fn type_name(written: &str) -> Name {
    let is_camel = written.starts_with(|first: char| first.is_ascii_uppercase())
        && written.contains(|character: char| character.is_ascii_lowercase())
        && written.chars().all(|character| character.is_ascii_alphanumeric());
    let rust = if is_camel { written.into() } else { written.to_upper_camel_case() };
    Name { written: written.into(), rust }
}

pub fn field_name(written: &str) -> Name {
    Name { written: written.into(), rust: written.to_snake_case() }
}

/// Reports a name that cannot be made into a Rust identifier.
pub fn check(written: &str, span: Span, report: &mut Report) {
    let first = written.chars().find(char::is_ascii_alphanumeric);
    let printable = written.chars().all(|character| matches!(character, ' '..='~'));
    if !printable || !first.is_some_and(|first| first.is_ascii_alphabetic()) {
        report
            .error(span, format!("`{written}` cannot be a name in Rust"))
            .help("start with a letter and keep to ASCII; any other text can go in `doc`");
    }
}

/// Names that must differ in Rust: a type's fields, or a dialect's types.
#[derive(Default)]
pub struct Scope {
    /// With no span for a name that the generator itself uses.
    taken: HashMap<String, Option<Span>>,
}

impl Scope {
    pub fn reserving(name: &str) -> Self {
        Self { taken: HashMap::from([(name.into(), None)]) }
    }

    pub fn declare(&mut self, rust: &str, span: Span, report: &mut Report) {
        match self.taken.get(rust) {
            None => drop(self.taken.insert(rust.into(), Some(span))),
            // Reported already, as a name that Rust cannot have.
            Some(_) if rust.is_empty() => {}
            Some(None) => {
                let message = format!("the Rust name `{rust}` is kept for the generator's own use");
                report.error(span, message).help("choose another name");
            }
            Some(&Some(first)) => {
                // Files are numbered from the overlay down, and the overlay is the one to blame.
                let (blamed, other) =
                    if first.file < span.file { (first, span) } else { (span, first) };
                report
                    .error(blamed, format!("the Rust name `{rust}` is used twice"))
                    .related(other, "also used here")
                    .help("give one of them another name");
            }
        }
    }
}
