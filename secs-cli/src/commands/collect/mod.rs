//! `secs collect`: the GEM host of one tool or of a site, whose records go on to other systems.

mod broker;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use secs_collect::{Collector, Status, Tool, site};
use secs_runtime::Encoding;
use secs_schema::wording::counted;
use secs_traffic::read::encoding_named;

use self::broker::BrokerArgs;
use crate::exit::{Failure, Outcome, Result};
use crate::input::Input;
use crate::link::{Interrupt, LinkArgs};
use crate::{schema, terminal};

const EXAMPLES: &str = "\
Examples:
  secs collect --connect oven:5000 --schema oven.yaml
  secs collect --site line.yaml --check
  secs collect --site line.yaml --mqtt broker:1883 --state /var/lib/secs";

const MAX_SITE_FILE: u64 = 32 << 20;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A YAML file with each tool's name, link and schema.
    #[arg(long, value_name = "FILE", group = "Peer")]
    #[arg(conflicts_with_all = ["Settings", "encoding", "schema", "name"])]
    #[arg(conflicts_with_all = ["no_online", "no_set_up", "stop_traces"])]
    site: Option<PathBuf>,

    /// The schema of the one tool.
    #[arg(long, required_unless_present = "site")]
    schema: Option<PathBuf>,

    /// What to call the one tool [default: its schema's name]
    #[arg(long, value_parser = site::tool_name)]
    name: Option<String>,

    /// Check the site file and its schemas, and connect to nothing.
    #[arg(long)]
    check: bool,

    /// The largest record, in KiB. A message that needs more is kept whole, outside its record [default: 1024 with --mqtt, or else 16384]
    #[arg(long, value_name = "KIB", value_parser = clap::value_parser!(u32).range(4..=250 << 10))]
    record_limit: Option<u32>,

    /// The tool's encoding of A items, such as shift_jis, gbk, big5 or latin1 [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = encoding_named)]
    encoding: Option<Encoding>,

    /// Do not ask a tool that is off-line to go on-line.
    #[arg(long)]
    no_online: bool,

    /// Leave the tool's spool, reports, events, alarms and traces as they are.
    #[arg(long)]
    no_set_up: bool,

    /// Stop the schema's traces on a clean exit.
    #[arg(long, conflicts_with = "no_set_up")]
    stop_traces: bool,

    #[command(flatten)]
    link: LinkArgs,

    #[command(flatten)]
    broker: BrokerArgs,
}

pub fn run(args: &Args) -> Result {
    let tools = match (&args.site, &args.schema) {
        (Some(site), _) => read_site(site)?,
        (None, Some(schema)) => vec![one_tool(args, schema)?],
        (None, None) => unreachable!("clap requires one of them"),
    };
    args.link.require_host()?;
    let destination = args.broker.destination()?;
    for tool in tools.iter().filter(|tool| tool.samples_can_fill_spool()) {
        terminal::warning(format_args!(
            "{}: while the collector is stopped, samples can fill the tool's spool and push out \
             its events; write `spool: [S5, S6F11]`, or give --stop-traces",
            tool.name
        ));
    }
    if args.check {
        writeln!(std::io::stdout(), "ok, {}", counted(tools.len(), "tool"))?;
        return Ok(Outcome::Fine);
    }
    // The usual limit on open files is about as many as a line has tools.
    rlimit::increase_nofile_limit(2 * tools.len() as u64 + 1024).ok();
    let mut collector = Collector::new(tools, destination).on_status(show_status);
    if let Some(kib) = args.record_limit {
        collector = collector.record_limit((kib as usize) << 10);
    }
    let runtime = tokio::runtime::Runtime::new().map_err(Failure::usage)?;
    let result = runtime.block_on(async {
        let mut interrupt = Interrupt::catch().map_err(Failure::usage)?;
        collector.run(interrupt.wait()).await?;
        Ok(Outcome::Fine)
    });
    runtime.shutdown_background();
    result
}

fn read_site(path: &Path) -> Result<Vec<Tool>> {
    let mut input = Input::open(Some(path))?;
    let bytes = input.read_all(MAX_SITE_FILE)?;
    let folder = path.parent().unwrap_or(Path::new(""));
    site::read(&input.name, &bytes, folder, schema::report).map_err(|mistakes| {
        schema::report(&mistakes);
        Failure::Reported(1)
    })
}

fn one_tool(args: &Args, schema: &Path) -> Result<Tool> {
    let link = args.link.config();
    link.checked_protocol().map_err(Failure::usage)?;
    let schema = Arc::new(schema::load(schema)?);
    let name = args.name.clone().unwrap_or_else(|| schema.name().into());
    let mut tool = Tool::new(name, schema, link);
    tool.encoding = args.encoding;
    tool.go_on_line = !args.no_online;
    tool.set_up = !args.no_set_up;
    tool.stop_traces = args.stop_traces;
    Ok(tool)
}

fn show_status(status: Status) {
    match status {
        Status::Note(text) => terminal::note(text),
        Status::Warning(text) => terminal::warning(text),
        other => terminal::note(format_args!("{other:?}")),
    }
}
