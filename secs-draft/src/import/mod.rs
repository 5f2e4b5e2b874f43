//! Turns SML templates, the prose around them, and message libraries into one schema.
//!
//! `read` makes each file into `template`s. `build` gathers those into a `message` for each id:
//! `lower` gives each template a `form`, and `merge` makes one form of several. `items` then names
//! the items, `write` spells the YAML, and the real loader checks it before `examples` are added.
//! Every pass leaves `remarks`, whose lines `files` traces back.

mod build;
mod examples;
mod files;
mod form;
mod items;
mod lower;
mod merge;
mod message;
mod read;
mod remarks;
mod template;
mod write;

pub use read::Options;
pub use remarks::Remark;
use secs_schema::Schema;

use crate::draft::Draft;
use build::build;
use files::Files;
use remarks::Remarks;
use template::{MAX_ITEMS, Source, Standing, Template};

/// Gathers files, and then makes one schema of them.
pub struct Importer {
    options: Options,
    files: Files,
    source: Source,
    remarks: Remarks,
}

pub struct Imported {
    pub text: String,
    pub messages: usize,
    /// In order of file and line, with both at the start of the text.
    pub remarks: Vec<Remark>,
}

impl Importer {
    pub fn new(options: Options) -> Self {
        let (files, source, remarks) = Default::default();
        Self { options, files, source, remarks }
    }

    /// Reads a file, or says in one line why nothing of it is taken.
    pub fn add(&mut self, name: &str, bytes: &[u8]) -> Result<(), String> {
        let mut remarks = Remarks::default();
        let file = read::read(bytes, self.options, &mut remarks);
        let file = file.map_err(|why| format!("{name}: {why}"))?;
        if self.source.items() + file.items() > MAX_ITEMS {
            return Err(format!("{name}: {}", read::too_many()));
        }
        let before = self.files.add(name, file.lines);
        self.source.append(file, before);
        self.remarks.append(remarks, before);
        Ok(())
    }

    pub fn finish(self) -> Result<Imported, String> {
        let Self { files, source, mut remarks, .. } = self;
        let names = files.names();
        if source.templates.is_empty() {
            return Err(format!("{names}: {}", read::NO_TEMPLATES));
        }
        let load = |draft: &Draft| {
            draft.load().map_err(|mistakes| {
                let first = mistakes.iter().next().map_or("", |mistake| mistake.message());
                format!("{names} does not make a schema: {first}")
            })
        };
        // A sample shapes its message only if the templates proper would not take it.
        let is_sample = |template: &Template| template.standing == Standing::Sample;
        let proper = || load(&build(&source, &files, |_| false, &mut Remarks::default()));
        let proper = source.templates.iter().any(is_sample).then(proper).transpose()?;
        let is_needed = |each: &Template| {
            is_sample(each) && proper.as_ref().is_some_and(|proper| !takes(proper, each))
        };
        let mut plain = build(&source, &files, is_needed, &mut remarks);
        plain.preface = vec![format!("Imported from {names}, whose lines the comments give.")];
        let mut draft = plain.clone();
        examples::add(&mut draft, &load(&plain)?, &source, &mut remarks);
        if draft.messages != plain.messages
            && let Err(why) = load(&draft)
        {
            remarks.warn(1, format!("the examples are left out, as with them {why}"));
            draft = plain;
        }
        let Remarks(mut remarks) = remarks;
        remarks.sort();
        remarks.dedup();
        for remark in &mut remarks {
            let (file, line) = files.locate(remark.line);
            remark.text = format!("{file}: line {line}: {}", remark.text);
        }
        Ok(Imported { text: draft.text(), messages: draft.messages.len(), remarks })
    }
}

fn takes(schema: &Schema, template: &Template) -> bool {
    let is_valid = |message| schema.inspect(&message, template.sender()).validation().is_ok();
    template.message().is_some_and(is_valid)
}
