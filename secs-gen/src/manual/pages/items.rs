//! The dictionary of items.

use secs_runtime::Format;
use secs_runtime::codec::Length;
use secs_schema::model::{CodeDef, ItemDef, Shape};
use secs_schema::wording::counted;

use super::{Context, Listed, front, message_links};
use crate::diff::words;
use crate::manual::document::{
    Block, Entry, Line, Page, PageId, Span, Target, Tone, code, join, paragraphs, prose, text,
};

impl Context<'_> {
    pub(super) fn items_page(&self) -> Option<Page> {
        let mut items: Vec<_> = self.items.iter().collect();
        items.sort_by_key(|(name, _)| (initial(name), name.to_ascii_uppercase()));
        let letters = items.chunk_by(|a, b| initial(a.0) == initial(b.0)).map(|items| {
            let letter = initial(items[0].0);
            Block::Section {
                anchor: format!("letter-{}", letter.to_ascii_lowercase()),
                key: letter.into(),
                title: String::new(),
                blocks: items.iter().map(|(name, listed)| self.item(name, listed)).collect(),
            }
        });
        let (title, blocks) = (String::from("Item dictionary"), letters.collect());
        (!items.is_empty()).then(|| Page { id: PageId::Items, label: title.clone(), title, blocks })
    }

    pub(super) fn item_entries(&self) -> impl Iterator<Item = Entry> {
        self.items.iter().map(|(name, listed)| {
            let item = &self.model[listed.id];
            let codes = item.codes.iter().flat_map(|codes| &codes.table);
            let codes = codes.flat_map(|code| [&code.name.written].into_iter().chain(&code.doc));
            Entry {
                title: name.to_string(),
                summary: front::summary(item.doc.as_deref()).into(),
                keywords: codes.chain(&item.values).cloned().collect::<Vec<_>>().join(" "),
                target: Target::within(PageId::Items, &listed.anchor),
            }
        })
    }

    fn item(&self, name: &str, listed: &Listed) -> Block {
        let item = &self.model[listed.id];
        let mut facts = vec![("Format", vec![code(words::formats(item.formats))])];
        facts.extend(rules(item));
        facts.push(("In Rust", vec![code(words::rust_type(self.model, &Shape::Item(listed.id)))]));
        facts.extend(self.item_standing(name).map(|standing| ("Comparison", standing)));
        let users = Some(message_links(&listed.used_by)).filter(|links| !links.is_empty());
        facts.push(("Used by", users.unwrap_or_else(|| prose("No message"))));
        let holders = self.places.item_holders.get(name);
        facts.extend(holders.map(|holders| ("Held by", self.holder_links(holders))));
        let blocks =
            paragraphs(item.doc.as_deref()).chain([Block::Facts(facts)]).chain(codes(item));
        let (anchor, blocks) = (listed.anchor.clone(), blocks.collect());
        Block::Section { anchor, key: name.into(), title: String::new(), blocks }
    }
}

/// The first letter of a name. The loader guarantees that there is one.
fn initial(name: &str) -> char {
    name.chars().find(char::is_ascii_alphabetic).unwrap_or('A').to_ascii_uppercase()
}

/// Each rule other than the format and the codes.
pub fn rules(item: &ItemDef) -> Vec<(&'static str, Line)> {
    let one_of =
        |choices: Vec<String>| join(choices.iter().map(|choice| vec![code(choice)]), " or ");
    let say = |applies: bool, words: String| Vec::from_iter(applies.then(|| text(words)));
    let unit = if item.length.max == 1 { "byte" } else { "bytes" };
    let rules = [
        ("Accepted as", say(!item.accept.is_empty(), item.accept.or(item.formats).to_string())),
        ("Length", say(item.length != Length::ANY, format!("{} {unit}", item.length))),
        ("Range", Vec::from_iter(item.range.map(text))),
        ("Vendor's own codes", Vec::from_iter(item.vendor_range().map(text))),
        ("Values", one_of(item.values.iter().map(|value| format!("{value:?}")).collect())),
        ("Case", say(item.ignore_case, "ignored".into())),
        ("Padding", say(item.pad > 0, format!("spaces, to {}", counted(item.pad, "byte")))),
        ("Written as", one_of(item.clock.iter().map(ToString::to_string).collect())),
        ("With no value", say(item.tolerates_empty, "accepted".into())),
    ];
    rules.into_iter().filter(|(_, value)| !value.is_empty()).collect()
}

pub fn codes(item: &ItemDef) -> Option<Block> {
    let table = &item.codes.as_ref()?.table;
    let has_meanings = table.iter().any(|entry| entry.doc.is_some());
    let row = |entry: &CodeDef| {
        let meaning = has_meanings.then(|| entry.doc.iter().map(text).collect());
        code_cells(item, entry).into_iter().chain(meaning).collect()
    };
    let head: &[_] = if has_meanings { &["Code", "Name", "Meaning"] } else { &["Code", "Name"] };
    Some(Block::table("codes", head, table.iter().map(row).collect()))
}

/// A code's value and its name.
pub fn code_cells(item: &ItemDef, entry: &CodeDef) -> [Line; 2] {
    let value = match item.format {
        Format::Binary => format!("0x{:02X}", entry.value),
        _ => entry.value.to_string(),
    };
    let mut name = vec![text(&entry.name.written)];
    if entry.success {
        name.extend([text(" "), Span::Badge("success", Tone::Good)]);
    }
    [vec![code(value)], name]
}
