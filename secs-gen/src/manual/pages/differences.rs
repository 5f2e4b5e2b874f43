//! How the dialect differs from the one that it extends, by the comparison of `secs diff`.

use std::collections::BTreeSet;

use secs_runtime::MessageId;
use secs_schema::model::MessageDef;

use super::{Context, front, message_links};
use crate::diff::{Breaks, Change, Diff, Subject, words};
use crate::manual::document::{
    Block, Line, Page, PageId, Span, Target, Tone, aside, code, join, prose, text,
};

const ADDED: &str = "added-messages";
const MESSAGES: &str = "changed-messages";
const SHARED: &str = "changed-items";

impl Context<'_> {
    pub(super) fn differences_page(&self) -> Option<Page> {
        let (parent, diff) = self.parent.as_ref()?;
        let (own, shared): (Vec<_>, Vec<_>) =
            self.shown(diff).partition(|change| change.subject.message().is_some());
        let added: Vec<_> = diff
            .added_messages()
            .iter()
            .filter_map(|id| self.model.message(*id).cloned())
            .collect();
        let sections = [
            (ADDED, "Added messages", (!added.is_empty()).then(|| front::index(&added))),
            (MESSAGES, "Changed messages", self.changes(&own)),
            (SHARED, "Changed items and shapes", self.changes(&shared)),
            (
                "removed-messages",
                "Messages that this tool lacks",
                removed(&diff.removed_messages()),
            ),
        ];
        let sections = sections.into_iter().filter_map(|(anchor, title, table)| {
            let (anchor, title, blocks) = (anchor.into(), title.into(), vec![table?]);
            Some(Block::Section { anchor, key: String::new(), title, blocks })
        });
        let mut blocks: Vec<_> = sections.collect();
        let scope = match blocks.is_empty() {
            true => ", and departs from it in nothing but descriptions, examples and diagrams.",
            false => {
                ". Apart from descriptions, examples and diagrams, whatever is not listed here is the same in both."
            }
        };
        let mut opening =
            vec![vec![text("This interface extends "), code(&parent.name), text(scope)]];
        opening.extend((!own.is_empty() || !shared.is_empty()).then(legend));
        blocks.splice(..0, opening.into_iter().map(Block::Paragraph));
        Some(Page {
            id: PageId::Differences,
            title: "How this tool differs from its parent dialect".into(),
            label: format!("Differences from {}", parent.name),
            blocks,
        })
    }

    /// Whether a message is new or has changed, as a link to the details.
    pub(super) fn standing(&self, message: &MessageDef) -> Option<Line> {
        let (parent, diff) = self.parent.as_ref()?;
        let subject = Subject::Message(message.id);
        let (verb, anchor) = if parent.message(message.id).is_none() {
            ("Not in", ADDED)
        } else if diff.details().any(|change| change.subject == subject) {
            ("Differs from", MESSAGES)
        } else {
            diff.details().find(|change| change.used_by.contains(&message.id))?;
            ("Differs from", SHARED)
        };
        let target = Target::within(PageId::Differences, anchor);
        Some(vec![text(format!("{verb} {}", parent.name)).to(target)])
    }

    pub(super) fn item_standing(&self, name: &str) -> Option<Line> {
        let (parent, diff) = self.parent.as_ref()?;
        let subject = Subject::Item(name.into());
        let change = self.shown(diff).find(|change| change.subject == subject)?;
        let verb =
            if (change.aspect, &change.old) == ("item", &None) { "Not in" } else { "Differs from" };
        let target = Target::within(PageId::Differences, SHARED);
        Some(vec![text(format!("{verb} {}", parent.name)).to(target)])
    }

    /// The changes to what this manual describes.
    fn shown<'d>(&self, diff: &'d Diff) -> impl Iterator<Item = &'d Change> {
        diff.details().filter(|change| !change.used_by.is_empty() || self.target(change).is_some())
    }

    fn target(&self, change: &Change) -> Option<Target> {
        match &change.subject {
            Subject::Message(id) => Some(Target::message(*id)),
            Subject::Item(name) => self.item_target(name),
            _ => None,
        }
    }

    /// A row for each message, item or shape, with a line for each change to it.
    fn changes(&self, changes: &[&Change]) -> Option<Block> {
        let row = |changes: &[&Change]| {
            let users: BTreeSet<_> = changes.iter().flat_map(|it| it.used_by.clone()).collect();
            let users = (!users.is_empty())
                .then(|| [vec![aside("Used by ")], message_links(&Vec::from_iter(users))].concat());
            let lines: Vec<_> =
                changes.iter().map(|change| describe(change)).chain(users).collect();
            let subject = text(&changes[0].subject).to(self.target(changes[0]));
            vec![vec![subject], lines.join(&Span::Break)]
        };
        let rows: Vec<_> = changes.chunk_by(|a, b| a.subject == b.subject).map(row).collect();
        (!rows.is_empty()).then(|| Block::table("changes", &["Where", "What differs"], rows))
    }
}

fn legend() -> Line {
    let parts = [
        effect(Breaks::WIRE),
        prose(
            "marks a change that can break the exchange with a program written for the parent, and",
        ),
        effect(Breaks::RUST),
        prose("one that alters the generated types."),
    ];
    join(parts, " ")
}

/// The schema's key in the words of the manual.
fn aspect(key: &'static str) -> String {
    let words = match key {
        "from" => "sender",
        "also" => "other accepted form",
        "accept" => "formats accepted",
        "empty" => "meaning when empty",
        "ignore_case" => "case ignored",
        "pad" => "padding",
        "clock" => "form of date and time",
        "shape" => "structure",
        "type" => "Rust type",
        "absent" => "absence",
        other => other,
    };
    words[..1].to_uppercase() + &words[1..]
}

fn describe(change: &Change) -> Line {
    let within = change.path.strip_prefix(&change.subject.to_string()).unwrap_or(&change.path);
    let aspect = aspect(change.aspect);
    let mut line = match (within.strip_prefix('.'), within.strip_prefix('='), change.aspect) {
        (Some(field), _, "field" | "variant" | "code") => vec![text(aspect + " "), code(field)],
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

fn removed(ids: &[MessageId]) -> Option<Block> {
    let row = |ids: &[MessageId]| {
        vec![
            vec![text(super::stream_title(ids[0].stream()))],
            vec![text(words::runs(ids).join(", "))],
        ]
    };
    let rows: Vec<_> = ids.chunk_by(|a, b| a.stream() == b.stream()).map(row).collect();
    (!rows.is_empty()).then(|| Block::table("terms", &["Stream", "Messages"], rows))
}
