//! Two SECS-I endpoints that both send, on a line that drops, corrupts and delays bytes.
//!
//! Each send must fail, or be delivered once, intact and in order. SECS-I itself allows two
//! exceptions. The line watches for their causes, and the test excuses and counts a message only
//! where it saw one.

use std::collections::{BTreeSet, VecDeque};
use std::time::Duration;

use fastrand::Rng;
use secs_runtime::link::{Endpoint, Event, Protocol, Ticket};
use secs_runtime::secs1::{ACK, Block};
use secs_runtime::{Envelope, RawMessage, Role};

use crate::support::{message, settings};

const RUNS: u64 = 10_000;

/// One block or handshake byte, as it was written.
#[derive(Clone, Copy)]
struct Write {
    serial: usize,
    /// For a block, its message's system bytes.
    system: Option<u32>,
    /// The write at whose arrival this one was made.
    answers: Option<usize>,
    damaged: bool,
}

struct Piece {
    arrives: Duration,
    bytes: Vec<u8>,
    of: Write,
}

struct Side {
    end: Endpoint,
    planned: VecDeque<(Duration, RawMessage)>,
    /// Each message, and whether its send succeeded. The index is its system bytes.
    sends: Vec<(Ticket, RawMessage, Option<bool>)>,
    delivered: Vec<Envelope>,
    incoming: VecDeque<Piece>,
    /// The block that it wrote, until the next byte or timer.
    unanswered: Option<Write>,
    /// Its messages for which it took something else as an ACK: a corrupted NAK, or a late ACK.
    false_acks: BTreeSet<u32>,
    /// Its messages with a damaged block whose sum still came out right.
    false_sums: BTreeSet<u32>,
}

#[derive(Debug, Default)]
struct Tally {
    sends: usize,
    failed: usize,
    faults: usize,
    contentions: usize,
    lost_to_false_ack: usize,
    damaged_past_checksum: usize,
}

struct Run<'a> {
    rng: Rng,
    now: Duration,
    /// The chance of a fault in one write.
    rate: f64,
    writes: usize,
    sides: [Side; 2],
    tally: &'a mut Tally,
}

impl Side {
    fn new(role: Role, rng: &mut Rng) -> Self {
        let settings = settings(role).protocol(Protocol::Secs1).first_system(0);
        // T4 has its own tests. Here it would add S9F9 to the numbered messages.
        let mut end = settings.retries(rng.u8(0..=4)).t4(Duration::MAX).endpoint().unwrap();
        end.connected(Duration::ZERO);
        let mut at = Duration::ZERO;
        let plan = (0..rng.usize(1..=3)).map(|_| {
            at += Duration::from_millis(if rng.bool() { 0 } else { rng.u64(..2000) });
            let size = if rng.u8(..4) == 0 { rng.usize(240..=520) } else { rng.usize(..20) };
            // Half of the bodies are full of bytes that look like handshakes.
            let top = if rng.bool() { 7 } else { 255 };
            (at, message("S64F1", (0..size).map(|_| rng.u8(..=top)).collect::<Vec<_>>()))
        });
        Self {
            end,
            planned: plan.collect(),
            sends: Vec::new(),
            delivered: Vec::new(),
            incoming: VecDeque::new(),
            unanswered: None,
            false_acks: BTreeSet::new(),
            false_sums: BTreeSet::new(),
        }
    }

    fn next_time(&self) -> Option<Duration> {
        let arrival = self.incoming.front().map(|piece| piece.arrives);
        [arrival, self.planned.front().map(|plan| plan.0), self.end.deadline()]
            .into_iter()
            .flatten()
            .min()
    }

    fn note(&mut self, event: Event) {
        let (ticket, succeeded) = match event {
            Event::Primary(envelope) => return self.delivered.push(envelope),
            Event::Sent(ticket) => (ticket, true),
            Event::Failed(ticket, _) => (ticket, false),
            _ => return,
        };
        // Damage that passes the checksum can draw an S9F1, which is not among the sends.
        if let Some(send) = self.sends.iter_mut().find(|send| send.0 == ticket) {
            assert_eq!(send.2.replace(succeeded), None, "a send ended twice");
        }
    }
}

