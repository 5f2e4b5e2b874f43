//! `secs collect` with a real broker.

use std::collections::HashSet;
use std::fs;
use std::net::{SocketAddr, TcpListener};
use std::path::Path;
use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use secs_gem::Equipment;
use secs_gem::equipment::Delivery;
use secs_tests::oven::DICTIONARY;
use secs_tests::oven::events::LotStarted;
use serde_json::Value;
use tempfile::TempDir;
use tokio::sync::Notify;

use crate::tools::{Process, command, run, secs};

const OVEN: &str = include_str!("../../examples/oven.yaml");

pub struct Broker {
    pub folder: TempDir,
    port: u16,
}

impl Broker {
    /// With the settings that the docs give.
    pub fn documented(more: &str) -> Self {
        let page = include_str!("../../docs/collect.md");
        let settings = page.split("```conf").nth(1).and_then(|rest| rest.split("```").next());
        Self::new(&format!("{}\n{more}", settings.unwrap()))
    }

    pub fn new(settings: &str) -> Self {
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let folder = TempDir::new().unwrap();
        // `user` counts only for root, who would otherwise lose the right to the folder.
        let config = format!(
            "user root\nlog_dest stderr\nlog_type information\nlog_type subscribe\nlistener {port} 127.0.0.1\n{settings}\n"
        );
        fs::write(folder.path().join("broker.conf"), config).unwrap();
        fs::write(folder.path().join("oven.yaml"), format!("{OVEN}\nspool: [S6]")).unwrap();
        Self { folder, port }
    }

    fn here(&self, mut command: Command) -> Command {
        command.current_dir(self.folder.path());
        command
    }

    pub fn start(&self) -> Process {
        let broker = Process::start(&mut self.here(command("mosquitto", "-c broker.conf")));
        broker.says(" running");
        broker
    }

    /// A subscriber whose session outlives a restart of the broker.
    pub fn subscribe(&self, broker: &Process, flags: &str) -> Process {
        let flags =
            format!("-h 127.0.0.1 -p {} -t secs/# -q 1 -c -i subscriber {flags}", self.port);
        let subscriber = Process::start(&mut self.here(command("mosquitto_sub", &flags)));
        broker.says("subscriber 1 secs/#");
        subscriber
    }

    pub fn collect(&self, flags: &str) -> Command {
        self.here(secs(&format!("collect --mqtt 127.0.0.1:{} --state state {flags}", self.port)))
    }
}

/// A relay to `tool`, whose connections all end each time that `cut` is notified.
async fn relay(tool: SocketAddr, cut: Arc<Notify>) -> SocketAddr {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap();
    tokio::spawn(async move {
        while let Ok((mut near, _)) = listener.accept().await {
            let (mut far, cut) = (tokio::net::TcpStream::connect(tool).await.unwrap(), cut.clone());
            near.set_nodelay(true).and(far.set_nodelay(true)).unwrap();
            tokio::spawn(async move {
                tokio::select! {
                    _ = tokio::io::copy_bidirectional(&mut near, &mut far) => {}
                    () = cut.notified() => {}
                }
            });
        }
    });
    address
}

