//! One run: random steps, then a time without faults, and then each event twice.

use std::cell::Cell;
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use fastrand::Rng;
use jiff::Timestamp;
use jiff::tz::TimeZone;
use secs_gem::equipment::{Control, Switch};
use secs_gem::host::Part;
use secs_gem::{Equipment, WallClock};
use secs_runtime::dictionary::{Capture, Id, Occurrence, Untyped};
use secs_runtime::link::{self, Protocol};
use secs_runtime::{Item, Role};
use secs_traffic::report::record::Mark;
use tokio::time::{Instant, sleep};

use super::collector::{Collector, Outbox};
use super::schemas::{DATA, EVENTS, Habits, SCALE, Schemas};
use super::trace;
use super::wire::Wire;
use crate::disk::Disk;

const STEPS: usize = 30;

/// How long the set-up may take to converge, once the faults have stopped.
const TIME_TO_CONVERGE: Duration = Duration::from_secs(600);

thread_local! {
    static START: Cell<Option<Instant>> = const { Cell::new(None) };
}

pub fn elapsed() -> Duration {
    START.get().unwrap().elapsed()
}

pub fn now() -> SystemTime {
    SystemTime::UNIX_EPOCH + elapsed()
}

pub fn wall_clock() -> WallClock {
    Arc::new(|_| Timestamp::try_from(now()).unwrap().to_zoned_datetime(TimeZone::UTC))
}

pub fn link(builder: link::Builder, protocol: Protocol) -> link::Builder {
    builder.protocol(protocol).t5(Duration::from_millis(50)).linktest(None).first_system(1)
}

/// An event that the tool's program has raised. Its serial number is its index.
pub struct Raised {
    pub event: u32,
    pub time: SystemTime,
}

pub struct History {
    pub raised: Vec<Raised>,
    /// The serial number of the first event after the faults had stopped.
    pub first_probe: usize,
    pub outbox: Outbox,
    /// What was still wrong with the set-up by then.
    pub unsettled: Option<String>,
    pub postponed_restarts: usize,
}

pub struct Run<'a> {
    schemas: &'a Schemas,
    random: Rng,
    protocol: Protocol,
    habits: Habits,
    spooling: usize,
    /// That of the site's schema.
    version: usize,
    is_tool_updated: bool,
    wire: Wire,
    disk: Disk,
    dictionary: Untyped,
    tool: Equipment<Untyped>,
    outbox: Arc<Mutex<Outbox>>,
    collector: Collector,
    raised: Vec<Raised>,
    postponed_restarts: usize,
}

impl<'a> Run<'a> {
    pub async fn play(schemas: &'a Schemas, seed: u64) -> History {
        START.set(Some(Instant::now()));
        let mut run = Self::new(schemas, seed);
        trace!("{:?}, spooling {}, {:?}", run.protocol, run.spooling, run.habits);
        run.wire.set_loss([0, 2, 5][run.random.usize(..3)]);
        sleep(Duration::from_secs(run.random.u64(..20))).await;
        for _ in 0..STEPS {
            run.step().await;
            // So that the next step finds the set-up at any stage.
            let most = [2, 60, 1500, 15_000][run.random.usize(..4)];
            sleep(Duration::from_millis(run.random.u64(..most))).await;
        }
        run.finish().await
    }

    fn new(schemas: &'a Schemas, seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let protocol = if random.u8(..8) == 0 { Protocol::Secs1 } else { Protocol::Hsms };
        let (habits, spooling) = (Habits::random(&mut random), random.usize(..Schemas::SPOOLINGS));
        let (wire, disk) = (Wire::new(protocol, seed), Disk::default());
        let dictionary = schemas.tool(false, &habits);
        let tool = start_tool(&dictionary, &disk, &wire, protocol);
        let outbox = Arc::new(Mutex::new(Outbox::new()));
        let (site, end) = (schemas.site(spooling, 0), (wire.clone(), protocol));
        let collector = Collector::start(site, end, outbox.clone(), random.fork());
        Self {
            schemas,
            random,
            protocol,
            habits,
            spooling,
            version: 0,
            is_tool_updated: false,
            wire,
            disk,
            dictionary,
            tool,
            outbox,
            collector,
            raised: Vec::new(),
            postponed_restarts: 0,
        }
    }

