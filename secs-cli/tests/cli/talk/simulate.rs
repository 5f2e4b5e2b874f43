use secs_runtime::Role;
use secs_schema::Schema;
use secs_schema::wording::Hex;
use serde_json::json;

use super::support::{Peer, Secs, listener, send, simulator};

#[test]
fn every_request_of_every_dialect_is_accepted_in_either_role() {
    for (name, role) in
        Schema::built_in().flat_map(|name| [(name, Role::Host), (name, Role::Equipment)])
    {
        let schema = Schema::load(name).unwrap();
        let (mut requests, mut replies) = (String::new(), Vec::new());
        for message in
            schema.model().messages.iter().filter(|message| message.direction.allows(role))
        {
            let Some(reply) = message.reply_id() else { continue };
            let body = Hex(&schema.sample(message.id, role).unwrap()).to_string();
            let request =
                json!({"message": message.id.to_string(), "wait": true, "body_hex": body});
            requests += &format!("{request}\n");
            replies.push(reply.to_string());
        }
        let (_secs, address) = simulator(&format!("--schema {name} --role {}", role.peer()), &[]);
        let ended = send(&address, &format!("--schema {name} --role {role}"), &requests);
        ended.assert(0, "");
        assert_eq!(ended.each("message"), replies, "{name}");
        let refusals = replies.iter().zip(ended.each("refusal")).filter(|(_, why)| !why.is_null());
        assert_eq!(refusals.collect::<Vec<_>>(), [], "{name}");
    }
}

#[test]
fn given_replies_take_turns_and_come_before_the_schemas() {
    let schema = "{version: 1, extends: gem, items: {ZACK: {format: B, success: [5], \
        codes: {1: TooHot, 5: Fine}}}, messages: {S64F1: {reply: required}, S64F2: {body: ZACK}, \
        S64F3: {reply: required}, S64F4: {body: ZACK, examples: [TooHot, Fine]}}}";
    let replies = "S1F18 <B 1> . S1F18 <B 2> . S99F2 <U1 9> . S7F0 .";
    let files = [("tool.yaml", schema), ("replies.sml", replies)];
    let (_secs, address) = simulator("--schema tool.yaml --replies replies.sml", &files);
    let input = "S1F17 . S1F17 W . S1F17 W . S1F17 W . S99F1 W . S64F1 W . S64F3 W . S7F19 W .";
    let ended = send(&address, "", input);
    let bodies = ["21 01 01", "21 01 02", "21 01 02", "A5 01 09", "21 01 05", "21 01 01", ""];
    assert_eq!(ended.each("body_hex"), bodies);
    ended.assert(1, "aborted");
}

#[test]
fn bad_replies_are_refused_at_the_start_unless_unchecked() {
    let start = |replies| {
        Secs::with_files("simulate --listen 0 --replies r.sml", &[("r.sml", replies)]).finish()
    };
    start("S1F18 <A \"no\"> .").assert(1, "r.sml: line 1: S1F18 onlack");
    start("S1F18 <B 0> .\nS1F17 W .").assert(1, "line 2: expected a reply, found S1F17");
    start("S1F18 <B 0").assert(1, "r.sml: line 1");
    start("nothing of the kind").assert(1, "found no SECS messages");
    Secs::start("simulate --listen 0 --replies r.sml").finish().assert(2, "cannot read r.sml");

    let files = [("r.sml", "S1F18 <A \"no\"> .")];
    let (_secs, address) = simulator("--replies r.sml --unchecked", &files);
    assert_eq!(send(&address, "", "S1F17 W .").each("body_hex"), ["41 02 6E 6F"]);
}

/// Each is a header and a body, and the function in stream 9 that equipment answers with.
const UNUSABLE: [(&str, &str, &str); 6] = [
    ("00 09 81 01 00 00 00 00 00 01", "", "01"),
    ("00 00 E3 01 00 00 00 00 00 02", "", "03"),
    ("00 00 81 63 00 00 00 00 00 03", "", "05"),
    ("00 00 81 0D 00 00 00 00 00 04", "A5 01 01", "07"),
    ("00 00 81 0D 00 00 00 00 00 05", "01 02 41", "07"),
    // It decodes, but no PPID is empty.
    ("00 00 87 05 00 00 00 00 00 06", "41 00", "07"),
];

