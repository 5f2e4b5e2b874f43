//! Writes a shape of the base out again.

use secs_runtime::codec::Formats;
use secs_schema::model::{Field, ItemDef, Optional, Repeat, Shape, TypeDef, TypeKind};

use super::Fitter;
use crate::draft::{self, Entry, Yaml};

impl Fitter<'_> {
    pub(super) fn restate(&self, shape: &Shape) -> Yaml {
        match shape {
            Shape::Item(id) => match &self.model[*id] {
                ItemDef { name: Some(name), inline: false, .. } => name.as_str().into(),
                item => self.restate_inline(item),
            },
            Shape::Type(id) if self.model[*id].shared => {
                self.model[*id].name.written.as_str().into()
            }
            Shape::Type(id) => {
                let definition = &self.model[*id];
                let kind =
                    if definition.kind == TypeKind::Record { draft::record } else { draft::one_of };
                self.named(kind(self.restate_members(&definition.fields)), definition)
            }
            Shape::Empty => draft::record(Vec::new()),
            Shape::List(list) => repeat("list", self.restate(&list.element), list),
            Shape::Array(array) => repeat("array", self.restate(&array.element), array),
            Shape::Optional(optional) => {
                self.restate_optional(optional, self.restate(&optional.present), optional.absent)
            }
        }
    }

    pub(super) fn restate_members(&self, members: &[Field]) -> Vec<Entry> {
        let shape =
            |member: &Field| draft::documented(self.restate(&member.shape), member.doc.as_deref());
        members.iter().map(|member| Entry::new(&member.name.written, shape(member))).collect()
    }

    pub(super) fn restate_inline(&self, item: &ItemDef) -> Yaml {
        draft::plain_item(item).with_some("name", item.codes.as_ref().map(|_| Yaml::null()))
    }

    pub(super) fn restate_optional(&self, old: &Optional, present: Yaml, absent: Formats) -> Yaml {
        let sent_first =
            [old.sent].into_iter().chain(absent.iter().filter(|format| *format != old.sent));
        let listed = Yaml::List(sent_first.map(|format| format.name().into()).collect());
        // Around `any`, an `optional` that names no formats takes only an empty list.
        let is_usual = absent == Formats::ANY && present != draft::any();
        Yaml::map("optional", present)
            .with_some("absent", (!is_usual).then_some(listed))
            .with_some("empty", old.empty.as_deref())
    }

    /// Keeps a type's name, unless other messages still use the original type.
    pub(super) fn named(&self, shape: Yaml, definition: &TypeDef) -> Yaml {
        shape.with_some("name", (!self.shared).then_some(definition.name.written.as_str()))
    }
}

pub(super) fn repeat(kind: &str, element: Yaml, repeat: &Repeat) -> Yaml {
    let other = if kind == "list" { "array" } else { "list" };
    draft::repeat(kind, element, repeat.length)
        .with_some("also", repeat.either_way.then_some(other))
        .with_some("empty", repeat.empty.as_deref())
}
