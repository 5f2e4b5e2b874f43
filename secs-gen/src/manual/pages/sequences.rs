//! The schema's conversations, as diagrams.

use secs_schema::model::{Sequence, SequenceStep};

use super::{Context, front, id_and_title, message_links};
use crate::manual::document::{Arrow, Block, Entry, Page, PageId, Step, Target, paragraphs};

impl Context<'_> {
    pub(super) fn sequences_page(&self) -> Option<Page> {
        let sequences = self.model.sequences.iter().zip(&self.sequences);
        let blocks: Vec<_> = sequences.map(|(each, anchor)| self.sequence(each, anchor)).collect();
        let (id, title) = (PageId::Sequences, String::from("Sequences"));
        (!blocks.is_empty()).then(|| Page { id, label: title.clone(), title, blocks })
    }

    pub(super) fn sequence_entries(&self) -> impl Iterator<Item = Entry> {
        self.model.sequences.iter().zip(&self.sequences).map(|(sequence, anchor)| {
            let notes = sequence.steps.iter().filter_map(|step| step.note.as_deref());
            Entry {
                title: sequence.title.clone(),
                summary: front::summary(sequence.doc.as_deref()).into(),
                keywords: ["sequence"].into_iter().chain(notes).collect::<Vec<_>>().join(" "),
                target: Target::within(PageId::Sequences, anchor),
            }
        })
    }

    fn sequence(&self, sequence: &Sequence, anchor: &str) -> Block {
        let mut blocks: Vec<_> = paragraphs(sequence.doc.as_deref()).collect();
        blocks.push(Block::Diagram(sequence.steps.iter().map(|step| self.step(step)).collect()));
        // A diagram in Markdown cannot hold links.
        let mut ids: Vec<_> = sequence.steps.iter().filter_map(|step| step.message).collect();
        ids.sort();
        ids.dedup();
        blocks.extend(
            (!ids.is_empty()).then(|| Block::Facts(vec![("Messages", message_links(&ids))])),
        );
        let (anchor, title) = (anchor.into(), sequence.title.clone());
        Block::Section { anchor, key: String::new(), title, blocks }
    }

    fn step(&self, step: &SequenceStep) -> Step {
        let arrow = step.message.and_then(|id| self.model.message(id)).map(|message| Arrow {
            label: id_and_title(message),
            is_reply: !message.id.is_primary(),
            target: Target::message(message.id),
        });
        Step { from: step.from, message: arrow, note: step.note.clone() }
    }
}