const SHORT_PPID: [(&str, &str); 1] =
    [("tool.yaml", "{version: 1, extends: gem, items: {PPID: {length: [1, 8]}}}")];

#[test]
fn equipment_refuses_in_stream_9_and_carries_on() {
    let (secs, address) = simulator("--schema tool.yaml", &SHORT_PPID);
    let mut host = Peer::connect(&address);
    let not_the_hosts = ("00 00 86 0B 00 00 00 00 00 07", "01 03 A5 01 01 A5 01 2A 01 00", "05");
    for (header, body, function) in UNUSABLE.into_iter().chain([not_the_hosts]) {
        host.write(&format!("{header} {body}"));
        host.expect(&format!("00 00 09 {function} 00 00"), &format!("21 0A {header}"));
        assert_eq!(secs.json()["body_hex"], body);
        assert_eq!(secs.json()["sender"], "equipment");
    }
    // Neither stream 9 nor a reply to nothing gets an answer.
    host.write("00 00 09 07 00 00 00 00 00 08");
    host.write("00 00 06 0C 00 00 00 00 00 09 21 01 00");
    host.write("00 00 81 11 00 00 00 00 00 0A");
    assert_eq!(host.read(), "00 00 01 12 00 00 00 00 00 0A 21 01 00");
}

#[test]
fn a_host_refuses_with_function_0_and_connects_again() {
    let (listener, address) = listener();
    let arguments =
        format!("simulate --connect {address} --role host --t5 0.01 --schema tool.yaml");
    let _secs = Secs::with_files(&arguments, &SHORT_PPID);
    for (header, body, _) in UNUSABLE {
        let mut tool = Peer::accept(&listener);
        tool.write(&format!("{header} {body}"));
        let stream = u8::from_str_radix(&header[6..8], 16).unwrap() & 0x7F;
        assert_eq!(tool.read(), format!("{} {stream:02X} 00 {}", &header[..5], &header[12..]));
    }
}

#[test]
fn the_next_connection_is_taken_however_one_ends() {
    let (secs, address) = simulator("", &[]);
    for last_bytes in [&b""[..], b"\0\0\0\x20\0\0", b"\0\0\0\x01", b"GET / HTTP/1.1\r\n\r\n"] {
        Peer::connect(&address).write_raw(last_bytes);
        secs.says("the link is down: ");
    }
    assert_eq!(send(&address, "", "S1F1 W .").each("message"), ["S1F2"]);
}

#[test]
fn a_recipe_of_many_blocks_crosses_secs1_on_tcp_twice() {
    let arguments = "--protocol secs1 --device 10";
    let (secs, address) = simulator(arguments, &[]);
    let recipe = "x".repeat(5000);
    for _ in 0..2 {
        send(&address, arguments, &format!("S7F3 W <L <A 'P'> <A '{recipe}'>> ."))
            .assert(0, "SECS-I");
        assert!(secs.json()["body_hex"].as_str().unwrap().ends_with(&" 78".repeat(5000)));
        assert_eq!(secs.json()["reply_to"], "S7F3");
    }
}

#[cfg(unix)]
#[test]
fn a_signal_separates_and_is_exit_0() {
    for signal in [rustix::process::Signal::INT, rustix::process::Signal::TERM] {
        let secs = Secs::start("simulate --listen 0");
        let mut host = Peer::connect(&secs.address());
        host.write("00 00 81 11 00 00 00 00 00 01");
        host.read();
        secs.signal(signal);
        host.expect_separate();
        let ended = secs.wait();
        ended.assert(0, "the link is up");
        assert!(
            ended.stdout.starts_with("S1F17 W  * ") && ended.stdout.ends_with("Accepted\n.\n\n")
        );
    }
}

#[test]
fn the_manual_shows_what_is_printed() {
    let manual = include_str!("../../../../docs/simulate.md");
    let block = |start| manual.split_once(start).unwrap().1.split_once("```").unwrap().0;
    let (_secs, address) = simulator("--replies busy.sml", &[("busy.sml", block("```sml\n"))]);
    let (command, shown) = block("```console\n$ echo ").split_once('\n').unwrap();
    let (input, arguments) = command.split_once(" | secs ").unwrap();
    let mut secs = Secs::start(&arguments.replace("127.0.0.1:5000", &address));
    secs.type_line(input.trim_matches('\''));
    assert_eq!(secs.finish().stdout.trim_end(), shown.trim_end());
}
