//! One way of a connection, which is ignored until it shows that it carries SECS.

use super::segment::Segment;
use super::tcp::{Piece, Stream};
use crate::read::hsms::Hsms;
use crate::read::secs1::Secs1;
use crate::read::window::Window;
use crate::read::{Damage, Event, Events, Form, MAX_QUEUED, Place, Stage, Then, detect};

/// How much of an unknown stream is kept: enough for a block, or for a frame to be believed.
const KEPT: usize = 512;

pub(super) struct Flow {
    stream: Stream,
    /// What the user asked for.
    wanted: Form,
    /// The latest bytes, while the protocol is unknown.
    unknown: Window,
    reader: Option<(Form, Box<dyn Stage>)>,
    /// The packet whose bytes were read last.
    place: Place,
    /// The offset after them.
    read_to: u64,
}

impl Flow {
    pub fn new(segment: &Segment, first: u32, wanted: Form) -> Self {
        let (stream, unknown) = (Stream::new(first), Window::default());
        Self { stream, wanted, unknown, reader: None, place: segment.place, read_to: 0 }
    }

    pub fn protocol(&self) -> Option<Form> {
        self.reader.as_ref().map(|(form, _)| *form)
    }

    pub fn early(&self) -> usize {
        self.stream.early_bytes()
    }

    /// The bytes of messages that are not yet whole.
    pub fn held(&self) -> usize {
        self.reader.as_ref().map_or(0, |(_, reader)| reader.held())
    }

    /// Drops those bytes, and looks for the next message.
    pub fn abandon(&mut self, reason: &str, out: &mut Events) {
        if let Some(form) = self.protocol() {
            let (held, next) = (self.held() as u64, self.read_to);
            self.lost(next.saturating_sub(held), held, reason, out);
            self.start(form, next);
        }
    }

    pub fn latest(&self) -> u64 {
        self.place.packet.unwrap_or(0)
    }

    /// Whether the segment opens a new connection between the same ports.
    pub fn is_replaced_by(&self, segment: &Segment) -> bool {
        segment.syn && segment.sequence != self.stream.first()
    }

    /// `reverse` is the protocol of the other way, if that is known.
    pub fn push(
        &mut self,
        segment: &Segment,
        reverse: Option<Form>,
        hurry: bool,
        out: &mut Events,
    ) {
        self.stream.push(segment.sequence, &segment.data, segment.place);
        while let Some(piece) = self.stream.pull(hurry) {
            self.piece(&piece, reverse, out);
        }
    }

    /// Stops waiting for what the peer has received, unless it is among the `coming` segments.
    pub fn acknowledge<'a>(
        &mut self,
        sequence: u32,
        mut coming: impl Iterator<Item = &'a Segment>,
        out: &mut Events,
    ) {
        let fills = |segment: &Segment| {
            !segment.data.is_empty() && self.stream.ahead(segment.sequence) <= 0
        };
        if self.early() == 0 || coming.any(fills) {
            return;
        }
        while let Some(piece) = self.stream.pull(self.stream.ahead(sequence) > 0) {
            self.piece(&piece, None, out);
        }
    }

    pub fn finish(mut self, out: &mut Events) {
        while let Some(piece) = self.stream.pull(true) {
            self.piece(&piece, None, out);
        }
        self.read(&[], Then::End, out);
    }

    fn piece(&mut self, piece: &Piece, reverse: Option<Form>, out: &mut Events) {
        if piece.missing > 0 {
            self.skip_gap(piece, out);
        }
        self.place = piece.place;
        self.read_to = piece.place.offset + piece.data.len() as u64;
        if self.reader.is_some() {
            return self.read(&piece.data, Then::Pause, out);
        }
        self.unknown.push(&piece.data);
        let found = reverse.or_else(|| detect::protocol(self.unknown.rest()));
        match found
            .filter(|&form| form == self.wanted || matches!(self.wanted, Form::Auto | Form::Pcap))
        {
            Some(form) => {
                let held = std::mem::take(&mut self.unknown);
                if held.offset() > 0 {
                    self.lost(
                        0,
                        held.offset(),
                        "the capture starts in the middle of a message",
                        out,
                    );
                }
                self.start(form, held.offset());
                self.read(held.rest(), Then::Pause, out);
            }
            None => self.unknown.advance(self.unknown.rest().len().saturating_sub(KEPT)),
        }
    }

    fn skip_gap(&mut self, piece: &Piece, out: &mut Events) {
        self.unknown = Window::at(piece.place.offset);
        if let Some(form) = self.protocol() {
            self.read(&[], Then::End, out);
            self.place = piece.place;
            let reason = "the capture lacks a segment before this one";
            self.lost(piece.place.offset - piece.missing, piece.missing, reason, out);
            self.start(form, piece.place.offset);
        }
    }

    fn lost(&self, offset: u64, length: u64, reason: &str, out: &mut Events) {
        let place = Place { offset, ..self.place };
        out.push_back(Event::Damage(Damage { place, length: Some(length), reason: reason.into() }));
    }

    fn start(&mut self, form: Form, offset: u64) {
        let reader: Box<dyn Stage> = match form {
            Form::Secs1 => Box::new(Secs1::new(offset)),
            _ => Box::new(Hsms::new(offset, None)),
        };
        self.reader = Some((form, reader));
    }

    fn read(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        let Some((_, reader)) = &mut self.reader else { return };
        let before = out.len();
        reader.push(bytes, then, out);
        for place in out.range_mut(before..).map(Event::place_mut) {
            *place = Place { offset: place.offset, ..self.place };
        }
        if out.len() >= MAX_QUEUED && self.held() > 0 {
            self.abandon(&format!("more than {MAX_QUEUED} messages came at once"), out);
        }
    }
}
