//! Converts spreadsheets and CSV files to the rows of a dictionary.
//!
//! A heading alone never decides what a column means, and whatever is not read is reported.
//!
//! 1. `workbook`, or `encoding` and `delimited`, turn a file into `sheet`s of text.
//! 2. `blocks` divides a sheet at its headings, which `heading` reads with the `vocabulary`.
//! 3. `recognize` makes a `table` of each block that defines rows. `key` finds its kind and IDs,
//!    and `columns` or `unheaded` the rest. Each asks for the `evidence` of the cells.
//!    `sections` then removes the titles and notes among its rows.
//! 4. Once all files are in, `links` finds the columns that refer to the rows in the `index`.
//! 5. `rows` makes rows of the lines, with a `reader` for their `cells` and `formats`.

mod blocks;
mod cells;
mod columns;
mod delimited;
pub(super) mod encoding;
mod evidence;
mod formats;
mod heading;
mod index;
mod key;
mod links;
mod omissions;
mod reader;
mod recognize;
mod rows;
mod sections;
mod sheet;
mod table;
mod unheaded;
mod vocabulary;
mod workbook;

use encoding::Decoded;
use index::Index;
pub use omissions::Omissions;
use reader::Reader;
use secs_schema::model::Model;
use sheet::Budget;
use table::{Rejection, Table};
pub use vocabulary::{Column, Kind};

use crate::dictionary::Dictionary;

/// The user's settings for what cannot always be detected from a table.
#[derive(Clone, Default)]
pub struct TableOptions {
    pub kind: Option<Kind>,
    /// The meaning of each column, from the left. If this is empty, they are detected from the
    /// headings and the cells.
    pub columns: Vec<Column>,
    pub separator: Option<u8>,
}

/// What a text turned out to hold.
pub enum Found {
    Tables,
    /// The text has no dictionary table. If it has another kind of table, this gives the reason why
    /// that is not read.
    Nothing(Option<String>),
}

/// The tables of all files.
#[derive(Default)]
pub struct Tables {
    tables: Vec<Table>,
    /// Which encodings were guessed.
    encodings: Vec<String>,
    omissions: Omissions,
    budget: Budget,
}

/// What the tables define.
pub struct Read {
    pub dictionary: Dictionary,
    /// How each table was understood.
    pub descriptions: Vec<String>,
    pub omissions: Omissions,
}

impl Tables {
    pub fn is_empty(&self) -> bool {
        self.tables.is_empty()
    }

    /// Takes the tables of a workbook, or says in a line why it is refused.
    pub fn add_workbook(
        &mut self,
        name: &str,
        bytes: &[u8],
        options: &TableOptions,
    ) -> Result<(), String> {
        let (mut budget, mut omissions) = (self.budget, Omissions::default());
        let (mut tables, mut rejected) = (Vec::new(), Vec::new());
        for sheet in workbook::read(name, bytes, &mut budget, &mut omissions)? {
            let source = sheet.source.clone();
            match recognize::tables(sheet, options, &mut omissions) {
                Ok(found) => tables.extend(found),
                Err(why) => {
                    let text = format!("this sheet is left out, as {why}");
                    omissions.add(why.is_loss(), &source.title(), text);
                    rejected.push((source.name, why));
                }
            }
        }
        if tables.is_empty() {
            return Err(match rejected.iter().rev().max_by_key(|(_, why)| why.is_loss()) {
                Some((sheet, why)) => format!("no sheet can be read; sheet {sheet}: {why}"),
                None => "this workbook has no visible sheet with cells".into(),
            });
        }
        self.accept(tables, omissions, budget);
        Ok(())
    }

    /// Takes the tables of a text if it has any, or says in a line why it is refused.
    pub fn add_text(
        &mut self,
        name: &str,
        decoded: Decoded,
        options: &TableOptions,
    ) -> Result<Found, String> {
        let (mut budget, mut omissions) = (self.budget, Omissions::default());
        let (sheet, fault) = delimited::read(name, &decoded.text, options, &mut budget);
        let tables = match recognize::tables(sheet, options, &mut omissions) {
            Ok(tables) => tables,
            Err(Rejection::NoTable) => return Ok(Found::Nothing(None)),
            Err(why) => {
                return Ok(Found::Nothing(Some(format!("this table is not read, as {why}"))));
            }
        };
        if let Some(fault) = decoded.fault.or(fault) {
            return Err(fault);
        }
        if let Some(guess) = decoded.guess {
            self.encodings.push(format!("{name} is taken to be in {}.", guess.encoding.name()));
            // An uncertain encoding does not matter if only comments have non-ASCII text.
            let mut lines = tables.iter().flat_map(|table| &table.block.lines);
            let matters = lines.any(|line| !line.is_ascii());
            if let Some((is_error, doubt)) = guess.doubt().filter(|_| matters) {
                omissions.add(is_error, name, doubt);
            }
        }
        self.accept(tables, omissions, budget);
        Ok(Found::Tables)
    }

