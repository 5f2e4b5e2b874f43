//! The collector's records: their numbers, possible repeats, and the limit on their size.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use secs_runtime::{MessageId, RawMessage};
use secs_schema::Schema;
use secs_traffic::report::record::{Mark, Record, Recorder};
use serde_json::{Value, json};

fn recorder(mark: Mark) -> Recorder {
    let folder = tempfile::tempdir().unwrap();
    let traces = "traces: {Heat: {id: 1, period: 1, samples: 2, variables: [Door]}}";
    let path = folder.path().join("oven.yaml");
    std::fs::write(&path, format!("{}\n{traces}", include_str!("../../examples/oven.yaml")))
        .unwrap();
    Recorder::new("oven".into(), Arc::new(Schema::load(path).unwrap()), None, "r1".into(), mark)
}

fn parsed(record: &Record) -> Value {
    serde_json::from_slice(&record.json).unwrap()
}

fn event(dataid: u32) -> String {
    format!("S6F11 W <L <U4 {dataid}> <U2 310> <L <L <U4 10> <L <A 'L7'> <F4 21.5>>>>>")
}

/// The `sequence` and the `possible_repeat_of` of each record.
fn numbers(recorder: &mut Recorder, sml: &str) -> Vec<(u64, Option<u64>)> {
    let records = recorder.report(sml.parse().unwrap(), SystemTime::now(), None);
    let numbers = |record: Value| {
        (record["sequence"].as_u64().unwrap(), record["possible_repeat_of"].as_u64())
    };
    records.iter().map(parsed).map(numbers).collect()
}

#[test]
fn an_equal_report_on_each_new_link_has_a_new_number_and_names_the_one_before() {
    let alarm = "S5F1 W <L <B 0x82> <U4 7> <A 'Hot'>>";
    for report in [&event(0), alarm, "S10F1 W <L <B 0> <A 'Hi'>>"] {
        let mut recorder = recorder(Mark::FIRST);
        assert_eq!(numbers(&mut recorder, report), [(1, None)]);
        for sequence in 2..=4 {
            recorder.link_is_new();
            assert_eq!(numbers(&mut recorder, report), [(sequence, Some(sequence - 1))]);
        }
        assert_eq!(numbers(&mut recorder, report), [(5, None)]);
    }
}

#[test]
fn each_sample_names_its_own_earlier_record() {
    let samples = "S6F1 W <L <U4 1> <U4 2> <A '260105080003'> <L <U1 0> <U1 1>>>";
    let mut recorder = recorder(Mark::FIRST);
    assert_eq!(numbers(&mut recorder, samples), [(1, None), (2, None)]);
    recorder.link_is_new();
    assert_eq!(numbers(&mut recorder, samples), [(3, Some(1)), (4, Some(2))]);
}

#[test]
fn the_last_sixteen_reports_are_known_after_a_restart() {
    let mut first = recorder(Mark::FIRST);
    for dataid in 1..=20 {
        numbers(&mut first, &event(dataid));
    }
    let mut second = recorder(first.mark());
    for dataid in 5..=20 {
        let earlier = u64::from(dataid);
        assert_eq!(numbers(&mut second, &event(dataid)), [(earlier + 16, Some(earlier))]);
    }
    assert_eq!(numbers(&mut second, &event(4)), [(37, None)]);
}

#[test]
fn a_new_report_ends_the_search_only_after_the_spool() {
    let mut recorder = recorder(Mark::FIRST);
    for dataid in 1..=3 {
        numbers(&mut recorder, &event(dataid));
    }
    recorder.link_is_new();
    assert_eq!(numbers(&mut recorder, &event(8)), [(4, None)]);
    assert_eq!(numbers(&mut recorder, &event(1)), [(5, Some(1))]);
    recorder.spool_is_drained();
    assert_eq!(numbers(&mut recorder, &event(2)), [(6, Some(2))]);
    assert_eq!(numbers(&mut recorder, &event(9)), [(7, None)]);
    assert_eq!(numbers(&mut recorder, &event(3)), [(8, None)]);
}

#[test]
fn the_stored_hash_is_fnv_1a() {
    let mut recorder = recorder(Mark::FIRST);
    // With the stream and the function, these bytes are "foobar", one of FNV's own test vectors.
    recorder.report(
        RawMessage::new(MessageId::new(b'f', b'o'), true, b"obar".into()),
        SystemTime::now(),
        None,
    );
    assert_eq!(recorder.mark(), Mark { next: 2, recent: vec![(0x8594_4171_F739_67E8, 1)] });
}