    async fn step(&mut self) {
        match self.random.u8(..40) {
            0..22 => {
                for _ in 0..[1, 1, 3, 12][self.random.usize(..4)] {
                    let event = EVENTS[self.random.usize(..EVENTS.len())];
                    self.raise(event);
                    sleep(Duration::from_millis(self.random.u64(..4))).await;
                }
            }
            22..25 => {
                trace!("CUT");
                self.wire.cut();
                self.raise(EVENTS[0]);
                sleep(Duration::from_millis(self.random.u64(..3000))).await;
                self.raise(EVENTS[1]);
                self.wire.mend();
            }
            25..29 => {
                self.avoid_the_known_limit().await;
                if self.random.u8(..3) > 0 && !self.is_tool_updated {
                    self.version = self.random.usize(..Schemas::VERSIONS);
                }
                self.restart_collector().await;
            }
            29 | 30 => {
                self.stop_tool().await;
                if self.random.u8(..3) == 0 {
                    trace!("TOOL LOSES ITS DISK");
                    self.disk = Disk::default();
                }
                self.start_tool();
            }
            31 if self.random.bool() => self.update_tool().await,
            32 => self.let_another_host_in().await,
            33 => {
                trace!("OFF-LINE");
                self.tool.switch(Switch::OffLine).unwrap();
                self.raise(EVENTS[2]);
                sleep(Duration::from_millis(self.random.u64(..20_000))).await;
                trace!("ON-LINE");
                self.tool.switch(Switch::OnLine).unwrap();
            }
            34 => _ = self.tool.play("alarm Leak set \n alarm Leak clear").await,
            _ => sleep(Duration::from_secs(self.random.u64(..60))).await,
        }
    }

