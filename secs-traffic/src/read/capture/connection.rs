//! A TCP connection: when it starts and ends, and whether it carries SECS.

use std::collections::VecDeque;

use super::evidence::Protocol;
use super::segment::Segment;
use super::tcp::{Fit, Piece, Stream};
use super::unread::{Cause, Unread};
use super::way::{Shared, Way};
use crate::read::{Damage, Event, Events, NoteKind, Place};

/// A segment that is captured out of order by up to this many bytes can still be the start of its
/// stream.
const REORDERED: u32 = 1 << 20;

pub(super) struct Connection {
    ways: [Option<Way>; 2],
    shared: Shared,
    /// The direction that carried data first.
    leader: Option<usize>,
    /// The place of its last segment.
    latest: Place,
    reset: bool,
    /// Whether its SYN came again, with no new data since.
    reopened: bool,
    /// Whether a doubtful retransmission has been reported.
    warned: bool,
    /// Where the connection looked like SECS, if it began with something else.
    suspect: Option<Place>,
    /// The first and the latest acknowledgement numbers for a direction from which no packet was
    /// captured.
    uncaptured_acks: Option<(u32, u32)>,
}

impl Connection {
    pub fn new(protocols: &'static [Protocol], named: bool) -> Self {
        Self {
            ways: [None, None],
            shared: Shared { protocols, protocol: None, named, latest: Default::default() },
            leader: None,
            latest: Place::default(),
            reset: false,
            reopened: false,
            warned: false,
            suspect: None,
            uncaptured_acks: None,
        }
    }

    pub fn is_secs(&self) -> bool {
        self.shared.protocol.is_some()
    }

    pub fn latest(&self) -> Option<u64> {
        self.latest.packet
    }

    /// A key that orders connections by how much would be lost by dropping them.
    pub fn worth(&self) -> impl Ord + Copy + use<> {
        (!self.is_over(), self.is_secs(), self.latest())
    }

    /// The bytes that wait for missing segments.
    pub fn early(&self) -> usize {
        self.streams().map(Stream::early_bytes).sum()
    }

    /// The bytes of messages that are not yet whole.
    pub fn held(&self) -> usize {
        self.ways.iter().flatten().map(Way::held).sum()
    }

    pub fn abandon(&mut self, reason: &str, out: &mut Events) {
        self.ways.iter_mut().flatten().for_each(|way| way.abandon(reason, out));
    }

    fn streams(&self) -> impl Iterator<Item = &Stream> {
        self.ways.iter().flatten().map(|way| &way.stream)
    }

    fn is_over(&self) -> bool {
        self.reset || self.streams().filter(|stream| stream.has_ended()).count() == 2
    }

    /// Returns a new connection if the segment starts one between the same ports.
    pub fn successor(&self, segment: &Segment) -> Option<Self> {
        let stream = self.ways[segment.way()].as_ref().map(|way| &way.stream);
        let is_new = match stream {
            _ if segment.syn && self.is_over() => true,
            Some(stream) if segment.syn => stream.first() != segment.sequence,
            None => segment.syn && segment.acknowledged.is_none() && self.leader.is_some(),
            Some(stream) => match stream.fit(segment) {
                Fit::Foreign => stream.opened || stream.has_data() || stream.has_ended(),
                // After a FIN in only one direction, the data before it may still be retransmitted.
                Fit::Restarts => self.reopened || self.is_over() || stream.end_is_acknowledged(),
                Fit::Ahead | Fit::Precedes(_) if self.reset => true,
                // Nothing has been read, so nothing can be read twice.
                Fit::Precedes(_) => stream.has_data() && !self.is_secs(),
                _ => false,
            },
        };
        is_new.then(|| {
            let mut next = Self::new(self.shared.protocols, self.shared.named);
            next.shared.protocol = self.shared.protocol.filter(|_| !segment.syn);
            if let Some(stream) = stream.filter(|_| self.reopened && !segment.syn) {
                let stream = Stream::new(stream.first(), true);
                next.ways[segment.way()] = Some(Way::new(stream, segment.place));
            }
            next
        })
    }

    /// Adds a segment. `coming` holds the segments after it. If `skip_missing` is set, missing
    /// segments are not awaited.
    pub fn push(
        &mut self,
        segment: Segment,
        coming: &VecDeque<Segment>,
        skip_missing: bool,
        out: &mut Events,
    ) {
        let side = segment.way();
        self.latest = segment.place;
        if let Some(sequence) = segment.acknowledged.filter(|_| !self.reset) {
            self.acknowledge(1 - side, sequence, coming, out);
        }
        if segment.reset {
            self.reset = true;
            return (0..2).for_each(|side| self.settle(side, out));
        }
        let stream = self.stream_for(&segment, coming);
        let (fit, had_ended) = (stream.fit(&segment), stream.has_ended());
        let reopens = segment.syn && segment.acknowledged.is_none() && stream.has_data();
        let length = segment.len() as u64;
        stream.push(segment);
        self.reopened |= reopens;
        if length > 1 && matches!(fit, Fit::Due | Fit::Ahead) {
            (self.reset, self.reopened) = (false, false);
        }
        self.report_dropped(fit, length, had_ended, out);
        self.pull(side, |_| skip_missing, out);
        if !had_ended && self.ways[side].as_ref().is_some_and(|way| way.stream.has_ended()) {
            self.settle(side, out);
        }
    }

