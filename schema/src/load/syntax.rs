//! Reading typed values and keyed maps out of YAML nodes, reporting what does not fit.

use indexmap::IndexMap;
use secs_runtime::codec::data::parse_integer;

use super::yaml::{Kind, Node, Style};
use crate::Data;
use crate::report::{Report, Span};

impl Node {
    pub fn is_null(&self) -> bool {
        matches!(self.kind, Kind::Scalar(Style::Null, _))
    }

    /// Whether YAML reads this node as a number or a Boolean.
    pub fn is_bare(&self) -> bool {
        matches!(self.kind, Kind::Scalar(Style::Bare, _))
    }

    /// A scalar exactly as it was spelled.
    pub fn as_text(&self) -> Option<&str> {
        match &self.kind {
            Kind::Scalar(_, text) => Some(text),
            _ => None,
        }
    }

    pub fn as_list(&self) -> Option<&[Node]> {
        match &self.kind {
            Kind::List(elements) => Some(elements),
            _ => None,
        }
    }

    pub fn as_map(&self) -> Option<&[(Node, Node)]> {
        match &self.kind {
            Kind::Map(entries) => Some(entries),
            _ => None,
        }
    }

    /// The value under a key of a map.
    pub fn get(&self, key: &str) -> Option<&Node> {
        let mut entries = self.as_map()?.iter();
        entries.find(|(name, _)| name.as_text() == Some(key)).map(|(_, value)| value)
    }

    /// A list's elements; any other value counts as a list of one.
    pub fn one_or_many(&self) -> &[Node] {
        self.as_list().unwrap_or(std::slice::from_ref(self))
    }

    /// Reports that this is not what was `expected`.
    pub fn unexpected<T>(&self, expected: &str, report: &mut Report) -> Option<T> {
        let found = match &self.kind {
            Kind::Scalar(Style::Null, _) => "nothing".into(),
            Kind::Scalar(_, text) => format!("`{text}`"),
            Kind::List(elements) => format!("a list of {}", elements.len()),
            Kind::Map(_) => "a map".into(),
        };
        report.error(self.span, format!("expected {expected}, found {found}"));
        None
    }

    pub fn text(&self, report: &mut Report) -> Option<&str> {
        self.as_text().or_else(|| self.unexpected("text", report))
    }

    pub fn integer(&self, report: &mut Report) -> Option<i128> {
        self.as_text().and_then(parse_integer).or_else(|| self.unexpected("a whole number", report))
    }

    /// Looks this node's text up in `words`, ignoring case. Reports an error if it is not there.
    pub fn word<T: Copy>(&self, words: &[(&str, T)], report: &mut Report) -> Option<T> {
        let text = self.text(report)?;
        let known = words.iter().find(|(word, _)| word.eq_ignore_ascii_case(text));
        if known.is_none() {
            let words: Vec<_> = words.iter().map(|(word, _)| *word).collect();
            report.error(self.span, format!("unknown value `{text}`")).choices(text, &words);
        }
        known.map(|(_, meaning)| *meaning)
    }

    pub fn to_data(&self) -> Data {
        let name = |key: &Node| key.as_text().unwrap_or_default().to_owned();
        match &self.kind {
            Kind::Scalar(Style::Null, _) => Data::Null,
            Kind::Scalar(Style::Bare, text) => Data::Bare(text.clone()),
            Kind::Scalar(Style::Text, text) => Data::Text(text.clone()),
            Kind::List(elements) => Data::List(elements.iter().map(Self::to_data).collect()),
            Kind::Map(entries) => {
                Data::Map(entries.iter().map(|(key, value)| (name(key), value.to_data())).collect())
            }
        }
    }
}

/// A map with unique keys, to which overlays can be applied.
#[derive(Debug, Clone, Default)]
pub struct Keys<'a> {
    entries: IndexMap<&'a str, Entry<'a>>,
    overlays: usize,
    /// The entries that overlays have written over, oldest first.
    replaced: Vec<Entry<'a>>,
}

#[derive(Debug, Clone, Copy)]
pub struct Entry<'a> {
    pub name: &'a str,
    pub span: Span,
    pub value: &'a Node,
    /// How many overlays came before the one that wrote it.
    pub age: usize,
}

impl<'a> Keys<'a> {
    /// Reads the keys of a map. A null node counts as an empty map.
    pub fn of(node: &'a Node, report: &mut Report) -> Self {
        let mut keys = Self::default();
        if !node.is_null() {
            let entries = node.as_map().or_else(|| node.unexpected("a map", report));
            for (key, value) in entries.unwrap_or_default() {
                if let Some(name) = key.text(report) {
                    keys.add(Entry { name, span: key.span, value, age: 0 }, report);
                }
            }
        }
        keys
    }

