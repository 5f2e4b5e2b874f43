//! Seeded runs in which links are lost and either end restarts while numbered events flow.
//! `SECS_GEM_RUNS` says how many.

use std::time::Duration;

use fastrand::Rng;
use secs_gem::equipment::Delivery;
use secs_gem::host::Notices;
use secs_gem::{Cable, Equipment, Host, Notice};
use secs_runtime::dictionary::Untyped;
use secs_runtime::link::Protocol;
use secs_tests::oven::events::LotStarted;
use tokio::time::{sleep, timeout};

use crate::disk::Disk;
use crate::peer::at_once;

const STEPS: usize = 24;

const SCHEMA: &str = "version: 1
extends: gem
spool: [S6F11]
variables: {LotId: {id: 201, class: data, format: A}}
reports: {Lot: {id: 10, variables: [LotId]}}
events: {LotStarted: {id: 310, data: [LotId], reports: [Lot]}}";

struct Run {
    dictionary: Untyped,
    protocol: Protocol,
    cable: Cable,
    disk: Disk,
    tool: Equipment<Untyped>,
    notices: Notices<Untyped>,
    raised: u32,
    /// What the host's program has made safe, in the order that it came.
    stored: Vec<u32>,
}

impl Run {
    async fn new(dictionary: Untyped, protocol: Protocol) -> Self {
        let (cable, disk) = (Cable::new(), Disk::default());
        let tool = start_tool(&dictionary, protocol, &cable, &disk);
        let (host, notices) = start_host(&dictionary, protocol, &cable);
        host.ready().await.unwrap();
        Self { dictionary, protocol, cable, disk, tool, notices, raised: 0, stored: Vec::new() }
    }

    async fn step(&mut self, random: &mut Rng) {
        match random.u8(..16) {
            0..6 => {
                self.raised += 1;
                let delivery =
                    self.tool.raise(LotStarted { lot_id: self.raised.to_string().into() });
                assert!(
                    matches!(delivery, Ok(Delivery::Queued | Delivery::Spooled)),
                    "{delivery:?}"
                );
            }
            6..9 => {
                while let Some(notice) = at_once(self.notices.next()).flatten() {
                    self.store(notice);
                }
            }
            9 => self.cable.cut(),
            10 | 11 => self.cable.mend(),
            12 => {
                self.disk = self.disk.snapshot();
                self.cable.cut();
                self.tool.shutdown().await;
                self.tool = start_tool(&self.dictionary, self.protocol, &self.cable, &self.disk);
                self.cable.mend();
            }
            13 => {
                self.cable.cut();
                self.notices = start_host(&self.dictionary, self.protocol, &self.cable).1;
                self.cable.mend();
            }
            // Long enough to reconnect, and at times for T3 to run out.
            _ => sleep(Duration::from_millis([1, 30, 200, 50_000][random.usize(..4)])).await,
        }
        // So that the next step finds a message at any stage of its way.
        for _ in 0..random.u8(..6) {
            tokio::task::yield_now().await;
        }
    }

    fn store(&mut self, notice: Notice<Untyped>) {
        if let Notice::Event(event) = notice {
            self.stored.push(event.reports[0].1[0].as_text().unwrap().to_string().parse().unwrap());
        }
        self.notices.receipt().acknowledge();
    }

    async fn finish(&mut self) {
        self.cable.mend();
        while self.stored.iter().max().copied().unwrap_or(0) < self.raised
            && let Ok(Some(notice)) = timeout(Duration::from_secs(600), self.notices.next()).await
        {
            self.store(notice);
        }
    }
}

fn link(protocol: Protocol) -> impl Fn(secs_runtime::link::Builder) -> secs_runtime::link::Builder {
    move |link| link.protocol(protocol).t5(Duration::from_millis(10)).linktest(None).first_system(1)
}

fn start_tool(
    dictionary: &Untyped,
    protocol: Protocol,
    cable: &Cable,
    disk: &Disk,
) -> Equipment<Untyped> {
    Equipment::new(dictionary.clone())
        .store(disk.clone())
        .link(link(protocol))
        .plug(cable)
        .unwrap()
        .0
}

fn start_host(
    dictionary: &Untyped,
    protocol: Protocol,
    cable: &Cable,
) -> (Host<Untyped>, Notices<Untyped>) {
    Host::new(dictionary.clone()).hold_acknowledgements().link(link(protocol)).plug(cable).unwrap()
}

#[test]
fn no_spooled_event_is_lost_or_out_of_order() {
    let dictionary =
        secs_schema::Schema::from_bytes("lots.yaml", SCHEMA.as_bytes()).unwrap().dictionary();
    let runs = std::env::var("SECS_GEM_RUNS").map_or(500, |runs| runs.parse().unwrap());
    let (mut events, mut repeats) = (0, 0);
    for seed in 0..runs {
        let runtime =
            tokio::runtime::Builder::new_current_thread().enable_time().start_paused(true).build();
        let (raised, stored) = runtime.unwrap().block_on(async {
            let protocol = if seed % 4 == 0 { Protocol::Secs1 } else { Protocol::Hsms };
            let (mut run, mut random) =
                (Run::new(dictionary.clone(), protocol).await, Rng::with_seed(seed));
            for _ in 0..STEPS {
                run.step(&mut random).await;
            }
            run.finish().await;
            (run.raised, run.stored)
        });
        let newest = stored
            .iter()
            .try_fold(0, |newest, &number| (number <= newest + 1).then_some(number.max(newest)));
        assert_eq!(newest, Some(raised), "seed {seed}: {stored:?}");
        (events, repeats) = (events + raised, repeats + stored.len() as u32 - raised);
    }
    println!("{runs} runs, {events} events, {repeats} repeats");
    assert!(repeats > 0, "no run has lost an acknowledgement");
}
