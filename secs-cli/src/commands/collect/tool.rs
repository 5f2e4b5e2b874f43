//! One tool's task: its host, and the records of what that hears.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use secs_gem::host::engine::{Output, Received};
use secs_gem::host::{Gap, Missing, Notices, State};
use secs_gem::{Error, Host};
use secs_runtime::codec::gem::{SpoolSelection, id};
use secs_runtime::dictionary::Untyped;
use secs_runtime::link::Protocol;
use secs_runtime::{Encoding, Role};
use secs_schema::Schema;
use secs_traffic::answer::{Answerer, Fallback, Policy};
use secs_traffic::read::encoding_named;
use secs_traffic::report::record::{Mark, Record, Recorder};
use tokio::sync::{oneshot, watch};

use super::gates::Gate;
use super::queue::{Delivery, Queue};
use crate::link::LinkArgs;
use crate::terminal;

/// The pause before a port that could not be opened is tried again, unless T5 is given.
const RETRY: Duration = Duration::from_secs(10);

/// How long a clean exit waits for a tool to stop its traces.
const STOP_TRACES: Duration = Duration::from_secs(2);

#[derive(Clone, clap::Args)]
pub struct ToolArgs {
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
    pub link: LinkArgs,
}

pub struct Tool {
    pub name: String,
    pub schema: Arc<Schema>,
    pub dictionary: Untyped,
    pub args: ToolArgs,
}

struct Task {
    name: Arc<str>,
    queue: Queue,
    recorder: Recorder,
    answerer: Answerer,
    stops_traces: bool,
    /// Whether collecting has stopped since the tool was last ready, as for a restart or a pause.
    has_stopped: bool,
    /// When, if that was in this process.
    stopped_at: Option<SystemTime>,
}

impl Tool {
    pub fn recorder(&self, run: &str, mark: Mark) -> Recorder {
        Recorder::new(self.name.clone(), self.schema.clone(), self.args.encoding, run.into(), mark)
    }

    /// Warns of a trace that would fill the tool's spool once the collector has stopped.
    pub fn advise(&self) {
        let tables = &self.dictionary.0;
        let selection = SpoolSelection::of(tables);
        let is_endless = tables.traces.iter().any(|trace| trace.samples.is_none());
        if is_endless
            && selection.selects(id(6, 1))
            && !self.args.stop_traces
            && !self.args.no_set_up
        {
            terminal::warning(format_args!(
                "{}: while the collector is stopped, samples can fill the tool's spool and push \
                 out its events; write `spool: [S5, S6F11]`, or give --stop-traces",
                self.name
            ));
        }
    }

    /// A `problem` is the first record.
    pub async fn run(
        self,
        recorder: Recorder,
        problem: Option<String>,
        queue: Queue,
        mut gate: watch::Receiver<Gate>,
    ) {
        let (settings, schema) = (&self.args.link.settings, self.schema.clone());
        let (role, fallback, always_reply) =
            (Role::Host, Fallback::Acknowledgements, settings.always_reply);
        let policy =
            Policy { role, fallback, unchecked: false, always_reply, refuse_unknown: false };
        let mut task = Task {
            name: self.name.as_str().into(),
            has_stopped: recorder.mark() != Mark::FIRST,
            stopped_at: None,
            recorder,
            answerer: Answerer::new(schema, policy),
            stops_traces: self.args.stop_traces,
            queue,
        };
        if let Some(problem) = problem {
            task.state("problem", Some(&problem)).await;
        }
        let mut last_failure = None;
        loop {
            let now = gate.borrow_and_update().clone();
            match now {
                Gate::Stop => return task.state(State::Closed.name(), None).await,
                Gate::Shut(reason) => {
                    task.state("paused", Some(&reason)).await;
                    gate.wait_for(|it| !matches!(it, Gate::Shut(_))).await.ok();
                }
                Gate::Open => match self.start() {
                    Ok(started) => {
                        last_failure = None;
                        task.serve(started, &mut gate).await;
                    }
                    Err(error) => {
                        let reason = error.to_string();
                        if last_failure.replace(reason.clone()).is_none_or(|last| last != reason) {
                            task.state("down", Some(&reason)).await;
                        }
                        tokio::time::timeout(settings.t5.unwrap_or(RETRY), gate.changed())
                            .await
                            .ok();
                    }
                },
            }
        }
    }

    fn start(&self) -> Result<(Host<Untyped>, Notices<Untyped>), Error> {
        let link = &self.args.link;
        let protocol = link.protocol().unwrap_or(Protocol::Hsms);
        let builder = Host::new(self.dictionary.clone())
            .hold_acknowledgements()
            .every_change()
            .go_on_line(!self.args.no_online)
            .set_up(!self.args.no_set_up);
        let (host, notices) = builder.start(|builder| link.start(link.apply(builder, protocol)))?;
        if let Some(address) = host.local_addr() {
            terminal::note(format_args!("listening on {address} for {}", self.name));
        }
        Ok((host, notices))
    }
}

