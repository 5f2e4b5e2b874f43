//! Turns the messages of an import into an overlay on the schema that it extends.

use secs_schema::Schema;
use secs_schema::model::Model;

use crate::draft::{Draft, Entry, Yaml};

/// The default parent for an import that has tables.
pub const USUAL: &str = "gem";

/// Returns the draft as an overlay, and the loaded schema. A template defines its message
/// completely, so it replaces the parent's message.
pub fn extend(alone: &Draft, parent: &str) -> Result<(Draft, Schema), String> {
    let mut draft = Draft { extends: Some(parent.into()), ..Draft::default() };
    let inherited = draft.check()?;
    if alone.messages.is_empty() {
        return Ok((draft, inherited));
    }
    let model = inherited.model();
    draft.items = replacing(&alone.items, |name| model.named_item(name).is_some());
    draft.messages = replacing(&alone.messages, |name| has_message(model, name));
    let schema = draft.check()?;
    Ok((draft, schema))
}

fn has_message(model: &Model, id: &str) -> bool {
    id.parse().is_ok_and(|id| model.message(id).is_some())
}

fn replacing(entries: &[Entry], is_inherited: impl Fn(&str) -> bool) -> Vec<Entry> {
    let mut entries = entries.to_vec();
    for Entry { value, .. } in entries.iter_mut().filter(|entry| is_inherited(entry.name())) {
        let keys = if let Yaml::Map(_) = value {
            value.clone()
        } else {
            Yaml::map("format", value.clone())
        };
        *value = keys.with("replace", Yaml::bare(true));
    }
    entries
}
