//! HSMS on loopback: round trips beside raw TCP, and a thousand links in one process.
//!
//! An argument picks one part: `round-trips` or `many-links`. For a profiler or `strace`, `hsms`,
//! `tokio` and `blocking` each make one kind of round trip, many times.

mod threads;

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::{Duration, Instant};

use secs_bench::gem::{self, AnyMessage};
use secs_runtime::link::{Inbox, Link, State};
use threads::{on_one_core, one_thread, quartiles, run};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::runtime::Runtime;
use tokio::task::JoinSet;

const ROUNDS: usize = 31;
const TRIPS: u32 = 5000;

/// The sizes of S1F1 and S1F2 as frames.
const FRAMES: ([u8; 14], [u8; 29]) = ([0; 14], [0; 29]);

const LINKS: u32 = 1000;
const EVENTS: u32 = 600;
const EVENT_INTERVAL: Duration = Duration::from_millis(100);

fn main() {
    match std::env::args().skip(1).find(|argument| !argument.starts_with('-')).as_deref() {
        None => {
            on_one_core(round_trips);
            Runtime::new().unwrap().block_on(many_links());
        }
        Some("round-trips") => on_one_core(round_trips),
        Some("many-links") => Runtime::new().unwrap().block_on(many_links()),
        Some("hsms") => on_one_core(|| alone(|| hsms_rate(true))),
        Some("tokio") => on_one_core(|| alone(|| tokio_rate(true, false))),
        Some("blocking") => on_one_core(|| alone(blocking_rate)),
        Some(other) => eprintln!("the links benchmark has no part called {other}"),
    }
}

fn round_trips() {
    let baselines = "of raw TCP on tokio | of that with a timer | of blocking raw TCP";
    println!("| S1F1/S1F2 on one core, awaited in | a second | {baselines} |");
    println!("|---|--:|--:|--:|--:|");
    for (title, spawned) in [("spawned tasks", true), ("`block_on` itself", false)] {
        let round = |_| {
            [
                hsms_rate(spawned),
                tokio_rate(spawned, false),
                tokio_rate(spawned, true),
                blocking_rate(),
            ]
        };
        let rounds: Vec<_> = (0..ROUNDS).map(round).collect();
        let [_, rate, _] = quartiles(rounds.iter().map(|rates| rates[0]));
        let [tokio, timed, blocking] = [1, 2, 3].map(|baseline| {
            let percents = rounds.iter().map(|rates| 100.0 * rates[0] / rates[baseline]);
            let [low, median, high] = quartiles(percents);
            format!("{median:.0}% ({low:.0}% to {high:.0}%)")
        });
        println!("| {title} | {rate:.0} | {tokio} | {timed} | {blocking} |");
    }
}

fn alone(rate: fn() -> f64) {
    let [_, median, _] = quartiles((0..ROUNDS).map(|_| rate()));
    println!("{} round trips, {median:.0} a second", ROUNDS * TRIPS as usize);
}

fn rate(start: Instant) -> f64 {
    f64::from(TRIPS) / start.elapsed().as_secs_f64()
}

fn connected_sockets() -> [TcpStream; 2] {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let host = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    let sockets = [host, listener.accept().unwrap().0];
    sockets.iter().for_each(|socket| socket.set_nodelay(true).unwrap());
    sockets
}

/// Two threads with blocking sockets.
fn blocking_rate() -> f64 {
    let ([mut host, mut equipment], (mut request, mut reply)) = (connected_sockets(), FRAMES);
    std::thread::spawn(move || {
        while equipment.read_exact(&mut request).is_ok() {
            equipment.write_all(&reply).unwrap();
        }
    });
    let start = Instant::now();
    for _ in 0..TRIPS {
        host.write_all(&request).unwrap();
        host.read_exact(&mut reply).unwrap();
    }
    rate(start)
}

