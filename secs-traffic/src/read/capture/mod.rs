//! pcap and pcapng files: packets, then TCP streams, then whichever of those carry SECS.

mod file;
mod flow;
mod segment;
mod tcp;

use std::collections::{HashMap, VecDeque};

pub(super) use self::file::has_magic;
use self::file::{File, Packet};
use self::flow::Flow;
use self::segment::Segment;
use super::{Event, Events, Form, NoteKind, Place, Route, Stage, Then};

/// The most ways of connections that are followed at once. Past it the idle half is closed.
const MAX_FLOWS: usize = 1 << 14;

/// The most bytes that all connections may hold while they wait for missing segments.
const MAX_EARLY: usize = 32 << 20;

/// The most bytes of unfinished messages in all connections. Past it the largest are dropped.
const MAX_HELD: usize = 128 << 20;

/// How many segments are read ahead, in search of one that was captured out of turn.
const LOOKAHEAD: usize = 32;

pub(super) struct Capture {
    file: File,
    form: Form,
    queue: VecDeque<Segment>,
    flows: HashMap<Route, Flow>,
    early: usize,
    /// The bytes of segments since the unfinished messages were last added up.
    uncounted: usize,
    warned: bool,
}

impl Capture {
    pub fn new(form: Form) -> Self {
        let (queue, flows) = (VecDeque::new(), HashMap::new());
        Self { file: File::default(), form, queue, flows, early: 0, uncounted: 0, warned: false }
    }

    fn segment(&mut self, segment: &Segment, out: &mut Events) {
        let route = segment.route;
        self.acknowledge(segment, out);
        if self.flows.get(&route).is_none_or(|flow| flow.is_replaced_by(segment)) {
            if !segment.syn && segment.data.is_empty() {
                return;
            }
            self.close(route, out);
            let flow = Flow::new(segment, self.first_sequence(segment), self.form);
            self.flows.insert(route, flow);
        }
        let reverse = self.flows.get(&route.reversed()).and_then(Flow::protocol);
        if let Some(flow) = self.flows.get_mut(&route) {
            self.early -= flow.early();
            flow.push(segment, reverse, self.early > MAX_EARLY / 2, out);
            self.early += flow.early();
        }
        self.uncounted += segment.data.len();
        if self.uncounted > MAX_HELD / 64 {
            self.uncounted = 0;
            self.limit_held(out);
        }
        if self.flows.len() > MAX_FLOWS {
            let mut latest: Vec<u64> = self.flows.values().map(Flow::latest).collect();
            let median = *latest.select_nth_unstable(MAX_FLOWS / 2).1;
            self.close_all(|flow| flow.latest() < median, out);
        }
    }

    fn limit_held(&mut self, out: &mut Events) {
        let mut held: usize = self.flows.values().map(Flow::held).sum();
        let mut flows: Vec<_> = self.flows.values_mut().filter(|_| held > MAX_HELD).collect();
        flows.sort_by_key(|flow| (flow.held(), flow.latest()));
        while let Some(largest) = flows.pop().filter(|_| held > MAX_HELD) {
            held -= largest.held();
            let reason = format!("a capture's unfinished messages hold at most {MAX_HELD} bytes");
            largest.abandon(&reason, out);
        }
    }

    fn acknowledge(&mut self, segment: &Segment, out: &mut Events) {
        let route = segment.route.reversed();
        if let Some((flow, sequence)) = self.flows.get_mut(&route).zip(segment.acknowledged) {
            self.early -= flow.early();
            flow.acknowledge(sequence, self.queue.iter().filter(|later| later.route == route), out);
            self.early += flow.early();
        }
    }

    fn first_sequence(&self, segment: &Segment) -> u32 {
        let later = self.queue.iter().filter(|later| later.route == segment.route);
        let later = later.take_while(|later| !later.syn).filter(|later| later.data.len() > 1);
        let behind = later.map(|later| segment.sequence.wrapping_sub(later.sequence));
        let behind = behind.filter(|&behind| !segment.syn && behind < 1 << 20).max();
        segment.sequence.wrapping_sub(behind.unwrap_or(0))
    }

    fn close(&mut self, route: Route, out: &mut Events) {
        if let Some(flow) = self.flows.remove(&route) {
            self.early -= flow.early();
            flow.finish(out);
        }
    }

    fn close_all(&mut self, wanted: impl Fn(&Flow) -> bool, out: &mut Events) {
        let flows = self.flows.iter().filter(|(_, flow)| wanted(flow));
        let mut routes: Vec<_> = flows.map(|(route, flow)| (flow.latest(), *route)).collect();
        routes.sort_by_key(|(latest, _)| *latest);
        routes.into_iter().for_each(|(_, route)| self.close(route, out));
    }

    fn drain(&mut self, keep: usize, out: &mut Events) {
        while self.queue.len() > keep {
            if let Some(segment) = self.queue.pop_front() {
                self.segment(&segment, out);
            }
        }
    }

    fn packet(&mut self, packet: &Packet, out: &mut Events) {
        match Segment::of(packet) {
            Ok(segment) => self.queue.extend(segment),
            Err(reason) if !std::mem::replace(&mut self.warned, true) => {
                let place = Place { packet: Some(packet.number), ..Place::default() };
                out.push_back(Event::note(place, NoteKind::Skipped, reason));
            }
            Err(_) => {}
        }
    }
}

impl Stage for Capture {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        self.file.push(bytes);
        while let Some(result) = self.file.next_packet(then) {
            match result {
                Ok(packet) => self.packet(&packet, out),
                Err(damage) => {
                    self.drain(0, out);
                    out.push_back(Event::Damage(damage));
                }
            }
            self.drain(LOOKAHEAD, out);
        }
        if then != Then::More {
            self.drain(0, out);
        }
        if then == Then::End {
            self.close_all(|_| true, out);
        }
    }
}
