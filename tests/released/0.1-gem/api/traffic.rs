//! secs-traffic.

use std::sync::Arc;

use secs_runtime::{Encoding, Envelope, Role};
use secs_traffic::{Entries, Entry, Error, Json, Replay};
use serde_json::{Value, json};

use crate::v0_1_gem::kiln::{AnyMessage, S64F1};
use crate::v0_1_gem::{FOLDER, raw, schema};

#[test]
fn replay() {
    let log = "09:15:02.120 SEND [0x0000002A] device=3 S64F1 W <U1 7> .
               09:15:03.000 SEND S1F18 <B 0x100> .
               09:15:04.000 RECV S10F1 <L <B 10> <A 'é\\t'>> .";
    let replay = Replay::new().schema(schema("kiln")).role(Role::Host);
    let replay = replay.encoding(Encoding::LATIN1).escapes(true).hex_bytes(true);
    let mut entries: Entries<'_> = replay.read(log.as_bytes());

    let entry: Entry = entries.next().unwrap().unwrap();
    assert_eq!(entry.decode(), Ok(AnyMessage::S64F1(S64F1 { zone: 7 })));
    assert_eq!((entry.sender(), entry.device()), (Some(Role::Host), Some(3_u16)));
    assert_eq!((entry.system(), entry.time()), (Some(42_u32), Some("09:15:02.120".into())));
    let _: (String, &[String]) = (entry.place(), entry.warnings());
    let _damage: Error = entries.next().unwrap().unwrap_err();
    let entry = entries.next().unwrap().unwrap();
    assert_eq!(entry.message(), &raw("S10F1 <L <B 0x10> <A 0xE9 0x09>>"));
    assert!(entries.next().is_none());

    let capture = format!("{FOLDER}/commands/oven.pcap");
    let entries: Entries<'static> = Replay::default().port(5000_u16).open(capture).unwrap();
    assert_eq!(entries.map(Result::unwrap).count(), 10);
}

#[test]
fn json() {
    let _: fn(Envelope) -> Entry = Entry::from;
    let _ = Json::new(Arc::new(schema("kiln")));
    let mut json = Json::new(schema("kiln")).encoding(Encoding::LATIN1);
    let request: String = json.write(raw("S1F3 W <L <U4 102>>"));
    let reply = json.write(Entry::from(raw("S1F4 <L <U1 1>>")).with_sender(Role::Equipment));
    let reply: Value = serde_json::from_str(&reply).unwrap();
    assert_eq!((&reply["message"], &reply["sender"]), (&json!("S1F4"), &json!("equipment")));

    let event =
        json.write(raw("S6F11 W <L <U4 1> <U2 310> <L <L <U4 10> <L <A 0xE9> <F4 1.5>>>>>"));
    let event: Value = serde_json::from_str(&event).unwrap();
    assert_eq!(event["values"], json!({"LotId": "é", "Temperature": 1.5}));

    for text in [&request, r#"{"message": "S1F3", "fields": {"svids": [102]}}"#] {
        assert_eq!(json.read(text).next().unwrap().unwrap().message(), &raw("S1F3 W <L <U4 102>>"));
    }
}
