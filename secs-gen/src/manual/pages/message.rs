//! A stream's page, with a section for each message.

use std::collections::HashMap;

use secs_runtime::{Direction, Encoding, Header, MessageId, Reader, ReplyRule, sml};
use secs_schema::Inspection;
use secs_schema::layout;
use secs_schema::model::{Blocks, Layout, MessageDef};
use secs_schema::wording::{Hex, counted};

use super::structure::commented;
use super::{Context, front, id_and_title, title};
use crate::manual::document::{
    Block, Entry, Language, Line, Page, PageId, Span, Target, aside, code, join, paragraphs, prose,
    text,
};
use crate::manual::{Example, Origin};

const SINGLE_SOURCE: &str =
    "This structure rests on a single source. Check it against the equipment before relying on it.";

impl Context<'_> {
    pub(super) fn stream_page(&self, messages: &[MessageDef]) -> Page {
        let stream = messages[0].id.stream();
        let sections = messages.iter().map(|message| self.message(message));
        let label = self.stream_subject(stream).map(|subject| format!("S{stream} {subject}"));
        Page {
            id: PageId::Stream(stream),
            title: self.stream_title(stream),
            label: label.unwrap_or_else(|| self.stream_title(stream)),
            blocks: sections.collect(),
        }
    }

    pub(super) fn message_entry(&self, message: &MessageDef) -> Entry {
        let used = self.model.used_by([message]);
        let items = used.items.iter().filter_map(|id| self.model[*id].name.as_deref());
        let nested = used.types.iter().flat_map(|id| &self.model[*id].fields);
        let fields = message.fields().chain(nested).map(|field| field.name.written.as_str());
        let words: Vec<_> =
            [message.name.rust.as_str()].into_iter().chain(items).chain(fields).collect();
        Entry {
            title: id_and_title(message),
            summary: front::summary(message.doc.as_deref()).into(),
            keywords: words.join(" "),
            target: Target::message(message.id),
        }
    }

    fn message(&self, message: &MessageDef) -> Block {
        let mut blocks: Vec<_> = paragraphs(message.doc.as_deref()).collect();
        blocks.push(Block::Facts(self.facts(message)));
        blocks.extend(message.single_source.then(|| Block::Note(prose(SINGLE_SOURCE))));
        for body in &message.bodies {
            let whose = body.sender.map(|sender| format!(", from the {sender}"));
            blocks.push(Block::Heading(format!("Structure{}", whose.unwrap_or_default())));
            blocks.push(self.structure(message, body));
            blocks.extend(self.fields(body));
        }
        blocks.extend(other_forms(message).map(|sentence| Block::Paragraph(prose(sentence))));
        blocks.extend(self.code_tables(message));
        let examples = self.examples.of(message);
        for (index, example) in examples.iter().enumerate() {
            let number = if examples.len() > 1 { format!(" {}", index + 1) } else { String::new() };
            let whose = example.sender.map(|sender| format!(", from the {sender}"));
            blocks.push(Block::Heading(format!("Example{number}{}", whose.unwrap_or_default())));
            blocks.extend(self.example(example));
        }
        let anchor = Target::message(message.id).anchor.unwrap_or_default();
        Block::Section { anchor, key: message.id.to_string(), title: title(message), blocks }
    }

    fn facts(&self, message: &MessageDef) -> Vec<(&'static str, Line)> {
        let direction = match message.direction {
            Direction::FromHost => "Host to equipment",
            Direction::FromEquipment => "Equipment to host",
            Direction::Both => "Either way",
        };
        let wait = match message.reply {
            ReplyRule::Required => "Set",
            ReplyRule::Optional => "Optional",
            ReplyRule::None => "Clear",
        };
        let link =
            |other: &MessageDef| vec![text(id_and_title(other)).to(Target::message(other.id))];
        let reply = message.reply_id().and_then(|id| self.model.message(id)).map(link);
        let request = self.model.messages.iter().find(|other| other.reply_id() == Some(message.id));
        let blocks = message
            .blocks
            .map(|blocks| if blocks == Blocks::Single { "One" } else { "One or more" });
        let facts = [
            ("Direction", Some(prose(direction))),
            ("W-bit", Some(prose(wait))),
            ("Reply", reply.or_else(|| message.id.is_primary().then(|| prose("None")))),
            ("Answers", request.map(link)),
            ("Blocks", blocks.map(prose)),
            ("Comparison", self.standing(message)),
            ("Sequences", self.sequences_with(message.id)),
        ];
        facts.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
    }

    fn sequences_with(&self, id: MessageId) -> Option<Line> {
        let links = (self.model.sequences.iter().zip(&self.sequences))
            .filter(|(sequence, _)| sequence.steps.iter().any(|step| step.message == Some(id)))
            .map(|(sequence, anchor)| {
                vec![text(&sequence.title).to(Target::within(PageId::Sequences, anchor))]
            });
        Some(join(links, ", ")).filter(|links| !links.is_empty())
    }

    fn example(&self, example: &Example) -> Vec<Block> {
        let inspection = self.schema.inspect(&example.message, example.sender);
        let size = example.message.body().len();
        let remark = match example.origin {
            Origin::Smallest if size > 0 => Some(vec![aside("The smallest valid value.")]),
            Origin::Dictionary { after: Some(first) } => {
                let link = text(first).to(Target::message(first));
                Some(vec![aside("Send the example of "), link, aside(" first.")])
            }
            _ => None,
        };
        let remark = remark.map(Block::Paragraph);
        let rust = example.rust.iter().map(|snippet| {
            let lines = snippet.to_string().lines().map(|line| vec![text(line)]).collect();
            ("Sent from Rust", Block::Listing(Language::Rust, lines))
        });
        let listings = [("SML", in_sml(example, &inspection))].into_iter().chain(rust);
        let title = match size {
            0 => "On the wire: header only".into(),
            _ => format!("On the wire: a body of {}", counted(size, "byte")),
        };
        let bytes = Block::Folded(title, vec![in_bytes(example, &inspection)]);
        remark.into_iter().chain([Block::Beside(listings.collect()), bytes]).collect()
    }
}

