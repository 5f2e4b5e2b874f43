//! `secs diff`: what changed between two schemas, and what it breaks.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;

use anstyle::Style;
use clap::ValueEnum;
use secs_gen::diff::{Breaks, Change, Diff, Subject, words};
use secs_gen::tables::Table;
use secs_runtime::MessageId;
use secs_schema::wording::counted;
use serde_json::{Value, json};

use crate::exit::{Outcome, Result};
use crate::schema;
use crate::terminal::{self, ERROR, WARNING, printable};

const EXAMPLES: &str = "\
Exits with 1 if a change breaks the wire or the Rust API.

Examples:
  secs diff gem etcher.yaml
  secs diff released/etcher.yaml etcher.yaml --output json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The schema as it was: a built-in dialect, or a path.
    old: PathBuf,

    /// The schema as it is now.
    new: PathBuf,

    /// How to write the changes.
    #[arg(long, default_value = "text")]
    output: Output,

    /// Show only the changes that break the wire or the Rust API.
    #[arg(long)]
    breaking: bool,

    /// Give each change its own line, even if very many rows changed in the same way.
    #[arg(long)]
    all: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Output {
    /// Grouped by stream, table, shape and item.
    Text,
    /// One object, with every change in it.
    Json,
}

pub fn run(args: &Args) -> Result {
    // Both are loaded before either stops the run, so that all their mistakes are reported.
    let (old, new) = (schema::load(&args.old), schema::load(&args.new));
    let mut diff = Diff::new(old?.model(), new?.model());
    let verdict = verdict(&diff);
    diff.changes.retain(|change| !args.breaking || change.breaks != Breaks::NOTHING);
    let mut out = terminal::stdout();
    let written = match args.output {
        Output::Text => {
            let mut text = Text { out: &mut out, colour: terminal::stdout_has_colour() };
            text.write(&diff, args.all).and_then(|()| writeln!(out, "{verdict}"))
        }
        Output::Json => writeln!(out, "{:#}", object(&diff)),
    };
    match written.and_then(|()| out.flush()) {
        // The exit status is the same if the reader has closed the pipe, as `| head` does.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(Outcome::failed_if(diff.breaks() != Breaks::NOTHING)),
    }
}

fn classes(breaks: Breaks) -> Vec<&'static str> {
    [breaks.wire.then_some("wire"), breaks.rust.then_some("rust")].into_iter().flatten().collect()
}

fn object(diff: &Diff) -> Value {
    let change = |change: &Change| {
        let mut object = json!({
            "subject": change.subject.kind(),
            "path": change.path,
            "aspect": change.aspect,
            "old": change.old,
            "new": change.new,
            "breaks": classes(change.breaks),
            "used_by": change.used_by.iter().map(ToString::to_string).collect::<Vec<_>>(),
            "summary": change.to_string(),
        });
        if change.in_dictionary {
            object["in_dictionary"] = true.into();
        }
        object
    };
    let changes: Vec<_> = diff.changes.iter().map(change).collect();
    json!({"breaks": classes(diff.breaks()), "changes": changes})
}

struct Text<'a> {
    out: &'a mut dyn Write,
    colour: bool,
}

