//! The file that a command reads.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use secs_traffic::read::{Event, Options, Traffic};

use crate::exit::{Failure, Result};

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
        TrafficInput { name: self.name, size: self.size, traffic }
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
}

impl Iterator for TrafficInput {
    type Item = Result<Event>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.traffic.next()?.map_err(|error| cannot_read(&self.name, &error)))
    }
}

fn cannot_read(name: &str, error: &io::Error) -> Failure {
    Failure::usage(format_args!("cannot read {name}: {error}"))
}
