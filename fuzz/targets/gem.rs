//! Both of GEM's engines, each facing a peer that sends anything, while the tool's program acts,
//! the clock jumps and the link is cut. What they send is SECS-II, their deadlines advance, and
//! the equipment can start again from what it has stored.

#![no_main]

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock, Mutex};
use std::time::Duration;

use arbitrary::Arbitrary;
use secs_gem::equipment::Switch;
use secs_gem::equipment::engine::{Context, Services};
use secs_gem::store::{Change, Entry, Store};
use secs_gem::{Equipment, Error, Host, equipment, host};
use secs_runtime::dictionary::Untyped;
use secs_runtime::link::{Builder, Endpoint, Event, Layer, Reason};
use secs_runtime::{Header, Item, MessageId, RawMessage, Role};
use secs_schema::Schema;

const SITE: &str = "version: 1
extends: ../tests/gem/coater.yaml
spool: [S6]
reports: {Run: {id: 1, variables: [Wafer, Speed]}}
events: {Coated: {reports: [Run]}}
traces: {Spin: {id: 1, period: 1, variables: [Speed]}}";

static DICTIONARY: LazyLock<Untyped> = LazyLock::new(|| {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/site.yaml");
    Schema::from_bytes(path, SITE.as_bytes()).unwrap().dictionary()
});

/// Sound messages, for the fuzzer to change a part of.
static SOUND: LazyLock<Vec<RawMessage>> = LazyLock::new(|| {
    include_str!("../seeds/gem.sml").lines().map(|line| line.parse().unwrap()).collect()
});

#[derive(Arbitrary, Debug)]
enum Value {
    List(Vec<Value>),
    Small(u8),
    Wide(i64),
    Packed(Vec<u16>),
    Float(f64),
    Byte(u8),
    Text(String),
}

#[derive(Arbitrary, Debug)]
enum Step {
    /// A sound message, with the item at the end of each path replaced.
    Send(u8, Vec<(Vec<u8>, Value)>),
    /// To the oldest open primary, with the code 0 by default.
    Reply(Option<Value>),
    Abort,
    Wait(u16),
    Cut,
    Raise(u8),
    Set(u8, Value),
    Alarm(bool, bool),
    Switch(u8),
    Enable(bool),
    FillDisk(bool),
}

impl Value {
    fn item(&self, depth: usize) -> Item {
        match self {
            Self::List(values) => Item::list(
                values.iter().filter(|_| depth < 8).map(|element| element.item(depth + 1)),
            ),
            Self::Small(number) => (number % 48).into(),
            Self::Wide(number) => (*number).into(),
            Self::Packed(numbers) => numbers.clone().into(),
            Self::Float(number) => (*number).into(),
            Self::Byte(byte) => Item::binary([*byte]),
            Self::Text(text) => text.as_str().into(),
        }
    }
}

fn replace(item: &mut Item, path: &[u8], value: &Value) {
    match (item, path) {
        (Item::List(children), [next, rest @ ..]) if !children.is_empty() => {
            let index = usize::from(*next) % children.len();
            replace(&mut children[index], rest, value);
        }
        (item, _) => *item = value.item(0),
    }
}

/// Its entries, and whether it is full.
#[derive(Clone, Default)]
struct Disk(Arc<Mutex<(Entries, bool)>>);

type Entries = BTreeMap<Vec<u8>, Vec<u8>>;

impl Store for Disk {
    fn load(&mut self) -> Result<Vec<Entry>, Error> {
        Ok(self.0.lock().unwrap().0.clone().into_iter().collect())
    }

    fn commit(&mut self, changes: &[Change]) -> Result<(), Error> {
        let (entries, false) = &mut *self.0.lock().unwrap() else {
            return Err(Error::Full("the disk"));
        };
        for (key, value) in changes.iter().cloned() {
            match value {
                Some(value) => entries.insert(key, value),
                None => entries.remove(&key),
            };
        }
        Ok(())
    }
}

struct Rig<L> {
    engine: Box<L>,
    own: Endpoint,
    peer: Endpoint,
    now: Duration,
    open: Vec<Header>,
}

impl<L: Layer> Rig<L> {
    fn new((engine, own): (Box<L>, Endpoint), peer: Role) -> Self {
        let peer = Builder::new(peer).linktest(None).endpoint().unwrap();
        let mut rig = Self { engine, own, peer, now: Duration::ZERO, open: Vec::new() };
        rig.step(&Step::Cut);
        rig
    }