/// Two threads, each with a runtime of its own. A `timer` is only pending, as T3 is.
fn tokio_rate(spawned: bool, timer: bool) -> f64 {
    let ([host, equipment], (request, reply)) = (connected_sockets(), FRAMES);
    // After a read that fills its buffer, tokio makes another to find that the socket is empty.
    let mut roomy = [0; 64];
    let register = move |socket: TcpStream| {
        if timer {
            tokio::spawn(tokio::time::sleep(Duration::from_secs(45)));
        }
        socket.set_nonblocking(true).unwrap();
        tokio::net::TcpStream::from_std(socket).unwrap()
    };
    let answer = async move {
        let mut equipment = register(equipment);
        while equipment.read(&mut roomy).await.unwrap() == request.len() {
            equipment.write_all(&reply).await.unwrap();
        }
    };
    let serving = std::thread::spawn(move || run(&one_thread(), spawned, answer));
    let rate = run(&one_thread(), spawned, async move {
        let (mut host, start) = (register(host), Instant::now());
        for _ in 0..TRIPS {
            host.write_all(&request).await.unwrap();
            assert_eq!(host.read(&mut roomy).await.unwrap(), reply.len());
        }
        rate(start)
    });
    serving.join().unwrap();
    rate
}

/// The same, with a link at each end and typed messages.
fn hsms_rate(spawned: bool) -> f64 {
    let (host_runtime, equipment_runtime) = (one_thread(), one_thread());
    let listen = async { Link::equipment().dialect().listen("127.0.0.1:0").unwrap() };
    let (equipment, inbox) = equipment_runtime.block_on(listen);
    let address = equipment.local_addr().unwrap();
    let serving =
        std::thread::spawn(move || run(&equipment_runtime, spawned, answer(inbox, Arc::default())));
    let rate = run(&host_runtime, spawned, async move {
        let (host, _inbox) = Link::host().connect(address).unwrap();
        host.wait_until_up().await.unwrap();
        let start = Instant::now();
        for _ in 0..TRIPS {
            host.request(&gem::S1F1).await.unwrap();
        }
        let rate = rate(start);
        equipment.shutdown().await;
        rate
    });
    serving.join().unwrap();
    rate
}

/// Answers until the link closes, counting the events that come in order.
async fn answer(mut inbox: Inbox<AnyMessage>, received: Arc<AtomicU32>) {
    let identity = gem::S1F2::Equipment { mdln: "C-5200".into(), softrev: "E36".into() };
    let mut expected = 0;
    while let Some(next) = inbox.recv().await {
        match next.unwrap() {
            (AnyMessage::S6F11(event), responder) => {
                received.fetch_add(u32::from(event.dataid == expected), Ordering::Relaxed);
                expected += 1;
                responder.reply(&gem::S6F12 { ackc6: gem::Ackc6::Accepted }).await.unwrap();
            }
            (_, responder) => responder.reply(&identity).await.unwrap(),
        }
    }
}

async fn many_links() {
    rlimit::increase_nofile_limit(u64::from(4 * LINKS)).unwrap();
    let resident = || memory_stats::memory_stats().unwrap().physical_mem;
    let (before, received) = (resident(), Arc::new(AtomicU32::new(0)));
    let mut tools = Vec::new();
    for _ in 0..LINKS {
        let (tool, _) = Link::equipment().listen("127.0.0.1:0").unwrap();
        let (host, inbox) = Link::host().dialect().connect(tool.local_addr().unwrap()).unwrap();
        tokio::spawn(answer(inbox, received.clone()));
        host.wait_until_up().await.unwrap();
        tools.push(tool);
    }
    let kib_each = || resident().saturating_sub(before) as f64 / f64::from(LINKS) / 1024.0;
    let fresh = kib_each();

    let start = Instant::now();
    let senders: JoinSet<_> = tools.iter().cloned().map(send_events).collect();
    let acknowledged: u32 = senders.join_all().await.iter().sum();
    let (seconds, sent) = (start.elapsed().as_secs_f64(), LINKS * EVENTS);
    let up = tools.iter().filter(|tool| tool.state() == State::Up).count();
    let received = received.load(Ordering::Relaxed);
    println!("{LINKS} links, {up} still up after {seconds:.1} s");
    println!("events: {sent} sent, {received} received in order, {acknowledged} acknowledged");
    println!(
        "resident for both ends of an idle link: {fresh:.1} KiB before, {:.1} KiB after",
        kib_each()
    );
}

async fn send_events(tool: Link) -> u32 {
    let values = (0..20_u32).map(Into::into).collect();
    let mut event =
        gem::S6F11 { dataid: 0, ceid: 1, reports: vec![gem::ReportValues { rptid: 1, values }] };
    let (mut ticks, mut acknowledged) = (tokio::time::interval(EVENT_INTERVAL), 0);
    while event.dataid < EVENTS {
        ticks.tick().await;
        acknowledged += u32::from(tool.request(&event).await.is_ok());
        event.dataid += 1;
    }
    acknowledged
}
