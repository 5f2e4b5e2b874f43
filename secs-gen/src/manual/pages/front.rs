//! The first page: what the dialect is, and an index of its messages.

use secs_runtime::{Direction, ReplyRule};
use secs_schema::model::MessageDef;
use secs_schema::wording::counted;

use super::{Context, title};
use crate::manual::document::{Block, Line, Page, PageId, Target, aside, paragraphs, text};
use crate::tables::Table;

impl Context<'_> {
    pub(super) fn front_page(&self, others: &[Page]) -> Page {
        let mut blocks: Vec<_> = paragraphs(self.model.doc.as_deref()).collect();
        let row = |page: &Page| {
            let title = if let PageId::Stream(_) = page.id { &page.title } else { &page.label };
            vec![vec![text(title).to(Target::page(page.id))], vec![text(self.extent(page.id))]]
        };
        let chapters = others.iter().filter(|page| page.id == page.id.chapter());
        blocks.push(Block::table("contents", &["Chapter", "Holds"], chapters.map(row).collect()));
        blocks.extend(Table::ALL.into_iter().filter_map(|table| self.table_index(table)));
        blocks.extend(self.streams().map(|messages| {
            let stream = messages[0].id.stream();
            let (anchor, title) = (format!("index-{stream}"), self.stream_title(stream));
            Block::Section { anchor, key: String::new(), title, blocks: vec![index(messages)] }
        }));
        let title = format!("{} host interface manual", self.model.name);
        Page { id: PageId::Front, title, label: "Index".into(), blocks }
    }

    pub(super) fn extent(&self, page: PageId) -> String {
        match page {
            PageId::Differences => "What is particular to this tool".into(),
            PageId::Sequences => counted(self.sequences.len(), "diagram"),
            PageId::Stream(stream) => {
                let messages =
                    self.model.messages.iter().filter(|message| message.id.stream() == stream);
                counted(messages.count(), "message")
            }
            PageId::Equipment => "The tool as a whole".into(),
            PageId::Compliance => "As far as the schema shows it".into(),
            PageId::Rows(table, _) => {
                counted(table.rows(&self.model.dictionary).count(), table.kind())
            }
            PageId::Shapes => counted(self.places.shapes.len(), "shape"),
            PageId::Items => counted(self.items.len(), "item"),
            _ => "Notation and formats".into(),
        }
    }
}

/// A table of messages, with a line for each.
pub fn index(messages: &[MessageDef]) -> Block {
    let row = |message: &MessageDef| {
        vec![
            vec![text(message.id).to(Target::message(message.id))],
            vec![text(title(message))],
            sending(message),
            vec![text(summary(message.doc.as_deref()))],
        ]
    };
    let head = &["Message", "Name", "Sent", "Description"];
    Block::table("messages", head, messages.iter().map(row).collect())
}

/// The first paragraph of a description.
pub fn summary(doc: Option<&str>) -> &str {
    doc.and_then(|doc| doc.trim().split("\n\n").next()).unwrap_or_default()
}

pub fn wait_mark(reply: ReplyRule) -> &'static str {
    match reply {
        ReplyRule::Required => " W",
        ReplyRule::Optional => " [W]",
        ReplyRule::None => "",
    }
}

fn sending(message: &MessageDef) -> Line {
    let arrow = match message.direction {
        Direction::FromHost => "H → E",
        Direction::FromEquipment => "H ← E",
        // The selector asks for the arrow as text, which some phones would draw as an emoji.
        Direction::Both => "H ↔\u{FE0E} E",
    };
    let wait = Some(wait_mark(message.reply)).filter(|mark| !mark.is_empty());
    [text(arrow)].into_iter().chain(wait.map(aside)).collect()
}
