//! A YAML tree with comments, and its printer. A value that fits on one line is written on one
//! line, and text is quoted where YAML would read it as another type.

use std::fmt::{Display, Write};

use secs_schema::Data;

const WIDTH: usize = 100;

#[derive(Debug, Clone, PartialEq)]
pub enum Yaml {
    /// A number, a truth value or `~`, written as it is.
    Bare(String),
    Text(String),
    List(Vec<Yaml>),
    Map(Vec<Entry>),
    /// The lines of a whole entry of a section. As a tree, 100,000 rows would take too much memory.
    Packed(Box<str>),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Entry {
    pub key: Yaml,
    pub value: Yaml,
    pub comment: Option<String>,
}

impl Yaml {
    pub const EMPTY: Self = Self::Map(Vec::new());

    pub fn bare(value: impl Display) -> Self {
        Self::Bare(value.to_string())
    }

    pub fn null() -> Self {
        Self::bare("~")
    }

    pub fn map(key: &str, value: impl Into<Self>) -> Self {
        Self::EMPTY.with(key, value)
    }

    /// Returns this map with `key` set to `value`.
    pub fn with(mut self, key: &str, value: impl Into<Self>) -> Self {
        self.set(Entry::new(key, value));
        self
    }

    pub fn with_some(self, key: &str, value: Option<impl Into<Self>>) -> Self {
        value.into_iter().fold(self, |map, value| map.with(key, value))
    }

    /// Returns this map with all entries of `other` added.
    pub fn and(mut self, other: Self) -> Self {
        if let Self::Map(entries) = other {
            entries.into_iter().for_each(|entry| self.set(entry));
        }
        self
    }

    pub fn set(&mut self, entry: Entry) {
        let Self::Map(entries) = self else { return };
        match entries.iter_mut().find(|old| old.key == entry.key) {
            Some(old) => *old = entry,
            None => entries.push(entry),
        }
    }

    pub fn entries(&self) -> &[Entry] {
        if let Self::Map(entries) = self { entries } else { &[] }
    }

    pub fn entries_mut(&mut self) -> &mut [Entry] {
        if let Self::Map(entries) = self { entries } else { &mut [] }
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        self.entries().iter().find(|entry| entry.name() == key).map(|entry| &entry.value)
    }

    pub fn get_mut(&mut self, key: &str) -> Option<&mut Self> {
        let found = self.entries_mut().iter_mut().find(|entry| entry.name() == key);
        found.map(|entry| &mut entry.value)
    }

    pub fn remove(&mut self, key: &str) {
        if let Self::Map(entries) = self {
            entries.retain(|entry| entry.name() != key);
        }
    }

    /// A scalar's text, or an empty string for any other value.
    pub fn as_str(&self) -> &str {
        if let Self::Bare(text) | Self::Text(text) = self { text } else { "" }
    }

    /// The value on one line, unless it has a comment in it.
    fn flow(&self) -> Option<String> {
        let pair = |entry: &Entry| match entry.comment {
            Some(_) => None,
            None if entry.is_table() => None,
            None => Some(format!("{}: {}", entry.key.flow()?, entry.value.flow()?)),
        };
        Some(match self {
            Self::Bare(text) => text.clone(),
            Self::Text(text) => scalar(text),
            Self::Packed(_) => return None,
            Self::List(elements) => {
                format!(
                    "[{}]",
                    elements.iter().map(Self::flow).collect::<Option<Vec<_>>>()?.join(", ")
                )
            }
            Self::Map(entries) => {
                format!("{{{}}}", entries.iter().map(pair).collect::<Option<Vec<_>>>()?.join(", "))
            }
        })
    }

    /// The value on the rest of a line, if it fits there or cannot be split.
    fn flow_after(&self, used: usize) -> Option<String> {
        let splits =
            !self.entries().is_empty() || matches!(self, Self::List(list) if !list.is_empty());
        self.flow().filter(|line| !splits || used + line.chars().count() <= WIDTH)
    }

    fn write_block(&self, out: &mut String, indent: usize) {
        let Self::List(elements) = self else {
            return self.entries().iter().for_each(|entry| entry.write(out, indent));
        };
        for element in elements {
            let mut block = String::new();
            match element.flow_after(indent + 2) {
                Some(line) => block = line + "\n",
                None => element.write_block(&mut block, indent + 2),
            }
            out.push_str(&format!("{:indent$}- {}", "", block.trim_start()));
        }
    }
}

impl Entry {
    pub fn new(key: &str, value: impl Into<Yaml>) -> Self {
        Self { key: key.into(), value: value.into(), comment: None }
    }

