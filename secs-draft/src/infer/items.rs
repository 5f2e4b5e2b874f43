//! The changes that hold wherever an item was seen, and so belong under `items`.

use std::collections::{BTreeMap, BTreeSet};

use secs_schema::model::{ItemDef, ItemId, Model};

use super::evidence;
use super::fit::Use;
use super::leaf::{Leaves, merge_leaves};
use super::widen::{Terms, Widened, widen};
use crate::draft::{self, Entry, Yaml};

#[derive(Default)]
pub struct ItemChanges {
    pub entries: Vec<Entry>,
    /// The items that were seen in the same formats throughout.
    pub settled: BTreeSet<String>,
    /// The items whose format changes. Messages that were valid with them may no longer be.
    pub reformatted: BTreeSet<String>,
}

/// Finds the changes to named items. Each use comes with whether its message was already valid.
pub fn changes(model: &Model, uses: &[(Use, bool)], files: &[String]) -> ItemChanges {
    let mut by_item: BTreeMap<(&str, ItemId), Vec<&(Use, bool)>> = BTreeMap::new();
    for each in uses.iter().filter(|(each, _)| !model[each.item].inline) {
        let name = model[each.0.item].name.as_deref().unwrap_or_default();
        by_item.entry((name, each.0.item)).or_default().push(each);
    }
    let mut changes = ItemChanges::default();
    for ((name, id), mut uses) in by_item {
        let old = &model[id];
        if agree(old, &uses) {
            changes.settled.insert(name.into());
        } else {
            uses.retain(|each| widen_for(old, &[each]).0.item.formats == old.formats);
        }
        let (Widened { item, is_new }, leaves) = widen_for(old, &uses);
        let mut keys = draft::changed_keys(old, &item);
        if keys.is_empty() {
            continue;
        }
        if item.formats != old.formats {
            changes.reformatted.insert(name.into());
        }
        let reason = evidence::item_change(old, &mut keys, &leaves, files);
        let keys = if is_new && draft::has_rules(old) {
            (draft::item_keys(&item).with_some("doc", old.doc.as_deref()))
                .with("replace", Yaml::bare(true))
        } else {
            Yaml::Map(keys)
        };
        changes.entries.push(Entry::new(name, keys).because(reason));
    }
    changes
}

/// Whether one format suits all uses: either each use needs that format, or one use already has all
/// the observed formats.
fn agree(old: &ItemDef, uses: &[&(Use, bool)]) -> bool {
    let (together, leaves) = widen_for(old, uses);
    uses.iter().all(|each| widen_for(old, &[each]).0.item.formats == together.item.formats)
        || uses.iter().any(|(each, _)| each.leaves.len() == leaves.len())
}

fn widen_for(old: &ItemDef, uses: &[&(Use, bool)]) -> (Widened, Leaves) {
    let mut leaves = Leaves::new();
    uses.iter().for_each(|(each, _)| merge_leaves(&mut leaves, &each.leaves));
    let many = uses.iter().any(|(each, _)| each.many);
    let valid = uses.iter().all(|(_, valid)| *valid);
    (widen(old, &leaves, Terms { many, valid, settled: false }), leaves)
}