    /// Adds a file's results. This is done last, so that a refused file changes nothing.
    fn accept(&mut self, tables: Vec<Table>, omissions: Omissions, budget: Budget) {
        self.tables.extend(tables);
        self.omissions.append(omissions);
        self.budget = budget;
    }

    pub fn finish(self, parent: &Model) -> Result<Read, String> {
        let Self { mut tables, encodings: mut descriptions, mut omissions, mut budget } = self;
        let index = Index::new(&tables, &parent.dictionary);
        for table in &mut tables {
            links::recognize(table, &index);
            budget.spend_references(table.count_references())?;
            descriptions.push(format!("{}: {table}.", table.source.title()));
            report_columns(table, &mut omissions);
        }
        descriptions.dedup();

        // Events come first, as other tables add links to them. Embedded rows come last, so that a
        // row's own table wins where the two differ.
        tables.sort_by_key(|table| table.layout.kind != Kind::Events && !table.layout.is_mixed);
        let own = tables.iter().map(|table| (table, &table.layout, false));
        let embedded = tables
            .iter()
            .flat_map(|table| table.embedded.iter().map(move |layout| (table, layout, true)));
        let mut dictionary = Dictionary::default();
        for (table, layout, is_embedded) in own.chain(embedded) {
            let mut reader = Reader::new(table, layout, &index, &mut omissions);
            rows::read(&mut reader, &mut dictionary, is_embedded);
        }
        report_undefined_rows(&dictionary, &index, &mut omissions);
        Ok(Read { dictionary, descriptions, omissions })
    }
}

/// Reports the columns that are not read, and those whose meaning is a guess.
fn report_columns(table: &Table, omissions: &mut Omissions) {
    const MAX_NAMED: usize = 50;
    let place = table.source.title();
    if table.block.lines.is_empty() {
        omissions.warn(&place, "there are headings but no rows");
    }
    let mut unread = if table.is_given { Vec::new() } else { table.unread_columns() };
    for layout in table.layouts() {
        for &at in &layout.guessed {
            let (label, column) = (table.label(at), layout.columns[at].name());
            omissions
                .warn(&place, format!("`{label}` is read as `{column}`, because of its cells"));
        }
        for &(at, column) in layout.contradicted.iter().filter(|(at, _)| unread.contains(at)) {
            let (label, cell) = (table.label(at), table.evidence(at).cells()[0]);
            let why = format!("cells such as `{cell:.40}` do not fit `{}`", column.name());
            omissions.warn(&place, format!("the column `{label}` is left out, as {why}"));
        }
        unread.retain(|at| !layout.contradicted.iter().any(|(other, _)| other == at));
    }
    if !unread.is_empty() {
        let labels = unread.iter().take(MAX_NAMED).map(|at| format!("`{}`", table.label(*at)));
        let labels = labels.collect::<Vec<_>>().join(", ");
        let more = if unread.len() > MAX_NAMED { " and more" } else { "" };
        omissions.warn(&place, format!("these columns are left out: {labels}{more}"));
    }
}

/// Warns about links to rows that no table defines. The schema gets an empty row for each, because
/// a link needs a target.
fn report_undefined_rows(dictionary: &Dictionary, index: &Index, omissions: &mut Omissions) {
    let mut check = |noun: &str, column, id, origin: &str| {
        if !index.targets(column).has(id) {
            let text = format!("{noun}s that no table defines, such as `{id}`, get empty rows");
            omissions.warn(origin, text);
        }
    };
    for row in dictionary.reports.values() {
        row.own
            .variables
            .iter()
            .for_each(|id| check("variable", Column::Variables, id, &row.origin));
    }
    for (id, row) in &dictionary.events {
        check("event", Column::Events, id, &row.origin);
        row.own.data.iter().for_each(|id| check("variable", Column::Variables, id, &row.origin));
    }
    for row in dictionary.alarms.values() {
        let events = [&row.own.set, &row.own.clear].into_iter().flatten();
        events.for_each(|id| check("event", Column::Events, id, &row.origin));
    }
}
