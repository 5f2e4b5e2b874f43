//! Both stores on a small file system that really fills up.

use std::fs;
use std::path::PathBuf;

use secs_gem::host::{Notice, State};
use secs_gem::{Cable, Equipment, Error, Host};
use secs_schema::Schema;
use serde_json::Value;
use tempfile::TempDir;
use tokio::time::timeout;

use crate::mosquitto::Broker;
use crate::tools::{PATIENCE, Process, command};

/// A tmpfs of 4 MiB, which needs no root as it is in the namespace of a process of its own.
struct Disk {
    path: PathBuf,
    _owner: Process,
    _mount_point: TempDir,
}

impl Disk {
    fn new() -> Self {
        let mount_point = TempDir::new().unwrap();
        let script =
            r#"mount -t tmpfs -o size=4m tmpfs "$0" && cd "$0" && echo "in $$" >&2 && cat"#;
        let mut unshare = command("unshare", "--user --map-root-user --mount sh -c");
        let owner = Process::start(unshare.arg(script).arg(mount_point.path()));
        let path = format!("/proc/{}/cwd", owner.says("in ")).into();
        Self { path, _owner: owner, _mount_point: mount_point }
    }

    /// Takes what room is left, as another program's log would.
    fn fill(&self) {
        assert!(fs::write(self.path.join("filler"), vec![1; 4 << 20]).is_err());
    }
}

const SCHEMA: &str =
    "version: 1\nextends: oven.yaml\nspool: [S6]\nvariables: {LotId: {length: [1, 100000]}}";

fn event(number: usize, size: usize) -> String {
    format!("event LotStarted LotId={number}-{}", "x".repeat(size))
}

#[tokio::test(flavor = "multi_thread")]
async fn a_spool_that_has_filled_its_disk_makes_room_as_it_is_drained() {
    let site = Broker::new("");
    fs::write(site.folder.path().join("long.yaml"), SCHEMA).unwrap();
    let dictionary = Schema::load(site.folder.path().join("long.yaml")).unwrap().dictionary();
    for size in [700, 5000, 90_000] {
        let (disk, cable) = (Disk::new(), Cable::new());
        let start = || Equipment::new(dictionary.clone()).state(&disk.path).plug(&cable).unwrap().0;
        // Runs a host until it is ready and has had the events, and returns how many came.
        let drain = async |expected: usize| {
            let (host, mut notices) = Host::new(dictionary.clone()).plug(&cable).unwrap();
            let (mut events, mut is_ready) = (0, false);
            while !is_ready || events < expected {
                match timeout(PATIENCE, notices.next()).await.unwrap().unwrap() {
                    Notice::Event(_) => events += 1,
                    Notice::State(state) => is_ready = state == State::Ready,
                    Notice::Problem(error) => panic!("{size}: {error}"),
                    _ => {}
                }
            }
            host.shutdown().await;
            events
        };
        let mut tool = start();
        drain(0).await;
        for round in 0..2 {
            let mut spooled = 0;
            let error: Error = loop {
                match tool.play(&event(spooled, size)).await {
                    Ok(()) => spooled += 1,
                    Err(error) => break error,
                }
            };
            assert!(error.to_string().contains("No space left"), "{error}");
            assert!(spooled * size > 1 << 20, "{size}, round {round}: {spooled}");
            if round == 1 {
                disk.fill();
                tool.shutdown().await;
                tool = start();
            }
            assert_eq!(drain(spooled).await, spooled);
        }
        tool.shutdown().await;
        let tool = start();
        assert_eq!(drain(0).await, 0);
        tool.play(&event(0, size)).await.unwrap();
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn an_outbox_that_has_filled_its_disk_goes_on_once_the_broker_is_back() {
    const EVENTS: usize = 2000;
    let (site, disk) = (Broker::documented("allow_anonymous true"), Disk::new());
    let folder = site.folder.path();
    fs::write(folder.join("long.yaml"), SCHEMA).unwrap();
    std::os::unix::fs::symlink(&disk.path, folder.join("state")).unwrap();
    let broker = site.start();
    let mut subscriber = site.subscribe(&broker, "");
    broker.stop();

    let dictionary = Schema::load(folder.join("long.yaml")).unwrap().dictionary();
    let (tool, _) = Equipment::new(dictionary).listen("127.0.0.1:0").unwrap();
    let flags = format!("--connect {} --schema long.yaml --t5 0.05", tool.local_addr().unwrap());
    let collector = Process::start(&mut site.collect(&flags));
    tool.play("wait enabled LotStarted").await.unwrap();
    for number in 0..EVENTS {
        tool.play(&event(number, 3000)).await.unwrap();
    }
    collector.says("No space left");
    disk.fill();

    let _broker = site.start();
    let mut next = 0;
    while next < EVENTS {
        let record: Value = serde_json::from_slice(&subscriber.line()).unwrap();
        if let Some(lot) = record["values"]["LotId"].as_str() {
            let number: usize = lot.split('-').next().unwrap().parse().unwrap();
            assert!(number <= next, "{next} is missing");
            next = next.max(number + 1);
        }
    }
}
