//! Finds HSMS frames in a stream that may be damaged or may start in the middle of a frame.
//!
//! HSMS has no checksum. A frame is recognised by a valid header, a body that is one item, and
//! another header after it.

use secs_runtime::Header;
use secs_runtime::hsms::{Frame, FrameError};

use super::extent::{could_be_body, is_body};
use super::window::Window;
use super::{
    Damage, Event, Events, Framing, MAX_BODY, MAX_QUEUED, NoteKind, Place, Recorded, Stage, Then,
};

pub(super) const PREFIX: usize = 4 + Header::LEN;

/// How many bytes of an incomplete body are checked. That many valid bytes are enough to accept the
/// frame.
const SAMPLE: usize = 256;

/// The search budget for each byte of input. False frames may overlap, so checking them all would
/// take quadratic time.
const EFFORT_PER_BYTE: usize = 16;

/// A frame shorter than this is always checked, whatever budget remains.
const LONG: usize = 4096;

pub(super) struct Hsms {
    window: Window,
    /// The damage that is being passed over.
    damage: Option<Damage>,
    /// The remaining search budget, in bytes.
    effort: usize,
    then: Then,
}

enum Verdict {
    Frame,
    Wait,
    Wrong,
}

impl Hsms {
    pub fn new(offset: u64) -> Self {
        Self { window: Window::at(offset), damage: None, effort: 0, then: Then::More }
    }

    fn end_damage(&mut self, out: &mut Events) {
        if let Some(damage) = self.damage.take() {
            let length = Some(self.window.offset() - damage.place.offset);
            out.push_back(Event::Damage(Damage { length, ..damage }));
        }
    }

    fn event(&self, frame: Frame) -> Event {
        let (place, header) = (Place::at(self.window.offset()), frame.header());
        match frame.control() {
            Some(control) => Event::note(place, NoteKind::Control, control),
            None => Event::Message(Recorded {
                place,
                framing: Some(Framing::Hsms(header)),
                ..Recorded::from_envelope(frame.into_envelope(), None)
            }),
        }
    }
}

impl Stage for Hsms {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        self.window.push(bytes);
        self.effort = self.effort.saturating_add(EFFORT_PER_BYTE.saturating_mul(bytes.len()));
        self.then = then;
        self.resume(out);
    }

    fn held(&self) -> usize {
        self.window.rest().len()
    }

    fn resume(&mut self, out: &mut Events) {
        let then = self.then;
        while let bytes @ [_, ..] = self.window.rest() {
            let judge = if self.damage.is_some() { after_damage } else { in_step };
            let cost = cost(bytes, self.damage.is_some());
            // One frame may use only a quarter of the budget, so that long false frames leave
            // enough for the shorter real ones after them.
            let affordable = cost <= self.effort / 4;
            let verdict = if affordable { judge(bytes, then) } else { Verdict::Wrong };
            let frame = match verdict {
                _ if out.len() >= MAX_QUEUED => return,
                Verdict::Wait => return,
                Verdict::Frame => Frame::parse(bytes).ok(),
                Verdict::Wrong => None,
            };
            if let Some(frame) = frame {
                let length = frame.encoded_len();
                self.end_damage(out);
                out.push_back(self.event(frame));
                self.window.advance(length);
            } else {
                self.effort -= if affordable { cost } else { 0 };
                let place = Place::at(self.window.offset());
                self.damage.get_or_insert_with(|| Damage {
                    place,
                    length: None,
                    reason: why(bytes),
                    claim: size(bytes).and(data_header(bytes)).map(Header::id),
                });
                self.window.advance(1);
            }
        }
        if then == Then::End {
            self.end_damage(out);
        }
    }
}

/// The offset of the first thing in `bytes` that is surely a frame.
pub(super) fn find(bytes: &[u8]) -> Option<usize> {
    (0..bytes.len().saturating_sub(PREFIX - 1)).find(|&at| {
        match after_damage(&bytes[at..], Then::Pause) {
            Verdict::Frame => true,
            Verdict::Wait => bytes.len() - at >= PREFIX + SAMPLE,
            Verdict::Wrong => false,
        }
    })
}

/// The cost of checking the frame that starts here: its size if it is long and must be checked in
/// full, and otherwise 0.
fn cost(bytes: &[u8], after_damage: bool) -> usize {
    let is_likely = |size: &usize| {
        is_usual(bytes) && could_be_body(&bytes[PREFIX..][..SAMPLE], Some(size - PREFIX))
    };
    let long = size(bytes).filter(|size| (LONG..=bytes.len()).contains(size));
    long.filter(|size| !after_damage || is_likely(size)).unwrap_or(0)
}

