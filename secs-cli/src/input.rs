//! The file that a command reads.

use std::cmp::Ordering;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use secs_runtime::sml::log::Stamp;
use secs_traffic::read::{Event, Options, Traffic};

use crate::exit::{Failure, Result};
use crate::terminal;

/// An open file, or standard input.
pub struct Input {
    /// What to call it in messages.
    pub name: String,
    /// Its size, if it is an ordinary file.
    pub size: Option<u64>,
    reader: Box<dyn Read + Send>,
}

impl Input {
    /// `-` or no path is standard input.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self { name: "<stdin>".into(), size: None, reader: Box::new(io::stdin()) });
        };
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| cannot_read(&name, &error))?;
        let size = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
        Ok(Self { name, size, reader: Box::new(file) })
    }

    /// Opens each in its turn. With no paths there is standard input.
    pub fn open_each(paths: &[PathBuf]) -> impl Iterator<Item = Result<Self>> {
        let standard_input = paths.is_empty().then_some(None);
        paths.iter().map(|path| Some(path.as_path())).chain(standard_input).map(Self::open)
    }

    pub fn traffic(self, options: Options) -> TrafficInput {
        let traffic = Traffic::new(self.reader, options).live(self.size.is_none());
        let Self { name, size, .. } = self;
        TrafficInput {
            name,
            size,
            traffic,
            is_continuation: false,
            latest: None,
            has_had_message: false,
        }
    }

    pub fn into_reader(self) -> impl Read + Send {
        self.reader
    }

    /// Reads all of it, and refuses more than `limit` bytes.
    pub fn read_all(&mut self, limit: u64) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let read = self.reader.by_ref().take(limit + 1).read_to_end(&mut bytes);
        if read.map_err(|error| cannot_read(&self.name, &error))? as u64 > limit {
            return Err(Failure::input(format_args!("{} is larger than {limit} bytes", self.name)));
        }
        Ok(bytes)
    }
}

/// An input that is being read as traffic.
pub struct TrafficInput {
    pub name: String,
    pub size: Option<u64>,
    pub traffic: Traffic<'static>,
    /// Whether it goes on with the conversation of the file before it.
    pub is_continuation: bool,
    /// The time of the latest message, also from the files that this one continues.
    latest: Option<Stamp>,
    has_had_message: bool,
}

/// Reads each file in turn. If they are `joined`, they are the parts of one conversation.
pub fn read_traffic(
    paths: &[PathBuf],
    options: &Options,
    joined: bool,
    mut read: impl FnMut(&mut TrafficInput) -> Result<()>,
) -> Result<()> {
    let mut earlier: Option<TrafficInput> = None;
    for (index, input) in Input::open_each(paths).enumerate() {
        let mut input = input?.traffic(options.clone());
        input.traffic = input.traffic.continued(joined && index + 1 < paths.len());
        if let Some(earlier) = earlier.filter(|_| joined) {
            input.traffic.continue_after(earlier.traffic);
            (input.is_continuation, input.latest) = (true, earlier.latest);
        }
        read(&mut input)?;
        earlier = Some(input);
    }
    Ok(())
}

impl TrafficInput {
    /// Checks that the files are in time order. Otherwise a later report definition would name
    /// earlier values.
    fn check_order(&mut self, stamp: Stamp) {
        let is_first = !std::mem::replace(&mut self.has_had_message, true);
        let latest = self.latest.replace(stamp).filter(|_| is_first);
        if let Some(latest) = latest.filter(|latest| stamp.compare(latest) == Some(Ordering::Less))
        {
            let (name, start, end) = (&self.name, stamp.as_str(), latest.as_str());
            terminal::warning(format_args!(
                "{name} starts at {start}, but the file before it ends at {end}; give the oldest file first"
            ));
        }
    }
}

impl Iterator for TrafficInput {
    type Item = Result<Event>;

    fn next(&mut self) -> Option<Self::Item> {
        let event = self.traffic.next()?;
        if let Ok(Event::Message(recorded)) = &event {
            recorded.place.stamp.into_iter().for_each(|stamp| self.check_order(stamp));
        }
        Some(event.map_err(|error| cannot_read(&self.name, &error)))
    }
}

fn cannot_read(name: &str, error: &io::Error) -> Failure {
    Failure::usage(format_args!("cannot read {name}: {error}"))
}
