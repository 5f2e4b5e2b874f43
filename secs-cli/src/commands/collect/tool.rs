//! One tool's task: its host, and the records of what that hears.

use std::sync::Arc;
use std::time::Duration;

use secs_gem::host::engine::{Output, STALE};
use secs_gem::host::{Notices, State};
use secs_gem::{Error, Host};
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

#[derive(Clone, clap::Args)]
pub struct ToolArgs {
    /// The tool's encoding of A items, such as shift_jis, gbk, big5 or latin1 [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = encoding_named)]
    encoding: Option<Encoding>,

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
}

impl Tool {
    pub fn recorder(&self, run: &str, mark: Mark) -> Recorder {
        Recorder::new(self.name.clone(), self.schema.clone(), self.args.encoding, run.into(), mark)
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
            recorder,
            answerer: Answerer::new(schema, policy),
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
        let builder = Host::new(self.dictionary.clone()).hold_acknowledgements();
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
        // The acknowledgements that are due go out first, unless nothing can be written.
        let (safe, is_safe) = oneshot::channel();
        let flush = async {
            self.send(Vec::new(), move || safe.send(()).unwrap_or_default()).await;
            is_safe.await
        };
        tokio::time::timeout(Duration::from_secs(1), flush).await.ok();
        host.shutdown().await;
        while let Some(output) = notices.next_output().await {
            if !matches!(output, Output::State(_)) {
                self.take(output, &notices).await;
            }
        }
    }

    async fn take(&mut self, output: Output, notices: &Notices<Untyped>) {
        let (message, number, doubt) = match output {
            Output::Report(message, number) => (message, number, None),
            Output::Stale(message, number) => (message, number, Some(STALE)),
            Output::Message(message, owed) => {
                let (reply, responder) = (self.answerer.answer(&message), notices.responder(owed));
                let records = self.recorder.message(message);
                // With no reply, dropping the responder aborts the transaction.
                return self
                    .send(records, || drop(reply.ok().flatten().map(|it| responder.reply_raw(it))))
                    .await;
            }
            Output::State(state) => {
                if state == State::Ready {
                    self.recorder.spool_is_drained();
                } else {
                    self.recorder.link_is_new();
                }
                return self.state(state.name(), state.reason()).await;
            }
            Output::Problem(error) => return self.state("problem", Some(&error.to_string())).await,
        };
        let (records, receipt) =
            (self.recorder.report(message, doubt), notices.receipt_for(number.unwrap_or(0)));
        self.send(records, || receipt.acknowledge()).await;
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
