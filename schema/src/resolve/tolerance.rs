//! Resolves `tolerate`, which accepts more input without changing the Rust types or the bytes that
//! are sent.
//!
//! It is meant for add-ons, which do not know their parent. So it adds to the key that it widens.
//! It has no effect where it cannot apply, or after a later overlay has written that key.

use secs_runtime::codec::Formats;
use secs_runtime::{ClockForm, ReplyRule};

use super::keys::TOLERATE;
use crate::load::{Entry, Keys, Node};
use crate::model::{ItemDef, ItemKind, MessageDef, formats_named};
use crate::report::Report;

#[derive(Clone, Copy)]
enum OfItem {
    Formats(Formats),
    Clock(ClockForm),
    Packed,
    Empty,
}

#[derive(Clone, Copy)]
enum OfMessage {
    EmptyList,
    NoWait,
    OtherBody,
}

const OF_MESSAGE: [(&str, OfMessage); 3] = [
    ("empty_list", OfMessage::EmptyList),
    ("no_wait", OfMessage::NoWait),
    ("other_body", OfMessage::OtherBody),
];

fn words<'a>(keys: &Keys<'a>) -> impl Iterator<Item = (Entry<'a>, &'a Node)> + use<'a> {
    let each = |entry: Entry<'a>| entry.value.one_or_many().iter().map(move |node| (entry, node));
    keys.history(TOLERATE).into_iter().flat_map(each)
}

pub fn widen_item(item: &mut ItemDef, keys: &Keys<'_>, report: &mut Report) {
    for (entry, node) in words(keys) {
        let clocks = super::bounds::CLOCK_FORMS.map(|(word, form)| (word, OfItem::Clock(form)));
        let others = [("packed", OfItem::Packed), ("empty", OfItem::Empty)];
        let formats = node.as_text().and_then(formats_named).map(OfItem::Formats);
        let stands = |key| !keys.is_rewritten_since(key, entry);
        match formats.or_else(|| node.word(&[&others[..], &clocks].concat(), report)) {
            Some(OfItem::Formats(formats)) if stands("accept") => {
                let readable = formats.and(item.convertible()).without(item.formats);
                item.accept = item.accept.or(readable);
            }
            Some(OfItem::Clock(form)) if stands("clock") && item.kind() == ItemKind::Clock => {
                item.clock.extend(Some(form).filter(|form| !item.clock.contains(form)));
            }
            Some(OfItem::Packed) => item.tolerates_packed = true,
            Some(OfItem::Empty) => item.tolerates_empty = item.kind() == ItemKind::Open,
            _ => {}
        }
    }
}

pub fn widen_message(message: &mut MessageDef, keys: &Keys<'_>, report: &mut Report) {
    for (entry, node) in words(keys) {
        let stands = |key| !keys.is_rewritten_since(key, entry);
        match node.word(&OF_MESSAGE, report) {
            Some(OfMessage::EmptyList) if stands("also") => {
                message.also_empty_list |= message.could_take_empty_list();
            }
            Some(OfMessage::NoWait) if stands("reply") && message.reply == ReplyRule::Required => {
                message.reply = ReplyRule::Optional;
            }
            Some(OfMessage::OtherBody) if stands("body") => {
                message.tolerates_other_body = message.has_body_per_sender();
            }
            _ => {}
        }
    }
}