    /// Returns the segment's stream, and creates it if needed. Without a SYN, an empty segment sets
    /// a provisional start, which the first segment with data may correct.
    fn stream_for(&mut self, segment: &Segment, coming: &VecDeque<Segment>) -> &mut Stream {
        let way = &mut self.ways[segment.way()];
        way.take_if(|Way { stream, .. }| {
            let follows_gap = (2..REORDERED.into()).contains(&stream.ahead(segment.sequence));
            segment.len() > 0 && !stream.opened && !stream.has_data() && !follows_gap
        });
        let new = || {
            let stream = Stream::new(first_sequence(segment, coming), segment.syn);
            Way::new(stream, segment.place)
        };
        &mut way.get_or_insert_with(new).stream
    }

    fn report_dropped(&mut self, fit: Fit, length: u64, has_ended: bool, out: &mut Events) {
        let place = self.latest;
        match fit {
            _ if !self.is_secs() => {}
            Fit::Precedes(distance) => {
                let length = Some(distance.min(length));
                let reason = "the segment belongs before the first one that was read";
                out.push_back(Event::Damage(Damage { length, ..Damage::new(place, reason) }));
            }
            Fit::Restarts | Fit::Stale if (has_ended || fit == Fit::Stale) && !self.warned => {
                self.warned = true;
                let text = "took old sequence numbers for a retransmission, not a new connection";
                out.push_back(Event::note(place, NoteKind::Skipped, text));
            }
            _ => {}
        }
    }

    /// Stops waiting for what the peer has received, unless it is among the `coming` segments.
    fn acknowledge(
        &mut self,
        side: usize,
        sequence: u32,
        coming: &VecDeque<Segment>,
        out: &mut Events,
    ) {
        let Some(way) = &mut self.ways[side] else {
            self.uncaptured_acks.get_or_insert((sequence, sequence)).1 = sequence;
            return;
        };
        way.stream.acknowledge(sequence);
        let route = way.place().route;
        let is_coming = |stream: &Stream| {
            let mut own = coming.iter().filter(|later| Some(later.route) == route);
            own.any(|later| later.len() > 0 && stream.ahead(later.sequence) <= 0)
        };
        self.pull(side, |stream| stream.due_is_acknowledged() && !is_coming(stream), out);
    }

    fn pull(&mut self, side: usize, give_up: impl Fn(&Stream) -> bool, out: &mut Events) {
        while let Some(Way { stream, .. }) = &mut self.ways[side]
            && let Some(piece) = stream.pull(stream.early_bytes() > 0 && give_up(stream))
        {
            self.take(side, piece, out);
        }
    }

    fn take(&mut self, side: usize, piece: Piece, out: &mut Events) {
        let Some(way) = &mut self.ways[side] else { return };
        way.take(piece, &mut self.shared, out);
        // A keep-alive does not count as the first data.
        let leads = self.leader.is_none_or(|leader| leader == side);
        self.leader = self.leader.or((way.place().offset > 1).then_some(side));
        if self.shared.protocol.is_some() {
            return;
        }
        let Some(found) = way.find(&self.shared, leads) else { return };
        let began_otherwise = self.ways.iter().flatten().any(Way::began_otherwise);
        if began_otherwise && !found.at_origin && !self.shared.named {
            self.suspect.get_or_insert(self.latest);
            return;
        }
        self.shared.protocol = Some(found.protocol);
        let mut held = Events::new();
        for (index, way) in self.ways.iter_mut().enumerate() {
            let found = (index == side).then_some(found.offset);
            way.iter_mut().for_each(|way| way.release(found, &mut self.shared, &mut held));
        }
        let mut held: Vec<_> =
            held.into_iter().map(|mut event| (event.place_mut().packet, event)).collect();
        held.sort_by_key(|(packet, _)| *packet);
        out.extend(held.into_iter().map(|(_, event)| event));
    }

    /// Reads all remaining data of one direction, and reports its gaps.
    fn settle(&mut self, side: usize, out: &mut Events) {
        while let Some(way) = &mut self.ways[side]
            && let Some(piece) = way.pull_rest(self.latest)
        {
            self.take(side, piece, out);
        }
        self.ways[side].iter_mut().for_each(|way| way.settle(&mut self.shared, out));
    }

    /// Returns whether it carried SECS.
    pub fn finish(mut self, unread: &mut Unread, out: &mut Events) -> bool {
        (0..2).for_each(|side| self.settle(side, out));
        let route = self.latest.route.map(|route| (route.source.port(), route.destination.port()));
        let (source, destination) = route.unwrap_or_default();
        let answered =
            self.uncaptured_acks.is_some_and(|(first, last)| last.wrapping_sub(first) as i32 > 1);
        match self.suspect {
            _ if self.is_secs() && answered && self.streams().count() == 1 => {
                unread.add(Cause::OneWay(destination), self.latest, &[], out);
            }
            // The lower port is nearly always the listening port.
            Some(place) if !self.is_secs() => {
                unread.add(Cause::Preamble(source.min(destination)), place, &[], out);
            }
            _ => {}
        }
        self.is_secs()
    }
}

/// Where a stream starts, given that its first segments may be captured in any order.
fn first_sequence(segment: &Segment, coming: &VecDeque<Segment>) -> u32 {
    let is_edge = |segment: &Segment| segment.syn || segment.fin || segment.reset;
    let routes = [segment.route, segment.route.reversed()];
    let later = coming.iter().filter(|later| routes.contains(&later.route));
    let later = later.take_while(|later| !is_edge(segment) && !is_edge(later));
    let later = later.filter(|later| later.route == segment.route && later.len() > 1);
    let behind = later.map(|later| segment.sequence.wrapping_sub(later.sequence));
    segment.sequence.wrapping_sub(behind.filter(|&behind| behind < REORDERED).max().unwrap_or(0))
}
