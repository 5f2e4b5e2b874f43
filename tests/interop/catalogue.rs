//! Bytes both ways with secsgem, for every message that it and `standard` both define.

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::{Dialect, Encoding, MessageId, RawMessage, ReplyRule, Role};
use secs_schema::Schema;
use secs_tests::hex;
use secs_tests::standard::AnyMessage;
use serde_json::Value;

use crate::tools::{json_lines, python, run};

/// What differs, and the particulars to show if that is news.
type Disagreements = BTreeMap<String, String>;

fn id(message: &Value) -> MessageId {
    message["message"].as_str().unwrap().parse().unwrap()
}

fn body(value: &Value) -> Vec<u8> {
    hex(value["body"].as_str().unwrap())
}

/// Decodes with the generated types, validates, and encodes again.
fn through_ours(id: MessageId, body: Vec<u8>) -> Result<Vec<u8>, String> {
    let message = AnyMessage::decode(&RawMessage::new(id, false, body), None);
    let again = message.and_then(|message| message.to_raw());
    again.map(RawMessage::into_body).map_err(|error| error.to_string())
}

fn compare_headers(theirs: &Value, found: &mut Disagreements) {
    let info = AnyMessage::info(id(theirs)).unwrap();
    for sender in [Role::Host, Role::Equipment] {
        let allowed = info.direction().allows(sender);
        if theirs[format!("from_{sender}")] != allowed {
            let who = if allowed { "we let" } else { "secsgem lets" };
            found.insert(format!("{}: only {who} the {sender} send it", info.id()), String::new());
        }
    }
    let rule = match (theirs["has_reply"] == true, theirs["reply_required"] == true) {
        (_, true) => ReplyRule::Required,
        (true, false) => ReplyRule::Optional,
        (false, false) => ReplyRule::None,
    };
    if rule != info.reply() {
        let rules = format!("our reply is {:?}, secsgem's {rule:?}", info.reply()).to_lowercase();
        found.insert(format!("{}: {rules}", info.id()), String::new());
    }
}

fn read_theirs(messages: &[Value], found: &mut Disagreements) {
    let mut refused = BTreeMap::<_, (BTreeSet<_>, _)>::new();
    for theirs in messages {
        let id = id(theirs);
        match through_ours(id, body(theirs)) {
            Ok(again) if again == body(theirs) => {}
            Ok(again) => {
                found.insert(format!("{id}: we change secsgem's body"), format!("{again:02X?}"));
            }
            Err(error) => {
                found.insert(format!("{id}: we refuse secsgem's body"), error);
                continue;
            }
        }
        for variant in theirs["variants"].as_array().unwrap() {
            if let Err(error) = through_ours(id, body(variant)) {
                let item = variant["item"].as_str().unwrap();
                let (formats, _) = refused.entry(item).or_insert((BTreeSet::new(), error));
                formats.insert(variant["format"].as_str().unwrap());
            }
        }
    }
    for (item, (formats, error)) in refused {
        found.insert(format!("{item}: we refuse {}", Vec::from_iter(formats).join(" ")), error);
    }
}

/// Every example in the catalogue, after a trip through the generated types.
fn our_bodies(messages: &[Value]) -> Vec<(MessageId, usize, Vec<u8>)> {
    let schema = Schema::load("standard").unwrap();
    let bodies = messages.iter().map(id).flat_map(|id| {
        let examples = &schema.model().message(id).unwrap().examples;
        let mut bodies: Vec<_> = examples.iter().map(|example| example.body.clone()).collect();
        if bodies.is_empty() {
            bodies.push(schema.sample(id, Role::Host).unwrap());
        }
        (1..).zip(bodies).map(move |(number, body)| (id, number, through_ours(id, body).unwrap()))
    });
    bodies.collect()
}

/// What secsgem does to each body, unless it reads it and writes the same bytes again.
fn through_theirs(bodies: &[(MessageId, usize, Vec<u8>)]) -> Disagreements {
    let digits = |body: &[u8]| body.iter().map(|byte| format!("{byte:02X}")).collect::<String>();
    let lines: String =
        bodies.iter().map(|(id, _, body)| format!("{id} {}\n", digits(body))).collect();
    let results = json_lines(&run(python("catalogue.py").arg("read"), lines));
    assert_eq!(results.len(), bodies.len());
    let judged = bodies.iter().zip(&results).filter_map(|((id, number, sent), result)| {
        let verb = match (result.get("refused"), result.get("unwritable")) {
            (Some(_), _) => "refuses",
            (_, Some(_)) => "reads but cannot write",
            _ if body(result) != *sent => "changes",
            _ => return None,
        };
        let particulars = format!("{} gave {result}", digits(sent));
        Some((format!("{id}: secsgem {verb} our example {number}"), particulars))
    });
    judged.collect()
}

/// All of secsgem's messages but function 0. We define every one.
fn their_messages() -> Vec<Value> {
    let messages = json_lines(&run(python("catalogue.py").arg("write"), ""));
    let variants = messages.iter().map(|theirs| theirs["variants"].as_array().unwrap().len());
    assert_eq!((messages.len(), variants.sum::<usize>()), (124, 955));
    messages
}

#[test]
fn with_the_manuals_overlay_each_reads_what_the_other_writes() {
    let overlay = include_str!("../../docs/interop.md").split("```yaml").nth(1).unwrap();
    let overlay = overlay.split_once("```").unwrap().0;
    let schema = Schema::from_bytes("secsgem.yaml", overlay.as_bytes()).unwrap();
    let through_overlay = |theirs: &Value| {
        let inspection = schema.inspect(&RawMessage::new(id(theirs), false, body(theirs)), None);
        assert!(inspection.validation().is_ok(), "{}", inspection.validation());
        let fields = inspection.fields(Encoding::UTF8).unwrap();
        (id(theirs), 0, schema.compose(id(theirs), None, &fields, Encoding::UTF8).unwrap())
    };
    let bodies: Vec<_> = their_messages().iter().map(through_overlay).collect();
    assert_eq!(through_theirs(&bodies), Disagreements::new());
}

#[test]
fn we_disagree_with_secsgem_exactly_as_listed() {
    let messages = their_messages();
    let mut found = through_theirs(&our_bodies(&messages));
    messages.iter().for_each(|theirs| compare_headers(theirs, &mut found));
    read_theirs(&messages, &mut found);

    let lines = include_str!("disagreements.txt").lines();
    let listed: BTreeSet<_> =
        lines.filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    let new = found.iter().filter(|(line, _)| !listed.contains(line.as_str()));
    let gone = listed.iter().filter(|line| !found.contains_key(**line));
    let changes = new.map(|(line, particulars)| format!("new:  {line}  {particulars}\n"));
    let changes: String = changes.chain(gone.map(|line| format!("gone: {line}\n"))).collect();
    assert!(changes.is_empty(), "disagreements.txt is out of date:\n{changes}");
}