#[test]
fn an_alarm_has_its_whole_code() {
    let mut recorder = recorder(Mark::FIRST);
    for code in [2, 9, 0x82] {
        let alarm = format!("S5F1 W <L <B {code}> <U4 7> <A 'Hot'>>");
        let record = parsed(&recorder.report(alarm.parse().unwrap(), SystemTime::now(), None)[0]);
        assert_eq!((&record["code"], &record["set"]), (&json!(code), &json!(code > 127)));
        assert_eq!(record["run"], "r1");
    }
}

/// The message of `sml`, whose last item is an empty one that gives way to `item`.
fn ending_with(sml: &str, item: &[u8]) -> RawMessage {
    let message: RawMessage = sml.parse().unwrap();
    let body = [&message.body()[..message.body().len() - 2], item].concat();
    RawMessage::new(message.id(), true, body)
}

#[test]
fn a_message_that_is_too_large_is_kept_whole_and_its_records_are_never_built() {
    let booleans = [&[0x27, 0x40, 0, 0][..], &vec![0; 4 << 20]].concat();
    let samples = [&[0x03, 0x04, 0, 0][..], &[0xA5, 1, 0].repeat(4 << 16)].concat();
    for (sml, item, name, most_mib) in [
        ("S6F11 <L <U4 1> <U2 310> <L <L <U4 10> <L <A 'L'> <L>>>>>", &booleans, "LotStarted", 16),
        ("S6F11 <L <U4 1> <U2 310> <L <L <U4 99> <L <L>>>>>", &booleans, "LotStarted", 4),
        ("S6F1 <L <U4 1> <U4 2> <A '260105080003'> <L>>", &samples, "Heat", 40),
    ] {
        let mut recorder = recorder(Mark::FIRST).with_limit(1 << 20);
        let message = ending_with(sml, item);
        let (copy, mut records) = (message.clone(), Vec::new());
        let memory = allocation_counter::measure(|| {
            records = recorder.report(copy, SystemTime::now(), None)
        });
        assert!(memory.bytes_max < most_mib << 20, "{sml}: {}", memory.bytes_max);
        assert!(records.len() == 1 && records[0].oversized.as_ref() == Some(&message));
        let record = parsed(&records[0]);
        assert_eq!((&record["kind"], &record["name"]), (&json!("oversized"), &json!(name)));
        assert_eq!((&record["sequence"], recorder.mark().next), (&json!(1), 2));
        assert_eq!(record["bytes"], message.body().len());
    }
}

#[test]
fn a_long_reason_is_cut_to_fit() {
    let mut recorder = recorder(Mark::FIRST).with_limit(4096);
    let record = recorder.state("problem", Some(&"\u{1}".repeat(100_000)));
    assert!(record.json.len() <= 4096);
    assert!(parsed(&record)["reason"].as_str().unwrap().ends_with("\u{1}..."));
}

#[test]
fn an_event_in_s6f9_is_an_event_with_the_time_of_its_arrival() {
    let sml = "S6F9 W <L <B 0> <U4 0> <U2 310> <L <L <U4 10> <L <A 'L7'> <F4 21.5>>>>>";
    let arrived = SystemTime::UNIX_EPOCH + Duration::from_secs(86_400);
    let record = parsed(&recorder(Mark::FIRST).report(sml.parse().unwrap(), arrived, None)[0]);
    assert_eq!((&record["kind"], &record["name"]), (&json!("event"), &json!("LotStarted")));
    assert_eq!(record["values"], json!({"LotId": "L7", "Temperature": 21.5}));
    assert_eq!(record["time"], "1970-01-02T00:00:00.000Z");
}

#[test]
fn a_report_that_is_in_doubt_is_whole_and_has_no_names() {
    let records =
        recorder(Mark::FIRST).report(event(1).parse().unwrap(), SystemTime::now(), Some("why"));
    let record = parsed(&records[0]);
    assert_eq!((&record["name"], &record["values"]), (&json!("LotStarted"), &json!({})));
    assert_eq!(record["errors"], json!(["why"]));
    assert!(record["body_hex"].as_str().unwrap().ends_with("91 04 41 AC 00 00"), "{record}");
}
