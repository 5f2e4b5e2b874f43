//! Follows `extends` and `include`, and puts the layers in the order in which they are applied.

use std::collections::{BTreeSet, HashSet};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::built_in::{self, BuiltIn};
use super::layer::{Layer, Parent};
use super::sources::{MAX_FILE_SIZE, Origin, Source, Sources};
use super::text::file_text;
use super::yaml::{self, Node};
use crate::report::{Report, Reported, Severity, Span};

/// The version of the schema language that this release reads.
const VERSION: i128 = 1;

/// Roughly the most memory that a chain's parsed YAML may take. `standard` takes about 1 MiB.
const MAX_EXPANDED_SIZE: usize = 96 << 20;

/// The maximum number of add-ons in one dialect, counting those that they include.
const MAX_ADD_ONS: usize = 200;

/// A dialect to load.
#[derive(Debug, Clone)]
pub struct Request {
    pub origin: Origin,
    /// Its content, if that is not to be read from its origin.
    pub bytes: Option<Arc<[u8]>>,
    /// An add-on to append to the dialect's `include`.
    pub add_on: Option<&'static BuiltIn>,
}

impl From<Origin> for Request {
    fn from(origin: Origin) -> Self {
        Self { origin, bytes: None, add_on: None }
    }
}

#[derive(Debug)]
pub struct Chain {
    /// The layers, from the root dialect to the requested one. Each dialect comes after its
    /// add-ons.
    pub layers: Vec<Layer>,
    /// The roles that `gem:` can name. They are loaded only if there are variables or events.
    pub roles: Option<Node>,
    pub sources: Sources,
    pub report: Report,
    /// Whether every file could be read and parsed.
    pub complete: bool,
    budget: usize,
}

/// Where a layer was named, and whether it was named as an add-on.
#[derive(Clone, Copy)]
struct Named {
    span: Option<Span>,
    is_add_on: bool,
}

/// The add-ons of one dialect.
#[derive(Default)]
struct AddOns {
    /// The add-ons read so far, each with the span that names it. An add-on comes after those that
    /// it includes.
    read: Vec<(Layer, Option<Span>)>,
    /// The identities of the layers whose `include` is being followed.
    open: Vec<PathBuf>,
}

impl Chain {
    pub fn empty() -> Self {
        let (layers, sources, report) = Default::default();
        Self { layers, roles: None, sources, report, complete: true, budget: MAX_EXPANDED_SIZE }
    }

    pub fn load(request: &Request) -> Self {
        let (mut chain, mut visited, mut dialects) = (Self::empty(), HashSet::new(), Vec::new());
        let mut next = Some((request.clone(), None));
        // Reading starts at the requested dialect, because when two files conflict, the error is
        // reported in the one that was read first.
        while let Some((Request { origin, bytes, add_on }, span)) = next.take() {
            if !visited.insert(origin.identity()) {
                chain.fail(span, format!("`{}` extends itself", origin.shown()));
            } else if let Some(mut dialect) =
                chain.read(origin, bytes.as_deref(), Named { span, is_add_on: false })
            {
                let mut add_ons = AddOns::default();
                chain.follow_includes(&mut dialect, add_on, &mut add_ons);
                next = dialect
                    .parent
                    .as_ref()
                    .map(|parent| (parent.origin.clone().into(), Some(parent.span)));
                dialects.push((dialect, add_ons));
            }
        }
        let mut laid = HashSet::new();
        for (dialect, add_ons) in dialects.into_iter().rev() {
            for (add_on, span) in add_ons.read {
                chain.lay_add_on(add_on, span, &mut laid);
            }
            laid.insert(dialect.identity.clone());
            chain.layers.push(dialect);
        }
        if chain.layers.iter().any(|layer| layer.get("variables").or(layer.get("events")).is_some())
        {
            chain.budget = MAX_EXPANDED_SIZE;
            chain.roles = chain.parse(Source::built_in(built_in::ROLES));
        }
        chain
    }

    fn read(&mut self, origin: Origin, bytes: Option<&[u8]>, named: Named) -> Option<Layer> {
        let sources = match bytes {
            Some(bytes) => Ok(vec![Source { shown: origin.shown(), bytes: bytes.into() }]),
            None => self.sources.read(&origin),
        };
        let sources = sources.inspect_err(|error| self.unreadable(&origin, named, error)).ok()?;
        let mut layer = Layer {
            identity: origin.identity(),
            origin,
            documents: sources.into_iter().filter_map(|source| self.parse(source)).collect(),
            is_add_on: named.is_add_on,
            parent: None,
            included: BTreeSet::new(),
        };
        self.check_version(&layer);
        let parent = layer.get("extends").and_then(|node| self.named_by(&layer, node));
        layer.parent =
            parent.map(|(origin, span)| Parent { identity: origin.identity(), origin, span });
        Some(layer)
    }

    fn named_by(&mut self, layer: &Layer, node: &Node) -> Option<(Origin, Span)> {
        let name = node.text(&mut self.report);
        self.complete &= name.is_some();
        Some((layer.origin.neighbour(name?.trim()), node.span))
    }