impl Text<'_> {
    /// Where a long list of names is folded.
    const LIST_WIDTH: usize = 80;

    /// With more changes of one kind than this in one table, they would hide the others.
    const MANY: usize = 20;

    /// How many different changes of one such kind are shown, and how many rows for each.
    const EXAMPLES: usize = 5;

    fn write(&mut self, diff: &Diff, shows_all: bool) -> io::Result<()> {
        self.whole_messages("removed", &diff.removed_messages(), Breaks::BOTH)?;
        self.whole_messages("added", &diff.added_messages(), Breaks::NOTHING)?;
        for table in Table::ALL {
            self.whole_rows("removed", table, &diff.whole_rows(table, false))?;
            self.whole_rows("added", table, &diff.whole_rows(table, true))?;
        }
        let kind = |change: &Change| Some((change.subject.table()?, change.aspect, change.breaks));
        let mut common: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for change in diff.details() {
            kind(change).into_iter().for_each(|kind| common.entry(kind).or_default().push(change));
        }
        common.retain(|_, changes| changes.len() > Self::MANY && !shows_all);
        let is_common =
            |change: &Change| kind(change).is_some_and(|kind| common.contains_key(&kind));
        let details: Vec<_> = diff.details().filter(|change| !is_common(change)).collect();
        for group in details.chunk_by(|a, b| heading(a) == heading(b)) {
            self.heading(heading(group[0]))?;
            for change in group {
                self.line(change.breaks, format_args!("{}  {change}", change.path))?;
            }
            writeln!(self.out)?;
        }
        for (&(table, aspect, _), changes) in &common {
            self.heading(format_args!(
                "{}: `{aspect}` changed {} times",
                table.title(),
                changes.len()
            ))?;
            self.common_changes(changes)?;
        }
        self.editorial(diff)
    }

    /// The most frequent of many changes of one kind, each with its first rows.
    fn common_changes(&mut self, changes: &[&Change]) -> io::Result<()> {
        let mut rows: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for change in changes {
            rows.entry(change.to_string()).or_default().push(change.subject.name());
        }
        let mut rows = Vec::from_iter(rows);
        rows.sort_by_key(|(_, names)| std::cmp::Reverse(names.len()));
        let (breaks, mut shown) = (changes[0].breaks, 0);
        for (change, names) in rows.iter().take(Self::EXAMPLES) {
            let (first, rest) = names.split_at(names.len().min(Self::EXAMPLES));
            let more =
                if rest.is_empty() { String::new() } else { format!(" and {} more", rest.len()) };
            self.line(breaks, format_args!("{change}, in {}{more}", first.join(", ")))?;
            shown += names.len();
        }
        if shown < changes.len() {
            self.line(breaks, format_args!("{} others", changes.len() - shown))?;
        }
        writeln!(self.out, "{:14}(--all lists each one)\n", "")
    }

    fn whole_messages(&mut self, verb: &str, ids: &[MessageId], breaks: Breaks) -> io::Result<()> {
        if ids.is_empty() {
            return Ok(());
        }
        self.heading(format_args!("{} {verb}", counted(ids.len(), "message")))?;
        for stream in ids.chunk_by(|a, b| a.stream() == b.stream()) {
            self.list(breaks, "", words::runs(stream))?;
        }
        writeln!(self.out)
    }

    fn whole_rows(&mut self, verb: &str, table: Table, rows: &[&Change]) -> io::Result<()> {
        let Some(first) = rows.first() else { return Ok(()) };
        self.heading(format_args!("{} {verb}", counted(rows.len(), table.noun())))?;
        self.list(first.breaks, "", rows.iter().map(|row| row.subject.name()).collect())?;
        writeln!(self.out)
    }

    /// Lists only the places of the editorial changes. The JSON output has the old and new text.
    fn editorial(&mut self, diff: &Diff) -> io::Result<()> {
        let mut paths: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for change in diff.changes.iter().filter(|change| change.is_editorial()) {
            paths.entry(change.aspect).or_default().push(change.path.clone());
        }
        if paths.is_empty() {
            return Ok(());
        }
        self.heading("Documentation")?;
        for (aspect, mut paths) in paths {
            paths.dedup();
            self.list(Breaks::NOTHING, &format!("{aspect}: "), paths)?;
        }
        writeln!(self.out)
    }

    fn list(&mut self, breaks: Breaks, title: &str, names: Vec<String>) -> io::Result<()> {
        let lines = words::wrap(&format!("{title}{}", names.join(", ")), Self::LIST_WIDTH);
        let Some((first, rest)) = lines.split_first() else { return Ok(()) };
        self.line(breaks, first)?;
        rest.iter().try_for_each(|line| writeln!(self.out, "{:16}{}", "", printable(line)))
    }

    fn heading(&mut self, text: impl Display) -> io::Result<()> {
        let bold = self.style(Style::new().bold());
        writeln!(self.out, "{bold}{}{bold:#}", printable(text))
    }

    fn line(&mut self, breaks: Breaks, text: impl Display) -> io::Result<()> {
        let (class, style) = match breaks {
            Breaks::NOTHING => ("compatible".into(), Style::new()),
            _ => (classes(breaks).join("+"), self.style(if breaks.wire { ERROR } else { WARNING })),
        };
        writeln!(self.out, "  {style}{class:10}{style:#}  {}", printable(text))
    }

    fn style(&self, style: Style) -> Style {
        if self.colour { style } else { Style::new() }
    }
}

fn heading(change: &Change) -> String {
    let mut users = words::runs(&change.used_by);
    users.extend(change.in_dictionary.then(|| "the dictionary".into()));
    let users = users.join(", ");
    match &change.subject {
        Subject::Message(id) => format!("Stream {}", id.stream()),
        Subject::Equipment => "Equipment".into(),
        Subject::Row(table, _) => table.title(),
        _ if change.is_idle() => "Definitions that no message of both schemas uses".into(),
        Subject::Shape(name) => format!("Shape {name}, in {users}"),
        subject => format!("Item {subject}, in {users}"),
    }
}

fn verdict(diff: &Diff) -> String {
    let count = |is_counted: fn(Breaks) -> bool| {
        diff.changes.iter().filter(|change| is_counted(change.breaks)).count()
    };
    let all = counted(diff.changes.len(), "change");
    match diff.breaks() {
        _ if diff.changes.is_empty() => "No changes.".into(),
        Breaks::NOTHING => format!("{all}, none breaking."),
        _ => format!(
            "{all}: {} breaking the wire, {} breaking the Rust API, {} compatible.",
            count(|breaks| breaks.wire),
            count(|breaks| breaks.rust),
            count(|breaks| breaks == Breaks::NOTHING),
        ),
    }
}
