//! The `secs` command against Wireshark's HSMS dissector, and against secsgem.

use secs_runtime::{Reader, Role};
use secs_tests::hex;
use serde_json::{Value, json};

use crate::links::{recipe, secsgem};
use crate::tools::{Process, command, json_lines, run, secs};

const SEPARATE: &[u8] = &[0, 0, 0, 10, 0xFF, 0xFF, 0, 0, 0, 9];

/// Some `hsms` fields of each packet that passes a filter, with commas between repeated values.
fn dissect(capture: &[u8], port: &str, filter: &str, fields: &[&str]) -> Vec<String> {
    let mut tshark = command("tshark", &format!("-n -r - -d tcp.port=={port},hsms -T fields"));
    tshark.args(["-Y", filter]).args(fields.iter().map(|field| format!("-ehsms.{field}")));
    let text = String::from_utf8(run(&mut tshark, capture)).unwrap();
    text.lines().map(|line| line.replace('\t', " ").trim_end().into()).collect()
}

const MESSAGE_FIELDS: [&str; 7] = [
    "header.stream",
    "header.function",
    "header.wbit",
    "header.sessionid",
    "header.system",
    "data.item.format",
    "data.item.length",
];

/// What tshark should say of a message that `secs` printed.
fn as_fields(message: &Value) -> String {
    let id = message["message"].as_str().unwrap()[1..].replace('F', " ");
    let (wait, body) = (u8::from(message["wait"] == true), body(message));
    let items: Vec<_> = Reader::new(&body).map(Result::unwrap).collect();
    let formats: Vec<_> = items.iter().map(|item| (body[item.offset()] >> 2).to_string()).collect();
    let lengths: Vec<_> =
        items.iter().map(|item| item.count().max(item.data().len()).to_string()).collect();
    let (device, system) = (&message["device"], &message["system"]);
    let fields =
        format!("{id} {wait} {device} {system} {} {}", formats.join(","), lengths.join(","));
    fields.trim_end().into()
}

fn body(message: &Value) -> Vec<u8> {
    hex(message["body_hex"].as_str().unwrap())
}

/// The replies that `peer.py` expects as a host.
fn replies() -> String {
    let identity = "<L <A 'ETCH-1'> <A '2.0'>>";
    let recipe: String = recipe().iter().map(|byte| format!(" {byte}")).collect();
    format!(
        "S1F14 <L <B 0> {identity}> . S1F2 {identity} . S7F6 <L <A 'OXIDE-7'> <B{recipe}>> .
         S2F22 <U1 1> . S2F22 <U1 0> ."
    )
}

#[test]
fn a_capture_of_secsgem_and_the_simulator_decodes_to_what_tshark_sees() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, replies()).unwrap();
    let mut simulate = secs("simulate --listen 0 --device 1 --output json --replies");
    let simulator = Process::start(simulate.arg(file.path()));
    let port = &simulator.says("listening on 127.0.0.1:");

    let loopback = if cfg!(target_os = "linux") { "lo" } else { "lo0" };
    let mut dumpcap = command("dumpcap", &format!("-q -p -i {loopback} -w - -f"));
    let mut dumpcap = Process::start(dumpcap.arg(format!("tcp port {port} and host 127.0.0.1")));
    // It names its output once the filter is in place.
    dumpcap.says("File: ");
    let host = Process::start(secsgem(Role::Host, "connect", port).env("HOST_ONLY", "1"));
    host.says("peer is done");
    let printed = json_lines(&simulator.stop());
    host.finish();
    dumpcap.writes(SEPARATE);
    let capture = dumpcap.stop();

    let decoded = json_lines(&run(&mut secs("decode --output json"), &*capture));
    let seen = dissect(&capture, port, "hsms.header.stype == 0", &MESSAGE_FIELDS);
    assert_eq!(seen.len(), 12);
    assert_eq!(decoded.iter().map(as_fields).collect::<Vec<_>>(), seen);
    assert_eq!(printed.iter().map(as_fields).collect::<Vec<_>>(), seen);
    assert!(decoded.iter().map(body).eq(printed.iter().map(body)));

    let texts = dissect(&capture, port, "hsms.data.item.value.string", &["data.item.value.string"]);
    let (identity, ppid) = ("ETCH-1,2.0", "OXIDE-7");
    assert_eq!(texts, [identity, identity, ppid, ppid, ppid, "PURGE", "START"]);
    let ours = format!("tcp.srcport == {port} && hsms.header.stype != 0");
    let control = ["header.sessionid", "header.stype", "header.statusbyte3"];
    assert_eq!(dissect(&capture, port, &ours, &control), ["65535 2 0", "65535 9 0"]);
    assert_eq!(dissect(&capture, port, "_ws.malformed", &["length"]), [""; 0]);
}

