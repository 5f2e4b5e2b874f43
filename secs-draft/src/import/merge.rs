//! One shape for several templates of one message.

use std::cmp::Reverse;
use std::collections::HashSet;

use secs_runtime::Format;
use secs_runtime::codec::{Formats, Length};

use super::form::{Form, Member, any};
use super::remarks::Remarks;
use crate::draft::{self, MAX_MEMBERS};

/// With more forms than this, each becomes a variant, and no pairs are merged.
const MAX_JOINED: usize = 16;

/// Merges several forms into one. If they cannot be combined, the result is a `one_of` with their
/// names as variants.
pub fn merge(mut members: Vec<Member>, line: usize, remarks: &mut Remarks) -> Member {
    let mut signatures = HashSet::new();
    members.retain(|member| signatures.insert(member.form.signature(true)));
    let (is_pair, is_few) = (members.len() == 2, members.len() <= MAX_JOINED);
    let mut variants: Vec<Member> = Vec::new();
    for member in members {
        let mut earlier = variants.iter_mut().filter(|_| is_few);
        match earlier.find_map(|each| Some((join(each, &member, is_pair)?, each))) {
            Some((joined, each)) => *each = joined,
            None => variants.push(member),
        }
    }
    if variants.len() == 1 {
        return variants.remove(0);
    }
    if variants.len() > MAX_MEMBERS {
        remarks.warn(line, format!("this has more than {MAX_MEMBERS} forms, so any item will do"));
        return Member { name: None, doc: None, form: any(line) };
    }
    // The decoder takes the first variant that matches, so specific variants go before general
    // ones.
    variants.sort_by_cached_key(|variant| {
        let leaves = variant.form.leaves();
        let constants = leaves.iter().filter(|leaf| leaf.fixed.is_some()).count();
        let takes_all = matches!(&variant.form, Form::Item(leaf) if leaf.is_any());
        (takes_all, Reverse(constants), leaves.iter().any(|leaf| leaf.is_any()))
    });
    Member { name: None, doc: None, form: Form::OneOf(variants) }
}

/// Returns a form that accepts both, with the name of the one that absorbed the other.
fn join(a: &Member, b: &Member, may_be_absent: bool) -> Option<Member> {
    [(a, b), (b, a)].into_iter().find_map(|(a, b)| {
        Some(Member { form: absorb(&a.form, &b.form, may_be_absent)?, ..a.clone() })
    })
}

/// Returns `form`, widened to accept `other` too.
fn absorb(form: &Form, other: &Form, may_be_absent: bool) -> Option<Form> {
    let is_same = |a: &Form, b: &Form| a.signature(true) == b.signature(true);
    match (form, other) {
        (Form::List { element, length, also_array }, _) => {
            let (more, as_array) = match other {
                Form::List { element: theirs, length, also_array } if is_same(element, theirs) => {
                    (*length, *also_array)
                }
                Form::Record(fields)
                    if fields.iter().all(|field| is_same(element, &field.form)) =>
                {
                    (Length { min: fields.len(), max: fields.len() }, false)
                }
                Form::Array(leaf, length)
                    if is_same(element, &Form::Item(leaf.clone()))
                        && Formats::NUMBER.includes(leaf.item.formats) =>
                {
                    (*length, true)
                }
                _ => return None,
            };
            let length = draft::span(*length, more);
            Some(Form::List {
                element: element.clone(),
                length,
                also_array: *also_array || as_array,
            })
        }
        (Form::Record(ours), Form::Record(theirs)) if ours.len() == theirs.len() => {
            let mut differing =
                (0..ours.len()).filter(|&index| !is_same(&ours[index].form, &theirs[index].form));
            let index = differing.next().filter(|_| differing.next().is_none())?;
            let mut fields = ours.clone();
            fields[index] = Member {
                form: absorb(&ours[index].form, &theirs[index].form, may_be_absent)?,
                ..ours[index].clone()
            };
            Some(Form::Record(fields))
        }
        (Form::Item(_) | Form::Record(_), _) if may_be_absent && !form.is_empty_list() => {
            let absent = match other {
                Form::Array(leaf, Length { max: 0, .. }) => leaf.item.format,
                _ if other.is_empty_list() => Format::List,
                _ => return None,
            };
            Some(Form::Optional(Box::new(form.clone()), absent))
        }
        _ => None,
    }
}
