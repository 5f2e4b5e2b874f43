use std::io::{self, Read};
use std::sync::{Arc, LazyLock};

use secs_schema::Schema;
use secs_traffic::read::{Event, Form, Options, Traffic};

pub use crate::run::{command, secs};

/// A recording of real equipment. One byte of its first block is reconstructed.
pub const REPAIRED: &str = include_str!("../../data/c5200-repaired.hex");
/// The same as it was typed: its first block lost a byte, and its last is cut off.
pub const AS_RECORDED: &str = include_str!("../../data/c5200-as-recorded.hex");
pub const RECORDED_IDS: [&str; 4] = ["S2F41", "S2F42", "S1F1", "S1F2"];

pub fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

fn read(input: impl Read + Send + 'static, is_live: bool) -> Vec<Event> {
    static SCHEMA: LazyLock<Arc<Schema>> = LazyLock::new(|| Schema::load("c5200").unwrap().into());
    Traffic::new(input, Options::new(Form::Auto, SCHEMA.clone()))
        .live(is_live)
        .map(Result::unwrap)
        .filter(|event| !matches!(event, Event::Unanswered(_)))
        .collect()
}

pub fn events(input: impl AsRef<[u8]>) -> Vec<Event> {
    read(io::Cursor::new(input.as_ref().to_vec()), false)
}

/// The events of a file that is read a few bytes at a time.
pub fn events_in_pieces(input: &[u8], size: usize) -> Vec<Event> {
    struct Slow(io::Cursor<Vec<u8>>, usize);
    impl Read for Slow {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..self.1])
        }
    }
    read(Slow(io::Cursor::new(input.into()), size), true)
}

/// Each message's id, each note's text, and each damaged stretch as `offset+length`.
pub fn outline(events: &[Event]) -> Vec<String> {
    let show = |event: &Event| match event {
        Event::Message(recorded) => recorded.message.id().to_string(),
        Event::Note(note) => note.text.clone(),
        Event::Unanswered(request) => format!("unanswered {}", request.id),
        Event::Damage(damage) => match damage.length {
            Some(length) => format!("{}+{length}", damage.place.offset),
            None => damage.to_string(),
        },
    };
    events.iter().map(show).collect()
}

pub fn bodies(events: &[Event]) -> Vec<Vec<u8>> {
    let body = |event: &Event| match event {
        Event::Message(recorded) => Some(recorded.message.body().to_vec()),
        _ => None,
    };
    events.iter().filter_map(body).collect()
}

/// An HSMS data frame for device 1. `stream` includes the W-bit.
pub fn frame(stream: u8, function: u8, system: u8, body: &[u8]) -> Vec<u8> {
    let length = (body.len() as u32 + 10).to_be_bytes();
    [&length[..], &[0, 1, stream, function, 0, 0, 0, 0, 0, system], body].concat()
}

/// A SECS-I block with this header and data.
pub fn block(header: &str, data: &[u8]) -> Vec<u8> {
    let content = [&hex(header), data].concat();
    let sum: u16 = content.iter().copied().map(u16::from).sum();
    [&[content.len() as u8], &content[..], &sum.to_be_bytes()].concat()
}
