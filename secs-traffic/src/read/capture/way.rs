//! One direction of a connection. Its bytes are put in order, searched for the start of SECS, and
//! then read.

use super::evidence::Protocol;
use super::search::{Found, Search, Setting};
use super::tcp::{Piece, Stream};
use crate::read::hsms::Hsms;
use crate::read::secs1::{Latest, Secs1};
use crate::read::{Damage, Event, Events, MAX_QUEUED, Place, Stage, Then};

pub(super) struct Way {
    pub stream: Stream,
    reader: Reader,
    /// The packet whose bytes came last, with the offset after them.
    place: Place,
    /// Whether the stream began with a single byte and no SYN. That byte may have been a
    /// keep-alive.
    stray: bool,
}

enum Reader {
    Searching(Search),
    Hsms(Hsms),
    Secs1(Secs1),
}

/// The state that both directions of a connection share.
pub(super) struct Shared {
    /// The protocols that the connection may carry.
    pub protocols: &'static [Protocol],
    /// The protocol that has been detected.
    pub protocol: Option<Protocol>,
    /// Whether the user named one of its ports.
    pub named: bool,
    /// The latest SECS-I block of each side. A block is a retransmission only if the other side has
    /// not answered it.
    pub latest: Latest,
}

impl Shared {
    pub fn expects_secs(&self) -> bool {
        self.named || self.protocol.is_some()
    }
}

impl Way {
    pub fn new(stream: Stream, place: Place) -> Self {
        Self { stream, reader: Reader::Searching(Search::at(0)), place, stray: false }
    }

    /// The bytes of messages that are not yet whole.
    pub fn held(&self) -> usize {
        match &self.reader {
            Reader::Searching(search) => search.held(),
            Reader::Hsms(reader) => reader.held(),
            Reader::Secs1(reader) => reader.held(),
        }
    }

    pub fn place(&self) -> Place {
        self.place
    }

    /// Whether its SYN was captured, and what came next was not SECS.
    pub fn began_otherwise(&self) -> bool {
        self.stream.opened
            && matches!(&self.reader, Reader::Searching(search) if search.began_otherwise())
    }

    /// Returns the next piece without waiting for missing segments. A final gap is located at the
    /// `latest` packet.
    pub fn pull_rest(&mut self, latest: Place) -> Option<Piece> {
        let place = Place { route: self.place.route, ..latest };
        self.stream.pull(true).or_else(|| self.stream.pull_rest(place))
    }

    pub fn take(&mut self, piece: Piece, shared: &mut Shared, out: &mut Events) {
        match (piece, &mut self.reader) {
            (Piece::Data(data, place), Reader::Searching(search)) => {
                self.stray |= place.offset == 0 && data.len() == 1 && !self.stream.opened;
                search.push(&data, place);
                self.place = Place { offset: search.end(), ..place };
                self.resume(shared, out);
            }
            (Piece::Data(data, place), _) => self.read(&data, place, Then::Pause, shared, out),
            (Piece::Gap { length, place, .. }, Reader::Searching(search))
                if !shared.expects_secs() =>
            {
                search.skip_to(place.offset + length);
                self.place = Place { offset: search.end(), ..place };
            }
            (Piece::Gap { length, reason, place }, _) => {
                self.settle(shared, out);
                self.place = Place { offset: place.offset + length, ..place };
                self.lose(place.offset, self.place.offset, reason, out);
                self.reader = Reader::Searching(Search::at(self.place.offset));
            }
        }
    }

    /// Looks for SECS of any protocol.
    pub fn find(&mut self, shared: &Shared, leads: bool) -> Option<Found> {
        let Reader::Searching(search) = &mut self.reader else { return None };
        search.find(Setting { protocols: shared.protocols, expected: shared.named, leads })
    }

    /// Reads the buffered bytes, once the connection's protocol has been detected.
    pub fn release(&mut self, found: Option<u64>, shared: &mut Shared, out: &mut Events) {
        match (&mut self.reader, shared.protocol.zip(found)) {
            (_, Some((protocol, offset))) => self.start(protocol, Some(offset), shared, out),
            (Reader::Searching(search), _) => {
                search.rewind();
                self.resume(shared, out);
            }
            _ => {}
        }
    }