    fn step(&mut self, step: &Step) {
        let now = self.now;
        match step {
            Step::Send(index, changes) => {
                let sound = &SOUND[usize::from(*index) % SOUND.len()];
                let mut body = sound.item().unwrap().unwrap_or(Item::List(Vec::new()));
                changes.iter().take(8).for_each(|(path, value)| replace(&mut body, path, value));
                let body = body.encode().unwrap_or_default();
                self.peer.send(now, RawMessage::new(sound.id(), sound.wait(), body)).ok();
            }
            Step::Reply(value) if !self.open.is_empty() => {
                let (primary, code) = (self.open.remove(0), Item::binary([0]));
                let is_listed =
                    [MessageId::new(1, 13), MessageId::new(2, 43)].contains(&primary.id());
                let usual =
                    if is_listed { Item::list([code, Item::List(Vec::new())]) } else { code };
                let body = value.as_ref().map_or(usual, |value| value.item(0)).encode().unwrap();
                self.peer
                    .reply(
                        now,
                        primary,
                        RawMessage::new(primary.id().reply().unwrap(), false, body),
                    )
                    .ok();
            }
            Step::Abort if !self.open.is_empty() => self.peer.abort(now, self.open.remove(0)),
            Step::Wait(millis) => {
                self.now += Duration::from_millis((*millis).into());
                self.own.tick(self.now);
                self.settle();
                self.engine.tick(&mut self.own, self.now);
                assert!(self.engine.deadline().is_none_or(|deadline| deadline > self.now));
            }
            Step::Cut => {
                self.own.disconnected(now, Reason::Replaced);
                self.peer.disconnected(now, Reason::Replaced);
                self.settle();
                self.own.connected(now);
                self.peer.connected(now);
                self.open.clear();
            }
            _ => {}
        }
        self.settle();
    }

    fn settle(&mut self) {
        loop {
            while let Some(event) = self.own.next_event() {
                self.engine.event(&mut self.own, self.now, event);
            }
            while let Some(event) = self.peer.next_event() {
                if let Event::Primary(envelope) | Event::Replied(_, envelope) = event {
                    envelope.message().item().unwrap();
                    self.open.extend(Some(envelope.header()).filter(|header| header.wait()));
                }
            }
            let (sent, heard) = (self.own.output().to_vec(), self.peer.output().to_vec());
            if sent.is_empty() && heard.is_empty() {
                return;
            }
            self.own.written(self.now, sent.len());
            self.peer.written(self.now, heard.len());
            self.peer.receive(self.now, &sent);
            self.own.receive(self.now, &heard);
        }
    }
}

fn act(services: &mut Services, cx: &mut Context, endpoint: &mut Endpoint, step: &Step) {
    let (tables, switches) =
        (&DICTIONARY.0, [Switch::OnLine, Switch::OffLine, Switch::Local, Switch::Remote]);
    match step {
        Step::Raise(event) => drop(cx.raise(usize::from(*event) % tables.events.len(), &[])),
        Step::Set(variable, value) => {
            let index = usize::from(*variable) % tables.variables.len();
            if let Ok(value) = tables.codecs[tables.variables[index].shape]
                .conform(&value.item(0).encode().unwrap())
            {
                services.variables.set(cx, index, value).ok();
            }
        }
        Step::Alarm(which, is_set) => drop(services.alarms.set(cx, usize::from(*which), *is_set)),
        Step::Switch(switch) => {
            drop(services.control.switch(cx, endpoint, switches[usize::from(switch % 4)]))
        }
        Step::Enable(enable) => services.communication.enable(cx, endpoint, *enable),
        _ => {}
    }
}

libfuzzer_sys::fuzz_target!(|steps: Vec<Step>| {
    let disk = Disk::default();
    let start = || {
        let builder = Equipment::new(DICTIONARY.clone()).simulated().spool_capacity(5);
        builder.store(disk.clone()).sans_io::<equipment::engine::Engine>().unwrap()
    };
    let mut tool = Rig::new(start(), Role::Host);
    let mut host = Rig::new(
        Host::new(DICTIONARY.clone()).sans_io::<host::engine::Engine>().unwrap(),
        Role::Equipment,
    );
    for step in [Step::Reply(None)].iter().chain(&steps) {
        if let Step::FillDisk(is_full) = step {
            disk.0.lock().unwrap().1 = *is_full;
        }
        tool.engine.act(&mut tool.own, tool.now, |services, cx, endpoint| {
            act(services, cx, endpoint, step)
        });
        tool.step(step);
        host.step(step);
    }
    start();
});
