use super::support::*;

#[test]
fn the_recording_goes_back_to_its_blocks_through_sml_and_json() {
    let blocks: String =
        REPAIRED.lines().map(|line| format!("{}\n", &line[6..line.len() - 3])).collect();
    for flags in ["--output sml", "--output json", "--explain", "--explain --output json"] {
        let printed = secs(&format!("decode --schema c5200 {flags}"), REPAIRED).stdout;
        let run = secs("encode --schema c5200 --frame secs1", &printed);
        assert_eq!((&run.stdout, run.stderr.as_str()), (&blocks, ""), "{flags}");
        assert_eq!(outline(&events(printed)), RECORDED_IDS);
    }
}

#[test]
fn awkward_values_go_back_to_their_bytes() {
    let bodies = [
        "91 08 7F C0 00 00 FF C0 00 01",
        "81 10 80 00 00 00 00 00 00 00 FF F0 00 00 00 00 00 00",
        "A1 08 FF FF FF FF FF FF FF FF",
        "61 08 80 00 00 00 00 00 00 00",
        "41 05 32 35 B0 43 81",
        "41 04 CD EA B3 C9",
        "41 08 22 5C 6E 27 1B C2 9B 7F",
        "01 03 45 02 B1 5C 49 04 00 01 88 68 49 05 00 02 E8 A1 A8",
        "01 03 41 00 B1 00 01 00",
        "01 02 A5 01",
    ];
    let stream: Vec<u8> = bodies.iter().flat_map(|body| frame(64, 1, 1, &hex(body))).collect();
    for flags in ["", "--output json", "--encoding gbk", "--encoding gbk --output json"] {
        let printed = secs(&format!("decode {flags}"), &stream).stdout;
        assert!(!printed.contains(|c: char| c.is_control() && c != '\n'), "{printed}");
        assert_eq!(printed.contains("完成"), flags.contains("gbk"));
        let run = secs("encode --unchecked", &printed);
        assert_eq!(
            (run.stdout.lines().collect(), run.stderr.as_str()),
            (bodies.to_vec(), ""),
            "{printed}"
        );
    }
}

#[test]
fn body_hex_keeps_the_formats_until_fields_are_edited() {
    let encode =
        |keys: &str| secs("encode --schema gem", format!(r#"{{"message":"S1F3",{keys}}}"#)).stdout;
    let (hex, seven, eight) =
        (r#""body_hex":"0101A50107""#, r#""fields":{"svids":[7]}"#, r#""fields":{"svids":[8]}"#);
    assert_eq!(encode(hex), "01 01 A5 01 07\n");
    assert_eq!(encode(seven), "01 01 B1 04 00 00 00 07\n");
    assert_eq!(encode(&format!("{hex},{seven}")), "01 01 A5 01 07\n");
    assert_eq!(encode(&format!("{hex},{eight}")), "01 01 B1 04 00 00 00 08\n");
}

#[test]
fn a_message_with_errors_is_refused_and_the_rest_written() {
    let file = "S1F3 W <L <U1 1>>.\nS2F41 W <U1 1>.\nS1F3 W <L <U1 300>>.\nS1F3 W <L>.";
    let run = secs("encode", file);
    assert_eq!((run.status, run.stdout.as_str()), (1, "01 01 A5 01 01\n01 00\n"));
    let places: Vec<_> = run.stderr.lines().map(|line| line.split(": ").nth(2).unwrap()).collect();
    assert_eq!(places, ["line 2", "line 3, column 15"]);
    assert_eq!(secs("encode --unchecked", "S2F41 W <U1 1>.").stdout, "A5 01 01\n");
}

#[test]
fn headers_are_filled_in_and_a_reply_follows_its_request() {
    let file = "S1F1 W. S1F2 <L <A 'M'> <A '1'>>. S1F1 W.";
    let lines = |flags| secs(&format!("encode --device 1 {flags}"), file).stdout;
    assert_eq!(
        lines("--frame hsms"),
        "00 00 00 0A 00 01 81 01 00 00 00 00 00 01\n\
         00 00 00 12 00 01 01 02 00 00 00 00 00 01 01 02 41 01 4D 41 01 31\n\
         00 00 00 0A 00 01 81 01 00 00 00 00 00 02\n"
    );
    assert!(lines("--frame secs1").starts_with("0A 00 01 81 01 80 01 00 00 00 01 01 05\n12 80 01"));
    let from_tool = secs("encode --frame secs1 --device 1 --role equipment", "S1F1 W. S1F1 W.");
    assert!(from_tool.stdout.ends_with("0A 80 01 81 01 80 01 00 00 00 02 01 86\n"));
}

#[test]
fn a_long_body_is_split_into_blocks() {
    let file = format!("S10F3 W * system=9\n<L <B 0> <A '{}'>>.", "x".repeat(295));
    let run = secs("encode --frame secs1 --device 1 --unchecked", file);
    let [first, second] = run.stdout.lines().collect::<Vec<_>>()[..] else {
        panic!("{}", run.stdout)
    };
    assert!(first.starts_with("FE 00 01 8A 03 00 01 00 00 00 09") && first.ends_with("6F C7"));
    assert!(second.starts_with("45 00 01 8A 03 80 02 00 00 00 09") && second.ends_with("1C C1"));
}
