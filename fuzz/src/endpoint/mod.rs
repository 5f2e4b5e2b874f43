//! A script of calls, input and time for one endpoint.

mod rig;

use std::time::Duration;

use arbitrary::Arbitrary;
use secs_runtime::hsms::Frame;
use secs_runtime::link::{Builder, Protocol, Reason, Refusal};
use secs_runtime::secs1::{ACK, Block, ENQ, EOT, NAK};
use secs_runtime::{Header, MessageId, RawMessage, Role};

use self::rig::Rig;

const DEVICE: u8 = 1;

#[derive(Debug, Arbitrary)]
pub struct Script<'a> {
    host: bool,
    active: bool,
    small_bodies: bool,
    check_device: bool,
    always_reply: bool,
    detect_duplicates: bool,
    linktest: bool,
    retries: u8,
    /// T1 to T4 and T6 to T8, in quarters of a second.
    timers: [u8; 7],
    steps: Vec<Step<'a>>,
}

#[derive(Debug, Arbitrary)]
enum Step<'a> {
    Bytes(&'a [u8]),
    Handshake(u8),
    /// A frame, or the blocks whose bits are set in `blocks`.
    Message {
        header: FewHeaders,
        size: u8,
        blocks: u8,
    },
    /// A stream 9 message that quotes a header.
    Complaint {
        function: u8,
        quoted: FewHeaders,
    },
    Send {
        function: u8,
        wait: bool,
        size: u8,
    },
    Reply(FewHeaders),
    Refuse(FewHeaders),
    Written(u8),
    Flush,
    Pause(bool),
    /// The clock moves by `2^exponent` milliseconds, and the tick may come late.
    Jump {
        exponent: u8,
        tick: bool,
    },
    NextDeadline,
    Close,
    Disconnect,
    Connect,
}

/// Fields come from a few values, so that messages often belong to each other.
#[derive(Debug, Arbitrary)]
struct FewHeaders([u8; 6]);

impl FewHeaders {
    fn header(&self) -> Header {
        let [device, stream, function, ptype, stype, system] = self.0;
        let (device, ptype) = (DEVICE + u8::from(device > 240), u8::from(ptype > 250));
        let stream = [1, 0x81, 0x82, 0][usize::from(stream % 4)];
        let stype = stype.saturating_sub(128) % 11;
        Header::from_bytes([0, device, stream, function % 5, ptype, stype, 0, 0, 0, system % 24])
    }
}

impl Script<'_> {
    fn role(&self) -> Role {
        if self.host { Role::Host } else { Role::Equipment }
    }

    fn settings(&self, protocol: Protocol) -> Builder {
        let [t1, t2, t3, t4, t6, t7, t8] =
            self.timers.map(|quarters| Duration::from_millis(250) * (u32::from(quarters) + 1));
        let timed = Builder::new(self.role()).t1(t1).t2(t2).t3(t3).t4(t4).t6(t6).t7(t7).t8(t8);
        timed
            .protocol(protocol)
            .device(DEVICE.into())
            .active(self.active)
            .check_device(self.check_device)
            .always_reply(self.always_reply)
            .detect_duplicates(self.detect_duplicates)
            .linktest(self.linktest.then_some(Duration::from_secs(30)))
            .linktest_tries(self.retries % 3)
            .retries(self.retries % 4)
    }

    pub fn run(&self, protocol: Protocol) {
        let max_body = if self.small_bodies { 500 } else { 32 << 20 };
        let mut rig = Rig::new(self.settings(protocol), protocol, max_body);
        for step in &self.steps {
            self.step(step, &mut rig);
            rig.check();
        }
        rig.fall_silent();
        if protocol == Protocol::Secs1 && rig.is_up() {
            let header = Header::new(DEVICE.into(), MessageId::new(64, 1), false, 0xFFFF_FFFE);
            rig.expect_delivery(&self.wire(protocol, header, &[1, 0], u8::MAX));
        }
    }

    fn step(&self, step: &Step<'_>, rig: &mut Rig) {
        let (now, protocol) = (rig.now, rig.protocol);
        let body = |size: &u8| vec![*size; usize::from(size.saturating_sub(100)) * 4];
        match step {
            Step::Bytes(bytes) => rig.hear(bytes),
            Step::Handshake(byte) => rig.hear(&[[ENQ, EOT, ACK, NAK][usize::from(byte % 4)]]),
            Step::Message { header, size, blocks } => {
                rig.hear(&self.wire(protocol, header.header(), &body(size), *blocks));
            }
            Step::Complaint { function, quoted } => {
                let header = Header::new(DEVICE.into(), MessageId::new(9, function % 14), false, 0);
                let body = [&[0x21, 10][..], &quoted.header().to_bytes()].concat();
                rig.hear(&self.wire(protocol, header, &body, u8::MAX));
            }
            Step::Send { function, wait, size } => {
                rig.send(RawMessage::new(MessageId::new(1, function % 4), *wait, body(size)));
            }
            Step::Reply(primary) => rig.reply(primary.header()),
            Step::Refuse(header) => rig.end.refuse(now, header.header(), Refusal::IllegalData),
            Step::Written(count) => rig.write((*count).into()),
            Step::Flush => rig.write(usize::MAX),
            Step::Pause(paused) => rig.end.pause(now, *paused),
            Step::Jump { exponent, tick } => {
                rig.now += Duration::from_millis(1 << (exponent % 40));
                if *tick {
                    rig.tick();
                }
            }
            Step::NextDeadline => drop(rig.wait_for_deadline()),
            Step::Close => rig.end.close(now),
            Step::Disconnect => rig.end.disconnected(now, Reason::PeerClosed),
            Step::Connect => rig.connect(),
        }
    }

    /// What the peer would write for a message, without waiting for its turn.
    fn wire(&self, protocol: Protocol, header: Header, body: &[u8], blocks: u8) -> Vec<u8> {
        let mut bytes = Vec::new();
        if protocol == Protocol::Hsms {
            Frame::new(header, body.into()).unwrap().encode_into(&mut bytes);
            return bytes;
        }
        let all = Block::split(self.role().peer(), header, body).unwrap();
        for block in all.filter(|block| blocks >> (block.number() - 1) & 1 == 1) {
            bytes.push(ENQ);
            block.encode_into(&mut bytes);
        }
        bytes
    }
}
