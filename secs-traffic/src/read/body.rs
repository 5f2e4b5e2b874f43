//! A bare body, as raw bytes or as hex. Hex may also hold one body on each line.

use secs_runtime::{MessageId, RawMessage};

use super::extent::is_body;
use super::{Event, Events, MAX_BODY, MAX_QUEUED, Options, Place, Recorded, Stage, Then};

/// Collects the whole input, because nothing in it marks the end of a body.
pub(super) struct Body {
    id: MessageId,
    wait: bool,
    bytes: Vec<u8>,
    /// Where each piece ended, up to one past the limit. Hex arrives a line at a time.
    ends: Vec<usize>,
    too_long: bool,
}

impl Body {
    pub fn new(id: MessageId, options: &Options) -> Self {
        Self {
            id,
            wait: options.requires_reply(id),
            bytes: Vec::new(),
            ends: Vec::new(),
            too_long: false,
        }
    }

    fn message(&self, start: usize, end: usize) -> Event {
        let message = RawMessage::new(self.id, self.wait, self.bytes[start..end].to_vec());
        let place = Place::at(start as u64);
        Event::Message(Recorded { place, ..Recorded::new(message, None) })
    }

    fn finish(&mut self, out: &mut Events) {
        let lines = || [0].iter().chain(&self.ends).copied().zip(self.ends.iter().copied());
        if self.too_long {
            let reason = format_args!("a body is at most {MAX_BODY} bytes");
            out.push_back(Event::damage(Place::default(), reason));
        } else if !is_body(&self.bytes)
            && lines().all(|(start, end)| is_body(&self.bytes[start..end]))
        {
            out.extend(lines().take(MAX_QUEUED).map(|(start, end)| self.message(start, end)));
            if let Some((start, _)) = lines().nth(MAX_QUEUED) {
                let reason = format_args!("an input holds at most {MAX_QUEUED} bare bodies");
                out.push_back(Event::damage(Place::at(start as u64), reason));
            }
        } else {
            out.push_back(self.message(0, self.bytes.len()));
        }
        (self.bytes, self.ends) = Default::default();
    }
}

impl Stage for Body {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        self.too_long |= self.bytes.len() + bytes.len() > MAX_BODY;
        if !self.too_long && !bytes.is_empty() {
            self.bytes.extend_from_slice(bytes);
            self.ends.extend(Some(self.bytes.len()).filter(|_| self.ends.len() <= MAX_QUEUED));
        }
        if then == Then::End {
            self.finish(out);
        }
    }
}
