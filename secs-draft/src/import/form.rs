//! The shape that a template stands for.

use secs_runtime::Format;
use secs_runtime::codec::{Formats, Length};
use secs_schema::model::ItemDef;

use crate::draft;

#[derive(Clone)]
pub enum Form {
    Item(Box<Leaf>),
    Array(Box<Leaf>, Length),
    /// A record. Without members, it is the empty list.
    Record(Vec<Member>),
    List {
        element: Box<Form>,
        length: Length,
        also_array: bool,
    },
    Optional(Box<Form>, Format),
    OneOf(Vec<Member>),
}

#[derive(Clone)]
pub struct Leaf {
    pub line: usize,
    /// The named item's own definition, with its name and doc.
    pub item: ItemDef,
    /// The same item, restricted to the template's constant value.
    pub fixed: Option<ItemDef>,
}

#[derive(Clone)]
pub struct Member {
    pub name: Option<String>,
    pub doc: Option<String>,
    pub form: Form,
}

impl Form {
    /// A key that is equal for forms with the same encoding and, if `named` is set, the same item
    /// names.
    pub fn signature(&self, named: bool) -> String {
        let of_leaf = |leaf: &Leaf| {
            let name = leaf.item.name.as_deref().filter(|_| named).unwrap_or_default();
            format!(
                "{}:{:?}",
                name.to_ascii_uppercase(),
                draft::item_keys(leaf.fixed.as_ref().unwrap_or(&leaf.item))
            )
        };
        let of_all = |members: &[Member]| -> String {
            members.iter().map(|each| each.form.signature(named) + ",").collect()
        };
        match self {
            Self::Item(leaf) => of_leaf(leaf),
            Self::Array(leaf, length) => format!("array({length} {})", of_leaf(leaf)),
            Self::Record(fields) => format!("record({})", of_all(fields)),
            Self::List { element, length, also_array } => {
                format!("list({length} {also_array} {})", element.signature(named))
            }
            Self::Optional(present, absent) => {
                format!("optional({absent} {})", present.signature(named))
            }
            Self::OneOf(variants) => format!("one_of({})", of_all(variants)),
        }
    }

    pub fn leaves(&self) -> Vec<&Leaf> {
        match self {
            Self::Item(leaf) | Self::Array(leaf, _) => vec![leaf],
            Self::Record(members) | Self::OneOf(members) => {
                members.iter().flat_map(|each| each.form.leaves()).collect()
            }
            Self::List { element: inner, .. } | Self::Optional(inner, _) => inner.leaves(),
        }
    }

    pub fn is_empty_list(&self) -> bool {
        matches!(self, Self::Record(fields) if fields.is_empty())
    }

    /// A field's name, from the item that it holds.
    pub fn natural_name(&self) -> Option<String> {
        let plural = |name: String| {
            let name = heck::ToSnakeCase::to_snake_case(name.as_str());
            if name.ends_with('s') { name + "es" } else { name + "s" }
        };
        match self {
            Self::Item(leaf) => leaf.item.name.clone(),
            Self::Array(leaf, _) => leaf.item.name.clone().map(plural),
            Self::List { element, .. } => element.natural_name().map(plural),
            Self::Optional(present, _) => present.natural_name(),
            Self::Record(_) | Self::OneOf(_) => None,
        }
    }
}

pub fn any(line: usize) -> Form {
    Form::Item(Box::new(Leaf { line, item: ItemDef::any(), fixed: None }))
}

impl Leaf {
    pub fn is_any(&self) -> bool {
        self.item.formats == Formats::ANY
    }
}
