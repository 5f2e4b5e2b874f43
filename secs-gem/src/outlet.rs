//! The queue from an engine to the program, and the calls that wait for an engine's state.

use std::collections::VecDeque;
use std::future::poll_fn;
use std::task::{Context, Poll, Waker};

use secs_runtime::link::{Layer, Link};

/// What an entry takes besides its message's body, roughly.
const OVERHEAD: usize = 256;

const CAPACITY: usize = 16 << 20;

#[doc(hidden)]
pub struct Outlet<T> {
    queue: VecDeque<(T, usize)>,
    bytes: usize,
    reader: Option<Waker>,
    is_closed: bool,
    is_abandoned: bool,
}

impl<T> Default for Outlet<T> {
    fn default() -> Self {
        Self {
            queue: VecDeque::new(),
            bytes: 0,
            reader: None,
            is_closed: false,
            is_abandoned: false,
        }
    }
}

impl<T> Outlet<T> {
    pub(crate) fn push(&mut self, entry: T, body: usize) {
        if !self.is_abandoned {
            self.bytes += OVERHEAD + body;
            self.queue.push_back((entry, OVERHEAD + body));
            self.reader.take().into_iter().for_each(Waker::wake);
        }
    }

    pub fn pop(&mut self) -> Option<T> {
        let (entry, size) = self.queue.pop_front()?;
        self.bytes -= size;
        Some(entry)
    }

    pub(crate) fn poll(&mut self, cx: &Context<'_>) -> Poll<Option<T>> {
        let next = self.pop();
        if next.is_some() || self.is_closed {
            return Poll::Ready(next);
        }
        self.reader = Some(cx.waker().clone());
        Poll::Pending
    }

    pub(crate) fn is_full(&self) -> bool {
        self.bytes >= CAPACITY
    }

    /// Whether the program would get another entry.
    pub(crate) fn has_room(&self) -> bool {
        !self.is_full() && !self.is_abandoned
    }

    pub(crate) fn is_read(&self) -> bool {
        !self.is_abandoned
    }

    /// Records that the engine will add no more entries.
    pub(crate) fn close(&mut self) {
        self.is_closed = true;
        self.reader.take().into_iter().for_each(Waker::wake);
    }

    /// Records that the program will read no more entries.
    pub(crate) fn abandon(&mut self) {
        self.is_abandoned = true;
    }
}

/// The calls that wait for something to be true of an engine.
#[derive(Default)]
pub struct Watchers(Vec<Waker>);

impl Watchers {
    pub fn wake(&mut self) {
        self.0.drain(..).for_each(Waker::wake);
    }
}

/// Waits until `look` gives something. It is tried again each time that the watchers are woken.
pub async fn watch<L: Layer, T>(
    link: &Link,
    watchers: fn(&mut L) -> &mut Watchers,
    mut look: impl FnMut(&mut L) -> Option<T>,
) -> T {
    poll_fn(|cx| {
        link.with_layer(|engine: &mut L, _, _| {
            let found = look(engine);
            let Watchers(wakers) = watchers(engine);
            if found.is_none() && !wakers.iter().any(|waker| waker.will_wake(cx.waker())) {
                wakers.push(cx.waker().clone());
            }
            found.map_or(Poll::Pending, Poll::Ready)
        })
    })
    .await
}
