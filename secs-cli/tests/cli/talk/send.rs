use serde_json::json;

use super::support::{Peer, Secs, listener, send, simulator};

const S1F1: &str = "00 00 81 01 00 00";

/// `secs send`, connected to a tool that the test plays.
pub fn connected(arguments: &str, files: &[(&str, &str)]) -> (Secs, Peer) {
    let (listener, address) = listener();
    let secs = Secs::with_files(&format!("send --connect {address} {arguments}"), files);
    (secs, Peer::accept(&listener))
}

#[test]
fn each_reply_is_printed_before_the_next_line_is_typed() {
    let forms = [["S1F1 W .", "S1F17 W\n."], [r#"{"message": "S1F1"}"#, r#"{"message": "S1F17"}"#]];
    for lines in forms {
        let (mut secs, mut tool) = connected("--output json", &[]);
        secs.type_line(lines[0]);
        let system = tool.expect(S1F1, "");
        tool.write(&format!("00 00 01 02 00 00 {system} 01 02 41 01 4D 41 01 32"));
        assert_eq!(secs.json()["fields"], json!({"mdln": "M", "softrev": "2"}));

        secs.type_line(lines[1]);
        let system = tool.expect("00 00 81 11 00 00", "");
        tool.write(&format!("00 00 01 12 00 00 {system} 21 01 01"));
        assert_eq!(secs.json()["fields"]["onlack"]["code"], 1);

        // A reply with a refusal code is still a valid reply.
        let ended = std::thread::spawn(|| secs.finish());
        tool.expect_separate();
        ended.join().unwrap().assert(0, "as host (HSMS, device 0)");
    }
}

#[test]
fn the_tools_own_messages_are_acknowledged_but_no_data_is_made_up() {
    let replies = [("replies.sml", "S6F12 <B 1> .")];
    let (secs, mut tool) = connected("--output json --replies replies.sml", &replies);
    let exchanges = [
        ("81 0D", "01 02 41 01 4D 41 01 32", "01 0E", "01 02 21 01 00 01 00"),
        ("81 01", "", "01 02", "01 00"),
        ("85 01", "01 03 21 01 80 A5 01 01 41 01 78", "05 02", "21 01 00"),
        ("86 0B", "01 03 A5 01 01 A5 01 2A 01 00", "06 0C", "21 01 01"),
        // The time, a recipe, a bad body and a message that the schema lacks.
        ("82 11", "", "02 00", ""),
        ("87 05", "41 01 78", "07 00", ""),
        ("86 0B", "41 01 78", "06 00", ""),
        ("E3 01", "", "63 00", ""),
    ];
    for (primary, body, reply, answer) in exchanges {
        tool.write(&format!("00 00 {primary} 00 00 00 00 00 07 {body}"));
        assert_eq!(tool.expect(&format!("00 00 {reply} 00 00"), answer), "00 00 00 07");
        assert_eq!(secs.json()["body_hex"], body);
    }
    drop(tool);
    secs.finish().assert(0, "answered S1F13 with S1F14");
}

#[test]
fn a_tool_that_breaks_a_rule_is_answered_and_the_finding_is_printed() {
    let replies = [("replies.sml", "S1F14 <L <B 0> <L>> .")];
    let long_name = format!("01 02 41 18{} 41 01 32", " 4D".repeat(24));
    for (arguments, body, finding) in [
        ("--unchecked --replies replies.sml", &*long_name, "mdln"),
        ("--unchecked --replies replies.sml", "A5 01 01", "found U1"),
        ("--replies replies.sml", &long_name, "mdln"),
        ("", &long_name, "mdln"),
    ] {
        let (secs, mut tool) = connected(&format!("--output json {arguments}"), &replies);
        tool.write(&format!("00 00 81 0D 00 00 00 00 00 07 {body}"));
        tool.expect("00 00 01 0E 00 00", "01 02 21 01 00 01 00");
        let errors = secs.json()["errors"].to_string();
        assert!(errors.contains(finding), "{errors}");
    }
}

#[test]
fn a_failed_transaction_is_exit_1_and_the_next_message_is_still_sent() {
    let failures = [
        ("00 00 01 00 00 00 {}", "aborted it with function 0"),
        ("00 00 09 05 00 00 00 00 01 00 21 0A 00 00 81 01 00 00 {}", "S9F5 (unknown function)"),
        ("00 00 01 02 00 00 {} A5 01 01", "the reply is invalid: S1F2"),
        ("00 05 01 02 00 00 {} 01 00", "the peer uses device ID 5"),
    ];
    for (answer, reason) in failures {
        let (secs, mut tool) = connected("two.sml", &[("two.sml", "S1F1 W .\nS1F17 W .")]);
        let system = tool.expect(S1F1, "");
        tool.write(&answer.replace("{}", &system));
        let system = tool.expect("00 00 81 11 00 00", "");
        tool.write(&format!("00 00 01 12 00 00 {system} 21 01 00"));
        tool.expect_separate();
        let ended = secs.finish();
        ended.assert(1, reason);
        ended.assert(1, "error: two.sml: line 1: ");
        assert!(ended.stdout.contains("S1F18  * "), "{}", ended.stdout);
    }
}

#[test]
fn silence_and_a_lost_link_are_exit_1() {
    let (mut secs, _tool) = connected("--t3 0.05", &[]);
    secs.type_line("S1F1 W .");
    secs.finish().assert(1, "no reply within T3");

    let (mut secs, mut tool) = connected("", &[]);
    secs.type_line("S1F1 W .");
    tool.expect(S1F1, "");
    drop(tool);
    secs.wait().assert(1, "the link was lost");
}

#[test]
fn stream_9_about_a_message_with_no_w_bit_is_exit_1() {
    let (_simulator, address) = simulator("", &[]);
    let ended = send(&address, "", "S99F1 .\nS1F1 W .");
    ended.assert(1, "stream 9");
    assert_eq!(ended.each("message"), ["S9F3", "S1F2"]);
}

#[test]
fn an_invalid_message_is_sent_only_if_unchecked() {
    let (_simulator, address) = simulator("", &[]);
    let input = "S1F3 W <F4 1.5> .\nS1F1 W .";
    let checked = send(&address, "", input);
    checked.assert(1, "<stdin>: line 1: S1F3 svids");
    assert_eq!(checked.each("message"), ["S1F2"]);
    assert_eq!(send(&address, "--unchecked", input).each("message"), ["S9F7", "S1F2"]);
}

#[test]
fn a_file_with_a_mistake_is_refused_before_the_link_is_opened() {
    let (listener, address) = listener();
    let mistakes = [
        ("S1F3 W <F4 1.5> .", "line 2: S1F3 svids"),
        ("S1F3 W <U1 256> .", "line 2, column 12"),
        ("S1F2 <L> .", "line 2: S1F2 is a reply"),
        ("S1F1 W H<-E .", "line 2: S1F1 is marked as the equipment's"),
    ];
    for (mistake, reason) in mistakes {
        let files = [("job.sml", &*format!("S1F1 W .\n{mistake}"))];
        let ended = Secs::with_files(&format!("send --connect {address} job.sml"), &files).finish();
        ended.assert(1, reason);
        ended.assert(1, "job.sml has errors, so nothing was sent");
    }
    listener.set_nonblocking(true).unwrap();
    assert!(listener.accept().is_err());
}

#[test]
fn text_goes_both_ways_in_the_tools_encoding() {
    let (mut secs, mut tool) = connected("--encoding gbk", &[]);
    secs.type_line(r#"S7F5 W <A "完成"> ."#);
    let system = tool.expect("00 00 87 05 00 00", "41 04 CD EA B3 C9");
    tool.write(&format!("00 00 07 06 00 00 {system} 01 02 41 04 CD EA B3 C9 21 01 00"));
    let ended = secs.finish();
    assert!(ended.status == 0 && ended.stdout.contains(r#"<A "完成">"#), "{}", ended.stdout);
}

#[test]
fn as_equipment_it_waits_for_a_host() {
    let mut secs = Secs::start("send --listen 0 --role equipment --device 3");
    secs.type_line("S6F11 W <L <U1 1> <U1 42> <L>> .");
    let mut host = Peer::connect(&secs.address());
    let system = host.expect("00 03 86 0B 00 00", "01 03 A5 01 01 A5 01 2A 01 00");
    host.write(&format!("00 03 06 0C 00 00 {system} 21 01 00"));
    let ended = secs.finish();
    assert!(ended.status == 0 && ended.stdout.contains("ackc6: Accepted"), "{}", ended.stdout);
}

#[cfg(unix)]
#[test]
fn ctrl_c_separates_while_it_waits_for_input() {
    let (secs, tool) = connected("", &[]);
    secs.says("connected to ");
    secs.signal(rustix::process::Signal::INT);
    tool.expect_separate();
    secs.wait().assert(1, "interrupted");
}