impl Run<'_> {
    fn step(&mut self) -> Option<()> {
        let times = (0..2).filter_map(|at| Some((self.sides[at].next_time()?, at)));
        let (time, at) = times.min()?;
        self.now = self.now.max(time);
        let side = &mut self.sides[at];
        let mut cause = None;
        if side.incoming.front().is_some_and(|piece| piece.arrives == time) {
            cause = Some(self.arrive(at)?);
        } else if side.planned.front().is_some_and(|plan| plan.0 == time) {
            let (_, message) = side.planned.pop_front()?;
            side.sends.push((side.end.send(self.now, message.clone()).unwrap(), message, None));
        } else {
            side.unanswered = None;
            side.end.tick(self.now);
        }
        self.transmit(at, cause);
        while let Some(event) = self.sides[at].end.next_event() {
            self.sides[at].note(event);
        }
        Some(())
    }

    /// Delivers a byte, or as much as cannot draw an answer before its end.
    fn arrive(&mut self, at: usize) -> Option<Write> {
        let side = &mut self.sides[at];
        let Piece { bytes, of, .. } = side.incoming.pop_front()?;
        for (index, &byte) in bytes.iter().enumerate() {
            if let Some(block) = side.unanswered.take() {
                let genuine =
                    of.system.is_none() && !of.damaged && of.answers == Some(block.serial);
                side.false_acks.extend(block.system.filter(|_| byte == ACK && !genuine));
            }
            side.end.receive(self.now, &[byte]);
            if !side.end.output().is_empty() && index + 1 < bytes.len() {
                let rest = bytes[index + 1..].to_vec();
                side.incoming.push_front(Piece { arrives: self.now, bytes: rest, of });
                break;
            }
        }
        if of.damaged && side.end.output().first() == Some(&ACK) {
            self.sides[1 - at].false_sums.extend(of.system);
        }
        Some(of)
    }

    fn transmit(&mut self, from: usize, cause: Option<Write>) {
        let output = self.sides[from].end.output().to_vec();
        self.sides[from].end.written(self.now, output.len());
        let system = Block::parse(&output).ok().map(|block| block.header().system());
        for bytes in output.chunks(if system.is_some() { output.len() } else { 1 }) {
            let crossing =
                self.sides[from].incoming.front().is_some_and(|piece| piece.bytes == [5]);
            self.tally.contentions += usize::from(crossing && bytes == [5]);
            self.writes += 1;
            let answers = cause.map(|write| write.serial);
            let write = Write { serial: self.writes, system, answers, damaged: false };
            self.sides[from].unanswered = system.map(|_| write);
            self.carry(1 - from, bytes.to_vec(), write);
        }
    }

    /// Puts bytes on the line, which keeps them in order, with up to two faults.
    fn carry(&mut self, to: usize, mut bytes: Vec<u8>, mut of: Write) {
        let (original, mut delay, mut cut) = (bytes.clone(), 0, 0);
        let faults = if self.rng.f64() < self.rate { self.rng.usize(1..=2) } else { 0 };
        for _ in 0..faults.min(bytes.len()) {
            self.tally.faults += 1;
            let at = self.rng.usize(..bytes.len());
            match self.rng.u8(..5) {
                0 => drop(bytes.remove(at)),
                1 => bytes[at] ^= 1 << self.rng.u8(..8),
                2 => bytes[at] = self.rng.u8(..),
                3 => (delay, cut) = (self.rng.u64(..1000), at),
                _ => (delay, cut) = (self.rng.u64(..15_000), at),
            }
        }
        of.damaged = bytes != original;
        let (head, tail) = bytes.split_at(cut.min(bytes.len()));
        for (bytes, delay) in
            [(head, 0), (tail, delay)].into_iter().filter(|part| !part.0.is_empty())
        {
            let line = &mut self.sides[to].incoming;
            let free = line.back().map_or(self.now, |piece| piece.arrives.max(self.now));
            let arrives = free + Duration::from_millis(delay + bytes.len() as u64);
            line.push_back(Piece { arrives, bytes: bytes.to_vec(), of });
        }
    }
}

fn check(sender: &Side, receiver: &Side, tally: &mut Tally, seed: u64) {
    let mut intact = Vec::new();
    for envelope in &receiver.delivered {
        let system = envelope.header().system();
        if sender.sends.get(system as usize).is_some_and(|send| &send.1 == envelope.message()) {
            intact.push(system);
        } else if envelope.header().id().stream() != 9 {
            assert!(!sender.false_sums.is_empty(), "seed {seed}: damaged {envelope:?}");
        }
    }
    let in_order = intact.is_sorted_by(|a, b| a < b);
    assert!(in_order || !sender.false_sums.is_empty(), "seed {seed}: delivered {intact:?}");
    for (system, (_, _, succeeded)) in (0..).zip(&sender.sends) {
        let succeeded = succeeded.unwrap_or_else(|| panic!("seed {seed}: a send never ended"));
        tally.sends += 1;
        tally.failed += usize::from(!succeeded);
        if sender.false_sums.contains(&system) {
            tally.damaged_past_checksum += 1;
        } else if succeeded && !intact.contains(&system) {
            assert!(sender.false_acks.contains(&system), "seed {seed}: message {system} vanished");
            tally.lost_to_false_ack += 1;
        }
    }
}

#[test]
fn each_send_fails_or_arrives_once_intact_and_in_order() {
    let mut tally = Tally::default();
    for seed in 0..RUNS {
        let mut rng = Rng::with_seed(seed);
        let sides = [Role::Host, Role::Equipment].map(|role| Side::new(role, &mut rng));
        let rate = [0.02, 0.05, 0.1, 0.25][rng.usize(..4)];
        let mut run = Run { rng, now: Duration::ZERO, rate, writes: 0, sides, tally: &mut tally };
        assert!((0..100_000).any(|_| run.step().is_none()), "seed {seed}: the line never rests");
        let [host, equipment] = run.sides;
        check(&host, &equipment, &mut tally, seed);
        check(&equipment, &host, &mut tally, seed);
    }
    println!("{tally:#?}");
    assert!(tally.faults > RUNS as usize && tally.contentions > RUNS as usize / 4);
    assert!(tally.failed > 0 && tally.failed < tally.sends / 4);
    assert!(tally.lost_to_false_ack + tally.damaged_past_checksum < tally.sends / 200);
}
