//! Merges each dialect and add-on of a chain over the layers before it, key by key.

use std::collections::{BTreeMap, HashMap, HashSet};

use indexmap::IndexMap;
use secs_runtime::MessageId;

use super::keys;
use super::selector::{Selector, stream_number};
use super::tables::Tables;
use crate::load::{Entry, Keys, Layer, Node, duplicate};
use crate::report::{Report, Span};

/// The keys of a file that are not maps of definitions.
const HEADER: [&str; 8] =
    ["version", "name", "doc", "extends", "include", "remove", "only", "spool"];

/// What a chain defines, still as YAML.
#[derive(Debug, Default)]
pub struct Definitions<'a> {
    /// The top-level keys of the last dialect.
    pub header: Keys<'a>,
    pub items: IndexMap<&'a str, Definition<'a>>,
    pub shapes: IndexMap<&'a str, Entry<'a>>,
    pub messages: BTreeMap<MessageId, Definition<'a>>,
    pub streams: BTreeMap<u8, &'a Node>,
    pub sequences: IndexMap<&'a str, Entry<'a>>,
    pub tables: Tables<'a>,
    /// Whether the layer that is being applied is an add-on.
    in_add_on: bool,
    /// The names and messages that any layer has defined, even if they were removed later. An
    /// add-on may have been written for a dialect that has them.
    past_names: HashMap<&'a str, Span>,
    past_messages: HashSet<MessageId>,
}

/// An item or a message.
#[derive(Debug, Clone)]
pub struct Definition<'a> {
    /// Its name in the last dialect that wrote it.
    pub span: Span,
    pub keys: Keys<'a>,
    /// The `change` maps of a message since its body was last replaced, oldest first.
    pub changes: Vec<&'a Node>,
}

impl<'a> Definitions<'a> {
    pub fn of(layers: &[&'a Layer], report: &mut Report) -> Self {
        let mut definitions = Self::default();
        for (index, layer) in layers.iter().enumerate() {
            definitions.overlay(layer, &layers[..index], report);
        }
        definitions
    }

    fn overlay(&mut self, layer: &'a Layer, beneath: &[&Layer], report: &mut Report) {
        let mut sections: HashMap<&str, Keys<'a>> = HashMap::new();
        (self.header, self.in_add_on) = (Keys::default(), layer.is_add_on);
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
        self.keep_only(beneath.iter().filter(|other| layer.includes(other)), report);
        self.remove(report);
        self.tables.overlay(&self.header, |name| sections.remove(name), report);
        let mut section = |name| sections.remove(name).unwrap_or_default();
        let (items, shapes) = (section("items"), section("shapes"));
        if layer.is_add_on && layer.is_built_in() {
            self.check_borrowed_names(items.iter().chain(shapes.iter()), layer, beneath, report);
        }
        self.overlay_names(&items, &shapes, report);
        self.overlay_messages(&section("messages"), report);
        self.overlay_streams(&section("streams"), report);
        self.sequences.extend(section("sequences").iter().map(|entry| (entry.name, entry)));
    }

    /// The files of a folder may each repeat a key such as `version`, as long as they agree.
    fn add_to_header(&mut self, entry: Entry<'a>, report: &mut Report) {
        let earlier = self.header.get(entry.name).and_then(Node::as_text);
        if earlier.is_none() || earlier != entry.value.as_text() {
            self.header.add(entry, report);
        }
    }

    fn keep_only<'l>(&mut self, add_ons: impl Iterator<Item = &'l &'l Layer>, report: &mut Report) {
        let Some(only) = self.header.entry("only") else { return };
        let nodes = only.value.one_or_many().iter();
        let selectors: Vec<_> = nodes.filter_map(|node| self.selector(node, report)).collect();
        let is_kept = |id: &MessageId| selectors.iter().any(|selector| selector.matches(*id));
        for add_on in add_ons {
            let is_its_own = |definition: &Definition<'_>| {
                definition.keys.is_original() && add_on.contains(definition.span)
            };
            let own = || {
                self.messages
                    .iter()
                    .filter(|(_, definition)| is_its_own(definition))
                    .map(|(id, _)| id)
            };
            if let Some(first) = own().next().filter(|_| !own().any(is_kept)) {
                let name = add_on.origin.shown();
                report
                    .warning(only.span, format!("`only` keeps none of the messages of `{name}`"))
                    .help(format!("list those to keep too, such as `S{}`", first.stream()));
            }
        }
        self.messages.retain(|id, _| is_kept(id));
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
                _ if Selector::parse(name).is_some_and(|selector| self.has(selector)) => {
                    selectors.extend(Selector::parse(name));
                }
                [(table, name)] => self.tables.remove(table, name),
                _ => {
                    let each: Vec<_> = rows.iter().map(|(table, _)| table.key()).collect();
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
        let was_there = self.past_names.contains_key(name)
            || selector
                .is_some_and(|selector| self.past_messages.iter().any(|&id| selector.matches(id)));
        if known.is_none() && !(self.in_add_on && was_there) {
            let reported = report.error(node.span, format!("`{name}` is not inherited"));
            if selector.is_none() {
                let names =
                    self.items.keys().chain(self.shapes.keys()).chain(self.sequences.keys());
                reported.suggest(name, names.chain(self.tables.names()));
            }
        }
        known
    }

