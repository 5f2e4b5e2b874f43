//! Where each row of the dictionary is printed, and what refers to it.

use std::collections::{BTreeMap, HashSet};

use secs_schema::model::{Model, Shape, TypeId};

use crate::manual::document::{PageId, Target};
use crate::manual::nesting;
use crate::tables::{self, Row, Table};

/// A browser can lay out this many rows without a noticeable delay.
pub const ROWS_PER_PAGE: usize = 500;

/// Anchors that are safe in any URL, and that differ even where names differ only in case.
#[derive(Default)]
pub struct Anchors(HashSet<String>);

impl Anchors {
    pub fn claim(&mut self, kind: &str, name: &str) -> String {
        let words = name.split(|character: char| !character.is_ascii_alphanumeric());
        let words: Vec<_> =
            [kind].into_iter().chain(words.filter(|word| !word.is_empty())).collect();
        let stem = words.join("-").to_ascii_lowercase();
        let (mut anchor, mut number) = (stem.clone(), 1);
        while !self.0.insert(anchor.clone()) {
            number += 1;
            anchor = format!("{stem}-{number}");
        }
        anchor
    }
}

/// A row or a named shape that uses an item or a shape.
#[derive(Clone, Copy, PartialEq)]
pub enum Holder {
    Row(Row),
    Shape(TypeId),
}

#[derive(Default)]
pub struct Places<'a> {
    pub rows: BTreeMap<Row, Target>,
    /// For each row, the rows that refer to it, each with the key that holds the reference.
    pub referrers: BTreeMap<Row, Vec<(&'static str, Row)>>,
    /// The named shapes that the dictionary uses, by name.
    pub shapes: BTreeMap<&'a str, (TypeId, Target)>,
    pub item_holders: BTreeMap<&'a str, Vec<Holder>>,
    pub shape_holders: BTreeMap<TypeId, Vec<Holder>>,
}

impl<'a> Places<'a> {
    pub fn new(model: &'a Model, anchors: &mut Anchors) -> Self {
        let (dictionary, mut places) = (&model.dictionary, Self::default());
        for table in Table::ALL {
            for (position, row) in table.rows(dictionary).enumerate() {
                let page = PageId::Rows(table, position / ROWS_PER_PAGE + 1);
                let anchor = anchors.claim(table.kind(), row.name(dictionary));
                places.rows.insert(row, Target::within(page, &anchor));
            }
        }
        for row in tables::rows(dictionary) {
            for (key, others) in row.references(dictionary) {
                for other in others {
                    add_once(places.referrers.entry(other).or_default(), (key, row));
                }
            }
            let shapes = row.shapes(dictionary).into_iter();
            places.hold(
                model,
                Holder::Row(row),
                shapes.flat_map(|shape| nesting::shapes(model, shape)),
            );
        }
        let used = model.used_in(dictionary.shapes()).types;
        for id in used.into_iter().filter(|id| model[*id].shared) {
            let name = &model[id].name.written;
            let target = Target::within(PageId::Shapes, &anchors.claim("shape", name));
            places.shapes.insert(name, (id, target));
            let fields = nesting::of_type(model, id).into_iter();
            places.hold(model, Holder::Shape(id), fields.map(|(_, field)| &field.shape));
        }
        places
    }

    fn hold(&mut self, model: &'a Model, holder: Holder, shapes: impl Iterator<Item = &'a Shape>) {
        for shape in shapes {
            match *shape.innermost() {
                Shape::Item(id) => {
                    let Some(name) = &model[id].name else { continue };
                    add_once(self.item_holders.entry(name).or_default(), holder);
                }
                Shape::Type(id) if model[id].shared => {
                    add_once(self.shape_holders.entry(id).or_default(), holder);
                }
                _ => {}
            }
        }
    }
}

/// Appends an entry unless it is a duplicate. Entries are grouped by holder, so only the last one
/// needs checking.
fn add_once<T: PartialEq>(list: &mut Vec<T>, entry: T) {
    if list.last() != Some(&entry) {
        list.push(entry);
    }
}
