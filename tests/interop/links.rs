//! Typed links against secsgem. Each end checks every value; `peer.py` has the other half.

use std::fmt::Debug;
use std::io;

use secs_runtime::link::{self, Builder, blocking};
use secs_runtime::{Item, Request, Role};
use secs_tests::standard::*;

use crate::tools::{PATIENCE, Process, null_modem, python};

/// How many requests each end sends while the other does.
const AT_ONCE: u32 = 100;

/// Nine blocks of SECS-I, with every byte value, those of the handshake included.
pub fn recipe() -> Vec<u8> {
    (0..=255).cycle().take(2048).collect()
}

struct Us {
    role: Role,
    link: blocking::Link,
    inbox: blocking::Inbox,
}

impl Us {
    fn open(
        role: Role,
        start: impl FnOnce(Builder) -> io::Result<(link::Link, link::Inbox)>,
    ) -> Self {
        // secsgem waits for S5F2 and S5F4 without setting the W-bit.
        let settings = Builder::new(role).device(1).always_reply(true);
        let (link, inbox) = blocking::open(|| start(settings)).unwrap();
        Self { role, link, inbox }
    }

    /// Plays our part in one transaction.
    fn exchange<M>(&mut self, from: Role, request: M, reply: M::Reply)
    where
        M: Request<Reply: PartialEq + Debug> + PartialEq + Debug,
    {
        if from == self.role {
            return assert_eq!(self.link.request(&request).unwrap(), reply);
        }
        let (heard, responder) = self.inbox.recv_timeout(PATIENCE).unwrap().unwrap();
        assert_eq!(heard.decode::<M>().unwrap(), request);
        responder.reply(&reply).unwrap();
    }

    fn play(mut self, script: Script, peer: Process) {
        self.link.wait_until_up(PATIENCE).unwrap();
        peer.says("peer is up");
        match script {
            Script::Conversation => self.converse(),
            Script::AtOnce => self.send_at_once(),
        }
        peer.says("peer is done");
        peer.finish();
    }

    fn converse(&mut self) {
        use Role::{Equipment, Host};
        let identity = EquipmentIdentity { mdln: "ETCH-1".into(), softrev: "2.0".into() };
        let EquipmentIdentity { mdln, softrev } = identity.clone();
        self.exchange(Host, S1F13::Host, S1F14::Equipment { commack: Commack::Accepted, identity });
        self.exchange(Host, S1F1, S1F2::Equipment { mdln, softrev });

        let (ppid, ppbody) = (Item::from("OXIDE-7"), Item::binary(recipe()));
        let download = S7F3 { ppid: ppid.clone(), ppbody: ppbody.clone() };
        self.exchange(Host, download, S7F4 { ackc7: Ackc7::Accepted });
        let program = Some(UnformattedProgram { ppid: ppid.clone(), ppbody });
        self.exchange(Host, S7F5 { ppid: ppid.clone() }, S7F6 { program });

        self.exchange(Host, S2F21 { rcmd: "PURGE".into() }, S2F22 { cmda: Cmda::UnknownCommand });
        self.exchange(Host, S2F21 { rcmd: "START".into() }, S2F22 { cmda: Cmda::Done });

        let (alid, ackc5) = (1001_u32, Ackc5::Accepted);
        self.exchange(Host, S5F3 { aled: Aled::Enable, alid: Some(alid.into()) }, S5F4 { ackc5 });
        for alcd in [0x82, 0x02] {
            let alarm = S5F1 { alcd, alid: alid.into(), altx: "Door open".into() };
            self.exchange(Equipment, alarm, S5F2 { ackc5 });
        }

        let values = vec![ppid, 80.5_f32.into(), vec![-2_i16, 3].into()];
        let reports = vec![ReportValues { rptid: 7_u8.into(), values }];
        let event = S6F11 { dataid: 1_u8.into(), ceid: 100_u8.into(), reports };
        self.exchange(Equipment, event, S6F12 { ackc6: Ackc6::Accepted });
    }