    pub fn because(self, comment: impl Into<Option<String>>) -> Self {
        Self { comment: comment.into().filter(|text| !text.is_empty()), ..self }
    }

    pub fn name(&self) -> &str {
        self.key.as_str()
    }

    /// Converts this entry of a section to text, to save memory. It can then only be written or
    /// unpacked.
    pub fn packed(self) -> Self {
        let mut lines = String::new();
        self.write(&mut lines, 2);
        Self { value: Yaml::Packed(lines.as_str().into()), ..self }
    }

    /// Its value as a tree, without the comments within it.
    pub fn unpacked(&self) -> Yaml {
        let Yaml::Packed(lines) = &self.value else { return self.value.clone() };
        let entry = secs_schema::yaml_data(lines);
        entry.as_ref().and_then(Data::only_entry).map_or(Yaml::EMPTY, |(_, value)| value.into())
    }

    /// Whether the value reads best with a line for each of its entries, however short they are.
    fn is_table(&self) -> bool {
        ["codes", "change"].contains(&self.name()) && !self.value.entries().is_empty()
    }

    /// Writes a key of the file, with a line for each of its entries.
    pub(super) fn write_section(&self, out: &mut String) {
        let Yaml::Map(entries) = &self.value else { return self.write(out, 0) };
        out.extend([self.name(), ":\n"]);
        entries.iter().for_each(|entry| entry.write(out, 2));
    }

    pub(super) fn write(&self, out: &mut String, indent: usize) {
        if let Yaml::Packed(lines) = &self.value {
            return out.push_str(lines);
        }
        let mut line = format!("{:indent$}{}:", "", self.key.flow().unwrap_or_default());
        let flow = self.value.flow_after(line.len() + 1).filter(|_| !self.is_table());
        line.extend(flow.iter().flat_map(|flow| [" ", flow]));
        match self.comment.as_deref().map(comment_text) {
            Some(comment) if line.len() + comment.len() + 4 <= WIDTH => {
                line.extend(["  # ", &comment]);
            }
            Some(comment) => write_comment(out, &comment, indent),
            None => {}
        }
        out.extend([&line, "\n"]);
        if flow.is_none() {
            self.value.write_block(out, indent + 2);
        }
    }
}

impl From<&str> for Yaml {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<&Data> for Yaml {
    fn from(data: &Data) -> Self {
        match data {
            Data::Bare(text) => Self::bare(text),
            Data::Text(text) => Self::Text(text.clone()),
            Data::List(elements) => Self::List(elements.iter().map(Self::from).collect()),
            Data::Map(entries) => {
                Self::Map(entries.iter().map(|(key, value)| Entry::new(key, value)).collect())
            }
            _ => Self::null(),
        }
    }
}

pub(super) fn write_comment(out: &mut String, text: &str, indent: usize) {
    let start = format!("{:indent$}#", "");
    let mut line = start.clone();
    for word in comment_text(text).split(' ') {
        if line.len() > start.len() && line.len() + word.len() >= WIDTH {
            out.extend([&line, "\n"]);
            line.clone_from(&start);
        }
        line.extend([" ", word]);
    }
    out.extend([line.trim_end(), "\n"]);
}

fn comment_text(text: &str) -> String {
    escaped(text, |_| false)
}

fn scalar(text: &str) -> String {
    const NOT_TEXT: [&str; 9] = ["null", "true", "false", "yes", "no", "on", "off", "nan", "inf"];
    let is_plain = text.starts_with(|first: char| first.is_ascii_alphabetic())
        && !text.ends_with(' ')
        && text.chars().all(|each| each.is_ascii_alphanumeric() || " _-./()".contains(each))
        && !NOT_TEXT.iter().any(|word| word.eq_ignore_ascii_case(text));
    if is_plain {
        return text.into();
    }
    format!("\"{}\"", escaped(text, |character| matches!(character, '"' | '\\')))
}

/// Escapes line breaks, terminal controls, characters that reorder text, and each `special`
/// character.
fn escaped(text: &str, special: fn(char) -> bool) -> String {
    let mut out = String::new();
    for character in text.chars() {
        let is_hidden = character.is_control()
            || matches!(character, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}')
            || matches!(character, '\u{2066}'..='\u{2069}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}');
        match character {
            '\n' => out.push_str("\\n"),
            _ if is_hidden => drop(write!(out, "\\u{:04X}", u32::from(character))),
            _ if special(character) => out.extend(['\\', character]),
            _ => out.push(character),
        }
    }
    out
}
