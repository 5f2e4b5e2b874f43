//! A list of values in a body, with what each stands for.

use std::collections::HashSet;
use std::sync::Arc;

use secs_runtime::Item;
use secs_runtime::codec::Decoder;
use secs_runtime::dictionary::Id;
use secs_schema::VariableValue;
use secs_schema::model::{Model, Shape};

/// The variable or parameter at one position in a list of values.
#[derive(Debug, Clone)]
pub struct Column {
    /// A variable's ID, or a parameter's name.
    pub id: Id,
    /// Its name, or else its ID.
    pub key: Arc<str>,
    pub is_named: bool,
    /// Its row in the schema.
    pub row: Option<Row>,
    /// Whether a column before it has the same key.
    is_repeat: bool,
}

#[derive(Debug, Clone, Copy)]
pub enum Row {
    Variable(usize),
    /// A command, and one of its parameters.
    Parameter(usize, usize),
}

/// An ID as text, for use as a name. Unlike `Display`, this does not escape text.
pub(crate) fn spelled(id: &Id) -> String {
    id.as_text().map_or_else(|| id.to_string(), Into::into)
}

impl Column {
    pub(super) fn new(id: Id, name: Option<Arc<str>>, row: Option<Row>) -> Self {
        Self {
            is_named: name.is_some(),
            key: name.unwrap_or_else(|| spelled(&id).into()),
            row,
            id,
            is_repeat: false,
        }
    }

    pub(super) fn list(columns: impl Iterator<Item = Self>) -> Arc<[Self]> {
        let mut keys = HashSet::new();
        columns
            .map(|column| Self { is_repeat: !keys.insert(column.key.clone()), ..column })
            .collect()
    }

    pub fn has_codes(&self, model: &Model) -> bool {
        matches!(self.shape(model), Some(&Shape::Item(id)) if model[id].codes.is_some())
    }

    pub fn units<'a>(&self, model: &'a Model) -> Option<&'a str> {
        let Row::Variable(index) = self.row? else { return None };
        model.dictionary.variables[index].units.as_deref()
    }

    fn shape<'a>(&self, model: &'a Model) -> Option<&'a Shape> {
        Some(match self.row? {
            Row::Variable(index) => &model.dictionary.variables[index].shape,
            Row::Parameter(command, index) => {
                &model.dictionary.commands[command].parameters[index].shape
            }
        })
    }
}

/// A list of values whose length is a multiple of the number of columns.
#[derive(Clone)]
pub struct Run<'a> {
    pub columns: Arc<[Column]>,
    pub count: usize,
    /// Whether each value comes in a list, after its ID.
    pub is_annotated: bool,
    /// A decoder that is positioned at the first value.
    pub(super) decoder: Decoder<'a>,
}

/// One value, not yet read.
#[derive(Clone)]
pub struct Cell<'r, 'a> {
    pub column: &'r Column,
    decoder: Decoder<'a>,
}

impl<'a> Run<'a> {
    pub fn has_repeats(&self) -> bool {
        self.columns.iter().any(|column| column.is_repeat)
    }

    /// Iterates over the values. It stops at bytes that are not valid SECS-II, which the message's
    /// validation reports.
    pub fn cells(&self) -> impl Iterator<Item = Cell<'_, 'a>> {
        let mut next = self.decoder.clone();
        self.columns.iter().cycle().take(self.count).map_while(move |column| {
            let mut decoder = next.clone();
            next.skip().ok()?;
            if self.is_annotated {
                decoder.begin_record(2).and_then(|()| decoder.skip()).ok()?;
            }
            Some(Cell { column, decoder })
        })
    }
}

impl<'a> Cell<'_, 'a> {
    pub fn offset(&self) -> usize {
        self.decoder.offset()
    }

    /// Its bytes, unless they are not SECS-II.
    pub fn bytes(&self) -> Option<&'a [u8]> {
        self.decoder.clone().item_bytes().ok()
    }

    /// The value as the item that was sent.
    pub fn item(&self) -> Option<Item> {
        self.decoder.clone().item().ok()
    }

    /// The value, decoded with its variable's shape if the schema has one.
    #[inline]
    pub fn value<'m>(&self, model: &'m Model) -> Option<VariableValue<'m>> {
        VariableValue::read(model, self.column.shape(model), &mut self.decoder.clone()).ok()
    }
}
