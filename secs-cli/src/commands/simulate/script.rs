//! `--script`: a file that is checked before the link opens, or lines that are played as they come.

use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use secs_gem::Equipment;
use secs_gem::equipment::Script;
use secs_runtime::dictionary::Untyped;
use secs_schema::file_text;
use tokio::sync::mpsc;

use crate::exit::{Failure, Result};
use crate::input::Input;
use crate::terminal;

const MAX_FILE: u64 = 16 << 20;
const MAX_LINE: u64 = 1 << 20;

pub struct Playlist {
    name: String,
    script: Script,
    /// The input, unless all of it is in the script.
    live: Option<Input>,
}

impl Playlist {
    pub fn open(path: &Path, dictionary: &Untyped) -> Result<Self> {
        let (mut input, mut script) = (Input::open(Some(path))?, Script::new(dictionary));
        let name = input.name.clone();
        if input.size.is_none() {
            return Ok(Self { name, script, live: Some(input) });
        }
        let text = file_text(&input.read_all(MAX_FILE)?).map_err(|readable| {
            let line = readable.matches('\n').count() + 1;
            Failure::input(format_args!("{name}: line {line}: this is not UTF-8 or UTF-16"))
        })?;
        let mut mistakes: Vec<_> =
            text.lines().filter_map(|line| script.push(line).err()).collect();
        mistakes.extend(script.finish().err());
        mistakes.iter().for_each(|mistake| terminal::error(format_args!("{name}: {mistake}")));
        if mistakes.is_empty() {
            Ok(Self { name, script, live: None })
        } else {
            Err(Failure::Reported(1))
        }
    }

    /// A line that fails is reported, and the rest are still played.
    pub async fn play(self, tool: Equipment<Untyped>) {
        let Self { name, mut script, live } = self;
        let mut report = |error| {
            terminal::error(format_args!("{name}: {error}"));
            Ok(())
        };
        let mut lines = live.map(|input| lines(input.name.clone(), input.into_reader()));
        loop {
            script.play(&tool, &mut report).await.ok();
            let Some(lines) = &mut lines else { break };
            let Some(line) = lines.recv().await else { break };
            script.push(&line).or_else(&mut report).ok();
        }
        script.finish().or_else(report).ok();
        terminal::note("the script has ended");
    }
}

fn lines(name: String, reader: impl Read + Send + 'static) -> mpsc::Receiver<String> {
    let (sender, lines) = mpsc::channel(16);
    std::thread::spawn(move || {
        if let Err(error) = send_lines(&name, BufReader::new(reader), &sender) {
            terminal::error(format_args!("cannot read {name}: {error}"));
        }
    });
    lines
}

/// A line that is not valid text is reported, and is sent as an empty line so that later lines keep
/// their numbers.
fn send_lines(
    name: &str,
    mut reader: impl BufRead,
    sender: &mpsc::Sender<String>,
) -> io::Result<()> {
    for number in 1_u64.. {
        let mut bytes = Vec::new();
        let size = reader.by_ref().take(MAX_LINE).read_until(b'\n', &mut bytes)?;
        let mut line = String::from_utf8(bytes).or(Err("this is not UTF-8"));
        if size as u64 == MAX_LINE {
            line = reader.skip_until(b'\n').map(|_| Err("this is too long"))?;
        }
        let line =
            line.map_err(|why| terminal::error(format_args!("{name}: line {number}: {why}")));
        if size == 0 || sender.blocking_send(line.unwrap_or_default()).is_err() {
            break;
        }
    }
    Ok(())
}