    fn follow_includes(
        &mut self,
        layer: &mut Layer,
        last: Option<&'static BuiltIn>,
        add_ons: &mut AddOns,
    ) {
        let nodes = layer.get("include").map_or(&[][..], Node::one_or_many);
        let named = nodes.iter().filter_map(|node| self.named_by(layer, node));
        let mut origins: Vec<_> = named.map(|(origin, span)| (origin, Some(span))).collect();
        origins.extend(last.map(|built_in| (Origin::BuiltIn(built_in), None)));
        add_ons.open.push(layer.identity.clone());
        for (origin, span) in origins {
            if let Some(add_on) = self.add_on(origin, span, add_ons) {
                layer.included.extend(add_on.included.iter().chain([&add_on.identity]).cloned());
            }
        }
        add_ons.open.pop();
    }

    /// Finds an add-on among those that have been read, or else reads it.
    fn add_on<'a>(
        &mut self,
        origin: Origin,
        span: Option<Span>,
        add_ons: &'a mut AddOns,
    ) -> Option<&'a Layer> {
        let identity = origin.identity();
        if let Some(index) = add_ons.read.iter().position(|(add_on, _)| add_on.identity == identity)
        {
            return Some(&add_ons.read[index].0);
        }
        if add_ons.open.contains(&identity) {
            self.fail(span, format!("`{}` includes itself", origin.shown()));
            return None;
        }
        if add_ons.read.len() + add_ons.open.len() > MAX_ADD_ONS {
            self.fail(span, format!("a dialect has at most {MAX_ADD_ONS} add-ons"));
            return None;
        }
        let mut add_on = self.read(origin, None, Named { span, is_add_on: true })?;
        self.follow_includes(&mut add_on, None, add_ons);
        add_ons.read.push((add_on, span));
        add_ons.read.last().map(|(add_on, _)| add_on)
    }

    /// Appends an add-on to the layers, unless it is there already. Applying it again would undo
    /// the changes of the layers in between.
    fn lay_add_on(&mut self, add_on: Layer, span: Option<Span>, laid: &mut HashSet<PathBuf>) {
        if !laid.insert(add_on.identity.clone()) {
            return;
        }
        if let Some(parent) = &add_on.parent
            && self.complete
            && !laid.contains(&parent.identity)
        {
            let (parent, extends) = (&parent.origin, parent.span);
            if let Err(error) = self.sources.read(parent) {
                let named = Named { span: Some(extends), is_add_on: false };
                return self.unreadable(parent, named, &error);
            }
            let (name, parent) = (add_on.origin.shown(), parent.shown());
            self.fail(span, format!("`{name}` needs `{parent}` beneath it"))
                .related(extends, "as it says here")
                .help(format!("extend `{parent}`, or a dialect that extends it"));
        }
        self.layers.push(add_on);
    }

    fn fail(&mut self, span: Option<Span>, message: String) -> Reported<'_> {
        self.complete = false;
        self.report.add(Severity::Error, span, message)
    }

    fn unreadable(&mut self, origin: &Origin, named: Named, error: &io::Error) {
        self.complete = false;
        let named_at = named.span;
        let severity = if named_at.is_some() { Severity::Error } else { Severity::Unreadable };
        let shown = origin.shown();
        if error.kind() != io::ErrorKind::NotFound {
            self.report.add(severity, named_at, format!("cannot read `{shown}`: {error}"));
            return;
        }
        let (kind, names): (_, Vec<_>) = if named.is_add_on {
            ("add-on", built_in::add_ons().map(|add_on| add_on.name).collect())
        } else {
            ("dialect", built_in::DIALECTS.iter().map(|dialect| dialect.name).collect())
        };
        let stem = |name: &str| Path::new(name).with_extension("").to_string_lossy().into_owned();
        let known = [origin.neighbours(), names.iter().map(|&name| name.into()).collect()].concat();
        let written = stem(shown.rsplit('/').next().unwrap_or(&shown));
        let meant = self.report.closest(&written, known.iter().map(|name| stem(name)));
        // One `stream-N` is not suggested for another, because that is not a misspelling.
        let meant =
            meant.filter(|name| !name.starts_with("stream-") || !written.starts_with("stream-"));
        let help = match known.iter().find(|name| Some(stem(name)) == meant) {
            Some(name) => format!("did you mean `{name}`?"),
            None => format!("the built-in {kind}s are {}", names.join(", ")),
        };
        let message = format!("`{shown}` is not a file, folder or built-in {kind}");
        self.report.add(severity, named_at, message).help(help);
    }

    pub fn parse_alone(&mut self, name: &str, bytes: &[u8]) -> Option<Node> {
        self.parse(Source { shown: name.into(), bytes: bytes.into() })
    }

    fn parse(&mut self, Source { shown, bytes }: Source) -> Option<Node> {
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
        let root = yaml::parse(self.sources.get(file).1, file, &mut self.budget, &mut self.report);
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
}
