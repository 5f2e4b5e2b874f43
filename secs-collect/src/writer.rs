//! The thread that writes records. The records that arrive while it writes one group form the next.

use std::io::{self, BufWriter, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use secs_gem::Error;

use crate::delivery::Delivery;
use crate::gates::Gates;
use crate::outbox::Outbox;
use crate::queue::Job;

/// The longest that delivered records stay stored, and the pause after a write that failed.
const COMMIT_INTERVAL: Duration = Duration::from_millis(500);

/// Writes each record as a line, until the queue closes.
pub fn write_lines(jobs: Receiver<Job>, output: impl Write) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, output);
    while let Ok(first) = jobs.recv() {
        let group: Vec<_> = [first].into_iter().chain(jobs.try_iter()).collect();
        for job in &group {
            if let Job::Write(Delivery { records, .. }, _) = job {
                records.iter().try_for_each(|record| record.write_whole(&mut out))?;
            }
        }
        out.flush()?;
        for job in group {
            if let Job::Write(delivery, _) = job {
                (delivery.when_written)();
            }
        }
    }
    Ok(())
}

/// Writes records to the outbox. While that is full or cannot be written, the `gates` are shut.
pub fn store(jobs: Receiver<Job>, mut outbox: Outbox, mut gates: Gates) -> Result<(), Error> {
    let (mut group, mut room, mut reader) = (Vec::new(), Vec::new(), None);
    let (mut committed_at, mut failure) = (Instant::now(), None);
    loop {
        let first = jobs.recv_timeout(COMMIT_INTERVAL);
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
        if is_over
            || committed_at.elapsed() >= COMMIT_INTERVAL
            || !group.is_empty() && failure.is_none()
        {
            (failure, committed_at) = (outbox.commit(&group).err(), Instant::now());
            if failure.is_none() {
                group.drain(..).for_each(|delivery| (delivery.when_written)());
                room.clear();
            }
        }
        if is_over {
            return failure.map_or(Ok(()), Err);
        }
        if let Some((from, sender)) = reader.take_if(|(from, _)| outbox.has(*from)) {
            match outbox.read(from) {
                Ok(records) => drop(sender.send(records)),
                Err(error) => (failure, reader) = (Some(error), Some((from, sender))),
            }
        }
        gates.follow(outbox.usage(), failure.as_ref());
    }
}