#[test]
fn tshark_reads_the_values_in_our_frames() {
    let long = "x".repeat(300);
    let values = [
        ("B 0x00 0xFF", "binary", "00:ff"),
        ("BOOLEAN TRUE FALSE", "boolean", "1,0"),
        (&format!("A '{long}'"), "string", &long),
        ("I1 -128 127", "int8", "-128,127"),
        ("I2 -32768 3", "int16", "-32768,3"),
        ("I4 -2147483648", "int32", "-2147483648"),
        ("I8 -9223372036854775808", "int64", "-9223372036854775808"),
        ("U1 255", "uint8", "255"),
        ("U2 65535 1", "uint16", "65535,1"),
        ("U4 4294967295", "uint32", "4294967295"),
        ("U8 18446744073709551615", "uint64", "18446744073709551615"),
        ("F4 80.5", "float", "80.5"),
        ("F8 -0.125", "double", "-0.125"),
    ];
    let items: String = values.iter().map(|(item, ..)| format!("<{item}>")).collect();
    let frame = run(&mut secs("encode --frame hsms --device 7"), format!("S1F4 <L {items}> ."));
    // The port only labels a file: nothing is sent.
    let capture =
        run(&mut command("text2pcap", "-q -T 5000,40000 - -"), [b"0000 ", &*frame].concat());

    let header = dissect(&capture, "5000", "!_ws.malformed", &MESSAGE_FIELDS[..4]);
    assert_eq!(header, ["1 4 0 7"]);
    let fields = values.map(|(_, field, _)| format!("data.item.value.{field}"));
    let seen = dissect(&capture, "5000", "hsms", &fields.each_ref().map(String::as_str));
    assert_eq!(seen, [values.map(|(.., value)| value).join(" ")]);
}

#[test]
fn secs_send_talks_to_secsgem() {
    // This may build the command, which can take longer than the peer will wait.
    let mut send = secs("send --device 1 --output json --connect");
    let tool = Process::start(secsgem(Role::Equipment, "listen", "0").env("HOST_ONLY", "1"));
    send.arg(tool.says("listening on "));
    let messages = [
        json!({"message": "S1F13", "fields": {}}),
        json!({"message": "S1F1"}),
        json!({"message": "S7F3", "fields": {"ppid": "OXIDE-7", "ppbody": {"B": recipe()}}}),
        json!({"message": "S7F5", "fields": {"ppid": "OXIDE-7"}}),
        json!({"message": "S2F21", "wait": true, "fields": {"rcmd": "PURGE"}}),
        json!({"message": "S2F21", "wait": true, "fields": {"rcmd": "START"}}),
    ];
    let printed = json_lines(&run(&mut send, messages.map(|line| line.to_string()).join("\n")));
    tool.says("peer is done");
    let expected = json_lines(&run(&mut secs("decode --output json"), replies()));
    assert_eq!(printed.len(), 6);
    assert!(expected.iter().all(|reply| printed.iter().any(|got| body(got) == body(reply))));
    assert_eq!(printed[4]["refusal"], "cmda: UnknownCommand");
}