#[tokio::test(flavor = "multi_thread")]
async fn every_event_arrives_in_order_through_kills_restarts_and_cuts() {
    const TOOLS: usize = 3;
    const EVENTS: u64 = 1500;
    let site = Broker::documented("allow_anonymous true");
    let mut broker = site.start();
    let mut subscriber = site.subscribe(&broker, "");
    let (cut, mut tools, mut yaml) =
        (Arc::new(Notify::new()), Vec::new(), String::from("tools:\n"));
    for index in 0..TOOLS {
        let (tool, _) = Equipment::new(DICTIONARY).listen("127.0.0.1:0").unwrap();
        let address = relay(tool.local_addr().unwrap(), cut.clone()).await;
        yaml += &format!("  '{index}': {{connect: '{address}', schema: oven.yaml, t5: 0.05}}\n");
        tools.push(tool);
    }
    fs::write(site.folder.path().join("site.yaml"), yaml).unwrap();
    let mut collector = Process::start(&mut site.collect("--site site.yaml"));
    let mut raising = tokio::task::JoinSet::new();
    for tool in tools.clone() {
        tool.play("wait enabled LotStarted").await.unwrap();
        raising.spawn(async move {
            for number in 1..=EVENTS {
                let delivery = tool.raise(LotStarted { lot_id: number.to_string().into() });
                assert!(matches!(delivery, Ok(Delivery::Queued | Delivery::Spooled)));
                tokio::time::sleep(Duration::from_millis(8)).await;
            }
        });
    }

    let mut random = fastrand::Rng::with_seed(13);
    for round in 0..20 {
        tokio::time::sleep(Duration::from_millis(random.u64(200..900))).await;
        match round % 4 {
            0 | 2 => cut.notify_waiters(),
            1 => {
                drop(collector);
                collector = Process::start(&mut site.collect("--site site.yaml"));
            }
            _ => {
                broker.stop();
                broker = site.start();
            }
        }
    }
    raising.join_all().await;

    // Each tool's latest lot, with the number of its latest record.
    let (mut newest, mut seen) = ([(0, 0); TOOLS], HashSet::new());
    let mut counts = [0; TOOLS];
    while newest.iter().any(|(lot, _)| *lot < EVENTS) {
        let record: Value = serde_json::from_slice(&subscriber.line()).unwrap();
        let tool: usize = record["tool"].as_str().unwrap().parse().unwrap();
        let sequence = record["sequence"].as_u64().unwrap();
        if !seen.insert((tool, record["run"].to_string(), sequence)) {
            continue;
        }
        counts[tool] += 1;
        assert_eq!(sequence, counts[tool]);
        if record["kind"] == "event" {
            let (last_lot, last_sequence) = newest[tool];
            let lot: u64 = record["values"]["LotId"].as_str().unwrap().parse().unwrap();
            if lot == last_lot {
                assert_eq!(record["possible_repeat_of"], last_sequence, "{record}");
            } else {
                assert!(lot == last_lot + 1 && record["possible_repeat_of"].is_null(), "{record}");
            }
            newest[tool] = (lot, sequence);
        }
    }
    collector.stop();
}

/// A subscriber that is away is the slowest there can be.
#[tokio::test(flavor = "multi_thread")]
async fn the_documented_broker_keeps_a_long_backlog_and_the_largest_record() {
    const EVENTS: usize = 5000;
    let site = Broker::documented("allow_anonymous true");
    let broker = site.start();
    drop(site.subscribe(&broker, ""));
    let schema = "version: 1\nextends: oven.yaml\nvariables: {LotId: {length: [1, 2000000]}}";
    let path = site.folder.path().join("long.yaml");
    fs::write(&path, schema).unwrap();
    let dictionary = secs_schema::Schema::load(path).unwrap().dictionary();
    let (tool, _) = Equipment::new(dictionary).listen("127.0.0.1:0").unwrap();
    let flags = format!("--connect {} --schema long.yaml", tool.local_addr().unwrap());
    let collector = Process::start(&mut site.collect(&flags));
    let script =
        format!("wait enabled LotStarted\nrepeat {EVENTS}\nevent LotStarted LotId={{n}}\nend");
    tool.play(&script).await.unwrap();
    let longest = "x".repeat((1 << 20) - 250);
    tool.play(&format!("event LotStarted LotId={longest}\nwait sent")).await.unwrap();
    collector.stop();
    broker.stop();

    let broker = site.start();
    let _collector = Process::start(&mut site.collect(&flags));
    let mut subscriber = site.subscribe(&broker, "");
    let mut missing: HashSet<_> = (1..=EVENTS).map(|lot| lot.to_string()).collect();
    missing.insert(longest);
    while !missing.is_empty() {
        let record: Value = serde_json::from_slice(&subscriber.line()).unwrap();
        assert_ne!(record["kind"], "oversized");
        missing.remove(record["values"]["LotId"].as_str().unwrap_or_default());
    }
}

const NOT_AN_AUTHORITY: &str = "-addext basicConstraints=CA:FALSE";
const FOR_LOOPBACK: &str = "-addext subjectAltName=IP:127.0.0.1,IP:::1";

/// Makes NAME.key and NAME.pem: a self-signed certificate with `-x509`, or else a request for one.
fn make_certificate(folder: &Path, name: &str, flags: &str) {
    let flags = format!(
        "req -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN={name} {flags} \
         -keyout {name}.key -out {name}.pem"
    );
    run(command("openssl", &flags).current_dir(folder), "");
}