impl Task {
    /// Until the gate closes. What has come by then is still recorded, as the tool may not spool.
    async fn serve(
        &mut self,
        (host, mut notices): (Host<Untyped>, Notices<Untyped>),
        gate: &mut watch::Receiver<Gate>,
    ) {
        self.recorder.link_is_new();
        loop {
            tokio::select! {
                Some(output) = notices.next_output() => self.take(output, &notices).await,
                _ = async { gate.wait_for(|it| *it != Gate::Open).await.map(drop) } => break,
            }
        }
        if self.stops_traces && *gate.borrow() == Gate::Stop {
            self.stop_traces(&host, &mut notices).await;
        }
        // The acknowledgements that are due go out first, unless nothing can be written.
        let (safe, is_safe) = oneshot::channel();
        let flush = async {
            self.send(Vec::new(), move || safe.send(()).unwrap_or_default()).await;
            is_safe.await
        };
        tokio::time::timeout(Duration::from_secs(1), flush).await.ok();
        self.has_stopped = true;
        self.stopped_at.get_or_insert_with(SystemTime::now);
        host.shutdown().await;
        while let Some(output) = notices.next_output().await {
            if !matches!(output, Output::State(_)) {
                self.take(output, &notices).await;
            }
        }
    }

    /// Reports are still taken meanwhile, as some tools answer nothing until they are acknowledged.
    async fn stop_traces(&mut self, host: &Host<Untyped>, notices: &mut Notices<Untyped>) {
        let mut stopping = std::pin::pin!(tokio::time::timeout(STOP_TRACES, host.stop_traces()));
        let outcome = loop {
            tokio::select! {
                Some(output) = notices.next_output() => self.take(output, notices).await,
                outcome = &mut stopping => break outcome,
            }
        };
        let why = match outcome {
            Ok(Ok(())) => return,
            Ok(Err(error)) => error.to_string(),
            Err(_) => format!("the tool has not answered, and its state is {}", host.state()),
        };
        self.state("problem", Some(&format!("the traces may still be running: {why}"))).await;
    }

    async fn take(&mut self, output: Output, notices: &Notices<Untyped>) {
        match output {
            Output::Report(Received { message, arrived, doubt, number }) => {
                let records = self.recorder.report(message, arrived, doubt.as_deref());
                let receipt = notices.receipt_for(number.unwrap_or(0));
                self.send(records, || receipt.acknowledge()).await;
            }
            Output::Message(message, owed) => {
                let (reply, responder) = (self.answerer.answer(&message), notices.responder(owed));
                let records = self.recorder.message(message);
                // With no reply, dropping the responder aborts the transaction.
                let answer = || drop(reply.ok().flatten().map(|reply| responder.reply_raw(reply)));
                self.send(records, answer).await;
            }
            Output::State(state) => {
                if state == State::Ready {
                    self.recorder.spool_is_drained();
                    self.report_stop().await;
                } else {
                    self.recorder.link_is_new();
                }
                self.state(state.name(), state.reason()).await;
            }
            Output::Gap(gap) => self.gap(gap).await,
            Output::Change(change) => self.state("changed", Some(&change.to_string())).await,
            Output::Problem(error) => self.state("problem", Some(&error.to_string())).await,
        }
    }

    /// A host knows nothing of the time before it started, so this gap is the collector's to report.
    async fn report_stop(&mut self) {
        const REASON: &str = "what the tool did not spool is missing: the collector had stopped";
        if std::mem::take(&mut self.has_stopped) {
            let span = [self.stopped_at.take(), Some(SystemTime::now())];
            let record = self.recorder.gap(REASON, span, &[]);
            self.send(vec![record], || ()).await;
        }
    }

    async fn gap(&mut self, gap: Gap) {
        let events = if let Missing::Events(events) = &gap.missing { &events[..] } else { &[] };
        let record = self.recorder.gap(&gap.to_string(), [gap.from, gap.to], events);
        self.send(vec![record], || ()).await;
    }

    async fn state(&mut self, name: &str, reason: Option<&str>) {
        let record = self.recorder.state(name, reason);
        self.send(vec![record], || ()).await;
    }

    async fn send(&mut self, records: Vec<Record>, then: impl FnOnce() + Send + 'static) {
        let mark = self.recorder.mark();
        self.queue
            .write(Delivery { tool: self.name.clone(), records, mark, then: Box::new(then) })
            .await;
    }
}
