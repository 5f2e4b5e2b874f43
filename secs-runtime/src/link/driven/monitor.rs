use alloc::sync::Arc;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use tokio::sync::mpsc;

use super::backlog::OVERHEAD;
use crate::Envelope;
use crate::link::{LinkError, State};

/// When this many bytes are unread, new activities are dropped.
const MAX_BEHIND: usize = 32 << 20;

/// A record of everything that a link does, in order.
/// [`Builder::monitor`](crate::link::Builder::monitor) creates one.
///
/// A monitor never slows the link. While 32 MiB are unread, new activities are dropped, and
/// [`Activity::Missed`] reports how many.
#[derive(Debug)]
pub struct Monitor {
    queue: mpsc::UnboundedReceiver<Activity>,
    behind: Arc<AtomicUsize>,
}

/// One thing that a [`Monitor`] saw.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Activity {
    /// The state changed.
    State(State),
    /// A message was queued to be sent, by the program or by the link itself.
    Sent(Envelope),
    /// A message was received. It is reported even if the link could not use it.
    Received(Envelope),
    /// An error occurred that was not returned to a waiting call. The inbox may also hold it.
    Problem(LinkError),
    /// This many activities were dropped at this point, because the monitor was not read in time.
    Missed(usize),
}

impl Monitor {
    /// Returns the next activity, or `None` once the link has closed and every activity has been
    /// read.
    ///
    /// # Cancel safety
    ///
    /// This method is cancel safe. If the future is dropped before it completes, no activity is
    /// consumed.
    pub async fn next(&mut self) -> Option<Activity> {
        self.queue.recv().await.inspect(|activity| self.took(activity))
    }

    /// [`next`](Self::next), for a thread outside the runtime.
    ///
    /// # Panics
    ///
    /// In async code.
    pub fn blocking_next(&mut self) -> Option<Activity> {
        self.queue.blocking_recv().inspect(|activity| self.took(activity))
    }

    fn took(&self, activity: &Activity) {
        self.behind.fetch_sub(activity.size(), Relaxed);
    }
}

impl Activity {
    fn size(&self) -> usize {
        let envelope = match self {
            Self::Sent(envelope) | Self::Received(envelope) => Some(envelope),
            Self::Problem(error) => error.received(),
            Self::State(_) | Self::Missed(_) => None,
        };
        OVERHEAD + envelope.map_or(0, |envelope| envelope.message().body().len())
    }
}

/// The link's end of a [`Monitor`].
pub(super) struct Tap {
    queue: mpsc::UnboundedSender<Activity>,
    behind: Arc<AtomicUsize>,
    missed: usize,
}

impl Tap {
    pub(super) fn new() -> (Self, Monitor) {
        let (sender, receiver) = mpsc::unbounded_channel();
        let behind = Arc::new(AtomicUsize::new(0));
        let tap = Self { queue: sender, behind: behind.clone(), missed: 0 };
        (tap, Monitor { queue: receiver, behind })
    }

    pub(super) fn record(&mut self, activity: Activity) {
        if self.behind.load(Relaxed) >= MAX_BEHIND {
            self.missed += 1;
        } else {
            self.admit_missed();
            self.push(activity);
        }
    }

    fn admit_missed(&mut self) {
        match core::mem::take(&mut self.missed) {
            0 => {}
            missed => self.push(Activity::Missed(missed)),
        }
    }

    fn push(&self, activity: Activity) {
        self.behind.fetch_add(activity.size(), Relaxed);
        // Sending fails only if the monitor has been dropped, which is not an error.
        self.queue.send(activity).ok();
    }
}

impl Drop for Tap {
    fn drop(&mut self) {
        self.admit_missed();
    }
}
