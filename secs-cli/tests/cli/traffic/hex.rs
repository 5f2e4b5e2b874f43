use super::support::*;

/// The last two blocks of the recording, as each tool prints them.
const LAYOUTS: [(&str, &str); 7] = [
    ("xxd", include_str!("../../data/dump-xxd.txt")),
    ("hexdump -C", include_str!("../../data/dump-hexdump-c.txt")),
    ("hexdump", include_str!("../../data/dump-hexdump.txt")),
    ("od -t x1", include_str!("../../data/dump-od.txt")),
    (
        "Wireshark",
        "0000   0a 00 0a 81 01 80 01 00 03 c5 0d 01 e2 1c 80 0a   ................\n\
         0010   01 02 80 01 00 03 c5 0d 01 02 41 06 43 2d 35 32   ..........A.C-52\n\
         0020   30 30 41 06 45 33 36 20 20 20 04 b9               00A.E36   ..\n",
    ),
    (
        "brackets",
        "### Two blocks\nS1F1 =[0A000A810180010003C50D01E2]\n\
         S1F2=[1C800A010280010003C50D01024106432D353230304106453336202020 04B9]",
    ),
    (
        "a logger",
        "port opened\n2026-01-05 09:00:01 TX: 05\n09:00:01 04\n\
         09:00:01.250 --> 0A-00-0A-81-01-80-01-00-03-C5-0D-01-E2 // ask\n\
         [09:00:02] RX 1C 800A 0102 8001 0003C50D 0102 4106 432D35323030 4106 453336202020 04B9",
    ),
];

fn last_two() -> Vec<Vec<u8>> {
    vec![vec![], hex("01 02 41 06 43 2D 35 32 30 30 41 06 45 33 36 20 20 20")]
}

#[test]
fn dumps_and_logs_give_their_bytes() {
    for (name, text) in LAYOUTS {
        for text in [text.to_string(), text.replace('\n', "\r\n")] {
            for events in [events(&text), events_in_pieces(text.as_bytes(), 5)] {
                assert_eq!((events.len(), bodies(&events)), (2, last_two()), "{name}: {events:?}");
            }
        }
    }
}

#[test]
fn bytes_may_be_spelled_in_many_ways() {
    let spellings: [fn(&u8) -> String; 6] = [
        |byte| format!("{byte:02x}"),
        |byte| format!("{byte:#x}, "),
        |byte| format!("0x{byte:02X},"),
        |byte| format!("\\x{byte:02x}"),
        |byte| format!("[{byte:02X}]"),
        |byte| format!("{byte:02X}\n"),
    ];
    for spelling in spellings {
        let text: String = hex(REPAIRED).iter().map(spelling).collect();
        assert_eq!(outline(&events(&text)), RECORDED_IDS, "{text}");
    }
}

#[test]
fn wireshark_counts_each_direction_of_a_stream_by_itself() {
    let stream = "00000000  00 00 00 0a 00 00 81 01  00 00 00 00 00 01        ........ ......\n\
                \t00000000  00 00 00 0c 00 00 01 02  00 00 00 00 00 01 01 00  ........ ........\n\
                  0000000E  00 00 00 0a ff ff 00 00  00 09 00 00 00 02        ........ ......\n";
    assert_eq!(outline(&events(stream)), ["S1F1", "S1F2", "Separate.req"]);
}

#[test]
fn hsms_in_groups_is_not_taken_for_a_dump() {
    for text in ["0000 000A 0001 8101 0000 0000 0001", "0000000A 0001 81 01 0000 00000001"] {
        assert_eq!(outline(&events(text)), ["S1F1"], "{text}");
    }
}

#[test]
fn a_text_column_that_looks_like_hex_and_repeated_lines_are_understood() {
    let dump = "00000000: 4130 4142 4142 4142 4142 4142 4142 4142  A0ABABABABABABAB\n\
                00000010: 4142 4142 4142 4142 4142 4142 4142 4142  ABABABABABABABAB\n*\n\
                00000030: 4142                                     AB\n";
    let run = secs("decode --message S10F9 --output json", dump);
    assert_eq!(run.json()[0]["fields"]["text"], "AB".repeat(24));
}

#[test]
fn a_slip_is_reported_at_its_line_and_spares_the_other_blocks() {
    let found = outline(&events(REPAIRED.replace("11 80 0A", "11 8O 0A")));
    assert!(found.contains(&"line 2: expected hex, two digits to a byte, found `8O`".into()));
    assert_eq!(found.iter().filter(|each| RECORDED_IDS.contains(&each.as_str())).count(), 3);
}

#[test]
fn a_slip_spares_the_rest_of_its_line() {
    let spaced = REPAIRED.replace('\n', " ").replace("11 80 0A", "11 8O 0A");
    for text in [spaced.replace(' ', ""), spaced] {
        assert_eq!(bodies(&events(&text)).len(), 3, "{text}");
    }
}

#[test]
fn a_slip_in_a_body_gives_no_message() {
    for text in ["01 02 21 01 0 01 00", "<L <U4 1>"] {
        let run = secs("decode --message S2F42 --output json", text);
        assert!(run.status == 1 && run.json().iter().all(|each| each["message"].is_null()));
    }
}

#[test]
fn words_may_follow_the_bytes() {
    let text = "56 bytes follow\n05 ENQ\n04 (EOT)\n0A 00 0A 81 01 80 01 00 03 C5 0D 01 E2  S1F1 W";
    assert_eq!(outline(&events(text)), ["S1F1"]);
}

#[test]
fn utf16_and_a_byte_order_mark_change_nothing() {
    for text in [REPAIRED, "S2F41 W <L>.S2F42 <L>.\nS1F1 W.\nS1F2 <L>."] {
        let marked = format!("\u{FEFF}{text}");
        let wide =
            |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        let files: [Vec<u8>; 4] = [
            marked.clone().into(),
            wide(&marked, u16::to_le_bytes),
            wide(&marked, u16::to_be_bytes),
            wide(text, u16::to_le_bytes),
        ];
        for file in files {
            assert_eq!(outline(&events(file)), RECORDED_IDS);
        }
    }
}

#[test]
fn a_body_may_be_hex_or_raw_or_one_on_each_line() {
    let bodies = |input: &[u8]| {
        let found = secs("decode --input body --message S64F1 --output json", input).json();
        found.iter().map(|each| each["body_hex"].as_str().unwrap().to_string()).collect::<Vec<_>>()
    };
    assert_eq!(bodies(b"01 01\nA5 01 07\n"), ["01 01 A5 01 07"]);
    assert_eq!(bodies(b"\x01\x01\xA5\x01\x07"), ["01 01 A5 01 07"]);
    assert_eq!(bodies(b"A\n0123456789"), ["41 0A 30 31 32 33 34 35 36 37 38 39"]);
    assert_eq!(bodies(b"21 01 00\n21 01 01\n"), ["21 01 00", "21 01 01"]);
    assert_eq!(bodies(b""), [""]);
}

#[test]
fn what_cannot_be_told_names_the_flag() {
    for (input, advice) in [
        (&b"01 02 21 01 01 01 00"[..], "--input body --message SxFy"),
        (b"\x89PNG\r\n\x1A\n\0\0\0\x0DIHDR", "--input"),
        (b"\x1F\x8B\x08\0\0\0", "compressed"),
        (b"just some words", "found no SECS messages"),
    ] {
        let run = secs("decode", input);
        assert!(run.status == 1 && run.stderr.contains(advice), "{}", run.stderr);
    }
}