    /// Reads the keys of a map. Any other value is shorthand for `{name: value}`.
    pub fn or_short_for(name: &'static str, node: &'a Node, report: &mut Report) -> Self {
        if node.as_map().is_some() {
            return Self::of(node, report);
        }
        let mut keys = Self::default();
        keys.add(Entry { name, span: node.span, value: node, age: 0 }, report);
        keys
    }

    pub fn add(&mut self, entry: Entry<'a>, report: &mut Report) {
        match self.entries.get(entry.name) {
            Some(first) => duplicate(&format!("`{}`", entry.name), entry.span, first.span, report),
            None => drop(self.entries.insert(entry.name, entry)),
        }
    }

    /// Reports and drops each key that is not one of `allowed`.
    pub fn allow(mut self, allowed: &[&str], place: &str, report: &mut Report) -> Self {
        self.entries.retain(|name, entry| {
            let known = allowed.contains(name);
            if !known {
                let reported = report.error(entry.span, format!("unknown key `{name}` in {place}"));
                match *name {
                    "<<" => reported.help("use `extends`, or `{item: NAME}` with the changes"),
                    _ if entry.value.is_null() && name.contains(' ') => {
                        reported.help("put quotes around text that holds a comma")
                    }
                    _ => reported.choices(name, allowed),
                };
            }
            known
        });
        self
    }

    /// Applies `later` over these keys, including any overlays that were applied to `later`.
    pub fn overlay(&mut self, later: &Self) {
        let first = self.overlays + 1;
        self.overlays = first + later.overlays;
        let older = later.replaced.iter().copied().filter(|entry| later.has(entry.name));
        for entry in older.chain(later.iter()) {
            let old = self.entries.insert(entry.name, Entry { age: first + entry.age, ..entry });
            self.replaced.extend(old);
        }
    }

    /// The inherited value that this key's current value replaced.
    pub fn replaced(&self, name: &str) -> Option<&'a Node> {
        self.replaced.iter().rfind(|entry| entry.name == name).map(|entry| entry.value)
    }

    /// What each overlay gave for a key since it was last cleared, oldest first.
    pub fn history(&self, name: &str) -> Vec<Entry<'a>> {
        let Some(&newest) = self.entries.get(name) else { return Vec::new() };
        let older = self.replaced.iter().rev().filter(|entry| entry.name == name).copied();
        let all = [newest].into_iter().chain(older).take_while(|entry| !entry.value.is_null());
        let mut all: Vec<_> = all.collect();
        all.reverse();
        all
    }

    /// Whether a later overlay than that of `entry` has written this key.
    pub fn is_rewritten_since(&self, name: &str, entry: Entry<'_>) -> bool {
        self.entries.get(name).is_some_and(|written| written.age > entry.age)
    }

    /// Whether these are the keys of one dialect, with nothing inherited.
    pub fn is_original(&self) -> bool {
        self.overlays <= 1
    }

    /// Moves the keys that are not among `kept` into a map of their own.
    pub fn split_off(&mut self, kept: &[&str]) -> Self {
        let (own, others) = self.entries.drain(..).partition(|(name, _)| kept.contains(name));
        self.entries = own;
        let replaced = self.replaced.extract_if(.., |entry| !kept.contains(&entry.name)).collect();
        Self { entries: others, overlays: self.overlays, replaced }
    }

    pub fn remove(&mut self, name: &str) -> Option<Entry<'a>> {
        self.entries.shift_remove(name)
    }

    pub fn iter(&self) -> impl Iterator<Item = Entry<'a>> {
        self.entries.values().copied()
    }

    /// Whether the key is written, even as `~`.
    pub fn has(&self, name: &str) -> bool {
        self.entries.contains_key(name)
    }

    /// The key, unless it is absent or cleared with `~`.
    pub fn entry(&self, name: &str) -> Option<Entry<'a>> {
        self.entries.get(name).copied().filter(|entry| !entry.value.is_null())
    }

    pub fn get(&self, name: &str) -> Option<&'a Node> {
        self.entry(name).map(|entry| entry.value)
    }

    pub fn text(&self, name: &str, report: &mut Report) -> Option<String> {
        self.get(name)?.text(report).map(|text| text.trim().to_owned())
    }

    pub fn flag(&self, name: &str, report: &mut Report) -> bool {
        self.truth(name, report).unwrap_or(false)
    }

    pub fn truth(&self, name: &str, report: &mut Report) -> Option<bool> {
        let words = [("true", true), ("false", false), ("yes", true), ("no", false)];
        self.get(name)?.word(&words, report)
    }
}

pub fn duplicate(what: &str, span: Span, first: Span, report: &mut Report) {
    report.error(span, format!("{what} is given twice")).related(first, "first given here");
}
