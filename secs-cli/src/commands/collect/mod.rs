//! `secs collect`: the GEM host of one tool or of a `site`, whose records go on to other systems.
//!
//! Each `tool` has a task, which sends its records down one `queue`. A thread at the other end makes
//! them safe, a group at a time, on standard output or in the `outbox`, and only then has the tools
//! acknowledged. The `broker`'s task empties the outbox, and the `gates` pause tools while it has
//! no room.

mod broker;
mod certificates;
mod credentials;
mod gates;
mod outbox;
mod queue;
mod site;
mod tool;
mod writer;

use std::hash::{BuildHasher, RandomState};
use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use secs_schema::wording::counted;
use secs_traffic::report::record::Mark;
use tokio::sync::oneshot;
use tokio::task::JoinSet;
use tokio::time::timeout;

use self::broker::Broker;
use self::credentials::BrokerArgs;
use self::gates::Gates;
use self::outbox::{Outbox, Usage};
use self::tool::{Tool, ToolArgs};
use crate::exit::{Failure, Outcome, Result};
use crate::link::{Interrupt, PATIENCE};
use crate::{schema, terminal};

const EXAMPLES: &str = "\
Examples:
  secs collect --connect oven:5000 --schema oven.yaml
  secs collect --site line.yaml --check
  secs collect --site line.yaml --mqtt broker:1883 --state /var/lib/secs";

/// The default limits on a record, in KiB. Many brokers take little more than the first.
const BROKER_RECORD_LIMIT: u32 = 1 << 10;
const STDOUT_RECORD_LIMIT: u32 = 16 << 10;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A YAML file with each tool's name, link and schema.
    #[arg(long, value_name = "FILE", group = "Peer")]
    #[arg(conflicts_with_all = ["Settings", "protocol", "device", "encoding", "schema", "name"])]
    #[arg(conflicts_with_all = ["no_online", "no_set_up", "stop_traces"])]
    site: Option<PathBuf>,

    /// The schema of the one tool.
    #[arg(long, required_unless_present = "site")]
    schema: Option<PathBuf>,

    /// What to call the one tool [default: its schema's name]
    #[arg(long, value_parser = site::name)]
    name: Option<String>,

    /// Check the site file and its schemas, and connect to nothing.
    #[arg(long)]
    check: bool,

    /// The largest record, in KiB. A message that needs more is kept whole, outside its record [default: 1024 with --mqtt, or else 16384]
    #[arg(long, value_name = "KIB", value_parser = clap::value_parser!(u32).range(4..=250 << 10))]
    record_limit: Option<u32>,

    #[command(flatten)]
    tool: ToolArgs,

    #[command(flatten)]
    broker: BrokerArgs,
}

pub fn run(args: &Args) -> Result {
    let tools = match (&args.site, &args.schema) {
        (Some(site), _) => site::load(site)?,
        (None, schema) => {
            vec![one_tool(args, schema.as_ref().expect("clap requires one of them"))?]
        }
    };
    args.tool.link.require_host()?;
    let broker = args.broker.broker()?;
    tools.iter().for_each(Tool::advise);
    if args.check {
        writeln!(std::io::stdout(), "ok, {}", counted(tools.len(), "tool"))?;
        return Ok(Outcome::Fine);
    }
    // The usual limit is about as many files as a line has tools.
    rlimit::increase_nofile_limit(2 * tools.len() as u64 + 1024).ok();
    let default_limit = if broker.is_some() { BROKER_RECORD_LIMIT } else { STDOUT_RECORD_LIMIT };
    let record_limit = (args.record_limit.unwrap_or(default_limit) as usize) << 10;
    let usage = Usage::new(args.broker.outbox_limit << 20, tools.len());
    let outbox =
        args.broker.state.as_deref().map(|folder| Outbox::open(folder, usage, record_limit));
    let runtime = tokio::runtime::Runtime::new().map_err(Failure::usage)?;
    let result = runtime.block_on(collect(tools, broker.zip(outbox.transpose()?), record_limit));
    runtime.shutdown_background();
    result.map(|()| Outcome::Fine)
}

fn one_tool(args: &Args, schema: &std::path::Path) -> Result<Tool> {
    args.tool.link.protocol()?;
    let schema = Arc::new(schema::load(schema)?);
    let name = args.name.clone().unwrap_or_else(|| schema.name().into());
    Ok(Tool { name, dictionary: schema.dictionary(), schema, args: args.tool.clone() })
}

/// The standard library seeds each `RandomState` from the operating system.
fn random() -> u64 {
    RandomState::new().hash_one(0)
}

fn new_run() -> String {
    format!("{:012x}", random() >> 16)
}

async fn collect(
    tools: Vec<Tool>,
    mut mqtt: Option<(Broker, Outbox)>,
    record_limit: usize,
) -> Result<()> {
    let mut interrupt = Interrupt::catch().map_err(Failure::usage)?;
    let (queue, jobs) = queue::new();
    let mut gates = Gates::default();
    let tools: Vec<_> = tools.into_iter().map(|tool| (gates.add(&tool.name), tool)).collect();
    let (run, loss) = match &mqtt {
        Some((_, outbox)) => {
            gates.follow(outbox.usage(), None);
            (outbox.run().into(), outbox.loss())
        }
        None => (new_run(), None),
    };
    loss.iter().for_each(terminal::warning);
    let mut running = JoinSet::new();
    for (gate, tool) in tools {
        let mark = mqtt.as_mut().map_or(Ok(Mark::FIRST), |(_, outbox)| outbox.mark(&tool.name))?;
        let recorder = tool.recorder(&run, mark).with_limit(record_limit);
        running.spawn(tool.run(recorder, loss.clone(), queue.clone(), gate));
    }
    let (done, mut written) = oneshot::channel();
    let (runtime, writers_gates) = (tokio::runtime::Handle::current(), gates.clone());
    let (broker, outbox) = mqtt.unzip();
    let publishing = broker.map(|broker| tokio::spawn(broker.run(queue.clone())));
    std::thread::spawn(move || {
        let _entered = runtime.enter();
        done.send(match outbox {
            Some(outbox) => writer::store(jobs, outbox, writers_gates),
            None => writer::print(jobs),
        })
    });

    tokio::select! {
        result = &mut written => return result.map_err(Failure::usage)?,
        () = interrupt.wait() => gates.stop(),
    };
    // Whatever is cut short here has not been acknowledged, or else is still in the outbox.
    if timeout(2 * PATIENCE, running.join_all()).await.is_err() {
        terminal::warning("not every tool could be closed in time");
    }
    if let Some(publishing) = publishing {
        timeout(PATIENCE, queue.until_delivered()).await.ok();
        publishing.abort();
    }
    drop(queue);
    timeout(PATIENCE, written).await.map_or(Ok(()), |result| result.map_err(Failure::usage)?)
}
