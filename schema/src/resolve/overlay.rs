//! Lays each dialect of a chain over its parent, key by key.

use std::collections::{BTreeMap, HashMap};

use indexmap::IndexMap;
use secs_runtime::MessageId;

use super::keys;
use super::tables::Tables;
use crate::load::{Entry, Keys, Layer, Node, duplicate};
use crate::report::{Report, Span};

/// The keys of a file that are not maps of definitions.
const HEADER: [&str; 7] = ["version", "name", "doc", "extends", "remove", "only", "spool"];

/// What a chain defines, still as YAML.
#[derive(Debug, Default)]
pub struct Definitions<'a> {
    /// The top-level keys of the last dialect.
    pub header: Keys<'a>,
    pub items: IndexMap<&'a str, Definition<'a>>,
    pub shapes: IndexMap<&'a str, Entry<'a>>,
    pub messages: BTreeMap<MessageId, Definition<'a>>,
    pub sequences: IndexMap<&'a str, Entry<'a>>,
    pub tables: Tables<'a>,
}

/// An item or a message.
#[derive(Debug, Clone)]
pub struct Definition<'a> {
    /// Its name in the last dialect that wrote it.
    pub span: Span,
    pub keys: Keys<'a>,
    /// A message's `change` maps since it last got a body, oldest first.
    pub changes: Vec<&'a Node>,
}

/// Messages named in `remove`, `only` or `spool`.
#[derive(Clone, Copy)]
pub enum Selector {
    Message(MessageId),
    Stream(u8),
}

impl Selector {
    pub fn parse(text: &str) -> Option<Self> {
        let stream = || text.strip_prefix(['S', 's'])?.parse().ok().map(Self::Stream);
        text.parse().ok().map(Self::Message).or_else(stream)
    }

    pub fn stream(self) -> u8 {
        match self {
            Self::Message(id) => id.stream(),
            Self::Stream(stream) => stream,
        }
    }

    fn matches(self, id: MessageId) -> bool {
        match self {
            Self::Message(selected) => selected == id,
            Self::Stream(stream) => stream == id.stream(),
        }
    }
}

impl<'a> Definitions<'a> {
    pub fn of(layers: &'a [Layer], report: &mut Report) -> Self {
        let mut definitions = Self::default();
        for layer in layers {
            definitions.overlay(layer, report);
        }
        definitions
    }

    fn overlay(&mut self, layer: &'a Layer, report: &mut Report) {
        let mut sections: HashMap<&str, Keys<'a>> = HashMap::new();
        self.header = Keys::default();
        for document in &layer.documents {
            for entry in Keys::of(document, report).allow(keys::FILE, "a schema", report).iter() {
                if HEADER.contains(&entry.name) {
                    self.add_to_header(entry, report);
                    continue;
                }
                let section = sections.entry(entry.name).or_default();
                Keys::of(entry.value, report).iter().for_each(|each| section.add(each, report));
            }
        }
        self.keep_only(report);
        self.remove(report);
        self.tables.overlay(&self.header, |name| sections.remove(name), report);
        let mut section = |name| sections.remove(name).unwrap_or_default();
        self.overlay_names(&section("items"), &section("shapes"), report);
        self.overlay_messages(&section("messages"), report);
        self.sequences.extend(section("sequences").iter().map(|entry| (entry.name, entry)));
    }

    /// The files of a folder may each repeat a key such as `version`, as long as they agree.
    fn add_to_header(&mut self, entry: Entry<'a>, report: &mut Report) {
        let earlier = self.header.get(entry.name).and_then(Node::as_text);
        if earlier.is_none() || earlier != entry.value.as_text() {
            self.header.add(entry, report);
        }
    }

    fn keep_only(&mut self, report: &mut Report) {
        let Some(only) = self.header.get("only") else { return };
        let selectors: Vec<_> =
            (only.one_or_many().iter()).filter_map(|node| self.selector(node, report)).collect();
        self.messages.retain(|&id, _| selectors.iter().any(|selector| selector.matches(id)));
    }

