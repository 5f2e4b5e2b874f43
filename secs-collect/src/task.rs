//! One tool's task, which runs its host and turns what the tool sends into records.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use secs_gem::host::{Gap, Missing, Notices, RawNotice, RawReport, State};
use secs_gem::{Error, Host};
use secs_runtime::Role;
use secs_runtime::dictionary::Untyped;
use secs_traffic::answer::{Answerer, Fallback, Policy};
use secs_traffic::report::record::{Mark, Record, Recorder};
use tokio::sync::{oneshot, watch};

use crate::Tool;
use crate::delivery::Delivery;
use crate::gates::Gate;
use crate::queue::Queue;
use crate::status::StatusLog;

/// The pause before a port that could not be opened is tried again, unless T5 is given.
const RETRY: Duration = Duration::from_secs(10);

/// How long a clean exit waits for a tool to stop its traces.
const STOP_TRACES: Duration = Duration::from_secs(2);

pub struct Task {
    tool: Tool,
    /// The tool's name, to share with each delivery.
    name: Arc<str>,
    queue: Queue,
    log: StatusLog,
    recorder: Recorder,
    answerer: Answerer,
    /// Whether collecting has stopped since the tool was last ready, as for a restart or a pause.
    has_stopped: bool,
    /// When it stopped, if that was in this process.
    stopped_at: Option<SystemTime>,
}

impl Task {
    pub fn new(tool: Tool, recorder: Recorder, queue: Queue, log: StatusLog) -> Self {
        let policy = Policy {
            role: Role::Host,
            fallback: Fallback::Acknowledgements,
            unchecked: false,
            always_reply: tool.link.always_reply,
            refuse_unknown: false,
        };
        Self {
            name: tool.name.as_str().into(),
            answerer: Answerer::new(tool.schema.clone(), policy),
            has_stopped: recorder.mark() != Mark::FIRST,
            stopped_at: None,
            tool,
            queue,
            log,
            recorder,
        }
    }

    /// Runs until the gate says to stop. If there is a `problem`, it is the first record.
    pub async fn run(mut self, problem: Option<String>, mut gate: watch::Receiver<Gate>) {
        if let Some(problem) = problem {
            self.record_state("problem", Some(&problem)).await;
        }
        let mut last_failure = None;
        loop {
            let position = gate.borrow_and_update().clone();
            match position {
                Gate::Stop => return self.record_state(State::Closed.name(), None).await,
                Gate::Shut(reason) => {
                    self.record_state("paused", Some(&reason)).await;
                    gate.wait_for(|gate| !matches!(gate, Gate::Shut(_))).await.ok();
                }
                Gate::Open => match self.start_host() {
                    Ok(started) => {
                        last_failure = None;
                        self.serve(started, &mut gate).await;
                    }
                    Err(error) => {
                        let reason = error.to_string();
                        if last_failure.as_ref() != Some(&reason) {
                            self.record_state("down", Some(&reason)).await;
                        }
                        last_failure = Some(reason);
                        let pause = self.tool.link.t5.unwrap_or(RETRY);
                        tokio::time::timeout(pause, gate.changed()).await.ok();
                    }
                },
            }
        }
    }

    fn start_host(&self) -> Result<(Host<Untyped>, Notices<Untyped>), Error> {
        let (host, notices) = Host::new(self.tool.dictionary.clone())
            .hold_acknowledgements()
            .every_change()
            .go_on_line(self.tool.go_on_line)
            .set_up(self.tool.set_up)
            .open(&self.tool.link)?;
        if let Some(address) = host.local_addr() {
            self.log.note(format_args!("listening on {address} for {}", self.name));
        }
        Ok((host, notices))
    }

