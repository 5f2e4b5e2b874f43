//! From tables as people keep them to the rows of a dictionary.
//!
//! `workbook`, or `encoding` and `delimited`, make a file into `sheet`s of text. `layout` finds each
//! `table` in a sheet. `columns` tells what they hold from the words in `headings`, or else `guess`
//! does from the cells. `rows` makes rows of the lines, whose `cells` and `formats` a `reader`
//! takes. Once all files are in, `links` settles what the rows refer to.

mod cells;
mod columns;
mod delimited;
mod encoding;
mod formats;
mod guess;
mod headings;
mod layout;
mod links;
mod reader;
mod rows;
mod sheet;
mod table;
mod workbook;

pub use headings::{Column, Kind};
use secs_runtime::Encoding;
use secs_schema::model::Model;
use sheet::{Budget, Sheet};
use table::{Table, Unread};

use super::remarks::Remarks;
use crate::dictionary::Dictionary;

/// What a table may not say for itself.
#[derive(Clone, Default)]
pub struct TableOptions {
    pub kind: Option<Kind>,
    /// From the left. With none, the headings or the cells tell.
    pub columns: Vec<Column>,
    pub separator: Option<u8>,
}

/// What a file turned out to be.
pub enum Found {
    Tables,
    /// With the reason, if it does have rows and columns.
    Other(Option<String>),
}

/// The tables of all files.
#[derive(Default)]
pub struct Tables {
    dictionary: Dictionary,
    /// How each table was understood.
    pub readings: Vec<String>,
    /// Each starts with its file, sheet and row.
    remarks: Remarks,
    budget: Budget,
}

impl Tables {
    /// Reads a file if it holds tables, or says in a line why it is refused.
    pub fn add(
        &mut self,
        name: &str,
        bytes: &[u8],
        encoding: Option<Encoding>,
        options: &TableOptions,
    ) -> Result<Found, String> {
        let mut budget = self.budget;
        let found = match workbook::read(name, bytes, &mut budget)? {
            Some(sheets) => self.add_workbook(&sheets, options, &mut budget)?,
            None => self.add_text(name, bytes, encoding, options, &mut budget)?,
        };
        if let Found::Tables = found {
            self.budget = budget;
        }
        Ok(found)
    }

    fn add_workbook(
        &mut self,
        sheets: &[Sheet],
        options: &TableOptions,
        budget: &mut Budget,
    ) -> Result<Found, String> {
        let found: Vec<_> =
            sheets.iter().map(|sheet| (sheet, layout::tables(sheet, options))).collect();
        if !found.iter().any(|(_, tables)| tables.is_ok()) {
            return Err(match found.into_iter().next() {
                Some((sheet, Err(why))) => format!("sheet {}: {why}", sheet.name),
                _ => "this workbook is empty".into(),
            });
        }
        let tables = found.iter().flat_map(|(_, tables)| tables).flatten();
        budget.spend_references(tables.map(Table::count_references).sum())?;
        for (sheet, tables) in found {
            match tables {
                Ok(tables) => tables.iter().for_each(|table| self.add_table(sheet, table)),
                Err(why) => {
                    let text = format!("{}: this is left out: {why}", sheet.title());
                    self.remarks.add(0, why.is_loss(), text);
                }
            }
        }
        Ok(Found::Tables)
    }

    fn add_text(
        &mut self,
        name: &str,
        bytes: &[u8],
        encoding: Option<Encoding>,
        options: &TableOptions,
        budget: &mut Budget,
    ) -> Result<Found, String> {
        let decoded = encoding::decode(bytes, encoding);
        let text = delimited::with_tabs(name, &decoded.text, options);
        let Some(separator) = delimited::separator(name, &text, options) else {
            return Ok(Found::Other(None));
        };
        let (sheet, fault) = delimited::read(name, &text, separator, budget);
        let tables = match layout::tables(&sheet, options) {
            Ok(tables) => tables,
            Err(why @ Unread::Traffic) => return Err(why.to_string()),
            Err(why) => return Ok(Found::Other(why.is_loss().then(|| why.to_string()))),
        };
        if let Some(fault) = decoded.fault.or(fault) {
            return Err(fault);
        }
        budget.spend_references(tables.iter().map(Table::count_references).sum())?;
        if let Some(guess) = decoded.guess {
            self.readings.push(format!("{name} is taken to be in {}.", guess.encoding.name()));
            // A guess about nothing but comments can do no harm.
            let matters = tables.iter().flat_map(|table| &table.lines).any(|it| !it.is_ascii());
            if let Some((is_error, doubt)) = guess.doubt().filter(|_| matters) {
                self.remarks.add(0, is_error, format!("{name}: {doubt}"));
            }
        }
        tables.iter().for_each(|table| self.add_table(&sheet, table));
        Ok(Found::Tables)
    }

    fn add_table(&mut self, sheet: &Sheet, table: &Table<'_>) {
        self.readings.push(format!("{}: {table}.", sheet.title()));
        rows::read(sheet, table, &mut self.dictionary, &mut self.remarks);
    }

    pub fn finish(mut self, parent: &Model) -> (Dictionary, Remarks) {
        links::settle(&mut self.dictionary, &parent.dictionary, &mut self.remarks);
        (self.dictionary, self.remarks)
    }
}
