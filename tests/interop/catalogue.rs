//! Bytes both ways with secsgem, for every message that it and `standard` both define.

use std::collections::{BTreeMap, BTreeSet};

use secs_runtime::{Dialect, MessageId, RawMessage, ReplyRule, Role};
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

fn write_ours(messages: &[Value], found: &mut Disagreements) {
    let ours = our_bodies(messages);
    let digits = |body: &[u8]| body.iter().map(|byte| format!("{byte:02X}")).collect::<String>();
    let lines: String =
        ours.iter().map(|(id, _, body)| format!("{id} {}\n", digits(body))).collect();
    let results = json_lines(&run(python("catalogue.py").arg("read"), lines));
    assert_eq!(results.len(), ours.len());
    for ((id, number, sent), result) in ours.iter().zip(&results) {
        let verb = match result.get("error") {
            Some(_) => "refuses",
            None if body(result) != *sent => "changes",
            None => continue,
        };
        let particulars = format!("{} gave {result}", digits(sent));
        found.insert(format!("{id}: secsgem {verb} our example {number}"), particulars);
    }
}

#[test]
fn we_disagree_with_secsgem_exactly_as_listed() {
    let messages = json_lines(&run(python("catalogue.py").arg("write"), ""));
    let lacking = messages.iter().map(id).filter(|&id| AnyMessage::info(id).is_none());
    assert_eq!((messages.len(), lacking.collect::<Vec<_>>()), (124, vec![]));

    let mut found = Disagreements::new();
    messages.iter().for_each(|theirs| compare_headers(theirs, &mut found));
    read_theirs(&messages, &mut found);
    write_ours(&messages, &mut found);

    let lines = include_str!("disagreements.txt").lines();
    let listed: BTreeSet<_> =
        lines.filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    let new = found.iter().filter(|(line, _)| !listed.contains(line.as_str()));
    let gone = listed.iter().filter(|line| !found.contains_key(**line));
    let changes = new.map(|(line, particulars)| format!("new:  {line}  {particulars}\n"));
    let changes: String = changes.chain(gone.map(|line| format!("gone: {line}\n"))).collect();
    assert!(changes.is_empty(), "disagreements.txt is out of date:\n{changes}");
}