    /// Records notices until the gate closes. What has arrived by then is still recorded, as the
    /// tool may not spool.
    async fn serve(
        &mut self,
        (host, mut notices): (Host<Untyped>, Notices<Untyped>),
        gate: &mut watch::Receiver<Gate>,
    ) {
        self.recorder.link_is_new();
        loop {
            tokio::select! {
                Some(notice) = notices.next_raw() => self.record(notice, &notices).await,
                _ = async { gate.wait_for(|gate| *gate != Gate::Open).await.map(drop) } => break,
            }
        }
        if self.tool.stop_traces && *gate.borrow() == Gate::Stop {
            self.stop_traces(&host, &mut notices).await;
        }
        // The acknowledgements that are due go out first, unless nothing can be written.
        let (written, is_written) = oneshot::channel();
        let flush = async {
            self.send(Vec::new(), move || written.send(()).unwrap_or_default()).await;
            is_written.await
        };
        tokio::time::timeout(Duration::from_secs(1), flush).await.ok();
        self.has_stopped = true;
        self.stopped_at.get_or_insert_with(SystemTime::now);
        host.shutdown().await;
        while let Some(notice) = notices.next_raw().await {
            if !matches!(notice, RawNotice::State(_)) {
                self.record(notice, &notices).await;
            }
        }
    }

    /// Reports are still recorded meanwhile, as some tools answer nothing until they are acknowledged.
    async fn stop_traces(&mut self, host: &Host<Untyped>, notices: &mut Notices<Untyped>) {
        let mut stopping = std::pin::pin!(tokio::time::timeout(STOP_TRACES, host.stop_traces()));
        let outcome = loop {
            tokio::select! {
                Some(notice) = notices.next_raw() => self.record(notice, notices).await,
                outcome = &mut stopping => break outcome,
            }
        };
        let why = match outcome {
            Ok(Ok(())) => return,
            Ok(Err(error)) => error.to_string(),
            Err(_) => format!("the tool has not answered, and its state is {}", host.state()),
        };
        self.record_state("problem", Some(&format!("the traces may still be running: {why}")))
            .await;
    }

    async fn record(&mut self, notice: RawNotice, notices: &Notices<Untyped>) {
        match notice {
            RawNotice::Report(RawReport { message, arrived, doubt, .. }) => {
                let records = self.recorder.report(message, arrived, doubt.as_deref());
                let receipt = notices.receipt();
                self.send(records, || receipt.acknowledge()).await;
            }
            RawNotice::Message(message, responder) => {
                let reply = self.answerer.answer(&message);
                let records = self.recorder.message(message);
                // With no reply, dropping the responder aborts the transaction.
                let answer = || drop(reply.ok().flatten().map(|reply| responder.reply_raw(reply)));
                self.send(records, answer).await;
            }
            RawNotice::State(state) => {
                if state == State::Ready {
                    self.recorder.spool_is_drained();
                    self.record_stop().await;
                } else {
                    self.recorder.link_is_new();
                }
                self.record_state(state.name(), state.reason()).await;
            }
            RawNotice::Gap(gap) => self.record_gap(gap).await,
            RawNotice::Changed(change) => {
                self.record_state("changed", Some(&change.to_string())).await
            }
            RawNotice::Problem(error) => {
                self.record_state("problem", Some(&error.to_string())).await
            }
            // The enum is open to additions, but the two crates are released together.
            _ => {}
        }
    }

    /// A host knows nothing of the time before it started, so this gap is the collector's to report.
    async fn record_stop(&mut self) {
        const REASON: &str = "what the tool did not spool is missing: the collector had stopped";
        if std::mem::take(&mut self.has_stopped) {
            let span = [self.stopped_at.take(), Some(SystemTime::now())];
            let record = self.recorder.gap(REASON, span, &[]);
            self.send(vec![record], || ()).await;
        }
    }

    async fn record_gap(&mut self, gap: Gap) {
        let events = if let Missing::Events(events) = &gap.missing { &events[..] } else { &[] };
        let record = self.recorder.gap(&gap.to_string(), [gap.from, gap.to], events);
        self.send(vec![record], || ()).await;
    }

    async fn record_state(&mut self, name: &str, reason: Option<&str>) {
        let record = self.recorder.state(name, reason);
        self.send(vec![record], || ()).await;
    }

    async fn send(&mut self, records: Vec<Record>, when_written: impl FnOnce() + Send + 'static) {
        let mark = self.recorder.mark();
        self.queue
            .write(Delivery {
                tool: self.name.clone(),
                records,
                mark,
                when_written: Box::new(when_written),
            })
            .await;
    }
}
