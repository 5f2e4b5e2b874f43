//! How values are spelled in each output, and read from JSON.

use secs_runtime::Item;

use super::support::*;

/// Any bits, ordinary readings, binary fractions that fall between two spellings, and round numbers.
fn floats() -> Vec<f64> {
    let mut random = fastrand::Rng::with_seed(7);
    let mut floats = vec![0.0, -0.0, 2_097_152.25, 2_097_152.75, 2_f64.powi(49) + 0.25];
    floats.extend((-20..20).flat_map(|power| [2_f64.powi(3 * power), 10_f64.powi(power)]));
    for _ in 0..1500 {
        let bits = random.choice([24, 53]).unwrap();
        floats.push(random.u64(..1 << bits) as f64 / f64::from(1 << random.u8(..12)));
        floats.push((random.f64() - 0.5) * 10_f64.powi(random.i32(-8..18)));
        floats.push(f32::from_bits(random.u32(..0x7F00_0000)).into());
    }
    floats
}

#[test]
fn floats_have_the_digits_that_the_standard_library_gives() {
    let doubles = floats();
    let singles: Vec<f32> = doubles.iter().map(|&float| float as f32).collect();
    let body = Item::list([Item::from(singles.clone()), doubles.clone().into()]).encode().unwrap();
    let message = frame(64, 1, 1, &body);

    let sml = secs("decode", &message).stdout;
    let spelled = |list: String| list.trim_matches(['[', ']']).replace(',', "");
    assert!(sml.contains(&format!("<F4 {}>", spelled(format!("{singles:?}")))));
    assert!(sml.contains(&format!("<F8 {}>", spelled(format!("{doubles:?}")))));

    let as_read: Vec<f64> =
        singles.iter().map(|single| single.to_string().parse().unwrap()).collect();
    let fields = serde_json::json!({"body": [{"F4": as_read}, {"F8": doubles}]});
    assert!(secs("decode --output json", &message).stdout.contains(&fields.to_string()));
}

#[test]
fn a_whole_float_in_json_is_the_integer_where_no_float_is_allowed() {
    let encode = |object: &str| secs("encode --frame hsms", object);
    let body = |id: &str, fields: &str| {
        secs("encode", format!(r#"{{"message": "{id}", "fields": {fields}}}"#)).stdout
    };
    assert_eq!(body("S6F15", r#"{"ceid": 2.0}"#), "B1 04 00 00 00 02\n");
    assert_eq!(body("S6F15", r#"{"ceid": -2.0}"#), "71 04 FF FF FF FE\n");
    assert_eq!(body("S6F15", r#"{"ceid": "2.0"}"#), "41 03 32 2E 30\n");
    assert_eq!(body("S2F16", r#"{"eac": {"code": 1.0}}"#), "21 01 01\n");
    assert_eq!(body("S1F4", "[2.0]"), "01 01 81 08 40 00 00 00 00 00 00 00\n");

    let run = encode(r#"{"message": "S1F1", "device": 10.0, "system": 4294967295.0}"#);
    assert_eq!(run.stdout, "00 00 00 0A 00 0A 81 01 00 00 FF FF FF FF\n");
    assert_eq!(encode(r#"{"message": "S1F1", "device": null, "system": null}"#).status, 0);
    for wrong in [r#""device": 1.5"#, r#""device": 65536.0"#, r#""system": -1.0"#] {
        let run = encode(&format!(r#"{{"message": "S1F1", {wrong}}}"#));
        assert_eq!((run.status, &run.stdout[..]), (1, ""), "{wrong}");
    }
}

#[test]
fn hex_is_read_alike_in_body_hex_and_in_fields() {
    let both = |hex: &str| {
        [
            format!(r#""body_hex": "2102 {hex}""#),
            format!(r#""fields": {{"body": {{"B": "{hex}"}}}}"#),
        ]
        .map(|body| secs("encode", format!(r#"{{"message": "S64F1", {body}}}"#)).stdout)
    };
    for hex in ["1A 2B", "1a2b", "0x1A 0x2b", " 0x1A2B\\n"] {
        assert_eq!(both(hex), ["21 02 1A 2B\n"; 2], "{hex}");
    }
    for hex in ["1A 2", "1A 2G", "1A +2"] {
        assert_eq!(both(hex), [""; 2], "{hex}");
    }
}

#[test]
fn a_refusal_that_names_no_parameter_does_not_say_that_none_was_wrong() {
    let sml = secs("decode", "S2F42 <L <B 3> <L>> .").stdout;
    assert!(sml.contains("<L [0]>  * parameters: No parameter is named as wrong.\n"), "{sml}");
}

#[test]
fn a_byte_after_a_sound_body_is_shown_after_its_items() {
    let (body, finding) = ("01 02 21 01 01 01 00 00", "expected the end of the body, found 1 more");
    let message = frame(2, 42, 1, &hex(body));
    let run = secs("decode --input hsms", &message);
    assert!(run.stdout.contains("\n<L [2]\n  <B 0x01>  * hcack: "), "{}", run.stdout);
    assert!(run.stdout.contains("\n>\n<RAW 0x00> /*"), "{}", run.stdout);
    assert!(run.status == 1 && run.stderr.contains(finding), "{}", run.stderr);
    assert_eq!(secs("encode --unchecked", &run.stdout).stdout.trim_end(), body);

    let run = secs("decode --input hsms --output json", &message);
    let object = &run.json()[0];
    assert_eq!(
        (&object["body_hex"], &object["fields"]["hcack"]["code"]),
        (&body.into(), &1.into())
    );
    assert!(run.status == 1 && object["errors"].to_string().contains(finding));
    assert_eq!(secs("encode --unchecked", &run.stdout).stdout.trim_end(), body);

    let unknown = secs("decode --input hsms --output json", frame(64, 1, 1, &hex("41 01 78 FF")));
    assert_eq!(unknown.json()[0]["fields"]["body"], "x");
}
