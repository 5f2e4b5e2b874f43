//! Reads and prints traffic as `secs decode` does.

use std::io::{self, Read};
use std::sync::{Arc, LazyLock};

use secs_runtime::{Encoding, Item, RawMessage, sml};
use secs_schema::Schema;
use secs_traffic::meaning::Follower;
use secs_traffic::read::{Event, Form, Options, Recorded, Traffic};
use secs_traffic::report::{Checked, Output, Printer};

static SCHEMA: LazyLock<Arc<Schema>> = LazyLock::new(|| Schema::load("c5200").unwrap().into());

pub fn options(form: Form) -> Options {
    Options::new(form, SCHEMA.clone())
}

pub fn read(file: &[u8], options: Options) -> Vec<Event> {
    read_in_pieces(file, usize::MAX, options)
}

/// The events of a file whose reads each give at most `size` bytes.
pub fn read_in_pieces(file: &[u8], size: usize, options: Options) -> Vec<Event> {
    struct Slow(io::Cursor<Vec<u8>>, usize);
    impl Read for Slow {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let size = self.1.min(buffer.len());
            self.0.read(&mut buffer[..size])
        }
    }
    let input = Slow(io::Cursor::new(file.into()), size);
    Traffic::new(input, options).map(Result::unwrap).collect()
}

pub fn messages(events: &[Event]) -> impl Iterator<Item = &Recorded> {
    events.iter().filter_map(|event| match event {
        Event::Message(recorded) => Some(recorded),
        _ => None,
    })
}

#[track_caller]
pub fn assert_same(a: &[Event], b: &[Event]) {
    assert_eq!(format!("{a:?}"), format!("{b:?}"));
}

/// Both outputs are safe for a terminal, and read back to the same messages.
pub fn check_outputs(events: &[Event], encoding: Option<Encoding>, explain: bool) {
    for (output, form) in [(Output::Sml, Form::Sml), (Output::Json, Form::Json)] {
        let text = print(events, Printer::new(output, encoding).explain(explain));
        assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
        let facts = |recorded: &Recorded| {
            let message = match output {
                Output::Sml => canonical(&recorded.message),
                Output::Json => recorded.message.clone(),
            };
            (message, recorded.device, recorded.system)
        };
        let again = read(text.as_bytes(), options(form));
        let [before, after] =
            [events, &again].map(|events| messages(events).map(facts).collect::<Vec<_>>());
        assert_eq!(before, after, "{text}");
        // A reply with no sender may gain one, once the marks that kept it from a request are gone.
        for (before, after) in messages(events).zip(messages(&again)) {
            assert!(before.sender.is_none() || before.sender == after.sender, "{text}");
        }
    }
}

fn print(events: &[Event], printer: Printer) -> String {
    let (mut out, mut follower) = (Vec::new(), Follower::new(None));
    for event in events {
        match event {
            Event::Message(recorded) => {
                printer.message(&mut out, &Checked::following(&SCHEMA, recorded, &mut follower))
            }
            Event::Damage(damage) => printer.damage(&mut out, damage),
            Event::Note(note) => printer.note(&mut out, note),
            Event::Unanswered(_) => Ok(()),
        }
        .unwrap();
    }
    String::from_utf8(out).unwrap()
}

/// The message with the shortest length fields and 1 for true, which is all that SML keeps.
pub fn canonical(message: &RawMessage) -> RawMessage {
    let (item, stray) = message.body().split_at(sml::item_size(message.body()).unwrap_or(0));
    let item = Item::decode(item).map_or(item.into(), |item| item.encode().unwrap());
    RawMessage::new(message.id(), message.wait(), [&item, stray].concat())
}