    fn send_at_once(&mut self) {
        let status =
            |number: u32| (S1F3 { svids: vec![number.into()] }, S1F4 { svs: vec![number.into()] });
        let event = |number: u32| {
            let event = S6F11 { dataid: number.into(), ceid: 100_u8.into(), reports: Vec::new() };
            (event, S6F12 { ackc6: Ackc6::Accepted })
        };
        match self.role {
            Role::Host => self.ask_and_answer(status, event),
            Role::Equipment => self.ask_and_answer(event, status),
        }
    }

    fn ask_and_answer<Ours, Theirs>(
        &mut self,
        ours: fn(u32) -> (Ours, Ours::Reply),
        theirs: fn(u32) -> (Theirs, Theirs::Reply),
    ) where
        Ours: Request<Reply: PartialEq + Debug>,
        Theirs: Request + PartialEq + Debug,
    {
        let ask = |number| {
            let (request, reply) = ours(number);
            assert_eq!(self.link.request(&request).unwrap(), reply);
        };
        std::thread::scope(|scope| {
            for number in 0..AT_ONCE {
                let (heard, responder) = self.inbox.recv_timeout(PATIENCE).unwrap().unwrap();
                if number == 0 {
                    // The first requests are sure to cross, and the rest race.
                    ask(0);
                    scope.spawn(|| (1..AT_ONCE).for_each(ask));
                }
                let (request, reply) = theirs(number);
                assert_eq!(heard.decode::<Theirs>().unwrap(), request);
                responder.reply(&reply).unwrap();
            }
        });
    }
}

pub fn secsgem(role: Role, link: &str, place: &str) -> std::process::Command {
    let mut command = python("peer.py");
    command.args([&role.to_string(), link, place]);
    command
}

#[derive(Clone, Copy)]
enum Script {
    Conversation,
    AtOnce,
}

impl Script {
    fn start(self, role: Role, link: &str, place: &str) -> Process {
        let mut command = secsgem(role, link, place);
        if let Self::AtOnce = self {
            command.env("AT_ONCE", AT_ONCE.to_string());
        }
        Process::start(&mut command)
    }
}

fn active(role: Role, script: Script) {
    let peer = script.start(role.peer(), "listen", "0");
    let address = peer.says("listening on ");
    Us::open(role, |builder| builder.connect(address)).play(script, peer);
}

fn passive(role: Role, script: Script) {
    let us = Us::open(role, |builder| builder.listen("127.0.0.1:0"));
    let port = us.link.local_addr().unwrap().port().to_string();
    us.play(script, script.start(role.peer(), "connect", &port));
}

fn serial(role: Role, script: Script) {
    let (_cable, ours, theirs) = null_modem();
    let us = Us::open(role, |builder| builder.serial(ours));
    us.play(script, script.start(role.peer(), "serial", &theirs));
}

#[test]
fn our_active_host_over_hsms() {
    active(Role::Host, Script::Conversation);
}

#[test]
fn our_passive_host_over_hsms() {
    passive(Role::Host, Script::Conversation);
}

#[test]
fn our_active_equipment_over_hsms() {
    active(Role::Equipment, Script::Conversation);
}

#[test]
fn our_passive_equipment_over_hsms() {
    passive(Role::Equipment, Script::Conversation);
}

#[test]
fn our_host_over_secs1() {
    serial(Role::Host, Script::Conversation);
}

#[test]
fn our_equipment_over_secs1() {
    serial(Role::Equipment, Script::Conversation);
}

#[test]
fn both_ends_send_at_once_over_hsms() {
    for role in [Role::Host, Role::Equipment] {
        active(role, Script::AtOnce);
        passive(role, Script::AtOnce);
    }
}

/// As equipment, secsgem takes a host's ENQ for its EOT, so it cannot contend in that role.
#[test]
fn both_ends_send_at_once_over_secs1() {
    serial(Role::Equipment, Script::AtOnce);
}
