//! Chooses names that are valid and unique in Rust.

use std::collections::HashSet;

use heck::{ToSnakeCase, ToUpperCamelCase};
use secs_schema::model::{DIALECT_ENUM, Model, Name};

use super::yaml::{Entry, Yaml};

const MAX_NAME: usize = 60;

/// The ASCII letters and digits of `text`, with `_` between words and a letter first.
pub fn identifier(text: &str) -> Option<String> {
    let words = text.split(|character: char| !character.is_ascii_alphanumeric());
    let mut name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    name.truncate(MAX_NAME);
    if name.chars().next()?.is_ascii_digit() {
        name.insert(0, 'N');
    }
    Some(name)
}

/// The ASCII for a full-width character, a minus sign or an unusual space.
pub fn narrow(character: char) -> char {
    match character {
        '！'..='～' => char::from((u32::from(character) - 0xFEE0) as u8),
        '−' => '-',
        _ if character.is_whitespace() && !character.is_ascii() => ' ',
        _ => character,
    }
}

/// A name that is the same in the schema and in Rust.
pub fn name(written: String) -> Name {
    Name { rust: written.clone(), written }
}

/// Names that must differ: a record's fields, an enum's variants or a dialect's types.
#[derive(Default)]
pub struct Scope {
    /// The names in lower case and without underscores, so that no case conversion can make two of
    /// them equal.
    taken: HashSet<String>,
}

impl Scope {
    pub fn reserving<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> Self {
        Self { taken: names.into_iter().map(|name| folded(name.as_ref())).collect() }
    }

    /// The type names that a dialect already uses.
    pub fn of_types(model: &Model) -> Self {
        let used = model.used_by(&model.messages);
        let codes = used.items.iter().filter_map(|id| Some(&model[*id].codes.as_ref()?.name));
        let types = model.types().map(|(_, definition)| &definition.name);
        let messages = model.messages.iter().map(|message| &message.name);
        let names = codes.chain(types).chain(messages).map(|name| name.rust.as_str());
        Self::reserving(names.chain([DIALECT_ENUM]))
    }

    /// Reserves and returns `wanted`, with a number appended if the name is taken.
    pub fn claim(&mut self, wanted: &str) -> String {
        let joint = if wanted.ends_with(|last: char| last.is_ascii_digit()) { "_" } else { "" };
        let mut name = wanted.to_owned();
        // Continuing from the scope's size avoids quadratic time when one name is wanted many
        // times.
        for number in (2..10).chain(self.taken.len().max(10)..) {
            if self.taken.insert(folded(&name)) {
                break;
            }
            name = format!("{wanted}{joint}{number}");
        }
        name
    }

    pub fn claim_field(&mut self, wanted: &str) -> String {
        self.claim(&wanted.to_snake_case())
    }

    pub fn claim_type(&mut self, wanted: &str) -> String {
        self.claim(&wanted.to_upper_camel_case())
    }

    /// Names the types in a message's `body` whose default names would clash.
    pub fn name_body(&mut self, body: &mut Yaml, message: &str) {
        if body.get("host").is_some() {
            for sender in body.entries_mut() {
                let name = child(message, sender.name());
                self.name_body(&mut sender.value, &name);
            }
        } else if let Some(fields) = body.get_mut("record") {
            self.name_members(fields, message);
        } else {
            let usual = if body.get("list").is_some() { "" } else { "Value" };
            let name = child(message, body.get("field").map_or(usual, Yaml::as_str));
            self.name_shape(body, &name);
        }
    }

    /// Like `name_body`, for any shape. An item that has codes requests a name with `name: ~`.
    pub fn name_shape(&mut self, shape: &mut Yaml, default: &str) {
        let asks = shape.get("name") == Some(&Yaml::null());
        if asks {
            shape.remove("name");
        }
        let members = shape.get("record").or(shape.get("one_of"));
        let mut name = shape.get("name").map_or(default, Yaml::as_str).to_owned();
        if shape.get("name").is_none() && (asks || members.is_some_and(|map| *map != Yaml::EMPTY)) {
            name = self.claim(default);
            if name != default {
                shape.set(Entry::new("name", name.as_str()));
            }
        }
        for entry in shape.entries_mut() {
            match entry.key.as_str() {
                "record" | "one_of" => self.name_members(&mut entry.value, &name),
                "list" | "array" => self.name_shape(&mut entry.value, &child(default, "Entry")),
                "optional" => self.name_shape(&mut entry.value, default),
                _ => {}
            }
        }
    }

    fn name_members(&mut self, members: &mut Yaml, parent: &str) {
        for member in members.entries_mut() {
            let name = child(parent, member.name());
            self.name_shape(&mut member.value, &name);
        }
    }
}

fn child(parent: &str, field: &str) -> String {
    format!("{parent}{}", field.to_upper_camel_case())
}

fn folded(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|each| each.to_ascii_lowercase()).collect()
}