fn make_good_certificate(folder: &Path, name: &str) {
    make_certificate(folder, name, &format!("-x509 {NOT_AN_AUTHORITY} {FOR_LOOPBACK}"));
}

const NO_TOOL: &str = "--serial no-such-port --schema oven.yaml";

#[test]
fn a_certificate_that_is_refused_is_told_what_it_needs() {
    for (flags, said) in [
        (format!("-x509 {FOR_LOOPBACK}"), "again with basicConstraints=CA:FALSE"),
        (format!("-x509 {NOT_AN_AUTHORITY}"), "its subjectAltName must list 127.0.0.1"),
    ] {
        let site = Broker::new("certfile broker.pem\nkeyfile broker.key");
        make_certificate(site.folder.path(), "broker", &flags);
        let _broker = site.start();
        Process::start(&mut site.collect(&format!("{NO_TOOL} --mqtt-ca broker.pem"))).says(said);
    }

    // Before OpenSSL 3.2, a certificate that is signed with no extensions has version 1.
    let site = Broker::new("certfile signed.pem\nkeyfile broker.key");
    make_certificate(site.folder.path(), "ca", "-x509");
    make_certificate(site.folder.path(), "broker", "");
    let sign = "x509 -req -in broker.pem -CA ca.pem -CAkey ca.key -set_serial 1 -out signed.pem";
    run(&mut site.here(command("openssl", sign)), "");
    let shown = run(&mut site.here(command("openssl", "x509 -in signed.pem -text")), "");
    let is_version_1 = String::from_utf8(shown).unwrap().contains("Version: 1");
    let said = if is_version_1 { "it is not X.509 version 3" } else { "subjectAltName must list" };
    let _broker = site.start();
    Process::start(&mut site.collect(&format!("{NO_TOOL} --mqtt-ca ca.pem"))).says(said);
}

#[test]
fn tls_reaches_an_ipv6_address() {
    let port = TcpListener::bind("[::1]:0").unwrap().local_addr().unwrap().port();
    let site = Broker::new(&format!(
        "allow_anonymous true\nlistener {port} ::1\ncertfile broker.pem\nkeyfile broker.key"
    ));
    make_good_certificate(site.folder.path(), "broker");
    let _broker = site.start();
    let flags = format!("{NO_TOOL} --mqtt [::1]:{port} --mqtt-ca broker.pem --state state");
    Process::start(&mut site.here(secs(&format!("collect {flags}"))))
        .says("connected to the broker");
}

#[test]
fn tls_and_a_password_are_checked_and_no_record_is_lost_to_a_refusal() {
    let site = Broker::new("certfile broker.pem\nkeyfile broker.key\npassword_file users");
    ["broker", "other"].iter().for_each(|name| make_good_certificate(site.folder.path(), name));
    run(&mut site.here(command("mosquitto_passwd", "-c -b users me s3cret")), "");
    fs::write(site.folder.path().join("password"), "s3cret\r\n").unwrap();
    let broker = site.start();
    let mut subscriber = site.subscribe(&broker, "--cafile broker.pem -u me -P s3cret -v");
    let collect = |flags: &str, password: &str| {
        let mut command = site.collect(&format!("{NO_TOOL} --mqtt-user me {flags}"));
        Process::start(command.env("SECS_MQTT_PASSWORD", password))
    };
    for (flags, password, said) in [
        ("--mqtt-ca other.pem", "s3cret", "no trusted authority has signed it"),
        ("--mqtt-ca broker.pem", "wrong", "NotAuthorized"),
        ("--mqtt-ca broker.pem", "s3cret", "connected to the broker"),
        ("--mqtt-ca broker.pem --mqtt-password-file password", "wrong", "connected to the broker"),
    ] {
        let collector = collect(flags, password);
        collector.says(said);
        collector.stop();
    }
    for (sequence, name) in (1..=8).zip(["down", "closed"].iter().cycle()) {
        let line = String::from_utf8(subscriber.line()).unwrap();
        let (topic, record) = line.split_once(' ').unwrap();
        assert_eq!(topic, format!("secs/oven/state/{name}"));
        assert_eq!(serde_json::from_str::<Value>(record).unwrap()["sequence"], sequence);
    }
}
