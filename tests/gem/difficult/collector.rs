//! A host's program that stores records as `secs collect` does, and then acknowledges them.

use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use fastrand::Rng;
use secs_gem::Host;
use secs_gem::host::{Gap, Notices, Part, PartStatus, RawNotice, RawReport, State};
use secs_runtime::Role;
use secs_runtime::dictionary::Untyped;
use secs_runtime::link::Protocol;
use secs_schema::Schema;
use secs_traffic::report::record::{Mark, Recorder};
use tokio::task::JoinHandle;

use super::run::{link, now, wall_clock};
use super::trace;
use super::wire::Wire;

/// What outlives the collector.
pub struct Outbox {
    pub run: u32,
    pub mark: Mark,
    /// Each record's topic and line.
    pub records: Vec<(String, Vec<u8>)>,
    pub gaps: Vec<Gap>,
    /// From the last sign of a collector that was ready, until the next collector was ready. A host
    /// knows nothing of that time, and `secs collect` reports it.
    pub absences: Vec<(SystemTime, Option<SystemTime>)>,
    pub last_sign: SystemTime,
}

impl Outbox {
    pub fn new() -> Self {
        let (records, gaps, absences) = (Vec::new(), Vec::new(), vec![(now(), None)]);
        Self { run: 0, mark: Mark::FIRST, records, gaps, absences, last_sign: now() }
    }
}

pub struct Collector {
    host: Host<Untyped>,
    task: JoinHandle<()>,
    outbox: Arc<Mutex<Outbox>>,
}

impl Collector {
    pub fn start(
        (schema, dictionary): (Arc<Schema>, Untyped),
        (wire, protocol): (Wire, Protocol),
        outbox: Arc<Mutex<Outbox>>,
        random: Rng,
    ) -> Self {
        let builder = Host::new(dictionary).hold_acknowledgements().wall_clock(wall_clock());
        let open = move || wire.clone().end(Role::Host);
        let (host, notices) =
            builder.start(|builder| link(builder, protocol).reopen(open)).unwrap();
        let recorder = {
            let outbox = outbox.lock().unwrap();
            Recorder::new("tool".into(), schema, None, outbox.run.to_string(), outbox.mark.clone())
        };
        let task = tokio::spawn(store(notices, recorder, outbox.clone(), random));
        Self { host, task, outbox }
    }

    /// Whatever it has not stored is lost.
    pub async fn kill(&self) {
        self.task.abort();
        self.host.shutdown().await;
        let mut outbox = self.outbox.lock().unwrap();
        if outbox.absences.last().is_some_and(|(_, end)| end.is_some()) {
            let from = outbox.last_sign;
            outbox.absences.push((from, None));
        }
    }

    /// The parts of the set-up that are not in force.
    pub fn unsettled(&self) -> Vec<Part> {
        let parts = self.host.set_up().into_iter();
        parts.filter(|(_, status)| *status != PartStatus::InForce).map(|(part, _)| part).collect()
    }

    pub fn is_ready(&self) -> bool {
        self.host.state() == State::Ready
    }
}

async fn store(
    mut notices: Notices<Untyped>,
    mut recorder: Recorder,
    outbox: Arc<Mutex<Outbox>>,
    mut random: Rng,
) {
    let mut is_ready = false;
    while let Some(notice) = notices.next_raw().await {
        if let RawNotice::Report(_) = notice {
            tokio::time::sleep(Duration::from_millis([0, 0, 5, 40][random.usize(..4)])).await;
        } else {
            trace!("{notice:?}");
        }
        let outbox = &mut *outbox.lock().unwrap();
        let records = match notice {
            RawNotice::Report(RawReport { message, arrived, doubt, .. }) => {
                trace!("stored {message}, doubt: {}", doubt.is_some());
                outbox.last_sign = if is_ready { arrived } else { outbox.last_sign };
                notices.receipt().acknowledge();
                recorder.report(message, arrived, doubt.as_deref())
            }
            RawNotice::State(state) => {
                is_ready = state == State::Ready;
                if is_ready {
                    recorder.spool_is_drained();
                    if let Some((_, end @ None)) = outbox.absences.last_mut() {
                        (*end, outbox.last_sign) = (Some(now()), now());
                    }
                } else {
                    recorder.link_is_new();
                }
                vec![recorder.state(state.name(), state.reason())]
            }
            RawNotice::Gap(gap) => {
                outbox.gaps.push(gap);
                continue;
            }
            _ => continue,
        };
        let lines = records.into_iter().map(|record| (record.title, record.json));
        outbox.records.extend(lines);
        outbox.mark = recorder.mark();
    }
}
