//! How the dialect differs from an ancestor, by the comparison of `secs diff`.

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::MessageId;
use secs_schema::model::MessageDef;
use secs_schema::wording::counted;

use super::places::ROWS_PER_PAGE;
use super::wording::{LONGEST_OPEN_LIST, caption, links};
use super::{Context, front, message_links};
use crate::diff::{Breaks, Change, Diff, Subject, words};
use crate::manual::document::{
    Block, Line, Page, PageId, Span, Target, Tone, aside, code, join, prose, stack, text,
};
use crate::tables::Table;

const ADDED: &str = "added-messages";
const MESSAGES: &str = "changed-messages";
const SHARED: &str = "changed-items";

impl Context<'_> {
    pub(super) fn differences_page(&self) -> Option<Page> {
        let (ancestor, diff) = self.ancestor.as_ref()?;
        let (own, shared): (Vec<_>, Vec<_>) =
            self.shown(diff).partition(|change| change.subject.message().is_some());
        let added: Vec<_> = diff
            .added_messages()
            .iter()
            .filter_map(|id| self.model.message(*id).cloned())
            .collect();
        let of_rows: Vec<_> = self.row_changes.details().collect();
        let rows = self.rows_by_subject();
        let target = |change: &Change| match change.subject {
            Subject::Equipment => self.equipment_page().map(|page| Target::page(page.id)),
            _ => rows.get(&change.subject).cloned().or_else(|| self.target(change)),
        };
        let sections = [
            (ADDED, "Added messages", (!added.is_empty()).then(|| front::index(&added))),
            (MESSAGES, "Changed messages", self.changes(&own, target)),
            (SHARED, "Changed items and shapes", self.changes(&shared, target)),
            ("added-rows", "Added to the dictionary", self.whole_rows(true, target)),
            ("changed-rows", "Changed in the dictionary", self.changes(&of_rows, target)),
            ("removed-rows", "Removed from the dictionary", self.whole_rows(false, target)),
            (
                "removed-messages",
                "Messages that this tool lacks",
                self.removed(&diff.removed_messages()),
            ),
        ];
        let sections = sections.into_iter().filter_map(|(anchor, title, table)| {
            let (anchor, title, blocks) = (anchor.into(), title.into(), vec![table?]);
            Some(Block::Section { anchor, key: String::new(), title, blocks })
        });
        let mut blocks: Vec<_> = sections.collect();
        let scope = if blocks.is_empty() {
            ", and departs from it in nothing but descriptions, examples and diagrams."
        } else {
            ". Apart from descriptions, examples and diagrams, whatever is not listed here is \
             the same in both."
        };
        let mut opening =
            vec![vec![text("This interface is compared with "), code(&ancestor.name), text(scope)]];
        opening
            .extend([own, shared, of_rows].iter().any(|changes| !changes.is_empty()).then(legend));
        blocks.splice(..0, opening.into_iter().map(Block::Paragraph));
        Some(Page {
            id: PageId::Differences,
            title: format!("How this tool differs from {}", ancestor.name),
            label: format!("Differences from {}", ancestor.name),
            blocks,
        })
    }

    /// Whether a message is new or has changed, as a link to the details.
    pub(super) fn standing(&self, message: &MessageDef) -> Option<Line> {
        let (ancestor, diff) = self.ancestor.as_ref()?;
        let subject = Subject::Message(message.id);
        let (verb, anchor) = if ancestor.message(message.id).is_none() {
            ("Not in", ADDED)
        } else if diff.details().any(|change| change.subject == subject) {
            ("Differs from", MESSAGES)
        } else {
            diff.details().find(|change| change.used_by.contains(&message.id))?;
            ("Differs from", SHARED)
        };
        let target = Target::within(PageId::Differences, anchor);
        Some(vec![text(format!("{verb} {}", ancestor.name)).to(target)])
    }

    pub(super) fn item_standing(&self, name: &str) -> Option<Line> {
        let (ancestor, diff) = self.ancestor.as_ref()?;
        let subject = Subject::Item(name.into());
        let change = self.shown(diff).find(|change| change.subject == subject)?;
        let verb =
            if (change.aspect, &change.old) == ("item", &None) { "Not in" } else { "Differs from" };
        let target = Target::within(PageId::Differences, SHARED);
        Some(vec![text(format!("{verb} {}", ancestor.name)).to(target)])
    }

    /// The changes to what this manual describes.
    fn shown<'d>(&self, diff: &'d Diff) -> impl Iterator<Item = &'d Change> {
        diff.details().filter(|change| !change.is_idle() || self.target(change).is_some())
    }

    fn target(&self, change: &Change) -> Option<Target> {
        match &change.subject {
            Subject::Message(id) => Some(Target::message(*id)),
            Subject::Item(name) => self.item_target(name),
            Subject::Shape(name) => self.shape_target(name),
            _ => None,
        }
    }

    fn rows_by_subject(&self) -> BTreeMap<Subject, Target> {
        let dictionary = &self.model.dictionary;
        let rows = self.places.rows.iter();
        rows.map(|(row, target)| {
            (Subject::Row(row.table, row.name(dictionary).into()), target.clone())
        })
        .collect()
    }

    fn removed(&self, ids: &[MessageId]) -> Option<Block> {
        let row = |ids: &[MessageId]| {
            vec![
                vec![text(self.stream_title(ids[0].stream()))],
                vec![text(words::runs(ids).join(", "))],
            ]
        };
        let rows: Vec<_> = ids.chunk_by(|a, b| a.stream() == b.stream()).map(row).collect();
        (!rows.is_empty()).then(|| Block::table("terms", &["Stream", "Messages"], rows))
    }

    /// Lists the added rows if `added` is true, or else the removed rows. A long list of added rows
    /// is replaced by a link to their chapter.
    fn whole_rows(&self, added: bool, target: impl Fn(&Change) -> Option<Target>) -> Option<Block> {
        let line = |table: Table| {
            let rows = self.row_changes.whole_rows(table, added);
            let link = |row: &&Change| vec![text(row.subject.name()).to(target(row))];
            let list = match rows.len() {
                0 => return None,
                count if added && count > LONGEST_OPEN_LIST => {
                    vec![text(counted(count, "row")).to(Target::page(PageId::Rows(table, 1)))]
                }
                _ => links(rows.iter().map(link).collect()),
            };
            Some(vec![vec![text(table.title())], list])
        };
        let lines: Vec<_> = Table::ALL.into_iter().filter_map(line).collect();
        (!lines.is_empty()).then(|| Block::table("terms", &["Table", "Rows"], lines))
    }

    /// The messages of this dialect that a subject's changes affect, including added messages.
    fn users(&self, changes: &[&Change]) -> BTreeSet<MessageId> {
        let uses_shape = |message: &&MessageDef, name: &str| {
            let types = self.model.used_by([*message]).types;
            types.iter().any(|id| self.model[*id].shared && self.model[*id].name.written == name)
        };
        let own: Vec<_> = match &changes[0].subject {
            Subject::Item(name) => {
                self.items.get(&**name).iter().flat_map(|item| item.used_by.clone()).collect()
            }
            Subject::Shape(name) => self
                .model
                .messages
                .iter()
                .filter(|message| uses_shape(message, name))
                .map(|message| message.id)
                .collect(),
            _ => Vec::new(),
        };
        changes.iter().flat_map(|change| change.used_by.clone()).chain(own).collect()
    }

    /// A row for each subject, with a line for each change to it.
    fn changes(
        &self,
        changes: &[&Change],
        target: impl Fn(&Change) -> Option<Target>,
    ) -> Option<Block> {
        let row = |changes: &[&Change]| {
            let users = self.users(changes);
            let users = (!users.is_empty())
                .then(|| [vec![aside("Used by ")], message_links(&Vec::from_iter(users))].concat());
            let lines: Vec<_> =
                changes.iter().map(|change| describe(change)).chain(users).collect();
            let subject = &changes[0].subject;
            let table = subject.table().map(|table| aside(table.noun()));
            let name = vec![text(subject.name()).to(target(changes[0]))];
            vec![stack([name, Vec::from_iter(table)]), stack(lines)]
        };
        let rows: Vec<_> = changes.chunk_by(|a, b| a.subject == b.subject).map(row).collect();
        let (count, table) =
            (rows.len(), Block::table("changes", &["Where", "What differs"], rows));
        match count {
            0 => None,
            // A browser lays out a folded table only when it is opened.
            _ if count > ROWS_PER_PAGE => Some(Block::Folded(counted(count, "row"), vec![table])),
            _ => Some(table),
        }
    }
}

