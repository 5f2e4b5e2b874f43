//! Fits items, and the arrays and lists of them.

use secs_runtime::codec::{Formats, Length};
use secs_schema::model::{ItemDef, ItemId, ItemKind, Repeat, Shape};

use super::{Change, Fit, Fitter, Use};
use crate::draft::{self, Yaml, span};
use crate::infer::evidence;
use crate::infer::leaf::{Leaves, is_numeric, merge_leaves};
use crate::infer::seen::Seen;
use crate::infer::widen::{Terms, Widened, widen};

impl<'a> Fitter<'a> {
    pub(super) fn item(&mut self, id: ItemId, seen: &Seen) -> Fit {
        let leaves = seen.leaves_and_empties();
        let many = self.model[id].formats != Formats::ANY && !self.valid && has_several(&leaves);
        let (fit, _) = self.values(id, leaves, many);
        match fit.change {
            _ if !many => fit,
            Change::Whole(_) => {
                Fit { shape: draft::repeat("array", fit.shape, Length::ANY), ..fit }
            }
            _ => self.around(fit, seen, |shape| draft::repeat("array", shape, Length::ANY)),
        }
    }

    pub(super) fn array(&mut self, repeat: &Repeat, seen: &Seen) -> Option<Fit> {
        self.either_way("array", repeat, seen, seen.has_lists())
    }

    pub(super) fn list(&mut self, repeat: &Repeat, seen: &Seen) -> Option<Fit> {
        if !seen.leaves_and_empties().is_empty() {
            return self.either_way("list", repeat, seen, true);
        }
        let elements = seen.elements();
        let element = self.fit(&repeat.element, &elements);
        // Only numbers can be packed into an array item.
        let holds_numbers =
            are_single(&elements) && Formats::NUMBER.includes(elements.leaf_formats());
        let either_way =
            repeat.either_way && (holds_numbers || matches!(element.change, Change::None));
        let length = seen.list_length().map_or(repeat.length, |seen| span(repeat.length, seen));
        Some(self.repeated(
            "list",
            repeat,
            element,
            Repeat { length, either_way, ..repeat.clone() },
            seen,
        ))
    }

    /// Fits a run of numbers that came packed in one item, as a list, or both ways.
    fn either_way(
        &mut self,
        kind: &str,
        repeat: &Repeat,
        seen: &Seen,
        other_way: bool,
    ) -> Option<Fit> {
        let Shape::Item(id) = repeat.element else { return None };
        let mut leaves = seen.leaves_and_empties();
        let lengths = leaves.values().map(|leaf| leaf.length).chain(seen.list_length());
        let length = lengths.fold(repeat.length, span);
        merge_leaves(&mut leaves, &seen.elements().leaves_and_empties());
        let (element, item) = self.values(id, leaves, true);
        let either_way = repeat.either_way || other_way;
        let is_packable = match item.kind() {
            ItemKind::Open => !either_way || !item.formats.and(Formats::NUMBER).is_empty(),
            kind => kind == ItemKind::Number,
        };
        let new = Repeat { length, either_way, ..repeat.clone() };
        is_packable.then(|| self.repeated(kind, repeat, element, new, seen))
    }

    fn repeated(&self, kind: &str, old: &Repeat, element: Fit, new: Repeat, seen: &Seen) -> Fit {
        let (nothing, changed) = (Seen::default(), new != *old && !self.valid);
        let (cause, repeat) = if changed { (seen, &new) } else { (&nothing, old) };
        self.around(element, cause, |shape| super::restate::repeat(kind, shape, repeat))
    }

    /// Whether the items that are not lists can be read as a list's elements, packed.
    pub(super) fn can_pack(&self, repeat: &Repeat, seen: &Seen) -> bool {
        let holds_numbers = self.element_item(repeat).is_some_and(|item| match item.kind() {
            ItemKind::Open => item.formats != Formats::ANY,
            kind => kind == ItemKind::Number,
        });
        holds_numbers
            && Formats::NUMBER.includes(seen.leaf_formats())
            && are_single(&seen.elements())
    }

    /// Whether the lists can be read as an array's values, one to an item.
    pub(super) fn can_unpack(&self, repeat: &Repeat, seen: &Seen) -> bool {
        let elements = seen.elements();
        let is_open = self.element_item(repeat).is_some_and(|item| item.kind() == ItemKind::Open);
        let formats = elements.leaf_formats().or(seen.leaf_formats());
        are_single(&elements)
            && Formats::NUMBER.includes(elements.leaf_formats())
            && (elements.leaves.len() == 1 || !is_open && Formats::UNSIGNED.includes(formats))
    }

    pub(super) fn element_item(&self, repeat: &Repeat) -> Option<&'a ItemDef> {
        if let Shape::Item(id) = repeat.element { Some(&self.model[id]) } else { None }
    }

    /// The item for these values, and its definition.
    fn values(&mut self, id: ItemId, leaves: Leaves, many: bool) -> (Fit, ItemDef) {
        let old = &self.model[id];
        let settled = old.name.as_ref().is_some_and(|name| self.settled.contains(name));
        let Widened { item, is_new } =
            widen(old, &leaves, Terms { many, valid: self.valid, settled });
        let mut keys = draft::changed_keys(old, &item);
        let reason = evidence::item_change(old, &mut keys, &leaves, self.files);
        let change = if keys.is_empty() { Change::None } else { Change::Whole(reason) };
        let shape = match old.name.as_deref() {
            _ if keys.is_empty() => self.restate(&Shape::Item(id)),
            Some(name) if !(old.inline || is_new && draft::has_rules(old)) => {
                let keys = [vec![draft::Entry::new("item", name)], keys].concat();
                Yaml::Map(keys).with_some("name", item.codes.as_ref().map(|_| Yaml::null()))
            }
            _ => self.restate_inline(&item),
        };
        self.uses.push(Use { item: id, leaves, many });
        (Fit { shape, change }, item)
    }
}

fn has_several(leaves: &Leaves) -> bool {
    leaves.iter().any(|(format, leaf)| is_numeric(*format) && leaf.length.max > 1)
}

/// Whether each item is one number or one text.
fn are_single(seen: &Seen) -> bool {
    let bytes = seen.leaves.contains_key(&secs_runtime::Format::Binary);
    seen.lists.is_empty() && seen.empties.is_empty() && !bytes && !has_several(&seen.leaves)
}
