//! `secs collect` with a real broker.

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

struct Broker {
    folder: TempDir,
    port: u16,
}

impl Broker {
    fn new(settings: &str) -> Self {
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

    fn start(&self) -> Process {
        let broker = Process::start(&mut self.here(command("mosquitto", "-c broker.conf")));
        broker.says(" running");
        broker
    }

    /// A subscriber whose session outlives a restart of the broker.
    fn subscribe(&self, broker: &Process, flags: &str) -> Process {
        let flags =
            format!("-h 127.0.0.1 -p {} -t secs/# -q 1 -c -i subscriber {flags}", self.port);
        let subscriber = Process::start(&mut self.here(command("mosquitto_sub", &flags)));
        broker.says("subscriber 1 secs/#");
        subscriber
    }

    fn collect(&self, flags: &str) -> Command {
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
    let site = Broker::new("allow_anonymous true\npersistence true\nmax_queued_messages 0");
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

    // Each tool's highest sequence, and its latest lot.
    let (mut newest, mut repeats) = ([(0, 0); TOOLS], 0);
    while newest.iter().any(|(_, lot)| *lot < EVENTS) {
        let record: Value = serde_json::from_slice(&subscriber.line()).unwrap();
        let (sequence, lot) =
            &mut newest[record["tool"].as_str().unwrap().parse::<usize>().unwrap()];
        if record["sequence"].as_u64().unwrap() <= *sequence {
            repeats += 1;
            continue;
        }
        (*sequence, *lot) = (*sequence + 1, *lot + u64::from(record["kind"] == "event"));
        assert_eq!(record["sequence"], *sequence);
        assert!(
            record["kind"] == "state" || record["values"]["LotId"] == *lot.to_string(),
            "{record}"
        );
    }
    println!("{repeats} repeats");
    collector.stop();
}

fn make_certificate(folder: &Path, name: &str) {
    let flags = format!(
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN={name} \
         -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE \
         -keyout {name}.key -out {name}.pem"
    );
    run(command("openssl", &flags).current_dir(folder), "");
}

#[test]
fn tls_and_a_password_are_checked_and_no_record_is_lost_to_a_refusal() {
    let site = Broker::new("certfile broker.pem\nkeyfile broker.key\npassword_file users");
    ["broker", "other"].iter().for_each(|name| make_certificate(site.folder.path(), name));
    run(&mut site.here(command("mosquitto_passwd", "-c -b users me s3cret")), "");
    fs::write(site.folder.path().join("password"), "s3cret\r\n").unwrap();
    let broker = site.start();
    let mut subscriber = site.subscribe(&broker, "--cafile broker.pem -u me -P s3cret -v");
    let collect = |flags: &str, password: &str| {
        let mut command = site
            .collect(&format!("--serial no-such-port --schema oven.yaml --mqtt-user me {flags}"));
        Process::start(command.env("SECS_MQTT_PASSWORD", password))
    };
    for (flags, password, said) in [
        ("--mqtt-ca other.pem", "s3cret", "invalid peer certificate"),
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
        let start = format!(r#"secs/oven/state/{name} {{"tool":"oven","sequence":{sequence},"#);
        assert!(line.starts_with(&start), "{line}");
    }
}