    /// Checks for an add-on's names that an unrelated layer has defined already. A vendor's item
    /// may have a name that E5 uses in a stream that is not in `standard`.
    fn check_borrowed_names(
        &self,
        names: impl Iterator<Item = Entry<'a>>,
        add_on: &Layer,
        beneath: &[&Layer],
        report: &mut Report,
    ) {
        let expected = add_on.with_its_own(beneath);
        for Entry { name, span, .. } in names {
            if let Some(&first) = self.past_names.get(name)
                && (self.items.contains_key(name) || self.shapes.contains_key(name))
                && !expected.iter().any(|layer| layer.contains(first))
            {
                let message =
                    format!("`{}` changes this `{name}`, as it has one too", add_on.origin.shown());
                let reported = report.warning(first, message).related(span, "here");
                reported.help("give this one another name");
            }
        }
    }

    /// Items and shapes share their names, so an overlay can turn one into the other.
    fn overlay_names(&mut self, items: &Keys<'a>, shapes: &Keys<'a>, report: &mut Report) {
        for entry in items.iter() {
            let later = Keys::or_short_for("format", entry.value, report);
            let inherited = self.items.get(entry.name).cloned();
            let is_gone = self.past_names.contains_key(entry.name) && inherited.is_none();
            self.past_names.entry(entry.name).or_insert(entry.span);
            if is_gone && self.lapses(&later, &["format"]) {
                continue;
            }
            let item = Definition::new(inherited, entry.span, later, keys::ITEM, "an item", report);
            self.shapes.shift_remove(entry.name);
            self.items.insert(entry.name, item);
        }
        for entry in shapes.iter() {
            if let Some(item) = items.entry(entry.name) {
                duplicate(&format!("`{}`", entry.name), entry.span, item.span, report);
                continue;
            }
            self.past_names.entry(entry.name).or_insert(entry.span);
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
            let is_gone = !self.past_messages.insert(id) && inherited.is_none();
            if is_gone && self.lapses(&later, &["name", "body", keys::REPLACE]) {
                continue;
            }
            if let Some(inherited) = inherited.as_mut().filter(|_| later.has("body")) {
                inherited.forget_body();
            }
            let message =
                Definition::new(inherited, entry.span, later, keys::MESSAGE, "a message", report);
            self.messages.insert(id, message);
        }
    }

    /// Whether these keys are an add-on's change to something, and not a definition of it.
    fn lapses(&self, later: &Keys<'_>, defining: &[&str]) -> bool {
        self.in_add_on && !defining.iter().any(|key| later.has(key))
    }

    fn overlay_streams(&mut self, titles: &Keys<'a>, report: &mut Report) {
        let mut written = HashMap::new();
        for entry in titles.iter() {
            let Some(stream) = stream_number(entry.name) else {
                let message = format!("`{}` is not a stream", entry.name);
                report.error(entry.span, message).help("write its number, up to 127");
                continue;
            };
            if let Some(first) = written.insert(stream, entry.span) {
                duplicate(&format!("S{stream}"), entry.span, first, report);
            }
            self.streams.insert(stream, entry.value);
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
        let later =
            later.allow(&[allowed, &[keys::REPLACE, keys::TOLERATE]].concat(), place, report);
        let replace = later.flag(keys::REPLACE, report);
        let inherited = inherited.filter(|_| !replace);
        let (mut keys, mut changes) =
            inherited.map(|old| (old.keys, old.changes)).unwrap_or_default();
        keys.overlay(&later);
        changes.extend(later.get("change"));
        Self { span, keys, changes }
    }

    /// Drops the keys and changes that applied to a body that is being replaced.
    fn forget_body(&mut self) {
        self.keys.remove("also");
        self.keys.remove("single_source");
        self.changes.clear();
    }
}
