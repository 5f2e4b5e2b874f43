//! `secs discover`: a live tool's dictionary as a schema.

use std::path::PathBuf;

use secs_draft::infer::Survey;
use secs_gem::host::discovery::{Discovered, Discovery};
use secs_gem::host::{Notices, State};
use secs_gem::{Error, Host, Notice};
use secs_runtime::Role;
use secs_runtime::dictionary::Untyped;
use secs_schema::wording::counted;
use secs_traffic::read::{Recorded, Transactions};

use super::infer::print_overlay;
use crate::arguments::OutputForm;
use crate::exit::{Failure, Outcome, Result};
use crate::link::{self, LinkArgs, Open, Session, Transcript, View};
use crate::{schema, terminal};

const EXAMPLES: &str = "\
Examples:
  secs discover --connect oven:5000 > oven.yaml
  secs discover --serial /dev/ttyUSB0 --device 10 --online --batch 8 > etcher.yaml";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The schema to extend. Only what it lacks is written.
    #[arg(long, default_value = "gem")]
    schema: PathBuf,

    /// Ask a tool that is off-line to go on-line, with S1F17.
    #[arg(long)]
    online: bool,

    /// The most values to ask for in one message. A batch that fails is halved.
    #[arg(long, value_name = "N", default_value_t = 24, value_parser = clap::value_parser!(u16).range(1..))]
    batch: u16,

    /// The encoding of the tool's names and texts [default: UTF-8]
    #[arg(long, value_name = "NAME", value_parser = secs_traffic::read::encoding_named)]
    encoding: Option<secs_runtime::Encoding>,

    #[command(flatten)]
    link: LinkArgs,
}

pub fn run(args: &Args) -> Result {
    args.link.require_host()?;
    let (base, extends) =
        (std::sync::Arc::new(schema::load(&args.schema)?), schema::extends(&args.schema)?);
    // Events are not acknowledged, so that the tool can keep them for its real host.
    let builder =
        Host::new(base.dictionary()).set_up(false).hold_acknowledgements().go_on_line(args.online);
    let transcript = Transcript::new(base.clone(), OutputForm::Sml.printer(None), View::Nothing);
    let mut survey = Survey::new(&base, args.encoding);
    survey.open("the tool's answers", false);
    let start = |open: Open<'_>| Ok(builder.start(open)?);
    let outcome = link::run(
        &args.link,
        transcript,
        start,
        async |Session { handles: (host, notices), .. }| {
            wait_until_ready(notices).await?;
            discover(&host, &mut survey, args.batch.into()).await
        },
    )?;
    let outcome = outcome.ok_or_else(|| Failure::input("interrupted"))?;
    let rows = print_overlay(&mut survey, &extends)?.dictionary.to_string();
    terminal::note(format_args!("found {}", if rows.is_empty() { "nothing new" } else { &rows }));
    Ok(outcome)
}

/// Adds the tool's answers to the survey, and reports what is missing. It fails only if there is
/// nothing to print.
async fn discover(host: &Host<Untyped>, survey: &mut Survey<'_>, batch: usize) -> Result {
    let (mut transactions, mut outcome) = (Transactions::default(), Outcome::Fine);
    let mut discovery = Discovery::new(host, |discovered| {
        match discovered {
            Discovered::Transaction { request, reply } => {
                for (message, sender) in [(request, Role::Host), (reply, Role::Equipment)] {
                    let mut recorded = Recorded::new(message, Some(sender));
                    transactions.follow(&mut recorded, None);
                    survey.add(recorded).map_err(|reason| Error::Other(reason.to_string()))?;
                }
            }
            Discovered::NoList { request, subject, reason } => {
                terminal::warning(format_args!("the tool lists no {subject}: {request}: {reason}"));
            }
            Discovered::NoValue { request, id, reason } => {
                terminal::warning(format_args!("{request} for {id}: {reason}"));
            }
            Discovered::MissingValues { request, count } => {
                terminal::error(format_args!(
                    "{request} gave no value for {}",
                    counted(count, "ID")
                ));
                outcome = Outcome::Errors;
            }
        }
        Ok(())
    });
    if !discovery.is_on_line().await? {
        return Err(Failure::input("the tool is off-line; --online asks it to go on-line"));
    }
    match (discovery.read_lists(batch).await, discovery.lists()) {
        (Ok(()), 0) => Err(Failure::input("the tool lists nothing")),
        (Ok(()), _) => Ok(outcome),
        (Err(error), 0) => Err(error.into()),
        (Err(error), _) => {
            terminal::error(format_args!("the schema is incomplete: {error}"));
            Ok(Outcome::Errors)
        }
    }
}

async fn wait_until_ready(mut notices: Notices<Untyped>) -> Result<()> {
    loop {
        match notices.next().await {
            Some(Notice::State(State::Ready)) | None => return Ok(()),
            Some(Notice::State(state @ (State::NotCommunicating(_) | State::OffLine(_)))) => {
                return Err(Failure::input(format_args!("the tool is {state}")));
            }
            _ => {}
        }
    }
}
