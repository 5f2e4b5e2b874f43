//! An example for each new message, from its samples.

use std::cmp::Reverse;

use secs_runtime::{MessageId, Role};
use secs_schema::Schema;

use super::survey::{Sightings, Survey};
use crate::draft::{self, Draft, Entry, Yaml};

/// An example is the longest sample up to this size, or else the shortest.
const IDEAL_BYTES: usize = 120;
const MAX_BYTES: usize = 1024;

/// The draft with its examples, unless the loader refuses them.
pub fn add(plain: Draft, schema: &Schema, survey: &Survey<'_>) -> Draft {
    let mut draft = plain.clone();
    for entry in &mut draft.messages {
        let id = entry.name().parse().ok().filter(|id| survey.base.model().message(*id).is_none());
        let examples = id.and_then(|id| Some(examples(schema, id, survey.messages.get(&id)?)));
        if let Some(examples) = examples.filter(|examples| !examples.is_empty()) {
            entry.value.set(Entry::new("examples", Yaml::List(examples)));
        }
    }
    if draft.messages == plain.messages || draft.load().is_ok() { draft } else { plain }
}

/// One for each of the message's bodies.
fn examples(schema: &Schema, id: MessageId, sightings: &Sightings) -> Vec<Yaml> {
    let example = |owner: Option<Role>| {
        let samples =
            sightings.samples.iter().filter(|(_, sender)| owner.is_none() || *sender == owner);
        let sized = samples.map(|(message, _)| (message.body().len(), message));
        let (_, message) = (sized.filter(|(size, _)| (1..=MAX_BYTES).contains(size)))
            .min_by_key(|&(size, _)| (size.max(IDEAL_BYTES), Reverse(size)))?;
        draft::example(schema, message, owner)
    };
    let bodies = schema.model().message(id).into_iter().flat_map(|message| &message.bodies);
    bodies.filter_map(|body| example(body.sender)).collect()
}
