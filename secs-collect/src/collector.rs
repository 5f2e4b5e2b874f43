//! Starts the tools' tasks, the writer and the publisher, and stops them in order.

use std::io::Write;
use std::path::PathBuf;
use std::sync::{Arc, mpsc};
use std::time::Duration;
use std::{fmt, panic};

use secs_traffic::report::record::{Mark, Recorder};
use tokio::runtime::Handle;
use tokio::sync::oneshot;
use tokio::task::JoinSet;
use tokio::time::timeout;

use crate::gates::Gates;
use crate::outbox::{Outbox, Usage};
use crate::publisher::Publisher;
use crate::queue::{self, Job};
use crate::status::StatusLog;
use crate::task::Task;
use crate::{Broker, Error, Status, Tool, random, writer};

/// The default limits on a record, in bytes. Many brokers take little more than the first.
const BROKER_RECORD_LIMIT: usize = 1 << 20;
const LINE_RECORD_LIMIT: usize = 16 << 20;

/// How long each step of stopping may take, as a tool, the broker or the output may be stuck.
const STOP_TIMEOUT: Duration = Duration::from_secs(2);

/// Where a collector's records go.
pub struct Destination(Sink);

enum Sink {
    Lines(Box<dyn Write + Send>),
    Mqtt { broker: Broker, folder: PathBuf, outbox_limit: u64 },
}

impl Destination {
    /// Writes one record on each line. The collector buffers the lines, and flushes them before it
    /// acknowledges their messages.
    pub fn lines(output: impl Write + Send + 'static) -> Self {
        Self(Sink::Lines(Box::new(output)))
    }

    /// Stores each record in an outbox in `folder` until the broker has acknowledged it. With
    /// `outbox_limit` bytes of records in the outbox, the tools are disconnected, so they can spool.
    pub fn mqtt(broker: Broker, folder: impl Into<PathBuf>, outbox_limit: u64) -> Self {
        Self(Sink::Mqtt { broker, folder: folder.into(), outbox_limit })
    }
}

impl fmt::Debug for Destination {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Sink::Lines(_) => f.write_str("Lines"),
            Sink::Mqtt { broker, .. } => broker.fmt(f),
        }
    }
}

/// The GEM host of a number of tools, which passes on what they send as records.
#[must_use]
pub struct Collector {
    tools: Vec<Tool>,
    sink: Sink,
    record_limit: usize,
    log: StatusLog,
}

impl Collector {
    /// A collector for these tools. It does nothing until it is [run](Self::run).
    pub fn new(tools: Vec<Tool>, Destination(sink): Destination) -> Self {
        let record_limit = match sink {
            Sink::Lines(_) => LINE_RECORD_LIMIT,
            Sink::Mqtt { .. } => BROKER_RECORD_LIMIT,
        };
        Self { tools, sink, record_limit, log: StatusLog(Arc::new(drop)) }
    }

    /// Sets the size of the largest record, in bytes. A message that needs more is kept whole,
    /// outside its record. The default is 1 MiB for MQTT, and 16 MiB for lines.
    pub fn record_limit(self, bytes: usize) -> Self {
        Self { record_limit: bytes, ..self }
    }

    /// Calls `handler` with each message for the operator. By default they are dropped.
    pub fn on_status(self, handler: impl Fn(Status) + Send + Sync + 'static) -> Self {
        Self { log: StatusLog(Arc::new(handler)), ..self }
    }

    /// Collects until `stop` completes, and then closes the links. It needs a tokio runtime.
    ///
    /// # Errors
    ///
    /// Fails if the outbox cannot be opened, or a line cannot be written. A tool or a broker that
    /// cannot be reached is not an error: the collector reports that and tries again.
    ///
    /// # Cancel safety
    ///
    /// If the future is dropped, the links close in the background. No message is acknowledged
    /// before its records are written, and records in the outbox stay there for the next run.
    pub async fn run(self, stop: impl Future<Output = ()>) -> Result<(), Error> {
        let Self { tools, sink, record_limit, log } = self;
        let (queue, jobs) = queue::new();
        let mut gates = Gates::new(log.clone());
        let tools: Vec<_> = tools.into_iter().map(|tool| (gates.add(&tool.name), tool)).collect();

        let mut publishing = JoinSet::new();
        let (mut output, run_name, loss) = match sink {
            Sink::Lines(lines) => (Output::Lines(lines), random::run_name(), None),
            Sink::Mqtt { broker, folder, outbox_limit } => {
                let usage = Usage::new(outbox_limit, tools.len());
                // Opening checks the whole file, which can take seconds.
                let open = move || Outbox::open(&folder, usage, record_limit);
                let outbox = tokio::task::spawn_blocking(open)
                    .await
                    .unwrap_or_else(|error| panic::resume_unwind(error.into_panic()))
                    .map_err(Error::Outbox)?;
                gates.follow(outbox.usage(), None);
                publishing.spawn(Publisher::new(&broker, log.clone()).run(queue.clone()));
                let (run_name, loss) = (outbox.run().to_owned(), outbox.loss());
                (Output::Outbox(Box::new(outbox), gates.clone()), run_name, loss)
            }
        };
        if let Some(loss) = &loss {
            log.warning(loss);
        }

        let mut running = JoinSet::new();
        for (gate, tool) in tools {
            let (name, schema) = (tool.name.clone(), tool.schema.clone());
            let mark = output.mark(&name)?;
            let recorder = Recorder::new(name, schema, tool.encoding, run_name.clone(), mark);
            let task =
                Task::new(tool, recorder.with_limit(record_limit), queue.clone(), log.clone());
            running.spawn(task.run(loss.clone(), gate));
        }
        let mut writing = std::pin::pin!(output.write_in_thread(jobs));
        tokio::select! {
            result = &mut writing => return result,
            () = stop => gates.stop(),
        };

        // Whatever is cut short here has not been acknowledged, or else is still in the outbox.
        if timeout(2 * STOP_TIMEOUT, running.join_all()).await.is_err() {
            log.warning("not every tool could be closed in time");
        }
        if !publishing.is_empty() {
            timeout(STOP_TIMEOUT, queue.until_delivered()).await.ok();
        }
        // The writer ends when nothing can add to its queue.
        drop((publishing, queue));
        timeout(STOP_TIMEOUT, writing).await.unwrap_or(Ok(()))
    }
}

impl fmt::Debug for Collector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Collector").field(&self.tools).finish()
    }
}

/// A destination that has been opened.
enum Output {
    Lines(Box<dyn Write + Send>),
    Outbox(Box<Outbox>, Gates),
}

impl Output {
    /// The state from which a tool's sequence numbers continue.
    fn mark(&mut self, tool: &str) -> Result<Mark, Error> {
        match self {
            Self::Lines(_) => Ok(Mark::FIRST),
            Self::Outbox(outbox, _) => outbox.mark(tool).map_err(Error::Outbox),
        }
    }

    /// The thread is not one of tokio's, as a runtime that is dropped waits for its own threads,
    /// and the output may be stuck.
    async fn write_in_thread(self, jobs: mpsc::Receiver<Job>) -> Result<(), Error> {
        let (sender, result) = oneshot::channel();
        let runtime = Handle::current();
        std::thread::spawn(move || {
            let _entered = runtime.enter();
            sender.send(match self {
                Self::Lines(lines) => writer::write_lines(jobs, lines).map_err(Error::Write),
                Self::Outbox(outbox, gates) => {
                    writer::store(jobs, *outbox, gates).map_err(Error::Outbox)
                }
            })
        });
        result.await.expect("the writer's thread has panicked")
    }
}
