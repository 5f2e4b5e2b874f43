//! Typed links against secsgem. Each end checks every value; `peer.py` has the other half.

use std::fmt::Debug;
use std::io;

use secs_runtime::link::{self, Builder, blocking};
use secs_runtime::{Item, Request, Role};
use secs_tests::standard::*;

use crate::tools::{PATIENCE, Process, command, python};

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
        let (link, inbox) = blocking::open(|| start(Builder::new(role).device(1))).unwrap();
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

    fn converse(mut self, peer: Process) {
        use Role::{Equipment, Host};
        self.link.wait_until_up(PATIENCE).unwrap();
        peer.says("peer is up");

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

        let values = vec![ppid, 80.5_f32.into(), vec![-2_i16, 3].into()];
        let reports = vec![ReportValues { rptid: 7_u8.into(), values }];
        let event = S6F11 { dataid: 1_u8.into(), ceid: 100_u8.into(), reports };
        self.exchange(Equipment, event, S6F12 { ackc6: Ackc6::Accepted });

        peer.says("peer is done");
        peer.finish();
    }
}

pub fn secsgem(role: Role, link: &str, place: &str) -> std::process::Command {
    let mut command = python("peer.py");
    command.args([&role.to_string(), link, place]);
    command
}

fn active(role: Role) {
    let peer = Process::start(&mut secsgem(role.peer(), "listen", "0"));
    let address = peer.says("listening on ");
    Us::open(role, |builder| builder.connect(address)).converse(peer);
}

fn passive(role: Role) {
    let us = Us::open(role, |builder| builder.listen("127.0.0.1:0"));
    let port = us.link.local_addr().unwrap().port().to_string();
    us.converse(Process::start(&mut secsgem(role.peer(), "connect", &port)));
}

fn serial(role: Role) {
    let cable = Process::start(&mut command("socat", "-d -d pty,raw,echo=0 pty,raw,echo=0"));
    let (ours, theirs) = (cable.says("PTY is "), cable.says("PTY is "));
    cable.says("starting data transfer loop");
    let us = Us::open(role, |builder| builder.serial(ours));
    us.converse(Process::start(&mut secsgem(role.peer(), "serial", &theirs)));
}

#[test]
fn our_active_host_over_hsms() {
    active(Role::Host);
}

#[test]
fn our_passive_host_over_hsms() {
    passive(Role::Host);
}

#[test]
fn our_active_equipment_over_hsms() {
    active(Role::Equipment);
}

#[test]
fn our_passive_equipment_over_hsms() {
    passive(Role::Equipment);
}

#[test]
fn our_host_over_secs1() {
    serial(Role::Host);
}

#[test]
fn our_equipment_over_secs1() {
    serial(Role::Equipment);
}
