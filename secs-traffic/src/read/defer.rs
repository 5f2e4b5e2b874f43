//! A stage that buffers the start of its input until it can choose the stage that reads it.

use super::{CHUNK, Event, Events, Options, Place, Stage, Then};

/// The start of the input.
#[derive(Clone, Copy)]
pub(super) struct Head<'a> {
    pub bytes: &'a [u8],
    /// Whether it is the whole input.
    pub whole: bool,
    /// Whether the choice can wait no longer.
    pub last_chance: bool,
}

/// The stage, or `None` to wait for more.
pub(super) type Choice = Option<Box<dyn Stage>>;

pub(super) struct Deferred {
    options: Options,
    choose: fn(&Options, Head<'_>) -> Choice,
    head: Vec<u8>,
    next: Choice,
}

impl Deferred {
    pub fn new(options: &Options, choose: fn(&Options, Head<'_>) -> Choice) -> Self {
        Self { options: options.clone(), choose, head: Vec::new(), next: None }
    }
}

impl Stage for Deferred {
    fn push(&mut self, bytes: &[u8], then: Then, out: &mut Events) {
        if let Some(next) = &mut self.next {
            return next.push(bytes, then, out);
        }
        self.head.extend_from_slice(bytes);
        let whole = then == Then::End;
        let last_chance = whole || self.head.len() >= CHUNK;
        // Empty input is valid only as a bare body.
        let has_input = !self.head.is_empty() || self.options.is_bare();
        if has_input && (last_chance || then == Then::Pause) {
            self.next =
                (self.choose)(&self.options, Head { bytes: &self.head, whole, last_chance });
        }
        if let Some(next) = &mut self.next {
            next.push(&std::mem::take(&mut self.head), then, out);
        }
    }

    fn resume(&mut self, out: &mut Events) {
        self.next.iter_mut().for_each(|next| next.resume(out));
    }
}

pub(super) fn refuse(reason: impl Into<String>) -> Choice {
    Some(Box::new(Refusal(Some(reason.into()))))
}

/// Reports once why the input cannot be read.
struct Refusal(Option<String>);

impl Stage for Refusal {
    fn push(&mut self, _: &[u8], _: Then, out: &mut Events) {
        out.extend(self.0.take().map(|reason| Event::damage(Place::default(), reason)));
    }
}