fn legend() -> Line {
    let parts = [
        effect(Breaks::WIRE),
        prose(
            "marks a change that can break the exchange with a program written for that one, and",
        ),
        effect(Breaks::RUST),
        prose("one that alters the generated types."),
    ];
    join(parts, " ")
}

fn describe(change: &Change) -> Line {
    let within = change.path.strip_prefix(&change.subject.to_string()).unwrap_or(&change.path);
    let aspect = caption(change.aspect);
    let mut line = match (within.strip_prefix('.'), within.strip_prefix('='), change.aspect) {
        (Some(field), _, "field" | "variant" | "code" | "parameter") => {
            vec![text(aspect + " "), code(field)]
        }
        (Some(field), ..) => vec![text(aspect + " in "), code(field)],
        (_, Some(value), "code") => vec![text(format!("Code {value}"))],
        (_, Some(value), _) => vec![text(format!("{aspect} of code {value}"))],
        _ => vec![text(aspect)],
    };
    let value = |value: &String| match change.aspect {
        "empty" => text(format!("“{value}”")),
        _ => code(value),
    };
    line.extend(match (change.old.as_ref().map(value), change.new.as_ref().map(value)) {
        (Some(old), Some(new)) => vec![text(": "), new, text(" instead of "), old],
        (Some(old), None) => vec![text(" removed: "), old],
        (None, new) => [text(" added: ")].into_iter().chain(new).collect(),
    });
    line.extend(change.note.iter().map(|note| aside(format!(" ({note})"))));
    join([line, effect(change.breaks)], " ")
}

fn effect(breaks: Breaks) -> Line {
    let badges = [
        (breaks.wire, Span::Badge("wire", Tone::Bad)),
        (breaks.rust, Span::Badge("Rust API", Tone::Caution)),
        (breaks == Breaks::NOTHING, Span::Badge("compatible", Tone::Good)),
    ];
    join(badges.into_iter().filter(|(applies, _)| *applies).map(|(_, badge)| vec![badge]), " ")
}