    fn remove(&mut self, report: &mut Report) {
        let mut selectors = Vec::new();
        for node in self.header.get("remove").map_or(&[][..], Node::one_or_many) {
            let Some(name) = node.text(report) else { continue };
            let removed = self.items.shift_remove(name).is_some()
                | self.shapes.shift_remove(name).is_some()
                | self.sequences.shift_remove(name).is_some();
            // A bare name means a row only if it means nothing else.
            let rows = self.tables.named(name);
            match rows[..] {
                _ if removed => {}
                [] => selectors.extend(self.selector(node, report)),
                _ if Selector::parse(name).is_some_and(|it| self.has(it)) => {
                    selectors.extend(Selector::parse(name));
                }
                [(table, name)] => self.tables.remove(table, name),
                _ => {
                    let each: Vec<_> = rows.iter().map(|(it, _)| it.key()).collect();
                    report
                        .error(node.span, format!("`{name}` is in `{}`", each.join("` and `")))
                        .help(format!("say which, such as `{}.{name}`", each[0]));
                }
            }
        }
        self.messages.retain(|&id, _| !selectors.iter().any(|selector| selector.matches(id)));
    }

    pub fn has(&self, selector: Selector) -> bool {
        self.messages.keys().any(|&id| selector.matches(id))
    }

    /// The inherited messages that `node` names.
    fn selector(&self, node: &Node, report: &mut Report) -> Option<Selector> {
        let name = node.text(report)?;
        let selector = Selector::parse(name);
        let known = selector.filter(|&found| self.has(found));
        if known.is_none() {
            let reported = report.error(node.span, format!("`{name}` is not inherited"));
            if selector.is_none() {
                let names =
                    self.items.keys().chain(self.shapes.keys()).chain(self.sequences.keys());
                reported.suggest(name, names.chain(self.tables.names()));
            }
        }
        known
    }

    /// Items and shapes share their names, so an overlay can turn one into the other.
    fn overlay_names(&mut self, items: &Keys<'a>, shapes: &Keys<'a>, report: &mut Report) {
        for entry in items.iter() {
            let later = Keys::or_short_for("format", entry.value, report);
            let inherited = self.items.get(entry.name).cloned();
            let item = Definition::new(inherited, entry.span, later, keys::ITEM, "an item", report);
            self.shapes.shift_remove(entry.name);
            self.items.insert(entry.name, item);
        }
        for entry in shapes.iter() {
            if let Some(item) = items.entry(entry.name) {
                duplicate(&format!("`{}`", entry.name), entry.span, item.span, report);
                continue;
            }
            self.items.shift_remove(entry.name);
            self.shapes.insert(entry.name, entry);
        }
    }

    fn overlay_messages(&mut self, messages: &Keys<'a>, report: &mut Report) {
        let mut written = HashMap::new();
        for entry in messages.iter() {
            let id = match entry.name.trim().parse::<MessageId>() {
                Ok(id) => id,
                Err(why) => {
                    let message = format!("`{}` is not a message id", entry.name);
                    report.error(entry.span, message).help(why.to_string());
                    continue;
                }
            };
            if let Some(first) = written.insert(id, entry.span) {
                duplicate(&id.to_string(), entry.span, first, report);
                continue;
            }
            let later = Keys::of(entry.value, report);
            let mut inherited = self.messages.remove(&id);
            if let Some(inherited) = inherited.as_mut().filter(|_| later.has("body")) {
                inherited.forget_body();
            }
            let message =
                Definition::new(inherited, entry.span, later, keys::MESSAGE, "a message", report);
            self.messages.insert(id, message);
        }
    }
}

impl<'a> Definition<'a> {
    fn new(
        inherited: Option<Self>,
        span: Span,
        later: Keys<'a>,
        allowed: &[&str],
        place: &str,
        report: &mut Report,
    ) -> Self {
        let later = later.allow(&[allowed, &[keys::REPLACE]].concat(), place, report);
        let replace = later.flag(keys::REPLACE, report);
        let inherited = inherited.filter(|_| !replace);
        let (mut keys, mut changes) =
            inherited.map(|old| (old.keys, old.changes)).unwrap_or_default();
        keys.overlay(&later);
        changes.extend(later.get("change"));
        Self { span, keys, changes }
    }

    /// Drops what was said about a body that is being replaced.
    fn forget_body(&mut self) {
        self.keys.remove("also");
        self.keys.remove("single_source");
        self.changes.clear();
    }
}
