//! The equipment, against a host that the test plays.

mod alarms;
mod clock;
mod commands;
mod communication;
mod control;
mod departures;
mod errors;
mod events;
mod folder;
mod limits;
mod programs;
mod restarts;
mod scripts;
mod spool;
mod terminal;
mod traces;
mod variables;

use secs_gem::equipment::{Requests, Settings};
use secs_gem::{Builder, Equipment, Request, WallClock};
use secs_runtime::dictionary::Untyped;
use secs_runtime::link::Protocol;
use secs_runtime::{Item, Role};

use crate::disk::Disk;
use crate::peer::{Peer, at_once, steps};
use crate::{coater, wall_clock};

type Configure = fn(Builder<Settings<Untyped>>) -> Builder<Settings<Untyped>>;

/// The tool's S1F13, and the host's reply.
const GREETING: &str = r#"E: S1F13 W <L <A "C1"> <A "2">>"#;
const WELCOME: &str = "H: S1F14 <L <B 0> <L>>";

const ENABLE_ALL: &str = "H: S2F37 W <L <BOOLEAN T> <L>> \n E: S2F38 <B 0>";

pub struct Tool {
    equipment: Equipment<Untyped>,
    requests: Requests<Untyped>,
    host: Peer,
    dictionary: Untyped,
    configure: Configure,
    disk: Disk,
    clock: WallClock,
}

impl Tool {
    /// The coater, communicating.
    async fn new() -> Self {
        Self::of(coater("")).await
    }

    async fn of(dictionary: Untyped) -> Self {
        Self::with(dictionary, |builder| builder).await
    }

    async fn with(dictionary: Untyped, configure: Configure) -> Self {
        let mut tool = Self::alone(dictionary, Peer::new(Role::Host, Protocol::Hsms, 0), configure);
        tool.talk("establish").await;
        tool
    }

    /// One that has not yet been connected to its host.
    fn alone(dictionary: Untyped, mut host: Peer, configure: Configure) -> Self {
        let (disk, clock) = (Disk::default(), wall_clock());
        let builder =
            Equipment::new(dictionary.clone()).store(disk.clone()).wall_clock(clock.clone());
        let (equipment, requests) = host.face(configure(builder)).unwrap();
        Self { equipment, requests, host, dictionary, configure, disk, clock }
    }

    /// Takes the peer's [steps](Peer::step), and these. The tool must send nothing else.
    ///
    /// - `do LINE`: a line of a script.
    /// - `sent CEID REPORT…`: the tool sends that event. With `event`, the host also acknowledges it.
    /// - `report CEID VID…`: the host defines a report of the event's ID, links it and enables it.
    /// - `establish`: connect, and accept the tool's S1F13.
    /// - `crash`: the tool starts again from what is on its disk.
    async fn talk(&mut self, text: &str) {
        for step in steps(text) {
            println!("{step}");
            match step.split_once(' ').unwrap_or((&step, "")) {
                ("do", line) => self.equipment.play(line).await.unwrap(),
                ("sent", event) => self.expect_event(event).await,
                ("event", event) => {
                    self.expect_event(event).await;
                    self.host.step("H: S6F12 <B 0>").await;
                }
                ("report", ids) => self.set_up_report(ids).await,
                ("establish", _) => {
                    self.host.step("connect").await;
                    assert_eq!(self.host.next("S1F13").await.header().id().to_string(), "S1F13");
                    self.host.step(WELCOME).await;
                }
                ("crash", _) => self.crash().await,
                _ => assert!(self.host.step(&step).await, "no such step"),
            }
        }
        self.host.quiet().await;
    }

    async fn expect_event(&mut self, event: &str) {
        let (ceid, reports) = event.split_once(' ').unwrap_or((event, ""));
        let found = self.host.next(event).await.into_message();
        let dataid = found.item().unwrap().and_then(|body| body.as_list()?.first().cloned());
        let dataid = dataid.unwrap_or(Item::from(0_u32));
        let expected = format!("S6F11 W <L {dataid} <U4 {ceid}> <L {reports}>>").parse().unwrap();
        assert!(found == expected, "expected {expected}\nfound {found}");
    }

    async fn set_up_report(&mut self, ids: &str) {
        let ids: Vec<_> = ids.split(' ').map(|id| format!("<U4 {id}>")).collect();
        let (id, variables) = (&ids[0], ids[1..].concat());
        let set_up = format!(
            "H: S2F33 W <L <U4 0> <L <L {id} <L {variables}>>>>
             E: S2F34 <B 0>
             H: S2F35 W <L <U4 0> <L <L {id} <L {id}>>>>
             E: S2F36 <B 0>
             H: S2F37 W <L <BOOLEAN T> <L {id}>>
             E: S2F38 <B 0>"
        );
        Box::pin(self.talk(&set_up)).await;
    }

    async fn crash(&mut self) {
        self.host.quiet().await;
        self.disk = self.disk.snapshot();
        self.host.cut().await;
        let builder = Equipment::new(self.dictionary.clone()).store(self.disk.clone());
        let builder = (self.configure)(builder.wall_clock(self.clock.clone()));
        (self.equipment, self.requests) = self.host.face(builder).unwrap();
    }

    /// What the program has been told since the last look, but for changes of state.
    fn told(&mut self) -> Vec<Request<Untyped>> {
        let all = std::iter::from_fn(|| at_once(self.requests.next()).flatten());
        all.filter(|request| !matches!(request, Request::Status(_))).collect()
    }

    fn problems(&mut self) -> Vec<String> {
        let text = |request| {
            if let Request::Problem(problem) = request { Some(problem.to_string()) } else { None }
        };
        self.told().into_iter().filter_map(text).collect()
    }

    #[track_caller]
    fn is(&self, status: &str) {
        assert_eq!(self.equipment.status().to_string(), status);
    }
}

/// A test that is only talk with the coater.
macro_rules! talk {
    ($($name:ident $text:literal)+) => {$(
        #[tokio::test(start_paused = true)]
        async fn $name() {
            super::Tool::new().await.talk($text).await;
        }
    )+};
}
use talk;
