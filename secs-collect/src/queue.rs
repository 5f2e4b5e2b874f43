//! The queue from the tools' tasks and the publisher to the writer's thread.

use std::sync::{Arc, mpsc};
use std::time::Duration;

use secs_traffic::report::record::Record;
use tokio::sync::{OwnedSemaphorePermit, Semaphore, oneshot};

use crate::delivery::Delivery;
use crate::outbox::Stored;

/// The most bytes of records that wait to be written. Each delivery counts as `OVERHEAD` more.
const CAPACITY: usize = 16 << 20;
const OVERHEAD: usize = 512;

pub enum Job {
    Write(Delivery, OwnedSemaphorePermit),
    /// The next records of the outbox from this number, once there are any.
    Read(u64, oneshot::Sender<Vec<Stored>>),
    /// The broker has acknowledged every record before this number.
    Delivered(u64),
    IsEmpty(oneshot::Sender<bool>),
}

#[derive(Clone)]
pub struct Queue {
    jobs: mpsc::Sender<Job>,
    room: Arc<Semaphore>,
}

pub fn new() -> (Queue, mpsc::Receiver<Job>) {
    let (jobs, taken) = mpsc::channel();
    (Queue { jobs, room: Arc::new(Semaphore::new(CAPACITY)) }, taken)
}

fn memory_of(record: &Record) -> usize {
    record.json.capacity() + record.oversized.as_ref().map_or(0, |message| message.body().len())
}

// Sending fails only if the writer has ended. The collector then stops, and acknowledges nothing more.
impl Queue {
    /// Queues a delivery, and waits if the queue is full. Tools get space in the order in which
    /// they asked.
    pub async fn write(&self, delivery: Delivery) {
        let size = OVERHEAD + delivery.records.iter().map(memory_of).sum::<usize>();
        if let Ok(room) = self.room.clone().acquire_many_owned(size.min(CAPACITY) as u32).await {
            self.jobs.send(Job::Write(delivery, room)).ok();
        }
    }

    pub async fn read(&self, from: u64) -> Option<Vec<Stored>> {
        let (sender, records) = oneshot::channel();
        self.jobs.send(Job::Read(from, sender)).ok()?;
        records.await.ok()
    }

    pub fn delivered(&self, before: u64) {
        self.jobs.send(Job::Delivered(before)).ok();
    }

    pub async fn until_delivered(&self) {
        loop {
            let (sender, is_empty) = oneshot::channel();
            self.jobs.send(Job::IsEmpty(sender)).ok();
            if is_empty.await != Ok(false) {
                return;
            }
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
    }
}