/// Checks a frame at a position where one is expected. An unusual frame is accepted if another
/// frame follows it.
fn in_step(bytes: &[u8], then: Then) -> Verdict {
    if bytes.len() < PREFIX {
        return unfinished(then);
    }
    let Some(size) = size(bytes) else { return Verdict::Wrong };
    let Some((frame, after)) = bytes.split_at_checked(size) else { return unfinished(then) };
    let sound = || is_usual(frame) && is_body(&frame[PREFIX..]);
    match after_damage(after, then) {
        Verdict::Wait if then == Then::More => Verdict::Wait,
        Verdict::Frame => Verdict::Frame,
        _ if !after.is_empty() && overlaps_next(bytes, size) => Verdict::Wrong,
        _ if may_start_frame(after) || sound() => Verdict::Frame,
        _ => Verdict::Wrong,
    }
}

/// Whether the next frame starts inside this one, which happens when this one has lost bytes.
fn overlaps_next(bytes: &[u8], end: usize) -> bool {
    (1..end).any(|at| {
        size(&bytes[at..]).is_some_and(|size| at + size > end)
            && matches!(after_damage(&bytes[at..], Then::End), Verdict::Frame)
    })
}

/// Checks a frame at a position where none is expected. Every part of the frame must be valid.
fn after_damage(bytes: &[u8], then: Then) -> Verdict {
    if bytes.len() < PREFIX {
        return unfinished(then);
    }
    let Some(size) = usual_size(bytes) else { return Verdict::Wrong };
    let Some((frame, after)) = bytes.split_at_checked(size) else {
        let sample = &bytes[PREFIX..bytes.len().min(PREFIX + SAMPLE)];
        let possible = could_be_body(sample, Some(size - PREFIX));
        return if possible { unfinished(then) } else { Verdict::Wrong };
    };
    match &frame[PREFIX..] {
        [] if after.len() < PREFIX && then == Then::More => Verdict::Wait,
        [] if may_start_frame(after) => Verdict::Frame,
        body @ [_, ..] if is_body(body) => Verdict::Frame,
        _ => Verdict::Wrong,
    }
}

fn unfinished(then: Then) -> Verdict {
    if then == Then::End { Verdict::Wrong } else { Verdict::Wait }
}

fn claimed(bytes: &[u8]) -> Option<usize> {
    bytes.first_chunk().map(|&length| u32::from_be_bytes(length) as usize)
}

/// The size of the whole frame, if its length field is within bounds.
fn size(bytes: &[u8]) -> Option<usize> {
    let lengths = Header::LEN..=Header::LEN + MAX_BODY;
    claimed(bytes).filter(|length| lengths.contains(length)).map(|length| length + 4)
}

/// The size of the frame whose length and header are these, if both make sense.
pub(super) fn usual_size(bytes: &[u8]) -> Option<usize> {
    size(bytes).filter(|_| is_usual(bytes))
}

/// Whether the header is that of a data message or of a control message that E37 defines.
fn is_usual(bytes: &[u8]) -> bool {
    let bare = size(bytes) == Some(PREFIX);
    match bytes[6..10] {
        [stream, _, 0, 0] => stream & 0x7F > 0,
        [0, 0, 0, 1 | 3 | 5 | 6 | 9] | [0, _, 0, 2 | 4] | [_, 1..=255, 0, 7] => bare,
        _ => false,
    }
}

pub(super) fn may_start_frame(bytes: &[u8]) -> bool {
    match bytes.len() {
        PREFIX.. => size(bytes).is_some_and(|size| size == PREFIX || is_usual(bytes)),
        4.. => size(bytes).is_some(),
        _ => bytes.first().is_none_or(|&byte| byte == 0),
    }
}

fn data_header(bytes: &[u8]) -> Option<Header> {
    let header = Header::from_bytes(*bytes.get(4..)?.first_chunk()?);
    (is_usual(bytes) && bytes[9] == 0).then_some(header)
}

fn why(bytes: &[u8]) -> String {
    let reason = match (claimed(bytes), size(bytes)) {
        (Some(length @ Header::LEN..), None) => {
            format!("a frame's length is at most {}, not {length}", MAX_BODY + Header::LEN)
        }
        (Some(length), None) => FrameError::TooShort(length as u32).to_string(),
        (_, Some(size)) if size <= bytes.len() => {
            format!("the frame claims {size} bytes, but does not end there")
        }
        (_, size) => FrameError::Truncated { expected: size.unwrap_or(PREFIX), found: bytes.len() }
            .to_string(),
    };
    match data_header(bytes) {
        Some(header) => format!("{header}: {reason}"),
        None => format!("not an HSMS frame: {reason}"),
    }
}
