//! `secs infer`: traffic to the overlay that makes it valid, with the dictionary that it shows.

use std::io::Write;
use std::path::PathBuf;

use secs_draft::infer::{Overlay, Survey};
use secs_schema::wording::counted;
use secs_traffic::read::{Event, NoteKind};

use crate::arguments::TrafficArgs;
use crate::exit::{Failure, Outcome, Result};
use crate::input::{TrafficInput, read_traffic};
use crate::schema;
use crate::terminal::{self, Progress};

const EXAMPLES: &str = "\
Examples:
  secs infer --schema gem capture.pcapng > etcher.yaml
  secs infer --schema etcher.yaml --role host monday.log tuesday.log > etcher-2.yaml";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    traffic: TrafficArgs,

    /// The logs, recordings or captures [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub fn run(args: &Args) -> Result {
    let options = args.traffic.options()?;
    let base = options.schema.clone();
    let extends = schema::extends(&args.traffic.schema.schema)?;
    let mut survey = Survey::new(&base, options.encoding);
    let mut damaged = 0;
    read_traffic(&args.files, &options, args.traffic.join, |input| {
        damaged += read(input, &mut survey)?;
        Ok(())
    })?;
    if survey.count() == 0 {
        return Err(Failure::input("there are no messages to infer from"));
    }
    let overlay = print_overlay(&mut survey, &extends)?;
    let changes = match (overlay.items, overlay.messages) {
        (0, 0) => format!("nothing departs from `{}`", base.name()),
        (items, messages) => {
            format!(
                "the overlay has {} and {}",
                counted(items, "item"),
                counted(messages, "message")
            )
        }
    };
    let rows = overlay.dictionary.to_string();
    let rows = if rows.is_empty() { rows } else { format!("; the dictionary gains {rows}") };
    terminal::note(format_args!("read {}; {changes}{rows}", counted(survey.count(), "message")));
    Ok(Outcome::failed_if(damaged > 0))
}

pub fn print_overlay(survey: &mut Survey<'_>, extends: &str) -> Result<Overlay> {
    let overlay = survey.overlay(extends).map_err(Failure::input)?;
    let mut out = terminal::stdout();
    out.write_all(overlay.text.as_bytes())?;
    out.flush()?;
    overlay.warnings.iter().for_each(terminal::warning);
    schema::advise_on_saving(extends);
    Ok(overlay)
}

/// Adds one file's messages, and returns how many damaged stretches it skipped.
fn read(traffic: &mut TrafficInput, survey: &mut Survey<'_>) -> Result<u64> {
    let file = traffic.name.clone();
    survey.open(&file, traffic.is_continuation);
    let mut progress = Progress::start();
    let (mut messages, mut damaged) = (0, 0);
    let mut skip = |reason: &dyn std::fmt::Display| {
        terminal::error(format_args!("{file}: {reason}"));
        damaged += 1;
    };
    while let Some(event) = traffic.next() {
        match event? {
            Event::Message(recorded) => {
                let place = recorded.place;
                terminal::reading_warnings(&file, &recorded);
                messages += 1;
                if recorded.is_doubtful {
                    survey.pass(&recorded);
                    let id = recorded.message.id();
                    skip(&format_args!("{place}: {id} may have been misread, so it is left out"));
                } else if let Err(error) = survey.add(recorded) {
                    skip(&format_args!("{place}: {error}"));
                }
            }
            Event::Damage(damage) => skip(&damage),
            Event::Note(note) if note.kind == NoteKind::Skipped => {
                terminal::warning(format_args!("{file}: {note}"));
            }
            Event::Note(_) | Event::Unanswered(_) => {}
        }
        if traffic.traffic.may_block() {
            progress.show(traffic.traffic.bytes_read(), traffic.size, messages);
        }
    }
    Ok(damaged)
}
