//! From a name or a path to the parsed YAML of a dialect and of all that it extends.

mod anchors;
mod built_in;
mod sources;
mod syntax;
mod text;
mod yaml;

use std::collections::HashSet;
use std::io;
use std::path::Path;

pub use built_in::names as built_in_names;
pub use sources::{Origin, Sources, is_name_character};
pub use syntax::{Entry, Keys, duplicate};
pub use text::file_text;
pub use yaml::Node;

use crate::Data;
use crate::report::{Report, Severity, Span};
use sources::{MAX_FILE_SIZE, Source};

/// The version of the schema language that this release reads.
const VERSION: i128 = 1;

/// Roughly the most memory that a chain's parsed YAML may take. `standard` takes about 1 MiB.
const MAX_EXPANDED_SIZE: usize = 96 << 20;

/// A value on one line. Only a list, a map or quoted text is read as YAML.
pub fn value(text: &str) -> Data {
    let (wrapped, mut budget) = (format!("[{text}]"), MAX_FILE_SIZE);
    let parse = || yaml::parse(&wrapped, 0, &mut budget, &mut Report::default());
    match text
        .starts_with(['[', '{', '"', '\''])
        .then(parse)
        .flatten()
        .as_ref()
        .and_then(Node::as_list)
    {
        Some([only]) => only.to_data(),
        _ if text == "null" => Data::Null,
        _ => Data::Bare(text.into()),
    }
}

/// One dialect of a chain: a file, or a folder of them.
#[derive(Debug)]
pub struct Layer {
    pub origin: Origin,
    pub documents: Vec<Node>,
}

impl Layer {
    pub fn contains(&self, span: Span) -> bool {
        self.documents.iter().any(|document| document.span.file == span.file)
    }

    pub fn is_built_in(&self) -> bool {
        matches!(self.origin, Origin::BuiltIn(_))
    }

    /// A top-level key, from whichever file gives it.
    fn get(&self, key: &str) -> Option<&Node> {
        self.documents.iter().find_map(|root| root.get(key).filter(|value| !value.is_null()))
    }
}

#[derive(Debug, Default)]
pub struct Chain {
    /// The root dialect first, and the one that was asked for last.
    pub layers: Vec<Layer>,
    /// What `gem:` can name, if there are variables or events.
    pub roles: Option<Node>,
    pub sources: Sources,
    pub report: Report,
    /// Whether every file could be read and parsed.
    pub complete: bool,
}

impl Chain {
    /// Follows `extends` from `origin`, whose own content is `bytes` if those are given.
    pub fn load(origin: Origin, mut bytes: Option<&[u8]>) -> Self {
        let mut chain = Self { complete: true, ..Self::default() };
        let mut budget = MAX_EXPANDED_SIZE;
        let mut visited = HashSet::new();
        let mut next = Some((origin, None));
        while let Some((origin, named_at)) = next.take() {
            let sources = match bytes.take() {
                Some(bytes) => Ok(vec![Source { shown: origin.shown(), bytes: bytes.into() }]),
                None => chain.sources.read(&origin),
            };
            match sources {
                Ok(_) if !visited.insert(origin.identity()) => {
                    let message = format!("`{}` extends itself", origin.shown());
                    chain.fail(named_at, message);
                }
                Ok(sources) => {
                    let parse = |source| chain.parse(source, &mut budget);
                    let documents = sources.into_iter().filter_map(parse).collect();
                    let layer = Layer { origin, documents };
                    chain.check_version(&layer);
                    next = chain.parent_of(&layer);
                    chain.layers.push(layer);
                }
                Err(error) => chain.unreadable(&origin, named_at, &error),
            }
        }
        chain.layers.reverse();
        if chain.layers.iter().any(|layer| layer.get("variables").or(layer.get("events")).is_some())
        {
            chain.roles =
                chain.parse(Source::built_in(&built_in::ROLES), &mut { MAX_EXPANDED_SIZE });
        }
        chain
    }

    fn fail(&mut self, span: Option<Span>, message: String) -> crate::report::Reported<'_> {
        self.complete = false;
        self.report.add(Severity::Error, span, message)
    }

    fn unreadable(&mut self, origin: &Origin, named_at: Option<Span>, error: &io::Error) {
        self.complete = false;
        let severity = if named_at.is_some() { Severity::Error } else { Severity::Unreadable };
        let shown = origin.shown();
        if error.kind() != io::ErrorKind::NotFound {
            self.report.add(severity, named_at, format!("cannot read `{shown}`: {error}"));
            return;
        }
        let names: Vec<_> = built_in_names().collect();
        let stem = |name: &str| Path::new(name).with_extension("").to_string_lossy().into_owned();
        let known = [origin.neighbours(), names.iter().map(|&name| name.into()).collect()].concat();
        let written = stem(shown.rsplit('/').next().unwrap_or(&shown));
        let meant = self.report.closest(&written, known.iter().map(|name| stem(name)));
        let help = match known.iter().find(|name| Some(stem(name)) == meant) {
            Some(name) => format!("did you mean `{name}`?"),
            None => format!("the built-in dialects are {}", names.join(", ")),
        };
        let message = format!("`{shown}` is not a file, folder or built-in dialect");
        self.report.add(severity, named_at, message).help(help);
    }

    pub fn parse_alone(&mut self, name: &str, bytes: &[u8]) -> Option<Node> {
        self.parse(Source { shown: name.into(), bytes: bytes.into() }, &mut { MAX_EXPANDED_SIZE })
    }

    fn parse(&mut self, Source { shown, bytes }: Source, budget: &mut usize) -> Option<Node> {
        if bytes.len() > MAX_FILE_SIZE {
            self.fail(None, format!("`{shown}` is larger than {} MiB", MAX_FILE_SIZE >> 20));
            return None;
        }
        let file = match file_text(&bytes) {
            Ok(text) => self.sources.add(shown, text),
            Err(before) => {
                let start = before.len();
                let file = self.sources.add(shown, before + "\u{FFFD}");
                let span = Span { file, start, end: start + '\u{FFFD}'.len_utf8() };
                self.fail(Some(span), "this file is not UTF-8 or UTF-16".into())
                    .help("save it as UTF-8; a legacy code page cannot be told from another");
                return None;
            }
        };
        let root = yaml::parse(self.sources.get(file).1, file, budget, &mut self.report);
        self.complete &= root.is_some();
        root
    }

    fn check_version(&mut self, layer: &Layer) {
        let Some(first) = layer.documents.first().filter(|_| self.complete) else { return };
        let Some(node) = layer.get("version") else {
            let reported = self.report.error(first.span, "the schema has no `version`");
            reported.help(format!("start it with `version: {VERSION}`"));
            return;
        };
        if let Some(version) = node.integer(&mut self.report).filter(|&found| found != VERSION) {
            self.fail(Some(node.span), format!("unknown schema version {version}"))
                .help(format!("this release reads version {VERSION}"));
        }
    }

    fn parent_of(&mut self, layer: &Layer) -> Option<(Origin, Option<Span>)> {
        let node = layer.get("extends")?;
        let name = node.text(&mut self.report);
        self.complete &= name.is_some();
        Some((layer.origin.extending(name?.trim()), Some(node.span)))
    }
}
