//! Generated code and the interpreter give the same verdict on any edit of a valid body.

#![no_main]

#[path = "../../tests/conformance/compare.rs"]
mod compare;

use std::sync::LazyLock;

use arbitrary::Arbitrary;
use secs_runtime::{Format, Item, RawMessage, ReplyRule, Role};
use secs_schema::Schema;

type Compare = fn(&Schema, &RawMessage) -> Option<RawMessage>;

macro_rules! dialects {
    ($($name:ident),+) => {
        $(mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        })+

        static DIALECTS: LazyLock<Vec<(Schema, Compare)>> = LazyLock::new(|| {
            vec![$((load(stringify!($name)), compare::compare::<$name::AnyMessage>)),+]
        });
    };
}

dialects!(gem, choices, forms, items, names, overlay, shapes);

fn load(name: &str) -> Schema {
    let fixtures = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/fixtures");
    let file = if name == "gem" { name.into() } else { format!("{name}.yaml") };
    Schema::load_in(fixtures, file).unwrap()
}

#[derive(Debug, Arbitrary)]
struct Case<'a> {
    dialect: u8,
    message: u16,
    from_host: bool,
    edits: Vec<Edit<'a>>,
}

#[derive(Debug, Arbitrary)]
enum Edit<'a> {
    Bytes { at: u8, remove: u8, insert: &'a [u8] },
    Item { path: [u8; 6], change: Change<'a> },
}

#[derive(Debug, Arbitrary)]
enum Change<'a> {
    Replace { format: u8, data: &'a [u8] },
    Append { format: u8, data: &'a [u8] },
    Wrap,
    RepeatLast,
    RemoveLast,
}

libfuzzer_sys::fuzz_target!(|case: Case<'_>| {
    let (schema, compare) = &DIALECTS[usize::from(case.dialect) % DIALECTS.len()];
    let messages = &schema.model().messages;
    let message = &messages[usize::from(case.message) % messages.len()];
    let sender = if case.from_host { Role::Host } else { Role::Equipment };
    let mut body = schema.sample(message.id, sender).unwrap();
    case.edits.iter().take(10).for_each(|edit| edit.apply(&mut body));

    let raw = RawMessage::new(message.id, message.reply != ReplyRule::None, body);
    if let Some(sent) = compare(schema, &raw) {
        assert_eq!(compare(schema, &sent).as_ref(), Some(&sent), "{raw} is not read as it is sent");
    }
});

impl Edit<'_> {
    fn apply(&self, body: &mut Vec<u8>) {
        match self {
            Self::Bytes { at, remove, insert } => {
                let start = usize::from(*at).min(body.len());
                let end = (start + usize::from(*remove)).min(body.len());
                body.splice(start..end, insert.iter().copied());
            }
            Self::Item { path, change } => {
                let Ok(mut root) = Item::decode(body) else { return };
                change.apply(descend(&mut root, path));
                *body = root.encode().unwrap_or_default();
            }
        }
    }
}

/// Follows children's indices for as long as they exist.
fn descend<'a>(item: &'a mut Item, path: &[u8]) -> &'a mut Item {
    let exists = |&index: &usize| item.as_list().is_some_and(|children| index < children.len());
    match (path.first().map(|&step| usize::from(step % 8)).filter(exists), item) {
        (Some(index), Item::List(children)) => descend(&mut children[index], &path[1..]),
        (_, item) => item,
    }
}

impl Change<'_> {
    fn apply(&self, item: &mut Item) {
        match (self, item) {
            (Self::Replace { format, data }, item) => *item = leaf(*format, data),
            (Self::Wrap, item) => *item = Item::list([item.clone()]),
            (Self::Append { format, data }, Item::List(list)) => list.push(leaf(*format, data)),
            (Self::RepeatLast, Item::List(list)) => list.extend(list.last().cloned()),
            (Self::RemoveLast, Item::List(list)) => drop(list.pop()),
            _ => {}
        }
    }
}

fn leaf(format: u8, data: &[u8]) -> Item {
    let format = Format::ALL[usize::from(format) % Format::ALL.len()];
    let length = data.len().min(255) / format.width().max(1) * format.width();
    let bytes = [&[format.code() << 2 | 1, length as u8], &data[..length]].concat();
    Item::decode(&bytes).unwrap_or(Item::empty(format))
}
