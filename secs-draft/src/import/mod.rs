//! Turns SML templates, the prose around them, message libraries and tables into one schema.
//!
//! `identify` detects the type of each file.
//!
//! `read` parses each file into `template`s. `build` groups those into a `message` for each ID:
//! `lower` converts each template to a `form`, and `merge` combines several forms. `items` then
//! names the items, `write` produces the YAML, and the schema loader checks it before `examples`
//! are added. Every pass adds `remarks`, and `files` maps their line numbers back to files.
//!
//! `tables` reads the files that list variables, events and other rows. These make the dictionary,
//! which is written after the messages have been merged with their `parent`.

mod build;
mod examples;
mod files;
mod form;
mod identify;
mod items;
mod lower;
mod merge;
mod message;
mod parent;
mod read;
mod remarks;
mod tables;
mod template;
mod write;

pub use read::Options;
pub use remarks::Remark;
use secs_schema::Schema;
use secs_schema::wording::counted;
pub use tables::{Column, Kind, TableOptions};

use crate::dictionary::{Precedence, Written};
use crate::draft::Draft;
use build::build;
use files::Files;
use identify::{FileKind, identify};
use remarks::Remarks;
use tables::{Found, Tables};
use template::{MAX_ITEMS, Source, Standing, Template};

/// Collects files, and then makes one schema from them.
pub struct Importer {
    options: Options,
    files: Files,
    source: Source,
    remarks: Remarks,
    table_options: TableOptions,
    tables: Tables,
    parent: Option<String>,
}

pub struct Imported {
    pub text: String,
    pub messages: usize,
    pub dictionary: Written,
    /// The errors and warnings. Each starts with its file and line.
    pub remarks: Vec<Remark>,
}

impl Imported {
    /// `4 messages`, or `2 variables, 1 event`.
    pub fn summary(&self) -> String {
        match (self.messages, self.dictionary.to_string()) {
            (0, rows) if rows.is_empty() => "nothing new".into(),
            (0, rows) => rows,
            (messages, rows) if rows.is_empty() => counted(messages, "message"),
            (messages, rows) => format!("{}, {rows}", counted(messages, "message")),
        }
    }
}

impl Importer {
    pub fn new(options: Options) -> Self {
        let (files, source, remarks, table_options, tables) = Default::default();
        Self { options, files, source, remarks, table_options, tables, parent: None }
    }

    pub fn with_tables(self, table_options: TableOptions) -> Self {
        Self { table_options, ..self }
    }

    /// Makes the result an overlay that extends `parent`, which is a built-in dialect or a path
    /// from the current folder.
    pub fn extending(self, parent: Option<String>) -> Self {
        Self { parent, ..self }
    }

    /// Reads a file. If the file is refused, the error is a one-line reason.
    pub fn add(&mut self, name: &str, bytes: &[u8]) -> Result<(), String> {
        self.add_file(name, bytes).map_err(|why| format!("{name}: {why}"))
    }

    fn add_file(&mut self, name: &str, bytes: &[u8]) -> Result<(), String> {
        let options = &self.table_options;
        let as_table = match identify(name, bytes, self.options.encoding)? {
            FileKind::Workbook => return self.tables.add_workbook(name, bytes, options),
            FileKind::Templates => None,
            FileKind::Text(decoded) => match self.tables.add_text(name, decoded, options)? {
                Found::Tables => return Ok(()),
                Found::Nothing(why) => why,
            },
        };
        let mut remarks = Remarks::default();
        let file = read::read(bytes, self.options, &mut remarks);
        let file = match (file, as_table) {
            (Ok(file), _) if !file.templates.is_empty() => file,
            (_, Some(why)) => return Err(why),
            (file, None) => file?,
        };
        if self.source.items() + file.items() > MAX_ITEMS {
            return Err(read::too_many());
        }
        let before = self.files.add(name, file.lines);
        self.source.append(file, before);
        self.remarks.append(remarks, before);
        Ok(())
    }

    pub fn finish(self) -> Result<Imported, String> {
        let Self { files, source, remarks, tables, parent, .. } = self;
        let has_tables = !tables.is_empty();
        let (mut draft, mut remarks) = if has_tables && source.is_empty() {
            Default::default()
        } else {
            messages(&source, &files, remarks)?
        };
        let mut dictionary = Written::default();
        if let Some(name) = parent.as_deref().or(has_tables.then_some(parent::USUAL)) {
            let schema = match parent::extend(&draft, name) {
                Ok((overlay, schema)) => {
                    draft = Draft { preface: draft.preface, ..overlay };
                    schema
                }
                Err(why) if parent.is_none() => {
                    remarks.push(Remark::new(false, format!(
                        "the templates cannot extend `{name}`, so the schema stands alone: {why}"
                    )));
                    draft.check()?
                }
                Err(why) => return Err(format!("this cannot extend `{name}`: {why}")),
            };
            let mut read = tables.finish(schema.model())?;
            draft.preface.extend(read.descriptions);
            dictionary = read.dictionary.write(&mut draft, schema.model(), Precedence::Draft)?;
            for warning in dictionary.warnings.drain(..) {
                read.omissions.warn(&warning.origin, warning.text);
            }
            remarks.extend(read.omissions.into_remarks());
        }
        Ok(Imported { text: draft.text(), messages: draft.messages.len(), dictionary, remarks })
    }
}

/// The templates as a schema that stands alone, and the remarks on them in order of file and line.
fn messages(
    source: &Source,
    files: &Files,
    mut remarks: Remarks,
) -> Result<(Draft, Vec<Remark>), String> {
    let names = files.names();
    if source.templates.is_empty() {
        return Err(format!("{names}: {}", read::NO_TEMPLATES));
    }
    let load = |draft: &Draft| {
        draft.check().map_err(|why| format!("{names} does not make a schema: {why}"))
    };
    // A sample affects its message's shape only if the other templates would reject it.
    let is_sample = |template: &Template| template.standing == Standing::Sample;
    let proper = || load(&build(source, files, |_| false, &mut Remarks::default()));
    let proper = source.templates.iter().any(is_sample).then(proper).transpose()?;
    let is_needed = |each: &Template| {
        is_sample(each) && proper.as_ref().is_some_and(|proper| !takes(proper, each))
    };
    let mut plain = build(source, files, is_needed, &mut remarks);
    plain.preface = vec![format!("Imported from {names}, whose lines the comments give.")];
    let mut draft = plain.clone();
    examples::add(&mut draft, &load(&plain)?, source, &mut remarks);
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
    Ok((draft, remarks))
}

fn takes(schema: &Schema, template: &Template) -> bool {
    let is_valid = |message| schema.inspect(&message, template.sender()).validation().is_ok();
    template.message().is_some_and(is_valid)
}
