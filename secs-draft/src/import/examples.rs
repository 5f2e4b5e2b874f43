//! Keeps the values in templates as examples.

use std::collections::BTreeMap;

use secs_schema::Schema;

use super::remarks::Remarks;
use super::template::{Node, Source, Standing, Template};
use crate::draft::{self, Draft, Entry, Yaml};

/// More examples of one message than this are left out.
const MAX_EXAMPLES: usize = 20;

pub fn add(draft: &mut Draft, schema: &Schema, source: &Source, remarks: &mut Remarks) {
    let mut examples: BTreeMap<String, Vec<Yaml>> = BTreeMap::new();
    let has_example = |template: &&Template| {
        template.standing != Standing::Structure
            && template.body.as_ref().is_some_and(Node::has_value)
    };
    for template in source.templates.iter().filter(has_example) {
        let kept = examples.entry(template.id.to_string()).or_default();
        let example = |message| draft::example(schema, &message, template.sender());
        let why = match template.message().map(example) {
            Some(Some(example)) if kept.contains(&example) => continue,
            Some(Some(example)) if kept.len() < MAX_EXAMPLES => {
                kept.push(example);
                continue;
            }
            // A library's defaults were never meant as examples.
            _ if template.standing == Standing::Library => continue,
            Some(Some(_)) => "it has enough already",
            Some(None) => "they do not fit its structure",
            None => "they are not complete",
        };
        let text = format!("these values are not kept as an example of {}: {why}", template.id);
        remarks.warn(template.line, text);
    }
    for entry in &mut draft.messages {
        if let Some(kept) = examples.remove(entry.name()).filter(|kept| !kept.is_empty()) {
            entry.value.set(Entry::new("examples", Yaml::List(kept)));
        }
    }
}
