//! The types that the built-in dialects and `schemas/` generate. `types.in` lists them in the
//! syntax of the macros here, and `messages.jsonl` has bodies with what each was read as.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use secs_runtime::{
    Clock, Code, Dialect, Direction, Encoding, Error, Item, LocalizedText, Message, RawMessage,
    ReplyRule, Request, Role, Text,
};
use secs_schema::{Data, Schema};
use serde_json::{Value, json};

use crate::v0_1::{FOLDER, hex};
use crate::{c5200, gem, guide, siplace, standard};

macro_rules! include_generated {
    ($($name:ident)+) => {$(
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/0.1/", stringify!($name), ".rs"));
        }
    )+};
}
include_generated!(choices forms items line names overlay shapes);

/// Each group is what these dialects have in common.
macro_rules! groups {
    ($([$($dialect:ident)+] $group:tt)+) => {
        #[test]
        fn types_and_codes() {
            $($({
                use $dialect as dialect;
                $group
            })+)+
        }
    };
}

/// Compiles only if the type has exactly these fields, or exactly these variants.
macro_rules! shape {
    ($name:ident { $($field:ident: $type:ty),* }) => {
        shape!(@ $name, $name { $($field),* } => { $(let _: $type = $field;)* });
    };
    ($name:ident = $($variant:ident { $($field:tt $binding:ident: $type:ty),* })|+) => {
        shape!(@ $name, $($name::$variant { $($field: $binding),* } => {
            $(let _: $type = $binding;)*
        })+);
    };
    (@ $name:ident, $($($path:ident)::+ { $($fields:tt)* } => $arm:block)+) => {
        const _: fn(dialect::$name) = |value| match plain(value) {
            $(dialect::$($path)::+ { $($fields)* } => $arm)+
        };
    };
}

macro_rules! message {
    ($id:ident $name:ident $direction:ident $rule:ident $single:literal $(-> $reply:ident)?) => {
        const _: fn(dialect::$id) -> dialect::AnyMessage = dialect::AnyMessage::$id;
        const _: () = {
            let info = <dialect::$name as Message>::INFO;
            assert!(matches!((info.direction(), info.reply()), (Direction::$direction, ReplyRule::$rule)));
            assert!(info.is_single_block() == $single);
            $(replies::<dialect::$name, dialect::$reply>();)?
        };
        const _: Option<dialect::$name> = None::<dialect::$id>;
    };
}

/// A message with no fields is a value under both its names.
macro_rules! unit {
    ($($name:ident)+) => {$(const _: dialect::$name = dialect::$name;)+};
}

/// An enum of codes may gain variants.
macro_rules! codes {
    ($name:ident $raw:ty: $($variant:ident $code:literal $written:literal $success:literal),+) => {
        const _: fn($raw) -> dialect::$name = dialect::$name::Other;
        codes::<_, $raw>(&[$((dialect::$name::$variant, $code, $written, $success)),+]);
    };
}

fn plain<T: Debug + Clone + PartialEq + Send + Sync>(value: T) -> T {
    value
}

const fn replies<M: Request<Reply = R>, R>() {}

fn codes<C: Code<Raw = R> + Debug + Display + Eq + Hash, R: Copy + Eq>(
    table: &[(C, R, &str, bool)],
) {
    for &(code, raw, name, success) in table {
        let found = C::from_raw(raw) == code && code.raw() == raw && code.is_success() == success;
        assert!(found && code.name() == Some(name) && code.to_string() == name, "{code:?}");
    }
}

include!("types.in");

/// What generated code and the interpreter make of a message.
fn reading<D: Dialect + Debug>(schema: &Schema, raw: &RawMessage, sender: Option<Role>) -> Value {
    let gist = |findings: &[Error]| -> Vec<_> {
        findings.iter().map(|it| format!("{:?} {}", it.kind(), it.path())).collect()
    };
    let (inspection, typed) = (schema.inspect(raw, sender), D::decode(raw, sender));
    let findings = typed.as_ref().map(|it| it.validate().findings().to_vec());
    let findings = gist(&findings.unwrap_or_else(|error| vec![error.clone()]));
    assert_eq!(gist(inspection.validation().findings()), findings, "{raw}");
    assert_eq!(D::info(raw.id()).map(|info| info.name()), inspection.name());
    let sent = typed.as_ref().ok().and_then(|typed| typed.to_raw().ok());
    json!({
        "fields": inspection.fields(Encoding::UTF8),
        "rust": typed.ok().map(|typed| format!("{typed:?}")),
        "findings": findings,
        "sent_as": sent.map(|sent| if sent == *raw { "read".into() } else { sent.to_string() }),
    })
}

fn replay<D: Dialect + Debug>(name: &str) {
    let schema = Schema::load_in(FOLDER, name).unwrap();
    let stored = std::fs::read_to_string(format!("{FOLDER}/messages.jsonl")).unwrap();
    let lines = stored.lines().filter(|it| it.contains(&format!("{name:?}")));
    let mut replayed = 0;
    for line in lines.map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let (id, body) = (line["message"].as_str().unwrap(), line["body_hex"].as_str().unwrap());
        let raw = RawMessage::new(id.parse().unwrap(), line["wait"] == true, hex(body));
        let sender =
            [Role::Host, Role::Equipment].into_iter().find(|it| line["sender"] == it.to_string());
        for (key, value) in reading::<D>(&schema, &raw, sender).as_object().unwrap() {
            assert_eq!(*value, line[key], "{key} of {name}'s {raw}");
        }
        if line["sent_as"] == "read" {
            let fields: Data = serde_json::from_value(line["fields"].clone()).unwrap();
            assert_eq!(
                schema.compose(raw.id(), sender, &fields, Encoding::UTF8),
                Ok(raw.into_body())
            );
        }
        replayed += 1;
    }
    assert!(replayed > 0, "{name}");
}

#[test]
fn stored_messages() {
    replay::<standard::AnyMessage>("standard");
    replay::<gem::AnyMessage>("gem");
    replay::<guide::AnyMessage>("gem-guide");
    replay::<siplace::AnyMessage>("siplace");
    replay::<c5200::AnyMessage>("c5200");
    replay::<choices::AnyMessage>("schemas/choices.yaml");
    replay::<forms::AnyMessage>("schemas/forms.yaml");
    replay::<items::AnyMessage>("schemas/items.yaml");
    replay::<line::AnyMessage>("schemas/line");
    replay::<names::AnyMessage>("schemas/names.yaml");
    replay::<overlay::AnyMessage>("schemas/overlay.yaml");
    replay::<shapes::AnyMessage>("schemas/shapes.yaml");
}
