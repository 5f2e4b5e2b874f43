//! Builds the content of each page of the manual.
//!
//! Each file adds one page, or one part of a page, to `Context`. `front`, `differences`,
//! `sequences`, `items` and `notation` each make one page. `message` makes a page for each stream,
//! from a body's `structure`, its table of `fields` and the examples. `rows` makes the dictionary's
//! chapters, with `values` for their shapes and `places` for their links. `compliance` compares the
//! schema with GEM's requirements.

mod compliance;
mod differences;
mod fields;
mod front;
mod items;
mod message;
mod notation;
mod places;
mod rows;
mod sequences;
mod structure;
mod values;
mod wording;

use std::collections::{BTreeMap, HashSet};

use places::{Anchors, Places};
use secs_runtime::MessageId;
use secs_schema::Schema;
use secs_schema::model::{ItemDef, ItemId, MessageDef, Model};

use super::Examples;
use super::document::{Block, Document, Entry, Line, Page, PageId, Target, join, text};
use crate::diff::Diff;
use crate::tables::Table;

/// What the pages share: the dialect, and where in the manual each part of it is.
struct Context<'a> {
    schema: &'a Schema,
    model: &'a Model,
    examples: Examples<'a>,
    /// The dialect that this one is compared with, and the changes from it.
    ancestor: Option<(&'a Model, Diff)>,
    /// The changes to the dictionary, which are kept apart as there may be thousands.
    row_changes: Diff,
    places: Places<'a>,
    /// The items that have a section, by name.
    items: BTreeMap<&'a str, Listed>,
    /// The anchor of each of the model's sequences.
    sequences: Vec<String>,
}

struct Listed {
    id: ItemId,
    anchor: String,
    used_by: Vec<MessageId>,
}

pub fn document(schema: &Schema, ancestor: Option<&Schema>) -> Document {
    let context = Context::new(schema, ancestor.map(Schema::model));
    let mut pages = Vec::new();
    pages.extend(context.differences_page());
    pages.extend(context.equipment_page());
    pages.extend(context.compliance_page());
    pages.extend(Table::ALL.into_iter().flat_map(|table| context.table_pages(table)));
    pages.extend(context.sequences_page());
    pages.extend(context.streams().map(|messages| context.stream_page(messages)));
    pages.extend(context.shapes_page());
    pages.extend(context.items_page());
    pages.push(notation::page(context.model));
    pages.insert(0, context.front_page(&pages));

    let messages = context.model.messages.iter().map(|message| context.message_entry(message));
    let index = messages.chain(context.item_entries()).chain(context.shape_entries());
    let chapters = pages[1..].iter().filter(|page| page.id == page.id.chapter());
    let index = index
        .chain(context.sequence_entries())
        .chain(chapters.map(|page| context.page_entry(page)))
        .collect();
    Document { name: context.model.name.clone(), pages, index, row_index: context.row_entries() }
}

impl<'a> Context<'a> {
    fn new(schema: &'a Schema, ancestor: Option<&'a Model>) -> Self {
        let (model, mut anchors) = (schema.model(), Anchors::default());
        let places = Places::new(model, &mut anchors);
        let mut users: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for message in &model.messages {
            let used = model.used_by([message]).items;
            let names: HashSet<_> =
                used.iter().filter_map(|id| model[*id].name.as_deref()).collect();
            names.into_iter().for_each(|name| users.entry(name).or_default().push(message.id));
        }
        let inherited: HashSet<_> = ancestor
            .iter()
            .flat_map(|ancestor| ancestor.named_items())
            .map(|(_, item)| &item.name)
            .collect();
        let mut items = BTreeMap::new();
        for (id, item) in model.named_items() {
            let name = item.name.as_deref().unwrap_or_default();
            let used_by = users.remove(name).unwrap_or_default();
            // A small dialect inherits hundreds of items that none of its messages has.
            let is_used = !used_by.is_empty() || places.item_holders.contains_key(name);
            if is_used || !inherited.contains(&item.name) {
                items.insert(name, Listed { id, anchor: anchors.claim("item", name), used_by });
            }
        }
        let sequences = model
            .sequences
            .iter()
            .map(|sequence| anchors.claim("sequence", &sequence.name))
            .collect();
        let changes = ancestor.iter().flat_map(|ancestor| Diff::new(ancestor, model).changes);
        let (rows, changes) = changes.partition(|change| change.subject.is_of_dictionary());
        let ancestor = ancestor.map(|ancestor| (ancestor, Diff { changes }));
        Self {
            schema,
            model,
            examples: Examples::new(schema),
            ancestor,
            row_changes: Diff { changes: rows },
            places,
            items,
            sequences,
        }
    }

    /// The search entry for a page. It matches the title, and also the page's text if the page has
    /// no other entries.
    fn page_entry(&self, page: &Page) -> Entry {
        let has_entries =
            !matches!(page.id, PageId::Equipment | PageId::Compliance | PageId::Notation);
        let words = page.blocks.iter().filter(|_| !has_entries).map(Block::words);
        Entry {
            title: page.title.clone(),
            summary: format!("Chapter. {}", self.extent(page.id)),
            keywords: words.collect::<Vec<_>>().join(" "),
            target: Target::page(page.id),
        }
    }

    fn streams(&self) -> impl Iterator<Item = &'a [MessageDef]> {
        self.model.messages.chunk_by(|a, b| a.id.stream() == b.id.stream())
    }

    fn stream_subject(&self, stream: u8) -> Option<&'a str> {
        self.model.stream_titles.get(&stream).map(String::as_str).or(usual_subject(stream))
    }

    fn stream_title(&self, stream: u8) -> String {
        let subject = self.stream_subject(stream).map(|subject| format!(": {subject}"));
        format!("Stream {stream}{}", subject.unwrap_or_default())
    }

    fn item_target(&self, name: &str) -> Option<Target> {
        Some(Target::within(PageId::Items, &self.items.get(name)?.anchor))
    }

    fn target_of(&self, item: &ItemDef) -> Option<Target> {
        self.item_target(item.name.as_deref()?)
    }
}

fn message_links(ids: &[MessageId]) -> Line {
    join(ids.iter().map(|id| vec![text(id).to(Target::message(*id))]), ", ")
}

/// `HostCommandSend` as `Host Command Send`. Empty for a message that has only its id.
fn title(message: &MessageDef) -> String {
    if message.name.written == message.id.to_string() {
        return String::new();
    }
    let mut title = String::new();
    for character in message.name.written.chars() {
        if character.is_ascii_uppercase() && title.ends_with(|last: char| last.is_lowercase()) {
            title.push(' ');
        }
        title.push(character);
    }
    title
}

fn id_and_title(message: &MessageDef) -> String {
    format!("{} {}", message.id, title(message)).trim_end().into()
}

/// What SEMI E5 uses a stream for.
fn usual_subject(stream: u8) -> Option<&'static str> {
    Some(match stream {
        1 => "Equipment status",
        2 => "Equipment control",
        3 => "Material status",
        4 => "Material control",
        5 => "Alarms and exceptions",
        6 => "Data collection",
        7 => "Process programs",
        8 => "Control programs",
        9 => "System errors",
        10 => "Terminal services",
        12 => "Wafer maps",
        13 => "Data sets",
        14 => "Object services",
        15 => "Recipe management",
        16 => "Process and control jobs",
        _ => return None,
    })
}
