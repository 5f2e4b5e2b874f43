//! A message's body, or its body for each sender.

use secs_runtime::{Direction, Role};

use super::shape::Site;
use super::{Resolver, keys, names};
use crate::load::{Keys, Node};
use crate::model::{Body, Field, Layout, Shape, TypeKind};

impl<'a> Resolver<'a> {
    /// The bodies of the message called `name`, or `None` if one has a mistake.
    pub(super) fn bodies(
        &mut self,
        node: Option<&'a Node>,
        direction: Direction,
        name: &str,
    ) -> Option<Vec<Body>> {
        let site = Site::new(name.into());
        let by_sender =
            |node: &&Node| keys::SENDERS.iter().any(|sender| node.get(sender).is_some());
        let Some(node) = node.filter(by_sender) else { return Some(vec![self.body(node, &site)?]) };
        let senders =
            Keys::of(node, self.report).allow(keys::SENDERS, "a body for each sender", self.report);
        if let Some(missing) = keys::SENDERS.iter().find(|sender| !senders.has(sender)) {
            self.report
                .error(node.span, format!("there is no body for the {missing}"))
                .help(format!("write `{missing}: ~` if it sends only a header"));
            return None;
        }
        let [host, equipment] = [Role::Host, Role::Equipment].map(|sender| {
            let key = sender.to_string();
            let body = self.body(senders.get(&key), &site.child(&key))?;
            Some(Body { sender: direction.sender().is_none().then_some(sender), ..body })
        });
        match direction {
            Direction::FromHost => Some(vec![host?]),
            Direction::FromEquipment => Some(vec![equipment?]),
            Direction::Both => Some(vec![host?, equipment?]),
        }
    }

    fn body(&mut self, node: Option<&'a Node>, site: &Site) -> Option<Body> {
        let body = |layout, fields| Body { sender: None, layout, fields };
        let Some(node) = node else { return Some(body(Layout::HeaderOnly, Vec::new())) };
        if node.get("record").is_some() {
            let record = self.shape_keys(node, site)?;
            if let Some(name) = record.keys.entry("name") {
                self.report
                    .error(name.span, "a body's record has no name of its own")
                    .help("its fields are the message's, so name the message");
            }
            let (fields, sound) = self.fields(record.head.value, TypeKind::Record, site);
            return sound.then(|| body(Layout::Record, fields));
        }
        let named = node.get(keys::FIELD).and_then(|field| self.name(field));
        let suffix = named.unwrap_or(if node.get("list").is_some() { "" } else { "Value" });
        let shape = self.shape(node, &Site { is_body: true, ..site.child(suffix) })?;
        if shape == Shape::Empty {
            return Some(body(Layout::Record, Vec::new()));
        }
        let name = named.map_or_else(|| self.default_field_name(node), str::to_owned);
        let field = Field { name: names::field_name(&name), doc: self.doc_of(node), shape };
        Some(body(Layout::Bare, vec![field]))
    }

    /// Derives a field's name from the YAML as written, not from the resolved shape. So an overlay
    /// that changes an item's format does not rename any field.
    fn default_field_name(&self, node: &Node) -> String {
        let inner = |keys: &[&str]| keys.iter().find_map(|key| node.get(key));
        if let Some(name) = node.as_text().map(str::trim) {
            let definitions = self.definitions;
            let defined =
                definitions.items.contains_key(name) || definitions.shapes.contains_key(name);
            return if defined { names::field_name(name).rust } else { "value".into() };
        }
        if let Some(element) = inner(&["list", "array"]) {
            let singular = self.default_field_name(element);
            let ending = if singular.ends_with('s') { "es" } else { "s" };
            return singular + ending;
        }
        match (inner(&["optional", "item", "shape"]), node.get("name").and_then(Node::as_text)) {
            (Some(inner), _) => self.default_field_name(inner),
            (None, Some(name)) => names::field_name(name).rust,
            (None, None) => "value".into(),
        }
    }
}
