//! What `secs import` does not read, it refuses in one line.

use super::support::{repository, secs};

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, says: &str) {
    let run = secs("import", file);
    assert_eq!((run.status, run.stdout.as_str()), (1, ""), "{}", run.stderr);
    assert!(run.stderr.lines().count() == 1 && run.stderr.contains(says), "{}", run.stderr);
}

#[test]
fn other_forms_are_named() {
    let capture = std::fs::read(repository().join("docs/from-logs/oven.pcap")).unwrap();
    assert_refused(capture, "a packet capture; use `secs infer`");
    assert_refused(b"\n\r\r\n\x1C\0\0\0\x4D\x3C\x2B\x1A", "a packet capture");
    assert_refused(b"\0\0\0\x0A\0\0\x81\x01\0\0\0\0\0\x01", "a binary file");
    assert_refused(b"%PDF-1.7\nS1F1 W.", "a PDF");
    assert_refused(b"PK\x03\x04", "an archive");
    assert_refused(r#"{"S1F3": "S1F3 W <L>."}"#, "JSON");
    assert_refused("Message;Name;Body\nS1F3;Status;\"\nS1F3 W\n<L>.\"\n", "a CSV table");
    assert_refused("<Tool><Note>\nS1F1 W.\n</Note></Tool>", "XML with the root `Tool`");
    assert_refused("<?xml version=\"1.0\"?>\n<Tool>\nS1F1 W.\n", "line 3: this XML is damaged");
    assert_refused("01 02 41 00 41 00", "found no templates");
    assert_refused("S1F1 - Are You There", "found no templates");
}

#[test]
fn an_e173_log_is_named_with_or_without_its_root() {
    let message = r#"<SECSMessage s="5" f="2"><SECSData><BIN>0</BIN></SECSData></SECSMessage>"#;
    let whole = format!("<SECSMessageScenario>{message}</SECSMessageScenario>");
    for log in [&whole, &whole[..90], &message.repeat(2), &format!("Excerpt:\n{message}")] {
        assert_refused(log, "SEMI E173 XML; use `secs infer`");
    }
}

#[test]
fn a_log_is_refused_unless_every_message_is_followed() {
    let sound = "2030-01-02 03:04:05 --> Status:'S1F3' W\n<L [1] <U4 7>>\n.\n";
    let run = secs("import", sound);
    assert!(run.status == 0 && run.outline().contains("body: {list: U4}"), "{}", run.stdout);
    for entry in [
        "03:04:06 S1F4\n<L[2]\n<A[5] OVEN9>\n<A[3] v1a>\n>\n",
        "03:04:06 S5F1 W [SystemByte = 15]\n<L,1 [L0]\n<B,1 128 [ALCD]>\n>.\n",
        "03:04:06,[Core:Send],SystemByte=7,Message=S1F1:'S1F1' W\n.\n",
        "[2030-01-02 03:04:06] << RECV\nS1F4\n<L [2]\n<U4 7>\n",
    ] {
        assert_refused(entry, "a traffic log");
        assert_refused(sound.to_owned() + entry, "a traffic log");
    }
    for stamp in ["/*\n2030-01-02 03:04:05\n*/", "Printed 2030-01-02 03:04:05"] {
        assert_eq!(secs("import", format!("{stamp}\nS1F3 W <U4 SVID>.")).status, 0);
    }
}

#[test]
fn a_file_that_is_mostly_lost_gives_no_flood_of_diagnostics() {
    let first = "cannot follow its messages (line 2: this is not SML)";
    assert_refused("S1F3R\nL:1 {U4 7}\n", first);
    assert_refused("S1F3 W\nList (1)\n".repeat(300) + "S1F1 W.", first);
    assert_refused("S5F2\n<B,1 0 [ACKC5]>.", "line 2: a count after a comma");
    assert_refused("Notes\n<td>S1F1</td>", "cannot follow its messages");
    assert_refused("<L <U4 7>>\n".repeat(300), "line 1: this item has no message header");
}

#[test]
fn damaged_utf16_is_not_cut_short_in_silence() {
    let text = "\u{FEFF}S1F1 W.\n".encode_utf16().chain([0xD800]).chain("S1F3 W.".encode_utf16());
    let bytes: Vec<_> = text.flat_map(u16::to_le_bytes).collect();
    assert_refused(&bytes, "line 2: this is damaged UTF-16");
    assert_eq!(secs("import", &bytes[2..]).status, 1);
}
