//! HSMS on loopback: round trips beside raw TCP, and a thousand links in one process.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::{Duration, Instant};

use secs_bench::gem::{self, AnyMessage};
use secs_runtime::link::{Inbox, Link, State};
use tokio::runtime::{self, Runtime};
use tokio::task::JoinSet;

const ROUNDS: usize = 31;
const TRIPS: u32 = 5000;

const LINKS: u32 = 1000;
const EVENTS: u32 = 600;
const EVENT_INTERVAL: Duration = Duration::from_millis(100);

fn main() {
    // Threads inherit the pinning, so it is kept to a thread of its own.
    std::thread::spawn(round_trips).join().unwrap();
    Runtime::new().unwrap().block_on(many_links());
}

fn pin_to_one_core() {
    let core = core_affinity::get_core_ids().and_then(|cores| cores.last().copied());
    if !core.is_some_and(core_affinity::set_for_current) {
        eprintln!("this system cannot pin a thread to a core");
    }
}

fn round_trips() {
    pin_to_one_core();
    println!("| S1F1/S1F2 on one core, awaited in | a second | raw TCP | ratio | quartiles |");
    println!("|---|--:|--:|--:|--:|");
    for (title, spawned) in [("spawned tasks", true), ("`block_on` itself", false)] {
        let mut rates: Vec<_> = (0..ROUNDS).map(|_| (hsms_rate(spawned), raw_rate())).collect();
        rates.sort_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)));
        let (hsms, raw) = rates[ROUNDS / 2];
        let percent = |(hsms, raw): (f64, f64)| (100.0 * hsms / raw).round();
        let [low, median, high] = [1, 2, 3].map(|quarter| percent(rates[ROUNDS * quarter / 4]));
        println!("| {title} | {hsms:.0} | {raw:.0} | {median}% | {low}% to {high}% |");
    }
}

fn rate(start: Instant) -> f64 {
    f64::from(TRIPS) / start.elapsed().as_secs_f64()
}

/// Two threads with blocking sockets, and frames of the same sizes as HSMS's.
fn raw_rate() -> f64 {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let mut host = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    let (mut equipment, _) = listener.accept().unwrap();
    [&host, &equipment].iter().for_each(|stream| stream.set_nodelay(true).unwrap());
    let (mut request, mut reply) = ([0; 14], [0; 29]);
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

/// Two threads as well, each with a runtime of its own, and typed messages.
fn hsms_rate(spawned: bool) -> f64 {
    let one_thread = || runtime::Builder::new_current_thread().enable_all().build().unwrap();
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

/// tokio polls the system once more before it resumes `block_on`'s own future than before a task.
fn run<F: Future<Output: Send> + Send + 'static>(
    runtime: &Runtime,
    spawned: bool,
    work: F,
) -> F::Output {
    if spawned { runtime.block_on(runtime.spawn(work)).unwrap() } else { runtime.block_on(work) }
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
