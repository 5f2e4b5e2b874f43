//! Names as Rust spells them, and clashes between them.

use std::collections::{HashMap, HashSet};

use heck::{ToSnakeCase, ToUpperCamelCase};

use crate::load::{Keys, Node};
use crate::model::{Name, OTHER_VARIANT};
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

/// The spellings in Rust of a row's name. No two rows of a table may share either.
pub fn rust_names(written: &str) -> [String; 2] {
    [type_name(written).rust, field_name(written).rust]
}

/// The name of the enum of an item with these keys.
pub fn enum_name(keys: &Keys<'_>, default: &str, report: &mut Report) -> Name {
    let checked = |node: &Node, report: &mut Report| {
        node.text(report).inspect(|name| check(name, node.span, report)).map(type_name)
    };
    keys.get("name").and_then(|node| checked(node, report)).unwrap_or_else(|| type_name(default))
}

/// Returns a variant name for each allowed text. If a text is not ASCII or its name is taken, its
/// bytes are appended in hex. So adding a text at the end never renames another variant.
pub fn variants(texts: &[String]) -> Vec<String> {
    let mut taken = HashSet::from([OTHER_VARIANT.to_owned()]);
    let variant = |text: &String| {
        let mut name = type_name(&text.replace(|character: char| !character.is_ascii(), " ")).rust;
        if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
            name.insert_str(0, "Text");
        }
        if !text.is_ascii() || taken.contains(&name) {
            name.extend(text.bytes().map(|byte| format!("{byte:02X}")));
        }
        while !taken.insert(name.clone()) {
            name.push('X');
        }
        name
    };
    texts.iter().map(variant).collect()
}

/// Reports a name that cannot be made into a Rust identifier.
pub fn check(written: &str, span: Span, report: &mut Report) {
    check_with(written, span, "any other text can go in `doc`", report);
}

pub fn check_with(written: &str, span: Span, advice: &str, report: &mut Report) {
    let first = written.chars().find(char::is_ascii_alphanumeric);
    let printable = written.chars().all(|character| matches!(character, ' '..='~'));
    if !printable || !first.is_some_and(|first| first.is_ascii_alphabetic()) {
        report
            .error(span, format!("`{written}` cannot be a name in Rust"))
            .help(format!("start with a letter and keep to ASCII; {advice}"));
    }
}

/// Orders two conflicting spans: first the one to report, then the related one. The error goes to
/// the overlay, whose files have the lower numbers.
pub fn blame(first: Span, second: Span) -> (Span, Span) {
    if first.file < second.file { (first, second) } else { (second, first) }
}

/// Names that must differ in Rust: a type's fields, or a dialect's types.
#[derive(Default)]
pub struct Scope {
    /// The span of each name, or `None` for a name that the generator reserves.
    taken: HashMap<String, Option<Span>>,
}

impl Scope {
    pub fn reserving(name: &str) -> Self {
        Self { taken: HashMap::from([(name.into(), None)]) }
    }

    /// Records a name without checking it, because its clashes have been reported already.
    pub fn note(&mut self, rust: &str, span: Span) {
        self.taken.insert(rust.into(), Some(span));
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
                let (blamed, other) = blame(first, span);
                report
                    .error(blamed, format!("the Rust name `{rust}` is used twice"))
                    .related(other, "also used here")
                    .help("give one of them another name");
            }
        }
    }
}
