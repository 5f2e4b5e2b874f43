//! `secs decode` on a day's events: a capture beside tshark, and the same events as an SML log.
//!
//! `SECS_BASELINE` may name another `secs`, which is then timed in the same run.

mod programs;

use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use programs::{build, command, peak_mib_of};
use secs_bench::events::events;
use secs_runtime::hsms::Frame;
use secs_runtime::{Header, MessageId, RawMessage};
use wait4::Wait4;

const EVENTS: u32 = 20_000;
const ROUNDS: usize = 21;

const HOST: [u8; 6] = [10, 0, 0, 1, 0xC0, 0x00];
const TOOL: [u8; 6] = [10, 0, 0, 2, 0x13, 0x88];
const TSHARK: &str = "-n -d tcp.port==5000,hsms -O hsms -r";

struct Input {
    title: &'static str,
    flags: &'static str,
    /// All the events, and a tenth of them.
    files: [PathBuf; 2],
    is_capture: bool,
}

fn main() {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let secs = build(&scratch.join(".."));
    let write = |name: &str, make: fn(u32) -> Vec<u8>| {
        [EVENTS, EVENTS / 10].map(|count| {
            let path = scratch.join(format!("{count}-{name}"));
            fs::write(&path, make(count)).unwrap();
            path
        })
    };
    let (capture, log) = (write("events.pcap", capture), write("events.sml", log));
    let inputs = [
        ("capture to JSON", "decode --output json", &capture),
        ("capture to SML", "decode", &capture),
        ("SML log to SML", "decode", &log),
        ("capture to JSON, named", "decode --output json --schema line.yaml", &capture),
        ("capture to SML, named", "decode --schema line.yaml", &capture),
    ];
    let inputs = inputs.map(|(title, flags, files)| Input {
        title,
        flags,
        files: files.clone(),
        is_capture: *files == capture,
    });
    compare(&secs, &inputs);
}

fn compare(secs: &OsString, inputs: &[Input; 5]) {
    let baseline = env::var_os("SECS_BASELINE");
    let has_tshark = command("tshark", "--version").output().is_ok();
    let mut commands = Vec::new();
    let mut add = |program: &OsString, arguments, file: &PathBuf| {
        let mut command = command(program, arguments);
        command.arg(file);
        commands.push(command);
        commands.len() - 1
    };
    let tshark = has_tshark.then(|| add(&"tshark".into(), TSHARK, &inputs[0].files[0]));
    let rows = inputs.each_ref().map(|input| {
        let other = baseline.as_ref().filter(|_| !input.flags.contains("--schema"));
        let other = other.map(|baseline| add(baseline, input.flags, &input.files[0]));
        (input, input.files.each_ref().map(|file| add(secs, input.flags, file)), other)
    });
    let seconds = cpu_seconds(&mut commands);

    match tshark {
        Some(tshark) => println!("tshark takes {:.2} s of CPU on the capture.\n", seconds[tshark]),
        None => println!("tshark is not installed, so it is left out.\n"),
    }
    println!(
        "| {EVENTS} events | CPU, s | tshark / secs | baseline / secs | peak MiB \
         | a tenth of them: CPU, s | peak MiB |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    for (input, [all, tenth], other) in rows {
        let ratio = |other: Option<usize>| other.map(|other| seconds[other] / seconds[all]);
        let peak = |file| peak_mib(command(secs, input.flags), file);
        let [tshark, other, peak_all, peak_tenth] = [
            ratio(tshark.filter(|_| input.is_capture)),
            ratio(other),
            peak(&input.files[0]),
            peak(&input.files[1]),
        ]
        .map(|figure| figure.map_or(String::new(), |figure| format!("{figure:.1}")));
        println!(
            "| {} | {:.3} | {tshark} | {other} | {peak_all} | {:.3} | {peak_tenth} |",
            input.title, seconds[all], seconds[tenth]
        );
    }
}

/// The median of each command's user and system time, over rounds in which they take turns.
fn cpu_seconds(commands: &mut [Command]) -> Vec<f64> {
    let mut times = vec![Vec::new(); commands.len()];
    for _ in 0..ROUNDS {
        for (command, times) in commands.iter_mut().zip(&mut times) {
            command.stdout(Stdio::null()).stderr(Stdio::null());
            let used = command.spawn().and_then(Wait4::wait4).unwrap();
            assert!(used.status.success(), "{command:?}");
            times.push(used.rusage.utime + used.rusage.stime);
        }
    }
    times.iter_mut().map(|times| times.select_nth_unstable(ROUNDS / 2).1.as_secs_f64()).collect()
}

/// The most memory that the command has used when it has taken all of `input`, on Linux.
fn peak_mib(mut command: Command, input: &Path) -> Option<f64> {
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(&fs::read(input).unwrap()).unwrap();
    let peak = peak_mib_of(&child);
    child.wait().unwrap();
    peak
}

/// S6F11s, each followed by its S6F12.
fn exchanges(count: u32) -> impl Iterator<Item = [RawMessage; 2]> {
    let accepted = RawMessage::new(MessageId::new(6, 12), false, vec![0x21, 1, 0]);
    events().take(count as usize).map(move |event| [event, accepted.clone()])
}

fn log(count: u32) -> Vec<u8> {
    exchanges(count).flatten().flat_map(|message| format!("{message:#}\n").into_bytes()).collect()
}

/// A pcap file of Ethernet, with a packet for each message and a millisecond between them.
fn capture(count: u32) -> Vec<u8> {
    let mut file = [0xA1B2_C3D4, 0x0004_0002, 0, 0, 1 << 18, 1].map(u32::to_le_bytes).concat();
    let mut sent = [1_u32; 2];
    for (index, message) in (0..).zip(exchanges(count).flatten()) {
        let way = index as usize % 2;
        let header = Header::new(1, message.id(), message.wait(), index / 2);
        let mut frame = Vec::new();
        Frame::new(header, message.into_body()).unwrap().encode_into(&mut frame);
        let [from, to] = [[TOOL, HOST], [HOST, TOOL]][way];
        let packet = [
            &[0; 12][..],
            &[8, 0, 0x45, 0],
            &(40 + frame.len() as u16).to_be_bytes(),
            &[0, 0, 0x40, 0, 64, 6, 0, 0],
            &[&from[..4], &to[..4], &from[4..], &to[4..]].concat(),
            [sent[way], sent[1 - way]].map(u32::to_be_bytes).as_flattened(),
            &[0x50, 0x18, 0xFF, 0xFF, 0, 0, 0, 0],
            &frame,
        ]
        .concat();
        sent[way] += frame.len() as u32;
        let (time, size) =
            ([1_767_603_600 + index / 1000, index % 1000 * 1000], packet.len() as u32);
        file.extend([time[0], time[1], size, size].map(u32::to_le_bytes).concat());
        file.extend(packet);
    }
    file
}
