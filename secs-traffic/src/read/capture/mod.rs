//! Reads SECS from the TCP connections in pcap and pcapng files.
//!
//! [`file`] reads the packets, and [`segment`] extracts the TCP segment from each. [`unread`]
//! reports the packets that cannot be read. [`Capture`] passes each segment to its [`connection`],
//! and limits the memory of all connections. A connection has two directions, each a [`way`]. A
//! direction reorders its bytes with [`tcp`], and buffers them in a [`search`] until there is
//! enough [`evidence`] of SECS. It then passes them to the same HSMS or SECS-I reader that a
//! recording uses.

mod connection;
mod evidence;
mod file;
mod search;
mod segment;
mod tcp;
mod unread;
mod way;

use std::collections::{HashMap, VecDeque};

use self::connection::Connection;
use self::evidence::Protocol;
use self::file::File;
pub(super) use self::file::has_magic;
use self::segment::Segment;
use self::unread::{Cause, Unread};
use super::{Event, Events, Form, Options, Route, Stage, Then};

/// The maximum number of connections that are tracked. Beyond it, the less useful half is closed.
const MAX_CONNECTIONS: usize = 1 << 13;

/// The limit on out-of-order bytes in all connections. Beyond it, missing segments are no longer
/// awaited.
const MAX_EARLY: usize = 16 << 20;

/// The most bytes of unfinished messages in all connections. Past it the largest are dropped.
const MAX_HELD: usize = 128 << 20;

/// How many segments are read ahead, to find one that was captured out of order.
const LOOKAHEAD: usize = 32;

pub(super) struct Capture {
    file: File,
    protocols: &'static [Protocol],
    /// If there are any, other ports' segments are left out.
    ports: Vec<u16>,
    queue: VecDeque<Segment>,
    /// The connections, keyed by their route from the lower address.
    connections: HashMap<Route, Connection>,
    early: usize,
    /// The bytes of segments since the unfinished messages were last added up.
    uncounted: usize,
    unread: Unread,
    found_secs: bool,
}

impl Capture {
    pub fn new(options: &Options) -> Self {
        Self {
            file: File::default(),
            protocols: match options.form {
                Form::Hsms => &[Protocol::Hsms],
                Form::Secs1 => &[Protocol::Secs1],
                _ => &[Protocol::Hsms, Protocol::Secs1],
            },
            ports: options.ports.clone(),
            queue: VecDeque::new(),
            connections: HashMap::new(),
            early: 0,
            uncounted: 0,
            unread: Unread::default(),
            found_secs: false,
        }
    }

    fn enqueue(&mut self, segment: Segment, out: &mut Events) {
        let ends = [segment.route.source, segment.route.destination];
        if self.ports.is_empty() || ends.iter().any(|end| self.ports.contains(&end.port())) {
            if segment.cut > 0 {
                self.unread.add(Cause::CutShort, segment.place, &[], out);
            }
            self.queue.push_back(segment);
            self.drain(LOOKAHEAD, out);
        }
    }

    fn drain(&mut self, keep: usize, out: &mut Events) {
        while self.queue.len() > keep
            && let Some(segment) = self.queue.pop_front()
        {
            self.uncounted += segment.data.len() + size_of::<Segment>();
            self.deliver(segment, out);
            if self.uncounted > MAX_HELD / 64 {
                self.uncounted = 0;
                self.limit_held(out);
            }
            if self.connections.len() > MAX_CONNECTIONS {
                let mut worth: Vec<_> = self.connections.values().map(Connection::worth).collect();
                let median = *worth.select_nth_unstable(MAX_CONNECTIONS / 2).1;
                self.close_all(|connection| connection.worth() < median, out);
            }
        }
    }

    fn deliver(&mut self, segment: Segment, out: &mut Events) {
        let key = if segment.way() == 0 { segment.route } else { segment.route.reversed() };
        let new = || Connection::new(self.protocols, !self.ports.is_empty());
        let connection = self.connections.entry(key).or_insert_with(new);
        self.early -= connection.early();
        if let Some(successor) = connection.successor(&segment) {
            std::mem::replace(connection, successor).finish(&mut self.unread, out);
        }
        connection.push(segment, &self.queue, self.early > MAX_EARLY, out);
        self.early += connection.early();
        self.found_secs |= connection.is_secs();
    }

    fn limit_held(&mut self, out: &mut Events) {
        let mut held: usize = self.connections.values().map(Connection::held).sum();
        let mut all: Vec<_> = self.connections.values_mut().filter(|_| held > MAX_HELD).collect();
        all.sort_by_key(|connection| (connection.held(), connection.latest()));
        while let Some(largest) = all.pop().filter(|_| held > MAX_HELD) {
            held -= largest.held();
            let reason = format!("a capture's unfinished messages hold at most {MAX_HELD} bytes");
            largest.abandon(&reason, out);
        }
    }

    fn close_all(&mut self, wanted: impl Fn(&Connection) -> bool, out: &mut Events) {
        let closing = self.connections.extract_if(|_, connection| wanted(connection));
        let mut closing: Vec<_> = closing.map(|(_, connection)| connection).collect();
        closing.sort_by_key(Connection::latest);
        for connection in closing {
            self.early -= connection.early();
            self.found_secs |= connection.finish(&mut self.unread, out);
        }
    }
}

impl Stage for Capture {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        self.file.push(bytes);
        while let Some(result) = self.file.next_packet(then) {
            match result {
                Ok(packet) => match Segment::of(&packet) {
                    Ok(Some(segment)) => self.enqueue(segment, out),
                    Ok(None) => {}
                    Err(cause) => self.unread.add(cause, packet.place(), &packet.data, out),
                },
                Err(damage) => {
                    self.drain(0, out);
                    out.push_back(Event::Damage(damage));
                }
            }
        }
        if then != Then::More {
            self.drain(0, out);
        }
        if then == Then::End {
            self.close_all(|_| true, out);
            self.unread.finish(self.found_secs, out);
        }
    }
}
