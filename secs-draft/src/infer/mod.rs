//! Finds the smallest overlay under which some traffic is valid, and the dictionary that it shows.
//!
//! A [`Survey`] summarises the traffic as it streams past. A first walk of the base beside that
//! summary finds what is true of an item everywhere. A second, of the base with those items
//! changed, finds what each message still needs. The real loader and samples then check the result.
//!
//! | step | modules |
//! |---|---|
//! | summarise | `survey`, of `seen`, `leaf` and `tally`; `sides` works out senders |
//! | walk | `body` for a message and `fit` for its shapes; `widen` for an item; `invent` for the new |
//! | write | `headers`, `items` and `examples`, with comments from `evidence` |
//! | check | `check`, which has a message that fails written again more widely |
//! | dictionary | `tool` gathers its rows beside the summary, and they are written last |

mod body;
mod check;
mod evidence;
mod examples;
mod fit;
mod headers;
mod invent;
mod items;
mod leaf;
mod seen;
mod sides;
mod survey;
mod tally;
mod tool;
mod widen;

use std::collections::BTreeSet;

use secs_runtime::MessageId;
use secs_schema::Schema;
use secs_schema::model::{MessageDef, Model};
use secs_schema::wording::counted;
pub use survey::Survey;

use crate::dictionary::{Precedence, Written};
use crate::draft::{self, Draft, Entry, Scope, Yaml};
use body::{BodyWriter, Effort};
use check::Efforts;
use fit::Fitter;
use items::ItemChanges;

pub struct Overlay {
    pub text: String,
    pub items: usize,
    pub messages: usize,
    pub dictionary: Written,
    /// Warnings about traffic that could not be made valid, or that needed a very general shape.
    pub warnings: Vec<String>,
}

impl Survey<'_> {
    /// Makes the overlay. `extends` is the base schema's name, or its path from the current folder.
    pub fn overlay(&mut self, extends: &str) -> Result<Overlay, String> {
        let mut warnings = self.forget_rare_missing_bodies();
        let preface = self.preface(extends);
        let mut draft = Draft { preface, extends: Some(extends.into()), ..Draft::default() };
        let (headers, mut items) = (headers::keys(self), self.item_changes());
        // A change of sender can select another of the base's bodies, so headers are also changed
        // first.
        draft.messages =
            headers.iter().map(|(id, keys)| Entry::new(&id.to_string(), keys.clone())).collect();
        draft.items = std::mem::take(&mut items.entries);
        let halfway = draft.load().or_else(|_| {
            (draft.items, items) = Default::default();
            draft.load()
        });
        let model = halfway.as_ref().unwrap_or(self.base).model();
        let mut efforts = Efforts::default();
        let schema = loop {
            let mut types = Scope::of_types(model);
            let entry = |(&id, header): (_, &Yaml)| {
                let mut entry = self.message(id, header.clone(), model, &items, efforts.of(id))?;
                let name =
                    model.message(id).map_or(id.to_string(), |known| known.name.rust.clone());
                body::name_types(&mut entry.value, &name, &mut types);
                Some(entry)
            };
            draft.messages = headers.iter().filter_map(entry).collect();
            match check::check(&draft, self) {
                Ok(schema) => break schema,
                Err(failures) => efforts.widen(failures)?,
            }
        };
        // A rewritten body may no longer use a changed item.
        let used = item_names(schema.model(), &schema.model().messages);
        draft.items.retain(|item| used.contains(item.name()));
        let mut draft = examples::add(draft, &schema, self);
        warnings.extend(self.impossible_waits().chain(efforts.warnings()));
        let dictionary = self.add_dictionary(&mut draft, schema.model(), &mut warnings);
        let (items, messages) = (draft.items.len(), draft.messages.len());
        Ok(Overlay { text: draft.text(), items, messages, dictionary, warnings })
    }

    /// Adds the dictionary to the draft. If it is too large for a schema, the rest of the overlay
    /// is still kept.
    fn add_dictionary(
        &self,
        draft: &mut Draft,
        model: &Model,
        warnings: &mut Vec<String>,
    ) -> Written {
        let (rows, lacks) = self.observer.dictionary(&self.files);
        warnings.extend(lacks);
        let mut with_rows = draft.clone();
        match rows.write(&mut with_rows, model, Precedence::Parent) {
            Ok(mut written) => {
                *draft = with_rows;
                let dropped = written.warnings.drain(..);
                warnings
                    .extend(dropped.map(|warning| format!("{}: {}", warning.origin, warning.text)));
                written
            }
            Err(why) => {
                warnings.push(format!("{why}; it is left out"));
                Written::default()
            }
        }
    }

    fn preface(&self, extends: &str) -> Vec<String> {
        let messages = counted(self.count(), "message");
        let mut preface = vec![format!("Inferred from {messages} in {}.", self.files.join(", "))];
        if !Schema::built_in().any(|name| name == extends) {
            preface
                .push("A relative `extends` starts from the folder that this file is in.".into());
        }
        preface
    }

    fn item_changes(&self) -> ItemChanges {
        let (model, files, settled) = (self.base.model(), &self.files, BTreeSet::new());
        let mut uses = Vec::new();
        for (&id, sightings) in &self.messages {
            let (known, valid) = (model.message(id), !sightings.has_misfits);
            let fitter = Fitter::new(model, files, valid, &settled);
            let mut writer = BodyWriter { fitter, known, sightings, files, effort: Effort::Fit };
            writer.keys();
            uses.extend(writer.fitter.uses.into_iter().map(|each| (each, valid)));
        }
        items::changes(model, &uses, files)
    }

    /// Returns a message's entry: the `keys` of its header, and any keys that its body needs.
    /// Returns `None` if there are no keys.
    fn message(
        &self,
        id: MessageId,
        mut keys: Yaml,
        model: &Model,
        items: &ItemChanges,
        effort: Effort,
    ) -> Option<Entry> {
        let known = self.base.model().message(id).and(model.message(id));
        let comment = match self.messages.get(&id) {
            Some(sightings) => {
                let mut names = item_names(model, known).into_iter();
                let is_altered = keys.get("from").is_some()
                    || names.any(|name| items.reformatted.contains(name));
                let (files, valid) = (&self.files, !sightings.has_misfits && !is_altered);
                let fitter = Fitter::new(model, files, valid, &items.settled);
                let mut writer = BodyWriter { fitter, known, sightings, files, effort };
                let body = writer.keys();
                body.into_iter().chain(writer.blocks(model)).for_each(|entry| keys.set(entry));
                known.is_none().then(|| format!("new; {}", sightings.tally().describe(files)))
            }
            None if known.is_some() => None,
            None => {
                keys.set(Entry::new("body", draft::any()));
                Some("guess: this reply was asked for but never seen".into())
            }
        };
        (keys != Yaml::EMPTY).then(|| Entry::new(&id.to_string(), keys).because(comment))
    }

    fn impossible_waits(&self) -> impl Iterator<Item = String> {
        let waits =
            self.messages.iter().filter(|(id, seen)| id.reply().is_none() && seen.with_wait.any());
        waits.map(|(id, seen)| {
            let seen = seen.with_wait.describe(&self.files);
            format!(
                "{id} had the W-bit {seen}; no schema can allow that, as it cannot have a reply"
            )
        })
    }
}

fn item_names<'a>(
    model: &'a Model,
    messages: impl IntoIterator<Item = &'a MessageDef>,
) -> BTreeSet<&'a str> {
    model.used_by(messages).items.iter().filter_map(|id| model[*id].name.as_deref()).collect()
}
