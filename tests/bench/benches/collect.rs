//! `secs collect` with 1,000 tools, through its outbox to mosquitto and a subscriber.
//!
//! The tools are in this process. It needs `mosquitto` and `mosquitto_sub`.

mod programs;

use std::ffi::OsString;
use std::fs;
use std::io::{BufRead, BufReader};
use std::net::TcpListener;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use programs::{build, command, peak_mib_of};
use secs_bench::events::events;
use secs_bench::line::S6F11;
use secs_bench::line::events::Measured;
use secs_gem::Equipment;
use secs_runtime::Message;
use secs_runtime::dictionary::Untyped;
use tempfile::TempDir;
use tokio::task::JoinSet;
use tokio::time::{Instant, sleep, sleep_until};

const TOOLS: u32 = 1000;
const VALUES: usize = 20;

/// A rate is held if the last event has reached the subscriber this soon after it was due.
const GRACE: Duration = Duration::from_secs(2);

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

/// The tools, and a collector with a new outbox that has set them all up.
struct Line {
    tools: Vec<Equipment<Untyped>>,
    collector: Running,
    folder: TempDir,
}

fn main() {
    if command("mosquitto_sub", "--help").output().and(command("mosquitto", "-h").output()).is_err()
    {
        return println!("mosquitto is not installed, so the collector is left out.");
    }
    rlimit::increase_nofile_limit(u64::from(4 * TOOLS)).unwrap();
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("..");
    let secs = std::env::var_os("SECS_BASELINE").unwrap_or_else(|| build(&target));
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    runtime.block_on(async {
        println!("| events a second | for, s | lost | the last came late by, s | wait for S6F12: median, ms | 99th percentile | peak MiB |");
        println!("|--:|--:|--:|--:|--:|--:|--:|");
        let mut each = 5;
        while deliver(&secs, each, if each == 5 { 60 } else { 20 }).await {
            each += 2 + each / 5;
        }
        println!("\n| events with no broker | outbox, MiB | peak MiB |\n|--:|--:|--:|");
        for each in [50, 500] {
            backlog(&secs, each).await;
        }
    });
}

fn start(mut command: Command, folder: &Path) -> Running {
    Running(
        command.current_dir(folder).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap(),
    )
}

impl Line {
    async fn new(secs: &OsString, broker: u16) -> Self {
        let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        let write = |name, text: &str| fs::write(folder.path().join(name), text).unwrap();
        let variables: Vec<_> = (0..VALUES).map(|index| format!("V{index}")).collect();
        write("line.yaml", include_str!("../line.yaml"));
        write(
            "tool.yaml",
            &format!(
                "version: 1\nextends: line.yaml\nreports: {{Forty: {{variables: {variables:?}}}}}"
            ),
        );
        let dictionary =
            secs_schema::Schema::load(folder.path().join("tool.yaml")).unwrap().dictionary();
        let (mut tools, mut site) = (Vec::new(), String::from("tools:\n"));
        for (index, event) in (0..TOOLS).zip(events()) {
            let (tool, _) = Equipment::new(dictionary.clone()).listen("127.0.0.1:0").unwrap();
            for (name, value) in
                variables.iter().zip(&S6F11::decode(event.body()).unwrap().reports[0].values)
            {
                tool.play(&format!("set {name} {value}")).await.unwrap();
            }
            site += &format!(
                "  tool-{index}: {{connect: '{}', schema: tool.yaml}}\n",
                tool.local_addr().unwrap()
            );
            tools.push(tool);
        }
        write("site.yaml", &site);
        let flags = format!("collect --site site.yaml --mqtt 127.0.0.1:{broker} --state state");
        let collector = start(command(secs, &flags), folder.path());
        for tool in &tools {
            tool.play("wait enabled Measured").await.unwrap();
        }
        Self { tools, collector, folder }
    }

    /// Has each tool raise events on a schedule, and returns each wait for an acknowledgement.
    async fn raise(&self, count: u32, interval: Duration) -> Vec<Duration> {
        let (start, mut raising) = (Instant::now(), JoinSet::new());
        for (tool, index) in self.tools.iter().cloned().zip(0..) {
            raising.spawn(async move {
                let mut waits = Vec::new();
                for number in 0..count {
                    sleep_until(start + interval * number + interval * index / TOOLS).await;
                    let raised = Instant::now();
                    tool.raise(Measured).unwrap();
                    tool.flush().await;
                    waits.push(raised.elapsed());
                }
                waits
            });
        }
        raising.join_all().await.concat()
    }

    fn peak(&self) -> String {
        peak_mib_of(&self.collector.0).map_or(String::new(), |peak| format!("{peak:.0}"))
    }
}

/// Says whether `each` events a second from each tool is held.
async fn deliver(secs: &OsString, each: u32, seconds: u32) -> bool {
    let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let folder = TempDir::new().unwrap();
    let settings = "allow_anonymous true\nmax_queued_messages 0\nmax_inflight_messages 1000";
    fs::write(
        folder.path().join("broker.conf"),
        format!("listener {port} 127.0.0.1\n{settings}\n"),
    )
    .unwrap();
    let _broker = start(command("mosquitto", "-c broker.conf"), folder.path());
    sleep(Duration::from_secs(1)).await;
    let flags = format!("-h 127.0.0.1 -p {port} -t secs/+/event/# -q 1");
    let mut subscriber = start(command("mosquitto_sub", &flags), folder.path());
    let (lines, received) = (
        BufReader::new(subscriber.0.stdout.take().unwrap()).split(b'\n'),
        Arc::new(AtomicU32::new(0)),
    );
    let counter = received.clone();
    std::thread::spawn(move || {
        lines.map_while(Result::ok).for_each(|_| _ = counter.fetch_add(1, Ordering::Relaxed))
    });

    let line = Line::new(secs, port).await;
    let (total, end) =
        (TOOLS * each * seconds, Instant::now() + Duration::from_secs(seconds.into()));
    let mut waits = line.raise(each * seconds, Duration::from_secs(1) / each).await;
    while received.load(Ordering::Relaxed) < total && end.elapsed() < 60 * GRACE {
        sleep(Duration::from_millis(10)).await;
    }
    let (late, lost) =
        (end.elapsed(), i64::from(total) - i64::from(received.load(Ordering::Relaxed)));
    waits.sort();
    let [median, high] =
        [50, 99].map(|percent| waits[waits.len() * percent / 100].as_secs_f64() * 1000.0);
    let (rate, peak) = (TOOLS * each, line.peak());
    println!(
        "| {rate} | {seconds} | {lost} | {:.1} | {median:.1} | {high:.1} | {peak} |",
        late.as_secs_f64()
    );
    lost == 0 && late <= GRACE
}

async fn backlog(secs: &OsString, each: u32) {
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let line = Line::new(secs, silent.local_addr().unwrap().port()).await;
    line.raise(each, Duration::ZERO).await;
    let size = fs::metadata(line.folder.path().join("state/outbox.redb")).unwrap().len();
    println!("| {} | {} | {} |", TOOLS * each, size >> 20, line.peak());
}