fn other_forms(message: &MessageDef) -> impl Iterator<Item = &'static str> {
    let has = |layout| message.bodies.iter().any(|body| body.layout == layout);
    let empty_list = message.also_empty_list && has(Layout::HeaderOnly);
    [
        (message.also_header_only, "Also accepted: the header alone, which is read as `<L [0]>`."),
        (empty_list, "Also accepted: a body of `<L [0]>`, which is read as no body."),
        (message.tolerates_other_body, "Also accepted: the other sender's body."),
    ]
    .into_iter()
    .filter_map(|(applies, sentence)| applies.then_some(sentence))
}

fn in_sml(example: &Example, inspection: &Inspection<'_>) -> Block {
    let mut source = String::new();
    let printer = sml::Printer::new().encoding(Encoding::UTF8);
    printer.write_message(&mut source, &example.message).expect("a string takes any text");
    // Each item has a line, in order, and the lines between them end lists.
    let labels = inspection.labels();
    let labels: HashMap<_, _> =
        labels.iter().map(|label| (label.offset(), label.to_string())).collect();
    let mut tokens = Reader::new(example.message.body()).flatten();
    let row = |line: &str| {
        let token = line.trim_start().starts_with('<').then(|| tokens.next()).flatten();
        let label = token.and_then(|token| labels.get(&token.offset()));
        (vec![text(line)], label.cloned().unwrap_or_default())
    };
    commented(source.lines().map(row).collect())
}

fn in_bytes(example: &Example, inspection: &Inspection<'_>) -> Block {
    let message = &example.message;
    let header = Header::new(0, message.id(), message.wait(), 0).to_bytes();
    let (wait, id) = (u8::from(message.wait()), message.id());
    let meaning = format!("W-bit {wait}, stream {}, function {}", id.stream(), id.function());
    let mut rows =
        vec![vec![vec![aside("header")], vec![code(Hex(&header[2..4]))], vec![aside(meaning)]]];
    for row in layout::rows(message.body(), inspection, Encoding::UTF8) {
        let mut meaning = Vec::new();
        if !row.content.is_empty() {
            meaning.extend([Span::Indent(row.depth), code(row.content)]);
        }
        meaning.extend(row.label.map(|label| aside(format!(" {label}"))));
        rows.push(vec![vec![aside(row.offset)], vec![code(Hex(row.bytes))], meaning]);
    }
    Block::table("bytes", &["Offset", "Bytes", "Meaning"], rows)
}