    fn raise(&mut self, event: u32) {
        struct Numbered<'a>(u32, u64, &'a [u64]);
        impl Occurrence for Numbered<'_> {
            fn capture(&self) -> Capture {
                let Self(event, serial, variables) = *self;
                let value = |id: u64| Item::from(id * SCALE + serial).encode().unwrap();
                let values = variables.iter().map(|&id| (Id::from(id), false, value(id)));
                Capture { values: Ok(values.collect()), ..Capture::new(event.into()) }
            }
        }
        let variables = if self.is_tool_updated { &DATA[..3] } else { &DATA };
        let serial = self.raised.len() as u64;
        let delivery = self.tool.raise(Numbered(event, serial, variables)).unwrap();
        trace!("RAISED {serial}: event {event}, {delivery:?}");
        self.raised.push(Raised { event, time: now() });
    }

    /// A stuck queue looks empty, so a host may define a report ahead of older ones that wait there.
    /// It finds that out, but a host that takes its place before then cannot. docs/host.md states
    /// this limit, and here such a restart waits until the host has put things right.
    async fn avoid_the_known_limit(&mut self) {
        if !self.wire.take_was_defined_while_stuck() {
            return;
        }
        self.postponed_restarts += 1;
        loop {
            sleep(Duration::from_secs(50)).await;
            self.await_convergence().await;
            // The tool lets go of the report that timed out when this one has been acknowledged.
            self.raise(EVENTS[0]);
            sleep(Duration::from_secs(1)).await;
            if !self.wire.take_was_defined_while_stuck() && !self.wire.is_tool_stuck() {
                return;
            }
        }
    }

    async fn await_convergence(&self) {
        let started = Instant::now();
        while self.unsettled().is_some() && started.elapsed() < TIME_TO_CONVERGE {
            sleep(Duration::from_secs(5)).await;
        }
    }

    async fn restart_collector(&mut self) {
        trace!("COLLECTOR RESTARTS with schema {}", self.version);
        self.wire.cut();
        self.collector.kill().await;
        if self.random.u8(..4) == 0 {
            // The outbox has been moved away, so the numbering starts again.
            let mut outbox = self.outbox.lock().unwrap();
            (outbox.run, outbox.mark) = (outbox.run + 1, Mark::FIRST);
        }
        for _ in 0..self.random.u8(..3) {
            self.raise(EVENTS[0]);
        }
        let site = self.schemas.site(self.spooling, self.version);
        let end = (self.wire.clone(), self.protocol);
        self.collector = Collector::start(site, end, self.outbox.clone(), self.random.fork());
        self.wire.mend();
    }

    async fn stop_tool(&mut self) {
        trace!("TOOL STOPS");
        self.disk = self.disk.snapshot();
        self.wire.cut();
        self.tool.shutdown().await;
    }

    fn start_tool(&mut self) {
        self.tool = start_tool(&self.dictionary, &self.disk, &self.wire, self.protocol);
        self.wire.mend();
    }

    /// New software drops a variable, and with it the reports that have it, but not their spool.
    async fn update_tool(&mut self) {
        self.avoid_the_known_limit().await;
        self.stop_tool().await;
        (self.is_tool_updated, self.version) = (true, Schemas::VERSIONS - 1);
        self.dictionary = self.schemas.tool(true, &self.habits);
        self.tool = start_tool(&self.dictionary, &self.disk, &self.wire, self.protocol);
        self.restart_collector().await;
    }

    /// It defines report 10 in its own way, and leaves the spool as it is.
    async fn let_another_host_in(&mut self) {
        self.stop_tool().await;
        trace!("ANOTHER HOST");
        let (near, far) = tokio::io::duplex(4096);
        let plain = Equipment::new(self.schemas.tool(self.is_tool_updated, &Habits::default()));
        let plain = plain.store(self.disk.clone()).link(|link| link.active(false));
        let (plain, _) = plain.attach(far).unwrap();
        let (other, _) = link::Link::host().active(true).attach(near).unwrap();
        other.wait_until_up().await.unwrap();
        for request in [
            "S1F13 W <L>",
            "S2F33 W <L <U4 0> <L>>",
            "S2F33 W <L <U4 0> <L <L <U4 10> <L <U4 103> <U4 102>>> <L <U4 77> <L <U4 101>>>>>",
            "S2F35 W <L <U4 0> <L <L <U4 1> <L <U4 10> <U4 77>>> <L <U4 2> <L <U4 10>>>>>",
            "S2F37 W <L <BOOLEAN T> <L>>",
        ] {
            other.request_raw(request.parse().unwrap()).await.unwrap();
        }
        plain.shutdown().await;
        self.start_tool();
    }

    async fn finish(mut self) -> History {
        trace!("NO MORE FAULTS");
        self.wire.set_loss(0);
        // A message that has just been lost takes T3 to show, and a late answer a little longer.
        sleep(Duration::from_secs(100)).await;
        self.await_convergence().await;
        let (unsettled, first_probe) = (self.unsettled(), self.raised.len());
        for _ in 0..2 {
            EVENTS.into_iter().for_each(|event| self.raise(event));
            sleep(Duration::from_secs(13)).await;
        }
        self.collector.kill().await;
        let outbox = std::mem::replace(&mut *self.outbox.lock().unwrap(), Outbox::new());
        let Self { raised, postponed_restarts, .. } = self;
        History { raised, first_probe, outbox, unsettled, postponed_restarts }
    }

    fn unsettled(&self) -> Option<String> {
        let mut parts = self.collector.unsettled();
        // A host that is not told cannot confirm that such a spool is empty.
        parts.retain(|part| *part != Part::Spool || !self.habits.has("spool_never_empty"));
        let status = self.tool.status();
        let is_settled = self.collector.is_ready()
            && parts.is_empty()
            && !status.is_spooling
            && status.control == Control::Remote;
        (!is_settled).then(|| format!("{parts:?} not in force, and the tool is {status}"))
    }
}

fn start_tool(
    dictionary: &Untyped,
    disk: &Disk,
    wire: &Wire,
    protocol: Protocol,
) -> Equipment<Untyped> {
    let builder = Equipment::new(dictionary.clone()).store(disk.clone()).wall_clock(wall_clock());
    let wire = wire.clone();
    let open = move || wire.clone().end(Role::Equipment);
    builder.start(|builder| link(builder, protocol).reopen(open)).unwrap().0
}
