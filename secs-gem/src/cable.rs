use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use secs_runtime::Role;
use tokio::io::{DuplexStream, copy_bidirectional, duplex};
use tokio::sync::oneshot;
use tokio::task::AbortHandle;

const BUFFER: usize = 64 << 10;

/// A connection in memory between a host and equipment, which a test can cut. Clones share it.
///
/// After a cut, each end tries to reconnect after T5, so shorten T5 or pause tokio's clock. To
/// restart an end, shut it down and [plug](crate::Builder::plug) a new one in.
#[derive(Debug, Clone, Default)]
pub struct Cable(Arc<Mutex<Ends>>);

#[derive(Debug, Default)]
struct Ends {
    /// The host and the equipment, while they wait for a stream.
    waiting: [Option<oneshot::Sender<DuplexStream>>; 2],
    carrying: Option<AbortHandle>,
    is_cut: bool,
}

impl Cable {
    /// Creates a cable that is not cut and has nothing plugged in.
    pub fn new() -> Self {
        Self::default()
    }

    /// Closes the connection and discards any data in transit. No new connection is possible until
    /// [`mend`](Self::mend) is called.
    pub fn cut(&self) {
        let mut ends = self.lock();
        ends.is_cut = true;
        ends.carrying.take().inspect(AbortHandle::abort);
    }

    /// Allows a connection again.
    pub fn mend(&self) {
        let mut ends = self.lock();
        ends.is_cut = false;
        ends.join();
    }

    pub(crate) async fn end(self, role: Role) -> DuplexStream {
        let (sender, stream) = oneshot::channel();
        {
            let mut ends = self.lock();
            ends.waiting[role as usize] = Some(sender);
            ends.join();
        }
        // If another end of the same role has replaced this one, this one gets a closed stream.
        stream.await.unwrap_or_else(|_| duplex(1).0)
    }

    fn lock(&self) -> MutexGuard<'_, Ends> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Ends {
    fn join(&mut self) {
        let is_there = |end: &Option<oneshot::Sender<_>>| {
            end.as_ref().is_some_and(|sender| !sender.is_closed())
        };
        if self.is_cut || !self.waiting.iter().all(is_there) {
            return;
        }
        let [mut host, mut equipment] = self.waiting.each_mut().map(|end| {
            let (theirs, ours) = duplex(BUFFER);
            end.take().map(|end| end.send(theirs));
            ours
        });
        let carry = async move { copy_bidirectional(&mut host, &mut equipment).await };
        self.carrying = Some(tokio::spawn(carry).abort_handle());
    }
}