    /// Starts to read as soon as the next message is found, if the protocol is known.
    fn resume(&mut self, shared: &mut Shared, out: &mut Events) {
        let (Reader::Searching(search), Some(protocol)) = (&mut self.reader, shared.protocol)
        else {
            return;
        };
        if search.start() == search.end() {
            return;
        }
        if protocol == Protocol::Secs1 || self.stream.opened && search.start() == 0 {
            return self.start(protocol, None, shared, out);
        }
        let setting = Setting { protocols: &[protocol], expected: true, leads: false };
        if let Some(found) = search.find(setting) {
            self.start(protocol, Some(found.offset), shared, out);
        }
    }

    fn start(
        &mut self,
        protocol: Protocol,
        at: Option<u64>,
        shared: &mut Shared,
        out: &mut Events,
    ) {
        let Reader::Searching(search) = &mut self.reader else { return };
        let search = std::mem::replace(search, Search::at(0));
        let skips_stray = self.stray && at != Some(0) && search.end() > 1;
        let (from, reader);
        match protocol {
            Protocol::Hsms => {
                from = at.unwrap_or(search.start());
                reader = Reader::Hsms(Hsms::new(from));
            }
            // SECS-I has checksums, so all buffered bytes can be read safely and their errors
            // reported.
            Protocol::Secs1 => {
                from = search.start().max(skips_stray.into());
                reader = Reader::Secs1(Secs1::new(from));
            }
        }
        self.reader = reader;
        self.place = search.replay(from).next().map_or(self.place, |(_, place)| place);
        self.lose(search.since(), from, passed_over(&search, self.stream.opened), out);
        for (data, place) in search.replay(from) {
            self.read(data, place, Then::Pause, shared, out);
        }
    }

    /// Reports any incomplete message, because no more data will follow.
    pub fn settle(&mut self, shared: &mut Shared, out: &mut Events) {
        if let Reader::Searching(search) = &self.reader {
            match shared.protocol {
                Some(protocol) if search.since() == search.start() => {
                    self.start(protocol, None, shared, out);
                }
                _ if shared.expects_secs() => {
                    self.lose(search.since(), search.end(), "no message starts here", out);
                }
                _ => return,
            }
        }
        self.read(&[], self.place, Then::End, shared, out);
        self.reader = Reader::Searching(Search::at(self.place.offset));
    }

    /// Drops the bytes that it holds, and looks for the next message.
    pub fn abandon(&mut self, reason: &str, out: &mut Events) {
        let (held, end) = (self.held() as u64, self.place.offset);
        match &mut self.reader {
            Reader::Searching(search) => search.skip_to(end),
            _ => {
                self.lose(end.saturating_sub(held), end, reason, out);
                self.reader = Reader::Searching(Search::at(end));
            }
        }
    }

    fn lose(&self, start: u64, end: u64, reason: &str, out: &mut Events) {
        let (place, length) = (Place { offset: start, ..self.place }, Some(end - start));
        let damage = (end > start).then(|| Damage { length, ..Damage::new(place, reason) });
        out.extend(damage.filter(|damage| !self.is_keep_alive(damage)).map(Event::Damage));
    }

    fn is_keep_alive(&self, damage: &Damage) -> bool {
        self.stray && (damage.place.offset, damage.length) == (0, Some(1))
    }

    fn read(&mut self, data: &[u8], place: Place, then: Then, with: &mut Shared, out: &mut Events) {
        self.place = Place { offset: place.offset + data.len() as u64, ..place };
        let before = out.len();
        match &mut self.reader {
            Reader::Searching(search) => return search.push(data, place),
            Reader::Hsms(reader) => reader.push(data, then, out),
            Reader::Secs1(reader) => reader.push_beside(&mut with.latest, data, then, out),
        }
        if matches!(out.get(before), Some(Event::Damage(first)) if self.is_keep_alive(first)) {
            out.remove(before);
        }
        for own in out.range_mut(before..).map(Event::place_mut) {
            *own = Place { offset: own.offset, ..place };
        }
        if out.len() >= MAX_QUEUED {
            self.abandon(&format!("more than {MAX_QUEUED} messages came at once"), out);
        }
    }
}

fn passed_over(search: &Search, opened: bool) -> &'static str {
    match (search.since(), opened) {
        (0, false) => "the capture starts in the middle of a message",
        _ => "no message starts here",
    }
}
