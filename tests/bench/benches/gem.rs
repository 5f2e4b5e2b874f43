//! Events through both sides of GEM, beside bare S6F11 round trips and secsgem; and a trace's drift.

mod threads;

use std::process::Command;
use std::time::{Duration, Instant};

use secs_bench::events::events;
use secs_bench::line::events::Measured;
use secs_bench::line::{Ackc6, AnyMessage, DICTIONARY, Event, S6F11, S6F12};
use secs_gem::{Equipment, Host, Notice};
use secs_runtime::link::Link;
use secs_runtime::{Message, RawMessage};
use threads::{on_one_core, one_thread, quartiles, run};

const ROUNDS: usize = 31;
const EVENTS: u32 = 3000;

/// A trace of 3,000 samples, 10 ms apart.
const TRACE: &str = r#"S2F23 W <L <U4 1> <A "00000001"> <U4 3000> <U4 1> <L <U4 0>>>"#;

fn main() {
    on_one_core(|| {
        let rounds: Vec<_> =
            (0..ROUNDS).map(|_| [bare_rate(), gem_rate(false), gem_rate(true)]).collect();
        let secsgem = secsgem_rate();
        println!(
            "| events of 40 values on one core | a second | of bare | times secsgem's |\n|---|--:|--:|--:|"
        );
        for (index, title) in
            ["bare typed S6F11", "GEM", "GEM, with a spool in a state folder"].iter().enumerate()
        {
            let [_, rate, _] = quartiles(rounds.iter().map(|rates| rates[index]));
            let [low, median, high] =
                quartiles(rounds.iter().map(|rates| 100.0 * rates[index] / rates[0]));
            let times = secsgem.map_or(String::new(), |secsgem| format!("{:.0}", rate / secsgem));
            println!("| {title} | {rate:.0} | {median:.0}% ({low:.0}% to {high:.0}%) | {times} |");
        }
    });
    one_thread().block_on(drift());
}

fn sample() -> S6F11 {
    S6F11::decode(events().next().unwrap().body()).unwrap()
}

/// Two threads, each with a runtime and a link of its own.
fn bare_rate() -> f64 {
    let (host_runtime, tool_runtime) = (one_thread(), one_thread());
    let listen = async { Link::host().dialect::<AnyMessage>().listen("127.0.0.1:0").unwrap() };
    let (host, mut inbox) = host_runtime.block_on(listen);
    let address = host.local_addr().unwrap();
    let answer = async move {
        while let Some(next) = inbox.recv().await {
            next.unwrap().1.reply(&S6F12 { ackc6: Ackc6::Accepted }).await.unwrap();
        }
    };
    let serving = std::thread::spawn(move || run(&host_runtime, true, answer));
    let rate = run(&tool_runtime, true, async move {
        let ((tool, _inbox), event) = (Link::equipment().connect(address).unwrap(), sample());
        tool.wait_until_up().await.unwrap();
        let start = Instant::now();
        for _ in 0..EVENTS {
            tool.request(&event).await.unwrap();
        }
        let rate = f64::from(EVENTS) / start.elapsed().as_secs_f64();
        host.shutdown().await;
        rate
    });
    serving.join().unwrap();
    rate
}

/// The same, where the tool's program raises each event and the host's gets it typed.
fn gem_rate(is_spooled: bool) -> f64 {
    let (host_runtime, tool_runtime) = (one_thread(), one_thread());
    let (host, mut notices) =
        host_runtime.block_on(async { Host::new(DICTIONARY).listen("127.0.0.1:0").unwrap() });
    let (address, events) =
        (host.local_addr().unwrap(), if is_spooled { EVENTS / 30 } else { EVENTS });
    let count = async move {
        let mut count = 0;
        while let Some(notice) = notices.next().await {
            count += u32::from(matches!(notice, Notice::Event(Event::Measured { .. })));
        }
        count
    };
    let counting = std::thread::spawn(move || run(&host_runtime, true, count));
    let rate = run(&tool_runtime, true, async move {
        let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        let builder = Equipment::new(DICTIONARY);
        let builder = if is_spooled { builder.state(folder.path()) } else { builder };
        let (tool, _requests) = builder.connect(address).unwrap();
        for (index, value) in sample().reports[0].values.iter().enumerate() {
            tool.play(&format!("set V{index} {value}")).await.unwrap();
        }
        host.ready().await.unwrap();
        if is_spooled {
            host.transact("S2F43 W <L <L <U1 6> <L>>>".parse().unwrap()).await.unwrap();
        }
        let start = Instant::now();
        for _ in 0..events {
            tool.raise(Measured).unwrap();
            tool.flush().await;
        }
        let rate = f64::from(events) / start.elapsed().as_secs_f64();
        host.shutdown().await;
        rate
    });
    assert_eq!(counting.join().unwrap(), events);
    rate
}

fn secsgem_rate() -> Option<f64> {
    let python = std::env::var_os("PYTHON").unwrap_or("python3".into());
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/secsgem_events.py");
    let body: String =
        sample().encode().unwrap().iter().map(|byte| format!("{byte:02x}")).collect();
    let output = Command::new(python).args(["-B", script, &body]).output().ok();
    let rate = output.and_then(|output| String::from_utf8(output.stdout).ok()?.trim().parse().ok());
    rate.or_else(|| {
        eprintln!("secsgem is left out, as $PYTHON or python3 does not have it");
        None
    })
}

/// How long after its time each sample reaches the host's program.
async fn drift() {
    let (tool, _requests) = Equipment::new(DICTIONARY).listen("127.0.0.1:0").unwrap();
    let (host, mut notices) = Host::new(DICTIONARY).connect(tool.local_addr().unwrap()).unwrap();
    host.ready().await.unwrap();
    let (start, mut late) = (Instant::now(), Vec::new());
    host.transact(TRACE.parse::<RawMessage>().unwrap()).await.unwrap();
    while late.len() < 3000 {
        if let Some(Notice::Unread(_)) = notices.next().await {
            let due = Duration::from_millis(10) * (late.len() as u32 + 1);
            late.push(start.elapsed().saturating_sub(due).as_secs_f64() * 1000.0);
        }
    }
    let [first, last] =
        [&late[..100], &late[2900..]].map(|some| quartiles(some.iter().copied())[1]);
    println!(
        "\nA trace's first 100 samples of 3,000 came {first:.1} ms after their time, and its last {last:.1} ms."
    );
}
