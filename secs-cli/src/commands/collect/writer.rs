//! The thread that makes records safe. All that has come while it wrote one group is the next.

use std::io::Write;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use tokio::sync::watch;

use super::outbox::Outbox;
use super::queue::{Delivery, Job};
use super::tool::Gate;
use crate::exit::{Failure, Result};
use crate::terminal;

pub const FULL: &str = "the outbox is at its limit";

/// The longest that delivered records stay stored, and the pause after a write that failed.
const TIDY: Duration = Duration::from_millis(500);

/// To standard output, until there are no more tools.
pub fn print(jobs: Receiver<Job>) -> Result<()> {
    let mut out = terminal::stdout();
    while let Ok(first) = jobs.recv() {
        let group: Vec<_> = [first].into_iter().chain(jobs.try_iter()).collect();
        for job in &group {
            if let Job::Write(Delivery { records, .. }, _) = job {
                records.iter().try_for_each(|record| out.write_all(&record.json))?;
            }
        }
        out.flush()?;
        for job in group {
            if let Job::Write(delivery, _) = job {
                (delivery.then)();
            }
        }
    }
    Ok(())
}

/// To the outbox. While that is full or cannot be written, the `gate` is shut.
pub fn store(jobs: Receiver<Job>, mut outbox: Outbox, gate: &watch::Sender<Gate>) -> Result<()> {
    let (mut group, mut room, mut reader) = (Vec::new(), Vec::new(), None);
    let (mut committed_at, mut failure) = (Instant::now(), None);
    loop {
        let first = jobs.recv_timeout(TIDY);
        let is_over = matches!(first, Err(RecvTimeoutError::Disconnected));
        for job in first.into_iter().chain(jobs.try_iter()) {
            match job {
                Job::Write(delivery, permit) => {
                    group.push(delivery);
                    room.push(permit);
                }
                Job::Read(from, sender) => reader = Some((from, sender)),
                Job::Delivered(before) => outbox.delivered(before),
                Job::IsEmpty(sender) => drop(sender.send(group.is_empty() && outbox.is_empty())),
            }
        }
        if is_over || committed_at.elapsed() >= TIDY || !group.is_empty() && failure.is_none() {
            if failure.is_some() {
                // On a full disk, only what is removed first makes room.
                outbox.commit(&[]).ok();
            }
            (failure, committed_at) = (outbox.commit(&group).err(), Instant::now());
            if failure.is_none() {
                group.drain(..).for_each(|delivery| (delivery.then)());
                room.clear();
            }
        }
        if is_over {
            return failure.map_or(Ok(()), |error| Err(Failure::usage(error)));
        }
        if let Some((from, sender)) = reader.take_if(|(from, _)| outbox.has(*from)) {
            match outbox.read(from) {
                Ok(records) => drop(sender.send(records)),
                Err(error) => (failure, reader) = (Some(error), Some((from, sender))),
            }
        }
        let reason =
            failure.as_ref().map(ToString::to_string).or(outbox.is_full().then(|| FULL.into()));
        work(gate, reason.map_or(Gate::Open, Gate::Shut));
    }
}

fn work(gate: &watch::Sender<Gate>, wanted: Gate) {
    gate.send_if_modified(|now| {
        match (&*now, &wanted) {
            (Gate::Open, Gate::Shut(reason)) => {
                terminal::warning(format_args!(
                    "{reason}, so the tools are disconnected and may spool"
                ));
            }
            (Gate::Shut(_), Gate::Open) => {
                terminal::note("the outbox has room, so the tools are connected again")
            }
            _ => return false,
        }
        *now = wanted;
        true
    });
}
