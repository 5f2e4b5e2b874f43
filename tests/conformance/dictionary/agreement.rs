//! Generated events and `secs decode` give the same values and findings, on random dictionaries.

use std::collections::BTreeSet;

use fastrand::Rng;
use secs_runtime::dictionary::tables::{Event, Tables};
use secs_runtime::dictionary::{Dictionary, Events};
use secs_runtime::{Item, MessageId, RawMessage};
use secs_schema::Schema;
use secs_tests::{random_0, random_1, random_2, random_3};
use secs_traffic::meaning::Follower;
use secs_traffic::read::Recorded;
use secs_traffic::report::{Checked, Output, Printer};
use serde::Serialize;
use serde_json::Value;

use crate::mutation::{mutate, mutate_item};

const ROUNDS: usize = 200;

#[test]
fn on_random_dictionaries_and_mutated_events() {
    agree(random_0::DICTIONARY, 0);
    agree(random_1::DICTIONARY, 1);
    agree(random_2::DICTIONARY, 2);
    agree(random_3::DICTIONARY, 3);
}

/// Each variable's values. `secs decode` also lists a second one that differs only in its format.
fn values(object: &Value) -> BTreeSet<(String, String)> {
    let name = |key: &str| key.split(" (").next().unwrap().to_owned();
    let entries = object["values"].as_object().unwrap().iter();
    entries.map(|(key, value)| (name(key), value.to_string())).collect()
}

fn agree<D: Dictionary<Event: Serialize>>(dictionary: D, seed: u64) {
    let schema = Schema::load(format!("{}/random-{seed}.yaml", env!("OUT_DIR"))).unwrap();
    let (tables, loaded) = (dictionary.tables(), schema.dictionary().tables());
    let random = &mut Rng::with_seed(seed);
    let (mut sound, mut faulty) = (0, 0);
    for event in tables.events.iter().cycle().take(ROUNDS * tables.events.len()) {
        let raw = report(&tables, event, |shape, value| {
            if random.u8(..8) == 0 {
                mutate_item(value, random);
            }
            let conformed =
                |tables: &Tables| tables.codecs[shape].conform(&value.encode().unwrap()).ok();
            assert_eq!(conformed(&tables), conformed(&loaded), "{value}");
        });
        let (typed, findings) = D::Event::decode(&raw).unwrap();
        let decoded = decode(&schema, &raw);
        assert_eq!(values(&serde_json::to_value(&typed).unwrap()), values(&decoded), "{raw}");
        let printed = ["errors", "warnings"].map(|key| decoded[key].as_array().unwrap().iter());
        let printed = printed.into_iter().flatten().map(|finding| gist(finding.as_str().unwrap()));
        let own =
            findings.errors().chain(findings.warnings()).map(|finding| gist(&finding.to_string()));
        assert_eq!(own.collect::<Vec<_>>(), printed.collect::<Vec<_>>(), "{raw}");
        *if findings.is_ok() { &mut sound } else { &mut faulty } += 1;

        // With the frame mutated too, whatever is taken for sound has to be the same.
        let raw = RawMessage::new(raw.id(), true, mutate(raw.body(), random));
        if let Ok((typed, findings)) = D::Event::decode(&raw)
            && findings.findings().is_empty()
        {
            let (typed, decoded) = (serde_json::to_value(&typed).unwrap(), decode(&schema, &raw));
            assert_eq!(
                (&typed["name"], &typed["values"]),
                (&decoded["event"], &decoded["values"]),
                "{raw}"
            );
        }
    }
    assert!(sound > ROUNDS && faulty > ROUNDS, "{sound} sound, {faulty} faulty");
}

/// An S6F11 of the variables' defaults, after `edit` has had each with the number of its shape.
fn report(tables: &Tables, event: &Event, mut edit: impl FnMut(usize, &mut Item)) -> RawMessage {
    let reports = event.reports.iter().map(|&index| {
        let values = tables.reports[index].variables.iter().map(|&index| {
            let variable = &tables.variables[index];
            let mut value = Item::decode(&variable.default.as_ref().unwrap().0).unwrap();
            edit(variable.shape, &mut value);
            value
        });
        Item::list([Item::from(index as u32), Item::list(values)])
    });
    let id = event.id.to_number::<u32>().unwrap();
    let body = Item::list([0_u32.into(), id.into(), Item::list(reports)]);
    RawMessage::new(MessageId::new(6, 11), true, body.encode().unwrap())
}

fn decode(schema: &Schema, raw: &RawMessage) -> Value {
    let (recorded, mut follower) = (Recorded::new(raw.clone(), None), Follower::new(None));
    let (checked, mut line) = (Checked::following(schema, &recorded, &mut follower), Vec::new());
    Printer::new(Output::Json, None).message(&mut line, &checked).unwrap();
    serde_json::from_slice(&line).unwrap()
}

/// A finding from its variable's name on, and without the offset that a typed value has lost.
fn gist(finding: &str) -> String {
    let (place, what) = finding.split_once(": ").unwrap();
    let path = place.split(" at byte").next().unwrap();
    format!("{}: {what}", &path[path.find('V').unwrap()..])
}
