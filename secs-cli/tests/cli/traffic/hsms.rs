use super::support::*;

const GO: &str = "00 00 00 12 00 01 82 29 00 00 00 00 00 03 01 02 41 02 47 4F 01 00";
const LINKTEST: &str = "00 00 00 0A FF FF 00 00 00 05 00 00 00 04";

#[test]
fn any_cut_gives_the_same_frames() {
    let stream = [hex(GO), hex(LINKTEST)].concat();
    for size in 1..=stream.len() {
        assert_eq!(outline(&events_in_pieces(&stream, size)), ["S2F41", "Linktest.req"]);
    }
}

#[test]
fn control_messages_are_not_errors_and_not_json_objects() {
    let unknown = "00 00 00 0A FF FF 00 00 00 08 00 00 00 0E";
    let run = secs("decode --output json", [LINKTEST, GO, unknown].join("\n"));
    assert_eq!((run.status, run.json().len()), (0, 1));
    assert!(run.stderr.ends_with("1 unanswered request, 2 control messages\n"), "{}", run.stderr);
}

#[test]
fn a_lost_byte_costs_only_its_own_frame() {
    let text = frame(10, 9, 2, b"\x41\x05hello");
    for at in 0..text.len() {
        let mut short = text.clone();
        short.remove(at);
        let stream = [hex(LINKTEST), short, hex(GO)].concat();
        assert_eq!(outline(&events(stream)), ["Linktest.req", "14+20", "S2F41"], "{at}");
    }
}

#[test]
fn a_stream_may_start_and_end_inside_a_frame() {
    let stream = [&hex(GO)[5..], &hex(GO), &hex(GO)[..18]].concat();
    assert_eq!(outline(&events(stream)), ["0+17", "S2F41", "39+18"]);
}

#[test]
fn a_huge_length_is_damage() {
    let stream = [hex("FF FF FF FF 00 01 81 01 00 00 00 00 00 01"), hex(GO)].concat();
    assert_eq!(outline(&events(stream)), ["0+14", "S2F41"]);
}

#[test]
fn a_malformed_body_in_a_sound_frame_is_a_message_with_an_error() {
    let run = secs("decode --output json", [frame(1, 4, 1, &[1, 2, 0xA5, 1, 7]), hex(GO)].concat());
    let found = run.json();
    assert_eq!((&found[0]["message"], &found[1]["message"]), (&"S1F4".into(), &"S2F41".into()));
    assert_eq!(found[0]["errors"].as_array().unwrap().len(), 1);
    assert_eq!(run.status, 1);
}

#[test]
fn a_frame_may_be_longer_than_what_is_read_at_once() {
    let body = [hex("23 01 11 70"), vec![0; 70_000]].concat();
    let stream = [frame(64, 1, 1, &body), hex(GO)].concat();
    let run_together: String = stream.iter().map(|byte| format!("{byte:02x}")).collect();
    let spaced: String = stream.iter().map(|byte| format!("0x{byte:02x}, ")).collect();
    for input in [&stream, run_together.as_bytes(), spaced.as_bytes()] {
        assert!(bodies(&events(input)) == [body.clone(), hex(GO)[14..].to_vec()]);
    }
}
